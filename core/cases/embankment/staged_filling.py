"""Filling in lifts, each carried by the strength gained under the last (clauses 4.27 to 4.32)."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate, pairwise

import numpy as np

from ...mechanics import consolidation
from ...sheet import (
    Axis,
    Chart,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    clause,
    formula,
    max_,
    number,
    quantity,
    rows,
    tan,
)
from . import base_settlement, paving
from .base_settlement import CompressibleSite, Settled
from .ground import WATER, Embankment, overburden_formula
from .lift_schedule import RELOAD_AT, VALID_FROM, Schedule, Stage, StrengthGain
from .readings import require_order, traced
from .safe_load import STRESS_FACTOR
from .settlement_figures import add_settled_section

_SHARES = (0, VALID_FROM, 0.5, 0.7, 0.9, 1)
_STEPS = clause("4.30")
_EARLY_GAIN = assumed("early_gain", _STEPS)


class StrengthPoint(Inputs):
    water_content = quantity("%")
    cohesion = quantity("kPa", usual=(0.5, 500))
    friction_angle = quantity("deg", default=0, least=0, below=45)


class Lift(Inputs):
    thickness = quantity("m", usual=(0.02, 30))
    hold_time = quantity("day", default=0, least=0)


class _Staging(Inputs, group="staging"):
    water_content = quantity("%", usual=(10, 2500))
    final_water_content = quantity("%", usual=(10, 2500))
    strength_points = rows(StrengthPoint, least_count=2, most_count=100)
    lifts = rows(Lift, least_count=0, most_count=200)
    stress_factor = number(usual=(0.05, 0.5), advanced=True).optional()


class StagedFill(CompressibleSite, _Staging, paving.ByDegree, paving.OptionalDeadline, Embankment):
    pass


def calculate(design: StagedFill, sheet: Sheet) -> None:
    _refuse_misfits(design)
    settled = base_settlement.settle(design, sheet)
    add_settled_section(settled, sheet)
    full = base_settlement.fill_thickness(settled, sheet)
    path = base_settlement.active_drainage_path(design, settled, sheet)
    if path > settled.deposit:
        raise RefusalError("drainage_path", "path_below_layer", thickness=settled.deposit)

    sheet.heading("strength_gain")
    gain = _strength_gain(design, sheet, settled, path)
    schedule = Schedule(settled.base, gain, settled.settlement.si, design.consolidation_coefficient.si / path.si**2)

    sheet.heading("schedule")
    if design.lifts:
        stages = schedule.followed([(lift.thickness.si, lift.hold_time.si) for lift in design.lifts])
        holds = [lift.hold_time for lift in design.lifts[:-1]]
    else:
        sheet.note("designed_lifts", ref=assumed("designed_lifts", _STEPS))
        stages = schedule.designed(full.si)
        holds = _holding_times(design, sheet, stages, path)
    greatest = max(schedule.load(stage.total_thickness, stage.start) for stage in stages)
    base_settlement.warn_of_extended_curves(settled.base, sheet, settled.base.active_parts(greatest))
    times = [0.0, *accumulate(hold.si for hold in holds)]
    placed = _write_stages(design, sheet, schedule, stages, times, holds)
    if settled.active_depth < settled.deposit and design.stress_factor is None:
        _check_passive_zone(design, sheet, gain, greatest, settled.active_depth)

    if design.lifts:
        is_complete = sheet.rule("complete", placed >= full - amount(0.01, "m"), ref=clause("3.45"), advice="add_lifts")
    else:
        is_complete = sheet.rule("complete", placed >= full, ref=clause("3.45"), advice="stalls")
        sheet.note("round_the_lifts", ref=clause("4.32"))
    end = 1.3 * times[-1]
    if is_complete:
        end = _finish(design, sheet, settled, path, stages[-1], times[-1]).si
    _add_charts(sheet, schedule, stages, times, max(end, 1.1 * times[-1]) or 1 / schedule.pace)


def _refuse_misfits(design: StagedFill) -> None:
    layer, points = design.layers[0], design.strength_points
    if len(design.layers) > 1:
        raise RefusalError("layers", "one_layer_only")
    if layer.given("settlement_modulus"):
        raise RefusalError(layer.path_of("settlement_modulus"), "must_follow_the_load")
    if layer.structural_strength > 0:
        raise RefusalError(layer.path_of("structural_strength"), "must_be_zero")
    if design.surcharge > 0:
        raise RefusalError("surcharge", "must_be_zero")
    if design.sunk_fill == "ignored":
        raise RefusalError("sunk_fill", "must_be_included")
    if design.final_water_content >= design.water_content:
        raise RefusalError("final_water_content", "must_dry", initial=design.water_content)
    require_order(points, "water_content")
    if points[0].water_content > design.final_water_content or points[-1].water_content < design.water_content:
        raise RefusalError("strength_points", "must_span", least=design.final_water_content, most=design.water_content)


def _strength_gain(design: StagedFill, sheet: Sheet, settled: Settled, path: Value) -> StrengthGain:
    points, w_0, w_1 = design.strength_points, design.water_content, design.final_water_content
    given = None if design.stress_factor is None else (path.si, design.stress_factor.si)
    curve = [(point.water_content.si, point.cohesion.si, point.friction_angle.si) for point in points]
    gain = StrengthGain(design, curve, (w_0.si, w_1.si), given, settled.active_depth.si)
    if design.stress_factor is None:
        first = gain.weakest(w_0.si)
        ref = assumed("weakest_depth", _STEPS)
        sheet.solved(
            "stress_factor", first.stress_factor, method="at_weakest_depth", ref=ref, depth=amount(first.depth, "m")
        )
    else:
        sheet.given("stress_factor", design.stress_factor)
        sheet.warn("one_depth_only", "stress_factor", depth=path)

    table = sheet.table("strength_gain", ref=STRESS_FACTOR)
    for share in _SHARES:
        row = table.row()
        r = row.put("settlement_share", share)
        row.let("settlement", r * settled.settlement, "m", ref=_STEPS)
        water = row.let(
            "water_content", w_0 - (1.57 * r - 0.57) * (w_0 - w_1) if share else w_0, "%", ref=formula("45")
        )
        cohesion, angle = gain.strength(water.si)
        c, phi = row.put("cohesion", cohesion, "kPa"), row.put("friction_angle", angle, "deg")
        weakest = gain.weakest(water.si)
        z, beta = row.put("depth", weakest.depth, "m"), row.put("stress_factor", weakest.stress_factor)
        own = row.put("overburden_stress", overburden_formula(design, z), "kPa")
        row.let("safe_load", (c + own * tan(phi)) / beta, "kPa", ref=formula("19"))
    sheet.note("between_the_rows", ref=_EARLY_GAIN)
    return gain


def _holding_times(design: StagedFill, sheet: Sheet, stages: Sequence[Stage], path: Value) -> list[Value]:
    table, holds = sheet.table("holds", ref=paving.SERIES), []
    for stage, following in pairwise(stages):
        row = table.row()
        limit = row.put("lift_settlement", stage.limit, "m")
        factors = []
        for part, sunk in (("start", stage.start), ("end", following.start)):
            share = row.let(f"{part}_degree", row.put(f"{part}_settlement", sunk, "m") / limit, "%", ref=_STEPS)
            factors.append(row.put(f"{part}_time_factor", consolidation.time_factor_at(share.si)))
        hold = (factors[1] - factors[0]) * path**2 / design.consolidation_coefficient
        holds.append(row.let("hold_time", hold, "day", ref=formula("30")))
    return holds


def _write_stages(
    design: StagedFill,
    sheet: Sheet,
    schedule: Schedule,
    stages: Sequence[Stage],
    times: Sequence[float],
    holds: Sequence[Value],
) -> Value:
    """With the check of each lift's load; gives the thickness placed in all."""
    table, ratios, below = sheet.table("stages"), [], 0.0
    for index, stage in enumerate(stages):
        row = table.row()
        row.put("thickness", stage.total_thickness - below, "m")
        total = row.put("total_thickness", stage.total_thickness, "m")
        row.put("start_time", times[index], "day")
        sunk = row.put("start_settlement", stage.start, "m")
        load = design.fill_unit_weight * total - WATER * max_(sunk - design.water_table_depth, 0)
        load = row.let("load", load, "kPa", ref=base_settlement.SUNK_FILL)
        ratios.append(
            row.let(
                "load_ratio", load / row.put("safe_load", schedule.safe_load(stage.start), "kPa"), ref=clause("4.28")
            )
        )
        if index < len(holds):
            row.put("hold_time", holds[index], "day")
        below = stage.total_thickness
    sheet.put("stage_count", len(stages))
    worst = sheet.solved("utilisation", max(ratio.si for ratio in ratios), method="greatest_ratio", ref=clause("4.32"))
    limit = 1 + 1e-6 if worst > 1 and worst <= 1 + 1e-6 else 1  # a designed schedule, typed back in
    sheet.check("lift_loads", worst <= limit, ref=clause("4.32"), advice="thinner_lifts")
    later = schedule.worst_while_holding(stages)
    if later > max(worst.si, 1) + 1e-6:
        ref = assumed("weakening")
        sheet.check(
            "held_loads", sheet.solved("held_load_ratio", later, method="while_settling", ref=ref) <= 1, ref=ref
        )
    return total


