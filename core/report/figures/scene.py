"""Lines and text at their final places, with y up: millimetres on paper, dots in a terminal."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...sheet.figures import Point, Stroke
from ..fonts import SCRIPT_SIZE, script_runs, text_width

STROKE_WIDTHS: dict[Stroke, float] = {
    "solid": 0.3,
    "thin": 0.13,
    "bold": 0.55,
    "dashed": 0.22,
    "dotted": 0.3,
    "axis": 0.13,
}
STROKE_DASHES: dict[Stroke, tuple[float, ...]] = {"dashed": (1.8, 1), "dotted": (0.3, 0.8), "axis": (4, 0.8, 0.4, 0.8)}


class Medium(NamedTuple):
    width: float
    height: float
    text_height: float
    measure: Callable[[str], float]
    is_paper: bool  # a terminal cannot hatch, fill or turn text


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[Point]) -> "Bounds":
        xs, ys = zip(*list(points) or [(0.0, 0.0)], strict=True)
        return Bounds(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def overlaps(self, other: "Bounds") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )


class Path(NamedTuple):
    """Any number of polylines with one look; `fill` is a grey from 0 (black) to 1."""

    lines: list[list[Point]]
    stroke: Stroke | None = "solid"
    fill: float | None = None


class Text(NamedTuple):
    text: str
    bounds: Bounds
    size: float
    is_turned: bool = False  # reads upward
    is_plain: bool = False  # has no subscripts and no white ground


@dataclass
class Scene:
    paths: list[Path] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    def line(self, points: Iterable[Point], stroke: Stroke = "solid") -> None:
        self.paths.append(Path([list(points)], stroke))

    def polygon(self, points: list[Point], fill: float | None, stroke: Stroke | None = "solid") -> None:
        self.paths.append(Path([[*points, points[0]]], stroke, fill))

    def box(self, bounds: Bounds, fill: float | None = None, stroke: Stroke | None = "solid") -> None:
        left, bottom, right, top = bounds
        self.polygon([(left, bottom), (right, bottom), (right, top), (left, top)], fill, stroke)

    def bounds(self) -> Bounds:
        corners = [corner for text in self.texts for corner in (text.bounds[:2], text.bounds[2:])]
        return Bounds.around([*(point for path in self.paths for line in path.lines for point in line), *corners])


def _text_runs(text: str) -> list[tuple[str, int]]:
    """As `script_runs`, with what follows an underscore lowered."""
    pieces = re.split(r"_([^\s/·=()]*[^\s/·=(),;:.])", text)
    return [run for index, piece in enumerate(pieces) for run in ([(piece, -1)] if index % 2 else script_runs(piece))]


def paper(width: float, height: float, text_height: float = 3.2) -> Medium:
    def measure(text: str) -> float:
        return text_height * sum(text_width(run) * (SCRIPT_SIZE if shift else 1) for run, shift in _text_runs(text))

    return Medium(width, height, text_height, measure, True)


def placed_runs(text: Text) -> list[tuple[str, float, float, float]]:
    """Each piece with the start of its baseline and its size."""
    left, bottom, right, _ = text.bounds
    along, runs = 0.0, []
    for run, shift in [(text.text, 0)] if text.is_plain else _text_runs(text.text):
        size, rise = text.size * (SCRIPT_SIZE if shift else 1), text.size * {-1: 0.08, 0: 0.26, 1: 0.58}[shift]
        start = along + size * text_width(run[: len(run) - len(run.lstrip())])
        x, y = (right - rise, bottom + start) if text.is_turned else (left + start, bottom + rise)
        runs.append((run.strip(), x, y, size))
        along += size * text_width(run)
    return runs
