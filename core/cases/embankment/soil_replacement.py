"""Digging out the weak soil, wholly or in part, or displacing it (clauses 4.24 and 4.65 to 4.72)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    clause,
    derived,
    formula,
    max_,
    number,
    quantity,
    sqrt,
    steps,
)
from . import ground
from .flags import write_flag
from .ground import Outline, Pavement, Section

_TRENCH = clause("4.67")
_QUANTITIES = clause("4.68")


def _is_displaced(site: "Site") -> bool:
    return site.method == "displacement"


def _is_dug(site: "Site") -> bool:
    return not _is_displaced(site)


def _is_partial(site: "Site") -> bool:
    return site.method == "partial_excavation"


class Trench(Inputs, group="excavation"):
    soil_group = choice("peat", "organomineral", "mineral", default="peat")
    water_content = quantity("%", usual=(10, 3000), when=lambda site: site.soil_group == "peat").optional()
    trench_slope = number(least=0, most=3).optional()
    pavement = Pavement.pavement.changed(group="")


class Replacement(Inputs, group="replacement"):
    method = choice("full_excavation", "partial_excavation", "displacement", default="full_excavation")
    thickness = quantity("m", least=0.1, most=30)
    settlement = quantity("m", default=0, least=0, most=10)
    bed_slope = number(default=0, least=0, most=1)
    required_time = quantity("day", when=_is_partial)
    consolidation_time = quantity("day", when=_is_partial)
    vane_strength = quantity("kPa", when=_is_displaced)
    fill_thickness = quantity("m", sizes=steps(1, 15, 0.25), when=_is_displaced).optional()
    crust_thickness = quantity("m", default=0, least=0, when=_is_displaced)


class TrenchIfDug(Trench):
    soil_group = Trench.soil_group.changed()
    water_content = Trench.water_content.changed(when=lambda site: _is_dug(site) and site.soil_group == "peat")
    trench_slope = Trench.trench_slope.changed(when=_is_dug)
    pavement = Trench.pavement.changed(when=_is_dug)


class Site(Section, Replacement, TrenchIfDug):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    sheet.heading("replacement")
    run = ground.slope_run(site, sheet)
    if _is_partial(site):
        share = max_(1 - sqrt(site.required_time / site.consolidation_time), 0)
        depth = sheet.let("replacement_depth", site.thickness * share, "m", ref=formula("44"))
    else:
        depth = sheet.let("replacement_depth", site.thickness, "m", ref=clause("4.65"))

    if _is_displaced(site):
        _displacement(site, sheet, ground.mean_half_width(site, sheet, run))
    else:
        half_base = ground.half_base_width(site, sheet, run)
        bottom = excavation(site, site, sheet, depth, half_base)
        if _is_partial(site):
            sheet.note("check_what_is_left", ref=clause("4.24"))
            if bottom < 2 * half_base:
                sheet.warn("narrow_trench", "pavement", width=2 * half_base)

    sheet.heading("detailing")
    sheet.let("draining_layer_thickness", depth + site.settlement + amount(0.3, "m"), "m", ref=clause("1.5"))
    sheet.note("draining_soil", ref=clause("1.5"))
    is_steep = sheet.when(site.bed_slope > 0.1, ref=clause("4.69"))
    write_flag(sheet, "bed_treatment", is_steep, clause("4.69"))
    if is_steep:
        sheet.warn("treat_the_bed", "bed_slope")
    if site.soil_group == "peat" and _is_dug(site):
        sheet.note("cover_the_spoil", ref=clause("4.69"))
    sheet.drawing("section_with_trench", lambda drawing: _draw(drawing, site, sheet))


def excavation(section: Section, trench: Trench, sheet: Sheet, depth: Value, half_base: Value) -> Value:
    """Writes the trench's sizes and quantities, and gives its width at the bottom."""
    is_full_width = trench.pavement in ("capital", "lightweight")
    bottom = sheet.let("trench_bottom_width", 2 * half_base if is_full_width else section.crest_width, "m", ref=_TRENCH)
    slope = trench.trench_slope
    if slope is None:
        cell, ref = 0.5 if trench.soil_group == "peat" else 1.25, assumed("flattest_trench", _TRENCH)
        slope = sheet.look_up("trench_slope", cell, ref=ref, by=["soil_group"])
    top = sheet.let("trench_top_width", bottom + 2 * slope * depth, "m", ref=derived())
    area = sheet.let("trench_area", depth * (bottom + top) / 2, "m^2", ref=derived())
    by: list[Value | str] = ["soil_group"]
    if trench.soil_group != "peat":
        cell = 1.2 if trench.soil_group == "organomineral" else 1.15
    elif trench.water_content is None:
        cell = 1.25
    else:
        cell, by = 1.15 if trench.water_content <= amount(600, "%") else 1.25, [*by, trench.water_content]
    factor = sheet.look_up("volume_factor", cell, ref=_QUANTITIES, by=by)
    sheet.let("backfill_area", factor * area, "m^2", ref=_QUANTITIES)
    return bottom


def _displacement(site: Site, sheet: Sheet, half_width: Value) -> None:
    c, weight, thickness, crust = site.vane_strength, site.fill_unit_weight, site.thickness, site.crust_thickness
    if crust >= thickness:
        raise RefusalError("crust_thickness", "all_crust", thickness=thickness)
    squeezing = sheet.let("squeezing_thickness", c * half_width / (weight * thickness), "m", ref=formula("78"))
    required = sheet.let("required_fill_thickness", max_(squeezing, 6 * c / weight), "m", ref=formula("79"))
    placed = site.height if site.fill_thickness is None else site.fill_thickness
    sheet.check("displacement", required <= placed, ref=clause("4.70"), advice="place_more_or_loosen")
    if crust > 0:
        sheet.let("receiver_depth", crust, "m", ref=clause("4.71"))
        sheet.let("receiver_width", (thickness - crust) / 2, "m", ref=clause("4.71"))


def _draw(drawing: Drawing, site: Site, sheet: Sheet) -> None:
    shape, depth, bed = Outline.of(site), sheet["replacement_depth"], -site.thickness.si
    if _is_displaced(site):
        top, bottom = shape.half_base, shape.mean_half_width
    else:
        top, bottom = sheet["trench_top_width"].si / 2, sheet["trench_bottom_width"].si / 2
    reach = 1.15 * max(top, shape.half_base) + (-bed / 2 if _is_displaced(site) else 0)
    drawing.rectangle((-reach, bed), (reach, 0), "peat" if site.soil_group == "peat" else "clay", stroke="thin")
    drawing.ground([(-reach, bed), (reach, bed)])
    drawing.outline([(-bottom, -depth), (bottom, -depth), (top, 0), (-top, 0)], "sand")
    ground.draw_fill(drawing, site)
    drawing.dimension((reach, -depth), (reach, 0), depth, "right")
    if _is_dug(site):
        drawing.dimension((-bottom, bed), (bottom, bed), sheet["trench_bottom_width"], "below")
    elif site.crust_thickness > 0:
        for side in (-1, 1):
            drawing.rectangle(
                (side * top, 0), (side * (top + sheet["receiver_width"].si), -site.crust_thickness), "grey"
            )
