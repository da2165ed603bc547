"""Scene 4: the trapezoids under the kernel's peak, and the error against the number of steps."""

import math
from typing import Any

from ...settings import INNER, OUTER, RATIO
from ..measurements import HALF_WAVE, HALF_WAVE_INDEX, SCALED_GRIDS, half_wave_error, job_trace
from .notation import for_drawing, percent

_COMPARED = ("s360", "ieee32")
_RADII_SHOWN = 3  # on each side of the peak


def facts() -> dict[str, Any]:
    """For each grid, the kernel's samples near its peak and the error in the impedance."""
    best = min(SCALED_GRIDS, key=lambda grid: half_wave_error(grid, "s360"))
    finest = SCALED_GRIDS[-1]
    return {
        "half_length": HALF_WAVE,
        "first_shown": SCALED_GRIDS.index((INNER, OUTER)),
        "steps_to_an_outer": INNER // OUTER,
        "hodges_steps": INNER,
        "best": {"steps": best[0], "error": half_wave_error(best, "s360")},
        "finest": {"steps": finest[0], "error": half_wave_error(finest, "s360")},
        "picture": {"radii": _RADII_SHOWN, "grids": [_grid(grid) for grid in SCALED_GRIDS]},
    }


def _grid(grid: tuple[int, int]) -> dict[str, Any]:
    inner = grid[0]
    step = RATIO / inner  # in radii
    kernel = job_trace(HALF_WAVE_INDEX, "ieee64", grid)["CF"]
    errors = {name: half_wave_error(grid, name) for name in _COMPARED}
    return {
        "steps": inner,
        "step": step,
        "kernel": for_drawing(kernel[: math.ceil(_RADII_SHOWN / step) + 1] / kernel[0]),
        "percent": {name: 100 * error for name, error in errors.items()},
        "labels": {name: percent(error) for name, error in errors.items()},
    }
