"""A wall panel under wind, plain or with steel in its bed joints (section 5.3.4)."""

from collections.abc import Mapping

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    Word,
    amount,
    assumed,
    choice,
    corrected,
    derived,
    flag,
    formula,
    max_,
    min_,
    number,
    quantity,
    section,
    steps,
    unconfirmed,
)
from . import joint_strength, material, reinforced_section, steel, yield_lines
from .material import Material
from .pilasters import Pilasters, has_pilasters
from .steel import DETAILING, Steel
from .wall import BRICK_THICKNESSES
from .yield_lines import EDGES, Point

_LATERAL = section("5.3.4")
# Of a one-way span, by its two ends in alphabetical order: the divisor of W l², and its scheme in table 6.1.
_SPANS = {
    ("simple", "simple"): (8, "simple"),
    ("fixed", "simple"): (8, "continuous"),
    ("fixed", "fixed"): (12, "continuous"),
    ("fixed", "free"): (2, "cantilever"),
}
_EDGE = choice("simple", "fixed", "free", default="simple")


class Geometry(Inputs, group="geometry"):
    thickness = quantity("mm", sizes=BRICK_THICKNESSES, usual=(50, 3000))
    height = quantity("m", sizes=steps(12, 1, 0.1), usual=(0.3, 30))
    length = quantity("m", sizes=steps(18, 1, 0.1), usual=(0.3, 60))
    top_edge = _EDGE
    bottom_edge = _EDGE
    left_edge = _EDGE
    right_edge = _EDGE
    moment_coefficient = number(advanced=True, usual=(0.001, 0.5), when=lambda panel: not _one_way(panel)).optional()


class Loads(Inputs, group="loads"):
    lateral_pressure = quantity("kPa", usual=(0.05, 50))
    line_load = quantity("kN/m", default=0, least=0)
    other_leaf_resistance = quantity("kPa", default=0, least=0, advanced=True, usual=(0.02, 50))


class BedJointSteel(Inputs, group="steel"):
    bed_joint_steel = quantity("mm^2/m", sizes=steps(20, 400, 10), usual=(5, 2000)).optional()
    effective_depth = quantity("mm", usual=(30, 3000), when=lambda panel: panel.given("bed_joint_steel"))
    free_standing = flag(default=False, when=lambda panel: panel.given("bed_joint_steel"))


class Panel(Geometry, Loads, Material, BedJointSteel, Steel, Pilasters):
    pass


def _one_way(panel: Geometry) -> tuple[str, str] | None:
    """The two edges between which the panel spans, if the other two are free."""
    if panel.left_edge == panel.right_edge == "free":
        return "bottom", "top"
    return ("left", "right") if panel.top_edge == panel.bottom_edge == "free" else None


