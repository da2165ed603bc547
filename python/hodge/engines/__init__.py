"""The port and the numpy rewrite behind one interface: proved first, and with faults as errors.

A card is a row of TOPI, H1 and RATIO as the arithmetic stores them, H1 being the half-length.
"""

from functools import cache
from importlib import import_module
from itertools import accumulate

import numpy as np

from ..arithmetic import words
from ..arithmetic.machines import MACHINES, faults_as_nan
from ..errors import EngineError, InputError
from ..formats.progress import Progress
from ..numeric import Complexes, Floats, as_complex
from ..settings import LENGTH_STEP, Settings, installed_engines
from . import variables
from .faults import raise_first_fault
from .interface import Engine
from .proof import prove


def load(name: str) -> Engine:
    """The engine's module. Only the one that is used is imported."""
    if name not in installed_engines():
        raise InputError(
            "hodge was installed without its Fortran port, so use the numpy engine, which gives "
            "the same bits, or install gfortran and then hodge again"
        )
    try:
        return import_module(".port" if name == "fortran" else ".rewrite", __name__)
    except ImportError as error:
        raise EngineError(
            f"the {name} engine is installed but does not load ({error}); install hodge again"
        ) from None


@cache
def proved(name: str, arithmetic: str) -> Engine:
    """The engine, once it has shown in this process that it has the arithmetic's bits."""
    engine = load(name)
    prove(engine, name, arithmetic)
    return engine


def accumulated_lengths(h1: float, lengths: int, settings: Settings) -> list[float]:
    """The half-lengths that the listing's loop would visit from a card's H1, without the sums."""
    start, *steps = MACHINES[settings.arithmetic].number([h1, *[LENGTH_STEP] * lengths])
    with faults_as_nan():
        return [float(h) for h in accumulate(steps, initial=start)][1:]


def make_cards(topi: Floats | float, h: Floats, ratio: Floats | float, arithmetic: str) -> Floats:
    """One card for each half-length."""
    named = {"TOPI": topi, "the half-length": h, "the ratio": ratio}
    columns = [words.stored(name, values, arithmetic) for name, values in named.items()]
    return np.column_stack(np.broadcast_arrays(*columns))


def solve(cards: Floats, settings: Settings) -> Floats:
    """A row of variables.OUTCOME for each card, all finite."""
    found = _outcomes(cards, settings)
    refuse_faults(cards, found, settings)
    return found


def refuse_faults(cards: Floats, outcomes: Floats, settings: Settings) -> None:
    """Raise ArithmeticFault if any card's outcome is not finite."""
    sound = np.isfinite(outcomes).all(axis=1)
    if not sound.all():
        # Tracing the first bad card finds the variable at fault, and raises.
        intermediates(cards[sound.argmin()], settings)


def impedance_of(outcomes: Floats) -> Complexes:
    """RESIST + j REACT, from rows of variables.OUTCOME."""
    return as_complex(outcomes[:, -2:])


def outcomes_or_nan(cards: Floats, settings: Settings) -> Floats:
    """For trials, where a fault is an answer: its row is all NaN."""
    found = _outcomes(cards, settings)
    return np.where(np.isfinite(found).all(axis=1, keepdims=True), found, np.nan)


def intermediates(card: Floats, settings: Settings) -> dict[str, Floats]:
    """All of variables.ALL for one card, all finite."""
    with Progress(1) as progress:
        found = _engine(settings).intermediates(card, settings, progress)
    raise_first_fault(found, settings)
    return found


def _outcomes(cards: Floats, settings: Settings) -> Floats:
    settings.check_work(len(cards))
    engine = _engine(settings)
    with Progress(len(cards)) as progress:
        rows = [engine.one_length(card, settings, progress) for card in cards]
    return np.reshape(rows, (len(cards), len(variables.OUTCOME)))


def _engine(settings: Settings) -> Engine:
    return proved(settings.engine, settings.arithmetic)
