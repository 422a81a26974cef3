"""A hyperbola fitted to the readings of a settlement plate (clauses 5.6 and 5.7)."""

from collections.abc import Sequence
from statistics import correlation, linear_regression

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
    derived,
    formula,
    max_,
    quantity,
    rows,
    sqrt,
)
from . import paving
from .readings import require_order

_FIT = assumed("least_squares", clause("5.6"))
_HYPERBOLA = derived("hyperbola", formula("89"))
_LEAST_READINGS = 4
_WATCHED_INTERVALS = 3
_SURVEY_ERROR = amount(0.02, "m")


class Reading(Inputs):
    time = quantity("day", least=0)
    settlement = quantity("m", least=0)


class _Monitoring(Inputs, group="monitoring"):
    readings = rows(Reading, least_count=_LEAST_READINGS)
    fit_start_time = quantity("day", default=0, least=0)
    computed_settlement = quantity("m", usual=(0.005, 10)).optional()
    drainage_path = paving.Drainage.drainage_path.changed(group="")


class Forecast(_Monitoring, paving.PavingLimits, paving.OptionalDeadline):
    pass


def calculate(plate: Forecast, sheet: Sheet) -> None:
    require_order(plate.readings, "time")
    used = [row for row in plate.readings if row.time >= plate.fit_start_time and row.time > 0 and row.settlement > 0]
    if len(used) < _LEAST_READINGS:
        raise RefusalError("readings", "too_few_readings", count=len(used))
    s_n, t_n = _fit(plate, used, sheet)

    sheet.heading("at_last_reading")
    last = used[-1]
    degree = sheet.let("consolidation_degree", last.settlement / s_n, "%", ref=derived())
    sheet.let("remaining_settlement", s_n - last.settlement, "m", ref=derived())
    sheet.let("settlement_rate", s_n * t_n / (t_n + last.time) ** 2, "cm/year", ref=_HYPERBOLA)
    if degree < amount(50, "%"):
        sheet.warn("early_forecast", "readings", degree=degree)
    if degree > 1:
        sheet.warn("past_the_forecast", "readings")
    _watch_for_a_jump(used, sheet, is_checked=plate.given("required_time"))

    sheet.heading("paving_limits")
    wanted, rate = paving.required_degree(plate, sheet), paving.allowable_rate(plate, sheet)
    times = paving.paving_time(
        sheet,
        sheet.let("time_to_degree", t_n * wanted / (1 - wanted), "day", ref=_HYPERBOLA),
        sheet.let("time_to_rate", max_(sqrt(s_n * t_n / rate) - t_n, 0), "day", ref=_HYPERBOLA),
    )
    if times.to_rate < times.to_degree:
        reached = sheet.let("paving_degree", times.paving / (t_n + times.paving), "%", ref=_HYPERBOLA)
        paving.warn_of_what_is_left(sheet, s_n, reached)
    date = plate.required_time
    if date is None:
        sheet.skip("paving_time", "required_time")
    else:
        sheet.let("settlement_at_time", s_n * date / (t_n + date), "m", ref=formula("89"))
        sheet.check("paving_time", times.paving <= date, ref=clause("3.56"), advice="pave_later")

    def curve(time: float) -> float:
        return s_n.si * time / (t_n.si + time)

    def mark(chart: Chart) -> None:
        chart.dots((row.time, row.settlement) for row in plate.readings)
        chart.level(s_n, s_n)
        chart.dots([(times.paving, curve(times.paving.si))], times.paving)

    paving.add_settlement_chart(sheet, {"": curve}, max(times.paving.si, last.time.si), date, mark)
    _analyse_back(plate, sheet, s_n, t_n)


def _fit(plate: Forecast, used: Sequence[Reading], sheet: Sheet) -> tuple[Value, Value]:
    times = [row.time.si for row in used]
    ratios = [row.time.si / row.settlement.si for row in used]
    slope, intercept = linear_regression(times, ratios)
    # Readings on a straight line or on a level one leave a term that is only rounding.
    if min(slope * times[-1], intercept) <= 1e-9 * ratios[-1]:
        raise RefusalError("readings", "not_dying_out")

    sheet.heading("fit")
    a = sheet.solved("fit_slope", slope, "1/m", method="fitted_line", ref=_FIT, count=len(used))
    b = sheet.solved("fit_intercept", intercept, "day/m", method="same_line", ref=_FIT)
    sheet.solved("fit_quality", correlation(times, ratios) ** 2, method="same_line", ref=_FIT)
    s_n = sheet.let("final_settlement", 1 / a, "m", ref=clause("5.6"))
    t_n = sheet.let("time_parameter", b * s_n, "day", ref=clause("5.6"))
    fitted = sheet.table("fitted_readings")
    for reading in plate.readings:
        row = fitted.row()
        time, settlement = row.put("time", reading.time), row.put("measured_settlement", reading.settlement)
        if reading in used:
            row.let("time_over_settlement", time / settlement, "day/m", ref=clause("5.6"))
            row.let("fitted_settlement", s_n * time / (t_n + time), "m", ref=formula("89"))

    def draw(chart: Chart) -> None:
        chart.curve([(time, intercept + slope * time) for time in (0, times[-1])])
        chart.dots(zip(times, ratios, strict=True))

    sheet.chart("straightened_readings", paving.time_axis(times[-1]), Axis("straightened", "day/m"), draw)
    return s_n, t_n


def _watch_for_a_jump(used: Sequence[Reading], sheet: Sheet, *, is_checked: bool) -> None:
    """A fit over all the readings can hide a slip that has only just begun."""
    last, ref = used[-1], assumed("sudden_settlement", clause("5.5"))

    def projected(index: int) -> Value:
        """The last settlement, had the rate up to this reading gone on. A short span would magnify survey errors."""
        start, ahead = used[index], last.time - used[index].time
        earlier = next((row for row in used[index - 2 :: -1] if start.time - row.time >= ahead), used[0])
        return start.settlement + max_(start.settlement - earlier.settlement, 0) * ahead / (start.time - earlier.time)

    starts = range(max(len(used) // 2, len(used) - 1 - _WATCHED_INTERVALS), len(used) - 1)
    expected = sheet.let("projected_settlement", min(map(projected, starts), key=float), "m", ref=ref)
    allowed = sheet.let("steady_settlement", expected + max_(0.05 * last.settlement, _SURVEY_ERROR), "m", ref=ref)
    if is_checked:
        sheet.rule("steady_readings", last.settlement <= allowed, ref=ref, advice="sudden_settlement")
    elif last.settlement > allowed:
        sheet.warn("sudden_settlement", "readings")


def _analyse_back(plate: Forecast, sheet: Sheet, s_n: Value, t_n: Value) -> None:
    ref = derived("back_analysis", clause("5.7"))
    if plate.given("computed_settlement") or plate.given("drainage_path"):
        sheet.heading("back_analysis")
    if plate.computed_settlement is not None:
        sheet.let("settlement_ratio", s_n / plate.computed_settlement, ref=ref)
    if plate.drainage_path is not None:
        sheet.let("consolidation_coefficient", 0.197 * plate.drainage_path**2 / t_n, "cm^2/min", ref=ref)
