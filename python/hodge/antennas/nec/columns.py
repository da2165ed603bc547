"""Cards in NEC-2's fixed columns, where a blank field is 0 and neighbours may touch.

Most decks part their fields by blanks, in any columns. The two readings differ only if a field's
columns are blank or two fields touch, so only then does a card's layout matter.
"""

import re
from itertools import accumulate, pairwise, takewhile

from ...errors import InputError
from ...formats.numbers import parse_number

# Part III of the NEC-2 manual. After the name come integers that end in columns 5, 10, 15 and 20,
# or only the first two of them, and then real numbers of ten columns each.
_FIRST_WIDTH, _INTEGER_WIDTH, _REAL_WIDTH = 3, 5, 10

_INTEGER_CELL = re.compile(r" *(?:[-+]?\w+)?")  # blank, or set to the right


def by_columns(text: str, whole: int, real: int) -> list[str] | None:
    """The fields of a card that keeps to the columns, with "" for a blank one; or else None.

    `text` starts in column 3. Raises InputError if a field may be blank and the layout does not
    settle it.
    """
    if re.search("[,\t]", text):
        return None
    widths = [_FIRST_WIDTH] + [_INTEGER_WIDTH] * (whole - 1) + [_REAL_WIDTH] * real
    edges = [0, *accumulate(widths)]
    if _has_wider_reals(text, whole, edges[whole]):
        return None
    text = text.ljust(edges[-1])
    cells, rest = [text[start:end] for start, end in pairwise(edges)], text[edges[-1] :]
    if _keeps_to_columns(cells, rest, whole):
        return [cell.strip() for cell in cells]
    words = text.split()
    blank = next((index for index, cell in enumerate(cells) if cell.isspace()), None)
    if blank is not None and len(text[: edges[blank]].split()) == blank < len(words):
        short = len(words) < len(cells)
        shifted = any("." in word for word in words[blank:whole]) and (short or blank > 0)
        if shifted or (short and blank >= whole):
            raise InputError(
                f"field {blank + 1} may be blank or may be {words[blank]!r:.30}, since the card "
                "only partly keeps to NEC-2's columns; write 0 there, or close the gap"
            )
    return None


def _has_wider_reals(text: str, whole: int, start: int) -> bool:
    """Some programs keep NEC-2's columns for the integers, and pad each real number to more."""
    ends = [word.end() for word in re.finditer(r"\S+", text)]
    if len(ends) < whole + 2 or ends[whole - 1] != start:
        return False
    widths = {right - left for left, right in pairwise(ends[whole - 1 :])}
    return len(widths) == 1 and _REAL_WIDTH < widths.pop() < 2 * _REAL_WIDTH


def _keeps_to_columns(cells: list[str], rest: str, whole: int) -> bool:
    """Each value lies in columns of its own, and nothing but zeros and remarks follows."""
    integers, reals = cells[:whole], cells[whole:]
    if not all(_INTEGER_CELL.fullmatch(cell) for cell in integers):
        return False
    further = takewhile(lambda number: number is not None, map(parse_number, rest.split()))
    if any(len(cell.split()) > 1 for cell in reals) or any(further):
        return False
    return all(
        index >= whole and _are_two_numbers(left, right, after_integer=index == whole)
        for index, (left, right) in enumerate(pairwise([*cells, rest[:1]]), 1)
        if left[-1:].strip() and right[:1].strip()
    )


def _are_two_numbers(left: str, right: str, after_integer: bool) -> bool:
    """For cells that touch, which may as well be one number that lies across their edge."""
    if "." not in right or any(parse_number(cell.strip()) is None for cell in (left, right)):
        return False
    fills_its_columns = not right.endswith(" ")
    return after_integer or "." in left or right[0] in "-+" or fills_its_columns
