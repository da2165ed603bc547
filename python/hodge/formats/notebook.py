"""Tables for a notebook: as HTML for Jupyter to show, and as a pandas DataFrame.

The HTML sets no colours, so that it takes those of a light or a dark theme.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..errors import require
from .tables import Arrays, readable_rows

if TYPE_CHECKING:
    from pandas import DataFrame

# The thesis's 22 lengths are shown whole. A longer table shows only its ends.
_MOST_ROWS = 24
_ROWS_AT_EACH_END = 5
# Jupyter reads text between dollar signs as mathematics, except within these classes.
_NOT_MATHEMATICS = "tex2jax_ignore mathjax_ignore"


def data_frame(columns: Arrays, settings: Mapping[str, Any]) -> "DataFrame":
    """The columns, and then the settings on every row, as in CSV."""
    frame: DataFrame = require("pandas", "notebook").DataFrame({**columns, **settings})
    return frame


def rows_to_show(count: int) -> NDArray[np.intp]:
    """The positions of all the rows of a short table, or of the first and last of a long one."""
    rows = np.arange(count)
    if count <= _MOST_ROWS:
        return rows
    return np.concatenate([rows[:_ROWS_AT_EACH_END], rows[-_ROWS_AT_EACH_END:]])


def numbered_table(shown: Arrays, count: int) -> str:
    """HTML for a table of `count` rows, given its columns at `rows_to_show(count)`."""
    headings, *cells = readable_rows(shown)
    rows = [[str(number), *row] for number, row in zip(rows_to_show(count), cells, strict=True)]
    if len(rows) < count:
        rows.insert(_ROWS_AT_EACH_END, ["⋮"] * len(rows[0]))
    return html_table(["", *headings], rows)


def html_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """HTML for rows of plain text."""
    body = "".join(_html_row("td", row) for row in rows)
    return f"<table><thead>{_html_row('th', headings)}</thead><tbody>{body}</tbody></table>"


def folded(title: str, content: str) -> str:
    """HTML that stays hidden until its plain-text title is clicked."""
    summary = f'<summary style="cursor: pointer">{_as_text(title)}</summary>'
    return f"<details>{summary}{content}</details>"


def titled(title: str, content: str) -> str:
    """A whole display: a plain-text title, which may quote the user, and HTML below it."""
    return f'<div class="{_NOT_MATHEMATICS}"><p>{_as_text(title)}</p>{content}</div>'


def _html_row(tag: str, cells: Sequence[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{_as_text(cell)}</{tag}>" for cell in cells) + "</tr>"


def _as_text(text: str) -> str:
    import html  # here, so that `hodge run` does not load its table of entities

    return html.escape(text)
