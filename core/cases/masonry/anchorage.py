"""Anchorage and laps of bars in mortar or concrete infill (section 7)."""

import math

from ...sheet import (
    PI,
    DataTable,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    arc_points,
    choice,
    corrected,
    derived,
    formula,
    max_,
    number,
    quantity,
    section,
    steps,
    table,
    unconfirmed,
)
from . import material, steel
from .steel import BAR_DIAMETERS, DETAILING, Steel

_BOND = DataTable(__file__, "bond_strength")


class Bar(Inputs, group="anchorage"):
    bar_diameter = quantity("mm", sizes=BAR_DIAMETERS[::-1], usual=(3, 40))
    mortar_strength = quantity("MPa", least=2, usual=(2, 40)).optional()
    concrete_class = choice("C12/15", "C16/20", "C20/25", "C25/30").optional()
    bar_stress = choice("tension", "compression", default="tension")
    bar_end = choice("straight", "bend", "hook", "loop", default="straight")
    steel_use_ratio = number(default=1, least=0, most=1)
    provided_length = quantity("mm", sizes=steps(100, 5000, 50), usual=(50, 10000)).optional()
    effective_depth = quantity("mm", usual=(30, 5000)).optional()


class Lap(Inputs, group="lap"):
    lapped_share = quantity("%", least=0, most=100, usual=(2, 100)).on_demand()
    lap_distance = quantity("mm", least=0, usual=(5, 5000)).on_demand()
    cover = quantity("mm", usual=(5, 500)).on_demand()
    provided_lap = quantity("mm", sizes=steps(100, 10000, 50), usual=(50, 15000)).optional()


class Anchorage(Bar, Lap, Steel):
    pass


def calculate(bar: Anchorage, sheet: Sheet) -> None:
    diameter, is_tension = bar.bar_diameter, bar.bar_stress == "tension"
    sheet.heading("other_lengths")
    sheet.let("lap_gap", max_(2 * diameter, amount(20, "mm")), "mm", ref=DETAILING)
    if bar.effective_depth is not None:
        sheet.let("curtailment_extension", max_(bar.effective_depth, 12 * diameter), "mm", ref=DETAILING)
    sheet.let("hook_tail", max_(5 * diameter, amount(50, "mm")), "mm", ref=DETAILING)
    sheet.let("bend_tail", max_(10 * diameter, amount(70, "mm")), "mm", ref=DETAILING)

    sheet.heading("bond")
    f_yd = steel.design_yield_strength(bar, sheet)
    f_bok = _bond_strength(bar, sheet)
    gamma_m = material.table_factor(bar, sheet, "bond_partial_factor", "anchorage")
    f_bod = sheet.let("design_bond_strength", f_bok / gamma_m, "MPa", ref=section("2"))
    l_b = sheet.let(
        "basic_anchorage_length", diameter * f_yd / (4 * f_bod), "mm", ref=derived("bond_length", formula("7.1"))
    )

    sheet.heading("anchorage")
    length = bar.steel_use_ratio * l_b
    if is_tension and bar.bar_end != "straight":
        length = 0.7 * bar.steel_use_ratio * l_b
    length = max_(length, (0.3 if is_tension else 0.6) * l_b, 10 * diameter, amount(100, "mm"))
    length = sheet.let("anchorage_length", length, "mm", ref=DETAILING)
    if bar.provided_length is None:
        sheet.skip("anchorage", "provided_length")
    else:
        sheet.check("anchorage", length <= bar.provided_length, ref=DETAILING)
    if bar.bar_end in ("hook", "loop"):
        sheet.rule("bar_end", is_tension, ref=DETAILING, advice="no_hook_in_compression")
    else:
        is_allowed = bar.rebar_class != "S240" or (diameter <= amount(8, "mm")).holds
        sheet.rule("bar_end", is_allowed, ref=DETAILING, advice="plain_bar_needs_hook")
    sheet.let("transverse_steel_area", 0.25 * PI * diameter**2 / 4, "mm^2", ref=DETAILING)

    lap = _lap(bar, sheet, l_b)
    sheet.drawing("bar_ends", lambda drawing: _draw(drawing, bar, length, lap))


def _bond_strength(bar: Anchorage, sheet: Sheet) -> Value:
    f_m, ref = bar.mortar_strength, table("2.6")
    if (f_m is None) == (bar.concrete_class is None):
        raise RefusalError("mortar_strength", "mortar_or_concrete")
    if f_m is None:
        row = next(record["mortar"] for record in _BOND.records if record["concrete"] == bar.concrete_class)
    else:
        steel.check_mortar_strength(sheet, f_m)
        row = [name for name in _BOND.names if f_m >= amount(float(name), "MPa")][-1]
    if row == _BOND.names[0]:
        ref = unconfirmed("weakest_mortar_column", ref)
    by = ("rebar_class", "concrete_class" if f_m is None else f_m)
    return sheet.look_up("bond_strength", _BOND.number(row, bar.rebar_class), "MPa", ref=ref, by=by)


def _lap(bar: Anchorage, sheet: Sheet, l_b: Value) -> Value | None:
    if not bar.all_or_none("lapped_share", "lap_distance", "cover") and bar.provided_lap is None:
        sheet.skip("lap", "provided_lap")
        return None
    sheet.heading("lap")
    share, diameter, factor = bar.lapped_share, bar.bar_diameter, 1.0
    if bar.bar_stress == "tension":
        is_crowded = sheet.when(share >= amount(30, "%"))
        is_close = sheet.when(bar.lap_distance < 10 * diameter) or sheet.when(bar.cover < 5 * diameter)
        factor = (1.0, 1.4, 2.0)[is_crowded + is_close]
        if is_crowded != is_close:
            sheet.warn("lap_may_be_longer")
    k = sheet.look_up("lap_factor", factor, ref=corrected("lap_classes", DETAILING), by=("bar_stress",))
    lap = sheet.let("lap_length", k * l_b, "mm", ref=DETAILING)
    if bar.provided_lap is None:
        sheet.skip("lap", "provided_lap")
    else:
        sheet.check("lap", lap <= bar.provided_lap, ref=DETAILING)
    return lap


def _draw(drawing: Drawing, bar: Anchorage, length: Value, lap: Value | None) -> None:
    """The lengths that are needed: the bar's end beyond the section where it is stressed, and below it a lap."""
    end = length.si
    size = end if lap is None else max(end, lap.si)
    radius, lead = min(0.04 * size, 0.2 * end), -0.25 * size
    path = [(lead, 0.0), (end, 0.0)]
    if bar.bar_end != "straight":
        turn = 0 if bar.bar_end == "bend" else math.pi / 2
        path[1:] = arc_points((end - radius, radius), radius, -math.pi / 2, turn)
        tails = {"bend": (end, 3 * radius), "hook": (end - 3 * radius, 2 * radius), "loop": (lead, 2 * radius)}
        path.append(tails[bar.bar_end])
    drawing.line(path, "bold")
    drawing.line([(0, -radius), (0, 3 * radius)], "axis")
    drawing.label((lead, 0), bar.bar_diameter, "left")
    drawing.dimension((0, 0), (end, 0), length, "below")
    if lap is not None:
        level = -0.3 * size
        drawing.line([(lead, level), (lap, level)], "bold")
        drawing.line([(0, level - radius), (lap.si - lead, level - radius)], "bold")
        drawing.dimension((0, level - radius), (lap, level - radius), lap, "below")
