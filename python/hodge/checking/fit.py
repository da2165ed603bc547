"""Results beside one computation: whether it reproduces them, and what it costs to explain them."""

import numpy as np
from numpy.linalg import norm

from ..numeric import Floats
from ..settings import HEXADECIMAL
from .identity import machine_values
from .model import Computation, is_unfed, oddness, share
from .submission import Stated, Submission, can_hold

# Doubt about k and h, as shares. The card's TOPI is 5e-8 short of 2 pi, and after 22 additions
# the System/360's H1 is 1.2e-6 short of 1.1.
_DOUBLE_DOUBT, _SINGLE_DOUBT, _STANDARD_ERRORS = 6e-8, 2e-6, 5
_TIMES_SINGLE = {"ieee64": 2.0**-29, **dict.fromkeys(HEXADECIMAL, 2)}
# As shares of |Z|: what counts as converged, and what a very good quadrature reaches. A short
# dipole's R is lost in |Z|, so it is held to a share of its own size too.
CONVERGED, _WELL_CONVERGED, _OWN_SIZE = 1e-3, 3e-5, 0.1
FAR = 0.03  # of |Z|. Sound grids differ by less, and no rounding excuses more.
_FINE = 2000  # inner steps
_REACTIONS_LOOSER = 10  # Z is stationary, and they are not.
_ROWS, _OUT_OF_LINE = 5, 30  # In this many rows, one is out of line at this many times the median.
_SCATTERS = np.logspace(-6, 5, 45)[:, None, None]  # as multiples of what is allowed
FAULT, _SEARCH, _NUMBER, _MOVED_H, _QUADRATURE = 3, 3, 5, 10, 12  # prices, in digits


