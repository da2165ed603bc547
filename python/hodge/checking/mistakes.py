"""The usual mistakes. Each is made in the model, and named if it then reproduces every row."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..engines.variables import REACTIONS
from ..settings import CURRENTS
from .fit import Fit
from .identity import STEP
from .model import Computation
from .submission import Submission

_RATIO = "The ratio is half-length over radius: not full length, nor diameter."
_FACTOR = "a constant factor: the results are {:.6g} times the right ones"
_THREE = (
    "three reactions in place of four: %s serves for both cross reactions. They differ in the "
    "sums, and the program keeps <u,v> and <v,u> apart."
)
_CONJUGATED = {
    1: "X has the opposite sign. The thesis takes inductive reactance as positive, for exp(+jwt).",
    -1: "R has the opposite sign.",
    1j: "R and X have changed places.",
}
_SCALED = {
    ("h", 0.5): "the lengths are full lengths, tip to tip, where the half-length belongs.",
    ("h", 2): "each result is for twice its half-length, as if h were the full length.",
    ("h", 1 / math.tau): "the lengths are in radians, not wavelengths.",
    ("ratio", 2): f"the results fit twice the ratio. {_RATIO}",
    ("ratio", 0.5): f"the results fit half the ratio. {_RATIO}",
    ("z", 2): f"{_FACTOR}, as from the outer integral over both halves, which FACTOR doubles too.",
    ("z", 0.5): f"{_FACTOR}, as from a monopole, or FACTOR without the 2 of equation 3.20.",
    ("z", -1): f"{_FACTOR}, as from equation 4.1 with one sign lost.",
    ("z", math.tau): f"{_FACTOR}, as from FACTOR without its division by TOPI.",
    ("z", 376.730313 / 120 / math.pi): f"{_FACTOR}, as from 376.73 ohms for the thesis's 120 pi.",
}
_REARRANGED: dict[str, Callable[..., tuple[Any, ...]]] = {
    _THREE % "<u,v>": lambda uu, uv, vu, vv: (uu, uv, uv, vv),
    _THREE % "<v,u>": lambda uu, uv, vu, vv: (uu, vu, vu, vv),
    _THREE % "their mean": lambda uu, uv, vu, vv: (uu, *[(uv + vu) / 2] * 2, vv),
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
# Steps beyond a tip, and the weight there.
_AT_A_TIP = {
    "is one short: it lacks its last point before": (-1, 0),
    "is one long: it has a point beyond": (1, 1),
    "has an end point weighted wrongly: a half for its last point before": (-1, 0.5),
}
_TIPS = {"the tip at h": [1], "the tip at -h": [-1], "each tip": [1, -1]}
# A loop, and its wrong weights by steps from its middle.
_AT_THE_FEED: dict[str, tuple[str, dict[int, float]]] = {
    "the outer loop is one short: it lacks the feed, z = 0.": ("outer", {0: 0}),
    "the outer loop is one short: it starts a step late.": ("outer", {0: 0, 1: 0.5}),
    "the outer loop is one long: it has a point before the feed.": ("outer", {-1: 1}),
    "the outer loop is one long: it starts a step before the feed.": ("outer", {-1: 0.5, 0: 1}),
    "the outer loop has an end point weighted wrongly: it does not halve z = 0.": ("outer", {0: 1}),
    "the inner loop is one short: the feed, z' = 0, is left out.": ("inner", {0: 0}),
    "the inner loop is one short: the point z' = z is left out.": ("lag", {0: 0}),
    "an end point is weighted wrongly: the feed, z' = 0, is counted twice.": ("inner", {0: 2}),
    "an end point is weighted wrongly: the point z' = z is counted twice.": ("lag", {0: 2}),
}


def mistakes(right: Computation, results: Submission) -> Iterator[Computation]:
    """The right computation with each mistake in turn."""
    made, fitted = partial(replace, right), partial(replace, right, guesses=(1.0,))
    k, _, ratio = results.cards[0]
    for by, text in _CONJUGATED.items():
        yield made(mistake=text, conjugate=True, scaled=("z",), by=by)
    for (name, by), text in _SCALED.items():
        yield made(mistake=text, scaled=(name,), by=by)
    steps = {STEP, *(float(f"{x:.5g}") for x in np.diff(np.unique(results.h.value))[:1])}
    for shift in sorted(sign * step for step in steps for sign in (1, -1)):
        text = f"h is shifted by a step: each result is for its half-length {shift:+g}."
        yield made(mistake=text, shift=shift)
    for name in (one for one in CURRENTS + ("sine",) * (not right.grid) if one != right.current):
        text = f"{name.capitalize()}'s" if name in CURRENTS else "the sine alone"
        text = f"another trial current: the results fit {text}. If that is meant, give --current"
        yield made(mistake=f"{text} {name}.", current=name)
    text = "another ratio: the results fit {0:g}. If that is meant, give --ratio {0:g}."
    yield made(mistake=text, scaled=("ratio",), unit=ratio, guesses=(*2.0 ** np.arange(-5, 8),))
    for scaled, where in {("k",): "", ("k", "z"): " in k, though not in the factor 30/pi"}.items():
        text = f"another value of pi{where}: the results fit {{:.8g}}."
        yield fitted(mistake=text, scaled=scaled, unit=k / 2)
    yield made(mistake=f"{_FACTOR}.", scaled=("z",), guesses=(1.0, -1.0))
    if right.grid:
        text = "an end point is weighted wrongly: the outer sum gives z = 0 {:g}, for a half."
        yield fitted(mistake=text, scaled=("feed",), unit=0.5)
        yield from (made(mistake=text, rearrange=how) for text, how in _REARRANGED.items())
        yield from (made(mistake=text, weights=tuple(how)) for text, how in _loops())


def _loops() -> Iterator[tuple[str, list[tuple[str, int, int, float]]]]:
    for what, (steps, weight) in _AT_A_TIP.items():
        yield f"the outer loop {what} the tip.", [("outer", 1, steps, weight)]
        for tip, sides in _TIPS.items():
            yield f"the inner loop {what} {tip}.", [("inner", x, x * steps, weight) for x in sides]
    for text, (loop, weights) in _AT_THE_FEED.items():
        yield text, [(loop, 0, *pair) for pair in weights.items()]


def wrong_reactions(fit: Fit) -> str:
    """For results whose R and X are right: what each wrong reaction is, where that can be told."""
    given, slack = fit.results.values.value[:, 2:].T, fit.slack[:, 2:].T
    expected, allowed = fit.expected[:, 2:].T, (fit.allowed + 1e-5 * abs(fit.expected))[:, 2:].T
    found: dict[str, list[str]] = {}
    for n in np.flatnonzero((fit.excess[:, 2:] > 1).any(axis=0)):
        factor = np.median((given[n] / expected[n])[np.isfinite(slack[n])])
        guesses: dict[str, Any] = (
            {f"scaled by {factor + 0:.5g}": (n, factor)} if len(fit.results) > 1 else {}
        )
        guesses |= {"negated": (n, -1)}
        guesses |= {f"swapped with {name}": (m, 1) for m, name in enumerate(REACTIONS)}
        fitting = [
            text
            for text, (m, times) in guesses.items()
            if (abs(given[n] - times * expected[m]) <= abs(times) * allowed[m] + slack[n]).all()
        ]
        found.setdefault(["wrong in the rows marked", *fitting][-1], []).append(REACTIONS[n])
    told = "; ".join(f"{', '.join(names)} {what}" for what, names in found.items())
    return f"R and X are right, but not the reactions: {told}."
