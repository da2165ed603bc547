"""The current on one dipole, and the mutual impedance of two, each beside the textbook's."""

import math
import warnings
from collections.abc import Sequence

import numpy as np

from ..antennas.parallel import pair_matrices
from ..errors import AccuracyWarning
from ..numeric import Complexes, Floats
from ..settings import Currents
from ..theory import currents
from ..theory.converged import STRAIGHT
from ..theory.distribution import Distribution
from .style import BLUE, GREY, VERMILION, Canvas, render, shortened

_POINTS_PER_WAVELENGTH = 60
_LEAST_POINTS, _MOST_POINTS = 80, 600
_CURRENT_POINTS = 2001  # odd, so that one is at the feed
_USUAL_SPACINGS = (0.05, 1.0)  # wavelengths: a curve covers at least these
_LEAST_RADII = 4  # the spacing at which a curve may start, if no spacing given is less
_FAINT_SINE = 0.01  # at the feed; then the sine gives no useful impedance


def draw_current(solved: Distribution, form: str) -> bytes:
    """Magnitude and phase from tip to tip. The sine is scaled to the same peak."""
    h = solved.h
    # Crowded toward the tips, where the current may rise as a root; the tips have no phase.
    count = _CURRENT_POINTS
    z = h * np.sin(np.linspace(-np.pi / 2, np.pi / 2, count + 2)[1:-1])
    amperes, sine = solved.at(z), np.sin(math.tau * (h - abs(z)))
    # The phase is followed outward from the feed.
    outward = np.degrees(np.unwrap(np.angle(amperes[count // 2 :])))
    phase = np.concatenate([outward[:0:-1], outward])
    sine_phase = _sine_phase(np.ceil(2 * (h - abs(z))), phase, abs(amperes))
    curves = (
        (1e3 * abs(amperes), 1e3 * abs(amperes).max() * abs(sine) / abs(sine).max(), "|I| (mA)"),
        (phase, sine_phase, "Phase (degrees)"),
    )

    def draw(canvas: Canvas) -> None:
        for axes, (ours, textbook, label) in zip(
            canvas.subplots(2, sharex=True), curves, strict=True
        ):
            axes.plot(z, ours, color=BLUE, label=_label(solved.current))
            axes.plot(z, textbook, color=GREY, linestyle="--", label="A sine of the same peak")
            axes.set_ylabel(label)
        axes.set_xlabel("Distance from the feed, z (wavelengths)")
        canvas.axes[0].set_ylim(bottom=0)
        canvas.legend(handles=list(axes.lines), loc="outside lower center", ncols=2, fontsize=9.5)

    return render(f"The current for 1 V: h = {h:g}, h/a = {solved.ratio:g}", draw, form)


def _sine_phase(lobes: Floats, phase: Floats, magnitude: Floats) -> Floats:
    """The current's at its peak, turned by 180 degrees from each half-wave lobe to the next."""
    peak = magnitude.argmax()
    found = phase[peak] + 180 * (lobes - lobes[peak])
    for lobe in np.unique(lobes):  # drawn within half a turn of the current's
        inside = lobes == lobe
        found[inside] += 360 * np.round(np.median((phase - found)[inside]) / 360)
    return np.asarray(found)


def draw_mutual(
    h: Sequence[float],
    ratio: float,
    angle: float,
    current: Currents,
    spacing: Floats,
    z12: Complexes,
    form: str,
) -> bytes:
    """Z12 against the spacing, with a mark at each spacing that was asked for."""
    # The arms of two Vs are nearer than their apexes.
    nearest = _LEAST_RADII * max(h) / ratio / math.sin(math.radians(angle / 2))
    start = min(spacing.min(), max(_USUAL_SPACINGS[0], nearest))
    end = max(spacing.max(), _USUAL_SPACINGS[1])
    count = _LEAST_POINTS + round(_POINTS_PER_WAVELENGTH * (end - start))
    d = np.linspace(start, end, min(count, _MOST_POINTS))
    sets: dict[str, tuple[Currents, str]] = {_label(current): (current, "-")}
    if current != "sine" and currents.feed_share("sine", np.array(h)).min() > _FAINT_SINE:
        sets["Classical: the sine alone"] = ("sine", "--")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AccuracyWarning)  # the spacings asked for have given these
        curves = [pair_matrices(h, ratio, d, one, angle)[:, 0, 1] for one, _ in sets.values()]

    def draw(canvas: Canvas) -> None:
        axes = canvas.subplots()
        for (label, (_, dashes)), curve in zip(sets.items(), curves, strict=True):
            axes.plot(d, curve.real, color=BLUE, linestyle=dashes, label=f"R12. {label}")
            axes.plot(d, curve.imag, color=VERMILION, linestyle=dashes, label=f"X12. {label}")
        axes.plot(spacing, z12.real, "o", color=BLUE)
        axes.plot(spacing, z12.imag, "s", color=VERMILION)
        axes.set(xlabel="Spacing d (wavelengths)", ylabel="Mutual impedance (ohms)", xlim=(0, None))
        if len(sets) == 1 and current != "sine":
            axes.set_title("No classical curve: the sine vanishes at the feed.", fontsize=9.5)
        canvas.legend(loc="outside lower center", ncols=2, fontsize=9.5)

    lengths = " and ".join(f"{one:g}" for one in dict.fromkeys(h))
    shapes = "dipoles" if angle == STRAIGHT else f"Vs of {angle:g}°"
    return render(f"Two parallel {shapes}: h = {lengths}, h/a = {ratio:g}", draw, form)


def _label(current: Currents) -> str:
    """A backslash keeps a dollar sign from starting mathematics."""
    return f"Currents: {shortened(currents.describe(current), 36)}".replace("$", r"\$")