class Fit:
    """True if it reproduces every row. With an `arithmetic`, the values are that engine's."""

    def __init__(
        self, results: Submission, stated: Stated, one: Computation, arithmetic: str = ""
    ) -> None:
        self.results, self.stated, self.computation, self.grid = results, stated, one, one.grid
        self.arithmetic, self.is_searched = arithmetic, one.grid not in (None, stated.grid)
        values, self.slope, noise = one.beside(results.cards, results.values)
        self.slack, self.allowed = self._slack(values), self._allowed(values, noise) + 1e-300
        has_engine = bool(arithmetic and one.grid and (one.grid.divides or arithmetic != "ieee64"))
        values = machine_values(results, one, arithmetic) if has_engine else values
        self.identical = has_engine and bool(results.values.equals(values).all())
        self.expected = results.values.value if self.identical else self.moved(values)
        self.errors = share(results.values.value, self.expected)
        self.excess = self._excess(self.expected)
        self.has_z = norm(self.excess[:, :2], axis=1) <= self._borne_out()
        self.within = self.has_z & (self.excess.max(axis=1) <= 1)

        faults = bool(one.mistake) + (not stated.allows(one.grid, arithmetic or "ieee32"))
        self.is_right = not faults
        self.unexplained = self._unexplained(values)
        self.price = FAULT * faults + _NUMBER * bool(one.guesses) + (not one.grid)
        self.price += _SEARCH + oddness(*one.grid) if one.grid and self.is_searched else 0
        self.cost = self.price + self.unexplained
        self.misfit = norm(((results.values.value - self.expected) / self.slack)[:, :2])  # for ties

    def on(self, results: Submission) -> "Fit":
        """The same computation beside all the rows, of which these may be a sample."""
        rows = results.without_reactions() if self.computation.mistake else results
        is_whole = len(rows) == len(self.results)
        return self if is_whole else Fit(rows, self.stated, self.computation, self.arithmetic)

    def moved(self, values: Floats) -> Floats:
        """The values with each h moved within its last digit, if that was rounded for show."""
        room, most = (self.allowed + self.slack)[:, :2], self.results.h_rounding
        off, slope = (self.results.values.value - values)[:, :2] / room, self.slope[:, :2] / room
        shift = np.clip((off * np.sign(slope)).sum(1) / abs(slope).sum(1), -most, most)
        return np.asarray(values + np.nan_to_num(shift[:, None] * self.slope))

    def _slack(self, values: Floats) -> Floats:
        """For the digits given, for k, and for a slope that bends over 0.02 wavelengths."""
        doubt = self.results.h_rounding**2 * np.maximum(1, self.results.h.value / 0.02)
        doubt = doubt[:, None] + _DOUBLE_DOUBT * (self.stated.tolerance is None)
        slack = self.results.values.slack + np.fmax(0, doubt * (abs(self.slope) + _sizes(values)))
        slack[is_unfed(self.stated.current, self.results.cards), :2] = np.inf
        return np.asarray(slack)

    def _allowed(self, values: Floats, noise: Floats) -> Floats:
        if self.stated.tolerance is not None:
            return self.stated.tolerance * _sizes(values)
        if not self.grid:
            allowed = CONVERGED * _sizes(values)
            allowed[:, 0] = np.minimum(allowed[:, 0], _OWN_SIZE * abs(values[:, 0]))
            return allowed
        times, one = _TIMES_SINGLE.get(self.arithmetic, 1), self.computation
        if self.is_searched:  # Otherwise a fine grid could be chosen for its room.
            noise *= min(1, _FINE / self.grid.inner)
        elif one.mistake and can_hold(self.results.values, "s360", one.gain):
            times = max(4, self.grid.inner / 100)  # Cutting adds up, where rounding partly cancels.
        noise[:, 2:] *= _REACTIONS_LOOSER
        rounding = _SINGLE_DOUBT * abs(self.slope) + _STANDARD_ERRORS * noise
        return np.asarray(np.minimum(times * rounding, FAR * _sizes(values)))

    def _excess(self, values: Floats) -> Floats:
        """What the slack does not account for, as a multiple of what is allowed."""
        given = self.results.values.value
        beyond = np.maximum(abs(given - values) - self.slack, 0) / self.allowed
        return np.where(np.isnan(given) & np.isnan(values), 0, np.fmin(beyond, 1e30))

    def _borne_out(self) -> Floats | float:
        """The share of what is allowed that a row may use: rounding does not strike one alone."""
        if not self.grid or self.stated.tolerance is not None or len(self.results) < _ROWS:
            return 1
        parts = (self.excess, self.results.values.slack, self.slope, self.allowed)
        excess, slack, slope, allowed = (norm(part[:, :2], axis=1) for part in parts)
        most = _OUT_OF_LINE * np.median(excess + slack / allowed) + _SINGLE_DOUBT * slope / allowed
        return np.asarray(np.fmin(1, most))

    def _unexplained(self, values: Floats) -> float:
        """-log10 of the chance of R and X, under the long-tailed scatter that suits them best."""
        is_converged = not self.grid and self.errors.max() < _WELL_CONVERGED
        passes = bool(self) and self.is_right
        if self.identical or is_converged or (passes and self.stated.tolerance is not None):
            return 0
        width = np.nan_to_num(self.allowed / self.slack, nan=1)[:, :2] * _SCATTERS
        missed = np.array([self._excess(values), self.excess])[:, None, :, :2] / _SCATTERS
        digits = (np.log10(1 + width) + 4 * np.log10(1 + missed / 4)).sum(axis=(2, 3)).min(axis=1)
        # Rounding is much alike from row to row, so past the first few digits five rows count.
        digits = np.minimum(digits, _ROWS + (digits - _ROWS) * min(1, _ROWS / len(values)))
        most = _QUADRATURE if passes and not self.grid else np.inf
        return float(min(digits[0], digits[1] + _MOVED_H, most))

    def __bool__(self) -> bool:
        return bool(self.within.all())


def _sizes(values: Floats) -> Floats:
    """|Z| for R and X, and for the reactions a looser measure, from the largest."""
    largest = _REACTIONS_LOOSER * abs(values[:, 2:]).max(axis=1, initial=0, keepdims=True)
    z = np.hypot(values[:, :1], values[:, 1:2])
    return np.asarray(np.where(np.arange(values.shape[1]) < 2, z, largest))
