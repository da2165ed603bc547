"""Two figures of our own: the grid's error and the arithmetic's, each against the grid."""

from collections.abc import Callable
from typing import Any

from ...methods import impedance
from ...numeric import errors
from ..measurements import COMPROMISE, rounding, sums
from ..style import BLACK, BLUE, GREEN, VERMILION, Axes
from .drawing import label_log_axes, one_panel

_INNER_STEPS = (100, 200, 300, 400, 500, 700, 1000, 2000, 4000)
_REFINED_GRIDS = ((200, 100), (500, 100), (1000, 100), (2000, 200), (4000, 200))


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
    label_log_axes(axes, {n: str(n) for n in (100, 200, 500, 1000, 2000, 4000)})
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
    label_log_axes(axes, {inner: f"{inner}/{outer}" for inner, outer in _REFINED_GRIDS})
    axes.set_xlabel("Grid (inner/outer steps in a half-length)")
    axes.set_ylabel("Largest rounding error (% of |Z|)")


GRID_ERROR = one_panel(
    "error-against-grid",
    "The error of the sums against the grid",
    "Not in the thesis. Tai's currents in ieee64 against the converged integrals; 22 lengths.",
    _grid_error,
)
ROUNDING_ERROR = one_panel(
    "rounding-against-grid",
    "Each arithmetic's rounding error against the grid",
    "Not in the thesis. The job against the same job in ieee64, at the worst of 22 lengths.",
    _rounding_error,
)
