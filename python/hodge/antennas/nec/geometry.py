"""The wires that GW, GS and GM cards make, and their segments."""

from dataclasses import dataclass, replace

import numpy as np

from ...numeric import Floats
from .. import limits
from .cards import LARGEST_VALUE, Card

_GW_FIELDS = 9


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

    @property
    def length(self) -> float:
        """From tip to tip."""
        return float(np.linalg.norm(self.span))


class Structure:
    """The wires so far, in NEC's order."""

    def __init__(self) -> None:
        self.wires: list[Wire] = []

    def add(self, card: Card) -> None:
        """GW tag segments x1 y1 z1 x2 y2 z2 radius."""
        tag, segments, *ends, radius = card.values(2, 7)
        extra = card.fields(2)[_GW_FIELDS:]
        if extra and extra[0][0] in "-+.0123456789" and card.value(extra[0]):
            raise card.refusal(f"it has more than {_GW_FIELDS} fields; look for a decimal comma")
        if not radius:
            raise limits.outside_the_model(
                f"{card.where}the radius is 0 or missing, which stands for a tapered wire"
            )
        wire = Wire(
            f"the wire on line {card.line}", tag, segments, np.reshape(ends, (2, 3)), radius
        )
        if min(segments, radius, wire.length) <= 0:
            raise card.refusal("the number of segments, the length and the radius must be positive")
        limits.check_wires(len(self.wires) + 1, card.where)
        self.wires.append(wire)

    def scale(self, card: Card) -> None:
        """GS 0 0 factor."""
        first, last, factor = card.values(2, 1)
        if first or last:
            raise card.refusal("its first two fields must be 0, as it scales every wire so far")
        if factor <= 0:
            raise card.refusal(f"the factor must be positive, not {factor:g}")
        self.wires = [
            replace(w, ends=w.ends * factor, radius=w.radius * factor) for w in self.wires
        ]
        self._check_sizes(card)

    def move(self, card: Card) -> None:
        """GM step copies rx ry rz dx dy dz first."""
        step, copies, *turn, dx, dy, dz, first = card.values(2, 7)
        start = self._first_with(card, first) if first else 0
        if copies < 0:
            raise card.refusal(f"the number of copies is {copies}")
        moved = self.wires[start:]
        limits.check_wires(len(self.wires) + copies * max(len(moved), 1), card.where)
        if not copies:
            del self.wires[start:]
        rotation = _rotation(np.radians(turn))
        names = [wire.name for wire in moved]
        for copy in range(1, max(copies, 1) + 1):
            moved = [
                replace(
                    wire,
                    name=f"copy {copy} (line {card.line}) of {name}" if copies else name,
                    tag=wire.tag and wire.tag + step,
                    ends=wire.ends @ rotation.T + (dx, dy, dz),
                )
                for wire, name in zip(moved, names, strict=True)
            ]
            self.wires += moved
        self._check_sizes(card)

    def segments(self, card: Card, tag: int, first: int, last: int) -> dict[int, range]:
        """For each wire, its own numbers of the segments that count from `first` to `last`.

        They count through the wires that bear the tag, or through all for tag 0.
        """
        found, before = {}, 0
        for index in self.bearing(card, tag):
            count = self.wires[index].segments
            if first <= before + count and last > before:
                found[index] = range(max(first - before, 1), min(last - before, count) + 1)
            before += count
        if not 1 <= first <= last <= before:
            asked = f"segment {first}" if first == last else f"segments {first} to {last}"
            owner = f"tag {tag}" if tag else "the deck"
            raise card.refusal(f"it names {asked}, and {owner} has segments 1 to {before}")
        return found

    def bearing(self, card: Card, tag: int) -> list[int]:
        """The wires that bear a tag, or all for tag 0."""
        found = [index for index, wire in enumerate(self.wires) if tag in (0, wire.tag)]
        if not found:
            raise card.refusal(f"no wire has the tag {tag}" if tag else "there is no wire yet")
        return found

    def centred(self, card: Card, index: int, segments: range) -> int:
        """The wire, if these segments are its middle one alone."""
        wire = self.wires[index]
        if 2 * segments[0] - 1 == wire.segments == 2 * segments[-1] - 1:
            return index
        middle = (
            f"its middle segment is {(wire.segments + 1) // 2}"
            if wire.segments % 2
            else f"its {wire.segments} segments have no middle one, as an odd number would"
        )
        asked = f"segment {segments[0]} is" if segments[0] == segments[-1] else "its segments are"
        raise limits.outside_the_model(f"{card.where}{asked} off centre on {wire.name}: {middle}")

    def port(self, card: Card, tag: int, segment: int) -> int:
        """The wire whose middle segment this is."""
        return self.centred(card, *self.segments(card, tag, segment, segment).popitem())

    def _first_with(self, card: Card, tag: float) -> int:
        if tag != round(tag):  # NEC-4 and its kin write a range of tags as 3.007
            raise card.refusal(f"the first tag must be a whole number, not {tag:g}")
        return self.bearing(card, round(tag))[0]

    def _check_sizes(self, card: Card) -> None:
        for wire in self.wires:
            largest, least = max(abs(wire.ends).max(), wire.radius), min(wire.length, wire.radius)
            if largest > LARGEST_VALUE or least < 1 / LARGEST_VALUE:
                raise card.refusal(f"it takes the size or the place of {wire.name} out of range")


def _rotation(angles: Floats) -> Floats:
    """About x, then y, then z."""
    found = np.eye(3)
    for axis, (cos, sin) in enumerate(zip(np.cos(angles), np.sin(angles), strict=True)):
        plane = [(axis + 1) % 3, (axis + 2) % 3]
        found[plane] = [[cos, -sin], [sin, cos]] @ found[plane]
    return found
