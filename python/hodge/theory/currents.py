"""Trial currents: a named set, expressions, or Python functions."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..formats.expressions import IN_DOUBLE, Expression, evaluate, parse_expression
from ..numeric import Floats, batches
from ..settings import CURRENTS, NAMED_CURRENTS, Currents, plain_currents

NAMES = ("z", "h", "s", "k", "x")
FUNCTIONS = ("sin", "cos", "sqrt", "exp", "log")
MOST_CURRENTS = 24

NEGLIGIBLE = 1e-6
"""The share of its peak under which a current counts as zero, so that 3.141593 will do for pi."""
INDEPENDENT = 1e-10
"""The least part of a current that must lie outside the span of the others."""
LEAST_DEGREE = 32
_OPERATIONS = IN_DOUBLE | {name: getattr(np, name) for name in FUNCTIONS}


@dataclass(frozen=True)
class TrialCurrent:
    """One even current. Exactly one of `expression` and `function` is set."""

    label: str
    """The expression as typed, or the function's name."""
    expression: Expression | None = None
    function: Callable[..., Any] | None = None
    """Of z and h, in wavelengths."""

    def values(self, z: ArrayLike, h: ArrayLike, k: ArrayLike = math.tau) -> Floats:
        """In double, at distances z from the feed. The arguments broadcast.

        A value that is not finite is left for the caller to find. A function does not see k.
        """
        z, h, k = np.broadcast_arrays(*(np.asarray(one, np.float64) for one in (z, h, k)))
        with np.errstate(all="ignore"):
            if self.expression is None:
                found = self._called(z, h)
            else:
                known: dict[str, Any] = {"z": z, "h": h, "s": h - z, "k": k, "x": k * (h - z)}
                found = evaluate(self.expression, known, np.float64, _OPERATIONS)
        return np.full(z.shape, found, np.float64)

    def refusal(self, cause: str) -> InputError:
        """An error that names this current."""
        return InputError(f"the current {self.label!r:.80} {cause}")

    def _called(self, z: Floats, h: Floats) -> Any:
        assert self.function is not None
        try:
            found = np.asarray(self.function(z.copy(), h.copy()))
        except Exception as error:
            raise self.refusal(
                f"raised {type(error).__name__}: {error}; it must take two arrays, z and h"
            ) from error
        if found.dtype.kind not in "biuf":
            raise self.refusal(f"is not real: it gave values of type {found.dtype}")
        if found.shape not in (z.shape, ()):
            raise self.refusal(f"gave shape {found.shape} for a z of shape {z.shape}")
        return found


def trial_currents(current: Currents) -> tuple[TrialCurrent, ...]:
    """The currents that a user's `current` argument stands for."""
    current = plain_currents(current)
    found = tuple(
        one
        for given in ([current] if isinstance(current, str) else current)
        for one in (_parsed(given) if isinstance(given, str) else [_wrapped(given)])
    )
    _check_count(len(found))
    return found


def describe(current: Currents) -> str:
    """The set's name, or its currents' labels. Expressions can be read back from it."""
    current = plain_currents(current)
    if isinstance(current, str):
        return current
    return ", ".join(one.label for one in trial_currents(current))


def quoted(current: Currents) -> str:
    """The set as a message names it."""
    return f"{describe(current)!r:.120}"


def _wrapped(function: Callable[..., Any]) -> TrialCurrent:
    return TrialCurrent(getattr(function, "__name__", type(function).__name__), function=function)


@lru_cache(maxsize=64)
def _parsed(texts: str) -> tuple[TrialCurrent, ...]:
    _check_count(texts.count(",") + 1)
    found: list[TrialCurrent] = []
    for text in map(str.strip, texts.split(",")):
        named = NAMED_CURRENTS.get(text.lower())
        found += _parsed(named) if named else [_expression(text)]
    return tuple(found)


def _expression(text: str) -> TrialCurrent:
    try:
        return TrialCurrent(text, parse_expression(text, NAMES, FUNCTIONS))
    except InputError as error:
        if re.fullmatch(r"[^\W\d]{2,}([-' ][^\W\d]+)*|", text):  # words, so meant for a name
            raise InputError(
                f"unknown current {text!r:.80}; choose from {', '.join(NAMED_CURRENTS)}, "
                f"or give expressions in {', '.join(NAMES)}"
            ) from None
        raise InputError(f"the current {text!r:.80}: {error}") from None


