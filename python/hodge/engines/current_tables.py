"""The trial currents as FORTRAN IV would compute them, with an engine's own operations."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any, Protocol

import numpy as np

from ..arithmetic import words
from ..formats.expressions import evaluate
from ..numeric import Floats
from ..settings import Settings
from ..theory.currents import trial_currents

Numbers = Any
"""An array of an engine's numbers."""

# Repeated squaring would be right beyond this too, but no number survives it.
_LARGEST_WHOLE_POWER = 2**31


class Calculator(Protocol):
    """One engine's numbers, in one arithmetic."""

    @property
    def operations(self) -> Mapping[str, Callable[..., Numbers]]:
        """+ - * /, negate, sin, cos and sqrt. They broadcast."""

    def number(self, values: Any) -> Numbers:
        """From doubles that the arithmetic can hold."""

    def doubles(self, x: Numbers) -> Floats:
        """The same values, exactly."""


def current_tables(
    calculator: Calculator, settings: Settings, places: Mapping[str, Numbers]
) -> list[Floats]:
    """The currents u and v, in the shape of z. `places` holds z, h, s, k and x."""
    arithmetic = settings.arithmetic
    z, h = (calculator.doubles(places[name]) for name in "zh")
    operations = dict(calculator.operations)
    operations["**"] = partial(_power, calculator, arithmetic)

    def literal(typed: Decimal) -> Numbers:
        return calculator.number([_stored_literal(typed, arithmetic)])

    tables = [
        words.held(one.values(z, h), arithmetic)
        if one.expression is None
        else calculator.doubles(evaluate(one.expression, places, literal, operations))
        for one in trial_currents(settings.current)
    ]
    return [x if x.shape == z.shape else np.broadcast_to(x, z.shape).copy() for x in tables]


@lru_cache(maxsize=256)
def _stored_literal(typed: Decimal, arithmetic: str) -> float:
    return words.stored_decimal("the current's number", typed, arithmetic)


def _power(calculator: Calculator, arithmetic: str, base: Numbers, exponent: Numbers) -> Numbers:
    """A constant whole power is a product, as X**2 was. Any other is done in double."""
    power = calculator.doubles(exponent)
    # Literals have one axis, and whatever depends on the length has two.
    if power.ndim > 1 or not abs(power[0]) < _LARGEST_WHOLE_POWER or power[0] % 1:
        # Spread out, since numpy takes another path, with other last bits, for one exponent.
        both = np.array(np.broadcast_arrays(calculator.doubles(base), power))
        with np.errstate(all="ignore"):
            exact = np.power(*both)
        return calculator.number(words.held(exact, arithmetic))
    multiply, one = calculator.operations["*"], calculator.number([1.0])
    product, square = one, base
    for position, bit in enumerate(reversed(f"{abs(int(power[0])):b}")):
        square = multiply(square, square) if position else square
        product = multiply(product, square) if bit == "1" else product
    return calculator.operations["/"](one, product) if power[0] < 0 else product
