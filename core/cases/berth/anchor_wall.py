"""A flexible anchor wall of sheet piles (clauses 13.17 to 13.20), and its distance from the front wall."""

from ...mechanics.bulkhead_beam import TiedBeam
from ...mechanics.earth_pressure_diagram import Diagram
from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    choice,
    clause,
    derived,
    formula,
    from_si,
    max_,
    quantity,
    steps,
)
from . import anchorage as anchors
from . import soil_figures as figures
from .diagram_tables import active_ordinates, beam_forces, passive_ordinates, resultant
from .factors import required_factor
from .passive import level_coefficients, passive_pressure
from .soil import RESTORED, layered_ground, smooth_wall_columns, warn_if_dry
from .toe import toe_resistance

DEEPEST = 30.0  # m
_STATICS = derived("polygons", clause("13.18"))


class Size(Inputs, group="anchor_wall"):
    wall_top_depth = quantity("m", least=0, below=DEEPEST)
    anchor_depth = quantity("m", below=DEEPEST)
    wall_height = quantity("m", sizes=steps(1, 15, 0.25)).optional()
    element_width = quantity("m").optional()
    element_gap = quantity("m", default=0, least=0, when=lambda wall: wall.given("element_width"))
    passive_friction = choice("none", "third", default="third", ref=clause("13.3"))


class Wall(Size, anchors.Tie, anchors.AnchorSite):
    pass


def calculate(wall: Wall, sheet: Sheet) -> None:
    z_t, z_a = wall.wall_top_depth, wall.anchor_depth
    if z_a.si <= z_t.si + 1e-6:
        raise RefusalError("anchor_depth", "must_exceed", limit=z_t)
    warn_if_dry(wall, sheet)
    sheet.heading("coefficients")
    soil, rows = layered_ground(wall, sheet, smooth_wall_columns)
    coefficients = [
        level_coefficients(row, layer.friction_angle, wall.passive_method, wall.passive_friction)
        for row, layer in zip(rows, wall.layers, strict=True)
    ]
    anchorage = anchors.tie_anchorage(wall, wall, sheet, soil)
    r, k_w = anchorage.force, required_factor(wall, sheet, "wall")
    p = sheet.let("factored_anchor_force", k_w * r, "kN/m", ref=clause("13.18"))

    wedges, active = anchorage.wedges(DEEPEST), anchorage.active(DEEPEST)
    passive = passive_pressure(soil, coefficients, 0.0, DEEPEST)
    _, free_foot = _balanced(wall, passive.diagram - active.diagram, p)
    beam, foot = _balanced(wall, anchors.reduced_resistance(anchorage, wedges, passive.diagram) - active.diagram, p)

    sheet.heading("anchor_wall_height")
    z_n = sheet.solved("anchor_foot_depth", foot, "m", method="anchor_foot", ref=_STATICS)
    active_ordinates(sheet, active, foot)
    passive_ordinates(sheet, passive, foot)
    anchors.overlap_table(anchorage, sheet, wedges, passive.diagram, foot)
    force, moment = resultant(sheet, "net", beam.load.between(z_t.si, foot), z_n)
    t_0 = sheet.let("theoretical_embedment", z_n - z_a, "m", ref=_STATICS)
    sheet.let("balanced_anchor_force", moment / t_0, "kN/m", ref=_STATICS)
    e_p = sheet.let("toe_force", force - p, "kN/m", ref=_STATICS)
    resistance = toe_resistance(sheet, wall.layers, coefficients, active, passive, foot)
    ref = derived(RESTORED, formula("71"))
    extra = sheet.let("extra_embedment", e_p / (2 * 0.8 * resistance), "m", ref=ref)
    needed = sheet.let("required_wall_height", z_n - z_t + extra, "m", ref=formula("70"))
    if wall.wall_height is None:
        sheet.skip("wall_height", "wall_height")
    else:
        sheet.check("wall_height", needed <= wall.wall_height, ref=formula("70"))

    service_foot = _forces(wall, sheet, beam, r, foot)

    sheet.heading("anchor_distance")
    if free_foot < foot - 1e-6:
        sheet.solved("unreduced_foot_depth", free_foot, "m", method="anchor_foot", ref=_STATICS)
    full_distance = anchors.required_distance(anchorage, sheet, free_foot)
    anchors.check_block(anchorage, sheet, z_n, k_w)

    def diagrams(drawing: Drawing) -> None:
        top, at_tie = z_t.si, [z_a.si, z_a.si + 1e-6]
        moments = figures.sampled(lambda z: beam.moment(r.si, z), top, service_foot, at_tie)
        shears = figures.sampled(lambda z: beam.shear(r.si, z), top, service_foot, at_tie)
        figures.draw_beam_diagrams(
            drawing, figures.traced(beam.load.between(top, foot)), moments, shears, [z_a.si, foot], side=1
        )

    length = full_distance if wall.anchor_distance is None else wall.anchor_distance
    sheet.drawing("anchor_section", lambda d: anchors.draw_anchorage(d, anchorage, length, z_t.si, z_a.si, z_n))
    sheet.drawing("beam_diagrams", diagrams)


def _balanced(wall: Wall, net: Diagram, pull: Value) -> tuple[TiedBeam, float]:
    """The wall as a beam, and the depth at which the soil has balanced the moment of the pull."""
    z_a = wall.anchor_depth.si
    beam = TiedBeam(net.between(wall.wall_top_depth.si, DEEPEST), z_a)
    foot = beam.zero_moment_depth(pull.si, z_a, 1)
    if foot is None and beam.peak(pull.si, DEEPEST).moment <= 0:
        raise RefusalError("anchor_depth", "acts_as_plate")
    if foot is None:
        raise RefusalError("anchor_reaction", "anchor_wall_unbalanced", deepest=amount(DEEPEST, "m"))
    if foot >= wall.rotation_depth.si - 1e-6:
        raise RefusalError("rotation_depth", "anchor_below_wall", foot=from_si(foot, "m"), wall=wall.rotation_depth)
    return beam, foot


def _forces(wall: Wall, sheet: Sheet, beam: TiedBeam, r: Value, foot: float) -> float:
    """Under the unfactored pull. Gives the depth down to which that pull engages the soil."""
    sheet.heading("wall_forces")
    z_a, peak = wall.anchor_depth, beam.peak(r.si, foot)
    end = beam.zero_moment_depth(r.si, peak.depth, 1) if peak.moment > 0 else None
    end = min(foot, end or max(peak.depth, z_a.si))
    beam_forces(sheet, beam.load, r, z_a, [z_a.si, peak.depth, end])
    m_a = sheet.solved("anchor_moment", beam.load.moment(z_a.si), "kN*m/m", method="moment_at_tie", ref=_STATICS)
    m_s = sheet.solved("span_moment", max(peak.moment, 0), "kN*m/m", method="moment_at_peak", ref=_STATICS)
    above = sheet.put("force_above_tie", beam.load.force(z_a.si), "kN/m")
    q_a = sheet.let("anchor_shear", max_(above, r - above), "kN/m", ref=clause("13.20"))
    if wall.element_width is not None:
        width = wall.element_width + wall.element_gap
        sheet.let("element_moment", max_(m_a, m_s) * width, "kN*m", ref=clause("13.20"))
        sheet.let("element_shear", q_a * width, "kN", ref=clause("13.20"))
    return end
