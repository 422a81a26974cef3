"""The vocabulary in which a case describes a figure. Reports and the terminal draw it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from .messages import Word
from .values import Label, Value

Coordinate = Value | float  # a plain number is in SI
Place = tuple[Coordinate, Coordinate]
Point = tuple[float, float]
# A value prints as "t = 380 mm"; a string is a key of [captions]; the items of a tuple are joined.
Caption = Value | str | Word | tuple["Caption", ...] | None
Stroke = Literal["solid", "thin", "bold", "dashed", "dotted", "axis"]
Hatch = Literal["none", "masonry", "concrete", "soil", "sand", "clay", "peat", "rock", "stone", "grey", "black"]
Side = Literal["left", "right", "above", "below"]


def verbatim(text: str) -> Word:
    """A caption that is the same in every language: a number, a symbol, a user's own name for a row."""
    return Word("", text)


@dataclass(frozen=True)
class Shape:
    kind: Literal["outline", "line", "dot", "dimension", "force", "load", "water", "ground", "support", "label"]
    points: tuple[Point, ...]
    caption: Caption = None
    stroke: Stroke = "solid"
    hatch: Hatch = "none"
    side: Side = "above"
    direction: Point = (0.0, -1.0)
    tier: int = 1


def _points(places: Iterable[Place]) -> tuple[Point, ...]:
    return tuple((float(x), float(y)) for x, y in places)


class Drawing:
    """A sketch to one scale, with x to the right and y up. Arrows, ticks and text keep their size on paper."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []

    def outline(
        self, places: Iterable[Place], hatch: Hatch = "none", caption: Caption = None, stroke: Stroke = "solid"
    ) -> None:
        """A closed polygon. A hatched one hides what was drawn under it."""
        self.shapes.append(Shape("outline", _points(places), caption, stroke, hatch))

    def rectangle(
        self, corner: Place, opposite: Place, hatch: Hatch = "none", caption: Caption = None, stroke: Stroke = "solid"
    ) -> None:
        (left, low), (right, high) = corner, opposite
        self.outline([(left, low), (right, low), (right, high), (left, high)], hatch, caption, stroke)

    def line(self, places: Iterable[Place], stroke: Stroke = "solid", caption: Caption = None) -> None:
        self.shapes.append(Shape("line", _points(places), caption, stroke))

    def circle(self, centre: Place, radius: Coordinate, hatch: Hatch = "none") -> None:
        self.outline(arc_points(centre, radius, 0, math.tau)[:-1], hatch)

    def dot(self, place: Place, caption: Caption = None) -> None:
        self.shapes.append(Shape("dot", _points([place]), caption))

    def dimension(self, start: Place, end: Place, caption: Caption, side: Side, tier: int = 1) -> None:
        """The level distance above or below two points, or the upright one beside them; tier 2 stands further out."""
        self.shapes.append(Shape("dimension", _points([start, end]), caption, side=side, tier=tier))

    def force(self, tip: Place, direction: Point, caption: Caption = None) -> None:
        """An arrow that points along `direction` and ends at `tip`."""
        self.shapes.append(Shape("force", _points([tip]), caption, direction=direction))

    def load(self, start: Place, end: Place, direction: Point = (0, -1), caption: Caption = None) -> None:
        """A uniform load: a row of arrows that end on the line from `start` to `end`."""
        self.shapes.append(Shape("load", _points([start, end]), caption, direction=direction))

    def water_level(self, start: Place, end: Place, caption: Caption = None) -> None:
        self.shapes.append(Shape("water", _points([start, end]), caption))

    def ground(self, places: Iterable[Place]) -> None:
        """A ground surface or a fixed edge, ticked on the right-hand side of its direction."""
        self.shapes.append(Shape("ground", _points(places)))

    def support(self, place: Place) -> None:
        self.shapes.append(Shape("support", _points([place])))

    def label(self, place: Place, caption: Caption, side: Side = "above") -> None:
        self.shapes.append(Shape("label", _points([place]), caption, side=side))

    def diagram(
        self,
        base: Sequence[Place],
        ordinates: Sequence[Coordinate],
        reach: Coordinate,
        marks: Iterable[tuple[int, Caption]] = (),
    ) -> None:
        """Ordinates square to a base line, positive on its left-hand side, the greatest drawn `reach` long.

        `marks` captions the ordinates with those indexes. Repeat a base point for a jump.
        """
        line = _points(base)
        scale = float(reach) / (max(abs(float(ordinate)) for ordinate in ordinates) or 1)
        tips = [
            (x + normal_x * float(ordinate) * scale, y + normal_y * float(ordinate) * scale)
            for (x, y), (normal_x, normal_y), ordinate in zip(line, _left_normals(line), ordinates, strict=True)
        ]
        for foot, tip in list(zip(line, tips, strict=True))[:: max(1, len(line) // 24)]:
            self.line([foot, tip], "thin")
        self.line(line, "thin")
        self.line([line[0], *tips, line[-1]])
        for index, caption in marks:
            across, up = tips[index][0] - line[index][0], tips[index][1] - line[index][1]
            sideways: Side = "right" if across > 0 else "left"
            self.label(tips[index], caption, sideways if abs(across) > abs(up) else "above" if up >= 0 else "below")


def _left_normals(line: Sequence[Point]) -> list[Point]:
    normals = []
    for index, point in enumerate(line):
        before = next((other for other in reversed(line[:index]) if other != point), point)
        after = next((other for other in line[index + 1 :] if other != point), point)
        length = math.dist(before, after) or 1
        normals.append(((before[1] - after[1]) / length, (after[0] - before[0]) / length))
    return normals


def arc_points(centre: Place, radius: Coordinate, start: float, end: float) -> list[Point]:
    """Points of an arc between two angles, in radians anticlockwise from +x."""
    x, y, size = float(centre[0]), float(centre[1]), float(radius)
    angles = (start + (end - start) * index / 48 for index in range(49))
    return [(x + size * math.cos(angle), y + size * math.sin(angle)) for angle in angles]


@dataclass(frozen=True)
class Axis:
    """`key` is a term of the glossary; `unit` is the one that the ticks are in."""

    key: str | Label
    unit: str = ""
    logarithmic: bool = False
    downward: bool = False


@dataclass
class Chart:
    """Curves on two axes, or bars along `x`."""

    x: Axis
    y: Axis | None = None
    shapes: list[Shape] = field(default_factory=list)
    bars: list[tuple[Caption, tuple[float, ...], float | None]] = field(default_factory=list)

    def curve(self, places: Iterable[Place], caption: Caption = None, stroke: Stroke = "solid") -> None:
        self.shapes.append(Shape("line", _points(places), caption, stroke))

    def dots(self, places: Iterable[Place], caption: Caption = None) -> None:
        """Readings, or one marked point; the caption stands by the last."""
        self.shapes.append(Shape("dot", _points(places), caption))

    def level(self, y: Coordinate, caption: Caption = None) -> None:
        """A dashed line across the chart."""
        self.shapes.append(Shape("line", ((math.nan, float(y)),), caption, "dashed"))

    def upright(self, x: Coordinate, caption: Caption = None) -> None:
        self.shapes.append(Shape("line", ((float(x), math.nan),), caption, "dashed"))

    def bar(self, caption: Caption, *lengths: Coordinate, limit: Coordinate | None = None) -> None:
        """One bar, stacked if it has several lengths, with a mark at its limit."""
        self.bars.append((caption, tuple(map(float, lengths)), None if limit is None else float(limit)))
