"""The spacing of sand piles that makes the base stable, and the settlement left (clauses 4.42 to 4.50)."""

import numpy as np

from ...sheet import (
    Axis,
    Chart,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    clause,
    corrected,
    cos,
    derived,
    formula,
    min_,
    number,
    quantity,
    sin,
    sqrt,
    steps,
)
from . import ground
from .local_strength import capped_factor
from .safe_load import GivenSafeLoad, SizedEmbankment, design_load, safe_load
from .sand_pile_cell import CELL, CLOSEST, WIDEST, Cell, CellState, area_ratio, least_ratio

MEDIUM_SAND = 0.34


class Piles(Inputs, group="sand_piles"):
    pile_diameter = quantity("m", least=0.3, most=1.5, sizes=steps(0.4, 1.2, 0.1))
    clear_spacing = quantity("m", sizes=steps(4, 0.5, 0.1))
    pattern = choice("square", "triangular", default="square")
    poisson_ratio = number(least=0.2, most=0.45)
    relative_settlement = number(least=0.01, most=0.5).optional()
    pile_lateral_coefficient = number(least=0.25, most=0.4).optional()
    pile_friction_angle = quantity(
        "deg", below=90, when=lambda site: not site.given("pile_lateral_coefficient")
    ).optional()
    criterion = choice("safe_load", "shear_strength", default="safe_load")
    precompression = quantity("kPa", default=0, least=0, when=lambda site: site.criterion == "shear_strength")


class Compression(Inputs, group="settlement_with_piles"):
    deformation_modulus = quantity("MPa").optional()
    pile_modulus = quantity("MPa").optional()
    void_ratio = number(advanced=True).optional()
    dry_unit_weight = quantity("kN/m^3", advanced=True).optional()
    compacted_dry_unit_weight = quantity("kN/m^3", advanced=True).optional()


class Site(SizedEmbankment, Piles, GivenSafeLoad, Compression):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    d, clear = site.pile_diameter, site.clear_spacing
    sheet.heading("loads")
    load = design_load(site, sheet)
    safe = safe_load(site, sheet, given=site.safe_load)
    thickness = ground.deposit_thickness(site, sheet)

    sheet.heading("soil_between_piles")
    ratio = sheet.let("spacing_ratio", d / clear, ref=clause("4.45"))
    if ratio < WIDEST or ratio > CLOSEST:
        raise RefusalError("clear_spacing", "spacing_beyond_tables", least=d, most=5 * d)
    if not (amount(0.4, "m") <= d <= amount(1, "m") and amount(1.5, "m") <= clear <= amount(2.5, "m")):
        sheet.warn("unusual_piles", "clear_spacing")
    cell = Cell(_relative_settlement(site, sheet, thickness), site.poisson_ratio, _lateral_coefficient(site, sheet))
    state = cell.state(sheet, ratio)
    v = cell.confirm(sheet, ratio, state)
    factor = _safety_factor(site, sheet, state, load, safe)
    balanced = load * (state.vertical_strain + v * state.horizontal_strain) / cell.relative_settlement
    balanced = sheet.let("balanced_vertical_stress", balanced, "kPa", ref=corrected("unbalanced_tables", CELL))
    if balanced > safe:
        sheet.warn("balanced_stress_exceeds", stress=balanced, safe=safe)
    by_safe_load = site.criterion == "safe_load"
    if not by_safe_load:
        sheet.warn("slopes_not_checked", "criterion")
    ref = clause("4.45") if by_safe_load else formula("60")
    sheet.check("soil_between_piles", factor >= 1, ref=ref, advice="closer_piles")

    def is_stable(trial_ratio: float) -> bool:
        trial = sheet.scratch()
        return _safety_factor(site, trial, cell.state(trial, amount(trial_ratio)), load, safe).si >= 1

    sheet.heading("required_spacing")
    least = least_ratio(is_stable)
    if least is None:
        sheet.warn("no_spacing_is_enough", "clear_spacing")
    else:
        required = sheet.solved("required_spacing_ratio", least, method="least_spacing_ratio", ref=CELL)
        sheet.let("greatest_clear_spacing", d / required, "m", ref=derived())
    if by_safe_load:
        height = (safe / state.vertical_ratio - site.surcharge) / site.fill_unit_weight - site.settlement
        sheet.let("safe_height", height, "m", ref=derived("safe_height", formula("66")))

    _compression(site, sheet, load, thickness)
    _add_figures(site, sheet, cell, state)


def _relative_settlement(site: Site, sheet: Sheet, thickness: Value) -> Value:
    if site.relative_settlement is not None:
        return site.relative_settlement
    strain = sheet.let("relative_settlement", site.settlement / thickness, ref=clause("4.45"))
    if strain.si not in Piles.relative_settlement.range:
        raise RefusalError("relative_settlement", "strain_beyond_tables", strain=strain)
    return strain


