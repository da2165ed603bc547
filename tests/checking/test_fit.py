"""Each threshold and price is where docs/checking.md says."""

from dataclasses import replace

import numpy as np
import pytest

from hodge.checking.fit import Fit
from hodge.checking.mistakes import mistakes
from hodge.checking.model import Computation, Grid
from hodge.checking.reading import Given
from hodge.checking.submission import Stated, Submission

SUMS, LIMIT = Computation("tai", Grid(60, 12)), Computation("tai", None)
ON_ITS_GRID, FIVE = Stated(inner=60, outer=12), [0.2, 0.3, 0.4, 0.6, 0.8]


@pytest.fixture(autouse=True)
def as_in_check():
    with np.errstate(all="ignore"):
        yield


def table(h, values, slack=0.0, h_slack=0.0):
    h, values = np.array(h, float), np.array(values, float)
    ratio, topi = (Given(np.full_like(h, x), 0 * h) for x in (9.0, 6.283185))
    given = Given(values, np.full_like(values, slack))
    return Submission(Given(h, 0 * h + h_slack), ratio, topi, given, h.astype(str))


def computed(computation, h, width=2):
    return computation.values(np.array([[6.283185, one, 9.0] for one in h]), width)


def sizes(values):
    return np.hypot(*values.T[:2])[:, None]


def exact(computation=SUMS, h=FIVE, stated=ON_ITS_GRID, arithmetic=""):
    return Fit(table(h, computed(computation, h)[0]), stated, computation, arithmetic)


def test_what_single_precision_is_allowed_and_the_doubt_about_k():
    (values, errors), (longer, _) = (computed(SUMS, [0.3 * x], 10) for x in (1, 1 + 1e-7))
    slope = abs(longer - values) / 1e-7
    fit = Fit(table([0.3], values, 1e-9), ON_ITS_GRID, SUMS)
    size = [np.hypot(*values[0, :2])] * 2 + [10 * abs(values[0, 2:]).max()] * 8
    np.testing.assert_allclose(fit.slack, 1e-9 + 6e-8 * (slope + size), rtol=1e-4)
    np.testing.assert_allclose(fit.allowed, 2e-6 * slope + errors * ([5] * 2 + [50] * 8), rtol=1e-4)


@pytest.mark.parametrize(("arithmetic", "times"), [("s360", 2), ("s370", 2), ("ieee64", 2.0**-29)])
def test_what_the_other_arithmetics_are_allowed(arithmetic, times):
    np.testing.assert_allclose(exact(arithmetic=arithmetic).allowed, times * exact().allowed)


@pytest.mark.parametrize(("inner", "times"), [(1000, 1), (8000, 0.25)])
def test_a_fine_grid_that_was_searched_for_brings_no_more_rounding(inner, times):
    sums = replace(SUMS, grid=Grid(inner, 10))
    fit = exact(sums, [0.4])
    noise = fit.allowed - 2e-6 * abs(fit.slope)
    np.testing.assert_allclose(noise, 5 * times * computed(sums, [0.4])[1])


@pytest.mark.parametrize(("inner", "slack", "times"), [(60, 0, 1), (60, 0.01, 4), (600, 0.01, 6)])
def test_a_mistake_is_allowed_cutting_if_the_digits_may_be_hexadecimal(inner, slack, times):
    sums, stated = replace(SUMS, grid=Grid(inner, 12)), Stated(inner=inner, outer=12)
    results = table([0.4], computed(sums, [0.4])[0], slack)
    right, wrong = (Fit(results, stated, replace(sums, mistake=x)) for x in ("", "some"))
    np.testing.assert_allclose(wrong.allowed, times * right.allowed)


def test_no_rounding_excuses_three_percent():
    fit = exact(h=[0.0005])
    assert fit.allowed.max() == pytest.approx(0.03 * sizes(fit.expected).item())


