"""The deck slab between two girders, as a strip 1 m wide (section 3)."""

from ...sheet import (
    PI,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    ceil,
    choice,
    corrected,
    derived,
    formula,
    max_,
    min_,
    number,
    quantity,
    section,
    steps,
    unconfirmed,
)
from . import bending, loads, strip
from .bending import METRE, Bars, Bending, Section, Slab, bar_count, bar_diameter, cover
from .deck_slab_figures import SlabPicture
from .loads import Dead, DeadLoad, Traffic
from .shear import Stirrups, check_shear
from .strip_moments import WHEEL_GAP, WheelEffect, deflection_factor, wheel_effect

_TOP_DIAMETERS = (14, 16, 18, 20, 22, 25, 28, 32)
_MOMENT = "kN*m/m"


class Span(Inputs, group="slab"):
    span = quantity("m", least=0.8, most=4, sizes=steps(4, 0.8, 0.05))
    haunch_length = quantity("mm", default=0, least=0)
    crossbeam_spacing = quantity("m", advanced=True).optional()


class Reinforcement(Inputs, group="reinforcement"):
    bottom_bar_diameter = bar_diameter().changed(default=amount(14, "mm").si)
    bottom_bar_count = bar_count().optional()
    top_bar_diameter = bar_diameter().optional()
    top_bar_count = bar_count().optional()
    bottom_cover = cover(30)
    top_cover = cover(50)


class Analysis(Inputs, group="analysis"):
    wheel_placement = choice("guide", "envelope", default="guide")
    span_moment_factor = number(default=0.6, least=0.5, most=1)
    support_moment_factor = number(default=0.8, least=0.5, most=1, advanced=True)
    creep_coefficient = number(default=0, least=0, most=4, advanced=True)
    deflection_ratio = number(default=400, least=100, most=2000, advanced=True, ref=unconfirmed("deflection_ratio"))


class Deck(Span, DeadLoad, Reinforcement, Bending, Traffic, Analysis, Stirrups):
    pass


def calculate(deck: Deck, sheet: Sheet) -> None:
    _screen(deck, sheet)
    span, k_s, k_h = deck.span, deck.span_moment_factor, deck.support_moment_factor
    slab = bending.slab_materials(deck, sheet, deck.thickness)
    dead = loads.dead_load(deck, sheet)
    vehicles = loads.vehicles(deck, sheet, dead.surfacing_thickness)

    sheet.heading("simple_moments")
    m_g = sheet.let("dead_moment", dead.design * span**2 / 8, _MOMENT, ref=formula("7"))
    m_gn = sheet.let("service_dead_moment", dead.service * span**2 / 8, _MOMENT, ref=formula("7"))
    effects = [
        wheel_effect(sheet, vehicle, span, use_envelope=deck.wheel_placement == "envelope") for vehicle in vehicles
    ]
    m_0 = sheet.let("simple_moment", m_g + max_(*(effect.moment for effect in effects)), _MOMENT, ref=formula("5"))
    m_0n = m_gn + max_(*(effect.service_moment for effect in effects))
    m_0n = sheet.let("service_simple_moment", m_0n, _MOMENT, ref=formula("5"))

    sheet.heading("continuity")
    m_span = sheet.let("span_moment", k_s * m_0, _MOMENT, ref=section("3.3"))
    m_support = sheet.let("support_moment", k_h * m_0, _MOMENT, ref=section("3.3"))
    m_reversed = sheet.let("reversed_moment", 0.25 * m_0, _MOMENT, ref=section("3.3"))
    m_span_service = sheet.let("span_service_moment", k_s * m_0n, _MOMENT, ref=section("3.6.1"))
    m_support_service = sheet.let("support_service_moment", k_h * m_0n, _MOMENT, ref=section("3.6.1"))

    sheet.heading("span_section")
    in_span = _span_section(deck, sheet, slab, m_span)
    crack_width = bending.check_cracks(sheet.part("span"), slab, in_span, m_span_service)
    sheet.heading("support_section")
    at_support = _support_section(deck, sheet, slab, m_support, in_span.bars)
    bending.check_cracks(sheet.part("support"), slab, at_support, m_support_service)
    sheet.check("reversed_moment", m_reversed <= min_(in_span.resistance, at_support.resistance), ref=section("3.3"))

    shear, wheels, a_0 = _shear_forces(deck, sheet, dead, effects)
    sheet.heading("inclined_section")
    h_0 = sheet.let("shear_depth", min_(in_span.depth, at_support.depth), "mm", ref=section("3.5"))
    stirrup_spacing = check_shear(sheet, slab, deck, at_support, h_0, shear.design, shear.service)

    _deflection(deck, sheet, slab, in_span, crack_width, m_gn, effects)
    _fatigue_moments(deck, sheet, m_gn, effects[0])
    bending.check_minimums(sheet, slab, deck.bottom_cover, deck.top_cover, in_span.bars, at_support.bars)

    picture = SlabPicture(deck, span, deck.haunch_length, effects[0])
    sheet.drawing("strip", picture.strip)
    sheet.drawing("moment_envelope", lambda drawing: picture.moments(drawing, m_span, m_support, m_reversed))
    sheet.drawing("shear_influence", lambda drawing: picture.influence(drawing, wheels, a_0))
    sheet.drawing("bars", lambda drawing: picture.bars(drawing, in_span.bars, at_support.bars, stirrup_spacing))