def _lateral_coefficient(site: Site, sheet: Sheet) -> Value:
    key, angle = "pile_lateral_coefficient", site.pile_friction_angle
    if site.pile_lateral_coefficient is not None:
        return sheet.given(key, site.pile_lateral_coefficient)
    if angle is None:
        return sheet.let(key, MEDIUM_SAND, ref=clause("4.45"))
    xi = sheet.let(key, (1 - sin(angle)) * (1 + 2 / 3 * sin(angle)) / (1 + sin(angle)), ref=formula("64"))
    if xi.si not in Piles.pile_lateral_coefficient.range:
        raise RefusalError("pile_friction_angle", "sand_beyond_tables", coefficient=xi)
    return xi


def _safety_factor(site: Site, sheet: Sheet, state: CellState, load: Value, safe: Value) -> Value:
    p_z = sheet.let("vertical_stress", state.vertical_ratio * load, "kPa", ref=clause("4.45"))
    p_x = sheet.let("horizontal_stress", state.horizontal_ratio * load, "kPa", ref=clause("4.45"))
    if site.criterion == "safe_load":
        return sheet.let("safety_factor", safe / p_z, ref=clause("4.45"))
    table, factors, p_p = sheet.table("layer_factors", ref=formula("60")), [], site.precompression
    for layer in site.layers:
        row, phi = table.row(), layer.friction_angle
        if layer.cohesion.si == 0 and phi.si == 0:
            factors.append(row.let("safety_factor", 0, ref=assumed("no_strength_no_factor")))
            continue
        demand = row.let("shear_demand", (p_z - p_x - p_p) - (p_z + p_x + p_p) * sin(phi), "kPa", ref=formula("60"))
        factors.append(capped_factor(row, "safety_factor", 2 * layer.cohesion * cos(phi), demand, formula("60")))
    return sheet.let("safety_factor", min_(*factors), ref=formula("60"))


def _compression(site: Site, sheet: Sheet, load: Value, thickness: Value) -> None:
    sheet.heading("settlement_with_piles")
    d, ratio = site.pile_diameter, sheet["spacing_ratio"]
    share = area_ratio(sheet, d, site.clear_spacing, triangular=site.pattern == "triangular")
    site.all_or_none("deformation_modulus", "pile_modulus")
    if site.deformation_modulus is not None and site.pile_modulus is not None:
        modulus = (1 - share) * site.deformation_modulus + share * site.pile_modulus
        modulus = sheet.let("composite_modulus", modulus, "MPa", ref=formula("68"))
        sheet.let("reduced_settlement", load * thickness / modulus, "m", ref=formula("67"))
    if (voids := site.void_ratio) is not None:
        left = sheet.let("compacted_void_ratio", voids - (1 + voids) * ratio**2 / (1 + ratio) ** 2, ref=formula("61"))
        if left <= 0:
            sheet.warn("no_voids_left", "void_ratio")
    site.all_or_none("dry_unit_weight", "compacted_dry_unit_weight")
    before, after = site.dry_unit_weight, site.compacted_dry_unit_weight
    if before is not None and after is not None:
        if after <= before:
            raise RefusalError("compacted_dry_unit_weight", "not_compacted", before=before)
        sheet.let("compaction_spacing", 0.95 * d * sqrt(after / (after - before)), "m", ref=formula("70"))


def _add_figures(site: Site, sheet: Sheet, cell: Cell, state: CellState) -> None:
    def one_cell(drawing: Drawing) -> None:
        d, gap = site.pile_diameter.si, site.clear_spacing.si / 2
        height = 2 * gap
        loaded, narrowed = height * (1 - state.vertical_strain.si), gap * (1 - state.horizontal_strain.si)
        outer = 2 * gap + d - narrowed
        drawing.rectangle((-narrowed, 0), (narrowed, loaded), "clay")
        for side in (-1, 1):
            drawing.rectangle((side * narrowed, 0), (side * outer, loaded), "sand")
            drawing.rectangle((side * gap, 0), (side * (gap + d), height), stroke="dashed")
        drawing.line([(-gap, height), (gap, height)], "dashed")
        drawing.load((-narrowed, loaded), (narrowed, loaded), caption=sheet["vertical_stress"])
        drawing.force((narrowed, loaded / 2), (-1, 0), sheet["horizontal_stress"])
        drawing.dimension((-gap, 0), (gap, 0), site.clear_spacing, "below")
        drawing.dimension((-gap - d, height), (-gap, height), site.pile_diameter, "above")

    def against_spacing(chart: Chart) -> None:
        ratios = np.linspace(WIDEST, CLOSEST, 17)
        chart.curve((ratio, cell.state(sheet.scratch(), amount(ratio)).vertical_ratio) for ratio in ratios)
        chart.dots([(sheet["spacing_ratio"], state.vertical_ratio)], state.vertical_ratio)
        allowed = sheet["safe_load"].si / sheet["design_load"].si
        if site.criterion == "safe_load" and allowed < 1:
            chart.level(allowed, "safe_share")

    sheet.drawing("pile_cell", one_cell)
    sheet.chart("stress_by_spacing", Axis("spacing_ratio"), Axis("vertical_stress_ratio"), against_spacing)
