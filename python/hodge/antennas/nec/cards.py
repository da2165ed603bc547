"""A deck's lines as cards of numbers."""

import re
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any, NamedTuple

from ...errors import InputError
from ...formats.numbers import parse_number
from .columns import by_columns, value_after_fields
from .fields import by_separators, definitions
from .findings import Consequence, Findings, Outside
from .symbols import Symbols, nearest_whole

MOST_CARDS = 20_000
_WHOLE = 1e-6  # how near to a whole number an expression must come
_AFTER_LAST_FIELD = "is not used, since it comes after the card's last field"

_CARD = re.compile(r"([a-z]{2}|z0)(?![a-z])(.*)", re.IGNORECASE)
_COMMENT = re.compile("['!\u2018\u2019].*")


class Share(float):
    """A segment given as 4nec2's 50%: its place along the wire, from 0 to 1."""


class _Form(NamedTuple):
    integers: str
    """The kind of each integer field. Only a computed "count" or "segment" is rounded to a whole
    number. NEC leaves a "blank" field empty."""
    reals: int = 0
    spare: int = 0
    """Further fields that programs fill in, and that change nothing."""


_FORMS = {
    "GW": _Form("tag count", 7),
    "GS": _Form("tag tag", 1),
    "GM": _Form("tag count", 7),
    "GR": _Form("tag count"),
    "GX": _Form("tag planes"),
    "GE": _Form("type"),
    "GN": _Form("type"),
    "FR": _Form("type count blank blank", 2, spare=1),  # the last frequency
    "EX": _Form("type tag segment flags", 2, spare=1),  # what to divide printed impedances by
    "LD": _Form("type tag segment segment", 3),
    "TL": _Form("tag segment tag segment", 6),
    "NT": _Form("tag segment"),
}


@dataclass(frozen=True, eq=False)
class Card:
    """One line. It is named in a note as unused, unless `use` is called."""

    line: int
    name: str
    text: str
    """From column 3 on, without a comment."""
    findings: Findings
    numbers: tuple[Any, ...] | None = None
    """None if the card has no form, or its fields were refused."""

    @property
    def values(self) -> tuple[Any, ...]:
        """The integers and then the real numbers of the card's form. A missing one is 0."""
        if self.numbers is None:
            raise Consequence
        return self.numbers

    @property
    def where(self) -> str:
        """The start of a message."""
        return f"line {self.line}, {self.name}: "

    def refusal(self, cause: str) -> InputError:
        """An error for a mistake on this card."""
        return InputError(f"{self.where}{cause}")

    def outside(self, cause: str) -> Outside:
        """An error for a card that NEC takes, and the model does not."""
        return Outside(f"{self.where}{cause}")

    def note(self, text: str) -> None:
        """Tell the user how this card was read."""
        self.findings.note(f"{self.where}{text}")

    def use(self) -> None:
        """The card has had its effect."""
        self.findings.mark_used(self.line)

    def pass_over(self, reason: str) -> None:
        """Give the reason for its note, to follow "not used, since"."""
        self.findings.mark_unused(self.line, self.name, reason)


def read_cards(text: str, findings: Findings) -> list[Card]:
    """The cards up to EN or NX, but for comments and SY."""
    lines = _lines(text)
    cards, symbols = [], Symbols()
    for number, line in lines:
        match = _CARD.fullmatch(line)
        if not match:
            is_of_1967 = line.startswith("6.28")  # TOPI
            advice = "give a 1967 card to hodge run" if is_of_1967 else "start a comment with CM"
            findings.refuse(InputError(f"line {number}: {line!r:.40} is no NEC card; {advice}"))
            continue
        card = Card(number, match[1].upper(), match[2], findings)
        if card.name == "SY":
            _define(card, symbols)
        elif card.name != "EN":
            card.pass_over("it does not bear on the result")
            cards.append(_with_numbers(card, symbols))
        if card.name in ("EN", "NX"):
            reason = f"the deck ends at {card.name} on line {number}"
            for later in (later for later, _ in lines if later > number):
                findings.mark_unused(later, "", reason)
            break
    return cards


