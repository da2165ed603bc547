"""What a user submits: the results as numbers, and what is stated about how they were computed."""

from dataclasses import dataclass, fields, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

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

VALUE_NAMES = ("R", "X", *variables.REACTIONS)
_SAMPLE_ROWS = 4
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
                is_current = key == "current"
                found[key] = (
                    _current(text) if is_current else _checked(key, _from_text(text, sheet))
                )
        return cls(**found)

    @property
    def are_sums(self) -> bool:
        """Whether they say that the results are the 1967 sums, and not the integrals."""
        is_hexadecimal = self.arithmetic in HEXADECIMAL
        return bool(self.inner or self.outer or is_hexadecimal or self.method == "trapezoid")

    @property
    def grid(self) -> Grid:
        """The stated grid, with the thesis's steps for any that are not stated."""
        return Grid(self.inner or INNER, self.outer or OUTER)

    def has_steps(self, inner: Any, outer: Any) -> Any:
        """Whether a grid, or each of many, keeps the steps that are stated."""
        return (inner == (self.inner or inner)) & (outer == (self.outer or outer))

    @property
    def has_grid(self) -> bool:
        """Whether both steps are stated."""
        return bool(self.inner and self.outer)

    @property
    def restricts(self) -> bool:
        """Whether they rule out any right computation."""
        return bool(self.inner or self.outer or self.arithmetic or self.method)


@dataclass(frozen=True)
class Submission:
    """A table of results."""

    h: Given
    h_rounding: Floats
    """The fraction by which printing each h may have moved it."""
    ratio: Given
    topi: Given
    values: Given
    """A row is R and X, and then the eight reactions if the file has any. A reaction that is
    not given has infinite uncertainty."""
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
        h = positive_column(sheet, "half_length", None, 0.0)
        return cls(
            h,
            _rounding_of(h),
            positive_column(sheet, "ratio", ratio, RATIO),
            positive_column(sheet, "topi", None, TOPI),
            Given.stack(columns),
            np.array(sheet.places),
        )

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, rows: NDArray[np.intp]) -> "Submission":
        return Submission(*(getattr(self, column.name)[rows] for column in fields(self)))

    @property
    def width(self) -> int:
        """How many values a row has: 2, or 10 with the reactions."""
        return int(self.values.value.shape[1])

    @property
    def has_reactions(self) -> bool:
        """Whether any row has any."""
        return self.width > 2

    @property
    def is_given(self) -> NDArray[np.bool_]:
        """Marks the values that the file has."""
        return np.isfinite(self.values.uncertainty)

    @cached_property
    def cards(self) -> Floats:
        """A row of TOPI, half-length and ratio for each result."""
        return np.column_stack([self.topi.value, self.h.value, self.ratio.value])

    def sample(self, size: int = _SAMPLE_ROWS) -> "Submission":
        """At most `size` evenly spaced rows, for trying many computations quickly."""
        return self[np.linspace(0, len(self) - 1, min(size, len(self))).round().astype(np.intp)]

    def without_reactions(self) -> "Submission":
        """R and X alone."""
        values = Given(self.values.value[:, :2], self.values.uncertainty[:, :2])
        return replace(self, values=values)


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


def warn_of_override(key: str, in_file: object, option: object) -> None:
    """Say that an option and the file disagree."""
    warn(f"the file says {key} {in_file!s:.60}, but the option's {option} is used", InputWarning)


def _rounding_of(h: Given) -> Floats:
    """Lengths with one or two decimals were typed, and are exact. So were evenly spaced ones with
    up to four. Any others may have been computed, and rounded for printing."""
    steps = np.diff(np.unique(h.value))
    multiples = steps / steps.min(initial=np.inf)
    is_even = np.allclose(multiples, np.round(multiples), atol=1e-6, rtol=0)
    most_decimals_typed = 4 if is_even else 2
    was_typed = h.uncertainty > 10.0 ** -(most_decimals_typed + 1)
    return np.where(was_typed, 0.0, h.uncertainty / h.value)


def _reaction(sheet: Sheet, key: str) -> Given:
    """One reaction's column, which may be absent or have blanks."""
    cells = sheet.columns.get(key, [])
    rows = [row for row, cell in enumerate(cells) if cell]
    value, uncertainty = np.zeros(len(sheet.places)), np.full(len(sheet.places), np.inf)
    written = Given.column([sheet.number(key, row) for row in rows])
    value[rows], uncertainty[rows] = written.value, written.uncertainty
    if len(rows) < len(cells):
        place = sheet.places[cells.index("")]
        blanks = len(cells) - len(rows)
        warn(f"{place}: {key.upper()} is blank, and so not checked ({blanks} in all)", InputWarning)
    return Given(value, uncertainty)


def _from_text(text: str, sheet: Sheet) -> Any:
    """A setting as an int or a float, if it is one."""
    number = read_cell(text, sheet.decimal_commas)
    if number is None:
        return text
    return int(number) if float(number).is_integer() else float(number)


def _current(text: str) -> Any:
    """The currents that a file names."""
    try:
        return _checked("current", text)
    except InputError as error:
        raise InputError(f"{error}. If they are Python functions, pass them as current=") from None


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
