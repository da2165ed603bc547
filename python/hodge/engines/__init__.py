"""Either engine behind one face, with its faults turned into errors."""

from typing import Protocol

import numpy as np

from ..errors import ArithmeticFault
from ..formats.progress import Progress
from ..numeric import Complexes, Floats, as_complex
from ..settings import HEXADECIMAL, Settings
from . import variables, words


class Engine(Protocol):
    """A card is TOPI, H1 and RATIO as the arithmetic stores them, H1 being the half-length.

    Values are doubles. One that overflowed, or had no value, is not finite.
    """

    def next_length(self, h1: float, arithmetic: str) -> float:
        """H1 + 0.05."""

    def outcomes(self, cards: Floats, settings: Settings, progress: Progress) -> Floats:
        """A row of variables.OUTCOME for each card."""

    def intermediates(
        self, card: Floats, settings: Settings, progress: Progress
    ) -> dict[str, Floats]:
        """All of variables.ALL for one card."""


def load(name: str) -> Engine:
    if name == "numpy":
        from . import rewrite

        return rewrite
    from . import port

    return port


def accumulated_lengths(h1: float, lengths: int, settings: Settings) -> list[float]:
    """The half-lengths that the listing's loop visits, starting from a card's H1."""
    step = load(settings.engine).next_length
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
    return as_complex(outcomes[:, -2:])


def outcomes_or_nan(cards: Floats, settings: Settings) -> Floats:
    """For trials, where a fault is an answer: its row is all NaN."""
    found = _outcomes(cards, settings)
    return np.where(np.isfinite(found).all(axis=1, keepdims=True), found, np.nan)


def intermediates(card: Floats, settings: Settings) -> dict[str, Floats]:
    """All of variables.ALL for one card, all finite."""
    with Progress(1) as progress:
        found = load(settings.engine).intermediates(card, settings, progress)
    for name in variables.ALL:
        finite = np.isfinite(found[name])
        if not finite.all():
            raise ArithmeticFault(_explain(name, int(finite.argmin()), found, settings.arithmetic))
    return found


def _outcomes(cards: Floats, settings: Settings) -> Floats:
    settings.check_work(len(cards))
    with Progress(len(cards)) as progress:
        return load(settings.engine).outcomes(cards, settings, progress)


def _explain(name: str, position: int, found: dict[str, Floats], arithmetic: str) -> str:
    where = (
        f"in {variables.label(name, position)} at half-length {found['H1']:.8g} "
        f"and ratio {found['RATIO']:.8g}"
    )
    wider = "the converged method" + ("" if arithmetic == "ieee64" else " or ieee64")
    if name in ("SN", "COSR") and arithmetic in HEXADECIMAL:
        return (
            f"argument out of range {where}: IBM's SIN and COS stop at pi * 2**18, or "
            f"{words.SINE_LIMIT:.0f}; check TOPI and H1, which is in wavelengths"
        )
    divisor = {"D": "RATIO", "A1": "DIST2", "RRRR": "DENOM", "FACTOR": "TOPI"}.get(name)
    if divisor and np.ravel(found[divisor])[position] == 0:
        return (
            f"division by zero {where}: {divisor} vanishes in {arithmetic}; "
            f"check the half-length and the ratio, or use {wider}"
        )
    cause = "; the kernel grows as 1/radius**3" if found["D"] < 1e-3 else ""
    return (
        f"overflow {where}: {arithmetic} ends at about {words.LARGEST[arithmetic]}{cause}. "
        f"Check the half-length and the ratio, or use {wider}"
    )
