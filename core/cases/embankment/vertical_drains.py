"""Sand or band drains through a weak layer (clauses 4.15 to 4.22 and 4.84 to 4.92)."""

import math

from ...sheet import (
    PI,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    arc_points,
    choice,
    clause,
    formula,
    from_si,
    number,
    quantity,
    steps,
    unconfirmed,
)
from . import drains, paving
from .drains import Cell, DrainGrid, SidewaysFlow
from .ground import WATER, Section


class _Drains(Inputs, group="drains"):
    thickness = quantity("m", usual=(0.5, 60))
    drain_type = choice("sand", "band", default="sand")
    drain_diameter = DrainGrid.drain_diameter.changed(when=lambda design: design.drain_type == "sand")
    band_width = quantity("mm", usual=(30, 1000), when=lambda design: design.drain_type == "band")
    band_thickness = quantity("mm", usual=(1, 50), when=lambda design: design.drain_type == "band")
    drain_spacing = DrainGrid.drain_spacing
    pattern = DrainGrid.pattern
    cell_rule = choice("grid", "clear_spacing", default="grid", advanced=True)
    drain_permeability = quantity("m/day").optional()
    blanket_permeability = quantity("m/day").optional()
    blanket_thickness = quantity("m").optional()


class _Gradient(Inputs, group="initial_gradient"):
    initial_gradient = number(default=0, least=0)
    final_design_load = quantity("kPa", usual=(5, 1000)).on_demand()
    preload_height = quantity("m", default=0, least=0, sizes=steps(0, 2, 0.1))
    preload_unit_weight = quantity("kN/m^3", usual=(5, 25)).optional()
    fill_unit_weight = Section.fill_unit_weight.changed(group="", advanced=True).optional()


class DrainedLayer(_Drains, paving.TimingByDegree, SidewaysFlow, _Gradient):
    pass


def calculate(design: DrainedLayer, sheet: Sheet) -> None:
    spacing, date = design.drain_spacing, design.required_time

    sheet.heading("vertical_flow")
    path = paving.drainage_path(design, sheet, design.thickness)
    vertical = drains.vertical_degree(design, sheet, path)

    sheet.heading("radial_flow")
    if design.drain_type == "sand":
        d = sheet.given("equivalent_diameter", design.drain_diameter)
    else:
        perimeter = 2 * (design.band_width + design.band_thickness)
        d = sheet.let("equivalent_diameter", perimeter / PI, "m", ref=unconfirmed("band_diameter"))
    c_h = drains.horizontal_coefficient(design, sheet, design.consolidation_coefficient)
    cell = Cell(d, design.pattern if design.cell_rule == "grid" else None, c_h)
    radial = drains.radial_degree(sheet, cell, spacing, date)

    sheet.heading("both_flows")
    degree = drains.combined_degree(sheet, vertical, radial)
    wanted = paving.required_degree(design, sheet)
    sheet.check("consolidation_degree", degree >= wanted, ref=clause("4.22"), advice="closer_drains")
    drains.required_spacing(sheet, cell, date, wanted, vertical)
    sheet.drawing("drain_plan", lambda drawing: _draw_plan(drawing, design, d, sheet["influence_diameter"]))
    drains.time_to_degree(design, sheet, path, wanted, cell.degree_curve(spacing))
    if cell.pattern is None:
        true_radial = cell._replace(pattern=design.pattern).degree_curve(spacing)
        true_degree = drains.both_ways(paving.settling(design, path), true_radial)(date.si)
        sheet.warn("clear_gap_unsafe", "cell_rule", degree=from_si(true_degree, "%"))

    if design.initial_gradient > 0:
        _overcome_gradient(design, sheet)
    elif not design.given("initial_gradient"):
        sheet.skip("initial_gradient", "initial_gradient")
    if design.preload_height > 0:
        sheet.check("preload_height", design.preload_height <= amount(2, "m"), ref=clause("4.88"))
    _check_materials(design, sheet)


def _overcome_gradient(design: DrainedLayer, sheet: Sheet) -> None:
    sheet.heading("initial_gradient")
    ref = formula("87")
    threshold = sheet.let(
        "threshold_pressure", 0.5 * sheet["influence_diameter"] * WATER * design.initial_gradient, "kPa", ref=ref
    )
    if sheet.when(threshold <= design.final_design_load, ref=ref):
        needed = sheet.let("required_preload_height", amount(0, "m"), "m", ref=ref)
    else:
        weight = design.fill_unit_weight if design.preload_unit_weight is None else design.preload_unit_weight
        if weight is None:
            raise RefusalError("preload_unit_weight", "missing")
        needed = sheet.let("required_preload_height", (threshold - design.final_design_load) / weight, "m", ref=ref)
    sheet.rule("initial_gradient", needed <= design.preload_height, ref=ref, advice="gradient_not_overcome")


def _check_materials(design: DrainedLayer, sheet: Sheet) -> None:
    is_sand = design.drain_type == "sand"
    drain, blanket = ("4.18", "4.18") if is_sand else ("4.92", "4.99")
    if any(map(design.given, ("drain_permeability", "blanket_permeability", "blanket_thickness"))):
        sheet.heading("materials")
    drains.check_least(design, sheet, "drain_permeability", amount(6 if is_sand else 30, "m/day"), drain)
    drains.check_least(design, sheet, "blanket_permeability", amount(3 if is_sand else 2, "m/day"), blanket)
    drains.check_least(design, sheet, "blanket_thickness", amount(0.5, "m"), blanket)
    if is_sand:
        drains.advise_on_sand_drains(design, sheet, design.thickness)
        return
    sheet.warn("ideal_band")
    least = amount(3 if design.drainage == "one_way" else 5, "m")
    if design.thickness <= least:
        sheet.warn("thin_for_bands", "thickness", least=least)
    if design.band_thickness < amount(5, "mm"):
        sheet.warn("thin_band", "band_thickness")
    if design.blanket_permeability is not None and design.blanket_permeability < amount(3, "m/day"):
        sheet.warn("blanket_of_wide_fill", "blanket_permeability")
    if design.blanket_thickness is not None and design.blanket_thickness < amount(1, "m"):
        sheet.warn("blanket_on_organic_soil", "blanket_thickness")


def _draw_plan(drawing: Drawing, design: DrainedLayer, d: Value, cell: Value) -> None:
    step, is_square = design.drain_spacing.si, design.pattern == "square"
    pitch = step if is_square else step * math.sqrt(3) / 2
    for row in (-1, 0, 1):
        shift = 0 if is_square or row == 0 else step / 2
        centres = [(column * step + shift, row * pitch) for column in range(-2, 2 if shift else 3)]
        drawing.line([(-2.3 * step, row * pitch), (2.3 * step, row * pitch)], "axis")
        for centre in centres:
            drawing.circle(centre, d.si / 2, "sand" if design.drain_type == "sand" else "black")
    drawing.line(arc_points((0, 0), cell.si / 2, 0, math.tau), "dashed", cell)
    first = -2 * step if is_square else -1.5 * step
    drawing.dimension((first, -pitch - d.si / 2), (first + step, -pitch - d.si / 2), design.drain_spacing, "below")
    drawing.label((-first, pitch + d.si / 2), d, "above")
