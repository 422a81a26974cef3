"""An anchor plate: its holding power, its distance from the wall and the forces in it (clauses 13.21 to 13.27)."""

from ...sheet import Inputs, Sheet, assumed, choice, clause, derived, formula, min_, quantity, steps
from .anchorage import AnchorSite, Tie, draw_anchorage, tie_anchorage
from .factors import required_factor
from .passive import level_coefficients
from .plate import check_plate
from .soil import layered_ground, smooth_wall_columns, warn_if_dry


class Size(Inputs, group="plate"):
    plate_height = quantity("m", least=0.01, most=1000, sizes=steps(0.5, 6, 0.1))
    plate_base_depth = quantity("m", least=0.01, most=1000, sizes=steps(1, 10, 0.1))
    plate_length = quantity("m").optional()
    plate_gap = quantity("m", default=0, least=0, when=lambda plate: plate.given("plate_length"))
    passive_friction = choice("none", "third", default="none", ref=clause("13.3"))


class Plate(Size, Tie, AnchorSite):
    pass


def calculate(plate: Plate, sheet: Sheet) -> None:
    warn_if_dry(plate, sheet)
    h_p, z_n, l_p = plate.plate_height, plate.plate_base_depth, plate.plate_length
    sheet.heading("coefficients")
    soil, rows = layered_ground(plate, sheet, smooth_wall_columns)
    coefficients = [
        level_coefficients(row, layer.friction_angle, plate.passive_method, plate.passive_friction)
        for row, layer in zip(rows, plate.layers, strict=True)
    ]
    anchorage = tie_anchorage(plate, plate, sheet, soil)
    required = required_factor(plate, sheet, "wall")
    row_factor = None
    if l_p is not None:
        row_factor = sheet.let("row_factor", min_(1, 1.1 * l_p / (l_p + plate.plate_gap)), ref=assumed("plate_gaps"))
    full_distance = check_plate(anchorage, sheet, sheet, coefficients, (h_p, z_n), required, row_factor)

    if l_p is not None:
        sheet.heading("plate_forces")
        force = anchorage.force * (l_p + plate.plate_gap)
        sheet.let("plate_pressure", force / (l_p * h_p), "kPa", ref=formula("74"))
        rib_load = sheet.let("rib_load", 0.5 * force / h_p, "kN/m", ref=formula("75"))
        sheet.let("rib_moment", rib_load * h_p**2 / 8, "kN*m", ref=derived())

    length = full_distance if plate.anchor_distance is None else plate.anchor_distance
    top, tie = z_n.si - h_p.si, z_n.si - h_p.si / 2
    sheet.drawing("anchor_section", lambda drawing: draw_anchorage(drawing, anchorage, length, top, tie, z_n))
