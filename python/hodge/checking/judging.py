"""The verdict on a table of results: the nearest reference, and whether every row is near it."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..numeric import Floats, as_complex
from ..settings import ARITHMETICS, HEXADECIMAL, Settings
from . import thresholds
from .causes import likely_causes
from .identity import is_identical
from .report import Report, Row, percent
from .submission import Submission, shares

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

    def is_mostly_right(self) -> bool:
        """Where most rows are a known reference's, the others have no grid to excuse them."""
        known = self.reference.verdict == "rounding" or self.outliers.any()
        return bool(known and self.within.mean() >= 0.5)

    def largest_error(self) -> float:
        """Among the wrong rows, if there are any."""
        return float(self.errors[self.within.all() | ~self.within].max())

    def worst(self) -> tuple[Row, ...]:
        order = np.lexsort((-self.errors, self.within))[:_WORST_SHOWN]
        shown = self.results[order]
        columns = (
            *(shown.places, shown.h.value, *shown.values.value[:, :2].T),
            *(*self.expected[order, :2].T, self.errors[order], self.within[order]),
        )
        return tuple(map(Row, *(column.tolist() for column in columns)))


def judge(
    results: Submission, settings: Settings, arithmetic: str | None, tolerance: float | None
) -> Report:
    """With an arithmetic given, the sums are compared in that one alone."""
    ratios = np.unique(results.ratio.value)
    stated: dict[str, Any] = {"current": settings.current, "inner": settings.inner}
    stated["outer"] = settings.outer
    stated["ratio"] = float(f"{ratios[0]:.7g}") if len(ratios) == 1 else "by row"
    if tolerance is not None:
        stated["tolerance"] = tolerance

    names = [arithmetic] if arithmetic else list(ARITHMETICS)
    if same := [
        name for name in names if is_identical(results, replace(settings, arithmetic=name))
    ]:
        summary = f"identical to {' and '.join(same)}, to the digits given, in {_rows(results)}."
        return Report("identical", summary, stated, len(results), tuple(same))

    own = [_Reference("rounding", replace(settings, arithmetic=name)) for name in reversed(names)]
    verdict, comparison, causes = _climb(results, settings, own, tolerance)
    summary = _summary(verdict, comparison, tolerance, causes)
    return Report(verdict, summary, stated, len(results), (), causes, comparison.worst())


def _climb(
    results: Submission, settings: Settings, own: list[_Reference], tolerance: float | None
) -> tuple[str, _Comparison, tuple[str, ...]]:
    """Tries ever looser explanations. Returns the verdict, its comparison, and any causes."""
    nearest = same_grid = _Comparison(results, own, tolerance)
    if not nearest.within.all():
        nearest = _Comparison(results, own + _elsewhere(settings), tolerance)
    if nearest.within.all():
        return nearest.reference.verdict, nearest, ()

    causes = likely_causes(results, settings, nearest.rounding)
    if nearest.is_mostly_right():
        if nearest.expected.shape[1] > 2 and nearest.largest_error() < nearest.rounding:
            causes += ("R and X are close in the rows marked; look at their eight reactions.",)
        return "wrong", nearest, causes
    if causes or tolerance is not None:
        return "wrong", same_grid, causes

    limit = _Comparison(results, [_Reference("converged", _double(settings))], 0.0)
    limit.within = limit.excess(thresholds.grid_error(results, settings)) <= 1
    return "grid" if limit.within.all() else "wrong", limit, ()


def _summary(
    verdict: str, comparison: _Comparison, tolerance: float | None, causes: tuple[str, ...]
) -> str:
    largest = comparison.largest_error()
    rows, error = _rows(comparison.results), percent(largest)
    if verdict == "wrong":
        wrong = np.count_nonzero(~comparison.within)
        off = f"is off by {error} from" if np.isfinite(largest) else "has no value to compare with"
        text = f"wrong in {wrong} of {rows}: the worst {off} {comparison.reference}."
        if causes or comparison.is_mostly_right():
            return text
        return f"{text} If the results are from another grid, give --inner and --outer."
    what = {
        "rounding": f"the same sums within {'rounding' if tolerance is None else 'tolerance'}",
        "grid": "the same equation on another grid",
        "converged": "the same equation, converged",
    }[verdict]
    text = f"{what}: {rows} within {error} of {comparison.reference}."
    if verdict == comparison.reference.verdict:
        return text
    return f"{text} That is only as near as the thesis's grids come; --inner and --outer test more."


def _rows(results: Submission) -> str:
    return f"{len(results)} row{'s' * (len(results) > 1)}"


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
