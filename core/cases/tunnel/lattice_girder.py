"""A box rib of two bar trusses: chords, diagonals and the whole rib (clauses 4.10 and 4.11; appendix 3)."""

from typing import NamedTuple

from ...sheet import (
    PI,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    appendix,
    arc_points,
    assumed,
    atan,
    clause,
    corrected,
    degrees,
    derived,
    formula,
    min_,
    number,
    quantity,
    sin,
    sqrt,
    steps,
)
from . import buckling, forces
from .buckling import Steel
from .forces import Ribs, RibSection, is_analysed
from .materials import Bars, bar_strength
from .sections import Forces, SectionTable, given_sections
from .spacing import WIDEST_RIB_SPACING

_EXAMPLE = appendix("3")
_ONE_SPACING = corrected("one_spacing", formula("14"))
_COLUMNS = (
    "chord_force",
    "diagonal_force",
    "relative_eccentricity",
    "buckling_factor",
    "stability_utilisation",
    "strength_utilisation",
)


class Truss(Inputs, group="truss"):
    spacing = quantity("m", sizes=steps(1.5, 0.3, 0.05), usual=(0.2, 5))
    chord_diameter = quantity("mm", sizes=(16, 18, 20, 22, 25, 28, 32, 36, 40), usual=(8, 60))
    diagonal_diameter = quantity("mm", sizes=(8, 10, 12, 14, 16, 18, 20, 22, 25), usual=(4, 40))
    chord_distance = quantity("mm", usual=(50, 1500))
    diagonal_run = quantity("mm", usual=(20, 1500))
    panel_length = quantity("mm", usual=(40, 3000)).optional()
    girder_width = quantity("mm", usual=(50, 1500)).optional()
    contact_width = quantity("m", default=0.3, usual=(0.02, 1), ref=assumed("contact_width"), when=is_analysed)
    self_weight = quantity("kPa", default=0, least=0, when=is_analysed)
    chord_length_factor = number(default=1.14, least=0.5, most=2, advanced=True, ref=_EXAMPLE)
    buckling_factor = number(least=0.01, most=1, advanced=True).optional()


class TrussBars(Bars, group="bars"):
    rebar_class = Bars.rebar_class
    steel_strength = quantity("MPa", most=1500, advanced=True, usual=(150, 1500)).optional()  # φ(λ) fails far beyond


class Girders(Truss, TrussBars, Ribs):
    pass


class Girder(NamedTuple):
    chord_area: Value
    diagonal_area: Value
    area: Value
    moment_of_inertia: Value
    section_modulus: Value
    diagonal_angle: Value
    steel: Steel


def calculate(girders: Girders, sheet: Sheet) -> None:
    a, h_0 = girders.spacing, girders.chord_distance
    girder = _girder(girders, sheet)
    steel = girder.steel
    depth = sheet.let("section_depth", h_0 + girders.chord_diameter, "mm", ref=derived())
    l_0, axis = forces.rib_buckling_length(girders, sheet, depth)
    if axis is not None and is_analysed(girders):
        rib = RibSection(girder.area, girder.moment_of_inertia, steel.elastic_modulus)
        sections = forces.rib_sections(girders, sheet, axis, rib, girders.self_weight, girders.contact_width)
    else:
        sections = given_sections(girders.forces)
    sheet.put("spacing", a)
    if a > WIDEST_RIB_SPACING:
        sheet.warn("wider_than_arches", "spacing")

    sheet.heading("section_checks")
    lacing = 27 * girder.area / girder.diagonal_area
    effective = sheet.let(
        "effective_slenderness", sqrt((l_0 / (h_0 / 2)) ** 2 + lacing), ref=corrected("lacing_term", _EXAMPLE)
    )
    slenderness = buckling.reduced_slenderness(sheet, "reduced_slenderness", effective, steel)
    if girders.buckling_factor is None:
        buckling.require_tabulated(slenderness, "chord_distance")
    phi = buckling.axial_factor(sheet, "axial_buckling_factor", slenderness, steel, "chord_distance")

    def chord_force(on: Sheet, at: Forces) -> Value:
        return on.let("chord_force", a * (abs(at.axial) / 2 + abs(at.moment) / h_0), "kN", ref=formula("12"))

    def diagonal_force(on: Sheet, at: Forces) -> Value:
        return on.let("diagonal_force", a * abs(at.shear) / (2 * sin(girder.diagonal_angle)), "kN", ref=formula("13"))

    def stability(on: Sheet, at: Forces) -> Value:
        m = on.let(
            "relative_eccentricity",
            abs(at.moment) / at.axial * girder.area * (h_0 / 2) / girder.moment_of_inertia,
            ref=_EXAMPLE,
        )
        if girders.buckling_factor is None:
            phi_e = buckling.eccentric_factor(on, "laced", slenderness, m, phi)
        else:
            phi_e = on.let("buckling_factor", min_(girders.buckling_factor, phi), ref=buckling.STEEL_CODE)
        return on.let(
            "stability_utilisation", a * at.axial / (phi_e * girder.area * steel.resistance), ref=_ONE_SPACING
        )

    def strength(on: Sheet, at: Forces) -> Value:
        return buckling.combined_stress(
            on, a * at.axial, a * at.moment, girder.area, 1.26 * girder.section_modulus, steel
        )

    def work(trial: Sheet, at: Forces) -> None:
        chord_force(trial, at)
        diagonal_force(trial, at)
        strength(trial, at)
        if at.axial > 0:
            stability(trial, at)

    table = SectionTable(sheet, sections, work, _COLUMNS, shows_shear=True)
    sheet.heading("chords")
    _check_chords(girders, sheet, girder, chord_force(sheet, table.greatest("chord_force")), l_0)

    sheet.heading("diagonals")
    force = diagonal_force(sheet, table.greatest("diagonal_force"))
    if girders.forces and force.si == 0:
        sheet.warn("no_shear_given", "forces")
    bar = 0.8 * sqrt(h_0**2 + girders.diagonal_run**2) / (girders.diagonal_diameter / 4)
    _check_bar(sheet, "diagonal", force, bar, girder.diagonal_area, steel, "diagonal_diameter")

    sheet.heading("whole_rib")
    if table.has("stability_utilisation"):
        sheet.check(
            "in_plane",
            stability(sheet, table.greatest("stability_utilisation")) <= 1,
            ref=formula("14"),
            advice="same_spacing",
        )
    else:
        sheet.put("stability_utilisation", 0)
    sheet.check("strength", strength(sheet, table.greatest("strength_utilisation")) <= 1, ref=formula("15"))
    sheet.drawing("panel", lambda drawing: _draw_panel(drawing, girders, girder))


