"""The gain of solved currents, and the search for the beam, in the layout's own axes.

    G = 15 k**2 |d x F|**2 / P

where d is the direction, F is the field's vector of radiators.py, and P is the sources' power.
"""

import math
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..errors import AccuracyWarning, warn
from ..formats.progress import Progress
from ..numeric import Complexes, Floats, batches
from ..theory.pieces import Pieces
from .radiators import Radiators, radiators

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
    """The wires' currents at each of some frequencies."""

    pieces: Pieces
    k: Floats
    groups: list[Radiators]
    """Scaled so that G is |d x F|**2."""

    @classmethod
    def of(cls, pieces: Pieces, k: Floats, currents: Complexes, watts: Floats) -> Self:
        """From the currents in amperes, as frequencies x pieces x Gauss's points."""
        scale = k * np.sqrt(15 / np.where(watts > 0, watts, np.nan))  # 15 is 120 pi / (8 pi)
        return cls(pieces, k, radiators(pieces, currents * scale[:, None, None]))

    def decibels(self, rows: NDArray[np.intp], directions: Floats) -> Floats:
        """In dBi, for the frequencies in these rows and unit vectors, which broadcast."""
        shape = np.broadcast_shapes(rows.shape, directions.shape[:-1])
        flat = np.broadcast_to(directions, (*shape, 3)).reshape(-1, 3)
        gains = self._gain(np.broadcast_to(rows, shape).ravel(), flat).reshape(shape)
        with np.errstate(divide="ignore"):
            return np.asarray(np.maximum(10 * np.log10(gains), _NULL))

    def beam(self) -> Floats:
        """Frequencies x 3: the direction of the greatest gain."""
        x, y, z = self.pieces.ends.T
        aperture = self.k * math.hypot(np.ptp(x), np.ptp(y), 2 * z.max())
        steps = np.ceil(np.pi / 2 * (aperture + _LEAST_APERTURE) / _STEP).astype(int)
        if steps.max() > _MOST_QUARTER_STEPS:
            warn(
                f"the array is {aperture.max() / math.tau:.3g} wavelengths across, so its lobes "
                "are too narrow to search them all, and the greatest gain may be missed",
                AccuracyWarning,
            )
        steps = np.minimum(steps, _MOST_QUARTER_STEPS)
        found, points = [], sum(group.heights.size for group in self.groups)
        with Progress(len(steps)) as progress:
            for some in batches(len(steps), len(_MOVES) * points):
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
        wave = directions * self.k[rows, None]
        x, y, z = np.sum([group.field(rows, wave) for group in self.groups], axis=0).T
        dx, dy, dz = directions.T
        across = np.array([dy * z - dz * y, dz * x - dx * z, dx * y - dy * x])
        return np.asarray(_power(across).sum(axis=0))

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
        starts = np.column_stack([theta[i[best]], phi[j[best]]])
        # The grid stops a step short of the pole, where a slanted wire may have its beam.
        if grid[-1].max() > _CONTENDER**2:
            starts = np.vstack([starts, (theta[-1], phi[grid[-1].argmax()])])
        return starts

    def _grid(self, row: int, theta: Floats, phi: Floats) -> Floats:
        """`_gain` for every theta and phi, in single precision."""
        fields = [group.field_on_grid(row, self.k[row], theta, phi) for group in self.groups]
        x, y, z = sum(fields[1:], fields[0]).swapaxes(0, 1)
        cos_theta, sin_theta = np.array([np.cos(theta), np.sin(theta)], np.float32)[..., None]
        cos_phi, sin_phi = np.array([np.cos(phi), np.sin(phi)], np.float32)
        along_theta = (x * cos_phi + y * sin_phi) * cos_theta - z * sin_theta
        along_phi = y * cos_phi - x * sin_phi
        return np.asarray(_power(along_theta) + _power(along_phi), np.float64)

    def _climb(self, rows: NDArray[np.intp], angles: Floats, step: Floats) -> tuple[Floats, Floats]:
        """Each start moves to its best neighbour, and the steps halve."""
        for halving in range(1, _HALVINGS + 1):
            trials = angles[:, None] + _MOVES * step[:, None, None] / 2**halving
            directions = unit_vectors(*trials.reshape(-1, 2).T)
            gains = self._gain(np.repeat(rows, len(_MOVES)), directions).reshape(len(rows), -1)
            angles = trials[np.arange(len(rows)), _first_best(gains)]
        return angles, gains.max(axis=1)


def _power(field: NDArray[Any]) -> NDArray[Any]:
    """|field|**2, without the square root that abs would take."""
    return np.asarray((field * field.conj()).real)


def _first_best(gains: Floats) -> Any:
    """Along the last axis. Rounding must not choose among directions that are equal."""
    return (gains >= gains.max(axis=-1, keepdims=True) * (1 - _TIE)).argmax(axis=-1)


def unit_vectors(theta: Floats, phi: Floats) -> Floats:
    """... x 3, for angles in radians: theta from z, and phi from x toward y."""
    theta, phi = np.broadcast_arrays(theta, phi)
    return np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], -1)
