"""System/360 short floating point on arrays of doubles, which hold every such value exactly.

The port works on integer digits. Here each operation is done in double and then cut.
"""

from typing import Any

import numpy as np

from ...numeric import Floats

# A word's value is its fraction, as a whole number, times 16**(characteristic - 64 - 6).
UNIT_BIAS = 64 + 6
_DOUBLE_PLACES, _DOUBLE_BIAS = np.uint64(52), 1023


def _last_digits() -> Floats:
    """For each sign and exponent of a double, the weight of its sixth hex digit.

    Below the machine's range it is 1, which cuts the number to zero. Above, it is a NaN.
    """
    power_of_two = np.arange(2**11) - _DOUBLE_BIAS
    characteristic = (power_of_two >> 2) + 65  # which is 65 from 1 up to 16
    weights = 16.0 ** (characteristic.clip(0, 127) - UNIT_BIAS)
    weights[characteristic < 0], weights[characteristic > 127] = 1.0, np.nan
    return np.tile(weights, 2)


_LAST_DIGITS = _last_digits()


def last_digit(x: Floats) -> Floats:
    """The weight of the sixth hex digit of a normalised x."""
    sign_and_exponent = (x.view(np.uint64) >> _DOUBLE_PLACES).view(np.int64)
    # No index is out of range, but a mode spares numpy its slow check.
    return np.asarray(_LAST_DIGITS.take(sign_and_exponent.astype(np.intp, copy=False), mode="clip"))


def cut_to(x: Floats, step: Floats) -> Floats:
    """The multiple of the step that is next to x, toward zero."""
    return np.asarray(np.trunc(x / step) * step)


class Hex:
    """An array of System/360 numbers. Building one cuts to six digits; a fault is a NaN."""

    __slots__ = ("value",)

    def __init__(self, exact: Any) -> None:
        x = np.asarray(exact, np.float64)
        self.value = cut_to(x, last_digit(x))

    def __getitem__(self, index: Any) -> "Hex":
        return Hex.holding(self.value[index])

    def __setitem__(self, index: Any, other: "Hex") -> None:
        self.value[index] = other.value

    @property
    def shape(self) -> tuple[int, ...]:
        """As an array's."""
        return self.value.shape

    def __neg__(self) -> "Hex":
        return Hex.holding(-self.value)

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
        guard = digit * (1 / 16)
        return Hex((np.trunc(self.value / guard) + np.trunc(other.value / guard)) * guard)

    @staticmethod
    def holding(value: Floats) -> "Hex":
        """Wrap values that are short numbers already."""
        number = object.__new__(Hex)
        number.value = value
        return number

    @staticmethod
    def from_words(words: Any) -> "Hex":
        """The values of words, normalised or not."""
        words = np.asarray(words, np.int64)
        sign = 1 - 2 * (words >> 31)
        return Hex.holding(sign * (words & 0xFFFFFF) * word_digit(words))


def word_digit(words: Any) -> Floats:
    """The weight of a word's sixth digit, normalised or not."""
    characteristic = ((words >> 24) & 0x7F).astype(np.int32)
    return np.asarray(np.ldexp(1.0, 4 * (characteristic - UNIT_BIAS)))
