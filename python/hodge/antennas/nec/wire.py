"""A deck's wire."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...numeric import Floats


@dataclass(frozen=True, eq=False)
class Wire:
    """A straight wire, in metres."""

    name: str
    """What a message calls it."""
    tag: int
    segments: int
    ends: Floats
    """2 x 3. The segments, and the polarity of a source, run from the first to the second."""
    radius: float

    @property
    def centre(self) -> Floats:
        """Midway between the ends."""
        return np.asarray(self.ends.mean(axis=0))

    @property
    def span(self) -> Floats:
        """From the first end to the second."""
        return np.asarray(self.ends[1] - self.ends[0])

    @cached_property
    def length(self) -> float:
        """From tip to tip."""
        return float(np.linalg.norm(self.span))
