"""Reinforcing steel in masonry: its inputs, its design strength, and what it asks of the masonry."""

from ...sheet import Sheet, Value, amount, choice, quantity, section, unconfirmed
from . import material
from .material import Material, Situation

YIELD_STRENGTHS = {"S240": 240, "S500": 500}  # MPa
BAR_DIAMETERS = (5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25)
# Two bars of each diameter from 6 to 20 mm, then three and four of the larger ones; mm².
STEEL_AREAS = (57, 101, 157, 226, 308, 402, 509, 628, 763, 942, 1257, 1520, 1963)
DETAILING = section("7")


class Steel(Situation, group="steel"):
    rebar_class = choice("S240", "S500", default="S500")
    rebar_yield_strength = quantity("MPa", advanced=True, usual=(200, 700)).optional()


def class_strength(sheet: Sheet, key: str, field: str, grade: str) -> Value:
    return sheet.look_up(key, YIELD_STRENGTHS[grade], "MPa", ref=unconfirmed("yield_by_class"), by=(field,))


def design_yield_strength(steel: Steel, sheet: Sheet) -> Value:
    if steel.rebar_yield_strength is None:
        f_yk = class_strength(sheet, "rebar_yield_strength", "rebar_class", steel.rebar_class)
    else:
        f_yk = sheet.given("rebar_yield_strength", steel.rebar_yield_strength)
    gamma_s = material.table_factor(steel, sheet, "steel_partial_factor", "steel")
    return sheet.let("rebar_design_strength", f_yk / gamma_s, "MPa", ref=section("2"))


def check_mortar_strength(sheet: Sheet, f_m: Value | None) -> None:
    if f_m is None:
        sheet.skip("mortar_for_steel", "mortar_strength")
    else:
        sheet.rule("mortar_for_steel", f_m >= amount(5, "MPa"), ref=DETAILING)


def check_mortar(masonry: Material, sheet: Sheet) -> None:
    if masonry.mortar != "thin_layer":
        check_mortar_strength(sheet, masonry.mortar_strength if masonry.given("mortar_strength") else None)


def check_joints(masonry: Material, sheet: Sheet) -> None:
    """For steel that is counted in bending or shear."""
    check_mortar(masonry, sheet)
    sheet.rule("perpends", masonry.perpends_filled, ref=DETAILING, advice="fill_perpends")
