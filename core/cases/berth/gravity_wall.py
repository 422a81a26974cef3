"""A gravity quay of blocks, mass concrete or L-units on a stone bed (sections 7 to 12)."""

from collections.abc import Sequence
from itertools import pairwise

from ...mechanics.earth_pressure import ActivePressure
from ...mechanics.earth_pressure_diagram import SAME_DEPTH
from ...mechanics.earth_pressure_soil import Profile
from ...sheet import RefusalError, Sheet, Value, assumed, clause, derived, formula, from_si, max_, min_
from .diagram_tables import active_ordinates, resultant
from .factors import required_factor
from .gravity_bed import check_bed, refuse_bed
from .gravity_body import Arrangement, FreeBody, undersides
from .gravity_contact import ContactTables, Required, Section, check_contact, worst
from .gravity_figures import add_gravity_figures
from .gravity_inputs import Quay
from .prism import backfill
from .soil import (
    RESTORED,
    active_coefficient,
    layered_ground,
    submerged_weight,
    warn_if_dry,
    water_pressure,
    water_table,
)


def calculate(quay: Quay, sheet: Sheet) -> None:
    _refuse_geometry(quay)
    warn_if_dry(quay, sheet)
    if quay.tie_force.si:
        sheet.warn("tie_is_a_reaction", "tie_force")
    depths, last = undersides(quay), len(quay.courses) - 1

    sheet.heading("ground")
    soil, _ = layered_ground(quay, sheet)
    water = water_pressure(quay, sheet, depths[-1])
    prism_foot = 0.0 if quay.prism_height is None else quay.prism_top_depth.si + quay.prism_height.si
    at_prism_foot = next((index for index, depth in enumerate(depths) if prism_foot <= depth + SAME_DEPTH), last)
    fill = backfill(quay, sheet, soil, quay.courses[at_prism_foot].wall_friction_ratio)

    sheet.heading("weights")
    pressures = _course_pressures(quay, sheet)
    plain = [pressure.si for pressure in pressures]
    base = FreeBody(quay, fill, water, plain, last)
    section = _base_section(quay, sheet, base)

    arrangements = base.arrangements()
    _base_diagrams(sheet, base, section, arrangements)
    sheet.heading("base")
    tables = ContactTables(quay, sheet)
    contacts = [tables.add(base, section, arrangement) for arrangement in arrangements]
    behind = contacts[0]
    if quay.tie_force.si and behind.horizontal.si < 0:
        sheet.warn("tie_exceeds_thrust", "tie_force")
    if any(band.soil.cohesion for band in arrangements[0].active.bands):
        sheet.warn("cohesion_eases_thrust", "layers")
    sheet.put("horizontal_force", behind.horizontal)
    sheet.put("vertical_force", behind.vertical)
    sheet.put("holding_moment", behind.holding)
    sheet.put("overturning_moment", behind.overturning)
    required = Required(required_factor(quay, sheet, "sliding"), required_factor(quay, sheet, "overturning"))
    if check_contact(quay, sheet, section, contacts, required):
        check_bed(quay, sheet, section.width, contacts, required.sliding)

    if not quay.monolithic:
        _check_joints(quay, sheet, [FreeBody(quay, fill, water, plain, index) for index in range(last)], required)
    _overhangs(quay, sheet, fill.profile, pressures)
    sheet.note("further_runs", ref=clause("12.8"))
    add_gravity_figures(quay, sheet, soil, base, arrangements[0], contacts)


def _refuse_geometry(quay: Quay) -> None:
    for upper, lower in pairwise(quay.courses):
        if min(upper.rear, lower.rear) - max(upper.offset.si, lower.offset.si) <= SAME_DEPTH:
            raise RefusalError(lower.path_of("offset"), "courses_apart")
    front = from_si(min(course.offset.si for course in quay.courses), "m")
    rear = from_si(max(course.rear for course in quay.courses), "m")
    if quay.crane_force.si and (quay.crane_offset < front or quay.crane_offset > rear):
        raise RefusalError("crane_offset", "crane_off_wall", front=front, rear=rear)
    refuse_bed(quay)


def _course_pressures(quay: Quay, sheet: Sheet) -> list[Value]:
    table, pressures = sheet.table("courses"), []
    for course, bottom in zip(quay.courses, undersides(quay), strict=True):
        row, pressure = table.row(), course.unit_weight * course.height
        row.put("bottom_depth", bottom, "m")
        if bottom > water_table(quay) + SAME_DEPTH:
            wet = row.put("submerged_height", min(course.height.si, bottom - water_table(quay)), "m")
            pressure = course.unit_weight * (course.height - wet) + submerged_weight(course, quay, row) * wet
        pressures.append(row.let("plan_pressure", pressure, "kPa", ref=derived()))
    return pressures


