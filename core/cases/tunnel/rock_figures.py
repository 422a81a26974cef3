"""The opening in section, with the rock that loosens around it, its pressures and its anchors."""

import numpy as np

from ...mechanics.plane_frame_parts import Array
from ...sheet import Drawing, Sheet, Value
from .rock import Opening, Pressures


def _contour(b: float, h: float, wall: float, offset: float = 0) -> Array:
    """From the left foot over an elliptical vault to the right one."""
    angles = np.linspace(np.pi, 0, 49)
    vault = np.column_stack([(b / 2 + offset) * np.cos(angles), wall + (h - wall + offset) * np.sin(angles)])
    return np.vstack([(-b / 2 - offset, 0), vault, (b / 2 + offset, 0)])


def _draw_opening(drawing: Drawing, opening: Opening, sheet: Sheet, h_q: Value) -> float:
    """Gives the half width of the loosened rock."""
    b, h, wall = opening.span.si, opening.height.si, sheet["wall_height"].si
    contour = _contour(b, h, wall)
    if "collapse_span" in sheet.record.results:
        reach, across = sheet["collapse_span"].si / 2, np.linspace(-1, 1, 41)
        zone = np.vstack([contour[0], np.column_stack([reach * across, h + h_q.si * (1 - across**2)]), contour[-1]])
    else:
        reach, zone = b / 2 + h_q.si, _contour(b, h, wall, h_q.si)
    drawing.outline(np.vstack([zone, contour[::-1]]).tolist(), "grey", stroke="dashed")
    drawing.outline(contour.tolist(), stroke="bold")
    drawing.dimension((-b / 2, 0), (b / 2, 0), opening.span, "below")
    return reach


def _draw_heights(drawing: Drawing, opening: Opening, h_q: Value, x: float) -> None:
    h = opening.height.si
    drawing.dimension((x, 0), (x, h), opening.height, "right")
    drawing.dimension((x, h), (x, h + h_q.si), h_q, "right")
    for y in (h, h + h_q.si):
        drawing.line([(0, y), (x, y)], "thin")


def add_pressure_figure(opening: Opening, sheet: Sheet, pressures: Pressures) -> None:
    def draw(drawing: Drawing) -> None:
        b, h, h_q = opening.span.si, opening.height.si, pressures.loosened_height
        reach = _draw_opening(drawing, opening, sheet, h_q)
        _draw_heights(drawing, opening, h_q, reach)
        top = 1.03 * (h + h_q.si)
        drawing.load((-b / 2, top), (b / 2, top), caption=pressures.vertical)
        if pressures.horizontal > 0:
            drawing.load((-1.05 * reach, 0), (-1.05 * reach, h), (1, 0), pressures.horizontal)

    sheet.drawing("pressure_scheme", draw)


def add_anchor_figure(opening: Opening, sheet: Sheet, h_q: Value, length: Value, spacing: Value) -> None:
    def draw(drawing: Drawing) -> None:
        reach = _draw_opening(drawing, opening, sheet, h_q)
        contour = _contour(opening.span.si, opening.height.si, sheet["wall_height"].si)
        along = np.append(0, np.hypot(*np.diff(contour, axis=0).T).cumsum())
        count = int(min(0.97 * along[-1] / 2 / spacing.si, 60))
        places = along[-1] / 2 + spacing.si * np.arange(-count, count + 1)

        def at(distances: Array) -> Array:
            return np.column_stack([np.interp(distances, along, axis) for axis in contour.T])

        heads, ways = at(places), at(places + 0.01 * along[-1]) - at(places - 0.01 * along[-1])
        tips = heads + length.si * ways[:, ::-1] * (-1, 1) / np.hypot(*ways.T)[:, None]
        for head, tip in zip(heads.tolist(), tips.tolist(), strict=True):
            drawing.line([head, tip])
        drawing.label(tuple(tips[count]), length)
        drawing.label(tuple(heads[count]), spacing, "below")
        _draw_heights(drawing, opening, h_q, max(reach, tips[:, 0].max()))

    sheet.drawing("anchor_scheme", draw)
