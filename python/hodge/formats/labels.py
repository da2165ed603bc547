"""Values that are named where they stand: h = 0.25, and settings in a comment."""

import re

from ..settings import ARITHMETICS, METHODS, NAMED_CURRENTS
from .numbers import parse_number

Labelled = list[tuple[str, str]]
"""Names, each with the text of its value."""

_LABEL = re.compile(
    r"""(?<![^\W\d])                               # not within a word; 0.5CUM= may touch
        (?P<name>
          (?: (?:half|full|total) [ -] )?
          (?: (?<![\w.]) (?:2\*?|1/) )?            # 2h and 1/ratio are not h and ratio
          (?: [^\W\d] \w{0,40} (?:\ ?/\ ?\w{1,20})? | \|\w+\| )
          (?: \ (?:steps|points|intervals) )?
          (?: \ ?[(\[] [^()\[\]=]{0,40} [)\]] )?   # a unit or an index
        ) "? \s* (?: :?=+ | : )""",
    re.IGNORECASE | re.VERBOSE,
)
_CHOICES = "|".join([*NAMED_CURRENTS, *ARITHMETICS, *METHODS])
_SETTING_WITHOUT_SIGN = re.compile(
    rf"""\b (?P<name> ratio | h/a | topi | inner | outer | grid | radius | omega
                    | currents? (?=\W+[a-z]) | arithmetic | method )
         [\s,;"~≈]+ (?:(?:is|of)\s+)?
         (?= [0-9] | (?:{_CHOICES})\b )""",
    re.IGNORECASE | re.VERBOSE,
)
# A spreadsheet keeps a setting's name in one cell, and its value in the next.
_CURRENT_IN_A_CELL = re.compile(r"^\W*currents?\"?[,;\t]", re.IGNORECASE)
_BETWEEN_WORDS = re.compile(
    r"""[\s;|"()\[\]]+
      | (?<![0-9]) , | , (?! [0-9]+ (?![0-9.,]) )  # a comma that is not a decimal comma""",
    re.VERBOSE,
)
_DATE_OR_TIME = re.compile(r"[0-9]([-/.])[0-9]{1,2}\1[0-9]|[0-9]:[0-9]{2}")
_SPEAKS_OF_SETTINGS = re.compile(
    r"""\b (?:ratio|h/a|radius|diameter|omega|inner|outer|grid|steps|intervals) \b .{0,20} \b[0-9]
      | \b[0-9] .{0,20} \b (?:ratio|h/a|radii|inner|outer|grid|steps|intervals) \b
      | (?<![/0-9]) [0-9]{2,} / [0-9]+ (?![/0-9])  # a grid, and not a date
      | \b (?:harrington|storer|k(?:ilo)?-?(?:ohms?|Ω)) \b""",
    re.IGNORECASE | re.VERBOSE,
)


def split_labels(line: str) -> tuple[str, Labelled]:
    """The text before the first `name =` or `name:`, and each name with the text up to the next."""
    if "=" not in line and ":" not in line:
        return line, []
    before, *rest = _LABEL.split(line)
    values = [value.strip(' \t,;:"|') for value in rest[1::2]]
    return before, list(zip(rest[::2], values, strict=True))


def split_settings(remark: str) -> tuple[str, Labelled]:
    """As `split_labels`, for prose, where "ratio 100" and "method converged" count too."""
    remark = _CURRENT_IN_A_CELL.sub("current=", remark)
    return split_labels(_SETTING_WITHOUT_SIGN.sub(r"\g<name>=", remark))


def words_of(text: str) -> list[str]:
    """The words and numbers of a text, whatever parts them."""
    return [word for word in _BETWEEN_WORDS.split(text) if word]


def numbers_in(text: str) -> list[str]:
    """The words of a text that are numbers."""
    return [word for word in words_of(text) if parse_number(word, fortran=True) is not None]


def is_numeric(value: str) -> bool:
    """Whether a value has figures in it, and is no date or time."""
    return re.search("[0-9]|^(?:nan|inf)$", value) is not None and not _DATE_OR_TIME.search(value)


def holds_data(title: str) -> bool:
    """Whether a title has more in the way of numbers than a year or a count."""
    numbers = numbers_in(title)
    return len(numbers) > 1 or not all(number.isdigit() for number in numbers)


def speaks_of_settings(remark: str) -> bool:
    """Whether prose seems to say what was computed, as in "with 600 inner steps"."""
    return _SPEAKS_OF_SETTINGS.search(remark) is not None
