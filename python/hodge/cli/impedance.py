"""hodge impedance"""

import math
from argparse import Namespace
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np

from ..antennas import dipole
from ..errors import InputError
from ..methods import WITH_CURRENTS, impedance
from ..numeric import Complexes, Floats
from ..settings import CURRENTS, RATIO, Settings
from ..theory.currents import describe
from . import output, values
from .arguments import SETTINGS, given

_ANTENNA = ("length", "radius", "diameter", "frequency", "z0")


def execute(options: Namespace) -> int:
    """Print the impedance at half-lengths in wavelengths, or of a real antenna."""
    if given(options, *_ANTENNA) or options.format == "touchstone":
        _real_antenna(options)
    else:
        _in_wavelengths(options)
    return 0


def _in_wavelengths(options: Namespace) -> None:
    if not options.half_length:
        raise InputError(
            "give half-lengths in wavelengths, such as 0.25; or --length, --radius and --frequency"
        )
    h = np.array([values.positive("the half-length", text) for text in options.half_length])
    ratio = RATIO if options.ratio is None else values.positive("--ratio", options.ratio)
    if options.omega is not None:
        ratio = math.exp(min(values.positive("--omega", options.omega), 1000) / 2) / 2
    z = _some_value(_model(options, ratio)(h))
    columns = output.impedance_columns(h, np.full_like(h, ratio), z)
    output.write(options.format, _settings(options), columns)


def _real_antenna(options: Namespace) -> None:
    length, radius, frequency = _dimensions(options)
    z0 = 50.0 if options.z0 is None else values.ohms("--z0", options.z0)
    h, ratio = dipole.half_length(length, frequency), length / 2 / radius
    model = _model(options, ratio)
    z = _some_value(model(h))
    title = f"Dipole {length:.6g} m long, of radius {radius * 1e3:.6g} mm; method {options.method}"
    if options.format == "touchstone":
        output.write_touchstone(title, frequency, dipole.reflection(z, z0), z0)
        return
    columns: output.Columns = {"frequency": frequency.tolist()}
    columns |= output.impedance_columns(h, np.full_like(h, ratio), z)
    columns["swr"] = dipole.swr(z, z0).tolist()
    swept = len(h) > 1 and any(":" in word for word in options.frequency)
    searched = swept and options.format != "csv"
    crossed = dipole.resonances(length, frequency, model) if searched else []
    settings = _settings(options) | {"z0": z0}
    if options.format == "table":
        print(f"{title}; SWR for {z0:g} ohm")
    extra = {"length": length, "radius": radius, "resonances": [asdict(r) for r in crossed]}
    output.write(options.format, settings, columns, **extra)
    if options.format == "table" and searched:
        lines = [
            f"{r.kind.capitalize()} at {r.frequency / 1e6:.6g} MHz: R = {r.resistance:.1f} ohm"
            for r in crossed
        ]
        output.write_lines(lines or ["X does not pass through zero in this sweep."])


def _dimensions(options: Namespace) -> tuple[float, float, Floats]:
    if options.half_length or given(options, "ratio", "omega"):
        raise InputError(
            "--length, --radius, --frequency, --z0 and Touchstone describe a real antenna, "
            "and cannot go with H, --ratio or --omega; give one or the other"
        )
    needed = {
        "--length": options.length,
        "--radius (or --diameter)": options.radius or options.diameter,
        "--frequency": options.frequency,
    }
    if not all(needed.values()):
        missing = " and ".join(name for name, words in needed.items() if not words)
        raise InputError(f"a real antenna needs {missing}")
    length, wire, frequency = (" ".join(words) for words in needed.values())
    radius = values.wire_radius(wire) if options.radius else values.wire_diameter(wire) / 2
    return values.metres("--length", length), radius, values.frequencies(frequency)


def _model(options: Namespace, ratio: float) -> dipole.Model:
    return partial(impedance, ratio=ratio, method=options.method, **given(options, *SETTINGS))


def _some_value(z: Complexes) -> Complexes:
    if np.isnan(z).all():
        raise InputError("the method has no value for this dipole")
    return z


def _settings(options: Namespace) -> dict[str, Any]:
    settings = {"method": options.method}
    if options.method == "trapezoid":
        settings |= asdict(Settings(**given(options, *SETTINGS)))
    if options.method in WITH_CURRENTS:
        settings["current"] = describe(options.current or CURRENTS[0])
    return settings
