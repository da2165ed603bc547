"""Numbers as each arithmetic stores them: its values, and its machine words."""

import math
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import ArithmeticFault
from ..numeric import Floats
from ..settings import HEXADECIMAL

Words = NDArray[np.uint32]

SIGN, CHARACTERISTIC, FRACTION = 0x80000000, 0x7F000000, 0x00FFFFFF
# A word's value is fraction * 16**(characteristic - 64 - 6).
_UNIT_BIAS = 64 + 6
SMALLEST_HEX, HEX_OVERFLOW = 16.0**-65, 16.0**63
# IBM's SIN and COS refuse arguments from the word 45C90FDB, about pi * 2**18.
SINE_LIMIT = 0xC90FDB / 16

LARGEST = {"s360": "7.2e75", "s370": "7.2e75", "ieee32": "3.4e38", "ieee64": "1.8e308"}


def last_place(values: ArrayLike, arithmetic: str) -> Floats:
    """The size of one unit in the last place of each value."""
    size = np.abs(np.asarray(values, np.float64))
    if arithmetic in HEXADECIMAL:
        whole_bits = np.frexp(np.maximum(size, SMALLEST_HEX))[1]
        whole_digits = (whole_bits + 3) >> 2  # rounded up; see docs/code.md on // in numpy
        return np.asarray(np.ldexp(1.0, 4 * (whole_digits - 6)))
    kind = np.float32 if arithmetic == "ieee32" else np.float64
    return np.asarray(np.spacing(size.astype(kind)), np.float64)


def held(values: ArrayLike, arithmetic: str) -> Floats:
    """The values cut to hexadecimal, or rounded to IEEE. One that overflows is not finite."""
    given = np.asarray(values, np.float64)
    with np.errstate(all="ignore"):
        if arithmetic not in HEXADECIMAL:
            return given.astype(np.float32).astype(np.float64) if arithmetic == "ieee32" else given
        unit = last_place(given, arithmetic)
        kept = np.trunc(given / unit) * unit
    kept = np.where(abs(kept) < SMALLEST_HEX, 0.0, kept)
    return np.where(abs(kept) < HEX_OVERFLOW, kept, np.inf)


def stored(name: str, values: ArrayLike, arithmetic: str) -> Floats:
    """The values as a READ would store them, or an error that names the one that overflows."""
    kept = held(values, arithmetic)
    if np.isinf(kept).any():
        raise ArithmeticFault(
            f"{name} {np.abs(values).max():g} overflows {arithmetic}, whose largest number is "
            f"about {LARGEST[arithmetic]}; use a smaller value"
        )
    return kept


def stored_decimal(name: str, number: Decimal, arithmetic: str) -> float:
    """The same for a card's decimal, without the error of rounding to a double first."""
    double = float(number)
    inexact = math.isfinite(double) and double != number
    if arithmetic != "ieee64" and inexact and (double / math.ulp(double)) % 2 == 0:
        # An odd last bit records that digits were lost, and on which side.
        double = math.nextafter(double, math.inf if number > double else -math.inf)
    return float(stored(name, double, arithmetic))


def encode(values: ArrayLike) -> Words:
    """The System/360 words of values that the machine can hold."""
    values = np.asarray(values, np.float64)
    unit = last_place(values, "s360")
    characteristic = ((np.frexp(unit)[1] - 1) >> 2) + _UNIT_BIAS
    word = (values < 0) * np.int64(SIGN) + (characteristic.astype(np.int64) << 24)
    return np.where(values == 0, 0, word + abs(values) / unit).astype(np.uint32)


def decode(words: Words) -> Floats:
    """The exact values of System/360 words, normalised or not."""
    wide = words.astype(np.int64)
    power = (4 * (((wide & CHARACTERISTIC) >> 24) - _UNIT_BIAS)).astype(np.int32)
    size = np.ldexp((wide & FRACTION).astype(np.float64), power)
    return np.where(wide & SIGN, -size, size)


def spell(values: ArrayLike, arithmetic: str) -> list[str]:
    """Each value's machine word in hexadecimal: 8 digits, or 16 for ieee64."""
    flat = np.array(values, np.float64, ndmin=1)
    if arithmetic == "ieee64":
        return [f"{word:016X}" for word in flat.view(np.uint64).tolist()]
    short = encode(flat) if arithmetic in HEXADECIMAL else flat.astype(np.float32).view(np.uint32)
    return [f"{word:08X}" for word in short.tolist()]


def decimal(value: float, arithmetic: str) -> str:
    """The value in as many digits as tell one word from the next."""
    return repr(value).removesuffix(".0") if arithmetic == "ieee64" else f"{value:.9g}"


def value_of(word: str, arithmetic: str) -> float:
    """The inverse of spell. Sixteen digits are a double in any arithmetic."""
    if len(word) == 16:
        return float(np.array(int(word, 16), np.uint64).view(np.float64))
    short = np.array(int(word, 16), np.uint32)
    return float(decode(short) if arithmetic in HEXADECIMAL else short.view(np.float32))
