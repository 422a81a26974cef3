"""Consolidation with vertical drains (clauses 4.19 to 4.22), and what drains share with drainage slots."""

from collections.abc import Callable
from typing import NamedTuple

from ...mechanics import consolidation
from ...mechanics.roots import least_where
from ...sheet import (
    Axis,
    Chart,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    clause,
    corrected,
    derived,
    exp,
    formula,
    ln,
    quantity,
    steps,
)
from . import paving
from .paving import Timing
from .readings import traced

BARRON = derived("barron", clause("4.21"))
SPACINGS = steps(6, 0.8, 0.1)
_CELL_FACTORS = {"square": 1.13, "triangular": 1.05}
_LEAST_CELL_RATIO = 1.001


class SidewaysFlow(Inputs, group="consolidation"):
    horizontal_consolidation_coefficient = quantity("cm^2/min", usual=(1e-4, 50)).optional()


class DrainGrid(Inputs, group="drains"):
    drain_spacing = quantity("m", usual=(0.5, 10), sizes=SPACINGS)
    drain_diameter = quantity("m", usual=(0.04, 2))
    pattern = choice("square", "triangular", default="square")


class Cell(NamedTuple):
    """The cylinder of soil that one drain serves. With no pattern, its diameter is the clear gap between drains."""

    drain_diameter: Value
    pattern: str | None
    coefficient: Value

    def diameter(self, spacing: Value) -> Value:
        return spacing - self.drain_diameter if self.pattern is None else _CELL_FACTORS[self.pattern] * spacing

    def spacing(self, diameter: Value) -> Value:
        return diameter + self.drain_diameter if self.pattern is None else diameter / _CELL_FACTORS[self.pattern]

    def degree_curve(self, spacing: Value) -> Callable[[float], float]:
        diameter = self.diameter(spacing).si
        pace, ratio = self.coefficient.si / diameter**2, diameter / self.drain_diameter.si
        return lambda time: consolidation.radial_degree(pace * time, ratio)


def horizontal_coefficient(flow: SidewaysFlow, sheet: Sheet, vertical: Value) -> Value:
    key = "horizontal_consolidation_coefficient"
    if flow.horizontal_consolidation_coefficient is None:
        return sheet.let(key, vertical, "cm^2/min", ref=assumed("isotropic"))
    return sheet.given(key, flow.horizontal_consolidation_coefficient)


def vertical_degree(timing: Timing, sheet: Sheet, path: Value) -> Value:
    factor = timing.consolidation_coefficient * timing.required_time / path**2
    return paving.degree_at(sheet, "vertical_degree", sheet.let("vertical_time_factor", factor, ref=formula("42")))


def radial_degree(sheet: Sheet, cell: Cell, spacing: Value, date: Value) -> Value:
    d = cell.drain_diameter
    if spacing <= d:
        raise RefusalError("drain_spacing", "drains_touch", diameter=d)
    ref = corrected("clear_gap", formula("43")) if cell.pattern is None else clause("4.89")
    diameter = sheet.let("influence_diameter", cell.diameter(spacing), "m", ref=ref)
    n = sheet.let("cell_ratio", diameter / d, ref=formula("Д.20"))
    if n < _LEAST_CELL_RATIO:
        raise RefusalError("drain_spacing", "cell_within_drain", cell=diameter)
    factor = sheet.let("drain_factor", n**2 / (n**2 - 1) * ln(n) - (3 * n**2 - 1) / (4 * n**2), ref=BARRON)
    time_factor = sheet.let("radial_time_factor", cell.coefficient * date / diameter**2, ref=formula("Д.21"))
    return sheet.let("radial_degree", 1 - exp(-(8 * time_factor / factor)), "%", ref=BARRON)


def combined_degree(sheet: Sheet, vertical: Value, sideways: Value) -> Value:
    return sheet.let("consolidation_degree", 1 - (1 - sideways) * (1 - vertical), "%", ref=formula("41"))


def sideways_degree_needed(sheet: Sheet, wanted: Value, vertical: Value) -> Value | None:
    """None where vertical flow alone is enough."""
    if vertical >= wanted:
        sheet.note("vertical_flow_enough", ref=formula("41"))
        return None
    return sheet.let("required_sideways_degree", 1 - (1 - wanted) / (1 - vertical), "%", ref=formula("41"))


def required_spacing(sheet: Sheet, cell: Cell, date: Value, wanted: Value, vertical: Value) -> None:
    needed = sideways_degree_needed(sheet, wanted, vertical)
    if needed is None:
        return
    d = cell.drain_diameter
    ratio = consolidation.cell_ratio_at(needed.si, cell.coefficient.si * date.si / d.si**2)
    if cell.spacing(ratio * d) <= d:
        sheet.note("no_spacing", ref=clause("4.22"))
        return
    n = sheet.solved("required_cell_ratio", ratio, method="barron_inverse", ref=BARRON, degree=needed)
    sheet.let("required_spacing", cell.spacing(n * d), "m", ref=clause("4.22"))


def both_ways(vertical: Callable[[float], float], sideways: Callable[[float], float]) -> Callable[[float], float]:
    return lambda time: consolidation.combined_degree(vertical(time), sideways(time))


def time_to_degree(
    timing: Timing, sheet: Sheet, path: Value, wanted: Value, sideways: Callable[[float], float]
) -> None:
    """With the chart of the degree against time, treated and untreated."""
    vertical = paving.settling(timing, path)
    curve = both_ways(vertical, sideways)
    untreated = consolidation.time_factor_at(wanted.si) * path.si**2 / timing.consolidation_coefficient.si
    found = least_where(lambda time: curve(time) >= wanted.si, 0, untreated)
    shares = {"vertical": amount(100 * vertical(found), "%"), "sideways": amount(100 * sideways(found), "%")}
    time = sheet.solved("time_to_degree", found, "day", method="time_of_both_flows", ref=formula("41"), **shares)
    end = 1.4 * max(found, timing.required_time.si)

    def draw(chart: Chart) -> None:
        chart.curve(traced(curve, end), "treated", "bold")
        chart.curve(traced(vertical, end), "untreated", "dotted")
        chart.level(wanted, wanted)
        chart.upright(timing.required_time, timing.required_time)
        chart.dots([(time, wanted)])

    sheet.chart("degree_against_time", paving.time_axis(end), Axis("degree_so_far", "%", downward=True), draw)


def warn_outside(inputs: Inputs, sheet: Sheet, key: str, least: float, most: float, clause_number: str) -> None:
    """Of a length in metres that lies outside what the manual advises."""
    value, low, high = getattr(inputs, key), amount(least, "m"), amount(most, "m")
    if value < low or value > high:
        sheet.warn(
            "outside_advice", key, name=inputs.label_of(key), value=value, least=low, most=high, clause=clause_number
        )


def advise_on_sand_drains(inputs: Inputs, sheet: Sheet, thickness: Value) -> None:
    """Warnings only, since the manual's own design breaks one of these limits."""
    warn_outside(inputs, sheet, "drain_diameter", 0.4, 0.6, "4.18")
    warn_outside(inputs, sheet, "drain_spacing", 2, 4.5, "4.18")
    if thickness < amount(4, "m"):
        sheet.warn("thin_for_sand_drains")


def check_least(inputs: Inputs, sheet: Sheet, key: str, least: Value, clause_number: str) -> None:
    """A check of an optional input against the manual's least value."""
    if inputs.given(key):
        sheet.check(key, getattr(inputs, key) >= least, ref=clause(clause_number))
    else:
        sheet.skip(key, key)
