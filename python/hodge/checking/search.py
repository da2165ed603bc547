"""Finding the grid that results were computed on."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np

from ..numeric import Floats
from ..settings import INNER, OUTER, Settings
from .identity import machine_values
from .model import Computation, Grid
from .submission import Stated, Submission
from .thresholds import fits, widest_room

_FINE, _FINEST_VISITED, _FINEST = 1000, 2400, Grid(10_000, 1000)
# Where outer does not divide inner, every pair of points needs a kernel of its own.
_MOST_PAIRS = 100_000
# The descents begin at the nearest few of these. One step may change inner or outer fourfold.
_STARTS = [Grid(m * n, n) for n in (10, 25, 50, 100, 200) for m in (2, 4, 10) if m * n > 100]
_DESCENTS, _STEPS, _REACH, _ROWS, _TRIED = 3, 10, 4.2, 5, 6
# A descent that ends this many times further off than rounding allows has found nothing.
_HOPELESS = 5
# With fewer steps than this to a radius the error is no longer smooth, so every grid is tried.
_STEPS_TO_A_RADIUS, _MOST_COARSE = 3.5, 700
# The most that System/360 arithmetic changes the size of the bare reactions, as a share.
_CUT = 0.03
# Of the grids that the reactions' size allows, this many are tried in that arithmetic.
_PLAINEST = 20


def best_grid(results: Submission, base: Computation, stated: Stated, coarse: bool = True) -> Grid:
    """The likeliest grid that fits as tightly as any does; failing that, the nearest."""
    sample, ranks = results.sample(_ROWS), dict[Grid, tuple[bool, bool, float]]()
    for candidates in (_near_descents, _coarse)[: 1 + coarse]:
        for grid in dict.fromkeys(candidates(sample, base, stated)):
            tight, _, *rounded = fits(sample, searched(base, grid))
            if tight and fits(results.sample(22), tight.computation)[0]:
                return grid
            ranks[grid] = (
                not rounded[0],
                not rounded[1],
                _unlikeliness(_oddness(*grid), rounded[1].misfit),
            )
        if not all(misses for _, misses, _ in ranks.values()):
            break
    return min(ranks, key=ranks.__getitem__, default=stated.grid)


def searched(base: Computation, grid: Grid) -> Computation:
    """The sums on a grid that nobody stated. A fine one may not bring more rounding with it, or
    the search could choose it for its room."""
    return replace(base, grid=grid, rounding=min(1, _FINE / grid.inner))


def hexadecimal_grids(results: Submission, base: Computation, stated: Stated) -> list[Grid]:
    """The grids likeliest in System/360 arithmetic, whose cutting can outweigh the grid's error."""
    sample, thesis = results.sample(_ROWS), replace(base, grid=Grid(INNER, OUTER))
    own = fits(sample.without_reactions(), thesis)[1]
    cutting = machine_values(own.results, Settings(base.current)) - own.expected

    def unlikeliness(grid: Grid) -> float:
        # Cutting grows with the number of terms added.
        values = replace(base, grid=grid).values(sample.cards) + cutting * grid.inner / INNER
        return float(
            _unlikeliness(_oddness(*grid), _length((values - own.results.values.value) / own.room))
        )

    pool = _pool()
    wanted = _of_reactions(sample, thesis)
    has_reactions = wanted.any()
    if not has_reactions:
        # Past 100 steps the outer sum's error is lost in the cutting.
        outer = min(_descents(sample, thesis)[0].grid.outer, 100)
        wanted = (pool.outer > outer / 1.4) & (pool.outer < (1.4 * outer if outer < 100 else 300))
        wanted &= (pool.oddness <= 4) & (pool.outer % 5 == 0) & (pool.inner <= _FINEST_VISITED)
    chosen = np.flatnonzero(wanted & pool.divides & pool.keeps(stated))
    if has_reactions:
        chosen = chosen[pool.oddness[chosen].argsort(kind="stable")[:_PLAINEST]]
    return sorted(pool.grids(chosen), key=unlikeliness)


