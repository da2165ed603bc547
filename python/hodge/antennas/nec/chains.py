"""Which of a deck's wires meet end to end."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .wire import Wire

_SAME_PLACE = 1e-3  # of a segment's length: NEC-2 connects ends that are so near

End = tuple[int, int]
"""A wire's index, and 0 for its first end or 1 for its second."""


@dataclass(frozen=True)
class Chain:
    """Wires that meet end to end, and so make one element."""

    wires: tuple[int, ...]
    """Their indices, in order from one tip to the other."""
    directions: tuple[int, ...]
    """For each, 1 if it runs along the chain from its first end to its second, and else -1."""
    name: str
    """What a message calls it."""
    fault: str = ""
    """For a loop or a junction, which has no two tips: a sentence that says so."""


def join(wires: Sequence[Wire]) -> list[Chain]:
    """Every wire in exactly one chain. The chains are in the order of their first wires."""
    meets = _meetings(wires)
    chains: list[Chain] = []
    taken: set[int] = set()
    for first in range(len(wires)):
        if first not in taken:
            group = _connected(first, meets)
            taken.update(group)
            chains.append(_chain(wires, group, meets))
    return chains


def _meetings(wires: Sequence[Wire]) -> dict[End, list[End]]:
    """For each end, the ends of other wires that are at the same place."""
    places = np.array([wire.ends for wire in wires]).reshape(-1, 3)
    reach = np.repeat([_SAME_PLACE * wire.length / wire.segments for wire in wires], 2)
    # NEC-2 measures this distance as the sum of the three coordinates' differences.
    distances = sum(abs(column[:, None] - column) for column in places.T)
    meets: dict[End, list[End]] = {divmod(end, 2): [] for end in range(len(places))}
    for one, other in np.argwhere(distances <= np.minimum(reach[:, None], reach)).tolist():
        if one // 2 != other // 2:
            meets[divmod(one, 2)].append(divmod(other, 2))
    return meets


def _connected(first: int, meets: dict[End, list[End]]) -> list[int]:
    group, waiting = {first}, [first]
    while waiting:
        wire = waiting.pop()
        new = {other for other, _ in meets[wire, 0] + meets[wire, 1]} - group
        group |= new
        waiting += new
    return sorted(group)


def _chain(wires: Sequence[Wire], group: list[int], meets: dict[End, list[End]]) -> Chain:
    name = wires[group[0]].name
    if len(group) > 1:
        name = f"the element that includes {name}"
    ends = [(wire, side) for wire in group for side in (0, 1)]
    tips = [end for end in ends if not meets[end]]
    junctions = [end for end in ends if len(meets[end]) > 1]
    if junctions or not tips:
        fault = f"{name} is a closed loop"
        if junctions:
            wire, _ = junctions[0]
            count = len(meets[junctions[0]]) + 1
            fault = f"{count} wires are joined at an end of {wires[wire].name}"
        return Chain(tuple(group), (1,) * len(group), name, fault)
    order, directions = [], []
    entries = tips[:1]
    while entries:
        [(wire, side)] = entries
        order.append(wire)
        directions.append(-1 if side else 1)
        entries = meets[wire, 1 - side]
    return Chain(tuple(order), tuple(directions), name)
