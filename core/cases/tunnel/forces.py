"""Design forces for ribs and concrete supports: given by the user, or found from the rock by the frame."""

from typing import Any, NamedTuple, TypeVar

from ...sheet import (
    PI,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    choice,
    derived,
    max_,
    quantity,
    rows,
    sqrt,
)
from ...sheet.fields import Field
from . import frame, rock, subgrade
from .frame import ArchAxis, Loads, Mesh
from .frame_figures import add_diagrams
from .rock import HIGH_WALL, Opening, Rock
from .sections import ForceRow, Section, solved_sections
from .subgrade import Reaction

T = TypeVar("T")


def is_analysed(support: Any) -> bool:
    return not support.forces


def if_analysed(field: Field[T]) -> Field[T]:
    """The field, hidden where the user gives the forces."""
    return field.changed(when=lambda support: is_analysed(support) and (field.when is None or field.when(support)))


class AnalysedRock(Rock):
    unit_weight = if_analysed(Rock.unit_weight.on_demand())
    strength_coefficient = if_analysed(Rock.strength_coefficient.on_demand())
    sample_strength_coefficient = if_analysed(Rock.sample_strength_coefficient)
    friction_angle = if_analysed(Rock.friction_angle)
    fracturing = if_analysed(Rock.fracturing)
    disturbed_depth = if_analysed(Rock.disturbed_depth)
    thaw_depth = if_analysed(Rock.thaw_depth)
    excavation = if_analysed(Rock.excavation)
    service_time = if_analysed(Rock.service_time)


class AnalysedReaction(Reaction):
    specific_reaction = if_analysed(Reaction.specific_reaction)
    backfill_factor = if_analysed(Reaction.backfill_factor)


class GivenLoads(Inputs, group="given_loads"):
    vertical_pressure = quantity("kPa", least=0, usual=(1, 3000), when=is_analysed).optional()
    horizontal_pressure = quantity("kPa", least=0, usual=(0.1, 3000), when=is_analysed).optional()
    subgrade_modulus = quantity("N/cm^3", least=0, usual=(0.1, 30000), when=is_analysed).optional()
    forces = rows(ForceRow, least_count=0)


class Loaded(AnalysedRock, AnalysedReaction, GivenLoads):
    pass


class VaultModel(Mesh, group="frame_model"):
    axis_span = quantity("m", usual=(0.5, 40), advanced=True).optional()
    axis_height = quantity("m", usual=(0.2, 60), advanced=True).optional()
    axis_rise = quantity("m", usual=(0.1, 20)).optional()
    foot = if_analysed(Mesh.foot)
    foot_stiffness = if_analysed(Mesh.foot_stiffness)
    segment_angle = if_analysed(Mesh.segment_angle)
    segment_length = if_analysed(Mesh.segment_length)


class Vault(Opening, Loaded, VaultModel):
    pass


class RibModel(Inputs, group="frame_model"):
    packing = choice("loose", "tight", default="loose", ref=assumed("loose_packing"), when=is_analysed)
    buckling_length = quantity("m", usual=(0.5, 60), advanced=True).optional()


class Ribs(Vault, RibModel):
    pass


class RibSection(NamedTuple):
    area: Value
    moment_of_inertia: Value
    elastic_modulus: Value


def axis_span(sheet: Sheet, given: Value | None, b: Value, depth: Value) -> Value:
    if given is not None:
        if given + depth < b / 2:
            raise RefusalError("axis_span", "axis_too_small", span=b)
        if given + depth < 0.85 * b or given > b:
            sheet.warn("axis_off_outline", "axis_span", span=b)
        return sheet.put("axis_span", given)
    if depth >= b:
        raise RefusalError("span", "no_room_inside", depth=depth)
    return sheet.let("axis_span", b - depth, "m", ref=assumed("axis_inside"))


def vault_axis(vault: Vault, sheet: Sheet, depth: Value) -> ArchAxis:
    b = axis_span(sheet, vault.axis_span, vault.span, depth)
    if vault.axis_height is not None:
        h = sheet.put("axis_height", vault.axis_height)
    else:
        h = sheet.let("axis_height", vault.height - depth / 2, "m", ref=assumed("axis_inside"))
    return frame.arch_axis(sheet, b, h, vault.axis_rise)


