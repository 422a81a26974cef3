"""Deep slip through the fill and its base, and the reinforcement that it needs (clauses 3.37 to 3.39, appendix З)."""

import math

import numpy as np

from ...mechanics.slip_search import FINE_SLICES
from ...mechanics.slip_section import Section
from ...mechanics.slip_slices import TABLE_SLICES, Arc, Slices, Slip, analyse
from ...sheet import (
    Drawing,
    Reference,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    atan,
    clause,
    cos,
    degrees,
    derived,
    formula,
    max_,
    sin,
    tan,
)
from . import ground
from .geosynthetic import RATED, load_factors, rating_factor
from .local_strength import GREATEST_FACTOR, capped_factor, draw_berms, warn_of_half_a_berm
from .slip_model import ADMISSIBLE, KILO, SlipModel, Slope

_TABLE_ERROR = 0.005  # of each force, between the printed slices and the fine ones that they confirm
_REPOSE_ALLOWANCE = degrees(6)  # lets the usual 1:1.5 stand in sand of 28°
_DEFICIT = assumed("deficit_of_whole_arc", RATED)
_REINFORCED = formula("З.10")


def calculate(site: Slope, sheet: Sheet) -> None:
    model = SlipModel(site)
    required = _required_factor(site, sheet)
    _warn_of_inputs(model, sheet, required)

    sheet.heading("critical_circle")
    arc = model.worst(Slices.factor)
    if arc is None:
        raise RefusalError("height" if model.given_arc is None else "centre_offset", "nothing_drives")
    if site.filling == "slow":
        sheet.note("consolidated_zone", ref=assumed("consolidated_zone"))
    slip, resisting, driving = _slices(model, sheet, arc)
    factor = sheet.let("safety_factor", resisting / driving, ref=_method_reference(model))
    sheet.drawing("circle_on_section", lambda drawing: _draw(drawing, model, slip, factor))
    depth = arc.radius - arc.centre_y
    if model.given_arc is None and depth < site.least_slip_depth.si + 1e-3:
        sheet.warn("shallower_slip", "least_slip_depth")
    strength = site.reinforcement_strength
    if strength is None:
        sheet.check("deep_slip", factor >= required, ref=clause("3.38"), advice="strengthen_the_section")

    _check_side_slope(model, sheet)

    sheet.heading("reinforcement")
    _rotational_force(model, sheet)
    for_deficit = _required_strength(model, sheet, factor, required)
    if strength is not None:
        sheet.heading("reinforced_circle")
        reinforced = _reinforced_factor(model, sheet, strength)
        sheet.check("reinforced_slip", reinforced >= required, ref=_REINFORCED, advice="stronger_sheet")
        sheet.check("sheet_strength", for_deficit <= strength, ref=RATED, advice="stronger_sheet")
        sheet.warn("check_the_sheet", "reinforcement_strength", force=sheet["rotational_force"])


def _required_factor(site: Slope, sheet: Sheet) -> Value:
    if site.required_safety_factor is not None:
        return sheet.given("required_safety_factor", site.required_safety_factor)
    factor = site.importance_factor * site.combination_factor * 1.2 / 0.85
    return sheet.let("required_safety_factor", factor, ref=formula("26"))


def _warn_of_inputs(model: SlipModel, sheet: Sheet, required: Value) -> None:
    site = model.site
    warn_of_half_a_berm(sheet, model.berm)
    if site.surcharge.si == 0:
        sheet.warn("no_traffic", "surcharge")
    if site.added_cohesion.si > 0:
        sheet.warn("piles_bend", "added_cohesion")
    if model.given_arc is not None:
        sheet.warn("one_circle_only", "radius")
    surface_factor = site.side_slope * tan(site.fill_friction_angle)
    if site.fill_cohesion.si == 0 and surface_factor < required:
        sheet.warn("surface_slip", "side_slope", factor=amount(surface_factor.si))


