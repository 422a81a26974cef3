"""Pressure of the fill in a cell, by Janssen's balance of a slice. VSN 3-67 has no such formula."""

import math

from ...sheet import Axis, Chart, Inputs, Sheet, assumed, choice, derived, exp, from_si, number, quantity, sum_, tan
from .soil import Surcharge, Water, Weight, rankine, submerged_weight

_JANSSEN = derived("janssen")


class Cell(Inputs, group="cell"):
    shape = choice("rectangle", "circle", "slot", default="rectangle")
    width = quantity("m")
    length = quantity("m", when=lambda cell: cell.shape == "rectangle")
    height = quantity("m", most=1000)


class Fill(Weight, group="fill"):
    unit_weight = Weight.unit_weight
    submerged_unit_weight = Weight.submerged_unit_weight
    friction_angle = quantity("deg", most=45)
    wall_friction_ratio = number(default=0.667, most=1, ref=assumed("usual_values"))
    pressure_ratio = number(most=10).optional()


class Silo(Cell, Fill, Water, Surcharge):
    pass


def calculate(silo: Silo, sheet: Sheet) -> None:
    b, h, q, z_w = silo.width, silo.height, silo.surcharge, silo.water_table_depth
    sheet.heading("cell")
    if silo.shape == "rectangle":
        r = sheet.let("hydraulic_radius", b * silo.length / (2 * (b + silo.length)), "m", ref=derived())
    else:
        r = sheet.let("hydraulic_radius", b / (4 if silo.shape == "circle" else 2), "m", ref=derived())
    if silo.pressure_ratio is None:
        ratio = sheet.let("pressure_ratio", rankine(silo.friction_angle) ** 2, ref=assumed("silo_ratio"))
    else:
        ratio = sheet.given("pressure_ratio", silo.pressure_ratio)
    delta = sheet.let("wall_friction_angle", silo.wall_friction_ratio * silo.friction_angle, "deg", ref=derived())
    h_0 = sheet.let("reference_depth", r / (ratio * tan(delta)), "m", ref=_JANSSEN)

    sheet.heading("pressures")
    stretches = [(silo.unit_weight, h)]
    if z_w is not None and z_w < h:
        stretches = [(silo.unit_weight, z_w), (submerged_weight(silo, silo, sheet), h - z_w)]
    stresses = [q]
    for index, (gamma, thickness) in enumerate(stretches, 1):
        key = "vertical_pressure" if index == len(stretches) else "pressure_at_water"
        stress = gamma * h_0 + (stresses[-1] - gamma * h_0) * exp(-thickness / h_0)
        stresses.append(sheet.let(key, stress, "kPa", ref=_JANSSEN))
    sigma = sheet.let("horizontal_pressure", ratio * stresses[-1], "kPa", ref=_JANSSEN)
    sheet.let("wall_shear", sigma * tan(delta), "kPa", ref=_JANSSEN)
    weight = sum_(gamma * thickness for gamma, thickness in stretches)
    friction = sheet.let("wall_friction_force", r * (q + weight - stresses[-1]), "kN/m", ref=_JANSSEN)
    sheet.let("horizontal_force", friction / tan(delta), "kN/m", ref=_JANSSEN)

    def draw(chart: Chart) -> None:
        points, top = [], 0.0
        for (gamma, thickness), start in zip(stretches, stresses, strict=False):
            for step in range(31):
                depth = thickness.si * step / 30
                gained = -math.expm1(-depth / h_0.si)
                points.append((start.si + (gamma.si * h_0.si - start.si) * gained, top + depth))
            top += thickness.si
        chart.curve(points, "vertical")
        chart.curve([(ratio.si * stress, depth) for stress, depth in points], "horizontal", "bold")
        if len(stretches) > 1:
            chart.level(stretches[0][1], ("water", from_si(stretches[0][1].si, "m")))

    sheet.chart("silo_pressures", Axis("pressure", "kPa"), Axis("depth", "m", downward=True), draw)
