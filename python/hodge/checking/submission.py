"""What a user submits: the results as numbers, and what is stated about how they were computed."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..arithmetic import words
from ..engines import variables
from ..errors import InputError, InputWarning, warn
from ..numeric import Floats
from ..settings import (
    ARITHMETICS,
    CURRENTS,
    HEXADECIMAL,
    INNER,
    METHODS,
    MOST_INCREMENTS,
    OUTER,
    RATIO,
    TOPI,
    Currents,
    check_choice,
    count,
    plain_currents,
)
from ..theory.currents import describe, trial_currents
from .model import Grid
from .reading import Given, Sheet, read_cell

_REACTIONS = [name.lower() for name in variables.REACTIONS]


@dataclass(frozen=True)
class Stated:
    """The settings that the options or the file give. None is one that neither gives."""

    current: Currents = CURRENTS[0]
    inner: int | None = None
    outer: int | None = None
    arithmetic: str | None = None
    method: str | None = None
    tolerance: float | None = None

    @classmethod
    def of(cls, sheet: Sheet, options: dict[str, Any]) -> Self:
        """Each of the named options, or the file's own setting where the option is None."""
        found = {}
        for key, option in options.items():
            text = sheet.setting(key)
            if option is not None:
                found[key] = _checked(key, option)
                if text and not _same(key, found[key], _from_text(text, sheet)):
                    warn_of_override(key, text, describe(option) if key == "current" else option)
            elif text:
                found[key] = _checked(key, text if key == "current" else _from_text(text, sheet))
        return cls(**found)

    @property
    def are_sums(self) -> bool:
        """Whether they say that the results are the 1967 sums, and not the integrals."""
        is_cut = self.arithmetic in HEXADECIMAL
        return bool(self.inner or self.outer or is_cut or self.method == "trapezoid")

    @property
    def grid(self) -> Grid:
        """The stated grid, with the thesis's steps for any that are not stated."""
        return Grid(self.inner or INNER, self.outer or OUTER)

    def has_steps(self, inner: Any, outer: Any) -> Any:
        """Whether a grid, or each of many, keeps the steps that are stated."""
        return (inner == (self.inner or inner)) & (outer == (self.outer or outer))

    def allows(self, grid: Grid | None, arithmetic: str) -> bool:
        """Whether they leave open the sums on a grid in an arithmetic, or else the integrals."""
        if grid is None:
            return not self.are_sums
        is_kept = self.method != "converged" and self.arithmetic in (None, arithmetic)
        return bool(is_kept and self.has_steps(*grid))


@dataclass(frozen=True)
class Submission:
    """A table of results."""

    h: Given
    ratio: Given
    topi: Given
    values: Given
    """A row is R and X, and then the eight reactions if the file has any. A reaction that is
    not given has infinite slack."""
    places: NDArray[np.str_]

    @classmethod
    def of(cls, sheet: Sheet, ratio: float | None) -> Self:
        """The sheet's numbers. A `ratio` that is not None replaces the file's."""
        rows = range(len(sheet.places))
        for row in rows:
            # So pandas, and hodge itself, write a result that has no value.
            if not sheet.columns["resistance"][row] and not sheet.columns["reactance"][row]:
                sheet.columns["resistance"][row] = sheet.columns["reactance"][row] = "nan"
        columns = [
            Given.column([sheet.number(key, row) for row in rows])
            for key in ("resistance", "reactance")
        ]
        if any(any(sheet.columns.get(key, [])) for key in _REACTIONS):
            columns += [_reaction(sheet, key) for key in _REACTIONS]
        return cls(
            positive_column(sheet, "half_length", None, 0.0),
            positive_column(sheet, "ratio", ratio, RATIO),
            positive_column(sheet, "topi", None, TOPI),
            Given.stack(columns),
            np.array(sheet.places),
        )

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, rows: NDArray[np.intp]) -> "Submission":
        return Submission(
            self.h[rows], self.ratio[rows], self.topi[rows], self.values[rows], self.places[rows]
        )

    @property
    def cards(self) -> Floats:
        """A row of TOPI, half-length and ratio for each result."""
        return np.column_stack([self.topi.value, self.h.value, self.ratio.value])

    @cached_property
    def h_rounding(self) -> Floats:
        """The share by which showing each h can have moved it. Even steps, or few decimals, were
        typed, and are exact."""
        steps = np.diff(np.unique(self.h.value))
        multiples = steps / steps.min(initial=np.inf)
        even = np.allclose(multiples, np.round(multiples), atol=1e-6, rtol=0)
        return np.where(self.h.slack > (1e-5 if even else 1e-3), 0.0, self.h.slack / self.h.value)

    def sample(self, size: int) -> "Submission":
        """At most `size` evenly spaced rows, for trying many computations quickly."""
        return self[np.linspace(0, len(self) - 1, min(size, len(self))).round().astype(np.intp)]

    def without_reactions(self) -> "Submission":
        """R and X alone."""
        values = Given(self.values.value[:, :2], self.values.slack[:, :2])
        return Submission(self.h, self.ratio, self.topi, values, self.places)


