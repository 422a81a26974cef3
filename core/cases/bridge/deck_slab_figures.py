"""Sketches of the deck slab: the strip, its moments, its influence line and its bars."""

from collections.abc import Sequence
from typing import NamedTuple

from ...sheet import Drawing, Value, verbatim
from .bending import Bars
from .figures import WEB, draw_section, draw_surfacing, draw_wheel
from .loads import DeadLoad
from .strip import ShearWheel
from .strip_moments import WHEEL_GAP, WheelEffect


class SlabPicture(NamedTuple):
    deck: DeadLoad
    span: Value
    haunch: Value
    traffic: WheelEffect

    def strip(self, drawing: Drawing) -> None:
        span, h, haunch = self.span.si, self.deck.thickness.si, self.haunch.si
        left, right, foot = -WEB, span + WEB, -h - max(0.25, haunch / 2 + 0.1)
        soffit = [(0, foot), (0, -h - haunch / 2), (haunch, -h)]
        mirrored = [(span - x, y) for x, y in reversed(soffit)]
        drawing.outline([(left, 0), (left, foot), *soffit, *mirrored, (right, foot), (right, 0)], "concrete")
        road = draw_surfacing(drawing, self.deck.layers, left, right)
        width, gap = self.traffic.vehicle.patch_width, WHEEL_GAP.si
        centres = [span / 2] if self.traffic.scheme == 1 else [(span - gap) / 2, (span + gap) / 2]
        for centre in centres:
            draw_wheel(drawing, self.traffic.vehicle, centre, road)
        drawing.dimension((centres[0] - width.si / 2, foot), (centres[0] + width.si / 2, foot), width, "below")
        drawing.dimension((0, foot), (span, foot), self.span, "below", tier=2)
        drawing.dimension((right, -h), (right, 0), self.deck.thickness, "right")

    def moments(self, drawing: Drawing, in_span: Value, at_support: Value, reversed_moment: Value) -> None:
        """Drawn on the stretched side; parabolas join the calculated ordinates."""
        span = self.span.si
        scale = 0.2 * span / max(in_span.si, at_support.si)
        shares = [index / 24 for index in range(25)]
        for end, middle in ((at_support.si, reversed_moment.si), (-reversed_moment.si, -in_span.si)):
            ordinates = [middle + (end - middle) * (2 * share - 1) ** 2 for share in shares]
            drawing.diagram([(share * span, 0) for share in shares], ordinates, scale * max(map(abs, ordinates)))
        drawing.label((0, scale * at_support.si), at_support)
        drawing.label((span / 2, scale * reversed_moment.si), reversed_moment)
        drawing.label((span / 2, -scale * in_span.si), in_span, "below")

    def influence(self, drawing: Drawing, wheels: Sequence[ShearWheel], support_width: Value) -> None:
        span, a, a_0 = self.span.si, self.traffic.working_width, support_width.si
        rise = 0.2 * span
        drawing.outline([(0, 0), (0, rise), (span, 0)], "grey")
        drawing.label((0, rise), verbatim("1"), "left")
        base, scale = -0.08 * span, 0.18 * span / a.si
        for wheel in wheels:
            centre = (wheel.start.si + wheel.end.si) / 2
            drawing.load((wheel.start, 1.15 * rise), (wheel.end, 1.15 * rise))
            drawing.line([(centre, base - scale * wheel.width.si), (centre, rise * wheel.ordinate.si)], "dashed")
            drawing.dot((centre, rise * wheel.ordinate.si), wheel.ordinate)
            drawing.label((centre, base - scale * wheel.width.si), wheel.width, "below")
        places = [span * index / 40 for index in range(41)]
        widths = [(x, base - scale * min(a.si, a_0 + 2 * min(x, span - x))) for x in places]
        drawing.outline([(0, base), *widths, (span, base)])
        drawing.label(widths[0], support_width, "left")

    def bars(self, drawing: Drawing, bottom: Bars, top: Bars, stirrup_spacing: Value) -> None:
        draw_section(drawing, self.deck.thickness, bottom, top)
        drawing.label((0.5, -0.15), ("stirrups_note", stirrup_spacing), "below")
