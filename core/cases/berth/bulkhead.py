"""An anchored bulkhead with one level of ties: its scheme, embedment and forces (sections 13 to 16)."""

from typing import NamedTuple, NoReturn

from ...mechanics.bulkhead_beam import Support
from ...sheet import RefusalError, Sheet, Value, assumed, clause, derived, formula, from_si
from .anchorage import Anchorage
from .bulkhead_figures import add_bulkhead_figures
from .bulkhead_inputs import Bulkhead
from .bulkhead_statics import DEEPEST_EMBEDMENT, Statics
from .bulkhead_strength import Forces, check_sheeting, check_tie, design_moment
from .diagram_tables import active_ordinates, beam_forces, passive_ordinates, resultant
from .factors import required_factor
from .passive import level_coefficients, refuse_steep_seabed, seabed_coefficients
from .plate import check_plate
from .soil import RESTORED, active_coefficient, layered_ground, smooth_wall_columns, warn_if_dry
from .toe import toe_resistance

_STATICS = derived("polygons", clause("13.4"))


class Scheme(NamedTuple):
    state: Support  # the equilibrium that the forces come from
    is_free: bool
    is_fully_fixed: bool
    thickness: Value | None  # equivalent, of a concrete wall
    stability_embedment: Value | None
    required_embedment: Value | None


def calculate(wall: Bulkhead, sheet: Sheet) -> None:
    _refuse_geometry(wall)
    warn_if_dry(wall, sheet)
    h = wall.height
    sheet.heading("coefficients")
    soil, rows = layered_ground(wall, sheet, smooth_wall_columns)
    method, coefficients = (wall.passive_method, wall.passive_friction, wall.seabed_angle), []
    for row, layer in zip(rows, wall.layers, strict=True):
        coefficients.append(seabed_coefficients(row, layer.friction_angle, *method))
        if wall.rotation_friction_ratio.si:
            active_coefficient(row.part("rough"), layer.friction_angle, wall.rotation_friction_ratio)
    statics = Statics(wall, sheet, soil, coefficients)
    if any(band.soil.cohesion for band in statics.active.bands if band.stress.top < h.si - 1e-6):
        sheet.warn("cohesive_backfill", "layers")

    sheet.heading("embedment")
    k_w = required_factor(wall, sheet, "wall")
    free = statics.beam.free_support(h.si) or _refuse_unbalanced(wall, statics)
    h_0 = sheet.solved(
        "rotation_depth", free.toe_depth, "m", method="free_support", ref=derived("polygons", clause("13.8"))
    )
    t_free = sheet.let("free_embedment", h_0 - h, "m", ref=clause("13.8"))
    scheme = _choose_scheme(wall, sheet, statics, free, k_w)
    embedment = scheme.required_embedment if wall.embedment is None else wall.embedment
    foot = scheme.state.toe_depth if embedment is None else h.si + embedment.si
    refuse_steep_seabed(wall.layers, soil, wall.seabed_angle, h.si, foot)

    sheet.heading("pressures")
    deepest = max(foot, scheme.state.toe_depth)
    active_ordinates(sheet, statics.active, deepest, statics.water)
    passive_ordinates(sheet, statics.passive, deepest)
    forces = _forces(wall, sheet, statics, scheme.state)

    if embedment is None:
        sheet.rule("embedment_exists", False, ref=assumed("rotation_always", clause("13.10")), advice="no_stable_depth")
    else:
        _check_rotation(wall, sheet, statics, scheme, embedment, k_w)
    if wall.embedment is not None and wall.embedment < t_free:
        sheet.rule("equilibrium", wall.embedment >= t_free, ref=assumed("least_embedment"))

    sheet.heading("sheeting")
    moment = design_moment(
        wall, sheet, forces, scheme.thickness, scheme.stability_embedment if scheme.is_free else None
    )
    check_sheeting(wall, sheet, forces, moment)
    check_tie(wall, sheet, forces, moment)
    plates = _check_plates(wall, sheet, statics, forces.reaction, k_w)
    sheet.note("run_slip_circle", ref=clause("13.28"))
    add_bulkhead_figures(wall, sheet, statics, scheme.state, embedment, plates)


def _refuse_geometry(wall: Bulkhead) -> None:
    h = wall.height
    if wall.anchor_depth > h / 2:
        raise RefusalError("anchor_depth", "tie_too_low", limit=h / 2)
    if wall.embedment is not None and wall.embedment > DEEPEST_EMBEDMENT * h:
        raise RefusalError("embedment", "must_not_exceed", limit=DEEPEST_EMBEDMENT * h)
    if wall.prism_height is not None and wall.prism_top_depth + wall.prism_height > h:
        raise RefusalError("prism_height", "prism_below_dredge", height=h)
    if wall.given("sheet_profile") and wall.given("section_modulus"):
        raise RefusalError("section_modulus", "one_of_two", other=wall.label_of("sheet_profile"))


