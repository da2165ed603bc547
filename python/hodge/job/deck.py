"""The deck reader: cards of TOPI, H1, RATIO and NO, in columns or as people type them."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from ..errors import InputError, InputWarning, warn
from ..formats.numbers import could_be_thousands, parse_number
from ..formats.text import CARD_COLUMNS, Source, read_text, split_fields
from ..settings import RATIO, TOPI

FIELDS = ("TOPI", "H1", "RATIO", "NO")
_COLUMNS = (slice(0, 20), slice(20, 40), slice(40, 60), slice(60, 70))  # (3F20.0,I10)
_EXAMPLE = "a card is TOPI, H1, RATIO and NO, such as 6.283185 0.0 74.2 1"


@dataclass(frozen=True)
class Card:
    line: int
    topi: Decimal
    h1: Decimal
    ratio: Decimal
    ends_job: bool


THESIS_DECK = (Card(1, Decimal(str(TOPI)), Decimal(0), Decimal(str(RATIO)), True),)


def read_deck(source: Source) -> tuple[Card, ...]:
    """The cards that the job would read: up to the first with NO > 0, or to the end."""
    cards: list[Card] = []
    order: tuple[str, ...] = FIELDS
    not_run = []
    for number, whole_line in enumerate(read_text(source, "deck").split("\n"), 1):
        line = _without_remarks(whole_line)
        if not line.strip(" \t,;\"'"):
            continue
        if header := _header(line):
            order = header
        elif not _is_card(line, labelled=not set(order) <= set(FIELDS)):
            if cards and not line.startswith("/"):
                warn(f"line {number} is not a card, and was skipped: {line!r:.60}", InputWarning)
        elif cards and cards[-1].ends_job:
            not_run.append(number)
        else:
            cards.append(_card(number, line, order))
    if not cards:
        raise InputError(f"the deck has no data card; {_EXAMPLE}")
    if not_run:
        warn(
            f"{len(not_run)} card{'s were' if not_run[1:] else ' was'} not run, from line "
            f"{not_run[0]}: NO > 0 on line {cards[-1].line} ends the job. Set it to 0 to go on",
            InputWarning,
        )
    return tuple(cards)


def _without_remarks(line: str) -> str:
    """Drops a comment, and the sequence field of a line that is laid out as a punched card."""
    line = line.rstrip()
    set_apart = len(line) <= CARD_COLUMNS and not line[60:72].strip()
    if set_apart or (line[70:72] == "  " and _in_columns(line[:70])):
        line = line[:72]
    return re.split(r"(?:^|\s)[#!](?![A-Z/0]+[!?])", line)[0].rstrip()


def _is_card(line: str, labelled: bool) -> bool:
    """A mistyped card counts, so that it is refused and not skipped as a title."""
    tokens = re.findall(r"[^\s,;\"']+", line)
    numbers = [parse_number(token) is not None for token in tokens]
    if re.match(r"[-+]?[0-9]*\.[0-9]", tokens[0]) or (labelled and sum(numbers) > 1):
        return True
    if numbers[0]:
        return 2 * sum(numbers) > len(tokens)
    # Only the first field is text: a card whose TOPI is spoilt.
    return len(tokens) > 2 and all(numbers[1:]) and any("." in token for token in tokens[1:])


def _header(line: str) -> tuple[str, ...]:
    """The columns that a header line names, in order. Any but the card's own are ignored."""
    names = _free_form(line.upper())
    if any(names.count(name) != 1 for name in FIELDS[:3]):
        return ()
    # Between blanks, other words make the line a title.
    if not set(names) <= set(FIELDS) and not re.search("[,;\t]", line.strip()):
        return ()
    return (*names, "NO") if set(names) < set(FIELDS) else tuple(names)


def _in_columns(line: str) -> list[str] | None:
    """The four fields, if the line is laid out in the columns of FORMAT 1."""
    if "\t" in line or ";" in line or line[70:].strip():
        return None
    fields = [line[columns].strip() for columns in _COLUMNS]
    if not fields[2] or any(" " in field or field.endswith(",") for field in fields):
        return None
    # Fields may touch, but a value that lies across a boundary is in free form.
    for before, after in pairwise(_COLUMNS):
        pair = line[before.start : after.stop]
        across = any(m.start() < 20 < m.end() for m in re.finditer(r"\S+", pair))
        if across and not _two_values(line[before].strip(), line[after].strip()):
            return None
    return fields if all(field.count(",") + field.count(".") < 2 for field in fields) else None


