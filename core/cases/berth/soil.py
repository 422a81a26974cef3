"""Layers, water and surface loads, and the coefficients of active pressure (clauses 6.3 to 6.5)."""

import math
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from ...mechanics.earth_pressure import NO_FRICTION, SurfaceLoad, active_wedge
from ...mechanics.earth_pressure_diagram import SAME_DEPTH, Diagram
from ...mechanics.earth_pressure_soil import Profile, Soil, unbalanced_water
from ...sheet import (
    Inputs,
    RefusalError,
    Sheet,
    Value,
    atan,
    degrees,
    derived,
    formula,
    quantity,
    rows,
    sqrt,
    steps,
    tan,
)

RESTORED = "restored_formula"


class Weight(Inputs):
    unit_weight = quantity("kN/m^3", usual=(5, 30))
    submerged_unit_weight = quantity("kN/m^3", usual=(0.5, 20)).optional()


class Layer(Inputs):
    thickness = quantity("m", most=1000)
    unit_weight = Weight.unit_weight
    submerged_unit_weight = Weight.submerged_unit_weight
    friction_angle = quantity("deg", least=0, most=45)
    cohesion = quantity("kPa", default=0, least=0)


class Layers(Inputs, group="ground"):
    layers = rows(Layer, most_count=40)


class Water(Inputs, group="water"):
    water_table_depth = quantity("m", least=0, most=1000).optional()
    water_unit_weight = quantity("kN/m^3", default="1 tf/m^3", usual=(9, 13), advanced=True)


class Tide(Inputs, group="water"):
    water_level_depth = quantity("m", least=0, most=1000).optional()


class Surcharge(Inputs, group="surface_loads"):
    surcharge = quantity("kPa", default=0, least=0, sizes=steps(200, 0, 5))


class Setback(Inputs, group="surface_loads"):
    surcharge_offset = quantity("m", default=0, least=0)


class StripLoad(Inputs):
    offset = quantity("m", least=0)
    width = quantity("m")
    pressure = quantity("kPa", least=0)


class Strips(Inputs, group="surface_loads"):
    strip_loads = rows(StripLoad, least_count=0, most_count=20)


class Site(Layers, Water):
    pass


class TidalSite(Site, Tide):
    pass


class Loading(Surcharge, Setback, Strips):
    pass


def surface_loads(inputs: Loading) -> list[SurfaceLoad]:
    strips = [SurfaceLoad(s.offset.si, s.offset.si + s.width.si, s.pressure.si) for s in inputs.strip_loads]
    return [SurfaceLoad(inputs.surcharge_offset.si, math.inf, inputs.surcharge.si), *strips]


def water_table(inputs: Water) -> float:
    return math.inf if inputs.water_table_depth is None else inputs.water_table_depth.si


def warn_if_dry(inputs: Water, sheet: Sheet) -> None:
    if inputs.water_table_depth is None:
        sheet.warn("dry_ground", "water_table_depth")


def submerged_weight(material: Weight | Layer, water: Water, sheet: Sheet) -> Value:
    """The given weight under water, or else the weight less that of water."""
    given = material.submerged_unit_weight
    if given is not None:
        if given >= material.unit_weight:
            sheet.warn("heavier_under_water", material.path_of("submerged_unit_weight"))
        return sheet.put("submerged_unit_weight", given)
    if material.unit_weight <= water.water_unit_weight:
        raise RefusalError(material.path_of("unit_weight"), "lighter_than_water", water=water.water_unit_weight)
    return sheet.let("submerged_unit_weight", material.unit_weight - water.water_unit_weight, "kN/m^3", ref=derived())


class Ground(NamedTuple):
    """The soil alone, with the water table behind the wall; and the row of the table `layers` for each layer."""

    profile: Profile
    rows: list[Sheet]


