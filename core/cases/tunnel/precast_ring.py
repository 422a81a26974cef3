"""A ring of precast blocks hinged at their joints (clauses 4.16 and 4.17; appendix 5)."""

from ...sheet import (
    PI,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    clause,
    derived,
    max_,
    min_,
    quantity,
    sqrt,
    steps,
    table,
)
from . import forces, frame, lining, rock
from .forces import Loaded, if_analysed, is_analysed
from .frame import JOINT_ANGLES, Loads, Mesh
from .materials import Bars, Concrete, bar_strength, concrete_property
from .rock import Opening
from .sections import Forces, Section, SectionTable, given_sections, solved_sections
from .subgrade import METRE

_EXAMPLE = appendix("5")
_USUAL_JOINTS = (30, 90, 150)


class Blocks(Inputs, group="support"):
    span = Opening.span.on_demand().changed(group="support")
    thickness = quantity("m", sizes=steps(0.1, 0.6, 0.02), usual=(0.05, 1.5))
    joint_angles = if_analysed(JOINT_ANGLES)
    reinforcement = quantity("cm^2/m", least=0, sizes=steps(1, 60, 0.5), usual=(0.5, 200)).optional()
    cover = quantity("mm", default=30, usual=(10, 150))


class BlockConcrete(Concrete, group="concrete"):
    concrete_class = Concrete.concrete_class
    compressive_strength = quantity("MPa", advanced=True, usual=(3, 60)).optional()
    elastic_modulus = quantity("MPa", advanced=True, usual=(5000, 60000), when=is_analysed).optional()


class BlockBars(Bars):
    rebar_class = Bars.rebar_class.changed(default="A-II")


class RingModel(Inputs, group="frame_model"):
    axis_span = quantity("m", usual=(0.5, 40), advanced=True, when=is_analysed).optional()
    segment_angle = if_analysed(Mesh.segment_angle)


class Ring(Blocks, BlockConcrete, BlockBars, Loaded, RingModel):
    pass


def calculate(ring: Ring, sheet: Sheet) -> None:
    t, cover = ring.thickness, ring.cover
    if cover >= t / 2:
        raise RefusalError("cover", "cover_too_deep", most=t / 2)
    sections = _analyse(ring, sheet) if is_analysed(ring) else given_sections(ring.forces)

    sheet.heading("section_checks")
    gamma_c = sheet.let("working_factor", 1.1, ref=table("4"))
    r_b = concrete_property(ring, sheet, "compressive_strength", ring.compressive_strength)
    r_s = bar_strength(ring, sheet)
    h_0 = sheet.let("effective_depth", t - cover, "m", ref=_EXAMPLE)

    def bending(on: Sheet, at: Forces) -> tuple[Value, Value]:
        m_a = on.let("steel_moment", max_(abs(at.moment) + at.axial * (h_0 - cover) / 2, 0), "kN*m/m", ref=_EXAMPLE)
        return m_a, on.let("moment_ratio", m_a / (gamma_c * r_b * h_0**2), ref=_EXAMPLE)

    def steel(on: Sheet, at: Forces, m_a: Value, ratio: Value) -> Value:
        z = on.let("lever_arm", h_0 * (1 + sqrt(1 - 2 * min_(ratio, 0.5))) / 2, "m", ref=derived("lever_arm"))
        return on.let("required_reinforcement", max_((m_a / z - at.axial) / (gamma_c * r_s), 0), "cm^2/m", ref=_EXAMPLE)

    columns = ("steel_moment", "moment_ratio", "required_reinforcement")
    listed = SectionTable(sheet, sections, lambda trial, at: steel(trial, at, *bending(trial, at)), columns)

    sheet.heading("compressed_concrete")
    xi_r = concrete_property(ring, sheet, "limit_depth_ratio", unit="")
    limit = sheet.let("limit_moment_ratio", xi_r * (1 - xi_r / 2), ref=assumed("no_compression_steel"))
    _, ratio = bending(sheet, listed.greatest("moment_ratio"))
    sheet.check("compressed_zone", ratio <= limit, ref=clause("4.17"))
    sheet.check("crushing", listed.greatest("axial_force").axial <= gamma_c * r_b * t, ref=assumed("crushing"))

    sheet.heading("tension_steel")
    at = listed.greatest("required_reinforcement")
    required = steel(sheet, at, *bending(sheet.part("steel"), at))
    if ring.reinforcement is None:
        sheet.skip("reinforcement", "reinforcement")
    elif required.si == 0:
        sheet.rule("reinforcement", required <= ring.reinforcement, ref=clause("4.17"))
    else:
        sheet.check("reinforcement", required <= ring.reinforcement, ref=clause("4.17"))
    sheet.note("grout_behind", ref=clause("2.26"))


def _analyse(ring: Ring, sheet: Sheet) -> list[Section]:
    b, t = ring.span, ring.thickness
    q, p = forces.design_pressures(ring, sheet, b, b)
    loads = Loads(q, p, rock.design_weight(sheet, ring.concrete_unit_weight * t))
    sheet.heading("rock_reaction")
    k = forces.bedding(ring, sheet, b)

    sheet.heading("frame_forces")
    diameter = forces.axis_span(sheet, ring.axis_span, b, t)
    joints = ring.joint_angles
    if not ring.given("joint_angles"):
        joints = tuple(amount(angle, "deg") for angle in _USUAL_JOINTS)
        sheet.note("usual_joints", ref=_EXAMPLE)
    outline = lining.ring(diameter.si / 2, (angle.si for angle in joints), ring.segment_angle.si)
    axial, bending = frame.strip_stiffnesses(
        sheet, concrete_property(ring, sheet, "elastic_modulus", ring.elastic_modulus), t
    )
    solved = frame.analyse(sheet, lining.Lining(outline, axial.si, bending.si, k.si), loads)

    movement = sheet.solved("greatest_movement", solved.greatest_movement, "mm", method="over_nodes", ref=frame.MODEL)
    if movement > diameter / 100:
        sheet.warn("snap_through", "subgrade_modulus", movement=movement)
    sheet.rule("keeps_shape", movement <= diameter / 20, ref=assumed("keeps_shape"), advice="ring_folds")
    ref = assumed("thin_blocks")
    length = sheet.let("free_length", PI * diameter / 6, "m", ref=ref)
    critical = sheet.let("critical_force", PI**2 * bending / (METRE * length**2), "kN/m", ref=ref)
    sheet.rule("buckling", sheet["maximum_axial_force"] <= critical, ref=ref, advice="blocks_buckle")
    return solved_sections(solved)
