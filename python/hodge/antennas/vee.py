"""One V, fed at its apex."""

from functools import partial

import numpy as np

from ..formats.progress import Progress
from ..numeric import Complexes, Floats
from ..settings import Currents
from ..theory import converged, galerkin
from ..theory.converged import STRAIGHT
from ..theory.pieces import Pieces
from . import limits
from .layout import Layout


def impedance(h: Floats, ratio: Floats, angle: Floats, current: Currents) -> Complexes:
    """As `converged.impedance`, for flat arrays with `angle` degrees between the arms."""
    limits.warn_if_narrow("the V", limits.checked_angles(angle).min())
    found = np.empty(len(h), np.complex128)
    with Progress(len(h)) as progress:
        for one in np.unique(angle):
            rows = angle == one
            if one == STRAIGHT:
                found[rows] = converged.impedance(h[rows], ratio[rows], current)
            else:
                shape = partial(_unit_vee, one)
                found[rows] = galerkin.impedance(h[rows], ratio[rows], current, shape=shape)
            progress.advance(rows.sum())
    return found


def _unit_vee(angle: Floats, ratio: float) -> Pieces:
    one = np.ones(1)
    layout = Layout.of_vees(one, one / ratio, np.zeros((1, 2)), angle, ("the V",))
    limits.check_apart(layout)
    return layout.pieces
