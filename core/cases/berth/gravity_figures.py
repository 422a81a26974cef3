"""A gravity quay in section, and the pressures on its back, on its bed and on the ground."""

import math
from collections.abc import Sequence

from ...mechanics.earth_pressure import SurfaceLoad
from ...mechanics.earth_pressure_soil import Profile
from ...sheet import Drawing, Sheet, from_si
from ...sheet.figures import Hatch
from . import soil_figures as figures
from .gravity_body import Arrangement, FreeBody
from .gravity_contact import Contact
from .gravity_inputs import Quay
from .soil import water_level


def add_gravity_figures(
    quay: Quay, sheet: Sheet, soil: Profile, base: FreeBody, behind: Arrangement, contacts: Sequence[Contact]
) -> None:
    depth, toe, heel, h = base.depth, base.front, base.front + base.width, quay.bed_thickness.si
    berm = toe - quay.bed_berm.si
    left = berm - quay.bed_slope.si * h

    def draw_courses(drawing: Drawing, hatch: Hatch) -> None:
        for course, bottom in zip(quay.courses, base.depths, strict=True):
            drawing.rectangle((course.offset, course.height.si - bottom), (course.rear, -bottom), hatch)

    def section(drawing: Drawing) -> None:
        face = max(course.offset.si for course in quay.courses)
        right = base.planes[0] + max(0.7 * depth, 3 * h)
        figures.draw_layers(drawing, soil, (face, right), (0, depth + h))
        figures.draw_prism(drawing, quay, heel, right, depth)
        drawing.outline([(berm, -depth), (heel + h, -depth), (heel + 2 * h, -depth - h), (left, -depth - h)], "stone")
        draw_courses(drawing, "concrete")
        if quay.bed_type == "buried":
            rim = left - quay.trench_slope.si * h
            drawing.ground([(rim - h, -depth), (rim, -depth), (left, -depth - h), (right, -depth - h)])
            drawing.line([(rim, -depth), (berm, -depth)], "thin")
        else:
            drawing.ground([(left - h, -depth - h), (right, -depth - h)])
        figures.draw_water(drawing, water_level(quay), (left, min(toe, face)), depth)
        figures.draw_loads(drawing, [SurfaceLoad(quay.surcharge_offset.si, math.inf, quay.surcharge.si)], right)
        figures.draw_water(drawing, soil.water_depth, (right - 0.2 * depth, right), depth)
        if quay.tie_force.si and (tie := quay.anchor_depth.si) < depth:
            held = next(course for course, bottom in zip(quay.courses, base.depths, strict=True) if tie < bottom)
            drawing.line([(held.rear, -tie), (right - 0.2 * depth, -tie)], "bold", quay.tie_force)
        if quay.mooring_force.si:
            drawing.force((quay.courses[0].offset.si - 0.2 * depth, quay.mooring_height), (-1, 0), quay.mooring_force)
        if quay.crane_force.si:
            drawing.force((quay.crane_offset, 0.12 * depth), (0, -1), quay.crane_force)
        drawing.dimension((toe, -depth - h), (heel, -depth - h), sheet["contact_width"], "below")
        drawing.dimension((left, 0), (left, -depth), sheet["contact_depth"], "left")
        drawing.dimension((right, -depth), (right, -depth - h), quay.bed_thickness, "right")

    def pressures(drawing: Drawing) -> None:
        draw_courses(drawing, "none")
        thrust = figures.traced(behind.active.diagram + base.water)
        figures.draw_diagram(
            drawing, base.planes[0] + 0.15 * depth, thrust, 0.35 * depth / figures.greatest(thrust), "kPa"
        )
        worst = max(contacts, key=lambda each: math.inf if each.pressures is None else each.pressures.greatest.si)
        e = worst.eccentricity.si
        place = (toe + heel) / 2 - max(-base.width, min(e, base.width))
        drawing.force((place, -depth), (-worst.horizontal.si, -worst.vertical.si), worst.eccentricity)
        if worst.pressures is None:
            return
        length, greatest, least = (value.si for value in worst.pressures)
        start, ends = (toe, [greatest, least]) if e >= 0 else (heel - length, [least, greatest])
        own_weight, scale = quay.bed_unit_weight.si * h, 0.2 * depth / greatest
        below = [end * length / (length + 2 * h) + own_weight for end in ends]
        for level, spread, values in ((-1.03 * depth, 0.0, ends), (-1.4 * depth, h, below)):
            line = [(start - spread + (length + 2 * spread) * index / 12, level) for index in range(13)]
            ordinates = [-values[0] - (values[1] - values[0]) * index / 12 for index in range(13)]
            marks = [(index, from_si(-ordinates[index], "kPa")) for index in (0, 12)]
            drawing.diagram(line, ordinates, min(scale * max(values), 0.3 * depth), marks)

    sheet.drawing("quay_section", section)
    sheet.drawing("quay_pressures", pressures)
