"""A shear wall in its own plane, plain or reinforced (section 5.4)."""

from collections.abc import Callable
from functools import cache

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    derived,
    flag,
    formula,
    max_,
    min_,
    quantity,
    section,
    steps,
)
from . import joint_strength, material, reinforced_section, steel
from .joint_strength import InfillShear
from .material import Material
from .steel import STEEL_AREAS, Steel
from .wall import BRICK_THICKNESSES

_PLAIN = section("5.4.1")


class Geometry(Inputs, group="geometry"):
    thickness = quantity("mm", sizes=BRICK_THICKNESSES, usual=(50, 3000))
    length = quantity("m", sizes=steps(0.5, 20, 0.1), usual=(0.3, 100))
    height = quantity("m", usual=(0.3, 30)).on_demand()


class Loads(Inputs, group="loads"):
    shear_force = quantity("kN", least=0, sizes=steps(2000, 10, 10))
    axial_force = quantity("kN", least=0)
    moment = quantity("kN*m", signed=True)


class Reinforcement(Inputs, group="steel"):
    vertical_reinforcement = flag(default=False)
    shear_steel_area = quantity("mm^2", default=0, least=0, sizes=(0, *STEEL_AREAS), usual=(10, 50000))


class Junction(Inputs, group="junction"):
    junction_shear_force = quantity("kN", least=0).optional()
    flange_thickness = quantity("m", usual=(0.05, 3)).on_demand()
    total_height = quantity("m", usual=(1, 100)).on_demand()
    wall_spacing = quantity("m", usual=(0.5, 100), when=lambda wall: wall.given("flange_thickness")).optional()
    flange_end_distance = quantity("m", least=0, when=lambda wall: wall.given("flange_thickness")).optional()


class ShearWall(Geometry, Loads, Material, Reinforcement, Steel, InfillShear, Junction):
    pass


def calculate(wall: ShearWall, sheet: Sheet) -> None:
    t, length, is_reinforced = wall.thickness, wall.length, wall.vertical_reinforcement
    if wall.shear_steel_area > 0 and not is_reinforced:
        raise RefusalError("shear_steel_area", "needs_vertical_steel")
    sheet.heading("masonry_strength")
    gamma_m = material.partial_factor(wall, sheet)
    # Written where first needed: an overturned wall fails whether or not the table has a value for its masonry.
    f_vk0 = cache(lambda: joint_strength.initial_shear_strength(wall, sheet))

    sheet.heading("shear")
    e = None if is_reinforced else _eccentricity(wall, sheet)
    l_c = _compressed_length(wall, sheet, e)
    ref = formula("5.11") if is_reinforced else _PLAIN
    if l_c > 0:
        sigma_d = sheet.let("vertical_stress", wall.axial_force / (t * l_c), "MPa", ref=_PLAIN)
        f_vd = joint_strength.design_shear_strength(wall, sheet, f_vk0(), gamma_m, sigma_d, wall.infill_shear_strength)
        v_rd1 = sheet.let("masonry_shear_resistance", f_vd * t * l_c, "kN", ref=ref)
    else:
        sheet.warn("wall_overturns", "moment")
        v_rd1 = sheet.let("masonry_shear_resistance", amount(0, "kN"), "kN", ref=ref)
    area, steel_part = wall.shear_steel_area, None
    if area > 0 and reinforced_section.counts_in_shear(sheet, "shear_steel_area", area, t, length):
        steel_part = 0.9 * area * steel.design_yield_strength(wall, sheet)
    v_rd = reinforced_section.shear_resistance(sheet, v_rd1, steel_part, amount(2, "MPa") * t * length, ref=ref)
    sheet.check("shear", wall.shear_force <= v_rd, ref=formula("5.9"))
    if is_reinforced:
        steel.check_joints(wall, sheet)
        sheet.warn("moment_not_checked", "moment")

    _check_crushing(wall, sheet, gamma_m, e)
    _junction(wall, sheet, f_vk0, gamma_m)
    sheet.drawing("shear_wall", lambda drawing: _draw(drawing, wall, l_c, e))


