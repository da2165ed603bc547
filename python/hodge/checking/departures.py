"""The verdict on intermediates: the first variable that departs, and by how much."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

import numpy as np

from .. import engines
from ..arithmetic import words
from ..engines import variables
from ..errors import ArithmeticFault, InputError, InputWarning, warn
from ..job.tracing import Trace
from ..numeric import Floats
from ..settings import ARITHMETICS, LENGTHS, RATIO, TOPI, Settings, check_choice
from ..theory.currents import describe
from .identity import STEP
from .judging import COARSE, ENOUGH_DIGITS
from .reading import Given, Sheet
from .report import Departure, Report
from .submission import Stated, as_stored, positive_column, warn_of_override

_RANK = {name: rank for rank, name in enumerate(variables.ALL)}
# Seven digits of H1 may stand for one of the job's lengths that is this near, as a share.
_SAME_LENGTH = 2e-7


@dataclass(frozen=True)
class _Entry:
    name: str
    position: int
    value: Decimal | None
    word: str
    place: str


@dataclass(frozen=True)
class Length:
    """What the user says was traced. Anything left out comes from the file, or is searched for."""

    half_length: float | None
    nth: int | None
    ratio: float | None
    topi: float | None = None


def judge_trace(
    sheet: Sheet, stated: Stated, arithmetic: str | None, length: Length, tolerance: float | None
) -> Report:
    """The report on a trace. A file with several arithmetics passes if each does."""
    if stated.method not in (None, "trapezoid"):
        raise InputError(f"a trace is of the trapezoid method, but this says {stated.method}")
    settings = Settings(stated.current, inner=stated.grid.inner, outer=stated.grid.outer)
    length = replace(length, ratio=_of_card(sheet, "ratio", length.ratio))
    length = replace(length, topi=_of_card(sheet, "topi", None))
    groups = _entries(sheet)
    if arithmetic:
        groups = {arithmetic: _in_one_arithmetic(groups, arithmetic)}
    reports = [
        _nearest(entries, [name] if name else list(ARITHMETICS), settings, length, tolerance)
        for name, entries in groups.items()
    ]
    worst = max(reports, key=lambda one: (one.verdict == "wrong", one.verdict == "rounding"))
    if worst.passed and not all(map(_has_enough_digits, groups.values())):
        summary = "too few digits to tell right from wrong. Give more, or more intermediates."
        return replace(worst, verdict="wrong", summary=summary, arithmetics=())
    if worst.verdict != "identical":
        return worst
    same = tuple(name for one in reports for name in one.arithmetics)
    compared = sum(one.compared for one in reports)
    summary = (
        f"identical to {' and '.join(same)}, to the digits given, in {compared} intermediates."
    )
    return replace(worst, summary=summary, arithmetics=same, compared=compared)


def _of_card(sheet: Sheet, key: str, option: float | None) -> float | None:
    """The option, or a number that the file states as a setting."""
    if not sheet.setting(key):
        return option
    return float(positive_column(sheet, key, option, 0.0).value[0])


def _in_one_arithmetic(groups: dict[str, list[_Entry]], arithmetic: str) -> list[_Entry]:
    others = [name or "unnamed" for name in groups if name != arithmetic]
    if len(groups) == 1:
        if arithmetic not in groups and "" not in groups:
            warn_of_override("arithmetic", others[0], arithmetic)
        return next(iter(groups.values()))
    if arithmetic not in groups:
        raise InputError(f"the trace has no {arithmetic} values, but {', '.join(others)}")
    warn(f"only {arithmetic} is checked, and not {', '.join(others)}", InputWarning)
    return groups[arithmetic]


def _has_enough_digits(entries: list[_Entry]) -> bool:
    """The card's own entries are taken from the file, and so prove nothing."""
    given = _given(entries, "ieee32")[0]
    computed = [entry.name not in variables.CARD for entry in entries]
    odds = (COARSE * abs(given.value) / given.slack)[computed]
    return bool(np.log10(odds[odds > 1]).sum() >= ENOUGH_DIGITS)


