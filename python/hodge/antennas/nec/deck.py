"""What a deck's cards mean: an antenna and its frequencies, or a refusal that names the line."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...errors import InputError, InputWarning, warn
from ...numeric import Floats
from .. import limits
from ..antenna import Antenna, Load, Metal
from ..feeding import Line, Source
from .alignment import align, bare_ends
from .cards import LARGEST_VALUE, Card, read_cards
from .geometry import Structure

MOST_LINES = 1000

_RUNS = ("XQ", "RP")
_PRINTING = ("PT", "PQ", "PL", "Z0", "ZO")  # xnec2c has spelt its last card both ways
_IGNORED = ("EK", "KH", "NE", "NH", *_PRINTING)
_OUTSIDE = {
    "GA": "an arc",
    "GC": "a tapered wire",
    "GD": "a ground",
    "GF": "a stored structure",
    "GH": "a helix",
    "GR": "a cylinder of copies",
    "GX": "a reflection",
    "NT": "a network",
    "NX": "a second structure",
    "SC": "a surface patch",
    "SM": "a surface",
    "SP": "a surface patch",
}
_SERIES_RLC, _FIXED_IMPEDANCE, _CONDUCTIVITY = 0, 4, 5  # the types of LD
_FREE_SPACE = -1  # the type of GN


def read_deck(text: str) -> tuple[Antenna, Floats]:
    """The antenna, and the frequencies of the FR cards in hertz."""
    reader = _Reader()
    for card in read_cards(text):
        reader.read(card)
    return reader.antenna(), np.concatenate([np.empty(0), *reader.sweeps.values()])


class _Reader:
    """Keeps sources, lines and loads by the deck's own order and direction of wires."""

    def __init__(self) -> None:
        self.structure = Structure()
        self.sweeps: dict[tuple[float, ...], Floats] = {}
        self._groups: dict[str, list[Any]] = {"EX": [], "TL": [], "LD": []}
        self._last_of: dict[str, Card] = {}
        self._previous = ""
        self._as_run: dict[str, list[Any]] | None = None
        self._ground: Card | None = None
        self._geometry_ended = False
        self._shapers: dict[str, Callable[[Card], None]] = {
            "GW": self.structure.add,
            "GS": self.structure.scale,
            "GM": self.structure.move,
        }
        self._actions: dict[str, Callable[[Card], None]] = {
            "GE": self._end_geometry,
            "GN": self._free_space,
            "FR": self._sweep,
            "EX": self._source,
            "TL": self._line,
            "LD": self._load,
            **dict.fromkeys(_RUNS, lambda card: self._run()),
            **dict.fromkeys(_IGNORED, lambda card: None),
        }

    def read(self, card: Card) -> None:
        if card.name in self._shapers:
            if self._geometry_ended:
                raise card.refusal("the geometry has ended; put this card before GE")
            self._shapers[card.name](card)
        elif card.name in self._actions:
            self._geometry_ended |= card.name == "GE" or card.name in self._groups
            self._actions[card.name](card)
        else:
            what = f"it makes {_OUTSIDE[card.name]}" if card.name in _OUTSIDE else "unknown card"
            raise limits.outside_the_model(f"{card.where}{what}")
        if card.name not in _PRINTING:
            self._previous = card.name

    def antenna(self) -> Antenna:
        if self._ground:
            raise limits.outside_the_model(f"{self._ground.where}it asks for a ground")
        if not self.structure.wires:
            raise InputError("the deck has no wire; a NEC-2 deck gives each on a GW card")
        if not self._groups["EX"]:
            raise InputError("the deck has no source; add an EX card, such as EX 0 1 11 0 1 0")
        self._run()
        return _assembled(self.structure, *self._groups.values())

    def _end_geometry(self, card: Card) -> None:
        if card.values(1)[0]:
            self._ground = card

    def _free_space(self, card: Card) -> None:
        if card.values(1)[0] != _FREE_SPACE:
            raise limits.outside_the_model(f"{card.where}it asks for a ground")
        self._ground = None

    def _sweep(self, card: Card) -> None:
        multiplies, count, _, _, start, step = card.values(4, 2)
        if multiplies not in (0, 1) or count < 0:
            raise card.refusal("the type must be 0 or 1, and the count must not be negative")
        limits.check_frequencies(count + sum(map(len, self.sweeps.values())), where=card.where)
        steps = np.arange(max(count, 1))
        with np.errstate(all="ignore"):
            megahertz = start * step**steps if multiplies else start + step * steps
        usable = (megahertz > 0) & (megahertz < LARGEST_VALUE)
        if not usable.all():
            raise card.refusal(f"it gives a frequency of {megahertz[usable.argmin()]:g} MHz")
        self.sweeps[tuple(megahertz)] = megahertz * 1e6

    def _source(self, card: Card) -> None:
        if kind := card.values(1)[0]:
            raise limits.outside_the_model(f"{card.where}type {kind} is not a voltage at a gap")
        _, tag, segment, _, real, imaginary = card.values(4, 2)
        wire, sources = self.structure.port(card, tag, segment), self._group(card)
        if any(source.node == wire for source in sources):
            raise card.refusal(f"{self.structure.wires[wire].name} has a source already")
        sources.append(Source(wire, complex(real, imaginary) or 1 + 0j))

    def _line(self, card: Card) -> None:
        *ends, ohms, metres, g1, b1, g2, b2 = card.values(4, 6)
        first, second = self.structure.port(card, *ends[:2]), self.structure.port(card, *ends[2:])
        wires, lines = self.structure.wires, self._group(card)
        if not ohms or min(metres, g1, g2) < 0:
            raise card.refusal("its impedance is 0, or its length or a conductance is negative")
        if len(lines) == MOST_LINES:
            raise card.refusal(f"it is past the limit of {MOST_LINES:,} lines")
        metres = metres or float(np.linalg.norm(wires[first].centre - wires[second].centre))
        shunts = complex(g1, b1), complex(g2, b2)
        lines.append(Line((first, second), abs(ohms), metres, 1 if ohms > 0 else -1, shunts))

    def _load(self, card: Card) -> None:
        kind, tag, first, last, *values = card.values(4, 3)
        if kind not in (_SERIES_RLC, _FIXED_IMPEDANCE, _CONDUCTIVITY):
            raise limits.outside_the_model(f"{card.where}a load of type {kind} is not 0, 4 or 5")
        if values[0] < 0 or (kind == _CONDUCTIVITY and not values[0]):
            raise card.refusal("a resistance must not be negative, nor a conductivity 0 or less")
        structure, loads = self.structure, self._group(card)
        if not first:
            first, last = 1, sum(structure.wires[i].segments for i in structure.bearing(card, tag))
        for index, segments in structure.segments(card, tag, first, last or first).items():
            wire = structure.wires[index]
            if kind == _SERIES_RLC:
                loads.append(Load(structure.centred(card, index, segments), *values))
            elif kind == _FIXED_IMPEDANCE:
                loads.append(Load(structure.centred(card, index, segments), complex(*values[:2])))
            elif segments == range(1, wire.segments + 1):
                loads.append(Metal(index, values[0]))
            else:
                raise limits.outside_the_model(f"{card.where}it covers only part of {wire.name}")

    def _group(self, card: Card) -> list[Any]:
        """The list that a card adds to. In NEC-2, any other card between two closes their group."""
        if self._previous != card.name:
            if self._groups[card.name] and self._as_run is None:
                warn(
                    f"{card.where}other cards part it from the {card.name} cards up to line "
                    f"{self._last_of[card.name].line}, so it replaces them, as in NEC-2; put them "
                    "together to keep all",
                    InputWarning,
                )
            self._groups[card.name] = []
        self._last_of[card.name] = card
        return self._groups[card.name]

    def _run(self) -> None:
        """A deck may run several times, at other frequencies, but must not change its antenna."""
        if self._as_run is None and self._groups["EX"]:
            self._as_run = {name: list(group) for name, group in self._groups.items()}
        for name, group in (self._as_run or {}).items():
            if group != self._groups[name]:
                raise self._last_of[name].refusal(
                    "it changes the antenna after XQ or RP has run it; give each case a deck of "
                    "its own, or use nec2c"
                )


