"""Trial currents: a named set, expressions, or Python functions."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ..errors import InputError
from ..formats.expressions import Expression, parse_expression
from ..settings import NAMED_CURRENTS, Currents, plain_currents

NAMES = ("z", "h", "s", "k", "x")
FUNCTIONS = ("sin", "cos", "sqrt")


@dataclass(frozen=True)
class TrialCurrent:
    """One even current. Exactly one of `expression` and `function` is set."""

    label: str
    """The expression as typed, or the function's name."""
    expression: Expression | None = None
    function: Callable[..., Any] | None = None
    """Of z and h, in wavelengths."""


def trial_currents(current: Currents) -> tuple[TrialCurrent, ...]:
    """The currents that a user's `current` argument stands for."""
    current = plain_currents(current)
    if isinstance(current, str):
        return _parsed(NAMED_CURRENTS.get(current, current))
    return tuple(
        one
        for given in current
        for one in (_parsed(given) if isinstance(given, str) else [_wrapped(given)])
    )


def describe(current: Currents) -> str:
    """The set's name, or its currents' labels. Expressions can be read back from it."""
    current = plain_currents(current)
    if isinstance(current, str):
        return current
    return ", ".join(one.label for one in trial_currents(current))


def _wrapped(function: Callable[..., Any]) -> TrialCurrent:
    return TrialCurrent(getattr(function, "__name__", type(function).__name__), function=function)


@lru_cache(maxsize=64)
def _parsed(texts: str) -> tuple[TrialCurrent, ...]:
    found = []
    for text in map(str.strip, texts.split(",")):
        try:
            found.append(TrialCurrent(text, parse_expression(text, NAMES, FUNCTIONS)))
        except InputError as error:
            raise InputError(f"the current {text!r:.80}: {error}") from None
    return tuple(found)
