"""Level layers of soil under a level surface, with the effective weight of each above and below the water."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from .earth_pressure_diagram import SAME_DEPTH, Diagram, Piece, spans


class Soil(NamedTuple):
    unit_weight: float
    submerged_unit_weight: float
    friction_angle: float
    cohesion: float = 0.0
    row: int | None = None  # which of the caller's layers this is

    @property
    def active_slope(self) -> float:
        """The run of Rankine's active plane for each unit of depth."""
        return math.tan(math.pi / 4 - self.friction_angle / 2)

    @property
    def passive_slope(self) -> float:
        return math.tan(math.pi / 4 + self.friction_angle / 2)


class Profile:
    """Soils from the surface down, parted at `boundaries`; the last goes on without end."""

    def __init__(self, soils: Sequence[Soil], boundaries: Sequence[float], water_depth: float = math.inf) -> None:
        self.soils, self.boundaries, self.water_depth = tuple(soils), tuple(boundaries), water_depth
        self.breaks = sorted([*boundaries, water_depth] if math.isfinite(water_depth) else boundaries)
        self._tops = [0.0, *self.breaks]
        stretches = list(zip(self._tops, self.breaks, strict=False))
        self._weights = [self.unit_weight((top + bottom) / 2) for top, bottom in stretches]
        loads = (weight * (bottom - top) for weight, (top, bottom) in zip(self._weights, stretches, strict=True))
        self._stresses = [0.0, *accumulate(loads)]
        self._weights.append(self.unit_weight(self._tops[-1] + 1))

    def with_water(self, water_depth: float) -> Profile:
        return Profile(self.soils, self.boundaries, water_depth)

    def with_layer(self, soil: Soil, top: float, bottom: float) -> Profile:
        """With `soil` in place of whatever lay between two depths."""
        kept = [depth for depth in self.boundaries if not top < depth < bottom]
        stretches = spans(0.0, max([bottom, *kept]) + 1, [top, bottom, *kept])
        soils = [soil if top < (a + b) / 2 < bottom else self.soil_at((a + b) / 2) for a, b in stretches]
        return Profile(soils, [end for _, end in stretches[:-1]], self.water_depth)

    def soil_at(self, depth: float) -> Soil:
        """A boundary belongs to the soil above it."""
        return self.soils[bisect_left(self.boundaries, depth - SAME_DEPTH / 4)]

    def unit_weight(self, depth: float) -> float:
        soil = self.soil_at(depth)
        return soil.submerged_unit_weight if depth > self.water_depth else soil.unit_weight

    def stress(self, depth: float) -> float:
        """The effective weight of the soil above."""
        index = bisect_left(self.breaks, depth)
        return self._stresses[index] + self._weights[index] * (depth - self._tops[index])

    def stepped(self, value: Callable[[Soil], float], foot: float, breaks: Iterable[float] = ()) -> Diagram:
        """A property of the soil against depth."""
        steps = ((a, b, value(self.soil_at((a + b) / 2))) for a, b in spans(0.0, foot, [*self.boundaries, *breaks]))
        return Diagram(Piece(top, bottom, level, level) for top, bottom, level in steps)


def unbalanced_water(unit_weight: float, behind: float, in_front: float, foot: float) -> Diagram:
    """The excess pressure of water that stands higher behind a wall than in front of it, without seepage."""
    if in_front <= behind:
        return Diagram()
    return Diagram.of(lambda depth: unit_weight * (min(depth, in_front) - behind), behind, foot, [in_front])
