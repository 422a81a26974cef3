"""A thin fill on geotextile under a wheel (clause 4.82, appendix И)."""

import math
from bisect import bisect_left

from ...sheet import (
    DataTable,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    choice,
    corrected,
    derived,
    formula,
    number,
    quantity,
    sqrt,
    steps,
    table,
)

_BOG_MODULI = DataTable(__file__, "bog_modulus")
_EXAMPLE_FACTORS = assumed("bearing_factors", appendix("К"))
_SPREAD = derived("wheel_spread")
_DIAMETER_PER_HEIGHT = sqrt(8 / 3)
_THICKEST = 3000  # mm


class Fill(Inputs, group="thin_fill"):
    height = quantity("m", most=3, sizes=steps(0.3, 3, 0.05))
    fill_unit_weight = quantity("kN/m^3", least=5, most=25)
    wheel_pressure = quantity("kPa", least=10, most=1500)
    contact_diameter = quantity("m", least=0.1, most=1.5)
    allowable_rut_depth = quantity("m", least=0.01, most=0.5)
    geotextile_support = quantity("kPa", default=0, least=0)


class Bog(Inputs, group="weak_soil"):
    cohesion = quantity("kPa", least=1, most=200)
    deformation_modulus = quantity("MPa").optional()
    bog_type = choice("firm", "medium", "soft", when=lambda road: not road.given("deformation_modulus"))
    consolidation_factor = number(default=0.6, least=0.1, most=1, ref=appendix("И"))


class ChartReadings(Inputs, group="chart_readings"):
    width_factor = number(default=0, least=0, most=100, ref=_EXAMPLE_FACTORS)
    depth_factor = number(default=2.6, least=1, most=100, ref=_EXAMPLE_FACTORS)
    cohesion_factor = number(default=6.8, least=1, most=100, ref=_EXAMPLE_FACTORS)
    spread_factor = number(least=0, most=1, advanced=True).optional()
    loaded_diameter = quantity("m", advanced=True).optional()


class Road(Fill, Bog, ChartReadings):
    pass


def calculate(road: Road, sheet: Sheet) -> None:
    if road.height < road.contact_diameter:
        raise RefusalError("height", "thinner_than_print", diameter=road.contact_diameter)
    if road.geotextile_support >= road.wheel_pressure:
        raise RefusalError("geotextile_support", "sheet_carries_wheel", pressure=road.wheel_pressure)
    has_readings = road.all_or_none("spread_factor", "loaded_diameter")
    modulus = road.deformation_modulus
    if modulus is None:
        cell, ref = _BOG_MODULI.number(road.bog_type, "modulus"), corrected("bog_modulus_unit", table("И.1"))
        modulus = sheet.look_up("deformation_modulus", cell, "kgf/cm^2", ref=ref, by=["bog_type"])
    if not road.given("depth_factor") or not road.given("cohesion_factor"):
        sheet.warn("no_margin", "cohesion_factor")

    _check_thickness(road, sheet, road.height, modulus)
    sheet.heading("own_weight")
    _check_own_weight(road, sheet, road.height, sheet["loaded_diameter"])
    if has_readings:
        _compare_readings(road, sheet)
    else:
        _required_height(road, sheet, modulus)
    sheet.drawing("wheel_on_fill", lambda drawing: _draw(drawing, road, sheet))


def _spread(road: Road, h: Value) -> Value:
    return 1 - 1 / (1 + (road.contact_diameter / (2 * h)) ** 2) ** 1.5


