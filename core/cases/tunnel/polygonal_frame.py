"""A pinned steel frame of a roof beam, two haunches and two posts (clause 4.12; appendix 4, example 1)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    appendix,
    assumed,
    atan,
    ceil,
    clause,
    corrected,
    cos,
    degrees,
    derived,
    formula,
    number,
    quantity,
    sin,
    sqrt,
    steps,
)
from . import rolled
from .rock import HIGH_WALL, Excavation, excavation_pressures
from .rolled import Profile, Rolled
from .spacing import lagging_spacings
from .subgrade import is_too_weak

_EXAMPLE = appendix("4")
_POLYGON = derived("force_polygon", clause("4.12"))
_MEMBERS = ("roof", "haunch", "post")
_COLUMNS = (
    "length",
    "axial_force",
    "moment",
    "relative_eccentricity",
    "buckling_factor",
    "strength_utilisation",
    "stability_utilisation",
    "lateral_utilisation",
)


class Layout(Inputs, group="support"):
    roof_length = quantity("m", usual=(0.3, 30))
    haunch_height = quantity("m", usual=(0.1, 30)).optional()
    spacing = quantity("m", sizes=steps(1.5, 0.3, 0.05), usual=(0.2, 5))
    lagging_thickness = quantity("mm", default=50, sizes=steps(25, 150, 5), usual=(2, 300))
    lagging_strength = quantity("MPa", default=11, ref=_EXAMPLE)
    bearing_pressure = quantity("MPa", usual=(0.05, 50))
    base_friction = number(default=0.65, usual=(0.1, 1), ref=_EXAMPLE)


class Frames(Layout, Profile, Excavation):
    pass


def calculate(frames: Frames, sheet: Sheet) -> None:
    if is_too_weak(frames.strength_coefficient):
        raise RefusalError("strength_coefficient", "frame_needs_reaction")
    if frames.roof_length >= frames.span:
        raise RefusalError("roof_length", "roof_too_long", span=frames.span)
    pressures = excavation_pressures(frames, sheet)
    a, l_r = frames.spacing, frames.roof_length

    sheet.heading("lagging")
    spans = lagging_spacings(
        sheet, frames.lagging_strength, frames.lagging_thickness, pressures.vertical, pressures.horizontal
    )
    for key, span in spans.items():
        sheet.check(key, a <= span, ref=clause("4.13"))
    rolled.check_spacings(frames, sheet, a)

    sheet.heading("node_loads")
    u, v, h_p = _geometry(frames, sheet)
    alpha = sheet.let("haunch_angle", atan(v / u), "deg", ref=derived())
    delta = sheet.let("reaction_angle", (degrees(90) - alpha) / 2, "deg", ref=clause("4.12"))
    g_z = sheet.let("vertical_line_load", pressures.vertical * a, "kN/m", ref=_EXAMPLE)
    g_x = sheet.let("horizontal_line_load", pressures.horizontal * a, "kN/m", ref=_EXAMPLE)
    p_1 = sheet.let("upper_vertical_load", g_z * (u + l_r) / 2, "kN", ref=_EXAMPLE)
    p_2 = sheet.let("corner_vertical_load", g_z * u / 2, "kN", ref=_EXAMPLE)
    t_1 = sheet.let("upper_horizontal_load", g_x * v / 2, "kN", ref=_EXAMPLE)
    t_2 = sheet.let("corner_horizontal_load", g_x * (v + h_p) / 2, "kN", ref=_EXAMPLE)
    t_3 = sheet.let("base_shear", g_x * h_p / 2, "kN", ref=_EXAMPLE)

    sheet.heading("member_forces")
    roof, haunch, post = parts = [sheet.part(suffix=name) for name in _MEMBERS]
    n_2 = haunch.let("axial_force", p_1 / sin(alpha), "kN", ref=_POLYGON)
    roof.let("axial_force", n_2 * cos(alpha) + t_1, "kN", ref=_POLYGON)
    reaction = sheet.let("corner_reaction", (n_2 * cos(alpha) - t_2) / cos(delta), "kN", ref=_POLYGON)
    sheet.rule("rock_pushes", reaction >= 0, ref=clause("2.18"), advice="close_the_frame")
    n_3 = post.let("axial_force", p_1 + p_2 + reaction * sin(delta), "kN", ref=_POLYGON)
    roof.let("moment", g_z * l_r**2 / 8, "kN*m", ref=clause("4.12"))
    haunch.let("moment", (g_z * u**2 + g_x * v**2) / 8, "kN*m", ref=clause("4.12"))
    post.let("moment", g_x * h_p**2 / 8, "kN*m", ref=clause("4.12"))

    section = rolled.rolled_section(frames, sheet)
    for name, part, length in zip(_MEMBERS, parts, (l_r, sqrt(u**2 + v**2), h_p), strict=True):
        sheet.heading(f"member_{name}")
        _check_member(
            part, section, length, frames.strut_spacing, sheet[f"axial_force_{name}"], sheet[f"moment_{name}"]
        )
    table = sheet.table("members")
    for name in _MEMBERS:
        row = table.row()
        row.put_word("member", name)
        for key in _COLUMNS:
            if f"{key}_{name}" in sheet.record.results:
                row.put(key, sheet[f"{key}_{name}"])

    sheet.heading("base")
    sheet.let("base_area", n_3 / frames.bearing_pressure, "cm^2", ref=_EXAMPLE)
    resistance = sheet.let("sliding_resistance", frames.base_friction * n_3, "kN", ref=_EXAMPLE)
    sheet.check("base_sliding", t_3 <= resistance, ref=_EXAMPLE, advice="floor_strut_needed")
    sheet.drawing("polygon_scheme", lambda drawing: _draw(drawing, frames, sheet))


def _geometry(frames: Frames, sheet: Sheet) -> tuple[Value, Value, Value]:
    """The haunch's run and rise, and the height of the post."""
    u = sheet.let("haunch_run", (frames.span - frames.roof_length) / 2, "m", ref=derived())
    if frames.haunch_height is None:
        v = sheet.let("haunch_height", u, "m", ref=_EXAMPLE)
    else:
        v = sheet.put("haunch_height", frames.haunch_height)
    if v >= frames.height:
        raise RefusalError("haunch_height", "haunch_too_high", rise=v, height=frames.height)
    h_p = sheet.let("post_height", frames.height - v, "m", ref=derived())
    if h_p > HIGH_WALL:
        raise RefusalError("height", "post_too_high", height=h_p)
    return u, v, h_p


