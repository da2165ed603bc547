"""Scene 1: a dipole with its current, and the impedance against length."""

from typing import Any

import numpy as np

from ...settings import INNER, OUTER
from ...theory.distribution import current_along
from ..measurements import HALF_WAVE_INDEX, impedance_curve, sums
from .notation import fixed, for_drawing

_POINTS_ON_AN_ARM = 61


def facts() -> dict[str, Any]:
    """The job's results, the converged curves through them, and the current at each length."""
    job = sums((INNER, OUTER), "s360")
    nominal = job.half_length.round(2).tolist()
    h, z = impedance_curve("converged", nominal[-1])
    lengths = [_length(*one) for one in zip(nominal, job.impedance.tolist(), strict=True)]
    curves = {"h": for_drawing(h), "r": for_drawing(z.real), "x": for_drawing(z.imag)}
    return {"first_shown": HALF_WAVE_INDEX, "picture": {"lengths": lengths, "curves": curves}}


def _length(h: float, z: complex) -> dict[str, Any]:
    milliamperes = 1e3 * abs(current_along(np.linspace(0, h, _POINTS_ON_AN_ARM), h))
    return {
        "h": h,
        "r": z.real,
        "x": z.imag,
        "current": for_drawing(milliamperes / milliamperes.max()),
        "labels": {
            "h": fixed(h, 2),
            "r": fixed(z.real),
            "x": fixed(z.imag),
            "peak": fixed(milliamperes.max()),
        },
    }
