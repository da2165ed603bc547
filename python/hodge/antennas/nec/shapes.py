"""The element of the model that lies nearest to a chain of wires. All is in the deck's axes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...numeric import Floats
from .chains import Chain
from .wire import Wire

MOST_MISFIT = 0.002  # of a length: decks round their coordinates, so this much counts as none
_LEAST_BEND = np.radians(1)  # only for counting bends in a message


class Shape(NamedTuple):
    """An element that is its own mirror image in the plane through `port` across `axis`."""

    port: Floats
    axis: Floats
    """A unit vector, from the chain's first half toward its second."""
    h: float
    """The half-length, along the wire."""
    flat: float
    """The length of the centre piece on each side of the port. It is 0 for a straight wire."""
    spread: Floats
    """The part of an arm's unit vector that lies across the axis. It is 0 for a straight wire."""
    rise: float
    """The part that lies along the axis, away from the port."""

    def at(self, along: Floats) -> Floats:
        """Points x 3, at these signed distances along the wire from the port."""
        on_arm = np.maximum(abs(along) - self.flat, 0)
        height = np.sign(along) * (abs(along) - on_arm + self.rise * on_arm)
        return np.asarray(self.port + np.outer(height, self.axis) + np.outer(on_arm, self.spread))


class Path:
    """A chain's corners, from tip to tip."""

    def __init__(self, wires: Sequence[Wire], chain: Chain) -> None:
        pieces = [
            wires[i].ends[::way] for i, way in zip(chain.wires, chain.directions, strict=True)
        ]
        self.corners = np.array([pieces[0][0], *(ends[1] for ends in pieces)])
        self._steps = self.corners[1:] - self.corners[:-1]
        self._lengths = np.linalg.norm(self._steps, axis=1)
        self.h = float(self._lengths.sum()) / 2
        self._along = np.append(0, self._lengths.cumsum()) - self.h

    def misfit(self, shape: Shape) -> float:
        """The farthest that a corner lies from its place on the shape."""
        return float(np.linalg.norm(shape.at(self._along) - self.corners, axis=1).max())

    def bends(self) -> int:
        """How many corners turn the wire."""
        units = self._steps / self._lengths[:, None]
        return int(((units[1:] * units[:-1]).sum(axis=1) < np.cos(_LEAST_BEND)).sum())

    def straight(self) -> Shape:
        """The straight wire from tip to tip."""
        first, last = self.corners[[0, -1]]
        axis = (last - first) / np.linalg.norm(last - first)
        return Shape((first + last) / 2, axis, self.h, 0.0, np.zeros(3), 1.0)

    def nearest_shape(self) -> Shape:
        """A straight wire if that fits. Otherwise each corner is tried as the place of the bend."""
        straight = self.straight()
        # A shallow V is kept as one as soon as its bend is more than rounding.
        if len(self.corners) == 2 or self.misfit(straight) <= MOST_MISFIT * self.h / 2:
            return straight
        inner = range(1, len(self.corners) - 1)
        return min(map(self._bent_at, inner), key=self.misfit)

    def _bent_at(self, corner: int) -> Shape:
        """With bends at this corner and at its mirror image, which for an apex is itself."""
        image = 1 + int(abs(self._along[1:-1] + self._along[corner]).argmin())
        low, high = sorted((corner, image))
        low_tip, low_bend, high_bend, high_tip = self.corners[[0, low, high, -1]]
        # Both pairs of mirror images give the axis. The wider pair is the surer.
        axis = max(high_tip - low_tip, high_bend - low_bend, key=np.linalg.norm)
        axis = axis / np.linalg.norm(axis)
        high_arm, low_arm = high_tip - high_bend, low_tip - low_bend
        spread = high_arm + low_arm - (high_arm + low_arm) @ axis * axis
        rise = (high_arm - low_arm) @ axis
        size = np.hypot(np.linalg.norm(spread), rise)
        if not size:  # the arms point opposite ways, as in a Z
            return self.straight()
        flat = (self._along[high] - self._along[low]) / 2
        return Shape((low_bend + high_bend) / 2, axis, self.h, flat, spread / size, rise / size)
