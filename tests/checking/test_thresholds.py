"""Each threshold is where docs/checking.md says."""

from dataclasses import replace

import numpy as np
import pytest

from hodge.checking.causes import fixed
from hodge.checking.model import Computation, Grid
from hodge.checking.reading import Given
from hodge.checking.submission import Submission
from hodge.checking.thresholds import Fit, digits_pinned, evenly, feasible, fits, tolerating

SUMS, LIMIT = Computation("tai", Grid(60, 12)), Computation("tai", None)


def table(h, values, slack=0.0, h_slack=0.0):
    h, values = np.array(h, float), np.array(values, float)
    ratio, topi = (Given(np.full_like(h, x), 0 * h) for x in (9.0, 6.283185))
    given = Given(values, np.full_like(values, slack))
    return Submission(Given(h, 0 * h + h_slack), ratio, topi, given, h.astype(str))


def computed(computation, h):
    return computation.evaluate(np.array([[6.283185, one, 9.0] for one in h]))


def test_what_the_two_precisions_are_allowed():
    (values, errors), (longer, _) = computed(SUMS, [0.3]), computed(SUMS, [0.3 * (1 + 1e-7)])
    slope = abs(longer - values) / 1e-7
    double, single, *_ = fits(table([0.3], values), SUMS)
    sizes = [np.hypot(*values[0, :2])] * 2 + [10 * abs(values[0, 2:]).max()] * 8
    np.testing.assert_allclose(double.allowed, 1e-7 * (slope + sizes), rtol=1e-3)
    standard_errors = [5] * 2 + [50] * 8
    np.testing.assert_allclose(single.allowed, 2e-6 * slope + errors * standard_errors, rtol=1e-3)
    assert [fit.is_loose for fit in fits(table([0.3], values), SUMS)] == [False, True] * 2


@pytest.mark.parametrize(
    ("share", "held"), [(2.9e-5, [True, True]), (3.1e-5, [False, True]), (1.01e-3, [False, False])]
)
def test_what_the_integrals_are_allowed(share, held):
    values = computed(LIMIT, [0.3])[0][:, :2]
    off = values + np.array([0, share * np.hypot(*values[0])])
    assert [bool(fit) for fit in fits(table([0.3], off), LIMIT)[:2]] == held


@pytest.mark.parametrize(("factor", "held"), [(1.09, True), (1.11, False), (0.89, False)])
def test_a_converged_resistance_is_held_to_a_tenth_of_itself(factor, held):
    values = computed(LIMIT, [0.01])[0][:, :2] * [factor, 1]
    assert bool(fits(table([0.01], values), LIMIT)[1]) == held


@pytest.mark.parametrize(
    ("h", "slack", "moved", "held"),
    [
        ([0.201, 0.333, 0.617], 5e-4, 0.9, True),
        ([0.201, 0.333, 0.617], 5e-4, -0.9, True),
        ([0.201, 0.333, 0.617], 5e-4, 1.2, False),
        ([0.201, 0.401, 0.801], 5e-4, 0.9, False),  # even steps were typed,
        ([0.201, 0.401, 0.801], 5e-6, 0.9, True),  # unless they have many digits;
        ([0.2, 0.33, 0.62], 5e-3, 0.1, False),  # and so were two decimals.
    ],
)
def test_lengths_move_within_their_last_digit(h, slack, moved, held):
    values = computed(SUMS, np.add(h, moved * slack))[0][:, :2]
    found = fits(table(h, values, h_slack=slack), SUMS)
    assert (bool(found[0]), bool(found[2]), found[2].moves_h) == (False, held, True)


def test_a_moved_length_excuses_no_error_across_its_path():
    h = [0.201, 0.333, 0.617]
    here, there = (computed(SUMS, np.add(h, x))[0][:, :2] for x in (0, 2e-4))
    across = here + (there - here)[:, ::-1] * [1, -1]
    assert not fits(table(h, across, h_slack=5e-4), SUMS)[2].within.any()


