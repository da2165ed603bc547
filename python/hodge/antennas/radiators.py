"""Currents as short radiators, and the far field that they make.

The far field follows from F, the integral of I t exp(j K.r) ds along the wires. Here t is the unit
vector along the wire at r = (x, y, z), and K is the wavenumber times the direction to the observer.
A radiator of length ds has a mirror image in the plane z = 0. Together they add this to F:

    2 I ds exp(j (Kx x + Ky y)) (j tx sin(Kz z), j ty sin(Kz z), tz cos(Kz z))
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..numeric import Complexes, Floats, batches
from ..theory.correlation import gauss
from ..theory.pieces import Indices, Pieces
from ..theory.reactions import cos_and_sin


@dataclass(frozen=True, eq=False)
class Radiators:
    """Radiators in columns. A column is a stack along z that shares x, y and t."""

    places: Floats
    """Columns x 2."""
    heights: Floats
    """Columns x radiators."""
    tangents: Floats
    """Columns x 3."""
    moments: Complexes
    """2 I ds, in any scale, as frequencies x columns x radiators."""

    def field(self, rows: Indices, wave: Floats) -> Complexes:
        """F, as directions x 3, for pairs of a frequency's row and a wave vector."""
        found = np.empty((len(rows), 3), np.complex128)
        for some in batches(len(rows), 2 * self.heights.size):
            rise = cos_and_sin(wave[some, 2, None, None] * self.heights)
            cos, sin = cos_and_sin(wave[some, :2] @ self.places.T)
            columns = self._columns(self.moments[rows[some]], *rise)
            found[some] = np.einsum("dac,dc->da", columns, cos + 1j * sin)
        return found

    def field_on_grid(
        self, row: int, k: float, theta: Floats, phi: Floats
    ) -> NDArray[np.complex64]:
        """F, as theta x 3 x phi, in single precision, whose sines are far quicker."""
        rise = np.multiply.outer(k * np.cos(theta), self.heights).astype(np.float32)
        columns = self._columns(self.moments[row], np.cos(rise), np.sin(rise))
        # Real products are quicker. Rows 0 to 2 hold the real parts, and 3 to 5 the imaginary ones.
        parts = np.concatenate([columns.real, columns.imag], axis=1).astype(np.float32)
        across = (k * self.places @ [np.cos(phi), np.sin(phi)]).astype(np.float32)
        sine = np.sin(theta).astype(np.float32)
        found = np.empty((len(theta), 3, len(phi)), np.complex64)
        for some in batches(len(theta), 2 * across.size):
            phase = sine[some, None, None] * across
            with_cos, with_sin = parts[some] @ np.cos(phase), parts[some] @ np.sin(phase)
            found.real[some] = with_cos[:, :3] - with_sin[:, 3:]
            found.imag[some] = with_cos[:, 3:] + with_sin[:, :3]
        return found

    def _columns(self, moments: Complexes, cos: Floats, sin: Floats) -> Complexes:
        """Directions x 3 x columns: each column's F without its phase factor."""
        found = np.zeros((len(cos), 3, len(self.places)), np.complex128)
        found[:, 2] = np.einsum("...q,...q->...", moments, cos) * self.tangents[:, 2]
        if self._slanted:
            sums = 1j * np.einsum("...q,...q->...", moments, sin)
            found[:, :2] = sums[:, None] * self.tangents[:, :2].T
        return found

    @cached_property
    def _slanted(self) -> bool:
        return bool(self.tangents[:, :2].any())


def radiators(pieces: Pieces, currents: Complexes) -> list[Radiators]:
    """From the currents at Gauss's points, as frequencies x pieces x points.

    A piece along z is one column. On any other, each point is a column of its own.
    """
    order = currents.shape[-1]
    s, ds = pieces.gauss_points(order)
    points = pieces.at(s) - pieces.port.mean(axis=0)  # small phases keep their digits
    moments = 2 * currents * ds * gauss(order)[1]
    slanted = pieces.direction[:, :2].any(axis=1)
    found = []
    for chosen, in_column in ((~slanted, order), (slanted, 1)):
        if chosen.any():
            columns = points[chosen].reshape(-1, in_column, 3)
            found.append(
                Radiators(
                    places=columns[:, 0, :2],
                    heights=columns[..., 2].copy(),
                    tangents=pieces.direction[chosen].repeat(order // in_column, axis=0),
                    moments=moments[:, chosen].reshape(len(moments), -1, in_column),
                )
            )
    return found
