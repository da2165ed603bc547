"""Numbers, quantities and files as people type them on the command line."""

import sys
from pathlib import Path

from ..errors import InputError
from ..formats.numbers import number, positive
from ..formats.text import Source
from ..formats.units import frequencies, metres, ohms, wire_diameter, wire_radius

__all__ = [
    "frequencies",
    "metres",
    "number",
    "ohms",
    "positive",
    "source",
    "wire_diameter",
    "wire_radius",
]


def source(name: str) -> Source:
    """The file of that name, or standard input for a dash."""
    if name == "-" and sys.stdin is None:
        raise InputError("standard input is closed; name a file")
    return sys.stdin.buffer if name == "-" else Path(name)
