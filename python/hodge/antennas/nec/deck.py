"""What a deck means: an antenna and its frequencies, or a refusal that lists every cause."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from ...errors import InputError
from ...numeric import Floats
from ..antenna import Antenna
from .cards import Card, read_cards
from .elements import Elements
from .feeds import Feeds, wires_on_lines
from .findings import Findings
from .loads import read_loads
from .program import Group, Program
from .sweeps import frequencies

Parts = TypeVar("Parts")


def read_deck(text: str) -> tuple[Antenna, Floats]:
    """The antenna, and the frequencies of the FR cards in hertz."""
    findings = Findings()
    program = Program(read_cards(text, findings))
    elements = _elements(program, findings)
    if not program.runs["EX"][0].cards:
        findings.refuse(InputError("the deck has no source; add a card such as EX 0 1 11 0 1 0"))
    feeds = Feeds(program.structure, elements)
    sources = _one_case(program.runs["EX"], feeds.sources)
    lines = _one_case(program.runs["TL"], feeds.lines)
    loads, metals = _one_case(program.runs["LD"], partial(read_loads, program.structure, elements))
    hertz = frequencies(program.sweeps)
    findings.report()
    assert elements and elements.layout  # or there was a cause to report
    return Antenna(elements.layout, sources, lines, loads, metals), hertz


def _elements(program: Program, findings: Findings) -> Elements | None:
    """None if the wires are not known. Then only the values on the other cards are checked."""
    structure = program.structure
    if structure.known and structure.wires:
        on_lines = wires_on_lines(structure, program.runs["TL"][0].cards)
        return Elements(structure.wires, on_lines, findings)
    if structure.known and structure.only_wires:
        findings.refuse(InputError("the deck has no wire; a NEC-2 deck gives each on a GW card"))
    return None


def _one_case(groups: Sequence[Group], read: Callable[[Sequence[Card]], Parts]) -> Parts:
    """A deck may run several times, at other frequencies, but must not change its antenna."""
    first = read(groups[0].cards)
    for cards, opener in groups[1:]:
        if opener and read(cards) != first:
            cause = "it changes the antenna after XQ or RP has run it; give each case its own deck"
            opener.findings.refuse(opener.outside(cause))
    return first
