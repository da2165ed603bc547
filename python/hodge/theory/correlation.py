"""Quadrature rules for the converged integrals, in units of the half-length.

A trial current is known by its samples at `order` Gauss points between the tip and the feed.
The correlation of two currents is smooth for lags in [0, 1] and in [1, 2], so it too is known by
its samples. Both rules depend on no length, and are made once.
"""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

from ..numeric import Floats, batches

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


@lru_cache
def _to_series(order: int) -> Floats:
    """From samples to the Legendre series of their polynomial, and to that of its slope."""
    values = np.linalg.inv(legendre.legvander(2 * gauss(order)[0] - 1, order - 1))
    slopes = np.vstack([legendre.legder(values, scl=2), np.zeros(order)])
    return np.array([values, slopes])


def _interpolation(order: int, at: Floats) -> Floats:
    """The matrices from samples at the Gauss points to values, and to slopes, at other points."""
    found = legendre.legvander(2 * at.ravel() - 1, order - 1) @ _to_series(order)
    return np.asarray(found.reshape(2, *at.shape, order))


def correlations(currents: Callable[[Floats], Floats], count: int, order: int) -> Floats:
    """For each pair of currents, their correlation at 2 x order lags, and then their slopes'.

    `currents` gives values and slopes at distances s from the tip, as 2 x lags x points x `count`.
    The result is 2 x lags x `count` x `count`.
    """
    points, weights = gauss(order)
    lags = np.concatenate([points, 1 + points])[:, None]

    def integral(here: Floats, there: Floats, width: Floats) -> Floats:
        return np.asarray((here * (width * weights)[..., None]).swapaxes(-1, -2) @ there)

    # I(z) I(z - lag) has corners where either passes the feed, so the sides are taken apart.
    parts = []
    for some in batches(len(lags), 2 * order * count):
        # On opposite sides s + s' = 2 - lag, so the points of one are the other's in reverse.
        lag = lags[some]
        width = 1 - abs(1 - lag)
        here = currents(np.maximum(1 - lag, 0) + width * points)
        found = integral(here, here[:, :, ::-1], width)
        found[1] *= -1  # a slope changes sign across the feed
        # On one side s' = s + lag. The other side gives the same with the two currents exchanged.
        lag = lag[lag[:, 0] < 1]
        s = (1 - lag) * points
        one_side = integral(currents(s), currents(s + lag), 1 - lag)
        found[:, : len(lag)] += one_side + one_side.swapaxes(-1, -2)
        parts.append(found)
    return np.concatenate(parts, axis=1)


@lru_cache
def correlation_rule(order: int) -> Floats:
    """The matrix from products of two currents' samples to their `correlations`."""
    found = correlations(partial(_interpolation, order), order, order)
    return found.reshape(-1, order * order).T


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
        row[:, half] = _interpolation(order, lag - half)[0] * ((end - start) * weights)[:, None]
        lags.append(lag)
        rows.append(row.reshape(len(lag), -1))
    return np.concatenate(lags), np.concatenate(rows)
