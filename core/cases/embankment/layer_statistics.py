"""Whether readings belong to one layer, and their normative and design values (clause 3.2, appendix В)."""

import statistics
from collections.abc import Sequence

import numpy as np

from ...sheet import (
    Axis,
    Chart,
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    appendix,
    choice,
    clause,
    formula,
    max_,
    quantities,
    quantity,
    sqrt,
    unconfirmed,
)

_STUDENT = DataTable(__file__, "student")
_METHOD = appendix("В")
_RELIABILITY = unconfirmed("student_interval")
_CLASS_COUNT = 8


class Readings(Inputs, group="readings"):
    vane_strengths = quantities("kPa", least_count=6).optional()
    lowest_vane_strength = quantity("kPa", least=0).optional()
    highest_vane_strength = quantity("kPa").optional()
    water_contents = quantities("%", least_count=6).optional()
    lowest_water_content = quantity("%", least=0).optional()
    highest_water_content = quantity("%").optional()
    confidence_level = choice(0.85, 0.95, default=0.95)


def calculate(layer: Readings, sheet: Sheet) -> None:
    if layer.vane_strengths is None and layer.water_contents is None:
        raise RefusalError("vane_strengths", "no_readings")
    for name, readings in (("vane_strength", layer.vane_strengths), ("water_content", layer.water_contents)):
        keys = (f"lowest_{name}", f"highest_{name}")
        limits: list[Value] = [getattr(layer, key) for key in keys] if layer.all_or_none(*keys) else []
        if limits and limits[0] > limits[1]:
            raise RefusalError(keys[1], "limits_reversed", lowest=limits[0])
        if readings is not None:
            sheet.heading(f"{name}_statistics")
            count = sheet.part(name).let("count", len(readings), ref=_METHOD)
            _check_uniformity(sheet, name, readings, count, limits)
            mean = _design_value(sheet, name, readings, count, layer.confidence_level)
            _add_figures(sheet, name, readings, mean, limits)
        elif limits:
            sheet.warn("not_used", keys[0], name=layer.label_of(keys[0]))


def _design_value(sheet: Sheet, name: str, readings: Sequence[Value], n: Value, confidence: float) -> Value:
    """Gives the mean."""
    unit = readings[0].natural_unit().text
    part = sheet.part(name)
    ranked = sorted(reading.si for reading in readings)
    series = part.table("series", ref=_METHOD)
    series.fill(reading=(ranked, unit), square=((x**2 for x in ranked), f"{unit}^2"))
    total = series.total("reading", "sum", ref=_METHOD)
    squares = series.total("square", "sum_of_squares", ref=_METHOD)
    mean = sheet.let(f"mean_{name}", total / n, unit, ref=formula("В.1"))
    sheet.solved(f"median_{name}", statistics.median(ranked), unit, method="middle_of_series", ref=_METHOD)
    s = part.let("deviation", sqrt(max_(squares - total**2 / n, 0) / (n - 1)), unit, ref=_RELIABILITY)
    v = part.let("variation", s / mean, ref=_RELIABILITY)
    quantiles = _STUDENT.curve(str(confidence))
    t = part.interpolate("quantile", quantiles, n - 1, ref=_RELIABILITY, beyond="hold", by=["confidence_level"])
    r = part.let("accuracy", t * v / sqrt(n), ref=_RELIABILITY)
    worse = max_(mean * (1 - r), 0) if name == "vane_strength" else mean * (1 + r)
    sheet.let(f"design_{name}", worse, unit, ref=_RELIABILITY)
    return mean


def _check_uniformity(sheet: Sheet, name: str, readings: Sequence[Value], n: Value, limits: Sequence[Value]) -> None:
    if not limits:
        sheet.skip(f"{name}_uniformity", f"lowest_{name}")
        return
    part, ref, (low, high) = sheet.part(name), clause("3.2"), limits
    count = sum(bool(low <= reading and reading <= high) for reading in readings)
    inside = part.solved("count_inside", count, method="counted_inside", ref=ref, low=low, high=high)
    share = part.let("share", inside / n, ref=ref)
    part.check("uniformity", share >= 0.9, ref=ref, advice="split_the_layer")


def _add_figures(sheet: Sheet, name: str, readings: Sequence[Value], mean: Value, limits: Sequence[Value]) -> None:
    numbers = [reading.si for reading in readings]

    def mark(chart: Chart) -> None:
        for value in (mean, *limits):
            chart.upright(value, value)

    def scatter(chart: Chart) -> None:
        chart.dots((number, place) for place, number in enumerate(numbers, 1))
        mark(chart)

    def polygon(chart: Chart) -> None:
        reach = (min(numbers), max(*numbers, 1.001 * min(numbers)))
        counts, edges = np.histogram(numbers, _CLASS_COUNT, reach)
        chart.curve([(edges[0], 0), *zip((edges[1:] + edges[:-1]) / 2, counts, strict=True), (edges[-1], 0)])
        mark(chart)

    axis = Axis(name, mean.natural_unit().text)
    sheet.part(name).chart("scatter", axis, Axis("reading_number", downward=True), scatter)
    sheet.part(name).chart("frequency_polygon", axis, Axis("frequency"), polygon)
