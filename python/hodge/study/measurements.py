"""The runs that the figures and the claims share."""

from functools import cache

from ..job import loop
from ..job.result import Result
from ..numeric import Floats, errors
from ..settings import LENGTHS, Settings

HARRINGTON_LENGTHS = 28  # to h = 1.4, as in chapter VI
# The thesis's good compromise, and its finest grid.
COMPROMISE, FINEST = (200, 100), (2000, 200)


@cache
def sums(
    grid: tuple[int, int], arithmetic: str = "s360", current: str = "tai", lengths: int = LENGTHS
) -> Result:
    """The thesis's card on a grid of (inner, outer), without warnings: some are nonsense."""
    return loop.compute(Settings(current, arithmetic, inner=grid[0], outer=grid[1]), lengths)


def rounding(grid: tuple[int, int], arithmetic: str) -> Floats:
    """An arithmetic's error at each length: the job against the same job in IEEE double."""
    return errors(sums(grid, arithmetic).impedance, sums(grid, "ieee64").impedance)
