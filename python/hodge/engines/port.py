"""The Fortran engine: each length in turn, through the compiled stages."""

from functools import cache

import numpy as np

from ..arithmetic.machines import MACHINES, faults_as_nan
from ..arithmetic.words import Words
from ..errors import EngineError
from ..formats.progress import Progress
from ..numeric import Floats
from ..settings import Settings
from . import variables
from ._port import boundary, codes
from .current_tables import current_tables
from .interface import Mask

# Python cannot see Ctrl-C during a call, so one call sums about this many points at most.
_POINTS_PER_CALL = 2 * 10**7
# The currents are found for several lengths at once: few enough that their tables reuse
# the same memory, where larger ones would ask the system for new pages each time.
_INCREMENTS_PER_BATCH = 2**12
_DONE = int(codes.done)


def next_length(h1: float, arithmetic: str) -> float:
    """See `Engine.next_length`."""
    h1, status = boundary.advance(code(arithmetic), h1)
    _check(status)
    return h1


def outcomes(cards: Floats, settings: Settings, progress: Progress) -> Floats:
    """See `Engine.outcomes`."""
    stages = _Stages(settings, progress)
    found = np.empty((len(cards), len(variables.OUTCOME)))
    batch = max(1, _INCREMENTS_PER_BATCH // (settings.inner + settings.outer))
    for first in range(0, len(cards), batch):
        some = cards[first : first + batch]
        lengths = zip(some, *stages.currents(some), strict=True)
        for row, (card, sn, cs, xmmult, xnmult) in enumerate(lengths, first):
            found[row] = stages.finish(card, xmmult, xnmult, stages.row_sums(card, sn, cs))
    return found


def intermediates(card: Floats, settings: Settings, progress: Progress) -> dict[str, Floats]:
    """See `Engine.intermediates`."""
    stages = _Stages(settings, progress)
    sn, cs, xmmult, xnmult = (table[0] for table in stages.currents(card[np.newaxis]))
    steps, kernels = stages.tables(card)
    sums = stages.row_sums(card, sn, cs)
    outcome = stages.finish(card, xmmult, xnmult, sums)
    values = (*card, *steps, sn, cs, *kernels, xmmult, xnmult, *sums, *outcome)
    return dict(zip(variables.ALL, values, strict=True))


def operate_on_words(operation: str, arithmetic: str, a: Words, b: Words) -> tuple[Words, Mask]:
    """See `Engine.operate_on_words`."""
    found, faults, status = boundary.operate_on_words(
        code(arithmetic), code(operation), a.view(np.int32), b.view(np.int32)
    )
    _check(status)
    return found.view(np.uint32), faults != 0


@cache
def code(name: str) -> int:
    """The number that fortran/binding/codes.f90 gives to a name."""
    return int(getattr(codes, name))


def _check(status: int) -> None:
    if status != _DONE:
        raise EngineError("the Fortran port was given an unknown code; install hodge again")


class _Stages:
    """The compiled stages, with one job's settings filled in."""

    def __init__(self, settings: Settings, progress: Progress) -> None:
        self._settings = settings
        self._arithmetic = code(settings.arithmetic)
        self._inner, self._outer = settings.inner, settings.outer
        self._progress = progress
        rows = _POINTS_PER_CALL // settings.inner
        self._blocks = [(n, min(rows, self._outer - n)) for n in range(0, self._outer, rows)]

    def currents(self, cards: Floats) -> tuple[Floats, ...]:
        """SN, CS, XMMULT and XNMULT, each with a row for each card."""
        inner = self._inner
        zsx, status = boundary.locate(self._arithmetic, cards.T, inner, self._outer)
        _check(status)
        number = MACHINES[self._settings.arithmetic].number
        with faults_as_nan():
            tables = [
                current_tables(self._settings, number(topi), number(h), number(z))
                for (topi, h, _), z in zip(cards, zsx.T[0], strict=True)
            ]
        u, v = np.array(tables, np.float64).swapaxes(0, 1)
        return u[:, :inner], v[:, :inner], u[:, inner:], v[:, inner:]

    def tables(self, card: Floats) -> tuple[Floats, Floats]:
        steps, kernels, status = boundary.tabulate(self._arithmetic, card, self._inner, self._outer)
        _check(status)
        return steps, kernels

    def row_sums(self, card: Floats, sn: Floats, cs: Floats) -> Floats:
        blocks = []
        for first, rows in self._blocks:
            sums, status = boundary.sum_rows(
                self._arithmetic, card, self._outer, sn, cs, first, rows
            )
            _check(status)
            blocks.append(sums)
            self._progress.advance(rows / self._outer)
        return blocks[0] if len(blocks) == 1 else np.hstack(blocks)

    def finish(self, card: Floats, xmmult: Floats, xnmult: Floats, sums: Floats) -> Floats:
        outcome, status = boundary.finish(self._arithmetic, card, self._inner, xmmult, xnmult, sums)
        _check(status)
        return outcome
