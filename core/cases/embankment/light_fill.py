"""The share of light material that makes an embankment stable, or limits its settlement (clauses 4.38 to 4.40)."""

from ...sheet import Drawing, Inputs, RefusalError, Sheet, Value, assumed, derived, formula, min_, quantity, steps
from . import ground
from .ground import WATER, Embankment, Outline
from .safe_load import GivenSafeLoad, SizedEmbankment, safe_load

COVER = assumed("cover_over_light_fill")


class LightMaterial(Inputs, group="light_material"):
    light_unit_weight = quantity("kN/m^3", least=0.1, below=25, sizes=(*steps(14, 1, 1), 0.5, 0.3, 0.2))
    cover_thickness = quantity("m", default=1, least=0, ref=COVER)


class SettlementLimit(Inputs, group="light_material"):
    deformation_modulus = quantity("MPa", usual=(0.02, 100)).optional()
    allowable_settlement = quantity("m").optional()


class Site(SizedEmbankment, GivenSafeLoad, LightMaterial, SettlementLimit):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    h, weight, light, cover = site.height, site.fill_unit_weight, site.light_unit_weight, site.cover_thickness
    if light >= weight:
        raise RefusalError("light_unit_weight", "not_lighter", weight=weight)
    if cover > h:
        raise RefusalError("cover_thickness", "cover_too_thick", height=h)
    site.all_or_none("deformation_modulus", "allowable_settlement")

    sheet.heading("stability")
    if not site.given("settlement"):
        sheet.warn("no_settlement", "settlement")
    limits = [stability_unit_weight(site, sheet, safe_load(site, sheet, given=site.safe_load))]
    modulus, allowed = site.deformation_modulus, site.allowable_settlement
    if modulus is not None and allowed is not None:
        sheet.heading("settlement_limit")
        thickness = ground.deposit_thickness(site, sheet)
        ref = derived("load_on_crest_added", formula("58"))
        plain = sheet.let("plain_settlement", (weight * h + site.surcharge) * thickness / modulus, "m", ref=ref)
        lighter = weight - (plain - allowed) * modulus / (h * thickness)
        limits.append(sheet.let("settlement_unit_weight", lighter, "kN/m^3", ref=formula("59")))

    sheet.heading("light_material")
    core = light_thickness(site, sheet, light, limits)
    sheet.check("light_fill_fits", core + cover <= h + site.settlement, ref=COVER, advice="lighter_material")
    if light < WATER:
        sheet.warn("may_float", "light_unit_weight")

    def section(drawing: Drawing) -> None:
        ground.draw_section(drawing, site)
        shape, slope = Outline.of(site), site.side_slope.si
        top = h.si - cover.si
        bottom = max(top - core.si, -site.settlement.si)
        upper, lower = (max(shape.half_base - slope * (max(y, 0) + cover.si), 0.1) for y in (top, bottom))
        if top > bottom:
            drawing.outline([(-lower, bottom), (lower, bottom), (upper, top), (-upper, top)], "grey", core)

    sheet.drawing("section_with_core", section)


def stability_unit_weight(site: Embankment, sheet: Sheet, safe: Value) -> Value:
    mean = (safe - site.surcharge) / (site.height + site.settlement)
    return sheet.let("stability_unit_weight", mean, "kN/m^3", ref=derived("load_on_crest_added", formula("57")))


def light_thickness(site: Embankment, sheet: Sheet, light: Value, limits: list[Value]) -> Value:
    """`limits` are the mean unit weights that the embankment may not exceed."""
    weight = site.fill_unit_weight
    required = sheet.let("required_unit_weight", min_(*limits, weight), "kN/m^3", ref=formula("56"))
    share = sheet.let("light_share", (weight - required) / (weight - light), ref=formula("56"))
    return sheet.let("light_thickness", share * (site.height + site.settlement), "m", ref=derived())
