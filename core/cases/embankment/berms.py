"""Height and width of counterweight berms (clauses 4.33 to 4.37)."""

import math
from typing import NamedTuple

from ...mechanics.roots import least_where
from ...sheet import (
    PI,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    arc_points,
    assumed,
    choice,
    clause,
    corrected,
    cos,
    degrees,
    derived,
    formula,
    max_,
    min_,
    sin,
    sqrt,
    tan,
)
from . import ground
from .base_collapse import check_collapse
from .ground import Embankment, Outline
from .local_strength import Berm, Berms, draw_berms, section_factor, section_load, warn_of_half_a_berm
from .safe_load import (
    Filling,
    GivenSafeLoads,
    Profile,
    SizedEmbankment,
    Strength,
    design_load,
    final_design_load,
    is_slow,
    safe_load,
)

_WEAKEST = assumed("weakest_layer", formula("46"))
_NO_FRICTION = 1e-6  # rad: below this the factors of formula 46 take their limits


class Method(Inputs, group="berms"):
    method = choice("load_difference", "edge_load", default="load_difference")


class Site(SizedEmbankment, Filling, GivenSafeLoads, Method, Berms):
    pass


class WeakestLayer(NamedTuple):
    index_of_layer: int
    cohesion: Value
    friction_angle: Value
    edge_load: Value  # what the soil carries under a strip with nothing beside it


def calculate(site: Site, sheet: Sheet) -> None:
    slow, chosen = is_slow(site, site.filling), Berm.of(site, site)
    weight = chosen.unit_weight
    unused = "safe_load" if slow else "final_safe_load"
    if site.given(unused):
        sheet.warn("not_used", unused, name=site.label_of(unused))

    sheet.heading("loads")
    load = design_load(site, sheet)
    if slow:
        load = final_design_load(site, sheet, load)
    safe = safe_load(site, sheet, final=slow, given=site.final_safe_load if slow else site.safe_load)
    half_width = ground.mean_half_width(site, sheet, ground.slope_run(site, sheet))
    thickness = ground.deposit_thickness(site, sheet)

    sheet.heading("berm_height")
    soil = weakest_layer(site, sheet.part("final") if slow else sheet, final=slow)
    if soil.cohesion.si == 0:
        layer = site.layers[soil.index_of_layer]
        is_final = slow and layer.given("final_cohesion")
        raise RefusalError(layer.path_of("final_cohesion" if is_final else "cohesion"), "no_cohesion")
    if site.method == "edge_load":
        height = _height_by_edge_load(site, sheet, soil, load, weight)
    else:
        height = height_by_difference(sheet, load, safe, weight)
    # The fill does not consolidate the soil under the berms.
    carried = min_(soil.edge_load, weakest_layer(site, sheet).edge_load) if slow else soil.edge_load
    greatest = greatest_height(sheet, carried, weight)
    sheet.check("berm_is_carried", height <= greatest, ref=clause("4.35"), advice="berms_cannot_help")
    sheet.rule("berm_is_lower", height < site.height, ref=derived(), advice="berms_cannot_help")

    sheet.heading("berm_width")
    width = required_width(sheet, soil, load, height, half_width, thickness)
    is_chosen = chosen.height.si > 0 or chosen.width.si > 0
    if is_chosen:
        _check_chosen(sheet, chosen, height, greatest, width)
    else:
        sheet.skip("chosen_berms", "berm_height")
    sheet.note("berm_detailing", ref=clause("4.33"))

    shape, berm = Outline.of(site), chosen if is_chosen else Berm(height, width, weight)
    fits = berm.height < site.height
    if fits:
        sheet.heading("weakest_in_section")
        profile = Profile(site, slow)
        factor = section_factor(site, sheet, section_load(shape, load.si, berm), profile)
        if factor < 1:
            check_collapse(site, sheet, load, berm, profile)
            sheet.warn("berms_leave_plastic_zone", factor=factor)

    def section(drawing: Drawing) -> None:
        ground.draw_section(drawing, site, 1.1 * (shape.half_base + berm.width.si))
        if fits:
            draw_berms(drawing, shape, berm)
        for line in _overstressed_outline(half_width.si, sheet["visibility_angle"].si, thickness.si):
            drawing.line(line, "bold")

    sheet.drawing("section_with_berms", section)


def _cohesion_factor(phi: Value) -> Value:
    return PI if phi.si < _NO_FRICTION else PI / (tan(phi) * _divisor(phi))


def _divisor(phi: Value) -> Value:
    return 1 / tan(phi) - PI / 2 + phi.shown_in("rad")


