"""The exhibit marks digits by the size of the error."""

import pytest

from hodge.s360 import to_float
from hodge.study.exhibit.marks import marked_decimal, marked_word


@pytest.mark.parametrize(
    ("value", "exact", "expected"),
    [
        # Each by the rule: a digit is marked if the error is a unit in its place, or more.
        (0.999999106, 1, ("0.999999", "106", "")),
        (1.00000095, 0.99999999, ("1.000000", "95", "")),
        (-99.9990234, -100, ("-99.999", "0234", "")),
        (0.00336926989, 0.00336927224, ("0.00336926", "989", "")),
        (9.999999e12, 1.0000001e13, ("9.99999", "900", "e+12")),
        (2.5e-7, 2.4e-7 - 1e-10, ("2.", "50000000", "e-07")),
        (0.25, 0.25, ("0.250000000", "", "")),
        (0.0, 0.0, ("0.00000000", "", "")),
        (-361.824951, 15.0104, ("", "-361.824951", "")),
        (0.001, -0.001, ("", "0.00100000000", "")),
        (0.0, 1e-20, ("", "0.00000000", "")),
    ],
)
def test_a_decimal(value, exact, expected):
    assert marked_decimal(value, exact, 9) == expected


@pytest.mark.parametrize(
    ("word", "other", "expected"),
    [
        (0x403FFFFF, 0x40400000, ("403FFFF", "F")),  # one unit apart
        (0x42595947, 0x425957BA, ("42595", "947")),  # 18D units
        (0x42595947, 0x42595947, ("42595947", "")),
    ],
)
def test_a_word(word, other, expected):
    assert marked_word(float(to_float(word)), float(to_float(other)), "s360")[:2] == expected