def calculate(panel: Panel, sheet: Sheet) -> None:
    t, h, length = panel.thickness, panel.height, panel.length
    edges = {edge: getattr(panel, f"{edge}_edge") for edge in EDGES}
    ends = _one_way(panel)
    is_vertical, is_ribbed = ends == ("bottom", "top"), has_pilasters(panel, t)
    divisor, scheme = (0, "two_way") if ends is None else _span(edges, ends)
    if ends is None and panel.moment_coefficient is None:
        _refuse_beyond_yield_lines(panel, edges)
    if is_ribbed and not is_vertical:
        raise RefusalError("pilaster_spacing", "pilasters_span_vertically")

    f_1, f_2 = _strengths(panel, sheet, is_ribbed)
    sheet.heading("moment_resistances")
    z = sheet.let("section_modulus", t**2 / 6, "cm^3/m", ref=derived())
    z_1 = _ribbed_modulus(panel, sheet, is_cantilever=scheme == "cantilever") if is_ribbed else z
    m_rd1 = sheet.let("moment_resistance_parallel", f_1 * z_1, "kN*m/m", ref=formula("5.8"))
    m_rd2 = sheet.let("moment_resistance_perpendicular", f_2 * z, "kN*m/m", ref=formula("5.8"))
    mu = sheet.let("orthogonal_ratio", f_1 / f_2, ref=_LATERAL)

    sheet.heading("moments")
    lines: list[list[Point]] = []
    if ends is None:
        if panel.moment_coefficient is None:
            alpha, lines = yield_lines.solve(sheet, edges, length, h, mu)
        else:
            alpha = sheet.given("moment_coefficient", panel.moment_coefficient)
        w = _leaf_pressure(panel, sheet, m_rd2 / (alpha * length**2))
        m_1, m_2, ref = mu * alpha * w * length**2, alpha * w * length**2, _LATERAL
        free_lengths = [h if edge in ("left", "right") else length for edge in EDGES if edges[edge] == "free"]
        span = max_(*free_lengths) if free_lengths else min_(h, length)
    else:
        span, ref = h if is_vertical else length, derived("elastic_strip")
        w = _leaf_pressure(panel, sheet, divisor * (m_rd1 if is_vertical else m_rd2) / span**2)
        spanning, none = w * span**2 / divisor, amount(0, "kN*m/m")
        m_1, m_2 = (spanning, none) if is_vertical else (none, spanning)
    sheet.check("parallel", sheet.let("moment_parallel", m_1, "kN*m/m", ref=ref) <= m_rd1, ref=_LATERAL)
    sheet.check("perpendicular", sheet.let("moment_perpendicular", m_2, "kN*m/m", ref=ref) <= m_rd2, ref=_LATERAL)

    if panel.bed_joint_steel is None:
        sheet.warn("panel_size_not_checked")
    else:
        sheet.heading("detailing")
        steel.check_joints(panel, sheet)
        sheet.rule("minimum_steel", panel.bed_joint_steel >= 0.00015 * t, ref=DETAILING)
        reinforced_section.check_span_ratio(
            sheet, span / t, scheme, "wall", is_free_standing=panel.free_standing, ref=assumed("panel_span")
        )
    sheet.drawing("panel", lambda drawing: _draw(drawing, panel, edges, ends, lines))


def _span(edges: Mapping[str, str], ends: tuple[str, str]) -> tuple[int, str]:
    first, second = sorted(edges[end] for end in ends)
    if (first, second) not in _SPANS:
        raise RefusalError(next(f"{end}_edge" for end in ends if edges[end] != "fixed"), "panel_not_held")
    return _SPANS[first, second]


def _refuse_beyond_yield_lines(panel: Panel, edges: Mapping[str, str]) -> None:
    free = [edge for edge in EDGES if edges[edge] == "free"]
    if len(free) > 1:
        raise RefusalError(f"{free[0]}_edge", "adjacent_free_edges")
    if panel.thickness > amount(250, "mm"):
        raise RefusalError("thickness", "too_thick_for_two_way")


def _strengths(panel: Panel, sheet: Sheet, is_ribbed: bool) -> tuple[Value, Value]:
    """The design flexural strengths, raised by the vertical load and by the steel."""
    t, q, area = panel.thickness, panel.line_load, panel.bed_joint_steel
    sheet.heading("masonry_strength")
    gamma_m = material.partial_factor(panel, sheet)
    f_1 = joint_strength.flexural_strength(panel, sheet, "parallel") / gamma_m
    f_2 = joint_strength.flexural_strength(panel, sheet, "perpendicular") / gamma_m
    f_d = material.design_strength(panel, sheet, gamma_m, t) if q > 0 or area is not None else None
    if f_d is not None and q > 0:
        stress = q / t
        if is_ribbed:
            s = panel.pilaster_spacing
            stress = q * s / (t * s + panel.pilaster_width * (panel.pilaster_depth - t))
        stress = sheet.let("applied_stress", stress, "MPa", ref=derived())
        sheet.rule("vertical_load", stress <= f_d, ref=assumed("crushing"))
        sigma_d = sheet.let("vertical_stress", min_(stress, 0.2 * f_d), "MPa", ref=_LATERAL)
        if sigma_d < stress:
            sheet.warn("vertical_stress_capped", "line_load")
        f_1 = f_1 + sigma_d
    else:
        sheet.put("vertical_stress", 0, "MPa")
    f_1 = sheet.let("design_flexural_strength_parallel", f_1, "MPa", ref=_LATERAL)
    ref = _LATERAL
    if f_d is not None and area is not None:
        f_2, ref = max_(f_2, _apparent_strength(panel, sheet, area, f_d)), assumed("steel_or_masonry")
    return f_1, sheet.let("design_flexural_strength_perpendicular", f_2, "MPa", ref=ref)


