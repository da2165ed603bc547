"""What a rewrite computes, in double precision: on any grid, and with any mistake in it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from ..numeric import Complexes, Floats
from ..settings import CURRENTS, TOPI, Currents
from ..theory import converged, galerkin
from ..theory.currents import describe, trial_currents
from .reading import Given

NUDGE = 1e-6  # of a number, to find a slope
_SINGLE = 2.0**-24  # half a unit in the last place of IEEE single, as a share
Weights = tuple[tuple[str, int, int, float], ...]
"""Each is a loop, a place (-1 or 1 for a tip, 0 for the feed), steps from it, and a weight."""


class Grid(NamedTuple):
    """The steps are dz' = h/inner and dz = h/outer. Outer need not divide inner."""

    inner: int
    outer: int

    @property
    def divides(self) -> bool:
        """Whether outer divides inner, as the listing needs."""
        return self.inner % self.outer == 0

    def __str__(self) -> str:
        return f"{self.inner}/{self.outer}"


def oddness(inner: Any, outer: Any) -> Any:
    """The digits that name a grid, but for zeros at the end; more if outer does not divide."""
    places = [(n >= 10**p) * 1 - (n % 10 ** (p + 1) == 0) for n in (inner, outer) for p in range(5)]
    return sum(places) + 1.5 * (inner % outer != 0)


@dataclass(frozen=True)
class Computation:
    """The sums on a grid, or with no grid the converged integrals. The defaults are right."""

    current: Currents
    grid: Grid | None
    mistake: str = ""
    """In words. {} stands for `by` times `unit`."""
    scaled: tuple[str, ...] = ()
    """Which of k, h, ratio, z and the feed's weight are multiplied by `by`."""
    by: Any = 1.0
    unit: float = 1.0
    guesses: tuple[float, ...] = ()
    """If there are any, `by` is to be fitted, from the best of these."""
    shift: float = 0.0
    conjugate: bool = False
    weights: Weights = ()
    rearrange: Callable[..., tuple[Any, ...]] = lambda *reactions: reactions
    known: dict[Any, Any] = field(default_factory=dict, compare=False, repr=False)
    """Sums already done, shared with the computations that are made from this one."""

    def values(self, cards: Floats, width: int = 2) -> tuple[Floats, Floats]:
        """For each card of k, h and ratio, the first `width` of R, X and the eight reactions in
        ohms, or NaN. And the standard error of each in IEEE single."""
        cards = cards * [self._times("k"), self._times("h"), self._times("ratio")]
        cards[:, 1] = np.where(cards[:, 1] + self.shift > 0, cards[:, 1] + self.shift, np.nan)
        found = self._solved(self.grid, cards) if self.grid else self._integrals(cards, width > 2)
        z = found[..., 0]
        found[..., 0] = self._times("z") * (z.conj() if self.conjugate else z)
        parts = found.view(np.float64)[..., :width]
        return parts[0], np.linalg.norm(parts - parts[0], axis=0)

    def beside(self, cards: Floats, given: Given) -> Floats:
        """Values to compare with those given, their slopes in log h, and their standard errors.
        The reactions are the listing's bare sums, unless those given are nearer as ohms."""
        values, errors = self.values(cards, given.value.shape[1])
        slopes = (self.values(cards * [1, 1 + NUDGE, 1], given.value.shape[1])[0] - values) / NUDGE
        found = np.array([values, slopes, errors])
        if self.grid:
            k, h, _ = cards.T[..., None]
            bare = k * math.prod(self.grid) / (60 * h * h)  # over the listing's FACTOR
            votes = (abs(given.value / values) > np.sqrt(bare))[:, 2:][given.slack[:, 2:] < np.inf]
            found[..., 2:] *= bare if 2 * votes.sum() >= votes.size else 1
        return found

    def effect(self, cards: Floats) -> float:
        """The most that its mistake moves Z, as a share."""
        right = Computation(self.current, self.grid, known=self.known).values(cards)[0]
        return float(share(self.values(cards)[0], right).max())

    @property
    def gain(self) -> float:
        """The size of the constant factor that its mistake puts on Z."""
        return float(abs(self._times("z")))

    def _times(self, name: str) -> Any:
        return self.by if name in self.scaled else 1.0

    def _integrals(self, cards: Floats, with_reactions: bool) -> Complexes:
        found = np.full((1, len(cards), 5), complex(np.nan, np.nan))
        h, ratio = cards[:, 1] * cards[:, 0] / TOPI, cards[:, 2]  # TOPI stands for 2 pi
        if with_reactions:  # Steps of a twentieth of the radius are as good as the limit.
            steps = 2 ** int(np.clip(np.log2(40 * ratio.max()), 12, 18))
            found[0] = self._solved(Grid(steps, steps), cards)[0]
        at = converged.in_range(h, ratio)
        if self.current in CURRENTS:  # These have a quicker way.
            found[0, at, 0] = converged.impedance(h[at], ratio[at], self.current)
        else:  # A length that only a mistake would use must bring no warning.
            found[0, at, 0] = galerkin.impedance(h[at], ratio[at], self.current, quiet=True)
        return found

    def _solved(self, grid: Grid, cards: Floats) -> Complexes:
        """Z by equation 4.1 with both cross reactions, and the four; for each slip and card."""
        weights = (("outer", 0, 0, self._times("feed") / 2), *self.weights)
        sums = partial(_sums, self.current, grid, weights)
        known = self.known.setdefault((describe(self.current), grid, weights), cache(sums))
        *four, u0, v0 = np.array([known(*card) for card in cards.tolist()]).T
        uu, uv, vu, vv = self.rearrange(*four)
        z = (uv * vu - uu * vv) / (v0 * v0 * uu - u0 * v0 * (uv + vu) + u0 * u0 * vv)
        return np.ascontiguousarray(np.stack([z, *four], axis=-1))


