"""What each arithmetic gives for the rows, to the bit, with the H1 that each may stand for."""

import numpy as np

from .. import engines
from ..arithmetic import words
from ..engines import variables
from ..numeric import Floats
from ..settings import Settings
from .model import Computation
from .reading import Given
from .submission import Submission, as_stored

STEP = 0.05  # between the job's half-lengths
_LONGEST_JOB = 1000  # lengths
_COMPARED = [variables.OUTCOME.index(name) for name in ("RESIST", "REACT", *variables.REACTIONS)]
_NEIGHBOURS = 8  # The page's eight decimals may not tell H1 from this many words on either side.


def machine_values(results: Submission, sums: Computation, arithmetic: str) -> Floats:
    """For each row, the engine's values at the H1 that comes nearest. A fault gives NaN."""
    if not (sums.grid and sums.grid.divides):  # The engines have no other.
        return results.values.value * np.nan
    settings = Settings(sums.current, arithmetic, inner=sums.grid.inner, outer=sums.grid.outer)
    lengths = np.sort(_possible_lengths(results.h, settings), axis=1)
    rows, which = np.nonzero(np.isfinite(lengths) & (np.diff(lengths, prepend=0) != 0))
    topi, ratio = (as_stored(x, arithmetic)[rows] for x in (results.topi, results.ratio))
    cards = engines.make_cards(topi, lengths[rows, which], ratio, arithmetic)
    given = results.values[rows]
    values = engines.outcomes_or_nan(cards, settings)[:, _COMPARED[: given.value.shape[1]]]
    off = np.hypot(*(given.value - values)[:, :2].T)
    order = np.lexsort((off, ~given.equals(values).all(axis=1), rows))
    return np.asarray(values[order[np.unique(rows, return_index=True)[1]]])


def _possible_lengths(h: Given, settings: Settings) -> Floats:
    """The values of H1 that each row's half-length may stand for, among NaNs."""
    arithmetic, stored = settings.arithmetic, as_stored(h, settings.arithmetic)
    # A table that says 0.25 may mean the job's fifth length, 0.24999982.
    nth = np.clip(np.round(h.value / STEP), 1, _LONGEST_JOB).astype(int)
    job = np.array(engines.accumulated_lengths(0.0, int(nth.max()), settings))[nth - 1]
    sure = [np.where(abs(h.value / (STEP * nth) - 1) < 1e-7, job, np.nan), stored]
    sure += [words.stored("the half-length", h.value, arithmetic)]
    from_cards = []  # as if each run of steps began at a card's H1 of five decimals
    for run in np.split(h.value, 1 + np.flatnonzero(abs(np.diff(h.value) - STEP) > 1e-5)):
        h1 = float(words.stored("H1", round(run[0] - STEP, 5), arithmetic))
        from_cards += engines.accumulated_lengths(h1, len(run), settings)
    unit = words.last_place(h.value, arithmetic)
    steps = np.arange(-_NEIGHBOURS, _NEIGHBOURS + 1)[:, None] * (h.slack < _NEIGHBOURS * unit)
    shown = np.vstack([job, from_cards, stored + steps * unit])
    return np.vstack([sure, np.where(h.equals(shown), shown, np.nan)]).T
