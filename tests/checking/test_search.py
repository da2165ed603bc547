"""The search's own steps. Whole searches are in test_rewrites.py."""

from functools import partial

import numpy as np
import pytest

import hodge
import rewrites
from hodge.checking import search
from hodge.checking.model import Computation, Grid
from hodge.checking.reading import read_sheet
from hodge.checking.submission import Stated, Submission

H = [0.2, 0.45, 0.7, 0.95]
THESIS = Computation("tai", Grid(500, 50))


def results(**options):
    z = [rewrites.trapezoid(h, **options) for h in H]
    return Submission.of(read_sheet({"h": H, "z": z}), None)


@pytest.mark.parametrize(
    ("grid", "digits"),
    [((500, 50), 2), ((330, 110), 4), ((481, 37), 5), ((10_000, 1000), 2), ((1001, 7), 5)],
)
def test_oddness_counts_digits(grid, digits):
    assert search._oddness(*grid) == digits
    assert search._oddness(grid[0], 3600) == search._oddness(grid[0], 1) + 2.5


def test_the_grids_that_can_be_found_are_as_the_docs_say():
    pool = search._pool()
    every = set(zip(pool.inner.tolist(), pool.outer.tolist(), strict=True))
    assert {(10_000, 1000), (2, 2), (481, 37), (777, 50), (500, 33), (1999, 50)} <= every
    assert not {(10_010, 10), (1001, 1001), (777, 33), (2010, 50), (30, 40), (0, 10)} & every
    assert pool.outer.max() == 1000
    assert {(400, 40), (400, 30)} <= set(pool.grids(np.flatnonzero(pool.keeps(Stated(inner=400)))))
    assert pool.grids(np.flatnonzero(pool.keeps(Stated(inner=80, outer=8)))) == [(80, 8)]


def test_a_plane_foretells_errors_that_go_as_the_steps_squared():
    def off(grid):
        assert grid.inner % grid.outer == 0  # The others are slow.
        return (np.power(grid, -2.0) - np.power((700, 70), -2.0)) @ [[3e6, 1e6], [1e4, -2e4]]

    plane, pool = search._Plane(Grid(400, 40), off), search._pool()
    assert plane.likeliest(pool.divides, 3)[0] == (700, 70) and plane.is_promising()
    (other,) = np.flatnonzero(pool.keeps(Stated(inner=200, outer=20)))
    assert plane.foretold[other] == pytest.approx(np.linalg.norm(off(Grid(200, 20))))
    reached = np.isfinite(plane.foretold)
    assert (pool.inner[reached].min(), pool.inner[reached].max()) == (96, 1679)  # 4.2 times
    assert (pool.outer[reached].min(), pool.outer[reached].max()) == (10, 167)


def partly_mended(across, grid):
    return np.array([across, 100 * (4 * (40 / grid.outer) ** 2 - 1) / 3])


def test_a_descent_stops_where_no_grid_helps():
    assert not search._Plane(Grid(400, 40), lambda grid: np.array([6.0, 0])).is_promising()
    assert search._Plane(Grid(400, 40), lambda grid: np.array([4.0, 0])).is_promising()
    for across, is_promising in ((200, True), (220, False)):  # Of the distance, 89% and 91% stay.
        plane = search._Plane(Grid(400, 40), partial(partly_mended, across))
        assert plane.is_promising() == is_promising


def test_a_descent_ends_on_the_grid():
    assert search._descents(results(inner=900, outer=30), THESIS)[0].grid == (900, 30)


def test_every_coarse_grid_is_tried():
    assert search._coarse(results(inner=91, outer=13), THESIS, Stated())[0] == (91, 13)


def test_bare_reactions_give_the_product_of_the_grid():
    four = rewrites.reactions(0.7, inner=600, outer=60)[0].view(float)
    row = dict(zip("rum cum run cun rvm cvm rvn cvn".split(), four, strict=True))
    given = Submission.of(read_sheet([{"h": 0.7, "R": 1.0, "X": 1.0, **row}]), None)
    pool = search._pool()
    products = (pool.inner * pool.outer)[search._of_reactions(given, THESIS)]
    assert 0.95 < products.min() / 36_000 < 0.99 and 1.01 < products.max() / 36_000 < 1.05
    assert not search._of_reactions(given.without_reactions(), THESIS).any()


def test_the_grids_tried_in_system_360_arithmetic_are_round_and_as_stated():
    z = hodge.run(inner=600, outer=60).impedance[3::5]
    given = Submission.of(read_sheet({"h": H, "z": z}), None)
    grids = search.hexadecimal_grids(given, THESIS, Stated(inner=600))
    assert grids[0] == (600, 60) and set(grids) <= {(600, 40), (600, 50), (600, 60), (600, 75)}


def test_a_fine_grid_that_was_searched_for_brings_no_more_rounding():
    assert [search.searched(THESIS, Grid(n, 50)).rounding for n in (500, 4000)] == [1, 0.25]
