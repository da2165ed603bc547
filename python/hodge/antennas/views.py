"""An array's result as the columns of CSV, as a line of text, and as HTML for Jupyter."""

from typing import TYPE_CHECKING

import numpy as np

from ..formats import notebook
from ..formats.tables import Arrays, counted, span

if TYPE_CHECKING:
    from .result import ArrayResult

_DISPLAYED_Z0 = 50  # ohms, as in `hodge array` by default


def columns(result: "ArrayResult", z0: float) -> Arrays:
    """A row for each frequency and source."""
    sources = result.impedance.shape[1]
    return _feed_columns(result, z0) | {
        "gain": result.greatest_gain.repeat(sources),
        "theta": result.direction[:, 0].repeat(sources),
        "phi": result.direction[:, 1].repeat(sources),
        "front_to_back": result.front_to_back.repeat(sources),
    }


def summary(result: "ArrayResult") -> str:
    """One line, however long the sweep."""
    frequencies, sources = result.impedance.shape
    return (
        f"{counted(frequencies, 'frequency', 'frequencies')}, {span(result.frequency / 1e6)} MHz, "
        f"{counted(sources, 'source')}; current {result.current!r}"
    )


def html(result: "ArrayResult") -> str:
    """The gain is left out, since finding it means searching the sphere at every frequency."""
    count = result.impedance.size
    rows = notebook.rows_to_show(count)
    shown = {name: column[rows] for name, column in _feed_columns(result, _DISPLAYED_Z0).items()}
    title = f"ArrayResult: {summary(result)}; SWR for {_DISPLAYED_Z0} ohm"
    return notebook.titled(title, notebook.numbered_table(shown, count))


def _feed_columns(result: "ArrayResult", z0: float) -> Arrays:
    frequencies, sources = result.impedance.shape
    return {
        "frequency": result.frequency.repeat(sources),
        "source": np.tile(np.arange(1, sources + 1), frequencies),
        "resistance": result.impedance.real.ravel(),
        "reactance": result.impedance.imag.ravel(),
        "swr": result.swr(z0).ravel(),
    }
