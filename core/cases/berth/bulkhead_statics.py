"""The pressures on a bulkhead, and the depths at which they balance under each scheme (clauses 13.4 to 13.11)."""

import math
from collections.abc import Sequence

from ...mechanics.bulkhead_beam import Support, TiedBeam
from ...mechanics.earth_pressure import ActivePressure, Back
from ...mechanics.earth_pressure_diagram import Diagram
from ...mechanics.earth_pressure_soil import Profile
from ...sheet import Sheet
from .bulkhead_inputs import Bulkhead
from .passive import Coefficients, passive_pressure
from .prism import backfill
from .soil import surface_loads, water_level, water_pressure

DEEPEST_EMBEDMENT = 3  # heights


class Statics:
    """Depths are from the quay's surface. Making one writes the working of the prism and of the water head."""

    def __init__(self, wall: Bulkhead, sheet: Sheet, soil: Profile, coefficients: Sequence[Coefficients]) -> None:
        self.soil, self.coefficients = soil, coefficients
        self.dredge, self.tie = wall.height.si, wall.anchor_depth.si
        self.bottom = (1 + DEEPEST_EMBEDMENT) * self.dredge
        self.water = water_pressure(wall, sheet, self.bottom)
        fill, loads = backfill(wall, sheet, soil), surface_loads(wall)
        self.active = self.rough = ActivePressure(fill.profile, [Back(self.bottom)], loads, extra=fill.extra)
        if (ratio := wall.rotation_friction_ratio).si:
            fill = backfill(wall, sheet.part("rough"), soil, ratio)
            self.rough = ActivePressure(fill.profile, [Back(self.bottom, ratio.si)], loads, extra=fill.extra)
        self.passive = passive_pressure(soil.with_water(water_level(wall)), coefficients, self.dredge, self.bottom)
        self.turning: Diagram = self.rough.diagram + self.water
        self.beam = TiedBeam(self.active.diagram + self.water - self.passive.diagram, self.tie)

    def foot(self, state: Support) -> float:
        """The depth that a fixed wall must reach for the soil behind it to take the force at its toe."""
        depth = state.toe_depth
        band = self.active.band_at(depth)
        soil = band.soil
        cohesion = self.coefficients[soil.row or 0].reverse_cohesion.si * soil.cohesion
        reverse = (band.load + band.stress.at(depth)) * soil.passive_slope**2 + cohesion
        resistance = reverse - max(0.0, self.passive.stress(depth) * soil.active_slope**2 - band.cohesion_relief)
        return depth + self.beam.shear(state.reaction, depth) / (2 * resistance) if resistance > 0 else math.inf

    def full_fixity(self, free: Support, ratio: float) -> Support | None:
        state = self.beam.full_fixity(free, ratio)
        return state if state is not None and self.foot(state) <= self.bottom else None

    def stable_depth(self, factor: float, least: float | None = None) -> float | None:
        """The least depth of the foot, not above `least`, at which the wall has this factor against rotation."""
        factored = TiedBeam(self.turning.scaled(factor) - self.passive.diagram, self.tie)
        if least is not None and factored.load.moment(least, about=self.tie) >= 0:
            return least
        return factored.balance_depth(self.dredge if least is None else least)
