"""The stationary property as a picture: different trial currents, and nearly one impedance."""

from typing import Any

import numpy as np

from ...methods import impedance
from ...settings import RATIO
from ...theory.currents import trial_currents
from ..style import BLACK, BLUE, GREEN, GREY, VERMILION, Canvas
from .drawing import Drawing

_HALF_LENGTH = 0.25
# Each is the second current of a pair whose first is sin x.
_SECOND_CURRENTS: dict[str, dict[str, Any]] = {
    "x*cos(x)": {"color": BLACK},
    "s": {"color": BLUE, "linestyle": "--"},
    "1 - cos(x)": {"color": VERMILION, "linestyle": "-."},
    "h*h - z*z": {"color": GREEN, "linestyle": ":", "linewidth": 2.2},
}
_TITLE = "Quite different trial currents, and nearly the same impedance"
_NOTE = f"Each paired with sin x; converged, for h/a = {RATIO}"


def _draw(canvas: Canvas) -> None:
    shapes, ohms = canvas.subplots(1, 2)
    z, h = np.linspace(-_HALF_LENGTH, _HALF_LENGTH, 201), np.linspace(0.15, 0.35, 41)
    for text, style in _SECOND_CURRENTS.items():
        pair = f"sin(x), {text}"
        values = trial_currents(pair)[1].values(abs(z), _HALF_LENGTH)
        half_wave, found = impedance(_HALF_LENGTH, current=pair), impedance(h, current=pair)
        label = f"{text}:  {half_wave.real:.1f} + j{half_wave.imag:.1f} ohms"
        shapes.plot(z, values / abs(values).max(), label=label, **style)
        ohms.plot(h, found.real, h, found.imag, **style)
    for part, symbol in ((np.real, "R"), (np.imag, "X")):
        ohms.annotate(symbol, (h[4], part(found[4])), (-4, 8), textcoords="offset points")
    ohms.axvline(_HALF_LENGTH, color=GREY, linewidth=0.8)
    shapes.set_title(f"The second trial current, at h = {_HALF_LENGTH}", fontsize=10)
    shapes.set(xlabel="Distance from the feed z (wavelengths)", ylabel="Share of its peak")
    ohms.set_title(_NOTE, fontsize=10)
    ohms.set(xlabel="Half-length h (wavelengths)", ylabel="Impedance (ohms)")
    ohms.set_xticks(h[::10])
    canvas.legend(loc="outside lower center", ncols=2, title=f"Impedance at h = {_HALF_LENGTH}")


STATIONARY = Drawing("stationary", _TITLE, f"{_TITLE}. {_NOTE}.", _draw, (9.6, 5.2))
