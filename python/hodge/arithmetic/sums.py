"""System/360 sums from first to last, as a DO loop makes them. A fault is a NaN.

Each addition needs the one before, so numpy cannot take a whole sum at once. The two loops here
are `hexadecimal.add`, arranged so that one step costs little.
"""

import math

import numpy as np

from ..numeric import Floats, batches
from .hexadecimal import multiply
from .words import DOUBLE_PLACES, HEX_OVERFLOW, KEPT_BITS, LAST_PLACES, SMALLEST_HEX, last_place

_GUARD_PLACES = LAST_PLACES / 16
# A step in numpy costs about as much as this many additions in plain Python.
_FEWEST_COLUMNS_FOR_NUMPY = 8


def running_sums(terms: Floats) -> Floats:
    """The sum after each term, along the first axis."""
    sums = np.array(terms, order="C").reshape(len(terms), math.prod(terms.shape[1:]))
    if sums.shape[1] >= _FEWEST_COLUMNS_FOR_NUMPY:
        _accumulate_rows(sums)
    else:
        for column in sums.T:
            column[:] = _accumulate_numbers(column)
    # The loops run on past an overflow, which a double has room for.
    overflowed = np.abs(sums) >= HEX_OVERFLOW
    if overflowed.any():
        sums[np.logical_or.accumulate(overflowed)] = np.nan
    return sums.reshape(terms.shape)


def total(terms: Floats) -> Floats:
    """The sum of all the terms, along the first axis."""
    return np.array(running_sums(terms)[-1]) if len(terms) else np.zeros(terms.shape[1:])


def matrix_product(a: Floats, b: Floats) -> Floats:
    """a @ b, with each element's products added in order."""
    # numpy checks the shapes, and gives that of the result.
    shape = np.shape(np.matmul(np.zeros(a.shape, bool), np.zeros(b.shape, bool)))
    rows = (a if a.ndim > 1 else a[np.newaxis, :])[..., :, :, np.newaxis]
    columns = (b if b.ndim > 1 else b[:, np.newaxis])[..., np.newaxis, :, :]
    # The axis that is summed over goes first.
    left, right = (np.moveaxis(one, -2, 0) for one in np.broadcast_arrays(rows, columns))
    so_far = np.zeros(left.shape[1:])
    for some in batches(len(left), so_far.size):
        products = multiply(left[some], right[some])
        so_far = total(np.concatenate([so_far[np.newaxis], products]))
    return so_far.reshape(shape)


def _accumulate_rows(rows: Floats) -> None:
    """Add to each row the row before it, in place."""
    # Each `guard` is the weight of a guard digit, the one after the sixth.
    so_far, guard_so_far, exact = np.zeros((3, rows.shape[1]))
    row_guards = last_place(rows) / 16
    exact_bits = exact.view(np.int64)  # the same memory, as integers
    places = np.array(DOUBLE_PLACES, np.int64)
    for row, row_bits, row_guard in zip(rows, rows.view(np.int64), row_guards, strict=True):
        guard = np.maximum(guard_so_far, row_guard)
        np.multiply(np.trunc(so_far / guard) + np.trunc(row / guard), guard, out=exact)
        # The rest is `words.cut` and `words.last_place`, written out to save calls.
        # For a negative sum the shift gives the index less 4096, which finds the same entry.
        top_bits = exact_bits >> places
        np.bitwise_and(exact_bits, KEPT_BITS[top_bits], out=row_bits)
        so_far, guard_so_far = row, _GUARD_PLACES[top_bits]


def _accumulate_numbers(terms: Floats) -> list[float]:
    """The running sums of one column, in Python's own floats."""
    sums = []
    so_far = unit = 0.0
    for term, term_unit in zip(terms.tolist(), last_place(terms).tolist(), strict=True):
        guard = (unit if unit > term_unit else term_unit) / 16
        exact = (so_far - math.fmod(so_far, guard)) + (term - math.fmod(term, guard))
        if abs(exact) < SMALLEST_HEX:
            so_far = unit = 0.0
        else:
            whole_digits = (math.frexp(exact)[1] + 3) >> 2  # the bits, rounded up to digits
            unit = math.ldexp(1.0, 4 * (whole_digits - 6))
            so_far = exact - math.fmod(exact, unit)
        sums.append(so_far)
    return sums
