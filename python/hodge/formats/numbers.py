"""The one reader of numbers."""

import math
import re
from decimal import Decimal

from ..errors import InputError

_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ED][-+]?[0-9]{1,6})?", re.IGNORECASE)
_NOT_FINITE = re.compile(r"[-+]?(?:nan|inf|infinity)", re.IGNORECASE)


def parse_number(field: str) -> Decimal | None:
    """A field as an exact decimal, which may be NaN or infinite; None if it is no number.

    The exponent may be E or D, and a lone comma is a decimal comma.
    """
    if _NOT_FINITE.fullmatch(field):
        return Decimal(field)
    pointed = field.replace(",", ".")
    return Decimal(pointed.upper().replace("D", "E")) if _NUMBER.fullmatch(pointed) else None


def could_be_thousands(field: str) -> bool:
    """True for 1,500, whose comma may be decimal or not."""
    return re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", field) is not None


def number(name: str, text: str) -> float:
    value = parse_number(text.strip())
    if value is None or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {text!r}")
    if could_be_thousands(text):
        raise InputError(f"{name}: {text!r} is ambiguous; write {text.replace(',', '')} or {value}")
    return float(value)


def positive(name: str, text: str) -> float:
    value = number(name, text)
    if value <= 0:
        raise InputError(f"{name} must be positive, not {text}")
    return value
