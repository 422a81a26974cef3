"""A wall or pier under vertical load (section 5.1)."""

from ...sheet import DataTable, Inputs, RefusalError, Sheet, Value, assumed, min_, number, quantity, table, unconfirmed
from . import material
from . import wall as walls
from .wall import VERTICAL_LOAD, Forces, Level, LoadedWall
from .wall_figures import add_wall_figures

_PILASTER_FACTORS = DataTable(__file__, "pilaster_factor")


class Thickening(Inputs, group="thickening"):
    pilaster_spacing = quantity("mm", advanced=True).on_demand()
    pilaster_width = quantity("mm", advanced=True).on_demand()
    pilaster_depth = quantity("mm", advanced=True).on_demand()
    outer_leaf_thickness = quantity("mm", advanced=True).optional()
    leaf_modulus_ratio = number(default=1, when=lambda wall: wall.given("outer_leaf_thickness"))


class Wall(LoadedWall, Thickening):
    pass


def calculate(wall: Wall, sheet: Sheet) -> None:
    t, b = wall.thickness, wall.length

    sheet.heading("masonry_strength")
    f_k = material.characteristic_strength(wall, sheet, t)
    gamma_m = material.partial_factor(wall, sheet)
    area = sheet.let("area", t * b, "m^2", ref=VERTICAL_LOAD)
    f_d = walls.design_strength(sheet, f_k, gamma_m, area)
    k_e = material.modulus_factor(wall, sheet)

    sheet.heading("slenderness")
    t_ef = _effective_thickness(wall, sheet)
    h_ef = walls.effective_height(wall, sheet)
    slenderness = sheet.let("slenderness", h_ef / t_ef, ref=VERTICAL_LOAD)
    e_init = sheet.let("initial_eccentricity", h_ef / 450, "mm", ref=VERTICAL_LOAD)
    walls.check_proportions(wall, sheet, area, slenderness, t_ef)

    sheet.heading("forces")
    top, middle, bottom = walls.forces(wall, sheet)
    mid_height = walls.MidHeight(wall, sheet, e_init, wall.creep_slenderness_limit)

    def checked(name: str, part: Sheet, level: Forces, e: Value, phi: Value) -> Level:
        n_rd = part.let("resistance", phi * t * b * f_d, "kN", ref=VERTICAL_LOAD)
        sheet.check(name, level.axial_force <= n_rd, ref=VERTICAL_LOAD)
        return Level(level.axial_force, e, phi, n_rd)

    levels = []
    for name, level in (("top", top), ("middle", middle), ("bottom", bottom)):
        sheet.heading(f"section_{name}")
        part = sheet.part(suffix=name)
        if level is middle:
            e = mid_height.eccentricity(part, level, t, slenderness, sheet)
            phi = walls.buckling_factor(part, e, t, slenderness, k_e)
        else:
            e, phi = walls.end_factor(part, level, t, e_init)
        levels.append(checked(name, part, level, e, phi))

    if b < t:
        sheet.heading("section_cross")
        part, ref = sheet.part("cross"), assumed("cross_buckling")
        part.when(b < t, ref=ref)
        cross_slenderness = part.let("slenderness", h_ef / b, ref=ref)
        part.rule("slenderness", cross_slenderness <= walls.GREATEST_SLENDERNESS, ref=ref)
        level = Forces(middle.axial_force, ())
        e = mid_height.eccentricity(part, level, b, cross_slenderness, part)
        levels.append(checked("cross", part, level, e, walls.buckling_factor(part, e, b, cross_slenderness, k_e)))

    walls.publish_governing(sheet, levels)
    add_wall_figures(wall, sheet, levels, (top, middle, bottom))


def _effective_thickness(wall: Wall, sheet: Sheet) -> Value:
    t_2 = t = wall.thickness
    if wall.all_or_none("pilaster_spacing", "pilaster_width", "pilaster_depth"):
        if wall.pilaster_depth < t:
            raise RefusalError("pilaster_depth", "pilaster_too_shallow", thickness=t)
        if wall.pilaster_spacing <= wall.pilaster_width:
            raise RefusalError("pilaster_spacing", "pilasters_touch", width=wall.pilaster_width)
        spacing, depth = wall.pilaster_spacing / wall.pilaster_width, wall.pilaster_depth / t
        ref = assumed("pilaster_edge", table("5.1")) if spacing < 6 or spacing > 20 or depth > 3 else table("5.1")
        t_2 = (
            sheet.interpolate_grid("pilaster_factor", _PILASTER_FACTORS.grid(), spacing, depth, ref=ref, beyond="hold")
            * t
        )
    if wall.outer_leaf_thickness is None:
        return sheet.let("effective_thickness", t_2, "mm", ref=VERTICAL_LOAD)

    t_2 = sheet.let("loaded_leaf_thickness", t_2, "mm", ref=VERTICAL_LOAD)
    t_1, k_tef = wall.outer_leaf_thickness, wall.leaf_modulus_ratio
    if t_1 > t_2:
        sheet.warn("outer_leaf_capped", "outer_leaf_thickness", used=t_2)
        t_1 = sheet.let("outer_leaf_thickness_used", min_(t_1, t_2), "mm", ref=unconfirmed("outer_leaf_cap"))
    if k_tef > 2:
        sheet.warn("leaf_modulus_capped", "leaf_modulus_ratio")
        k_tef = min_(k_tef, 2)
    return sheet.let("effective_thickness", (k_tef * t_1**3 + t_2**3) ** (1 / 3), "mm", ref=VERTICAL_LOAD)
