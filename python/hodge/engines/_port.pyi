"""The extension that f2py makes from fortran/binding/. Each routine ends with a status."""

import numpy as np
from numpy.typing import NDArray

from ..numeric import Floats

_Integers = NDArray[np.int32]

class _Codes:
    def __getattr__(self, name: str) -> _Integers: ...

class _Boundary:
    def advance(self, arithmetic: int, h1: float, /) -> tuple[float, int]: ...
    def locate(
        self, arithmetic: int, cards: Floats, inner: int, outer: int, /
    ) -> tuple[Floats, int]: ...
    def operate(
        self, arithmetic: int, operation: int, a: Floats, b: Floats, /
    ) -> tuple[Floats, int]: ...
    def take_sines(self, arithmetic: int, x: Floats, /) -> tuple[Floats, Floats, int]: ...
    def sum_rows(
        self,
        arithmetic: int,
        card: Floats,
        outer: int,
        u: Floats,
        v: Floats,
        first: int,
        rows: int,
        /,
    ) -> tuple[Floats, int]: ...
    def finish(
        self, arithmetic: int, card: Floats, inner: int, u: Floats, v: Floats, sums: Floats, /
    ) -> tuple[Floats, int]: ...
    def tabulate(
        self, arithmetic: int, card: Floats, inner: int, outer: int, /
    ) -> tuple[Floats, Floats, int]: ...
    def operate_on_words(
        self, arithmetic: int, operation: int, a: _Integers, b: _Integers, /
    ) -> tuple[_Integers, _Integers, int]: ...

codes: _Codes
boundary: _Boundary
