"""From a file of any accepted form, or from Python objects, to a Sheet.

The reader of each form makes a Draft: rows of headed cells, and the text that is no row. One step,
`assembly`, then uses each heading and remark, or names it in a note, or refuses it.
"""

import os
from typing import Any

from ...errors import InputWarning, warn
from ...formats.text import read_text
from .assembly import assemble
from .cells import Given, read_cell
from .draft import Draft
from .labelled import read_labelled
from .lines import lines_of
from .objects import read_json, read_object
from .plain_tables import read_plain_table
from .sheet import Sheet
from .tables import read_headed_table
from .traces import WORD

__all__ = ["WORD", "Given", "Sheet", "read_cell", "read_sheet"]


def read_sheet(results: Any) -> Sheet:
    """Read a path, text, bytes, an open file, rows, a dict, a Result or a Trace.

    What is left out or reinterpreted is named in an InputWarning; what is unclear is an InputError.
    """
    if isinstance(results, str | bytes | os.PathLike) or hasattr(results, "read"):
        draft = _from_text(read_text(results, "file"))
    else:
        draft = read_object(results)
    sheet = assemble(draft)
    for note in dict.fromkeys(draft.notes):
        warn(note, InputWarning)
    return sheet


def _from_text(text: str) -> Draft:
    if draft := read_json(text):
        return draft
    lines = lines_of(text)
    draft = read_headed_table(lines) or read_labelled(lines) or read_plain_table(lines)
    draft.add_remarks(lines)
    return draft
