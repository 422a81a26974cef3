"""A bulkhead's design moment, its sheeting and its tie (clauses 13.12 to 13.16, 14.2, 14.3 and 16.4)."""

from typing import NamedTuple

from ...sheet import Sheet, Value, assumed, clause, cos, formula, max_, sqrt, table
from .bulkhead_inputs import SHEET_PILES, Bulkhead
from .scanned_tables import ScannedTable

_REDUCTION = ScannedTable("moment_reduction")


class Forces(NamedTuple):
    """For each metre of wall."""

    reaction: Value
    theoretical_embedment: Value
    span_moment: Value
    anchor_moment: Value
    anchor_shear: Value
    deep_moment: Value | None  # a fixing moment greater than the span's, where layers give one


def design_moment(
    wall: Bulkhead, sheet: Sheet, forces: Forces, thickness: Value | None, free_stability: Value | None
) -> Value:
    """`free_stability` is the embedment that rotation asks of a freely supported wall."""
    t_0, column = forces.theoretical_embedment, "flexible"
    by: tuple[Value | str, ...] = ("backfill", "wall_type")
    if thickness is not None:
        span = sheet.let("span", wall.height - wall.anchor_depth + 0.667 * t_0, "m", ref=clause("13.12"))
        ratio = thickness / span
        column, by = "flexible" if ratio <= 0.04 else "medium" if ratio <= 0.10 else "stiff", ("backfill", ratio)
    k_c = _REDUCTION.look_up(sheet, "moment_reduction_factor", (wall.backfill, column), "", table("7"), by)
    moment = forces.span_moment / k_c
    if free_stability is not None:
        excess = free_stability / t_0
        cell = 1.15 if excess > 1.4 else 1.10 if excess > 1.3 else 1.0
        moment *= sheet.look_up("embedment_moment_factor", cell, ref=clause("13.12"), by=(excess,))
    return sheet.let("design_moment", moment, "kN*m/m", ref=clause("13.12"))


def check_sheeting(wall: Bulkhead, sheet: Sheet, forces: Forces, moment: Value) -> None:
    if wall.wall_type == "concrete":
        width = wall.element_width + wall.element_gap
        sheet.let("element_moment", moment * width, "kN*m", ref=formula("63"))
        sheet.let("element_anchor_moment", forces.anchor_moment * width, "kN*m", ref=formula("64"))
        sheet.let("element_shear", forces.anchor_shear * width, "kN", ref=formula("65"))
        return

    ref, allowable, w = assumed("anchor_moment_counts", formula("78")), wall.allowable_stress, wall.section_modulus
    greatest = max_(moment, forces.anchor_moment)
    if allowable is not None:
        sheet.let("required_section_modulus", greatest / allowable, "cm^3/m", ref=ref)
    if wall.sheet_profile is not None:
        place = (wall.sheet_profile, "modulus")
        w = SHEET_PILES.look_up(sheet, "section_modulus", place, "cm^3/m", table("12"), ("sheet_profile",))
    if w is None:
        sheet.skip("bending", "sheet_profile")
        return
    stress = sheet.let("bending_stress", greatest / w, "MPa", ref=ref)
    if allowable is None:
        sheet.skip("bending", "allowable_stress")
        return
    sheet.check("bending", stress <= allowable, ref=formula("78"))
    if forces.deep_moment is not None:
        deep_stress = forces.deep_moment / (sheet["moment_reduction_factor"] * w)
        sheet.check("deep_bending", deep_stress <= allowable, ref=assumed("deep_moment"))


def check_tie(wall: Bulkhead, sheet: Sheet, forces: Forces, moment: Value) -> None:
    sheet.heading("tie")
    l_a, n = wall.tie_spacing, wall.mooring_force
    k_t = sheet.look_up("tie_factor", 1.3 if wall.pretensioned else 1.5, ref=clause("13.14"), by=("pretensioned",))
    pull = forces.reaction + n if n.si else forces.reaction
    ref = assumed("mooring_in_tie", formula("66")) if n.si else formula("66")
    force = sheet.let("tie_force", k_t * pull * l_a, "kN", ref=ref)
    sheet.let("fastening_force", 1.25 * pull * l_a, "kN", ref=ref)
    sheet.warn("fastening_below_tie", force=force)
    if wall.tie_allowable_stress is None:
        sheet.skip("tie", "tie_allowable_stress")
    else:
        diameter = 1.13 * sqrt(force / (wall.tie_allowable_stress * cos(wall.tie_angle)))
        needed = sheet.let("required_tie_diameter", diameter, "mm", ref=formula("67"))
        if wall.tie_diameter is None:
            sheet.skip("tie", "tie_diameter")
        else:
            sheet.check("tie", needed <= wall.tie_diameter, ref=formula("67"))

    if wall.wall_type == "concrete":
        limit = 0.5 * moment * l_a / (1.1 * (wall.height - wall.anchor_depth))
        sheet.let("pretension_limit", limit, "kN", ref=formula("69"))
        sheet.warn("pretension_formula_lost")
