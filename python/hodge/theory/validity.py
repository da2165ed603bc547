"""Where the model itself fails, however well its integrals are done."""

import numpy as np
from numpy.typing import NDArray

from ..errors import AccuracyWarning, warn
from ..numeric import Floats
from ..settings import CURRENTS, Currents
from . import currents

LEAST_RATIO = 10
LARGEST_RADIUS = 0.02  # wavelengths; there the circumference is an eighth of one
_STORER_MARGIN = 0.01  # wavelengths
_FAINT_FEED = 0.01  # of a current's peak; the impedance grows as the inverse square of this


def warn_if_thick(ratio: Floats) -> None:
    """Warn of a wire that is thick beside its length."""
    if ratio.size and ratio.min() < LEAST_RATIO:
        warn(
            f"the wire is too thick for the thin-wire model: the ratio h/a is {ratio.min():.3g}, "
            f"and should be at least {LEAST_RATIO}",
            AccuracyWarning,
        )


def warn_if_wide(h: Floats, ratio: Floats) -> None:
    """Warn of a wire that is thick beside the wavelength, unless `warn_if_thick` has a case."""
    radius = h / ratio
    if radius.size and radius.max() > LARGEST_RADIUS and ratio.min() >= LEAST_RATIO:
        warn(
            f"the wire is too thick for the thin-wire model: its radius is {radius.max():.3g} "
            f"wavelengths, and should be at most {LARGEST_RADIUS}",
            AccuracyWarning,
        )


def warn_if_unfed(h: Floats, current: Currents) -> NDArray[np.bool_]:
    """Warn of the lengths at which no trial current reaches the feed, and mark them."""
    if current == "storer":
        failing = (h > 0.5) & (abs(h - np.round(h)) < _STORER_MARGIN)
    elif current in CURRENTS:
        return np.zeros(h.shape, bool)
    else:
        failing = currents.feed_share(current, h) < _FAINT_FEED
    if failing.any():
        first = h[failing][0]
        subject = (
            f"Storer's currents both vanish at the feed at half-length {first:.0f}"
            if current == "storer"
            else f"every current of {currents.quoted(current)} vanishes at the feed at or near "
            f"half-length {first:.6g}"
        )
        warn(
            f"{subject}, so the impedance has no value there and is nonsense nearby; "
            "use Tai's currents",
            AccuracyWarning,
        )
    return failing
