"""Where the model itself fails, however well its integrals are done."""

import numpy as np
from numpy.typing import NDArray

from ..errors import AccuracyWarning, warn
from ..numeric import Floats

LEAST_RATIO = 10
LARGEST_RADIUS = 0.02  # wavelengths; there the circumference is an eighth of one
_STORER_MARGIN = 0.01  # wavelengths


def warn_if_thick(ratio: Floats) -> None:
    if ratio.size and ratio.min() < LEAST_RATIO:
        warn(
            f"the wire is too thick for the thin-wire model: the ratio h/a is {ratio.min():.3g}, "
            f"and should be at least {LEAST_RATIO}",
            AccuracyWarning,
        )


def warn_if_wide(radius: Floats) -> None:
    if radius.size and radius.max() > LARGEST_RADIUS:
        warn(
            f"the wire is too thick for the thin-wire model: its radius is {radius.max():.3g} "
            f"wavelengths, and should be at most {LARGEST_RADIUS}",
            AccuracyWarning,
        )


def warn_if_storer_fails(h: Floats, current: str) -> NDArray[np.bool_]:
    """Warn of the lengths at which neither trial current reaches the feed, and mark them."""
    if current != "storer":
        return np.zeros(h.shape, bool)
    failing = (h > 0.5) & (abs(h - np.round(h)) < _STORER_MARGIN)
    if failing.any():
        warn(
            f"Storer's currents both vanish at the feed at half-length {h[failing][0]:.0f}, so "
            "the impedance has no value there and is nonsense nearby; use Tai's currents",
            AccuracyWarning,
        )
    return failing