def _refuse_unbalanced(wall: Bulkhead, statics: Statics, cause: str = "no_equilibrium") -> NoReturn:
    refuse_steep_seabed(wall.layers, statics.soil, wall.seabed_angle, statics.dredge, statics.bottom)
    if statics.beam.load.moment(statics.dredge, about=statics.tie) >= 0:
        raise RefusalError("anchor_depth", "no_pressure_below_tie")
    field = "support" if cause == "no_fixity" else "layers"
    raise RefusalError(field, cause, deepest=DEEPEST_EMBEDMENT * wall.height)


def _choose_scheme(wall: Bulkhead, sheet: Sheet, statics: Statics, free: Support, k_w: Value) -> Scheme:
    h = wall.height.si
    fixed, t_fixed, t_stable, d = statics.full_fixity(free, wall.moment_ratio.si), None, None, None
    if fixed is not None:
        ref = derived("polygons", clause("13.7"))
        t_fixed = sheet.solved("fixed_embedment", statics.foot(fixed) - h, "m", method="full_fixity", ref=ref)
    if (stable := statics.stable_depth(k_w.si)) is not None:
        ref = derived("solved_exactly", clause("13.11"))
        t_stable = sheet.solved("stability_embedment", stable - h, "m", method="stable_rotation", ref=ref)
    if wall.wall_type == "concrete":
        stiffness = 12 * wall.element_inertia * wall.modulus_ratio / (wall.element_width + wall.element_gap)
        d = sheet.let("equivalent_thickness", stiffness ** (1 / 3), "m", ref=clause("13.6"))

    is_free = wall.support == "free"
    if wall.support == "auto" and d is not None:
        is_free = t_fixed is None or sheet.when(d / t_fixed > 0.06, ref=clause("13.5"))
    if d is not None and (is_free or t_fixed is None or d / t_fixed > 0.06):
        if not is_free:
            sheet.warn("stiff_wall_fixed", "support")
        if not wall.pretensioned:
            sheet.warn("stiff_wall_not_pretensioned", "pretensioned")
    if is_free:
        if t_stable is None:
            _refuse_unbalanced(wall, statics, "no_stable_embedment")
        sheet.state("scheme", "free", ref=clause("13.5"))
        return Scheme(
            free, True, False, d, t_stable, sheet.let("required_embedment", t_stable, "m", ref=clause("13.10"))
        )

    if fixed is None or t_fixed is None:
        _refuse_unbalanced(wall, statics, "no_fixity")
    required, least = None, statics.foot(fixed)
    if (stable := statics.stable_depth(k_w.si, least)) == least:
        required = sheet.let("required_embedment", t_fixed, "m", ref=clause("13.9"))
    elif stable is not None:
        ref = assumed("rotation_always", clause("13.10"))
        required = sheet.solved("required_embedment", stable - h, "m", method="stable_beyond_fixity", ref=ref)

    if wall.embedment is None or sheet.when(wall.embedment >= t_fixed, ref=clause("13.9")):
        sheet.state("scheme", "fixed", ref=clause("13.5"))
        return Scheme(fixed, False, True, d, t_stable, required)
    foot, state = h + wall.embedment.si, free
    if foot > free.toe_depth:
        state = statics.beam.partial_fixity(free, fixed, lambda trial: statics.foot(trial) <= foot)
    sheet.state("scheme", "free" if state.trough is None else "partly_fixed", ref=derived("partial_fixity"))
    return Scheme(state, False, False, d, t_stable, required)


