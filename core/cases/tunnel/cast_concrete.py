"""A support of plain cast concrete, up to its first plastic hinge (clause 4.18; appendix 6)."""

import numpy as np

from ...mechanics.roots import least_where
from ...sheet import (
    PI,
    Inputs,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    clause,
    corrected,
    derived,
    max_,
    quantity,
    steps,
)
from . import forces, frame, rock
from .forces import Vault, if_analysed, is_analysed
from .frame import Loads
from .lining import Lining
from .materials import Concrete, concrete_property
from .rock import Opening
from .sections import face_stresses, given_sections, solved_sections

_EXAMPLE = appendix("6")
_GREATEST_SCALE = 100.0


class Shell(Inputs, group="opening"):
    thickness = quantity("m", sizes=steps(0.15, 1.2, 0.05), usual=(0.05, 3))
    span = Opening.span.on_demand()
    height = Opening.height.on_demand()
    wall_height = if_analysed(Opening.wall_height)


class ShellConcrete(Concrete, group="concrete"):
    concrete_class = Concrete.concrete_class
    tensile_strength = quantity("MPa", advanced=True, usual=(0.3, 5)).optional()
    compressive_strength = quantity("MPa", advanced=True, usual=(3, 60)).optional()
    elastic_modulus = quantity("MPa", advanced=True, usual=(5000, 60000), when=is_analysed).optional()


class CastSupport(Shell, ShellConcrete, Vault):
    pass


def calculate(support: CastSupport, sheet: Sheet) -> None:
    t = support.thickness
    if support.given("span") and support.span > amount(8, "m"):
        sheet.warn("span_over_limit", "span")
    analysed = _model(support, sheet) if is_analysed(support) else None
    sections = given_sections(support.forces) if analysed is None else solved_sections(frame.analyse(sheet, *analysed))

    sheet.heading("section_checks")
    r_btn = concrete_property(
        support, sheet, "tensile_strength", support.tensile_strength, column="normative_tensile_strength"
    )
    r_b = concrete_property(support, sheet, "compressive_strength", support.compressive_strength)
    limit = sheet.let("tensile_limit", 1.75 * r_btn, "MPa", ref=_EXAMPLE)
    tension, compression = face_stresses(sheet, sections, t)
    sheet.check("first_hinge", tension <= limit, ref=_EXAMPLE, advice="reserve_not_counted")
    sheet.check("compression", compression <= r_b, ref=derived())

    if analysed is not None:
        _check_buckling(sheet, t)
        sheet.heading("hinge_load")
        model, loads = analysed
        scale, ref = _hinge_scale(model, loads, t, limit), corrected("direct_search", _EXAMPLE)
        method = "hinge_never" if scale == _GREATEST_SCALE else "hinge_search" if scale else "hinge_at_once"
        k = sheet.solved("hinge_scale", scale, method=method, ref=ref)
        sheet.let("hinge_pressure", k * loads.vertical, "kPa", ref=_EXAMPLE)
        sheet.solved("hinge_stress", _tension(model, loads, t, scale), "MPa", method="at_hinge_load", ref=frame.MODEL)

    sheet.heading("detailing")
    sheet.note("outside_lining", ref=clause("2.27"))
    sheet.note("pouring", ref=_EXAMPLE)


def _model(support: CastSupport, sheet: Sheet) -> tuple[Lining, Loads]:
    t = support.thickness
    sheet.heading("frame_model")
    axis = forces.vault_axis(support, sheet, t)
    e_b = concrete_property(support, sheet, "elastic_modulus", support.elastic_modulus)
    stiffnesses = frame.strip_stiffnesses(sheet, sheet.let("reduced_modulus", 0.7 * e_b, "MPa", ref=_EXAMPLE), t)
    q, p = forces.vault_pressures(support, sheet, axis)
    loads = Loads(q, p, rock.design_weight(sheet, support.concrete_unit_weight * t))
    sheet.heading("rock_reaction")
    k = forces.bedding(support, sheet, support.span, may_estimate=False)
    sheet.heading("frame_forces")
    return frame.footed_lining(support, axis.outline(support), *stiffnesses, k.si), loads


def _check_buckling(sheet: Sheet, t: Value) -> None:
    """First-order stresses alone would pass a shell of a few centimetres in stiff rock."""
    ref, half_arc = assumed("thin_shell"), sheet["vault_radius"] * sheet["half_angle"].shown_in("rad")
    length = sheet.let("free_length", max_(half_arc, sheet["axis_wall_height"]), "m", ref=ref)
    critical = sheet.let("critical_force", PI**2 * sheet["reduced_modulus"] * t**3 / (12 * length**2), "kN/m", ref=ref)
    sheet.rule("buckling", sheet["maximum_axial_force"] <= critical, ref=ref, advice="shell_buckles")


def _tension(model: Lining, loads: Loads, t: Value, scale: float) -> float:
    """The greatest tensile stress when the rock pressures, but not the weight, are scaled."""
    solved = model.solve(scale * loads.vertical.si, scale * loads.horizontal.si, loads.weight.si)
    return float((6 * np.abs(solved.moment) / t.si**2 - solved.axial_force / t.si).max())


def _hinge_scale(model: Lining, loads: Loads, t: Value, limit: Value) -> float:
    def holds(scale: float) -> bool:
        return _tension(model, loads, t, scale) <= limit.si

    # The greatest scale that holds is the least of its negatives, which keeps the answer on the safe side.
    return -least_where(lambda negative: holds(-negative), -_GREATEST_SCALE, 0, 1e-4) if holds(0) else 0.0
