"""The arguments of run and trace."""

from typing import Any

from ...settings import ARITHMETICS, LENGTHS
from .shared import SETTINGS, add_command, add_formats, add_shared


def add_run(commands: Any) -> None:
    """Add `hodge run`."""
    parser = add_command(commands, "run", "run the 1967 job", "", "my.deck --format csv")
    parser.add_argument(
        "deck",
        nargs="?",
        metavar="DECK",
        help="cards of TOPI, H1, RATIO and NO; - is standard input (default: the thesis's card)",
    )
    add_shared(parser, *SETTINGS)
    parser.add_argument(
        "--lengths",
        type=int,
        metavar="N",
        help=f"half-lengths for each card, from H1 + 0.05 in steps of 0.05 (default {LENGTHS})",
    )
    add_formats(parser, "printout", "table", "csv", "json")


def add_trace(commands: Any) -> None:
    """Add `hodge trace`."""
    parser = add_command(
        commands,
        "trace",
        "show one length's intermediates, as decimals and machine words",
        "0.25",
        "--nth 5 --arithmetic s360,ieee32",
    )
    length = parser.add_mutually_exclusive_group(required=True)
    length.add_argument("half_length", nargs="?", metavar="H", help="a half-length in wavelengths")
    add_shared(length, "nth")
    parser.add_argument(
        "--arithmetic",
        action="append",
        metavar="A[,A...]",
        help=f"any of {', '.join(ARITHMETICS)}, side by side; or all (default {ARITHMETICS[0]})",
    )
    add_shared(parser, "ratio", "current", "engine", "inner", "outer")
    parser.add_argument(
        "--index",
        type=int,
        metavar="I",
        help="the entry of each table to show (default 1); CSV and JSON hold every entry",
    )
    add_formats(parser, "table", "csv", "json")
