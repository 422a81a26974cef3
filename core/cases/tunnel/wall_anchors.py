"""Anchors that hold a sliding wedge in a wall over 6 m high (clause 4.7; appendix 2, part IV)."""

import math

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    ceil,
    choice,
    clause,
    cos,
    count,
    degrees,
    derived,
    formula,
    max_,
    quantity,
    sin,
    steps,
    tan,
)
from .anchorage import BAR_DIAMETERS, GROUT_CLEARANCE, required_diameter
from .materials import Bars
from .rock import HIGH_WALL, ROCK_STRENGTH, Opening, Rock, disturbance_factor

_METHOD = appendix("2")
_MOST_LISTED = 200


def _is_toe_wedge(wall: "Wall") -> bool:
    return wall.scheme == "toe_wedge"


class Wedge(Inputs, group="opening"):
    span = Opening.span
    wall_height = quantity("m", most=60)
    scheme = choice("toe_wedge", "undercut_block", default="toe_wedge")
    block_height = quantity("m", most=60, when=lambda wall: not _is_toe_wedge(wall)).optional()
    wedge_surcharge = quantity("kN/m", least=0, advanced=True, when=_is_toe_wedge).optional()
    vault_load = quantity("kPa", usual=(1, 2000), advanced=True, when=_is_toe_wedge).optional()
    vault_rise = quantity("m", usual=(0.3, 20), advanced=True, when=_is_toe_wedge).optional()


class JointedRock(Inputs, group="rock"):
    unit_weight = Rock.unit_weight
    strength_coefficient = Rock.strength_coefficient
    sample_strength_coefficient = Rock.sample_strength_coefficient
    fracturing = Rock.fracturing
    friction_angle = quantity("deg", least=10, most=70)
    cohesion = quantity("kPa", least=0)
    joint_dip = quantity("deg", least=5, most=85).optional()
    joint_friction_angle = quantity("deg", least=5, most=60, when=lambda wall: wall.given("joint_dip"))


class WallPattern(Inputs, group="anchors_group"):
    anchor_capacity = quantity("kN", usual=(10, 3000))
    spacing = quantity("m", sizes=steps(4, 0.5, 0.1), usual=(0.3, 10))
    anchor_count = count(least=0, sizes=range(61)).optional()
    anchor_angle = quantity("deg", least=10, most=90).optional()
    bar_diameter = quantity("mm", sizes=BAR_DIAMETERS, usual=(8, 80))
    hole_diameter = quantity("mm", usual=(15, 250))
    bar_bond_strength = quantity("MPa", usual=(0.2, 15))
    rock_bond_strength = quantity("MPa", usual=(0.1, 10))


class Wall(Wedge, JointedRock, WallPattern, Bars):
    pass


def calculate(wall: Wall, sheet: Sheet) -> None:
    _require_scope(wall)
    h = wall.wall_height if wall.block_height is None else wall.block_height

    sheet.heading("sliding_wedge")
    theta, phi = _slip_plane(wall, sheet)
    g = sheet.let("wedge_weight", wall.unit_weight * h**2 / (2 * tan(theta)), "kN/m", ref=_METHOD)
    c_0 = sheet.let("cohesion_force", 0.7 * wall.cohesion * h / sin(theta), "kN/m", ref=_METHOD)
    k_1 = sheet.let("driving_factor", 1.3 * sin(theta) - cos(theta) * tan(phi), ref=_METHOD)
    k_2 = sheet.let("thrust_factor", cos(theta) + tan(phi) * sin(theta), ref=_METHOD)
    p, n_0 = _roof_forces(wall, sheet, theta)
    t = sheet.let("sliding_force", (g + p) * k_1 - c_0 - n_0 * k_2, "kN/m", ref=_METHOD)
    sheet.let("horizontal_pressure", max_(t, 0) / (k_2 * h), "kPa", ref=derived("holding_pressure"))

    sheet.heading("anchors_group")
    n_a, d_a, d_c = wall.anchor_capacity, wall.bar_diameter, wall.hole_diameter
    psi = (
        sheet.let("anchor_angle", theta, "deg", ref=assumed("level_anchors"))
        if wall.anchor_angle is None
        else wall.anchor_angle
    )
    n = sheet.let("required_anchors", max_(t, 0) * wall.spacing / (n_a * (cos(psi) + 0.6 * sin(psi))), ref=_METHOD)
    rows = sheet.let("anchor_rows", ceil(n), ref=_METHOD)
    if rows.si == 0:
        sheet.note("roof_pattern_enough", ref=_METHOD)
    else:
        pitch = sheet.let("row_spacing", h / rows, "m", ref=assumed("even_rows"))
        sheet.rule("rows_fit", pitch > d_c, ref=assumed("rows_fit"), advice="rows_overlap")
        if pitch < amount(0.5, "m"):
            sheet.warn("rows_crowded", "anchor_capacity", pitch=pitch)
    if wall.anchor_count is None:
        sheet.skip("anchor_count", "anchor_count")
    elif rows.si == 0:
        sheet.rule("anchor_count", wall.anchor_count >= n, ref=_METHOD)
    else:
        sheet.check("anchor_count", n <= wall.anchor_count, ref=_METHOD)
    sheet.check("bar", required_diameter(wall, sheet, n_a) <= d_a, ref=formula("10"))
    least_hole = sheet.let("minimum_hole_diameter", d_a + GROUT_CLEARANCE, "mm", ref=clause("2.7"))
    sheet.rule("hole", d_c >= least_hole, ref=clause("2.7"))

    bonds = (0.4 * n_a / (d_a * wall.bar_bond_strength), 0.4 * n_a / (d_c * wall.rock_bond_strength))
    embedment = sheet.let("embedment", max_(*bonds, amount(0.5, "m")), "m", ref=_METHOD)
    anchors, listed = sheet.table("anchors"), []
    if rows > _MOST_LISTED:
        sheet.note("rows_not_listed", most=_MOST_LISTED)
    for index in range(0 if rows > _MOST_LISTED else round(rows.si)):
        row = anchors.row()
        z = row.let("level", h * (1 - (row.put("row_number", index + 1) - 0.5) / rows), "m", ref=assumed("even_rows"))
        listed.append((z, row.let("length", z * cos(theta) / sin(psi) + embedment, "m", ref=derived())))
    sheet.drawing("wedge_scheme", lambda drawing: _draw(drawing, wall, sheet, h, psi, listed))