@pytest.mark.parametrize(
    ("share", "held", "is_exact"),
    [(2.9e-5, True, True), (3.1e-5, True, False), (0.99e-3, True, False), (1.01e-3, False, False)],
)
def test_what_the_integrals_are_allowed(share, held, is_exact):
    values = computed(LIMIT, FIVE)[0]
    fit = Fit(table(FIVE, values + share * sizes(values) * [0.6, -0.8]), Stated(), LIMIT)
    assert (bool(fit), fit.unexplained == 0) == (held, is_exact)
    assert (fit.unexplained == 12) == (held and not is_exact)


@pytest.mark.parametrize(("factor", "held"), [(1.09, True), (1.11, False), (0.89, False)])
def test_a_converged_resistance_is_held_to_a_tenth_of_itself(factor, held):
    values = computed(LIMIT, [0.01])[0] * [factor, 1]
    assert bool(Fit(table([0.01], values), Stated(), LIMIT)) == held


@pytest.mark.parametrize(
    ("h", "slack", "moved", "held"),
    [
        ([0.201, 0.333, 0.617], 5e-4, 0.9, True),
        ([0.201, 0.333, 0.617], 5e-4, -0.9, True),
        ([0.201, 0.333, 0.617], 5e-4, 1.2, False),
        ([0.201, 0.401, 0.801], 5e-4, 0.9, False),  # even steps were typed,
        ([0.201, 0.401, 0.901], 5e-4, 0.9, True),  # unless one is no multiple of the least,
        ([0.201, 0.401, 0.801], 9e-6, 0.9, True),  # or they have many digits;
        ([0.2, 0.33, 0.62], 5e-3, 0.1, False),  # and so were two decimals.
    ],
)
def test_lengths_move_within_their_last_digit(h, slack, moved, held):
    values = computed(SUMS, np.add(h, moved * slack))[0]
    fit = Fit(table(h, values, h_slack=slack), ON_ITS_GRID, SUMS)
    assert bool(fit) == held
    assert (fit.unexplained == pytest.approx(10, abs=0.1)) == held


def test_a_moved_length_excuses_no_error_across_its_path():
    h = [0.201, 0.333, 0.617]
    here, there = (computed(SUMS, np.add(h, x))[0] for x in (0, 2e-4))
    across = here + (there - here)[:, ::-1] * [1, -1]
    assert not Fit(table(h, across, h_slack=5e-4), ON_ITS_GRID, SUMS).within.any()


def test_a_moved_length_is_allowed_the_bend_of_its_path():
    h = np.array([0.011, 0.333, 0.617])
    values = computed(SUMS, h)[0]
    typed, moved = (Fit(table(h, values, h_slack=x), ON_ITS_GRID, SUMS) for x in (0, 5e-4))
    bend = (5e-4 / h) ** 2 * [1, 0.333 / 0.02, 0.617 / 0.02]
    np.testing.assert_allclose(moved.slack / typed.slack, np.outer(1 + bend / 6e-8, [1, 1]))


@pytest.mark.parametrize(
    ("rows", "usual", "is_in_digits", "first", "held"),
    [
        (5, 0.02, False, 0.55, True),
        (5, 0.02, False, 0.9, False),
        (5, 0.02, True, 0.55, True),
        (5, 0.02, True, 0.9, False),
        (4, 0.02, False, 0.9, True),
        (5, 0.5, False, 1.05, False),
    ],
)
def test_no_row_is_allowed_thirty_times_the_median(rows, usual, is_in_digits, first, held):
    sums, h = replace(SUMS, grid=Grid(1200, 12)), [0.1] * rows
    stated = Stated(inner=1200, outer=12)
    right = exact(sums, h, stated)
    slack = usual * sizes(right.allowed)[0] / 2**0.5 if is_in_digits else 0
    shares = np.array([first] + [usual * (not is_in_digits)] * (rows - 1))
    off = np.outer(shares > 0, right.slack[0] + slack) + shares[:, None] * right.allowed
    fit = Fit(table(h, right.expected + off * [0, 1], slack), stated, sums)
    assert fit.within.tolist() == [held] + [True] * (rows - 1)