def _girder(girders: Girders, sheet: Sheet) -> Girder:
    sheet.heading("truss")
    h_0, d = girders.chord_distance, girders.chord_diameter
    if h_0 <= d:
        raise RefusalError("chord_distance", "chords_touch", diameter=d)
    alpha = sheet.let("diagonal_angle", atan(h_0 / girders.diagonal_run), "deg", ref=derived())
    if alpha < degrees(40) or alpha > degrees(70):
        raise RefusalError("diagonal_run", "diagonal_angle_range", angle=alpha)
    if girders.panel_length is not None and girders.panel_length < girders.diagonal_run:
        raise RefusalError("panel_length", "panel_too_short", run=girders.diagonal_run)
    a_ch = sheet.let("chord_area", 2 * PI * d**2 / 4, "cm^2", ref=derived())
    a_d = sheet.let("diagonal_area", PI * girders.diagonal_diameter**2 / 4, "cm^2", ref=derived())
    area = sheet.let("area", 2 * a_ch, "cm^2", ref=derived())
    inertia = sheet.let("moment_of_inertia", a_ch * h_0**2 / 2, "cm^4", ref=_EXAMPLE)
    modulus = sheet.let("section_modulus", 2 * inertia / (h_0 + d), "cm^3", ref=_EXAMPLE)
    return Girder(
        a_ch, a_d, area, inertia, modulus, alpha, buckling.steel_properties(sheet, bar_strength(girders, sheet))
    )


def _check_chords(girders: Girders, sheet: Sheet, girder: Girder, force: Value, l_0: Value) -> None:
    l_p = girders.panel_length
    if l_p is None:
        l_p = sheet.let("panel_length", 2 * girders.diagonal_run, "mm", ref=derived())
    between_nodes = girders.chord_length_factor * l_p / (girders.chord_diameter / 4)
    _check_bar(sheet, "chord", force, between_nodes, girder.chord_area, girder.steel, "chord_diameter")
    if girders.girder_width is None:
        sheet.skip("lateral", "girder_width")
        sheet.note("held_by_lining_bars", ref=clause("2.16"))
    else:
        _check_bar(
            sheet, "lateral", force, l_0 / (girders.girder_width / 2), girder.chord_area, girder.steel, "girder_width"
        )


def _check_bar(
    sheet: Sheet, name: str, force: Value, slenderness: Value, area: Value, steel: Steel, field: str
) -> None:
    reduced = buckling.reduced_slenderness(sheet, f"{name}_slenderness", slenderness, steel)
    phi = buckling.axial_factor(sheet, f"{name}_buckling_factor", reduced, steel, field)
    utilisation = sheet.let(f"{name}_utilisation", force / (phi * area * steel.resistance), ref=_ONE_SPACING)
    sheet.check(name, utilisation <= 1, ref=formula("14"), advice="same_spacing")


def _draw_panel(drawing: Drawing, girders: Girders, girder: Girder) -> None:
    h_0, u, d = girders.chord_distance.si, girders.diagonal_run.si, girders.chord_diameter.si
    panel = 2 * u if girders.panel_length is None else girders.panel_length.si
    flat = max(panel / 2 - u, 0)  # the diagonal bar's run along a chord, where it is welded
    pitch = 2 * (u + flat)
    wave = ((0, 0), (u, h_0), (u + flat, h_0), (2 * u + flat, 0))
    drawing.line([(index * pitch + x, y) for index in range(3) for x, y in wave], "bold")
    for y in (0, h_0):
        drawing.rectangle((-u / 2, y - d / 2), (3 * pitch + u / 2, y + d / 2), "grey")
    drawing.dimension((-u / 2, 0), (-u / 2, h_0), girders.chord_distance, "left")
    drawing.dimension((0, -d / 2), (u, -d / 2), girders.diagonal_run, "below")
    drawing.label((1.5 * pitch, h_0 + d / 2), girders.chord_diameter)
    drawing.label((3 * pitch - flat - u / 4, h_0 / 2), girders.diagonal_diameter, "right")
    drawing.line(arc_points((2 * pitch, 0), 0.4 * u, 0, girder.diagonal_angle.si), "thin")
    drawing.label((2 * pitch + 0.45 * u, 0.2 * u), girder.diagonal_angle, "right")
