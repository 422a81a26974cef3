"""The holding power of a row of anchor plates (clause 13.21), for the plate's own case and for the bulkhead."""

from collections.abc import Sequence

from ...sheet import RefusalError, Sheet, Value, assumed, clause, formula
from .anchorage import Anchorage, check_block, overlap_table, reduced_resistance, required_distance
from .diagram_tables import active_ordinates, diagram_area, passive_ordinates
from .factors import required_factor
from .passive import Coefficients, passive_pressure


def check_plate(
    anchorage: Anchorage,
    sheet: Sheet,
    tables: Sheet,
    coefficients: Sequence[Coefficients],
    size: tuple[Value, Value],
    required_block_factor: Value,
    row_factor: Value | None = None,
) -> Value:
    """`size` is the plate's height and the depth of its base; its diagrams go on `tables`. Gives the full distance."""
    h_p, z_n = size
    if z_n < h_p:
        raise RefusalError("plate_base_depth", "must_reach", limit=h_p)
    if z_n >= anchorage.rotation_depth:
        raise RefusalError("plate_base_depth", "anchor_below_wall", foot=z_n, wall=anchorage.rotation_depth)
    wedges = anchorage.wedges(z_n.si)
    sheet.heading("anchor_distance")
    full_distance = required_distance(anchorage, sheet, z_n.si)

    sheet.heading("plate_stability")
    passive = passive_pressure(anchorage.soil, coefficients, 0.0, z_n.si)
    passive_ordinates(tables, passive, z_n.si)
    overlap_table(anchorage, sheet, wedges, passive.diagram, z_n.si)
    e_p = diagram_area(tables, "passive", reduced_resistance(anchorage, wedges, passive.diagram))
    sheet.note("plate_surcharge", ref=clause("13.21"))
    active = anchorage.active(z_n.si, wedges.active.force(z_n.si - h_p.si))
    active_ordinates(tables, active, z_n.si)
    e_a = diagram_area(tables, "active", active.diagram)

    continuous = (e_p - e_a) / anchorage.force
    factor = sheet.let("plate_factor", continuous if row_factor is None else row_factor * continuous, ref=formula("73"))
    required = required_factor(anchorage.site, sheet, "plate")
    sheet.check("plate", factor >= required, ref=formula("73"), advice="deeper_plate")
    sheet.rule("plate_height", h_p >= z_n / 2, ref=assumed("plate_height", clause("13.21")))
    check_block(anchorage, sheet, z_n, required_block_factor)
    return full_distance
