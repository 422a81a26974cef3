"""A wall that spans an opening as a deep beam (sections 5.3.2 and 5.4.2)."""

from ...sheet import Drawing, RefusalError, Sheet, Value, formula, min_, quantity, section
from . import reinforced_section
from .reinforced_section import SHEAR, Member
from .steel import DETAILING, STEEL_AREAS
from .wall import BRICK_THICKNESSES

_DEEP_BEAM = section("5.3.2")


class DeepBeam(Member, group="geometry"):
    thickness = quantity("mm", sizes=BRICK_THICKNESSES, usual=(50, 3000))
    height = quantity("m", usual=(0.3, 30))
    clear_span = quantity("m", usual=(0.3, 20))
    steel_area = quantity("mm^2", sizes=STEEL_AREAS, usual=(10, 20000))


def calculate(beam: DeepBeam, sheet: Sheet) -> None:
    t, h, l_cl = beam.thickness, beam.height, beam.clear_span
    f_d, f_vd, f_yd = reinforced_section.strengths(beam, sheet, t, along_bed_joints=True)

    sheet.heading("forces")
    l_ef = sheet.let("effective_span", 1.15 * l_cl, "m", ref=_DEEP_BEAM)
    if not sheet.when(h / l_ef >= 0.5, ref=_DEEP_BEAM):
        raise RefusalError("height", "not_a_deep_beam", least=0.5 * l_ef)
    moment, shear = reinforced_section.span_forces(beam, sheet, lambda w: w * l_ef**2 / 8, lambda w: w * l_cl / 2)

    sheet.heading("bending")
    z = sheet.let("lever_arm", min_(0.7 * l_ef, 0.4 * h + 0.2 * l_ef), "mm", ref=_DEEP_BEAM)
    d = sheet.let("effective_depth", 1.3 * z, "mm", ref=_DEEP_BEAM)
    if d > h:
        sheet.warn("depth_above_height", "height", depth=d)
    limit = reinforced_section.moment_limit(beam, sheet, t, d, f_d)
    m_rd = reinforced_section.moment_resistance(sheet, beam.steel_area * f_yd, z, limit)
    sheet.check("bending", moment <= m_rd, ref=_DEEP_BEAM)
    if moment <= limit:
        sheet.let("required_steel_area", moment / (f_yd * z), "mm^2", ref=formula("5.4"))
    else:
        sheet.note("steel_cannot_help")
    sheet.rule("minimum_steel", beam.steel_area >= 0.0005 * t * d, ref=DETAILING)
    zone = sheet.let("crack_control_height", min_(0.5 * l_ef, 0.5 * d), "mm", ref=_DEEP_BEAM)

    sheet.heading("shear")
    sheet.check("shear", shear <= sheet.let("shear_resistance", f_vd * t * d, "kN", ref=SHEAR), ref=SHEAR)
    sheet.drawing("deep_beam", lambda drawing: _draw(drawing, beam, z, zone))


def _draw(drawing: Drawing, beam: DeepBeam, z: Value, zone: Value) -> None:
    span, h = beam.clear_span.si, beam.height.si
    left, right, foot, tie = -0.2 * span, 1.2 * span, -0.2 * span, 0.03 * span
    opening = [(span, foot), (span, 0), (0, 0), (0, foot)]
    drawing.outline([(left, foot), (left, h), (right, h), (right, foot), *opening], "masonry")
    drawing.line([(left / 2, tie), (span - left / 2, tie)], "bold")
    drawing.label((span / 2, 0), beam.steel_area, "below")
    drawing.line([(left, zone), (right, zone)], "dashed")
    drawing.line([(left, tie + z.si), (right, tie + z.si)], "axis")
    if beam.given("line_load"):
        drawing.load((left, h), (right, h), (0, -1), beam.line_load)
    drawing.dimension((0, foot), (span, foot), beam.clear_span, "below")
    drawing.dimension((left, 0), (left, h), beam.height, "left", tier=2)
    drawing.dimension((left, 0), (left, zone), zone, "left")
    drawing.dimension((right, tie), (right, tie + z.si), z, "right")
