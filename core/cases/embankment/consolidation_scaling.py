"""The time that a layer takes, scaled from the times of its specimens (clauses 3.50 and 3.51, appendix 5)."""

from collections.abc import Callable

from ...sheet import (
    Axis,
    Chart,
    Curve,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    assumed,
    choice,
    clause,
    formula,
    ln,
    max_,
    min_,
    number,
    quantity,
    rows,
)
from . import paving
from .readings import require_order, traced


class LoadTime(Inputs):
    pressure = quantity("kPa", usual=(1, 3000))
    time = quantity("min")


class _Specimens(Inputs, group="specimens"):
    specimen_path = quantity("cm", usual=(0.2, 30))
    specimen_time = quantity("min", usual=(0.1, 100_000))
    short_specimen_path = quantity("cm", usual=(0.1, 30)).on_demand()
    short_specimen_time = quantity("min", usual=(0.1, 100_000)).on_demand()
    scaling_law = choice("quadratic", "power").optional()
    consolidation_exponent = number(least=0, most=2).optional()
    specimen_lag_time = quantity("min", default=0, least=0, advanced=True)


class _Layer(Inputs, group="layer"):
    drainage_path = quantity("m", usual=(0.1, 100))
    required_time = paving.Timing.required_time.changed(group="").optional()


class _Preloading(Inputs, group="preload"):
    final_design_load = quantity("kPa", usual=(5, 1000)).optional()
    load_times = rows(LoadTime, least_count=0, most_count=50)


class Scaling(_Layer, _Specimens, _Preloading):
    pass


def calculate(test: Scaling, sheet: Sheet) -> None:
    _refuse_misfits(test)
    sheet.heading("layer_time")
    time, law = _layer_time(test, sheet)
    h_2, date = test.specimen_path, test.required_time

    def draw(chart: Chart) -> None:
        chart.curve(traced(lambda square: law(square**0.5), 1.2 * h_2.si**2))
        chart.dots([(h_2**2, test.specimen_time)], test.specimen_time)
        if test.given("short_specimen_path"):
            chart.dots([(test.short_specimen_path**2, test.short_specimen_time)], test.short_specimen_time)

    sheet.chart("time_against_path", Axis("path_squared", "cm^2"), Axis("time", "min"), draw)
    if date is None:
        sheet.skip("consolidation_time", "required_time")
        return
    sheet.heading("meeting_the_date")
    sheet.check("consolidation_time", time <= date, ref=clause("3.56"), advice="speed_up")
    needed = sheet.let("required_specimen_time", test.specimen_time * date / time, "min", ref=formula("Д.12"))
    if test.load_times:
        _required_load(test, sheet, needed)


def _refuse_misfits(test: Scaling) -> None:
    shorter = {"specimen_lag_time": test.specimen_time}
    if test.all_or_none("short_specimen_path", "short_specimen_time"):
        shorter |= {"short_specimen_path": test.specimen_path, "short_specimen_time": test.specimen_time}
    elif test.scaling_law == "quadratic":
        raise RefusalError("scaling_law", "twin_needed")
    for key, limit in shorter.items():
        if getattr(test, key) >= limit:
            raise RefusalError(key, "not_below_main_specimen", limit=limit)
    if test.drainage_path < test.specimen_path:
        raise RefusalError("drainage_path", "layer_thinner_than_specimen", path=test.specimen_path)
    if len(test.load_times) == 1:
        raise RefusalError("load_times", "two_loads_needed")
    require_order(test.load_times, "pressure")
    require_order(test.load_times, "time", "<")


def _layer_time(test: Scaling, sheet: Sheet) -> tuple[Value, Callable[[float], float]]:
    """The layer's time, and the law that gave it as a function of the drainage path."""
    h_2, t_2, has_twin = test.specimen_path, test.specimen_time, test.given("short_specimen_path")
    if has_twin:
        h_1, t_1 = test.short_specimen_path, test.short_specimen_time
        b = sheet.let("filtration_parameter", (t_2 - t_1) / (h_2**2 - h_1**2), "min/cm^2", ref=formula("Б.11"))
        a = sheet.let("viscous_parameter", t_2 - b * h_2**2, "min", ref=formula("Б.11"))
        measured = sheet.let("measured_exponent", ln(t_2 / t_1) / ln(h_2 / h_1), ref=formula("Б.10"))
    if test.consolidation_exponent is not None:
        n = sheet.given("consolidation_exponent", test.consolidation_exponent)
    elif has_twin:
        n = sheet.let("consolidation_exponent", min_(measured, 2), ref=clause("3.51"))
    else:
        n = sheet.let("consolidation_exponent", 2, ref=assumed("greatest_exponent", clause("3.51")))

    if has_twin and test.scaling_law != "power":
        time = sheet.let("consolidation_time", a + b * test.drainage_path**2, "day", ref=formula("Д.11"))
        return time, lambda path: a.si + b.si * path**2
    if n < 2:
        sheet.warn("sensitive_exponent", "consolidation_exponent", exponent=n)
    lag = test.specimen_lag_time
    time = sheet.let("consolidation_time", (t_2 - lag) * (test.drainage_path / h_2) ** n, "day", ref=formula("33"))
    return time, lambda path: lag.si + (t_2.si - lag.si) * (path / h_2.si) ** n.si


def _required_load(test: Scaling, sheet: Sheet, needed: Value) -> None:
    points, load = test.load_times[::-1], None
    if points[0].time <= needed and needed <= points[-1].time:
        curve = Curve(
            tuple(p.time.to("min") for p in points), tuple(p.pressure.to("kPa") for p in points), "min", "kPa"
        )
        load = sheet.interpolate("required_load", curve, needed, ref=assumed("linear_between_tests"))
        if test.final_design_load is not None:
            sheet.let("required_preload", max_(load - test.final_design_load, 0), "kPa", ref=formula("Д.13"))
            sheet.note("check_stability", ref=clause("4.12"))
    else:
        sheet.warn("beyond_load_times", "load_times", time=needed)

    def draw(chart: Chart) -> None:
        chart.curve((point.pressure, point.time) for point in points)
        chart.dots((point.pressure, point.time) for point in points)
        chart.level(needed, needed)
        if load is not None:
            chart.upright(load, load)

    sheet.chart("time_against_load", Axis("pressure", "kPa"), Axis("time", "min"), draw)
