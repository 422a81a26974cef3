"""The distance from a wall to its anchor, the overlap of their wedges, and the block of soil between them.

Clauses 13.23 to 13.27, appendices 3 and 4.
"""

import math
from typing import NamedTuple

from ...mechanics.earth_pressure import ActivePressure, Back, SurfaceLoad
from ...mechanics.earth_pressure_anchor import Wedges, block_parts
from ...mechanics.earth_pressure_diagram import Diagram, spans
from ...mechanics.earth_pressure_soil import Profile
from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    atan,
    cos,
    derived,
    formula,
    from_si,
    max_,
    min_,
    quantity,
    sin,
    steps,
    tan,
)
from . import soil_figures as figures
from .diagram_tables import diagram_area
from .factors import Reliability
from .passive import PassiveMethod
from .soil import RESTORED, Site, Surcharge, rankine

_BLOCK = derived(RESTORED, appendix("3"))
_OVERLAP = derived("wedge_overlap")


class Tie(Inputs, group="tie"):
    anchor_reaction = quantity("kN/m")
    mooring_force = quantity("kN/m", default=0, least=0)
    rotation_depth = quantity("m", least=0.01, most=1000)
    anchor_distance = quantity("m", most=10000, sizes=steps(5, 60, 0.5)).optional()
    wall_active_force = quantity("kN/m", least=0).optional()


class AnchorSite(Site, Surcharge, PassiveMethod, Reliability):
    pass


class Anchorage(NamedTuple):
    """What the front wall asks of its anchor."""

    site: AnchorSite
    soil: Profile
    force: Value
    rotation_depth: Value
    distance: Value | None
    wall_active_force: Value | None

    def wedges(self, deepest: float) -> Wedges:
        wedges = Wedges(self.soil, self.rotation_depth.si, deepest)
        if self.distance is not None and self.distance < from_si(wedges.wall_reach, "m"):
            raise RefusalError("anchor_distance", "anchor_in_wedge", reach=from_si(wedges.wall_reach, "m"))
        return wedges

    def active(self, foot: float, load_from: float | None = 0.0) -> ActivePressure:
        """On a smooth plane, with the surcharge from this distance on, or with none."""
        loads = [] if load_from is None else [SurfaceLoad(load_from, math.inf, self.site.surcharge.si)]
        return ActivePressure(self.soil, [Back(foot)], loads)


def tie_anchorage(tie: Tie, site: AnchorSite, sheet: Sheet, soil: Profile) -> Anchorage:
    force = sheet.let("anchor_force", tie.anchor_reaction + tie.mooring_force, "kN/m", ref=derived())
    return Anchorage(site, soil, force, tie.rotation_depth, tie.anchor_distance, tie.wall_active_force)


def required_distance(anchorage: Anchorage, sheet: Sheet, anchor_foot: float) -> Value:
    table, h_0 = sheet.table("wedges"), anchorage.rotation_depth.si
    for top, bottom in spans(0.0, h_0, [*anchorage.soil.boundaries, anchor_foot]):
        row, middle = table.row(), (top + bottom) / 2
        phi = anchorage.site.layers[anchorage.soil.soil_at(middle).row or 0].friction_angle
        z_1, z_2 = row.put("top_depth", top, "m"), row.put("bottom_depth", bottom, "m")
        slopes = rankine(phi) + rankine(phi, 1) if middle < anchor_foot else rankine(phi)
        row.let("wedge_run", (z_2 - z_1) * slopes, "m", ref=formula("76"))
    return table.total("wedge_run", "required_anchor_distance", ref=derived("by_layers", formula("76")))


def reduced_resistance(anchorage: Anchorage, wedges: Wedges, resistance: Diagram) -> Diagram:
    return resistance if anchorage.distance is None else wedges.reduced(resistance, anchorage.distance.si)


def overlap_table(anchorage: Anchorage, sheet: Sheet, wedges: Wedges, resistance: Diagram, foot: float) -> None:
    """The ordinates that lose by the overlap of the wedges, at the foot of each piece."""
    if anchorage.distance is None or not wedges.crossing_depth(foot, anchorage.distance.si):
        return
    sheet.warn("wedges_overlap", "anchor_distance")
    table = sheet.table("overlap")
    for depth in reduced_resistance(anchorage, wedges, resistance).between(0, foot).edges[1:]:
        crossing = wedges.crossing_depth(depth, anchorage.distance.si)
        if crossing < 1e-6:
            continue
        row = table.row()
        row.put("depth", depth, "m")
        row.put("crossing_depth", crossing, "m")
        whole = row.put("passive_pressure", resistance.at(depth), "kPa")
        lost = row.put("crossing_pressure", resistance.at(crossing), "kPa")
        here, there = (
            row.put(key, anchorage.soil.soil_at(z).friction_angle, "deg")
            for key, z in (("friction_angle", depth), ("crossing_friction_angle", crossing))
        )
        left = whole - lost * rankine(here, 1) / (rankine(there) + rankine(there, 1))
        row.let("reduced_pressure", max_(amount(0, "kPa"), left), "kPa", ref=_OVERLAP)