def weakest_layer(site: Embankment, sheet: Sheet, *, final: bool = False) -> WeakestLayer:
    strengths = [Strength.of(layer, final) for layer in site.layers]
    loads = [(_cohesion_factor(each.friction_angle) * each.cohesion).si for each in strengths]
    index = loads.index(min(loads))
    c, phi, _ = strengths[index]
    if len(strengths) > 1:
        sheet.note("weakest_layer_is", ref=_WEAKEST, layer=index + 1)
    m_c = sheet.let("cohesion_factor", _cohesion_factor(phi), ref=formula("46"))
    return WeakestLayer(index, c, phi, sheet.let("edge_load", m_c * c, "kPa", ref=formula("49")))


def height_by_difference(sheet: Sheet, load: Value, safe: Value, weight: Value) -> Value:
    return sheet.let("required_berm_height", max_((load - safe) / weight, 0), "m", ref=formula("Д.30"))


def greatest_height(sheet: Sheet, edge_load: Value, weight: Value) -> Value:
    return sheet.let("greatest_berm_height", edge_load / weight, "m", ref=formula("50"))


def _height_by_edge_load(site: Site, sheet: Sheet, soil: WeakestLayer, load: Value, weight: Value) -> Value:
    phi, thickness = soil.friction_angle, sheet["deposit_thickness"]
    if phi < degrees(5):
        raise RefusalError("method", "too_little_friction", angle=phi)
    m_h = sheet.let("surcharge_factor", PI / _divisor(phi), ref=corrected("edge_load_as_printed", formula("46")))
    m_g = sheet.let("weight_factor", m_h * tan(phi), ref=formula("48"))
    mean = sheet.let(
        "mean_unit_weight", ground.overburden_formula(site, thickness) / thickness, "kN/m^3", ref=derived()
    )
    excess = load - m_g * 2 * sheet["mean_half_width"] * mean - soil.edge_load
    return sheet.let("required_berm_height", max_(excess / (m_h * weight), 0), "m", ref=formula("47"))


def required_width(
    sheet: Sheet, soil: WeakestLayer, load: Value, height: Value, half_width: Value, thickness: Value
) -> Value:
    phi = soil.friction_angle
    ratio = sheet.let("strength_ratio", PI * soil.cohesion * cos(phi) / load, ref=formula("54"))

    def is_reached(angle: float) -> bool:
        return math.sin(angle) - angle * math.sin(phi.si) >= ratio.si

    widest = degrees(90) - phi
    if is_reached(widest.si):
        root = least_where(is_reached, 0, widest.si)
        alpha = sheet.solved("visibility_angle", root, "deg", method="visibility_root", ref=formula("54"))
    else:
        alpha = sheet.let("visibility_angle", widest, "deg", ref=assumed("no_visibility_root"))
    limit = sheet.let("limit_depth", half_width * (cos(alpha) + 0.8) / sin(alpha), "m", ref=formula("53"))
    if sheet.when(thickness >= limit, ref=clause("4.36")):
        reach, ref = half_width * ((1 + 0.8 * cos(alpha)) / (0.6 * sin(alpha)) - 1), formula("51")
    else:
        chord = sqrt(half_width**2 + 2 * thickness * half_width / tan(alpha) - thickness**2)
        reach, ref = chord - half_width + 1.3 * thickness, derived("berm_reach", formula("52"))
    reach = sheet.let("berm_reach", reach, "m", ref=ref)
    width = max_(reach, amount(4, "m")) if sheet.when(height > 0) else amount(0, "m")
    return sheet.let("required_berm_width", width, "m", ref=clause("4.33"))


def _check_chosen(sheet: Sheet, berm: Berm, height: Value, greatest: Value, width: Value) -> None:
    warn_of_half_a_berm(sheet, berm)
    sheet.check("chosen_berm_is_carried", berm.height <= greatest, ref=clause("4.35"))
    if height > 0:
        sheet.check("chosen_berm_height", height <= berm.height, ref=clause("4.34"))
        sheet.check("chosen_berm_width", width <= berm.width, ref=clause("4.36"))


def _overstressed_outline(half_width: float, angle: float, thickness: float) -> list[list[tuple[float, float]]]:
    """The circle from which the strip is seen at the angle, as far as it lies in the deposit: a line a side."""
    radius, centre = half_width / math.sin(angle), -half_width / math.tan(angle)
    lowest = math.asin(max((-thickness - centre) / radius, -1))
    right = arc_points((0, centre), radius, math.pi / 2 - angle, lowest)
    return [right, [(-x, y) for x, y in right]]
