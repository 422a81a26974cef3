"""When paving may start (clause 1.7), and the time that an untreated layer takes (clauses 3.50 and 3.55)."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ...mechanics import consolidation
from ...sheet import (
    PI,
    Axis,
    Chart,
    Inputs,
    Sheet,
    Value,
    assumed,
    choice,
    clause,
    derived,
    exp,
    formula,
    min_,
    quantity,
    sqrt,
    steps,
    table,
)
from .ground import Pavement
from .readings import traced

SERIES = derived("terzaghi_series", table("3.4"))
PAVING_TIMES = (*steps(30, 720, 30), *steps(810, 1800, 90), 2555, 3650)
_SHORT_SERIES = 0.1  # the time factor from which three terms give five digits, and below which the root does


def never(_: Inputs) -> bool:
    """The `when` of a shared input that a case accepts and has no use for."""
    return False


class PavingLimits(Inputs, group="paving"):
    pavement = Pavement.pavement
    required_degree = quantity("%", least=10, most=99).optional()
    allowable_rate = quantity("cm/year").optional()


class Drainage(Inputs, group="consolidation"):
    drainage = choice("one_way", "two_way", default="one_way")
    drainage_path = quantity("m", usual=(0.1, 100)).optional()


class _Coefficient(Inputs, group="consolidation"):
    consolidation_coefficient = quantity("cm^2/min", usual=(1e-4, 20))


class Consolidating(_Coefficient, Drainage, PavingLimits):
    pass


class _Deadline(Inputs, group="paving"):
    required_time = quantity("day", usual=(5, 20000), sizes=PAVING_TIMES)


class OptionalDeadline(Inputs, group="paving"):
    required_time = _Deadline.required_time.optional()


class ByDegree(Consolidating):
    """For a remedy, which is judged by the degree of consolidation alone."""

    allowable_rate = PavingLimits.allowable_rate.changed(when=never)


class Timing(Consolidating, _Deadline):
    pass


class TimingByDegree(ByDegree, Timing):
    pass


class PavingTimes(NamedTuple):
    to_degree: Value
    to_rate: Value
    paving: Value


def _limit(limits: PavingLimits, sheet: Sheet, key: str, capital: float, other: float, unit_text: str) -> Value:
    if limits.given(key):
        return sheet.given(key, getattr(limits, key))
    ref = clause("1.7") if limits.pavement in ("capital", "lightweight") else assumed("lesser_pavements", clause("1.7"))
    return sheet.look_up(key, capital if limits.pavement == "capital" else other, unit_text, ref=ref, by=("pavement",))


def required_degree(limits: PavingLimits, sheet: Sheet) -> Value:
    return _limit(limits, sheet, "required_degree", 90, 80, "%")


def allowable_rate(limits: PavingLimits, sheet: Sheet) -> Value:
    return _limit(limits, sheet, "allowable_rate", 2, 5, "cm/year")


def drainage_path(layer: Drainage, sheet: Sheet, thickness: Value, *, reaches_bed: bool = True) -> Value:
    """A zone that ends above the bed rests on passive soil, and so drains upward only."""
    if layer.drainage_path is not None:
        return sheet.given("drainage_path", layer.drainage_path)
    if layer.drainage == "two_way" and not reaches_bed:
        sheet.note("passive_base", ref=clause("3.24"))
    is_two_way = layer.drainage == "two_way" and reaches_bed
    return sheet.let("drainage_path", thickness / 2 if is_two_way else thickness, "m", ref=clause("3.24"))


def _later_terms(time_factor: Value) -> list[int]:
    """The squares of the odd numbers whose terms of Terzaghi's series a calculator would notice."""
    return [square for square in (9, 25) if square * math.pi**2 * time_factor.si / 4 < 12]


def degree_at(sheet: Sheet, key: str, time_factor: Value) -> Value:
    if time_factor < _SHORT_SERIES:
        return sheet.let(key, 2 * sqrt(time_factor / PI), "%", ref=SERIES)
    decay = sheet.let(f"{key}_decay", exp(-(PI**2 * time_factor / 4)), ref=SERIES)
    total = sum((decay**square / square for square in _later_terms(time_factor)), decay)
    return sheet.let(key, 1 - 8 / PI**2 * total, "%", ref=SERIES)