def check_block(anchorage: Anchorage, sheet: Sheet, z_n: Value, required: Value) -> None:
    """Kranz's block, on a straight line from the foot of the wall to the foot of the anchor."""
    site, soil, force, h_0, length, wall_force = anchorage
    if length is None:
        sheet.skip("block", "anchor_distance")
        return
    sheet.heading("soil_block")
    theta = sheet.let("slip_angle", atan((h_0 - z_n) / length), "deg", ref=_BLOCK)
    table = sheet.table("block_parts")
    for part in block_parts(soil, z_n.si, h_0.si):
        row, layer = table.row(), site.layers[part.soil.row or 0]
        phi, c = layer.friction_angle, layer.cohesion
        z_1, z_2 = row.put("top_depth", part.top, "m"), row.put("bottom_depth", part.bottom, "m")
        stress = row.put("mean_stress", (part.upper_stress + part.lower_stress) / 2, "kPa")
        base = row.let("base_length", (z_2 - z_1) / sin(theta), "m", ref=derived())
        # The surcharge counts only where it drives the block.
        weight = row.let(
            "block_weight", (stress + site.surcharge if theta > phi else stress) * base * cos(theta), "kN/m", ref=_BLOCK
        )
        held = (weight - c * base * sin(theta)) * tan(phi - theta) + c * base * cos(theta)
        row.let("base_resistance", held, "kN/m", ref=_BLOCK)
    bases = table.total("base_resistance", "block_base_resistance", ref=_BLOCK)

    is_loaded = sheet.when(theta > site.layers[soil.soil_at(h_0.si).row or 0].friction_angle, ref=_BLOCK)
    e_a = diagram_area(sheet, "block_front", anchorage.active(h_0.si, 0.0 if is_loaded else None).diagram)
    e_rear = diagram_area(sheet, "block_rear", anchorage.active(z_n.si).diagram)
    if wall_force is None:
        sheet.warn("no_wall_active_force", "wall_active_force")
    else:
        e_a = sheet.let("block_holding_force", min_(e_a, wall_force), "kN/m", ref=derived("wall_holds_block"))
    r_b = sheet.let("block_resistance", e_a - e_rear + bases, "kN/m", ref=_BLOCK)
    factor = sheet.let("block_factor", r_b / force, ref=formula("77"))
    sheet.check("block", factor >= required, ref=assumed("block_always", formula("77")), advice="longer_tie")


def draw_wedges(drawing: Drawing, anchorage: Anchorage, x: float, foot: float) -> None:
    """Both wedges and the block's slip line, for an anchor at `x`."""
    h_0 = anchorage.rotation_depth.si
    wedges = Wedges(anchorage.soil, h_0, foot)
    drawing.line([(wedges.wall_reach - wedges.active.force(z), -z) for z in wedges.active.edges], "dashed")
    depths, reach = wedges.passive.between(0, foot).edges or [0, foot], wedges.passive.force(foot)
    drawing.line([(x - reach + wedges.passive.force(z), -z) for z in depths], "dashed")
    drawing.line([(0, -h_0), (x, -foot)], "solid")


def draw_anchorage(drawing: Drawing, anchorage: Anchorage, length: Value, top: float, tie: float, foot: Value) -> None:
    h_0, x = anchorage.rotation_depth.si, length.si
    right, bottom = 1.2 * x, 1.08 * h_0
    figures.draw_layers(drawing, anchorage.soil, (0, right), (0, bottom))
    figures.draw_water(drawing, anchorage.soil.water_depth, (1.05 * x, right), bottom)
    figures.draw_loads(drawing, [SurfaceLoad(0, math.inf, anchorage.site.surcharge.si)], right)
    drawing.line([(0, 0), (0, -h_0)], "bold")
    drawing.rectangle((x, -top), (1.015 * x, -foot.si), "black")
    drawing.line([(0, -tie), (x, -tie)], "bold", anchorage.force)
    draw_wedges(drawing, anchorage, x, foot.si)
    drawing.dimension((0, -bottom), (x, -bottom), length, "below")
    drawing.dimension((0, 0), (0, -foot.si), foot, "left")
    drawing.dimension((0, 0), (0, -h_0), anchorage.rotation_depth, "left", 2)
