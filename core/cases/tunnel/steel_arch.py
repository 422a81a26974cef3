"""Arches of rolled steel: the spacing at which each check is just met (clauses 4.12 to 4.14; appendix 4)."""

from ...sheet import Inputs, Sheet, Value, amount, clause, corrected, derived, formula, min_, quantity, steps
from . import forces, rolled
from .forces import Ribs, RibSection, is_analysed
from .rolled import Profile, Rolled, Strut
from .sections import Forces, SectionTable, given_sections
from .spacing import WIDEST_RIB_SPACING, adopted_spacing, lagging_spacings

_COLUMNS = (
    "relative_eccentricity",
    "buckling_factor",
    "lateral_factor",
    "strength_spacing",
    "stability_spacing",
    "lateral_spacing",
)
_LATERAL = corrected("lateral_everywhere", formula("16"))
_DETAILING = {
    "close_the_ring": "2.18",
    "timber_lagging": "2.20",
    "cover_spacers": "2.21",
    "inclined_drives": "2.22",
    "smooth_blasting": "2.23",
}


class Layout(Inputs, group="support"):
    spacing = quantity("m", least=0.3, sizes=steps(1.5, 0.3, 0.05), usual=(0.3, 5)).optional()
    self_weight = quantity("kPa", default=2, least=0, when=is_analysed)
    lagging_thickness = quantity("mm", default=50, least=0, usual=(2, 300), when=is_analysed)
    lagging_strength = quantity("MPa", usual=(1, 500), when=is_analysed).optional()


class Arches(Profile, Layout, Ribs):
    pass


def calculate(arches: Arches, sheet: Sheet) -> None:
    section = rolled.rolled_section(arches, sheet)
    l_0, axis = forces.rib_buckling_length(arches, sheet, section.section_depth)
    if axis is not None and is_analysed(arches):
        b_c = sheet.let("contact_width", section.flange_width + 2 * arches.lagging_thickness, "m", ref=clause("4.23"))
        rib = RibSection(section.area, section.moment_of_inertia, section.steel.elastic_modulus)
        sections = forces.rib_sections(arches, sheet, axis, rib, arches.self_weight, b_c)
    else:
        sections = given_sections(arches.forces)

    sheet.heading("slenderness")
    member = rolled.strut(sheet, section, l_0, arches.strut_spacing)

    def work(trial: Sheet, at: Forces) -> None:
        if at.axial > 0:
            m = rolled.relative_eccentricity(trial, section, at.axial, at.moment)
            _stability_spacing(trial, section, member, at, m)
            _lateral_spacing(trial, section, member, at, m)
        if at.axial.si or at.moment.si:
            _strength_spacing(trial, section, at)

    sheet.heading("section_spacings")
    sheet.note("spacings_explained")
    table = SectionTable(sheet, sections, work, _COLUMNS)
    limits = _least_spacings(sheet, table, section, member) | _lagging(arches, sheet)

    sheet.heading("adopted_spacing")
    limit = sheet.let("spacing_limit", min_(*limits.values(), WIDEST_RIB_SPACING), "m", ref=derived())
    a = adopted_spacing(sheet, arches.spacing, limit, least=amount(0.3, "m"))
    refs = {"strength_spacing": formula("15"), "stability_spacing": formula("14"), "lateral_spacing": _LATERAL}
    for key, greatest in limits.items():
        advice = "lateral_fails" if key == "lateral_spacing" else ""
        sheet.check(key, a <= greatest, ref=refs.get(key, clause("4.13")), advice=advice)
    rolled.check_spacings(arches, sheet, a)

    sheet.heading("detailing")
    for key, place in _DETAILING.items():
        sheet.note(key, ref=clause(place))


def _least_spacings(sheet: Sheet, table: SectionTable, section: Rolled, member: Strut) -> dict[str, Value]:
    """An unloaded section limits nothing, and one in tension does not buckle."""
    limits = {}
    if table.has("strength_spacing"):
        sheet.heading("strength")
        at = table.least("strength_spacing")
        a = limits["strength_spacing"] = _strength_spacing(sheet, section, at)
        rolled.strength_utilisation(sheet.part("limit"), section, a * at.axial, a * at.moment)
    if table.has("stability_spacing"):
        sheet.heading("in_plane")
        at = table.least("stability_spacing")
        m = rolled.relative_eccentricity(sheet, section, at.axial, at.moment)
        limits["stability_spacing"] = _stability_spacing(sheet, section, member, at, m)
        sheet.heading("out_of_plane")
        at = table.least("lateral_spacing")
        m = rolled.relative_eccentricity(sheet.part("lateral"), section, at.axial, at.moment)
        limits["lateral_spacing"] = _lateral_spacing(sheet, section, member, at, m)
    return limits


def _strength_spacing(sheet: Sheet, section: Rolled, at: Forces) -> Value:
    r = section.steel.resistance.si
    n = abs(at.axial.si) / (section.area.si * r)
    m = abs(at.moment.si) / (section.plastic_factor.si * section.section_modulus.si * r)
    a = 1 / max(n, m)
    for _ in range(8):  # the left side is convex and starts within twice its target, so Newton's method falls fast
        a -= ((a * n) ** 1.5 + a * m - 1) / (1.5 * n * (a * n) ** 0.5 + m)
    return sheet.solved("strength_spacing", a, "m", method="strength_root", ref=corrected("exact_root", formula("15")))


def _stability_spacing(sheet: Sheet, section: Rolled, member: Strut, at: Forces, m: Value) -> Value:
    phi_e = rolled.in_plane_factor(sheet, section, member, m)
    return sheet.let(
        "stability_spacing", phi_e * section.area * section.steel.resistance / at.axial, "m", ref=formula("14")
    )


def _lateral_spacing(sheet: Sheet, section: Rolled, member: Strut, at: Forces, m: Value) -> Value:
    c = rolled.lateral_factor(sheet, member, m)
    return sheet.let(
        "lateral_spacing",
        c * member.lateral_factor * section.area * section.steel.resistance / at.axial,
        "m",
        ref=_LATERAL,
    )


def _lagging(arches: Arches, sheet: Sheet) -> dict[str, Value]:
    if arches.lagging_strength is None:
        sheet.warn("lagging_unchecked", "lagging_strength")
        return {}
    sheet.heading("lagging")
    q, p = sheet["vertical_pressure"], sheet["horizontal_pressure"]
    return lagging_spacings(sheet, arches.lagging_strength, arches.lagging_thickness, q, p)
