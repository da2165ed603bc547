"""The test that an engine passes before its first result: one length, against the references.

A compiler's flags, or a processor's extra precision, can change the bits in more ways than a list
could forbid. The job magnifies one wrong bit some thousand times, so R and X show any of them.
"""

import numpy as np

from ..errors import EngineError
from ..formats.progress import Progress
from ..settings import RATIO, TOPI, Settings
from . import words
from .interface import Engine

# The grid, and H1, RESIST and REACT at the fifth length of the thesis's job, from the quickest
# reference page. IBM's compiler printed the System/360's, and the FORTRAN IV source under gfortran
# that of ieee32. The last bits of ieee64 depend on the system's sines, so it is held within the
# last decimal of IBM's page in double precision.
FIFTH_LENGTH = {
    "s360": (200, 100, ["403FFFFD", "42584D8C", "4223F17C"]),
    "s370": (200, 100, ["403FFFFD", "42584D92", "4223F17E"]),
    "ieee32": (200, 100, ["3E800000", "42B081D9", "420EDDB9"]),
    "ieee64": (500, 50, ["0.25000000", "89.28850235", "37.90824285"]),
}
_LAST_DECIMAL = 1e-8

_ADVICE = {
    "fortran": "The likely cause is a build with fast-math, fused multiply-add or x87 precision. "
    "Unset FFLAGS and install hodge again, or use --engine numpy",
    "numpy": "The likely cause is a numpy built for x87 precision or with fast-math. "
    "Install numpy's own wheel in a 64-bit Python, or use --engine fortran",
}


def prove(engine: Engine, name: str, arithmetic: str) -> None:
    """Raise EngineError unless the engine gives the reference's words in this arithmetic."""
    inner, outer, texts = FIFTH_LENGTH[arithmetic]
    expected = [
        float(text) if arithmetic == "ieee64" else words.value_of(text, arithmetic)
        for text in texts
    ]
    cards = words.held([[TOPI, expected[0], RATIO]], arithmetic)
    settings = Settings(arithmetic=arithmetic, engine=name, inner=inner, outer=outer)
    found = engine.outcomes(cards, settings, Progress(1))[0, -2:]
    # In the other arithmetics, neighbouring words are hundreds of times further apart than this.
    if not (np.abs(found - expected[1:]) <= _LAST_DECIMAL).all():
        raise EngineError(
            f"the {name} engine fails its own test in {arithmetic}, so its results would be wrong: "
            f"R and X of the half-wave dipole are {found[0]:.8f} and {found[1]:.8f}, for the "
            f"reference's {expected[1]:.8f} and {expected[2]:.8f}. {_ADVICE[name]}"
        )
