"""Numbers as spreadsheets, numpy and MATLAB write them, and how many digits they give."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...formats.numbers import parse_number
from ...numeric import Floats

_UNSIGNED = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[ed][-+]?[0-9]+)?|nan|inf"
_COMPLEX = re.compile(
    rf"(?<![\w.])([-+]?(?:{_UNSIGNED})) ?(\+-|[-+]) ?"
    rf"(?:({_UNSIGNED})(?:[ij]|im)\b|j ?({_UNSIGNED}))",
    re.IGNORECASE,
)


def close_up_complex(line: str) -> str:
    """Writes 1 + j2 and 1 + 2i as 1+2j, which no separator can split."""
    return _COMPLEX.sub(lambda m: f"{m[1]}{m[2][-1]}{m[3] or m[4]}j", line)


def complex_parts(cell: str) -> tuple[str, str] | None:
    found = _COMPLEX.fullmatch(cell.strip("() "))
    return (found[1], found[2][-1] + (found[3] or found[4])) if found else None


def uses_decimal_commas(cells: Sequence[str]) -> bool:
    marks = [found[1] for cell in cells if (found := re.search(r"([.,])[0-9]+[^.,]*$", cell))]
    return marks.count(",") > marks.count(".")


def read_cell(cell: str, decimal_commas: bool = False) -> Decimal | None:
    """The number in a cell, with any thousands grouped and any unit of ohms; else None."""
    text = re.sub(r"(?i)^np\.float[0-9]+\((.*)\)$|\s*(?:ohms?|Ω|λ)$", r"\1", cell)
    text = re.sub(r"^\(([0-9.,]+)\)$|^([0-9.,]+)-$", r"-\1\2", text)  # accountants' negatives
    group, mark = ("[. '’]", ",") if decimal_commas else ("[, '’]", r"\.")
    if re.fullmatch(rf"[-+]?[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+(?:{mark}[0-9]*)?", text):
        text = re.sub(group, "", text)
    return parse_number(text)


@dataclass(frozen=True)
class Given:
    """Numbers from a file, each with the most that writing it down can have moved it."""

    value: Floats
    slack: Floats

    @classmethod
    def column(cls, numbers: Sequence[Decimal]) -> "Given":
        """A column has one format, but may drop trailing zeros. So its longest entries tell how
        many decimals, or significant digits, every entry has."""
        finite = [n for n in numbers if n.is_finite() and abs(n.adjusted()) < 300] or [Decimal(0)]
        place = min(int(n.as_tuple().exponent) for n in finite)
        digits = max(len(n.as_tuple().digits) for n in finite)
        last = [min(max(place, n.adjusted() - digits + 1), 300) if n else place for n in numbers]
        return cls(np.array(numbers, np.float64), 0.5 * 10.0 ** np.array(last))

    @classmethod
    def stack(cls, columns: Sequence["Given"]) -> "Given":
        return cls(
            np.column_stack([column.value for column in columns]),
            np.column_stack([column.slack for column in columns]),
        )

    def __getitem__(self, rows: NDArray[np.intp]) -> "Given":
        return Given(self.value[rows], self.slack[rows])

    def equals(self, exact: Floats) -> NDArray[np.bool_]:
        """Where these are the exact values, to the digits given."""
        # Reading a decimal can cost a double's last bit, unless it has the digits to name that bit.
        last_bit = np.spacing(abs(exact))
        allowed = self.slack + last_bit * (self.slack > last_bit / 2)
        return np.asarray((abs(self.value - exact) <= allowed) | (self._as_float32 == exact))

    @cached_property
    def _as_float32(self) -> Floats:
        """numpy prints a float32 in the fewest digits that restore it. NaN for other numbers."""
        single = self.value.astype(np.float32)
        return np.where(single.astype(str).astype(np.float64) == self.value, single, np.nan)
