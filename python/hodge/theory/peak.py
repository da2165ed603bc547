"""Weights for 1/R between wires so close that Gauss's rule misses its peak at z = z'.

The kernel's real part is cos(kR)/R, and cos(kR) is smooth. So 1/R is integrated once against the
polynomials through Gauss's points, and the weights then serve every current and frequency.
Along each half-wire the variable is u = sqrt(s/h).
"""

import math
from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from ..numeric import Complexes, Floats, batches
from .correlation import gauss


def weights(order: int, first: float, second: float, distance: float) -> Floats:
    """2 x order x order: for points on the same side of the feeds, and on opposite sides.

    `first` and `second` are the half-lengths, and `distance` is R at z = z', all in one unit.
    """
    if first > second:
        return weights(order, second, first, distance).transpose(0, 2, 1)
    # Each factor of e in thinness lengthens the mapped intervals of _crowded by one.
    count = math.ceil(order * 0.75 + (2 + order / 16) * math.log1p(second / distance))
    # The inner integral changes quickly as z nears the other wire's tip, and near the feed.
    tip_width = abs((second - first + 1j * distance) / first) ** 0.5
    from_tip, tip_du = _crowded(np.array(0.5), np.array(tip_width), count)
    from_feed, feed_du = _crowded(np.array(0.5), np.array(distance / first / 2), count)
    u, du = np.concatenate([from_tip, 1 - from_feed]), np.concatenate([tip_du, feed_du])
    # R = second |v - root| |v + root|, where v is the other wire's u.
    to_tip = np.concatenate([second - first + first * u * u, second + first * (1 - u * u)])
    roots = np.sqrt((to_tip + 1j * distance) / second)
    parts = [_inner_moments(roots[some], count, order) for some in batches(len(roots), 2 * count)]
    inner = np.concatenate(parts) / second
    outer = chebyshev.chebvander(2 * u - 1, order - 1) * du[:, None]
    to_series = _to_series(order)
    return np.asarray(to_series.T @ outer.T @ inner.reshape(2, len(u), order) @ to_series)


def _inner_moments(roots: Complexes, count: int, order: int) -> Floats:
    """The integrals of T_n(2v - 1) / |v**2 - root**2| over [0, 1], cut at the peak."""
    peak: Floats = np.minimum(roots.real, 1)
    width = np.hypot(roots.real - peak, roots.imag)
    offsets, dv = (
        part.reshape(len(roots), -1)
        for part in _crowded(np.stack([-peak, 1 - peak], 1), width[:, None], count)
    )
    v = peak[:, None] + offsets
    kernel = dv / abs(((peak - roots)[:, None] + offsets) * (v + roots[:, None]))
    return _chebyshev_sums(kernel, 2 * v - 1, order)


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
