"""What each form's reader makes, before any heading or remark has been given a meaning."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...formats.labels import Labelled

_MOST_NAMED = 8


@dataclass
class Line:
    """A line of a file that is not blank."""

    number: int
    text: str
    comment: str
    used: bool = False
    """Whether a reader has taken the text, as a row or a header."""

    @property
    def place(self) -> str:
        """For messages."""
        return f"line {self.number}"


@dataclass(frozen=True)
class Row:
    """One result, or one entry of a trace."""

    place: str
    cells: Labelled
    """Each heading as it was written, with the text under it."""
    line: int = 0
    """Where it ends, which tells what settings stand above it."""


@dataclass
class Draft:
    """Rows, and all else that was given."""

    rows: list[Row]
    remarks: list[Line] = field(default_factory=list)
    """Titles, comments and stray lines."""
    keyed: Labelled = field(default_factory=list)
    """What a dict or a JSON object says of all its rows."""
    notes: list[str] = field(default_factory=list)
    """What the user is to be told, if the file is not refused."""

    def add_remarks(self, lines: list[Line]) -> None:
        """Keep every comment, and the text of each line that no reader took."""
        for line in lines:
            if line.comment or not line.used:
                self.remarks.append(Line(line.number, "" if line.used else line.text, line.comment))

    def note_unused(self, what: str, names: Iterable[str]) -> None:
        """Name things that were not used, if there are any."""
        if text := listed(names):
            self.notes.append(f"{what}, and so not used: {text}")


def listed(names: Iterable[str]) -> str:
    """Names for a message, quoted, each once and cut short."""
    quoted = [repr(name[:40]) for name in dict.fromkeys(names)]
    more = f" and {len(quoted) - _MOST_NAMED} more" if len(quoted) > _MOST_NAMED else ""
    return ", ".join(quoted[:_MOST_NAMED]) + more
