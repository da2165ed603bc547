"""The warning for sums that are far from the integrals: the cause, and a remedy that works."""

import math
from dataclasses import replace

import numpy as np

from .. import engines
from ..errors import AccuracyWarning, as_typed, on_command_line, warn
from ..numeric import Complexes, Floats, errors
from ..settings import Settings
from ..theory import converged, validity

TOLERANCE = 0.05
# The rough integrals are within 1.5%, so only sums past 1.05/1.015 - 1 need the exact ones.
_SUSPECT = 0.034
# A remedy is tried on three lengths, so it must pass with room to spare for the others.
_CURED = 0.03
_LARGEST_TRIAL = 2 * 10**7  # inner x outer


def warn_if_far(cards: Floats, impedance: Complexes, settings: Settings) -> None:
    """Warn if any card's impedance is more than 5% from the converged value, or is unchecked."""
    h, ratio = cards[:, 1], cards[:, 2]
    validity.warn_if_thick(ratio)
    usable = ~validity.warn_if_unfed(h, settings.current)
    known = converged.in_range(h, ratio)
    if not known.all():
        warn(
            f"{np.count_nonzero(~known)} of {len(h)} results are unchecked and may be nonsense: "
            f"{converged.RANGE}",
            AccuracyWarning,
        )
    rows = np.flatnonzero(usable & known)
    rough = converged.impedance(h[rows], ratio[rows], settings.current, rough=True)
    rows = rows[errors(impedance[rows], rough) > _SUSPECT]
    if not rows.size:
        return
    exact = converged.impedance(h[rows], ratio[rows], settings.current)
    error = errors(impedance[rows], exact)
    if error.max() > TOLERANCE:
        tried = [int(error.argmax()), 0, -1]
        worst = rows[tried[0]]
        size = f"{error.max():.1%}" if error.max() < 10 else f"{error.max():.3g} times its size"
        warn(
            f"{np.count_nonzero(error > TOLERANCE)} of {len(h)} results are more than 5% from the "
            f"converged value, the worst by {size} at half-length {h[worst]:.6g}. "
            + _cause_and_remedy(cards[rows[tried]], exact[tried], settings),
            AccuracyWarning,
        )


def _cause_and_remedy(cards: Floats, exact: Complexes, settings: Settings) -> str:
    """The first card is the worst."""

    def errors_in(trial: Settings) -> Floats:
        return errors(engines.impedance_of(engines.outcomes_or_nan(cards, trial)), exact)

    topi, h, ratio = cards[0]
    command = "hodge impedance" if on_command_line.get() else "hodge.impedance"
    converged = f"the converged method ({command})"
    if abs(topi / math.tau - 1) > 1e-3:
        return f"The card's TOPI is {topi:.7g}, not 2 pi: use 6.283185."
    double = replace(settings, arithmetic="ieee64")
    if settings != double and errors_in(double)[0] < _CURED:
        return (
            f"The cause is rounding in {settings.arithmetic}: "
            f"use {as_typed(arithmetic='ieee64')}, or {converged}."
        )
    cause = (
        f"The grid {settings.inner}/{settings.outer} is too coarse for this wire: its steps are "
        f"{ratio / settings.inner:.3g} and {ratio / settings.outer:.3g} radii, and the kernel "
        "peaks within one radius."
    )
    # Outer steps of at most a radius and a twentieth of a wavelength, as a round number.
    first = 50 * math.ceil(max(ratio, 20 * h) / 50)
    for outer in (first, 2 * first):
        if not settings.points < 5 * outer**2 <= _LARGEST_TRIAL:
            continue
        for trial in dict.fromkeys((settings, double)):
            if (errors_in(replace(trial, inner=5 * outer, outer=outer)) < _CURED).all():
                also = {} if trial == settings else {"arithmetic": "ieee64"}
                remedy = as_typed(inner=5 * outer, outer=outer, **also)
                return f"{cause} Use {remedy}, or {converged}."
    return f"{cause} Use {converged}."
