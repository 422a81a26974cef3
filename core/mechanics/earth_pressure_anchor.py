"""The soil between a wall and its anchor: the overlap of their wedges, and the block that may slide with both."""

from typing import NamedTuple

from .earth_pressure_diagram import Diagram, spans
from .earth_pressure_soil import Profile, Soil


class Wedges:
    """Rankine's planes: the active one rising from the wall's foot, the passive ones rising towards it."""

    def __init__(self, profile: Profile, wall_foot: float, deepest: float) -> None:
        self.wall_foot = wall_foot
        self.active = profile.stepped(lambda soil: soil.active_slope, max(wall_foot, deepest))
        self.passive = profile.stepped(lambda soil: soil.passive_slope, max(wall_foot, deepest))
        self._both = self.active + self.passive
        self.wall_reach = self.active.force(wall_foot)

    def crossing_depth(self, depth: float, distance: float) -> float:
        """Where the passive plane from this depth on the anchor enters the wall's wedge; zero if it stays clear."""
        overlap = self.wall_reach + self.passive.force(depth) - distance
        return self._both.depth_of_force(overlap) if overlap > 0 else 0.0

    def reduced(self, resistance: Diagram, distance: float) -> Diagram:
        """The passive pressure that is left when soil inside the wall's wedge gives weight but no strength."""

        def loss(depth: float) -> float:
            crossing = self.crossing_depth(depth, distance)
            return resistance.at(crossing) * self.passive.at(depth) / self._both.at(crossing)

        edges, gap = resistance.edges, distance - self.wall_reach
        images = [self.passive.depth_of_force(self._both.force(edge) + gap) for edge in edges]
        return (resistance - Diagram.of(loss, images[0], edges[-1], edges + images)).positive_part()


class BlockPart(NamedTuple):
    """The soil over a stretch of the slip line that lies in one soil, on one side of the water table."""

    soil: Soil
    top: float
    bottom: float
    upper_stress: float
    lower_stress: float


def block_parts(profile: Profile, anchor_foot: float, wall_foot: float) -> list[BlockPart]:
    return [
        BlockPart(profile.soil_at((top + bottom) / 2), top, bottom, profile.stress(top), profile.stress(bottom))
        for top, bottom in spans(anchor_foot, wall_foot, profile.breaks)
    ]
