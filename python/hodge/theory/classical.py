"""The converged integrals by a quick way that serves the sine and the three classical pairs.

The trial currents vanish at the tips, so equations 3.21 to 3.26 can be integrated by parts.
With L = kh, and the lag t and the distance R in units of h, a reaction is then

    Z_mn = j (60 / L) * integral from 0 to 2 of [L**2 C(t) - S(t)] exp(-j L R) / R dt

where C is the correlation of the two currents and S is that of their slopes.
"""

import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
from numpy.polynomial import chebyshev

from ..formats.progress import Progress
from ..numeric import Complexes, Floats, batches
from .correlation import correlation_rule, correlations, lag_rule, points_and_feed

# The samples that fit a sinusoid to 1e-13 in each band of half-lengths, and to 1e-3 in the first
# two bands; and the points that a narrow panel of lags needs, likewise.
_BAND_ENDS = np.array([1.6, 4.7, 10.4, 18.0])
_ORDERS, _ROUGH_ORDERS = (24, 40, 64, 96, 128), (11, 28)
_PANEL, _ROUGH_PANEL = 13, 4
# The peak is 1/ratio wide, so each factor of 4 in the ratio needs one more panel: a greater depth.
_DEPTH_ENDS = 4.0 ** np.arange(32)
# The rule for the correlations has 4 order**3 entries, or 8 MB here. Longer wires do without it.
_LARGEST_RULE = 64
_UNFED = 1e-9  # of kh: a feed current so small is a zero of the sine, but for rounding
_NO_VALUE = complex(np.nan, np.nan)
# x - sin x = x**3 (1/3! - x**2/5! + ...), highest power first. Enough for |x| < 1/2.
_SINE_TAIL = [(-1) ** n / math.factorial(2 * n + 3) for n in range(6, -1, -1)]


def _x_minus_sin(x: Floats, sine: Floats) -> Floats:
    difference = x - sine
    small = x < 0.5
    difference[small] = x[small] ** 3 * np.polyval(_SINE_TAIL, x[small] ** 2)
    return difference


def _versine(x: Floats) -> Floats:
    return np.asarray(2 * np.sin(x / 2) ** 2)


# The second current, given x = k (h - |z|) and sin x. The impedance depends only on the pair's
# span, so each has had its part along sin x removed. That keeps the two apart on a short dipole.
SECOND_CURRENT: dict[str, Callable[[Floats, Floats], Floats]] = {
    "tai": lambda x, sine: x * _versine(x) - _x_minus_sin(x, sine),  # sin x - x cos x
    "harrington": _x_minus_sin,
    "storer": lambda x, sine: _versine(x),
}
_SECOND_SLOPE: dict[str, Callable[[Floats, Floats], Floats]] = {
    "tai": lambda x, sine: x * sine,
    "harrington": lambda x, sine: _versine(x),
    "storer": lambda x, sine: sine,
}


def impedance(h: Floats, ratio: Floats, current: str | None, rough: bool) -> Complexes:
    """As `converged.impedance`. Each length gets the rule that it needs, whatever its company."""
    found = np.empty(len(h), np.complex128)
    groups = _DEPTH_ENDS.searchsorted(ratio) * len(_ORDERS) + _BAND_ENDS.searchsorted(h)
    with Progress(len(h)) as progress:
        for group in set(groups.tolist()):
            depth, band = divmod(group, len(_ORDERS))
            members = (groups == group).nonzero()[0]
            for some in batches(len(members), 6 * _ORDERS[band]):  # 3 pairs at 2 x order lags
                rows = members[some]
                if rough and current and depth and band < len(_ROUGH_ORDERS):
                    found[rows] = _rough(h[rows], ratio[rows], current, band, depth)
                else:
                    found[rows] = _exact(h[rows], ratio[rows], current, _ORDERS[band], depth)
                progress.advance(len(rows))
    return found


def _exact(h: Floats, ratio: Floats, current: str | None, order: int, depth: int) -> Complexes:
    kh = math.tau * h[:, None]
    u, v = _currents(kh, current, order)
    weights = _kernel_weights(kh, ratio[:, None], order, depth)
    samples = _by_rule(u, v) if order <= _LARGEST_RULE else _directly(kh, current, order)
    uu, uv, vv = (samples * weights).sum(axis=2)
    u0, v0 = u[:, -1], v[:, -1]
    numerator, denominator = _equation_4_1(uu, uv, vv, u0, v0) if current else (uu, u0 * u0)
    fed = np.hypot(u0, v0) > _UNFED * kh[:, 0]
    found = np.full(len(h), _NO_VALUE)
    np.divide(numerator, denominator, out=found, where=fed)
    return found


def _currents(kh: Floats, current: str | None, order: int) -> tuple[Floats, Floats]:
    x = kh * points_and_feed(order)
    u = np.sin(x)
    return u, SECOND_CURRENT[current](x, u) if current else u


