"""The choices of a run, and their limits."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec
from typing import Any

from .errors import InputError, as_typed

Currents = str | Callable[..., Any] | Sequence[str | Callable[..., Any]]
"""A set's name, expressions parted by commas, or a list of expressions and functions f(z, h)."""

# King's sin kh - sin kz, cos kz - cos kh and cos(kz/2) - cos(kh/2), as products that do not cancel.
_KING = "2*cos(k*(h + z)/2)*sin(x/2), 2*sin(k*(h + z)/2)*sin(x/2), 2*sin(k*(h + z)/4)*sin(x/4)"
# z is the distance from the feed, s = h - z that from the tip, and x = k s.
NAMED_CURRENTS = {
    "tai": "sin(x), x*cos(x)",  # equation 3.29
    "harrington": "sin(x), s",  # equation 3.31
    "storer": "sin(x), 1 - cos(x)",  # equation 3.27
    "sine": "sin(x)",
    "king": _KING,
    "king-root": f"{_KING}, sqrt(s*(h + z))/h",
}

# The first of each is the default.
ARITHMETICS = ("s360", "s370", "ieee32", "ieee64")
CURRENTS = ("tai", "harrington", "storer")  # the thesis's pairs
ENGINES = ("fortran", "numpy")
METHODS = ("converged", "trapezoid", "king-middleton", "schelkunoff", "induced-emf")
HEXADECIMAL = ARITHMETICS[:2]

# Appendix A's job.
INNER, OUTER, LENGTHS, TOPI, RATIO = 500, 50, 22, 6.283185, 74.2
LENGTH_STEP = 0.05  # wavelengths

MOST_INCREMENTS = 10**6
MOST_POINTS = 10**10  # inner x outer
MOST_LENGTHS = 10**6
MOST_WORK = 10**12  # inner x outer x lengths


@cache
def installed_engines() -> tuple[str, ...]:
    """The default first. hodge is built without the port where there is no Fortran compiler."""
    return ENGINES if find_spec("hodge.engines._port") else ENGINES[1:]


def chosen_engine(name: str | None = None) -> str:
    """The engine that was named, or else the default."""
    return installed_engines()[0] if name is None else name


@dataclass(frozen=True)
class Settings:
    """How the sums are done. The steps are dz' = h/inner and dz = h/outer."""

    current: Any = CURRENTS[0]
    """Given as `Currents`, and kept as `plain_currents` leaves it."""
    arithmetic: str = ARITHMETICS[0]
    engine: str = field(default_factory=chosen_engine)
    inner: int = INNER
    outer: int = OUTER

    def __post_init__(self) -> None:
        object.__setattr__(self, "current", plain_currents(self.current))
        check_choice("arithmetic", self.arithmetic, ARITHMETICS)
        check_choice("engine", self.engine, ENGINES)
        for name in ("inner", "outer"):
            object.__setattr__(self, name, count(name, getattr(self, name), MOST_INCREMENTS))
        if self.inner % self.outer:
            raise InputError(
                f"outer ({self.outer}) must divide inner ({self.inner}), so that each outer point "
                f"is an inner one too; for the thesis's wire, try {self._nearest_sound_grid()}"
            )
        if self.points > MOST_POINTS:
            raise InputError(
                f"inner x outer is {self.points:,}, past the limit of {MOST_POINTS:,}; "
                "use a coarser grid, or the converged method"
            )

    def _nearest_sound_grid(self) -> str:
        """It is no coarser than the thesis's, since a coarser grid can give nonsense."""
        outer = max(self.outer, OUTER)
        stride = math.ceil(max(self.inner, INNER) / outer)
        inner = outer * min(stride, MOST_INCREMENTS // outer)
        if inner * outer > MOST_POINTS:
            inner, outer = INNER, OUTER
        return as_typed(inner=inner, outer=outer)

    @property
    def points(self) -> int:
        """Inner x outer, to which one length's time is proportional."""
        return self.inner * self.outer

    def check_work(self, lengths: int) -> None:
        """Refuse at once a job that would not end in reasonable time."""
        if lengths > MOST_LENGTHS or lengths * self.points > MOST_WORK:
            raise InputError(
                f"{lengths:,} lengths at {self.inner}/{self.outer} are past the limits of "
                f"{MOST_LENGTHS:,} lengths and {MOST_WORK:.0e} for inner x outer x lengths; "
                "split the job"
            )


def plain_currents(current: Any) -> str | tuple[str | Callable[..., Any], ...]:
    """A user's `current` as one text, or as a tuple if it holds functions."""
    given = tuple(current) if isinstance(current, list | tuple) else (current,)
    if not given or not all(isinstance(one, str) or callable(one) for one in given):
        raise InputError(
            f"unknown current {current!r:.60}; choose from {', '.join(NAMED_CURRENTS)}, "
            "or give expressions or functions f(z, h)"
        )
    if not all(isinstance(one, str) for one in given):
        return given
    text = ", ".join(part.strip() for part in ",".join(given).split(","))
    return text.lower() if text.lower() in NAMED_CURRENTS else text


def check_choice(name: str, value: object, choices: Sequence[str]) -> None:
    """Refuse a value that is not one of the choices."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")


def count(name: str, value: Any, limit: int) -> int:
    """The value as a whole number from 1 to the limit."""
    try:
        if isinstance(value, bool):
            raise TypeError
        whole = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r:.60}") from None
    if whole < 1:
        raise InputError(f"{name} must be positive, not {whole}")
    if whole > limit:
        raise InputError(f"{name} is {whole:,}, past the limit of {limit:,}; use fewer")
    return whole
