"""Active and passive pressure on a wall (clauses 6.3 to 6.9), and the resistance of replaced soil (appendix 2)."""

from ...mechanics.earth_pressure import ActivePressure, Back, PassivePressure
from ...mechanics.earth_pressure_diagram import SAME_DEPTH, Diagram
from ...mechanics.earth_pressure_soil import Profile
from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    clause,
    degrees,
    derived,
    formula,
    number,
    quantities,
    quantity,
    tan,
)
from . import soil_figures as figures
from .diagram_tables import active_ordinates, passive_ordinates, resultant
from .passive import Coefficients, FrontSoil, PassiveMethod, passive_pressure, refuse_steep_seabed, seabed_coefficients
from .prism import Backfill, backfill
from .soil import (
    RESTORED,
    Loading,
    TidalSite,
    active_coefficient,
    layered_ground,
    rankine,
    surface_loads,
    water_level,
    water_pressure,
)


class Plane(Inputs, group="loaded_plane"):
    height = quantity("m", least=0.01, most=1000)
    wall_angle = quantity("deg", default=0, least=-20, most=40)
    wall_friction_ratio = number(default=0, least=0, most=1)
    load_position_factor = number(default=0, least=0, most=0.5, advanced=True)
    dredge_depth = quantity("m", least=0).optional()
    depths = quantities("m", least_count=0, least=0)


class ReplacedSoil(Inputs, group="replaced_soil"):
    replaced_block_weight = quantity("kN/m", least=0, advanced=True).on_demand()
    replaced_block_friction_angle = quantity("deg", least=0, most=45, advanced=True).on_demand()
    replaced_wedge_weight = quantity("kN/m", least=0, advanced=True).on_demand()
    replaced_wedge_friction_angle = quantity("deg", least=0, most=45, advanced=True).on_demand()
    replaced_wedge_angle = quantity("deg", least=0, below=90, advanced=True).on_demand()
    replaced_wall_friction_angle = quantity("deg", least=0, most=45, advanced=True).on_demand()


class Wall(Plane, TidalSite, Loading, Backfill, PassiveMethod, FrontSoil, ReplacedSoil):
    pass


def calculate(wall: Wall, sheet: Sheet) -> None:
    h, dredge = wall.height, wall.dredge_depth
    if dredge is not None and dredge >= h:
        raise RefusalError("dredge_depth", "must_be_less", limit=h)
    for index, depth in enumerate(wall.depths):
        if depth > h:
            raise RefusalError(f"depths.{index}", "must_not_exceed", limit=h)
    shape = (wall.wall_friction_ratio, wall.wall_angle, wall.load_position_factor)

    sheet.heading("coefficients")
    soil, rows = layered_ground(wall, sheet, lambda row, layer: active_coefficient(row, layer.friction_angle, *shape))
    fill = backfill(wall, sheet, soil, *shape)
    back = Back(h.si, wall.wall_friction_ratio.si, load_position=wall.load_position_factor.si)
    active = ActivePressure(fill.profile, [back], surface_loads(wall), tilt=wall.wall_angle.si, extra=fill.extra)

    sheet.heading("active")
    water = water_pressure(wall, sheet, h.si)
    active_ordinates(sheet, active, h.si, water)
    force = _resultant_and_height(sheet, "active", active.diagram, h)
    _vertical_force(wall, sheet, active, force)
    if water.pieces:
        resultant(sheet, "water", water, h)
    else:
        sheet.put("water_force", 0, "kN/m")

    passive, coefficients = None, []
    if dredge is not None:
        refuse_steep_seabed(wall.layers, soil, wall.seabed_angle, dredge.si, h.si)
        method = (wall.passive_method, wall.passive_friction, wall.seabed_angle)
        coefficients = [
            seabed_coefficients(row, layer.friction_angle, *method)
            for row, layer in zip(rows, wall.layers, strict=True)
        ]
        passive = passive_pressure(soil.with_water(water_level(wall)), coefficients, dredge.si, h.si)
        sheet.heading("passive")
        passive_ordinates(sheet, passive, h.si)
        _resultant_and_height(sheet, "passive", passive.diagram, h)
    else:
        sheet.put("passive_force", 0, "kN/m")

    table = sheet.table("ordinates")
    for depth in wall.depths:
        row = table.row()
        row.put("depth", depth)
        row.put("active_pressure", active.diagram.at(depth.si), "kPa")
        row.put("water_pressure", water.at(depth.si), "kPa")
        if passive is None or depth.si <= passive.surface + SAME_DEPTH:
            row.put("passive_pressure", 0, "kPa")
            row.put("reverse_passive_pressure", 0, "kPa")
        else:
            row.put("passive_pressure", passive.diagram.at(depth.si), "kPa")
            _reverse_pressure(wall, row, active, coefficients, depth.si)

    if wall.all_or_none(*ReplacedSoil.fields):
        _replaced_soil(wall, sheet)
    sheet.drawing("pressure_section", lambda drawing: _draw(drawing, wall, soil, active, water, passive))


