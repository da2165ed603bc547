"""Schelkunoff's first-order theory: the dipole as a tapered transmission line."""

import math

import numpy as np

from ..errors import require
from ..numeric import Complexes, Floats


def impedance(h: Floats, ratio: Floats) -> Complexes:
    """In ohms, for flat arrays of half-lengths in wavelengths and of ratios h/a.

    The letters are Schelkunoff's, as in docs/method.md. 120, 60 and 30 are the impedance of free
    space, 120 pi, over pi, 2 pi and 4 pi.
    """
    sici = require("scipy.special", "theory").sici
    kh = math.tau * h
    (si2, ci2), (si4, ci4) = sici(2 * kh), sici(4 * kh)
    sin, cos, sin2, cos2 = np.sin(kh), np.cos(kh), np.sin(2 * kh), np.cos(2 * kh)
    log = np.euler_gamma + np.log(kh)
    cin2 = log + math.log(2) - ci2

    k = 120 * (np.log(2 * ratio) - 1)  # the line's mean characteristic impedance
    m = 60 * (cin2 - 1 + cos2)
    n = 60 * (si2 - sin2)
    ra = 60 * cin2 + 30 * (log - 2 * ci2 + ci4) * cos2 + 30 * (si4 - 2 * si2) * sin2
    xa = 60 * si2 + 30 * (ci4 - log) * sin2 - 30 * si4 * cos2
    numerator = ra * sin + 1j * ((xa - n) * sin - (k - m) * cos)
    denominator = (k + m) * sin + (xa + n) * cos - 1j * ra * cos
    return np.asarray(k * numerator / denominator)
