"""Lengths, wire sizes, frequencies and resistances as people write them."""

import math
import re
import sys
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..errors import InputError
from ..numeric import Floats
from ..settings import MOST_LENGTHS, count
from .numbers import positive


def _by_name(sizes: dict[float, str]) -> dict[str, float]:
    return {name: size for size, names in sizes.items() for name in names.split()}


_METRIC = _by_name(
    {
        1e3: "km",
        1.0: "m meter meters metre metres",
        1e-2: "cm centimeter centimeters centimetre centimetres",
        1e-3: "mm millimeter millimeters millimetre millimetres",
        1e-6: "um µm μm",
    }
)
_IMPERIAL = _by_name(
    {
        0.9144: "yd yard yards",
        0.3048: "ft foot feet ' ′ ’",
        0.0254: "in inch inches \" ″ ” ''",
        0.0000254: "mil mils thou",
    }
)
METRES = _METRIC | _IMPERIAL
FARADS = {"pf": 1e-12, "nf": 1e-9, "uf": 1e-6}
HENRIES = {"nh": 1e-9, "uh": 1e-6}
# Case is ignored: nobody feeds a dipole in millihertz.
_HERTZ = {"hz": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9, "kc": 1e3, "mc": 1e6}
# A sweep's steps gather rounding errors of up to 1e-16 each, and a deck has up to 10,000 steps.
_SAME_FREQUENCY = 1e-12

_TERM = re.compile(
    r"""(?: (?P<whole> [0-9]+ ) (?:\s+|-) (?=[0-9]+/) )?            # the 1 of 1 1/2 or 1-1/2
        (?P<amount> [-+]? \.? [0-9] [0-9.,]* (?:[ed][-+]?[0-9]+)? )
        (?: / (?P<denominator> [1-9][0-9]{0,3} ) )?
        \s* (?P<unit> [^\s0-9.,+/-]* )
        (?: \.(?![0-9]) )?                                          # ft.
        (?: (?<=['′’t]) -(?=[0-9]) | \s* )                          # 32'-9" and 32ft-9in""",
    re.VERBOSE,
)
_GAUGE = re.compile(
    r"""(?P<before> (?: (?:awg|gauge|no\.?|\#) [\s-]* )* )
        (?: (?P<noughts> 0{1,4} ) | (?P<aught> [1-4] )/0 | (?P<size> [1-9] | [1-5][0-9] ) )
        (?P<after> [\s-]* (?:awg|gauge|gage|ga\.?) )?""",
    re.VERBOSE,
)
_CROSS_SECTION = re.compile(r"(?P<area>[0-9.,]+)\s*(?:mm\^?2|mm²|sq\.? ?mm)")
# A frequency ends at its unit, and a sweep at its number of points.
_BETWEEN_FREQUENCIES = re.compile(
    r"(?P<end> [a-z](?<![0-9.][ed]) | :[^:]*:[0-9]+ ) [\s,;]+ (?=[-+.0-9])",
    re.IGNORECASE | re.VERBOSE,
)


def ohms(name: str, text: str) -> float:
    """A resistance, with its unit or without."""
    return positive(name, re.sub(r"(?i)\s*(ohms?|Ω)$", "", text))


def metres(name: str, text: str) -> float:
    """One length. Its parts add up if each is in a smaller unit, as in 32ft 9in."""
    terms = _terms(name, text, METRES, "m, cm, mm, ft or in")
    for (_, larger), (size, smaller) in pairwise(terms):
        imperial = larger in _IMPERIAL and smaller in _IMPERIAL
        metric = larger in _METRIC and smaller in _METRIC and size < METRES[larger]
        if METRES[smaller] >= METRES[larger] or not (imperial or metric):
            raise InputError(
                f"{name}: {text!r} is more than one length; give one, such as 10m or 32ft 9in"
            )
    return sum(size for size, _ in terms)


def wire_diameter(text: str) -> float:
    """In metres, from a length, a size in the American wire gauge, or a cross-section in mm2."""
    return _diameter_of_size("--diameter", text) or metres("--diameter", text)


def wire_radius(text: str) -> float:
    """In metres. A gauge or a cross-section names the same wire as it does for a diameter."""
    diameter = _diameter_of_size("--radius", text)
    return diameter / 2 if diameter else metres("--radius", text)


