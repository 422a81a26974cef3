"""A rolled steel section under compression and bending (formulas 14 to 16)."""

from collections.abc import Callable
from typing import NamedTuple

from ...sheet import (
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    choice,
    clamp,
    clause,
    formula,
    min_,
    number,
    outside,
    quantity,
    sqrt,
    steps,
    unconfirmed,
)
from .buckling import (
    STEEL_CODE,
    Steel,
    axial_factor,
    combined_stress,
    eccentric_factor,
    reduced_slenderness,
    require_tabulated,
    steel_properties,
)
from .spacing import WIDEST_RIB_SPACING

_PROFILES = DataTable(__file__, "profiles")
_NAMES = tuple(f"I{size}" for size in (10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36, 40))
_UNITS = {
    "area": "cm^2",
    "moment_of_inertia": "cm^4",
    "section_modulus": "cm^3",
    "lateral_moment_of_inertia": "cm^4",
    "section_depth": "mm",
    "flange_width": "mm",
}
_I_BEAM_UNITS = {"web_thickness": "mm", "flange_thickness": "mm", "torsion_constant": "cm^4"}
_SHAPE = outside("shape_factors")


def _is_custom(frame: "Profile") -> bool:
    return frame.profile == "custom"


class Profile(Inputs, group="steel_section"):
    profile = choice(*_NAMES, "custom", sizes=_NAMES)
    area = quantity("cm^2", usual=(3, 500), when=_is_custom)
    moment_of_inertia = quantity("cm^4", usual=(10, 5e5), when=_is_custom)
    section_modulus = quantity("cm^3", usual=(5, 2e4), when=_is_custom)
    lateral_moment_of_inertia = quantity("cm^4", usual=(3, 5e5), when=_is_custom)
    section_depth = quantity("mm", usual=(40, 1000), when=_is_custom)
    flange_width = quantity("mm", usual=(30, 1000), when=_is_custom)
    steel_strength = quantity("MPa", default=210, least=150, most=450)
    strut_spacing = quantity("m", default=1.5, sizes=steps(1.5, 0.5, 0.05), ref=clause("2.19"))
    plastic_factor = number(least=1, most=1.5, advanced=True).optional()
    shape_factor = number(least=0.5, most=2, advanced=True).optional()


class Rolled(NamedTuple):
    area: Value
    moment_of_inertia: Value
    section_modulus: Value
    lateral_moment_of_inertia: Value
    section_depth: Value
    flange_width: Value
    torsion_constant: Value | None
    plastic_factor: Value
    shape_factor: Callable[[Sheet, Value, Value], Value]  # of the reduced slenderness and the eccentricity
    steel: Steel


class Strut(NamedTuple):
    """What a member's two buckling lengths give."""

    slenderness: Value
    axial_factor: Value
    lateral_factor: Value
    twisting_factor: Value


def rolled_section(frame: Profile, sheet: Sheet) -> Rolled:
    sheet.heading("steel_section")
    torsion = None
    if _is_custom(frame):
        for key in ("plastic_factor", "shape_factor"):
            if not frame.given(key):
                raise RefusalError(key, "custom_needs_factor")
        sizes = {key: getattr(frame, key) for key in _UNITS}
        sheet.warn("twisting_unchecked", "profile")
        if frame.section_modulus > 1.05 * 2 * frame.moment_of_inertia / frame.section_depth:
            sheet.warn("modulus_too_large", "section_modulus")
    else:
        units = _UNITS | _I_BEAM_UNITS
        sizes = {key: sheet.put(key, amount(_PROFILES.number(frame.profile, key), unit)) for key, unit in units.items()}
        sheet.note("profile_sizes", ref=outside("profiles"), name=frame.profile[1:], **sizes)
        torsion, t_f = sizes["torsion_constant"], sizes["flange_thickness"]
        if frame.plastic_factor is None or frame.shape_factor is None:
            web = (sizes["section_depth"] - 2 * t_f) * sizes["web_thickness"]
            omega = sheet.let("flange_ratio", sizes["flange_width"] * t_f / web, ref=_SHAPE)
            sheet.let("flange_share", clamp(2 * omega - 1, 0, 1), ref=_SHAPE)
    if frame.plastic_factor is not None:
        c_x = sheet.given("plastic_factor", frame.plastic_factor)
    else:
        c_x = sheet.let("plastic_factor", 1.12 - 0.05 * sheet["flange_share"], ref=_SHAPE)
    steel = steel_properties(sheet, frame.steel_strength)

    def shape_factor(on: Sheet, slenderness: Value, m: Value) -> Value:
        given = frame.shape_factor
        return _shape_factor(on, sheet["flange_share"], slenderness, m) if given is None else given

    a, i_x, w, i_y, depth, width = (sizes[key] for key in _UNITS)
    return Rolled(a, i_x, w, i_y, depth, width, torsion, c_x, shape_factor, steel)