def share(values: Floats, of: Floats) -> Floats:
    """Each row's distance between two impedances, as a share of the second. NaN is infinite."""
    found = np.hypot(*(values[:, :2] - of[:, :2]).T) / np.hypot(*of.T[:2])
    return np.where(np.isnan(found), np.inf, found)


def is_unfed(current: Currents, cards: Floats) -> Any:
    """Marks the cards at which no current reaches the feed, where Z is rounding over rounding."""
    k, h, _ = cards.T
    sizes = np.abs([one.values(np.outer(range(7), h / 7), h, k) for one in trial_currents(current)])
    return sizes[:, 0].max(axis=0) < 1e-4 * sizes.max(axis=(0, 1))


def _sums(current: Currents, grid: Grid, wrong: Weights, k: float, h: float, ratio: float) -> Any:
    """A row of uu, uv, vu, vv and the currents at the feed; and another for each slip."""
    (inner, outer), a = grid, np.float64(h) / ratio
    # Each loop runs a step past its ends, with no weight unless a mistake gives it one.
    i, j = np.arange(-inner - 1, inner + 2), np.arange(-1, outer + 2)
    lags = np.arange(-inner - inner // outer - 2, 2 * inner + inner // outer + 2)
    weights = {"inner": 1.0 * (abs(i) < inner), "outer": 1.0 * (j > 0) * (j < outer)}
    weights["lag"] = np.ones(len(lags))
    for loop, place, steps, weight in wrong:
        index = {"inner": i, "outer": j, "lag": lags}[loop]
        weights[loop][index == place * (index[-1] - 1) + steps] = weight
    z = h * np.append(abs(i) / inner, abs(j) / outer)
    pair = np.array([one.values(z, h, k) for one in trial_currents(current)])
    pair[~np.isfinite(pair)] = 0  # A current may have no value past the tip.
    sources, points = pair[:, : len(i)], pair[:, len(i) :]
    # The inner sums are a convolution, for all the points that lie alike between sources.
    size = 2 ** len(lags).bit_length()
    spectrum = np.fft.fft(weights["inner"] * sources, size)
    whole, parts = np.divmod(j * inner, outer)
    fields = np.empty(points.shape, complex)
    for part in set(parts.tolist()):
        table = weights["lag"] * _kernel(k, (lags + part / outer) * h / inner, a)
        convolved = np.fft.ifft(spectrum * np.fft.fft(table, size))
        fields[:, parts == part] = convolved[:, whole[parts == part] - i[0] - lags[0]]
    tested = 60 / k * h * h / (inner * outer) * weights["outer"] * points
    four = (fields @ tested.T).ravel()
    four = four + _slips(four, (points[:, None] * tested).reshape(4, -1), grid, k, a, ratio)
    return np.hstack([four, np.broadcast_to(points[:, 1], (len(four), 2))])


def _kernel(k: float, lag: Floats, radius: float) -> Complexes:
    """F1 + jF2 of equations 3.15 and 3.16."""
    r = np.sqrt(lag * lag + radius * radius)
    cos2 = (lag / r) ** 2
    bend = (3 * cos2 - 1) / (r * r)
    return np.asarray((k * bend + 1j * (k * k * (cos2 - 1) - bend) / r) * np.exp(-1j * k * r))


def _slips(four: Complexes, overlaps: Floats, grid: Grid, k: float, a: float, ratio: float) -> Any:
    """No change to the four reactions, and then each independent error of IEEE single. Most come
    from the kernel's peak, where terms of 1/a**3 in F2, and 2ka times that in F1, nearly cancel."""
    term = _SINGLE * (1 + (k * a) ** 2) / a**3 * (min(1, 2 * k * a) + 1j)
    terms = 1 + 2 * grid.inner / ratio
    # A rounded constant moves the terms together; forming z - z' moves each by `ratio` roundings.
    apart = terms * ratio**2 / grid.outer / (8 if grid.divides else 1)
    in_kernel = term * math.sqrt(terms**2 + apart) * overlaps.sum(axis=1)
    # The additions are a random walk: through the peak for each z, and then in the total.
    in_rows = term * terms**1.5 / 8 * np.linalg.norm(overlaps, axis=1)
    pairs = math.prod(grid)
    lost = min(3, math.hypot(1, pairs / 6e4))  # A long running total loses its small terms too.
    in_total = _SINGLE * math.sqrt(pairs) / 2 * lost * four
    # Where z is reached by adding steps, a step is off by up to `inner` roundings.
    in_steps = _SINGLE * grid.inner / 3 * np.array([four, 1j * four])
    slips = np.vstack([in_kernel, np.diag(in_rows), np.diag(in_total)])
    return np.vstack([0 * four, slips.real, 1j * slips.imag, in_steps])
