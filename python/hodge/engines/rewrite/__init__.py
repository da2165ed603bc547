"""The numpy engine: the same sums, vectorised, sharing no numerical code with the port."""

import numpy as np

from ...formats.progress import Progress
from ...numeric import Floats
from ...settings import Settings
from .. import variables
from .arithmetics import ARITHMETICS
from .equations import self_impedance

# Lengths go through together, as many as keep their tables in the processor's cache.
_INCREMENTS_PER_BATCH = 2**14


def next_length(h1: float, arithmetic: str) -> float:
    machine = ARITHMETICS[arithmetic]
    return float(machine.doubles(machine.number(h1) + machine.number(0.05))[0])


def outcomes(cards: Floats, settings: Settings, progress: Progress) -> Floats:
    found = np.empty((len(cards), len(variables.OUTCOME)))
    batch = max(1, _INCREMENTS_PER_BATCH // settings.inner)
    for first in range(0, len(cards), batch):
        named = _evaluate(cards[first : first + batch], settings, progress)
        found[first : first + batch] = np.column_stack([named[n] for n in variables.OUTCOME])
    return found


def intermediates(card: Floats, settings: Settings, progress: Progress) -> dict[str, Floats]:
    named = _evaluate(card[np.newaxis], settings, progress)
    return {name: named[name].T[0] for name in variables.ALL}


def _evaluate(cards: Floats, settings: Settings, progress: Progress) -> dict[str, Floats]:
    machine = ARITHMETICS[settings.arithmetic]
    topi, h, ratio = (machine.number(column) for column in cards.T)
    # A fault spreads as a NaN or an infinity, and the caller names it.
    with np.errstate(all="ignore"):
        named = self_impedance(
            machine, settings, topi, h, ratio, lambda share: progress.advance(share * len(cards))
        )
    return {name: machine.doubles(value) for name, value in named.items()}
