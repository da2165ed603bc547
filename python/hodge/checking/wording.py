"""The report on a table, in words."""

from typing import Any

import numpy as np

from .fit import Fit
from .report import Report, Row, percent

_WORST_SHOWN = 5


def passed(fit: Fit, identical: tuple[str, ...]) -> Report:
    """The report on results that `fit` reproduces, and that these arithmetics give exactly."""
    names = " and ".join(identical)
    if identical and not fit.is_searched:
        summary = f"identical to {names}, to the digits given, in {_rows(fit)}."
        return Report("identical", summary, _settings(fit), len(fit.results), identical)
    verdict, what = "converged", "the same equation, converged"
    if fit.is_searched:
        verdict, what = "grid", "the same equation on another grid"
    elif fit.grid:
        within = "rounding" if fit.stated.tolerance is None else "tolerance"
        verdict, what = "rounding", f"the same sums within {within}"
    near = "identical to" if identical else f"within {percent(fit.errors.max())} of"
    summary = f"{what}: {_rows(fit)} {near} {_name(fit, names)}."
    if fit.is_searched and fit.unexplained > 1:
        summary += " Single precision can blur the grid; --inner and --outer test more."
    return _report(verdict, summary, fit, [], fit.within)


def failed(fit: Fit, causes: list[str], within: Any) -> Report:
    """The report on wrong results, beside the nearest computation. `within` marks right rows."""
    error, wrong = fit.errors[~within].max(initial=0), f"{np.sum(~within)} of {_rows(fit)}"
    off = f"is off by {percent(error)} from" if error < np.inf else "has no value to compare with"
    summary = f"wrong in {wrong}: the worst {off} {_name(fit)}."
    if fit.has_z.all() and not fit:
        summary = f"the reactions are wrong in {wrong}, against {_name(fit)}."
    elif not causes:
        summary += " That is the nearest computation found; --tolerance accepts another quadrature."
    return _report("wrong", summary, fit, causes, within)


def undecided(fit: Fit, mistake: str = "") -> Report:
    """The report on results that `fit` reproduces, as it might if they were wrong."""
    summary = f"too few digits or rows to tell right from wrong: {_name(fit)} would fit, but so "
    summary += f"would this: {mistake}" if mistake else "might a wrong program."
    summary += " Give more digits or more rows, and state the grid."
    return _report("wrong", summary, fit, [], fit.within)


def fault(fit: Fit) -> str:
    """The mistake in a computation, or that it is not what is stated."""
    if (one := fit.computation).mistake:
        return f"on the grid {one.grid}, " * fit.is_searched + one.mistake.format(one.by * one.unit)
    rounded = ", with single precision's rounding" * bool(fit.grid and fit.unexplained > 1)
    return f"the results are not what is stated: they fit {_name(fit)}{rounded}."


def _name(fit: Fit, arithmetic: str = "") -> str:
    sums = f"{arithmetic or fit.arithmetic or 'ieee64'} at {fit.grid}"
    return sums if fit.grid else "the converged integrals"


def _rows(fit: Fit) -> str:
    return f"{len(fit.results)} row{'s' * (len(fit.results) > 1)}"


def _settings(fit: Fit) -> dict[str, Any]:
    return fit.grid._asdict() if fit.grid else {"method": "converged"}


def _report(verdict: str, summary: str, fit: Fit, causes: list[str], within: Any) -> Report:
    given, order = fit.results, np.lexsort((-fit.errors, within))[:_WORST_SHOWN]
    columns = (given.places, given.h.value, *given.values.value.T[:2], *fit.expected.T[:2])
    worst = tuple(map(Row, *(x[order].tolist() for x in (*columns, fit.errors, within))))
    return Report(verdict, summary, _settings(fit), len(given), (), tuple(causes), worst)
