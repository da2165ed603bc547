"""The usual mistakes, each tried by undoing it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..numeric import Complexes, as_complex
from ..settings import CURRENTS, Settings
from .submission import Submission, shares

# A cause must leave most rows this close, and this many times closer than they were.
_FITS, _GAIN = 0.03, 5
_FACTORS = {
    2.0: "the outer integral over both halves, where FACTOR already doubles it",
    0.5: "a monopole, or FACTOR without the 2 of equation 3.20",
    -1.0: "equation 4.1 with one sign lost",
    math.tau: "FACTOR without its division by TOPI",
    376.730313 / (120 * math.pi): "the impedance of free space as 376.73, for the thesis's 120 pi",
}


def likely_causes(results: Submission, settings: Settings, rounding: float) -> tuple[str, ...]:
    """The mistakes that fit, best first. `rounding` is a misfit that needs no explaining."""
    results = results.sample(22)
    references = _references(results, settings)
    before = _misfit(results.z, references)
    if before <= rounding:
        return ()
    tried = sorted(_undone(results, settings, references))
    best = tried[0][0]
    return tuple(
        cause for after, cause in tried if after < min(_FITS, before / _GAIN, 2 * best + rounding)
    )


def _undone(
    results: Submission, settings: Settings, references: list[Complexes]
) -> Iterator[tuple[float, str]]:
    z = results.z

    def against(other: Submission, chosen: Settings = settings) -> float:
        return _misfit(z, _references(other, chosen))

    yield (
        _misfit(z.conj(), references),
        "X has the opposite sign. The thesis takes inductive reactance as positive, for exp(+jwt).",
    )
    yield _misfit(1j * z.conj(), references), "R and X have changed places."
    yield (
        against(results.rescaled(h=0.5)),
        "the lengths are full lengths, tip to tip, where the half-length belongs.",
    )
    yield (
        against(results.rescaled(h=2.0)),
        "each result is for twice its half-length, as if the full length were used for h.",
    )
    yield against(results.rescaled(h=1 / math.tau)), "the lengths are in radians, not wavelengths."
    for scale, mistake in ((2.0, "twice"), (0.5, "half")):
        yield (
            against(results.rescaled(ratio=scale)),
            f"the results fit {mistake} the ratio, which is half-length over radius: "
            "not full length, nor diameter.",
        )
    for current in CURRENTS:
        if current != settings.current:
            yield (
                against(results, replace(settings, current=current)),
                f"another trial current: the results fit {current.capitalize()}'s. "
                f"If that is meant, give --current {current}.",
            )
    if len(z) > 1:
        yield min(_constant_factor(z, reference) for reference in references)


def _constant_factor(z: Complexes, reference: Complexes) -> tuple[float, str]:
    quotients = (z / reference).real
    if not np.isfinite(quotients).any():
        return math.inf, ""
    factor = float(np.median(quotients[np.isfinite(quotients)]))
    known = [f", as from {why}" for f, why in _FACTORS.items() if abs(factor / f - 1) < 1e-4]
    return (
        _misfit(z, [factor * reference]),
        f"a constant factor: the results are {factor:.5g} times the right ones{''.join(known)}.",
    )


def _references(results: Submission, settings: Settings) -> list[Complexes]:
    found = [results.sums(replace(settings, arithmetic=name)) for name in ("ieee64", "s360")]
    return [as_complex(values) for values in (*found, results.integrals(settings.current))]


def _misfit(z: Complexes, references: list[Complexes]) -> float:
    """The error that four rows in five stay within, against the nearest reference."""
    return min(float(np.quantile(shares(z, one), 0.8, method="higher")) for one in references)
