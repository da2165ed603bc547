"""The least distances between straight pieces of wire."""

import numpy as np

from ..numeric import Floats


def between(first: Floats, second: Floats) -> Floats:
    """For pieces given by their ends, as ... x 2 x 3. The two arrays broadcast.

    The nearest points of the two lines are clamped to the pieces in turn, as in section 5.1.9 of
    Ericson's Real-Time Collision Detection (2005). A piece may have no length.
    """
    one, other = first[..., 1, :] - first[..., 0, :], second[..., 1, :] - second[..., 0, :]
    apart = first[..., 0, :] - second[..., 0, :]
    normal = np.cross(one, other)
    s = _share(_dot(np.cross(other, apart), normal), _dot(normal, normal))
    t = _share(_dot(apart + s * one, other), _dot(other, other))
    s = _share(_dot(t * other - apart, one), _dot(one, one))
    return np.asarray(np.linalg.norm(apart + s * one - t * other, axis=-1))


def _dot(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("...i,...i->...", first, second)[..., None])


def _share(part: Floats, whole: Floats) -> Floats:
    """part / whole within 0 to 1, and 0 where any share would do."""
    return np.asarray(np.clip(part, 0, whole) / np.where(whole > 0, whole, 1))
