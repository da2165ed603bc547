"""System/360 short floating point on arrays of doubles, which hold every such value exactly.

The port works on integer digits. Here each operation is done in double and then cut. Nothing is
raised at this level: a fault is a NaN, which spreads.
"""

import numpy as np

from ..numeric import Floats
from .words import cut, last_place


def cut_to(x: Floats, step: Floats) -> Floats:
    """The multiple of the step that is next to x, toward zero."""
    return np.asarray(np.trunc(x / step) * step)


def add(a: Floats, b: Floats) -> Floats:
    """a + b, for normalised operands."""
    return add_aligned(a, b, last_place(np.maximum(np.abs(a), np.abs(b))))


def add_aligned(a: Floats, b: Floats, unit: Floats) -> Floats:
    """a + b, when the operands are aligned so that their sixth digit weighs `unit`."""
    # Only one guard digit survives the alignment, so this is not the exact sum, cut.
    guard = unit * (1 / 16)
    return cut((np.trunc(a / guard) + np.trunc(b / guard)) * guard)


def subtract(a: Floats, b: Floats) -> Floats:
    """a - b, for normalised operands."""
    return add(a, -b)


def multiply(a: Floats, b: Floats) -> Floats:
    """a * b. The product has 48 bits, so it is exact before it is cut."""
    return cut(a * b)


def divide(a: Floats, b: Floats) -> Floats:
    """a / b."""
    # An inexact quotient is at least 2**-48 from a short number, so rounding cannot reach one.
    with np.errstate(divide="ignore", invalid="ignore"):
        return cut(a / b)


def negate(x: Floats) -> Floats:
    """-x. Subtracting from zero leaves a zero without a sign."""
    return np.asarray(0.0 - x)
