"""What a job returns."""

from dataclasses import dataclass
from typing import Self

from ..engines import impedance_of, variables
from ..numeric import Complexes, Floats
from ..settings import Settings
from .printout import page


@dataclass(frozen=True, eq=False)
class Result:
    """One row for each length. The read-only doubles hold the arithmetic's values exactly."""

    settings: Settings
    lengths: int
    """How many lengths each card gave."""
    cards: Floats
    """TOPI, H1 and RATIO."""
    impedance: Complexes
    """RESIST + j REACT, in ohms."""
    reactions: Floats
    """RUM, CUM, RUN, CUN, RVM, CVM, RVN and CVN."""

    @classmethod
    def of(cls, settings: Settings, lengths: int, cards: Floats, outcomes: Floats) -> Self:
        impedance = impedance_of(outcomes)
        reactions = outcomes[:, : len(variables.REACTIONS)].copy()
        for array in (cards, impedance, reactions):
            array.setflags(write=False)
        return cls(settings, lengths, cards, impedance, reactions)

    @property
    def half_length(self) -> Floats:
        """H1, in wavelengths."""
        return self.cards[:, 1]

    @property
    def ratio(self) -> Floats:
        """Half-length over radius."""
        return self.cards[:, 2]

    def printout(self) -> str:
        """The page that the program prints, with carriage control applied."""
        return page(self.cards, self.impedance, self.reactions, self.settings.arithmetic)
