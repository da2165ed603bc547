"""The search for what results may be, from the likeliest computations to the least likely."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain, compress

import numpy as np
from numpy.linalg import norm
from numpy.typing import NDArray

from ..numeric import Floats
from ..settings import ARITHMETICS, INNER, OUTER
from ..theory.currents import trial_currents
from . import search
from .fit import CONVERGED, FAR, FAULT, Fit
from .identity import machine_values
from .mistakes import mistakes
from .model import Computation, Grid, share
from .submission import Stated, Submission, can_hold

# As shares of |Z|: a fitted number that does less than the first, as pi = 3.14159 does, is no
# mistake; and luck gives no digits as fine as the second.
_SLIGHT, _SHARP = 2e-5, 1e-6
# How many rows a descent uses, and how many of the likeliest are then tried in full.
_ROWS, _GRIDS, _MISTAKES = 4, 4, 8
_ON_AN_ENGINE = {"s360": 200, "ieee32": 20}
_MOST_PAIRS_RUN = 2e7  # inner times outer, for all those together
# With fewer steps than this to a radius the error is not smooth, so a descent needs a near start.
_STEPS_TO_A_RADIUS, _MOST_COARSE = 4, 700
_PLAIN = 3.5  # the price of a grid such as 200/30


def explanations(results: Submission, stated: Stated) -> list[Fit]:
    """Right and faulty computations beside the results, the cheapest first."""
    found = _Search(results, stated)
    steps = [found.own_sums, found.own_mistakes, found.other_grids]
    steps += [found.engines_grids, found.coarse_grids, found.other_mistakes]
    for number, step in enumerate(steps if found.own.grid else steps[:2]):
        step()
        if found.is_settled(has_searched=number >= 2):
            break
    return found.fits


class _Search:
    def __init__(self, results: Submission, stated: Stated) -> None:
        self.results, self.stated, self.fits = results, stated, list[Fit]()
        is_pair = len(trial_currents(stated.current)) == 2
        self.own = Computation(stated.current, stated.grid if is_pair else None)
        self.limit, self.thesis = (replace(self.own, grid=x) for x in (None, Grid(INNER, OUTER)))
        held = [x for x in ARITHMETICS if stated.tolerance or can_hold(results.values, x)]
        self.arithmetics = [x for x in ARITHMETICS if x in held or x == stated.arithmetic]
        self.few = results.without_reactions().sample(_ROWS)
        self.longest = results[results.h.value.argsort()[-1:]]
        self.near = near = Fit(self.few, replace(stated, tolerance=None), self.own)
        self.sizes = norm(self.few.values.value, axis=1, keepdims=True)
        self.room = (near.allowed + near.slack) * self.sizes / norm(near.expected, axis=1)[:, None]

    def is_settled(self, has_searched: bool) -> bool:
        """Whether no later step could find a cheaper fit, or one as likely."""
        best, right = self.fits[0], next(fit for fit in self.fits if fit.is_right)
        is_exact = best.unexplained < 1
        is_sharp = (self.few.values.slack < _SHARP * self.sizes).all()
        is_clear = best.is_right or best.cost + 2 * FAULT < right.cost
        is_plain = has_searched and is_clear and not best.is_searched and (best.grid or is_exact)
        return bool(best.has_z.all() and (is_plain or (is_exact and is_sharp)))

    def own_sums(self) -> None:
        self._add_right([self.own])
        if self.own.grid and not self._passes():
            self._add_right([self.limit])

    def own_mistakes(self) -> None:
        self._add_mistaken([self.own])

    def other_grids(self, *starts: Computation) -> None:
        """k is left free on the way, or its last digits would hide those of a fine grid."""
        free = [replace(one, scaled=("k",), guesses=(1.0,)) for one in (self.thesis, *starts)]
        found = search.nearest(self._off, free, self._pool, _GRIDS)
        first, *rest = (replace(self.own, grid=one.grid) for one in found)
        self._add_right(chain([first], filter(self._holds_a_few, rest)))

    def engines_grids(self) -> None:
        """An arithmetic's own error can outweigh the grid's, so many grids are run on one row."""
        for name in (x for x in _ON_AN_ENGINE if x in self.arithmetics):
            is_near = any(np.median(fit.errors) < FAR for fit in self.fits if fit.is_right)
            if is_near and not self.fits[0].identical:
                cutting = machine_values(self.few, self.thesis, name)
                cutting -= self.thesis.values(self.few.cards)[0]
                off = partial(self._off, cutting=cutting * (name == "s360"))
                ones = search.nearest(off, [self.thesis], self._quick, _ON_AN_ENGINE[name])
                pairs = np.cumsum([np.prod(one.grid or 0) for one in ones])
                distance = partial(self._distance, arithmetic=name)
                best = min(compress(ones, pairs < _MOST_PAIRS_RUN), key=distance)
                given = self.longest.values
                if distance(best) < _SLIGHT + norm(given.slack[0, :2]) / norm(given.value[0, :2]):
                    self._add_right([best])

    def coarse_grids(self) -> None:
        """There inner matters most, so it is found first."""
        if not self._passes():
            inner, outer, price = self._pool.T
            is_coarse = inner < min(_MOST_COARSE, _STEPS_TO_A_RADIUS * self.longest.ratio.value[0])
            first = self._nearest_of(is_coarse & ((inner == outer) | (price <= _PLAIN)))
            is_likely = np.isin(inner, [one.grid.inner for one in first if one.grid])
            starts = self._nearest_of(is_likely & search.is_quick(inner, outer))
            self._add_right([min([self.thesis, *first, *starts], key=lambda x: norm(self._off(x)))])
            self.other_grids(*starts)

    def other_mistakes(self) -> None:
        """In the integrals, and on any grid. The best must beat the right sums on its grid too."""
        if self.fits[0] and not self.fits[0].is_right and not self.fits[0].is_searched:
            return
        self._add_mistaken([self.limit])
        nearest = search.nearest(self._off, [self.thesis], self._quick)
        self._add_mistaken([self.thesis, *nearest], self._quick)
        self._add_right([replace(self.own, grid=self.fits[0].grid)])

    def _add_right(self, ones: Iterable[Computation]) -> None:
        """In turn, until one needs no rival; and then the best grid in each arithmetic."""
        fits = list[Fit]()
        for one in ones:
            fits.append(fit := Fit(self.results, self.stated, one))
            if fit and fit.is_right and (not fit.price or fit.unexplained < 1):
                break
        best = min(fits, key=lambda fit: (not fit.grid, not fit, fit.cost))
        if best.grid and (not best.is_searched or search.is_quick(*best.grid)):
            fits += (Fit(self.results, self.stated, best.computation, x) for x in self.arithmetics)
        # Unless it gives every digit, ieee32 is no nearer than any other rewrite in single.
        self._add([fit for fit in fits if fit.identical or fit.arithmetic != "ieee32"])

    def _add_mistaken(self, rights: list[Computation], pool: Floats | None = None) -> None:
        found = []
        for starts in zip(*(mistakes(one, self.results) for one in rights), strict=True):
            is_fixed = pool is None and not starts[0].guesses
            (one,) = starts if is_fixed else search.nearest(self._off, starts, pool)
            one = search.shortened(self._off, one) if one.guesses else one
            # A bare factor on the integrals says no more than how far off they are.
            least = CONVERGED if one.scaled == ("z",) and not one.grid else _SLIGHT
            if not one.guesses or one.effect(self.few.cards) > least:
                found.append(one)
        found.sort(key=lambda one: search.score(FAULT * bool(one.guesses), self._off(one)))
        likely = filter(self._holds_a_few, found[:_MISTAKES])
        self._add([Fit(self.results.without_reactions(), self.stated, one) for one in likely])

    def _passes(self) -> bool:
        return any(fit and fit.is_right for fit in self.fits)

    def _holds_a_few(self, one: Computation) -> bool:
        return bool(Fit(self.few, self.stated, one))

    def _add(self, fits: list[Fit]) -> None:
        self.fits = sorted(self.fits + fits, key=lambda fit: (round(fit.cost, 1), fit.misfit))

    def _off(self, one: Computation, cutting: Floats | float = 0) -> Floats:
        """A few rows' differences, as multiples of their rounding. Cutting grows with inner."""
        values = one.values(self.few.cards)[0] + cutting * (one.grid or [0])[0] / INNER
        found = (self.few.values.value - self.near.moved(values)) / self.room
        return np.where(self.room < np.inf, np.fmax(np.fmin(found, 1e9), -1e9), 0).ravel()

    def _distance(self, one: Computation, arithmetic: str = "") -> float:
        row = self.longest
        values = machine_values(row, one, arithmetic) if arithmetic else one.values(row.cards)[0]
        return float(share(values, row.values.value)[0])

    def _nearest_of(self, marked: NDArray[np.bool_]) -> list[Computation]:
        ones = (search.on(self.own, row) for row in self._pool[marked])
        return sorted(ones, key=self._distance)[:_GRIDS]

    @cached_property
    def _pool(self) -> Floats:
        """Every grid, priced for what is stated, and for bare reactions, which grow with it."""
        (inner, outer, price), given = search.every_grid().T, self.results.values
        price = price + FAULT * ~self.stated.has_steps(inner, outer)
        own = self.thesis.beside(self.results.cards, given)[0]
        grown = (given.value / own)[:, 2:][given.slack[:, 2:] < np.inf]
        if grown.size and abs(np.median(grown) - 1) > FAR:
            missed = abs(inner * outer / (INNER * OUTER * np.median(grown)) - 1)
            price += FAULT * np.log10(1 + 1000 * np.fmin(missed, 0.1))
        return np.column_stack([inner, outer, price])

    @cached_property
    def _quick(self) -> Floats:
        return np.asarray(self._pool[search.is_quick(*self._pool.T[:2])])
