"""Shotcrete between anchors or arches (clauses 2.9 to 2.13, 4.8 and 4.9)."""

from ...sheet import Inputs, Sheet, amount, clause, max_, quantity, steps
from .coat import LEAST_THICKNESS, Coat, Spraying, thicknesses
from .rock import excavation_factor


class Panel(Inputs, group="support"):
    spacing = quantity("m", usual=(0.2, 5))
    thickness = quantity("cm", sizes=steps(5, 30, 1), usual=(2, 50)).optional()


class Tests(Inputs, group="tests"):
    one_day_strength = quantity("MPa", usual=(0.1, 6)).optional()
    mature_strength = quantity("MPa", usual=(0.5, 10)).optional()
    bond_strength = quantity("MPa", usual=(0.02, 6)).optional()
    rock_tensile_strength = quantity("MPa", usual=(0.01, 20)).optional()


class Shotcrete(Panel, Spraying, Coat, Tests):
    pass


def calculate(coat: Shotcrete, sheet: Sheet) -> None:
    sheet.heading("coat")
    r_2 = excavation_factor(sheet, coat.excavation)
    required, t = thicknesses(coat, coat, sheet, coat.spacing, r_2, coat.thickness)
    sheet.check("thickness", t >= max_(required, LEAST_THICKNESS), ref=clause("2.11"))

    least_bond = amount(0.4, "MPa") if coat.rock_tensile_strength is None else coat.rock_tensile_strength
    for key, measured, least, place in (
        ("one_day_strength", coat.one_day_strength, amount(0.7, "MPa"), "2.9"),
        ("mature_strength", coat.mature_strength, amount(2.5, "MPa"), "2.9"),
        ("bond_strength", coat.bond_strength, least_bond, "2.13"),
    ):
        if measured is None:
            sheet.skip(key, key)
        else:
            sheet.check(key, measured >= least, ref=clause(place))

    sheet.heading("detailing")
    sheet.note("shotcrete_class", ref=clause("2.9"))
    sheet.note("shotcrete_mesh", ref=clause("2.10"))
    sheet.note("rim_grouting", ref=clause("2.13"))
