"""A result and a trace as the columns of CSV, as a line of text, and as HTML for Jupyter."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..arithmetic import words
from ..engines import variables
from ..formats import notebook
from ..formats.tables import Arrays, counted, span
from ..settings import Settings
from ..theory.currents import describe, quoted

if TYPE_CHECKING:
    from .result import Result
    from .tracing import Trace


def settings_columns(settings: Settings) -> dict[str, Any]:
    """The settings that CSV repeats on every row. A current that is a function gives its name."""
    return vars(settings) | {"current": describe(settings.current)}


def result_columns(result: "Result") -> Arrays:
    """A row for each length."""
    reactions = zip(variables.REACTIONS, result.reactions.T, strict=True)
    return {
        "half_length": result.half_length,
        "ratio": result.ratio,
        "resistance": result.impedance.real,
        "reactance": result.impedance.imag,
        **{name.lower(): sums for name, sums in reactions},
        "topi": result.cards[:, 0],
    }


def result_summary(result: "Result") -> str:
    """One line, however long the job."""
    return (
        f"{counted(len(result.cards), 'length')}, h = {span(result.half_length)}, "
        f"h/a = {span(result.ratio)}; {_settings_summary(result.settings)}"
    )


def result_html(result: "Result") -> str:
    """The table of `hodge run --format table`."""
    count = len(result.cards)
    rows = notebook.rows_to_show(count)
    shown = {name: column[rows] for name, column in result_columns(result).items()}
    title = f"Result: {result_summary(result)}"
    return notebook.titled(title, notebook.numbered_table(shown, count))


def trace_columns(traces: Sequence["Trace"]) -> Arrays:
    """A row for each scalar and for each entry of a table, in one trace after another."""
    rows = [
        (name, index if name in variables.TABLES else None, value, word, one.settings.arithmetic)
        for one in traces
        for name in one
        for index, (value, word) in enumerate(
            zip(np.ravel(one[name]).tolist(), one.words(name), strict=True), 1
        )
    ]
    keys = ("name", "index", "value", "word", "arithmetic")
    return dict(zip(keys, map(np.array, zip(*rows, strict=True)), strict=True))


def trace_settings(trace: "Trace") -> dict[str, Any]:
    """The settings without the arithmetic, which is one of a trace's columns."""
    settings = settings_columns(trace.settings)
    del settings["arithmetic"]
    return settings


def trace_summary(trace: "Trace") -> str:
    """One line."""
    impedance = complex(trace["RESIST"], trace["REACT"])
    return (
        f"h = {trace['H1']:.8g}, h/a = {trace['RATIO']:.6g}, Z = {impedance:.6g} ohm; "
        f"{_settings_summary(trace.settings)}"
    )


def trace_html(trace: "Trace") -> str:
    """The result, and below it a folded table for each stage of the program."""
    stages = [
        notebook.folded(f"{stage}: {names[0]} to {names[-1]}", _variables_html(trace, names))
        for stage, names in variables.STAGES.items()
    ]
    result = _variables_html(trace, ["H1", "RESIST", "REACT"])
    return notebook.titled(f"Trace: {trace_summary(trace)}", result + "".join(stages))


def _variables_html(trace: "Trace", names: Iterable[str]) -> str:
    """A table is shown by its first entry."""
    rows = []
    for name in names:
        values = np.ravel(trace[name])
        label = variables.label(name, 0)
        if name in variables.TABLES:
            label += f" of {len(values):,}"
        first, arithmetic = values[0].item(), trace.settings.arithmetic
        rows.append([label, words.decimal(first, arithmetic), *words.spell(first, arithmetic)])
    return notebook.html_table(["name", "value", "word"], rows)


def _settings_summary(settings: Settings) -> str:
    grid = f"{settings.inner}/{settings.outer}"
    return f"{settings.arithmetic}, grid {grid}, current {quoted(settings.current)}"
