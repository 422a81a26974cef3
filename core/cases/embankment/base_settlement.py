"""The working of a final settlement: the load with its sunk fill, the active zone and the sum over sublayers."""

import math
from bisect import bisect_left
from typing import NamedTuple

from ...sheet import (
    PI,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    atan,
    clause,
    derived,
    formula,
    from_si,
    max_,
    min_,
    sum_,
)
from ...sheet.values import compare
from . import ground, paving
from .compressible_base import OVERBURDEN_SHARE, ActivePart, CompressibleBase
from .ground import WATER, Embankment, Ground, Section

SUNK_FILL = derived("sunk_fill", formula("Д.3"))
_ELASTIC = derived("elastic_stresses", clause("3.9"))
_MOST_ITERATIONS = 500
_PRECISION = 1e-6  # m
_MOST_SHOWN_SUBLAYERS = 60
_BANDS = 30


class _CompressibleGround(Inputs, group="ground"):
    water_table_depth = Ground.water_table_depth
    layers = Ground.layers
    compression_points = Ground.compression_points.changed(advanced=False)
    settlement = Ground.settlement.changed(when=paving.never)


class CompressibleSite(Section, _CompressibleGround):
    """What a settlement case's form opens with. The case ends its bases with `Embankment`, for the rest."""


class Settled(NamedTuple):
    """The state once settlement is over, and what is needed to work out that under another load."""

    base: CompressibleBase
    slope_run: Value
    half_base: Value
    deposit: Value
    replaced: Value | None
    embankment_load: Value
    load: Value
    settlement: Value
    active_depth: Value


class _Summation(NamedTuple):
    base: CompressibleBase
    slope_run: Value
    half_base: Value
    replaced: Value | None

    def stress(self, row: Sheet, load: Value, depth: Value) -> Value:
        if self.base.embankment.stress_distribution == "uniform":
            return row.let("stress", load, "kPa", ref=formula("28"))
        a, b = self.slope_run, self.half_base
        z = depth if self.replaced is None else depth - self.replaced
        influence = 2 / PI * (b / a * atan(b / z) - (b - a) / a * atan((b - a) / z))
        factor = row.let("influence_factor", influence, ref=_ELASTIC)
        return row.let("stress", factor * load, "kPa", ref=clause("3.19"))

    def strain(self, row: Sheet, index: int, stress: Value) -> Value:
        layer, law = self.base.embankment.layers[index], self.base.laws[index]
        if layer.deformation_modulus is not None:
            return row.let("settlement_modulus", stress / layer.deformation_modulus, "mm/m", ref=formula("2"))
        if layer.settlement_modulus is not None:
            return row.given("settlement_modulus", layer.settlement_modulus)
        upper = min(max(bisect_left(law.pressures, stress.si), 1), len(law.pressures) - 1)
        p_1, p_2 = (from_si(law.pressures[at], "kPa") for at in (upper - 1, upper))
        e_1, e_2 = (from_si(law.strains[at], "mm/m") for at in (upper - 1, upper))
        strain = e_2 * stress / p_2 if upper == 1 else e_1 + (e_2 - e_1) * (stress - p_1) / (p_2 - p_1)
        ref = assumed("curve_extended", clause("3.41")) if stress > p_2 else clause("3.41")
        return row.let("settlement_modulus", strain, "mm/m", ref=ref)

    def write(self, sheet: Sheet, key: str, table_key: str, load: Value, parts: list[ActivePart]) -> Value:
        warn_of_extended_curves(self.base, sheet, parts)
        if not parts:
            sheet.note("no_active_zone", ref=clause("3.22"))
            return sheet.let(key, amount(0, "m"), "m", ref=formula("27"))
        if sum(len(part.depths) for part in parts) > _MOST_SHOWN_SUBLAYERS:
            return _write_in_bands(sheet, key, table_key, parts)
        sublayers = sheet.table(table_key)
        for part in parts:
            for depth in part.depths:
                row = sublayers.row()
                row.put("layer", part.layer + 1)
                thickness = row.put("sublayer", (part.bottom - part.top) / len(part.depths), "m")
                strain = self.strain(row, part.layer, self.stress(row, load, row.put("depth", depth, "m")))
                row.let("compression", strain * thickness, "m", ref=formula("27"))
        return sublayers.total("compression", key, ref=formula("27"))


