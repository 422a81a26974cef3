"""What several sketches show: surfacing layers, wheels on them, and bars in a section 1 m wide."""

from collections.abc import Sequence

from ...sheet import Drawing, Value
from ...sheet.figures import Hatch
from .bending import METRE, Bars
from .loads import Course, Vehicle

LAYER_HATCHES: dict[str, Hatch] = {
    "asphalt": "grey",
    "protective": "none",
    "waterproofing": "black",
    "levelling": "sand",
}
WEB = 0.16  # m; only drawn


def draw_surfacing(drawing: Drawing, layers: Sequence[Course], left: float, right: float) -> float:
    """On a slab whose top is at y = 0; gives the level of the road."""
    top = 0.0
    for layer in reversed(layers):
        drawing.rectangle((left, top), (right, top + layer.thickness.si), LAYER_HATCHES[layer.kind], stroke="thin")
        top += layer.thickness.si
    return top


def draw_wheel(drawing: Drawing, vehicle: Vehicle, centre: float, road: float) -> None:
    """The tyre on the road, and its spread down to the slab."""
    half = vehicle.patch_width.si / 2
    drawing.load((centre - half + road, road), (centre + half - road, road), caption=vehicle.design.load)
    for side in (-1, 1):
        drawing.line([(centre + side * (half - road), road), (centre + side * half, 0)], "dashed")


def draw_section(drawing: Drawing, thickness: Value, bottom: Bars, top: Bars | None) -> None:
    h = thickness.si
    drawing.rectangle((0, 0), (1, h))
    _draw_bars(drawing, bottom, bottom.cover.si + bottom.diameter.si / 2)
    drawing.label((0.5, 0), (bottom.per_metre, bottom.diameter, bottom.cover), "below")
    if top is not None:
        _draw_bars(drawing, top, h - top.cover.si - top.diameter.si / 2)
        drawing.label((0.5, h), (top.per_metre, top.diameter, top.cover))
    drawing.dimension((0, 0), (1, 0), METRE, "below", tier=2)
    drawing.dimension((0, 0), (0, h), thickness, "left")


def _draw_bars(drawing: Drawing, bars: Bars, level: float) -> None:
    count = min(round(bars.per_metre.si), 60)
    for index in range(count):
        drawing.circle(((index + 0.5) / count, level), bars.diameter.si / 2, "black")