def _screen(deck: Deck, sheet: Sheet) -> None:
    if deck.haunch_length >= deck.span / 2:
        raise RefusalError("haunch_length", "haunch_too_long", limit=deck.span / 2)
    if deck.crossbeam_spacing is not None and deck.crossbeam_spacing <= 2 * deck.span:
        raise RefusalError("crossbeam_spacing", "spans_two_ways", limit=2 * deck.span)
    if deck.span < METRE:
        sheet.warn("short_span", "span")
    if deck.span_moment_factor < 0.8:
        sheet.warn("edge_bay", "span_moment_factor")
    sheet.warn("fatigue_separate")


def _span_section(deck: Deck, sheet: Sheet, slab: Slab, moment: Value) -> Section:
    part, diameter = sheet.part("span"), deck.bottom_bar_diameter
    bending.refuse_misfit(deck.thickness, "bottom_cover", deck.bottom_cover + diameter)
    demand = bending.required_steel(part, slab, moment, diameter, deck.bottom_cover)
    if deck.bottom_bar_count is None:
        needed = max_(5, ceil(demand.area * METRE / (PI * diameter**2 / 4)))
        count = sheet.let("bottom_bar_count", needed, ref=corrected("round_up", section("3.4.1")))
    else:
        count = sheet.given("bottom_bar_count", deck.bottom_bar_count)
    return bending.check_strength(part, slab, demand, Bars(diameter, count, deck.bottom_cover, "bottom_bar_diameter"))


def _support_section(deck: Deck, sheet: Sheet, slab: Slab, moment: Value, bottom: Bars) -> Section:
    if deck.top_bar_count is None:
        count = sheet.let("top_bar_count", bottom.per_metre, ref=section("3.4.3"))
    else:
        count = sheet.given("top_bar_count", deck.top_bar_count)

    def with_bars(part: Sheet, diameter: Value) -> Section:
        bars = Bars(diameter, count, deck.top_cover, "top_bar_diameter")
        bending.refuse_misfit(deck.thickness, "top_cover", bars.height, bottom.height)
        return bending.check_bars(part, slab, moment, bars, bottom)

    if deck.top_bar_diameter is not None:
        return with_bars(sheet.part("support"), sheet.given("top_bar_diameter", deck.top_bar_diameter))
    sizes = [amount(size, "mm") for size in _TOP_DIAMETERS]
    fitting = [size for size in sizes if deck.top_cover + size + bottom.height < deck.thickness] or sizes[:1]
    chosen = next((size for size in fitting if with_bars(sheet.scratch(), size).resistance >= moment), fitting[-1])
    diameter = sheet.solved("top_bar_diameter", chosen.si, "mm", method="diameter_search", ref=section("3.4.3"))
    return with_bars(sheet.part("support"), diameter)


