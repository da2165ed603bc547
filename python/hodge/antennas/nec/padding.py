"""Signs that a program padded a card's fields to one width, so that a gap is no blank field."""

import re
from collections.abc import Sequence
from itertools import pairwise

# Wider than NEC-2's ten columns. Twenty could be one of its fields and a blank one.
_WIDER = range(11, 20)
_FEWEST_WORDS = 4  # Fewer may be evenly spaced by chance.


def has_wider_reals(text: str, integer_count: int, end_of_integers: int) -> bool:
    """Whether the integers end where NEC-2's do, and each real number is padded to more."""
    _, ends = _starts_and_ends(text)
    if len(ends) < integer_count + 2 or ends[integer_count - 1] != end_of_integers:
        return False
    return _even_step(ends[integer_count - 1 :]) in _WIDER


def has_wider_fields(text: str) -> bool:
    """Whether every field is padded to more than NEC-2's width, on the left or on the right."""
    starts, ends = _starts_and_ends(text)
    return len(ends) >= _FEWEST_WORDS and any(_even_step(x) in _WIDER for x in (starts, ends))


def is_evenly_padded(text: str) -> bool:
    """Whether the words start, or end, at even steps of any width. One word does."""
    starts, ends = _starts_and_ends(text)
    return len(ends) == 1 or any(map(_even_step, (starts, ends)))


def _starts_and_ends(text: str) -> tuple[list[int], list[int]]:
    words = list(re.finditer(r"\S+", text))
    return [word.start() for word in words], [word.end() for word in words]


def _even_step(places: Sequence[int]) -> int:
    """The distance from each place to the next, or 0 if that varies."""
    steps = {right - left for left, right in pairwise(places)}
    return steps.pop() if len(steps) == 1 else 0
