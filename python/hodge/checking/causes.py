"""The usual mistakes. Each is made in the model, and named if it then reproduces every row."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
from numpy.linalg import norm

from ..settings import CURRENTS
from .identity import STEP
from .model import Computation, Weight
from .submission import Submission
from .thresholds import ENOUGH_DIGITS, Fit, digits_pinned, feasible, fits, size, widest_room

_HALF_LENGTH = "The ratio is half-length over radius: not full length, nor diameter."
_FACTORS = {
    2.0: "the outer integral over both halves, where FACTOR already doubles it",
    0.5: "a monopole, or FACTOR without the 2 of equation 3.20",
    -1.0: "equation 4.1 with one sign lost",
    math.tau: "FACTOR without its division by TOPI",
    376.730313 / (120 * math.pi): "the impedance of free space as 376.73, for the thesis's 120 pi",
}
_ANYWHERE: dict[str, dict[str, Any]] = {
    "X has the opposite sign. The thesis takes inductive reactance as positive, for exp(+jwt).": {
        "conjugate": True
    },
    "R has the opposite sign.": {"conjugate": True, "z_times": -1},
    "R and X have changed places.": {"conjugate": True, "z_times": 1j},
    "the lengths are full lengths, tip to tip, where the half-length belongs.": {"h_times": 0.5},
    "each result is for twice its half-length, as if h were the full length.": {"h_times": 2},
    "the lengths are in radians, not wavelengths.": {"h_times": 1 / math.tau},
    f"the results fit twice the ratio. {_HALF_LENGTH}": {"ratio_times": 2},
    f"the results fit half the ratio. {_HALF_LENGTH}": {"ratio_times": 0.5},
    **{
        f"a constant factor: the results are {x:.5g} times the right ones, as from {why}.": {
            "z_times": x
        }
        for x, why in _FACTORS.items()
    },
}
_THREE = (
    "three reactions in place of four: {} serves for both cross reactions. They differ in the "
    "sums, and the program keeps <u,v> and <v,u> apart."
)
_REARRANGED: dict[str, Callable[..., tuple[Any, ...]]] = {
    _THREE.format("<u,v>"): lambda uu, uv, vu, vv: (uu, uv, uv, vv),
    _THREE.format("<v,u>"): lambda uu, uv, vu, vv: (uu, vu, vu, vv),
    _THREE.format("their mean"): lambda uu, uv, vu, vv: (uu, *[(uv + vu) / 2] * 2, vv),
    "the reactions <u,u> and <v,v> are swapped, or the two currents at the feed.": (
        lambda uu, uv, vu, vv: (vv, uv, vu, uu)
    ),
    "the cross reactions are negated, or the middle term of equation 4.1's denominator.": (
        lambda uu, uv, vu, vv: (uu, -uv, -vu, vv)
    ),
    "the reaction <u,u> is negated.": lambda uu, uv, vu, vv: (-uu, uv, vu, vv),
    "the reaction <u,v> is negated.": lambda uu, uv, vu, vv: (uu, -uv, vu, vv),
    "the reaction <v,u> is negated.": lambda uu, uv, vu, vv: (uu, uv, -vu, vv),
    "the reaction <v,v> is negated.": lambda uu, uv, vu, vv: (uu, uv, vu, -vv),
}
_NUDGE, _SETTLED, _LONGEST_STEP, _ITERATIONS = 1e-6, 1e-4, 0.3, 12
# A number that leaves results further off than this share of |Z| needs no closer look.
_NEAR = 0.02
_ROWS = 22  # A longer table is tried on a sample first.


@dataclass(frozen=True)
class Cause:
    """A mistake that reproduces every row."""

    text: str
    fit: Fit
    has_number: bool
    """Whether a number in it was fitted to the results."""

    @property
    def rank(self) -> tuple[int, bool]:
        """Less is likelier."""
        return self.fit.looseness, self.has_number


def likely_causes(results: Submission, base: Computation) -> list[Cause]:
    """The mistakes in `base` that reproduce R and X, each with its tightest fit."""
    results = results.without_reactions()
    # One row, in a few times the room that `base` has, rules out most mistakes quickly.
    row = results[results.h.value.argsort()[-1:]]
    share = np.fmin(1, 5 * size(widest_room(row, base)) / size(base.values(row.cards)))
    room = share * size(row.values.value) + size(row.values.slack)
    found = []
    for has_number, mistakes in ((False, fixed(results, base)), (True, _fitted(results, base))):
        for text, mistaken in mistakes:
            is_near = size(mistaken.values(row.cards) - row.values.value) <= room
            if is_near and (len(results) <= _ROWS or any(fits(results.sample(_ROWS), mistaken))):
                held = filter(None, fits(results, mistaken))
                found += [Cause(text, fit, has_number) for fit in islice(held, 1)]
    found = [
        c for c in found if not c.has_number or digits_pinned(results, c.fit.room) >= ENOUGH_DIGITS
    ]
    return sorted(found, key=lambda one: (one.rank, one.fit.misfit))


def fixed(results: Submission, base: Computation) -> Iterator[tuple[str, Computation]]:
    """The mistakes that have no number to fit, each as its description and its computation."""
    for text, change in _ANYWHERE.items():
        yield text, replace(base, **change)
    own_step = [float(f"{step:.5g}") for step in np.diff(np.unique(results.h.value))[:1]]
    for shift in {sign * step for step in (STEP, *own_step) for sign in (1, -1)}:
        text = f"h is shifted by a step: each result is for its half-length {shift:+g}."
        yield text, replace(base, h_plus=shift)
    for current in (one for one in (*CURRENTS, "sine") if one != base.current):
        name = f"{current.capitalize()}'s" if current in CURRENTS else "the sine alone"
        text = f"another trial current: the results fit {name}. If that is meant, give --current"
        yield f"{text} {current}.", replace(base, current=current)
    if base.grid:
        yield from ((text, replace(base, rearrange=how)) for text, how in _REARRANGED.items())
        yield from ((text, replace(base, weights=tuple(how))) for text, how in _loops())


def _loops() -> Iterator[tuple[str, list[Weight]]]:
    """Points that are left out, added or weighted wrongly."""
    at_the_tip = (
        ("is one short: it lacks its last point before", -1, 0),
        ("is one long: it has a point beyond", 1, 1),
        ("has an end point weighted wrongly: a half for its last point before", -1, 0.5),
    )
    for what, steps, weight in at_the_tip:
        yield f"the outer loop {what} the tip.", [Weight("outer", 1, steps, weight)]
        for tip, sides in {"the tip at h": [1], "the tip at -h": [-1], "each tip": [1, -1]}.items():
            points = [Weight("inner", side, side * steps, weight) for side in sides]
            yield f"the inner loop {what} {tip}.", points
    at_the_feed = (
        ("is one short: it lacks the feed, z = 0", {0: 0}),
        ("is one short: it starts a step late", {0: 0, 1: 0.5}),
        ("is one long: it has a point before the feed", {-1: 1}),
        ("is one long: it starts a step before the feed", {-1: 0.5, 0: 1}),
        ("has an end point weighted wrongly: it does not halve z = 0", {0: 1}),
    )
    for what, weights in at_the_feed:
        yield f"the outer loop {what}.", [Weight("outer", 0, *pair) for pair in weights.items()]
    for loop, point in (("inner", "the feed, z' = 0,"), ("lag", "the point z' = z")):
        yield f"the inner loop is one short: {point} is left out.", [Weight(loop, 0, 0, 0)]
        yield (
            f"an end point is weighted wrongly: {point} is counted twice.",
            [Weight(loop, 0, 0, 2)],
        )


def _fitted(results: Submission, base: Computation) -> Iterator[tuple[str, Computation]]:
    """The mistakes that have a number in them."""
    sample = results.sample(7)
    k, _, ratio = sample.cards[0]
    right = base.values(sample.cards)
    factor = np.median(np.nan_to_num(sample.values.value / right, nan=1))
    change = partial(replace, base)
    kinds: dict[str, tuple[Callable[[float], Computation], Any]] = {
        "another ratio: the results fit {0:g}. If that is meant, give --ratio {0:g}.": (
            lambda x: change(ratio_times=x / ratio),
            ratio * 2.0 ** np.arange(-5, 8),
        ),
        "another value of pi: the results fit {:.8g}.": (
            lambda x: change(k_times=2 * x / k),
            [k / 2],
        ),
        "another value of pi in k, though not in the factor 30/pi: the results fit {:.8g}.": (
            lambda x: change(k_times=2 * x / k, z_times=2 * x / k),
            [k / 2],
        ),
        "a constant factor: the results are {:g} times the right ones.": (
            lambda x: change(z_times=x),
            [factor],
        ),
    }
    if base.grid:
        text = "an end point is weighted wrongly: the outer sum gives z = 0 {:g}, for a half."
        kinds[text] = (lambda x: change(weights=(Weight("outer", 0, 0, x),)), [0.5])
    for text, (mistaken, starts) in kinds.items():
        if number := _fit_number(results.sample(_ROWS), mistaken, starts):
            yield text.format(number), mistaken(number)


def _fit_number(
    results: Submission, mistaken: Callable[[float], Computation], starts: Any
) -> float | None:
    """The shortest number that makes the mistake fit as tightly as it can, if there is one."""
    sample = results.sample(3)
    scale = size(sample.values.value)[:, None]

    def off(number: float) -> Any:
        shares = (sample.values.value - mistaken(number).values(sample.cards)) / scale
        return np.nan_to_num(shares, nan=1e100).ravel()

    number = min(starts, key=lambda start: norm(off(start)))
    for _ in range(_ITERATIONS):  # Gauss and Newton's method, in the number's logarithm
        here = off(number)
        slope = (here - off(number * (1 + _NUDGE))) / _NUDGE
        step = np.clip(np.nan_to_num(slope @ here / (slope @ slope)), -_LONGEST_STEP, _LONGEST_STEP)
        number *= 1 + step
        if abs(step) < _SETTLED or norm(here - step * slope) > 0.9 * norm(here):
            break
    if norm(off(number)) > _NEAR + norm(sample.values.slack / scale):
        return None
    here, nudged = (mistaken(number * x).values(results.cards).ravel() for x in (1, 1 + _NUDGE))
    slope = (nudged - here) / _NUDGE
    for fit in fits(results, mistaken(number)):
        least, most = feasible(
            (results.values.value - fit.expected).ravel(), fit.room.ravel(), slope
        )
        for short in (float(f"{number * (1 + (least + most) / 2):.{n}g}") for n in range(1, 12)):
            if least <= short / number - 1 <= most:
                return short
    return None