def _apparent_strength(panel: Panel, sheet: Sheet, area: Value, f_d: Value) -> Value:
    """The flexural strength of plain masonry that would resist what a reinforced strip 1 m high does."""
    t, d, b = panel.thickness, panel.effective_depth, amount(1, "m")
    if d >= t:
        raise RefusalError("effective_depth", "steel_outside_wall", thickness=t)
    sheet.heading("reinforced_strip")
    if panel.unit_group == 2 and panel.characteristic_strength is None:
        f_d = sheet.let("design_strength_along_joints", f_d / 2, "MPa", ref=unconfirmed("along_bed_joints"))
    f_yd = steel.design_yield_strength(panel, sheet)
    tension = sheet.let("steel_area", area * b, "mm^2", ref=_LATERAL) * f_yd
    z = reinforced_section.lever_arm(sheet, tension, b, d, f_d)
    limit = reinforced_section.moment_limit(panel, sheet, b, d, f_d)
    m_s = reinforced_section.moment_resistance(sheet, tension, z, limit)
    ref = corrected("apparent_strength_index", _LATERAL)
    return sheet.let("apparent_flexural_strength", 6 * m_s / (b * t**2), "MPa", ref=ref)


def _ribbed_modulus(panel: Panel, sheet: Sheet, *, is_cantilever: bool) -> Value:
    """Of the T section at a pilaster, for each metre of wall."""
    t, s, b_p, t_p = panel.thickness, panel.pilaster_spacing, panel.pilaster_width, panel.pilaster_depth
    outstand = min_(panel.height / (5 if is_cantilever else 10), (s - b_p) / 2)
    o = sheet.let("flange_outstand", outstand, "mm", ref=_LATERAL)
    rib = sheet.let("rib_area", b_p * t_p, "cm^2", ref=derived())
    wings = sheet.let("outstand_area", 2 * o * t, "cm^2", ref=derived())
    y = sheet.let("centroid_depth", (rib * t_p + wings * t) / (2 * (rib + wings)), "mm", ref=derived())
    inertia = rib * (t_p**2 / 12 + (t_p / 2 - y) ** 2) + wings * (t**2 / 12 + (y - t / 2) ** 2)
    inertia = sheet.let("second_moment", inertia, "cm^4", ref=derived())
    sheet.note("panel_between_pilasters")
    # The flange draws the centroid towards itself, so the pilaster's face is the farther one.
    return sheet.let("ribbed_section_modulus", inertia / ((t_p - y) * s), "cm^3/m", ref=derived())


def _leaf_pressure(panel: Panel, sheet: Sheet, resistance: Value) -> Value:
    w_r = sheet.let("pressure_resistance", resistance, "kPa", ref=derived())
    w, w_2 = panel.lateral_pressure, panel.other_leaf_resistance
    return sheet.let("leaf_pressure", w * w_r / (w_r + w_2), "kPa", ref=_LATERAL) if w_2 > 0 else w


def _draw(
    drawing: Drawing, panel: Panel, edges: Mapping[str, str], ends: tuple[str, str] | None, lines: list[list[Point]]
) -> None:
    length, h = panel.length.si, panel.height.si
    # Anticlockwise, so that the ticks of a fixed edge fall outside the panel.
    corners = [(0, 0), (length, 0), (length, h), (0, h), (0, 0)]
    for index, edge in enumerate(("bottom", "right", "top", "left")):
        side = corners[index : index + 2]
        drawing.line(side, "thin" if edges[edge] == "free" else "bold")
        if edges[edge] == "fixed":
            drawing.ground(side)
    for line in lines:
        drawing.line([(x * length, y * h) for x, y in line], "dashed")
    if ends is not None:
        start, end = ((0.5, 0), (0.5, 1)) if "top" in ends else ((0, 0.5), (1, 0.5))
        drawing.line([(x * length, y * h) for x, y in (start, end)], "axis", "span_direction")
    drawing.label((length / 2, h), Word("choices", edges["top"]), "below")
    drawing.label((length / 2, 0), Word("choices", edges["bottom"]), "above")
    drawing.label((0, h / 2), Word("choices", edges["left"]), "right")
    drawing.label((length, h / 2), Word("choices", edges["right"]), "left")
    drawing.dimension((0, 0), (length, 0), panel.length, "below")
    drawing.dimension((0, 0), (0, h), panel.height, "left")
