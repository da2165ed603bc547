"""The numpy engine: the same sums, vectorised, sharing no numerical code with the port."""

import math

import numpy as np

from ...arithmetic.machines import MACHINES, faults_as_nan
from ...arithmetic.word_operations import operate_on_words as operate_on_words
from ...formats.progress import Progress
from ...numeric import Floats
from ...settings import Settings
from .. import variables
from .equations import self_impedance

# Lengths go through together, so that numpy's overhead is shared: as many as keep their running
# sums in the processor's cache, and their tables within a few tens of megabytes.
_ROWS_PER_BATCH, _INCREMENTS_PER_BATCH = 5000, 2**16


def next_length(h1: float, arithmetic: str) -> float:
    """See `Engine.next_length`."""
    machine = MACHINES[arithmetic]
    with faults_as_nan():
        return float(machine.number(h1) + machine.number(0.05))


def outcomes(cards: Floats, settings: Settings, progress: Progress) -> Floats:
    """See `Engine.outcomes`."""
    found = np.empty((len(cards), len(variables.OUTCOME)))
    most = max(1, min(_ROWS_PER_BATCH // settings.outer, _INCREMENTS_PER_BATCH // settings.inner))
    batches = math.ceil(len(cards) / most)
    for rows in np.array_split(np.arange(len(cards)), batches) if batches else ():
        named = _evaluate(cards[rows], settings, progress)
        found[rows] = np.column_stack([named[name] for name in variables.OUTCOME])
    return found


def intermediates(card: Floats, settings: Settings, progress: Progress) -> dict[str, Floats]:
    """See `Engine.intermediates`."""
    named = _evaluate(card[np.newaxis], settings, progress)
    return {name: named[name].T[0] for name in variables.ALL}


def _evaluate(cards: Floats, settings: Settings, progress: Progress) -> dict[str, Floats]:
    machine = MACHINES[settings.arithmetic]
    # A fault spreads as a NaN or an infinity, and the caller names it.
    with faults_as_nan():
        topi, h, ratio = (machine.number(column) for column in cards.T)
        named = self_impedance(
            machine, settings, topi, h, ratio, lambda share: progress.advance(share * len(cards))
        )
    return {name: np.asarray(value, np.float64) for name, value in named.items()}
