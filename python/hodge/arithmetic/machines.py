"""The four arithmetics, as what a formula needs beyond + - * and /."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from .faults import faults_as_nan
from .number import Float

__all__ = ["MACHINES", "Machine", "Numbers", "faults_as_nan"]

Numbers = Any
"""A number or an array of one arithmetic: Float, or numpy's float32 or float64.

`np.asarray(x, np.float64)` gives the exact values of any of them.
"""


@dataclass(frozen=True)
class Machine:
    """One arithmetic's numbers and its library."""

    number: Callable[[Any], Numbers]
    """The values, cut or rounded as the arithmetic stores them.

    Pass every literal through it: in numpy 1, a float32 scalar and a Python number make a double.
    """
    sin: Callable[[Numbers], Numbers]
    cos: Callable[[Numbers], Numbers]
    sqrt: Callable[[Numbers], Numbers]
    exp: Callable[[Numbers], Numbers]
    log: Callable[[Numbers], Numbers]
    power: Callable[[Numbers, Numbers], Numbers]
    """X**Y for a real Y."""


def _system360(arithmetic: str) -> Machine:
    sqrt = partial(Float.sqrt, arithmetic=arithmetic)
    return Machine(Float, np.sin, np.cos, sqrt, np.exp, np.log, np.power)


def _ieee(kind: type[np.floating[Any]]) -> Machine:
    def number(values: Any) -> Numbers:
        return np.array(values, kind)[()]

    def rounded_once(function: np.ufunc) -> Callable[..., Numbers]:
        """numpy's single-precision functions vary with the processor; a rounded double does not."""

        def apply(*operands: Numbers) -> Numbers:
            # Spread out, since numpy takes another path, with other last bits, for one exponent.
            return number(function(*np.array(np.broadcast_arrays(*operands), np.float64)))

        return apply

    sin, cos, exp, log, power = map(rounded_once, (np.sin, np.cos, np.exp, np.log, np.power))
    return Machine(number, sin, cos, np.sqrt, exp, log, power)


MACHINES = {
    "s360": _system360("s360"),
    "s370": _system360("s370"),
    "ieee32": _ieee(np.float32),
    "ieee64": _ieee(np.float64),
}
