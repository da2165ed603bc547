"""The Fortran engine: the loop over lengths, around the compiled stages."""

import numpy as np

from . import variables
from ._port import boundary
from .arrays import Floats
from .progress import Progress
from .settings import ARITHMETICS, CURRENTS, Settings

# Python cannot see Ctrl-C during a call, so one call sums about this many points at most.
_POINTS_PER_CALL = 2 * 10**7


def next_length(h1: float, arithmetic: str) -> float:
    return boundary.advance(ARITHMETICS.index(arithmetic), h1)


def outcomes(cards: Floats, settings: Settings, progress: Progress) -> Floats:
    arithmetic, current = _codes(settings)
    found = np.empty((len(cards), len(variables.OUTCOME)))
    for position, card in enumerate(cards):
        sums = _row_sums(card, settings, progress)
        found[position] = boundary.finish(arithmetic, card, current, settings.inner, sums)
    return found


def intermediates(card: Floats, settings: Settings, progress: Progress) -> dict[str, Floats]:
    arithmetic, current = _codes(settings)
    tables = boundary.tabulate(arithmetic, card, current, settings.inner, settings.outer)
    sums = _row_sums(card, settings, progress)
    outcome = boundary.finish(arithmetic, card, current, settings.inner, sums)
    values = [value for group in (card, *tables, sums, outcome) for value in group]
    return dict(zip(variables.ALL, values, strict=True))


def _codes(settings: Settings) -> tuple[int, int]:
    return ARITHMETICS.index(settings.arithmetic), CURRENTS.index(settings.current)


def _row_sums(card: Floats, settings: Settings, progress: Progress) -> Floats:
    arithmetic, current = _codes(settings)
    inner, outer = settings.inner, settings.outer
    rows_per_call = _POINTS_PER_CALL // inner
    blocks = []
    for first in range(0, outer, rows_per_call):
        rows = min(rows_per_call, outer - first)
        blocks.append(boundary.sum_rows(arithmetic, card, current, inner, outer, first, rows))
        progress.advance(rows / outer)
    return blocks[0] if len(blocks) == 1 else np.hstack(blocks)
