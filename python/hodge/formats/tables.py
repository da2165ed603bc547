"""Tables for people to read: each column's heading and format, and rows of aligned text."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]
"""A table's columns as flat arrays, under their names in CSV."""


def _amount(value: float) -> str:
    return f"{value:.4f}" if 0.01 <= abs(value) < 1e9 else f"{value:.3e}"


def _milliamperes(amperes: float) -> str:
    return _amount(1e3 * amperes) if amperes else "0.0000"


# The heading and the format of each column that a table shows.
_SHOWN: dict[str, tuple[str, Callable[[float], str]]] = {
    "frequency": ("f (MHz)", lambda hertz: f"{hertz / 1e6:.9g}"),
    "source": ("source", str),
    "spacing": ("d (wavelengths)", "{:.9g}".format),
    "z": ("z (wavelengths)", "{:.6g}".format),
    "half_length": ("h (wavelengths)", "{:.8f}".format),
    "ratio": ("h/a", "{:.6g}".format),
    "resistance": ("R (ohm)", _amount),
    "reactance": ("X (ohm)", _amount),
    "swr": ("SWR", lambda swr: f"{swr:.2f}" if swr < 1e6 else f"{swr:.2e}"),
    "gain": ("gain (dBi)", "{:.2f}".format),
    "theta": ("theta", "{:.1f}".format),
    "phi": ("phi", "{:.1f}".format),
    "front_to_back": ("F/B (dB)", "{:z.2f}".format),
    **{
        f"{part}{ij}": (f"{part.upper()}{ij} (ohm)", _amount)
        for ij in ("11", "22")
        for part in "rx"
    },
    "real": ("real (mA)", _milliamperes),
    "imaginary": ("imaginary (mA)", _milliamperes),
    "magnitude": ("|I| (mA)", _milliamperes),
    "phase": ("phase (degrees)", "{:.2f}".format),
}


def readable_rows(columns: Mapping[str, Iterable[Any]]) -> list[Sequence[str]]:
    """The headings, and then each row as text. Columns that have no heading are left out."""
    shown = [
        [heading, *("no value" if is_missing(x) else spell(x) for x in columns[name])]
        for name, (heading, spell) in _SHOWN.items()
        if name in columns
    ]
    return list(zip(*shown, strict=True))


def is_missing(value: Any) -> bool:
    """Whether a cell is a NaN, which stands for no value."""
    return isinstance(value, float) and math.isnan(value)


def aligned(rows: Iterable[Sequence[str]], left: int = 0) -> list[str]:
    """The first `left` columns are set left and the others right."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(width) if position < left else cell.rjust(width)
            for position, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]


def counted(count: int, noun: str, plural: str = "") -> str:
    """As in "1 source" and "2,000 sources"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def span(values: NDArray[Any]) -> str:
    """As in "0.05 to 1.1", or "74.2" if the least and the greatest look the same."""
    least, greatest = f"{values.min():.6g}", f"{values.max():.6g}"
    return least if least == greatest else f"{least} to {greatest}"
