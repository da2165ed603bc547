"""Array types and helpers, and the check of arrays that users pass."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import InputError

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]

# Half a megabyte of doubles: enough to hide numpy's cost per call, and small enough for the cache.
VALUES_PER_BATCH = 2**16


def batches(count: int, values_each: int, most: int = VALUES_PER_BATCH) -> list[slice]:
    """Slices that cover `count` items, so that each batch's arrays stay small.

    `values_each` is how many values one item adds to the largest array of the work. A batch
    has at most `most` values, or else one item.
    """
    size = max(most // max(values_each, 1), 1)
    return [slice(first, min(first + size, count)) for first in range(0, count, size)]


def as_complex(rows: Floats) -> Complexes:
    """The first two columns as R + jX, with every bit kept."""
    return rows[:, :2].copy().view(np.complex128)[:, 0]


def errors(z: Complexes, reference: Complexes) -> Floats:
    """As shares of |Z|."""
    return np.asarray(abs(z - reference) / abs(reference))


def real_array(name: str, values: Any) -> Floats:
    """The values as finite doubles."""
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "iufO" or values is None:
            raise TypeError
        array = given.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a real number, not {values!r:.60}") from None
    if not np.isfinite(array).all():
        raise InputError(f"{name} must be finite, not {array[~np.isfinite(array)].flat[0]}")
    return array


def positive_array(name: str, values: Any) -> Floats:
    """The values as finite, positive doubles."""
    array = real_array(name, values)
    if (array <= 0).any():
        raise InputError(f"{name} must be positive, not {array[array <= 0].flat[0]:g}")
    return array


def positive_number(name: str, value: Any) -> float:
    """The value as one finite, positive float."""
    array = positive_array(name, value)
    if array.ndim:
        raise InputError(f"{name} must be one number, not an array")
    return float(array)
