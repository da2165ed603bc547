"""The arguments of current, mutual and array."""

from argparse import ArgumentParser
from typing import Any

from ...settings import NAMED_CURRENTS, RATIO
from .repeats import Gather
from .shared import add_command, add_formats


def add_current(commands: Any) -> None:
    """hodge current"""
    parser = add_command(
        commands,
        "current",
        "give the current along a dipole, for 1 V at its feed",
        "0.75 --plot current.png",
        '0.25 --current "sin(x), h*h - z*z" --format csv',
    )
    parser.add_argument("half_length", metavar="H", help="the half-length in wavelengths")
    _add_ratio(parser)
    parser.add_argument(
        "--points", type=int, default=21, metavar="N", help="from the feed to the tip (default 21)"
    )
    _add_common(parser, "tai", "its magnitude and phase beside the textbook's sine")
    add_formats(parser, "table", "csv", "json")


def add_mutual(commands: Any) -> None:
    """hodge mutual"""
    parser = add_command(
        commands,
        "mutual",
        "find the self and mutual impedances of two parallel dipoles",
        "0.25 --spacing 0.1 0.25 0.5 --plot mutual.png",
        "0.25 0.2 --spacing 0.15 --current king-root",
    )
    parser.add_argument("half_length", metavar="H", help="the half-length in wavelengths")
    parser.add_argument("second", nargs="?", metavar="H2", help="the second wire's, if it differs")
    parser.add_argument(
        "--spacing",
        nargs="+",
        action=Gather,
        required=True,
        metavar="D",
        help="between the axes, in wavelengths",
    )
    _add_ratio(parser)
    _add_common(parser, "tai", "Z12 against the spacing, beside the classical curve")
    add_formats(parser, "table", "csv", "json")


def add_array(commands: Any) -> None:
    """hodge array"""
    parser = add_command(
        commands,
        "array",
        "solve a Yagi or a log-periodic from its NEC-2 deck",
        "yagi.nec --plot yagi.png",
        "yagi.nec --frequency 144MHz:146MHz:21 --format touchstone",
    )
    parser.add_argument("deck", metavar="DECK.nec", help="the deck, or - for standard input")
    parser.add_argument(
        "--frequency",
        nargs="+",
        action=Gather,
        metavar="F",
        help="in place of the deck's: one or more, as 145MHz, or START:STOP:POINTS",
    )
    parser.add_argument(
        "--z0", default="50", metavar="OHMS", help="the line's impedance, for SWR (default 50)"
    )
    _add_common(parser, "king-root", "the array, its pattern, and SWR and gain over the sweep")
    add_formats(parser, "table", "csv", "json", "touchstone")


def _add_ratio(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--ratio", default=str(RATIO), help=f"half-length over radius (default {RATIO})"
    )


def _add_common(parser: ArgumentParser, current: str, picture: str) -> None:
    parser.add_argument(
        "--current",
        default=current,
        metavar="SET",
        help=f"the trial currents: {', '.join(NAMED_CURRENTS)}, or expressions in z, h, s, k and x "
        f"parted by commas (default {current})",
    )
    parser.add_argument("--plot", metavar="FILE", help=f"draw {picture}, as .png, .svg or .pdf")
