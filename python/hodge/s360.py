"""System/360 short floating point and IBM's 1966 SIN, COS and SQRT, on machine words.

The operations take unsigned 32-bit words, broadcast like numpy functions and return uint32.
Underflow gives zero. Whatever would have interrupted the machine raises ArithmeticFault.
"""

from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .engines import _port, words
from .engines.words import Words
from .errors import ArithmeticFault, InputError
from .numeric import Floats, real_array
from .settings import HEXADECIMAL, check_choice

__all__ = ["add", "cos", "divide", "multiply", "sin", "sqrt", "subtract", "to_float", "to_word"]

_Array = TypeVar("_Array", Words, Floats)

# In the order of the codes in word_operations.f90.
_OPERATIONS = ("add", "subtract", "multiply", "divide", "sin", "cos", "sqrt s360", "sqrt s370")


def to_word(values: ArrayLike) -> Words:
    """The words for real numbers, cut toward zero as the compiler cut them."""
    return _unwrapped(
        words.encode(words.stored("the value", real_array("a value", values), "s360"))
    )


def to_float(word: ArrayLike) -> Floats:
    """The exact values of words, as doubles."""
    return _unwrapped(words.decode(_as_words(word)))


def add(a: ArrayLike, b: ArrayLike) -> Words:
    """a + b, with one guard digit."""
    return _operate("add", a, b)


def subtract(a: ArrayLike, b: ArrayLike) -> Words:
    """a - b, with one guard digit."""
    return _operate("subtract", a, b)


def multiply(a: ArrayLike, b: ArrayLike) -> Words:
    """a * b, cut to six hex digits."""
    return _operate("multiply", a, b)


def divide(a: ArrayLike, b: ArrayLike) -> Words:
    """a / b, cut to six hex digits."""
    return _operate("divide", a, b)


def sin(words: ArrayLike) -> Words:
    """IBM's SIN, for arguments below pi * 2**18."""
    return _operate("sin", words)


def cos(words: ArrayLike) -> Words:
    """IBM's COS, for arguments below pi * 2**18."""
    return _operate("cos", words)


def sqrt(words: ArrayLike, arithmetic: str = "s360") -> Words:
    """IBM's SQRT, with the original HALVE (s360) or the normalising one (s370)."""
    check_choice("arithmetic", arithmetic, HEXADECIMAL)
    return _operate(f"sqrt {arithmetic}", words)


def _as_words(given: ArrayLike) -> Words:
    try:
        array = np.asarray(given)
    except ValueError:
        raise InputError("the words do not form a rectangular array") from None
    if array.size and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= 2**32):
        raise InputError(
            f"a word is an integer from 0 to 0xFFFFFFFF, not {given!r:.60}; "
            "to_word converts real numbers"
        )
    return array.astype(np.uint32)


def _operate(operation: str, a: ArrayLike, b: ArrayLike = 0) -> Words:
    left, right = _as_words(a), _as_words(b)
    try:
        left, right = np.broadcast_arrays(left, right)
    except ValueError:
        raise InputError(f"shapes {left.shape} and {right.shape} do not broadcast") from None
    if not left.size:
        return left.copy()
    code = _OPERATIONS.index(operation)
    found, faults = _port.boundary.operate(
        code, left.flatten().view(np.int32), right.flatten().view(np.int32)
    )
    if faults.any():
        first = faults.argmax()
        raise ArithmeticFault(_cause(operation, int(left.flat[first]), int(right.flat[first])))
    return _unwrapped(found.view(np.uint32).reshape(left.shape))


def _cause(operation: str, a: int, b: int) -> str:
    if operation in ("sin", "cos"):
        return f"the argument of {operation}, {a:08X}, is out of range: the limit is pi * 2**18"
    if operation.startswith("sqrt"):
        return f"the argument of sqrt, {a:08X}, is negative"
    if operation == "divide" and not b & words.FRACTION:
        return f"division by zero: {a:08X} / {b:08X}"
    return f"overflow in {operation} of {a:08X} and {b:08X}: the limit is {words.LARGEST['s360']}"


def _unwrapped(array: _Array) -> _Array:
    """A scalar for a scalar, as numpy's own functions give."""
    return array[()]
