"""The arguments of check."""

from typing import Any

from ...settings import ARITHMETICS
from .shared import add_command, add_formats, add_shared


def add_check(commands: Any) -> None:
    """Add the command to the parser."""
    parser = add_command(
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
    add_shared(stated, "ratio", "current", "inner", "outer")
    stated.add_argument("--arithmetic", choices=ARITHMETICS, help="compare with this one alone")
    length = stated.add_mutually_exclusive_group()
    length.add_argument("--half-length", metavar="H", help="of a trace that has no H1")
    add_shared(length, "nth")
    parser.add_argument(
        "--tolerance",
        metavar="SHARE",
        help="the error allowed, such as 1e-4 or 0.5%%, in place of rounding",
    )
    parser.add_argument(
        "--require",
        choices=("identical", "rounding", "equation"),
        help="the least that passes (default: equation, on any grid or converged)",
    )
    add_formats(parser, "text", "json")
