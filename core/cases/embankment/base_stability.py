"""The safe load of a weak base, and the base's type (clauses 3.26 to 3.36)."""

import numpy as np

from ...sheet import (
    PI,
    Axis,
    Chart,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    Word,
    amount,
    clause,
    derived,
    formula,
    min_,
    quantity,
    steps,
    table,
    tan,
)
from . import ground
from .flags import write_flag
from .ground import Outline
from .safe_load import (
    SHALLOWEST,
    STRESS_FACTOR,
    Filling,
    Profile,
    SizedEmbankment,
    design_load,
    final_design_load,
    is_slow,
    layer_safe_loads,
    stress_factors,
)

_TYPES = table("3.3")


class Deposit(Inputs, group="stability"):
    replacement_depth = quantity("m", default=0, least=0, sizes=steps(0, 6, 0.25))
    thickness_variation = quantity("%", default=0, least=0, most=100, advanced=True)


class Site(SizedEmbankment, Filling, Deposit):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    slow, depth = is_slow(site, site.filling), site.replacement_depth
    sheet.heading("deposit")
    half_base = ground.half_base_width(site, sheet, ground.slope_run(site, sheet))
    thickness = ground.deposit_thickness(site, sheet)
    _describe_deposit(site, sheet, thickness, half_base)
    replacement = _replacement(site, sheet, thickness, half_base) if depth > 0 else None

    loads = safety_factors(site, sheet, replacement, depth.si)
    _layer_bottoms(site, sheet, loads)

    sheet.heading("base_type")
    weakest = min_(*(layer.cohesion for layer in site.layers))
    sheet.let("simple_safety_factor", PI * weakest / sheet["design_load"], ref=formula("25"))
    if base_type(site, sheet) > 1:
        sheet.note("check_deep_slip", ref=clause("3.33"))
    if slow:
        sheet.check("slow_filling", sheet["final_safety_factor"] >= 1, ref=formula("22"), advice="change_the_design")
        if sheet["safety_factor"] < 1:
            sheet.warn("control_the_rate", "filling")
    else:
        sheet.check("rapid_filling", sheet["safety_factor"] >= 1, ref=formula("20"), advice="fill_slowly_or_change")
    _add_figures(site, sheet)


def safety_factors(
    site: ground.Embankment, sheet: Sheet, replacement: Value | None = None, start: float = 0
) -> dict[int, Value]:
    """For rapid filling, and for slow where final strengths are given. Gives the layers' safe loads for rapid."""
    sheet.heading("rapid_filling")
    load = design_load(site, sheet, replacement)
    loads = layer_safe_loads(site, sheet, start=start)
    sheet.let("safety_factor", sheet["safe_load"] / load, ref=formula("20"))
    if ground.has_final_strengths(site):
        sheet.heading("slow_filling")
        load = final_design_load(site, sheet, load)
        layer_safe_loads(site, sheet, final=True, start=start)
        sheet.let("final_safety_factor", sheet["final_safe_load"] / load, ref=formula("22"))
    return loads


def base_type(site: ground.Embankment, sheet: Sheet) -> int:
    """From the factors that `safety_factors` wrote."""
    factor, is_provisional = sheet["safety_factor"], False
    if sheet.when(factor >= 1, ref=_TYPES):
        number = 1
    elif ground.has_final_strengths(site):
        number = 2 if sheet.when(sheet["final_safety_factor"] >= 1, ref=_TYPES) else 3
    else:
        is_provisional = sheet.when(factor >= 0.2, ref=_TYPES)
        number = 2 if is_provisional else 3
    sheet.look_up("base_type", number, ref=_TYPES)
    sheet.put("provisional_type", is_provisional)
    meaning = "provisional_base" if is_provisional else f"base_type_{number}"
    sheet.note("base_type_meaning", ref=_TYPES, meaning=Word("choices", meaning))
    return number


