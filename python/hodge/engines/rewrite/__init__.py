"""The numpy engine: the same sums, vectorised, sharing no numerical code with the port."""

import math

import numpy as np

from ...arithmetic import words
from ...arithmetic.words import Words
from ...formats.progress import Progress
from ...numeric import Floats
from ...settings import Settings
from .. import variables
from ..interface import Mask
from . import ibm_library
from .arithmetics import ARITHMETICS
from .equations import self_impedance
from .hexadecimal import Hex, word_digit

# Lengths go through together, so that numpy's overhead is shared: as many as keep their running
# sums in the processor's cache, and their tables within a few tens of megabytes.
_ROWS_PER_BATCH, _INCREMENTS_PER_BATCH = 5000, 2**16


def next_length(h1: float, arithmetic: str) -> float:
    """See `Engine.next_length`."""
    machine = ARITHMETICS[arithmetic]
    with np.errstate(all="ignore"):
        return float(machine.doubles(machine.number(h1) + machine.number(0.05))[0])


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


def operate_on_words(operation: str, arithmetic: str, a: Words, b: Words) -> tuple[Words, Mask]:
    """See `Engine.operate_on_words`."""
    x, y = Hex.from_words(a), Hex.from_words(b)
    # A word may have leading zeros, and a sum or a first guess goes by its digits as they stand.
    x_digit, y_digit = word_digit(a), word_digit(b)
    operations = {
        "add": lambda: x.plus(y, np.maximum(x_digit, y_digit)),
        "subtract": lambda: x.plus(-y, np.maximum(x_digit, y_digit)),
        "multiply": lambda: x * y,
        "divide": lambda: x / y,
        "root": lambda: ibm_library.sqrt(x, x_digit, halve_normalises=arithmetic == "s370"),
        "sine": lambda: ibm_library.sin(Hex(x.value)),
        "cosine": lambda: ibm_library.cos(Hex(x.value)),
    }
    with np.errstate(all="ignore"):
        found = operations[operation]().value
    faults = np.isnan(found)
    return words.encode(np.where(faults, 0.0, found)), faults


def _evaluate(cards: Floats, settings: Settings, progress: Progress) -> dict[str, Floats]:
    machine = ARITHMETICS[settings.arithmetic]
    topi, h, ratio = (machine.number(column) for column in cards.T)
    # A fault spreads as a NaN or an infinity, and the caller names it.
    with np.errstate(all="ignore"):
        named = self_impedance(
            machine, settings, topi, h, ratio, lambda share: progress.advance(share * len(cards))
        )
    return {name: machine.doubles(value) for name, value in named.items()}
