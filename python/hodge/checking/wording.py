"""The report on a table, in words."""

import numpy as np

from .report import Report, Row, percent
from .thresholds import Fit

_WORST_SHOWN = 5


def passed(fit: Fit, is_searched: bool, tolerance: float | None) -> Report:
    """The report on results that `fit` reproduces."""
    rows, grid = _rows(fit), fit.computation.grid
    settings = grid._asdict() if grid else {"method": "converged"}
    if fit.identical and not is_searched:
        summary = f"identical to {' and '.join(fit.identical)}, to the digits given, in {rows}."
        return Report("identical", summary, settings, len(fit.results), fit.identical)
    within = "tolerance" if tolerance is not None else "rounding"
    verdict, what = "rounding", f"the same sums within {within}"
    if is_searched:
        verdict, what = "grid", "the same equation on another grid"
    elif not grid:
        verdict, what = "converged", "the same equation, converged"
    near = "identical to" if fit.identical else f"within {percent(_largest_error(fit))} of"
    summary = f"{what}: {rows} {near} {fit}."
    if is_searched and fit.is_loose:
        summary += " Single precision can blur the grid; --inner and --outer test more."
    return Report(verdict, summary, settings, len(fit.results), worst=_worst(fit))


def failed(nearest: Fit, causes: list[str]) -> Report:
    """The report on results that no computation reproduces."""
    error = _largest_error(nearest)
    off = (
        f"is off by {percent(error)} from" if np.isfinite(error) else "has no value to compare with"
    )
    wrong = np.count_nonzero(~nearest.within)
    summary = f"wrong in {wrong} of {_rows(nearest)}: the worst {off} {nearest}."
    if (nearest.excess[:, :2] <= 1).all():
        summary = f"the reactions are wrong in {wrong} of {_rows(nearest)}, against {nearest}."
    elif not causes:
        summary += " That is the nearest computation found; --tolerance accepts another quadrature."
    return _wrong(nearest, summary, tuple(causes))


def undecided(fit: Fit, mistake: str = "") -> Report:
    """The report on results that `fit` reproduces, as it might if they were wrong."""
    summary = f"too few digits or rows to tell right from wrong: {fit} would fit, but so " + (
        f"would this: {mistake}" if mistake else "might a wrong program."
    )
    return _wrong(fit, summary + " Give more digits or more rows, and state the grid.", ())


def _wrong(fit: Fit, summary: str, causes: tuple[str, ...]) -> Report:
    grid = fit.computation.grid
    settings = grid._asdict() if grid else {"method": "converged"}
    return Report("wrong", summary, settings, len(fit.results), (), causes, _worst(fit))


def _rows(fit: Fit) -> str:
    return f"{len(fit.results)} row{'s' * (len(fit.results) > 1)}"


def _largest_error(fit: Fit) -> float:
    """Among the wrong rows, if there are any."""
    return float(fit.errors[bool(fit) | ~fit.within].max())


def _worst(fit: Fit) -> tuple[Row, ...]:
    order = np.lexsort((-fit.errors, fit.within))[:_WORST_SHOWN]
    shown = fit.results[order]
    columns = (
        *(shown.places, shown.h.value, *shown.values.value[:, :2].T),
        *(*fit.expected[order, :2].T, fit.errors[order], fit.within[order]),
    )
    return tuple(map(Row, *(column.tolist() for column in columns)))
