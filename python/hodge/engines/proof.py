"""The test that an engine passes before its first result: one length, against the references.

A compiler's flags, or a processor's extra precision, can change the bits in more ways than a list
could forbid. The sums cancel, and magnify one wrong bit some thousand times.
"""

from typing import NamedTuple

from ..arithmetic import words
from ..errors import EngineError, as_typed
from ..formats.progress import Progress
from ..settings import RATIO, TOPI, Settings
from . import variables
from .interface import Engine


class Case(NamedTuple):
    """One length of the thesis's job on some grid, and what the references give there."""

    inner: int
    outer: int
    h1: str
    names: tuple[str, ...]
    values: str
    """Machine words, or decimals in ieee64."""


_IMPEDANCE = ("RESIST", "REACT")
CASES = {
    # The first row alone, since all fifty take most of a millisecond. Each reaction is then half
    # of one of that row's sums, times a current at the feed: IBM's compiler gave the words of both.
    "s360": Case(
        500,
        1,
        "403FFFFD",
        variables.REACTIONS,
        "C4C45068 C2B4E998 C02D693C BE29D930 C46DA037 C64F7A1A C0195BC5 C212626D",
    ),
    "s370": Case(
        500,
        1,
        "403FFFFD",
        variables.REACTIONS,
        "C4C44FF8 C2A4E9A0 C02D6922 BE2625B7 C46DA037 C64F7A1A C0195BC5 C212626D",
    ),
    # From the page of the FORTRAN IV source under gfortran. This is the last length, since a build
    # with fast-math can be right on the short ones.
    "ieee32": Case(500, 50, "3F8CCCCD", _IMPEDANCE, "42C94483 C35F8BE7"),
    # From IBM's page in double precision. The last bits depend on the system's sines.
    "ieee64": Case(500, 50, "0.25000000", _IMPEDANCE, "89.28850235 37.90824285"),
}
_LAST_DECIMAL = 1e-8

_ADVICE = {
    "fortran": "The likely cause is a build with fast-math, fused multiply-add or x87 precision. "
    "Unset FFLAGS and install hodge again",
    "numpy": "The likely cause is a numpy built for x87 precision or with fast-math. "
    "Install numpy's own wheel in a 64-bit Python",
}


def prove(engine: Engine, name: str, arithmetic: str) -> None:
    """Raise EngineError unless the engine gives the reference's words in this arithmetic."""
    case, double = CASES[arithmetic], arithmetic == "ieee64"
    h1, *values = (
        float(text) if double else words.value_of(text, arithmetic)
        for text in (case.h1, *case.values.split())
    )
    settings = Settings(arithmetic=arithmetic, engine=name, inner=case.inner, outer=case.outer)
    outcome = engine.one_length(words.held([TOPI, h1, RATIO], arithmetic), settings, Progress(1))
    for variable, expected in zip(case.names, values, strict=True):
        found = outcome[variables.OUTCOME.index(variable)]
        if not abs(found - expected) <= (_LAST_DECIMAL if double else 0):
            other_engine = "numpy" if name == "fortran" else "fortran"
            raise EngineError(
                f"the {name} engine fails its own test in {arithmetic}, so its results would be "
                f"wrong: {variable} is {found:.10g}, for the reference's {expected:.10g}. "
                f"{_ADVICE[name]}, or use {as_typed(engine=other_engine)}"
            )
