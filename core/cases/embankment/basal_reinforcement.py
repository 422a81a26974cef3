"""Lateral sliding, extrusion, bond and strength of a sheet at the base of the fill (appendix З)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    choice,
    corrected,
    degrees,
    derived,
    formula,
    max_,
    min_,
    number,
    quantity,
    steps,
    table,
    tan,
    unconfirmed,
)
from .geosynthetic import RATED, Reinforcement, load_factors, partial_factor, rating_factor
from .ground import Outline, draw_fill
from .safe_load import SizedSection

_METHOD = appendix("З")
_UNDER_THE_SLOPE = derived("blocks_under_slope", _METHOD)
_EXTRUSION = corrected("extrusion_sign", formula("З.11"))


class Soils(Inputs, group="soils"):
    fill_friction_angle = quantity("deg", least=15, most=45)
    cohesion = quantity("kPa", least=1, most=200)
    thickness = quantity("m", least=0.1, most=30).optional()


class Bond(Inputs, group="bond"):
    rotational_force = quantity("kN/m", default=0, least=0, most=5000)
    bond_length = quantity("m", sizes=steps(1, 30, 0.5)).optional()
    mean_cover = quantity("m").optional()
    interface_friction = number(least=0.1, most=1).optional()
    bond_factor = number(
        default=0.85, least=0.3, most=1, ref=_METHOD, when=lambda site: not site.given("interface_friction")
    )
    adhesion_factor = number(default=0.5, least=0, most=1, ref=assumed("adhesion_factor"))
    consequence_category = choice(2, 3, default=2)


class Site(SizedSection, Soils, Bond, Reinforcement):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    h, weight, q, c_u, phi = site.height, site.fill_unit_weight, site.surcharge, site.cohesion, site.fill_friction_angle

    sheet.heading("partial_factors")
    f_fs, f_q = load_factors(site, sheet)
    f_s, f_p = partial_factor(site, sheet, "sliding_factor", 1.3), partial_factor(site, sheet, "pull_out_factor", 1.3)
    cell = 1.1 if site.consequence_category == 3 else 1
    f_n = sheet.look_up("consequence_factor", cell, ref=table("З.1"), by=["consequence_category"])
    if site.interface_friction is None:
        f = sheet.let("interface_friction", site.bond_factor * tan(phi), ref=corrected("friction_ratio", _METHOD))
    else:
        f = sheet.given("interface_friction", site.interface_friction)
        if f > tan(phi):
            sheet.warn("rougher_than_soil", "interface_friction")
    sheet.rule("fill_friction", phi >= degrees(30), ref=_METHOD)
    sheet.note("bedding", ref=_METHOD)

    sheet.heading("lateral_sliding")
    run = sheet.let("slope_length", site.side_slope * h, "m", ref=derived())
    k_a = sheet.let("active_coefficient", tan(degrees(45) - phi / 2) ** 2, ref=formula("З.5"))
    thrust = 0.5 * k_a * h * (f_fs * weight * h + 2 * f_q * q)
    thrust = sheet.let("sliding_force", thrust, "kN/m", ref=corrected("surcharge_sign", formula("З.5")))
    sliding = sheet.let("sliding_length", thrust * f_s * f_n / (weight * (h / 2) * f), "m", ref=formula("З.6"))
    sheet.check("lateral_sliding", sliding <= run, ref=_UNDER_THE_SLOPE, advice="flatten_the_slope")
    sheet.let("upper_friction_force", 0.5 * weight * run * h * f, "kN/m", ref=appendix("К"))
    sheet.let("lower_adhesion_force", c_u * run, "kN/m", ref=appendix("К"))

    sheet.heading("extrusion")
    extrusion = _extrusion_force(site, sheet, f_fs * weight * h + f_q * q, run)

    sheet.heading("bond")
    t_ro = site.rotational_force
    if not site.given("rotational_force"):
        sheet.warn("no_rotational_force", "rotational_force")
    if site.mean_cover is not None and site.mean_cover > h:
        raise RefusalError("mean_cover", "cover_above_crest", height=h)
    grip = weight * (h / 2 if site.mean_cover is None else site.mean_cover) * f + site.adhesion_factor * c_u
    bond = sheet.let("required_bond_length", f_n * f_p * t_ro / grip, "m", ref=formula("З.4"))
    if site.bond_length is None:
        sheet.skip("bond", "bond_length")
    elif site.bond_length > site.crest_width + 2 * run:
        raise RefusalError("bond_length", "bond_beyond_base", width=site.crest_width + 2 * run)
    else:
        sheet.check("bond", bond <= site.bond_length, ref=formula("З.4"))

    sheet.heading("reinforcement")
    force = sheet.let("design_force", max_(t_ro, thrust + extrusion), "kN/m", ref=unconfirmed("combined_force"))
    required = sheet.let("required_reinforcement_strength", rating_factor(site, sheet) * force, "kN/m", ref=RATED)
    if site.reinforcement_strength is None:
        sheet.skip("sheet_strength", "reinforcement_strength")
    else:
        sheet.check("sheet_strength", required <= site.reinforcement_strength, ref=RATED)
    sheet.drawing("slope_blocks", lambda drawing: _draw(drawing, site, sheet))


def _extrusion_force(site: Site, sheet: Sheet, pressure: Value, run: Value) -> Value:
    ref, c_u, adhesion = assumed("extrusion_length", formula("З.12")), site.cohesion, site.adhesion_factor
    if site.thickness is None:
        sheet.skip("extrusion", "thickness")
        sheet.warn("extrusion_not_checked", "thickness")
        return sheet.let("extrusion_force", amount(0, "kN/m"), "kN/m", ref=ref)
    length = max_(pressure - 4 * c_u, 0) * site.thickness / ((1 + adhesion) * c_u)
    length = sheet.let("extrusion_length", length, "m", ref=_EXTRUSION)
    sheet.check("extrusion", length <= run, ref=_UNDER_THE_SLOPE, advice="flatten_the_slope")
    return sheet.let("extrusion_force", adhesion * c_u * min_(length, run), "kN/m", ref=ref)


def _draw(drawing: Drawing, site: Site, sheet: Sheet) -> None:
    shape = Outline.of(site)
    crest, toe, h = shape.half_crest, shape.half_base, shape.height
    depth = h / 3 if site.thickness is None else site.thickness.si
    drawing.rectangle((-1.1 * toe, -depth), (1.1 * toe, 0), "clay", stroke="thin")
    draw_fill(drawing, site)
    drawing.outline([(crest, 0), (toe, 0), (crest, h)], "grey")
    drawing.force((crest, h / 3), (1, 0), sheet["sliding_force"])
    drawing.dimension((crest, -depth), (toe, -depth), sheet["slope_length"], "below")
    if site.thickness is not None:
        length = min(sheet["extrusion_length"].si, shape.slope_run)
        drawing.rectangle((toe - length, -depth), (toe, 0), "grey")
        drawing.force((toe - length, -depth / 2), (1, 0), sheet["extrusion_force"])
        drawing.dimension((1.1 * toe, -depth), (1.1 * toe, 0), site.thickness, "right")
    drawing.line([(-toe, 0), (toe, 0)], "bold")
