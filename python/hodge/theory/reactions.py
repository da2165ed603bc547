"""The reactions between trial currents on parallel wires whose centres lie in one plane.

    M_mn = j 30 k double integral of [f_m f_n - f_m' f_n' / k**2] exp(-j k R) / R dz dz'

R**2 = (z - z')**2 + rho**2, where rho is the radius on one wire and else the distance between
the axes. The currents are even, so each half-wire meets the other's near half and its far half.
"""

import math

import numpy as np
from numpy.typing import NDArray

from ..numeric import Complexes, Floats, batches
from . import peak
from .correlation import gauss
from .series import Series

# Gauss's rule in sqrt(s) reaches 1e-8 with this many points for each rho in a half-length.
_POINTS_PER_RHO = 5.5
_POINTS_PER_RADIAN = 0.6  # the degree that a wave adds, for each radian of half-length
_LEAST_CLOSE_POINTS = 24
_BOTH_HALVES = 60  # ohms: twice the 30 of the formula, which is 120 pi / (4 pi)

Indices = NDArray[np.intp]


class Wires:
    """Half-lengths h, and the matrix of rho, in any one unit. They serve every frequency."""

    def __init__(self, h: Floats, rho: Floats) -> None:
        self.h, self.rho = h, rho
        self._peaks: dict[tuple[int, float, float, float], Floats] = {}

    def reactions(self, series: Series, k: Floats) -> Complexes:
        """M in ohms, as frequencies x wires x currents x wires x currents.

        `series` is for frequencies x wires, and k is in radians for each unit of length.
        """
        _, wires, currents, _ = series.terms.shape
        found = np.empty((len(k), wires, currents, wires, currents), np.complex128)
        first, second = np.triu_indices(wires)
        longer = np.maximum(self.h[first], self.h[second])
        kh = k.max() * self.h.max()
        full = _close_order(series.degree, kh)
        peaked = _POINTS_PER_RHO * longer / self.rho[first, second] + _POINTS_PER_RADIAN * kh
        plain = np.maximum(2 * np.ceil(peaked / 2), plain_order(series.degree, kh))
        orders = np.where(plain > full, 0, plain).astype(int)  # 0 marks the close pairs
        for order in set(orders.tolist()):
            integrands = series.integrands(order or full)
            pairs = np.flatnonzero(orders == order)
            size = 2 * (order or full) ** 2
            for some in batches(len(pairs), size):
                i, j = first[pairs[some]], second[pairs[some]]
                rule = self._rule(i, j, order or full, close=not order)
                for rows in batches(len(k), size * len(i)):
                    here, there = integrands[:, rows, i], integrands[:, rows, j]
                    block = _blocks(here, there, self.h[i] * self.h[j], k[rows], *rule)
                    found[rows, i, :, j] = block.transpose(1, 0, 2, 3)
                    found[rows, j, :, i] = block.transpose(1, 0, 3, 2)
        # A current that was left out reacts with nothing, and must not make M singular.
        row, wire, current = np.nonzero(~series.terms.any(axis=-1))
        found[row, wire, current, wire, current] = 1
        return found

    def _rule(self, i: Indices, j: Indices, order: int, close: bool) -> tuple[Floats, ...]:
        """R, and the weights of cos kR and of sin kR, as 2 halves x pairs x points x points."""
        u, du = gauss(order)
        z, other = self.h[i, None, None] * (1 - u * u)[:, None], self.h[j, None, None] * (1 - u * u)
        r = np.sqrt(np.array([z - other, z + other]) ** 2 + self.rho[i, j, None, None] ** 2)
        plain = np.outer(du, du) / r
        if not close:
            return r, plain, plain
        shapes = zip(self.h[i].tolist(), self.h[j].tolist(), self.rho[i, j].tolist(), strict=True)
        return r, np.stack([self._peak(order, *shape) for shape in shapes], axis=1), plain

    def _peak(self, order: int, first: float, second: float, rho: float) -> Floats:
        key = (order, first, second, rho)
        if key not in self._peaks:
            self._peaks[key] = peak.weights(*key)
        return self._peaks[key]


def _blocks(
    here: Floats, there: Floats, areas: Floats, k: Floats, r: Floats, *weights: Floats
) -> Complexes:
    """Frequencies x pairs x currents x currents."""
    k = k[:, None, None, None]
    parts = []
    for wave, weight in zip(cos_and_sin(k * r[:, None]), weights, strict=True):
        wave *= weight[:, None]
        near, far = wave
        # A slope changes sign across the feed.
        values = here[0] @ (near + far) @ there[0].swapaxes(-1, -2)
        slopes = here[1] @ (near - far) @ there[1].swapaxes(-1, -2)
        parts.append(_BOTH_HALVES * (k * areas[:, None, None] * values - slopes / k))
    return np.asarray(parts[1] + 1j * parts[0])


def cos_and_sin(angle: Floats) -> tuple[Floats, Floats]:
    """Both from the tangent of half the angle, which costs far less than the two themselves."""
    sin = np.tan(0.5 * angle)
    cos = sin * sin
    cos += 1
    np.divide(2, cos, out=cos)  # 1 + cos
    sin *= cos
    cos -= 1
    return cos, sin


def _close_order(degree: int, kh: float) -> int:
    """The points that interpolate a current times cos kR, rounded up so that few rules are made."""
    return max(4 * math.ceil((degree + _POINTS_PER_RADIAN * kh) / 4 + 1), _LEAST_CLOSE_POINTS)


def plain_order(degree: int, kh: float) -> int:
    """The points that integrate a current times a wave: about half of those that interpolate it."""
    return _close_order(degree, kh) // 2 + 2
