"""Stresses and local strength at chosen points, and traffic as a static load (clauses 3.8 to 3.13, 3.34)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    choice,
    clause,
    corrected,
    derived,
    formula,
    min_,
    quantity,
    rows,
    verbatim,
)
from . import ground
from .ground import Outline
from .local_strength import (
    Berm,
    Berms,
    draw_berms,
    draw_contours,
    point_factor,
    section_factor,
    section_load,
    warn_of_half_a_berm,
)
from .safe_load import Filling, Profile, SizedEmbankment, design_load, final_design_load, is_slow


class Point(Inputs):
    offset = quantity("m", least=0, usual=(0, 1000))
    depth = quantity("m", least=0.05)


class Points(Inputs, group="stability"):
    points = rows(Point, most_count=100)


class Traffic(Inputs, group="traffic"):
    wheel_pressure = quantity("kPa", least=10, most=1500).optional()
    contact_diameter = quantity("m", least=0.1, most=1.5).optional()
    spread_exponent = choice(
        1,
        2,
        default=1,
        when=lambda site: site.given("wheel_pressure"),
        ref=corrected("spread_exponent", clause("3.13")),
    )


class Site(SizedEmbankment, Filling, Points, Berms, Traffic):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    shape, berm, slow = Outline.of(site), Berm.of(site, site), is_slow(site, site.filling)
    warn_of_half_a_berm(sheet, berm)

    sheet.heading("loads")
    thickness = ground.deposit_thickness(site, sheet)
    pressure = design_load(site, sheet)
    if slow:
        pressure = final_design_load(site, sheet, pressure)
    load, profile = section_load(shape, pressure.si, berm), Profile(site, slow)

    sheet.heading("chosen_points")
    table, factors = sheet.table("points", ref=clause("3.34")), []
    for point in site.points:
        if point.depth > thickness:
            raise RefusalError(point.path_of("depth"), "below_the_deposit", thickness=thickness)
        row = table.row()
        place = row.put("offset", point.offset), row.put("depth", point.depth)
        factors.append(point_factor(site, row, load, profile, ground.layer_index(site, point.depth.si), place))
    least = sheet.let("least_stability_factor", min_(*factors), ref=formula("23"))
    sheet.check("chosen_points", least >= 1, ref=clause("3.34"), advice="plastic_zone")

    sheet.heading("weakest_in_section")
    sheet.check(
        "whole_base", section_factor(site, sheet, load, profile) >= 1, ref=clause("3.34"), advice="plastic_zone"
    )
    _traffic(site, sheet, thickness)

    reach = 1.3 * max(load.corners)

    def section(drawing: Drawing) -> None:
        ground.draw_section(drawing, site, reach)
        draw_berms(drawing, shape, berm)
        for number, point in enumerate(site.points, 1):
            if point.offset.si <= reach:
                drawing.dot((point.offset, -point.depth), verbatim(str(number)))

    def contours(drawing: Drawing) -> None:
        draw_contours(drawing, load, profile, reach)
        for level in ground.boundaries(site):
            drawing.line([(-reach, -level), (reach, -level)], "thin")
        drawing.ground([(-reach, -thickness), (reach, -thickness)])
        ground.draw_fill(drawing, site, dimensions=False)
        draw_berms(drawing, shape, berm, dimensions=False)
        drawing.dot((sheet["section_offset"], -sheet["section_depth"]), sheet["section_stability_factor"])

    sheet.drawing("cross_section", section)
    sheet.drawing("factor_contours", contours)


def _traffic(site: Site, sheet: Sheet, thickness: Value) -> None:
    site.all_or_none("wheel_pressure", "contact_diameter")
    pressure, diameter, width, h = site.wheel_pressure, site.contact_diameter, site.crest_width, site.height
    if pressure is None or diameter is None:
        return

    def reduction(key: str, level: Value, number: str) -> Value:
        """At a level below the crest."""
        spread = 1 + 2 * level / diameter
        spread = spread**2 if site.spread_exponent == 2 else spread
        share = width / (width + 2 * h) * (1 + 2 * level / width) / spread
        return sheet.let(key, share, ref=derived("traffic_layout", formula(number)))

    sheet.heading("traffic")
    is_deep = sheet.when(thickness >= width / 4, ref=clause("3.13"))
    k = reduction("traffic_factor", h + (width / 4 if is_deep else thickness), "15" if is_deep else "16")
    surcharge = sheet.let("traffic_surcharge", pressure * k, "kPa", ref=formula("13"))
    sheet.let("traffic_height", surcharge / site.fill_unit_weight, "m", ref=formula("13"))
    top, bottom = reduction("top_traffic_factor", h, "14"), reduction("bottom_traffic_factor", h + thickness, "14")
    sheet.let("settlement_traffic_surcharge", pressure * (top + bottom) / 2, "kPa", ref=formula("14"))
    sheet.note("traffic_may_be_ignored", ref=clause("3.11"))
    if site.surcharge < surcharge:
        sheet.warn("traffic_not_added", "surcharge", surcharge=surcharge)
