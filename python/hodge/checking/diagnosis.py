"""Which mistake is named, and when one outweighs a right computation that fits too."""

from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from ..engines import words
from ..engines.variables import REACTIONS
from ..numeric import Floats
from ..settings import HEXADECIMAL
from . import search
from .causes import Cause, fixed, likely_causes
from .explanations import Explanations
from .identity import can_hold
from .model import Grid, Weight
from .submission import Stated
from .thresholds import DIGITS_FOR_A_SEARCH, Fit, digits_pinned, fits, size

FAR = 0.03
"""Sound grids differ by less than this share of |Z|."""
# As shares of |Z|: a fitted number that does less, as pi = 3.14159 does, is no mistake; and the
# digits must be enough to show a mistake that does more than the second.
_SLIGHT, _NOT_TO_BE_HIDDEN = 2e-5, 2e-4
# A mistake explains results better if it leaves them this many times nearer. It takes more
# for a number fitted in the integrals, since a quadrature's own error resembles another ratio's.
_BETTER, _BETTER_THAN_A_QUADRATURE = 3, 10
_CAUSES_SHOWN = 3


def objection(fit: Fit, right: Explanations) -> tuple[Cause, bool] | None:
    """A mistake that fits these results too, and whether it fits them better."""
    is_sharp = (size(fit.results.values.slack) < _SLIGHT / 2 * size(fit.expected)).all()
    if right.tolerance is not None or (is_sharp and fit.looseness == 0):
        return None
    grids = dict.fromkeys([fit.computation.grid, right.stated.grid])
    causes = [c for grid in grids for c in likely_causes(fit.results, right.computation(grid))]
    exact = fit.computation.values(fit.results.cards)
    better = ((c, True) for c in causes + _like_a_grid(fit, right) if _is_better(c, fit, exact))
    hidden = ((c, False) for c in causes if _is_hidden(c, fit, exact))
    return next(chain(better, hidden), None)


def beyond_doubt(right: Explanations) -> list[str]:
    """Mistakes in the sums that give many digits exactly, so that no search is needed."""
    results = right.results
    if (
        right.tolerance is None
        and digits_pinned(results, results.values.slack) >= DIGITS_FOR_A_SEARCH
    ):
        causes = likely_causes(results, right.computation(right.stated.grid))
        return _best([cause for cause in causes if cause.fit.looseness == 0], right)
    return []


def in_computation(right: Explanations, grid: Grid | None) -> list[str]:
    """Mistakes in the sums on a grid, or in the integrals."""
    return _best(likely_causes(right.results, right.computation(grid)), right)


def further_afield(right: Explanations) -> list[str]:
    """Settings that are not those stated, or a mistake in hexadecimal or on another grid."""
    return _other_settings(right) or _in_hexadecimal(right) or _on_another_grid(right)


def wrong_reactions(fit: Fit) -> str:
    """For results whose R and X are right: what each wrong reaction is, where that can be told."""
    given, slack = fit.results.values.value[:, 2:].T, fit.results.values.slack[:, 2:].T
    expected, allowed = fit.expected[:, 2:].T, fit.allowed[:, 2:].T
    found: dict[str, list[str]] = {}
    for n in np.flatnonzero((fit.excess[:, 2:] > 1).any(axis=0)):
        factor = np.median((given[n] / expected[n])[np.isfinite(slack[n])])
        guesses: dict[str, Any] = (
            {f"scaled by {factor + 0:.5g}": (n, factor)} if len(fit.results) > 1 else {}
        )
        guesses |= {"negated": (n, -1)}
        guesses |= {f"swapped with {name}": (m, 1) for m, name in enumerate(REACTIONS)}
        fitting = [
            text
            for text, (m, times) in guesses.items()
            if (abs(given[n] - times * expected[m]) <= abs(times) * allowed[m] + slack[n]).all()
        ]
        found.setdefault(["wrong in the rows marked", *fitting][-1], []).append(REACTIONS[n])
    told = "; ".join(f"{', '.join(names)} {what}" for what, names in found.items())
    return f"R and X are right, but not the reactions: {told}."


def _is_better(cause: Cause, fit: Fit, exact: Floats) -> bool:
    mistaken = cause.fit.computation
    # Any quadrature may come within 0.1% of a mistake in the integrals. And a bare factor on them
    # says no more than how far off they are.
    is_bare_factor = cause.has_number and replace(mistaken, z_times=1) == fit.computation
    if not mistaken.grid and (cause.fit.is_loose or is_bare_factor):
        return False
    # A number can be fitted to almost anything in two rows.
    is_slight = (size(cause.fit.expected - exact) < _SLIGHT * size(exact)).all()
    if cause.has_number and (len(fit.results) < 3 or is_slight):
        return False
    is_quadrature = cause.has_number and not mistaken.grid
    return _is_much_nearer(
        cause, fit.expected, _BETTER_THAN_A_QUADRATURE if is_quadrature else _BETTER
    )


