"""A wall's sizes, bond, joints, chases and built tolerances (section 7)."""

from ...sheet import DataTable, Inputs, Sheet, Value, amount, choice, corrected, max_, quantity, sum_, table
from . import chases
from .chases import ChasedWall
from .material import Material
from .steel import DETAILING

_TOLERANCES = DataTable(__file__, "tolerances")
_DEVIATION = quantity("mm", signed=True, usual=(0.1, 500)).optional()


class Bond(Inputs, group="bond"):
    unit_height = quantity("mm", usual=(30, 1000)).optional()
    overlap = quantity("mm", least=0, usual=(10, 1000)).optional()
    unit_width = quantity("mm", usual=(40, 1000)).optional()
    corner_overlap = quantity("mm", least=0, usual=(10, 1000)).optional()
    mortar = choice(*Material.mortar.options, default="general_purpose")
    joint_thickness = quantity("mm", usual=(0.3, 50)).optional()
    pocket_fill = quantity("%", least=0, most=100, usual=(2, 100)).optional()


class Survey(Inputs, group="tolerances"):
    storey_deviation = _DEVIATION
    storey_offset = _DEVIATION
    total_deviation = _DEVIATION
    straightness_short = _DEVIATION
    straightness_long = _DEVIATION
    thickness_deviation = _DEVIATION
    cavity_wall_deviation = _DEVIATION
    first_course_overhang = _DEVIATION


class Wall(ChasedWall, Bond, Survey):
    pass


def calculate(wall: Wall, sheet: Sheet) -> None:
    _check_sizes(wall, sheet)
    _check_bond(wall, sheet)
    if wall.chases:
        chases.check_chases(wall, sheet)
    _check_tolerances(wall, sheet)
    sheet.drawing("chased_wall", lambda drawing: chases.draw_wall(drawing, wall))


def _check_sizes(wall: Wall, sheet: Sheet) -> None:
    t, length, vertical = wall.thickness, wall.length, chases.vertical_chases(wall)
    if wall.load_bearing or length is not None:
        sheet.heading("sizes")
    if wall.load_bearing:
        sheet.rule("thickness", t >= wall.minimum_thickness, ref=DETAILING)
    if length is None:
        if wall.load_bearing:
            sheet.skip("area", "length")
        if vertical:
            sheet.skip("chase_widths", "length")
        return
    area = t * length - sum_(chase.width * chase.depth for chase in vertical) if vertical else t * length
    area = sheet.let("net_area", area, "m^2", ref=DETAILING)
    if wall.load_bearing:
        sheet.rule("area", area >= amount(0.04, "m^2"), ref=DETAILING)
    if vertical:
        ratio = sheet.let("chase_width_ratio", sum_(chase.width for chase in vertical) / length, ref=table("7.1"))
        sheet.rule("chase_widths", ratio <= 0.13, ref=table("7.1"), advice="check_reduced_section")
    else:
        sheet.put("chase_width_ratio", 0)


def _check_bond(wall: Wall, sheet: Sheet) -> None:
    if any(map(wall.given, Bond.fields)):
        sheet.heading("bond")
    h_u, required = wall.unit_height, None
    if h_u is not None:
        share, least = (0.4, 40) if sheet.when(h_u <= amount(250, "mm")) else (0.2, 100)
        required = sheet.let("required_overlap", max_(share * h_u, amount(least, "mm")), "mm", ref=DETAILING)
    for key, provided, needed, other in (
        ("overlap", wall.overlap, required, "unit_height"),
        ("corner_overlap", wall.corner_overlap, wall.unit_width, "unit_width"),
        ("pocket_fill", wall.pocket_fill, amount(40, "%"), ""),
    ):
        if provided is None or needed is None:
            sheet.skip(key, key if provided is None else other)
        else:
            sheet.rule(key, provided >= needed, ref=DETAILING)
    if (joint := wall.joint_thickness) is None:
        sheet.skip("joint_thickness", "joint_thickness")
    else:
        thinnest, thickest = (0.5, 3) if wall.mortar == "thin_layer" else (6, 15)
        sheet.rule("joint_thickness", joint >= amount(thinnest, "mm"), joint <= amount(thickest, "mm"), ref=DETAILING)


def _check_tolerances(wall: Wall, sheet: Sheet) -> None:
    """These apply to a wall that has been built and measured, so with no measurement none is listed as missing."""
    if not any(map(wall.given, Survey.fields)):
        return
    sheet.heading("tolerances")
    for key in Survey.fields:
        deviation, ref = getattr(wall, key), table("7.5")
        if deviation is None:
            sheet.skip(key, key)
            continue
        limit: Value = amount(_TOLERANCES.number(key, "limit"), "mm")
        if key == "thickness_deviation":
            limit = sheet.let("thickness_tolerance", max_(limit, 0.05 * wall.thickness), "mm", ref=ref)
        elif key == "first_course_overhang":
            ref = corrected("overhang_unit", DETAILING)
        sheet.rule(key, abs(deviation) <= limit, ref=ref)
