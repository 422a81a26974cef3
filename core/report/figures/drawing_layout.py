"""A drawing at the largest scale at which it fits, with its arrows, dimensions and captions."""

import math
from itertools import pairwise

from ...sheet import Drawing
from ...sheet.figures import Point, Shape, Side, arc_points
from ...sheet.wording import Wording
from .hatching import FILLS, hatch_lines
from .labels import Wish, place_captions
from .scene import Bounds, Medium, Path, Scene


def lay_out_drawing(drawing: Drawing, wording: Wording, medium: Medium) -> Scene:
    shapes = [shape for shape in drawing.shapes if shape.points and all(map(math.isfinite, sum(shape.points, ())))]
    captions = [wording.figure_text(shape.caption) for shape in shapes]
    world = Bounds.around(point for shape in shapes for point in shape.points)
    extent = max(world.width / medium.width, world.height / medium.height) or 1
    scale = largest = 0.92 / extent
    for _ in range(7):
        sketch = _Sketch(medium)
        for shape, caption in zip(shapes, captions, strict=True):
            sketch.add(
                shape, [((x - world.left) * scale, (y - world.bottom) * scale) for x, y in shape.points], caption
            )
        place_captions(sketch.scene, sketch.wishes, medium)
        taken = sketch.scene.bounds()
        excess = max(taken.width - medium.width, 0) / medium.width, max(taken.height - medium.height, 0) / medium.height
        if not any(excess) or scale < 0.3 * largest:
            break
        scale *= max(0.7, 0.97 - 1.3 * max(excess))
    return sketch.hatched()


def _moved(point: Point, way: Point, distance: float) -> Point:
    return point[0] + way[0] * distance, point[1] + way[1] * distance


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _unit(way: Point) -> Point:
    length = math.hypot(*way) or 1
    return way[0] / length, way[1] / length


def _side_against(way: Point) -> Side:
    if abs(way[0]) > abs(way[1]):
        return "left" if way[0] > 0 else "right"
    return "below" if way[1] > 0 else "above"


def along(points: list[Point]) -> list[Point]:
    """Places on a polyline where its caption may stand, from the middle outward."""
    if len(points) < 2:
        return points
    spots = [share * (len(points) - 1) for share in (0.5, 0.7, 0.3, 0.85, 0.15)]
    return [_between(points[int(spot)], points[int(spot) + 1], spot % 1) for spot in spots]


def add_dot(scene: Scene, point: Point, medium: Medium) -> None:
    scene.polygon(arc_points(point, medium.text_height * 0.19, 0, math.tau)[:-1:4], 0, "thin")


