"""What the sections share: layers, water, loads, the prism, and diagrams against depth. The sea is on the left."""

import math
from collections.abc import Callable, Sequence

from ...mechanics.earth_pressure import SurfaceLoad
from ...mechanics.earth_pressure_diagram import Diagram, spans
from ...mechanics.earth_pressure_soil import Profile
from ...sheet import Drawing, from_si, verbatim
from ...sheet.figures import Caption
from .prism import Prism

Ordinates = list[tuple[float, float]]  # depth and value


def draw_layers(
    drawing: Drawing,
    profile: Profile,
    across: tuple[float, float],
    down: tuple[float, float],
    *,
    named: bool = True,
    slope: tuple[float, float, float] | None = None,
) -> None:
    """With `slope` (the sea bed's left end, the toe's x, the toe's depth) the left edge follows the ground."""
    left, right = across
    for top, bottom in spans(*down, profile.boundaries):
        soil = profile.soil_at((top + bottom) / 2)
        edge = [(left, -top), (left, -bottom)]
        if slope is not None:
            end, toe, height = slope
            edge = [(toe * depth / height, -depth) for depth in (top, min(bottom, height)) if top < height]
            edge += [(end, -depth) for depth in (max(top, height), bottom) if bottom > height]
        drawing.outline([*edge, (right, -bottom), (right, -top)], "clay" if soil.cohesion else "sand", stroke="thin")
        if named and bottom - top > 0.04 * (down[1] - down[0]):
            name = (verbatim(f"{(soil.row or 0) + 1}: φ ="), from_si(soil.friction_angle, "deg"))
            drawing.label((right, -(top + bottom) / 2), name, "right")


def draw_water(drawing: Drawing, depth: float, across: tuple[float, float], foot: float) -> None:
    if depth < foot:
        drawing.water_level((across[0], -depth), (across[1], -depth))


def draw_loads(drawing: Drawing, loads: Sequence[SurfaceLoad], right: float) -> None:
    """Strips stand above the general surcharge."""
    for index, load in enumerate(loads):
        if load.pressure > 0 and load.start < right:
            level = 0.14 * right if index else 0.0
            drawing.load((load.start, level), (min(load.end, right), level), (0, -1), from_si(load.pressure, "kPa"))


def draw_prism(drawing: Drawing, inputs: Prism, x: float, right: float, foot: float) -> None:
    if inputs.prism_height is None or inputs.prism_top_depth.si >= foot:
        return
    top, width, slope = inputs.prism_top_depth.si, x + inputs.prism_top_width.si, inputs.prism_slope.si
    bottom = min(top + inputs.prism_height.si, foot)
    corners = [(x, -top), (min(width, right), -top)]
    if width < right < width + slope * (bottom - top):
        corners.append((right, -top - (right - width) / slope))
    drawing.outline([*corners, (min(width + slope * (bottom - top), right), -bottom), (x, -bottom)], "stone")


def traced(diagram: Diagram, count: int = 40) -> Ordinates:
    """Both ends of every piece, and points between them for the hatching."""
    if not diagram.pieces:
        return []
    step, points = (diagram.edges[-1] - diagram.edges[0]) / count, []
    for piece in diagram.pieces:
        parts = math.ceil((piece.bottom - piece.top) / step)
        depths = (piece.top + (piece.bottom - piece.top) * index / parts for index in range(parts + 1))
        points += [(depth, piece.at(depth)) for depth in depths]
    return points


def sampled(function: Callable[[float], float], top: float, bottom: float, more: Sequence[float] = ()) -> Ordinates:
    depths = [top + (bottom - top) * index / 60 for index in range(61)]
    return [(depth, function(depth)) for depth in sorted([*depths, *more]) if depth <= bottom + 1e-9]


def greatest(*diagrams: Ordinates) -> float:
    return max((abs(value) for points in diagrams for _, value in points), default=0.0) or 1.0


def draw_diagram(drawing: Drawing, x: float, points: Ordinates, scale: float, unit: str, title: Caption = None) -> None:
    """On an upright base at `x`, with the extremes of either sign marked. A negative scale draws to the left."""
    if not points:
        return
    values = [value for _, value in points]
    extremes = {values.index(max(values)), values.index(min(values))}
    largest = max(map(abs, values))
    marks = [(index, from_si(abs(values[index]), unit)) for index in extremes if abs(values[index]) > 0.02 * largest]
    signed = [math.copysign(1, scale) * value for value in values]
    drawing.diagram([(x, -depth) for depth, _ in points], signed, abs(scale) * largest, marks)
    if title is not None:
        drawing.label((x, -points[0][0]), title, "above")


def draw_beam_diagrams(
    drawing: Drawing, pressure: Ordinates, moment: Ordinates, shear: Ordinates, levels: Sequence[float], side: int = -1
) -> None:
    """Pressure, moment and shear side by side, to one scale of depth, with the given depths marked.

    Positive values go to the `side` that the pressure pushes towards, which puts moments on the face in tension.
    """
    height = pressure[-1][0] - pressure[0][0]
    columns = [(pressure, "kPa", "p"), (moment, "kN*m/m", "M"), (shear, "kN/m", "Q")]
    for index, (points, unit, symbol) in enumerate(columns):
        draw_diagram(
            drawing, 0.75 * height * index, points, side * 0.22 * height / greatest(points), unit, verbatim(symbol)
        )
    for depth in levels:
        drawing.line([(-0.4 * height, -depth), (1.8 * height, -depth)], "dotted")
        drawing.label((-0.4 * height, -depth), from_si(depth, "m"), "left")