def design_pressures(support: Loaded, sheet: Sheet, b: Value, h: Value) -> tuple[Value, Value]:
    sheet.heading("rock_pressure")
    q, p = support.vertical_pressure, support.horizontal_pressure
    if q is None or support.given("unit_weight"):
        found = rock.pressures(support, sheet, b, h, q, p)
        return found.vertical, found.horizontal
    q = sheet.given("vertical_pressure", q)
    if p is not None:
        return q, sheet.given("horizontal_pressure", p)
    return q, sheet.let("horizontal_pressure", amount(0, "kPa"), "kPa", ref=assumed("no_side_pressure"))


def vault_pressures(vault: Vault, sheet: Sheet, axis: ArchAxis) -> tuple[Value, Value]:
    walls = [axis.wall]
    if vault.given("unit_weight") or vault.wall_height is not None:
        walls.append(rock.wall_height(vault, sheet))
    if vault.horizontal_pressure is None and max_(*walls) > HIGH_WALL:
        raise RefusalError("horizontal_pressure", "high_wall_pressure", height=max_(*walls))
    return design_pressures(vault, sheet, vault.span, vault.height)


def bedding(
    support: Loaded, sheet: Sheet, b: Value, contact_width: Value | None = None, *, may_estimate: bool = True
) -> Value:
    """The subgrade modulus that the frame takes."""
    f = support.strength_coefficient if support.given("strength_coefficient") else None
    if support.subgrade_modulus is not None:
        if subgrade.is_too_weak(f) and support.subgrade_modulus > 0:
            sheet.warn("reaction_in_weak_rock", "subgrade_modulus")
        return sheet.given("subgrade_modulus", support.subgrade_modulus)
    k_0 = subgrade.specific_reaction(support, sheet, f, may_estimate=may_estimate)
    return subgrade.subgrade_modulus(support, sheet, f, k_0, b, contact_width)


def rib_buckling_length(ribs: Ribs, sheet: Sheet, depth: Value) -> tuple[Value, ArchAxis | None]:
    """Also gives the axis, unless both the forces and the buckling length are the user's."""
    sheet.heading("frame_model")
    if ribs.buckling_length is not None:
        axis = vault_axis(ribs, sheet, depth) if is_analysed(ribs) else None
        return sheet.given("buckling_length", ribs.buckling_length), axis
    axis = vault_axis(ribs, sheet, depth)
    ref = assumed("buckling_length", appendix("3"))
    return sheet.let("buckling_length", max_(PI * axis.radius / sqrt(3), axis.wall), "m", ref=ref), axis


def rib_sections(
    ribs: Ribs, sheet: Sheet, axis: ArchAxis, rib: RibSection, weight: Value, contact_width: Value
) -> list[Section]:
    """Forces in ribs at 1 m centres; for loose packing, those without the rock's reaction follow."""
    q, p = vault_pressures(ribs, sheet, axis)
    loads = Loads(q, p, rock.design_weight(sheet, weight))
    sheet.heading("rock_reaction")
    k = bedding(ribs, sheet, ribs.span, contact_width)

    sheet.heading("frame_forces")
    sheet.note("ribs_at_one_metre", ref=derived())
    outline = axis.outline(ribs)
    stiffnesses = rib.elastic_modulus * rib.area, rib.elastic_modulus * rib.moment_of_inertia
    sections = solved_sections(frame.analyse(sheet, frame.footed_lining(ribs, outline, *stiffnesses, k.si), loads))
    if k.si == 0:
        return sections
    if ribs.packing == "tight":
        sheet.warn("tight_packing", "packing")
        return sections
    sheet.note("loose_run", ref=assumed("loose_packing"))
    bare = frame.footed_lining(ribs, outline, *stiffnesses, 0).solve(*(load.si for load in loads))
    frame.write_extreme_moments(sheet.part("loose"), bare)
    add_diagrams(sheet, "loose_diagrams", outline, bare)
    return sections + solved_sections(bare, is_loose=True)
