"""Least squares on a few rows: which mistakes come nearest the results, and with what number."""

from collections.abc import Callable

import numpy as np
from numpy.linalg import norm

from ..numeric import Floats
from .comparison import CONVERGED, to_the_digits, within_rounding
from .evidence import MUCH_CLOSER
from .mistakes import Mistake, WrongNumber, listed_mistakes, wrong_numbers
from .model import Program
from .submission import Submission

PENALTY_PER_DIGIT = 2.0
"""A number or a grid with one more significant digit must fit this many times closer."""

_MOST_DIGITS = 8  # of a fitted number; k itself is known no better
_MOST_ITERATIONS = 10
_NUDGE = 1e-6  # of a number, for a finite difference
_NEGLIGIBLE = 2e-5  # of |Z|. A number that does less is no mistake: pi = 3.14159, but not 3.1416.
_MARGIN = 3  # A screening test must not be stricter than the full comparison that follows it.
_NO_VALUE = 1e12  # the residual of a NaN


class Residuals:
    """R and X of a few rows, less a program's, in units of what rounding allows them."""

    def __init__(self, results: Submission, right: Program) -> None:
        self.sample = results.without_reactions().sample()
        self.right = right
        self._base = base = within_rounding(to_the_digits(self.sample, right))
        # Results of another size, as from a wrong factor, have rounding of that size.
        sizes = norm(self.sample.values.value, axis=1) / norm(base.computed, axis=1)
        self._units = base.resolution + base.allowance * np.nan_to_num(sizes[:, None], nan=1.0)
        self.floor = float(norm(np.nan_to_num(base.resolution / self._units)))
        """The size of the residuals that the digits given cannot show."""

    def __call__(self, program: Program, bias: Floats | float = 0.0) -> Floats:
        """As one vector. The bias is added to the program's values."""
        found = self.sample.values.value - program.values(self.sample.cards) - bias
        found = np.nan_to_num(found / self._units, nan=_NO_VALUE).clip(-_NO_VALUE, _NO_VALUE)
        # An h that was rounded for printing explains some of the residual along its slope.
        slopes = np.nan_to_num(self._base.slopes / self._units)
        shift = np.nan_to_num((found * slopes).sum(axis=1) / (slopes * slopes).sum(axis=1))
        shift = shift.clip(-self.sample.h_rounding, self.sample.h_rounding)
        found -= shift[:, np.newaxis] * slopes
        return np.asarray(found[self._base.counted].ravel())

    def misfit(self, program: Program) -> float:
        """The size of the residuals, but no less than the digits given can show."""
        return float(np.hypot(norm(self(program)), self.floor))

    def may_be_exact(self, misfit: float) -> bool:
        """Whether a program with that misfit may give every digit."""
        return misfit <= _MARGIN * self.floor

    def effect(self, program: Program) -> float:
        """The most by which a program's Z differs from the right one's, as a fraction."""
        changes = program.values(self.sample.cards) - self._base.computed
        return float(self._base.relative(changes)[self._base.counted].max(initial=0))


def nearest_mistakes(results: Submission, residuals: Residuals) -> list[Mistake]:
    """The mistakes that may give every digit, or that come far nearer than the right program.

    The likeliest comes first.
    """
    right = residuals.right
    found = list(listed_mistakes(right, results))
    for wrong_number in wrong_numbers(right, results):
        mistake = _fitted(wrong_number, residuals)
        # A bare factor on the integrals says no more than how far off they are.
        is_bare_factor = mistake.program.z_factor != 1 and mistake.program.k_factor == 1
        least = CONVERGED if is_bare_factor and not right.grid else _NEGLIGIBLE
        if residuals.effect(mistake.program) > least:
            found.append(mistake)

    far_nearer = residuals.misfit(right) * _MARGIN / MUCH_CLOSER
    ranked = []
    for mistake in found:
        misfit = residuals.misfit(mistake.program)
        if misfit < far_nearer or residuals.may_be_exact(misfit):
            digits = np.log10(mistake.alternatives)
            ranked.append((misfit * PENALTY_PER_DIGIT**digits, mistake))
    return [mistake for _, mistake in sorted(ranked, key=lambda pair: pair[0])]


def _fitted(wrong: WrongNumber, residuals: Residuals) -> Mistake:
    """The mistake with the shortest number that fits about as well as the best."""

    def of(number: float) -> Floats:
        return residuals(wrong.program(number))

    best = _gauss_newton(of, min(wrong.guesses, key=lambda number: float(norm(of(number)))))
    digits = np.arange(1, _MOST_DIGITS + 1)
    rounded = np.array([float(f"{best:.{n}g}") for n in digits])
    predicted = of(best) + np.outer(rounded - best, _derivative(of, best))
    penalised = np.hypot(norm(predicted, axis=1), residuals.floor) * PENALTY_PER_DIGIT**digits
    choice = penalised.argmin()
    number = float(rounded[choice])
    return Mistake(wrong.text(number), wrong.program(number), 10.0 ** digits[choice])


def _gauss_newton(residuals: Callable[[float], Floats], number: float) -> float:
    for _ in range(_MOST_ITERATIONS):
        here, slope = residuals(number), _derivative(residuals, number)
        step = float(-(here @ slope) / (slope @ slope))
        if not abs(step) > _NUDGE * abs(number):  # converged, or NaN
            return float(number + np.nan_to_num(step))
        # The full step may overshoot, as to a ratio below zero.
        steps = (step, step / 4, step / 16)
        better = next((x for x in steps if norm(residuals(number + x)) < norm(here)), None)
        if better is None:
            break
        number += better
    return float(number)


def _derivative(residuals: Callable[[float], Floats], number: float) -> Floats:
    nudge = _NUDGE * (number or 1)
    return (residuals(number + nudge) - residuals(number)) / nudge
