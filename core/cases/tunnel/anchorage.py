"""What the anchor cases share: the pattern's limits, the bar, the hole and the coat between anchors."""

from ...sheet import (
    PI,
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    choice,
    clause,
    formula,
    quantity,
    sqrt,
    steps,
    table,
)
from .coat import Coat, thicknesses
from .materials import Bars, bar_strength
from .rock import Excavation, Pressures
from .rock_figures import add_anchor_figure

BAR_DIAMETERS = (16, 18, 20, 22, 25, 28, 32, 36, 40)
CLOSEST_ANCHORS = amount(1, "m")
GROUT_CLEARANCE = amount(15, "mm")
_CLEARANCES = {"grouted": GROUT_CLEARANCE, "resin": amount(10, "mm")}
_FORM_FACTORS = DataTable(__file__, "form_factor")


class Pattern(Inputs, group="anchors_group"):
    anchor_type = choice("grouted", "resin", "wedge", "expansion", default="grouted")
    spacing = quantity("m", sizes=steps(3, 1, 0.05), usual=(0.3, 5)).optional()
    bar_diameter = quantity("mm", sizes=BAR_DIAMETERS, usual=(8, 60)).optional()
    hole_diameter = quantity("mm", usual=(15, 200), when=lambda roof: is_bonded(roof)).optional()
    section_form = choice("flat_vault", "other", default="other")
    cohesion = quantity("kPa", usual=(5, 10000)).optional()


class OptionalCoat(Coat, group="coat"):
    shotcrete = choice("plain", "reinforced", "none", default="plain")


class AnchoredRoof(Pattern, Bars, Excavation, OptionalCoat):
    pass


def is_bonded(roof: Pattern) -> bool:
    return roof.anchor_type in _CLEARANCES


def require_anchorable(roof: AnchoredRoof, sheet: Sheet) -> None:
    if roof.strength_coefficient < 1:
        raise RefusalError("strength_coefficient", "too_weak_for_anchors")
    if roof.strength_coefficient < 3:
        sheet.warn("anchors_need_trials", "strength_coefficient")


def cohesion(roof: AnchoredRoof, sheet: Sheet) -> Value:
    if roof.cohesion is not None:
        return sheet.given("cohesion", roof.cohesion)
    return sheet.let("cohesion", amount(30, "kPa") * roof.strength_coefficient, "kPa", ref=clause("4.5"))


def form_factor(roof: AnchoredRoof, sheet: Sheet) -> Value:
    f = roof.strength_coefficient
    cell = _FORM_FACTORS.number(roof.section_form, "up_to_5" if f <= 5 else "above_5")
    return sheet.look_up("form_factor", cell, ref=table("5"), by=("section_form", f))


def check_spacing(roof: AnchoredRoof, sheet: Sheet, a: Value, limit: Value, rock_limit: Value) -> None:
    """`rock_limit` is what the rock alone allows, before the floor of 1 m."""
    if rock_limit < CLOSEST_ANCHORS:
        sheet.warn("floor_governs", "spacing")
    sheet.rule("least_spacing", a >= CLOSEST_ANCHORS, ref=clause("4.5"), advice="anchors_too_close")
    sheet.check("spacing", a <= limit, ref=clause("4.5"), advice="anchors_too_wide")
    if roof.shotcrete == "none":
        sheet.check("bare_rock", a <= rock_limit, ref=assumed("bare_rock"), advice="coat_needed")


def hanging_weight(roof: AnchoredRoof, sheet: Sheet, h_q: Value, a: Value) -> Value:
    return sheet.let("anchor_force", roof.unit_weight * h_q * a**2, "kN", ref=formula("10"))


def required_diameter(bars: Bars, sheet: Sheet, force: Value) -> Value:
    r_s = bar_strength(bars, sheet)
    return sheet.let("required_diameter", sqrt(4 * force / (PI * r_s)), "mm", ref=formula("10"))


def complete_design(
    roof: AnchoredRoof, sheet: Sheet, pressures: Pressures, a: Value, length: Value, force: Value
) -> None:
    """The bar that carries `force`, its hole, the coat, the detailing rules and the figure."""
    if length > roof.height:
        sheet.warn("anchors_too_long", "height", length=length)
    sheet.heading("bar_and_hole")
    required = required_diameter(roof, sheet, force)
    if roof.bar_diameter is not None:
        d = sheet.given("bar_diameter", roof.bar_diameter)
    else:
        size = next((size for size in BAR_DIAMETERS if required <= amount(size, "mm")), BAR_DIAMETERS[-1])
        d = sheet.look_up("bar_diameter", size, "mm", ref=assumed("bar_sizes"), by=(required,))
    sheet.check("bar", required <= d, ref=formula("10"))
    sheet.let(
        "steel_consumption", 1.1 * length * amount(7850, "kg/m^3") * PI * d**2 / (4 * a**2), "kg/m^2", ref=appendix("2")
    )
    if is_bonded(roof):
        least = sheet.let("minimum_hole_diameter", d + _CLEARANCES[roof.anchor_type], "mm", ref=clause("2.7"))
        if roof.hole_diameter is None:
            sheet.skip("hole", "hole_diameter")
        else:
            sheet.rule("hole", roof.hole_diameter >= least, ref=clause("2.7"))
    else:
        sheet.note("mechanical_hole", ref=clause("2.7"))

    if roof.shotcrete != "none":
        sheet.heading("coat")
        thicknesses(roof, roof, sheet, a, pressures.excavation_factor)

    sheet.heading("detailing")
    sheet.note("anchor_mesh", ref=clause("2.4"))
    sheet.note("anchor_rows", ref=clause("2.5"))
    sheet.note("anchor_parts", ref=clause("2.8"))
    sheet.note("low_walls", ref=clause("4.7"))
    add_anchor_figure(roof, sheet, pressures.loosened_height, length, a)
