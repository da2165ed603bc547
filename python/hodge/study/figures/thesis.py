"""Reconstructions of the thesis's six figures, and two of our own."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from ..formats.progress import in_steps
from ..methods import impedance
from ..numeric import Complexes, Floats, errors
from ..settings import LENGTHS, RATIO
from .measurements import COMPROMISE, FINEST, HARRINGTON_LENGTHS, rounding, sums
from .style import BLACK, BLUE, GREEN, VERMILION, Axes, Canvas, render

_PARTS = {"resistance": ("R", np.real), "reactance": ("X", np.imag)}
_INNER_STEPS = (100, 200, 300, 400, 500, 700, 1000, 2000, 4000)
_REFINED_GRIDS = ((200, 100), (500, 100), (1000, 100), (2000, 200), (4000, 200))


@dataclass(frozen=True)
class Figure:
    """An image, with its file's name and the words on it."""

    name: str
    title: str
    note: str
    image: bytes


def draw_figures(form: str) -> list[Figure]:
    """The eight figures, as "svg" or "png"."""
    return in_steps(figure_steps(form))


def figure_steps(form: str) -> list[Callable[[], Figure]]:
    """The same, as a function that draws each."""
    return [partial(_figure, *content, form) for content in _contents()]


def _figure(name: str, title: str, note: str, plot: Callable[[Axes], None], form: str) -> Figure:
    def draw(canvas: Canvas) -> None:
        axes = canvas.subplots()
        plot(axes)
        axes.set_title(note, fontsize=9.5)
        columns = 3 if len(axes.lines) == 3 else 2
        canvas.legend(loc="outside lower center", ncols=columns, fontsize=9.5)

    return Figure(name, title, note, render(title, draw, form))


def _contents() -> Iterator[tuple[str, str, str, Callable[[Axes], None]]]:
    subjects = (
        ("the effect of the increments on", "Grids 100/100 and 200/100 are", _increments),
        ("Tai's currents,", "Grid 200/100 is", _tai),
        ("Harrington's currents,", "Grid 200/100 is", _harrington),
    )
    for pair, (subject, inferred, plot) in enumerate(subjects):
        for number, part in enumerate(_PARTS, 2 * pair + 1):
            yield (
                f"figure-6.{number}",
                f"Figure 6.{number}, a reconstruction: {subject} {part}",
                f"h/a = {RATIO}. Hodge's points are in s360. {inferred} inferred.",
                partial(plot, part=part),
            )
    yield (
        "error-against-grid",
        "The error of the sums against the grid",
        "Not in the thesis. Tai's currents in ieee64 against the converged integrals; 22 lengths.",
        _grid_error,
    )
    yield (
        "rounding-against-grid",
        "Each arithmetic's rounding error against the grid",
        "Not in the thesis. The job against the same job in ieee64, at the worst of 22 lengths.",
        _rounding_error,
    )


@cache
def _curve(method: str, longest: float) -> tuple[Floats, Complexes]:
    h = np.linspace(0.05, longest, round((longest - 0.05) / 0.005) + 1)
    return h, impedance(h, method=method)


def _draw(axes: Axes, part: str, h: Floats, z: Complexes, label: str, **style: Any) -> None:
    symbol, take = _PARTS[part]
    axes.plot(h, take(z), label=label, **style)
    axes.set_xlabel("Half-length h (wavelengths)")
    axes.set_ylabel(f"{part.capitalize()} {symbol} (ohms)")
    axes.set_xlim(0, h.max() + 0.05)


def _increments(axes: Axes, part: str) -> None:
    styles: dict[tuple[int, int], dict[str, Any]] = {
        (100, 100): {"color": VERMILION, "marker": "^", "linestyle": "--"},
        COMPROMISE: {"color": BLUE, "marker": "o", "linestyle": "", "fillstyle": "none", "ms": 9},
        FINEST: {"color": BLACK, "marker": "."},
    }
    for (inner, outer), style in styles.items():
        result = sums((inner, outer))
        label = f"dz' = h/{inner}, dz = h/{outer}"
        _draw(axes, part, result.half_length, result.impedance, label, **style)


def _tai(axes: Axes, part: str) -> None:
    _compare(axes, part, "tai", LENGTHS)


def _harrington(axes: Axes, part: str) -> None:
    _compare(axes, part, "harrington", HARRINGTON_LENGTHS)
    for method, label, color, dashes in (
        ("king-middleton", "King–Middleton, second order", GREEN, "--"),
        ("schelkunoff", "Schelkunoff, first order", VERMILION, ":"),
    ):
        h, z = _curve(method, 0.05 * HARRINGTON_LENGTHS)
        _draw(axes, part, h, z, label, color=color, linestyle=dashes)


def _compare(axes: Axes, part: str, current: str, lengths: int) -> None:
    result = sums(COMPROMISE, "s360", current, lengths)
    label = f"Hodge, {current.capitalize()}'s currents, 200/100"
    points = {"color": BLUE, "marker": "o", "linestyle": "", "zorder": 3}
    _draw(axes, part, result.half_length, result.impedance, label, **points)
    _draw(axes, part, *_curve("converged", 0.05 * lengths), "Tai, variational", color=BLACK)


def _grid_error(axes: Axes) -> None:
    limit = impedance(sums(COMPROMISE, "ieee64").half_length)
    series: dict[str, tuple[Callable[[int], int], dict[str, Any]]] = {
        "outer = 50": (lambda inner: 50, {"color": VERMILION, "marker": "^", "linestyle": ":"}),
        "outer = 100": (lambda inner: 100, {"color": BLUE, "marker": "o", "linestyle": "--"}),
        "outer = inner/2": (lambda inner: inner // 2, {"color": BLACK, "marker": "s"}),
    }
    for label, (outer, style) in series.items():
        runs = [sums((inner, outer(inner)), "ieee64") for inner in _INNER_STEPS]
        worst = [100 * errors(run.impedance, limit).max() for run in runs]
        axes.loglog(_INNER_STEPS, worst, label=label, fillstyle="none", **style)
    axes.axhline(5, color=GREEN, linestyle="-.", label="5%, where hodge warns")
    _label_log_axes(axes, {n: str(n) for n in (100, 200, 500, 1000, 2000, 4000)})
    axes.set_xlabel("Inner steps in a half-length, h/dz'")
    axes.set_ylabel("Largest error (% of |Z|)")


def _rounding_error(axes: Axes) -> None:
    styles: dict[str, dict[str, Any]] = {
        "s360": {"color": BLACK, "marker": "o"},
        "s370": {"color": VERMILION, "marker": "x", "linestyle": "--"},
        "ieee32": {"color": BLUE, "marker": "s", "linestyle": ":"},
    }
    steps = [inner for inner, _ in _REFINED_GRIDS]
    for arithmetic, style in styles.items():
        worst = [100 * rounding(grid, arithmetic).max() for grid in _REFINED_GRIDS]
        axes.loglog(steps, worst, label=arithmetic, fillstyle="none", markersize=8, **style)
    _label_log_axes(axes, {inner: f"{inner}/{outer}" for inner, outer in _REFINED_GRIDS})
    axes.set_xlabel("Grid (inner/outer steps in a half-length)")
    axes.set_ylabel("Largest rounding error (% of |Z|)")


def _label_log_axes(axes: Axes, ticks: dict[int, str]) -> None:
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.set_xticks([], minor=True)
    axes.yaxis.set_major_formatter("{x:g}")
