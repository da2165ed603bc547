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
    """One result beside the computation that it was held against; see `Report.worst`.

    Attributes
    ----------
    place : str
        Where it stood, such as "line 7".
    half_length : float
        In wavelengths.
    resistance, reactance : float
        As given, in ohms.
    expected_resistance, expected_reactance : float
        The computation's, in ohms.
    error : float
        The distance between the two, as a share of the expected abs(Z).
    within : bool
        Whether the computation reproduces the row, with any reactions that it has.

    Examples
    --------
    >>> import hodge
    >>> row = hodge.check([0.2, 0.25], [41.83 - 106.99j, 99.29 + 37.91j]).worst[0]
    >>> row.place, round(row.expected_resistance, 2), round(row.error, 3), row.within
    ('row 2', 89.29, 0.103, False)
    """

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
    """The first intermediate of a trace that differs; see `Report.departure`.

    Attributes
    ----------
    name : str
        The listing's variable.
    index : int or None
        Counted from 1, as in the listing. None for a variable that is no table.
    value, expected : float
        As given, and as the arithmetic computes it.
    expected_word : str
        The expected value's machine word, in hexadecimal.
    ulps : float
        The value less the expected one, in units in the last place.

    Examples
    --------
    >>> import hodge
    >>> first = hodge.check("H1 = 0.25\\nDIST(1) = 0.00336927292\\n", arithmetic="ieee32").departure
    >>> first.name, first.index, first.ulps
    ('DIST', 1, 2.0)
    """

    name: str
    index: int | None
    value: float
    expected: float
    expected_word: str
    ulps: float


@dataclass(frozen=True, repr=False)
class Report:
    """What `hodge.check` returns. It is true if the check passed, and prints as the command does.

    So ``assert hodge.check(...)`` shows the whole report when it fails.

    Attributes
    ----------
    verdict : str
        "identical", "rounding", "grid", "converged" or "wrong". Results with too few digits to
        tell are "wrong".
    summary : str
        The verdict in a sentence, which names the computation.
    settings : dict
        What the results were checked as: the current, the ratio, and the grid that was stated or
        found, or the method "converged".
    compared : int
        How many rows, or intermediates.
    arithmetics : tuple of str
        For an "identical" verdict, those that give every digit. Few digits may fit several.
    causes : tuple of str
        Mistakes that reproduce every row, the likeliest first.
    worst : tuple of Row
        Up to five rows: the wrong ones first, and then by their errors.
    departure : Departure or None
        For a trace, the first intermediate that differs.
    require : str
        The least that passes: "identical", "rounding" or "equation".

    Examples
    --------
    >>> import hodge
    >>> report = hodge.check([0.2, 0.25], [41.83 + 106.99j, 89.29 - 37.91j])
    >>> bool(report), report.verdict, report.causes[0][:24]
    (False, 'wrong', 'X has the opposite sign.')
    """

    verdict: str
    summary: str
    settings: dict[str, Any]
    compared: int
    arithmetics: tuple[str, ...] = ()
    causes: tuple[str, ...] = ()
    worst: tuple[Row, ...] = ()
    departure: Departure | None = None
    require: str = "equation"

    @property
    def passed(self) -> bool:
        """Whether the verdict meets `require`.

        Examples
        --------
        >>> import hodge
        >>> hodge.check([0.25], hodge.impedance([0.25]), require="rounding").passed
        False
        """
        return self.verdict in PASSING[self.require]

    def __bool__(self) -> bool:
        return self.passed

    def as_dict(self) -> dict[str, Any]:
        """The report as `hodge check --format json` prints it.

        Returns
        -------
        dict
            `passed` and every attribute. A number that is not finite becomes None.

        Examples
        --------
        >>> import hodge
        >>> hodge.check([0.25], hodge.impedance([0.25])).as_dict()["settings"]
        {'current': 'tai', 'method': 'converged', 'ratio': 74.2}
        """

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
    """A share as a percentage of two digits or more."""
    if not math.isfinite(share):
        return "no value"
    return f"{share:.0%}" if 0.1 <= share < 100 else f"{100 * share:.2g}%"
