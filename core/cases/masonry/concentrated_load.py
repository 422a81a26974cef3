"""Bearing under a concentrated load, and the wall at mid-height below it (section 5.2)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    corrected,
    degrees,
    derived,
    formula,
    min_,
    number,
    outside,
    quantity,
    section,
    steps,
    tan,
)
from . import material
from . import wall as walls
from .material import Material
from .wall import BRICK_THICKNESSES, VERTICAL_LOAD, Forces, WallSize
from .wall_sections import Sections, slenderness_and_imperfection

_BEARING = section("5.2")
_SPREAD = degrees(60)


class Geometry(Inputs, group="geometry"):
    thickness = quantity("mm", sizes=BRICK_THICKNESSES, usual=(50, 3000))
    load_height = quantity("m", usual=(0.2, 30))
    end_distance = quantity("mm", least=0, usual=(5, 60000))
    far_end_distance = quantity("mm", least=0, usual=(5, 60000)).optional()
    height = quantity("m", usual=(0.3, 30)).optional()
    effective_height_factor = number(default=1, usual=(0.3, 3))
    creep_slenderness_limit = WallSize.creep_slenderness_limit.changed()


class Support(Inputs, group="bearing"):
    bearing_length = quantity("mm", sizes=steps(90, 1000, 10), usual=(30, 3000))
    bearing_width = quantity("mm", usual=(30, 3000))
    eccentricity = quantity("mm", least=0, usual=(1, 1000)).optional()
    spreader_length = quantity("mm", sizes=steps(380, 2590, 130), usual=(100, 6000)).optional()
    spreader_height = quantity("mm", usual=(50, 1500)).on_demand()
    solid_course_depth = quantity("mm", usual=(40, 3000)).optional()


class Loads(Inputs, group="loads"):
    axial_force = quantity("kN", sizes=steps(2000, 10, 10))
    line_load = quantity("kN/m", default=0, least=0)
    load_spacing = quantity("m", usual=(0.2, 30)).optional()


class Bearing(Geometry, Support, Loads, Material):
    pass


def calculate(wall: Bearing, sheet: Sheet) -> None:
    t, c, a_1, a_2 = wall.thickness, wall.bearing_length, wall.end_distance, wall.far_end_distance
    wall.all_or_none("spreader_length", "spreader_height")
    loaded_length = c if wall.spreader_length is None else wall.spreader_length
    _refuse_impossible(wall, loaded_length)

    sheet.heading("masonry_strength")
    f_k = material.characteristic_strength(wall, sheet, t)
    gamma_m = material.partial_factor(wall, sheet)
    area = None
    if a_2 is not None:
        area = sheet.let("area", t * (a_1 + loaded_length + a_2), "m^2", ref=assumed("wall_area"))
    f_d = walls.design_strength(sheet, f_k, gamma_m, area)

    sheet.heading("load_spread")
    reach = sheet.let("spread", wall.load_height / (2 * tan(_SPREAD)), "mm", ref=outside("spread_angle"))
    length, ref = _spread_length(wall, loaded_length, reach), _BEARING
    if wall.load_spacing is not None:
        length, ref = min_(length, wall.load_spacing), assumed("neighbouring_loads", _BEARING)
    l_efm = sheet.let("effective_length", length, "mm", ref=ref)
    a_b = sheet.let("bearing_area", c * wall.bearing_width, "mm^2", ref=_BEARING)
    if wall.eccentricity is None:
        e = sheet.let("eccentricity", (t - wall.bearing_width) / 2, "mm", ref=derived("flush_bearing"))
    else:
        e = sheet.given("eccentricity", wall.eccentricity)
    sheet.rule("eccentricity", e <= t / 4, ref=_BEARING)
    sheet.rule("bearing_size", min_(c, wall.bearing_width) >= amount(90, "mm"), ref=section("7"))

    sheet.heading("local_compression")
    if wall.spreader_length is None:
        beta = _enhancement_factor(wall, sheet, a_b, l_efm)
        n_rdc = sheet.let("bearing_resistance", beta * a_b * f_d, "kN", ref=formula("5.3"))
    else:
        n_rdc = _spreader_resistance(wall, sheet, wall.spreader_length, e, f_d)
    sheet.check("bearing", wall.axial_force <= n_rdc, ref=_BEARING)
    if wall.solid_course_depth is not None:
        r_s = sheet.let("solid_course_spread", wall.solid_course_depth / tan(_SPREAD), "mm", ref=_BEARING)
        sheet.let("solid_course_length", _spread_length(wall, c, r_s), "mm", ref=_BEARING)
    elif wall.unit_group == 2 and wall.spreader_length is None:
        sheet.warn("solid_units_needed", "solid_course_depth")

    _check_mid_height(wall, sheet, f_d, e, l_efm)
    sheet.drawing("bearing_sketch", lambda drawing: _draw(drawing, wall, loaded_length, reach, l_efm, e))


def _refuse_impossible(wall: Bearing, loaded_length: Value) -> None:
    if wall.bearing_width > wall.thickness:
        raise RefusalError("bearing_width", "bearing_too_wide", thickness=wall.thickness)
    room = (wall.thickness - wall.bearing_width) / 2
    if wall.eccentricity is not None and wall.eccentricity > room:
        raise RefusalError("eccentricity", "bearing_overhangs", most=room)
    if wall.far_end_distance is not None and wall.far_end_distance < wall.end_distance:
        raise RefusalError("far_end_distance", "ends_exchanged", near=wall.end_distance)
    if wall.load_spacing is not None and wall.load_spacing < loaded_length:
        raise RefusalError("load_spacing", "bearings_overlap", length=loaded_length)


def _spread_length(wall: Bearing, length: Value, reach: Value) -> Value:
    far = reach if wall.far_end_distance is None else min_(wall.far_end_distance, reach)
    return length + min_(wall.end_distance, reach) + far


def _enhancement_factor(wall: Bearing, sheet: Sheet, a_b: Value, l_efm: Value) -> Value:
    if wall.unit_group == 2 or wall.bedding_ratio < 1:
        return sheet.look_up("enhancement_factor", 1, ref=_BEARING, by=("unit_group", wall.bedding_ratio))
    a_1, h_c = wall.end_distance, wall.load_height
    a_ef = sheet.let("effective_area", l_efm * wall.thickness, "mm^2", ref=_BEARING)
    ratio = sheet.let("area_ratio", min_(a_b / a_ef, 0.45), ref=corrected("area_ratio_cap", _BEARING))
    most = sheet.let("enhancement_limit", min_(1.25 + a_1 / (2 * h_c), 1.5), ref=_BEARING)
    # With the ratio at most 0.45 the product is above 1, so its lower limit needs no step.
    return sheet.let("enhancement_factor", min_((1 + 0.3 * a_1 / h_c) * (1.5 - 1.1 * ratio), most), ref=_BEARING)


def _spreader_resistance(wall: Bearing, sheet: Sheet, length: Value, e: Value, f_d: Value) -> Value:
    n, t, ref = wall.axial_force, wall.thickness, derived("rigid_spreader")
    sheet.rule("spreader_height", wall.spreader_height >= amount(200, "mm"), ref=_BEARING)
    sheet.rule("spreader_length", length >= 3 * wall.bearing_length, ref=_BEARING)
    stress = n * (1 + 6 * e / t) / (t * length) if sheet.when(e <= t / 6) else 2 * n / (3 * length * (t / 2 - e))
    sigma = sheet.let("spreader_stress", stress, "MPa", ref=ref)
    return sheet.let("bearing_resistance", 1.5 * f_d * n / sigma, "kN", ref=_BEARING)


def _check_mid_height(wall: Bearing, sheet: Sheet, f_d: Value, e: Value, l_efm: Value) -> None:
    sheet.heading("section_middle")
    ref, n = assumed("mid_height_strip", _BEARING), wall.axial_force
    h = wall.load_height if wall.height is None else wall.height
    if h < wall.load_height:
        sheet.warn("load_above_wall", "height")
    h_ef = sheet.let("effective_height", wall.effective_height_factor * h, "mm", ref=VERTICAL_LOAD)
    slenderness, e_init = slenderness_and_imperfection(sheet, h_ef, wall.thickness)
    forces = Forces(
        sheet.let("axial_force_middle", n + wall.line_load * l_efm, "kN", ref=ref),
        (sheet.let("moment_middle", n * e / 2, "kN*m", ref=ref),),
    )
    sections = Sections(wall, sheet, f_d, material.modulus_factor(wall, sheet), e_init, wall.creep_slenderness_limit)
    sections.check_buckling("middle", forces, wall.thickness, l_efm, slenderness)


def _draw(drawing: Drawing, wall: Bearing, loaded_length: Value, reach: Value, l_efm: Value, e: Value) -> None:
    """The elevation with the spread of the load, and beside it the section."""
    h, t, c, half, r = wall.load_height.si, wall.thickness.si, wall.bearing_length.si, loaded_length.si / 2, reach.si
    a_1 = wall.end_distance.si
    a_2 = 1.4 * r if wall.far_end_distance is None else wall.far_end_distance.si
    left, right, plate = -half - min(a_1, 1.4 * r), half + min(a_2, 1.4 * r), 0.04 * h
    axis = right + 0.3 * h + t / 2
    drawing.rectangle((left, 0), (right, h), "masonry")
    drawing.rectangle((axis - t / 2, 0), (axis + t / 2, h), "masonry")
    top = h
    if wall.spreader_length is not None:
        top += wall.spreader_height.si
        drawing.rectangle((-half, h), (half, top), "concrete")
        drawing.rectangle((axis - t / 2, h), (axis + t / 2, top), "concrete")
    near, far = min(a_1, r), min(a_2, r)
    cut = (near + 2 * half + far - l_efm.si) / ((near + far) or 1)  # by neighbouring loads
    start, end = -half - near * (1 - cut), half + far * (1 - cut)
    for edge, foot in ((-half, start), (half, end)):
        drawing.line([(edge, h), (foot, h - abs(foot - edge) / r * h / 2), (foot, h / 2)], "bold")
    drawing.line([(start, h / 2), (end, h / 2)], "dashed")
    drawing.dimension((start, 0), (end, 0), l_efm, "below")
    drawing.dimension((left, 0), (left, h), wall.load_height, "left")
    drawing.rectangle((-c / 2, top), (c / 2, top + plate), "black")
    drawing.force((0, top + plate), (0, -1), wall.axial_force)
    centre, width = axis - e.si, wall.bearing_width.si
    drawing.rectangle((centre - width / 2, top), (centre + width / 2, top + plate), "black")
    drawing.line([(axis, 0), (axis, top + plate)], "axis")
    drawing.force((centre, top + plate), (0, -1))
    drawing.label((axis + t / 2, top + plate), e, "right")
    drawing.dimension((axis - t / 2, 0), (axis + t / 2, 0), wall.thickness, "below")
