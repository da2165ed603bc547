"""The checker's model of the sums and of their rounding, against the programs in rewrites.py."""

import numpy as np
import pytest

import rewrites
from hodge.checking.model import Computation, Grid

EPSILON = 2.0**-24


def cards(h, ratio):
    return np.array([[2 * np.pi, one, ratio] for one in h])


def theirs(h, **options):
    sums, feed, ohms = rewrites.reactions(h, **options)
    return np.array([ohms * rewrites.four_reactions(*sums, *feed), *(ohms * sums)], complex)


@pytest.mark.parametrize("grid", [(60, 12), (60, 60), (70, 16), (7, 2)])
def test_the_sums_and_their_reactions(grid):
    found, _ = Computation("harrington", Grid(*grid)).evaluate(cards([0.2, 0.7], 9))
    options = {"inner": grid[0], "outer": grid[1], "currents": rewrites.harrington, "ratio": 9}
    expected = [theirs(h, **options).view(float) for h in (0.2, 0.7)]
    np.testing.assert_allclose(found, expected, rtol=1e-9)


def test_every_outer_from_one_table():
    found = Computation("tai", None).on_every_outer(cards([0.3], 9)[0], 12)
    assert [grid.outer for grid in found] == [2, 3, 4, 6, 12]
    for grid, z in found.items():
        assert z == pytest.approx(rewrites.trapezoid(0.3, ratio=9, inner=12, outer=grid.outer))


@pytest.mark.wide
def test_many_cards_go_in_batches():
    sums, h = Computation("tai", Grid(2**16, 2)), np.linspace(0.2, 0.4, 5)
    assert (sums.values(cards(h, 9))[-2:] == sums.values(cards(h[-2:], 9))).all()


def test_a_length_shifted_to_nothing_has_no_value():
    with np.errstate(invalid="ignore"):
        found = Computation("tai", Grid(20, 4), h_plus=-0.1).values(cards([0.05, 0.1, 0.3], 5))
    assert np.isnan(found[:, 0]).tolist() == [True, True, False]


def errors_by_hand(h, ratio, inner, outer):
    """The model that docs/checking.md describes, one slip at a time on the tests' own sums."""
    k, a = 2 * np.pi, h / ratio
    sums, feed, ohms = rewrites.reactions(h, ratio=ratio, inner=inner, outer=outer)
    u = rewrites.tai(k, h - np.arange(outer) * h / outer)
    overlaps = (u[:, None] * u * np.where(np.arange(outer), 1, 0.5)).reshape(4, -1)
    terms, slips = 1 + 2 * inner / ratio, []
    for part, share in ((1, min(1, 2 * k * a)), (1j, 1)):
        term = part * share * EPSILON * (1 + (k * a) ** 2) / a**3
        slips += [term * overlaps.sum(1) * (terms**2 + terms * ratio**2 / (8 * outer)) ** 0.5]
        slips += [*np.diag(term * terms**1.5 / 8 * (overlaps**2).sum(1) ** 0.5)]
        slips += [*np.diag(part * EPSILON * (inner * outer) ** 0.5 / 2 * (sums / part).real)]

    def values(four):
        return ohms * np.array([rewrites.four_reactions(*four, *feed), *four])

    moved = [(values(sums + slip) - values(sums)).view(float) for slip in slips]
    drift = np.repeat(EPSILON * inner / 4 * abs(values(sums)), 2)
    return np.linalg.norm(moved, axis=0) + drift


@pytest.mark.parametrize(("h", "ratio", "grid"), [(0.25, 74.2, (500, 50)), (0.9, 7, (60, 12))])
def test_the_standard_errors_are_as_described(h, ratio, grid):
    _, errors = Computation("tai", Grid(*grid), rounding=3).evaluate(cards([h], ratio))
    np.testing.assert_allclose(errors[0], 3 * errors_by_hand(h, ratio, *grid), rtol=1e-5)


@pytest.mark.parametrize(("ratio", "grid"), [(74.2, (500, 50)), (20, (200, 40))])
def test_the_standard_errors_are_those_of_real_single_precision(ratio, grid):
    h = np.arange(1, 23) / 20
    values, errors = Computation("tai", Grid(*grid)).evaluate(cards(h, ratio))
    options = {"real": np.float32, "ratio": ratio, "inner": grid[0], "outer": grid[1]}
    single = np.array([theirs(one, **options) for one in h]).view(float)
    # A standard error is of use if it is right within a factor of three.
    assert 1 / 3 < np.sqrt(np.mean(((single - values) / errors)[:, :2] ** 2)) < 3
