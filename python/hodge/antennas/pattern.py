"""The far field of solved currents, in the layout's own axes.

    G = 15 k**2 sin(theta)**2 |F|**2 / P
    F = sum over the wires of exp(j k r.d) times the integral of I(z) exp(j k z cos theta) dz

where d is the direction, r a wire's centre and P the power that the sources give.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..errors import AccuracyWarning, warn
from ..formats.progress import Progress
from ..numeric import Complexes, Floats, batches
from ..theory.correlation import gauss
from ..theory.reactions import cos_and_sin
from .layout import Layout

# Over an aperture D, no lobe falls faster than cos(k D angle / 2)**2. So a grid with steps of
# 1.2/kD is within 9% of a peak along each angle, and holds a point within 20% of the best lobe.
_STEP, _CONTENDER = 1.2, 0.8
_LEAST_APERTURE = 6  # radians added to kD, since even a short array has lobes
_MOST_QUARTER_STEPS = 512  # enough for an aperture of 60 wavelengths
_MOST_CONTENDERS = 16
_HALVINGS = 10  # of the step, which leave a gain within 1e-6 of its peak
_MOVES = np.array([(i, j) for i in (0, -1, 1) for j in (0, -1, 1)])  # in theta and phi
_SINGLE_DIGITS = 4  # the grid is in single precision; gains that agree so far are a tie
_TIE = 1e-9
_NULL = -999.99  # dBi: what NEC prints where nothing is radiated


@dataclass(frozen=True, eq=False)
class Pattern:
    """Each wire's current as a row of short radiators, at each of some frequencies."""

    layout: Layout
    k: Floats
    moments: Complexes
    """Frequencies x wires x Gauss's points, scaled so that G is sin(theta)**2 |F|**2."""

    @classmethod
    def of(cls, layout: Layout, k: Floats, integrands: Complexes, watts: Floats) -> Self:
        """From I ds/du for h = 1, as frequencies x wires x Gauss's points."""
        scale = k * np.sqrt(15 / np.where(watts > 0, watts, np.nan))  # 15 is 120 pi / (8 pi)
        lengths = 2 * layout.h[:, None] * gauss(integrands.shape[-1])[1]
        return cls(layout, k, integrands * lengths * scale[:, None, None])

    def decibels(self, rows: NDArray[np.intp], directions: Floats) -> Floats:
        """In dBi, for the frequencies in these rows and unit vectors, which broadcast."""
        shape = np.broadcast_shapes(rows.shape, directions.shape[:-1])
        flat = np.broadcast_to(directions, (*shape, 3)).reshape(-1, 3)
        gains = self._gain(np.broadcast_to(rows, shape).ravel(), flat).reshape(shape)
        with np.errstate(divide="ignore"):
            return np.asarray(np.maximum(10 * np.log10(gains), _NULL))

    def beam(self) -> Floats:
        """Frequencies x 3: the direction of the greatest gain."""
        x, y = self.layout.places.T
        aperture = self.k * math.hypot(np.ptp(x), np.ptp(y), 2 * self.layout.h.max())
        steps = np.ceil(np.pi / 2 * (aperture + _LEAST_APERTURE) / _STEP).astype(int)
        if steps.max() > _MOST_QUARTER_STEPS:
            warn(
                f"the array is {aperture.max() / math.tau:.3g} wavelengths across, so its lobes "
                "are too narrow to search them all, and the greatest gain may be missed",
                AccuracyWarning,
            )
        steps = np.minimum(steps, _MOST_QUARTER_STEPS)
        found = []
        with Progress(len(steps)) as progress:
            for some in batches(len(steps), len(_MOVES) * self.moments[0].size):
                rows = np.arange(len(steps))[some]
                found.append(self._beam(rows, steps))
                progress.advance(len(rows))
        return np.concatenate(found)

    def _beam(self, batch: NDArray[np.intp], steps: NDArray[np.intp]) -> Floats:
        """For some rows. `steps` is each frequency's count of grid steps in a right angle."""
        starts = [self._contenders(row, steps[row]) for row in batch.tolist()]
        counts = [len(angles) for angles in starts]
        rows = np.repeat(batch, counts)
        angles, gains = self._climb(rows, np.concatenate(starts), np.pi / 2 / steps[rows])
        lobes = np.split(np.arange(len(rows)), np.cumsum(counts)[:-1])
        best = [some[_first_best(gains[some])] for some in lobes]
        return unit_vectors(*angles[best].T)

    def _gain(self, rows: NDArray[np.intp], directions: Floats) -> Floats:
        """As a power ratio, for pairs of a frequency's row and a direction."""
        found = np.empty(len(rows))
        for some in batches(len(rows), self.moments[0].size):
            wave = directions[some] * self.k[rows[some], None]
            along = cos_and_sin(wave[:, 2, None, None] * self._heights)[0]
            wires = np.einsum("dwq,dwq->dw", self.moments[rows[some]], along)
            cos, sin = cos_and_sin(wave[:, :2] @ self._places.T)
            field = (wires * (cos + 1j * sin)).sum(axis=1)
            found[some] = (directions[some, :2] ** 2).sum(axis=1) * abs(field) ** 2
        return found

    @cached_property
    def _heights(self) -> Floats:
        return np.outer(self.layout.h, 1 - gauss(self.moments.shape[-1])[0] ** 2)

    @cached_property
    def _places(self) -> Floats:
        return np.asarray(self.layout.places - self.layout.places.mean(axis=0))

    def _contenders(self, row: int, steps: int) -> Floats:
        """Theta and phi of the grid's highest lobes. The lower half mirrors the upper."""
        theta = np.arange(steps, 0, -1, dtype=np.float64) * (np.pi / 2 / steps)
        phi = np.arange(4 * steps, dtype=np.float64) * (np.pi / 2 / steps)
        grid = self._grid(row, theta, phi)
        grid = np.fmin(grid / grid.max(), 1).round(_SINGLE_DIGITS)
        wrapped = np.concatenate([grid[:, -1:], grid, grid[:, :1]], axis=1)
        around = np.maximum(grid, np.maximum(wrapped[:, :-2], wrapped[:, 2:]))
        edged = np.concatenate([around[:1], around, around[-1:]])
        highest = np.maximum(around, np.maximum(edged[:-2], edged[2:]))
        i, j = np.nonzero((grid >= highest) & (grid > _CONTENDER))
        best = np.argsort(-grid[i, j], kind="stable")[:_MOST_CONTENDERS]
        best.sort()
        return np.column_stack([theta[i[best]], phi[j[best]]])

    def _grid(self, row: int, theta: Floats, phi: Floats) -> Floats:
        """`_gain` for every theta and phi, in single precision, whose sines are far quicker."""
        k, sine = self.k[row], np.sin(theta).astype(np.float32)
        along = np.cos(np.multiply.outer(k * np.cos(theta), self._heights).astype(np.float32))
        wires = np.einsum("wq,twq->tw", self.moments[row], along) * sine[:, None]
        parts = np.stack([wires.real, wires.imag], axis=1).astype(np.float32)
        across = (k * self._places @ [np.cos(phi), np.sin(phi)]).astype(np.float32)
        found = np.empty((len(theta), len(phi)))
        for some in batches(len(theta), across.size):
            phase = sine[some, None, None] * across
            even, odd = parts[some] @ np.cos(phase), parts[some] @ np.sin(phase)
            found[some] = np.hypot(even[:, 0] - odd[:, 1], even[:, 1] + odd[:, 0]) ** 2
        return found

    def _climb(self, rows: NDArray[np.intp], angles: Floats, step: Floats) -> tuple[Floats, Floats]:
        """Each start moves to its best neighbour, and the steps halve."""
        for halving in range(1, _HALVINGS + 1):
            trials = angles[:, None] + _MOVES * step[:, None, None] / 2**halving
            directions = unit_vectors(*trials.reshape(-1, 2).T)
            gains = self._gain(np.repeat(rows, len(_MOVES)), directions).reshape(len(rows), -1)
            angles = trials[np.arange(len(rows)), _first_best(gains)]
        return angles, gains.max(axis=1)


def _first_best(gains: Floats) -> Any:
    """Along the last axis. Rounding must not choose among directions that are equal."""
    return (gains >= gains.max(axis=-1, keepdims=True) * (1 - _TIE)).argmax(axis=-1)


def unit_vectors(theta: Floats, phi: Floats) -> Floats:
    """... x 3, for angles in radians: theta from z, and phi from x toward y."""
    theta, phi = np.broadcast_arrays(theta, phi)
    return np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], -1)
