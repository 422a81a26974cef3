"""A pier with meshes in its bed joints (section 5.5)."""

from ...sheet import (
    PI,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    derived,
    floor,
    max_,
    min_,
    quantity,
    steps,
)
from . import steel
from .meshes import MESHES, Meshes
from .steel import Steel
from .wall import LoadedWall, WallSize
from .wall_sections import check_wall

# Sizes cannot depend on the course height, so they are the whole courses of every usual one: bricks of 65, 88
# and 138 mm with their joints. Rounded down to the pier's own courses, the first that passes is its greatest spacing.
_USUAL_COURSES = (75, 77, 100, 150)  # mm
_SPACINGS = sorted({spacing for course in _USUAL_COURSES for spacing in range(course, 451, course)}, reverse=True)


class Mesh(Inputs, group="steel"):
    bar_diameter = quantity("mm", sizes=(5, 6, 8), usual=(2, 12))
    bar_spacing = quantity("mm", sizes=steps(120, 30, 10), usual=(10, 300))
    cross_bar_spacing = quantity("mm", usual=(10, 300)).optional()
    mesh_spacing = quantity("mm", sizes=_SPACINGS, usual=(50, 1500))
    course_height = quantity("mm", usual=(40, 300))


class Pier(LoadedWall, Mesh, Steel):
    thickness = WallSize.thickness.changed()  # repeated so that it stays first in the form
    length = WallSize.length.changed(default=None)


def calculate(pier: Pier, sheet: Sheet) -> None:
    _refuse_out_of_scope(pier)
    sheet.heading("meshes")
    f_yd = steel.design_yield_strength(pier, sheet)
    a_1, a_2, s = pier.bar_spacing, pier.cross_bar_spacing, pier.mesh_spacing
    if a_2 is None:
        a_2 = sheet.let("cross_bar_spacing", a_1, "mm", ref=MESHES)
    bar_area = sheet.let("bar_area", PI * pier.bar_diameter**2 / 4, "mm^2", ref=derived())
    rho = sheet.let("reinforcement_ratio", bar_area * (a_1 + a_2) / (a_1 * a_2 * s), ref=MESHES)
    sheet.rule("mesh_ratio", rho >= 0.001, ref=MESHES)
    sheet.rule("bar_spacing", min_(a_1, a_2) >= amount(30, "mm"), max_(a_1, a_2) <= amount(120, "mm"), ref=MESHES)
    sheet.rule("mesh_spacing", s <= amount(450, "mm"), ref=MESHES)
    steel.check_mortar(pier, sheet)
    if pier.bar_diameter < amount(5, "mm"):
        sheet.warn("thin_mesh_bars", "bar_diameter")
    courses = sheet.let("mesh_courses", floor(s / pier.course_height), ref=derived())
    if s > courses * pier.course_height + amount(1, "mm"):
        built = (courses * pier.course_height).shown_in("mm")
        sheet.warn("not_whole_courses", "mesh_spacing", course=pier.course_height, built=built)
    sheet.drawing("mesh_layout", lambda drawing: _draw(drawing, pier, a_2))

    check_wall(pier, sheet, meshes=Meshes(rho, f_yd))
    plain = sheet.scratch()
    check_wall(pier, plain)
    if sheet["resistance_middle"] < plain["resistance_middle"]:
        sheet.warn("meshes_lower_resistance", plain=plain["resistance_middle"])
    if plain.status == "pass":
        sheet.warn("meshes_not_needed")


def _refuse_out_of_scope(pier: Pier) -> None:
    if pier.unit_group == 2:
        raise RefusalError("unit_group", "meshes_need_group_1")
    if pier.course_height > amount(150, "mm"):
        raise RefusalError("course_height", "course_too_high")
    if pier.length < 0.5 * pier.thickness or pier.length > 2 * pier.thickness:
        raise RefusalError("length", "not_a_pier", least=0.5 * pier.thickness, most=2 * pier.thickness)
    if pier.mesh_spacing < pier.course_height:
        raise RefusalError("mesh_spacing", "meshes_within_a_course", course=pier.course_height)


def _draw(drawing: Drawing, pier: Pier, a_2: Value) -> None:
    """The plan, and beside it a piece of the elevation with three meshes."""
    t, b, s = pier.thickness.si, pier.length.si, pier.mesh_spacing.si

    def bars(size: float, spacing: float) -> list[float]:
        number_drawn = min(max(int(0.95 * size / spacing), 1), 40)
        return [size / 2 + (index - number_drawn / 2) * spacing for index in range(number_drawn + 1)]

    across, along = bars(b, pier.bar_spacing.si), bars(t, a_2.si)
    drawing.rectangle((0, 0), (b, t), stroke="bold")
    for x in across:
        drawing.line([(x, 0), (x, t)], "thin")
    for y in along:
        drawing.line([(0, y), (b, y)], "thin")
    drawing.dimension((0, 0), (b, 0), pier.length, "below")
    drawing.dimension((0, 0), (0, t), pier.thickness, "left")
    drawing.dimension((across[0], t), (across[1], t), pier.bar_spacing, "above")
    drawing.dimension((b, along[0]), (b, along[1]), a_2, "right")
    left = 1.6 * b
    drawing.rectangle((left, 0), (left + b, 3 * s), "masonry")
    for level in (0.5 * s, 1.5 * s, 2.5 * s):
        drawing.line([(left, level), (left + b, level)], "bold")
    drawing.dimension((left + b, 0.5 * s), (left + b, 1.5 * s), pier.mesh_spacing, "right")
