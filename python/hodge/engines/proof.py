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

# H1, RESIST and REACT at the fifth length of the thesis's job. IBM's compiler gave the System/360's
# words, and the FORTRAN IV source under gfortran those of ieee32. The last bits of ieee64 depend on
# the system's sines, so it is held within the last decimal of IBM's page in double precision.
FIFTH_LENGTH = {
    "s360": ["403FFFFD", "42595947", "4226309C"],
    "s370": ["403FFFFD", "425957BA", "42262AC1"],
    "ieee32": ["3E800000", "42B293B3", "4217A0FD"],
    "ieee64": ["0.25000000", "89.28850235", "37.90824285"],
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
    expected = [
        float(text) if arithmetic == "ieee64" else words.value_of(text, arithmetic)
        for text in FIFTH_LENGTH[arithmetic]
    ]
    cards = words.held([[TOPI, expected[0], RATIO]], arithmetic)
    found = engine.outcomes(cards, Settings(arithmetic=arithmetic, engine=name), Progress(1))[
        0, -2:
    ]
    # In the other arithmetics, neighbouring words are hundreds of times further apart than this.
    if not (np.abs(found - expected[1:]) <= _LAST_DECIMAL).all():
        raise EngineError(
            f"the {name} engine fails its own test in {arithmetic}, so its results would be wrong: "
            f"R and X of the half-wave dipole are {found[0]:.8f} and {found[1]:.8f}, for the "
            f"reference's {expected[1]:.8f} and {expected[2]:.8f}. {_ADVICE[name]}"
        )
