"""--angle, which bends a dipole into a V."""

import re
from argparse import ArgumentParser, Namespace

from ..formats.numbers import number
from ..theory.converged import STRAIGHT

_DEGREES = re.compile(r"\s*(°|deg(rees?)?)$", re.IGNORECASE)  # 90°, 90deg, 90 degrees


def add_angle(parser: ArgumentParser, subject: str) -> None:
    """Add --angle, whose help starts with what it makes."""
    parser.add_argument(
        "--angle",
        default=f"{STRAIGHT:g}",
        metavar="DEGREES",
        help=f"{subject}, with this angle between the arms (default {STRAIGHT:g})",
    )


def angle_of(options: Namespace) -> float:
    """In degrees."""
    return number("--angle", _DEGREES.sub("", options.angle))


def angle_setting(angle: float) -> dict[str, float]:
    """What CSV and JSON say of the angle, which for a straight wire is nothing."""
    return {} if angle == STRAIGHT else {"angle": angle}
