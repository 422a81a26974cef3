"""A slab section in bending, per metre of bridge: strength (3.4) and cracks (3.6.1)."""

from typing import NamedTuple

from ...sheet import (
    PI,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    corrected,
    derived,
    formula,
    max_,
    min_,
    number,
    outside,
    quantity,
    section,
    sqrt,
    steps,
    unconfirmed,
)
from ...sheet.fields import Field
from . import materials
from .materials import BAR_DIAMETERS, CONCRETE_CLASSES, REBAR_CLASSES, Concrete

METRE = amount(1, "m")
LEAST_THICKNESS = amount(180, "mm")
_BRANCHES = outside("compression_bars")
CRACKED = derived("cracked_section")


def bar_diameter() -> Field[Value]:
    return quantity("mm", least=6, most=40, sizes=BAR_DIAMETERS)


def bar_count() -> Field[Value]:
    return number(least=1, most=30, sizes=steps(1, 30, 1))


def cover(default: float) -> Field[Value]:
    return quantity("mm", default=default, least=15, most=100)


class Grades(Inputs, group="materials"):
    concrete_class = choice(*CONCRETE_CLASSES, sizes=CONCRETE_CLASSES)
    rebar_class = choice(*REBAR_CLASSES, default="A400", sizes=REBAR_CLASSES)


class Bending(Grades, group="materials"):
    crack_width_limit = quantity(
        "mm", default=0.2, least=0.05, most=0.3, ref=corrected("crack_limit", section("3.6.1"))
    )
    stress_model = choice("guide", "elastic", default="guide")


class Bars(NamedTuple):
    """One layer; `field` is the input to name if it does not fit."""

    diameter: Value
    per_metre: Value
    cover: Value
    field: str

    @property
    def area(self) -> Value:
        return self.per_metre * PI * self.diameter**2 / (4 * METRE)

    @property
    def height(self) -> Value:
        return self.cover + self.diameter


class Slab(NamedTuple):
    """What all sections of one slab share."""

    inputs: Bending
    thickness: Value
    concrete: Concrete
    steel_modulus: Value
    zone_characteristic: Value


class Demand(NamedTuple):
    """What a moment asks of a section, before its bars are counted."""

    moment: Value
    depth: Value
    steel_strength: Value
    depth_limit: Value
    area: Value


class Section(NamedTuple):
    bars: Bars
    depth: Value
    area: Value
    other_layer: tuple[Value, Value] | None  # its area and its depth from the compressed face
    branch: int
    compression_depth: Value
    resistance: Value


def slab_materials(inputs: Bending, sheet: Sheet, thickness: Value) -> Slab:
    sheet.heading("materials")
    sheet.note("per_metre")
    concrete = materials.look_up_concrete(sheet, inputs.concrete_class)
    modulus = materials.steel_modulus(sheet, "steel_modulus", inputs.rebar_class)
    omega = 0.85 - 0.008 * concrete.strength.number_in("MPa")
    omega = sheet.empirical("zone_characteristic", omega, "", ref=outside("depth_limit"))
    return Slab(inputs, thickness, concrete, modulus, omega)


def refuse_misfit(thickness: Value, field: str, *heights: Value) -> None:
    total = sum(heights[1:], heights[0])
    if total >= thickness:
        raise RefusalError(field, "bars_do_not_fit", total=total, thickness=thickness)


def required_steel(sheet: Sheet, slab: Slab, moment: Value, diameter: Value, cover: Value) -> Demand:
    r_b, omega = slab.concrete.strength, slab.zone_characteristic
    h_0 = sheet.let("effective_depth", slab.thickness - cover - diameter / 2, "mm", ref=formula("8"))
    r_s = materials.steel_strength(sheet, "steel_strength", slab.inputs.rebar_class, diameter)
    printed = 0.8 / (1 + r_s / (0.0035 * slab.steel_modulus))
    bridge_code = omega / (1 + r_s / amount(500, "MPa") * (1 - omega / 1.1))
    xi_r = sheet.let(
        "relative_depth_limit", min_(printed, bridge_code), ref=corrected("lesser_depth_limit", formula("14"))
    )
    x = sheet.let("required_compression_depth", h_0 - sqrt(max_(0, h_0**2 - 2 * moment / r_b)), "mm", ref=formula("11"))
    if x > xi_r * h_0:
        sheet.warn("slab_too_thin", "thickness", moment=moment)
    area = sheet.let("area_required", r_b * min_(x, xi_r * h_0) / r_s, "cm^2/m", ref=formula("12"))
    return Demand(moment, h_0, r_s, xi_r, area)


def other_layer(sheet: Sheet, bars: Bars) -> tuple[Value, Value]:
    """The area of the bars at the compressed face, and their depth."""
    area = sheet.let("other_area", bars.area, "cm^2/m", ref=derived())
    return area, sheet.let("other_depth", bars.cover + bars.diameter / 2, "mm", ref=derived())


def check_gap(sheet: Sheet, bars: Bars) -> None:
    sheet.rule("bar_gap", METRE / bars.per_metre >= 2 * bars.diameter, ref=assumed("bar_gap"))


def check_bars(sheet: Sheet, slab: Slab, moment: Value, bars: Bars, other: Bars | None = None) -> Section:
    """Strength, where the bars are known beforehand."""
    return check_strength(sheet, slab, required_steel(sheet, slab, moment, bars.diameter, bars.cover), bars, other)


