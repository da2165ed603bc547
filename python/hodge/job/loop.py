"""The 1967 job: each card's lengths, through an engine, to a result."""

from functools import lru_cache

import numpy as np

from .. import engines
from ..engines import words
from ..errors import InputError
from ..formats.text import Source
from ..numeric import Floats
from ..settings import INNER, LENGTHS, MOST_LENGTHS, OUTER, Settings, count
from .accuracy import warn_if_far
from .deck import THESIS_DECK, Card, read_deck
from .result import Result


def run(
    deck: Source | None = None,
    *,
    current: str = "tai",
    arithmetic: str = "s360",
    engine: str = "fortran",
    inner: int = INNER,
    outer: int = OUTER,
    lengths: int = LENGTHS,
) -> Result:
    """Run Hodge's program on a deck: a path, its text or bytes, or an open file.

    With no deck, the card is the thesis's. Each card gives `lengths` half-lengths, from H1 + 0.05
    in steps of 0.05. Results more than 5% from the converged value raise an AccuracyWarning.
    """
    settings = Settings(current, arithmetic, engine, inner, outer)
    result = compute(settings, lengths, THESIS_DECK if deck is None else read_deck(deck))
    warn_if_far(result.cards, result.impedance, settings)
    return result


def compute(
    settings: Settings, lengths: int = LENGTHS, deck: tuple[Card, ...] = THESIS_DECK
) -> Result:
    """The job without the accuracy warning."""
    lengths = count("lengths", lengths, MOST_LENGTHS)
    settings.check_work(lengths * len(deck))
    cards = np.concatenate([cards_of(card, lengths, settings) for card in deck])
    return Result.of(settings, lengths, cards, engines.solve(cards, settings))


def cards_of(card: Card, lengths: int, settings: Settings) -> Floats:
    """TOPI, H1 and RATIO on each pass of the listing's loop."""
    topi, h1, ratio = _stored(card, settings.arithmetic)
    cards = np.full((lengths, 3), (topi, h1, ratio))
    cards[:, 1] = engines.accumulated_lengths(h1, lengths, settings)
    if not cards[0, 1] > 0:
        raise InputError(
            f"line {card.line}, H1: the first half-length, H1 + 0.05, is not positive in "
            f"{settings.arithmetic}; use an H1 further above -0.05"
        )
    return cards


@lru_cache(maxsize=16)
def _stored(card: Card, arithmetic: str) -> tuple[float, ...]:
    fields = {"TOPI": card.topi, "H1": card.h1, "RATIO": card.ratio}
    return tuple(
        words.stored_decimal(f"line {card.line}, {name}:", value, arithmetic)
        for name, value in fields.items()
    )