def positive_column(sheet: Sheet, key: str, option: float | None, default: float) -> Given:
    """The option if there is one; else the file's column, its stated value, or the default."""
    rows = len(sheet.places)
    if key not in sheet.columns and key in sheet.stated:
        sheet = Sheet({key: [sheet.stated[key]] * rows}, ["the file's settings"] * rows)
    if option is not None or key not in sheet.columns:
        for text in dict.fromkeys(filter(None, sheet.columns.get(key, []))):
            if not _same(key, option, _from_text(text, sheet)):
                warn_of_override(key, text, option)
                break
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


def can_hold(values: Given, arithmetic: str, times: float = 1) -> bool:
    """Whether most rows are `times` the arithmetic's own numbers, to the digits given."""
    nearest = times * _nearest_word(values.value / times, arithmetic)
    return bool(values.equals(nearest).all(axis=1).mean() >= 0.5)


def as_stored(given: Given, arithmetic: str) -> Floats:
    """Many digits name a stored number, the nearest. Few are what was typed on the card."""
    nearest = _nearest_word(given.value, arithmetic)
    named = (given.slack < words.last_place(given.value, arithmetic) / 8) & given.equals(nearest)
    return np.where(named, nearest, words.stored("a value", given.value, arithmetic))


def warn_of_override(key: str, in_file: object, option: object) -> None:
    """Say that an option and the file disagree."""
    warn(f"the file says {key} {in_file!s:.60}, but the option's {option} is used", InputWarning)


def _nearest_word(values: Floats, arithmetic: str) -> Floats:
    unit = words.last_place(values, arithmetic)
    return np.asarray(np.round(values / unit) * unit)


def _reaction(sheet: Sheet, key: str) -> Given:
    """One reaction's column, which may be absent or have blanks."""
    cells = sheet.columns.get(key, [])
    rows = [row for row, cell in enumerate(cells) if cell]
    value, slack = np.zeros(len(sheet.places)), np.full(len(sheet.places), np.inf)
    written = Given.column([sheet.number(key, row) for row in rows])
    value[rows], slack[rows] = written.value, written.slack
    if len(rows) < len(cells):
        place = sheet.places[cells.index("")]
        blanks = len(cells) - len(rows)
        warn(f"{place}: {key.upper()} is blank, and so not checked ({blanks} in all)", InputWarning)
    return Given(value, slack)


def _from_text(text: str, sheet: Sheet) -> Any:
    """A setting as an int or a float, if it is one."""
    number = read_cell(text, sheet.decimal_commas)
    if number is None:
        return text
    return int(number) if float(number).is_integer() else float(number)


def _checked(key: str, value: Any) -> Any:
    if key in ("inner", "outer"):
        return count(key, value, MOST_INCREMENTS)
    if key == "current":
        trial_currents(value)
        return plain_currents(value)
    check_choice(key, value, METHODS if key == "method" else ARITHMETICS)
    return value


def _same(key: str, option: Any, in_file: Any) -> bool:
    if key == "current":
        return describe(option).lower().replace(" ", "") == str(in_file).lower().replace(" ", "")
    if isinstance(option, str) or isinstance(in_file, str):
        return bool(option == in_file)
    # A file may hold the number as single precision stores it.
    return bool(abs(in_file - option) <= 1e-6 * option)
