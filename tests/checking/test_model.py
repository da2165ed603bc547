"""The checker's model of the sums and of their rounding, against the programs in rewrites.py."""

import numpy as np
import pytest

import rewrites
from hodge.checking.model import Computation, Grid, is_unfed, oddness, share
from hodge.checking.reading import Given

EPSILON = 2.0**-24


def cards(h, ratio):
    return np.array([[2 * np.pi, one, ratio] for one in h])


def theirs(h, **options):
    sums, feed, ohms = rewrites.reactions(h, **options)
    return np.array([ohms * rewrites.four_reactions(*sums, *feed), *(ohms * sums)], complex)


@pytest.mark.parametrize("grid", [(60, 12), (60, 60), (70, 16), (7, 2), (12, 30), (41, 41)])
def test_the_sums_and_their_reactions(grid):
    found, _ = Computation("harrington", Grid(*grid)).values(cards([0.2, 0.7], 9), 10)
    options = {"inner": grid[0], "outer": grid[1], "currents": rewrites.harrington, "ratio": 9}
    expected = [theirs(h, **options).view(float) for h in (0.2, 0.7)]
    np.testing.assert_allclose(found, expected, rtol=1e-9)


@pytest.mark.parametrize("grid", [(40, 4), (41, 41), (70, 16)])
def test_points_past_both_ends_of_both_loops(grid):
    past = (("inner", -1, -1, 1), ("inner", 1, 1, 1), ("outer", 0, -1, 1), ("outer", 1, 1, 1))
    found, _ = Computation("tai", Grid(*grid), weights=past).values(cards([0.3], 9), 10)
    loops = {"sources": lambda n: range(-n - 1, n + 2), "points": lambda m: range(-1, m + 2)}
    expected = theirs(0.3, ratio=9, inner=grid[0], outer=grid[1], **loops)
    np.testing.assert_allclose(found[0], expected.view(float), rtol=1e-9)


def test_a_current_may_have_no_value_past_the_tip():
    found, _ = Computation("sin(x), sqrt(s)", Grid(60, 12)).values(cards([0.3], 9))
    options = {"currents": lambda k, s, *_: np.array([np.sin(k * s), np.sqrt(s)])}
    expected = theirs(0.3, ratio=9, inner=60, outer=12, **options)
    np.testing.assert_allclose(found[0], expected[:1].view(float), rtol=1e-9)


def test_a_length_shifted_to_nothing_has_no_value():
    with np.errstate(invalid="ignore"):
        found, _ = Computation("tai", Grid(20, 4), shift=-0.1).values(cards([0.05, 0.1, 0.3], 5))
    assert np.isnan(found[:, 0]).tolist() == [True, True, False]


@pytest.mark.parametrize(("times", "is_bare"), [(1, False), (20, False), (40, True), (838, True)])
def test_reactions_are_bare_sums_or_ohms_whichever_is_nearer(times, is_bare):
    sums, card = Computation("tai", Grid(60, 12)), cards([0.3], 9)
    in_ohms = sums.values(card, 10)[0]
    bare = 60 * 12 / (30 / np.pi * 0.3**2)  # 838, by docs/method.md
    values, *_ = sums.beside(card, Given(in_ohms * ([1, 1] + [times] * 8), 0 * in_ohms))
    np.testing.assert_allclose(values, in_ohms * ([1, 1] + [bare**is_bare] * 8))


def test_the_slope_is_in_the_logarithm_of_h():
    given = Given(np.ones((1, 2)), np.zeros((1, 2)))
    _, slope, _ = Computation("tai", Grid(60, 12)).beside(cards([0.3], 9), given)
    ends = [theirs(0.3 * x, ratio=9, inner=60, outer=12)[:1] for x in (0.9999, 1.0001)]
    assert complex(*slope[0]) == pytest.approx((ends[1] - ends[0]).item() / 2e-4, rel=1e-4)