def _require_scope(wall: Wall) -> None:
    if wall.wall_height <= HIGH_WALL:
        raise RefusalError("wall_height", "wall_is_low")
    if wall.strength_coefficient <= ROCK_STRENGTH:
        raise RefusalError("strength_coefficient", "rock_too_weak_for_wedge")
    if wall.block_height is not None and wall.block_height > wall.wall_height:
        raise RefusalError("block_height", "block_above_wall", height=wall.wall_height)
    if wall.joint_dip is None and not _is_toe_wedge(wall):
        raise RefusalError("joint_dip", "weak_plane_needed")
    if wall.hole_diameter <= wall.bar_diameter:
        raise RefusalError("hole_diameter", "hole_within_bar", diameter=wall.bar_diameter)


def _slip_plane(wall: Wall, sheet: Sheet) -> tuple[Value, Value]:
    """Its dip, and the friction angle on it."""
    dip = wall.joint_dip
    if dip is not None and (not _is_toe_wedge(wall) or sheet.when(dip > wall.joint_friction_angle)):
        return sheet.let("slip_angle", dip, "deg", ref=_METHOD), wall.joint_friction_angle
    return sheet.let("slip_angle", degrees(45) + wall.friction_angle / 2, "deg", ref=_METHOD), wall.friction_angle


def _roof_forces(wall: Wall, sheet: Sheet, theta: Value) -> tuple[Value, Value]:
    """The surcharge on the wedge, and the thrust of a concrete vault that props it."""
    b, nothing = wall.span, amount(0, "kN/m")
    wall.all_or_none("vault_load", "vault_rise")
    q_v, s_v = wall.vault_load, wall.vault_rise
    if not _is_toe_wedge(wall):
        p = sheet.let("wedge_surcharge", nothing, "kN/m", ref=_METHOD)
    elif wall.wedge_surcharge is not None:
        p = sheet.given("wedge_surcharge", wall.wedge_surcharge)
        if q_v is not None and p < q_v * b / 2:
            sheet.warn("surcharge_below_vault", "wedge_surcharge")
    else:
        sheet.warn("surcharge_rebuilt", "wedge_surcharge")
        k_a = disturbance_factor(sheet, wall.strength_coefficient, wall.sample_strength_coefficient, wall.fracturing)
        zone = k_a * wall.unit_weight * (b + 2 * wall.wall_height / tan(theta)) ** 2 / 2
        p = sheet.let(
            "wedge_surcharge" if q_v is None else "zone_surcharge",
            zone,
            "kN/m",
            ref=derived("surcharge_formula", _METHOD),
        )
        if q_v is not None:
            p = sheet.let("wedge_surcharge", max_(p, q_v * b / 2), "kN/m", ref=assumed("vault_weight"))
    if q_v is None or s_v is None:
        return p, sheet.let("vault_thrust", nothing, "kN/m", ref=_METHOD)
    return p, sheet.let("vault_thrust", q_v * b**2 / (8 * s_v), "kN/m", ref=derived("thrust_formula", _METHOD))


def _draw(
    drawing: Drawing, wall: Wall, sheet: Sheet, block: Value, psi: Value, anchors: list[tuple[Value, Value]]
) -> None:
    top, theta = wall.wall_height.si, sheet["slip_angle"].si
    toe, reach = top - block.si, block.si / math.tan(theta)
    drawing.outline([(0, toe), (reach, top), (0, top)], "grey", stroke="thin")
    drawing.line([(0, toe), (reach, top)], "dashed")
    drawing.line([(-0.3 * top, 0), (0, 0), (0, top), (-0.1 * top, 1.08 * top), (-0.3 * top, 1.14 * top)], "bold")
    drawing.label((0.1 * reach, toe + 0.03 * block.si), sheet["slip_angle"], "right")
    slope = theta - psi.si
    for index, (z, length) in enumerate(anchors):
        tip = (length.si * math.cos(slope), toe + z.si + length.si * math.sin(slope))
        drawing.line([(0, toe + z.si), tip])
        if index == 0:
            drawing.label(tip, length, "right")
    drawing.force((reach / 3, top - 0.4 * block.si), (0, -1), sheet["wedge_weight"])
    for key, tip, way in (("wedge_surcharge", (reach / 2, top), (0, -1)), ("vault_thrust", (0, top), (1, 0))):
        if sheet[key] > 0:
            drawing.force(tip, way, sheet[key])
    if sheet["sliding_force"] > 0:
        drawing.force((0.3 * reach, toe + 0.25 * block.si), (-math.cos(theta), -math.sin(theta)))
        drawing.label((0.36 * reach, toe + 0.25 * block.si), sheet["sliding_force"], "right")
    drawing.dimension((-0.3 * top, toe), (-0.3 * top, top), block, "left")