def _check_side_slope(model: SlipModel, sheet: Sheet) -> None:
    """No circle lies wholly in the fill, so a slope that cannot stand at all is caught by Culmann's plane wedge."""
    site, berm, ref = model.site, model.berm, assumed("slope_stands")
    angle, friction = atan(1 / site.side_slope), site.fill_friction_angle + _REPOSE_ALLOWANCE
    if angle.si <= friction.si + 1e-6:
        return
    sheet.heading("side_slope")
    beta = sheet.let("slope_angle", angle, "deg", ref=derived())
    phi = sheet.let("steepest_loose_slope", friction, "deg", ref=ref)
    standing = 4 * site.fill_cohesion * sin(beta) * cos(phi) / (site.fill_unit_weight * (1 - cos(beta - phi)))
    standing = sheet.let("standing_height", standing, "m", ref=ref)
    face = max_(site.height - berm.height, berm.height) if berm.exists else site.height
    sheet.rule("slope_stands", face <= standing, ref=ref, advice="slope_too_steep")


def _method_reference(model: SlipModel) -> Reference:
    return formula("З.7") if model.method == "ordinary" else derived("bishop")


def _slices(model: SlipModel, sheet: Sheet, arc: Arc, relief: float = 0) -> tuple[Slip, Value, Value]:
    """Writes a circle with its resisting and driving forces, and a table of fewer slices that confirms them."""
    fine = analyse(model.section, arc, model.method, FINE_SLICES, relief=relief)
    for count in (TABLE_SLICES, 2 * TABLE_SLICES, 4 * TABLE_SLICES):
        slip = analyse(model.section, arc, model.method, count, at_factor=min(fine.factor, 1e9))
        if np.allclose((slip.resisting, slip.driving), (fine.resisting, fine.driving), rtol=_TABLE_ERROR):
            break
    for key, size in zip(("centre_offset", "centre_height", "radius"), arc, strict=False):
        if model.given_arc is None:
            method = "circle_search" if key == "centre_offset" else "same_search"
            sheet.solved(key, size, "m", method=method, ref=ADMISSIBLE)
        else:
            sheet.put(key, size, "m")

    ref = _method_reference(model)
    total_resisting = sheet.solved(
        "resisting_force", fine.resisting * KILO, "kN/m", method="fine_slices", ref=ref, count=FINE_SLICES
    )
    total_driving = sheet.solved("driving_force", fine.driving * KILO, "kN/m", method="on_same_circle", ref=ref)
    _print_slices(model, sheet, slip)
    return slip, total_resisting, total_driving


def _print_slices(model: SlipModel, sheet: Sheet, slip: Slip) -> None:
    ref = _method_reference(model)
    sheet.note(f"{model.method}_slices", ref=ref)
    x, _, width, length, angle, weight, cohesion, friction, divisor, driving, resisting = np.transpose(slip.rows)
    columns = {
        "offset": (x, "m"),
        "slice_width": (width, "m"),
        "base_angle": (angle, "deg"),
        "slice_weight": (weight * KILO, "kN/m"),
        "base_cohesion": (cohesion * KILO, "kPa"),
        "base_friction_angle": (friction, "deg"),
        **({"base_length": (length, "m")} if model.method == "ordinary" else {"divisor": (divisor, "")}),
        "slice_driving": (driving * KILO, "kN/m"),
        "slice_resisting": (resisting * KILO, "kN/m"),
    }
    table = sheet.table("slices", ref=assumed("buoyant_slices", ref))
    table.fill(**columns)
    table.total("slice_resisting", "table_resisting_force", ref=ref)
    table.total("slice_driving", "table_driving_force", ref=ref)


def _shortfall_circle(
    model: SlipModel, part: Sheet, section: Section, arc: Arc, at_factor: float, ref: Reference
) -> tuple[Value, Value]:
    """The driving and resisting forces of a circle whose slices are not printed."""
    slip = analyse(section, arc, model.method, FINE_SLICES, at_factor=at_factor)
    place = {"x": amount(arc.centre_x, "m"), "y": amount(arc.centre_y, "m"), "radius": amount(arc.radius, "m")}
    driving = part.solved("driving_force", slip.driving * KILO, "kN/m", method="on_circle", ref=ref, **place)
    method = "on_same_circle" if model.method == "ordinary" else "on_same_circle_at"
    resisting = slip.resisting * KILO
    return driving, part.solved("resisting_force", resisting, "kN/m", method=method, ref=ref, factor=amount(at_factor))


