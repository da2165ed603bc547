"""What each arithmetic gives for the rows, to the bit, with the H1 that each may stand for."""

import numpy as np

from .. import engines
from ..engines import variables, words
from ..numeric import Floats
from ..settings import Settings
from .reading import Given
from .submission import Submission

STEP = 0.05  # between the job's half-lengths
_LONGEST_JOB = 1000  # lengths
# R and X, and then the reactions, among an engine's outcomes.
_COMPARED = [variables.OUTCOME.index(name) for name in ("RESIST", "REACT", *variables.REACTIONS)]
# The page's eight decimals do not always tell H1 from this many words on either side.
_NEIGHBOURS = 8


def can_hold(values: Given, arithmetic: str) -> bool:
    """Whether most rows are the arithmetic's own numbers, to the digits given."""
    return bool(values.equals(_nearest_word(values.value, arithmetic)).all(axis=1).mean() >= 0.5)


def as_stored(given: Given, arithmetic: str) -> Floats:
    """Many digits name a stored number, the nearest. Few are what was typed on the card."""
    nearest = _nearest_word(given.value, arithmetic)
    named = (given.slack < words.last_place(given.value, arithmetic) / 8) & given.equals(nearest)
    return np.where(named, nearest, words.stored("a value", given.value, arithmetic))


def machine_values(results: Submission, settings: Settings) -> Floats:
    """For each row, the engine's values at the H1 that comes nearest. A fault gives NaN.

    The engine is called once, or twice if a row of the middle is identical and others are not.
    """
    lengths = _possible_lengths(results, settings)
    topi, ratio = (as_stored(x, settings.arithmetic) for x in (results.topi, results.ratio))
    compared = _COMPARED[: results.values.value.shape[-1]]
    found = np.full((len(results), len(compared)), np.nan)
    distances = np.full(len(results), np.inf)
    middle = len(results) // 2
    first = [
        (row, h) for row, own in enumerate(lengths) for h in own[: None if row == middle else 1]
    ]
    rest = [(row, h) for row, own in enumerate(lengths) for h in own[1:] if row != middle]
    for trials in (first, rest):
        if trials := [(row, h) for row, h in trials if distances[row] > 0]:
            rows, h = (np.array(column) for column in zip(*trials, strict=True))
            cards = engines.make_cards(topi[rows], h, ratio[rows], settings.arithmetic)
            values = engines.outcomes_or_nan(cards, settings).take(compared, axis=1)
            given = results.values[rows]
            off = np.hypot(*(given.value - values)[:, :2].T) + 1e-300
            off[given.equals(values).all(axis=1)] = 0
            for row, distance, value in zip(rows, off, values, strict=True):
                if not distance >= distances[row] and np.isfinite(value).all():
                    distances[row], found[row] = min(distance, 1e300), value
        if distances[middle] > 0:
            break
    return found


def _nearest_word(values: Floats, arithmetic: str) -> Floats:
    unit = words.last_place(values, arithmetic)
    return np.asarray(np.round(values / unit) * unit)


def _possible_lengths(results: Submission, settings: Settings) -> list[list[float]]:
    """The values of H1 that each row's half-length may stand for, the likeliest first."""
    h, arithmetic = results.h, settings.arithmetic
    # A table that says 0.25 may mean the job's fifth length, 0.24999982.
    nth = np.clip(np.round(h.value / STEP), 1, _LONGEST_JOB).astype(int)
    job = np.array(engines.accumulated_lengths(0.0, int(nth.max()), settings))[nth - 1]
    guesses = [np.where((abs(h.value / (STEP * nth) - 1) < 1e-7) | h.equals(job), job, np.nan)]
    from_card = _from_a_card(h.value, settings)
    stored = as_stored(h, arithmetic)
    guesses += [np.where(h.equals(from_card), from_card, np.nan), stored]
    guesses += [words.stored("the half-length", h.value, arithmetic)]
    unit = words.last_place(h.value, arithmetic)
    for near in (stored + steps * unit for steps in range(-_NEIGHBOURS, _NEIGHBOURS + 1)):
        guesses += [np.where((h.slack < _NEIGHBOURS * unit) & h.equals(near), near, np.nan)]
    return [list(dict.fromkeys(row[np.isfinite(row)])) for row in np.column_stack(guesses)]


def _from_a_card(h: Floats, settings: Settings) -> Floats:
    """The lengths if each run of steps of 0.05 began at a card's H1 of five decimals."""
    lengths = []
    for run in np.split(h, 1 + np.flatnonzero(abs(np.diff(h) - STEP) > 1e-5)):
        h1 = float(words.stored("H1", round(run[0] - STEP, 5), settings.arithmetic))
        lengths += engines.accumulated_lengths(h1, len(run), settings)
    return np.array(lengths)
