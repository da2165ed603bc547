"""The extension that f2py makes from fortran/boundary.f90."""

import numpy as np
from numpy.typing import NDArray

from ..numeric import Floats

class _Boundary:
    def advance(self, arithmetic: int, h1: float, /) -> float: ...
    def sum_rows(
        self,
        arithmetic: int,
        card: Floats,
        current: int,
        inner: int,
        outer: int,
        first: int,
        rows: int,
        /,
    ) -> Floats: ...
    def finish(
        self, arithmetic: int, card: Floats, current: int, inner: int, sums: Floats, /
    ) -> Floats: ...
    def tabulate(
        self, arithmetic: int, card: Floats, current: int, inner: int, outer: int, /
    ) -> tuple[Floats, Floats, Floats, Floats]: ...
    def operate(
        self, operation: int, a: NDArray[np.int32], b: NDArray[np.int32], /
    ) -> tuple[NDArray[np.int32], NDArray[np.int32]]: ...

boundary: _Boundary