def _required_strength(model: SlipModel, sheet: Sheet, factor: Value, required: Value) -> Value:
    """Gives the rated strength that the deficit of force needs."""

    def shortfall(key: str, name: str, target: Value | None, ref: Reference) -> Value:
        """The greatest force that any circle lacks for a factor of `target`, or of 1."""
        goal = 1.0 if target is None else target.si
        is_short = sheet.when(factor < (1 if target is None else target))
        arc = model.worst(lambda slices: slices.resisting(goal) / goal - slices.driving) if is_short else None
        if arc is None:
            return sheet.let(key, amount(0, "kN/m"), "kN/m", ref=ref)
        driving, resisting = _shortfall_circle(model, sheet.part(name), model.section, arc, goal, ref)
        return sheet.let(key, max_(driving - (resisting if target is None else resisting / target), 0), "kN/m", ref=ref)

    deficit = shortfall("force_deficit", "deficit", None, _DEFICIT)
    stabilising = shortfall("stabilising_force", "stabilising", required, derived("stabilising_force", _REINFORCED))
    if deficit > 0:
        sheet.warn("deficit_below_example")
    for_deficit = rating_factor(model.site, sheet) * deficit
    sheet.let("required_reinforcement_strength", max_(for_deficit, stabilising), "kN/m", ref=RATED)
    sheet.note("life_of_the_sheet", ref=clause("4.78"))
    return for_deficit


def _rotational_force(model: SlipModel, sheet: Sheet) -> None:
    ref = assumed("unfactored_ground", formula("З.1"))
    section = model.factored(*(factor.si for factor in load_factors(model.site, sheet)))
    arc = model.worst(lambda slices: (slices.resisting(1) - slices.driving) * slices.radius / slices.centre_y, section)
    if arc is None or not analyse(section, arc, model.method, FINE_SLICES).factor < 1:
        sheet.solved("rotational_force", 0, "kN/m", method="no_factored_shortfall", ref=ref)
        return
    part = sheet.part("factored")
    driving, resisting = _shortfall_circle(model, part, section, arc, 1, ref)
    radius, arm = part.put("radius", arc.radius, "m"), part.put("centre_height", arc.centre_y, "m")
    sheet.let("rotational_force", max_(driving - resisting, 0) * radius / arm, "kN/m", ref=ref)


def _reinforced_factor(model: SlipModel, sheet: Sheet, strength: Value) -> Value:
    relief, part = strength.si / KILO, sheet.part("reinforced")
    sheet.note("rated_strength_in_factor", ref=_REINFORCED)
    arc = model.worst(lambda slices: slices.factor(relief))
    if arc is None:
        return part.solved("safety_factor", GREATEST_FACTOR, method="sheet_holds_all", ref=assumed("factor_cap"))
    slip, resisting, driving = _slices(model, part, arc, relief)
    factor = capped_factor(part, "safety_factor", resisting, driving - strength, _REINFORCED)
    part.drawing("circle_on_section", lambda drawing: _draw(drawing, model, slip, factor))
    return factor


def _draw(drawing: Drawing, model: SlipModel, slip: Slip, factor: Value) -> None:
    site, arc = model.site, slip.arc
    ground.draw_section(drawing, site, 1.15 * max(model.toe, arc.exit_x))
    draw_berms(drawing, model.shape, model.berm, dimensions=False)
    edges = np.array([row.x + row.width / 2 for row in slip.rows[:-1]])
    tops = model.section.top(edges)
    drawing.outline(
        [*arc.points(), *((x, y) for x, y in reversed(model.surface) if arc.entry_x < x < arc.exit_x)], "grey"
    )
    for x, top in zip(edges, tops, strict=True):
        drawing.line([(x, arc.level(x)), (x, top)], "thin")
    for depth in ground.boundaries(site):
        if (rise := arc.centre_y + depth) < arc.radius:
            half_chord = math.sqrt(arc.radius**2 - rise**2)
            drawing.line([(arc.centre_x - half_chord, -depth), (arc.centre_x + half_chord, -depth)], "thin")
    drawing.line(arc.points(), "bold")
    if site.reinforcement_strength is not None:
        drawing.line([(-model.toe, 0), (model.toe, 0)], "bold")
    centre = (arc.centre_x, arc.centre_y)
    drawing.line([(arc.entry_x, arc.level(arc.entry_x)), centre, (arc.exit_x, arc.level(arc.exit_x))], "dashed")
    drawing.dot(centre, factor)
