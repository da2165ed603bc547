"""Every intermediate of one length."""

from collections.abc import Iterator, Mapping

import numpy as np

from .. import engines
from ..engines import variables, words
from ..errors import InputError
from ..numeric import Floats, positive_number
from ..settings import INNER, MOST_LENGTHS, OUTER, RATIO, TOPI, Settings, count
from . import loop
from .accuracy import warn_if_far
from .deck import THESIS_DECK

# A trace keeps 32 values for each inner increment.
MOST_TRACED_INCREMENTS = 10**5


class Trace(Mapping[str, Floats]):
    """The listing's variables by name, in order. trace["RF"][0] is the listing's RF(1)."""

    def __init__(self, card: Floats, settings: Settings) -> None:
        count("a trace's inner", settings.inner, MOST_TRACED_INCREMENTS)
        self.settings = settings
        self._values = engines.intermediates(card, settings)

    def __getitem__(self, name: str) -> Floats:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(variables.ALL)

    def __len__(self) -> int:
        return len(variables.ALL)

    def words(self, name: str) -> list[str]:
        """A variable's machine words in hexadecimal: one, or one for each entry of a table."""
        return words.spell(self[name], self.settings.arithmetic)

    def decimals(self, name: str) -> list[str]:
        """A variable's values, in as many digits as tell one word from the next."""
        return [words.decimal(x, self.settings.arithmetic) for x in np.ravel(self[name]).tolist()]


def trace(
    half_length: float | None = None,
    ratio: float = RATIO,
    *,
    nth: int | None = None,
    current: str = "tai",
    arithmetic: str = "s360",
    engine: str = "fortran",
    inner: int = INNER,
    outer: int = OUTER,
) -> Trace:
    """Trace one half-length, or the nth length of the thesis's job, whose H1 has accumulated."""
    settings = Settings(current, arithmetic, engine, inner, outer)
    if (half_length is None) == (nth is None):
        raise InputError("give a half-length or nth, the number of a length of the job; not both")
    if nth is None:
        h = np.array([positive_number("the half-length", half_length)])
    else:
        h = loop.cards_of(THESIS_DECK[0], count("nth", nth, MOST_LENGTHS), settings)[-1:, 1]
    cards = engines.make_cards(TOPI, h, positive_number("the ratio", ratio), arithmetic)
    traced = Trace(cards[0], settings)
    warn_if_far(cards, np.array([complex(traced["RESIST"], traced["REACT"])]), settings)
    return traced