def _lines(text: str) -> list[tuple[int, str]]:
    """Those that hold more than a comment, with their numbers."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(lines) > MOST_CARDS:
        raise InputError(f"the deck's {len(lines):,} lines are past the limit of {MOST_CARDS:,}")
    bare = [(number, _COMMENT.sub("", line).strip()) for number, line in lines]
    return [
        (n, line) for n, line in bare if line and not line.upper().startswith(("CM", "CE", "#"))
    ]


def _define(card: Card, symbols: Symbols) -> None:
    for definition in definitions(card.text):
        try:
            name = symbols.define(definition)
        except InputError as error:
            _refuse(card, error)
        else:
            if symbols.is_changed_unit(name):
                card.note(f"{name} is a unit too, and its new value holds in 10{name} as well")


def _with_numbers(card: Card, symbols: Symbols) -> Card:
    if card.name not in _FORMS:
        return card
    form = _FORMS[card.name]
    kinds = form.integers.split() + ["real"] * form.reals
    try:
        fields = _fields(card, form)
    except InputError as error:
        _refuse(card, error)
        return card
    numbers = []
    for place, (kind, field) in enumerate(zip(kinds, fields + ["0"] * len(kinds), strict=False), 1):
        try:
            numbers.append(_number(card, place, kind, field, symbols))
        except InputError as error:
            may_be_remark = field.isalpha() or field == "#"
            _refuse(card, error, "; if it is a remark, put ! before it" if may_be_remark else "")
    return replace(card, numbers=tuple(numbers)) if len(numbers) == len(kinds) else card


def _refuse(card: Card, error: InputError, advice: str = "") -> None:
    """Put the card's place before a cause that has none."""
    card.findings.refuse(type(error)(f"{card.where}{error}{advice}"))


def _fields(card: Card, form: _Form) -> list[str]:
    integer_count = len(form.integers.split())
    size = integer_count + form.reals
    if (cells := by_columns(card.text, integer_count, form.reals)) is not None:
        fields = [cell or "0" for cell in cells]
        if any(cell and cell != word for cell, word in zip_longest(cells, card.text.split())):
            card.note(
                "a field is blank or touches the next, so the card is read by NEC-2's columns, "
                f"as {' '.join(fields)}; nec2c needs it written so"
            )
        if form.reals and (unused := value_after_fields(card.text, integer_count, form.reals)):
            card.note(f"{unused} {_AFTER_LAST_FIELD}")
        return fields
    fields = by_separators(card.text, integer_count, least=size if card.name == "GW" else 0)
    if re.search("\t *\t", card.text.lstrip()) and len(fields) < size:
        card.note("two tabs in a row count as one; write 0 if a field between them is empty")
    if len(fields) < size:
        _note_early_real(card, fields[:integer_count])
    extra = [field for field in fields[size + form.spare :][:1] if parse_number(field)]
    if extra and card.name == "GW":
        raise InputError(f"it has more than {size} fields; look for a decimal comma")
    if extra and form.reals:
        card.note(f"{extra[0]} {_AFTER_LAST_FIELD}")
    return fields


def _note_early_real(card: Card, integers: list[str]) -> None:
    """On a short card, a point in the last integer but not the first hints at a missing field."""
    pointed = ["." in field and parse_number(field) is not None for field in integers]
    if pointed and pointed[-1] and not pointed[0]:
        index = pointed.index(True)
        card.note(
            f"{integers[index]} is read as the integer in field {index + 1}; if it is meant for a "
            "later field, write 0 for each one that is left out"
        )


def _number(card: Card, place: int, kind: str, field: str, symbols: Symbols) -> float:
    if kind == "segment" and field.endswith("%"):
        return Share(symbols.value(field[:-1]) / 100)
    value = symbols.value(field)
    if kind == "real":
        return value
    nearest = int(value if value.is_integer() else nearest_whole(value))
    if abs(value - nearest) > _WHOLE:
        if kind not in ("count", "segment") or parse_number(field) is not None:
            raise InputError(
                f"field {place} must be a whole number, not {value:g}; if a field before it is "
                "blank or left out, write 0 there"
            )
        card.note(f"{field!r:.60} comes to {value:g}, and is rounded to {nearest}")
    if kind == "blank" and nearest:
        card.note(f"field {place} holds {nearest}, which is not used; NEC leaves that field blank")
    return nearest
