"""Lengths, wire sizes, frequencies and resistances as people write them."""

import math
import re

import numpy as np

from ..errors import InputError
from ..numeric import Floats
from ..settings import MOST_LENGTHS, count
from .numbers import positive

_METRES = {
    name: size
    for size, names in {
        1e3: "km",
        1.0: "m meter meters metre metres",
        1e-2: "cm",
        1e-3: "mm",
        1e-6: "um µm μm",
        0.9144: "yd yard yards",
        0.3048: "ft foot feet ' ′ ’",
        0.0254: 'in inch inches " ″ ”',
        0.0000254: "mil mils",
    }.items()
    for name in names.split()
}
# Case is ignored: nobody feeds a dipole in millihertz.
_HERTZ = {"hz": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9, "kc": 1e3, "mc": 1e6}
_TERM = r"\s*([-+]?[0-9.,]+(?:e[-+]?[0-9]+)?)(?:/([1-9][0-9]{0,3}))?\s*([^\s0-9.,+/-]*)"


def ohms(name: str, text: str) -> float:
    return positive(name, re.sub(r"(?i)\s*(ohms?|Ω)$", "", text))


def metres(name: str, text: str) -> float:
    return _quantity(name, text, _METRES, "m, cm, mm, ft or in")


def wire_diameter(text: str) -> float:
    """A length, or a size in the American wire gauge."""
    gauge = re.fullmatch(
        r"\s*(?:([0-9]|[1-4][0-9])\s*awg|awg\s*([0-9]|[1-4][0-9]))\s*", text.lower()
    )
    if gauge:
        return float(0.127e-3 * 92 ** ((36 - int(gauge[1] or gauge[2])) / 39))
    return metres("--diameter", text)


def frequencies(text: str) -> Floats:
    """One frequency, or the sweep START:STOP:POINTS, in hertz."""
    parts = text.split(":")
    if len(parts) != 1 and not (len(parts) == 3 and re.fullmatch(r"\s*[0-9]{1,18}\s*", parts[2])):
        raise InputError(
            f"--frequency {text!r}: a sweep is START:STOP:POINTS, such as 13.5MHz:15MHz:31"
        )
    ends = [_quantity("--frequency", part, _HERTZ, "Hz, kHz, MHz or GHz") for part in parts[:2]]
    if len(parts) == 1:
        return np.array(ends)
    points = count("the sweep's number of points", int(parts[2]), MOST_LENGTHS)
    if (points == 1) != (ends[0] == ends[1]):
        raise InputError(f"--frequency {text!r}: a sweep needs two different ends and two points")
    return np.linspace(min(ends), max(ends), points)


def _quantity(name: str, text: str, units: dict[str, float], usual: str) -> float:
    """Terms add up, as in 32ft 9in."""
    total, position, lower = 0.0, 0, text.strip().lower()
    while position < len(lower) or not position:
        term = re.compile(_TERM).match(lower, position)
        if not term:
            raise InputError(f"{name}: cannot read {text!r}; give a number and a unit: {usual}")
        amount, denominator, unit = term.groups()
        if unit not in units:
            problem = f"has the unknown unit {unit!r}" if unit else "needs a unit"
            raise InputError(f"{name}: {text!r} {problem}; use {usual}")
        total += positive(name, amount) / int(denominator or 1) * units[unit]
        position = term.end()
    if not 0 < total < math.inf:
        raise InputError(f"{name}: {text!r} is out of range")
    return total
