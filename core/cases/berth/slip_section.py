"""A quay or a slope as the slip-circle solver sees it. The solver slides towards +x, so x and depth change sign."""

import numpy as np

from ...mechanics.earth_pressure_soil import Profile
from ...mechanics.slip_family import Limits
from ...mechanics.slip_section import Array, Section, Soil, Strata, Stratum
from ...sheet import Inputs, RefusalError, Sheet, choice, clause, formula, from_si, number, quantity, steps
from .soil import Loading, Site, surface_loads

KILO = 1e3  # the solver works in kN and kPa
DEEPEST = 3  # times the height, or the depth of the wall
WIDEST = 8


class Outline(Inputs, group="quay"):
    height = quantity("m", least=0.01, most=300)
    side_slope = number(default=0, least=0, most=100)
    wall_depth = quantity("m", most=1000, sizes=steps(5, 40, 1)).optional()
    wall_width = quantity("m", default=0, least=0, most=1000)
    wall_weight = quantity("kN/m").optional()
    wall_weight_offset = quantity("m", when=lambda quay: quay.given("wall_weight")).optional()
    horizontal_force = quantity("kN/m", default=0, signed=True)
    horizontal_force_depth = quantity("m", default=0, least=-1000, most=1000)


class Circle(Inputs, group="circle"):
    method = choice("ordinary", "bishop", default="ordinary")
    required_safety_factor = number(least=1).optional()
    centre_offset = quantity("m", least=-1e5, most=1e5).on_demand()
    centre_height = quantity("m", least=0, most=1e5).on_demand()
    radius = quantity("m", most=1e5).on_demand()


class Quay(Outline, Site, Loading, Circle):
    @property
    def scale(self) -> float:
        return self.height.si if self.wall_depth is None else self.wall_depth.si

    @property
    def wall_corners(self) -> list[tuple[float, float]]:
        """The points that an arc must pass under."""
        return [] if self.wall_depth is None else [(x, -self.scale) for x in {-self.wall_width.si, 0.0}]


def _wall_pressure(quay: Quay, sheet: Sheet) -> tuple[list[float], list[float]]:
    """The diagram under the wall: distances from its face, and ordinates."""
    v, b = quay.wall_weight, quay.wall_width
    if v is None:
        return [], []
    if quay.wall_depth is None or not b.si:
        raise RefusalError(
            "wall_width" if quay.wall_depth is not None else "wall_depth",
            "needed_for",
            other=quay.label_of("wall_weight"),
        )
    if quay.wall_weight_offset is not None and quay.wall_weight_offset >= b:
        raise RefusalError("wall_weight_offset", "must_be_less", limit=b)
    sheet.heading("wall_on_ground")
    offset = b / 2 if quay.wall_weight_offset is None else quay.wall_weight_offset
    e = sheet.let("eccentricity", b / 2 - offset, "m", ref=clause("7.10"))
    if sheet.when(abs(e) <= b / 6):
        front = sheet.let("front_pressure", v / b * (1 + 6 * e / b), "kPa", ref=formula("31"))
        rear = sheet.let("rear_pressure", v / b * (1 - 6 * e / b), "kPa", ref=formula("31"))
        return [0.0, b.si], [front.si, rear.si]
    length = sheet.let("contact_length", 3 * (b / 2 - abs(e)), "m", ref=formula("32"))
    peak = sheet.let("maximum_pressure", 2 * v / length, "kPa", ref=formula("32")).si
    return ([0.0, length.si], [peak, 0.0]) if e.si > 0 else ([b.si - length.si, b.si], [0.0, peak])


def slip_section(quay: Quay, sheet: Sheet, profile: Profile) -> Section:
    h, b = quay.height.si, quay.wall_width.si
    if quay.wall_depth is not None and quay.wall_depth < quay.height:
        raise RefusalError("wall_depth", "must_reach", limit=quay.height)
    if quay.wall_depth is not None and quay.side_slope.si:
        raise RefusalError("side_slope", "wall_on_slope")
    if quay.horizontal_force.si < 0 and quay.horizontal_force_depth > (foot := from_si(quay.scale, "m")):
        raise RefusalError("horizontal_force_depth", "tie_below_structure", foot=foot)
    tops = sorted({0.0, *profile.breaks})
    middles = [(top + bottom) / 2 for top, bottom in zip(tops, [*tops[1:], tops[-1] + 1], strict=True)]
    soils = map(profile.soil_at, middles)
    strata = Strata(
        [
            Stratum(-top, profile.unit_weight(middle) / KILO, soil.cohesion / KILO, soil.friction_angle)
            for top, middle, soil in zip(tops, middles, soils, strict=True)
        ]
    )
    loads = [load for load in surface_loads(quay) if load.pressure]
    places, ordinates = _wall_pressure(quay, sheet)
    replaced = profile.stress(quay.scale)

    def soil(x: Array, y: Array, top: Array) -> Soil:
        column, landward = strata.soil(x, y, top), -x
        added = np.zeros_like(column.pressure)
        for start, end, pressure in loads:
            added += pressure * ((landward >= start) & (landward < end))
        if places:
            added += (np.interp(landward, places, ordinates) - replaced) * ((landward > 0) & (landward < b))
        return column._replace(pressure=np.maximum(column.pressure + added / KILO, 0))

    edges = {b, *places, *(edge for load in loads for edge in load[:2] if np.isfinite(edge))}
    surface = [(0.0, 0.0), (quay.side_slope.si * h, -h)]
    thrust = (quay.horizontal_force.si / KILO, -quay.horizontal_force_depth.si)
    return Section(surface, soil, strata.levels, sorted(-edge for edge in edges), *thrust)


def search_limits(quay: Quay) -> Limits:
    b, reach, toe = quay.wall_width.si, WIDEST * quay.scale, quay.side_slope.si * quay.height.si
    nearest = 0.0 if quay.wall_depth is None else -b
    return Limits((-b - reach, nearest), (0.0, toe + reach), -DEEPEST * quay.scale, below=quay.wall_corners)
