"""The test that an engine passes before its first result: one length, against the references.

A compiler's flags, or a processor's extra precision, can change the bits in more ways than a list
could forbid. The job magnifies one wrong bit some thousand times, so R and X show any of them.
"""

from ..errors import EngineError
from ..formats.progress import Progress
from ..settings import RATIO, TOPI, Settings
from . import words
from .interface import Engine

# H1, RESIST and REACT at the fifth length of the thesis's job. IBM's compiler gave the System/360's
# words, and the FORTRAN IV source under gfortran those of ieee32. The last bits of ieee64 depend on
# the system's sines, so it is held to the decimals of IBM's page in double precision.
FIFTH_LENGTH = {
    "s360": ["403FFFFD", "42595947", "4226309C"],
    "s370": ["403FFFFD", "425957BA", "42262AC1"],
    "ieee32": ["3E800000", "42B293B3", "4217A0FD"],
    "ieee64": ["0.25000000", "89.28850235", "37.90824285"],
}

_ADVICE = {
    "fortran": "The likely cause is a build with fast-math, fused multiply-add or x87 precision. "
    "Unset FFLAGS and install hodge again, or use --engine numpy",
    "numpy": "The likely cause is a numpy built for x87 precision or with fast-math. "
    "Install numpy's own wheel in a 64-bit Python, or use --engine fortran",
}


def prove(engine: Engine, name: str, arithmetic: str) -> None:
    """Raise EngineError unless the engine gives the reference's words in this arithmetic."""
    expected = FIFTH_LENGTH[arithmetic]
    double = arithmetic == "ieee64"
    h1 = float(expected[0]) if double else words.value_of(expected[0], arithmetic)
    cards = words.held([[TOPI, h1, RATIO]], arithmetic)
    settings = Settings(arithmetic=arithmetic, engine=name)
    values = [h1, *engine.outcomes(cards, settings, Progress(1))[0, -2:]]
    if all(abs(value) < words.HEX_OVERFLOW for value in values):
        found = [f"{x:.8f}" for x in values] if double else words.spell(values, arithmetic)
    else:
        found = [str(value) for value in values]
    if found != expected:
        raise EngineError(
            f"the {name} engine fails its own test in {arithmetic}, so its results would be wrong: "
            f"R and X of the half-wave dipole are {' and '.join(found[1:])}, for the reference's "
            f"{' and '.join(expected[1:])}. {_ADVICE[name]}"
        )
