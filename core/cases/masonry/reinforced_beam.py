"""A reinforced beam, wall strip or flanged pier in bending and shear (sections 5.3.1, 5.3.3, 5.4.2 and 6)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    cos,
    derived,
    flag,
    formula,
    max_,
    min_,
    quantity,
    section,
    sin,
    sqrt,
    steps,
    unconfirmed,
)
from . import reinforced_section, steel
from .reinforced_section import BENDING, Member
from .steel import DETAILING, STEEL_AREAS

_FLANGES = section("5.3.3")
_SERVICE = section("6")


def _has_flange(beam: "Geometry") -> bool:
    return beam.section != "rectangular"


class Geometry(Inputs, group="geometry"):
    member = choice("beam", "wall", default="beam")
    support = choice("simple", "continuous", "cantilever", default="simple")
    clear_span = quantity("m", usual=(0.2, 20))
    support_width = quantity("mm", usual=(50, 3000))
    width = quantity("mm", usual=(50, 3000))
    effective_depth = quantity("mm", sizes=steps(75, 1500, 75), usual=(30, 5000))
    section = choice("rectangular", "tee", "ell", default="rectangular")
    flange_thickness = quantity("mm", usual=(50, 1000), when=_has_flange)
    rib_spacing = quantity("mm", usual=(200, 20000), when=_has_flange)
    height = quantity("mm", usual=(300, 30000), when=_has_flange)
    flange_width = quantity("mm", usual=(100, 20000), when=_has_flange).optional()
    restraint_spacing = quantity("m", usual=(0.2, 30), when=lambda beam: beam.member == "beam").optional()
    free_standing = flag(default=False, when=lambda beam: beam.member == "wall")


class Bars(Inputs, group="bars"):
    steel_area = quantity("mm^2", sizes=STEEL_AREAS, usual=(10, 20000))
    link_area = quantity("mm^2", usual=(5, 2000)).on_demand()
    link_spacing = quantity("mm", sizes=steps(300, 50, 25), usual=(30, 1500)).on_demand()
    link_angle = quantity("deg", default=90, least=45, most=90, when=lambda beam: beam.given("link_area"))
    link_class = choice("S240", "S500", when=lambda beam: beam.given("link_area")).optional()


class Compression(Inputs, group="loads"):
    axial_force = quantity("kN", default=0, least=0)


class Beam(Geometry, Bars, Compression, Member):
    pass


def calculate(beam: Beam, sheet: Sheet) -> None:
    b, d, is_beam = beam.width, beam.effective_depth, beam.member == "beam"
    if is_beam and beam.support != "cantilever" and d >= 0.5 * 1.15 * beam.clear_span:
        raise RefusalError("effective_depth", "is_a_deep_beam")
    f_d, f_vd, f_yd = reinforced_section.strengths(beam, sheet, b, along_bed_joints=is_beam)
    if beam.axial_force > 0:
        if not sheet.when(beam.axial_force / (b * d) <= 0.3 * f_d, ref=unconfirmed("small_axial_force")):
            raise RefusalError("axial_force", "too_much_compression", most=(0.3 * f_d * b * d).shown_in("kN"))
        sheet.note("axial_force_ignored", ref=section("5.3.4"))

    sheet.heading("forces")
    l_ef, moment, shear = _forces(beam, sheet)
    sheet.drawing("beam_span", lambda drawing: _draw_span(drawing, beam, l_ef))

    sheet.heading("bending")
    b_ef, t_f = _compressed_face(beam, sheet)
    tension = beam.steel_area * f_yd
    z = reinforced_section.lever_arm(sheet, tension, b_ef, d, f_d)
    limit = reinforced_section.moment_limit(beam, sheet, b_ef, d, f_d, t_f)
    sheet.check("bending", moment <= reinforced_section.moment_resistance(sheet, tension, z, limit), ref=BENDING)
    if moment <= limit:
        arm = d * min_(0.5 + sqrt(0.25 - moment / (2 * b_ef * d**2 * f_d)), 0.95)
        arm = sheet.let("required_lever_arm", arm, "mm", ref=derived("required_steel"))
        sheet.let("required_steel_area", moment / (f_yd * arm), "mm^2", ref=derived("required_steel"))
    else:
        sheet.note("steel_cannot_help")
    sheet.rule("minimum_steel", beam.steel_area >= 0.0005 * b_ef * d, ref=DETAILING)
    sheet.drawing("beam_section", lambda drawing: _draw_section(drawing, beam, b_ef, t_f, z, f_d))

    sheet.heading("shear")
    v_rd1 = sheet.let("masonry_shear_resistance", f_vd * b * d, "kN", ref=formula("5.13"))
    v_rd = reinforced_section.shear_resistance(sheet, v_rd1, _links(beam, sheet, f_yd), 0.25 * f_d * b * d)
    sheet.check("shear", shear <= v_rd, ref=reinforced_section.SHEAR)

    sheet.heading("proportions")
    is_free_standing = not is_beam and beam.free_standing
    reinforced_section.check_span_ratio(
        sheet, l_ef / d, beam.support, beam.member, is_free_standing=is_free_standing, ref=_SERVICE
    )
    if is_beam:
        _check_restraint(beam, sheet, b_ef)


def _forces(beam: Beam, sheet: Sheet) -> tuple[Value, Value, Value]:
    """The effective span, M and V."""
    bearing, is_cantilever = min_(beam.support_width, beam.effective_depth), beam.support == "cantilever"
    if is_cantilever:
        l_ef = sheet.let("effective_span", beam.clear_span + bearing / 2, "m", ref=unconfirmed("cantilever_span"))
        return l_ef, *reinforced_section.span_forces(beam, sheet, lambda w: w * l_ef**2 / 2, lambda w: w * l_ef)
    for key in ("moment", "shear_force"):
        if beam.support == "continuous" and not beam.given(key):
            raise RefusalError(key, "continuous_needs_forces")
    l_ef = sheet.let("effective_span", beam.clear_span + bearing, "m", ref=BENDING)
    return l_ef, *reinforced_section.span_forces(beam, sheet, lambda w: w * l_ef**2 / 8, lambda w: w * l_ef / 2)


def _compressed_face(beam: Beam, sheet: Sheet) -> tuple[Value, Value | None]:
    """Its effective width, and the thickness of the flange if there is one."""
    b = beam.width
    if not _has_flange(beam):
        return sheet.let("effective_width", b, "mm", ref=BENDING), None
    sheet.warn("flange_must_be_compressed", "section")
    t_f = min_(beam.flange_thickness, 0.5 * beam.effective_depth)
    t_f = sheet.let("effective_flange_thickness", t_f, "mm", ref=_FLANGES)
    if beam.section == "tee":
        limits = [b + 12 * t_f, beam.rib_spacing, beam.height / 3]
    else:
        limits = [b + 6 * t_f, beam.rib_spacing / 2, beam.height / 6]
    width = min_(*limits, *([] if beam.flange_width is None else [beam.flange_width]))
    if width < b:
        return sheet.let("effective_width", max_(width, b), "mm", ref=assumed("flange_not_below_rib")), t_f
    return sheet.let("effective_width", width, "mm", ref=_FLANGES), t_f


def _links(beam: Beam, sheet: Sheet, f_yd: Value) -> Value | None:
    """The formula of their resistance, where they count."""
    if not beam.all_or_none("link_area", "link_spacing"):
        return None
    d, s, alpha = beam.effective_depth, beam.link_spacing, beam.link_angle
    sheet.rule("link_spacing", s <= min_(0.75 * d, amount(300, "mm")), ref=DETAILING)
    if not reinforced_section.counts_in_shear(sheet, "link_area", beam.link_area, beam.width, d):
        return None
    if beam.link_class is not None:
        f_ywk = steel.class_strength(sheet, "link_yield_strength", "link_class", beam.link_class)
        f_yd = sheet.let("link_design_strength", f_ywk / sheet["steel_partial_factor"], "MPa", ref=section("2"))
    # The course's (1 + cot α) sin α, in a form that a calculator takes at 90°.
    return 0.9 * d * (beam.link_area / s) * f_yd * (sin(alpha) + cos(alpha))


def _check_restraint(beam: Beam, sheet: Sheet, b_ef: Value) -> None:
    by_width, by_depth = (25, 100) if beam.support == "cantilever" else (60, 250)
    limit = min_(by_width * b_ef, by_depth * b_ef**2 / beam.effective_depth)
    limit = sheet.let("restraint_limit", limit, "m", ref=unconfirmed("lateral_restraint", _SERVICE))
    spacing = beam.clear_span if beam.restraint_spacing is None else beam.restraint_spacing
    sheet.rule("lateral_restraint", spacing <= limit, ref=_SERVICE)


def _draw_section(drawing: Drawing, beam: Beam, b_ef: Value, t_f: Value | None, z: Value, f_d: Value) -> None:
    """The section down to a little below its bars, and beside it the stress block and the tie."""
    b, d, wide = beam.width.si, beam.effective_depth.si, b_ef.si
    flange, soffit = 0.0 if t_f is None else t_f.si, -0.15 * d
    rib = (wide - b) / 2 if beam.section == "tee" else 0.0
    half = [(wide, d), (wide, d - flange), (rib + b, d - flange), (rib + b, soffit)]
    drawing.outline([(0, d), *half, (rib, soffit), (rib, d - flange), (0, d - flange)], "masonry")
    for share in (0.25, 0.75):
        drawing.circle((rib + share * b, 0), min(b, d) / 25, "black")
    drawing.dimension((rib, soffit), (rib + b, soffit), beam.width, "below")
    drawing.dimension((0, 0), (0, d), beam.effective_depth, "left")
    if t_f is not None:
        drawing.dimension((0, d), (wide, d), b_ef, "above")
    axis, block = wide + 0.5 * d, 0.3 * d
    drawing.line([(axis, soffit), (axis, d)], "thin")
    drawing.rectangle((axis, 2 * z.si - d), (axis + block, d), "grey")
    drawing.label((axis + block / 2, d), f_d, "above")
    drawing.line([(axis, 0), (axis + block, 0)], "bold")
    drawing.label((axis + block / 2, 0), beam.steel_area, "below")
    drawing.dimension((axis + block, 0), (axis + block, z), z, "right")


def _draw_span(drawing: Drawing, beam: Beam, l_ef: Value) -> None:
    span = l_ef.si
    overrun = 0.15 * span if beam.support == "continuous" else 0.0
    drawing.line([(-overrun, 0), (span + overrun, 0)], "bold")
    if beam.support == "cantilever":
        drawing.ground([(0, 0.06 * span), (0, -0.06 * span)])
    else:
        drawing.support((0, 0))
        drawing.support((span, 0))
    if beam.given("line_load"):
        drawing.load((0, 0), (span, 0), (0, -1), beam.line_load)
    drawing.dimension((0, -0.06 * span), (span, -0.06 * span), l_ef, "below")
