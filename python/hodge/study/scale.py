"""How the thesis's vague words are read, and the verdict that follows from a measurement."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..job.accuracy import TOLERANCE


@dataclass(frozen=True)
class Scale:
    """One scale for every claim, as shares. hodge itself warns past `close`."""

    close: float = TOLERANCE
    """For "agree", "very slightly", "is" and "vanish"."""
    far: float = 10 * TOLERANCE
    """For "hardly resembles" and "diverge"."""

    def __str__(self) -> str:
        return (
            f'"Agree" and "very slightly" are read as close, within {self.close:.0%}; '
            f'"hardly resembles" and "diverge" as far, past {self.far:.0%}.'
        )


SCALE = Scale()


def verdict(*parts: ArrayLike) -> str:
    """That of a claim's weakest part, which holds in all its cases, in most of them, or not."""
    share = min(np.mean(np.asarray(cases, bool)) for cases in parts)
    return "holds" if share == 1 else "holds in part" if share >= 0.5 else "does not hold"


def verdict_on_scale(parts: Callable[[Scale], Sequence[ArrayLike]], figure: str) -> str:
    """The verdict, unless halving or doubling a threshold changes it: then each, and the figure."""
    usual = verdict(*parts(SCALE))
    others = [
        f"{other} if {name} is {100 * share * factor:g}%"
        for name, share in asdict(SCALE).items()
        for factor in (0.5, 2)
        if (other := verdict(*parts(replace(SCALE, **{name: share * factor})))) != usual
    ]
    if not others:
        return usual
    return f"depends on the reading: it {usual} on our scale, but {' and '.join(others)} ({figure})"
