"""Any trial currents as orthonormal Chebyshev series in u = sqrt(s/h).

In u even a current that rises from the tip as a square root is smooth, and a series gives the
slope of a current that is known only by its values. The impedance depends on the currents' span
alone, so they may be replaced by orthonormal ones, which stay apart on a short wire.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ..errors import AccuracyWarning, warn
from ..numeric import Floats
from ..settings import Currents, plain_currents
from . import currents
from .correlation import gauss
from .pieces import Pieces

_DEGREES = (currents.LEAST_DEGREE, 64, 128, 256)  # the last follows a sine over 25 wavelengths
_TAIL = 4  # terms; one alone may vanish by symmetry
_SETTLED = 1e-9  # of a current's peak
_USABLE = 1e-6  # if no series settles, the shortest that gets so far saves much work
_ROUNDING = 1e-14  # what evaluating and fitting a current may add to each term


class Series(NamedTuple):
    """Orthonormal currents on each of some wires."""

    terms: Floats
    """... x currents x terms. A current that added nothing to the span is left as zeros."""
    degree: int
    """The degree past which no term matters."""

    def at_feed(self) -> Floats:
        """... x currents."""
        return np.asarray(self.terms.sum(axis=-1))

    def on(self, pieces: Pieces) -> "Series":
        """From frequencies x wires to frequencies x pieces, each over its own span of u."""
        terms = self.terms[:, pieces.wire]
        for piece in np.flatnonzero((pieces.u_range != (0, 1)).any(axis=1)):
            terms[:, piece] = terms[:, piece] @ _to_span(
                *pieces.u_range[piece], terms.shape[-1] - 1
            )
        return Series(terms, self.degree)

    def samples(self, order: int) -> Floats:
        """Values, and slopes, at Gauss's points on [0, 1]: 2 x ... x currents x points."""
        flat = self.terms.reshape(-1, self.terms.shape[-1])
        found = flat @ _to_samples(order, flat.shape[1] - 1)
        return np.asarray(found.reshape(2, *self.terms.shape[:-1], order))


class Fitter:
    """Fits one set of currents to batch after batch of lengths, and keeps its doubts for `warn`."""

    def __init__(self, current: Currents) -> None:
        self.current = plain_currents(current)
        self.labels = [one.label for one in currents.trial_currents(current)]
        self._doubts: dict[str, str] = {}

    def fit(self, h: Floats) -> Series:
        """For half-lengths of any shape, in wavelengths."""
        lengths = h.ravel()
        raw, floor = self._settled(lengths)
        raw /= np.linalg.norm(raw, axis=-1, keepdims=True)
        _, sizes, terms = np.linalg.svd(raw, full_matrices=False)
        kept = sizes > currents.INDEPENDENT
        terms *= kept[..., None]
        if not kept.all():
            self._doubts.setdefault(
                "parallel",
                f"the currents {currents.quoted(self.current)} are parallel, or one is a sum of "
                f"the others, at half-length {lengths[kept[:, -1].argmin()]:.6g}; "
                "what adds nothing is left out",
            )
        noise = floor / np.maximum(sizes, currents.INDEPENDENT)
        matters = (abs(terms) > np.maximum(noise, _SETTLED)[..., None]).any(axis=(0, 1))
        degree = int(np.flatnonzero(matters).max(initial=0))
        return Series(terms.reshape(*h.shape, *terms.shape[1:]), degree)

    def warn(self) -> None:
        """Give each kind of doubt once."""
        for doubt in self._doubts.values():
            warn(doubt, AccuracyWarning)

    def _settled(self, h: Floats) -> tuple[Floats, float]:
        """The currents' own series, and the size of term that means nothing."""
        usable = None
        for degree in _DEGREES:
            samples = currents.sampled(self.current, h, degree)
            # What little is left at the tip would be a point charge.
            samples -= samples[..., :1] * (1 - currents.chebyshev_points(degree) ** 2)
            series = (samples.reshape(-1, degree + 1) @ _to_series(degree)).reshape(samples.shape)
            tails = abs(series[..., -_TAIL:]).max(axis=-1)
            if tails.max() < _SETTLED:
                return series, _ROUNDING
            if usable is None and tails.max() < _USABLE:
                usable = series, tails
        series, tails = usable or (series, tails)
        row, column = np.unravel_index(tails.argmax(), tails.shape)
        self._doubts.setdefault(
            "unsettled",
            f"the series for the current {self.labels[column]!r:.80} does not settle at "
            f"half-length {h[row]:.6g} (its last terms are {tails.max():.0e} of the peak), so the "
            "result is approximate; look for a corner, a pole, or digits lost in a difference",
        )
        return series, float(tails.max())


@lru_cache
def _to_series(degree: int) -> Floats:
    points = 2 * currents.chebyshev_points(degree) - 1
    return np.asarray(np.linalg.inv(chebyshev.chebvander(points, degree)).T)


@lru_cache(maxsize=64)
def _to_span(start: float, end: float, degree: int) -> Floats:
    """From a series over [0, 1] to the series of its part from `start` to `end`."""
    u = start + (end - start) * currents.chebyshev_points(degree)
    return np.asarray(chebyshev.chebvander(2 * u - 1, degree).T @ _to_series(degree))


@lru_cache(maxsize=32)
def _to_samples(order: int, degree: int) -> Floats:
    u = gauss(order)[0]
    values = chebyshev.chebvander(2 * u - 1, degree)
    slopes = values[:, :-1] @ chebyshev.chebder(np.eye(degree + 1), scl=2)
    return np.array([values.T, slopes.T])
