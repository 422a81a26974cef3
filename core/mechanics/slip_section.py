"""The cross-section that a slip circle cuts. x runs the way the soil slides and y runs up; kN, m, kPa, radians."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Point = tuple[float, float]
TOUCHING = 1e-9  # m


class Soil(NamedTuple):
    """What stands on points of an arc, and the strength there."""

    pressure: Array  # the weight of the column above, with the load on it, per unit width
    cohesion: Array
    friction: Array  # tan φ


@dataclass(frozen=True)
class Section:
    """`soil(x, y, top)` is asked about arrays of points (x, y) under the surface level `top`.

    Slices are cut at every corner of the surface, at `verticals`, and where the arc crosses `levels`. List there
    every line on which `soil` jumps: the search also tries circles that touch each level and end on each vertical.
    """

    surface: Sequence[Point]  # in order of x; a wall is two points with one x; level beyond both ends
    soil: Callable[[Array, Array, Array], Soil]
    levels: Sequence[float] = ()
    verticals: Sequence[float] = ()
    thrust: float = 0.0  # a horizontal force on the sliding mass, positive along x
    thrust_level: float = 0.0

    @cached_property
    def corners(self) -> Array:
        """The surface as a row of x and a row of y."""
        return np.array(self.surface, dtype=float).T.copy()

    def top(self, x: Array) -> Array:
        levels: Array = np.interp(x, self.corners[0], self.corners[1])
        return levels

    def outline(self, start: float, end: float) -> Array:
        """The corners, none repeated, with the level ground drawn out past both `start` and `end`."""
        x, y = self.corners
        points = np.array([[min(start, x[0]) - 1, *x, max(end, x[-1]) + 1], [y[0], *y, y[-1]]])
        return points[:, np.append(True, np.hypot(*np.diff(points)) > TOUCHING)]


class Stratum(NamedTuple):
    top: float
    unit_weight: float
    cohesion: float  # at the top
    friction_angle: float
    cohesion_gradient: float = 0.0  # the gain with depth


class Strata:
    """Level layers from the top down, the last without end. Split a layer at the water table."""

    def __init__(self, layers: Sequence[Stratum]) -> None:
        self._tops, self._weights, self._cohesions, angles, self._gradients = np.array(layers, dtype=float).T
        self._frictions = np.tan(angles)
        self._overburdens = np.append(0, np.cumsum(-np.diff(self._tops) * self._weights[:-1]))
        self.levels: list[float] = self._tops[1:].tolist()

    def index(self, y: Array) -> NDArray[np.intp]:
        """The layer at each level. A boundary belongs to the layer above it."""
        return np.searchsorted(-self._tops[1:], -TOUCHING - y)

    def overburden(self, y: Array) -> Array:
        """The weight of a column from the top of the first layer down to y."""
        layer = self.index(y)
        weight: Array = self._overburdens[layer] + self._weights[layer] * (self._tops[layer] - y)
        return weight

    def soil(self, x: Array, y: Array, top: Array) -> Soil:
        """The `soil` of a section with no load on it."""
        layer = self.index(y)
        depth = self._tops[layer] - y
        pressure = self._overburdens[layer] + self._weights[layer] * depth - self.overburden(top)
        cohesion = self._cohesions[layer] + self._gradients[layer] * depth
        return Soil(np.maximum(pressure, 0), cohesion, self._frictions[layer])
