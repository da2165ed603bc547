"""A quick model of a rewrite in double precision: its grid, its rounding, and its mistake."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..numeric import Complexes, Floats
from ..settings import CURRENTS, TOPI, Currents
from ..theory import converged, galerkin
from ..theory.currents import trial_currents

# Half a unit in the last place of IEEE single, as a share of the value.
_SINGLE = 2.0**-24
# The loops run this many steps past their ends, with no weight unless a mistake gives one.
_SPARE = 1
# Below this share of their peak, the currents do not reach the feed.
_UNFED = 1e-4
_POINTS_PER_BATCH = 2**18
_quiet_integrals = partial(galerkin.impedance, quiet=True)


class Grid(NamedTuple):
    """The steps are dz' = h/inner and dz = h/outer. Outer need not divide inner."""

    inner: int
    outer: int

    def __str__(self) -> str:
        return f"{self.inner}/{self.outer}"


class Weight(NamedTuple):
    """A wrong weight in the "inner" sum, the "outer" one or the table of each "lag"."""

    loop: str
    side: int
    """Where its steps are counted from: -1 or 1 for a tip, and 0 for the feed or no lag."""
    steps: int
    value: float


@dataclass(frozen=True)
class Computation:
    """The sums on a grid, or with no grid the converged integrals. The defaults are right."""

    current: Currents
    grid: Grid | None
    h_times: float = 1.0
    h_plus: float = 0.0
    ratio_times: float = 1.0
    k_times: float = 1.0
    z_times: complex = 1.0
    conjugate: bool = False
    weights: tuple[Weight, ...] = ()
    rearrange: Callable[..., tuple[Any, ...]] = lambda *reactions: reactions
    """From uu, uv, vu and vv to what equation 4.1 is given in their places."""

    rounding: float = 1.0
    """How many times as much as IEEE single its arithmetic rounds."""

    def values(self, cards: Floats) -> Floats:
        """A row of R and X for each card of k, half-length and ratio. NaN where there is none."""
        return self.evaluate(cards, with_errors=False)[0][:, :2]

    def evaluate(self, cards: Floats, with_errors: bool = True) -> tuple[Floats, Floats]:
        """Rows of R, X and the eight reactions in ohms, and the standard error of each from
        rounding. The integrals give R and X alone."""
        k, h, ratio = (cards * [self.k_times, self.h_times, self.ratio_times]).T
        h = np.where(h + self.h_plus > 0, h + self.h_plus, np.nan)
        found, errors = np.full((2, len(h), 5), complex(np.nan, np.nan))
        if self.grid is None:
            h = h * k / TOPI  # The card's TOPI stands for 2 pi.
            # A length that only a mistake would use must bring no warning.
            integrals = converged.impedance if self.current in CURRENTS else _quiet_integrals
            known = converged.in_range(h, ratio)
            found[known, 0] = integrals(h[known], ratio[known], self.current)
        elif len(trial_currents(self.current)) == 2:
            batch = max(1, _POINTS_PER_BATCH // max(self.grid))
            for rows in (slice(first, first + batch) for first in range(0, len(h), batch)):
                sums = self._sums(self.grid, k[rows], h[rows], ratio[rows])
                found[rows] = sums.with_z(sums.reactions())
                errors[rows] = sums.errors() if with_errors else 0
        found[:, 0] = self.z_times * (found[:, 0].conj() if self.conjugate else found[:, 0])
        errors[:, 0] *= self.z_times
        return found.view(np.float64), self.rounding * abs(errors.view(np.float64))

    def on_every_outer(self, card: Floats, inner: int) -> dict[Grid, complex]:
        """The right Z for one card, on every grid of this inner that an outer from 2 divides."""
        sums = self._sums(Grid(inner, inner), *card[:, None])
        outers = [outer for outer in range(2, inner + 1) if inner % outer == 0]
        found = sums.with_z(np.hstack([sums.reactions(inner // outer) for outer in outers]))
        return {Grid(inner, outer): z for outer, z in zip(outers, found[:, 0], strict=True)}

    def _sums(self, grid: Grid, k: Floats, h: Floats, ratio: Floats) -> "_Sums":
        sources = np.arange(-grid.inner - _SPARE, grid.inner + _SPARE + 1)
        points = np.arange(-_SPARE, grid.outer + _SPARE + 1)
        ohms = 60 / k * h * h / math.prod(grid)  # the listing's FACTOR
        radius, k, h = (x[:, None] for x in (h / ratio, k, h))
        # The axes are the current, the card and the point.
        inside, outside = (
            np.array([one.values(abs(z) * h, h, k) for one in trial_currents(self.current)])
            for z in (sources / grid.inner, points / grid.outer)
        )
        inside = self._weighted("inner", sources, inside, abs(sources) < grid.inner)
        trapezoid = ((points > 0) & (points < grid.outer)) + (points == 0) / 2
        tested = ohms[:, None] * self._weighted("outer", points, outside, trapezoid)

        def kernel(lags: Any) -> Any:
            return self._weighted("lag", lags, _kernel(k, lags * h / grid.inner, radius), 1)

        if grid.inner % grid.outer:
            between = points * grid.inner / grid.outer
            fields = np.stack(
                [(kernel(z - sources) * inside).sum(axis=-1) for z in between], axis=-1
            )
        else:  # One table serves every z, so the inner sums are a convolution.
            at = points * (grid.inner // grid.outer)
            table = kernel(np.arange(at[0] - sources[-1], at[-1] - sources[0] + 1))
            size = 2 ** math.ceil(math.log2(table.shape[1]))
            convolved = np.fft.ifft(np.fft.fft(table, size) * np.fft.fft(inside, size))
            fields = convolved[..., at - at[0] + len(sources) - 1]
        return _Sums(grid, k[:, 0], radius[:, 0], ratio, outside, tested, fields, self.rearrange)

    def _weighted(self, loop: str, points: Any, terms: Any, usual: Any) -> Any:
        weights = usual
        for one in (one for one in self.weights if one.loop == loop):
            at = one.side * (points[-1] - _SPARE) + one.steps
            weights = np.where(points == at, one.value, weights)
        return np.where(weights, weights * terms, 0)  # a current may have no value past the tip


def _kernel(k: Floats, lag: Floats, radius: Floats) -> Complexes:
    """F1 + jF2 of equations 3.15 and 3.16."""
    r = np.hypot(lag, radius)
    cos2 = (lag / r) ** 2
    bend = (3 * cos2 - 1) / (r * r)
    return np.asarray((k * bend + 1j * (k * k * (cos2 - 1) - bend) / r) * np.exp(-1j * k * r))


@dataclass(frozen=True)
class _Sums:
    """The inner sums for some cards, and what follows from them."""

    grid: Grid
    k: Floats
    radius: Floats
    ratio: Floats
    currents: Floats
    weighted_currents: Floats
    fields: Complexes
    """The inner sums, at each z."""
    rearrange: Callable[..., tuple[Any, ...]]

    def reactions(self, stride: int = 1) -> Complexes:
        """uu, uv, vu and vv in ohms, from every z or from every few."""
        at = slice(None) if stride == 1 else slice(_SPARE, None, stride)
        sums = np.einsum("mrz,nrz->mnr", self.fields[..., at], self.weighted_currents[..., at])
        return np.asarray(stride * sums.reshape(4, -1))

    def with_z(self, four: Complexes) -> Complexes:
        """Equation 4.1 with both cross reactions, and then the reactions, on a new last axis."""
        uu, uv, vu, vv = self.rearrange(*four)
        u0, v0 = self.currents[..., _SPARE]
        z = (uv * vu - uu * vv) / (v0 * v0 * uu - u0 * v0 * (uv + vu) + u0 * u0 * vv)
        return np.stack([z, *four], axis=-1)

    def errors(self) -> Complexes:
        """The standard errors in IEEE single, of real and imaginary parts apart."""
        four = self.reactions()
        found = self.with_z(four)
        moved = self.with_z(four[:, None] + np.stack(self._slips(four), axis=1)) - found
        errors = np.linalg.norm(moved.view(np.float64), axis=0).view(np.complex128)
        # Where z is reached by adding steps, a step is off by up to `inner` roundings.
        errors += _SINGLE * self.grid.inner / 4 * abs(found) * (1 + 1j)
        # With no current at the feed, Z is rounding divided by rounding.
        sizes = abs(self.currents).max(axis=0)
        errors[sizes[:, _SPARE] < _UNFED * np.fmax.reduce(sizes, axis=1), 0] = complex(1e200, 1e200)
        return np.asarray(errors)

    def _slips(self, reactions: Complexes) -> list[Complexes]:
        """Independent errors of the four reactions. Most come from the kernel's peak, whose terms
        nearly cancel: they are as large as 1/a**3 in F2, and 2ka times that in F1."""
        (inner, outer), ka = self.grid, self.k * self.radius
        term = _SINGLE * (1 + ka * ka) / self.radius**3 * (np.minimum(1, 2 * ka) + 1j)
        terms = 1 + 2 * inner / self.ratio
        pairs = np.einsum("mrz,nrz->zmnr", np.nan_to_num(self.currents), self.weighted_currents)
        pairs = pairs.reshape(-1, 4, len(ka))
        # A rounded constant moves the terms together. Forming z - z' moves each apart, by up to
        # `ratio` roundings.
        in_kernel = term * np.sqrt(terms**2 + terms * self.ratio**2 / outer / 8) * pairs.sum(axis=0)
        # The additions are a random walk: through the peak for each z, and then in the total.
        in_rows = term * terms**1.5 / 8 * np.linalg.norm(pairs, axis=0)
        in_total = _SINGLE * math.sqrt(inner * outer) / 2 * reactions
        return [in_kernel.real, 1j * in_kernel.imag, *_each_part(in_rows), *_each_part(in_total)]


def _each_part(four: Complexes) -> list[Complexes]:
    """The eight real and imaginary parts, each with the rest set to zero."""
    return [part * only for only in np.eye(4)[..., None] for part in (four.real, 1j * four.imag)]
