"""A table of results as numbers, and the references that it can be held against."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Self

import numpy as np
from numpy.typing import NDArray

from .. import engines
from ..engines import variables, words
from ..errors import InputError
from ..numeric import Complexes, Floats, as_complex, errors
from ..settings import RATIO, TOPI, Settings
from ..theory import converged
from .reading import Given, Sheet

_REACTIONS = [name.lower() for name in variables.REACTIONS]
# R and X, and then the reactions, among an engine's outcomes.
_COMPARED = [-2, -1, *range(len(_REACTIONS))]
_LONGEST_JOB = 1000  # lengths


@dataclass(frozen=True)
class Submission:
    h: Given
    ratio: Given
    topi: Given
    values: Given
    """A row is R and X, and then the eight reactions if the file has them."""
    places: NDArray[np.str_]

    @classmethod
    def of(cls, sheet: Sheet, ratio: float | None) -> Self:
        keys = ["resistance", "reactance"]
        if all(all(sheet.columns.get(key, [""])) for key in _REACTIONS):
            keys += _REACTIONS
        rows = range(len(sheet.places))
        for row in rows:
            # So pandas, and hodge itself, write a result that has no value.
            if not sheet.columns["resistance"][row] and not sheet.columns["reactance"][row]:
                sheet.columns["resistance"][row] = sheet.columns["reactance"][row] = "nan"
        values = Given.stack([Given.column([sheet.number(key, i) for i in rows]) for key in keys])
        return cls(
            _positive(sheet, "half_length", None, 0.0),
            _positive(sheet, "ratio", ratio, RATIO),
            _positive(sheet, "topi", None, TOPI),
            values,
            np.array(sheet.places),
        )

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, rows: NDArray[np.intp]) -> "Submission":
        return Submission(
            self.h[rows], self.ratio[rows], self.topi[rows], self.values[rows], self.places[rows]
        )

    @property
    def z(self) -> Complexes:
        return as_complex(self.values.value)

    def sample(self, size: int) -> "Submission":
        """Evenly spaced rows, for choosing among references without computing each in full."""
        return self[np.linspace(0, len(self) - 1, min(size, len(self))).round().astype(np.intp)]

    def rescaled(self, h: float = 1.0, ratio: Floats | float = 1.0) -> "Submission":
        return replace(
            self,
            h=Given(self.h.value * h, self.h.slack * h),
            ratio=Given(self.ratio.value * ratio, self.ratio.slack * ratio),
        )

    def job_lengths(self, settings: Settings) -> Floats:
        """A table that says 0.25 may mean the job's fifth length, 0.24999982. NaN off the job."""
        h = self.h
        nth = np.clip(np.round(h.value / 0.05), 1, _LONGEST_JOB).astype(int)
        job = np.array(engines.accumulated_lengths(0.0, int(nth.max()), settings))[nth - 1]
        return np.where((abs(h.value / (0.05 * nth) - 1) < 1e-7) | h.equals(job), job, np.nan)

    def sums(self, settings: Settings, h: Floats | None = None) -> Floats:
        """The engine's values for these rows, laid out as ours are. A fault gives NaN."""
        topi, ratio = (as_stored(x, settings.arithmetic) for x in (self.topi, self.ratio))
        h = as_stored(self.h, settings.arithmetic) if h is None else h
        found = engines.outcomes_or_nan(
            engines.make_cards(topi, h, ratio, settings.arithmetic), settings
        )
        return found[:, _COMPARED[: self.values.value.shape[1]]]

    def integrals(self, current: str) -> Floats:
        """The converged R and X, or NaN."""
        h, ratio = self.h.value, self.ratio.value
        known = converged.in_range(h, ratio)
        z = np.full(len(h), complex(np.nan, np.nan))
        z[known] = converged.impedance(h[known], ratio[known], current)
        return np.column_stack([z.real, z.imag])


def shares(z: Complexes, reference: Complexes) -> Floats:
    """Errors as shares of |Z|; infinite where either has no value."""
    with np.errstate(all="ignore"):
        return np.nan_to_num(errors(z, reference), nan=np.inf, posinf=np.inf)


def as_stored(given: Given, arithmetic: str) -> Floats:
    """Many digits name a stored number, the nearest. Few are what was typed on the card."""
    unit = words.last_place(given.value, arithmetic)
    nearest = np.round(given.value / unit) * unit
    named = (given.slack < unit / 8) & given.equals(nearest)
    return np.where(named, nearest, words.stored("a value", given.value, arithmetic))


def _positive(sheet: Sheet, key: str, option: float | None, default: float) -> Given:
    """The option if there is one; else the file's column, its stated value, or the default."""
    rows = len(sheet.places)
    if option is None and key not in sheet.columns and key in sheet.stated:
        sheet = Sheet({key: [sheet.stated[key]] * rows}, ["the file's settings"] * rows)
    if option is not None or key not in sheet.columns:
        return Given.column([Decimal(str(option or default))] * rows)
    column = Given.column([sheet.number(key, row) for row in range(rows)])
    usable = (column.value > 1e-30) & (column.value < 1e30)
    if not usable.all():
        row = int(usable.argmin())
        raise InputError(
            f"{sheet.places[row]}, {key}: {sheet.columns[key][row]:.40} is not a positive number "
            "of ordinary size; check the order of the columns"
        )
    return column
