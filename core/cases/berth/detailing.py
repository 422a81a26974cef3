"""Limits on layout, concrete grades and equipment (sections 2 to 4)."""

from ...sheet import Inputs, RefusalError, Sheet, amount, assumed, choice, clause, number, quantity, table, unconfirmed
from .scanned_tables import ScannedTable

_GRADES = ScannedTable("concrete_grades")
_GRADE_STEPS = (100, 150, 200, 250, 300, 400, 500, 600)
# The input, its limit, whether that is a least value, and where it stands.
_LIMITS = (
    ("pile_head_embedment", amount(5, "cm"), True, clause("2.18")),
    ("fender_clearance", amount(30, "cm"), True, clause("4.3")),
    ("fender_bottom_height", amount(1.0, "m"), False, clause("4.3")),
    ("service_point_distance", amount(3, "m"), True, clause("4.9")),
    ("telephone_spacing", amount(100, "m"), False, clause("4.9")),
    ("steam_spacing", amount(50, "m"), False, clause("4.9")),
    ("air_spacing", amount(28, "m"), False, unconfirmed("air_spacing", clause("4.9"))),
)


class Layout(Inputs, group="layout"):
    structure_type = choice("gravity", "bulkhead", "piled")
    section_length = quantity("m").optional()
    foundation = choice("rock", "dense", "other", default="other", when=lambda berth: berth.structure_type == "gravity")
    bed_thickness = quantity("m", default=0, least=0, when=lambda berth: berth.structure_type == "gravity")
    pile_head_embedment = quantity("cm", least=0).optional()


class Concrete(Inputs, group="concrete"):
    element = choice("prestressed", "reinforced", "abrasion", "block", "anchor_socket").optional()
    concrete_grade = number(most=2000, sizes=_GRADE_STEPS).optional()
    joint_concrete_grade = number(most=2000, sizes=_GRADE_STEPS).optional()


class Equipment(Inputs, group="equipment"):
    fender_clearance = quantity("cm", least=0).optional()
    fender_bottom_height = quantity("m", signed=True).optional()
    service_point_distance = quantity("m", least=0).optional()
    telephone_spacing = quantity("m").optional()
    steam_spacing = quantity("m").optional()
    air_spacing = quantity("m").optional()


class Berth(Layout, Concrete, Equipment):
    pass


def calculate(berth: Berth, sheet: Sheet) -> None:
    sheet.heading("layout")
    _check_section(berth, sheet)
    sheet.note("bollard_advice", ref=clause("4.2"))
    sheet.note("rail_advice", ref=clause("4.5"))
    if berth.structure_type == "gravity":
        sheet.note("joint_advice", ref=clause("2.13"))
    if berth.structure_type == "piled":
        sheet.note("support_advice", ref=clause("17.3"))
        sheet.note("span_advice", ref=clause("2.16"))
    _check_grades(berth, sheet)
    if any(berth.given(key) for key, *_ in _LIMITS):
        sheet.heading("equipment")
    for key, limit, is_least, ref in _LIMITS:
        if (value := getattr(berth, key)) is not None:
            sheet.check(key, value >= limit if is_least else value <= limit, ref=ref)
        elif key != "pile_head_embedment" or berth.structure_type == "piled":
            sheet.skip(key, key)
    if berth.air_spacing is not None and berth.air_spacing > amount(25, "m"):
        sheet.warn("air_spacing_doubtful", "air_spacing")


def _check_section(berth: Berth, sheet: Sheet) -> None:
    kind = berth.structure_type
    if kind == "bulkhead":
        ref = clause("2.7")
        limit = sheet.look_up("section_length_limit", 40, "m", ref=ref, by=("structure_type",))
    elif kind == "gravity" and berth.foundation != "other":
        is_thick = berth.foundation == "rock" and bool(berth.bed_thickness > amount(1, "m"))
        ref = assumed("thick_bed_on_rock", clause("2.6")) if is_thick else clause("2.6")
        cell = 25 if is_thick or berth.foundation == "dense" else 45
        limit = sheet.look_up("section_length_limit", cell, "m", ref=ref, by=("foundation", berth.bed_thickness))
    else:
        if kind == "gravity":
            sheet.warn("no_section_limit", "foundation")
        else:
            sheet.note("no_piled_limit")
        return
    if berth.section_length is None:
        sheet.skip("section_length", "section_length")
    else:
        sheet.check("section_length", berth.section_length <= limit, ref=ref)


def _check_grades(berth: Berth, sheet: Sheet) -> None:
    grade, joint = berth.concrete_grade, berth.joint_concrete_grade
    if joint is not None and grade is None:
        raise RefusalError("concrete_grade", "needed_for", other=berth.label_of("joint_concrete_grade"))
    if grade is not None or berth.element is not None:
        sheet.heading("concrete")
    if berth.element is None:
        sheet.skip("concrete_grade", "element")
    else:
        least = _GRADES.look_up(sheet, "minimum_concrete_grade", (berth.element, "least"), "", table("1"), ("element",))
        if grade is None:
            sheet.skip("concrete_grade", "concrete_grade")
        else:
            sheet.rule("concrete_grade", grade >= least, ref=table("1"))
    if grade is not None:
        cell = grade.si if grade >= 400 else next(step for step in _GRADE_STEPS if grade < step)
        least = sheet.look_up("minimum_joint_grade", cell, ref=clause("3.4"), by=(grade,))
        if joint is not None:
            sheet.rule("joint_concrete_grade", joint >= least, ref=clause("3.4"))
    if joint is None:
        sheet.skip("joint_concrete_grade", "joint_concrete_grade")
