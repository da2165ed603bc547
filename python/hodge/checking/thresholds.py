"""How far a sound rewrite can be from a reference. Each is measured on the rows in hand."""

from dataclasses import replace

import numpy as np

from ..numeric import Floats, as_complex
from ..settings import RATIO, Settings
from .submission import Submission, shares

# Rounding is sampled at lengths this close by: the same sums, but other bits.
_NUDGES = 1 + 3e-5 * np.arange(8)
# Other sines and another order of operations stay within a few times our own rounding.
_MARGIN = 16
# After 22 additions the System/360's H1 is 1.2e-6 of itself short of 1.1.
_DRIFT = 2e-6
# The coarsest grids that the thesis accepts, the margin on their error, and the most allowed.
_SOUND_GRIDS, _GRID_MARGIN, _NONSENSE = ((200, 100), (500, 50)), 2, 0.05


def single_rounding(results: Submission, settings: Settings) -> Floats:
    """For each value: ieee32 against ieee64, and the effect of doubt about the half-length."""
    h = results.h.value
    single, double = (_nudged(results, settings, name) for name in ("ieee32", "ieee64"))
    noise = _rms(single - double)
    # Where IEEE single overflows, go by its rounding on the thesis's wire.
    noise = np.where(np.isfinite(noise), noise, 2e-5 * abs(double[0]))
    slope = abs(double[1] - double[0]) / (h * (_NUDGES[1] - 1))[:, None]
    return np.asarray(_MARGIN * noise + slope * (_DRIFT * h + _length_slack(results))[:, None])


def hexadecimal_rounding(results: Submission, settings: Settings) -> Floats:
    """For each value: what one changed instruction does, s370 against s360."""
    s360, s370 = (_nudged(results, settings, name) for name in ("s360", "s370"))
    return _MARGIN / 2 * _rms(s360 - s370)


def grid_error(results: Submission, settings: Settings) -> Floats:
    """For R and X: what the thesis's own grids cost on the thesis's wire, at these lengths."""
    thesis = results.rescaled(ratio=RATIO / results.ratio.value)
    limit = as_complex(thesis.integrals(settings.current))
    grids = [replace(settings, arithmetic="ieee64", inner=i, outer=o) for i, o in _SOUND_GRIDS]
    sums = [as_complex(thesis.sums(grid)) for grid in grids]
    share = np.minimum(_GRID_MARGIN * np.max([shares(z, limit) for z in sums], axis=0), _NONSENSE)
    # A short dipole's R is lost in |Z|, so it is held to its own size too.
    exact = as_complex(results.integrals(settings.current))
    allowed = share * abs(exact)
    return np.column_stack([np.minimum(allowed, 2 * _NONSENSE * abs(exact.real)), allowed])


def _length_slack(results: Submission) -> Floats:
    """Lengths in even steps, or with few decimals, were typed. Others were rounded to be shown."""
    h = results.h
    steps = np.diff(np.unique(h.value))
    multiples = steps / steps.min(initial=np.inf)
    even = np.allclose(multiples, np.round(multiples), atol=1e-6, rtol=0)
    typed = h.slack > (1e-5 if even else 1e-3)
    return np.where(typed, 0.0, h.slack)


def _nudged(results: Submission, settings: Settings, arithmetic: str) -> Floats:
    chosen = replace(settings, arithmetic=arithmetic)
    return np.array([results.sums(chosen, results.h.value * nudge) for nudge in _NUDGES])


def _rms(differences: Floats) -> Floats:
    return np.asarray(np.sqrt(np.mean(differences**2, axis=0)))
