"""A chart's axes, ticks, curves and bars."""

import math
from collections.abc import Iterable

from ...sheet import Axis, Chart
from ...sheet.units import unit
from ...sheet.values import Label
from ...sheet.wording import Wording
from .drawing_layout import add_dot, along
from .labels import Wish, place_captions, wrapped
from .scene import Bounds, Medium, Scene, Text

_BAR_GREYS = (0.75, 0.92, 0.55, 1.0)


class _Scale:
    """One axis: round ticks that cover the numbers, and where a number falls between its ends."""

    def __init__(self, axis: Axis, numbers: Iterable[float], wording: Wording, tick_count: int) -> None:
        self._axis = axis
        shown = unit(axis.unit).in_system(wording.units)
        self._size = shown.size
        term = wording.term(Label(axis.key, axis.key) if isinstance(axis.key, str) else axis.key)
        self.title = ", ".join(filter(None, (f"{term.title} {term.symbol}".strip(), shown.written(wording.language))))
        values = [self._measure(si) for si in numbers if self.holds(si)] or [0.0]
        low, high = min(values), max(values)
        if not axis.logarithmic and 0 < low < 0.4 * high:
            low = 0
        rough = (high - low if high - low > 1e-9 * abs(high) else abs(high) or 1) / max(tick_count, 2)
        decade = 10 ** math.floor(math.log10(rough))
        step = next(decade * factor for factor in (1, 2, 5, 10, 20) if decade * factor >= rough)
        step = max(step, 1) if axis.logarithmic else step
        first = math.floor(low / step + 1e-9)
        self._ticks = [index * step for index in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]
        self.labels = [
            (self._share(tick), wording.number(float(10**tick if axis.logarithmic else tick))) for tick in self._ticks
        ]

    def holds(self, si: float) -> bool:
        return math.isfinite(si) and (si > 0 or not self._axis.logarithmic)

    def _measure(self, si: float) -> float:
        return math.log10(si / self._size) if self._axis.logarithmic else si / self._size

    def _share(self, measure: float) -> float:
        share = (measure - self._ticks[0]) / (self._ticks[-1] - self._ticks[0])
        return 1 - share if self._axis.downward else share

    def share(self, si: float) -> float:
        return self._share(self._measure(si))


def _write(scene: Scene, text: str, left: float, middle: float, medium: Medium) -> None:
    half = medium.text_height * 0.55
    scene.texts.append(
        Text(text, Bounds(left, middle - half, left + medium.measure(text), middle + half), medium.text_height)
    )


def _frame(scene: Scene, x: _Scale, plot: Bounds, medium: Medium) -> None:
    size = medium.text_height
    for share, label in x.labels:
        across = share * plot.width
        scene.line([(across, -size / 4), (across, 0)])
        _write(scene, label, across - medium.measure(label) / 2, -1.15 * size, medium)
    title = wrapped(x.title, medium, plot.width)[0] if medium.measure(x.title) > medium.width else x.title
    _write(scene, title, (plot.width - medium.measure(title)) / 2, -2.35 * size, medium)
    scene.line([(0, plot.top), (0, 0), (plot.right, 0)])


def lay_out_chart(chart: Chart, wording: Wording, medium: Medium) -> Scene:
    if chart.y is None:
        return _lay_out_bars(chart, wording, medium)
    scene, size = Scene(), medium.text_height
    points = [point for shape in chart.shapes for point in shape.points]
    height = min(medium.height, medium.width * 0.52) - 5.2 * size
    y = _Scale(chart.y, (point[1] for point in points), wording, min(6, int(height / size / 2)))
    margin = max(medium.measure(label) for _, label in y.labels) + size / 2
    plot = Bounds(0, 0, medium.width * (0.9 if medium.is_paper else 1) - margin - 2 * size, height)
    x = _Scale(chart.x, (point[0] for point in points), wording, min(8, int(plot.width / size / 5)))
    _frame(scene, x, plot, medium)
    _write(scene, y.title, -margin, plot.top + 1.3 * size, medium)
    for share, label in y.labels:
        scene.line([(-size / 4, share * height), (0, share * height)])
        _write(scene, label, -size / 2 - medium.measure(label), share * height, medium)

    wishes = []
    for shape in chart.shapes:
        placed = [(x.share(a) * plot.width, y.share(b) * height) for a, b in shape.points if x.holds(a) and y.holds(b)]
        for a, b in shape.points[:1] if len(shape.points) == 1 and shape.kind == "line" else ():
            if math.isnan(a) and y.holds(b):
                placed = [(0, y.share(b) * height), (plot.width, y.share(b) * height)]
            elif math.isnan(b) and x.holds(a):
                placed = [(x.share(a) * plot.width, 0), (x.share(a) * plot.width, height)]
        if shape.kind == "dot":
            for point in placed:
                add_dot(scene, point, medium)
        elif placed:
            scene.line(placed, shape.stroke)
        if placed:
            wishes.append(
                Wish(wording.figure_text(shape.caption), placed[-1:] if shape.kind == "dot" else along(placed), "above")
            )
    place_captions(scene, wishes, medium, plot)
    if medium.is_paper:
        grid = Scene()
        for share, _ in x.labels:
            grid.box(Bounds(share * plot.width - 0.06, 0, share * plot.width + 0.06, height), 0.8, None)
        for share, _ in y.labels:
            grid.box(Bounds(0, share * height - 0.06, plot.width, share * height + 0.06), 0.8, None)
        scene.paths[:0] = grid.paths
    return scene


def _lay_out_bars(chart: Chart, wording: Wording, medium: Medium) -> Scene:
    scene, size = Scene(), medium.text_height
    names = [wrapped(wording.figure_text(caption), medium, medium.width * 0.4)[:2] for caption, _, _ in chart.bars]
    margin = max((medium.measure(line) for lines in names for line in lines), default=0) + size
    pitch = size * (2.5 if medium.is_paper else 3)
    plot = Bounds(0, 0, medium.width * 0.95 - margin - (4 if medium.is_paper else 6) * size, pitch * len(chart.bars))
    ends = [end for _, lengths, limit in chart.bars for end in (0, sum(lengths), *lengths, limit or 0)]
    x = _Scale(chart.x, ends, wording, min(8, int(plot.width / size / 5)))
    _frame(scene, x, plot, medium)
    shown = unit(chart.x.unit).in_system(wording.units)
    for index, (lines, (_, lengths, limit)) in enumerate(zip(names, chart.bars, strict=True)):
        middle, total = plot.top - (index + 0.5) * pitch, 0.0
        for row, line in enumerate(lines):
            _write(
                scene,
                line,
                -size / 2 - medium.measure(line),
                middle + ((len(lines) - 1) / 2 - row) * size * 1.1,
                medium,
            )
        for part, length in enumerate(lengths):
            left, right = x.share(total) * plot.width, x.share(total + length) * plot.width
            scene.box(Bounds(left, middle - size * 0.6, right, middle + size * 0.6), _BAR_GREYS[part % 4], "thin")
            total += length
        ends = [total] if limit is None else [total, limit]
        figures = " / ".join(wording.number(end / shown.size) for end in ends)
        _write(scene, figures, max(map(x.share, [0, *ends])) * plot.width + size / 2, middle, medium)
        if limit is not None:
            across = x.share(limit) * plot.width
            scene.line([(across, middle - size), (across, middle + size)], "bold")
    return scene
