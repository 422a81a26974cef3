"""The allowable pressure on the ground, and the pressure on a weak layer under it (appendix 1)."""

from ...sheet import (
    PI,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    atan,
    choice,
    clamp,
    derived,
    formula,
    number,
    quantity,
    sqrt,
    steps,
    table,
    unconfirmed,
)
from .factors import Combination
from .scanned_tables import ScannedTable

_ROCKS = ("rock", "fractured_rock", "marl", "siliceous_clay")
_COARSE = ("cobbles_with_sand", "cobbles_with_clay", "crystalline_gravel", "sedimentary_gravel")
_SANDS = ("gravelly_sand", "coarse_sand", "medium_sand", "fine_sand", "silty_sand")
_CLAYEY = {soil: ScannedTable(f"{soil}_pressure") for soil in ("sandy_loam", "loam", "clay")}
_PRESSURES = ScannedTable("ground_pressure")
_APPENDIX, _TABLE_UNIT = appendix("1"), "kgf/cm^2"


class Soil(Inputs, group="ground"):
    soil = choice(*_ROCKS, *_COARSE, *_SANDS, *_CLAYEY)
    density = choice("dense", "medium", default="medium", when=lambda base: base.soil in _SANDS)
    moisture = choice(
        "slightly_moist", "very_moist", "saturated", default="saturated", when=lambda base: base.soil in _SANDS
    )
    void_ratio = number(when=lambda base: base.soil in _CLAYEY).on_demand()
    liquidity_index = number(signed=True, when=lambda base: base.soil in _CLAYEY).on_demand()
    rock_strength = quantity("MPa", when=lambda base: base.soil == "rock").on_demand()
    table_pressure = quantity("kPa", advanced=True).optional()


class Footing(Inputs, group="footing"):
    width = quantity("m", least=0.6, sizes=steps(1, 30, 0.5))
    depth = quantity("m", least=0)
    unit_weight = quantity("kN/m^3")
    mean_pressure = quantity("kPa", least=0).optional()
    edge_pressure = quantity("kPa", least=0).optional()


class WeakLayer(Inputs, group="weak_layer"):
    weak_layer_depth = quantity("m").optional()
    weak_layer_allowable_pressure = quantity("kPa").optional()
    length = quantity("m").optional()
    lower_unit_weight = quantity("kN/m^3").optional()


class Base(Soil, Footing, WeakLayer, Combination):
    pass


def calculate(base: Base, sheet: Sheet) -> None:
    if base.length is not None and base.length < base.width:
        raise RefusalError("length", "must_reach", limit=base.width)
    sheet.heading("allowable_pressure")
    allowable = _allowable_pressure(base, sheet, _base_pressure(base, sheet))
    edge = 1.2 * allowable if base.combination == "basic" else allowable
    at_edge = sheet.let("allowable_edge_pressure", edge, "kPa", ref=_APPENDIX)
    for key, pressure, limit in (
        ("mean_pressure", base.mean_pressure, allowable),
        ("edge_pressure", base.edge_pressure, at_edge),
    ):
        if pressure is None:
            sheet.skip(key, key)
        else:
            sheet.check(key, pressure <= limit, ref=_APPENDIX)
    _check_weak_layer(base, sheet)


def _base_pressure(base: Base, sheet: Sheet) -> Value:
    soil, column, ref = base.soil, base.combination, table("9")
    if base.table_pressure is not None:
        return sheet.given("base_pressure", base.table_pressure)
    if soil == "rock":
        return sheet.let("base_pressure", base.rock_strength / (7 if column == "basic" else 5), "kPa", ref=ref)
    if soil in _CLAYEY:
        return sheet.let("base_pressure", _clayey_pressure(base, sheet), "kPa", ref=ref)
    keys = ["soil", "density", "moisture"][: 3 if soil in ("fine_sand", "silty_sand") else 2 if soil in _SANDS else 1]
    if soil in (*_ROCKS, "cobbles_with_clay"):
        sheet.note("lower_end_of_range", ref=assumed("lower_end", ref))
    row = ".".join(getattr(base, key) for key in keys)
    cell = _PRESSURES.look_up(sheet, "tabulated_pressure", (row, column), _TABLE_UNIT, ref, (*keys, "combination"))
    return sheet.let("base_pressure", cell, "kPa", ref=ref)