def _check_passive_zone(design: StagedFill, sheet: Sheet, gain: StrengthGain, greatest: float, top: Value) -> None:
    """Soil below the active zone does not consolidate, so it must carry every lift with its natural strength."""
    ref, weakest = assumed("passive_zone"), gain.weakest(design.water_content.si, top.si)
    found = {"depth": amount(weakest.depth, "m"), "factor": weakest.stress_factor}
    safe = sheet.solved("passive_safe_load", weakest.safe_load, "kPa", method="in_natural_state", ref=ref, **found)
    sheet.check("passive_zone", sheet.put("greatest_load", greatest, "kPa") <= safe, ref=ref)


def _finish(design: StagedFill, sheet: Sheet, settled: Settled, path: Value, last: Stage, start: float) -> Value:
    sheet.heading("after_filling")
    filled = sheet.solved("filling_time", start, "day", method="last_lift_placed", ref=_STEPS)
    sunk = sheet.solved("filled_settlement", last.start, "m", method="last_lift_placed", ref=_STEPS)
    reached = sheet.let("filled_degree", sunk / settled.settlement, "%", ref=_STEPS)
    wanted = paving.required_degree(design, sheet)
    total = filled
    if sheet.when(reached < wanted, ref=_STEPS):
        n_f = paving.time_factor_at(sheet, "filled_time_factor", reached)
        n_u = paving.time_factor_at(sheet, "degree_time_factor", wanted)
        total = filled + (n_u - n_f) * path**2 / design.consolidation_coefficient
    time = sheet.let("time_to_degree", total, "day", ref=formula("30"))
    if design.required_time is not None:
        sheet.check("paving_time", time <= design.required_time, ref=clause("3.56"), advice="speed_up")
    else:
        sheet.skip("paving_time", "required_time")
    return time


