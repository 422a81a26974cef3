"""Roof anchors whose capacity comes from pull-out tests (appendix 2, part I)."""

from ...sheet import RefusalError, Sheet, amount, appendix, assumed, choice, clause, max_, quantity, sqrt
from . import anchorage
from .anchorage import CLOSEST_ANCHORS, AnchoredRoof
from .rock import excavation_pressures
from .spacing import adopted_spacing

_METHOD = appendix("2")


class PulledAnchors(AnchoredRoof, group="anchors_group"):
    stability_category = choice(1, 2, 3, 4, 5)
    anchor_capacity = quantity("kN", usual=(10, 1000))


def calculate(roof: PulledAnchors, sheet: Sheet) -> None:
    if roof.stability_category > 3 or (roof.stability_category == 3 and roof.strength_coefficient < 5):
        raise RefusalError("stability_category", "category_too_poor")
    anchorage.require_anchorable(roof, sheet)
    pressures = excavation_pressures(roof, sheet)
    h_q, q = pressures.loosened_height, pressures.vertical

    sheet.heading("anchor_pattern")
    n_a = sheet.put("anchor_capacity", roof.anchor_capacity)
    sheet.rule("least_capacity", n_a >= amount(30, "kN"), ref=assumed("least_capacity"))
    c = anchorage.cohesion(roof, sheet)
    a_2 = sheet.let("stability_spacing", h_q / 3 * sqrt(c / q), "m", ref=_METHOD)
    limit = sheet.let("spacing_limit", max_(a_2, CLOSEST_ANCHORS), "m", ref=clause("4.5"))
    a = adopted_spacing(sheet, roof.spacing, limit)
    anchorage.check_spacing(roof, sheet, a, limit, a_2)

    c_1 = sheet.let("reinforced_cohesion", c + n_a / a**2, "kPa", ref=_METHOD)
    theta = sheet.let("arching_ratio", anchorage.form_factor(roof, sheet) * q / c_1, ref=_METHOD)
    if theta >= 1:
        raise RefusalError("anchor_capacity", "no_rock_arch", ratio=theta)
    l_a = sheet.let("anchor_length", (a + roof.span * theta) / (1 - theta), "m", ref=_METHOD)
    sheet.rule("greatest_length", l_a <= 3 * roof.span, ref=assumed("greatest_length"), advice="arch_too_thick")
    if anchorage.hanging_weight(roof, sheet, h_q, a) > n_a or l_a < h_q:
        sheet.warn("rests_on_arching", "anchor_capacity")
    anchorage.complete_design(roof, sheet, pressures, a, l_a, n_a)