def _assembled(
    structure: Structure, sources: list[Source], lines: list[Line], loads: list[Load | Metal]
) -> Antenna:
    """Bare ends go after the wires, and every polarity is turned to the layout's z."""
    wires = structure.wires
    ends = bare_ends(wires, {node for line in lines for node in line.nodes})
    kept = [index for index in range(len(wires)) if index not in ends]
    layout, signs = align([wires[index] for index in kept])
    node = {index: place for place, index in enumerate(kept + ends)}
    sign = dict.fromkeys(ends, 1) | dict(zip(kept, signs, strict=True))
    for source in sources:
        if source.node in ends:
            warn(
                f"{wires[source.node].name} is tiny and far from the rest, so it is taken as the "
                "bare end of its line, with the source across it",
                InputWarning,
            )
    placed = [load._replace(wire=node[load.wire]) for load in loads if load.wire not in ends]
    return Antenna(
        layout,
        tuple(Source(node[s.node], s.volts, sign[s.node]) for s in sources),
        tuple(
            line._replace(nodes=(node[a], node[b]), sign=line.sign * sign[a] * sign[b])
            for line in lines
            for a, b in [line.nodes]
        ),
        tuple(load for load in placed if isinstance(load, Load)),
        tuple(load for load in placed if isinstance(load, Metal)),
    )
