"""Where the wires stand, and how they are bent."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..numeric import Floats
from ..theory.converged import STRAIGHT
from ..theory.pieces import Pieces

LEAST_ANGLE = 20  # degrees; in a sharper corner the wires run side by side and merge
_ANGLE_DECIMALS = 2  # of a degree, so that rounding takes no V of 20 or 60 degrees under a limit
_Z = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Layout:
    """Wires that are their own mirror images in the plane z = 0. Lengths are in any one unit.

    From its port in that plane, a wire runs along z for the length `flat`, and then along its arm.
    A straight wire and a true V are all arm. Here a wire is a whole element, from tip to tip,
    however many of a deck's GW cards it took.
    """

    h: Floats
    """Half-lengths, along the wire."""
    radius: Floats
    places: Floats
    """Wires x 2: the x and y of each port."""
    flat: Floats
    arms: Floats
    """Wires x 3: the unit vector of the upper arm, toward its tip."""
    names: tuple[str, ...]
    """What a message calls each wire."""
    axes: Floats
    """The rows are this layout's x, y and z, in the user's axes."""

    @classmethod
    def of_vees(
        cls, h: Floats, radius: Floats, places: Floats, angle: Floats, names: tuple[str, ...]
    ) -> Self:
        """True Vs that open toward +x, with `angle` degrees between their arms."""
        lean = np.broadcast_to(np.radians(STRAIGHT - angle) / 2, h.shape)
        arms = np.column_stack([np.sin(lean), np.zeros_like(h), np.cos(lean)])
        return cls(h, radius, places, np.zeros_like(h), arms, names, np.eye(3))

    @cached_property
    def bent(self) -> NDArray[np.bool_]:
        """Marks the wires that are not straight."""
        return np.asarray((self.arms != _Z).any(axis=1))

    @cached_property
    def tips(self) -> Floats:
        """Wires x 3: from the port to the upper tip."""
        return np.asarray(np.outer(self.flat, _Z) + (self.h - self.flat)[:, None] * self.arms)

    @cached_property
    def pieces(self) -> Pieces:
        """Each wire's arm, followed by its centre piece if it has one."""
        wire = np.repeat(np.arange(len(self.h)), 1 + (self.flat > 0))
        is_arm = np.diff(wire, prepend=-1)[:, None] > 0
        h, u_at_bend = self.h[wire], np.sqrt(1 - self.flat / self.h)[wire, None]
        return Pieces(
            wire=wire,
            h=h,
            radius=self.radius[wire],
            port=np.column_stack([self.places, np.zeros_like(self.h)])[wire],
            u_range=np.hstack([np.where(is_arm, 0, u_at_bend), np.where(is_arm, u_at_bend, 1)]),
            tip=np.where(is_arm, self.tips[wire], np.outer(h, _Z)),
            direction=np.where(is_arm, self.arms[wire], _Z),
        )

    @cached_property
    def openings(self) -> Floats:
        """Degrees between each wire's tips, seen from its port."""
        return _degrees(2 * _elevation(self.tips))

    @cached_property
    def corners(self) -> Floats:
        """Degrees inside each wire's bend: between its arms, or an arm and the centre piece."""
        rise = _elevation(self.arms)
        return _degrees(np.where(self.flat > 0, np.pi / 2 + rise, 2 * rise))

    @cached_property
    def gaps(self) -> Floats:
        """The least distances between the wires' axes, and on the diagonal between a wire's arms.

        A V's arms meet at the apex, so they are measured at the tips. Arms that run side by side or
        inward are measured at the tips or the bends, whichever are nearer. A straight wire's gap
        is infinite.
        """
        starts = self.pieces.first_of_wire
        found = np.minimum.reduceat(np.minimum.reduceat(self.pieces.gaps, starts), starts, axis=1)
        tips = self.tips[:, 2]
        diverge = _degrees(2 * _elevation(self.arms)) >= LEAST_ANGLE
        between_arms = 2 * np.where(diverge, tips, np.minimum(tips, self.flat))
        np.fill_diagonal(found, np.where(self.bent, between_arms, np.inf))
        return np.asarray(found)

    @cached_property
    def clearances(self) -> Floats:
        """Each gap over the sum of the two radii."""
        return np.asarray(self.gaps / (self.radius[:, None] + self.radius))


def _elevation(vectors: Floats) -> Floats:
    """Radians above the plane z = 0."""
    x, y, z = vectors.T
    return np.asarray(np.arctan2(z, np.hypot(x, y)))


def _degrees(radians: Floats) -> Floats:
    return np.asarray(np.degrees(radians).round(_ANGLE_DECIMALS))