def _clayey_pressure(base: Base, sheet: Sheet) -> Value:
    cells, e, index = _CLAYEY[base.soil], base.void_ratio, base.liquidity_index
    if index > 1:
        raise RefusalError("liquidity_index", "outside_table_9", limit=1)
    if e > float(cells.names[-1]):
        raise RefusalError("void_ratio", "outside_table_9", limit=float(cells.names[-1]))
    ref = assumed("first_void_ratio", table("9")) if e < float(cells.names[0]) else table("9")
    columns = {0.0: f"{base.combination}_0", 1.0: f"{base.combination}_1"}
    if index >= 0:
        return cells.across(sheet, "tabulated_pressure", columns, (e, index), ("", _TABLE_UNIT), ref)
    hard = cells.along(sheet, "tabulated_pressure", columns[0], e, ("", _TABLE_UNIT), ref, (index,))
    return hard if base.soil == "sandy_loam" else 1.2 * hard


def _allowable_pressure(base: Base, sheet: Sheet, r_0: Value) -> Value:
    soil, b, h = base.soil, base.width, base.depth
    if soil in _ROCKS:
        sheet.look_up("width_factor", 1, ref=_APPENDIX, by=("soil",))
        return sheet.let("allowable_pressure", r_0, "kPa", ref=_APPENDIX)
    gain = 0.2 if soil == "silty_sand" or soil in _CLAYEY else 0.5
    share = clamp((b - amount(1, "m")) / amount(4, "m"), 0, 1)
    k_b = sheet.let("width_factor", 1 + gain * share, ref=_APPENDIX)
    if sheet.when(h < amount(2, "m"), ref=_APPENDIX):
        return sheet.let("allowable_pressure", r_0 * k_b * (0.5 + h / amount(4, "m")), "kPa", ref=_APPENDIX)
    ref = unconfirmed("restored_cell", table("10")) if soil == "clay" else table("10")
    if soil == "clay" and h > amount(2, "m"):
        sheet.warn("clay_depth_factor")
    k = sheet.look_up("depth_factor", 1.5 if soil == "clay" else 2.0 if soil in _CLAYEY else 2.5, ref=ref, by=("soil",))
    pressure = r_0 * k_b + k * base.unit_weight * (h - amount(2, "m"))
    return sheet.let("allowable_pressure", pressure, "kPa", ref=formula("122"))


def _check_weak_layer(base: Base, sheet: Sheet) -> None:
    z, allowable = base.weak_layer_depth, base.weak_layer_allowable_pressure
    if z is None:
        if allowable is not None:
            raise RefusalError("weak_layer_depth", "needed_for", other=base.label_of("weak_layer_allowable_pressure"))
        sheet.skip("weak_layer", "weak_layer_depth")
        return
    if base.mean_pressure is None:
        raise RefusalError("mean_pressure", "needed_for", other=base.label_of("weak_layer_depth"))
    sheet.heading("weak_layer")
    ref = derived("boussinesq", table("11"))
    n = sheet.let("depth_ratio", 2 * z / base.width, ref=ref)
    if base.length is None or sheet.when(base.length / base.width >= 10, ref=ref):
        angle, rest = atan(1 / n), n / (1 + n**2)
    else:
        m = sheet.let("side_ratio", base.length / base.width, ref=ref)
        r = sheet.let("diagonal_ratio", sqrt(1 + m**2 + n**2), ref=ref)
        angle, rest = atan(m / (n * r)), m * n * (1 + m**2 + 2 * n**2) / ((m**2 + n**2) * (1 + n**2) * r)
    alpha = sheet.let("stress_factor", 2 / PI * (sheet.let("spread_angle", angle, "rad", ref=ref) + rest), ref=ref)
    above = base.unit_weight * base.depth
    below = (base.unit_weight if base.lower_unit_weight is None else base.lower_unit_weight) * z
    total = above + below + alpha * (base.mean_pressure - above)
    pressure = sheet.let("weak_layer_pressure", total, "kPa", ref=formula("123"))
    if allowable is None:
        sheet.skip("weak_layer", "weak_layer_allowable_pressure")
    else:
        sheet.check("weak_layer", pressure <= allowable, ref=formula("123"))
