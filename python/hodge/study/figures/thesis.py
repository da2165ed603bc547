"""Reconstructions of the thesis's figures 6.1 to 6.6."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...numeric import Complexes, Floats
from ...settings import LENGTHS, RATIO
from ..measurements import COMPROMISE, FINEST, HARRINGTON_LENGTHS, impedance_curve, sums
from ..style import BLACK, BLUE, GREEN, VERMILION, Axes
from .drawing import Drawing, one_panel

_PARTS = {"resistance": ("R", np.real), "reactance": ("X", np.imag)}


def reconstructions() -> Iterator[Drawing]:
    """The six, in order: resistance and then reactance for each of three subjects."""
    subjects = (
        ("the effect of the increments on", "Grids 100/100 and 200/100 are", _increments),
        ("Tai's currents,", "Grid 200/100 is", _tai),
        ("Harrington's currents,", "Grid 200/100 is", _harrington),
    )
    for pair, (subject, inferred, plot) in enumerate(subjects):
        for number, part in enumerate(_PARTS, 2 * pair + 1):
            yield one_panel(
                f"figure-6.{number}",
                f"Figure 6.{number}, a reconstruction: {subject} {part}",
                f"h/a = {RATIO}. Hodge's points are in s360. {inferred} inferred.",
                partial(plot, part=part),
            )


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
        h, z = impedance_curve(method, 0.05 * HARRINGTON_LENGTHS)
        _draw(axes, part, h, z, label, color=color, linestyle=dashes)


def _compare(axes: Axes, part: str, current: str, lengths: int) -> None:
    result = sums(COMPROMISE, "s360", current, lengths)
    label = f"Hodge, {current.capitalize()}'s currents, 200/100"
    points = {"color": BLUE, "marker": "o", "linestyle": "", "zorder": 3}
    _draw(axes, part, result.half_length, result.impedance, label, **points)
    _draw(
        axes, part, *impedance_curve("converged", 0.05 * lengths), "Tai, variational", color=BLACK
    )
