"""Screening the ways of making a base stable, and ranking them by cost (clauses 1.3 and 4.1 to 4.4)."""

import math
from typing import NamedTuple

from ...sheet import Axis, Chart, Inputs, Sheet, Value, Word, amount, assumed, clause, derived, number, quantity, table
from . import berms, ground, light_fill
from .base_stability import base_type, safety_factors
from .ground import Embankment, Outline
from .safe_load import Profile, unit_load
from .sand_pile_cell import CELL, Cell, area_ratio, least_ratio
from .sand_piles import MEDIUM_SAND, Piles
from .soil_replacement import Trench, excavation

_COSTS = assumed("cost_model")
_OPTIONS = ("plain", "slow_filling", "flatter_slopes", "berms", "light_fill", "sand_piles", "full_excavation")
_SLOPE_STEP = 0.25


class Prices(Inputs, group="prices"):
    fill_cost = number(default=1, least=0, usual=(0, 1e9), ref=_COSTS)
    excavation_cost = number(default=1, least=0, usual=(0, 1e9), ref=_COSTS)
    light_fill_cost = number(default=10, least=0, usual=(0, 1e9), ref=_COSTS)
    pile_cost = number(default=5, least=0, usual=(0, 1e9), ref=_COSTS)
    land_cost = number(default=0, least=0, usual=(0, 1e9))
    waiting_cost = number(default=0, least=0, usual=(0, 1e12))


class Measures(Inputs, group="measures"):
    greatest_side_slope = number(default=5, least=0.5, most=10)
    light_unit_weight = quantity("kN/m^3", least=0.1).optional()
    cover_thickness = light_fill.LightMaterial.cover_thickness.changed(group="")
    pile_diameter = quantity("m", least=0.3, most=1.5).optional()
    poisson_ratio = Piles.poisson_ratio.changed(default=0.4, group="")
    pile_lateral_coefficient = number(default=MEDIUM_SAND, least=0.25, most=0.4)


class Site(Embankment, Prices, Measures, Trench):
    pass


class Quantities(NamedTuple):
    """Of one option, for a metre of road."""

    fill: Value
    footprint: Value
    special: Value | None = None
    special_price: Value | None = None
    lump_sum: Value | None = None


def calculate(site: Site, sheet: Sheet) -> None:
    if not all(map(site.given, ("fill_cost", "excavation_cost", "light_fill_cost", "pile_cost"))):
        sheet.warn("placeholder_prices", "fill_cost")
    safety_factors(site, sheet)
    is_stable = base_type(site, sheet) == 1

    sheet.heading("plain_section")
    run = ground.slope_run(site, sheet)
    half_base = ground.half_base_width(site, sheet, run)
    ground.mean_half_width(site, sheet, run)
    thickness = ground.deposit_thickness(site, sheet)
    area = sheet.let("plain_area", _fill_area(site, site.side_slope), "m^2", ref=clause("4.3"))
    plain = Quantities(area, 2 * half_base)

    options: list[Quantities | None] = [plain if is_stable else None]
    for name, measure in zip(_OPTIONS[1:], (_slow, _flatter, _berms, _light, _piles), strict=False):
        if is_stable:
            options.append(None)
            continue
        sheet.heading(f"option_{name}")
        options.append(measure(site, sheet, plain))
        sheet.note("option_dropped" if options[-1] is None else "option_kept")

    sheet.heading("option_full_excavation")
    excavation(site, site, sheet, thickness, half_base)
    fill = (site.crest_width + run) * site.height + sheet["backfill_area"]
    footprint = max(plain.footprint, sheet["trench_top_width"], key=float)
    options.append(Quantities(fill, footprint, sheet["trench_area"], site.excavation_cost))
    _rank(site, sheet, options)


def _fill_area(site: Site, slope: Value) -> Value:
    return (site.crest_width + slope * site.height) * (site.height + site.settlement)


def _slow(site: Site, sheet: Sheet, plain: Quantities) -> Quantities | None:
    if not ground.has_final_strengths(site):
        sheet.note("wants_final_strengths")
        return None
    return plain._replace(lump_sum=site.waiting_cost) if sheet.when(sheet["final_safety_factor"] >= 1) else None


def _flatter(site: Site, sheet: Sheet, _: Quantities) -> Quantities | None:
    shape, profile, load = Outline.of(site), Profile(site, final=False), sheet["design_load"]
    first = math.floor(site.side_slope.si / _SLOPE_STEP + 1e-9) + 1
    for step in range(first, math.floor(site.greatest_side_slope.si / _SLOPE_STEP + 1e-9) + 1):
        flatter = shape._replace(slope_run=step * _SLOPE_STEP * shape.height)
        safe = min(profile.weakest_points(unit_load(flatter))).ratio
        if safe >= load.si:
            slope = sheet.solved("required_side_slope", step * _SLOPE_STEP, method="steepest_stable", ref=_COSTS)
            sheet.when(sheet.solved("flatter_safe_load", safe, "kPa", method="at_that_slope", ref=_COSTS) >= load)
            return Quantities(_fill_area(site, slope), site.crest_width + 2 * slope * site.height)
    sheet.note("no_slope_is_enough", slope=site.greatest_side_slope)
    return None


