"""The four arithmetics, as what the equations need beyond + - * and /."""

from typing import Any

import numpy as np

from ...numeric import Floats
from . import ibm_library
from .hexadecimal import Hex

# A numpy array of float32 or float64, or a Hex.
Numbers = Any


class Ieee:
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


class System360:
    def __init__(self, halve_normalises: bool) -> None:
        self._halve_normalises = halve_normalises

    def number(self, values: Any) -> Numbers:
        return Hex(np.atleast_1d(values))

    def doubles(self, x: Numbers) -> Floats:
        return np.asarray(x.value)

    def sin(self, x: Numbers) -> Numbers:
        return ibm_library.sin(x)

    def cos(self, x: Numbers) -> Numbers:
        return ibm_library.cos(x)

    def sqrt(self, x: Numbers) -> Numbers:
        return ibm_library.sqrt(x, self._halve_normalises)


Arithmetic = Ieee | System360

ARITHMETICS: dict[str, Arithmetic] = {
    "s360": System360(halve_normalises=False),
    "s370": System360(halve_normalises=True),
    "ieee32": Ieee(np.float32),
    "ieee64": Ieee(np.float64),
}
