"""The Fortran engine: the loop over lengths, around the compiled stages."""

import numpy as np

from ..formats.progress import Progress
from ..numeric import Floats
from ..settings import ARITHMETICS, CURRENTS, Settings
from . import variables
from ._port import boundary

# Python cannot see Ctrl-C during a call, so one call sums about this many points at most.
_POINTS_PER_CALL = 2 * 10**7


def next_length(h1: float, arithmetic: str) -> float:
    return boundary.advance(ARITHMETICS.index(arithmetic), h1)


def outcomes(cards: Floats, settings: Settings, progress: Progress) -> Floats:
    stages = _Stages(settings, progress)
    found = np.empty((len(cards), len(variables.OUTCOME)))
    for position, card in enumerate(cards):
        found[position] = stages.finish(card, stages.row_sums(card))
    return found


def intermediates(card: Floats, settings: Settings, progress: Progress) -> dict[str, Floats]:
    stages = _Stages(settings, progress)
    sums = stages.row_sums(card)
    groups = (card, *stages.tables(card), sums, stages.finish(card, sums))
    return dict(zip(variables.ALL, (value for group in groups for value in group), strict=True))


class _Stages:
    """The compiled stages, with one job's settings filled in."""

    def __init__(self, settings: Settings, progress: Progress) -> None:
        self._arithmetic = ARITHMETICS.index(settings.arithmetic)
        self._current = CURRENTS.index(settings.current)
        self._inner, self._outer = settings.inner, settings.outer
        self._progress = progress
        rows = _POINTS_PER_CALL // settings.inner
        self._blocks = [(n, min(rows, self._outer - n)) for n in range(0, self._outer, rows)]

    def tables(self, card: Floats) -> tuple[Floats, ...]:
        return boundary.tabulate(self._arithmetic, card, self._current, self._inner, self._outer)

    def row_sums(self, card: Floats) -> Floats:
        sums = []
        for first, rows in self._blocks:
            sums.append(
                boundary.sum_rows(
                    self._arithmetic, card, self._current, self._inner, self._outer, first, rows
                )
            )
            self._progress.advance(rows / self._outer)
        return sums[0] if len(sums) == 1 else np.hstack(sums)

    def finish(self, card: Floats, sums: Floats) -> Floats:
        return boundary.finish(self._arithmetic, card, self._current, self._inner, sums)
