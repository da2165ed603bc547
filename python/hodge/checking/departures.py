"""The verdict on intermediates: the first variable that departs, and by how much."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from .. import engines
from ..engines import variables, words
from ..errors import InputError, InputWarning, warn
from ..job.tracing import Trace
from ..numeric import Floats
from ..settings import ARITHMETICS, LENGTHS, RATIO, TOPI, Settings
from .reading import Given, Sheet
from .report import Departure, Report
from .submission import as_stored

_RANK = {name: rank for rank, name in enumerate(variables.ALL)}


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


def judge_trace(
    sheet: Sheet,
    settings: Settings,
    arithmetic: str | None,
    length: Length,
    tolerance: float | None,
) -> Report:
    """A file with several arithmetics passes if each does."""
    groups = _entries(sheet)
    if arithmetic:
        if len(groups) > 1 and arithmetic not in groups:
            raise InputError(f"the trace has no {arithmetic} values, but {', '.join(groups)}")
        groups = {arithmetic: groups.get(arithmetic) or next(iter(groups.values()))}
    reports = [
        _nearest(entries, [name] if name else list(ARITHMETICS), settings, length, tolerance)
        for name, entries in groups.items()
    ]
    worst = max(reports, key=lambda one: (one.verdict == "wrong", one.verdict == "rounding"))
    if worst.verdict != "identical":
        return worst
    same = tuple(name for one in reports for name in one.arithmetics)
    compared = sum(one.compared for one in reports)
    summary = (
        f"identical to {' and '.join(same)}, to the digits given, in {compared} intermediates."
    )
    return replace(worst, summary=summary, arithmetics=same, compared=compared)


def _entries(sheet: Sheet) -> dict[str, list[_Entry]]:
    """The entries of each arithmetic, in the order of computing. "" is one that is not named."""
    groups: dict[str, list[_Entry]] = {}
    unknown = set()
    for row, place in enumerate(sheet.places):
        cell = {key: cells[row] for key, cells in sheet.columns.items()}
        name, _, index = cell["name"].upper().rstrip(") ").partition("(")
        if name not in _RANK:
            unknown.add(name)
            continue
        # A spreadsheet may have made 7 into 7.0.
        index = re.sub(r"[.,]0+$", "", index or cell.get("index", ""))
        if name in variables.TABLES and not re.fullmatch("0*[1-9][0-9]{0,8}", index):
            raise InputError(
                f"{place}: {name} needs an index that counts from 1, not {index!r:.20}"
            )
        position = int(index) - 1 if name in variables.TABLES else 0
        value = sheet.number("value", row) if cell.get("value") else None
        own = (cell.get("arithmetic") or sheet.stated.get("arithmetic", "")).lower()
        given: list[tuple[str, Decimal | None, str]]
        given = [(a, None, cell[a]) for a in ARITHMETICS if cell.get(a)]
        for group, decimal, word in given or [(own, value, cell.get("word", ""))]:
            word = _checked_word(word, decimal is not None, place)
            groups.setdefault(group, []).append(_Entry(name, position, decimal, word, place))
    if not groups:
        raise InputError("none of the names is a variable of the listing; hodge trace shows them")
    if unknown:
        names = ", ".join(sorted(unknown))
        warn(f"not variables of a trace, and so not checked: {names:.200}", InputWarning)
    return {
        group: sorted(entries, key=lambda entry: (_RANK[entry.name], entry.position))
        for group, entries in groups.items()
    }


def _checked_word(text: str, has_decimal: bool, place: str) -> str:
    word = text.upper().removeprefix("0X")
    if re.fullmatch("[0-9A-F]{8}|[0-9A-F]{16}", word):
        return word
    # A spreadsheet turns words such as 00000000 and 4212E345 into numbers; the decimal serves.
    if has_decimal and re.fullmatch("[0-9.,E+]*", word):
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
    nominal = [round(0.05 * n, 2) for n in range(1, LENGTHS + 1)]
    if length.nth or length.half_length:
        h = [length.half_length or job[-1]]
    elif stated := from_file("H1"):
        h = [stated, *(one for one in job if one != stated and abs(one / stated - 1) < 2e-7)]
    else:
        h = job + nominal
    ratio = length.ratio or from_file("RATIO") or RATIO
    return engines.make_cards(from_file("TOPI") or TOPI, np.array(h), ratio, arithmetic)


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
        cards = _cards(entries, forms[0], chosen, length)
        ranked += [_compare(entries, forms, Trace(card, chosen), tolerance) for card in cards]
    best = max(ranked, key=lambda pair: pair[0])[1]
    same = dict.fromkeys(name for _, one in ranked for name in one.arithmetics)
    return replace(best, arithmetics=tuple(same))


def _compare(
    entries: list[_Entry], forms: tuple[Given, Given], trace: Trace, tolerance: float | None
) -> tuple[tuple[float, ...], Report]:
    settings = trace.settings
    tables = {name: np.ravel(trace[name]) for name in trace}
    for entry in entries:
        if entry.position >= len(tables[entry.name]):
            raise InputError(
                f"{entry.place}: {entry.name} has {len(tables[entry.name])} entries on the grid "
                f"{settings.inner}/{settings.outer}; give the trace's --inner and --outer"
            )
    exact = np.array([tables[entry.name][entry.position] for entry in entries])
    by_word, by_decimal = forms
    value = np.where(by_word.equals(exact), by_decimal.value, by_word.value)
    equal = by_word.equals(exact) & by_decimal.equals(exact)
    share = np.nan_to_num(abs(value - exact) / np.maximum(abs(exact), 1e-300), nan=1e300)
    agrees = equal | (share <= (tolerance or 0.0))
    stated = {"current": settings.current, "inner": settings.inner, "outer": settings.outer}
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
    return (agrees.all(), first, equal.sum(), -float(np.median(share))), report
