"""A slab's inclined section under shear, per metre of bridge (section 3.5)."""

from typing import NamedTuple

from ...sheet import (
    PI,
    Inputs,
    Sheet,
    Value,
    amount,
    assumed,
    ceil,
    choice,
    clamp,
    corrected,
    derived,
    floor,
    formula,
    max_,
    min_,
    number,
    quantity,
    section,
    sqrt,
    steps,
    unconfirmed,
)
from . import materials
from .bending import METRE, Section, Slab
from .materials import REBAR_CLASSES

_WIDEST, _CLOSEST, _STEP = amount(150, "mm"), amount(50, "mm"), amount(10, "mm")
_WORST_PROJECTION = corrected("steeper_section", formula("30"))


class Stirrups(Inputs, group="stirrups"):
    stirrup_spacing = quantity("mm", least=50, most=400, sizes=steps(150, 50, 10), advanced=True).optional()
    stirrup_class = choice(*REBAR_CLASSES, default="A240", advanced=True)
    stirrup_diameter = quantity("mm", default=6, least=6, most=16, sizes=(6, 8, 10, 12, 14, 16), advanced=True)
    stirrup_leg_count = number(least=1, most=30, advanced=True).optional()
    dowel_action = choice("ignored", "guide", default="ignored", advanced=True)


class _Inclined(NamedTuple):
    depth: Value
    projection: Value
    tensile_strength: Value
    condition_factor: Value
    concrete: Value
    dowel: Value
    row_force: Value


def check_shear(
    sheet: Sheet, slab: Slab, stirrups: Stirrups, tension: Section, h_0: Value, force: Value, service_force: Value
) -> Value:
    """Gives the spacing of the stirrups."""
    concrete, r_bt = slab.concrete, slab.concrete.tensile_strength
    c = sheet.let("projection", 2 * h_0, "mm", ref=section("3.5"))
    tau = sheet.let("shear_stress", 1.5 * service_force / h_0, "MPa", ref=formula("27"))
    sheet.check("shear_stress", tau <= concrete.shear_strength, ref=formula("27"))
    factor = clamp(1.3 + 0.4 * (concrete.shear_strength / tau - 1), 1.3, 2.5) if tau > 0 else 2.5
    m = sheet.let("shear_condition_factor", factor, ref=unconfirmed("condition_factor", formula("26")))
    q_b = min_(2 * r_bt * h_0**2 / c, m * r_bt * h_0)
    q_b = sheet.let("concrete_shear_resistance", q_b, "kN/m", ref=corrected("concrete_cap", formula("24")))
    if stirrups.dowel_action == "guide":
        q_w = sheet.let("dowel_resistance", amount(1000, "kgf/cm^2") * tension.area, "kN/m", ref=formula("28"))
    else:
        q_w = sheet.let("dowel_resistance", amount(0, "kN/m"), "kN/m", ref=corrected("dowel_ignored", formula("28")))

    grade, diameter = stirrups.stirrup_class, stirrups.stirrup_diameter
    legs = tension.bars.per_metre if stirrups.stirrup_leg_count is None else stirrups.stirrup_leg_count
    a_sw = sheet.let("stirrup_area", legs * PI * diameter**2 / (4 * METRE), "cm^2/m", ref=derived())
    r_s = materials.steel_strength(sheet, "stirrup_steel_strength", grade, diameter, "stirrup_class")
    r_sw = sheet.let("stirrup_strength", 0.8 * r_s, "MPa", ref=unconfirmed("steel_strengths"))
    rows = sheet.let("stirrup_rows_required", max_(0, ceil((force - q_b - q_w) / (r_sw * a_sw))), ref=formula("31"))

    inclined = _Inclined(h_0, c, r_bt, m, q_b, q_w, r_sw * a_sw)
    if stirrups.stirrup_spacing is None and rows.si == 0:
        spacing = sheet.let("stirrup_spacing", _WIDEST, "mm", ref=section("3.5"))
        sheet.note("nominal_stirrups")
        sheet.let("stirrup_resistance", amount(0, "kN/m"), "kN/m", ref=formula("30"))
        resistance = sheet.let("shear_resistance", q_b + q_w, "kN/m", ref=formula("29"))
        phi_w = sheet.let("stirrup_factor", 1, ref=formula("32"))
    else:
        if stirrups.stirrup_spacing is None:
            spacing = _choose_spacing(sheet, inclined, rows, force)
            sheet.warn("stirrups_needed", "stirrup_spacing", legs=legs, diameter=diameter, spacing=spacing)
        else:
            spacing = sheet.given("stirrup_spacing", stirrups.stirrup_spacing)
        resistance = _resistance(sheet, inclined, spacing)
        e_sw = materials.steel_modulus(sheet, "stirrup_modulus", grade, "stirrup_class")
        phi_w = sheet.let(
            "stirrup_factor", min_(1.3, 1 + 5 * e_sw / concrete.modulus * a_sw / spacing), ref=formula("32")
        )
    sheet.check("shear", force <= resistance, ref=formula("29"))
    phi_b = sheet.empirical("strut_factor", 1 - 0.01 * concrete.strength.number_in("MPa"), "", ref=formula("32"))
    strut = sheet.let("strut_resistance", 0.3 * phi_w * phi_b * concrete.strength * h_0, "kN/m", ref=formula("32"))
    sheet.check("strut", force <= strut, ref=formula("32"))
    sheet.rule("stirrup_spacing", spacing <= _WIDEST, ref=section("3.5"))
    return spacing


def _choose_spacing(sheet: Sheet, inclined: _Inclined, rows: Value, force: Value) -> Value:
    ref = assumed("stirrup_spacing")
    first = clamp(floor(inclined.projection / rows / _STEP) * _STEP, _CLOSEST, _WIDEST)
    first = sheet.let("trial_stirrup_spacing", first, "mm", ref=ref)
    spacing = first
    while spacing > _CLOSEST and force > _resistance(sheet.scratch(), inclined, spacing):
        spacing -= _STEP
    return sheet.solved("stirrup_spacing", spacing.si, "mm", method="spacing_search", ref=ref, first=first)


def _resistance(sheet: Sheet, inclined: _Inclined, spacing: Value) -> Value:
    h_0, c, r_bt, m, q_b, q_w, row_force = inclined
    q_s = sheet.let("stirrup_resistance", row_force * floor(c / spacing), "kN/m", ref=formula("30"))
    intensity = sheet.let("stirrup_intensity", row_force / spacing, "kN/m^2", ref=_WORST_PROJECTION)
    c_0 = clamp(sqrt(2 * r_bt * h_0**2 / intensity), h_0, 2 * h_0)
    c_0 = sheet.let("worst_projection", c_0, "mm", ref=_WORST_PROJECTION)
    steeper = q_w + min_(2 * r_bt * h_0**2 / c_0 + intensity * c_0, m * r_bt * h_0 + intensity * h_0)
    steeper = sheet.let("steeper_resistance", steeper, "kN/m", ref=_WORST_PROJECTION)
    return sheet.let("shear_resistance", min_(q_b + q_w + q_s, steeper), "kN/m", ref=formula("29"))
