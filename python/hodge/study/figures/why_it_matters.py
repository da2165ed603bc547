"""The README's picture: one instruction changes most of the page, and a finer grid does harm."""

import re
from typing import Any

from ...settings import INNER, LENGTHS
from ..measurements import (
    HALF_WAVE_INDEX,
    SCALED_GRIDS,
    differing_places,
    half_wave_error,
    printed_lines,
)
from ..style import BLACK, BLUE, GREY, VERMILION, Axes, Canvas
from .drawing import Drawing, label_log_axes

# In points. Shown 800 pixels wide, the smaller is 14 pixels.
_HEADING, _TEXT = 14.5, 12
_SIZE = (9.6, 4.7)
_SHEETS = 2  # the page is drawn in this many parts, side by side
_SHEET_GAP = 14  # characters
_UNCHANGED, _CHANGED_LINE = "#999999", "#FBE0CB"
_FEWEST_STEPS = 200  # coarser grids would squeeze the rest of the curve


def _draw(canvas: Canvas) -> None:
    left, right = canvas.subfigures(1, 2, wspace=0.05)
    original, later = printed_lines("s360"), printed_lines("s370")
    changed = sum(a != b for a, b in zip(original, later, strict=True))
    headings = {
        left: f"One changed instruction alters\n{changed} of the {len(original)} printed lines",
        right: "On the System/360, a finer grid\ncan make the answer worse",
    }
    for panel, heading in headings.items():
        panel.suptitle(heading, fontsize=_HEADING, fontweight="bold")
    page, example = left.subplots(2, height_ratios=(3.4, 1))
    _page(page, original, later)
    _example(example, original, later)
    _errors(right.subplots())


def _page(axes: Axes, original: list[str], later: list[str]) -> None:
    """The page in miniature: a bar for each word, with the changed lines and digits in colour."""
    width, lines_each = max(map(len, original)), len(original) // LENGTHS
    bars: dict[str, list[tuple[int, int, int]]] = {_CHANGED_LINE: [], _UNCHANGED: [], VERMILION: []}
    for number, (before, after) in enumerate(zip(original, later, strict=True)):
        sheet, line = divmod(number, len(original) // _SHEETS)
        x = sheet * (width + _SHEET_GAP)
        y = line + line // lines_each  # a blank line parts the lengths
        bars[_UNCHANGED] += [(y, x + m.start(), x + m.end()) for m in re.finditer(r"\S+", after)]
        if before != after:
            bars[_CHANGED_LINE].append((y, x - 2, x + width + 2))
            bars[VERMILION] += [(y, x + n, x + n + 1) for n in differing_places(before, after)]
    for color, thickness in ((_CHANGED_LINE, 3.2), (_UNCHANGED, 1.2), (VERMILION, 3.0)):
        axes.hlines(*zip(*bars[color], strict=True), color=color, linewidth=thickness)
    axes.set_title("The printout, with the changed digits in colour", fontsize=_TEXT)
    axes.margins(0.01)
    axes.invert_yaxis()
    axes.set_axis_off()


def _example(axes: Axes, original: list[str], later: list[str]) -> None:
    """One number of the page, large enough to read."""
    values = [
        re.findall(r"REACTANCE= *(\S+)", "\n".join(lines))[HALF_WAVE_INDEX]
        for lines in (original, later)
    ]
    same = values[0][: differing_places(*values)[0]]
    digits = {"family": "monospace", "fontsize": _HEADING, "va": "baseline"}
    axes.text(0.5, 0.8, "The half-wave dipole's reactance, with:", fontsize=_TEXT, ha="center")
    labels = ("IBM's original HALVE", "IBM's later HALVE")
    for y, label, value in zip((0.42, 0.06), labels, values, strict=True):
        axes.text(0.06, y, label, fontsize=_TEXT)
        axes.text(0.69, y, same, ha="right", **digits)
        axes.text(0.69, y, value.removeprefix(same), color=VERMILION, weight="bold", **digits)
    axes.set_axis_off()


def _errors(axes: Axes) -> None:
    grids = [grid for grid in SCALED_GRIDS if grid[0] >= _FEWEST_STEPS]
    steps = [inner for inner, _ in grids]
    series: dict[str, tuple[str, tuple[int, int], dict[str, Any]]] = {
        "ieee32": ("IEEE single,\nwhich rounds", (-62, -4), {"color": BLUE, "marker": "s"}),
        "s360": ("System/360,\nwhich cuts", (0, 10), {"color": VERMILION, "marker": "o"}),
    }
    for arithmetic, (label, offset, style) in series.items():
        percent = [100 * half_wave_error(grid, arithmetic) for grid in grids]
        axes.loglog(steps, percent, linewidth=2.2, label=arithmetic, **style)
        words = {"ha": "right", "fontsize": _TEXT, "color": style["color"], "weight": "bold"}
        axes.annotate(label, (steps[-1], percent[-1]), offset, textcoords="offset points", **words)
    axes.axvline(INNER, color=GREY, linestyle=":")
    beside_the_line = {"xycoords": ("data", "axes fraction"), "textcoords": "offset points"}
    axes.annotate(
        "Hodge's grid", (INNER, 1), (4, -15), fontsize=_TEXT, color=BLACK, **beside_the_line
    )
    label_log_axes(axes, {n: str(n) for n in (200, 500, 1000, 2000, 5000)})
    axes.yaxis.set_major_formatter("{x:g}%")
    axes.tick_params(labelsize=_TEXT)
    axes.set_xlabel("Integration steps along half of the wire", fontsize=_TEXT)
    axes.set_ylabel("Error in a half-wave dipole's impedance", fontsize=_TEXT)


WHY_IT_MATTERS = Drawing(
    "why-it-matters",
    "",
    "Left: the lines of the page that change with the HALVE instruction. Right: as the grid is "
    "refined, the error falls, and then on the System/360 it grows.",
    _draw,
    _SIZE,
)
