"""A wall or pier under vertical load (section 5.1)."""

from ...sheet import DataTable, Inputs, Sheet, Value, assumed, min_, number, quantity, table, unconfirmed
from .pilasters import Pilasters, has_pilasters
from .wall import VERTICAL_LOAD, LoadedWall
from .wall_sections import check_wall

_PILASTER_FACTORS = DataTable(__file__, "pilaster_factor")


class SecondLeaf(Inputs, group="thickening"):
    outer_leaf_thickness = quantity("mm", advanced=True).optional()
    leaf_modulus_ratio = number(default=1, when=lambda wall: wall.given("outer_leaf_thickness"))


class Wall(LoadedWall, Pilasters, SecondLeaf):
    pass


def calculate(wall: Wall, sheet: Sheet) -> None:
    check_wall(wall, sheet, lambda: _effective_thickness(wall, sheet))


def _effective_thickness(wall: Wall, sheet: Sheet) -> Value:
    t_2 = t = wall.thickness
    if has_pilasters(wall, t):
        spacing, depth = wall.pilaster_spacing / wall.pilaster_width, wall.pilaster_depth / t
        ref = assumed("pilaster_edge", table("5.1")) if spacing < 6 or spacing > 20 or depth > 3 else table("5.1")
        grid = _PILASTER_FACTORS.grid()
        t_2 = sheet.interpolate_grid("pilaster_factor", grid, spacing, depth, ref=ref, beyond="hold") * t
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
