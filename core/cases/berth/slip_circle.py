"""Overall stability on a circular slip surface (clauses 6.1 and 7.10), by the method of slices."""

import math

import numpy as np

from ...mechanics.earth_pressure_soil import Profile
from ...mechanics.slip_search import FINE_SLICES, search
from ...mechanics.slip_section import Section
from ...mechanics.slip_slices import LEAST_DIVISOR, Arc, Method, Slip, analyse, find_arc
from ...sheet import Drawing, RefusalError, Sheet, Value, assumed, clause, cos, derived, max_, min_, sin, tan
from . import soil_figures as figures
from .slip_section import KILO, Quay, search_limits, slip_section
from .soil import layered_ground, surface_loads, warn_if_dry

_SLICES = derived("slices")
TABLE_SLICES = (30, 50, 80)  # the table takes the fewest that come within a thousandth of the fine factor


def calculate(quay: Quay, sheet: Sheet) -> None:
    warn_if_dry(quay, sheet)
    method: Method = "bishop" if quay.method == "bishop" else "ordinary"
    sheet.heading("ground")
    profile, _ = layered_ground(quay, sheet)
    section = slip_section(quay, sheet, profile)

    sheet.heading("circle")
    is_given = quay.all_or_none("centre_offset", "centre_height", "radius")
    arc = _given_arc(quay, sheet, section) if is_given else _worst_arc(quay, sheet, section, method)
    fine = analyse(section, arc, method, FINE_SLICES)
    tables = [analyse(section, arc, method, count) for count in TABLE_SLICES]
    slip = next((each for each in tables if math.isclose(each.factor, fine.factor, rel_tol=1e-3)), tables[-1])
    if not math.isfinite(slip.factor + fine.factor) or not slip.rows:
        raise RefusalError("radius" if is_given else "horizontal_force", "nothing_drives")

    if is_given and quay.required_safety_factor is not None:
        sheet.warn("one_circle_only", "radius")
    if quay.horizontal_force.si and not is_given and arc.level(arc.exit_x) > -quay.height.si / 2:
        sheet.warn("force_breaks_the_edge", "horizontal_force")

    sheet.heading("slices")
    factor = _factor(quay, sheet, slip)
    exact = sheet.solved("fine_safety_factor", fine.factor, method="fine_slices", ref=_SLICES, count=FINE_SLICES)
    if quay.required_safety_factor is None:
        sheet.skip("stability", "required_safety_factor")
    else:
        sheet.check("stability", min_(factor, exact) >= quay.required_safety_factor, ref=assumed("users_factor"))
    sheet.drawing("slip_section", lambda drawing: _draw(drawing, quay, profile, section, slip, sheet))


def _given_arc(quay: Quay, sheet: Sheet, section: Section) -> Arc:
    x, y, radius = (sheet.given(key, getattr(quay, key)).si for key in ("centre_offset", "centre_height", "radius"))
    arc = find_arc(section, -x, y, radius)
    if arc is None or arc.entry_x > 1e-6:
        raise RefusalError("radius", "circle_misses_crest")
    for corner, level in quay.wall_corners:
        if not arc.entry_x <= corner <= arc.exit_x + 1e-6 or arc.level(corner) > level + 1e-6:
            raise RefusalError("radius", "circle_cuts_wall")
    return arc


def _worst_arc(quay: Quay, sheet: Sheet, section: Section, method: Method) -> Arc:
    found = search(section, search_limits(quay), method)
    if found is None:
        raise RefusalError("horizontal_force", "nothing_drives")
    if found.at_floor or found.at_far_end:
        sheet.warn("search_at_limit", "layers")
    ref = assumed("circle_search", clause("7.10"))
    sheet.solved("radius", found.arc.radius, "m", method="least_factor", ref=ref, count=found.circles)
    sheet.solved("centre_offset", -found.arc.centre_x, "m", method="same_circle", ref=ref)
    sheet.solved("centre_height", found.arc.centre_y, "m", method="same_circle", ref=ref)
    return found.arc


def _factor(quay: Quay, sheet: Sheet, slip: Slip) -> Value:
    trial = None
    if quay.method == "bishop" and slip.factor > 1e-5:
        trial = sheet.solved("trial_factor", slip.factor, method="bishop_iteration", ref=_SLICES)
    table = sheet.table("slices")
    for piece in slip.rows:
        row = table.row()
        row.put("slice_offset", -piece.x, "m")
        row.put("depth", -piece.y, "m")
        b, theta = row.put("slice_width", piece.width, "m"), row.put("base_angle", piece.angle, "deg")
        w = row.put("slice_weight", piece.weight * KILO, "kN/m")
        phi, c = (
            row.put("friction_angle", piece.friction_angle, "deg"),
            row.put("cohesion", piece.cohesion * KILO, "kPa"),
        )
        row.let("driving_force", w * sin(theta), "kN/m", ref=_SLICES)
        if trial is None:
            row.let("resisting_force", w * cos(theta) * tan(phi) + c * b / cos(theta), "kN/m", ref=_SLICES)
        else:
            divisor = max_(LEAST_DIVISOR, cos(theta) + sin(theta) * tan(phi) / trial)
            row.let("resisting_force", (w * tan(phi) + c * b) / divisor, "kN/m", ref=_SLICES)
    radius = sheet["radius"]
    driving = radius * table.total("driving_force", "total_driving_force", ref=_SLICES)
    resisting = radius * table.total("resisting_force", "total_resisting_force", ref=_SLICES)
    if quay.horizontal_force.si:
        driving += quay.horizontal_force * (sheet["centre_height"] + quay.horizontal_force_depth)
    m_d = sheet.let("driving_moment", driving, "kN*m/m", ref=_SLICES)
    m_r = sheet.let("resisting_moment", resisting, "kN*m/m", ref=_SLICES)
    return sheet.let("safety_factor", m_r / m_d, ref=_SLICES)


def _draw(drawing: Drawing, quay: Quay, profile: Profile, section: Section, slip: Slip, sheet: Sheet) -> None:
    h, arc, toe = quay.height.si, slip.arc, -quay.side_slope.si * quay.height.si
    points = [(-x, y) for x, y in arc.points()]
    left, right = min(toe, -arc.exit_x) - 0.3 * h, max(-arc.entry_x, quay.wall_width.si) + 0.3 * h
    bottom = max(quay.scale, *(-y for _, y in points)) + 0.15 * h
    figures.draw_layers(drawing, profile, (0, right), (0, bottom), slope=(left, toe, h))
    for piece in slip.rows:
        drawing.line([(-piece.x, piece.y), (-piece.x, float(section.top(np.array(piece.x))))], "thin")
    if quay.wall_depth is not None:
        drawing.rectangle((0, 0), (max(quay.wall_width.si, 0.02 * h), -quay.scale), "concrete")
    figures.draw_water(drawing, profile.water_depth, (left, toe * min(profile.water_depth / h, 1)), bottom)
    figures.draw_loads(drawing, surface_loads(quay), right)
    drawing.line(points, "bold")
    centre = (-arc.centre_x, arc.centre_y)
    if arc.centre_y < 2 * (right - left):
        drawing.line([points[0], centre, points[-1]], "dashed")
        drawing.dot(centre, (sheet["radius"], sheet["safety_factor"]))
    if (force := quay.horizontal_force).si:
        drawing.force((0, -quay.horizontal_force_depth.si), (-force.si, 0), force)
    drawing.dimension((left, 0), (left, -h), quay.height, "left")
