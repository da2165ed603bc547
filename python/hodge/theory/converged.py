"""The limit of the thesis's sums as both steps go to zero: the variational impedance."""

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..numeric import Complexes, Floats
from ..settings import Currents
from . import classical

STRAIGHT = 180.0  # degrees between a dipole's arms
SHORTEST, LONGEST, THICKEST, THINNEST = 1e-6, 25.0, 1e-3, 1e12
RANGE = (
    f"the integrals are done for half-lengths from {SHORTEST:g} to {LONGEST:g} wavelengths "
    f"and ratios from {THICKEST:g} to {THINNEST:g}"
)


def in_range(h: Floats, ratio: Floats) -> NDArray[np.bool_]:
    """Mark the dipoles that lie within RANGE."""
    return (h >= SHORTEST) & (h <= LONGEST) & (ratio >= THICKEST) & (ratio <= THINNEST)


def check_range(h: Floats, ratio: Floats) -> None:
    """Refuse a dipole outside RANGE. The arrays have one shape."""
    outside = ~in_range(h, ratio)
    if outside.any():
        raise InputError(
            f"half-length {h[outside][0]:g} at ratio {ratio[outside][0]:g} is past the limits: "
            f"{RANGE}"
        )


def impedance(
    h: Floats, ratio: Floats, current: Currents | None, *, rough: bool = False
) -> Complexes:
    """For flat arrays within RANGE. A current of None is the sine alone: the induced EMF.

    The result is NaN where no current reaches the feed. A rough one is good to 1.5% of |Z|
    elsewhere, and gives no warning.
    """
    if current is None or (isinstance(current, str) and current in classical.SECOND_CURRENT):
        return classical.impedance(h, ratio, current, rough)
    from . import galerkin  # here, so that the 1967 job starts without it

    return galerkin.impedance(h, ratio, current, quiet=rough)