def _berms(site: Site, sheet: Sheet, plain: Quantities) -> Quantities | None:
    load, weight = sheet["design_load"], site.fill_unit_weight
    soil = berms.weakest_layer(site, sheet)
    height = berms.height_by_difference(sheet, load, sheet["safe_load"], weight)
    if not (
        sheet.when(height <= berms.greatest_height(sheet, soil.edge_load, weight)) and sheet.when(height < site.height)
    ):
        return None
    width = berms.required_width(sheet, soil, load, height, sheet["mean_half_width"], sheet["deposit_thickness"])
    return Quantities(plain.fill + 2 * height * width, plain.footprint + 2 * width)


def _light(site: Site, sheet: Sheet, plain: Quantities) -> Quantities | None:
    light, cover = site.light_unit_weight, site.cover_thickness
    if light is None or light >= site.fill_unit_weight or cover > site.height:
        sheet.note("wants_light_material")
        return None
    limit = light_fill.stability_unit_weight(site, sheet, sheet["safe_load"])
    if not sheet.when(light_fill.light_thickness(site, sheet, light, [limit]) + cover <= site.height + site.settlement):
        return None
    share = sheet["light_share"]
    return Quantities((1 - share) * plain.fill, plain.footprint, share * plain.fill, site.light_fill_cost)


def _piles(site: Site, sheet: Sheet, plain: Quantities) -> Quantities | None:
    diameter, thickness = site.pile_diameter, sheet["deposit_thickness"]
    strain = sheet.let("relative_settlement", site.settlement / thickness, ref=clause("4.45"))
    if diameter is None or strain.si not in Piles.relative_settlement.range:
        sheet.note("wants_piles")
        return None
    cell = Cell(strain, site.poisson_ratio, site.pile_lateral_coefficient)
    allowed = sheet["safety_factor"]
    least = least_ratio(lambda ratio: cell.state(sheet.scratch(), amount(ratio)).vertical_ratio.si <= allowed.si)
    if least is None:
        sheet.note("no_spacing_is_enough")
        return None
    ratio = sheet.solved("required_spacing_ratio", least, method="least_spacing_ratio", ref=CELL)
    sheet.when(cell.state(sheet, ratio).vertical_ratio <= allowed)
    clear = sheet.let("greatest_clear_spacing", diameter / ratio, "m", ref=derived())
    volume = area_ratio(sheet, diameter, clear) * plain.footprint * thickness
    return plain._replace(special=volume, special_price=site.pile_cost)


def _rank(site: Site, sheet: Sheet, options: list[Quantities | None]) -> None:
    sheet.heading("ranking")
    rows, costs = sheet.table("options", ref=_COSTS), {}
    for index, (name, option) in enumerate(zip(_OPTIONS, options, strict=True)):
        row = rows.row()
        row.put_word("option", name)
        row.put("feasible", option is not None)
        if option is None:
            continue
        fill = row.let("fill_area", option.fill, "m^2", ref=_COSTS)
        cost = site.fill_cost * fill.number_in("m^2")
        if option.special is None or option.special_price is None:
            row.put("special_area", 0, "m^2")
        else:
            cost += option.special_price * row.let("special_area", option.special, "m^2", ref=_COSTS).number_in("m^2")
        cost += site.land_cost * row.let("footprint", option.footprint, "m", ref=_COSTS).number_in("m")
        costs[index] = row.empirical(
            "cost", cost if option.lump_sum is None else cost + option.lump_sum, "", ref=_COSTS
        )

    best = next(index for index, cost in costs.items() if all(cost <= other for other in costs.values()))
    sheet.put("best_option", best)
    sheet.state("best_option_name", _OPTIONS[best], ref=_COSTS)
    sheet.let("least_cost", costs[best], ref=_COSTS)
    for aim in ("measures_for_stability", "measures_for_settlement", "measures_for_vibration"):
        sheet.note(aim, ref=table("4.1"))

    def bars(chart: Chart) -> None:
        for index, cost in costs.items():
            chart.bar(Word("choices", _OPTIONS[index]), cost)

    sheet.drawing("cross_section", lambda drawing: ground.draw_section(drawing, site))
    sheet.chart("costs", Axis("cost"), None, bars)
