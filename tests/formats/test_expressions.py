"""Expressions are parsed against a short list, and worked out as they were written."""

from decimal import Decimal

import numpy as np
import pytest

import hodge
from hodge.formats.expressions import IN_DOUBLE, Operation, evaluate, parse_expression


def parsed(text):
    return parse_expression(text, ("a", "lambda"), ("sqrt",))


# Worked by hand, for a = 3 and lambda = 2.
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1/2", 0.5),
        ("-a**2", -9),
        ("2**-1", 0.5),
        ("8/2/2 - 1 - 1", 0),
        ("SQRT(A*a + 16)", 5),
        ("+007 + 1d1 + .5 + 2.", 19.5),
        ("Lambda/4", 0.5),
    ],
)
def test_values(text, value):
    operations = IN_DOUBLE | {"sqrt": np.sqrt}
    assert evaluate(parsed(text), {"a": 3.0, "lambda": 2.0}, np.float64, operations) == value


def test_nothing_is_regrouped_and_literals_keep_their_digits():
    assert parsed("a*0.1*a") == Operation("*", (Operation("*", ("a", Decimal("0.1"))), "a"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("b", "unknown name 'b'"),
        ("exp(a)", "unknown function 'exp'"),
        ("a^2", r"write \*\*"),
        ("2(a)", r"write \*"),
        ("2 a", "not a whole expression"),
        ("(a", "not a whole expression"),
        ("", "not a whole expression"),
        ("a.real", "'.' is not allowed"),
        ("a[0]", r"'\[' is not allowed"),
        ("=a", "'=' is not allowed"),
        ("sqrt(a, a)", "',' is not allowed"),
        ("sqrt()", "functions of one argument"),
        ("a+" * 1000 + "a", "2000 characters"),
        ("-" * 100 + "a", "nested past the limit"),
        ("(" * 900 + "a" + ")" * 900, "not a whole expression"),
        ("-" * 1900 + "a", "nested past the limit|not a whole expression"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, message):
    with pytest.raises(hodge.InputError, match=message):
        parsed(text)


def test_functions_of_two_arguments():
    def of_two(text):
        return parse_expression(text, ("a",), ("sqrt", "max"), of_two=("max",))

    assert of_two("max(a, 2)") == Operation("max", ("a", Decimal(2)))
    for text, message in [("max(a)", "takes two"), ("sqrt(a, a)", "takes one"), ("a, a", "comma")]:
        with pytest.raises(hodge.InputError, match=message):
            of_two(text)
