"""Weights for 1/R between two pieces of wire so close that Gauss's rule misses its peak.

The kernel's real part is cos(kR)/R, and cos(kR) is smooth. So 1/R is integrated once against the
polynomials through Gauss's points, and the weights then serve every current and frequency.
Along the first piece the variable is u = sqrt(s/h), and along the second it is called v.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ..numeric import Complexes, Floats, batches
from .correlation import gauss
from .pieces import Pairs


class Span(NamedTuple):
    """A piece: its wire's half-length, and u at its ends."""

    h: float
    start: float
    end: float

    def scaled(self, u: Floats) -> Floats:
        """From -1 at the start to 1 at the end."""
        return (2 * u - (self.start + self.end)) / (self.end - self.start)


def weights(order: int, first: Span, second: Span, pair: Pairs, slenderness: float) -> Floats:
    """2 x order x order: for the second piece's upper half, and for its lower half.

    `slenderness` is the longer piece's length over the least R.
    """
    # Each factor of e in it lengthens the mapped intervals of _crowded by one.
    count = math.ceil(order * 0.75 + (2 + order / 16) * math.log1p(slenderness))
    u, du = _outer_rule(first, _outer_peaks(second, pair) / first.h, count)
    foot, squares = pair.perpendiculars(first.h * u * u)
    # R = h |v - root| |v + root|, where h is the second wire's.
    roots = np.sqrt((foot + 1j * np.sqrt(squares)).ravel() / second.h)
    parts = [
        _inner_moments(roots[some], second, count, order) for some in batches(len(roots), 2 * count)
    ]
    inner = np.concatenate(parts).reshape(2, len(u), order)
    outer = chebyshev.chebvander(first.scaled(u), order - 1) * du[:, None]
    to_series = _to_series(order)
    scale = second.h * (first.end - first.start) * (second.end - second.start)
    return np.asarray(to_series.T @ outer.T @ inner @ to_series / scale)


def _outer_peaks(second: Span, pair: Pairs) -> Complexes:
    """The complex s at which the inner integral is singular: a place, and a width across it.

    They are where the first piece passes an end of the second, and where the two cross.
    """
    ends = second.h * np.array([second.start, second.end]) ** 2
    toward = (pair.offset * pair.drift).sum(axis=1, keepdims=True)
    s = pair.cosine[:, None] * (ends - pair.foot[:, None]) - toward
    foot, squares = pair.perpendiculars(s)
    peaks = (s + 1j * np.sqrt(squares + (ends - foot) ** 2)).ravel()
    squared_sine = (pair.drift**2).sum(axis=1, keepdims=True)
    if squared_sine.any():
        slanted = squared_sine > np.finfo(float).eps
        squared_sine = np.where(slanted, squared_sine, 1)
        s = -toward / squared_sine
        foot, squares = pair.perpendiculars(s)
        crossing = slanted & (ends[0] < foot) & (foot < ends[1])
        peaks = np.append(peaks, (s + 1j * np.sqrt(squares / squared_sine))[crossing])
    return np.asarray(peaks)


def _outer_rule(span: Span, peaks: Complexes, count: int) -> tuple[Floats, Floats]:
    """Points and weights in u, crowded toward a cut at each peak. The peaks are values of u**2."""
    roots = np.sqrt(peaks)
    places = np.sqrt(peaks.real.clip(span.start**2, span.end**2))
    cuts = [span.start, span.end]
    for width, place in sorted(zip(abs(roots - places).tolist(), places.tolist(), strict=True)):
        if min(abs(place - cut) for cut in cuts) > width:  # or else that cut serves it
            cuts.append(place)
    edges = np.sort(cuts)
    widths = abs(edges[:, None] - roots).min(axis=1)
    halves = np.diff(edges) / 2
    offsets, du = _crowded(np.append(halves, -halves), np.append(widths[:-1], widths[1:]), count)
    return (np.append(edges[:-1], edges[1:])[:, None] + offsets).ravel(), du.ravel()


def _inner_moments(roots: Complexes, span: Span, count: int, order: int) -> Floats:
    """The integrals of T_n / |v**2 - root**2| over the span, cut at the perpendicular's foot."""
    peak: Floats = roots.real.clip(span.start, span.end)
    width = np.hypot(roots.real - peak, roots.imag)
    sides = np.stack([span.start - peak, span.end - peak], 1)
    offsets, dv = (part.reshape(len(roots), -1) for part in _crowded(sides, width[:, None], count))
    v = peak[:, None] + offsets
    kernel = dv / abs(((peak - roots)[:, None] + offsets) * (v + roots[:, None]))
    return _chebyshev_sums(kernel, span.scaled(v), order)


def _chebyshev_sums(weights: Floats, x: Floats, order: int) -> Floats:
    """Each row's sum of weights T_n(x), for n up to `order`. The recurrence keeps memory small."""
    found = np.empty((len(x), order))
    ones, twice = np.ones(x.shape[1]), 2 * x
    previous, term = weights * x, weights  # T_-1 is T_1
    for n in range(order):
        found[:, n] = term @ ones
        previous, term = term, twice * term - previous
    return found


def _crowded(end: Floats, width: Floats, count: int) -> tuple[Floats, Floats]:
    """Points and weights from 0 to `end`. The map width sinh(t) flattens a peak at 0."""
    points, shares = gauss(count)
    reach, width = np.arcsinh(end / width)[..., None], width[..., None]
    return width * np.sinh(reach * points), width * np.cosh(reach * points) * abs(reach) * shares


@lru_cache(maxsize=32)
def _to_series(order: int) -> Floats:
    return np.asarray(np.linalg.inv(chebyshev.chebvander(2 * gauss(order)[0] - 1, order - 1)))
