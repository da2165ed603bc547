"""The computations that results may honestly be, as far as the stated settings leave them open."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..numeric import Floats
from ..settings import ARITHMETICS, HEXADECIMAL, Settings
from ..theory.currents import trial_currents
from . import search
from .identity import can_hold, machine_values
from .model import Computation, Grid
from .submission import Stated, Submission
from .thresholds import (
    COARSE,
    DIGITS_FOR_A_SEARCH,
    ENOUGH_DIGITS,
    Fit,
    digits_pinned,
    evenly,
    fits,
    size,
    tolerating,
)

_HEXADECIMAL_GRIDS_TRIED = 12
# At a job's longest length s370 is this near s360, as a share of |Z|.
_ONE_HALVE = 1e-5


@dataclass(frozen=True)
class Explanations:
    """Each is computed only when it is asked for."""

    results: Submission
    stated: Stated
    tolerance: float | None

    def on_own_grid(self) -> list[Fit]:
        """The sums on the stated grid, or on the thesis's."""
        return self._on(self.stated.grid) if self._may_be_sums() else []

    def elsewhere(self) -> Iterator[Fit]:
        """The integrals, and the sums on the nearest grid: tight fits before loose ones."""
        stated = self.stated
        limits = []
        if not stated.are_sums:
            limits = self._allowing(fits(self.results, self.computation(None)))
        yield from limits[:1]
        found = []
        if self.may_search():
            found = self._on(search.best_grid(self.results, self.computation(stated.grid), stated))
        yield from sorted(limits[1:] + found, key=lambda fit: fit.looseness)

    def computation(self, grid: Grid | None) -> Computation:
        """The right sums on a grid, or the integrals."""
        right = Computation(self.stated.current, grid)
        return right if grid in (None, self.stated.grid) else search.searched(right, grid)

    def may_search(self) -> bool:
        """Whether the results may be sums, on a grid that is not stated in full."""
        return self._may_be_sums() and not (self.stated.inner and self.stated.outer)

    def was_searched_for(self, fit: Fit) -> bool:
        """Whether its grid is neither stated nor the thesis's."""
        return fit.computation.grid not in (None, self.stated.grid)

    def has_digits_for(self, fit: Fit) -> bool:
        """Whether wrong results could hardly have fitted so by luck."""
        if self.was_searched_for(fit):
            return digits_pinned(fit.results, fit.room) >= DIGITS_FOR_A_SEARCH
        coarse = max(COARSE, 10 * (self.tolerance or 0))
        written = digits_pinned(fit.results, fit.results.values.slack, coarse)
        return written >= ENOUGH_DIGITS and digits_pinned(fit.results, fit.room, coarse) > 0

    def on_hexadecimal_grids(self) -> Iterator[Fit]:
        """System/360 sums on an unstated grid, which the model alone cannot find."""
        if not (self.may_search() and set(self._arithmetics()) & set(HEXADECIMAL)):
            return
        row = self.results[self.results.h.value.argsort()[-1:]]
        grids = search.hexadecimal_grids(self.results, self.computation(None), self.stated)
        for grid in grids[:_HEXADECIMAL_GRIDS_TRIED]:
            values = machine_values(row, self._settings(HEXADECIMAL[0], grid))
            if size(values - row.values.value) < _ONE_HALVE * size(values) + size(row.values.slack):
                yield from self._on(grid)

    def _may_be_sums(self) -> bool:
        is_pair = len(trial_currents(self.stated.current)) == 2
        return is_pair and self.stated.method in (None, "trapezoid")

    def _arithmetics(self) -> list[str]:
        if self.stated.arithmetic:
            return [self.stated.arithmetic]
        return [x for x in ARITHMETICS if self.tolerance or can_hold(self.results.values, x)]

    def _settings(self, arithmetic: str, grid: Grid) -> Settings:
        return Settings(self.stated.current, arithmetic, inner=grid.inner, outer=grid.outer)

    def _on(self, grid: Grid) -> list[Fit]:
        results, arithmetic = self.results, self.stated.arithmetic
        models = fits(results, self.computation(grid))
        names = [] if grid.inner % grid.outer else self._arithmetics()
        machines = {name: machine_values(results, self._settings(name, grid)) for name in names}
        if same := tuple(x for x in names if results.values.equals(machines[x]).all()):
            return [replace(models[0], expected=results.values.value, identical=same)]
        found = models[:: 2 if arithmetic == "ieee64" else 1]
        if arithmetic in HEXADECIMAL:
            found = [] if names else [models[0].failing()]
        found += [_hexadecimal(models[1], x, machines[x]) for x in names if x in HEXADECIMAL]
        return self._allowing(found)

    def _allowing(self, found: list[Fit]) -> list[Fit]:
        return found if self.tolerance is None else [tolerating(f, self.tolerance) for f in found]


def _hexadecimal(single: Fit, name: str, values: Floats) -> Fit:
    """A rewrite that cuts is allowed twice single's rounding about the engine's values, if it is
    twice as near to those as to the sums in double."""
    cut = replace(single, arithmetic=name, expected=values, allowed=2 * single.allowed)
    if 2 * np.median(cut.errors) > np.median(single.errors):
        return cut.failing()
    return evenly(cut, single.allowed / 2)
