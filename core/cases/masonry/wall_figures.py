"""A loaded wall in section with its line of thrust, and its forces against its resistances."""

import math
from collections.abc import Sequence

from ...sheet import Axis, Chart, Drawing, Sheet
from .wall import Forces, Level, LoadedWall

_LEVELS = ("top", "middle", "bottom", "cross")


def add_wall_figures(wall: LoadedWall, sheet: Sheet, levels: Sequence[Level], forces: Sequence[Forces]) -> None:
    def section(drawing: Drawing) -> None:
        t, h = wall.thickness.si, wall.height.si
        floor, reach = 0.06 * h, t / 2 + 0.2 * h
        drawing.rectangle((-t / 2, 0), (t / 2, h), "masonry")
        for low in (-floor, h):
            drawing.rectangle((-reach, low), (t / 2, low + floor), "concrete")
        drawing.line([(0, -floor), (0, h + floor)], "axis")
        thrust = [
            (-math.copysign(level.eccentricity.si, acting.moments[0].si), y)
            for level, acting, y in zip(levels, forces, (h, h / 2, 0), strict=False)
        ]
        drawing.line(thrust, "bold")
        for point, level in zip(thrust, levels, strict=False):
            drawing.dot(point)
            drawing.label((t / 2, point[1]), level.eccentricity, "right")
        drawing.force((thrust[0][0], h + floor), (0, -1), wall.axial_force)
        drawing.dimension((-t / 2, -floor), (t / 2, -floor), wall.thickness, "below")
        drawing.dimension((-reach, 0), (-reach, h), wall.height, "left")
        if wall.lateral_pressure > 0:
            drawing.load((-t / 2, 0.03 * h), (-t / 2, 0.97 * h), (1, 0), wall.lateral_pressure)

    def resistances(chart: Chart) -> None:
        for name, level in zip(_LEVELS, levels, strict=False):
            chart.bar(f"section_{name}", level.axial_force, limit=level.resistance)

    sheet.drawing("wall_section", section)
    sheet.chart("wall_resistances", Axis("force", "kN"), None, resistances)
