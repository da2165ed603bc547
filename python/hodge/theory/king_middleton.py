"""King and Middleton's second-order iteration of Hallen's equation. Lengths are in radians.

The formulas, in docs/method.md, are reconstructed and not copied from King.
"""

import math
from collections.abc import Callable

import numpy as np

from ..formats.progress import Progress
from ..numeric import Complexes, Floats

Current = Callable[[Floats], Floats]

# The tanh-sinh rule ends where its points are 2e-14 from the interval's ends. It has these points
# on a short wire, and four more for each radian of half-length, to follow the waves.
_REACH, _LEAST_POINTS = 3, 41


def impedance(h: Floats, ratio: Floats) -> Complexes:
    """In ohms, for flat arrays of half-lengths in wavelengths and of ratios h/a."""
    found = np.empty(len(h), np.complex128)
    with Progress(len(h)) as progress:
        for position, length in enumerate(math.tau * h):
            found[position] = _Wire(length, length / ratio[position]).impedance()
            progress.advance(1)
    return found


class _Wire:
    def __init__(self, h: float, a: float) -> None:
        self.h, self.a = h, a
        # The tanh-sinh rule on [0, 1]: it crowds toward both ends, where the logarithms are.
        t, step = np.linspace(-_REACH, _REACH, _LEAST_POINTS + 2 * math.ceil(2 * h), retstep=True)
        self.share = 1 / (1 + np.exp(-np.pi * np.sinh(t)))
        self.weights = step * np.pi * np.cosh(t) * self.share * self.share[::-1]

    def impedance(self) -> complex:
        """The ratio of two series in 1/psi, each cut after the second order."""
        h = self.h
        reference = np.array([max(h - np.pi / 2, 0.0)])
        psi = abs(self._t(lambda z: np.sin(h - z), reference)[0]) / math.sin(min(h, np.pi / 2))
        (a_f, b_f), (a_g, b_g) = (self._iterate(f, psi) for f in (np.cos, np.sin))
        orders = [(m, n) for m in range(3) for n in range(3 - m)]
        numerator = sum(b_f[m] / psi**m for m in range(3))
        denominator = sum((a_f[m] * b_g[n] - a_g[m] * b_f[n]) / psi ** (m + n) for m, n in orders)
        return complex(-60j * psi * numerator / denominator)

    def _iterate(self, f: Current, psi: float) -> tuple[list[complex], list[complex]]:
        """A_m and B_m for m = 0, 1 and 2."""
        h = self.h
        at_tip = float(f(np.array(h)))
        z = np.concatenate([[0.0], h * self.share, [h]])
        u0 = f(z) - at_tip
        t0 = self._t(lambda x: f(x) - at_tip, z)
        u1 = psi * u0 - t0 + t0[-1]
        # The second order needs T at the feed and the tip alone, so u1's samples serve.
        inside, dz = z[1:-1], h * self.weights
        t1_feed = u1[0] * 2 * math.asinh(h / self.a)
        t1_feed += 2 * _quotient(u1[1:-1], u1[0], inside) @ dz
        t1_tip = sum(_quotient(u1[1:-1], 0.0, d) for d in (h * self.share[::-1], h + inside)) @ dz
        return (
            [u0[0], u1[0], psi * u1[0] - t1_feed + t1_tip],
            [at_tip, -t0[-1], -t1_tip],
        )

    def _t(self, f: Current, z: Floats) -> Complexes:
        """T[f] at points of [0, h], for an even f given on that half."""
        h, column = self.h, z[:, None]
        total = f(z) * (np.arcsinh((h - z) / self.a) + np.arcsinh((h + z) / self.a)) + 0j
        # From z to the near tip, from z to the feed, and from the feed to the far tip.
        for start, width, direction in ((0.0, h - column, 1), (0.0, column, -1), (column, h, -1)):
            distance = start + width * self.share
            values = f(abs(column + direction * distance))
            total += (_quotient(values, f(column), distance) * width) @ self.weights
        return np.asarray(total)


def _quotient(there: Floats, here: Floats | float, distance: Floats) -> Complexes:
    """The integrand of T. A distance of zero belongs to a piece of no width."""
    return np.asarray((there * np.exp(-1j * distance) - here) / np.where(distance, distance, 1))
