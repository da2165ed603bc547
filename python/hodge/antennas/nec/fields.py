"""A card's fields, where blanks, commas or tabs part them."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ...formats.numbers import UNSIGNED, parse_number
from .symbols import UNIT

# A minus sign may touch the number before it: 1.0E+00-5.0E-01.
_TOUCHING = re.compile(r"(?<=[0-9]E[-+][0-9]{2})(?=-[0-9]?\.[0-9]+E[-+][0-9]{2})", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]*[1-9][0-9]*(e[-+]?[0-9]+)?", re.IGNORECASE)  # 1,5
_TWO_VALUES = re.compile(r"[\w.)%] +[\w.(#]")  # 0.49 #12
_BLANKS_AT_OPERATOR = re.compile(r" *([*/^]) *| *([-+]) +")  # a * b, a - b and a- b, but not a -b
_LOOSE_UNIT = re.compile(rf"([-+]?(?=[0.]*[1-9]){UNSIGNED}) +({UNIT})", re.IGNORECASE)  # 10 pF
# Within brackets, blanks and commas part nothing. These stand in for them while a card is split.
_HIDDEN, _SHOWN = str.maketrans(" ,", "\1\2"), str.maketrans("\1\2", " ,")


def by_separators(text: str, integer_count: int, least: int = 0) -> list[str]:
    """The fields as typed. If tabs alone give fewer than `least` fields, blanks part them too."""
    text = _hide_bracketed(text).rstrip(", \t")
    _refuse_ambiguous_commas(text, integer_count)
    parts = [part.strip() for part in re.split(r"[\t,]", text) if part.strip()]
    parts = [part.replace(" ", "") if _LOOSE_UNIT.fullmatch(part) else part for part in parts]
    # Where tabs alone part the fields, "a -b" is a difference. Elsewhere it is two fields.
    tabbed = "\t" in text and not any(map(_TWO_VALUES.search, parts))
    fields = list(_split(parts, tabbed))
    if len(fields) < least:
        fields = list(_split(parts, tabbed=False))
    _refuse_loose_units(fields[integer_count:])
    return [field.translate(_SHOWN) for field in fields]


def definitions(text: str) -> list[str]:
    """The parts of an SY card."""
    return [part.translate(_SHOWN) for part in _hide_bracketed(text).split(",") if part.strip()]


def _split(parts: list[str], tabbed: bool) -> Iterator[str]:
    for part in parts:
        if tabbed and any(parse_number(word) is None for word in part.split()):
            yield part
        else:
            yield from _BLANKS_AT_OPERATOR.sub(r"\1\2", _TOUCHING.sub(" ", part)).split()


def _hide_bracketed(text: str) -> str:
    pieces, depth = [], 0
    for piece in re.split(r"([()])", text):
        depth += {"(": 1, ")": -1}.get(piece, 0)
        pieces.append(piece.translate(_HIDDEN) if depth > 0 else piece)
    return "".join(pieces)


def _refuse_ambiguous_commas(text: str, integer_count: int) -> None:
    # NEC-2 takes such a field for 0, and nec2c moves the rest to the left.
    if re.search(r",\s*,", text):
        raise InputError("a field between two commas is empty; write 0")
    for word in [] if "." in text else text.split()[integer_count:]:
        if _DECIMAL_COMMA.fullmatch(word):
            raise InputError(
                f"{word!r} may be one number or two; write a decimal point, or a blank"
            )


def _refuse_loose_units(reals: list[str]) -> None:
    """A unit is a symbol too, so "10 pF" could be two fields. Before words, "in" is a remark."""
    for number, unit, following in zip(reals, reals[1:], [*reals[2:], ""], strict=False):
        pair = f"{number} {unit}"
        if _LOOSE_UNIT.fullmatch(pair) and unit.lower() != "m" and not following.isalpha():
            raise InputError(f"{pair!r} may be one field or two; write {number}{unit}, or 1{unit}")