def _by_rule(u: Floats, v: Floats) -> Floats:
    """For uu, uv and vv, and each length: the samples of C, and then of S."""
    pairs = np.array([[u, u, v], [u, v, v]])[..., :-1]
    order = pairs.shape[-1]
    first, second = pairs.reshape(2, -1, order)
    found = [
        np.einsum("li,lj->lij", first[some], second[some]).reshape(-1, order**2)
        @ correlation_rule(order)
        for some in batches(len(first), order**2)
    ]
    return np.concatenate(found).reshape(3, len(u), -1)


def _directly(kh: Floats, current: str | None, order: int) -> Floats:
    """The same as `_by_rule`, from the currents' formulas."""
    lengths = [partial(_with_slopes, one, current) for one in kh[:, 0]]
    found = np.array([correlations(currents, 2, order) for currents in lengths])
    return np.array([found[..., 0, 0], found[..., 0, 1], found[..., 1, 1]]).reshape(3, len(kh), -1)


def _with_slopes(kh: float, current: str | None, s: Floats) -> Floats:
    """The two currents and then their slopes, as 2 x the shape of s x 2."""
    x = kh * s
    u, du = np.sin(x), np.cos(x)
    v, dv = (SECOND_CURRENT[current](x, u), _SECOND_SLOPE[current](x, u)) if current else (u, du)
    return np.moveaxis(np.array([[u, v], [kh * du, kh * dv]]), 1, -1)


def _equation_4_1(
    uu: Complexes, uv: Complexes, vv: Complexes, u0: Floats, v0: Floats
) -> tuple[Complexes, Complexes]:
    """The numerator and the denominator."""
    return uu * vv - uv * uv, v0 * v0 * uu - 2 * u0 * v0 * uv + u0 * u0 * vv


def _kernel_weights(kh: Floats, ratio: Floats, order: int, depth: int) -> Complexes:
    """What multiplies each sample of C, and then each sample of S."""
    lags, to_weights = lag_rule(order, depth, _PANEL)
    phase = kh * np.sqrt(lags * lags + 1 / (ratio * ratio))
    sine = np.sin(phase)
    # S integrates to zero, so 1 may be taken from its factor sin(LR)/LR. What is left gives a
    # short dipole's tiny resistance without cancellation.
    kernels = np.array([sine, np.cos(phase), _x_minus_sin(phase, sine)]) * (60 / phase)
    sinc, cosc, one_minus_sinc = kernels @ to_weights
    cosc = 1j * cosc
    return np.concatenate([kh * kh * (sinc + cosc), one_minus_sinc - cosc], axis=1)


def _rough(h: Floats, ratio: Floats, current: str, band: int, depth: int) -> Complexes:
    """For a ratio above 1. Every run of the 1967 job comes here, so its calls are few."""
    middle, reach, degrees, series, squared_lags = _rough_rule(current, band, depth)
    summed = series @ np.cos(degrees * np.arccos(((h - middle) / reach).clip(-1, 1)))
    phase = np.sqrt(squared_lags + 1 / (ratio * ratio)) * (math.tau * h)
    angle = phase.astype(np.float32)  # whose sines are several times as quick
    kernel = np.array([np.sin(angle), np.cos(angle)]) / phase
    real, imaginary = np.einsum("pql,wql->wpl", summed[2:].reshape(3, -1, len(h)), kernel)
    uu, uv, vv = real + 1j * imaginary
    numerator, denominator = _equation_4_1(uu, uv, vv, summed[0], summed[1])
    return numerator / denominator


@lru_cache(maxsize=64)
def _rough_rule(current: str, band: int, depth: int) -> tuple[float, float, Floats, Floats, Floats]:
    """All but the kernel depends smoothly on h alone, so a Chebyshev series over the band holds it.

    Its rows are the two currents at the feed, and then 60 (L**2 C - S) dt at each lag.
    """
    order = _ROUGH_ORDERS[band]
    start, end = (0.0, *_BAND_ENDS.tolist())[band : band + 2]
    middle, reach = (start + end) / 2, (end - start) / 2
    # A product of two currents has twice the waves of one.
    points = chebyshev.chebpts1(2 * order + 2)
    kh = math.tau * (middle + reach * points[:, None])
    # Scaled by its sample nearest the tip, a current does not vanish with h.
    u, v = (samples / samples[:, :1] for samples in _currents(kh, current, order))
    lags, to_weights = lag_rule(order, depth, _ROUGH_PANEL)
    c, s = np.split(_by_rule(u, v), 2, axis=2)
    values = np.hstack([u[:, -1:], v[:, -1:], *(60 * (kh * kh * c - s) @ to_weights.T)])
    series = np.linalg.solve(chebyshev.chebvander(points, len(points) - 1), values).T
    degrees = np.arange(len(points), dtype=np.float64)[:, None]
    return middle, reach, degrees, series.astype(np.float64, "C"), lags[:, None] ** 2
