"""The outcome of a check."""

import math
import textwrap
from dataclasses import asdict, dataclass
from typing import Any

from ..formats.tables import aligned

VERDICTS = ("identical", "rounding", "grid", "converged", "wrong")
# The verdicts that meet each requirement.
PASSING = {"identical": VERDICTS[:1], "rounding": VERDICTS[:2], "equation": VERDICTS[:4]}


@dataclass(frozen=True)
class Row:
    """One result beside the reference. The error is a share of |Z|."""

    place: str
    half_length: float
    resistance: float
    reactance: float
    expected_resistance: float
    expected_reactance: float
    error: float
    within: bool


@dataclass(frozen=True)
class Departure:
    """An intermediate that differs. The index counts from 1, and is None for a scalar."""

    name: str
    index: int | None
    value: float
    expected: float
    expected_word: str
    ulps: float


@dataclass(frozen=True, repr=False)
class Report:
    """True if the check passed, so that `assert hodge.check(...)` shows the report on failure."""

    verdict: str
    """identical, rounding, grid, converged or wrong."""
    summary: str
    settings: dict[str, Any]
    compared: int
    """How many rows, or intermediates."""
    arithmetics: tuple[str, ...] = ()
    """Those that the results are identical to; the digits given may fit several."""
    causes: tuple[str, ...] = ()
    worst: tuple[Row, ...] = ()
    departure: Departure | None = None
    require: str = "equation"

    @property
    def passed(self) -> bool:
        return self.verdict in PASSING[self.require]

    def __bool__(self) -> bool:
        return self.passed

    def as_dict(self) -> dict[str, Any]:
        """For JSON: a number that is not finite becomes None."""

        def finite(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
            return {
                k: None if isinstance(v, float) and not math.isfinite(v) else v for k, v in pairs
            }

        return {"passed": self.passed, **asdict(self, dict_factory=finite)}

    def __repr__(self) -> str:
        unmet = "" if self.passed or self.verdict == "wrong" else f" Required: {self.require}."
        paragraphs = [
            f"{'PASS' if self.passed else 'FAIL'}: {self.summary}{unmet}",
            *(f"Likely cause: {cause}" for cause in self.causes),
            "Checked as: " + ", ".join(f"{name} {value}" for name, value in self.settings.items()),
        ]
        lines = [textwrap.fill(text, 100, subsequent_indent="  ") for text in paragraphs]
        if self.worst:
            heading = ["Worst rows", "h", "R", "X", "expected R", "expected X", "error", ""]
            lines += aligned([heading, *map(_cells, self.worst)], left=1)
        return "\n".join(lines)


def _cells(row: Row) -> list[str]:
    numbers = (row.resistance, row.reactance, row.expected_resistance, row.expected_reactance)
    return [
        row.place,
        f"{row.half_length:.6g}",
        *(f"{number:.7g}" for number in numbers),
        percent(row.error),
        "" if row.within else "wrong",
    ]


def percent(share: float) -> str:
    if not math.isfinite(share):
        return "no value"
    return f"{share:.0%}" if 0.1 <= share < 100 else f"{100 * share:.2g}%"
