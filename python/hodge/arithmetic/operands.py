"""Python's and numpy's numbers, cut to System/360 numbers as the compiler cut its literals."""

import math
import sys
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ..errors import InputError
from ..numeric import Floats
from .faults import checked
from .words import cut

_EXACT_INTEGERS = 2**53  # a double holds every integer up to this


class NotANumber(InputError, TypeError):
    """An operand of the wrong type. Python's operators are expected to raise TypeError for one."""


def cut_numbers(values: Any) -> Floats:
    """Real numbers of any type, in a new array."""
    if hasattr(values, "mask") and np.ma.is_masked(values):
        raise InputError("a Float has no masked values; fill them, or leave them out")
    try:
        given = np.asarray(values)
    except ValueError:
        raise InputError("the numbers do not form a rectangular array") from None
    if _fits_in_doubles(given):
        doubles = np.asarray(given, np.float64)
    else:
        each = [_toward_zero(one) for one in np.asarray(values, object).flat]
        doubles = np.array(each, np.float64).reshape(given.shape)
    return checked(cut(doubles), "Float", doubles)


def _fits_in_doubles(given: Any) -> bool:
    if given.dtype.kind in "iu":
        return bool(((given >= -_EXACT_INTEGERS) & (given <= _EXACT_INTEGERS)).all())
    return given.dtype.kind in "bf" and given.dtype.itemsize <= 8


def _toward_zero(number: Any) -> float:
    """The double next to a longer number. Rounding up could change the digits that a cut keeps."""
    if hasattr(number, "__array__") and np.ndim(number) == 0:
        number = np.asarray(number).item()
    if not isinstance(number, Real | Decimal):
        hint = "; Float.from_words reads a word" if isinstance(number, str) else ""
        raise NotANumber(f"a Float takes real numbers, not {number!r:.60}{hint}")
    exact: Any = number
    try:
        double = float(exact)
    except OverflowError:
        return sys.float_info.max
    if math.isfinite(double) and (0 < exact < double or double < exact < 0):
        return math.nextafter(double, 0)
    return double
