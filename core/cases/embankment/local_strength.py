"""The stability factor at a point of the base under the fill and its berms (clause 3.34)."""

from typing import NamedTuple

import numpy as np

from ...mechanics.elastic_stresses import Array, Stresses, trapezoid
from ...mechanics.first_yield import Load, shear_demand
from ...sheet import (
    Drawing,
    Inputs,
    Reference,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    formula,
    min_,
    quantity,
    sqrt,
    steps,
    tan,
)
from . import safe_load
from .ground import Embankment, Outline, Section, overburden_formula
from .safe_load import ELASTIC, SHALLOWEST, Profile

GREATEST_FACTOR = 99
_CONTOURS = (1, 1.5, 2)


class Berms(Inputs, group="berms"):
    berm_height = quantity("m", default=0, least=0, sizes=steps(0.25, 5, 0.25))
    berm_width = quantity("m", default=0, least=0, most=100, sizes=steps(4, 40, 1))
    berm_unit_weight = quantity("kN/m^3", least=5, most=25).optional()


class Berm(NamedTuple):
    """One on each side, with the embankment's own side slope."""

    height: Value
    width: Value
    unit_weight: Value

    @staticmethod
    def of(section: Section, berms: Berms) -> "Berm":
        if berms.berm_height >= section.height:
            raise RefusalError("berm_height", "berm_too_high", height=section.height)
        weight = section.fill_unit_weight if berms.berm_unit_weight is None else berms.berm_unit_weight
        return Berm(berms.berm_height, berms.berm_width, weight)

    @property
    def exists(self) -> bool:
        return self.height.si > 0 and self.width.si > 0

    def corners(self, shape: Outline) -> list[tuple[float, float]]:
        """Of the right-hand berm, from where it meets the slope to its toe."""
        height, width = self.height.si, self.width.si
        inner = shape.half_base - shape.slope_run * height / shape.height
        return [(inner, height), (inner + width, height), (shape.half_base + width, 0)] if self.exists else []


def warn_of_half_a_berm(sheet: Sheet, berm: Berm) -> None:
    if (berm.height.si > 0) != (berm.width.si > 0):
        sheet.warn("half_a_berm", "berm_width" if berm.height.si > 0 else "berm_height")


def draw_berms(drawing: Drawing, shape: Outline, berm: Berm, *, dimensions: bool = True) -> None:
    if not berm.exists:
        return
    corners = [(shape.half_base, 0.0), *berm.corners(shape)]
    for side in (-1, 1):
        drawing.outline([(side * x, y) for x, y in corners], "stone")
    if dimensions:
        drawing.dimension(corners[1], corners[2], berm.width, "above")
        drawing.dimension(corners[3], corners[2], berm.height, "right")


def section_load(shape: Outline, pressure: float, berm: Berm) -> Load:
    """The fill's trapezoid, and the berms as the difference of two more (clause 3.18)."""
    toe, ramp = shape.half_base, shape.slope_run * berm.height.si / shape.height

    def stresses(x: Array, z: Array) -> Stresses:
        total = pressure * trapezoid(toe, shape.slope_run, x, z)
        if berm.exists:
            band = trapezoid(toe + berm.width.si, ramp, x, z) - trapezoid(toe, ramp, x, z)
            total += berm.unit_weight.si * berm.height.si * band
        return total

    return Load(stresses, [shape.half_crest, toe, *(x for x, _ in berm.corners(shape))])


def capped_factor(sheet: Sheet, key: str, capacity: Value, demand: Value, ref: Reference) -> Value:
    """Capacity over demand; where there is next to no demand, a conventional 99."""
    if demand.si > 0 and capacity.si <= GREATEST_FACTOR * demand.si:
        return sheet.let(key, capacity / demand, ref=ref)
    expression = min_(capacity / demand, GREATEST_FACTOR) if demand.si > 0 else GREATEST_FACTOR
    return sheet.let(key, expression, ref=assumed("factor_cap"))


def point_factor(
    site: Embankment, sheet: Sheet, load: Load, profile: Profile, layer: int, place: tuple[Value, Value]
) -> Value:
    """Writes the stresses at a place (x, z) in a layer, and `stability_factor` there."""
    x, z = place
    found = load.stresses(np.array(x.si), np.array(z.si))
    s_z = sheet.solved("vertical_stress", float(found.vertical), "kPa", method="elastic_solution", ref=ELASTIC)
    s_x = sheet.solved("horizontal_stress", float(found.horizontal), "kPa", method="same_solution", ref=ELASTIC)
    shear = 0.0 if x.si == 0 else float(found.shear)
    tau = sheet.solved("shear_stress", shear, "kPa", method="same_solution", ref=ELASTIC)
    centre, radius = (s_z + s_x) / 2, sqrt(((s_z - s_x) / 2) ** 2 + tau**2)
    s_1 = sheet.let("major_stress", centre + radius, "kPa", ref=ELASTIC)
    s_3 = sheet.let("minor_stress", centre - radius, "kPa", ref=ELASTIC)
    s_0 = sheet.let("overburden_stress", overburden_formula(site, z), "kPa", ref=formula("7"))
    strength = profile.strengths[layer]
    phi = strength.friction_angle
    capacity = strength.cohesion_at(z, profile.tops[layer]) + s_0 * tan(phi)
    return capped_factor(sheet, "stability_factor", capacity, safe_load.shear_demand(s_1, s_3, phi), formula("23"))


def section_factor(site: Embankment, sheet: Sheet, load: Load, profile: Profile) -> Value:
    """Writes `section_stability_factor`, the least anywhere in the base, with the working at its point."""
    part, ref = sheet.part("section"), assumed("whole_layer_search", formula("23"))
    point = min(profile.weakest_points(load))
    z = part.solved("depth", point.depth, "m", method="least_factor_search", ref=ref, layer=point.layer + 1)
    x = part.solved("offset", point.offset, "m", method="same_search", ref=ref)
    return point_factor(site, part, load, profile, point.layer, (x, z))


def draw_contours(drawing: Drawing, load: Load, profile: Profile, reach: float) -> None:
    """Lines of equal stability factor, with the zones below 1 shaded."""
    from contourpy import contour_generator

    labelled = set()
    for layer, (top, bottom) in enumerate(zip(profile.tops, profile.bottoms, strict=True)):
        x, z = np.meshgrid(np.linspace(-reach, reach, 161), np.linspace(max(top, SHALLOWEST / 2), bottom, 25))
        capacity = np.maximum(profile.capacity(np.array(layer), z), 1.0)
        usage = shear_demand(load.stresses(x, z), profile.angles[layer]) / capacity
        contours = contour_generator(x, -z, usage, line_type="Separate", fill_type="OuterOffset")
        for points, offsets in zip(*contours.filled(1, np.inf), strict=True):
            drawing.outline(np.asarray(points)[: np.asarray(offsets)[1]].tolist(), "grey", stroke="thin")
        for level in _CONTOURS:
            for line in map(np.asarray, contours.lines(1 / level)):
                drawing.line(line.tolist(), "solid" if level == 1 else "dashed")
                if level not in labelled:
                    labelled.add(level)
                    drawing.label(line[len(line) // 2].tolist(), amount(level))
