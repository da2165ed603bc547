"""The trial currents as FORTRAN IV would compute them, in the chosen arithmetic."""

import operator
from decimal import Decimal
from functools import lru_cache, partial

import numpy as np

from ..arithmetic import words
from ..arithmetic.machines import MACHINES, Machine, Numbers, faults_as_nan
from ..arithmetic.powers import INTEGER_LIMIT, whole_power
from ..formats.expressions import IN_DOUBLE, evaluate
from ..settings import Settings
from ..theory.currents import FUNCTIONS, TrialCurrent, trial_currents


def current_tables(settings: Settings, topi: Numbers, h: Numbers, z: Numbers) -> list[Numbers]:
    """The currents u and v, in the shape of z. A fault is left in them, as a value not finite."""
    with faults_as_nan():
        return [
            _table(current, settings.arithmetic, topi, h, z)
            for current in trial_currents(settings.current)
        ]


def _table(
    current: TrialCurrent, arithmetic: str, topi: Numbers, h: Numbers, z: Numbers
) -> Numbers:
    machine = MACHINES[arithmetic]
    if current.expression is None:
        return machine.number(current.values(z, h))

    def literal(typed: Decimal) -> Numbers:
        return machine.number(_stored_literal(typed, arithmetic))

    # Every name gets an axis, so that only what is made of literals alone has none.
    k, h = topi[np.newaxis], h[np.newaxis]
    s = h - z
    names = {"z": z, "h": h, "s": s, "k": k, "x": k * s}
    operations = IN_DOUBLE | {name: getattr(machine, name) for name in FUNCTIONS}
    operations["**"] = partial(_power, machine)
    values = evaluate(current.expression, names, literal, operations)
    return np.broadcast_to(values, z.shape).copy()


@lru_cache(maxsize=256)
def _stored_literal(typed: Decimal, arithmetic: str) -> float:
    return words.stored_decimal("the current's number", typed, arithmetic)


def _power(machine: Machine, base: Numbers, exponent: Numbers) -> Numbers:
    """A constant whole power is a product, as X**2 was, even if it is typed as 2.0 or 4/2."""
    if exponent.ndim == 0 and float(exponent).is_integer() and abs(exponent) < INTEGER_LIMIT:
        return whole_power(base, int(exponent), machine.number(1), operator.mul, operator.truediv)
    return machine.power(base, exponent)
