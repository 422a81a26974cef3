"""Wall ties, floor anchors and ring beams (section 7)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    amount,
    assumed,
    corrected,
    count,
    derived,
    formula,
    from_si,
    max_,
    min_,
    number,
    quantity,
    steps,
)
from . import material, steel
from .steel import DETAILING, STEEL_AREAS, Steel


class Ties(Inputs, group="ties"):
    lateral_pressure = quantity("kPa", least=0, usual=(0.05, 20)).on_demand()
    tie_resistance = quantity("kN", usual=(0.1, 30)).on_demand()
    ties_per_square_metre = number(sizes=steps(5, 30, 1), usual=(1, 40)).on_demand()


class Anchors(Inputs, group="anchors"):
    storeys = count(least=1, usual=(1, 30)).on_demand()
    anchor_spacing = quantity("m", sizes=steps(2, 0.5, 0.25), usual=(0.2, 10)).optional()


class RingBeam(Inputs, group="ring_beam"):
    wall_spacing = quantity("m", usual=(1, 60)).on_demand()
    ring_beam_steel_area = quantity("mm^2", sizes=STEEL_AREAS, usual=(20, 10000)).on_demand()
    ring_beam_bars = count(usual=(1, 20)).on_demand()
    ring_beam_area = quantity("m^2", usual=(0.005, 1)).on_demand()
    ring_beam_force = quantity("kN", least=0, usual=(5, 1000)).optional()


class Connections(Ties, Anchors, RingBeam, Steel):
    pass


def calculate(building: Connections, sheet: Sheet) -> None:
    has_ties, has_ring_beam = (any(map(building.given, part.fields)) for part in (Ties, RingBeam))
    if not (has_ties or has_ring_beam or building.given("anchor_spacing")):
        raise RefusalError("lateral_pressure", "nothing_to_check")
    if has_ties:
        _check_ties(building, sheet)
    else:
        sheet.skip("ties", "tie_resistance")
    if building.anchor_spacing is None:
        sheet.skip("anchor_spacing", "anchor_spacing")
    else:
        sheet.heading("anchors")
        most = 1.25 if building.storeys > 4 else 2
        limit = sheet.look_up("anchor_spacing_limit", most, "m", ref=DETAILING, by=(building.storeys,))
        sheet.rule("anchor_spacing", building.anchor_spacing <= limit, ref=DETAILING)
    if has_ring_beam:
        _check_ring_beam(building, sheet)
    else:
        sheet.skip("ring_beam_steel", "ring_beam_steel_area")
        if building.given("storeys") and building.storeys > 3:
            sheet.warn("ring_beam_needed", "storeys")


def _check_ties(building: Connections, sheet: Sheet) -> None:
    sheet.heading("ties")
    gamma_m = material.table_factor(building, sheet, "tie_partial_factor", "ancillary")
    f_d = sheet.let("design_tie_resistance", building.tie_resistance / gamma_m, "kN", ref=DETAILING)
    needed = max_(building.lateral_pressure * amount(1, "m^2") / f_d, 5)
    needed = sheet.let("required_ties", needed, ref=derived("tie_count", formula("7.3")))
    sheet.check("ties", needed <= building.ties_per_square_metre, ref=DETAILING)
    sheet.note("extra_ties", ref=DETAILING)
    sheet.note("corner_meshes", ref=DETAILING)

    def draw(drawing: Drawing) -> None:
        pitch = building.ties_per_square_metre.si**-0.5
        drawing.rectangle((0, 0), (5 * pitch, 3 * pitch))
        for column in range(5):
            for row in range(3):
                drawing.dot(((column + 0.5) * pitch, (row + 0.5) * pitch))
        drawing.dimension((0.5 * pitch, 0), (1.5 * pitch, 0), from_si(pitch, "mm"), "below")
        drawing.dimension((0, 0.5 * pitch), (0, 1.5 * pitch), from_si(pitch, "mm"), "left")
        drawing.label((2.5 * pitch, 3 * pitch), (building.ties_per_square_metre, "per_square_metre"))

    sheet.drawing("tie_grid", draw)


def _check_ring_beam(building: Connections, sheet: Sheet) -> None:
    sheet.heading("ring_beam")
    if building.ring_beam_force is None:
        force = min_(amount(10, "kN/m") * building.wall_spacing, amount(90, "kN"))
        force = sheet.let("ring_beam_force", force, "kN", ref=corrected("ring_beam_units", formula("7.2")))
        sheet.warn("ring_beam_force_doubtful", "ring_beam_force")
    else:
        force = sheet.given("ring_beam_force", building.ring_beam_force)
    needed = max_(force / steel.design_yield_strength(building, sheet), amount(150, "mm^2"))
    needed = sheet.let("required_steel_area", needed, "mm^2", ref=assumed("least_ring_steel", DETAILING))
    sheet.check("ring_beam_steel", needed <= building.ring_beam_steel_area, ref=DETAILING)
    sheet.rule("ring_beam_bars", building.ring_beam_bars >= 2, ref=DETAILING)
    sheet.rule("ring_beam_area", building.ring_beam_area >= amount(0.025, "m^2"), ref=DETAILING)

    def draw(drawing: Drawing) -> None:
        side, bars = building.ring_beam_area.si**0.5, min(round(building.ring_beam_bars.si), 16)
        drawing.rectangle((0, 0), (side, side), "concrete")
        for level, in_row in ((0.2, bars - bars // 2), (0.8, bars // 2)):
            for index in range(in_row):
                across = 0.2 + 0.6 * index / (in_row - 1) if in_row > 1 else 0.5
                drawing.circle((across * side, level * side), side / 30, "black")
        drawing.label((side, 0.8 * side), building.ring_beam_area, "right")
        drawing.label((side, 0.2 * side), building.ring_beam_steel_area, "right")

    sheet.drawing("ring_beam_section", draw)
