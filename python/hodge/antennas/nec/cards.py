"""A deck's lines as cards of numbers: comments, separators, and 4nec2's symbols."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import InputError
from ...formats import units
from ...formats.expressions import IN_DOUBLE, evaluate, parse_expression
from ...formats.numbers import parse_number

MOST_CARDS = 20_000
SMALLEST_VALUE, LARGEST_VALUE = 1e-90, 1e30  # so that no product or quotient of a few overflows
_WHOLE = 1e-6  # how near to a whole number an expression must come

_FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "sqr": np.sqrt,
    "sqrt": np.sqrt,
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "tan": lambda degrees: np.tan(np.radians(degrees)),
    "atn": lambda slope: np.degrees(np.arctan(slope)),
    "abs": np.abs,
}
_UNITS = {"mm": 1e-3, "cm": 1e-2, "in": 0.0254, "ft": 0.3048}
_UNITS |= {"pf": 1e-12, "nf": 1e-9, "uf": 1e-6, "nh": 1e-9, "uh": 1e-6}
_CARD = re.compile(r"([a-z]{2}|z0)(?![a-z])[ ,]*(.*)", re.IGNORECASE)
# In fixed columns a minus sign may touch the number before it: 1.0E+00-5.0E-01.
_TOUCHING = re.compile(r"(?<=[0-9]E[-+][0-9]{2})(?=-[0-9]?\.[0-9]+E[-+][0-9]{2})", re.IGNORECASE)


@dataclass(frozen=True)
class Card:
    """One line. Its fields are worked out when they are asked for, and a missing one is 0."""

    line: int
    name: str
    text: str
    symbols: dict[str, float]
    """As they stand at this line, until the next card is read."""

    def refusal(self, cause: str) -> InputError:
        """An error that names this card."""
        return InputError(f"{self.where}{cause}")

    @property
    def where(self) -> str:
        """The start of a message."""
        return f"line {self.line}, {self.name}: "

    def values(self, whole: int, real: int = 0) -> list[Any]:
        """The first fields: so many whole numbers, and then so many real ones."""
        fields = self.fields(whole)[: whole + real]
        values = [self.value(field) for field in fields] + [0.0] * (whole + real - len(fields))
        for number, value in enumerate(values[:whole], 1):
            if abs(value - round(value)) > _WHOLE:
                raise self.refusal(f"field {number} must be a whole number, not {value:g}")
        return [*map(round, values[:whole]), *values[whole:]]

    def fields(self, whole: int) -> list[str]:
        """The fields as typed. The first `whole` of them cannot hold a decimal comma."""
        text = self.text.rstrip(", \t")
        if re.search(r",\s*,", text):
            raise self.refusal("a field between two commas is empty; write 0")
        for word in [] if "." in text else text.split()[whole:]:
            if re.fullmatch(r"[-+]?[0-9]+,[0-9]*[1-9][0-9]*(e[-+]?[0-9]+)?", word, re.IGNORECASE):
                raise self.refusal(
                    f"{word!r} may be one number or two; write a decimal point, or a blank"
                )
        parted = [part.strip() for part in re.split(r"[\t,]", text) if part.strip()]
        # Where tabs alone part the fields, "a -b" is a difference. Elsewhere it is two fields.
        tabbed = "\t" in text and not any(re.search(r"[\w.)] +[\w.(]", part) for part in parted)
        return [field for part in parted for field in _split(part, tabbed)]

    def value(self, field: str) -> float:
        """A number, or an expression in the deck's symbols."""
        number = parse_number(field)
        try:
            value = self._worked_out(field.lower()) if number is None else float(number)
        except InputError as error:
            raise self.refusal(f"cannot read {field!r:.60}: {error}") from None
        if not abs(value) <= LARGEST_VALUE or 0 < abs(value) < SMALLEST_VALUE:
            raise self.refusal(f"{field!r:.60} comes to {value:g}, which is out of range")
        return value

    def _worked_out(self, text: str) -> float:
        text = re.sub(r"#([0-9]{1,2})\b", _gauge_radius, text).replace("^", "**")
        text = re.sub(rf"^([-+]?[0-9.]+) *({'|'.join(_UNITS)})$", r"\1*\2", text)
        expression = parse_expression(text, self.symbols, _FUNCTIONS)
        # As numpy's doubles, 1/0 and the root of a negative number give values that are refused.
        operations = {name: _on_doubles(f) for name, f in (IN_DOUBLE | _FUNCTIONS).items()}
        with np.errstate(all="ignore"):
            return float(evaluate(expression, self.symbols, float, operations))


def _on_doubles(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *operands: function(*map(np.float64, operands))


def _gauge_radius(gauge: re.Match[str]) -> str:
    """4nec2's #12 is the radius of that American wire gauge, in metres."""
    return repr(units.wire_diameter(f"{gauge[1]}awg") / 2)


def _split(part: str, tabbed: bool) -> list[str]:
    if tabbed and not all(parse_number(word) is not None for word in part.split()):
        return [part]
    closed = re.sub(r" *([*/^]) *| +([-+]) +|(\() +| +(\))", r"\1\2\3\4", _TOUCHING.sub(" ", part))
    return closed.split()


def read_cards(text: str) -> Iterator[Card]:
    """The cards before EN, but for comments and SY."""
    symbols = {"pi": math.pi} | _UNITS
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line]
    if len(lines) > MOST_CARDS:
        raise InputError(f"the deck's {len(lines):,} lines are past the limit of {MOST_CARDS:,}")
    for number, line in lines:
        bare = re.split("['!\u2018\u2019]", line, maxsplit=1)[0].strip()
        if not bare or bare.upper().startswith(("CM", "CE", "#")):
            continue
        match = _CARD.fullmatch(bare)
        if not match:
            raise InputError(f"line {number}: {line!r:.40} is no NEC card; start a comment with CM")
        card = Card(number, match[1].upper(), match[2], symbols)
        if card.name == "EN":
            return
        if card.name == "SY":
            _define(card)
        else:
            yield card


def _define(card: Card) -> None:
    for part in filter(str.strip, card.text.split(",")):
        name, equals, expression = (word.strip() for word in part.partition("="))
        if not equals or not re.fullmatch(r"[^\W\d]\w*", name):
            raise card.refusal(f"{part.strip()!r:.60} is not of the form NAME=VALUE")
        card.symbols[name.lower()] = card.value(expression)
