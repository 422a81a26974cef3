"""A reinforced section in bending and shear, as beams, deep beams and walls share it (sections 5.3 and 5.4.2)."""

from collections.abc import Callable

from ...sheet import (
    DataTable,
    Inputs,
    Reference,
    Sheet,
    Value,
    assumed,
    corrected,
    derived,
    formula,
    max_,
    min_,
    quantity,
    section,
    steps,
    table,
)
from . import joint_strength, material, steel
from .joint_strength import InfillShear
from .material import Material
from .steel import DETAILING, Steel

_SPAN_RATIOS = DataTable(__file__, "span_ratio")
BENDING = section("5.3.1")
SHEAR = section("5.4.2")


class SpanLoads(Inputs, group="loads"):
    line_load = quantity("kN/m", least=0, sizes=steps(200, 1, 1)).on_demand()
    moment = quantity("kN*m", signed=True).optional()
    shear_force = quantity("kN", least=0).optional()


class Infill(InfillShear, group="steel"):
    infill_strength = quantity("MPa", usual=(1, 40)).optional()
    design_shear_strength = quantity("MPa", advanced=True, usual=(0.02, 1)).optional()


class Member(SpanLoads, Material, Steel, Infill):
    pass


def strengths(member: Member, sheet: Sheet, width: Value, *, along_bed_joints: bool) -> tuple[Value, Value, Value]:
    """f_d, f_vd and f_yd."""
    sheet.heading("strengths")
    f_k = material.characteristic_strength(member, sheet, width, along_bed_joints=along_bed_joints)
    gamma_m = material.partial_factor(member, sheet)
    f_d = f_k / gamma_m if member.infill_strength is None else min_(f_k / gamma_m, member.infill_strength)
    f_d = sheet.let("design_strength", f_d, "MPa", ref=BENDING)
    if member.design_shear_strength is None:
        f_vk0 = joint_strength.initial_shear_strength(member, sheet)
        f_vd = joint_strength.design_shear_strength(member, sheet, f_vk0, gamma_m, None, member.infill_shear_strength)
    else:
        f_vd = sheet.given("design_shear_strength", member.design_shear_strength)
    f_yd = steel.design_yield_strength(member, sheet)
    steel.check_joints(member, sheet)
    return f_d, f_vd, f_yd


def span_forces(
    loads: SpanLoads, sheet: Sheet, moment: Callable[[Value], Value], shear: Callable[[Value], Value]
) -> tuple[Value, Value]:
    """M and V as given, or else from the line load by these formulas."""
    if loads.moment is None:
        m = sheet.let("moment", moment(loads.line_load), "kN*m", ref=derived())
    else:
        m = sheet.given("moment", abs(loads.moment))
    if loads.shear_force is None:
        return m, sheet.let("shear_force", shear(loads.line_load), "kN", ref=derived())
    if loads.moment is not None and loads.given("line_load"):
        sheet.warn("line_load_overridden", "line_load")
    return m, sheet.given("shear_force", loads.shear_force)


def lever_arm(sheet: Sheet, tension: Value, b: Value, d: Value, f_d: Value) -> Value:
    omega = tension / (b * d * f_d)
    if omega > 1:
        omega = sheet.let("mechanical_ratio", min_(omega, 1), ref=assumed("over_reinforced", formula("5.5")))
    else:
        omega = sheet.let("mechanical_ratio", omega, ref=formula("5.5"))
    return sheet.let("lever_arm", min_(d * (1 - 0.5 * omega), 0.95 * d), "mm", ref=formula("5.5"))


def moment_limit(masonry: Material, sheet: Sheet, b: Value, d: Value, f_d: Value, t_f: Value | None = None) -> Value:
    """What the compressed masonry allows; `t_f` is the thickness of a flange."""
    is_ductile = masonry.unit_group == 1 and masonry.unit_material != "lightweight_aggregate_concrete"
    limit = (0.4 if is_ductile else 0.3) * f_d * b * d**2
    ref = corrected("cap_printed_as_equality", formula("5.6" if is_ductile else "5.7"))
    if t_f is None:
        return sheet.let("moment_limit", limit, "kN*m", ref=ref)
    whole = sheet.let("section_moment_limit", limit, "kN*m", ref=ref)
    flange = sheet.let("flange_moment_limit", f_d * b * t_f * (d - 0.5 * t_f), "kN*m", ref=section("5.3.3"))
    return sheet.let("moment_limit", min_(whole, flange), "kN*m", ref=assumed("both_moment_limits"))


def moment_resistance(sheet: Sheet, tension: Value, z: Value, limit: Value) -> Value:
    return sheet.let("moment_resistance", min_(tension * z, limit), "kN*m", ref=formula("5.4"))


def shear_resistance(
    sheet: Sheet, v_rd1: Value, steel_part: Value | None, cap: Value, *, ref: Reference = SHEAR
) -> Value:
    """The masonry's share, and the steel's where it counts, within the cap on their sum."""
    if steel_part is None:
        sheet.put("steel_shear_resistance", 0, "kN")
        return sheet.let("shear_resistance", v_rd1, "kN", ref=ref)
    v_rd2 = sheet.let("steel_shear_resistance", steel_part, "kN", ref=SHEAR)
    limit = sheet.let("shear_resistance_limit", cap, "kN", ref=SHEAR)
    if sheet.when(v_rd1 + v_rd2 <= limit):
        return sheet.let("shear_resistance", v_rd1 + v_rd2, "kN", ref=formula("5.12"))
    return sheet.let("shear_resistance", max_(v_rd1, limit), "kN", ref=assumed("shear_cap", SHEAR))


def counts_in_shear(sheet: Sheet, field: str, area: Value, b: Value, d: Value) -> bool:
    if sheet.when(area >= 0.0005 * b * d, ref=DETAILING):
        return True
    sheet.warn("shear_steel_too_light", field)
    return False


def check_span_ratio(
    sheet: Sheet, ratio: Value, scheme: str, member: str, *, is_free_standing: bool, ref: Reference
) -> None:
    ratio = sheet.let("span_ratio", ratio, ref=ref)
    sheet.state("span_scheme", scheme, ref=ref)
    key = "basic_span_ratio_limit" if is_free_standing else "span_ratio_limit"
    limit = sheet.look_up(key, _SPAN_RATIOS.number(scheme, member), ref=table("6.1"))
    if is_free_standing:
        limit = sheet.let("span_ratio_limit", 1.3 * limit, ref=table("6.1"))
    sheet.rule("span_ratio", ratio <= limit, ref=table("6.1"))
