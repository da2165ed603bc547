"""From a file's text to its lines, and from a line to its cells."""

import re
from decimal import Decimal

from ...errors import InputError
from ...formats.numbers import UNSIGNED, close_up_exponents, parse_number
from ...formats.text import COMMENT_SIGN, split_fields
from .cells import UNIT, close_up_pairs, close_up_sums
from .draft import Line

_COMMENT = re.compile(
    rf"""^\s* (?: {COMMENT_SIGN} \#* | %+ | ! | // )
       | \s (?: {COMMENT_SIGN} | % | ! | // ) (?! [0-9,;\t] | $ )  # not run #2, or 5 %""",
    re.VERBOSE,
)
_SAYS_SOMETHING = re.compile(r"\w|\.\.\.")  # numpy and pandas print dots for rows left out
_SCALE_FACTOR = re.compile(rf"\s*(?P<factor>{UNSIGNED})\s*\*\s*(?P<rest>[-\[0-9].*)?")
_BOX_SIDE = re.compile("[│┃║┆]")  # console.table and the like draw a box round each cell
_MANY_BLANKS = re.compile(" {3,}")
_WRAPPED = re.compile(r"\s*Columns [0-9]+ (?:through|and) [0-9]+")
_ONLY_NUMBERS = re.compile(r"(?:[-+.0-9\seij]|NaN|Inf)+")
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]*)?(?:e[-+]?[0-9]{1,3})?")

# numpy prints an array in brackets, Python a tuple, and MATLAB ends a row with a semicolon.
_ARRAY_BRACKETS = re.compile(r"^\s*(?:array\()?\[+(?=[-\s.0-9])|(?<=[\s.0-9ij)])\]+\)?[,;]?\s*$")
_TUPLE = re.compile(r"\s*\((?P<items>[-.0-9][^,()]*,.*)\),?\s*")
_UNIT_AFTER_NUMBER = re.compile(rf"(?<=[0-9.j)]) +{UNIT}(?!\S)")
# FORTRAN's fields touch at a minus sign, or where one with an exponent is full.
_TOUCHING = re.compile(
    r"(?<=[0-9.])(?=-[0-9]*\.)|(?<=[0-9][ED][-+][0-9]{2})(?=[0-9]?\.[0-9])", re.IGNORECASE
)
_FORTRAN_FIELDS = re.compile(r"[-+.0-9ED]+", re.IGNORECASE)


def lines_of(text: str) -> list[Line]:
    """The lines that say anything, parted from their comments, and scaled as MATLAB says."""
    lines = []
    power = 0
    for number, whole in enumerate(text.split("\n"), 1):
        whole = _MANY_BLANKS.sub("  ", _BOX_SIDE.sub("|", whole).rstrip())
        if _WRAPPED.match(whole):
            raise InputError(
                f"line {number}: the matrix is printed a few columns at a time; "
                "print one row for each length, or save it as CSV"
            )
        if factor := _SCALE_FACTOR.fullmatch(whole):
            power = _power_of_ten(number, factor)
        elif _SAYS_SOMETHING.search(whole):
            data, *comment = _COMMENT.split(whole, maxsplit=1)
            if data and not _ONLY_NUMBERS.fullmatch(data):
                power = 0  # the matrix has ended
            data = _scaled(data, power) if power else data
            lines.append(Line(number, data if data.strip() else "", "".join(comment).strip()))
    return lines


def _power_of_ten(line: int, found: re.Match[str]) -> int:
    factor = parse_number(found["factor"])
    if factor and not found["rest"] and factor == Decimal(f"1E{factor.adjusted()}"):
        return factor.adjusted()
    raise InputError(
        f"line {line}: the scale factor {found['factor']:.20} is not a power of ten on a line of "
        "its own; print the values themselves"
    )


def _scaled(text: str, power: int) -> str:
    """Only the exponents change, so each number keeps its digits."""

    def scaled(found: re.Match[str]) -> str:
        _, digits, exponent = Decimal(found[0]).as_tuple()
        return str(Decimal((0, digits, int(exponent) + power)))

    return _NUMBER.sub(scaled, text)


def cells_of(text: str, separator: str) -> list[str]:
    """A row's cells. The separator " " is any run of blanks; a complex number is one cell."""
    text = close_up_pairs(_ARRAY_BRACKETS.sub("", text))
    if items := _TUPLE.fullmatch(text):
        text = items["items"]
    if separator != " ":
        return split_fields(text, separator)
    # Text in quotes, such as a trial current, stays as it is.
    parts = text.rstrip("; ").split('"')
    parts[::2] = map(_set_apart, parts[::2])
    return split_fields('"'.join(parts), " ")


def _set_apart(text: str) -> str:
    """Rewrites a row so that blanks stand between its numbers, and nowhere else."""
    text = close_up_sums(close_up_exponents(text.replace("no value", "nan")))
    return " ".join(
        _TOUCHING.sub(" ", word) if _FORTRAN_FIELDS.fullmatch(word) else word
        for word in _UNIT_AFTER_NUMBER.sub("", text).split(" ")
    )
