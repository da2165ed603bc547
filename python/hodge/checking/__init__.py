"""hodge.check: judges someone's own rewrite against the original."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..numeric import positive_number, real_array
from ..settings import ARITHMETICS, MOST_LENGTHS, Settings, check_choice, count
from .departures import Length, judge_trace
from .judging import judge
from .reading import Sheet, read_cell, read_sheet
from .report import PASSING, Report
from .submission import Submission


def check(
    results: Any,
    impedance: ArrayLike | None = None,
    *,
    ratio: float | None = None,
    current: str | None = None,
    inner: int | None = None,
    outer: int | None = None,
    arithmetic: str | None = None,
    half_length: float | None = None,
    nth: int | None = None,
    tolerance: float | None = None,
    require: str = "equation",
) -> Report:
    """Judge results, or intermediates, and return a Report that is true if they pass.

    `results` is a file (a path, its text or bytes, or an open file), rows of h, R and X, or a dict
    of the listing's variables; or it is the half-lengths, with complex `impedance` beside them.
    The ratio, current and grid default to the file's own, and then to the thesis's. `half_length`
    or `nth` says which length a trace is of. `tolerance`, a share of |Z| or of each intermediate,
    replaces the measured thresholds. `require` is identical, rounding or equation.
    """
    check_choice("require", require, list(PASSING))
    if arithmetic is not None:
        check_choice("arithmetic", arithmetic, ARITHMETICS)
    if tolerance is not None and not (
        real_array("tolerance", tolerance).ndim == 0 <= tolerance < 1
    ):
        raise InputError(f"tolerance is a share from 0 to below 1, such as 0.01, not {tolerance}")
    length = Length(
        None if half_length is None else positive_number("the half-length", half_length),
        None if nth is None else count("nth", nth, MOST_LENGTHS),
        None if ratio is None else positive_number("the ratio", ratio),
    )
    sheet = read_sheet(results if impedance is None else {"h": results, "z": impedance})
    settings = _settings(sheet, {"current": current, "inner": inner, "outer": outer})
    # A submitted value may be anything; whatever is not finite fails its comparison.
    with np.errstate(all="ignore"):
        if sheet.is_trace:
            report = judge_trace(sheet, settings, arithmetic, length, tolerance)
        elif length.half_length or length.nth:
            raise InputError("half-length and nth are for a trace; a table gives its own lengths")
        else:
            report = judge(Submission.of(sheet, length.ratio), settings, arithmetic, tolerance)
    return replace(report, require=require)


def _settings(sheet: Sheet, options: dict[str, Any]) -> Settings:
    chosen = {}
    for key, option in options.items():
        if option is not None:
            chosen[key] = option
        elif text := sheet.setting(key):
            number = read_cell(text, sheet.decimal_commas)
            whole = (
                number is not None and number.is_finite() and abs(number) < 1e18 and number % 1 == 0
            )
            chosen[key] = int(number) if number and whole else text
    return Settings(**chosen)
