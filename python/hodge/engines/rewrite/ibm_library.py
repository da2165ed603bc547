"""IBM's SIN, COS and SQRT of 1966, on arrays."""

from typing import Any

import numpy as np

from ...numeric import Floats
from .hexadecimal import UNIT_BIAS, Hex, cut_to, last_digit, word_digit

# Columns: the sine's polynomial and the cosine's. Rows: the constant term first.
_COEFFICIENTS = Hex.from_words(
    [
        [0x40C90FDB, 0x41100000],
        [0xC014ABBC, 0xC04EF4E5],
        [0x3EA32F62, 0x3F40EBD6],
        [0xBD25B368, 0xBE14E5E0],
    ]
)
# The long word 41145F306DC9C830, near 4/pi, in two parts whose products are exact doubles.
_FOUR_OVER_PI = (0x145F306 * 2.0**-24, 0xDC9C830 * 2.0**-52)
_ANGLE_LIMIT = Hex.from_words(0x45C90FDB).value  # pi * 2**18
# Columns: an even characteristic and an odd one. Rows: the offset, B and A.
_HYPERBOLA = np.array(
    [[0x0F44546F, 0x0E0A7419], [-0x193C83, -0x57D15], [0x1CE9FE0, 0x6DC580]], np.int64
)
# IBM shifts x into a register that still holds the address of x. The top bit of that address,
# which marks the last argument of a call, stays behind in the divisor.
_LEAKED_BIT = 8


def sin(x: Hex) -> Hex:
    """SIN. A negative argument is half a turn, or four octants, further on."""
    return _sine_from_octant(abs(x.value), np.where(x.value < 0, 4, 0))


def cos(x: Hex) -> Hex:
    """COS, which leads the sine by two octants."""
    return _sine_from_octant(abs(x.value), 2)


def _sine_from_octant(angle: Floats, first_octant: Any) -> Hex:
    in_range = angle < _ANGLE_LIMIT
    eighths = _eighths_of_a_turn(np.where(in_range, angle, 0.0))
    octant = eighths.astype(np.int64) + first_octant
    r = Hex(eighths - np.trunc(eighths))
    r = Hex.holding(np.where(octant & 1, abs((r - Hex(1)).value), r.value))
    use_cosine = ((octant + 1) >> 1) & 1  # in octants 1, 2, 5 and 6
    c0, c1, c2, c3 = (_COEFFICIENTS[power, use_cosine] for power in range(4))
    z = r * r
    y = ((z * c3 + c2) * z + c1) * z + c0
    size = np.where(use_cosine, y.value, (y * r).value)
    return Hex(np.where(in_range, np.where(octant & 4, -size, size), np.nan))


def _eighths_of_a_turn(angle: Floats) -> Floats:
    """angle * 4/pi, cut to eight hex places, or to eight digits of a small angle."""
    step = np.minimum(last_digit(angle) / 256, 16.0**-8)
    high, low = (angle * part for part in _FOUR_OVER_PI)
    whole_steps = cut_to(high, step)
    return whole_steps + cut_to((high - whole_steps) + low, step)


def sqrt(x: Hex, x_digit: Floats, halve_normalises: bool) -> Hex:
    """SQRT: a first guess, and two of Newton's steps.

    Beside each value goes its last digit's weight, since the first HALVE could leave a leading
    zero, and a sum aligns on the digits as they stand.
    """

    def halve(y: Hex) -> tuple[Hex, Floats]:
        if halve_normalises:
            half = Hex(y.value / 2)
            return half, last_digit(half.value)
        digit = last_digit(y.value)
        return Hex.holding(cut_to(y.value / 2, digit)), digit

    def add(a: Hex, b: Hex, b_digit: Floats) -> Hex:
        a_digit = np.where(a.value == 0, 0.0, last_digit(a.value))
        return a.plus(b, np.maximum(a_digit, b_digit))

    positive = Hex.holding(np.where(x.value > 0, x.value, 1.0))
    guess = _first_guess(positive.value, np.where(x.value > 0, x_digit, 16.0**-5))
    y0 = Hex.from_words(guess)
    y1, y1_digit = halve(add(positive / y0, y0, word_digit(guess)))
    correction, _ = halve(add(positive / y1, -y1, y1_digit))
    root = add(correction, y1, y1_digit).value
    return Hex.holding(np.where(x.value > 0, root, np.where(x.value == 0, 0.0, np.nan)))


def _first_guess(x: Floats, digit: Floats) -> Any:
    """A hyperbola in the fraction, computed in integers and read as a word."""
    power_of_two = np.frexp(digit)[1].astype(np.int64) - 1
    characteristic = power_of_two // 4 + UNIT_BIAS
    offset, b, a = _HYPERBOLA[:, characteristic % 2]
    d = 16 * (x / digit).astype(np.int64) + offset + _LEAKED_BIT
    # The dividend is negative, and the machine's quotient goes toward zero.
    quotient = -((-b * 2**32 - d) // d)
    # The root's characteristic is 64 + (c - 64)/2, rounded up.
    return a + quotient + ((characteristic + 64 + 1) // 2 << 24)