def _is_hidden(cause: Cause, fit: Fit, exact: Floats) -> bool:
    """Whether only the lack of digits or rows lets the results pass for right."""
    if cause.fit.is_loose > fit.is_loose or cause.fit.moves_h > fit.moves_h:
        return False
    if cause.fit.computation.grid != fit.computation.grid:  # a search must not excuse a mistake
        is_fitted_weight = cause.has_number and cause.fit.computation.weights  # such as 0.4998
        return bool(fit.computation.grid and not is_fitted_weight)
    effect = cause.fit.expected - (fit.expected if fit.moves_h else exact)
    least = _SLIGHT if cause.fit.is_loose < fit.is_loose else _NOT_TO_BE_HIDDEN
    counts = (abs(effect) > 2 * cause.fit.allowed).any(axis=1)
    counts &= size(effect) > least * size(exact)
    return not cause.has_number and bool(counts.any())


def _like_a_grid(fit: Fit, right: Explanations) -> list[Cause]:
    """An inner loop one short or one long moves Z much as another grid does. So results that only
    come near an unstated grid, or the integrals, are searched for with those mistakes too."""
    if not fit.is_loose or fit.computation.grid == right.stated.grid or not right.may_search():
        return []
    own = right.computation(right.stated.grid)
    mistakes = [replace(own, weights=(Weight("inner", 1, *one),)) for one in ((-1, 0), (1, 1))]
    grids = {search.best_grid(fit.results, one, right.stated, coarse=False) for one in mistakes}
    causes = [c for grid in grids for c in likely_causes(fit.results, right.computation(grid))]
    return [cause for cause in causes if cause.rank == (0, False) and cause.fit.computation.weights]


def _best(causes: list[Cause], right: Explanations) -> list[str]:
    """Those that fit most tightly, if they do much better than no mistake at all."""
    if not causes:
        return []
    best = causes[0]
    unmistaken = right.computation(best.fit.computation.grid).values(best.fit.results.cards)
    if not _is_much_nearer(best, unmistaken):
        return []
    return [cause.text for cause in causes if cause.rank == best.rank][:_CAUSES_SHOWN]


def _is_much_nearer(cause: Cause, values: Floats, times: float = _BETTER) -> bool:
    return replace(cause.fit, expected=values).misfit > times * cause.fit.misfit + 1


def _other_settings(right: Explanations) -> list[str]:
    free = replace(right, stated=Stated(right.stated.current))
    if free.stated != right.stated:
        for fit in filter(
            free.has_digits_for, filter(None, chain(free.on_own_grid(), free.elsewhere()))
        ):
            is_single = fit.is_loose and fit.computation.grid and fit.arithmetic == "ieee64"
            rounded = ", with single precision's rounding" if is_single else ""
            return [f"the results are not what is stated: they fit {fit}{rounded}."]
    return []


def _in_hexadecimal(right: Explanations) -> list[str]:
    """Where the digits show System/360 words, a mistake is allowed that arithmetic's cutting."""
    values, grid = right.results.values, right.stated.grid
    shows = np.median(values.slack[:, :2] / words.last_place(values.value[:, :2], "s360")) < 0.2
    if right.stated.arithmetic in HEXADECIMAL or (shows and can_hold(values, "s360")):
        # Cutting adds up with the number of terms, where rounding partly cancels.
        cutting = replace(right.computation(grid), rounding=max(4, grid.inner / 100))
        return _best(likely_causes(right.results, cutting), right)
    return []


def _on_another_grid(right: Explanations) -> list[str]:
    """A gross mistake that comes near on the thesis's grid is given a search of its own."""
    results, own = right.results.without_reactions(), right.computation(right.stated.grid)
    sample = results.sample(3)
    errors = [(fits(sample, one)[0].errors.max(), text, one) for text, one in fixed(results, own)]
    error, text, mistaken = min(errors, key=lambda one: one[0])
    if right.may_search() and error < FAR < fits(sample, own)[0].errors.max():
        grid = search.best_grid(results, mistaken, right.stated, coarse=False)
        if any(
            map(right.has_digits_for, filter(None, fits(results, search.searched(mistaken, grid))))
        ):
            return [f"on the grid {grid}, {text}"]
    return []
