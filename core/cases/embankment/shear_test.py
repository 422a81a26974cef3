"""Cohesion and friction angle from shear box results (clauses 2.36 to 2.38, appendix Б)."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...sheet import (
    Axis,
    Chart,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    appendix,
    assumed,
    atan,
    choice,
    degrees,
    exp,
    formula,
    max_,
    quantity,
    rows,
)

_FIT = assumed("least_squares", formula("5"))
_NO_NEGATIVES = assumed("no_negative_strength")
_WIDEST_SPAN = 30  # of ln(strength) along one line; beyond it the line is an accident of the readings


def _by_moisture(test: "ShearTest") -> bool:
    return test.method == "density_moisture"


class Specimen(Inputs):
    normal_stress = quantity("kPa")
    shear_strength = quantity("kPa")
    water_content = quantity("%").on_demand()


class ShearTest(Inputs, group="shear_test"):
    method = choice("density_moisture", "consolidated", default="density_moisture")
    specimens = rows(Specimen, most_count=200)
    water_content = quantity("%", when=_by_moisture)
    final_water_content = quantity("%", when=_by_moisture).optional()
    repeat_cohesion = quantity("kPa", least=0).optional()


class MoistureLine(NamedTuple):
    """Strength against water content at one normal stress: straight when strength is on a log scale."""

    stress: Value
    mean_water_content: Value
    mean_strength: Value
    slope: Value

    def at(self, water_content: Value | float) -> Value:
        return self.mean_strength * exp(self.slope * (water_content - self.mean_water_content))


class Envelope(NamedTuple):
    points: Sequence[tuple[float, float]]
    cohesion: Value
    friction_angle: Value


def calculate(test: ShearTest, sheet: Sheet) -> None:
    series = _series(test, sheet)
    if _by_moisture(test):
        envelopes = _density_moisture(test, sheet, series)
    else:
        sheet.heading("strength_envelope")
        envelopes = [_fit(sheet, [(each.normal_stress.si, each.shear_strength.si) for each in test.specimens])]

    if test.repeat_cohesion is not None:
        lost = envelopes[0].cohesion - test.repeat_cohesion
        sheet.let("structural_cohesion", max_(lost, 0), "kPa", ref=appendix("Б"))

    def draw(chart: Chart) -> None:
        for is_final, (points, c, phi) in enumerate(envelopes):
            greatest = max(points)[0]
            chart.dots(points)
            line = [(0, c.si), (greatest, c.si + greatest * math.tan(phi.si))]
            chart.curve(line, (c, phi), "dashed" if is_final else "solid")

    sheet.chart("envelopes", Axis("normal_stress", "kPa"), Axis("shear_strength", "kPa"), draw)


def _series(test: ShearTest, sheet: Sheet) -> list[list[Specimen]]:
    """The specimens by rising normal stress."""
    series: list[list[Specimen]] = []
    for specimen in sorted(test.specimens, key=lambda each: each.normal_stress.si):
        if not series or series[-1][0].normal_stress < specimen.normal_stress:
            series.append([])
        series[-1].append(specimen)
    if len(series) < 3:
        raise RefusalError("specimens", "too_few_stresses", count=len(series))
    for first, *others in series:
        if not others:
            raise RefusalError(first.path_of("normal_stress"), "lone_specimen", stress=first.normal_stress)
        if _by_moisture(test) and all(first.water_content.equals(other.water_content) for other in others):
            raise RefusalError(first.path_of("water_content"), "one_water_content", stress=first.normal_stress)
    if _by_moisture(test) and min(map(len, series)) < 4:
        sheet.warn("few_at_a_stress", "specimens")
    if len(test.specimens) < 9:
        sheet.warn("few_specimens", "specimens")
    return series


def _density_moisture(test: ShearTest, sheet: Sheet, series: Sequence[Sequence[Specimen]]) -> list[Envelope]:
    targets = [test.water_content] + ([] if test.final_water_content is None else [test.final_water_content])
    contents = [each.si for each in (*targets, *(specimen.water_content for specimen in test.specimens))]
    reach = (min(contents), max(contents))

    sheet.heading("strength_by_moisture")
    table = sheet.table("moisture_lines", ref=_FIT)
    lines, strengths = [], []
    for specimens in series:
        row = table.row()
        line = _moisture_line(row, specimens, reach[1] - reach[0])
        if line.slope > 0:
            sheet.warn("stronger_when_wetter", "specimens", stress=line.stress)
        keys = zip(("natural_strength", "final_strength"), targets, strict=False)
        strengths.append([row.let(key, line.at(target), "kPa", ref=appendix("Б")).si for key, target in keys])
        lines.append(line)

    def draw_lines(chart: Chart) -> None:
        for line, specimens in zip(lines, series, strict=True):
            chart.dots((specimen.water_content, specimen.shear_strength) for specimen in specimens)
            chart.curve([(w, line.at(w)) for w in np.linspace(*reach, 9)], line.stress)
        for target in targets:
            chart.upright(target, target)

    moisture = Axis("specimen_water_content", "%")
    sheet.chart("strength_lines", moisture, Axis("shear_strength", "kPa", logarithmic=True), draw_lines)

    envelopes = []
    for part, column in zip((sheet, sheet.part("final")), zip(*strengths, strict=True), strict=False):
        part.heading("strength_envelope")
        envelopes.append(_fit(part, [(line.stress.si, s) for line, s in zip(lines, column, strict=True)]))

    def plot(key: str, unit: str) -> None:
        def draw(chart: Chart) -> None:
            places = np.linspace(*reach, 17)
            fits = (_fit(sheet.scratch(), [(line.stress.si, line.at(w).si) for line in lines]) for w in places)
            chart.curve((w, getattr(fit, key)) for w, fit in zip(places, fits, strict=True))
            for target, envelope in zip(targets, envelopes, strict=True):
                chart.dots([(target, getattr(envelope, key))], getattr(envelope, key))

        sheet.chart(f"{key}_by_moisture", moisture, Axis(key, unit), draw)

    plot("cohesion", "kPa")
    plot("friction_angle", "deg")
    return envelopes


def _moisture_line(row: Sheet, specimens: Sequence[Specimen], span: float) -> MoistureLine:
    contents = [specimen.water_content.si for specimen in specimens]
    logarithms = [math.log(specimen.shear_strength.si) for specimen in specimens]
    slope = statistics.linear_regression(contents, logarithms).slope
    stress = row.put("normal_stress", specimens[0].normal_stress)
    if abs(slope) * span > _WIDEST_SPAN:
        raise RefusalError(specimens[0].path_of("water_content"), "line_too_steep", stress=stress)
    return MoistureLine(
        stress,
        row.solved("mean_water_content", statistics.fmean(contents), "%", method="mean_of_series", ref=_FIT),
        row.solved("mean_strength", math.exp(statistics.fmean(logarithms)), "kPa", method="geometric_mean", ref=_FIT),
        row.solved("log_slope", slope, method="log_slope_fitted", ref=_FIT),
    )


def _fit(sheet: Sheet, points: Sequence[tuple[float, float]]) -> Envelope:
    """Coulomb's line through points of normal stress and strength."""
    p, s = np.transpose(points)
    table = sheet.table("points", ref=_FIT)
    table.fill(
        normal_stress=(p, "kPa"), shear_strength=(s, "kPa"), stress_square=(p**2, "kPa^2"), product=(p * s, "kPa^2")
    )
    sum_p = table.total("normal_stress", "stress_sum", ref=_FIT)
    sum_s = table.total("shear_strength", "strength_sum", ref=_FIT)
    sum_pp = table.total("stress_square", "square_sum", ref=_FIT)
    sum_ps = table.total("product", "product_sum", ref=_FIT)
    n = sheet.let("point_count", len(points), ref=_FIT)
    slope = sheet.let("fitted_slope", (n * sum_ps - sum_p * sum_s) / (n * sum_pp - sum_p**2), ref=_FIT)
    c, phi, ref = (sum_s - slope * sum_p) / n, atan(slope), _FIT
    if slope < 0:
        sheet.when(slope < 0, ref=_NO_NEGATIVES)
        sheet.warn("negative_friction", "specimens")
        c, phi, ref = sum_s / n, degrees(0), _NO_NEGATIVES
    elif c < 0:
        sheet.when(c < 0, ref=_NO_NEGATIVES)
        sheet.warn("negative_cohesion", "specimens")
        c, phi, ref = max_(c, 0), atan(sum_ps / sum_pp), _NO_NEGATIVES
    return Envelope(points, sheet.let("cohesion", c, "kPa", ref=ref), sheet.let("friction_angle", phi, "deg", ref=ref))
