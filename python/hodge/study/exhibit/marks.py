"""Which digits of a number its error reaches."""

from decimal import Decimal

from ...arithmetic import words

Marked = tuple[str, str, str]
"""The digits that are sound, those that the error reaches, and any exponent."""

_FRACTION_DIGITS = 6  # of a System/360 word
_LARGEST_PLAIN = 1e8  # from here, nine digits leave none after the point


def marked_decimal(value: float, exact: float, digits: int) -> Marked:
    """The value to so many digits. One is marked if the error is a unit in its place, or more.

    So 0.999999106 for 1 has only its last three marked, though it shares no digit with 1.
    """
    # Nine digits and seventeen switch to an exponent at one size, so a variable's rows line up.
    text = f"{value:#.{digits}g}" if abs(value) < _LARGEST_PLAIN else f"{value:.{digits - 1}e}"
    mantissa, e, exponent = text.partition("e")
    error = abs(Decimal(value) - Decimal(exact))
    if error and error >= abs(Decimal(value)):  # the error is as large as the value
        return "", mantissa, e + exponent
    places = [place for place, character in enumerate(mantissa) if character.isdigit()]
    last_power = int(Decimal(text).as_tuple().exponent)
    reached = [
        place
        for power, place in enumerate(reversed(places), last_power)
        if error >= Decimal(10) ** power
    ]
    split = min(reached, default=len(mantissa))
    return mantissa[:split], mantissa[split:], e + exponent


def marked_word(value: float, other: float, arithmetic: str) -> Marked:
    """The value's machine word, marked as far as its distance from `other` reaches."""
    (word,) = words.spell(value, arithmetic)
    units = abs(value - other) / float(words.last_place(value, arithmetic))
    reached = sum(units >= 16**place for place in range(_FRACTION_DIGITS))
    split = len(word) - reached
    return word[:split], word[split:], ""
