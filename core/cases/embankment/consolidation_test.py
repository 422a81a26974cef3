"""An oedometer's time curve under one load, by the logarithmic method (appendix 2)."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from statistics import linear_regression
from typing import NamedTuple

from ...sheet import (
    Axis,
    Chart,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    choice,
    count,
    formula,
    log10,
    max_,
    quantity,
    rows,
)
from .readings import chord_slopes, first_greatest, require_order

_METHOD = appendix("2")
_POINTS = assumed("chosen_points", _METHOD)


class Reading(Inputs):
    time = quantity("min")
    deformation = quantity("mm", least=0)


class TimeCurve(Inputs, group="test"):
    specimen_height = quantity("mm", default=20, usual=(5, 200))
    specimen_drainage = choice("one_way", "two_way", default="two_way")
    readings = rows(Reading, least_count=6)
    zero_time = quantity("min", advanced=True).optional()
    creep_points = count(default=3, least=2)


class _Point(NamedTuple):
    time: Value
    strain: Value


def calculate(test: TimeCurve, sheet: Sheet) -> None:
    height, readings = test.specimen_height, test.readings
    require_order(readings, "time")
    require_order(readings, "deformation", ">=")
    if readings[-1].deformation >= height:
        raise RefusalError(readings[-1].path_of("deformation"), "deforms_through", height=height)
    table, points = sheet.table("readings"), []
    for reading in readings:
        row = table.row()
        time = row.put("time", reading.time)
        points.append(_Point(time, row.let("strain", reading.deformation / height, ref=formula("Б.2"))))

    sheet.heading("construction")
    start = _initial_strain(test, sheet, points)
    end, touching, steepness, creep = _end_of_filtration(test, sheet, points)
    half = _half_way(sheet, points, start, end.strain)

    sheet.heading("consolidation_parameters")
    path = sheet.let("specimen_path", height if test.specimen_drainage == "one_way" else height / 2, "cm", ref=_METHOD)
    sheet.let("consolidation_coefficient", 0.197 * path**2 / half.time, "cm^2/min", ref=formula("Б.8"))
    slowed = 0.43 * creep * height / amount(0.02, "mm/day")
    stable = sheet.let("stabilisation_time", max_(end.time, slowed), "min", ref=formula("Б.7"))
    final = sheet.let("final_strain", end.strain + creep * log10(stable / end.time), ref=formula("Б.12"))
    if final >= 1:
        raise RefusalError("readings", "creep_too_steep")
    sheet.let("primary_fraction", end.strain / final, ref=_METHOD)

    def draw(chart: Chart) -> None:
        def line(through: _Point, slope: Value, *times: float) -> list[tuple[float, float]]:
            return [(t, through.strain.si + slope.si * math.log10(t / through.time.si)) for t in times]

        chart.curve(points, stroke="bold")
        chart.dots(points)
        chart.curve(line(end, steepness, touching.time.si / 2, 1.5 * end.time.si), stroke="thin")
        chart.curve(line(end, creep, end.time.si / 5, points[-1].time.si), stroke="thin")
        for strain in (start, half.strain, end.strain):
            chart.level(strain, strain)
        chart.upright(half.time, half.time)
        chart.dots([end], end.time)

    sheet.chart("time_curve", Axis("time", "min", logarithmic=True), Axis("strain", downward=True), draw)


def _strain_at(points: Sequence[_Point], time: Value) -> Value:
    if exact := [point for point in points if point.time.equals(time)]:
        return exact[0].strain
    upper = bisect_left([point.time.si for point in points], time.si)
    before, after = points[upper - 1], points[upper]
    return before.strain + (after.strain - before.strain) * log10(time / before.time) / log10(after.time / before.time)


def _initial_strain(test: TimeCurve, sheet: Sheet, points: Sequence[_Point]) -> Value:
    """The curve starts as a parabola, so it gains as much from 0 to t as from t to 4t."""
    if test.zero_time is None:
        early = sheet.let("zero_time", points[0].time, "min", ref=_POINTS)
    else:
        early = sheet.given("zero_time", test.zero_time)
    if early < points[0].time or 4 * early > points[-1].time:
        raise RefusalError("zero_time", "pair_outside_readings", first=points[0].time, last=points[-1].time)
    first = sheet.let("early_strain", _strain_at(points, early), ref=_METHOD)
    second = sheet.let("fourfold_time_strain", _strain_at(points, 4 * early), ref=_METHOD)
    return sheet.let("initial_strain", 2 * first - second, ref=_METHOD)


def _end_of_filtration(test: TimeCurve, sheet: Sheet, points: Sequence[_Point]) -> tuple[_Point, _Point, Value, Value]:
    """Where the tangent meets the creep line; the point that the tangent starts from; and the slopes of both."""
    tail = round(test.creep_points.si)
    if tail >= len(points):
        raise RefusalError("creep_points", "too_many_creep_points", count=len(points))
    cycles = [math.log10(point.time.si / points[-1].time.si) for point in points]
    strains = [point.strain.si for point in points]
    slope, intercept = linear_regression(cycles[-tail:], strains[-tail:])
    slope = slope if strains[-1] > strains[-tail] else 0
    index = first_greatest(chord_slopes(cycles, strains))
    before, after = points[index], points[index + 1]
    if index + 1 > len(points) - tail:
        raise RefusalError("readings", "filtration_unfinished", time=after.time)

    creep = sheet.solved("creep_slope", slope, method="creep_line", ref=_POINTS, count=tail)
    last = sheet.solved("creep_line_strain", intercept, method="on_creep_line", ref=_POINTS, time=points[-1].time)
    tangent = sheet.let("tangent_slope", (after.strain - before.strain) / log10(after.time / before.time), ref=_POINTS)
    if tangent <= creep:
        raise RefusalError("readings", "no_filtration_stage")
    gap = last - creep * log10(points[-1].time / before.time) - before.strain
    reach = sheet.let("crossing_cycles", gap / (tangent - creep), ref=_METHOD)
    time = sheet.let("primary_time", before.time * 10**reach, "min", ref=_METHOD)
    strain = sheet.let("primary_strain", before.strain + tangent * reach, ref=_METHOD)
    return _Point(time, strain), before, tangent, creep


def _half_way(sheet: Sheet, points: Sequence[_Point], start: Value, end: Value) -> _Point:
    strain = sheet.let("half_strain", (start + end) / 2, ref=_METHOD)
    index = next((index for index, point in enumerate(points) if point.strain >= strain), None)
    if index is None:
        raise RefusalError("readings", "no_filtration_stage")
    after = points[index]
    if after.strain.equals(strain):
        return _Point(sheet.let("half_time", after.time, "min", ref=_METHOD), strain)
    if index == 0:
        raise RefusalError("readings", "first_reading_late")
    before = points[index - 1]
    share = sheet.let("half_share", (strain - before.strain) / (after.strain - before.strain), ref=_POINTS)
    return _Point(sheet.let("half_time", before.time * (after.time / before.time) ** share, "min", ref=_METHOD), strain)
