"""The runs that the figures, the claims and the exhibit share."""

from functools import cache

import numpy as np

from .. import engines
from ..job import loop
from ..job.result import Result
from ..job.tracing import Trace
from ..methods import impedance
from ..numeric import Complexes, Floats, errors
from ..settings import INNER, LENGTHS, OUTER, RATIO, TOPI, Settings

HARRINGTON_LENGTHS = 28  # to h = 1.4, as in chapter VI
# The thesis's good compromise, and its finest grid.
COMPROMISE, FINEST = (200, 100), (2000, 200)
HALF_WAVE = 0.25  # the half-length of the commonest dipole, in wavelengths
HALF_WAVE_INDEX = 4  # its place among the job's lengths, counted from 0
# Appendix A's grid, coarser and finer: each has ten inner steps to an outer one, as it has.
SCALED_GRIDS = tuple(
    (inner, inner * OUTER // INNER)
    for inner in (50, 100, 150, 200, 300, 400, 500, 700, 1000, 1500, 2000, 3000, 5000)
)


@cache
def sums(
    grid: tuple[int, int], arithmetic: str = "s360", current: str = "tai", lengths: int = LENGTHS
) -> Result:
    """The thesis's card on a grid of (inner, outer), without warnings: some are nonsense."""
    return loop.compute(Settings(current, arithmetic, inner=grid[0], outer=grid[1]), lengths)


def job_trace(row: int, arithmetic: str, grid: tuple[int, int] = (INNER, OUTER)) -> Trace:
    """The intermediates of one of the job's lengths, counted from 0, without warnings."""
    card = sums((INNER, OUTER), arithmetic).cards[row]
    return Trace(card, Settings(arithmetic=arithmetic, inner=grid[0], outer=grid[1]))


@cache
def impedance_curve(method: str, longest: float) -> tuple[Floats, Complexes]:
    """Half-lengths from the job's first to `longest`, close enough to draw, and Z at each."""
    h = np.linspace(0.05, longest, round((longest - 0.05) / 0.005) + 1)
    return h, impedance(h, method=method)


def rounding(grid: tuple[int, int], arithmetic: str) -> Floats:
    """An arithmetic's error at each length: the job against the same job in IEEE double."""
    return errors(sums(grid, arithmetic).impedance, sums(grid, "ieee64").impedance)


@cache
def half_wave_error(grid: tuple[int, int], arithmetic: str) -> float:
    """How far the half-wave dipole's sums are from the converged integrals, as a share of |Z|."""
    cards = engines.make_cards(TOPI, np.array([HALF_WAVE]), RATIO, arithmetic)
    settings = Settings(arithmetic=arithmetic, inner=grid[0], outer=grid[1])
    found = engines.impedance_of(engines.solve(cards, settings))
    return float(errors(found, _half_wave_limit())[0])


@cache
def _half_wave_limit() -> Complexes:
    return np.asarray(impedance(HALF_WAVE))


def printed_lines(arithmetic: str) -> list[str]:
    """The lines of Appendix A's page, without the blank ones."""
    page = sums((INNER, OUTER), arithmetic).printout()
    return [line for line in page.splitlines() if line]


def differing_places(before: str, after: str) -> list[int]:
    """Where two texts of one length have different characters."""
    return [place for place, (a, b) in enumerate(zip(before, after, strict=True)) if a != b]