def test_a_mistakes_effect_is_its_largest():
    thick = Computation("tai", Grid(60, 12), scaled=("ratio",), by=0.5)
    z = [[theirs(h, ratio=x, inner=60, outer=12)[0] for h in (0.1, 0.25)] for x in (5, 10)]
    assert thick.effect(cards([0.1, 0.25], 10)) == pytest.approx(max(abs(np.divide(*z) - 1)))


def test_a_share_of_nothing_is_infinite():
    found = share(np.array([[3.3, 4.4], [1, 1]]), np.array([[3, 4], [np.nan, 1]]))
    assert found.tolist() == [pytest.approx(0.1), np.inf]


def test_lengths_at_which_no_current_reaches_the_feed():
    at = cards([0.5, 0.9999, 0.99999, 1], 9)  # Storer's are sin x and 1 - cos x, which reaches 2.
    assert is_unfed("storer", at).tolist() == [False, False, True, True]
    assert not is_unfed("tai", at).any()


@pytest.mark.parametrize(
    ("grid", "digits"),
    [((500, 50), 2), ((330, 110), 4), ((481, 37), 5), ((10_000, 1000), 2), ((200, 30), 3.5)],
)
def test_oddness_counts_digits(grid, digits):
    assert oddness(*grid) == digits


def errors_by_hand(h, ratio, inner, outer):
    """The model of rounding, one slip at a time on the tests' own sums."""
    k, a, pairs = 2 * np.pi, h / ratio, inner * outer
    sums, feed, ohms = rewrites.reactions(h, ratio=ratio, inner=inner, outer=outer)
    u = rewrites.tai(k, h - np.arange(outer) * h / outer)
    overlaps = (u[:, None] * u * np.where(np.arange(outer), 1, 0.5)).reshape(4, -1)
    terms, slips = 1 + 2 * inner / ratio, []
    apart = terms * ratio**2 / (outer if inner % outer else 8 * outer)
    in_total = EPSILON * (pairs * min(9, 1 + (pairs / 60_000) ** 2)) ** 0.5 / 2
    for part, size in ((1, min(1, 2 * k * a)), (1j, 1)):
        term = part * size * EPSILON * (1 + (k * a) ** 2) / a**3
        slips += [term * overlaps.sum(1) * (terms**2 + apart) ** 0.5]
        slips += [*np.diag(term * terms**1.5 / 8 * (overlaps**2).sum(1) ** 0.5)]
        slips += [*np.diag(part * in_total * (sums / part).real), part * EPSILON * inner / 3 * sums]

    def values(four):
        return ohms * np.array([rewrites.four_reactions(*four, *feed), *four])

    return np.linalg.norm([(values(sums + x) - values(sums)).view(float) for x in slips], axis=0)


@pytest.mark.parametrize(
    ("h", "ratio", "grid"),
    [(0.25, 74.2, (500, 50)), (0.9, 7, (60, 12)), (0.4, 74.2, (400, 30)), (0.3, 20, (2000, 100))],
)
def test_the_standard_errors_are_as_described(h, ratio, grid):
    _, errors = Computation("tai", Grid(*grid)).values(cards([h], ratio), 10)
    np.testing.assert_allclose(errors[0], errors_by_hand(h, ratio, *grid), rtol=1e-5)


@pytest.mark.parametrize(("ratio", "grid"), [(74.2, (500, 50)), (20, (200, 40)), (150, (500, 48))])
def test_the_standard_errors_are_those_of_real_single_precision(ratio, grid):
    h = np.arange(1, 23) / 20
    values, errors = Computation("tai", Grid(*grid)).values(cards(h, ratio))
    options = {"real": np.float32, "ratio": ratio, "inner": grid[0], "outer": grid[1]}
    single = np.array([theirs(one, **options)[:1] for one in h]).view(float)
    # A standard error is of use if it is right within a factor of three.
    assert 1 / 3 < np.sqrt(np.mean(((single - values) / errors) ** 2)) < 3
