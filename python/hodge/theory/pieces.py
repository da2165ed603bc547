"""Wires as straight pieces, and how two pieces stand to each other.

A wire is a whole element, from tip to tip. It is its own mirror image in the plane z = 0, where
its port is, so only its upper half is described. A place on it is given by s, the length of wire
from there to the tip, or by u = sqrt(s/h), in which the trial currents are smooth. So s rises
toward the port, against a piece's `direction`. Lengths are in any one unit.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..numeric import Floats
from . import distance
from .correlation import gauss

Indices = NDArray[np.intp]

_HALVES = np.array([[[1, 1, 1]], [[1, 1, -1]]])  # a vector as it is, and mirrored


@dataclass(frozen=True, eq=False)
class Pieces:
    """The first axis of each array is the piece. On a piece, r = port + tip - s direction."""

    wire: Indices
    """The wire that it belongs to. These numbers rise."""
    h: Floats
    """That wire's half-length."""
    radius: Floats
    port: Floats
    """Pieces x 3."""
    u_range: Floats
    """Pieces x 2: u at its end toward the tip, and at its end toward the port."""
    tip: Floats
    """Pieces x 3: where the tip would be, from the port, if the wire went straight on."""
    direction: Floats
    """Pieces x 3: unit vectors, away from the port."""

    @classmethod
    def dipole(cls, ratio: float) -> Self:
        """One straight wire, with h = 1."""
        one, z = np.ones(1), np.array([[0.0, 0.0, 1.0]])
        return cls(np.zeros(1, np.intp), one, one / ratio, 0 * z, np.array([[0.0, 1.0]]), z, z)

    @cached_property
    def first_of_wire(self) -> Indices:
        """Each wire's first piece."""
        return np.flatnonzero(np.diff(self.wire, prepend=-1))

    @cached_property
    def ends(self) -> Floats:
        """Pieces x 2 x 3."""
        return self.at(self.h[:, None] * self.u_range**2)

    @cached_property
    def length(self) -> Floats:
        """Of each piece."""
        return np.asarray(self.h * (self.u_range[:, 1] ** 2 - self.u_range[:, 0] ** 2))

    @cached_property
    def gaps(self) -> Floats:
        """Pieces x pieces: the least distances between their axes. No lower half is nearer."""
        return distance.between(self.ends[:, None], self.ends)

    def at(self, s: Floats) -> Floats:
        """Pieces x points x 3, for s as pieces x points."""
        from_port = self.tip[:, None] - s[..., None] * self.direction[:, None]
        return np.asarray(self.port[:, None] + from_port)

    def gauss_points(self, order: int) -> tuple[Floats, Floats]:
        """s and ds/dw, as pieces x points, where w runs from 0 to 1 in step with u."""
        width = self.u_range[:, 1:] - self.u_range[:, :1]
        u = self.u_range[:, :1] + width * gauss(order)[0]
        return self.h[:, None] * u * u, 2 * self.h[:, None] * u * width

    def pairs(self, first: Indices, second: Indices) -> "Pairs":
        """How each piece in `first` stands to its partner in `second`."""
        tip, direction = self.tip[second] * _HALVES, self.direction[second] * _HALVES
        # Ports and tips are kept apart, so that a wire far from the origin loses no digits.
        apart = (self.port[first] - self.port[second]) + (self.tip[first] - tip)
        own_radius = self.radius[first] * (self.wire[first] == self.wire[second])
        return Pairs(
            cosine=(self.direction[first] * direction).sum(axis=-1),
            foot=-(apart * direction).sum(axis=-1),
            offset=np.cross(apart, direction),
            drift=np.cross(direction, self.direction[first]),
            own_radius=np.array([own_radius, own_radius]),
        )


class Pairs(NamedTuple):
    """Pairs of pieces. Each array starts with an axis for the second's upper and lower halves.

    A perpendicular from s on the first meets the second's line at s' = foot + cosine s, and is as
    long as the vector offset + drift s.
    """

    cosine: Floats
    foot: Floats
    offset: Floats
    drift: Floats
    own_radius: Floats
    """The radius if both are on one wire, where it keeps R from zero. Otherwise 0."""

    def take(self, some: int | slice | Indices) -> "Pairs":
        """One pair, or some."""
        return Pairs(*(values[:, some] for values in self))

    def perpendiculars(self, s: Floats) -> tuple[Floats, Floats]:
        """s' at the foot, and R**2 there. The last axis of `s`, and of both, is the point."""
        across = self.offset[..., None] + self.drift[..., None] * s[..., None, :]
        squares = (across * across).sum(axis=-2) + self.own_radius[..., None] ** 2
        return self.foot[..., None] + self.cosine[..., None] * s, squares
