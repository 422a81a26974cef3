"""Settlement over the road's service life, from the creep stage of specimens (clause 3.53, appendix 5)."""

from ...sheet import (
    Axis,
    Chart,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    clause,
    derived,
    formula,
    log10,
    max_,
    number,
    quantity,
    rows,
)
from . import paving


class CreepLine(Inputs):
    pressure = quantity("kPa", usual=(1, 3000))
    reference_strain = number(least=0, below=1)
    reference_time = quantity("min")
    creep_slope = number(least=0).optional()
    later_strain = number(least=0, below=1).on_demand()
    later_time = quantity("min").on_demand()


class _Layer(Inputs, group="layer"):
    thickness = quantity("m", usual=(0.2, 60))
    service_life = quantity("year", default=20)
    drainage = paving.Drainage.drainage.changed(group="")
    drainage_path = paving.Drainage.drainage_path.changed(group="")


class _Specimens(Inputs, group="specimens"):
    load_steps = rows(CreepLine, most_count=50)
    specimen_path = quantity("cm", usual=(0.2, 30)).optional()
    consolidation_exponent = number(default=2, least=0, most=2)


class CreepingLayer(_Layer, _Specimens, paving.Drainage, paving.PavingLimits):
    required_degree = paving.PavingLimits.required_degree.changed(when=paving.never)


def calculate(layer: CreepingLayer, sheet: Sheet) -> None:
    thickness = layer.thickness
    sheet.heading("time_scale")
    path = paving.drainage_path(layer, sheet, thickness)
    if layer.specimen_path is None:
        sheet.note("field_times")
        scale = sheet.let("time_scale", 1, ref=formula("34"))
    else:
        scale = sheet.let(
            "time_scale", (layer.specimen_path / path) ** layer.consolidation_exponent, ref=formula("Д.27")
        )
    end = sheet.let("equivalent_time", scale * layer.service_life, "min", ref=formula("Д.27"))
    rate = paving.allowable_rate(layer, sheet)

    sheet.heading("service_life_settlement")
    table, slopes = sheet.table("load_steps"), []
    for line in layer.load_steps:
        row = table.row()
        row.put("pressure", line.pressure)
        slope, start = _slope(line, row), line.reference_time
        strain = row.let(
            "settlement_modulus", line.reference_strain + slope * log10(end / start), "mm/m", ref=formula("34")
        )
        if strain < 0 or strain >= 1:
            raise RefusalError(line.path_of("reference_time"), "strain_out_of_range", strain=strain)
        row.let("settlement", strain * thickness, "m", ref=formula("27"))
        row.let("creep_part", slope * thickness * log10(end / start), "m", ref=formula("34"))
        slowed = max_(start / scale, 0.4343 * slope * thickness / rate)
        row.let("time_to_rate", slowed, "year", ref=derived("creep_rate", clause("3.55")))
        if end < start:
            sheet.warn("filtration_outlasts", line.path_of("reference_time"), pressure=line.pressure)
        slopes.append(slope)
    sheet.note("use_as_curve")

    def draw(chart: Chart) -> None:
        times = [end.si, *(line.reference_time.si for line in layer.load_steps)]
        times += [line.later_time.si for line in layer.load_steps if line.given("later_time")]
        first, last = min(times), 2 * max(times)
        for line, slope in zip(layer.load_steps, slopes, strict=True):
            ends = [(t, line.reference_strain + slope * log10(t / line.reference_time.si)) for t in (first, last)]
            chart.curve(ends, line.pressure)
            chart.dots([(line.reference_time, line.reference_strain)])
            if line.given("later_time"):
                chart.dots([(line.later_time, line.later_strain)])
        chart.upright(end, end)

    sheet.chart("creep_lines", Axis("time", "min", logarithmic=True), Axis("strain", downward=True), draw)


def _slope(line: CreepLine, row: Sheet) -> Value:
    has_pair = line.all_or_none("later_strain", "later_time")
    if has_pair == line.given("creep_slope"):
        raise RefusalError(line.path_of("creep_slope"), "slope_or_point")
    if line.creep_slope is not None:
        return row.given("creep_slope", line.creep_slope)
    if line.later_time <= line.reference_time:
        raise RefusalError(line.path_of("later_time"), "point_not_later", start=line.reference_time)
    if line.later_strain < line.reference_strain:
        raise RefusalError(line.path_of("later_strain"), "point_not_later", start=line.reference_strain)
    growth = line.later_strain - line.reference_strain
    return row.let("creep_slope", growth / log10(line.later_time / line.reference_time), ref=formula("Д.28"))