def check_spacings(frame: Profile, sheet: Sheet, a: Value) -> None:
    sheet.rule("widest_spacing", a <= WIDEST_RIB_SPACING, ref=clause("2.19"))
    sheet.rule("strut_spacing", frame.strut_spacing <= WIDEST_RIB_SPACING, ref=clause("2.19"))


def strut(sheet: Sheet, section: Rolled, l_0: Value, l_y: Value) -> Strut:
    steel, i_x, i_y, h = (
        section.steel,
        section.moment_of_inertia,
        section.lateral_moment_of_inertia,
        section.section_depth,
    )
    in_plane = reduced_slenderness(sheet, "reduced_slenderness", l_0 / sqrt(i_x / section.area), steel)
    require_tabulated(in_plane, "profile")
    phi = axial_factor(sheet, "axial_buckling_factor", in_plane, steel, "profile")
    lateral = reduced_slenderness(sheet, "lateral_slenderness", l_y / sqrt(i_y / section.area), steel)
    phi_y = axial_factor(sheet, "lateral_buckling_factor", lateral, steel, "strut_spacing")
    if section.torsion_constant is None:
        return Strut(in_plane, phi, phi_y, sheet.let("twisting_factor", 1, ref=assumed("no_twisting")))

    alpha = sheet.let(
        "torsion_parameter", min_(1.54 * (section.torsion_constant / i_y) * (l_y / h) ** 2, 400), ref=appendix("4")
    )
    if sheet.when(alpha <= 40):
        psi = sheet.let("twisting_coefficient", 2.25 + 0.07 * alpha, ref=appendix("4"))
    else:
        psi = sheet.let(
            "twisting_coefficient", 3.6 + 0.04 * alpha - 3.5e-5 * alpha**2, ref=unconfirmed("twisting_rules")
        )
    phi_1 = sheet.let(
        "elastic_twisting_factor", psi * (i_y / i_x) * (h / l_y) ** 2 / steel.yield_strain, ref=appendix("4")
    )
    phi_b = min_(0.68 + 0.21 * phi_1, 1) if sheet.when(phi_1 > 0.85) else phi_1
    return Strut(in_plane, phi, phi_y, sheet.let("twisting_factor", phi_b, ref=unconfirmed("twisting_rules")))


def strength_utilisation(sheet: Sheet, section: Rolled, n: Value, moment: Value) -> Value:
    return combined_stress(
        sheet, n, moment, section.area, section.plastic_factor * section.section_modulus, section.steel
    )


def relative_eccentricity(sheet: Sheet, section: Rolled, n: Value, moment: Value) -> Value:
    return sheet.let(
        "relative_eccentricity", abs(moment) * section.area / (n * section.section_modulus), ref=formula("16")
    )


def in_plane_factor(sheet: Sheet, section: Rolled, member: Strut, m: Value) -> Value:
    eta = section.shape_factor(sheet, member.slenderness, m)
    m_ef = sheet.let("effective_eccentricity", eta * m, ref=STEEL_CODE)
    return eccentric_factor(sheet, "solid", member.slenderness, m_ef, member.axial_factor)


def _shape_factor(sheet: Sheet, share: Value, slenderness: Value, m: Value) -> Value:
    light: Value | float
    heavy: Value | float
    if sheet.when(slenderness > 5):
        light, heavy = 1.25, 1.3
    elif sheet.when(m > 5):
        light, heavy = 1.25, 1.4 - 0.02 * slenderness
    else:
        m = m if m >= 0.1 else amount(0.1)
        light, heavy = 1.75 - 0.1 * m - 0.02 * (5 - m) * slenderness, 1.9 - 0.1 * m - 0.02 * (6 - m) * slenderness
    return sheet.let("shape_factor", (1 - share) * light + share * heavy, ref=_SHAPE)


def lateral_factor(sheet: Sheet, member: Strut, m: Value) -> Value:
    """The factor c by which bending in one plane lowers the buckling load in the other."""
    phi_y, phi_b = member.lateral_factor, member.twisting_factor
    if sheet.when(m <= 5):
        c = 1 / (1 + 0.7 * m) if sheet.when(m <= 1) else 1 / (1 + (0.65 + 0.05 * m) * m)
    elif sheet.when(m >= 10):
        c = 1 / (1 + m * phi_y / phi_b)
    else:
        c = (2 - 0.2 * m) / (1 + amount(0.9) * 5) + (0.2 * m - 1) / (1 + 10 * phi_y / phi_b)
    return sheet.let("lateral_factor", c, ref=outside("lateral_factor"))
