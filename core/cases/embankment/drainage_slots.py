"""Longitudinal slots filled with sand (clause 4.23)."""

from ...mechanics import consolidation
from ...sheet import Drawing, Inputs, Sheet, amount, clause, derived, quantity, sqrt, steps
from . import drains, paving

_RECTANGLE = derived("slot_flow", clause("4.23"))


class _Slots(Inputs, group="slots"):
    thickness = quantity("m", usual=(0.5, 60))
    slot_clear_spacing = quantity("m", usual=(0.3, 20), sizes=steps(6, 0.5, 0.1))
    slot_width = quantity("m", default=0.6, usual=(0.1, 5))
    drain_permeability = quantity("m/day").optional()


class SlottedLayer(_Slots, paving.TimingByDegree, drains.SidewaysFlow):
    pass


def calculate(design: SlottedLayer, sheet: Sheet) -> None:
    gap, date = design.slot_clear_spacing, design.required_time
    sheet.drawing("slot_section", lambda drawing: _draw_section(drawing, design))

    sheet.heading("vertical_flow")
    path = paving.drainage_path(design, sheet, design.thickness)
    vertical = drains.vertical_degree(design, sheet, path)

    sheet.heading("horizontal_flow")
    c_h = drains.horizontal_coefficient(design, sheet, design.consolidation_coefficient)
    factor = sheet.let("horizontal_time_factor", c_h * date / (gap / 2) ** 2, ref=_RECTANGLE)
    horizontal = paving.degree_at(sheet, "horizontal_degree", factor)

    sheet.heading("both_flows")
    degree = drains.combined_degree(sheet, vertical, horizontal)
    wanted = paving.required_degree(design, sheet)
    sheet.check("consolidation_degree", degree >= wanted, ref=clause("4.23"), advice="closer_slots")
    if (needed := drains.sideways_degree_needed(sheet, wanted, vertical)) is not None:
        needed_factor = paving.time_factor_at(sheet, "degree_time_factor", needed)
        sheet.let("required_spacing", 2 * sqrt(c_h * date / needed_factor), "m", ref=_RECTANGLE)
    drains.time_to_degree(design, sheet, path, wanted, lambda time: consolidation.degree(factor.si * time / date.si))

    sheet.heading("slot_limits")
    sheet.rule("slot_depth", design.thickness <= amount(4, "m"), ref=clause("4.23"), advice="too_deep_for_slots")
    drains.check_least(design, sheet, "drain_permeability", amount(3, "m/day"), "4.23")
    drains.warn_outside(design, sheet, "slot_clear_spacing", 1.5, 3, "4.23")
    drains.warn_outside(design, sheet, "slot_width", 0.6, 1, "4.23")


def _draw_section(drawing: Drawing, design: SlottedLayer) -> None:
    gap, width, depth = design.slot_clear_spacing.si, design.slot_width.si, design.thickness.si
    end, blanket = 3 * width + 3 * gap, 0.2 * depth
    drawing.rectangle((0, -depth), (end, 0), "peat", stroke="thin")
    drawing.rectangle((0, 0), (end, blanket), "sand")
    for index in range(3):
        left = gap / 2 + index * (gap + width)
        drawing.rectangle((left, -depth), (left + width, 0), "sand")
    drawing.ground([(0, -depth), (end, -depth)])
    drawing.dimension((0, -depth), (0, 0), design.thickness, "left")
    drawing.dimension((gap / 2 + width, blanket), (1.5 * gap + width, blanket), design.slot_clear_spacing, "above")
    drawing.dimension((end - gap / 2 - width, blanket), (end - gap / 2, blanket), design.slot_width, "above")
