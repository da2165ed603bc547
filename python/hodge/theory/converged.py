"""The limit of the thesis's sums as both steps go to zero: Tai's variational impedance.

The trial currents vanish at the tips, so equations 3.21 to 3.26 can be integrated by parts.
With L = kh, and the lag t and the distance R in units of h, a reaction is then

    Z_mn = j (60 / L) * integral from 0 to 2 of [L**2 C(t) - S(t)] exp(-j L R) / R dt

where C is the correlation of the two currents and S is that of their slopes.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..formats.progress import Progress
from ..numeric import Complexes, Floats
from ..settings import Currents
from . import galerkin
from .correlation import correlation_rule, lag_rule, points_and_feed

SHORTEST, LONGEST, THICKEST, THINNEST = 1e-6, 25.0, 1e-3, 1e12
RANGE = (
    f"the integrals are done for half-lengths from {SHORTEST:g} to {LONGEST:g} wavelengths "
    f"and ratios from {THICKEST:g} to {THINNEST:g}"
)

# The samples that fit a sinusoid to 1e-13, and to 1e-3, up to each half-length.
_HALF_LENGTHS = np.array([1.6, 4.7, 10.4, 18.0])
_ORDERS, _ROUGH_ORDERS = (24, 40, 64, 96, 128), (11, 24, 64, 96, 128)
_VALUES_PER_BATCH = 2**19
_NO_VALUE = complex(np.nan, np.nan)
# x - sin x = x**3 (1/3! - x**2/5! + ...), highest power first. Enough for |x| < 1/2.
_SINE_TAIL = [(-1) ** n / math.factorial(2 * n + 3) for n in range(6, -1, -1)]


def _x_minus_sin(x: Floats, sine: Floats, rough: bool) -> Floats:
    difference = x - sine
    if not rough:
        small = x < 0.5
        difference[small] = x[small] ** 3 * np.polyval(_SINE_TAIL, x[small] ** 2)
    return difference


def _versine(x: Floats) -> Floats:
    return np.asarray(2 * np.sin(x / 2) ** 2)


# The second current, given x = k (h - |z|) and x - sin x. The impedance depends only on the pair's
# span, so each has had its part along sin x removed. That keeps the two apart on a short dipole.
_SECOND_CURRENT: dict[str, Callable[[Floats, Floats], Floats]] = {
    "tai": lambda x, x_minus_sin: x * _versine(x) - x_minus_sin,  # sin x - x cos x
    "harrington": lambda x, x_minus_sin: x_minus_sin,
    "storer": lambda x, x_minus_sin: _versine(x),
}


def in_range(h: Floats, ratio: Floats) -> NDArray[np.bool_]:
    """Mark the dipoles that lie within RANGE."""
    return (h >= SHORTEST) & (h <= LONGEST) & (ratio >= THICKEST) & (ratio <= THINNEST)


def impedance(
    h: Floats, ratio: Floats, current: Currents | None, *, rough: bool = False
) -> Complexes:
    """For flat arrays within RANGE. A current of None is the sine alone: the induced EMF.

    The result is NaN where no current reaches the feed. A rough one is good to 1.5%, and gives
    no warning.
    """
    if current is None or (isinstance(current, str) and current in _SECOND_CURRENT):
        return _classical(h, ratio, current, rough)
    return galerkin.impedance(h, ratio, current, quiet=rough)


def _classical(h: Floats, ratio: Floats, current: str | None, rough: bool) -> Complexes:
    found = np.empty(len(h), np.complex128)
    # Each length gets the rule that it needs, whatever its company.
    band = np.searchsorted(_HALF_LENGTHS, h)
    depth = np.ceil(np.log2(np.maximum(ratio, 1)) / 2).astype(int)
    groups = depth * len(_ORDERS) + band
    with Progress(len(h)) as progress:
        for group in set(groups.tolist()):
            levels, position = divmod(group, len(_ORDERS))
            order = (_ROUGH_ORDERS if rough else _ORDERS)[position]
            members = np.flatnonzero(groups == group)
            batch = _VALUES_PER_BATCH // (3 * order * order)
            for first in range(0, len(members), batch):
                rows = members[first : first + batch]
                found[rows] = _solve(h[rows], ratio[rows], current, order, levels, rough)
                progress.advance(len(rows))
    return found


def _solve(
    h: Floats, ratio: Floats, current: str | None, order: int, depth: int, rough: bool
) -> Complexes:
    kh = math.tau * h[:, None]
    x = kh * points_and_feed(order)
    u = np.sin(x)
    v = _SECOND_CURRENT[current](x, _x_minus_sin(x, u, rough)) if current else u
    pairs = np.array([[u, u, v], [u, v, v]])[..., :-1]
    products = np.einsum("pli,plj->plij", *pairs).reshape(3 * len(h), -1)
    correlations = (products @ correlation_rule(order)).reshape(3, len(h), -1)
    weights = _kernel_weights(kh, ratio[:, None], order, depth, rough)
    uu, uv, vv = (correlations * weights).sum(axis=2)

    u0, v0 = u[:, -1], v[:, -1]
    if current:  # equation 4.1
        numerator, denominator = uu * vv - uv * uv, v0 * v0 * uu - 2 * u0 * v0 * uv + u0 * u0 * vv
    else:
        numerator, denominator = uu, u0 * u0
    fed = np.hypot(u0, v0) > 1e-9 * kh[:, 0]
    found = np.full(len(h), _NO_VALUE)
    np.divide(numerator, denominator, out=found, where=fed)
    return found


def _kernel_weights(kh: Floats, ratio: Floats, order: int, depth: int, rough: bool) -> Complexes:
    """What multiplies each sample of C, and then each sample of S."""
    lags, to_weights = lag_rule(order, depth, 4 if rough else 13)
    phase = kh * np.sqrt(lags * lags + 1 / (ratio * ratio))
    # A rough result can do with single-precision sines, which are several times as quick.
    angle = phase.astype(np.float32) if rough else phase
    sine = np.sin(angle)
    # S integrates to zero, so 1 may be taken from its factor sin(LR)/LR. What is left gives a
    # short dipole's tiny resistance without cancellation.
    kernels = np.array([sine, np.cos(angle), _x_minus_sin(phase, sine, rough)]) * (60 / phase)
    sinc, cosc, one_minus_sinc = kernels @ to_weights
    cosc = 1j * cosc
    return np.concatenate([kh * kh * (sinc + cosc), one_minus_sinc - cosc], axis=1)