def degree_rate_at(sheet: Sheet, degree_key: str, time_factor: Value) -> Value:
    """The slope of the curve where `degree_at` has written this degree."""
    if time_factor < _SHORT_SERIES:
        return sheet.let("degree_rate", 1 / sqrt(PI * time_factor), ref=SERIES)
    decay = sheet[f"{degree_key}_decay"]
    return sheet.let("degree_rate", 2 * sum((decay**square for square in _later_terms(time_factor)), decay), ref=SERIES)


def time_factor_at(sheet: Sheet, key: str, degree: Value) -> Value:
    return sheet.solved(
        key, consolidation.time_factor_at(degree.si), method="series_inverse", ref=SERIES, degree=degree
    )


def paving_time(sheet: Sheet, to_degree: Value, to_rate: Value) -> PavingTimes:
    return PavingTimes(to_degree, to_rate, sheet.let("paving_time", min_(to_degree, to_rate), "day", ref=clause("1.7")))


def untreated_times(
    timing: Consolidating, sheet: Sheet, settlement: Value, path: Value, lag: Value | None = None, *, warn: bool = True
) -> PavingTimes:
    """The times at which each limit of clause 1.7 is met. `lag` is the time before filtration starts."""
    c_v = timing.consolidation_coefficient

    def time_of(key: str, factor: Value) -> Value:
        filtration = factor * path**2 / c_v
        return sheet.let(key, filtration if lag is None else filtration + lag, "day", ref=formula("30"))

    to_degree = time_of("time_to_degree", time_factor_at(sheet, "degree_time_factor", required_degree(timing, sheet)))
    rate = allowable_rate(timing, sheet)
    slope = sheet.let(
        "allowable_degree_rate", rate * path**2 / (settlement * c_v), ref=derived("tangent", clause("3.55"))
    )
    found = consolidation.time_factor_at_rate(slope.si)
    factor = sheet.solved("rate_time_factor", found, method="slope_inverse", ref=SERIES, slope=slope)
    times = paving_time(sheet, to_degree, time_of("time_to_rate", factor))
    if warn and times.to_rate < to_degree:
        warn_of_what_is_left(sheet, settlement, degree_at(sheet, "paving_degree", factor))
    return times


def warn_of_what_is_left(sheet: Sheet, settlement: Value, reached: Value) -> None:
    """Where the rate governs: in a slow layer most of the settlement may still be to come."""
    left = sheet.let("settlement_after_paving", settlement * (1 - reached), "m", ref=derived())
    sheet.warn("rate_governs", degree=reached, settlement=left)


def replacement_depth(
    timing: Drainage, sheet: Sheet, date: Value, thickness: Value, times: PavingTimes, lag: Value | None = None
) -> None:
    """How much to dig out to meet the date. Of the two times, only that to a degree goes as the thickness squared."""
    if times.paving <= date:
        sheet.put("replacement_depth", 0, "m")
    elif timing.drainage_path is None and (lag is None or date > lag):
        share = date / times.to_degree if lag is None else (date - lag) / (times.to_degree - lag)
        sheet.let("replacement_depth", thickness * (1 - sqrt(share)), "m", ref=derived("replacement", formula("44")))


def settling(timing: Consolidating, path: Value, settlement: float = 1, lag: float = 0) -> Callable[[float], float]:
    """Settlement against time by vertical flow alone, in SI; with no settlement given, the degree."""
    pace = timing.consolidation_coefficient.si / path.si**2
    return lambda time: settlement * consolidation.degree(pace * (time - lag))


def time_axis(end: float) -> Axis:
    return Axis("time", "year" if end > 1e8 else "day")


def add_settlement_chart(
    sheet: Sheet,
    curves: dict[str, Callable[[float], float]],
    end: float,
    date: Value | None,
    mark: Callable[[Chart], None],
) -> None:
    """Settlement against time up to `end`; the first curve is the design's, and the others are dotted."""
    end = 1.2 * max(end, 0 if date is None else date.si)

    def draw(chart: Chart) -> None:
        for index, (caption, curve) in enumerate(curves.items()):
            chart.curve(traced(curve, end), caption if len(curves) > 1 else None, "dotted" if index else "bold")
        if date is not None:
            chart.upright(date, date)
        mark(chart)

    sheet.chart("settlement_against_time", time_axis(end), Axis("settlement_so_far", "m", downward=True), draw)


def mark_limits(chart: Chart, times: PavingTimes, curve: Callable[[float], float]) -> None:
    for time in (times.to_degree, times.to_rate):
        chart.dots([(time, curve(time.si))], time)
