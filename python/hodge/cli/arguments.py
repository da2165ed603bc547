"""Every command's arguments and help. It imports nothing heavy, so that help is quick."""

import sys
from argparse import Action, ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from typing import Any

from ..settings import ARITHMETICS, CURRENTS, ENGINES, INNER, LENGTHS, METHODS, OUTER, RATIO

_SHARED: dict[str, dict[str, Any]] = {
    "current": {"choices": CURRENTS, "help": f"the pair of trial currents (default {CURRENTS[0]})"},
    "arithmetic": {
        "choices": ARITHMETICS,
        "help": "System/360 (the default), the same with the later HALVE, IEEE single or double",
    },
    "engine": {"choices": ENGINES, "help": "the Fortran port (the default) or the numpy rewrite"},
    "inner": {"type": int, "metavar": "N", "help": f"inner steps, dz' = h/N (default {INNER})"},
    "outer": {
        "type": int,
        "metavar": "N",
        "help": f"outer steps, dz = h/N; N divides the inner steps (default {OUTER})",
    },
    "ratio": {"help": f"half-length over radius (default {RATIO})"},
    "nth": {
        "type": int,
        "metavar": "N",
        "help": "the Nth length of the thesis's job, whose H1 has accumulated",
    },
}
SETTINGS = ("current", "arithmetic", "engine", "inner", "outer")


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        sys.stdout.write(f"hodge {version('hodge-dipole')}\n")
        parser.exit()


def parse(arguments: Sequence[str] | None) -> Namespace:
    parser = ArgumentParser(
        prog="hodge",
        description="S. S. Hodge's 1967 program for a dipole's self-impedance, bit for bit with "
        "IBM's 1966 compiler and library.",
        epilog="Exit status: 0 for success, 1 for a failed check, 2 for bad input.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for add in (_run, _impedance, _trace, _check, _claims, _figures, _exhibit):
        add(commands)
    return parser.parse_args(arguments)


def given(options: Namespace, *names: str) -> dict[str, Any]:
    """Those of the named options that the user set; the library has the defaults."""
    return {name: value for name in names if (value := getattr(options, name)) is not None}


def _command(commands: Any, name: str, summary: str, *examples: str) -> ArgumentParser:
    parser: ArgumentParser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog="examples:\n" + "\n".join(f"  hodge {name} {text}".rstrip() for text in examples),
        formatter_class=RawDescriptionHelpFormatter,
    )
    return parser


def _share(parser: Any, *names: str) -> None:
    for name in names:
        parser.add_argument(f"--{name}", **_SHARED[name])


def _formats(parser: ArgumentParser, *formats: str) -> None:
    parser.add_argument(
        "--format", choices=formats, default=formats[0], help=f"the output (default {formats[0]})"
    )


def _run(commands: Any) -> None:
    parser = _command(commands, "run", "run the 1967 job", "", "my.deck --format csv")
    parser.add_argument(
        "deck",
        nargs="?",
        metavar="DECK",
        help="cards of TOPI, H1, RATIO and NO; - is standard input (default: the thesis's card)",
    )
    _share(parser, *SETTINGS)
    parser.add_argument(
        "--lengths",
        type=int,
        metavar="N",
        help=f"half-lengths for each card, from H1 + 0.05 in steps of 0.05 (default {LENGTHS})",
    )
    _formats(parser, "printout", "table", "csv", "json")


def _impedance(commands: Any) -> None:
    parser = _command(
        commands,
        "impedance",
        "find a dipole's impedance by any of five methods",
        "0.25 0.5 --method king-middleton",
        "--length 10m --radius 1mm --frequency 13.5MHz:15MHz:31",
    )
    parser.add_argument("half_length", nargs="*", metavar="H", help="half-lengths in wavelengths")
    thickness = parser.add_mutually_exclusive_group()
    _share(thickness, "ratio")
    thickness.add_argument("--omega", metavar="W", help="the thickness as 2 ln(2h/a)")
    parser.add_argument(
        "--method", choices=METHODS, default=METHODS[0], help=f"(default {METHODS[0]})"
    )
    _share(parser, "current")
    _formats(parser, "table", "csv", "json", "touchstone")
    _share(parser.add_argument_group("for the trapezoid method"), *SETTINGS[1:])
    real = parser.add_argument_group("a real antenna, in place of H and the ratio")
    real.add_argument("--length", nargs="+", help="from tip to tip: 10m, 33 ft, 32ft 9in")
    wire = real.add_mutually_exclusive_group()
    wire.add_argument("--radius", nargs="+", help="of the wire: 1mm")
    wire.add_argument("--diameter", nargs="+", help="of the wire: 2mm, 0.08in, 12awg")
    real.add_argument("--frequency", nargs="+", help="one, or START:STOP:POINTS: 14.2MHz")
    real.add_argument("--z0", metavar="OHMS", help="the line's impedance, for SWR (default 50)")


def _trace(commands: Any) -> None:
    parser = _command(
        commands,
        "trace",
        "show one length's intermediates, as decimals and machine words",
        "0.25",
        "--nth 5 --arithmetic s360,ieee32",
    )
    length = parser.add_mutually_exclusive_group(required=True)
    length.add_argument("half_length", nargs="?", metavar="H", help="a half-length in wavelengths")
    _share(length, "nth")
    parser.add_argument(
        "--arithmetic",
        action="append",
        metavar="A[,A...]",
        help=f"any of {', '.join(ARITHMETICS)}, side by side; or all (default {ARITHMETICS[0]})",
    )
    _share(parser, "ratio", "current", "engine", "inner", "outer")
    parser.add_argument(
        "--index",
        type=int,
        metavar="I",
        help="the entry of each table to show (default 1); CSV and JSON hold every entry",
    )
    _formats(parser, "table", "csv", "json")


def _check(commands: Any) -> None:
    parser = _command(
        commands,
        "check",
        "judge another implementation's results, or its intermediates",
        "mine.csv",
        "mine.csv --ratio 100 --require identical",
    )
    parser.add_argument(
        "file",
        metavar="FILE",
        help="a table of half-length, R and X, a printed page or a trace; - is standard input",
    )
    stated = parser.add_argument_group("what was computed, unless the file says")
    _share(stated, "ratio", "current", "inner", "outer")
    stated.add_argument("--arithmetic", choices=ARITHMETICS, help="compare with this one alone")
    length = stated.add_mutually_exclusive_group()
    length.add_argument("--half-length", metavar="H", help="of a trace that has no H1")
    _share(length, "nth")
    parser.add_argument(
        "--tolerance",
        metavar="SHARE",
        help="the error allowed, such as 1e-4 or 0.5%%, in place of the measured thresholds",
    )
    parser.add_argument(
        "--require",
        choices=("identical", "rounding", "equation"),
        help="the least that passes (default: equation, on any grid or converged)",
    )
    _formats(parser, "text", "json")


def _claims(commands: Any) -> None:
    parser = _command(commands, "claims", "measure the thesis's claims", "", "--format json")
    _formats(parser, "text", "json")


def _figures(commands: Any) -> None:
    parser = _command(commands, "figures", "reconstruct the thesis's figures", "out --format png")
    parser.add_argument("folder", metavar="DIR", help="where the eight figures go")
    _formats(parser, "svg", "png")


def _exhibit(commands: Any) -> None:
    parser = _command(commands, "exhibit", "build a page for a classroom", "hodge.html")
    parser.add_argument("file", metavar="FILE.html", help="the page, which works offline")
