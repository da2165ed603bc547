"""The verdict on a table of results: the nearest reference, and whether every row is near it."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ...settings import ARITHMETICS, HEXADECIMAL, Settings
from . import thresholds
from .causes import likely_causes
from .identity import is_identical
from .report import Report, Row, percent
from .submission import Submission, as_complex, shares

_THESIS_GRIDS = (
    *((100, 100), (200, 100), (400, 100), (500, 50), (500, 100), (1000, 100)),
    *((2000, 100), (2000, 200)),
)
_POPULAR_GRIDS = ((200, 50), (200, 200), (250, 50), (300, 30), (300, 100), (400, 40), (1000, 50))
# A row is out of line if it is this many times further off than three rows in four.
_OUTLIER = 8
# Rows this near a System/360 reference do not cut differently, so none is allowed to.
_ALL_BUT_IDENTICAL = 0.01
# Past this share of |Z| no reference is nearer than another, and the first is shown.
_FAR = 0.03
_WORST_SHOWN = 5


@dataclass(frozen=True)
class _Reference:
    verdict: str
    """What results near it are."""
    settings: Settings

    def values(self, results: Submission) -> Floats:
        if self.verdict == "converged":
            return results.integrals(self.settings.current)
        sums = results.sums(self.settings)
        job = results.job_lengths(self.settings)
        if self.settings.arithmetic in HEXADECIMAL and np.isfinite(job).all():
            # H1's last bits move a System/360 result much, so try them as the job leaves them.
            in_job = results.sums(self.settings, job)
            nearer = shares(results.z, as_complex(in_job)) < shares(results.z, as_complex(sums))
            sums = np.where(nearer[:, None], in_job, sums)
        # The bare reactions scale with the grid, so they compare on the same grid alone.
        return sums[:, : None if self.verdict == "rounding" else 2]

    def __str__(self) -> str:
        if self.verdict == "converged":
            return "the converged integrals"
        return f"{self.settings.arithmetic} at {self.settings.inner}/{self.settings.outer}"


class _Comparison:
    """Results beside the nearest of some references."""

    def __init__(
        self, results: Submission, references: list[_Reference], tolerance: float | None
    ) -> None:
        sample = results.sample(5)
        self.results = results

        def distance(reference: _Reference) -> float:
            errors = shares(sample.z, as_complex(reference.values(sample)))
            return min(float(np.median(errors)), _FAR)

        self.reference = min(references, key=distance)
        self.expected = self.reference.values(results)
        self.errors = shares(results.z, as_complex(self.expected))
        self.outliers = np.zeros(len(results), bool)
        if tolerance is None:
            self._hold_to_rounding()
        else:
            slack = np.hypot(*results.values.slack[:, :2].T) / abs(as_complex(self.expected))
            self.within = self.errors <= tolerance + slack
            self.rounding = tolerance

    def _hold_to_rounding(self) -> None:
        settings = self.reference.settings
        allowed = thresholds.single_rounding(self.results, settings)[:, : self.expected.shape[1]]
        noise = np.hypot(*(allowed + self._slack())[:, :2].T) / abs(as_complex(self.expected))
        self.rounding = float(np.median(noise))
        excess = self.excess(allowed)
        if settings.arithmetic in HEXADECIMAL and _usual(excess) > _ALL_BUT_IDENTICAL:
            cutting = thresholds.hexadecimal_rounding(self.results, settings)
            excess = self.excess(allowed + cutting[:, : allowed.shape[1]])
        self.outliers = excess > max(1.0, _OUTLIER * _usual(excess))
        self.within = excess <= 1

    def _slack(self) -> Floats:
        return self.results.values.slack[:, : self.expected.shape[1]]

    def excess(self, allowed: Floats) -> Floats:
        """Each row's largest difference, as a multiple of what is allowed."""
        difference = abs(self.results.values.value[:, : allowed.shape[1]] - self.expected)
        return np.asarray(
            np.nan_to_num(difference / (allowed + self._slack()), nan=1e300).max(axis=1)
        )

    def worst(self, within: NDArray[np.bool_]) -> tuple[Row, ...]:
        order = np.lexsort((-self.errors, within))[:_WORST_SHOWN]
        shown = self.results[order]
        columns = (
            *(shown.places, shown.h.value, *shown.values.value[:, :2].T),
            *(*self.expected[order, :2].T, self.errors[order], within[order]),
        )
        return tuple(map(Row, *(column.tolist() for column in columns)))


