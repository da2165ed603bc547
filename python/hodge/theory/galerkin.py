"""One wire with any trial currents: M c = b for 1 V, where b holds the currents at the feed.

Then 1/Z = b c, which for two currents is equation 4.1, and c is the thesis's U and V.
"""

import math
from collections.abc import Callable

import numpy as np

from ..formats.progress import Progress
from ..numeric import Complexes, Floats, batches
from ..settings import Currents
from .currents import LEAST_DEGREE, NEGLIGIBLE
from .pieces import Pieces
from .reactions import Wires
from .series import Fitter, Series

_BAND = 1.25  # wavelengths; lengths within one band share a rule


def impedance(
    h: Floats,
    ratio: Floats,
    current: Currents,
    *,
    quiet: bool = False,
    shape: Callable[[float], Pieces] = Pieces.dipole,
) -> Complexes:
    """In ohms, for flat arrays. NaN where no current reaches the feed.

    `shape` makes the wire of a given ratio, with h = 1.
    """
    fitter = Fitter(current)
    found = np.full(len(h), complex(np.nan, np.nan))
    band = h // _BAND
    order = np.lexsort((band, ratio))
    breaks = np.flatnonzero((np.diff(band[order]) != 0) | (np.diff(ratio[order]) != 0)) + 1
    with Progress(len(h)) as progress:
        for group in np.split(order, breaks) if len(h) else []:
            wire = Wires(shape(ratio[group[0]]))
            for some in batches(len(group), 2 * len(fitter.labels) * LEAST_DEGREE):
                rows = group[some]
                series, amplitudes = _solve(fitter, wire, h[rows])
                feed = series.at_feed()[:, 0]
                fed = abs(feed).max(axis=1) > NEGLIGIBLE
                found[rows[fed]] = 1 / (feed * amplitudes).sum(axis=1)[fed]
                progress.advance(len(rows))
    if not quiet:
        fitter.warn()
    return found


def solved_current(h: float, ratio: float, current: Currents) -> Complexes:
    """The current in amperes for 1 V, as a Chebyshev series in 2 sqrt(s/h) - 1."""
    fitter = Fitter(current)
    series, amplitudes = _solve(fitter, Wires(Pieces.dipole(ratio)), np.array([h]))
    fitter.warn()
    return np.asarray(amplitudes[0] @ series.terms[0, 0])


def _solve(fitter: Fitter, wire: Wires, h: Floats) -> tuple[Series, Complexes]:
    series = fitter.fit(h[:, None])
    matrix = wire.reactions(series, math.tau * h)[:, 0, :, 0]
    amplitudes = np.linalg.solve(matrix, series.at_feed()[:, 0, :, None])
    return series, np.asarray(amplitudes[..., 0], np.complex128)