def _check_member(sheet: Sheet, section: Rolled, length: Value, struts: Value, n: Value, moment: Value) -> None:
    length = sheet.let("length", length, "m", ref=derived())
    sheet.check("strength", rolled.strength_utilisation(sheet, section, n, moment) <= 1, ref=formula("15"))
    if n <= 0:
        return
    bays = ceil(length / struts) if length > struts else None
    l_y = sheet.let("lateral_length", length if bays is None else length / bays, "m", ref=assumed("even_struts"))
    member = rolled.strut(sheet, section, length, l_y)
    squash = section.area * section.steel.resistance
    m = rolled.relative_eccentricity(sheet, section, n, moment)
    phi_e = rolled.in_plane_factor(sheet, section, member, m)
    sheet.check(
        "in_plane", sheet.let("stability_utilisation", n / (phi_e * squash), ref=formula("14")) <= 1, ref=formula("14")
    )
    c, ref = rolled.lateral_factor(sheet, member, m), corrected("lateral_all_members", formula("16"))
    lateral = sheet.let("lateral_utilisation", n / (c * member.lateral_factor * squash), ref=ref)
    sheet.check("out_of_plane", lateral <= 1, ref=formula("16"), advice="lateral_fails")


def _draw(drawing: Drawing, frames: Frames, sheet: Sheet) -> None:
    half, h, roof, post = frames.span.si / 2, frames.height.si, frames.roof_length.si / 2, sheet["post_height"].si
    nodes = [(-half, 0), (-half, post), (-roof, h), (roof, h), (half, post), (half, 0)]
    drawing.line(nodes, "bold")
    for node in nodes:
        drawing.circle(node, 0.012 * max(2 * half, h))
    for node in (nodes[0], nodes[-1]):
        drawing.support(node)
    for key, node, way in (
        ("upper_vertical_load", nodes[2], (0, -1)),
        ("corner_vertical_load", nodes[1], (0, -1)),
        ("upper_horizontal_load", nodes[2], (1, 0)),
        ("corner_horizontal_load", nodes[1], (1, 0)),
        ("base_shear", nodes[0], (1, 0)),
    ):
        if sheet[key] > 0:
            drawing.force(node, way, sheet[key])
    delta = sheet["reaction_angle"]
    drawing.force(nodes[4], (-cos(delta).si, -sin(delta).si), sheet["corner_reaction"])
    drawing.label((0, h), sheet["axial_force_roof"], "below")
    drawing.label(
        (0.4 * half + 0.65 * roof, 0.35 * post + 0.65 * h + 0.02 * half), sheet["axial_force_haunch"], "right"
    )
    drawing.label((half, post / 2), sheet["axial_force_post"], "left")
    drawing.dimension(nodes[0], nodes[-1], frames.span, "below")
    drawing.dimension(nodes[-1], nodes[-2], sheet["post_height"], "right")