def _forces(wall: Bulkhead, sheet: Sheet, statics: Statics, state: Support) -> Forces:
    """The reaction and the toe force follow from the tabulated diagram, which proves the solver's depth."""
    sheet.heading("wall_forces")
    beam, z_a, toe = statics.beam, wall.anchor_depth, state.toe_depth
    method = "free_support" if state.trough is None else "moment_closes"
    z_0 = sheet.solved("toe_depth", toe, "m", method=method, ref=_STATICS)
    t_0 = sheet.let("theoretical_embedment", z_0 - wall.height, "m", ref=_STATICS)
    force, moment = resultant(sheet, "net", beam.load.between(0, toe), z_0)
    r_a = sheet.let("anchor_reaction", moment / (z_0 - z_a), "kN/m", ref=_STATICS)
    if state.trough is None:
        sheet.note("free_support_balances", reaction=r_a, force=force)
        sheet.put("toe_force", 0, "kN/m")
        sheet.put("extra_embedment", 0, "m")
    else:
        e_p = sheet.let("toe_force", r_a - force, "kN/m", ref=_STATICS)
        resistance = toe_resistance(sheet, wall.layers, statics.coefficients, statics.active, statics.passive, toe)
        extra = sheet.let("extra_embedment", e_p / (2 * resistance), "m", ref=derived(RESTORED, formula("59")))
        sheet.let("scheme_embedment", t_0 + extra, "m", ref=formula("58"))

    turns = [turn for turn in beam.turns(state.reaction) if turn.depth < toe - 1e-6]
    beam_forces(sheet, beam.load, r_a, z_a, [z_a.si, statics.dredge, *(turn.depth for turn in turns), toe])
    m_s = sheet.solved("span_moment", state.peak.moment, "kN*m/m", method="moment_at_peak", ref=_STATICS)
    if state.trough is None:
        sheet.put("fixing_moment", 0, "kN*m/m")
    else:
        sheet.solved("fixing_moment", -state.trough.moment, "kN*m/m", method="moment_at_trough", ref=_STATICS)
    m_a = sheet.solved("anchor_moment", beam.load.moment(z_a.si), "kN*m/m", method="moment_at_tie", ref=_STATICS)
    above = sheet.put("force_above_tie", beam.load.force(z_a.si), "kN/m")
    q_a = sheet.let("anchor_shear", r_a - above, "kN/m", ref=_STATICS)

    # A weak layer under a strong one can open a second trough, deeper than the one that the scheme balances.
    deepest, m_d = max((-turn.moment for turn in turns[1::2]), default=0.0), None
    if deepest > 1.001 * max(m_s.si, m_a.si):
        m_d = sheet.solved("deep_moment", deepest, "kN*m/m", method="moment_at_trough", ref=assumed("deep_moment"))
        sheet.warn("deep_moment", "layers", moment=m_d)
    return Forces(r_a, t_0, m_s, m_a, q_a, m_d)


def _check_rotation(wall: Bulkhead, sheet: Sheet, statics: Statics, scheme: Scheme, t: Value, k_w: Value) -> None:
    sheet.heading("rotation")
    z_a, foot = wall.anchor_depth, statics.dredge + t.si
    if statics.rough is not statics.active:
        active_ordinates(sheet.part("rough"), statics.rough, foot, statics.water)
    turning = resultant(sheet, "turning", statics.turning.between(0, foot), z_a, below=True).moment
    holding = resultant(sheet, "holding", statics.passive.diagram.between(statics.dredge, foot), z_a, below=True).moment
    if turning.si <= 0:
        raise RefusalError("anchor_depth", "no_pressure_below_tie")
    factor = sheet.let("rotation_factor", holding / turning, ref=formula("61"))
    if wall.embedment is None:
        sheet.skip("rotation", "embedment")
    elif scheme.is_fully_fixed:
        sheet.check("rotation", factor >= k_w, ref=assumed("rotation_always", formula("61")), advice="fixed_yet_turns")
    else:
        sheet.check("rotation", factor >= k_w, ref=formula("61"), advice="drive_deeper")


def _check_plates(wall: Bulkhead, sheet: Sheet, statics: Statics, reaction: Value, k_w: Value) -> Anchorage | None:
    if wall.plate_height is None:
        sheet.skip("plate", "plate_height")
        return None
    sheet.heading("plate")
    h_0, table = sheet["rotation_depth"], sheet.table("plate_layers")
    coefficients = [
        level_coefficients(table.row(), layer.friction_angle, wall.passive_method, "none") for layer in wall.layers
    ]
    force = sheet.let("anchor_force", reaction + wall.mooring_force, "kN/m", ref=derived())
    area = statics.active.diagram.force(h_0.si)
    e_a = sheet.solved(
        "wall_active_force", area, "kN/m", method="active_area", ref=derived(), depth=from_si(h_0.si, "m")
    )
    anchorage = Anchorage(wall, statics.soil, force, h_0, wall.anchor_distance, e_a)
    size = (wall.plate_height, wall.plate_base_depth)
    full_distance = check_plate(anchorage, sheet, sheet.part("plate"), coefficients, size, k_w)
    return anchorage if wall.anchor_distance is not None else anchorage._replace(distance=full_distance)