def _shear_forces(
    deck: Deck, sheet: Sheet, dead: Dead, effects: list[WheelEffect]
) -> tuple[strip.Shear, list[strip.ShearWheel], Value]:
    sheet.heading("shear_forces")
    a_0 = strip.support_width(sheet, effects[0].vehicle, deck.span)
    vehicles = [(effect.vehicle, effect.working_width) for effect in effects]
    face, wheels = strip.shear_at(sheet.part("face"), amount(0, "m"), deck.span, dead, vehicles, a_0)
    sections = [face]
    if deck.haunch_length > 0:
        sections.append(strip.shear_at(sheet.part("haunch"), deck.haunch_length, deck.span, dead, vehicles, a_0)[0])
    else:
        sheet.part("haunch").put("shear_force", face.design)
    shear = strip.Shear(
        sheet.let("shear_force", max_(*(at.design for at in sections)), "kN/m", ref=section("3.5")),
        sheet.let("service_shear_force", max_(*(at.service for at in sections)), "kN/m", ref=section("3.5")),
    )
    return shear, wheels, a_0


def _deflection(
    deck: Deck, sheet: Sheet, slab: Slab, in_span: Section, crack_width: Value, m_gn: Value, effects: list[WheelEffect]
) -> None:
    sheet.heading("deflection")
    span, e_b, ref = deck.span, slab.concrete.modulus, corrected("deflection", section("3.6.2"))
    b_0 = sheet.let("uncracked_stiffness", 0.8 * e_b * deck.thickness**3 / 12, "kN*m^2/m", ref=section("3.6.2"))
    stiffness = b_0
    if not sheet.when(crack_width <= amount(0.15, "mm"), ref=section("3.6.2")):
        _, inertia = bending.cracked_section(
            sheet.part("short_term"), slab.steel_modulus / e_b, in_span.area, in_span.depth
        )
        stiffness = min_(b_0, e_b * inertia)
    b = sheet.let("stiffness", stiffness, "kN*m^2/m", ref=ref)
    dead = sheet.let("dead_deflection", (1 + deck.creep_coefficient) * 5 * m_gn * span**2 / (48 * b), "mm", ref=ref)
    products = [each.service_load * deflection_factor(each.vehicle.part_of(sheet), each, span) for each in effects]
    live = sheet.let("live_deflection", max_(*products) / b, "mm", ref=ref)
    sheet.let("deflection", dead + live, "mm", ref=derived())
    limit = sheet.let("deflection_limit", span / deck.deflection_ratio, "mm", ref=ref)
    sheet.check("deflection", live <= limit, ref=ref)

    traffic = effects[0]
    shape = 1 / 12 if traffic.scheme == 1 else amount(1) / 8 - ((span - WHEEL_GAP) / 2) ** 2 / (6 * span**2)
    s = sheet.let("deflection_shape", shape, ref=formula("41"))
    printed = (5 * m_gn / 48 + s * traffic.service_load * traffic.scheme_factor) * span**2 / b_0
    sheet.let("guide_deflection", printed, "mm", ref=formula("40"))


def _fatigue_moments(deck: Deck, sheet: Sheet, m_gn: Value, traffic: WheelEffect) -> None:
    sheet.heading("fatigue_moments")
    vehicle, ref = traffic.vehicle, unconfirmed("fatigue_load")
    wheel = sheet.let(
        "fatigue_wheel_load", vehicle.axle_load / 2 * (1 + 2 * (deck.dynamic_factor - 1) / 3), "kN", ref=ref
    )
    load = vehicle.service._replace(load=wheel).on_strip(traffic.working_width)
    m_f = sheet.let("fatigue_moment", load * traffic.factor, _MOMENT, ref=ref)
    for name, factor in (("span", deck.span_moment_factor), ("support", deck.support_moment_factor)):
        part = sheet.part(name)
        part.let("fatigue_maximum", factor * (m_gn + m_f), _MOMENT, ref=assumed("fatigue_range"))
        part.let("fatigue_minimum", factor * m_gn - 0.25 * m_f, _MOMENT, ref=assumed("fatigue_range"))