def _base_section(quay: Quay, sheet: Sheet, base: FreeBody) -> Section:
    x_f = sheet.let("front_edge", quay.courses[-1].offset, "m", ref=derived())
    b = sheet.let("contact_width", quay.courses[-1].width, "m", ref=derived())
    table = sheet.table("weights")
    for block in base.blocks:
        row = table.row()
        row.put("course_number", block.course + 1)
        row.put_word("material", block.kind)
        weight = row.put("block_width", block.width, "m") * row.put("plan_pressure", block.pressure, "kPa")
        g = row.let("weight", weight, "kN/m", ref=derived())
        row.let("weight_moment", g * (row.put("centre", block.centre, "m") - x_f), "kN*m/m", ref=derived())
    ref = derived("loaded_planes")
    weights = table.total("weight", "total_weight", ref=ref), table.total("weight_moment", "total_moment", ref=ref)
    depth, plane = sheet.put("contact_depth", base.depth, "m"), sheet.put("loaded_plane", base.planes[0], "m")
    return Section(None, depth, x_f, b, plane, *weights, quay.friction_coefficient)


def _base_diagrams(sheet: Sheet, base: FreeBody, section: Section, arrangements: Sequence[Arrangement]) -> None:
    sheet.heading("active")
    diagrams = {each.name: each.active for each in arrangements if not each.has_crane}
    if (k := base.overhang) is not None:
        stress, quay = base.fill.profile.stress, base.quay
        z_k, reach = sheet.put("overhang_depth", base.depths[k], "m"), base.planes[k] - base.planes[-1]
        above = sheet.put("overhang_stress", stress(base.depths[k]), "kPa")
        q_c = sheet.let("overhang_load", quay.surcharge + above, "kPa", ref=clause("12.4"))
        below = sheet.put("base_stress", stress(base.depth), "kPa") - above
        s = 2 * q_c * sheet.put("overhang_reach", reach, "m") / ((section.depth - z_k) * (below + 2 * q_c))
        sheet.let("load_position_factor", min_(0.5, s), ref=derived(RESTORED, formula("46")))
        sheet.note("two_diagrams", ref=clause("12.4"))
    _wedges(sheet, list(diagrams.values()))
    for name, active in diagrams.items():
        if name != "behind" and active.diagram.pieces == diagrams["behind"].diagram.pieces:
            sheet.note("same_diagram")
            continue
        part = sheet.part(name)
        active_ordinates(part, active, base.depth, base.water)
        resultant(part, "load", active.diagram + base.water, section.depth)


def _wedges(sheet: Sheet, diagrams: Sequence[ActivePressure]) -> None:
    table = sheet.table("wedge_coefficients")
    bands = (band for active in diagrams for band in active.bands)
    for phi, ratio, s in dict.fromkeys(
        (b.soil.friction_angle, b.back.friction_ratio, b.back.load_position) for b in bands
    ):
        row = table.row()
        angle, friction = row.put("friction_angle", phi, "deg"), row.put("wall_friction_ratio", ratio)
        active_coefficient(row, angle, friction, None, row.put("load_position_factor", s))


def _check_joints(quay: Quay, sheet: Sheet, bodies: Sequence[FreeBody], required: Required) -> None:
    if bodies:
        sheet.heading("joints")
        sheet.note("joints_as_base", ref=clause("12.8"))
    places, tables = sheet.table("joint_bodies", ref=clause("12.8")), ContactTables(quay, sheet.part("joint"))
    joints = sheet.table("joints")
    for number, body in enumerate(bodies, 1):
        row = places.row()
        weights = [(block.width * block.pressure, block.centre - body.front) for block in body.blocks]
        section = Section(
            number,
            row.put("contact_depth", body.depth, "m"),
            row.put("front_edge", body.front, "m"),
            row.put("contact_width", body.width, "m"),
            row.put("loaded_plane", body.planes[0], "m"),
            row.put("total_weight", sum(weight for weight, _ in weights), "kN/m"),
            row.put("total_moment", sum(weight * arm for weight, arm in weights), "kN*m/m"),
            row.put("joint_friction", 0.6 if body.depth < water_table(quay) - SAME_DEPTH else 0.5),
        )
        contacts = [tables.add(body, section, arrangement) for arrangement in body.arrangements()]
        row = joints.row()
        if check_contact(quay, row, section, contacts, required):
            greatest = [each.pressures.greatest for each in contacts if each.pressures is not None]
            worst(row, "maximum_pressure", greatest, "kPa", least=False)


def _overhangs(quay: Quay, sheet: Sheet, fill: Profile, own_pressures: Sequence[Value]) -> None:
    tops = [0.0, *undersides(quay)]
    reaching = [index for index, (a, b) in enumerate(pairwise(quay.courses)) if a.rear > b.rear + SAME_DEPTH]
    if not reaching:
        sheet.put("overhang_moment", 0, "kN*m/m")
        return
    sheet.heading("overhangs")
    table, moments, ref = sheet.table("overhangs"), [], assumed("overhang_load", clause("12.9"))
    for index in reaching:
        row, upper, lower = table.row(), quay.courses[index], quay.courses[index + 1]
        row.put("course_number", index + 1)
        reach = row.put("overhang_reach", upper.rear - lower.rear, "m")
        lever = row.let("overhang_lever", reach + lower.width / 3, "m", ref=clause("12.9"))
        load = quay.surcharge + row.put("vertical_stress", fill.stress(tops[index]), "kPa") + own_pressures[index]
        moments.append(row.let("overhang_moment", load * lever**2 / 2, "kN*m/m", ref=ref))
    sheet.let("overhang_moment", max_(*moments), "kN*m/m", ref=ref)
