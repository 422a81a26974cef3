"""The age at which a cast vault carries its own weight, so that its form may be struck (clause 4.19; appendix 6)."""

from itertools import pairwise

import numpy as np

from ...sheet import (
    Axis,
    Chart,
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    asin,
    assumed,
    ceil,
    choice,
    corrected,
    derived,
    max_,
    number,
    quantity,
    rows,
    steps,
)
from . import lining, rock
from .forces import is_analysed
from .frame_figures import add_diagrams
from .materials import Concrete, concrete_property
from .sections import ForceRow, Section, face_stresses, given_sections

_METHOD = appendix("6")
_CURVES = DataTable(__file__, "strength_gain")
_ELEMENTS = 24
_HOUR = amount(1, "h")
GainCurve = list[tuple[Value, Value]]


class Gain(Inputs):
    age = quantity("h", least=0)
    strength = quantity("%", least=0)


class Crown(Inputs, group="vault"):
    inner_radius = quantity("m", usual=(0.5, 30), when=is_analysed)
    thickness = quantity("m", usual=(0.05, 3))
    overbreak = quantity("m", default=0.1, least=0, ref=_METHOD, when=is_analysed)
    half_angle = quantity("deg", least=10, most=90, advanced=True, when=is_analysed).optional()
    springing_modulus_ratio = number(default=1, least=1, most=3, when=is_analysed)
    forces = rows(ForceRow, least_count=0)


class YoungConcrete(Concrete, group="concrete"):
    concrete_class = Concrete.concrete_class
    tensile_strength = quantity("MPa", advanced=True, usual=(0.3, 5)).optional()
    concentration_factor = number(default=2, least=1, most=2, ref=corrected("concentration", _METHOD))
    season = choice("winter", "summer", default="winter", when=lambda vault: not vault.strength_gain)
    strength_gain = rows(Gain, least_count=0)
    planned_age = quantity("h", sizes=steps(4, 72, 1), usual=(1, 1000)).optional()


class Striking(Crown, YoungConcrete):
    pass


def calculate(vault: Striking, sheet: Sheet) -> None:
    curve = _curve(vault, sheet)
    sections = _analyse(vault, sheet) if is_analysed(vault) else given_sections(vault.forces)

    sheet.heading("striking_strength")
    tension, compression = face_stresses(sheet, sections, vault.thickness)
    needed = sheet.let("required_strength", vault.concentration_factor * max_(tension, 0) / 1.75, "MPa", ref=_METHOD)
    r_bt = concrete_property(vault, sheet, "tensile_strength", vault.tensile_strength, column="design_tensile_strength")
    r_b = concrete_property(vault, sheet, "compressive_strength")
    ratio = sheet.let(
        "strength_ratio", max_(needed / r_bt, compression / r_b), "%", ref=assumed("young_compression", _METHOD)
    )

    sheet.heading("striking_age")
    if not vault.strength_gain:
        listed = sheet.table("gain_curve", ref=_METHOD)
        listed.fill(age=([age.si for age, _ in curve], "h"), strength=([share.si for _, share in curve], "%"))
    age = None
    if sheet.check("strength_reached", ratio <= curve[-1][1], ref=_METHOD, advice="curve_too_short"):
        age = _striking_age(sheet, curve, ratio)
        sheet.let("anchor_age", max_(age, amount(18, "h")), "h", ref=_METHOD)
        if vault.planned_age is None:
            sheet.skip("planned_age", "planned_age")
        else:
            sheet.check("planned_age", age <= vault.planned_age, ref=_METHOD)

    def draw(chart: Chart) -> None:
        chart.curve(curve)
        chart.dots(curve)
        chart.level(ratio, ratio)
        if age is not None:
            chart.upright(age, age)

    sheet.chart("gain_chart", Axis("age", "h"), Axis("strength", "%"), draw)


def _curve(vault: Striking, sheet: Sheet) -> GainCurve:
    if not vault.strength_gain:
        sheet.warn("example_curve", "strength_gain")
        return [(amount(float(age), "h"), amount(_CURVES.number(age, vault.season), "%")) for age in _CURVES.names]
    for before, row in pairwise(vault.strength_gain):
        for key in ("age", "strength"):
            if getattr(row, key) <= getattr(before, key):
                raise RefusalError(row.path_of(key), "gain_must_rise")
    return [(row.age, row.strength) for row in vault.strength_gain]


def _analyse(vault: Striking, sheet: Sheet) -> list[Section]:
    """The crown of a two-hinged arch, and the springing of a clamped one."""
    sheet.heading("own_weight_forces")
    r_i = vault.inner_radius
    t_c = sheet.let("cast_thickness", vault.thickness + vault.overbreak, "m", ref=_METHOD)
    if vault.half_angle is not None:
        theta = sheet.given("half_angle", vault.half_angle)
    else:
        theta = sheet.let("half_angle", asin((r_i + 2 * t_c) / (2 * (r_i + t_c))), "deg", ref=_METHOD)
    radius = sheet.let("vault_radius", r_i + t_c / 2, "m", ref=derived())
    w = rock.design_weight(sheet, vault.concrete_unit_weight * t_c, "self_weight")

    outline = lining.arc(radius.si, theta.si, _ELEMENTS)
    # With rigid feet and no rock, the forces depend only on the ratios of the moduli.
    moduli = 1 + (vault.springing_modulus_ratio.si - 1) * (np.arange(_ELEMENTS) + 0.5) / _ELEMENTS
    sections, ref = [], corrected("striking_arch", _METHOD)
    for name, node, is_fixed in (("crown", 0, False), ("springing", _ELEMENTS, True)):
        model = lining.Lining(outline, moduli * t_c.si, moduli * t_c.si**3 / 12, 0, is_foot_fixed=is_fixed)
        solved, method = model.solve(0, 0, w.si), f"{name}_scheme"
        moment = sheet.solved(f"{name}_moment", solved.moment[node], "kN*m/m", method=method, ref=ref)
        force = sheet.solved(f"{name}_axial_force", solved.axial_force[node], "kN/m", method=method, ref=ref)
        sections.append(Section(force.si, moment.si, 0))
        shown, part = slice(None, None, 4), sheet.part(name)
        part.table("nodes").fill(
            x=(outline.points[shown, 0], "m"),
            y=(outline.points[shown, 1], "m"),
            axial_force=(solved.axial_force[shown], "kN/m"),
            shear_force=(solved.shear_force[shown], "kN/m"),
            moment=(solved.moment[shown], "kN*m/m"),
        )
        add_diagrams(sheet, f"{name}_diagrams", outline, solved)
    return sections


def _striking_age(sheet: Sheet, curve: GainCurve, ratio: Value) -> Value:
    index = next(index for index, (_, strength) in enumerate(curve) if ratio <= strength)
    if index == 0:
        exact = sheet.let("exact_age", curve[0][0], "h", ref=assumed("first_point"))
    else:
        (t_1, s_1), (t_2, s_2) = curve[index - 1 : index + 1]
        exact = sheet.let("exact_age", t_1 + (t_2 - t_1) * (ratio - s_1) / (s_2 - s_1), "h", ref=_METHOD)
    return sheet.let("striking_age", ceil(exact / _HOUR) * _HOUR, "h", ref=assumed("whole_hours"))
