"""Which computations the search tries, and when it stops."""

from functools import cache

import numpy as np
import pytest

import hodge
import rewrites
from hodge.checking import explanations as module
from hodge.checking import search
from hodge.checking.explanations import _Search, explanations
from hodge.checking.model import Grid
from hodge.checking.reading import read_sheet
from hodge.checking.submission import Stated, Submission
from support import any_accuracy

H = np.array([0.2, 0.45, 0.7, 0.95])
NOTHING = Stated()
STEPS = "own_sums own_mistakes other_grids engines_grids coarse_grids other_mistakes".split()


@pytest.fixture(autouse=True)
def as_in_check():
    with np.errstate(all="ignore"):
        yield


def table(z, digits=17, h=H, ratio=None):
    rows = (f"{a} {x.real:.{digits}g} {x.imag:.{digits}g}\n" for a, x in zip(h, z, strict=True))
    return Submission.of(read_sheet("".join(rows)), ratio)


@cache
def sums(**options):
    return np.array([rewrites.trapezoid(h, **options) for h in H])


def engine(arithmetic="s360", **grid):
    return hodge.run(arithmetic=arithmetic, **grid).impedance[3::5]


def after(results, *steps, stated=NOTHING):
    found = _Search(results, stated)
    for step in ("own_sums", *steps):
        getattr(found, step)()
    return found


@pytest.mark.parametrize(
    ("z", "digits", "steps"),
    [
        (sums, 9, 1),
        (sums, 5, 3),  # Few digits might be another computation's too.
        (lambda: sums(real=np.float32), 9, 3),
        (lambda: sums(ratio=72.4), 9, 2),
        (lambda: sums(ratio=72.4, real=np.float32), 9, 3),
        (lambda: sums(inner=600, outer=60), 9, 3),
        (lambda: sums(inner=600, outer=60), 5, 6),
        (lambda: hodge.impedance(H), 9, 1),
        (lambda: hodge.impedance(H), 5, 3),
        (lambda: hodge.impedance(H) * 1.0005, 9, 6),
        (lambda: engine() * 1.01 * 1j**0.0001, 5, 6),  # not clearly better than the right sums
    ],
)
def test_the_search_stops_when_no_later_step_could_matter(monkeypatch, z, digits, steps):
    taken = []
    for n, name in enumerate(STEPS):
        real = getattr(_Search, name) if n < 3 else lambda _: None
        monkeypatch.setattr(_Search, name, lambda x, real=real: taken.append(real(x)))
    explanations(table(z(), digits), Stated())
    assert len(taken) == steps


def test_the_integrals_are_not_done_for_results_that_pass_on_their_own_grid():
    assert {fit.grid for fit in after(table(engine())).fits} == {(500, 50)}


def test_one_current_has_no_sums():
    fits = explanations(table(sums()), Stated("sine"))
    assert {fit.grid for fit in fits} == {None}


@pytest.mark.parametrize(
    ("z", "stated", "names"),
    [
        (sums, Stated(), ["ieee64"]),
        (sums, Stated(arithmetic="s370"), ["s370", "ieee64"]),
        (sums, Stated(tolerance=0.01), ["s360", "s370", "ieee32", "ieee64"]),
        (engine, Stated(), ["s360", "s370", "ieee32", "ieee64"]),
    ],
)
def test_an_arithmetic_is_tried_if_the_digits_may_be_its_own(z, stated, names):
    assert _Search(table(z()), stated).arithmetics == names


@pytest.mark.parametrize(("z", "has_ieee32"), [(lambda: engine("ieee32"), True), (engine, False)])
def test_ieee32_counts_only_where_it_gives_every_digit(z, has_ieee32):
    assert any(fit.arithmetic == "ieee32" for fit in after(table(z())).fits) == has_ieee32


@pytest.mark.parametrize(("grid", "has_engine"), [((600, 60), True), ((3000, 30), False)])
def test_a_slow_grid_is_not_run_on_an_engine(grid, has_engine):
    fits = after(table(sums(inner=grid[0], outer=grid[1])), "other_grids").fits
    assert {fit.grid for fit in fits} == {grid, (500, 50), None}
    assert any(fit.arithmetic and fit.grid == grid for fit in fits) == has_engine


@pytest.mark.parametrize(("real", "grids"), [(np.float64, 1), (np.float32, 2)])
def test_a_grid_that_gives_every_digit_needs_no_rival(real, grids):
    found = _Search(table(sums(inner=600, outer=60, real=real)), NOTHING)
    found._add_right(search.on(found.own, grid) for grid in [(600, 60), (660, 60)])
    assert len({fit.grid for fit in found.fits}) == grids