@pytest.mark.parametrize(("tolerance", "held"), [(0.0101, True), (0.0099, False)])
def test_a_tolerance_is_a_distance_in_the_plane(tolerance, held):
    values = computed(SUMS, [0.3])[0]
    results = table([0.3], values + sizes(values) * [-0.008, 0.006])
    fit = Fit(results, replace(ON_ITS_GRID, tolerance=tolerance), SUMS)
    assert (bool(fit), fit.unexplained == 0) == (held, held)
    assert fit.errors == pytest.approx(0.01)


def test_two_results_that_have_no_value_agree():
    late = replace(SUMS, shift=-0.25)
    fit = Fit(table([0.1, 0.2, 0.5], [[np.nan] * 2, [1, 1], [np.nan] * 2]), ON_ITS_GRID, late)
    assert fit.within.tolist() == [True, False, False]


@pytest.mark.parametrize(
    ("change", "price", "is_right"),
    [
        ({}, 0, True),
        ({"grid": None}, 1, True),
        ({"grid": Grid(330, 110)}, 3 + 4, True),
        ({"mistake": "some"}, 3, False),
        ({"mistake": "some", "guesses": (1.0,)}, 3 + 5, False),
    ],
)
def test_prices(change, price, is_right):
    one = replace(SUMS, **{"grid": Grid(500, 50)} | change)
    free, bound = (exact(one, [0.3], x) for x in (Stated(), Stated(arithmetic="s360")))
    assert (free.price, free.is_right) == (price, is_right)
    assert (bound.price, bound.is_right) == (price + 3, False)
    assert free.cost == pytest.approx(price, abs=0.01)


def unexplained(times, rows):
    """For results that are off by this many times their slack, in every R and X."""
    h = [0.3] * rows
    values = computed(SUMS, h)[0] + times * 1e-3
    return Fit(table(h, values, 1e-3), ON_ITS_GRID, SUMS).unexplained


def test_ten_times_further_off_leaves_a_digit_of_each_value_unexplained():
    assert unexplained(0.9, 3) < 0.01
    assert unexplained(1000, 3) - unexplained(100, 3) == pytest.approx(6, abs=0.1)


def test_past_the_first_five_digits_five_rows_count():
    assert unexplained(1000, 20) - unexplained(100, 20) == pytest.approx(10, abs=0.2)
    assert unexplained(1000, 20) == pytest.approx(unexplained(1000, 5) + 5 - 5 * 5 / 20)
    assert 0.5 < unexplained(1.02, 20) == pytest.approx(4 * unexplained(1.02, 5), abs=0.01)


def test_the_shifts_of_h_are_the_jobs_step_and_the_tables_first():
    results = table([0.2, 0.3, 0.6], np.ones((3, 2)))
    assert {one.shift for one in mistakes(SUMS, results)} == {0, 0.05, -0.05, 0.1, -0.1}


@pytest.mark.parametrize(("right", "others"), [(SUMS, set()), (LIMIT, {"sine"})])
def test_the_sine_alone_is_tried_in_the_integrals_only(right, others):
    tried = {one.current for one in mistakes(right, table([0.2], [[1, 1]]))}
    assert tried == {"tai", "harrington", "storer"} | others


@pytest.mark.parametrize(("arithmetic", "held"), [("ieee64", True), ("s360", False)])
def test_only_the_model_has_a_grid_where_outer_does_not_divide_inner(arithmetic, held):
    stated = Stated(inner=70, outer=16, arithmetic=arithmetic)
    fit = exact(replace(SUMS, grid=stated.grid), FIVE, stated, arithmetic)
    assert (bool(fit), fit.identical, fit.is_right) == (held, False, True)


def test_a_length_moves_to_where_r_and_x_use_equal_shares_of_their_room():
    values = computed(SUMS, [0.333])[0]
    fit = Fit(table([0.333], values + np.array([0.001, 0]), h_slack=9e-6), ON_ITS_GRID, SUMS)
    (used,) = abs(fit.results.values.value - fit.expected) / (fit.allowed + fit.slack)
    assert 0 < used[0] == pytest.approx(used[1])
