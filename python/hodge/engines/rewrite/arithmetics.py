"""The four arithmetics, as what the equations need beyond + - * and /."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np

from ...numeric import Floats
from ..current_tables import Numbers
from . import ibm_library
from .hexadecimal import Hex, last_digit


class Arithmetic(ABC):
    """Its numbers are numpy arrays of float32 or float64, or Hex."""

    @abstractmethod
    def number(self, values: Any) -> Numbers:
        """The values, cut or rounded as the arithmetic stores them."""

    @abstractmethod
    def doubles(self, x: Numbers) -> Floats:
        """The same values, exactly."""

    @abstractmethod
    def sin(self, x: Numbers) -> Numbers:
        """SIN."""

    @abstractmethod
    def cos(self, x: Numbers) -> Numbers:
        """COS."""

    @abstractmethod
    def sqrt(self, x: Numbers) -> Numbers:
        """SQRT."""

    @property
    def operations(self) -> dict[str, Callable[..., Numbers]]:
        """Those of a trial current's expression."""
        return {
            **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv},
            **{"negate": operator.neg, "sin": self.sin, "cos": self.cos, "sqrt": self.sqrt},
        }


class _Ieee(Arithmetic):
    def __init__(self, kind: type[np.floating[Any]]) -> None:
        self._kind = kind

    def number(self, values: Any) -> Numbers:
        # With a dimension, so that no version of numpy widens it as a scalar.
        return np.array(values, self._kind, ndmin=1)

    def doubles(self, x: Numbers) -> Floats:
        return np.asarray(x, np.float64)

    # numpy's single-precision sines vary with the processor; a double rounded once does not.
    def sin(self, x: Numbers) -> Numbers:
        return self.number(np.sin(self.doubles(x)))

    def cos(self, x: Numbers) -> Numbers:
        return self.number(np.cos(self.doubles(x)))

    def sqrt(self, x: Numbers) -> Numbers:
        return np.sqrt(x)


class _System360(Arithmetic):
    def __init__(self, halve_normalises: bool) -> None:
        self._halve_normalises = halve_normalises

    def number(self, values: Any) -> Numbers:
        return Hex(np.atleast_1d(values))

    def doubles(self, x: Numbers) -> Floats:
        # Adding zero turns -0 into the machine's one true zero.
        return np.asarray(x.value + 0.0)

    def sin(self, x: Numbers) -> Numbers:
        return ibm_library.sin(x)

    def cos(self, x: Numbers) -> Numbers:
        return ibm_library.cos(x)

    def sqrt(self, x: Numbers) -> Numbers:
        return ibm_library.sqrt(x, last_digit(x.value), self._halve_normalises)


ARITHMETICS: dict[str, Arithmetic] = {
    "s360": _System360(halve_normalises=False),
    "s370": _System360(halve_normalises=True),
    "ieee32": _Ieee(np.float32),
    "ieee64": _Ieee(np.float64),
}