@pytest.mark.parametrize(
    ("rows", "off", "slack", "allowed"),
    [(5, 0.01, 0, 0.6), (5, 0.004, 0.006, 0.6), (4, 0.01, 0, 2), (5, 0.5, 0, 2), (5, 0, 0, 0.1)],
)
def test_no_row_is_allowed_thirty_times_the_median(rows, off, slack, allowed):
    expected = np.ones((rows, 2))
    values = expected + np.array([0, 2 * off])
    values[0] = 100
    fit = Fit(table(range(rows), values, 2 * slack), SUMS, expected, 2 * expected)
    np.testing.assert_allclose(evenly(fit, 0.1 * expected).allowed, allowed)


@pytest.mark.parametrize(("tolerance", "held"), [(0.0101, True), (0.0099, False)])
def test_a_tolerance_is_a_distance_in_the_plane(tolerance, held):
    expected = np.array([[300.0, -400.0]])
    fit = Fit(table([0.3], [[296, -397]]), SUMS, expected, 0 * expected)
    assert bool(tolerating(fit, tolerance)) == held
    assert fit.errors == pytest.approx(0.01)


def test_digits_count_from_one_percent():
    results = table([0.3, 0.4], [[60, 80], [0, 1000]])
    assert digits_pinned(results, np.array([[0.01, 0.1], [5, 20]])) == pytest.approx(3.30103)


def test_the_range_of_a_number():
    assert feasible(np.array([4.0, -3.0]), np.array([2.0, 0.5]), np.array([2.0, -1.0])) == (2.5, 3)


def test_a_moved_length_is_allowed_the_bend_of_its_path():
    h = np.array([0.201, 0.333, 0.617])
    here, there = (computed(SUMS, h * x)[0][:, :2] for x in (1, 1 + 1e-7))
    typed, _, moved, _ = fits(table(h, here, h_slack=5e-4), SUMS)
    bend = np.hypot(*(there - here).T) / 1e-7 * (5e-4 / h) ** 2 * h / 0.02
    np.testing.assert_allclose((moved.allowed - typed.allowed)[:, 0], bend, rtol=1e-3)


def test_two_results_that_have_no_value_agree():
    expected = np.array([[np.nan, np.nan], [np.nan, 1], [1, 1]])
    fit = Fit(table(range(3), [[np.nan, np.nan], [1, 1], [np.nan, 1]]), SUMS, expected, expected)
    assert fit.within.tolist() == [True, False, False] and not fit.excess[0].any()


@pytest.mark.parametrize(("times", "is_bare"), [(1, False), (20, False), (40, True), (838, True)])
def test_reactions_are_bare_sums_or_ohms_whichever_is_nearer(times, is_bare):
    values = computed(SUMS, [0.3])[0]
    bare = 60 * 12 / (30 / np.pi * 0.3**2)  # 838, by docs/method.md
    fit = fits(table([0.3], values * ([1, 1] + [times] * 8)), SUMS)[0]
    np.testing.assert_allclose(fit.expected[:, 2:], values[:, 2:] * bare**is_bare, rtol=1e-6)


def test_double_precision_is_allowed_its_own_rounding_where_that_is_large():
    values, errors = computed(SUMS, [0.001])
    allowed = fits(table([0.001], values), replace(SUMS, rounding=1e12))[0].allowed
    np.testing.assert_allclose(allowed[:, :2], 5 * 2.0**-29 * 1e12 * errors[:, :2], rtol=1e-2)


def test_the_shifts_of_h_are_the_jobs_step_and_the_tables_first():
    results = table([0.2, 0.3, 0.6], np.ones((3, 2)))
    shifts = {mistaken.h_plus for _, mistaken in fixed(results, SUMS)}
    assert shifts == {0, 0.05, -0.05, 0.1, -0.1}