def _two_values(left: str, right: str) -> bool:
    return all(parse_number(x) is not None for x in (left, right)) and (
        parse_number(left + right) is None or len(left + right) > 20
    )


def _free_form(line: str) -> list[str]:
    # A comma is decimal in a run of digits that something else sets apart. Others separate.
    marked = line
    if re.search(r"[\s;\"]", line.strip()):
        marked = re.sub(r"(?<![^\s;\"'])([-+]?[0-9]+),([0-9]+)(?![.0-9]|,[.0-9])", r"\1<>\2", line)
    fields = re.split("[,;]", marked)
    # Two tabs may hold a blank H1, or only line the values up.
    tabbed = marked.rstrip().split("\t")
    if len(fields) == 1 and len(tabbed) in (3, 4) and all(tabbed[:1] + tabbed[2:]):
        fields = tabbed
    values = [x.replace("<>", ",") for field in fields for x in split_fields(field, " ") or [""]]
    while values and not values[-1]:
        values.pop()
    return values


def _card(number: int, line: str, order: tuple[str, ...]) -> Card:
    in_columns = _in_columns(line)
    fields = in_columns or _free_form(line)
    if order == FIELDS and not in_columns:
        while len(fields) > len(FIELDS) and not fields[0]:  # a spreadsheet's empty margin
            fields.pop(0)
        fields = _with_blank_h1(number, fields)
    if len(fields) > len(order) and order[-1] in FIELDS:
        raise InputError(
            f"line {number}: {len(fields)} values where a card has four; {_EXAMPLE}. "
            "With decimal commas, separate the values by semicolons or spaces"
        )
    texts = dict(zip(order, fields, strict=False))
    topi, h1, ratio, no = (_value(number, name, texts.get(name, "")) for name in FIELDS)
    if in_columns:
        _note_trailing_blanks(number, line, order)
    return Card(number, topi, h1, ratio, no > 0)


def _with_blank_h1(number: int, fields: list[str]) -> list[str]:
    """Blanks cannot mark a blank field: TOPI RATIO, or TOPI RATIO NO, has lost its H1."""
    values = [parse_number(field) for field in fields]
    if len(values) not in (2, 3) or values[1] is None or not values[1].is_finite():
        return fields
    # Nobody starts at a half-length of 20 wavelengths on a ratio written like a count.
    if values[1] < 20 or not all(field.isdigit() for field in fields[2:]):
        return fields
    warn(f"line {number}: H1 is taken as blank, and {fields[1]} as RATIO", InputWarning)
    return [fields[0], "", *fields[1:]]


def _value(number: int, name: str, text: str) -> Decimal:
    place = f"line {number}, {name}"
    if not text and name in ("H1", "NO"):
        return Decimal(0)
    if not text:
        raise InputError(f"{place}: the value is missing; {_EXAMPLE}")
    value = parse_number(text)
    if value is None:
        raise InputError(f"{place}: {text!r:.40} is not a number; write it like 74.2 or 7.42E1")
    if not value.is_finite() or math.isinf(float(value)):
        raise InputError(f"{place}: {text!r:.40} is not finite; give an ordinary number")
    if name in ("RATIO", "H1") and could_be_thousands(text):
        raise InputError(
            f"{place}: {text!r} is ambiguous; write {text.replace(',', '')} or {value}"
        )
    if name in ("TOPI", "RATIO") and not float(value) > 0:
        meaning = "2 pi, 6.283185" if name == "TOPI" else "half-length over radius, such as 74.2"
        raise InputError(f"{place}: {text:.40} is not positive; give {meaning}")
    if name == "H1" and value <= Decimal("-0.05"):
        raise InputError(
            f"{place}: {text:.40} makes the first half-length, H1 + 0.05, not positive; "
            "use an H1 above -0.05"
        )
    if name == "NO" and value != value.to_integral_value():
        raise InputError(f"{place}: {text:.40} is not a whole number; use 0 to go on, 1 to end")
    return value


def _note_trailing_blanks(number: int, line: str, order: tuple[str, ...]) -> None:
    for name, columns in zip(order[:3], _COLUMNS, strict=False):
        field = line[columns].ljust(20)
        if re.fullmatch(r" *[-+]?0*[1-9][0-9]* +", field):
            then = float(field.lstrip().replace(" ", "0"))
            warn(
                f"line {number}, {name}: read as {field.strip()}. In 1967 the blanks after it "
                f"counted as zeros and made it {then:g}; add a decimal point to be plain",
                InputWarning,
            )
