"""An oedometer's compression curve, and the structural strength (clauses 2.24 to 2.27, appendix 2)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...sheet import (
    Axis,
    Chart,
    Curve,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    clause,
    corrected,
    derived,
    formula,
    log10,
    number,
    quantity,
    rows,
)
from .readings import chord_slopes, first_greatest, require_order

_CASAGRANDE = assumed("casagrande", appendix("2"))
_LEAST_STEPS_FOR_STRENGTH = 4


class LoadStep(Inputs):
    pressure = quantity("kPa", usual=(0.5, 5000))
    deformation = quantity("mm", least=0)
    apparatus_deformation = quantity("mm", default=0, least=0)


class _Test(Inputs, group="test"):
    specimen_height = quantity("mm", default=20, usual=(5, 200))
    load_steps = rows(LoadStep, least_count=2, most_count=100)
    design_pressure = quantity("kPa").optional()
    break_pressure = quantity("kPa").optional()


class _Phases(Inputs, group="phases"):
    particle_density = quantity("t/m^3", usual=(1, 3.5)).optional()
    density = quantity("t/m^3", usual=(0.5, 3)).optional()
    water_content = quantity("%", least=0).optional()
    final_density = quantity("t/m^3", usual=(0.5, 3)).optional()
    final_water_content = quantity("%", least=0).optional()


class _Press(Inputs, group="press"):
    specimen_area = quantity("cm^2", advanced=True).optional()
    lever_ratio = number(advanced=True).optional()
    frame_weight = quantity("N", default=0, least=0, advanced=True)


class CompressionTest(_Test, _Phases, _Press):
    pass


class _Point(NamedTuple):
    pressure: Value
    strain: Value


def calculate(test: CompressionTest, sheet: Sheet) -> None:
    _refuse_misfits(test)
    void_ratio = _void_ratio(test, sheet, "initial_void_ratio", test.density, test.water_content)
    final_void_ratio = _void_ratio(test, sheet, "final_void_ratio", test.final_density, test.final_water_content)
    factor = None
    if void_ratio is not None and final_void_ratio is not None:
        factor = _correction(test, sheet, void_ratio, final_void_ratio)

    sheet.heading("compression_curve")
    table = sheet.table("load_steps")
    points = [_write_step(test, table.row(), step, void_ratio, factor) for step in test.load_steps]
    design = _design_point(test, sheet, points)

    def draw(chart: Chart) -> None:
        chart.curve([(0, 0), *points], stroke="bold")
        chart.dots(points)
        if design is not None:
            chart.upright(design.pressure, design.pressure)
            chart.dots([design], design.strain)

    sheet.chart("compression_curve", Axis("pressure", "kPa"), Axis("strain", downward=True), draw)
    if len(points) >= _LEAST_STEPS_FOR_STRENGTH:
        _structural_strength(test, sheet, points)
    else:
        sheet.note("too_few_steps")


def _gauge_strain(test: CompressionTest, step: LoadStep) -> Value:
    return (step.deformation - step.apparatus_deformation) / test.specimen_height


def _refuse_misfits(test: CompressionTest) -> None:
    steps, previous = test.load_steps, 0.0
    require_order(steps, "pressure")
    for step in steps:
        strain = _gauge_strain(test, step)
        if strain < previous:
            raise RefusalError(step.path_of("deformation"), "strain_falls")
        if strain >= 1:
            raise RefusalError(step.path_of("deformation"), "deforms_through", height=test.specimen_height)
        previous = strain.si
    if test.design_pressure is not None and test.design_pressure > steps[-1].pressure:
        raise RefusalError("design_pressure", "beyond_last_step", last=steps[-1].pressure)
    if test.break_pressure is not None and not any(step.pressure.equals(test.break_pressure) for step in steps[1:-1]):
        raise RefusalError("break_pressure", "not_an_inner_step")


def _void_ratio(
    test: CompressionTest, sheet: Sheet, key: str, density: Value | None, water: Value | None
) -> Value | None:
    if test.particle_density is None or density is None or water is None:
        if density is not None or water is not None:
            sheet.warn("void_ratio_incomplete")
        return None
    ratio = sheet.let(key, test.particle_density * (1 + water) / density - 1, ref=formula("Б.3"))
    if ratio <= 0:
        raise RefusalError("particle_density", "no_voids")
    return ratio


def _correction(test: CompressionTest, sheet: Sheet, initial: Value, final: Value) -> Value | None:
    """The factor for soil squeezed past the piston; None where it is too near one to be applied."""
    last = sheet.let("last_gauge_strain", _gauge_strain(test, test.load_steps[-1]), ref=formula("Б.2"))
    if final >= initial or last.si == 0:
        raise RefusalError("final_water_content", "not_compressed", initial=initial, final=final)
    factor = sheet.let(
        "correction_factor", (initial - final) / (last * (1 + initial)), ref=derived("squeezing", formula("Б.6"))
    )
    if sheet.when(abs(factor - 1) <= 0.05, ref=corrected("correction_range", appendix("2"))):
        sheet.note("not_corrected")
        return None
    return factor


def _write_step(
    test: CompressionTest, row: Sheet, step: LoadStep, void_ratio: Value | None, factor: Value | None
) -> _Point:
    pressure, gauge = row.put("pressure", step.pressure), _gauge_strain(test, step)
    strain = row.let("strain", gauge if factor is None else factor * gauge, ref=formula("Б.2"))
    row.let("settlement_modulus", strain, "mm/m", ref=formula("3"))
    if strain > 0:
        row.let("deformation_modulus", pressure / strain, "MPa", ref=formula("2"))
    if void_ratio is not None:
        left = row.let("void_ratio", void_ratio - strain * (1 + void_ratio), ref=formula("Б.5"))
        if left < 0:
            raise RefusalError(step.path_of("deformation"), "more_than_the_voids")
    if test.specimen_area is not None and test.lever_ratio is not None:
        weight = (pressure * test.specimen_area - test.frame_weight) / test.lever_ratio
        if row.let("hanger_weight", weight, "N", ref=derived("hanger", formula("Б.1"))) < 0:
            row.warn("frame_too_heavy", "frame_weight", pressure=step.pressure)
    return _Point(pressure, strain)


def _design_point(test: CompressionTest, sheet: Sheet, points: Sequence[_Point]) -> _Point | None:
    pressure = test.design_pressure
    if pressure is None:
        return None
    pressures, strains = (0, *(p.pressure.to("kPa") for p in points)), (0, *(p.strain.to("mm/m") for p in points))
    strain = sheet.interpolate(
        "design_settlement_modulus",
        Curve(pressures, strains, "kPa", "mm/m"),
        pressure,
        ref=assumed("between_steps", clause("3.41")),
    )
    if strain > 0:
        sheet.let("design_deformation_modulus", pressure / strain, "MPa", ref=formula("2"))
    return _Point(pressure, strain)


def _structural_strength(test: CompressionTest, sheet: Sheet, points: Sequence[_Point]) -> None:
    """Casagrande's construction, on strain against lg p."""
    sheet.heading("structural_strength")
    sheet.warn("inspect_construction")
    cycles = [math.log10(point.pressure.si) for point in points]
    slopes = chord_slopes(cycles, [point.strain.si for point in points])
    lines: list[tuple[str, list[tuple[float, float]]]] = []

    def chord(key: str, index: int) -> Value:
        first, second = points[index : index + 2]
        return sheet.let(key, (second.strain - first.strain) / log10(second.pressure / first.pressure), ref=_CASAGRANDE)

    def add_line(caption: str, through: _Point, slope: Value, *pressures: float) -> None:
        strains = [through.strain.si + slope.si * math.log10(p / through.pressure.si) for p in pressures]
        lines.append((caption, list(zip(pressures, strains, strict=True))))

    if test.break_pressure is None and not sheet.when(
        chord("first_slope", 0) < chord("greatest_slope", first_greatest(slopes)) / 2, ref=_CASAGRANDE
    ):
        strength = sheet.let("structural_strength", amount(0, "kPa"), "kPa", ref=clause("2.27"))
    else:
        index = _break_index(test, points, cycles, slopes)
        bend, last = points[index], points[-1].pressure
        sheet.solved(
            "break_point_pressure",
            bend.pressure.si,
            "kPa",
            method="break_given" if test.given("break_pressure") else "sharpest_bend",
            ref=_CASAGRANDE,
        )
        bisector = sheet.let(
            "bisector_slope", (chord("slope_before", index - 1) + chord("slope_after", index)) / 4, ref=_CASAGRANDE
        )
        steepest = index + first_greatest(slopes[index:])
        virgin, start = chord("virgin_slope", steepest), points[steepest]
        if virgin <= bisector:
            raise RefusalError("break_pressure", "no_virgin_line")
        gap = bend.strain - start.strain + virgin * log10(start.pressure / bend.pressure)
        reach = sheet.let("crossing_cycles", gap / (virgin - bisector), ref=_CASAGRANDE)
        if reach > log10(last / bend.pressure):
            raise RefusalError("break_pressure", "no_virgin_line")
        strength = sheet.let("structural_strength", bend.pressure * 10**reach, "kPa", ref=_CASAGRANDE)
        add_line("", bend, amount(0), bend.pressure.si, last.si)
        add_line("tangent", bend, 2 * bisector, bend.pressure.si / 1.5, last.si)
        add_line("bisector", bend, bisector, bend.pressure.si, last.si)
        add_line("", start, virgin, strength.si / 1.2, last.si)

    def draw(chart: Chart) -> None:
        chart.curve(points, stroke="bold")
        chart.dots(points)
        for caption, ends in lines:
            chart.curve(ends, caption or None, "thin")
        if lines:
            chart.upright(strength, strength)

    sheet.chart("casagrande", Axis("pressure", "kPa", logarithmic=True), Axis("strain", downward=True), draw)


def _break_index(
    test: CompressionTest, points: Sequence[_Point], cycles: Sequence[float], slopes: Sequence[float]
) -> int:
    inner = range(1, len(points) - 1)
    if test.break_pressure is not None:
        return next(index for index in inner if points[index].pressure.equals(test.break_pressure))
    return 1 + first_greatest([(slopes[j] - slopes[j - 1]) / (cycles[j + 1] - cycles[j - 1]) for j in inner])