def test_differences_are_in_multiples_of_rounding_and_cutting_grows_with_inner():
    found = _Search(table(sums()), Stated())
    room, fine = found.near.allowed + found.near.slack, search.on(found.own, [1500, 50])
    off = found._off(fine, cutting=room) - found._off(fine)
    np.testing.assert_allclose(off, -3, rtol=1e-5)
    doubled = _Search(table(2 * sums()), Stated())
    np.testing.assert_allclose(doubled.room, 2 * found.room, rtol=1e-5)


def test_a_row_with_no_value_does_not_stop_the_search():
    found = after(table(sums(inner=600, outer=60) * [1, np.nan, 1, 1]), "other_grids")
    assert any(fit.grid == (600, 60) and fit.within.sum() == 3 for fit in found.fits)


@pytest.mark.parametrize("arithmetic", ["s360", "s370", "ieee32"])
@any_accuracy
def test_the_engines_find_a_grid_that_the_model_cannot(monkeypatch, arithmetic):
    monkeypatch.setattr(module, "_ON_AN_ENGINE", {"s360": 4, "ieee32": 4})
    best = after(table(engine(arithmetic, inner=600, outer=60)), "engines_grids").fits[0]
    assert (best.grid, best.arithmetic, best.identical) == ((600, 60), arithmetic, True)


@pytest.mark.parametrize(("factor", "runs"), [(1, 0), (1.001, 2), (1.1, 0)])
def test_the_engines_run_within_a_budget_and_only_for_results_that_are_near(
    monkeypatch, factor, runs
):
    monkeypatch.setattr(module, "_MOST_PAIRS_RUN", 300_000)
    run = {}

    def distance(_, one, arithmetic):
        run.setdefault(arithmetic, []).append(one.grid.inner * one.grid.outer)
        return 1e-3

    found = after(table(factor * engine(), 6))
    before = len(found.fits)
    monkeypatch.setattr(_Search, "_distance", distance)
    found.engines_grids()
    assert (len(run), len(found.fits)) == (runs, before)
    assert all(200_000 < sum(pairs) < 300_000 for pairs in run.values())


@pytest.mark.parametrize("grid", [(21, 7), (30, 20), (39, 13)])
def test_coarse_grids_are_scanned(monkeypatch, grid):
    tried, real = [], _Search._distance
    monkeypatch.setattr(_Search, "_distance", lambda x, one: tried.append(one.grid) or real(x, one))
    results = table(sums(ratio=10, inner=grid[0], outer=grid[1]), ratio=10)
    assert after(results, "coarse_grids").fits[0].grid == grid
    assert max(tried).inner == 39  # under four steps to a radius
    assert {(37, 37), (30, 20), (10, 7)} <= set(tried) and (30, 21) not in tried


def test_coarse_grids_are_not_scanned_for_results_that_pass(monkeypatch):
    found = after(table(sums(real=np.float32)))
    monkeypatch.delattr(_Search, "_nearest_of")
    found.coarse_grids()
    assert found.fits[0].grid == (500, 50)


def test_a_mistake_on_the_own_grid_spares_the_other_mistakes():
    found = after(table(sums(ratio=72.4)), "own_mistakes")
    before = list(found.fits)
    found.other_mistakes()
    assert found.fits == before


def prices(results, stated=NOTHING):
    return {Grid(inner, outer): x for inner, outer, x in _Search(results, stated)._pool.tolist()}


def test_a_grid_that_is_not_the_one_stated_costs_more():
    found = prices(table(sums()), Stated(outer=60))
    assert [found[grid] for grid in [(600, 60), (660, 60), (600, 50)]] == [2, 3, 5]


@pytest.mark.parametrize(
    ("grid", "extra"), [((600, 60), [0, 0, 4.9, 6]), ((625, 40), [0, 0, 0, 0])]
)
def test_bare_reactions_give_the_product_of_the_grid(grid, extra):
    four = rewrites.reactions(0.7, inner=grid[0], outer=grid[1])[0].view(float)
    row = dict(zip("rum cum run cun rvm cvm rvn cvn".split(), four, strict=True))
    with_reactions = Submission.of(read_sheet([{"h": 0.7, "R": 1.0, "X": 1.0, **row}]), None)
    found, plain = prices(with_reactions), prices(with_reactions.without_reactions())
    others = [(600, 60), (900, 40), (750, 50), (1000, 100)]
    assert [found[x] - plain[x] for x in others] == pytest.approx(extra, abs=1)
