"""Roof anchors with shotcrete (clauses 4.5 to 4.9)."""

from ...sheet import (
    DataTable,
    RefusalError,
    Sheet,
    Value,
    assumed,
    clause,
    flag,
    formula,
    max_,
    min_,
    quantity,
    sqrt,
    table,
)
from . import anchorage
from .anchorage import CLOSEST_ANCHORS, AnchoredRoof, is_bonded
from .coat import age_column
from .rock import excavation_pressures
from .spacing import adopted_spacing

_CAPACITIES = DataTable(__file__, "anchor_capacity")


class Anchors(AnchoredRoof, group="anchors_group"):
    anchor_type = AnchoredRoof.anchor_type  # repeated so that these two lead the form
    spacing = AnchoredRoof.spacing
    anchor_capacity = quantity("kN", usual=(10, 1000)).optional()
    wet_or_clayey = flag(default=False, when=lambda roof: is_bonded(roof) and not roof.given("anchor_capacity"))
    embedment = quantity("m", default=0.5, least=0.5, most=0.7, advanced=True)


def calculate(roof: Anchors, sheet: Sheet) -> None:
    anchorage.require_anchorable(roof, sheet)
    pressures = excavation_pressures(roof, sheet)
    h_q, q = pressures.loosened_height, pressures.vertical

    sheet.heading("anchor_pattern")
    l_a = sheet.let("anchor_length", h_q + roof.embedment, "m", ref=formula("8"))
    c, k_b = anchorage.cohesion(roof, sheet), anchorage.form_factor(roof, sheet)
    a_1 = sheet.let("arching_spacing", l_a - k_b * q * (l_a + roof.span) / c, "m", ref=formula("7"))
    a_2 = sheet.let("stability_spacing", l_a / 3 * sqrt(c / q), "m", ref=formula("9"))
    n_a = _capacity(roof, sheet)
    a_3 = sheet.let("capacity_spacing", sqrt(n_a / (roof.unit_weight * h_q)), "m", ref=formula("10"))
    limit = sheet.let("spacing_limit", max_(min_(a_1, a_2, a_3), CLOSEST_ANCHORS), "m", ref=clause("4.5"))
    a = adopted_spacing(sheet, roof.spacing, limit)
    anchorage.check_spacing(roof, sheet, a, limit, min_(a_1, a_2))

    force = anchorage.hanging_weight(roof, sheet, h_q, a)
    sheet.check("anchor_capacity", force <= n_a, ref=clause("4.6"), advice="anchor_overloaded")
    anchorage.complete_design(roof, sheet, pressures, a, l_a, force)


def _capacity(roof: Anchors, sheet: Sheet) -> Value:
    if roof.anchor_capacity is not None:
        return sheet.given("anchor_capacity", roof.anchor_capacity)
    f = roof.strength_coefficient
    by: tuple[Value | str, ...]
    if is_bonded(roof):
        day = age_column(roof.loading_age, (1, 2, 3, 7))
        is_grouted = roof.anchor_type == "grouted"
        row = f"{'accelerated' if is_grouted and roof.accelerator else roof.anchor_type} {day}"
        by = (roof.loading_age, "accelerator") if is_grouted else (roof.loading_age,)
    elif f < 3:
        raise RefusalError("anchor_capacity", "no_mechanical_capacity")
    else:
        row, by = f"{roof.anchor_type} {'weak' if f < 6 else 'medium' if f <= 10 else 'strong'}", (f,)
    low, high = _CAPACITIES.number(row, "low"), _CAPACITIES.number(row, "high")
    cell = {"slight": high, "medium": (low + high) / 2, "heavy": low}[roof.fracturing]
    is_wet = is_bonded(roof) and roof.wet_or_clayey
    key, ref = "dry_capacity" if is_wet else "anchor_capacity", assumed("capacity_cell", table("6"))
    n_a = sheet.look_up(key, cell, "kN", ref=ref, by=("anchor_type", *by, "fracturing"))
    return sheet.let("anchor_capacity", n_a / 1.5, "kN", ref=table("6")) if is_wet else n_a