def _write_in_bands(sheet: Sheet, key: str, table_key: str, parts: list[ActivePart]) -> Value:
    """The same sum where the sublayers are too many to list: a row holds the means of several."""
    count = sum(len(part.depths) for part in parts)
    size = math.ceil(count / _BANDS)
    sheet.note("sublayers_in_bands", ref=assumed("sublayers"), count=count, size=size)
    bands = sheet.table(table_key, ref=_ELASTIC)
    for part in parts:
        for start in range(0, len(part.depths), size):
            row, band = bands.row(), slice(start, start + size)
            row.put("layer", part.layer + 1)
            thickness = row.put("sublayer", (part.bottom - part.top) * len(part.depths[band]) / len(part.depths), "m")
            row.put("depth", float(part.depths[band].mean()), "m")
            row.put("stress", float(part.stresses[band].mean()), "kPa")
            strain = row.put("settlement_modulus", float(part.strains[band].mean()), "mm/m")
            row.let("compression", strain * thickness, "m", ref=formula("27"))
    return bands.total("compression", key, ref=formula("27"))


def warn_of_extended_curves(base: CompressibleBase, sheet: Sheet, parts: list[ActivePart]) -> None:
    for part in parts:
        last = base.laws[part.layer].last_tested
        if compare(part.stresses[0], ">", last):
            sheet.warn("curve_extended", "compression_points", layer=part.layer + 1, last=from_si(last, "kPa"))


def buoyancy(embankment: Embankment, settlement: float) -> float:
    """The pressure that water takes off fill which has sunk so far, in Pa."""
    return WATER.si * max(settlement - embankment.water_table_depth.si, 0)


def _balanced_settlement(base: CompressibleBase, start: float) -> float:
    """The settlement at which the sunk fill's weight gives that same settlement; the iterates rise to it."""
    embankment, settlement = base.embankment, 0.0
    for _ in range(_MOST_ITERATIONS):
        load = start + embankment.fill_unit_weight.si * settlement - buoyancy(embankment, settlement)
        previous, settlement = settlement, base.checked_settlement(load)
        if settlement - previous < _PRECISION:
            return settlement
    raise RefusalError("layers", "settlement_unbounded")


def _loads(base: CompressibleBase, sheet: Sheet, replaced: Value | None) -> tuple[Value, Value]:
    embankment = base.embankment
    weight = embankment.fill_unit_weight
    load = weight * embankment.height + embankment.surcharge
    if replaced is None:
        initial = sheet.let("embankment_load", load, "kPa", ref=clause("3.41"))
    else:
        ref = derived("replaced_soil", clause("4.24"))
        dug_out = sheet.let(
            "removed_weight", ground.overburden_formula(embankment, replaced, buoyant=False), "kPa", ref=ref
        )
        initial = sheet.let("embankment_load", load + weight * replaced - dug_out, "kPa", ref=ref)
    first = base.checked_settlement(initial.si)
    if embankment.sunk_fill == "ignored":
        sheet.put("initial_load_settlement", first, "m")
        return initial, sheet.let("final_design_load", initial, "kPa", ref=clause("3.41"))
    if weight <= WATER:
        raise RefusalError("fill_unit_weight", "fill_floats")
    sheet.solved("initial_load_settlement", first, "m", method="as_table_below", ref=formula("27"), load=initial)
    sunk = sheet.solved(
        "sunk_depth", _balanced_settlement(base, initial.si), "m", method="iterated", ref=clause("3.44")
    )
    load = initial + weight * sunk - WATER * max_(sunk - embankment.water_table_depth, 0)
    return initial, sheet.let("final_design_load", load, "kPa", ref=SUNK_FILL)