class _Pool:
    """Every grid that can be found, as arrays."""

    def __init__(self) -> None:
        inners = np.arange(_FINEST.inner + 1)
        pairs = []
        for outer in range(2, _FINEST.outer + 1):
            others = inners[outer : _MOST_PAIRS // outer]
            is_round = (others % 10 == 0) | (outer % 10 == 0)
            inner = np.union1d(inners[outer::outer], others[is_round])
            pairs.append([inner, np.full_like(inner, outer)])
        self.inner, self.outer = np.hstack(pairs)
        self.divides = self.inner % self.outer == 0
        self.oddness = _oddness(self.inner, self.outer)

    def keeps(self, stated: Stated) -> Any:
        """Marks those that have the steps that are stated."""
        inner, outer = stated.inner or self.inner, stated.outer or self.outer
        return (self.inner == inner) & (self.outer == outer)

    def grids(self, positions: Any) -> list[Grid]:
        """Those at these positions."""
        return [Grid(int(self.inner[n]), int(self.outer[n])) for n in positions]


_pool = cache(_Pool)


class _Plane:
    """The trapezoid's error goes as the steps squared, so three grids foretell those near them."""

    def __init__(self, grid: Grid, off: Callable[[Grid], Floats]) -> None:
        pool = _pool()
        inner, outer = self.grid = grid
        others = [Grid(inner + outer, outer), Grid(inner // outer * (outer + 1), outer + 1)]
        squares, changes = np.power(grid, -2.0), [off(one) - off(grid) for one in others]
        slopes = np.linalg.solve(np.power(others, -2.0) - squares, changes)
        near = (pool.inner < _REACH * inner) & (inner < _REACH * pool.inner)
        near &= (pool.outer < _REACH * outer) & (outer < _REACH * pool.outer)
        steps = np.column_stack([pool.inner[near], pool.outer[near]]) ** -2.0 - squares
        self.distance = _length(off(grid))
        self.foretold = np.full(len(near), np.inf)
        """How far the results are from each grid of the pool."""
        self.foretold[near] = np.linalg.norm(off(grid) + steps @ slopes, axis=1)

    def is_promising(self) -> bool:
        """Whether some grid is foretold to fit, or at least to be a tenth nearer."""
        return bool(self.foretold.min() < max(_HOPELESS, 0.9 * self.distance))

    def likeliest(self, among: Any, count: int) -> list[Grid]:
        """The best few of the grids that are marked."""
        pool = _pool()
        chosen = np.flatnonzero(among & np.isfinite(self.foretold))
        order = _unlikeliness(pool.oddness[chosen], self.foretold[chosen]).argsort()
        return pool.grids(chosen[order[:count]])


def _descents(sample: Submission, base: Computation) -> list[_Plane]:
    """Where each ends, the nearest first. Outer divides inner on the way, since that is quick."""
    sample = sample.without_reactions()
    room = widest_room(sample, base)

    @cache
    def off(grid: Grid) -> Floats:
        values = replace(base, grid=grid).values(sample.cards)
        return np.nan_to_num((values - sample.values.value) / room).clip(-1e9, 1e9).ravel()

    ends, quick = {}, _pool().divides & (_pool().inner <= _FINEST_VISITED)
    plane_at = cache(partial(_Plane, off=off))
    for start in sorted(_STARTS, key=lambda grid: _length(off(grid)))[:_DESCENTS]:
        path = [plane_at(start)]
        while len(path) < _STEPS and path[-1].is_promising():
            path.append(plane_at(*path[-1].likeliest(quick, 1)))
        end = min(path, key=lambda plane: plane.distance)
        ends[end.grid] = end
    return sorted(ends.values(), key=lambda plane: plane.distance)


def _near_descents(sample: Submission, base: Computation, stated: Stated) -> Iterator[Grid]:
    keeps = _pool().keeps(stated)
    for plane in _descents(sample, base):
        if plane.foretold.min() < _HOPELESS:
            exact = _of_reactions(sample, replace(base, grid=plane.grid))
            yield from plane.likeliest(keeps & exact, _TRIED) + plane.likeliest(keeps, _TRIED)
        yield from _keeping(stated, [plane.grid])


def _coarse(sample: Submission, base: Computation, stated: Stated) -> list[Grid]:
    row = sample[sample.h.value.argsort()[-1:]]
    most = min(round(_STEPS_TO_A_RADIUS * row.ratio.value[0]), _MOST_COARSE)
    distances = {
        grid: abs(z - complex(*row.values.value[0, :2]))
        for inner in range(2, most + 1)
        for grid, z in base.on_every_outer(row.cards[0], inner).items()
    }
    return sorted(_keeping(stated, distances), key=distances.__getitem__)[:_TRIED]


def _of_reactions(sample: Submission, near: Computation) -> Any:
    """Bare reactions grow as inner times outer. Marks the grids of about that product."""
    pool = _pool()
    growth = (sample.values.value / fits(sample, near)[0].expected)[:, 2:]
    product = (
        np.median(growth[growth > 0]) * math.prod(near.grid or ()) if (growth > 0).any() else 0
    )
    return abs(pool.inner * pool.outer - product) < _CUT * product


def _length(differences: Floats) -> float:
    return float(np.nan_to_num(np.linalg.norm(differences), nan=1e300))


def _keeping(stated: Stated, grids: Iterable[Grid]) -> list[Grid]:
    return [g for g in grids if stated.inner in (None, g.inner) and stated.outer in (None, g.outer)]


def _oddness(inner: Any, outer: Any) -> Any:
    """People choose few digits, but for zeros at the end, and an outer that divides inner."""
    powers = (1, 10, 100, 1000, 10_000)
    digits = sum(
        1 * (n >= power) - (n % (10 * power) == 0) for n in (inner, outer) for power in powers
    )
    return digits + 1.5 * (inner % outer != 0)


def _unlikeliness(oddness: Any, distance: Any) -> Any:
    """In digits: those that name the grid, and those by which the rows' likelihood falls."""
    return oddness + _ROWS * np.log10(distance + 1e-9)
