"""Which of a deck's cards are in force when NEC runs it.

NEC reads the cards in order, and solves the antenna as it stands at each XQ or RP. So a card may be
replaced or cancelled before it has any effect.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from .cards import Card
from .findings import Ground
from .structure import Structure, sides

_CANCEL = -1  # as the type of GN or LD, or as the first segment of TL or NT
_KIND_OF = {"EX": "EX", "LD": "LD", "TL": "TL", "NT": "TL"}
# Any other card between two of a kind starts a new group, as in nec2c's main loop.
_WITHIN_GROUPS = ("PT", "PQ", "PL", "Z0", "ZO")
_PASSED_OVER = {
    "CP": "hodge does not give the greatest coupling",
    "EK": "hodge has only one kernel",
    "GD": "a second medium needs a ground",
    "KH": "hodge makes no approximation for distant wires",
    **dict.fromkeys(("NE", "NH"), "hodge gives no near fields"),
    **dict.fromkeys(("PL", "PQ", "PT", "WG"), "it only sets what NEC prints or stores"),
    # xnec2c has spelt this card both ways.
    **dict.fromkeys(("Z0", "ZO"), "the SWR is for the impedance that --z0 or swr(z0) gives"),
}


class Group(NamedTuple):
    """All the sources, the lines or the loads that are in force together."""

    cards: list[Card]
    opener: Card | None = None
    """The card that started the group, which may only have cancelled the last."""


class Program:
    """Reads the cards, and keeps those that count."""

    def __init__(self, cards: Iterable[Card]) -> None:
        self.structure = Structure()
        self.sweeps: list[Card] = []
        self.runs: dict[str, list[Group]] = {"EX": [], "TL": [], "LD": []}
        """For each kind of card, the groups that are run, in turn. There is at least one."""
        self._groups = {kind: Group([]) for kind in self.runs}
        self._previous = ""
        self._geometry_ended = False
        self._ground_plane: Card | None = None  # the GE card, if it has a flag
        self._ground: Card | None = None  # the last GN card
        self._over_ground = False
        actions: dict[str, Callable[[Card], None]] = {
            **dict.fromkeys(self.structure.actions, self._shape),
            **dict.fromkeys(_KIND_OF, self._add_to_group),
            **dict.fromkeys(_PASSED_OVER, _pass_over),
            **dict.fromkeys(("XQ", "RP"), self._execute),
            "GE": self._end_geometry,
            "GN": self._set_ground,
            "FR": self.sweeps.append,
        }
        for card in cards:
            with card.findings.collecting():
                actions.get(card.name, _refuse)(card)
            if card.name not in _WITHIN_GROUPS:
                self._previous = _KIND_OF.get(card.name, card.name)
        self._run()  # xnec2c passes over XQ and RP, and solves the deck as it stands at its end
        if self._ground_plane and not self._over_ground:
            self._check_ground_plane(self._ground_plane)

    def _shape(self, card: Card) -> None:
        if self._geometry_ended:
            card.findings.refuse(card.refusal("the geometry has ended; put this card before GE"))
        self.structure.read(card)

    def _end_geometry(self, card: Card) -> None:
        self._geometry_ended = True
        card.use()
        if card.values[0]:
            self._ground_plane = card

    def _set_ground(self, card: Card) -> None:
        if card.values[0] == _CANCEL:
            card.use()
        if self._ground and self._ground.values[0] != _CANCEL:
            self._ground.pass_over(f"the GN card on line {card.line} replaces it")
        self._ground = card

    def _add_to_group(self, card: Card) -> None:
        self._geometry_ended = True
        kind, cancels = _KIND_OF[card.name], _cancels(card)
        if cancels or self._previous != kind:
            old, runs = self._groups[kind], self.runs[kind]
            if not runs or runs[-1] is not old:
                for dropped in old.cards:
                    dropped.pass_over(_why_dropped(card, old, adjacent=self._previous == kind))
            self._groups[kind] = Group([], card)
        if cancels:
            card.use()
        else:
            self._groups[kind].cards.append(card)

    def _execute(self, card: Card) -> None:
        card.use()
        if self._groups["EX"].cards:
            self._run()

    def _run(self) -> None:
        for kind, group in self._groups.items():
            if not self.runs[kind] or self.runs[kind][-1] is not group:
                self.runs[kind].append(group)
        if self._ground and self._ground.values[0] != _CANCEL:
            self._over_ground = True
            self._ground.findings.refuse(Ground(f"{self._ground.where}it asks for a ground"))

    def _check_ground_plane(self, card: Card) -> None:
        """Only GN makes a ground. But GE 1 connects any wire that reaches z = 0 to its image."""
        connects = card.values[0] > 0
        heights = [sides(wire, axis=2) for wire in self.structure.wires]
        said_free = self._ground is not None and self._ground.values[0] == _CANCEL
        if connects and not said_free and any(min(ends) <= 0 for ends in heights):
            cause = "it asks for a ground, and a wire reaches it; write GE 0 for free space"
            card.findings.refuse(Ground(f"{card.where}{cause}"))
        elif not said_free or (connects and any(ends.count(0) == 1 for ends in heights)):
            card.note("its ground plane is not used, since no GN card makes a ground")


def _cancels(card: Card) -> bool:
    if card.numbers is None or card.name == "EX":
        return False
    return bool(card.numbers[0 if card.name == "LD" else 1] == _CANCEL)


def _why_dropped(card: Card, old: Group, adjacent: bool) -> str:
    if _cancels(card):
        unlike = " (in nec2c it does not, with no other card between them)" if adjacent else ""
        return f"the {card.name} card on line {card.line} cancels it{unlike}"
    return (
        f"line {card.line}, {card.name} starts a new group, which replaces the cards up to line "
        f"{old.cards[-1].line}, as in NEC-2; put them together to keep all"
    )


def _pass_over(card: Card) -> None:
    """EK and PT -1 ask for what hodge does anyway: to allow for thickness, and list no currents."""
    turns_off = card.text.strip(" \t,").startswith("-1")
    if (card.name, turns_off) in (("EK", False), ("PT", True)):
        card.use()
    else:
        card.pass_over(_PASSED_OVER[card.name])


def _refuse(card: Card) -> None:
    raise card.outside("it makes a second structure" if card.name == "NX" else "unknown card")