def _check_count(count: int) -> None:
    if count > MOST_CURRENTS:
        raise InputError(f"{count} trial currents are past the limit of {MOST_CURRENTS}")


@lru_cache
def chebyshev_points(degree: int) -> Floats:
    """Values of u = sqrt(s/h), from 0 at the tip to 1 at the feed."""
    return np.asarray(np.sin(np.linspace(0, np.pi / 2, degree + 1)) ** 2)


def sampled(current: Currents, h: Floats, degree: int = LEAST_DEGREE) -> Floats:
    """Lengths x currents x Chebyshev points, each current scaled to a peak of 1.

    Refuses a current that is not finite, is zero everywhere, or is not zero at the tip.
    """
    z = h[:, None] * (1 - chebyshev_points(degree) ** 2)
    return np.stack([_scaled(one, z, h) for one in trial_currents(current)], axis=1)


def _scaled(one: TrialCurrent, z: Floats, h: Floats) -> Floats:
    values = one.values(z, h[:, None])
    peak = abs(values).max(axis=1)
    if not np.isfinite(peak).all():
        row, point = np.argwhere(~np.isfinite(values))[0]
        fault = "not finite" if np.isinf(values[row, point]) else "not real, or not finite,"
        raise one.refusal(f"is {fault} at z = {z[row, point]:.6g} for half-length {h[row]:.6g}")
    if not peak.all():
        raise one.refusal(f"is zero all along the wire for half-length {h[peak.argmin()]:.6g}")
    open_ended = np.flatnonzero(abs(values[:, 0]) > NEGLIGIBLE * peak)
    if open_ended.size:
        row = open_ended[0]
        raise one.refusal(
            f"is not zero at the tip: it is {values[row, 0]:.3g} at z = h = {h[row]:.6g}"
        )
    return np.asarray(values / peak[:, None])


def _batches(current: Currents, h: Floats) -> Iterator[Floats]:
    for some in batches(len(h), len(trial_currents(current)) * (LEAST_DEGREE + 1)):
        yield sampled(current, h[some])


def feed_share(current: Currents, h: Floats) -> Floats:
    """For each length, the largest share of its peak that any current has at the feed."""
    shares = [abs(samples[..., -1]).max(axis=1) for samples in _batches(current, h)]
    return np.concatenate([np.empty(0), *shares])


def unfed(current: Currents, h: float) -> InputError:
    """The error for a set that gives no impedance."""
    return InputError(
        f"every current of {quoted(current)} is zero at the feed for half-length {h:.6g}, "
        "so there is no impedance; add one that is not, such as s"
    )


def check_fed(current: Currents, h: Floats) -> None:
    """Refuse a set that is zero at the feed at every one of these lengths."""
    if current not in CURRENTS and len(h) and feed_share(current, h).max() <= NEGLIGIBLE:
        raise unfed(current, h[0])


def check_pair(current: Currents, h: ArrayLike) -> None:
    """Refuse what the 1967 sums cannot use at these half-lengths.

    A pair that is parallel, or zero at the feed, at only some of them is let through, as
    Storer's is: the listing prints those lengths too, and the accuracy warning marks them.
    """
    if current in CURRENTS:
        return
    count = len(trial_currents(current))
    if count != 2:
        raise InputError(
            f"the 1967 sums take exactly two currents, and {quoted(current)} has {count}; "
            "give two, or use the converged method, which is the default of hodge impedance"
        )
    lengths = np.ravel(np.asarray(h, np.float64))
    check_fed(current, lengths)
    if len(lengths) and all(map(_parallel, _batches(current, lengths))):
        raise InputError(
            f"the two currents of {quoted(current)} are parallel: one is a multiple of the other, "
            "so equation 4.1 is 0/0; change one"
        )


def _parallel(pairs: Floats) -> bool:
    return bool(np.linalg.svd(pairs, compute_uv=False)[:, 1].max() < INDEPENDENT)
