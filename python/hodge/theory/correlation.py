"""Quadrature rules for the converged integrals, in units of the half-length.

A trial current is known by its samples at `order` Gauss points between the tip and the feed.
The correlation of two currents is smooth for lags in [0, 1] and in [1, 2], so it too is known by
its samples. Both rules depend on no length, and are made once.
"""

import math
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

from ..numeric import Floats

# Gauss's rule needs half a polynomial's samples, and half as many again for the kernel's waves.
_WIDE_PANEL_SHARE = 0.75


@lru_cache
def gauss(order: int) -> tuple[Floats, Floats]:
    """Points and weights on [0, 1]."""
    points, weights = legendre.leggauss(order)
    return (points + 1) / 2, weights / 2


@lru_cache
def points_and_feed(order: int) -> Floats:
    """Where a current is sampled, as distances from the tip."""
    return np.append(gauss(order)[0], 1.0)


def _interpolation(order: int, at: Floats, derivative: int = 0) -> Floats:
    """The matrix from samples at the Gauss points to values, or slopes, at other points."""
    to_series = np.linalg.inv(legendre.legvander(2 * gauss(order)[0] - 1, order - 1))
    series = legendre.legder(to_series, derivative, scl=2)
    return np.asarray(legendre.legvander(2 * at - 1, len(series) - 1) @ series)


@lru_cache(maxsize=6)
def correlation_rule(order: int) -> Floats:
    """The matrix from products of two currents' samples to their correlation at 2 x order lags,
    followed by the correlation of their slopes."""
    points, weights = gauss(order)
    lag = np.concatenate([points, 1 + points])[:, None, None]
    # I(z) I(z - lag) has corners where either passes the feed: integrate piece by piece.
    corners = np.hstack([lag - 1, np.maximum(lag - 1, 0), np.minimum(lag, 1), np.ones_like(lag)])
    widths = np.diff(corners, axis=1)
    z = (corners[:, :-1] + widths * points).reshape(len(lag), -1)
    dz = (widths * weights).reshape(len(lag), -1, 1)
    rules = []
    for derivative in (0, 1):
        here, there = (
            _interpolation(order, 1 - abs(x), derivative) * np.sign(x)[..., None] ** derivative
            for x in (z, z - lag[:, 0])
        )
        rules.append((here * dz).transpose(0, 2, 1) @ there)
    return np.concatenate(rules).reshape(-1, order * order).T.copy()


@lru_cache(maxsize=64)
def lag_rule(order: int, depth: int, least_points: int) -> tuple[Floats, Floats]:
    """Lags at which to evaluate the kernel, and the matrix from those values to the weights of
    the correlation's samples. Panels shrink by fours toward the kernel's peak, to 4**-depth."""
    edges = [0.0, *(4.0**-level for level in range(depth, -1, -1)), 2.0]
    lags, rows = [], []
    for start, end in pairwise(edges):
        # Wide panels need more points, to follow the oscillation.
        points, weights = gauss(
            least_points + math.floor(order * (end - start) * _WIDE_PANEL_SHARE)
        )
        lag = start + (end - start) * points
        half = int(start)
        row = np.zeros((len(lag), 2, order))
        row[:, half] = _interpolation(order, lag - half) * ((end - start) * weights)[:, None]
        lags.append(lag)
        rows.append(row.reshape(len(lag), -1))
    return np.concatenate(lags), np.concatenate(rows)