def _check_thickness(road: Road, sheet: Sheet, h: Value, modulus: Value) -> None:
    p_0, p_g, weight = road.wheel_pressure, road.geotextile_support, road.fill_unit_weight
    sheet.heading("bearing")
    if road.spread_factor is not None and road.loaded_diameter is not None:
        k, d_z = sheet.given("spread_factor", road.spread_factor), sheet.given("loaded_diameter", road.loaded_diameter)
    else:
        k = sheet.let("spread_factor", _spread(road, h), ref=_SPREAD)
        d_z = sheet.let("loaded_diameter", h * _DIAMETER_PER_HEIGHT, "m", ref=_SPREAD)
    applied = sheet.let("applied_pressure", k * p_0 + weight * h, "kPa", ref=formula("И.2"))
    critical = road.width_factor * d_z * weight + road.depth_factor * weight * h + road.cohesion_factor * road.cohesion
    critical = sheet.let("critical_pressure", critical, "kPa", ref=formula("И.3"))
    allowable = sheet.let("allowable_pressure", critical + k * p_g, "kPa", ref=formula("И.1"))
    sheet.check("bearing", applied <= allowable, ref=formula("И.1"))

    sheet.heading("rutting")
    rut = sheet.let("rut_depth", k * (p_0 - p_g) * d_z * road.consolidation_factor / modulus, "m", ref=formula("И.9"))
    sheet.check("rutting", rut <= road.allowable_rut_depth, ref=corrected("rut_limit", formula("И.8")))


def _check_own_weight(road: Road, sheet: Sheet, h: Value, d_z: Value) -> bool:
    """Formula И.3 credits the fill with more than it weighs, so by it alone any bog carries a thick enough one."""
    ref, weight = assumed("own_weight", formula("И.3")), road.fill_unit_weight
    carried = road.width_factor * d_z * weight + road.cohesion_factor * road.cohesion
    carried = sheet.let("edge_pressure", carried, "kPa", ref=ref)
    return sheet.rule("own_weight", weight * h <= carried, ref=ref, advice="fill_sinks")


def _compare_readings(road: Road, sheet: Sheet) -> None:
    # Sound readings put about the whole wheel on the loaded circle: the manual's put 0.88 of it.
    share = sheet["spread_factor"] * (sheet["loaded_diameter"] / road.contact_diameter) ** 2
    if share < 0.25:
        raise RefusalError("spread_factor", "readings_lose_the_wheel", share=amount(share.si))
    elastic = _spread(road, road.height)
    if sheet["spread_factor"] < 0.8 * elastic:
        sheet.warn("reading_is_low", "spread_factor", elastic=amount(elastic.si))


def _required_height(road: Road, sheet: Sheet, modulus: Value) -> None:
    def passes(millimetres: int) -> bool:
        trial = sheet.scratch()
        _check_thickness(road, trial, amount(millimetres, "mm"), modulus)
        return trial.status == "pass"

    # From a thickness of one print upward both checks only ease, so the heights that pass are the last ones.
    heights = range(math.ceil(round(road.contact_diameter.to("mm"), 6)), _THICKEST + 1)
    first = bisect_left(heights, True, key=passes)
    if first == len(heights):
        sheet.warn("no_height_passes", "height")
        return
    required = sheet.solved("required_height", heights[first] / 1000, "m", method="least_height", ref=appendix("И"))
    if not _check_own_weight(road, sheet.scratch(), required, required * _DIAMETER_PER_HEIGHT):
        sheet.warn("required_fill_sinks", "cohesion", height=required)
    if required < road.height and road.geotextile_support > 0:
        sheet.warn("read_support_again", "geotextile_support", height=required)


def _draw(drawing: Drawing, road: Road, sheet: Sheet) -> None:
    h, wheel = road.height.si, road.contact_diameter.si / 2
    spread, rut = sheet["loaded_diameter"].si / 2, min(sheet["rut_depth"].si, h)
    reach, depth = 1.8 * max(spread, wheel), 0.5 * h + rut
    sag = [(spread * step / 8, -rut * (1 - (step / 8) ** 2)) for step in range(-8, 9)]
    base = [(-reach, 0.0), *sag, (reach, 0.0)]
    drawing.rectangle((-reach, -depth), (reach, 0), "peat", stroke="thin")
    drawing.outline([*base, (reach, h), (-reach, h)], "sand", stroke="thin")
    drawing.line(base, "bold")
    for side in (-1, 1):
        drawing.line([(side * wheel, h), (side * spread, 0)], "dashed")
    drawing.load((-wheel, h), (wheel, h), caption=road.wheel_pressure)
    drawing.label((0, -rut), sheet["rut_depth"], "below")
    drawing.dimension((-spread, -depth), (spread, -depth), sheet["loaded_diameter"], "below")
    drawing.dimension((-reach, 0), (-reach, h), road.height, "left")