def judge(
    results: Submission, settings: Settings, arithmetic: str | None, tolerance: float | None
) -> Report:
    """With an arithmetic given, the sums are compared in that one alone."""
    ratios = np.unique(results.ratio.value)
    stated: dict[str, Any] = {"current": settings.current, "inner": settings.inner}
    stated |= {"outer": settings.outer}
    stated["ratio"] = float(f"{ratios[0]:.7g}") if len(ratios) == 1 else "by row"
    if tolerance is not None:
        stated["tolerance"] = tolerance
    rows = f"{len(results)} row{'s' * (len(results) > 1)}"

    def report(verdict: str, summary: str, **details: Any) -> Report:
        return Report(verdict, summary, stated, len(results), **details)

    candidates = [replace(settings, arithmetic=name) for name in ARITHMETICS]
    candidates = [one for one in candidates if arithmetic in (None, one.arithmetic)]
    if same := tuple(one.arithmetic for one in candidates if is_identical(results, one)):
        summary = f"identical to {' and '.join(same)}, to the digits given, in {rows}."
        return report("identical", summary, arithmetics=same)

    own = [_Reference("rounding", one) for one in reversed(candidates)]
    nearest = same_grid = _Comparison(results, own, tolerance)
    if not nearest.within.all():
        nearest = _Comparison(results, own + _elsewhere(settings), tolerance)
    reference, within = nearest.reference, nearest.within
    if within.all():
        what = {
            "rounding": f"the same sums within {'rounding' if tolerance is None else 'tolerance'}",
            "grid": "the same equation on another grid",
            "converged": "the same equation, converged",
        }[reference.verdict]
        summary = f"{what}: {rows} within {percent(nearest.errors.max())} of {reference}."
        return report(reference.verdict, summary, worst=nearest.worst(within))

    causes = likely_causes(results, settings, nearest.rounding)
    # Where most rows are a known reference's, the others have no grid to excuse them.
    known = within.mean() >= 0.5 and (reference.verdict == "rounding" or nearest.outliers.any())
    if tolerance is None and not causes and not known:
        nearest = _Comparison(results, [_Reference("converged", _double(settings))], 0.0)
        reference = nearest.reference
        within = nearest.excess(thresholds.grid_error(results, settings)) <= 1
        if within.all():
            summary = (
                f"the same equation on another grid, as far as results can show: {rows} within "
                f"{percent(nearest.errors.max())} of {reference}, like the thesis's own grids. "
                "Give --inner and --outer for a sharper test."
            )
            return report("grid", summary, worst=nearest.worst(within))
    elif not known:
        nearest, reference, within = same_grid, same_grid.reference, same_grid.within
    if (
        known
        and nearest.errors[~within].max() < nearest.rounding
        and results.values.value.shape[1] > 2
    ):
        causes += ("R and X are close in the rows marked; look at their eight reactions.",)
    summary = (
        f"wrong in {np.count_nonzero(~within)} of {rows}: the worst is off by "
        f"{percent(nearest.errors[~within].max())} from {reference}."
    )
    if not causes and not known:
        summary += " If the results are from another grid, give --inner and --outer."
    return report("wrong", summary, causes=causes, worst=nearest.worst(within))


def _usual(excess: Floats) -> float:
    return float(np.quantile(excess, 0.75, method="lower"))


def _double(settings: Settings) -> Settings:
    return replace(settings, arithmetic="ieee64")


def _elsewhere(settings: Settings) -> list[_Reference]:
    return [_Reference("converged", _double(settings))] + [
        _Reference("grid", replace(settings, arithmetic=name, inner=inner, outer=outer))
        for name, grids in (("ieee64", _THESIS_GRIDS + _POPULAR_GRIDS), ("s360", _THESIS_GRIDS))
        for inner, outer in grids
        if (inner, outer) != (settings.inner, settings.outer)
    ]
