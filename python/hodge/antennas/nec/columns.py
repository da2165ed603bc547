"""Cards in NEC-2's fixed columns, where a blank field is 0 and neighbours may touch.

Most decks separate their fields with blanks. The two readings differ only if a field's
columns are blank or two fields touch, so only then does a card's layout matter.
"""

import re
from itertools import accumulate, pairwise, takewhile

from ...errors import InputError
from ...formats.numbers import parse_number
from .padding import has_wider_fields, has_wider_reals, is_evenly_padded

# Part III of the NEC-2 manual. After the name come integers that end in columns 5, 10, 15 and 20,
# or only the first two of them, and then real numbers of ten columns each, up to column 80.
_FIRST_WIDTH, _INTEGER_WIDTH, _REAL_WIDTH = 3, 5, 10
# A card's text starts in column 3. Punched cards were numbered in columns 73 to 80.
_TEXT_WIDTH = 78
_SEQUENCE_NUMBER = re.compile(r"(?<=^.{69} ) *[0-9]+$")  # after columns 3 to 71, and a blank

_INTEGER_CELL = re.compile(r" *(?:[-+]?\w+)?")  # blank, or set to the right


def by_columns(text: str, integer_count: int, real_count: int) -> list[str] | None:
    """The fields of a card that keeps to the columns, with "" for a blank one; or else None.

    `text` starts in column 3. Raises InputError if a field may be blank and the layout does not
    settle it.
    """
    edges = _edges(integer_count, real_count)
    text = text.rstrip(", \t")
    fits_a_card = len(text) <= _TEXT_WIDTH
    if fits_a_card and edges[-1] < _TEXT_WIDTH:
        text = _SEQUENCE_NUMBER.sub("", text)
    if re.search("[,\t]", text[: edges[-1]]):
        return None
    if has_wider_reals(text, integer_count, edges[integer_count]) or has_wider_fields(text):
        return None
    text = text.ljust(edges[-1])
    cells, rest = [text[start:end] for start, end in pairwise(edges)], text[edges[-1] :]
    fields = [cell.strip() for cell in cells]
    keeps_to_columns = _keeps_to_columns(cells, rest, integer_count)
    if keeps_to_columns and not value_after_fields(text, integer_count, real_count):
        return fields

    # A doubt needs a blank field, with one word in each field before it and a word after it.
    words = text.split()
    blank = fields.index("") if "" in fields else len(words)
    if blank >= len(words) or len(text[: edges[blank]].split()) != blank:
        return None
    is_short = len(words) < len(fields)
    # A card that keeps to the columns gets here only if a number follows its last field.
    # That number may be the last field, typed too far to the right, or one that is not used.
    has_a_spare_number = keeps_to_columns and fits_a_card
    if blank >= integer_count:
        # As in "LD  4    1   11   11                  50.", where 50 may be R or X.
        in_doubt = is_short or has_a_spare_number
    elif any("." in word for word in words[blank:integer_count]):
        # As in "EX  0    2   11            -1.", where the fourth integer would be "-1."
        if has_a_spare_number:
            return fields
        # A card with all its fields and only a gap before the first is merely indented.
        in_doubt = is_short or blank > 0
    else:
        # A padded card may fall within the columns by chance.
        in_doubt = has_a_spare_number and not is_evenly_padded(text)
    if in_doubt:
        raise InputError(
            f"field {blank + 1} is blank if the card is read by NEC-2's columns, and "
            f"{words[blank]!r:.30} if it is read by its gaps; write 0 there, or close the gap"
        )
    return None


def value_after_fields(text: str, integer_count: int, real_count: int) -> str:
    """The first number other than 0 after the last field's columns and before a remark, or ""."""
    words = text[_edges(integer_count, real_count)[-1] :].replace(",", " ").split()
    numbers = takewhile(lambda word: parse_number(word) is not None, words)
    return next(filter(parse_number, numbers), "")


def _edges(integer_count: int, real_count: int) -> list[int]:
    widths = [_FIRST_WIDTH] + [_INTEGER_WIDTH] * (integer_count - 1) + [_REAL_WIDTH] * real_count
    return [0, *accumulate(widths)]


def _keeps_to_columns(cells: list[str], rest: str, integer_count: int) -> bool:
    """Whether each value lies in columns of its own."""
    integers, reals = cells[:integer_count], cells[integer_count:]
    if not all(_INTEGER_CELL.fullmatch(cell) for cell in integers):
        return False
    if any(len(cell.split()) > 1 for cell in reals):
        return False
    for index, (left, right) in enumerate(pairwise([*cells, rest[:1]]), 1):
        touch = left[-1:].strip() and right[:1].strip()
        if touch and not (
            index >= integer_count and _are_two_numbers(left, right, index == integer_count)
        ):
            return False
    return True


def _are_two_numbers(left: str, right: str, left_is_integer: bool) -> bool:
    """Cells that touch may hold two numbers, or one number that lies across their edge.

    They are two if the right one has a point, and something shows where the left one ends.
    """
    if "." not in right or any(parse_number(cell.strip()) is None for cell in (left, right)):
        return False
    left_has_a_point = "." in left
    right_has_a_sign = right[0] in "-+"
    right_fills_its_columns = not right.endswith(" ")
    return left_is_integer or left_has_a_point or right_has_a_sign or right_fills_its_columns
