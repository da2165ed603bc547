"""Every command's arguments and help. It imports nothing heavy, so that help is quick."""

import sys
from argparse import Action, ArgumentParser, Namespace
from collections.abc import Sequence
from typing import Any

from ...settings import installed_engines
from .antennas import add_impedance
from .arrays import add_array, add_current, add_mutual
from .check import add_check
from .job import add_run, add_trace
from .shared import SETTINGS, given
from .study import add_claims, add_exhibit, add_figures

__all__ = ["SETTINGS", "given", "parse"]

_COMMANDS = (
    add_run,
    add_impedance,
    add_current,
    add_mutual,
    add_array,
    add_trace,
    add_check,
    add_claims,
    add_figures,
    add_exhibit,
)


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        engines = ", ".join(installed_engines())
        sys.stdout.write(f"hodge {version('hodge-dipole')} (engines: {engines})\n")
        parser.exit()


def parse(arguments: Sequence[str] | None) -> Namespace:
    """The options of a command line; None is this process's."""
    parser = ArgumentParser(
        prog="hodge",
        description="S. S. Hodge's 1967 program for a dipole's self-impedance, bit for bit with "
        "IBM's 1966 compiler and library.",
        epilog="Exit status: 0 for success, 1 for a failed check, 2 for bad input.",
    )
    parser.add_argument(
        "--version", action=_Version, nargs=0, help="show the version and the engines, and exit"
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for add in _COMMANDS:
        add(commands)
    return parser.parse_args(
        _with_currents_attached(sys.argv[1:] if arguments is None else arguments)
    )


def _with_currents_attached(arguments: Sequence[str]) -> list[str]:
    """argparse would take the expression in `--current -s,x` for an option."""
    words: list[str] = []
    for word in arguments:
        if words[-1:] == ["--current"] and not word.startswith("--"):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return words
