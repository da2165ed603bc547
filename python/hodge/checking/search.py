"""Finding the grid, and any number in a mistake, that bring a computation nearest to results."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from numpy.linalg import norm

from ..numeric import Floats
from .model import NUDGE, Computation, Grid, oddness

Differences = Callable[[Computation], Floats]
"""From a computation to the results' differences from it, as multiples of their rounding."""
_FINEST, _FINEST_QUICK = Grid(10_000, 1000), Grid(2400, 300)
_MOST_PAIRS = 100_000  # Where outer does not divide inner, each pair needs a kernel of its own.
# A step changes inner or outer about fourfold at most, and must leave this share of the distance.
_STEPS, _REACH, _LEFT = 10, 4.2, 0.8
_WEIGHT = 5  # Ten times nearer is worth this many digits of a grid or a number.


@cache
def every_grid() -> Floats:
    """A pool: rows of inner, outer and a price in digits."""
    inners, pairs = np.arange(_FINEST.inner + 1), []
    for outer in range(2, _FINEST.outer + 1):
        others = inners[outer : _MOST_PAIRS // outer]
        is_round = (others % 10 == 0) | (outer % 10 == 0)
        inner = np.append(inners[outer::outer], others[is_round & (others % outer > 0)])
        pairs.append([inner, np.full_like(inner, outer)])
    return np.column_stack([*np.hstack(pairs), oddness(*np.hstack(pairs))])


def is_quick(inner: Any, outer: Any) -> Any:
    """Whether the sums on a grid, or on each of many, take a millisecond or so."""
    return (inner % outer == 0) & (inner <= _FINEST_QUICK.inner) & (outer <= _FINEST_QUICK.outer)


def on(one: Computation, row: Floats) -> Computation:
    """The computation on a grid of a pool."""
    return replace(one, grid=Grid(int(row[0]), int(row[1])))


def score(price: Any, differences: Floats) -> Any:
    """A quick stand-in for a cost in digits."""
    return price + _WEIGHT * np.log10(norm(differences, axis=-1) + 1e-6)


def nearest(
    off: Differences, starts: Iterable[Computation], pool: Floats | None, count: int = 1
) -> list[Computation]:
    """The likeliest few, by Gauss and Newton's method. With no pool the grid is kept."""
    guessed = (replace(one, by=by) for one in starts for by in one.guesses or [one.by])
    here = min(guessed, key=lambda one: norm(off(one)))
    for _ in range(_STEPS):
        rows, foretold = _plane(off, here, pool)
        slope = _slope(off, here)
        changes = -foretold @ np.linalg.pinv(slope[None])
        left = foretold + changes * slope
        order = score(rows[:, 2], left).argsort()
        step = order[is_quick(*rows[order].T[:2]).argmax()]
        by = here.by * np.maximum(1 + changes[:, 0], 0.5)
        ahead, *best = (
            replace(here if pool is None else on(here, rows[n]), by=by[n])
            for n in (step, *order[:count])
        )
        if not norm(left[step]) < _LEFT * norm(off(here)):
            break
        here = ahead
    return best


def shortened(off: Differences, one: Computation) -> Computation:
    """With the shortest number that does about as well as its fitted one."""
    short = np.array([float(f"{one.by * one.unit:.{n}g}") for n in range(1, 9)]) / one.unit
    foretold = off(one) + np.outer(short / one.by - 1, _slope(off, one))
    return replace(one, by=short[score(np.arange(8), foretold).argmin()])


def _plane(off: Differences, here: Computation, pool: Floats | None) -> tuple[Floats, Floats]:
    """The trapezoid's error goes as the steps squared, so three grids foretell those near them."""
    if pool is None or not here.grid:
        return np.ones((1, 3)), off(here)[None]
    inner, outer = here.grid
    three = [here.grid, Grid(inner + outer, outer), Grid(inner // outer * (outer + 1), outer + 1)]
    squares = np.column_stack([np.ones(3), np.power(three, -2.0)])
    plane = np.linalg.solve(squares, [off(replace(here, grid=grid)) for grid in three])
    rows = pool[(abs(np.log(pool[:, :2] / here.grid)) < np.log(_REACH)).all(axis=1)]
    return rows, plane[0] + rows[:, :2] ** -2.0 @ plane[1:]


def _slope(off: Differences, one: Computation) -> Floats:
    """In the logarithm of its number; zero if it has none to fit."""
    return (off(replace(one, by=one.by * (1 + NUDGE)) if one.guesses else one) - off(one)) / NUDGE