def _diameter_of_size(name: str, text: str) -> float | None:
    lower = text.strip().lower()
    if section := _CROSS_SECTION.fullmatch(lower):
        return 2e-3 * math.sqrt(positive(name, section["area"]) / math.pi)
    gauge = _GAUGE.fullmatch(lower)
    if gauge and (gauge["before"] or gauge["after"] or gauge["aught"]):
        # 0 is followed by 00, or 2/0, which counts as -1.
        size = int(gauge["size"] or 1 - int(gauge["aught"] or len(gauge["noughts"])))
        # By definition, 36 is 0.005 in and 4/0 is 92 times that, in 39 equal ratios.
        return float(0.127e-3 * 92 ** ((36 - size) / 39))
    if re.search("[as]wg|#|gauge", lower):
        raise InputError(
            f"{name}: {text!r} is not one size in the American wire gauge, from 4/0 to 59; "
            "give one such as 12awg, or a length"
        )
    return None


def round_to_typed(value: float) -> float:
    """Rounded to the 15 digits that a double holds, so that 14.3 MHz is 14,300,000 Hz exactly."""
    return float(f"{value:.{sys.float_info.dig}g}")


def each_once(hertz: Floats) -> Floats:
    """The frequencies as typed and in their order, without those that repeat an earlier one."""
    order = np.argsort(hertz)
    rising = hertz[order]
    starts = np.flatnonzero(np.diff(rising, prepend=0) > _SAME_FREQUENCY * rising)
    firsts = np.sort(np.minimum.reduceat(order, starts))
    return np.array([round_to_typed(one) for one in hertz[firsts].tolist()], np.float64)


def frequencies(words: str | Sequence[str]) -> Floats:
    """In hertz and in the order given, each once: frequencies, and sweeps START:STOP:POINTS."""
    text = words if isinstance(words, str) else " ".join(words)
    text = ":".join(part.strip() for part in text.strip(" ,;").split(":"))
    items = _BETWEEN_FREQUENCIES.sub("\\g<end>\n", text).split("\n")
    found = []
    for item in items:
        found.append(_sweep(item) if ":" in item else np.array([_hertz(item)]))
        count("the number of frequencies", sum(map(len, found)), MOST_LENGTHS)
    return each_once(np.concatenate(found))


def _sweep(text: str) -> Floats:
    parts = text.split(":")
    if len(parts) != 3 or not re.fullmatch("[0-9]{1,18}", parts[2]):
        raise InputError(
            f"--frequency {text!r}: a sweep is START:STOP:POINTS, such as 13.5MHz:15MHz:31"
        )
    low, high = sorted(map(_hertz, parts[:2]))
    points = count("the sweep's number of points", int(parts[2]), MOST_LENGTHS)
    if (points == 1) != (low == high):
        raise InputError(f"--frequency {text!r}: a sweep needs two different ends and two points")
    return np.linspace(low, high, points)


def _hertz(text: str) -> float:
    terms = _terms("--frequency", text, _HERTZ, "Hz, kHz, MHz or GHz")
    if len(terms) > 1:
        raise InputError(f"--frequency: cannot read {text!r}; put a blank between frequencies")
    return round_to_typed(terms[0][0])


def _terms(name: str, text: str, units: dict[str, float], usual: str) -> list[tuple[float, str]]:
    """Each number and unit in the text, as its size in SI units and the unit's name."""
    rest = re.sub("[¼-¾⅐-⅞]", _spelt_fraction, text).strip().lower()
    terms: list[tuple[float, str]] = []
    while rest or not terms:
        term = _TERM.match(rest)
        if not term:
            raise InputError(f"{name}: cannot read {text!r}; give a number and a unit: {usual}")
        unit = term["unit"]
        if unit not in units:
            problem = f"has the unknown unit {unit!r}" if unit else "needs a unit"
            raise InputError(f"{name}: {text!r} {problem}; use {usual}")
        part = positive(name, term["amount"]) / int(term["denominator"] or 1)
        size = (float(term["whole"] or 0) + part) * units[unit]
        if term["whole"] and part >= 1:
            raise InputError(f"{name}: cannot read {text!r}; write a fraction like 1 1/2in")
        if not 0 < size < math.inf:
            raise InputError(f"{name}: {text!r} is out of range")
        terms.append((size, unit))
        rest = rest[term.end() :]
    return terms


def _spelt_fraction(sign: re.Match[str]) -> str:
    return " " + unicodedata.normalize("NFKD", sign[0]).replace("\N{FRACTION SLASH}", "/")
