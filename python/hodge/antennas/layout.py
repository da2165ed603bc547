"""Where parallel wires stand."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..numeric import Floats


@dataclass(frozen=True, eq=False)
class Layout:
    """Wires along the z of their own axes, centred on z = 0. Lengths are in any one unit."""

    h: Floats
    """Half-lengths."""
    radius: Floats
    places: Floats
    """Wires x 2: the x and y of each centre."""
    names: tuple[str, ...]
    """What a message calls each wire."""
    axes: Floats
    """The rows are this layout's x, y and z, in the user's axes."""

    @cached_property
    def distances(self) -> Floats:
        """Between the wires' axes."""
        x, y = self.places.T
        return np.asarray(np.hypot(x[:, None] - x, y[:, None] - y))

    @cached_property
    def clearances(self) -> Floats:
        """Each distance over the sum of the two radii; infinite from a wire to itself."""
        found = self.distances / (self.radius[:, None] + self.radius)
        np.fill_diagonal(found, np.inf)
        return np.asarray(found)