def _active_depth(
    base: CompressibleBase, sheet: Sheet, parts: list[ActivePart], load: Value, deposit: Value, half_base: Value
) -> Value:
    ref, limit = assumed("active_zone", clause("3.20")), deposit
    sheet.when(deposit <= half_base, ref=ref)
    depth = base.stress_limit(load.si)
    if depth < deposit.si and base.is_deep:
        stress, own = load.si * float(base.influence(depth)), float(ground.overburden(base.embankment, depth))
        found = {"stress": from_si(stress, "kPa"), "share": from_si(OVERBURDEN_SHARE * own, "kPa")}
        limit = sheet.solved("stress_limit_depth", depth, "m", method="stress_fades", ref=ref, **found)
    elif base.is_deep:
        sheet.note("stress_reaches_bed", ref=ref)
    if base.embankment.active_depth_limit is not None:
        limit = min_(limit, base.embankment.active_depth_limit)
    bottom = parts[-1].bottom if parts else 0.0
    if compare(bottom, "=", limit.si):
        return sheet.let("active_depth", limit, "m", ref=clause("3.20"))
    return sheet.solved("active_depth", bottom, "m", method="above_structural_strength", ref=clause("3.22"))


def settle(embankment: Embankment, sheet: Sheet, replaced: Value | None = None) -> Settled:
    """The final settlement and the load that goes with it (clauses 3.41 to 3.44)."""
    base = CompressibleBase(embankment, 0 if replaced is None else replaced.si)
    sheet.heading("load_and_active_zone")
    a = ground.slope_run(embankment, sheet)
    b = ground.half_base_width(embankment, sheet, a)
    deposit = ground.deposit_thickness(embankment, sheet)
    initial, load = _loads(base, sheet, replaced)
    parts = base.checked_parts(load.si)
    active_depth = _active_depth(base, sheet, parts, load, deposit, b)
    ratio = sheet.let("depth_ratio", active_depth / ground.mean_half_width(embankment, sheet, a), ref=clause("3.42"))
    if ratio > 1.5:
        sheet.warn("not_one_dimensional", ratio=ratio)

    sheet.heading("final_settlement")
    settlement = _Summation(base, a, b, replaced).write(sheet, "settlement", "sublayers", load, parts)
    if embankment.sunk_fill == "ignored" and settlement > amount(0.5, "m"):
        sheet.warn("sunk_fill_ignored", "sunk_fill")
    if any(layer.given("settlement_modulus") for layer in embankment.layers):
        sheet.warn("constant_modulus", "layers")
    if embankment.height <= amount(3, "m") and embankment.surcharge.si == 0:
        sheet.note("traffic_left_out", ref=clause("3.11"))
    return Settled(base, a, b, deposit, replaced, initial, load, settlement, active_depth)


def settlement_under(settled: Settled, sheet: Sheet, load: Value) -> Value:
    """The final settlement under the embankment with a temporary surcharge."""
    if load.equals(settled.load):
        return sheet.let("preloaded_settlement", settled.settlement, "m", ref=formula("27"))
    summation = _Summation(settled.base, settled.slope_run, settled.half_base, settled.replaced)
    return summation.write(
        sheet, "preloaded_settlement", "preloaded_sublayers", load, settled.base.checked_parts(load.si)
    )


def fill_thickness(settled: Settled, sheet: Sheet) -> Value:
    return sheet.let("fill_thickness", settled.base.embankment.height + settled.settlement, "m", ref=clause("3.45"))


def add_earthworks(settled: Settled, sheet: Sheet) -> None:
    fill_thickness(settled, sheet)
    base_width = sheet.let("base_width", 2 * settled.half_base, "m", ref=derived())
    widths = sum_([settled.base.embankment.crest_width, base_width])
    sheet.let("sunk_area", settled.settlement * widths / 2, "m^2", ref=clause("4.3"))


def active_drainage_path(layer: paving.Drainage, settled: Settled, sheet: Sheet) -> Value:
    """Refuses ground that does not settle, since it has no time to work out."""
    if settled.settlement.si == 0:
        raise RefusalError("layers", "nothing_settles")
    if len(settled.base.laws) > 1:
        sheet.note("slowest_layer", ref=clause("3.47"))
    reaches_bed = settled.active_depth.equals(settled.deposit).holds
    return paving.drainage_path(layer, sheet, settled.active_depth, reaches_bed=reaches_bed)
