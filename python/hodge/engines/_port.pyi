"""The extension that f2py makes from fortran/binding/. Each routine ends with a status."""

import numpy as np
from numpy.typing import NDArray

from ..numeric import Floats

_Integers = NDArray[np.int32]

class _Codes:
    def __getattr__(self, name: str) -> _Integers: ...

class _Boundary:
    def one_length(self, *arguments: int | Floats) -> tuple[Floats, int]: ...
    def operate_on_words(
        self, arithmetic: int, operation: int, a: _Integers, b: _Integers, /
    ) -> tuple[_Integers, _Integers, int]: ...

codes: _Codes
boundary: _Boundary
