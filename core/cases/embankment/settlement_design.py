"""The chain of appendix 5: how much a section settles, how fast, and what brings it within the date."""

from ...sheet import Chart, Inputs, Sheet, clause, derived, formula, quantity
from . import base_settlement, drains, paving, preload
from .base_settlement import CompressibleSite
from .drains import Cell, DrainGrid
from .settlement_figures import add_settled_section, add_settlement_charts

_TOGETHER = derived("drains_with_preload", clause("4.17"))


class _Drains(Inputs, group="drains"):
    drain_spacing = DrainGrid.drain_spacing.optional()
    drain_diameter = quantity("m", default=0.4, usual=(0.04, 2))
    pattern = DrainGrid.pattern


class _Preload(Inputs, group="preload"):
    preload_height = quantity("m", default=0, least=0, sizes=preload.HEIGHTS)


class SectionDesign(CompressibleSite, paving.Timing, drains.SidewaysFlow, _Drains, _Preload, preload.Preloaded):
    pass


def calculate(design: SectionDesign, sheet: Sheet) -> None:
    date, height, spacing = design.required_time, design.preload_height, design.drain_spacing
    settled = base_settlement.settle(design, sheet)
    add_settled_section(settled, sheet, drain_spacing=spacing, preload=height)
    base_settlement.add_earthworks(settled, sheet)
    add_settlement_charts(settled, sheet)

    sheet.heading("untreated")
    is_treated = spacing is not None or bool(height > 0)
    path = base_settlement.active_drainage_path(design, settled, sheet)
    times = paving.untreated_times(design, sheet, settled.settlement, path, warn=not is_treated)
    wanted = sheet["required_degree"]
    if not is_treated:
        sheet.check("paving_time", times.paving <= date, ref=clause("3.56"), advice="speed_up")
    vertical = drains.vertical_degree(design, sheet, path)
    cell = Cell(
        design.drain_diameter,
        design.pattern,
        drains.horizontal_coefficient(design, sheet, design.consolidation_coefficient),
    )

    if times.paving > date:
        sheet.heading("remedies")
        paving.replacement_depth(design, sheet, date, settled.active_depth, times)
        preload.required_height(design, sheet, settled, preload.usual_target(settled, sheet, wanted), vertical)
        drains.required_spacing(sheet, cell, date, wanted, vertical)

    sheet.heading("as_built")
    degree_curve = paving.settling(design, path)
    if spacing is None:
        degree = sheet.let("consolidation_degree", vertical, "%", ref=formula("41"))
    else:
        degree = drains.combined_degree(sheet, vertical, drains.radial_degree(sheet, cell, spacing, date))
        degree_curve = drains.both_ways(degree_curve, cell.degree_curve(spacing))
        drains.advise_on_sand_drains(design, sheet, settled.active_depth)
    total = preload.total_load(design, sheet, settled, height)
    final = base_settlement.settlement_under(settled, sheet, total)
    reached = sheet.let("settlement_at_time", degree * final, "m", ref=_TOGETHER)
    achieved = sheet.let("achieved_degree", reached / settled.settlement, "%", ref=_TOGETHER)
    if is_treated:
        sheet.check("achieved_degree", achieved >= wanted, ref=clause("1.7"), advice="stronger_remedy")
    preload.check_height(design, sheet, height)

    untreated = paving.settling(design, path, settled.settlement.si)

    def mark(chart: Chart) -> None:
        chart.level(wanted * settled.settlement, "required_share")
        chart.dots([(date, reached)], reached)

    curves = {"as_built": lambda time: final.si * degree_curve(time)} if is_treated else {}
    end = 1.5 * date.si if is_treated else times.paving.si
    paving.add_settlement_chart(sheet, {**curves, "untreated": untreated}, end, date, mark)
    preload.check_stability(design, sheet, settled, height, total)
