"""The search's own steps, on differences that are known. Whole searches are in test_rewrites.py."""

from dataclasses import replace

import numpy as np
import pytest

from hodge.checking import search
from hodge.checking.model import Computation, Grid

THESIS = Computation("tai", Grid(500, 50))
SLOPES = np.array([[3e6, 1e6, 0], [1e4, -2e4, 0]])


def towards(grid, by=1.0, across=0.0, visited=None):
    """Differences that go as the steps squared, and as the logarithm of the number."""

    def off(one):
        if visited is not None:
            visited.append(one.grid)
        squares = np.power(one.grid, -2.0) - np.power(grid, -2.0)
        return np.append(squares @ SLOPES + 100 * np.log(one.by / by), across)

    return off


def test_the_grids_that_can_be_found_are_as_the_docs_say():
    rows = search.every_grid()
    every = set(map(tuple, rows[:, :2].tolist()))
    assert len(every) == len(rows) and rows[:, 1].max() == 1000
    assert {(10_000, 1000), (2, 2), (481, 37), (777, 50), (500, 33), (1999, 50)} <= every
    assert not {(10_010, 10), (1001, 1001), (777, 33), (2010, 50), (30, 40), (5, 1)} & every


def test_which_grids_are_quick():
    assert search.is_quick(2400, 300)
    assert not any(search.is_quick(*grid) for grid in [(2500, 50), (620, 310), (400, 30)])


@pytest.mark.parametrize("grid", [(700, 70), (481, 37), (777, 50), (6000, 600), (100, 10)])
def test_a_descent_ends_on_the_grid_and_visits_quick_ones_alone(grid):
    visited = []
    (found,) = search.nearest(towards(grid, visited=visited), [THESIS], search.every_grid())
    assert found.grid == grid
    assert all(one.divides and one.inner <= 2400 + one.outer for one in visited)


def test_a_step_reaches_about_fourfold_and_none_is_taken_for_little_gain():
    ranked = search.nearest(towards((40, 4), across=1e6), [THESIS], search.every_grid(), 10**6)
    inner, outer = np.array([one.grid for one in ranked]).T
    assert (inner.min(), inner.max(), outer.min(), outer.max()) == (120, 2099, 12, 209)


@pytest.mark.parametrize(("across", "found"), [(1e-4, (710, 71)), (10, (700, 70))])
def test_a_plain_grid_wins_unless_an_odd_one_is_much_nearer(across, found):
    (best,) = search.nearest(towards((710, 71), across=across), [THESIS], search.every_grid())
    assert best.grid == found


@pytest.mark.parametrize(("by", "guesses"), [(1.3, (1.0,)), (0.05, (1.0,)), (2e6, (1.0, 1e6))])
def test_a_number_is_fitted_from_the_best_guess(by, guesses):
    (found,) = search.nearest(towards((500, 50), by), [replace(THESIS, guesses=guesses)], None)
    assert (found.grid, found.by) == ((500, 50), pytest.approx(by))


def test_a_number_and_a_grid_are_fitted_together():
    free = replace(THESIS, guesses=(1.0,))
    (found,) = search.nearest(towards((840, 60), 1.2), [free], search.every_grid())
    assert (found.grid, found.by) == ((840, 60), pytest.approx(1.2))


@pytest.mark.parametrize(("across", "shown"), [(0, 72.4312), (0.1, 72.4), (1, 72), (100, 70)])
def test_the_number_shown_is_as_short_as_the_results_allow(across, shown):
    fitted = replace(THESIS, guesses=(1.0,), by=72.4312 / 74.2, unit=74.2)
    found = search.shortened(towards((500, 50), fitted.by, across), fitted)
    assert found.by * 74.2 == pytest.approx(shown)
