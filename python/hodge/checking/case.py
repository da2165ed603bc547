"""One table of results, held against the right program: on the grid, and in the limit.

"The grid" is the stated one, or else the thesis's. Each computation is done when it is first
asked for, and a costly one on a few rows before all of them. An *engine* is hodge's own run of the
listing, in one of the four arithmetics.
"""

from dataclasses import replace
from functools import cached_property

from ..settings import ARITHMETICS, HEXADECIMAL
from ..theory.currents import trial_currents
from . import rounding
from .comparison import Comparison, to_the_bits, to_the_digits, within_rounding, within_tolerance
from .grids import grids_as_round_as, is_quick
from .machines import could_be_in, machine_values, seem_to_be_in
from .model import Grid, Program
from .submission import Stated, Submission

_ENGINE_SAMPLE_ROWS = 2


class Case:
    """The results, what is stated about them, and their comparisons.

    A list of comparisons is empty where there is nothing to compare with. The sums, for one, need
    exactly two trial currents.
    """

    def __init__(self, results: Submission, stated: Stated) -> None:
        self.results, self.stated = results, stated
        self.has_sums = len(trial_currents(stated.current)) == 2
        self._sums = Program(stated.current, stated.grid)
        self._sample = results.sample().without_reactions()
        self._on_engines: dict[Grid, list[Comparison]] = {}

    def program(self, grid: Grid | None) -> Program:
        """The right program on any grid. With None, it computes the integrals."""
        return replace(self._sums, grid=grid)

    # The comparisons.

    @cached_property
    def in_double(self) -> list[Comparison]:
        """The sums on the grid, to the digits given."""
        return [to_the_digits(self.results, self._sums)] if self.has_sums else []

    @property
    def on_engines(self) -> list[Comparison]:
        """The sums on the grid, from each engine that may have given the results."""
        return self.engines_on(self.stated.grid) if self.has_sums else []

    def engines_on(self, grid: Grid) -> list[Comparison]:
        """The same on any grid."""
        if grid not in self._on_engines:
            can_run = grid.divides and (grid == self.stated.grid or is_quick(*grid))
            self._on_engines[grid] = [
                to_the_bits(self.results, self.program(grid), arithmetic)
                for arithmetic in ARITHMETICS
                if can_run and self._is_worth_running(grid, arithmetic)
            ]
        return self._on_engines[grid]

    @cached_property
    def within_rounding(self) -> list[Comparison]:
        """The sums on the grid, within rounding or the tolerance, the nearest first."""
        engines = [one for one in self.on_engines if one.arithmetic != "ieee64"]
        # If an arithmetic gives most values to their last digit, the results are that one's.
        # Another arithmetic's rounding must not excuse the rest.
        matching = [x for x in self.in_double + engines if x.agrees_mostly and self.allows(x)]
        to_the_last_bit = [one for one in matching if self._digits_show(one.arithmetic)]
        hexadecimal = [one for one in engines if one.arithmetic in HEXADECIMAL]
        widened = map(self.widened, to_the_last_bit or matching or self.in_double + hexadecimal)
        return sorted(widened, key=lambda one: one.median_error)

    @cached_property
    def integrals(self) -> Comparison:
        """The converged integrals, to the digits given."""
        return to_the_digits(self.results, self.program(None))

    @cached_property
    def integrals_if_near(self) -> list[Comparison]:
        """The same, unless a few rows show that they cannot fit."""
        return [self.integrals] if self.may_fit(self.program(None)) else []

    @cached_property
    def as_stated(self) -> Comparison:
        """The computation that the results claim to be, within rounding or the tolerance."""
        if not self.has_sums or self.stated.method not in (None, "trapezoid"):
            return self.widened(self.integrals)
        if self.stated.arithmetic in HEXADECIMAL and self.stated.grid.divides:
            return self.widened(next(filter(self.allows, self.on_engines)))
        return self.widened(self.in_double[0])

    def widened(self, exact: Comparison) -> Comparison:
        """The comparison with the user's tolerance, or else with the allowance for rounding."""
        if self.stated.tolerance is None:
            return within_rounding(exact)
        return within_tolerance(exact, self.stated.tolerance)

    # What passes.

    def passes(self, one: Comparison) -> bool:
        """Whether a computation reproduces every value, and agrees with the stated settings."""
        return bool(one) and self.allows(one)

    def allows(self, one: Comparison) -> bool:
        """Whether a computation agrees with the stated settings."""
        stated = self.stated
        if not one.grid:
            return not stated.are_sums
        if stated.method == "converged" or not stated.has_steps(*one.grid):
            return False
        if stated.arithmetic == "ieee64":  # That forbids single precision's allowance.
            return one.arithmetic == "ieee64" and one.level != "rounding"
        if stated.arithmetic == "ieee32" and one.arithmetic == "ieee64":
            return one.level != "bits"  # Single precision is held against double's values.
        return stated.arithmetic in (None, one.arithmetic)

    def alternatives_to(self, one: Comparison) -> int:
        """How many computations like this one the results could have been held against."""
        return grids_as_round_as(one.grid) if one.grid and one.grid != self.stated.grid else 1

    # Which computations are worth doing.

    def may_fit(self, program: Program) -> bool:
        """Whether a few impedances are within rounding, or within the tolerance."""
        exact = to_the_digits(self._sample, program)
        return bool(within_rounding(exact, self.roundoff) or self.widened(exact))

    @cached_property
    def seems_hexadecimal(self) -> bool:
        """Whether System/360 arithmetic is stated, or shows in the digits."""
        return self.stated.arithmetic in HEXADECIMAL or self._digits_show("s360")

    @property
    def roundoff(self) -> float:
        """The unit roundoff to allow, when the results are held against double precision."""
        return rounding.HEXADECIMAL if self.seems_hexadecimal else rounding.SINGLE

    def _digits_show(self, arithmetic: str) -> bool:
        return arithmetic != "ieee64" and seem_to_be_in(self.results.values, arithmetic)

    def _is_worth_running(self, grid: Grid, arithmetic: str) -> bool:
        if arithmetic == self.stated.arithmetic:
            return True
        is_possible = could_be_in(self.results.values, arithmetic)
        if arithmetic == "s360" and grid == self.stated.grid:
            # Truncation biases every sum, so double precision cannot stand in for this one.
            return is_possible or self.stated.tolerance is not None
        if not is_possible:
            return False
        # Every row is run only if half of the values in a few rows match to the bit.
        rows = self.results.sample(_ENGINE_SAMPLE_ROWS)
        equal = rows.values.equals(machine_values(rows, self.program(grid), arithmetic))
        return bool(equal[rows.is_given].mean() >= 0.5)
