"""Tension in a geotextile under a low fill, and the settlement that it saves (clause 4.81)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    amount,
    choice,
    clause,
    derived,
    formula,
    max_,
    quantity,
    sqrt,
    steps,
    tan,
)
from . import ground
from .ground import Outline, Section


class Soils(Inputs, group="soils"):
    fill_friction_angle = quantity("deg", least=15, most=45)
    thickness = quantity("m")
    deformation_modulus = quantity("MPa")


class Geotextile(Inputs, group="geotextile"):
    geotextile_modulus = quantity("kPa")
    geotextile_kind = choice("needle_punched", "heat_bonded", default="needle_punched")
    surface_density = quantity("kg/m^2", sizes=steps(0.1, 0.6, 0.05)).optional()
    overlap = quantity("m", least=0, sizes=steps(0.1, 1, 0.1)).optional()
    anchorage_width = quantity("m", least=0).optional()
    length = quantity("m", default=1, usual=(0.1, 1e5))


class Site(Section, Soils, Geotextile):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    friction, thickness, modulus = tan(site.fill_friction_angle), site.thickness, site.deformation_modulus
    method = clause("4.81")

    sheet.heading("sheet_tension")
    b = ground.mean_half_width(site, sheet, ground.slope_run(site, sheet))
    load = sheet.let("design_load", site.fill_unit_weight * site.height + site.surcharge, "kPa", ref=method)
    plain = sheet.let("plain_settlement", load * thickness / modulus, "m", ref=method)
    if plain >= thickness:
        raise RefusalError("deformation_modulus", "settles_through", load=load)
    chord = sheet.let("stretched_half_width", sqrt(b**2 + 0.25 * plain**2), "m", ref=formula("81"))
    tension = sheet.let("tension", site.geotextile_modulus * (chord - b), "kN/m", ref=formula("81"))
    ref = derived("anchorage_by_friction", formula("82"))
    full = sheet.let("full_anchorage_width", tension / (load * friction), "m", ref=ref)
    d = full if site.anchorage_width is None else site.anchorage_width
    if d >= b:
        field = "geotextile_modulus" if site.anchorage_width is None else "anchorage_width"
        raise RefusalError(field, "anchorage_too_wide", width=d, half_width=b)

    sheet.heading("settlement_saved")
    if site.anchorage_width is None:
        sheet.note("no_saving_by_default", ref=ref)
    relief = max_(tension - load * d * friction, 0) * (b / chord) * friction / (b - d)
    reduced = sheet.let("reduced_load", load - relief, "kPa", ref=formula("83"))
    if reduced <= 0:
        raise RefusalError("geotextile_modulus", "sheet_carries_all")
    settlement = sheet.let("reduced_settlement", reduced * thickness / modulus, "m", ref=formula("84"))
    sheet.let("saved_volume", 4 / 3 * b * (plain - settlement) * site.length, "m^3", ref=formula("85"))

    if site.surface_density is None:
        sheet.skip("surface_density", "surface_density")
    else:
        least = amount(0.25 if site.geotextile_kind == "needle_punched" else 0.11, "kg/m^2")
        sheet.check("surface_density", site.surface_density >= least, ref=clause("4.74"))
    if site.overlap is None:
        sheet.skip("overlap", "overlap")
    else:
        sheet.check("overlap", site.overlap >= amount(0.5, "m"), ref=clause("4.95"))
    sheet.note("separator_in_fill", ref=clause("4.83"))

    def section(drawing: Drawing) -> None:
        toe, depth = Outline.of(site).half_base, thickness.si
        sag = [(toe * step / 12, -min(settlement.si, depth) * (1 - (step / 12) ** 2)) for step in range(-12, 13)]
        drawing.rectangle((-1.2 * toe, -depth), (1.2 * toe, 0), "peat", stroke="thin")
        drawing.outline(sag, "sand", stroke="thin")
        ground.draw_fill(drawing, site)
        drawing.line(sag, "bold")
        drawing.label(sag[12], settlement, "below")
        drawing.dimension((1.2 * toe, -depth), (1.2 * toe, 0), thickness, "right")

    sheet.drawing("sagged_sheet", section)
