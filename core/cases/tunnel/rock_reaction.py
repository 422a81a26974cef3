"""The subgrade modulus behind a lining, behind a rib and under a foot (clauses 4.22 and 4.23)."""

from ...sheet import Inputs, Sheet, amount, clause, derived, number, quantity
from . import subgrade
from .rock import Opening, Rock
from .subgrade import METRE, Reaction


class Site(Inputs):
    span = Opening.span
    strength_coefficient = Rock.strength_coefficient.optional()


class Contact(Inputs, group="support"):
    flange_width = quantity("mm", usual=(30, 1000)).optional()
    lagging_thickness = quantity("mm", default=0, least=0, usual=(2, 300), when=lambda rib: rib.given("flange_width"))
    foot_width = quantity("m", usual=(0.05, 5)).optional()
    poisson_ratio = number(default=0.25, least=0, most=0.49, when=lambda rib: rib.given("foot_width"))


class Bedding(Site, Reaction, Contact):
    pass


def calculate(bedding: Bedding, sheet: Sheet) -> None:
    f = bedding.strength_coefficient
    k_0 = subgrade.specific_reaction(bedding, sheet, f)
    b_c = None
    if bedding.flange_width is not None:
        b_c = sheet.let("contact_width", bedding.flange_width + 2 * bedding.lagging_thickness, "m", ref=clause("4.23"))
    subgrade.subgrade_modulus(bedding, sheet, f, k_0, bedding.span, b_c)
    if b_c is not None:
        sheet.note("rib_fallback", ref=clause("4.23"))
        sheet.let("minimum_rib_modulus", 0.02 * sheet["continuous_modulus"], "N/cm^3", ref=clause("4.23"))
        sheet.let("maximum_rib_modulus", 0.04 * sheet["continuous_modulus"], "N/cm^3", ref=clause("4.23"))

    b_o = bedding.foot_width
    if b_o is not None:
        if subgrade.is_too_weak(f):
            k_f = sheet.let("foot_modulus", amount(0, "N/cm^3"), "N/cm^3", ref=clause("4.4"))
        else:
            k_f = sheet.let(
                "foot_modulus", k_0 * METRE / (1.34 * (1 - bedding.poisson_ratio) * b_o), "N/cm^3", ref=clause("4.22")
            )
        sheet.let("foot_stiffness", k_f * b_o, "kN/m^2", ref=derived())