def _resultant_and_height(sheet: Sheet, name: str, diagram: Diagram, foot: Value) -> Value:
    force, moment = resultant(sheet, name, diagram, foot)
    if force.si > 0:
        sheet.let(f"{name}_height", moment / force, "m", ref=derived())
    return force


def _vertical_force(wall: Wall, sheet: Sheet, active: ActivePressure, force: Value) -> None:
    if not wall.wall_friction_ratio.si:
        sheet.let("active_vertical_force", force * tan(wall.wall_angle), "kN/m", ref=clause("6.3"))
        return
    table = sheet.table("vertical_blocks")
    for band in active.bands:
        row = table.row()
        row.put("bottom_depth", band.stress.bottom, "m")
        horizontal = row.put("block_force", band.pressure.force, "kN/m")
        delta = row.put("wall_friction_angle", wall.wall_friction_ratio.si * band.soil.friction_angle, "deg")
        row.let("block_vertical_force", horizontal * tan(wall.wall_angle + delta), "kN/m", ref=clause("6.3"))
    table.total("block_vertical_force", "active_vertical_force", ref=clause("6.3"))


def _reverse_pressure(
    wall: Wall, row: Sheet, active: ActivePressure, coefficients: list[Coefficients], depth: float
) -> None:
    band = active.band_at(depth)
    load = row.put("surface_load", band.load, "kPa") + row.put("vertical_stress", band.stress.at(depth), "kPa")
    if band.soil.row is None:
        pressure = load * rankine(wall.prism_friction_angle, 1) ** 2
    else:
        layer = wall.layers[band.soil.row]
        pressure = load * rankine(layer.friction_angle, 1) ** 2
        pressure += coefficients[band.soil.row].reverse_cohesion * layer.cohesion
    row.let("reverse_passive_pressure", pressure, "kPa", ref=clause("6.7"))


def _replaced_soil(wall: Wall, sheet: Sheet) -> None:
    phi_1, phi_2 = wall.replaced_block_friction_angle, wall.replaced_wedge_friction_angle
    theta = wall.replaced_wedge_angle
    if theta + phi_2 >= degrees(90):
        raise RefusalError("replaced_wedge_angle", "must_be_less", limit=degrees(90) - phi_2)
    sheet.heading("replaced_soil")
    sheet.warn("replaced_soil_figure_lost", "replaced_block_weight")
    weights = wall.replaced_block_weight * tan(phi_1) + wall.replaced_wedge_weight * tan(theta + phi_2)
    resistance = (1 + tan(wall.replaced_wall_friction_angle) * tan(phi_1)) * weights
    sheet.let("replaced_soil_resistance", resistance, "kN/m", ref=derived(RESTORED, formula("126")))


def _draw(
    drawing: Drawing, wall: Wall, soil: Profile, active: ActivePressure, water: Diagram, passive: PassivePressure | None
) -> None:
    h = wall.height.si
    side, foot = 0.55 * h, (h * tan(wall.wall_angle).si, -h)
    right = side + max(foot[0], 0)
    figures.draw_layers(drawing, soil, (min(foot[0], 0), right), (0, h))
    figures.draw_prism(drawing, wall, 0, right, h)
    if passive is not None:
        figures.draw_layers(drawing, soil, (-side, min(foot[0], 0)), (passive.surface, h), named=False)
        drawing.dimension((-side, 0), (-side, -passive.surface), wall.dredge_depth, "left")
    drawing.outline([(0, 0), foot, (min(foot[0], 0) - 0.02 * h, -h), (-0.02 * h, 0)], "concrete")
    figures.draw_water(drawing, soil.water_depth, (0.5 * right, right), h)
    figures.draw_water(drawing, water_level(wall), (-side, -0.1 * h), h)
    figures.draw_loads(drawing, surface_loads(wall), right)
    drawing.dimension((-side, 0), (-side, -h), wall.height, "left", 2)

    x, pushing = right + 0.95 * h, figures.traced(active.diagram + water)
    resisting = figures.traced(passive.diagram, 10) if passive else []
    scale = 0.45 * h / figures.greatest(pushing, resisting)
    figures.draw_diagram(drawing, x, pushing, scale, "kPa", "pressures")
    figures.draw_diagram(drawing, x, resisting, -scale, "kPa")
