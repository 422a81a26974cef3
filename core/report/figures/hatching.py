"""Hatch patterns as short lines clipped to a polygon, in millimetres."""

import math
from itertools import pairwise

from ...sheet.figures import Hatch, Point

FILLS: dict[Hatch, float | None] = {"none": None, "grey": 0.85, "black": 0.0}
# Each family of lines: angle in degrees, spacing, dash and gap (a gap of 0 is a full line).
_PATTERNS: dict[Hatch, tuple[tuple[float, float, float, float], ...]] = {
    "masonry": ((45, 1.8, 0, 0),),
    "concrete": ((135, 1.8, 2.2, 0.9),),
    "soil": ((45, 3.6, 1.6, 3.2),),
    "sand": ((0, 1.5, 0.25, 2.2),),
    "clay": ((0, 2.2, 3, 2.5),),
    "peat": ((90, 3.2, 1.2, 2.6), (0, 3.8, 1.4, 5)),
    "rock": ((45, 3.5, 0, 0), (135, 3.5, 1.6, 3.4)),
    "stone": ((30, 2.8, 1.3, 2.4), (120, 2.8, 1.3, 2.4)),
}


def hatch_lines(polygon: list[Point], hatch: Hatch) -> list[list[Point]]:
    lines = []
    for angle, spacing, dash, gap in _PATTERNS.get(hatch, ()):
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        turned = [(x * cos + y * sin, y * cos - x * sin) for x, y in [*polygon, polygon[0]]]
        levels = [y for _, y in turned]
        for row in range(math.ceil(min(levels) / spacing), math.floor(max(levels) / spacing) + 1):
            y = row * spacing
            cuts = sorted(
                a + (b - a) * (y - p) / (q - p) for (a, p), (b, q) in pairwise(turned) if (p <= y) != (q <= y)
            )
            for start, end in zip(cuts[::2], cuts[1::2], strict=True):
                for piece in _dashes(start, end, dash, gap, row % 2 / 2):
                    lines.append([(x * cos - y * sin, x * sin + y * cos) for x in piece])
    return lines


def _dashes(start: float, end: float, dash: float, gap: float, phase: float) -> list[tuple[float, float]]:
    if not gap:
        return [(start, end)]
    period = dash + gap
    begins = ((index + phase) * period for index in range(math.floor(start / period) - 1, math.ceil(end / period)))
    return [(max(begin, start), min(begin + dash, end)) for begin in begins if start - dash < begin < end]
