"""Whether results are an arithmetic's own, to the digits given."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .. import engines
from ..engines import words
from ..numeric import Floats
from ..settings import Settings
from .submission import Submission, as_stored


def is_identical(results: Submission, settings: Settings) -> bool:
    # Most arithmetics fail on the first few rows, which saves computing the rest.
    return all(_matching(rows, settings).all() for rows in (results.sample(3), results))


def _matching(results: Submission, settings: Settings) -> NDArray[np.bool_]:
    matched = np.zeros(len(results), bool)
    for h in _possible_lengths(results, settings):
        rows = np.flatnonzero(~matched & np.isfinite(h))
        if rows.size:
            some = results[rows]
            matched[rows] = some.values.equals(some.sums(settings, h[rows])).all(axis=1)
    return matched


def _possible_lengths(results: Submission, settings: Settings) -> Iterator[Floats]:
    """The H1 that each row's half-length may stand for. NaN where a guess does not apply."""
    h, arithmetic = results.h, settings.arithmetic
    yield results.job_lengths(settings)
    yield _from_a_card(results, settings)
    yield (stored := as_stored(h, arithmetic))
    yield np.where(stored == (typed := words.stored("h", h.value, arithmetic)), np.nan, typed)
    # The page's eight decimals do not always tell neighbouring words apart.
    unit = words.last_place(h.value, arithmetic)
    for steps in (sign * size for size in range(1, 9) for sign in (1, -1)):
        near = stored + steps * unit
        yield np.where((h.slack < 8 * unit) & h.equals(near), near, np.nan)


def _from_a_card(results: Submission, settings: Settings) -> Floats:
    """The lengths if each run of steps of 0.05 began at a card's H1 of a few decimals."""
    h = results.h.value
    lengths = []
    for run in np.split(h, 1 + np.flatnonzero(abs(np.diff(h) - 0.05) > 1e-5)):
        h1 = float(words.stored("H1", round(run[0] - 0.05, 5), settings.arithmetic))
        lengths += engines.accumulated_lengths(h1, len(run), settings)
    return np.where(results.h.equals(np.array(lengths)), lengths, np.nan)