def _describe_deposit(site: Site, sheet: Sheet, thickness: Value, half_base: Value) -> None:
    ref, variation = table("2.2"), site.thickness_variation
    number = (1 if len(site.layers) == 1 else 2) + (2 if variation > amount(10, "%") else 0)
    sheet.put("deposit_type", number)
    sheet.state("deposit_kind", f"deposit_type_{number}", ref=ref, by=[variation])
    write_flag(sheet, "thin_deposit", sheet.when(thickness <= half_base, ref=ref), ref)
    sheet.note("deposit_labels", ref=clause("2.40"))
    if number > 2:
        sheet.warn("uneven_deposit", "thickness_variation")


def _replacement(site: Site, sheet: Sheet, thickness: Value, half_base: Value) -> Value:
    depth, ref = site.replacement_depth, derived("replaced_top", clause("4.24"))
    if depth + amount(0.2, "m") > thickness:
        raise RefusalError("replacement_depth", "too_little_left", thickness=thickness)
    sheet.warn("trench_width", "replacement_depth", width=2 * half_base)
    removed = sheet.let("removed_weight", ground.overburden_formula(site, depth, buoyant=False), "kPa", ref=ref)
    return sheet.let("replacement_load", site.fill_unit_weight * depth - removed, "kPa", ref=ref)


def _layer_bottoms(site: Site, sheet: Sheet, loads: dict[int, Value]) -> None:
    """The manual's examples check the bottom of each layer alone, so those values are shown beside the least."""
    sheet.heading("layer_bottoms")
    shape, natural = Outline.of(site), Profile(site, final=False)
    below_load = np.maximum(natural.bottoms - site.replacement_depth.si, SHALLOWEST)
    betas, final_betas = stress_factors(
        shape, np.array([below_load] * 2), np.array([natural.angles, Profile(site, final=True).angles])
    )
    rows = sheet.table("layers", ref=formula("19"))
    for index, strength in enumerate(natural.strengths):
        row = rows.row()
        if index not in loads:
            continue
        z = row.put("depth", natural.bottoms[index], "m")
        beta = row.solved("bottom_stress_factor", betas[index], method="greatest_on_level", ref=STRESS_FACTOR)
        s_0 = row.let("overburden_stress", ground.overburden_formula(site, z), "kPa", ref=formula("7"))
        capacity = strength.cohesion_at(z, natural.tops[index]) + s_0 * tan(strength.friction_angle)
        row.let("bottom_safe_load", capacity / beta, "kPa", ref=formula("19"))
        row.put("safe_load", loads[index])
        if ground.has_final_strengths(site):
            row.put("final_bottom_stress_factor", final_betas[index])


def _add_figures(site: Site, sheet: Sheet) -> None:
    shape, start = Outline.of(site), site.replacement_depth.si

    def section(drawing: Drawing) -> None:
        ground.draw_section(drawing, site)
        if start > 0:
            drawing.rectangle((-shape.half_base, -start), (shape.half_base, 0), "sand", site.replacement_depth)

    def against_depth(chart: Chart) -> None:
        for prefix in ("", "final_") if ground.has_final_strengths(site) else ("",):
            profile, load, least = (
                Profile(site, bool(prefix)),
                sheet[f"{prefix}design_load"],
                sheet[f"{prefix}safe_load"],
            )
            layers = np.flatnonzero(profile.bottoms > start + SHALLOWEST / 2)[:, None]
            z = np.linspace(np.maximum(profile.tops[layers], start + SHALLOWEST), profile.bottoms[layers], 30)[..., 0].T
            safe = profile.capacity(layers, z) / stress_factors(shape, z - start, profile.angles[layers])
            # Near the surface the safe load is many times the least, and would flatten the rest of the curve.
            shown = np.minimum(safe, 3 * max(load.si, least.si))
            chart.curve(zip(shown.ravel(), z.ravel(), strict=True), stroke="dotted" if prefix else "solid")
            chart.dots([(least, sheet[f"{prefix}critical_depth"])], least)
            chart.upright(load, load)

    sheet.drawing("cross_section", section)
    sheet.chart("safe_load_by_depth", Axis("pressure", "kPa"), Axis("depth", "m", downward=True), against_depth)
