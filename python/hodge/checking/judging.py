"""The verdict on a table of results. They pass if one computation reproduces every row, and no
mistake does so better, or as well."""

from dataclasses import replace

import numpy as np

from . import diagnosis
from .explanations import Explanations
from .report import Report
from .submission import Stated, Submission
from .thresholds import Fit
from .wording import failed, passed, undecided

_ROWS_FIRST = 8


def judge(results: Submission, stated: Stated, tolerance: float | None) -> Report:
    """The report on a table. Its settings hold the grid or the method alone."""
    right = Explanations(results, stated, tolerance)
    if stated.method not in (None, "trapezoid", "converged"):
        cause = f"the file says that its method is {stated.method}, which is another theory."
        return failed(next(right.elsewhere()).failing(), [cause])
    tried = right.on_own_grid()
    for fit in filter(None, tried):
        return _unless_a_mistake(fit, right) if right.has_digits_for(fit) else undecided(fit)
    if tried and (causes := diagnosis.beyond_doubt(right)):
        return failed(_nearest(tried), causes)
    for fit in right.elsewhere():
        if fit and right.has_digits_for(fit):
            return _unless_a_mistake(fit, right)
        tried.append(fit)
    return _unexplained(tried, right)


def _unless_a_mistake(fit: Fit, right: Explanations) -> Report:
    # A few rows clear most results. An objection must then hold in all.
    objection = diagnosis.objection(fit.sample(_ROWS_FIRST), right)
    whole = fit.sample(len(fit.results))
    if objection and len(fit.results) > _ROWS_FIRST:
        objection = diagnosis.objection(whole, right)
    if not objection:
        return passed(fit, right.was_searched_for(fit), right.tolerance)
    cause, is_better = objection
    if is_better:
        return failed(replace(whole, allowed=cause.fit.allowed), [cause.text])
    return undecided(fit, cause.text)


def _unexplained(tried: list[Fit], right: Explanations) -> Report:
    nearest = _nearest(tried)
    right_z = [fit for fit in tried if (fit.excess[:, :2] <= 1).all()]
    if nearest and not right.was_searched_for(nearest):
        return undecided(nearest)
    if not (right_z and right_z[0].computation.grid == right.stated.grid):
        for grid in (right.stated.grid, None):
            if causes := diagnosis.in_computation(right, grid):
                own = [fit for fit in tried if fit.computation.grid == grid]
                return failed(_nearest(own) if own else nearest.failing(), causes)
        is_near = np.median(nearest.errors) < diagnosis.FAR
        if is_near and not any(
            fit.within.mean() > 0.5 for fit in tried if fit.arithmetic != "ieee64"
        ):
            for fit in filter(right.has_digits_for, filter(None, right.on_hexadecimal_grids())):
                return passed(fit, True, right.tolerance)
    if nearest:
        return undecided(nearest)
    if right_z:
        return failed(right_z[0], [diagnosis.wrong_reactions(right_z[0])])
    return failed(nearest, diagnosis.further_afield(right))


def _nearest(tried: list[Fit]) -> Fit:
    """One that has most rows right comes first. Among those that are far, the first does."""

    def distance(fit: Fit) -> tuple[float, float, bool]:
        right = float(fit.within.mean())
        error = min(float(np.median(fit.errors)), diagnosis.FAR)
        return -right * (right >= 0.5), error, not fit.is_loose

    return min(tried, key=distance)
