"""What a job returns."""

from dataclasses import dataclass
from typing import Self

from ..engines import impedance_of, variables
from ..numeric import Complexes, Floats
from ..settings import Settings
from .printout import page


@dataclass(frozen=True, eq=False)
class Result:
    """What `run` returns, with a row for each length.

    The arrays are read-only doubles, which hold the arithmetic's values exactly.

    Attributes
    ----------
    half_length : ndarray, shape (n,)
        H1, in wavelengths.
    ratio : ndarray, shape (n,)
        Half-length over radius.
    impedance : complex ndarray, shape (n,)
        RESIST + j REACT, in ohms. Inductive reactance is positive.
    reactions : ndarray, shape (n, 8)
        RUM, CUM, RUN, CUN, RVM, CVM, RVN and CVN: the real and imaginary parts of <u,u>, <u,v>,
        <v,u> and <v,v>, without their factor (30/pi) dz dz'.
    cards : ndarray, shape (n, 3)
        TOPI, H1 and RATIO.
    settings : Settings
        The job's `current`, `arithmetic`, `engine`, `inner` and `outer`.
    lengths : int
        How many lengths each card gave.

    Examples
    --------
    >>> import hodge
    >>> result = hodge.run()
    >>> result.reactions.shape, result.settings.arithmetic
    ((22, 8), 's360')
    """

    settings: Settings
    lengths: int
    cards: Floats
    impedance: Complexes
    reactions: Floats

    @classmethod
    def of(cls, settings: Settings, lengths: int, cards: Floats, outcomes: Floats) -> Self:
        """From an engine's rows of variables.OUTCOME."""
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
        """The page that the program prints, with carriage control applied.

        Returns
        -------
        str
            A blank line and four lines for each length.

        Examples
        --------
        >>> import hodge
        >>> print(hodge.run(lengths=1).printout().splitlines()[2])
        RESISTANCE=        1.64752483     REACTANCE=    -1207.71118164
        """
        return page(self.cards, self.impedance, self.reactions, self.settings.arithmetic)
