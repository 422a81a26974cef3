"""Chases and recesses that a wall may have without calculation (tables 7.1 and 7.2)."""

from ...sheet import (
    DataTable,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    choice,
    corrected,
    flag,
    quantity,
    rows,
    table,
    verbatim,
)
from .steel import DETAILING

_LIMITS = DataTable(__file__, "chases")
_VERTICAL, _HORIZONTAL = table("7.1"), table("7.2")


def _is_horizontal(chase: "Chase") -> bool:
    return chase.kind == "horizontal"


class Chase(Inputs):
    kind = choice("vertical_cut", "vertical_formed", "horizontal")
    depth = quantity("mm", usual=(2, 500))
    width = quantity("mm", usual=(5, 2000))
    length = quantity("mm", usual=(30, 50000)).optional()
    floor_distance = quantity(
        "mm", least=0, usual=(10, 10000), when=lambda chase: chase.kind != "vertical_formed"
    ).optional()
    clear_distance = quantity("mm", least=0, usual=(10, 50000)).optional()
    machine_cut = flag(default=False)
    eccentricity = quantity("mm", signed=True, usual=(1, 1000), advanced=True, when=_is_horizontal).optional()


class ChasedWall(Inputs, group="geometry"):
    thickness = quantity("mm", sizes=(120, 200, 250, 300, 380, 510, 640), usual=(50, 3000))
    length = quantity("m", usual=(0.1, 100)).optional()
    height = quantity("m", usual=(0.3, 30)).on_demand()
    load_bearing = flag(default=True)
    minimum_thickness = quantity("mm", default=200, advanced=True, when=lambda wall: wall.load_bearing)
    eccentricity = quantity("mm", signed=True, usual=(1, 1000)).optional()
    chases = rows(Chase, least_count=0, most_count=200)


def vertical_chases(wall: ChasedWall) -> list[Chase]:
    return [chase for chase in wall.chases if not _is_horizontal(chase)]


def check_chases(wall: ChasedWall, sheet: Sheet) -> None:
    t = wall.thickness
    if t < amount(85, "mm"):
        raise RefusalError("chases", "wall_too_thin_for_chases")
    sheet.heading("chases")
    size = next((name for name in _LIMITS.names[:-1] if t <= amount(float(name), "mm")), _LIMITS.names[-1])
    listing = sheet.table("chases")
    for chase in wall.chases:
        row = listing.row()
        row.put_word("kind", chase.kind)
        ref = _HORIZONTAL if _is_horizontal(chase) else _VERTICAL
        depth, width = (_horizontal_limits if _is_horizontal(chase) else _vertical_limits)(wall, chase, row, size)
        row.rule("chase_size", chase.depth <= depth, chase.width <= width, ref=ref, advice="check_reduced_section")
        if _is_horizontal(chase):
            _check_horizontal_place(wall, chase, row)
        if chase.clear_distance is None:
            row.skip("chase_distance", chase.path_of("clear_distance"))
        else:
            least = amount(500 if _is_horizontal(chase) else 225, "mm")
            row.rule("chase_distance", chase.clear_distance >= least, ref=ref, advice="check_reduced_section")
    sheet.note("chase_rules", ref=DETAILING)


def _vertical_limits(wall: ChasedWall, chase: Chase, row: Sheet, size: str) -> tuple[Value, Value]:
    t, ref = wall.thickness, _VERTICAL
    if chase.kind == "vertical_formed":
        depth = row.let("depth_limit", t - amount(_LIMITS.number(size, "formed_wall_left"), "mm"), "mm", ref=ref)
        return depth, row.look_up("width_limit", _LIMITS.number(size, "formed_width"), "mm", ref=ref, by=(t,))
    depth_cell, width_cell, by = _LIMITS.number(size, "cut_depth"), _LIMITS.number(size, "cut_width"), [t]
    top = chase.floor_distance
    if top is not None and top <= wall.height / 3 and t > amount(225, "mm") and chase.depth > amount(30, "mm"):
        row.when(top <= wall.height / 3, ref=ref)
        depth_cell, width_cell, by = 80, 120, [t, top]
    depth = row.look_up("depth_limit", depth_cell, "mm", ref=ref, by=by)
    return depth, row.look_up("width_limit", width_cell, "mm", ref=corrected("chase_width_heading", ref), by=by)


def _horizontal_limits(wall: ChasedWall, chase: Chase, row: Sheet, size: str) -> tuple[Value, Value]:
    t, ref = wall.thickness, _HORIZONTAL
    is_short = chase.length is not None and row.when(chase.length <= amount(1250, "mm"))
    cell = _LIMITS.number(size, "short_depth" if is_short else "long_depth")
    if chase.machine_cut and t > amount(175, "mm"):
        depth = row.let("depth_limit", amount(cell, "mm") + amount(10, "mm"), "mm", ref=ref)
    else:
        depth = row.look_up("depth_limit", cell, "mm", ref=ref, by=(t,))
    return depth, row.let("width_limit", (t - chase.depth) / 2, "mm", ref=ref)


def _check_horizontal_place(wall: ChasedWall, chase: Chase, row: Sheet) -> None:
    advice = "check_reduced_section"
    if chase.floor_distance is None:
        row.warn("chase_level_unknown", chase.path_of("floor_distance"))
    else:
        row.rule("chase_level", chase.floor_distance <= wall.height / 8, ref=DETAILING, advice=advice)
    e = wall.eccentricity if chase.eccentricity is None else chase.eccentricity
    if e is None:
        row.skip("chase_eccentricity", "eccentricity")
    else:
        ref = corrected("chase_eccentricity", DETAILING)
        row.rule("chase_eccentricity", abs(e) <= wall.thickness / 3, ref=ref, advice=advice)


def draw_wall(drawing: Drawing, wall: ChasedWall) -> None:
    """The elevation and, below it, the plan. Places along the wall are not inputs, so the chases are spread evenly."""
    t = wall.thickness.si
    h = wall.height.si if wall.given("height") else 10 * t
    length = 1.5 * h if wall.length is None else wall.length.si
    face = -0.15 * h
    drawing.rectangle((0, 0), (length, h))
    drawing.rectangle((0, face - t), (length, face), "masonry")
    for index, chase in enumerate(wall.chases, 1):
        x, width, level = length * index / (len(wall.chases) + 1), chase.width.si, chase.floor_distance
        if _is_horizontal(chase):
            start, end = (0, length) if chase.length is None else (x - chase.length.si / 2, x + chase.length.si / 2)
            top = h / 8 if level is None else level.si
            drawing.rectangle((start, top - width), (end, top), "grey")
            drawing.label((x, top), verbatim(str(index)), "above")
        else:
            top = h if level is None else level.si
            drawing.rectangle((x - width / 2, 0), (x + width / 2, top), "grey")
            drawing.rectangle((x - width / 2, face - chase.depth.si), (x + width / 2, face), "black")
            drawing.label((x + width / 2, 0.8 * top), verbatim(str(index)), "right")
    drawing.dimension((0, face - t), (0, face), wall.thickness, "left")
    if wall.length is not None:
        drawing.dimension((0, face - t), (length, face - t), wall.length, "below")
    if wall.given("height"):
        drawing.dimension((length, 0), (length, h), wall.height, "right")