class _Sketch:
    def __init__(self, medium: Medium) -> None:
        self.medium = medium
        self.size = medium.text_height
        self.scene = Scene()
        self.wishes: list[Wish] = []
        self._hatches: list[tuple[int, Shape, list[Point]]] = []

    def add(self, shape: Shape, points: list[Point], caption: str) -> None:
        getattr(self, f"_{shape.kind}")(shape, points, caption)

    def hatched(self) -> Scene:
        """Hatching comes last, so that captions do not try to avoid it."""
        for index, shape, points in reversed(self._hatches if self.medium.is_paper else []):
            self.scene.paths.insert(index, Path(hatch_lines(points, shape.hatch), "thin"))
        return self.scene

    def _outline(self, shape: Shape, points: list[Point], caption: str) -> None:
        self.scene.polygon(points, FILLS.get(shape.hatch, 1.0), shape.stroke)
        if shape.hatch not in FILLS:
            self._hatches.append((len(self.scene.paths), shape, points))
        box = Bounds.around(points)
        level = (box.bottom + box.top) / 2
        self.wishes.append(
            Wish(caption, [(box.left + box.width * share, level) for share in (0.5, 0.25, 0.75, 0.12, 0.88)], None)
        )

    def _line(self, shape: Shape, points: list[Point], caption: str) -> None:
        self.scene.line(points, shape.stroke)
        if caption:
            self.wishes.append(Wish(caption, along(points), "above"))

    def _dot(self, _: Shape, points: list[Point], caption: str) -> None:
        add_dot(self.scene, points[0], self.medium)
        self.wishes.append(Wish(caption, points, "right"))

    def _label(self, shape: Shape, points: list[Point], caption: str) -> None:
        self.wishes.append(Wish(caption, points, shape.side))

    def _dimension(self, shape: Shape, points: list[Point], caption: str) -> None:
        is_level, is_outward = shape.side in ("above", "below"), shape.side in ("above", "right")
        sign, axis = 1 if is_outward else -1, int(is_level)
        edge = (max if is_outward else min)(point[axis] for point in points)
        level = edge + sign * self.size * (
            (2.1 if self.medium.is_paper else 1.2) * shape.tier - (0.8 if shape.side == "above" else 0)
        )
        ends = [(point[0], level) if is_level else (level, point[1]) for point in points]
        way = (0.0, sign) if is_level else (sign, 0.0)
        for point, end in zip(points, ends, strict=True):
            self.scene.line([_moved(point, way, self.size / 4), _moved(end, way, self.size / 3)], "thin")
            self.scene.line([_moved(end, (-1, -1), self.size / 4), _moved(end, (1, 1), self.size / 4)])
        self.scene.line(ends, "thin")
        middle = [_between(ends[0], ends[1], 0.5)]
        if not self.medium.is_paper:
            self.wishes.append(Wish(caption, middle, None if is_level else shape.side, is_firm=True))
        elif is_level:
            fits = self.medium.measure(caption) + self.size < math.dist(*ends)
            self.wishes.append(Wish(caption, middle, "above" if fits else shape.side, is_firm=True))
        else:
            is_turned = self.medium.measure(caption) + self.size < math.dist(*ends)
            self.wishes.append(Wish(caption, middle, "left" if is_turned else shape.side, is_turned, is_firm=True))

    def _arrow(self, tip: Point, way: Point, length: float, *, is_heavy: bool) -> Point:
        tail, head = _moved(tip, way, -length), self.size * (0.8 if is_heavy else 0.5)
        neck, across = _moved(tip, way, -head), (-way[1], way[0])
        spread = head * (0.27 if self.medium.is_paper else 0.6)
        self.scene.line([tail, neck], "bold" if is_heavy else "thin")
        self.scene.polygon([tip, _moved(neck, across, spread), _moved(neck, across, -spread)], 0, "thin")
        return tail

    def _force(self, shape: Shape, points: list[Point], caption: str) -> None:
        way = _unit(shape.direction)
        tail = self._arrow(points[0], way, self.size * (3 if self.medium.is_paper else 2), is_heavy=True)
        self.wishes.append(Wish(caption, [tail], _side_against(way)))

    def _load(self, shape: Shape, points: list[Point], caption: str) -> None:
        way, count = _unit(shape.direction), max(1, round(math.dist(*points) / (1.4 * self.size)))
        tips = [_between(points[0], points[1], index / count) for index in range(count + 1)]
        tails = [self._arrow(tip, way, 1.5 * self.size, is_heavy=False) for tip in tips]
        self.scene.line([tails[0], tails[-1]], "thin")
        self.wishes.append(Wish(caption, along(tails), _side_against(way)))

    def _water(self, _: Shape, points: list[Point], caption: str) -> None:
        self.scene.line(points, "dashed")
        mark = _between(points[0], points[1], 0.15)
        left, right = (_moved(mark, (across, 1), self.size * 0.7) for across in (-0.6, 0.6))
        self.scene.polygon([mark, left, right], 1.0, "solid")
        self.wishes.append(Wish(caption, [right], "right"))

    def _ground(self, _: Shape, points: list[Point], __: str) -> None:
        self.scene.line(points)
        ticks, spacing, start = [], self.size * 0.8, 0.0
        for first, second in pairwise(points):
            way, length = _unit((second[0] - first[0], second[1] - first[1])), math.dist(first, second)
            while start < length:
                foot = _moved(first, way, start)
                ticks.append([foot, _moved(foot, (way[1] - way[0], -way[0] - way[1]), self.size * 0.4)])
                start += spacing
            start -= length
        if self.medium.is_paper:
            self.scene.paths.append(Path(ticks, "thin"))

    def _support(self, _: Shape, points: list[Point], __: str) -> None:
        left, right = (_moved(points[0], (across, -1), self.size * 0.9) for across in (-0.6, 0.6))
        self.scene.polygon([points[0], left, right], 1.0)
        self.scene.line([_moved(left, (-1, 0), self.size / 3), _moved(right, (1, 0), self.size / 3)])
