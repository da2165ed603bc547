"""Whether a deck's wires are parallel and side by side, and their layout if they are."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...numeric import Floats
from ..layout import Layout
from ..limits import outside_the_model
from .geometry import Wire

# Decks round their coordinates, so these much count as none.
MOST_TILT = 1.4e-3  # radians
MOST_STAGGER = 0.002  # of the longest wire
_TINY = 0.1  # of the longest wire


def bare_ends(wires: Sequence[Wire], on_lines: set[int]) -> list[int]:
    """The tiny, distant wires of one segment that are there only to end a line.

    NEC needs a segment at each end of a line, so that is how a deck writes a stub.
    """
    longest = max(wire.length for wire in wires)
    tiny = [i for i in on_lines if wires[i].segments == 1 and wires[i].length <= _TINY * longest]
    others = np.array([wire.centre for i, wire in enumerate(wires) if i not in tiny])
    return sorted(
        i for i in tiny if np.linalg.norm(others - wires[i].centre, axis=1).min() > longest / 2
    )


def align(wires: Sequence[Wire]) -> tuple[Layout, list[int]]:
    """The layout, and for each wire 1 if it runs along the layout's z, or -1 if against."""
    spans, names = np.array([wire.span for wire in wires]), tuple(wire.name for wire in wires)
    lengths = np.linalg.norm(spans, axis=1)
    directions = spans / lengths[:, None]
    tilts = np.arccos(np.minimum(abs(directions @ directions.T), 1))
    usual, odd = _usual_and_odd(tilts <= MOST_TILT)
    if odd is not None:
        raise outside_the_model(
            f"{names[odd]} is not parallel to {names[usual]}: they are "
            f"{math.degrees(tilts[usual, odd]):.3g} degrees apart"
        )
    # The sum of the spans averages the rounding out.
    axes = _axes_along(np.sign(directions @ directions[usual]) @ spans)
    centres = np.array([wire.centre for wire in wires]) @ axes.T
    radii = np.array([wire.radius for wire in wires])
    layout = Layout(
        lengths / 2,
        radii,
        centres[:, :2],
        0 * radii,
        np.tile([0.0, 0.0, 1.0], (len(radii), 1)),
        names,
        axes,
    )
    _check_side_by_side(layout, centres[:, 2])
    return layout, np.sign(directions @ axes[2]).astype(int).tolist()


def _check_side_by_side(layout: Layout, heights: Floats) -> None:
    names, slack = layout.names, MOST_STAGGER * 2 * layout.h.max()
    offsets = abs(heights[:, None] - heights)
    meeting = offsets <= layout.h[:, None] + layout.h + slack
    for first, second in np.argwhere((layout.clearances <= 1) & meeting)[:1]:
        raise outside_the_model(f"{names[first]} and {names[second]} are joined, or touch")
    usual, odd = _usual_and_odd(offsets <= slack)
    if odd is not None:
        raise outside_the_model(
            f"{names[odd]} is staggered: its centre lies {offsets[usual, odd]:.3g} m along the "
            f"wires from that of {names[usual]}"
        )


def _usual_and_odd(agree: NDArray[np.bool_]) -> tuple[int, int | None]:
    """The wire that agrees with most others, and the first that does not agree with it."""
    usual = int(agree.sum(axis=1).argmax())
    return usual, None if agree[usual].all() else int(agree[usual].argmin())


def _axes_along(direction: Floats) -> Floats:
    """Axes with this z, whose x is as near to one of the deck's as may be."""
    z = direction / np.linalg.norm(direction) * np.sign(direction[abs(direction).argmax()])
    nearest = np.eye(3)[abs(z).round(6).argmin()]
    x = nearest - (nearest @ z) * z
    x /= np.linalg.norm(x)
    return np.array([x, np.cross(z, x), z])
