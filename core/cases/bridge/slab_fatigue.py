"""Fatigue of a slab's bars and concrete. The guide only names the check; the method is recalled from SP 35."""

from typing import NamedTuple

from ...sheet import (
    Axis,
    Chart,
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    derived,
    formula,
    max_,
    min_,
    number,
    quantity,
    unconfirmed,
)
from . import bending, materials
from .bending import CRACKED, Bars, Grades
from .figures import draw_section
from .given_section import GivenSection, layers_of_bars

_STEEL_FACTORS = DataTable(__file__, "steel_fatigue")
_CONCRETE_FACTORS = DataTable(__file__, "concrete_fatigue")
_METHOD, _FACTORS = unconfirmed("fatigue_method"), unconfirmed("fatigue_factors")


class Cycle(Inputs, group="cycle"):
    maximum_moment = quantity("kN*m/m")
    minimum_moment = quantity("kN*m/m", signed=True)
    weld_factor = number(default=1, least=0.2, most=1)


class CycledSection(GivenSection, Cycle, Grades):
    pass


class _Cracked(NamedTuple):
    """The elastic section, seen from its compressed face."""

    ratio: Value
    axis: Value
    inertia: Value

    def bar_stress(self, moment: Value, depth: Value) -> Value:
        return self.ratio * moment * (depth - self.axis) / self.inertia

    def concrete_stress(self, moment: Value) -> Value:
        return moment * self.axis / self.inertia


class _Range(NamedTuple):
    caption: str
    least: Value
    greatest: Value
    limit: Value


def calculate(inputs: CycledSection, sheet: Sheet) -> None:
    tension, other = layers_of_bars(inputs)
    h, m_max, m_min = inputs.thickness, inputs.maximum_moment, inputs.minimum_moment
    if abs(m_min) > m_max:
        raise RefusalError("minimum_moment", "minimum_exceeds_maximum", limit=m_max)
    if m_min < 0 and other is None:
        raise RefusalError("minimum_moment", "reversal_without_bars")

    sheet.heading("cracked_section")
    sheet.note("per_metre")
    n = materials.concrete_property(sheet, inputs.concrete_class, "modular_ratio")
    h_0 = sheet.let("effective_depth", h - tension.cover - tension.diameter / 2, "mm", ref=formula("8"))
    a_s = sheet.let("area_provided", tension.area, "cm^2/m", ref=derived())
    bending.check_gap(sheet, tension)
    other_layer = None if other is None else bending.other_layer(sheet, other)
    upright, reverse = _Cracked(n, *bending.cracked_section(sheet, n, a_s, h_0, other_layer)), None
    if m_min < 0 and other_layer is not None:
        sheet.heading("reversed_section")
        swapped = (other_layer[0], h - other_layer[1], (a_s, h - h_0))
        reverse = _Cracked(n, *bending.cracked_section(sheet.part("reversed"), n, *swapped))

    sheet.heading("tension_bars")
    ranges = [_check_bars(inputs, sheet, "tension_bars", tension, h_0, upright, reverse)]
    if other is not None and other_layer is not None:
        sheet.heading("opposite_bars")
        ranges += [
            _check_bars(inputs, sheet.part("opposite"), "opposite_bars", other, other_layer[1], upright, reverse)
        ]
    _check_concrete(inputs, sheet, upright, reverse)
    sheet.drawing("bars", lambda drawing: draw_section(drawing, h, tension, other))
    sheet.chart("stress_ranges", Axis("cycle_stress", "MPa"), None, lambda chart: _plot(chart, ranges))


def _check_bars(
    inputs: CycledSection,
    sheet: Sheet,
    name: str,
    bars: Bars,
    depth: Value,
    upright: _Cracked,
    reverse: _Cracked | None,
) -> _Range | None:
    """None for a layer that is never stretched."""
    at_maximum = sheet.let("stress_at_maximum", upright.bar_stress(inputs.maximum_moment, depth), "MPa", ref=CRACKED)
    if reverse is None:
        at_minimum = upright.bar_stress(inputs.minimum_moment, depth)
    else:
        at_minimum = reverse.bar_stress(abs(inputs.minimum_moment), inputs.thickness - depth)
    at_minimum = sheet.let("stress_at_minimum", at_minimum, "MPa", ref=CRACKED)
    # A moment that changes sign passes through zero, though the bars may be stretched at both ends of the cycle.
    stresses = (at_maximum, at_minimum) if reverse is None else (at_maximum, at_minimum, 0)
    if max_(*stresses) <= 0:
        sheet.note("never_stretched")
        return None
    greatest = sheet.let("steel_stress", max_(*stresses), "MPa", ref=CRACKED)
    least = sheet.let("least_steel_stress", min_(*stresses), "MPa", ref=CRACKED)
    rho = sheet.let("steel_stress_ratio", max_(-1, least / greatest), ref=_METHOD)
    curve = _STEEL_FACTORS.curve(inputs.rebar_class)
    factor = sheet.interpolate("steel_cycle_factor", curve, rho, ref=_FACTORS, beyond="hold", by=("rebar_class",))
    r_s = materials.steel_strength(sheet, "steel_strength", inputs.rebar_class, bars.diameter)
    limit = sheet.let("steel_fatigue_strength", factor * inputs.weld_factor * r_s, "MPa", ref=_METHOD)
    sheet.check("steel_fatigue", greatest <= limit, ref=_METHOD)
    return _Range(name, least, greatest, limit)


def _check_concrete(inputs: CycledSection, sheet: Sheet, upright: _Cracked, reverse: _Cracked | None) -> None:
    sheet.heading("concrete")
    m_max, m_min, grade = inputs.maximum_moment, inputs.minimum_moment, inputs.concrete_class
    stress = upright.concrete_stress(m_max)
    if reverse is not None:
        stress = max_(stress, reverse.concrete_stress(abs(m_min)))
    stress = sheet.let("concrete_stress", stress, "MPa", ref=CRACKED)
    rho = sheet.let("concrete_stress_ratio", max_(0, m_min / m_max), ref=_METHOD)
    curve = _CONCRETE_FACTORS.curve("factor")
    factor = sheet.interpolate("concrete_cycle_factor", curve, rho, ref=_FACTORS, beyond="hold")
    ageing = materials.CONCRETE.number(grade, "fatigue_factor")
    beta = sheet.look_up("ageing_factor", ageing, ref=_FACTORS, by=("concrete_class",))
    r_b = materials.concrete_property(sheet, grade, "strength")
    limit = sheet.let("concrete_fatigue_strength", 0.6 * beta * factor * r_b, "MPa", ref=_METHOD)
    sheet.check("concrete_fatigue", stress <= limit, ref=_METHOD)


def _plot(chart: Chart, ranges: list[_Range | None]) -> None:
    for name, least, greatest, limit in (each for each in ranges if each is not None):
        chart.bar((name, "cycle_maximum"), greatest, limit=limit)
        chart.bar((name, "cycle_minimum"), least)
