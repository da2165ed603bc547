"""How near to a computation results must be, and how many digits they need."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..numeric import Floats
from .model import Computation, Grid
from .submission import Submission

# Doubt about k and h, as shares. The card's TOPI is 5e-8 short of 2 pi, and after 22 additions
# the System/360's H1 is 1.2e-6 short of 1.1.
_DOUBLE_DOUBT, _SINGLE_DOUBT = 1e-7, 2e-6
_STANDARD_ERRORS = 5
_DOUBLE_OVER_SINGLE = 2.0**-29
# As shares of |Z|: what a very good quadrature reaches, and what counts as converged.
_WELL_CONVERGED, _CONVERGED = 3e-5, 1e-3
# A short dipole's R is lost in |Z|, so a converged one is held to this share of itself too.
_OWN_SIZE = 0.1
# Z is stationary and the reactions are not, so they are allowed this many times as much.
_REACTIONS_LOOSER = 10
# Among this many rows or more, one is out of line at this many times the median.
_ROWS_TO_COMPARE, _OUT_OF_LINE = 5, 30
# Results that are wrong by this share must not pass by luck more than once in 10**this.
COARSE, ENOUGH_DIGITS = 0.01, 4
# A search can tell about a thousand grids apart, and so must be paid for with three digits more.
DIGITS_FOR_A_SEARCH = ENOUGH_DIGITS + 3
_NUDGE = 1e-5


@dataclass(frozen=True)
class Fit:
    """Results beside one computation's values, with what its rounding allows for each."""

    results: Submission
    computation: Computation
    expected: Floats
    allowed: Floats
    looseness: int = 0
    """Its place among `fits`."""
    arithmetic: str = "ieee64"
    """That of the expected values."""
    identical: tuple[str, ...] = ()
    """The arithmetics that give every digit."""

    @property
    def is_loose(self) -> bool:
        """Whether it allows single precision's rounding, or for the integrals 0.1%."""
        return self.looseness % 2 == 1

    @property
    def moves_h(self) -> bool:
        """Whether it takes the half-lengths as rounded for show."""
        return self.looseness >= 2

    @property
    def room(self) -> Floats:
        """What rounding and the digits given allow together."""
        return self.allowed + self.results.values.slack

    @property
    def excess(self) -> Floats:
        """Each value's difference, as a multiple of its room. Two that have no value agree."""
        given = self.results.values.value
        excess = np.nan_to_num(abs(given - self.expected) / self.room, nan=1e100, posinf=1e100)
        return np.where(np.isnan(given) & np.isnan(self.expected), 0.0, excess)

    @property
    def within(self) -> NDArray[np.bool_]:
        """Whether each row is reproduced."""
        return np.asarray((self.excess <= 1).all(axis=1))

    @property
    def errors(self) -> Floats:
        """Each row's distance as a share of |Z|; infinite where either has no value."""
        distance = size(self.results.values.value - self.expected) / size(self.expected)
        return np.nan_to_num(distance, nan=np.inf, posinf=np.inf)

    @property
    def misfit(self) -> float:
        """The length of all the excesses of R and X."""
        return float(np.linalg.norm(self.excess[:, :2]))

    def failing(self) -> "Fit":
        """The same values, with no row reproduced."""
        return replace(self, allowed=self.allowed * np.nan)

    def sample(self, size: int) -> "Fit":
        """R and X alone, in at most `size` evenly spaced rows."""
        rows = self.results.spaced(size)
        expected, allowed = self.expected[rows, :2], self.allowed[rows, :2]
        results = self.results[rows].without_reactions()
        return replace(self, results=results, expected=expected, allowed=allowed)

    def __bool__(self) -> bool:
        return bool(self.within.all())

    def __str__(self) -> str:
        grid = self.computation.grid
        return (
            f"{' and '.join(self.identical) or self.arithmetic} at {grid}"
            if grid
            else "the converged integrals"
        )


def fits(results: Submission, computation: Computation) -> list[Fit]:
    """From tight to loose: in double, in single, and then each with h as rounded for show.

    For the integrals, a very good quadrature and 0.1% stand in place of the two precisions.
    """
    cards = np.vstack([results.cards, results.cards * [1, 1 + _NUDGE, 1]])
    values, errors = computation.evaluate(cards)
    if results.values.value.shape[1] == 2:
        values, errors = values[:, :2], errors[:, :2]
    elif computation.grid:
        values, errors = (x * _units(results, computation.grid, values) for x in (values, errors))
    else:  # Steps of a twentieth of the radius are as good as the limit.
        steps = 2 ** int(np.clip(np.log2(40 * results.ratio.value.max()), 12, 18))
        fine = replace(computation, grid=Grid(steps, steps))
        values[:, 2:] = fine.evaluate(cards, with_errors=False)[0][:, 2:]
    expected, nudged = np.split(values, 2)
    slope = (nudged - expected) / _NUDGE
    if computation.grid:
        noise = _STANDARD_ERRORS * errors[: len(results)]
        noise[:, 2:] *= _REACTIONS_LOOSER
        doubt = abs(slope) + share_of(expected, 1.0)
        tight = _DOUBLE_DOUBT * doubt + _DOUBLE_OVER_SINGLE * noise
        loose = _SINGLE_DOUBT * abs(slope) + noise
    else:
        tight, loose = (share_of(expected, share) for share in (_WELL_CONVERGED, _CONVERGED))
        loose[:, :2] = _along(
            results.values.value - expected, _CONVERGED * size(results.values.value)
        )
        loose[:, 0] = np.minimum(loose[:, 0], _OWN_SIZE * abs(expected[:, 0]))
    typed = [Fit(results, computation, expected, *pair) for pair in ((tight, 0), (loose, 1))]
    if computation.grid:
        typed[1] = evenly(typed[1], tight * _SINGLE_DOUBT / _DOUBLE_DOUBT)
    return typed + [_with_rounded_lengths(fit, slope) for fit in typed]


