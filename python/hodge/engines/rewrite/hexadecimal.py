"""System/360 short floating point on arrays of doubles, which hold every such value exactly.

The port works on integer digits. Here each operation is done in double and then cut.
"""

from typing import Any

import numpy as np

from ...numeric import Floats

_SMALLEST, _OVERFLOW = 16.0**-65, 16.0**63


def last_digit(x: Floats) -> Floats:
    """The weight of the sixth hex digit of a normalised x."""
    bits = np.frexp(x)[1]
    return np.asarray(np.ldexp(1.0, ((bits + 3) & -4) - 24))


def cut_to(x: Floats, step: Floats) -> Floats:
    return np.asarray(np.trunc(x / step) * step)


class Hex:
    """An array of System/360 numbers. Building one cuts to six digits; a fault is a NaN."""

    __slots__ = ("value",)

    def __init__(self, exact: Any) -> None:
        x = np.asarray(exact, np.float64)
        size = abs(x)
        # Adding zero turns -0 into the machine's one true zero.
        kept = cut_to(x, last_digit(x)) * (size >= _SMALLEST) + 0.0
        self.value: Floats = np.where(size < _OVERFLOW, kept, np.nan)

    def __getitem__(self, index: Any) -> "Hex":
        return Hex.holding(self.value[index])

    @property
    def shape(self) -> tuple[int, ...]:
        return self.value.shape

    def take(self, indices: Any, axis: int) -> "Hex":
        return Hex.holding(self.value.take(indices, axis))

    def __neg__(self) -> "Hex":
        return Hex.holding(0.0 - self.value)

    def __add__(self, other: "Hex") -> "Hex":
        return self.plus(other, last_digit(np.maximum(abs(self.value), abs(other.value))))

    def __sub__(self, other: "Hex") -> "Hex":
        return self + -other

    def __mul__(self, other: "Hex") -> "Hex":
        return Hex(self.value * other.value)  # 48 bits: exact

    def __truediv__(self, other: "Hex") -> "Hex":
        # An inexact quotient is at least 2**-48 from a short number, so rounding cannot reach one.
        return Hex(self.value / other.value)

    def plus(self, other: "Hex", digit: Floats) -> "Hex":
        """The sum, when the operands are aligned so that their sixth digit weighs `digit`."""
        guard = digit / 16
        return Hex(cut_to(self.value, guard) + cut_to(other.value, guard))

    @staticmethod
    def holding(value: Floats) -> "Hex":
        """Wrap values that are short numbers already."""
        number = object.__new__(Hex)
        number.value = value
        return number

    @staticmethod
    def from_words(words: Any) -> "Hex":
        words = np.asarray(words, np.int64)
        sign = 1 - 2 * (words >> 31)
        return Hex.holding(sign * (words & 0xFFFFFF) * word_digit(words))


def word_digit(words: Any) -> Floats:
    """The weight of a word's sixth digit, normalised or not."""
    return np.asarray(np.ldexp(1.0, (4 * ((words >> 24) & 0x7F) - 280).astype(np.int32)))
