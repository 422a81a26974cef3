"""The spacing of movement joints, by table or from the length that stays free of cracks (section 7)."""

from ...sheet import (
    DataTable,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    flag,
    ln,
    max_,
    min_,
    number,
    quantity,
    steps,
    table,
    unconfirmed,
)
from .material import DEFORMATION, UNIT_MATERIALS
from .steel import DETAILING

_SPACINGS = DataTable(__file__, "movement_joints")
_RESTRAINT = DataTable(__file__, "restraint_factor")


def _is_outer_leaf(wall: "Layout") -> bool:
    return wall.wall_kind == "outer_leaf"


def _is_calculated(wall: "Layout") -> bool:
    return wall.method == "calculation"


class Layout(Inputs, group="joints"):
    wall_kind = choice("heated_wall", "outer_leaf")
    unit_material = choice(*UNIT_MATERIALS)
    perpends_filled = flag(default=True)
    joint_spacing = quantity("m", sizes=steps(30, 1, 0.5), usual=(0.5, 200))
    horizontal_joint_spacing = quantity("m", usual=(0.5, 100), when=_is_outer_leaf).optional()
    corner_distance = quantity("mm", least=0, usual=(20, 20000), when=_is_outer_leaf).optional()
    method = choice("table", "calculation", default="table")


class Strains(Inputs, group="strains"):
    height = quantity("m", usual=(0.3, 60), when=_is_calculated)
    shrinkage = quantity("mm/m", signed=True, usual=(0.005, 2), when=_is_calculated)
    temperature_drop = number(least=0, usual=(1, 100), when=_is_calculated)
    thermal_expansion = number(usual=(1e-6, 2e-5), when=_is_calculated).optional()
    base_layer = choice("mortar", "one_sheet", "two_sheets", default="mortar", when=_is_calculated)
    restraint_factor = number(least=0.4, most=1, advanced=True, when=_is_calculated).optional()
    ultimate_tensile_strain = number(usual=(2e-5, 5e-4), when=_is_calculated).optional()


class JointedWall(Layout, Strains):
    pass


def calculate(wall: JointedWall, sheet: Sheet) -> None:
    if _is_calculated(wall) and not _is_outer_leaf(wall):
        raise RefusalError("method", "only_outer_leaves_calculated")
    sheet.heading("vertical_joints")
    column, by = "outer_leaf", ["wall_kind", "unit_material"]
    if not _is_outer_leaf(wall):
        column = "filled" if wall.perpends_filled else "unfilled"
        by.append("perpends_filled")
    tabulated = sheet.look_up(
        "tabulated_spacing", _SPACINGS.number(wall.unit_material, column), "m", ref=DETAILING, by=by
    )
    if _is_calculated(wall):
        permitted = _crack_free_length(wall, sheet, tabulated)
        if permitted > tabulated:
            sheet.warn("above_tabulated_spacing", tabulated=tabulated)
    else:
        permitted = sheet.let("permitted_spacing", tabulated, "m", ref=DETAILING)
    sheet.check("spacing", wall.joint_spacing <= permitted, ref=DETAILING)

    if _is_outer_leaf(wall):
        if wall.horizontal_joint_spacing is None:
            sheet.skip("horizontal_joints", "horizontal_joint_spacing")
        else:
            sheet.rule("horizontal_joints", wall.horizontal_joint_spacing <= amount(9, "m"), ref=DETAILING)
        if (distance := wall.corner_distance) is None:
            sheet.skip("corner_distance", "corner_distance")
        else:
            sheet.rule("corner_distance", distance >= amount(250, "mm"), distance <= amount(500, "mm"), ref=DETAILING)
    sheet.drawing("jointed_wall", lambda drawing: _draw(drawing, wall))


def _crack_free_length(wall: JointedWall, sheet: Sheet, tabulated: Value) -> Value:
    alpha, k, capacity = wall.thermal_expansion, wall.restraint_factor, wall.ultimate_tensile_strain
    if alpha is None:
        cell = DEFORMATION.number(wall.unit_material, "thermal_expansion") / 1e6
        alpha = sheet.look_up(
            "thermal_expansion", cell, ref=assumed("top_of_range", table("3.1")), by=("unit_material",)
        )
    if k is None:
        cell = _RESTRAINT.number(wall.base_layer, "most")
        k = sheet.look_up("restraint_factor", cell, ref=assumed("top_of_range", table("7.4")), by=("base_layer",))
    if capacity is None:
        divisor = _SPACINGS.cell(wall.unit_material, "strain_divisor")
        if divisor is None:
            raise RefusalError("ultimate_tensile_strain", "no_tensile_strain")
        capacity = sheet.let("ultimate_tensile_strain", 1 / amount(divisor), ref=table("7.3"))
    strain = sheet.let("total_strain", wall.shrinkage + alpha * wall.temperature_drop, ref=DETAILING)
    ref = assumed("spacing_cap")
    cap = sheet.let("spacing_cap", max_(5 * wall.height, tabulated), "m", ref=ref)
    if not sheet.when(k * strain > capacity):
        sheet.warn("no_cracking_strain")
        return sheet.let("permitted_spacing", cap, "m", ref=ref)
    length = -ln(1 - capacity / (k * strain)) * wall.height / 0.23
    length = sheet.let("crack_free_length", length, "m", ref=unconfirmed("crack_free_length", DETAILING))
    return sheet.let("permitted_spacing", min_(length, cap), "m", ref=ref)


def _draw(drawing: Drawing, wall: JointedWall) -> None:
    bay, storey = wall.joint_spacing.si, wall.horizontal_joint_spacing
    first = 0.25 * bay if wall.corner_distance is None else wall.corner_distance.si
    h = 1.3 * storey.si if storey is not None else wall.height.si if wall.given("height") else 0.4 * bay
    end = first + 1.4 * bay
    drawing.rectangle((0, 0), (end, h), "masonry")
    for x in (first, first + bay):
        drawing.line([(x, 0), (x, h)], "bold")
    drawing.dimension((first, 0), (first + bay, 0), wall.joint_spacing, "below")
    if wall.corner_distance is not None:
        drawing.dimension((0, h), (first, h), wall.corner_distance, "above")
    if storey is not None:
        drawing.line([(0, storey), (end, storey)], "bold")
        drawing.dimension((end, 0), (end, storey), storey, "right")