def _eccentricity(wall: ShearWall, sheet: Sheet) -> Value | None:
    """None where a moment acts with no compression at all."""
    if wall.axial_force > 0:
        return sheet.let("eccentricity", abs(wall.moment) / wall.axial_force, "mm", ref=derived())
    return None if wall.moment.si else sheet.let("eccentricity", amount(0, "mm"), "mm", ref=derived())


def _compressed_length(wall: ShearWall, sheet: Sheet, e: Value | None) -> Value:
    key, length, ref = "compressed_length", wall.length, derived("linear_stress_block", _PLAIN)
    if wall.vertical_reinforcement:
        return sheet.let(key, length, "mm", ref=formula("5.11"))
    if e is None or e >= length / 2:
        sheet.when(wall.axial_force <= 0 if e is None else e >= length / 2)
        return sheet.let(key, amount(0, "mm"), "mm", ref=ref)
    return sheet.let(key, length if sheet.when(e <= length / 6) else 3 * (length / 2 - e), "mm", ref=ref)


def _check_crushing(wall: ShearWall, sheet: Sheet, gamma_m: Value, e: Value | None) -> None:
    if not material.can_find(sheet, lambda trial: material.characteristic_strength(wall, trial)):
        sheet.warn("crushing_not_checked", "characteristic_strength")
        return
    sheet.heading("crushing")
    t, length, ref = wall.thickness, wall.length, derived("toe", formula("5.1"))
    f_d = material.design_strength(wall, sheet, gamma_m, t)
    if wall.vertical_reinforcement:
        sheet.rule("vertical_load", sheet["vertical_stress"] <= f_d, ref=assumed("crushing"))
        ref = assumed("moment_bound")
        bound = sheet.let("moment_bound", f_d * t * length**2 / 2, "kN*m", ref=ref)
        sheet.rule("moment_bound", abs(wall.moment) <= bound, ref=ref)
        return
    resistance = amount(0, "kN") if e is None else t * max_(length - 2 * e, 0) * f_d
    sheet.check("toe", wall.axial_force <= sheet.let("toe_resistance", resistance, "kN", ref=ref), ref=ref)


def _junction(wall: ShearWall, sheet: Sheet, f_vk0: Callable[[], Value], gamma_m: Value) -> None:
    has_flange = wall.all_or_none("flange_thickness", "total_height")
    if has_flange or wall.junction_shear_force is not None:
        sheet.heading("junction")
    if wall.junction_shear_force is None:
        sheet.skip("junction", "junction_shear_force")
    else:
        resistance = sheet.let(
            "junction_resistance", f_vk0() * wall.thickness * wall.height / gamma_m, "kN", ref=_PLAIN
        )
        sheet.check("junction", wall.junction_shear_force <= resistance, ref=_PLAIN)
        sheet.note("bonded_junction", ref=_PLAIN)
    if has_flange:
        limits = [wall.total_height / 5, wall.height / 2, 6 * wall.flange_thickness]
        limits += [] if wall.wall_spacing is None else [wall.wall_spacing / 2]
        limits += [] if wall.flange_end_distance is None else [wall.flange_end_distance]
        sheet.let("flange_outstand", min_(*limits), "mm", ref=section("5.4"))
        sheet.note("flange_for_information", ref=section("5.4"))


def _draw(drawing: Drawing, wall: ShearWall, l_c: Value, e: Value | None) -> None:
    length = wall.length.si
    h = wall.height.si if wall.given("height") else 0.6 * length
    offset = 0.0 if e is None else min(e.si, length / 2)
    drawing.rectangle((0, 0), (length, h), "masonry")
    drawing.force((length / 2, h), (0, -1), wall.axial_force)
    drawing.force((0, h), (1, 0), wall.shear_force)
    drawing.label((length, 0.1 * h), wall.moment, "right")
    depth = 0.0
    if l_c > 0:
        # The stress falls linearly from the toe: to zero at the end of l_c, or to what is left of it at the heel.
        depth, tilt = 0.2 * h, min(6 * offset / length, 1)
        heel = length - l_c.si
        drawing.outline([(heel, 0), (length, 0), (length, -depth), (heel, -depth * (1 - tilt) / (1 + tilt))], "grey")
        drawing.dimension((heel, -depth), (length, -depth), l_c, "below")
    drawing.dimension((0, -depth), (length, -depth), wall.length, "below", tier=2)