def _add_charts(sheet: Sheet, schedule: Schedule, stages: Sequence[Stage], times: Sequence[float], end: float) -> None:
    def loads(chart: Chart) -> None:
        sunk = np.linspace(0, schedule.settlement, 41).tolist()
        safe = [(s, schedule.safe_load(s)) for s in sunk]
        reload = [(s, RELOAD_AT * load) for s, load in safe]
        # The three lines run together among the lifts, so each is named on a stretch where it stands apart.
        chart.curve(safe[:33])
        chart.curve(safe[32:], "safe_load")
        chart.curve(reload[:13], "reload_line", "dotted")
        chart.curve(reload[12:], stroke="dotted")
        water, teeth = schedule.base.embankment.water_table_depth.si, []
        for stage, stop in zip(stages, [*(stage.start for stage in stages[1:]), stages[-1].limit], strict=True):
            corners = (stage.start, min(max(water, stage.start), max(stop, stage.start)), max(stop, stage.start))
            teeth += [(s, schedule.load(stage.total_thickness, s)) for s in corners]
        chart.curve([(0, 0), *teeth[:-2]], stroke="bold")
        chart.curve(teeth[-3:], "acting_load", "bold")

    def course(chart: Chart) -> None:
        fill, sinking = [(0.0, 0.0)], []
        for stage, (start, stop) in zip(stages, pairwise([*times, end]), strict=True):
            fill += [(start, stage.total_thickness), (stop, stage.total_thickness)]
            sinking += [(start + t, -s) for t, s in traced(partial(schedule.sunk_after, stage), stop - start)]
        chart.curve(fill, "fill_placed", "bold")
        chart.curve(sinking, "sinking")

    sheet.chart("load_against_settlement", Axis("settlement_so_far", "m"), Axis("pressure", "kPa"), loads)
    sheet.chart("filling_against_time", paving.time_axis(end), Axis("fill_and_settlement", "m"), course)
