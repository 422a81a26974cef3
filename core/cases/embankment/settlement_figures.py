"""Figures of a final settlement: the settled section, the stresses with depth, and the balance of load."""

from itertools import pairwise

import numpy as np

from ...sheet import Axis, Chart, Drawing, Sheet, Value
from .base_settlement import Settled, buoyancy
from .compressible_base import OVERBURDEN_SHARE
from .ground import draw_section, overburden

_MOST_DRAWN_DRAINS = 60  # on each side of the axis


def add_settled_section(
    settled: Settled, sheet: Sheet, *, drain_spacing: Value | None = None, preload: Value | None = None
) -> None:
    def draw(drawing: Drawing) -> None:
        base = settled.base
        crest, toe, dug = base.outline.half_crest, base.outline.half_base, base.replaced
        sunk = dug + settled.settlement.si
        draw_section(drawing, base.embankment, preload=preload)
        if drain_spacing is not None:
            _draw_drains(drawing, settled, drain_spacing)
        drawing.outline([(-toe, 0), (-toe, -dug), (-crest, -sunk), (crest, -sunk), (toe, -dug), (toe, 0)], "sand")
        drawing.label((0, -sunk), settled.settlement, "below")
        if settled.active_depth < settled.deposit:
            depth = settled.active_depth.si
            drawing.line([(-toe, -depth), (toe, -depth)], "dashed", settled.active_depth)

    sheet.drawing("cross_section", draw)


def _draw_drains(drawing: Drawing, settled: Settled, spacing: Value) -> None:
    count = min(max(settled.base.outline.half_base / spacing.si, 1), _MOST_DRAWN_DRAINS)
    for offset in np.arange(0.5, count) * spacing.si:
        for x in (-offset, offset):
            drawing.line([(x, 0), (x, -settled.active_depth.si)], "bold")
    bed = -settled.deposit.si
    drawing.dimension((-spacing.si / 2, bed), (spacing.si / 2, bed), spacing, "below")


def add_settlement_charts(settled: Settled, sheet: Sheet) -> None:
    base, embankment = settled.base, settled.base.embankment

    def stresses(chart: Chart) -> None:
        depths = np.linspace(base.replaced, base.levels[-1], 41)
        chart.curve(zip(settled.load.si * base.influence(depths), depths, strict=True), "added_stress", "bold")
        depths = np.linspace(0, base.levels[-1], 81)
        chart.curve(zip(OVERBURDEN_SHARE * overburden(embankment, depths), depths, strict=True), "overburden_share")
        if any(layer.structural_strength > 0 for layer in embankment.layers):
            spans = zip(embankment.layers, pairwise(base.levels), strict=True)
            steps = [(layer.structural_strength, depth) for layer, span in spans for depth in span]
            chart.curve(steps, "structural_strength", "dotted")
        chart.level(settled.active_depth, settled.active_depth)

    def balance(chart: Chart) -> None:
        loads = [float(load) for load in np.linspace(0, 1.2 * settled.load.si, 25)]
        curve = [(load, base.settlement(load)) for load in loads if not base.objection(base.active_parts(load))]
        chart.curve(curve, "settlement_under_load", "bold")
        last = 1.25 * settled.settlement.si
        line = [
            (settled.embankment_load.si + embankment.fill_unit_weight.si * sunk - buoyancy(embankment, sunk), sunk)
            for sunk in (0, min(embankment.water_table_depth.si, last), last)
        ]
        chart.curve(line, "load_with_sunk_fill")
        chart.dots([(settled.load, settled.settlement)], settled.settlement)

    sheet.chart("stresses_on_axis", Axis("stress", "kPa"), Axis("depth", "m", downward=True), stresses)
    if embankment.sunk_fill == "included" and settled.settlement.si > 0:
        sheet.chart("load_balance", Axis("pressure", "kPa"), Axis("settlement_so_far", "m", downward=True), balance)
