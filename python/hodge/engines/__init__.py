"""The port and the numpy rewrite behind one interface: proved first, and with faults as errors.

A card is a row of TOPI, H1 and RATIO as the arithmetic stores them, H1 being the half-length.
"""

from functools import cache
from importlib import import_module

import numpy as np

from ..arithmetic import words
from ..errors import EngineError, InputError
from ..formats.progress import Progress
from ..numeric import Complexes, Floats, as_complex
from ..settings import Settings, installed_engines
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
    """The half-lengths that the listing's loop visits, starting from a card's H1."""
    step = _engine(settings).next_length
    return [h1 := step(h1, settings.arithmetic) for _ in range(lengths)]


def make_cards(topi: Floats | float, h: Floats, ratio: Floats | float, arithmetic: str) -> Floats:
    """One card for each half-length."""
    named = {"TOPI": topi, "the half-length": h, "the ratio": ratio}
    columns = [words.stored(name, values, arithmetic) for name, values in named.items()]
    return np.column_stack(np.broadcast_arrays(*columns))


def solve(cards: Floats, settings: Settings) -> Floats:
    """A row of variables.OUTCOME for each card, all finite."""
    found = _outcomes(cards, settings)
    if not np.isfinite(found).all():
        # Tracing the first bad card finds the variable at fault, and raises.
        intermediates(cards[np.isfinite(found).all(axis=1).argmin()], settings)
    return found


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
    with Progress(len(cards)) as progress:
        return _engine(settings).outcomes(cards, settings, progress)


def _engine(settings: Settings) -> Engine:
    return proved(settings.engine, settings.arithmetic)