def check_strength(sheet: Sheet, slab: Slab, demand: Demand, bars: Bars, other: Bars | None = None) -> Section:
    r_b, r_s, h_0 = slab.concrete.strength, demand.steel_strength, demand.depth
    a_s = sheet.let("area_provided", bars.area, "cm^2/m", ref=derived())
    branch, x, force, layer = 1, r_s * a_s / r_b, None, None
    if other is not None:
        other_area, a = layer = other_layer(sheet, other)
        if not sheet.when(x < 2 * a, ref=_BRANCHES):
            r_sc = materials.steel_strength(sheet, "other_strength", slab.inputs.rebar_class, other.diameter)
            sheet.note("compression_strength", ref=unconfirmed("steel_strengths"))
            x = (r_s * a_s - r_sc * other_area) / r_b
            if sheet.when(x >= 2 * a, ref=_BRANCHES):
                branch, force = 3, r_sc * other_area
            else:
                branch, x, force = 2, 2 * a, r_s * a_s - r_b * 2 * a
    sheet.put("compression_branch", branch)
    x = sheet.let("compression_depth", x, "mm", ref=section("3.4") if other is None else _BRANCHES)
    xi = sheet.let("relative_depth", x / h_0, ref=formula("13"))
    if not sheet.rule("relative_depth", xi <= demand.depth_limit, ref=formula("13"), advice="over_reinforced"):
        x = sheet.let("counted_depth", demand.depth_limit * h_0, "mm", ref=assumed("over_reinforced"))
    resistance = r_b * x * (h_0 - x / 2)
    if force is not None and layer is not None:
        resistance += sheet.let("other_force", force, "kN/m", ref=_BRANCHES) * (h_0 - layer[1])
    m_u = sheet.let("moment_resistance", resistance, "kN*m/m", ref=formula("15") if branch == 1 else _BRANCHES)
    sheet.check("bending", demand.moment <= m_u, ref=formula("15"))
    if demand.moment > 0:
        reserve = sheet.let("moment_reserve", m_u / demand.moment - 1, ref=section("3.4.2"))
        if reserve > 0.1:
            sheet.warn("large_reserve")
    check_gap(sheet, bars)
    return Section(bars, h_0, a_s, layer, branch, x, m_u)


def cracked_section(
    sheet: Sheet, ratio: Value, area: Value, depth: Value, other: tuple[Value, Value] | None = None
) -> tuple[Value, Value]:
    """The elastic neutral axis depth and the moment of inertia."""
    total, first_moment = area, area * depth
    if other is not None:
        total, first_moment = area + other[0], first_moment + other[0] * other[1]
    x = sheet.let(
        "neutral_axis_depth", sqrt((ratio * total) ** 2 + 2 * ratio * first_moment) - ratio * total, "mm", ref=CRACKED
    )
    inertia = x**3 / 3 + ratio * area * (depth - x) ** 2
    if other is not None:
        inertia += ratio * other[0] * (x - other[1]) ** 2
    return x, sheet.let("cracked_inertia", inertia, "cm^4/m", ref=CRACKED)


def check_cracks(sheet: Sheet, slab: Slab, checked: Section, moment: Value) -> Value:
    """Under a service moment; gives the crack width."""
    ratio, bars, h_0, x = slab.concrete.modular_ratio, checked.bars, checked.depth, checked.compression_depth
    x_e, inertia = cracked_section(sheet, ratio, checked.area, h_0, checked.other_layer)
    if slab.inputs.stress_model == "elastic":
        stress, ref = ratio * moment * (h_0 - x_e) / inertia, CRACKED
    elif checked.branch == 3 and checked.other_layer is not None:
        other_area, a = checked.other_layer
        stress, ref = (
            moment / (checked.area * (h_0 - x / 2) + other_area * (x / 2 - a) * (x - a) / (h_0 - x)),
            formula("39"),
        )
    else:
        stress, ref = moment / (checked.area * (h_0 - x / 2)), formula("36")
    sigma_s = sheet.let("steel_stress", stress, "MPa", ref=ref)
    zone = METRE * min_(bars.cover + 6.5 * bars.diameter, slab.thickness)
    radius = sheet.let("reinforcement_radius", zone / (bars.per_metre * bars.diameter), "cm", ref=formula("35"))
    if slab.inputs.rebar_class == "A240":
        psi = sheet.let("crack_factor", 0.35 * radius, "cm", ref=outside("crack_formulas"))
    else:
        psi = sheet.empirical("crack_factor", 1.5 * sqrt(radius.number_in("cm")), "cm", ref=formula("34"))
    width = sheet.let("crack_width", psi * sigma_s / slab.steel_modulus, "mm", ref=formula("33"))
    sheet.check("crack_width", width <= slab.inputs.crack_width_limit, ref=formula("33"))
    sigma_b = sheet.let("concrete_stress", moment * x_e / inertia, "MPa", ref=CRACKED)
    sheet.check("concrete_stress", sigma_b <= slab.concrete.cracking_strength, ref=outside("lengthwise_cracks"))
    return width


def check_minimums(sheet: Sheet, slab: Slab, bottom_cover: Value | None, top_cover: Value, *layers: Bars) -> None:
    sheet.heading("minimums")
    sheet.rule("thickness", slab.thickness >= LEAST_THICKNESS, ref=section("3.4.1"))
    sheet.rule("concrete_class", materials.grade_number(slab.inputs.concrete_class) >= 30, ref=section("1.1"))
    if bottom_cover is not None:
        sheet.rule("bottom_cover", bottom_cover >= amount(30, "mm"), ref=section("3.4.1"))
    sheet.rule("top_cover", top_cover >= amount(50, "mm"), ref=section("3.4.3"))
    sheet.rule("bar_count", *(bars.per_metre >= 5 for bars in layers), ref=section("3.4.1"))
    for bars in layers:
        if bars.diameter < amount(14, "mm"):
            sheet.warn("thin_bars", bars.field, diameter=bars.diameter)
        if bars.per_metre > 14:
            sheet.warn("many_bars", bars.field.replace("diameter", "count"), count=bars.per_metre)