def _entries(sheet: Sheet) -> dict[str, list[_Entry]]:
    """The entries of each arithmetic, in the order of computing. "" is one that is not named.

    A variable that is given twice is compared twice.
    """
    groups: dict[str, list[_Entry]] = {}
    for row, place in enumerate(sheet.places):
        cell = {key: cells[row] for key, cells in sheet.columns.items()}
        position = _position(cell["name"], cell["index"], place)
        value = sheet.number("value", row) if cell.get("value") else None
        own = cell.get("arithmetic") or sheet.stated.get("arithmetic", "")
        if own:
            check_choice("arithmetic", own, ARITHMETICS)
        given: list[tuple[str, Decimal | None, str]]
        given = [(a, None, cell[a]) for a in ARITHMETICS if cell.get(a)]
        for group, decimal, word in given or [(own, value, cell.get("word", ""))]:
            word = _checked_word(word, decimal is not None, place)
            groups.setdefault(group, []).append(
                _Entry(cell["name"], position, decimal, word, place)
            )
    return {
        group: sorted(entries, key=lambda entry: (_RANK[entry.name], entry.position))
        for group, entries in groups.items()
    }


def _position(name: str, index: str, place: str) -> int:
    index = re.sub(r"[.,]0+$", "", index)  # A spreadsheet may have made 7 into 7.0.
    if name not in variables.TABLES:
        if index.lower() not in ("", "0", "1", "nan"):
            raise InputError(f"{place}: {name} is one number, and has no index {index!r:.20}")
        return 0
    if not re.fullmatch("0*[1-9][0-9]{0,8}", index):
        raise InputError(f"{place}: {name} needs an index that counts from 1, not {index!r:.20}")
    return int(index) - 1


def _checked_word(text: str, has_decimal: bool, place: str) -> str:
    word = text.upper().removeprefix("0X")
    if re.fullmatch("[0-9A-F]{8}|[0-9A-F]{16}", word):
        return word
    # A spreadsheet turns words such as 00000000 and 4212E345 into numbers; the decimal serves.
    if has_decimal and re.fullmatch("[0-9.,E+]*", word):
        if word:
            warn("some words have become numbers; their decimals are checked", InputWarning)
        return ""
    problem = f"{text!r:.30} is not a word of 8 or 16 hex digits" if text else "there is no value"
    raise InputError(f"{place}: {problem}; correct it or remove the row")


def _given(entries: list[_Entry], arithmetic: str) -> tuple[Given, Given]:
    """The entries by their words, and by their decimals. Where one is missing the other serves."""
    by_word = np.array([words.value_of(e.word, arithmetic) if e.word else np.nan for e in entries])
    has_word = np.array([bool(entry.word) for entry in entries])
    has_decimal = np.array([entry.value is not None for entry in entries])
    written = Given.column([Decimal(0) if e.value is None else e.value for e in entries])
    decimals = Given(np.where(has_decimal, written.value, by_word), written.slack * has_decimal)
    return Given(np.where(has_word, by_word, decimals.value), decimals.slack * ~has_word), decimals


def _cards(entries: list[_Entry], given: Given, settings: Settings, length: Length) -> Floats:
    """The cards that the trace may be of."""
    arithmetic = settings.arithmetic

    def from_file(name: str) -> float | None:
        rows = np.flatnonzero([entry.name == name for entry in entries])[:1]
        usable = rows.size and 1e-30 < given.value[rows[0]] < 1e30
        return float(as_stored(given[rows], arithmetic)[0]) if usable else None

    job = engines.accumulated_lengths(0.0, length.nth or LENGTHS, settings)
    topi = length.topi or from_file("TOPI") or TOPI
    ratio = length.ratio or from_file("RATIO") or RATIO
    if length.nth or length.half_length:
        h = [length.half_length or job[-1]]
    elif stated := from_file("H1"):
        h = [
            stated,
            *(one for one in job if one != stated and abs(one / stated - 1) < _SAME_LENGTH),
        ]
    else:
        nth = _likeliest(entries, given, replace(settings, arithmetic="ieee64"), topi, ratio)
        h = [job[nth], round(STEP * (nth + 1), 2)]
    return engines.make_cards(topi, np.array(h), ratio, arithmetic)