def layered_ground(inputs: Site, sheet: Sheet, columns: Callable[[Sheet, Layer], object] | None = None) -> Ground:
    """Writes the table `layers`, to whose rows `columns` may add."""
    boundaries = list(accumulate(layer.thickness.si for layer in inputs.layers[:-1]))
    table, soils, views = sheet.table("layers"), [], []
    for index, (layer, top, bottom) in enumerate(
        zip(inputs.layers, [0, *boundaries], [*boundaries, math.inf], strict=True)
    ):
        row = table.row()
        row.put("top_depth", top, "m")
        is_wet = bottom - SAME_DEPTH > water_table(inputs)
        under_water = submerged_weight(layer, inputs, row) if is_wet else layer.unit_weight
        soils.append(Soil(layer.unit_weight.si, under_water.si, layer.friction_angle.si, layer.cohesion.si, index))
        views.append(row)
        if columns:
            columns(row, layer)
    return Ground(Profile(soils, boundaries, water_table(inputs)), views)


def water_level(inputs: TidalSite) -> float:
    """The depth to the water in front of the wall."""
    level, behind = inputs.water_level_depth, inputs.water_table_depth
    if level is None:
        return water_table(inputs)
    if behind is None:
        raise RefusalError("water_table_depth", "needed_for", other=inputs.label_of("water_level_depth"))
    if level < behind:
        raise RefusalError("water_level_depth", "sea_above_water_table", behind=behind)
    return level.si


def water_pressure(inputs: TidalSite, sheet: Sheet, foot: float) -> Diagram:
    front, level, behind = water_level(inputs), inputs.water_level_depth, inputs.water_table_depth
    if level is None or behind is None or level <= behind:
        return Diagram()
    sheet.let("water_head_pressure", inputs.water_unit_weight * (level - behind), "kPa", ref=derived("water_head"))
    return unbalanced_water(inputs.water_unit_weight.si, behind.si, front, foot)


def rankine(phi: Value, sign: int = -1) -> Value:
    """tan(45° ∓ φ/2)."""
    return tan(degrees(45) + phi / 2 if sign > 0 else degrees(45) - phi / 2)


def active_coefficient(
    sheet: Sheet, phi: Value, ratio: Value | None = None, alpha: Value | None = None, s: Value | None = None
) -> None:
    """The working of `active_wedge`: the failure angle and the coefficient for one soil."""
    ratio, alpha, s = (value if value is not None and value.si else None for value in (ratio, alpha, s))
    if phi.si < NO_FRICTION or (ratio is None and alpha is None and s is None):
        sheet.let("failure_angle", degrees(45) - phi / 2, "deg", ref=formula("13"))
        sheet.let("active_coefficient", rankine(phi) ** 2, ref=formula("10"))
        return
    ref = derived(RESTORED, formula("11"))
    if ratio is None:
        delta = sheet.put("wall_friction_angle", 0, "deg")
    else:
        delta = sheet.let("wall_friction_angle", ratio * phi, "deg", ref=derived())
    incline = delta if alpha is None else alpha + delta
    if abs(incline.si + phi.si - math.pi / 2) < 1e-4:
        wedge = active_wedge(phi.si, delta.si, 0 if alpha is None else alpha.si, 0 if s is None else s.si)
        beta = sheet.solved("failure_angle", wedge.failure_angle, "deg", method="right_angle_limit", ref=ref)
    else:
        m = sheet.let("wedge_tangent", tan(incline + phi), ref=ref)
        second = m if alpha is None else m - tan(alpha)
        root = sqrt((m + 1 / tan(phi)) * (second if s is None else second + s))
        beta = sheet.let("failure_angle", atan(root - m if incline + phi < degrees(90) else -m - root), "deg", ref=ref)
    reach = tan(beta) if alpha is None else tan(alpha) + tan(beta)
    sheet.let("active_coefficient", reach / (tan(incline) + tan(beta + phi)), ref=derived(RESTORED, formula("9")))


def smooth_wall_columns(row: Sheet, layer: Layer) -> None:
    active_coefficient(row, layer.friction_angle)