def widest_room(results: Submission, computation: Computation) -> Floats:
    """The room in single precision, with that for rounded lengths."""
    _, typed, _, rounded = fits(results, computation)
    return np.asarray(rounded.room + abs(rounded.expected - typed.expected))


def evenly(fit: Fit, least: Floats) -> Fit:
    """Rounding does not spare most rows and strike one, so allow only what most bear out."""
    if len(fit.results) < _ROWS_TO_COMPARE:
        return fit
    used = (abs(fit.results.values.value - fit.expected) + fit.results.values.slack) / fit.allowed
    usual = np.median(np.nan_to_num(used[:, :2].max(axis=1), nan=1))
    return replace(fit, allowed=np.maximum(fit.allowed * min(1, _OUT_OF_LINE * usual), least))


def tolerating(fit: Fit, tolerance: float) -> Fit:
    """The fit, with the user's share of |Z| in place of rounding."""
    allowed = share_of(fit.expected, tolerance)
    allowed[:, :2] = _along(fit.results.values.value - fit.expected, allowed[:, 0])
    return replace(fit, allowed=allowed)


def size(values: Floats) -> Floats:
    """|Z| for each row."""
    return np.asarray(np.hypot(values[:, 0], values[:, 1]))


def share_of(values: Floats, share: float) -> Floats:
    """For R and X that share of |Z|, and for the reactions a looser one of the largest."""
    largest = abs(values[:, 2:]).max(axis=1, initial=0) * _REACTIONS_LOOSER
    return share * np.where(np.arange(values.shape[1]) < 2, size(values)[:, None], largest[:, None])


def digits_pinned(results: Submission, room: Floats, coarse: float = COARSE) -> float:
    """Results that are wrong by `coarse` of |Z| fall within the room once in 10**this."""
    odds = coarse * size(results.values.value)[:, None] / room[:, :2]
    return float(np.log10(odds[odds > 1]).sum())


def feasible(difference: Floats, room: Floats, slope: Floats) -> tuple[Floats, Floats]:
    """The least and most t, along the last axis, that keep difference - t slope within room."""
    ends = np.array([difference - room, difference + room]) / slope
    return np.fmax.reduce(ends.min(axis=0), axis=-1), np.fmin.reduce(ends.max(axis=0), axis=-1)


def _along(difference: Floats, radius: Floats) -> Floats:
    """A distance in the complex plane, shared between R and X as their differences are."""
    angle = np.nan_to_num(np.arctan2(difference[:, 1], difference[:, 0]))
    return np.asarray(radius[:, None] * abs(np.column_stack([np.cos(angle), np.sin(angle)])))


def _units(results: Submission, grid: Grid, in_ohms: Floats) -> Floats:
    """What turns the reactions into the listing's bare sums, unless they are nearer as ohms."""
    k, h, _ = results.cards.T
    bare = (k * grid.inner * grid.outer / (60 * h * h))[:, None]
    times = abs(results.values.value / in_ohms[: len(results)])[:, 2:] / np.sqrt(bare)
    are_ohms = np.sum((times > 0) & (times < 1)) > np.sum(times > 1)
    return np.tile(np.where((np.arange(10) < 2) | are_ohms, 1.0, bare), (2, 1))


def _with_rounded_lengths(fit: Fit, slope: Floats) -> Fit:
    """Each h moves within its last digit, unless the lengths look typed: even steps, or short."""
    h = fit.results.h
    steps = np.diff(np.unique(h.value))
    multiples = steps / steps.min(initial=np.inf)
    even = np.allclose(multiples, np.round(multiples), atol=1e-6, rtol=0)
    most = np.where(h.slack > (1e-5 if even else 1e-3), 0.0, h.slack / h.value)
    # The slope itself changes by as much as it is, over about a fiftieth of a wavelength.
    bend = most**2 * np.maximum(1, h.value / 0.02)
    allowed = fit.allowed + bend[:, None] * share_of(slope, 1.0)
    fit = replace(fit, allowed=allowed, looseness=fit.looseness + 2)
    shift = np.mean(feasible(fit.results.values.value - fit.expected, fit.room, slope), axis=0)
    shift = np.clip(np.nan_to_num(shift), -most, most)
    return replace(fit, expected=fit.expected + np.nan_to_num(shift[:, None] * slope))
