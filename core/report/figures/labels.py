"""Placing captions so that none covers another, and as few as possible cover a line."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...sheet.figures import Point, Side
from .scene import Bounds, Medium, Scene, Text

_DIRECTIONS: dict[Side | None, Point] = {
    "left": (-1, 0),
    "right": (1, 0),
    "above": (0, 1),
    "below": (0, -1),
    None: (0, 0),
}
_LONGEST_CAPTION = 0.75  # of the medium's width


class Wish(NamedTuple):
    """A caption, the places that it may stand by (best first), and on which side; None centres it."""

    text: str
    anchors: Sequence[Point]
    side: Side | None
    is_turned: bool = False
    is_firm: bool = False  # stays by its anchor even if it crosses a line


def wrapped(text: str, medium: Medium, width: float) -> list[str]:
    lines = [""]
    for word in text.split():
        if lines[-1] and medium.measure(f"{lines[-1]} {word}") > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return [_shortened(line, medium, width) for line in lines]


def _shortened(line: str, medium: Medium, width: float) -> str:
    while len(line) > 2 and medium.measure(line) > width:
        line = line[: min(len(line) - 2, 200)] + "…"
    return line


def place_captions(scene: Scene, wishes: Sequence[Wish], medium: Medium, within: Bounds | None = None) -> None:
    size = medium.text_height
    inked = _inked_cells(scene, size / 2)
    for wish in sorted((wish for wish in wishes if wish.text), key=lambda wish: not wish.is_firm):
        lines = wrapped(wish.text, medium, medium.width * _LONGEST_CAPTION)[:3]
        width, height = max(map(medium.measure, lines)), size * 1.1 * len(lines)
        if wish.is_turned:
            width, height = height, width
        best: tuple[float, Bounds, Point] | None = None
        for cost, anchor, box in _candidates(wish, width, height, size):
            if best is not None and cost >= best[0]:
                break
            padded = Bounds(box.left - size / 3, box.bottom, box.right + size / 3, box.top)
            cost += 1000 * sum(padded.overlaps(text.bounds) for text in scene.texts)
            cost += 100 * (within is not None and Bounds.around([box[:2], box[2:], within[:2], within[2:]]) != within)
            cost += 0 if wish.is_firm else min(_ink_under(box, inked, size / 2), 8) * 0.45
            if best is None or cost < best[0]:
                best = (cost, box, anchor)
        if best is not None:
            _write(scene, wish, lines, best[1], best[2], medium)


def _write(scene: Scene, wish: Wish, lines: list[str], box: Bounds, anchor: Point, medium: Medium) -> None:
    nearest = (min(max(anchor[0], box.left), box.right), min(max(anchor[1], box.bottom), box.top))
    if math.dist(nearest, anchor) > medium.text_height:
        scene.line([anchor, nearest], "thin")
    if wish.is_turned:
        scene.texts.append(Text(" ".join(lines), box, medium.text_height, is_turned=True))
        return
    step = box.height / len(lines)
    for index, line in enumerate(lines):
        top = box.top - index * step
        scene.texts.append(
            Text(line, Bounds(box.left, top - step, box.left + medium.measure(line), top), medium.text_height)
        )


def _candidates(wish: Wish, width: float, height: float, size: float) -> Iterator[tuple[float, Point, Bounds]]:
    """In order of rising cost."""
    wanted = _DIRECTIONS[wish.side]
    around = [(x, y) for x in (0, 1, -1) for y in (1, -1, 0) if (x, y) not in ((0, 0), wanted)]
    around.sort(key=lambda way: -(way[0] * wanted[0] + way[1] * wanted[1]) / math.hypot(*way))
    for ring in range(9):
        gap = size * (0.3 + 1.15 * ring)
        trials = [(way, anchor) for way in [wanted, *around] for anchor in wish.anchors[: 1 if ring > 1 else None]]
        for index, ((across, up), anchor) in enumerate(trials):
            x, y = anchor[0] + across * (gap + width / 2), anchor[1] + up * (gap + height / 2)
            box = Bounds(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
            yield 1.2 * (ring + index / len(trials)), anchor, box


def _inked_cells(scene: Scene, cell: float) -> set[tuple[int, int]]:
    cells = set()
    for path in scene.paths:
        for line in path.lines if path.stroke else ():
            for (x, y), (end_x, end_y) in pairwise(line):
                count = min(int(math.hypot(end_x - x, end_y - y) / cell) + 1, 2000)
                for index in range(count + 1):
                    share = index / count
                    cells.add((round((x + (end_x - x) * share) / cell), round((y + (end_y - y) * share) / cell)))
    return cells


def _ink_under(box: Bounds, inked: set[tuple[int, int]], cell: float) -> int:
    columns = range(math.ceil(box.left / cell), math.floor(box.right / cell) + 1)
    rows = range(math.ceil(box.bottom / cell), math.floor(box.top / cell) + 1)
    return sum((column, row) in inked for column in columns for row in rows)
