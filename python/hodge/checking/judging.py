"""The verdict on a table. Right computations and faulty ones are held against the results alike,
and the one that explains them in the fewest digits decides."""

import numpy as np

from .explanations import explanations
from .fit import FAR, FAULT, Fit
from .mistakes import wrong_reactions
from .model import Computation
from .report import Report
from .submission import Stated, Submission
from .wording import failed, fault, passed, undecided

# Results that are wrong by this share must not pass by luck more than once in 10**this.
COARSE, ENOUGH_DIGITS = 0.01, 4
_NOT_TO_BE_HIDDEN = 3e-4  # The digits must show a usual mistake that moves Z by this share.
_ROWS_SEARCHED, _CAUSES_SHOWN = 22, 3


def judge(results: Submission, stated: Stated) -> Report:
    """The report on a table. Its settings hold the grid or the method alone."""
    if stated.method not in (None, "trapezoid", "converged"):
        fit = Fit(results, stated, Computation(stated.current, None))
        cause = f"the file says that its method is {stated.method}, which is another theory."
        return failed(fit, [cause], fit.within & False)
    fits = explanations(results.sample(_ROWS_SEARCHED), stated)
    right = [fit for fit in fits if fit.is_right]
    best = min(right, key=_remoteness).on(results)
    is_forgiven = best and stated.tolerance is not None
    faulty = [fit for fit in fits if fit and not fit.is_right and not is_forgiven]
    better = [fit for fit in faulty if fit.cost < min(right[0].cost, faulty[0].cost + 1)]
    if causes := [fit for fit in better if fit.on(results)][:_CAUSES_SHOWN]:
        best = min(right, key=lambda x: (x.grid != causes[0].grid, _remoteness(x))).on(results)
        within = best.errors <= causes[0].on(results).errors if best else best.within
        return failed(best, list(dict.fromkeys(map(fault, causes))), within)
    if not best:
        return failed(best, [wrong_reactions(best)] if best.has_z.all() else [], best.within)
    # A mistake that fits as well loses by its price alone, which proves nothing.
    for rival in (fit for fit in faulty if fit.cost - FAULT < best.cost + 0.5):
        if rival.computation.effect(rival.results.cards) > _NOT_TO_BE_HIDDEN:
            return undecided(best, fault(rival))
    coarse = max(COARSE, 10 * (stated.tolerance or 0)) * np.hypot(*results.values.value.T[:2])
    odds = coarse / best.slack.T[:2]
    needed = max(ENOUGH_DIGITS, best.cost + ENOUGH_DIGITS * best.is_searched)
    if np.log10(odds[odds > 1]).sum() < needed:
        return undecided(best)
    same = [fit.on(results) for fit in right if fit.identical and fit.grid == best.grid]
    return passed(best, tuple(dict.fromkeys(fit.arithmetic for fit in same if fit.identical)))


def _remoteness(fit: Fit) -> tuple[bool, float, float]:
    """Those that have most rows right tie, and so keep their order. Of far ones, the plainest."""
    if fit.has_z.mean() > 0.5:
        return not fit, 0, 0
    return True, min(float(np.median(fit.errors)), FAR), fit.price + bool(fit.arithmetic) / 2