def _likeliest(
    entries: list[_Entry], given: Given, double: Settings, topi: float, ratio: float
) -> int:
    """Which of the job's lengths, from 0, comes nearest in double precision, which is quick."""
    cards = engines.make_cards(
        topi, STEP * np.arange(1.0, LENGTHS + 1, dtype=float), ratio, "ieee64"
    )
    exact = np.array([_exact(entries, Trace(card, double)) for card in cards])
    return int(np.fmin(abs(given.value / exact - 1), 1).sum(axis=1).argmin())


def _exact(entries: list[_Entry], trace: Trace) -> Floats:
    tables = {name: np.ravel(trace[name]) for name in trace}
    for entry in entries:
        if entry.position >= len(tables[entry.name]):
            raise InputError(
                f"{entry.place}: {entry.name} has {len(tables[entry.name])} entries on the grid "
                f"{trace.settings.inner}/{trace.settings.outer}; "
                "give the trace's --inner and --outer"
            )
    return np.array([tables[entry.name][entry.position] for entry in entries])


def _nearest(
    entries: list[_Entry],
    arithmetics: list[str],
    settings: Settings,
    length: Length,
    tolerance: float | None,
) -> Report:
    """The report for the arithmetic and the card that agree for longest, and then most closely."""
    ranked = []
    for arithmetic in arithmetics:
        chosen = replace(settings, arithmetic=arithmetic)
        forms = _given(entries, arithmetic)
        try:
            cards = _cards(entries, forms[0], chosen, length)
            ranked += [_compare(entries, forms, Trace(card, chosen), tolerance) for card in cards]
        except ArithmeticFault:  # One arithmetic's word for H1 may be nonsense in another.
            if not ranked and arithmetic == arithmetics[-1]:
                raise
    best = max(ranked, key=lambda pair: pair[0])[1]
    same = dict.fromkeys(name for _, one in ranked for name in one.arithmetics)
    return replace(best, arithmetics=tuple(same))


def _compare(
    entries: list[_Entry], forms: tuple[Given, Given], trace: Trace, tolerance: float | None
) -> tuple[tuple[float, ...], Report]:
    """How well the entries agree with one trace, greater being better, and the report on it."""
    settings = trace.settings
    exact = _exact(entries, trace)
    by_word, by_decimal = forms
    value = np.where(by_word.equals(exact), by_decimal.value, by_word.value)
    equal = by_word.equals(exact) & by_decimal.equals(exact)
    share = np.nan_to_num(abs(value - exact) / np.maximum(abs(exact), 1e-300), nan=1e300)
    agrees = equal | (share <= (tolerance or 0.0))
    stated: dict[str, Any] = {
        "current": describe(settings.current),
        "inner": settings.inner,
        "outer": settings.outer,
    }
    stated |= {"half_length": float(f"{trace['H1']:.9g}"), "ratio": float(f"{trace['RATIO']:.7g}")}
    report = Report("identical", "", stated, len(entries), (settings.arithmetic,))
    if equal.all():
        return (np.inf,), report

    first = int((equal if agrees.all() else agrees).argmin())
    entry, unit = entries[first], float(words.last_place(exact[first], settings.arithmetic))
    ulps = float((value[first] - exact[first]) / unit)
    # A decimal of nine digits is only near its word.
    ulps = float(round(ulps)) if 0.5 < abs(ulps) < 1e15 else ulps
    index = entry.position + 1 if entry.name in variables.TABLES else None
    word = trace.words(entry.name)[entry.position]
    departure = Departure(entry.name, index, float(value[first]), float(exact[first]), word, ulps)
    found, expected = (words.decimal(float(x[first]), settings.arithmetic) for x in (value, exact))
    summary = (
        f"the first departure from {settings.arithmetic} is "
        f"{variables.label(entry.name, entry.position)}, by {ulps:+.6g} "
        f"unit{'s' * (abs(ulps) != 1)} in the last place: {found} for {expected} (word {word}). "
        f"{np.count_nonzero(~equal)} of {len(entries)} intermediates differ"
        f"{', all within the tolerance' if agrees.all() else ''}."
    )
    verdict = "rounding" if agrees.all() else "wrong"
    report = replace(report, verdict=verdict, summary=summary, arithmetics=(), departure=departure)
    return (bool(agrees.all()), first, equal.sum(), -float(np.median(share))), report
