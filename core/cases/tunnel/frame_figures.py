"""A support's axis with its loads and contact zone, and its diagrams of moment and axial force."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ...mechanics.plane_frame_parts import Array
from ...sheet import Drawing, Sheet, Value, from_si
from .lining import Lining, NodeForces, Outline

_MIRROR = np.array([-1, 1])


def _whole(half: Array) -> Array:
    """Clockwise from the left foot."""
    return np.vstack([half[:0:-1] * _MIRROR, half])


def add_frame_scheme(sheet: Sheet, model: Lining, loads: Sequence[Value], forces: NodeForces) -> None:
    outline = model.outline

    def draw(drawing: Drawing) -> None:
        points, (vertical, horizontal, _) = outline.points, loads
        (_, low), (half, top) = points.min(axis=0), points.max(axis=0)
        gap = 0.035 * max(2 * half, top - low)
        drawing.line(_whole(points).tolist(), "bold")
        drawing.line([(0, low - gap), (0, top + gap)], "axis")
        _draw_contact(drawing, outline, forces, gap)
        for side in (_MIRROR, 1):
            for node in outline.hinges:
                drawing.circle(tuple(points[node] * side), 0.4 * gap)
            x, y = points[-1] * side
            if model.is_foot_fixed:
                drawing.ground([(x - 1.5 * gap, y), (x + 1.5 * gap, y)])
            elif not outline.is_closed:
                drawing.support((x, y))
        for node in sorted({0, len(points) // 2, len(points) - 1}):
            drawing.dot(tuple(points[node]))
            inside = points[node] - gap * outline.normals[node] * (1 if node else 2)
            drawing.label(tuple(inside), ("node", from_si(node + 1)), "left" if inside[0] else "right")
        if vertical > 0:
            drawing.load((-half, top + 2 * gap), (half, top + 2 * gap), caption=vertical)
        if horizontal > 0:
            drawing.load((-half - 2 * gap, low), (-half - 2 * gap, top), (1, 0), horizontal)
            drawing.load((half + 2 * gap, low), (half + 2 * gap, top), (-1, 0))
        drawing.dimension((-half, low - gap), (half, low - gap), from_si(2 * half, "m"), "below")
        drawing.dimension((half + 2 * gap, low), (half + 2 * gap, top), from_si(top - low, "m"), "right", tier=2)

    sheet.drawing("frame_scheme", draw)


def _draw_contact(drawing: Drawing, outline: Outline, forces: NodeForces, gap: float) -> None:
    """A band of rock behind each run of pressed nodes, out to the middles of the elements at its ends."""
    points, normals, last = outline.points, outline.normals, len(outline.points) - 1
    for is_pressed, run in groupby(range(last + 1), key=lambda node: bool(forces.reaction[node] > 0)):
        if is_pressed:
            nodes = list(run)
            places = [max(nodes[0] - 0.5, 0), *nodes, min(nodes[-1] + 0.5, last)]
            inner, outer = (
                np.column_stack([np.interp(places, range(last + 1), axis) for axis in edge.T])
                for edge in (points, points + gap * normals)
            )
            for side in (_MIRROR, 1):
                drawing.outline((np.vstack([inner, outer[::-1]]) * side).tolist(), "grey", stroke="thin")
    if forces.reaction.any():
        pressed = np.flatnonzero(forces.reaction)
        node = pressed[len(pressed) // 3]
        drawing.label(tuple((points[node] - gap * normals[node]) * _MIRROR), "contact_zone", "right")


def add_diagrams(sheet: Sheet, key: str, outline: Outline, forces: NodeForces) -> None:
    """Moments stand on the stretched face, and compression on the outer one."""

    def draw(drawing: Drawing) -> None:
        (_, low), (half, top) = outline.points.min(axis=0), outline.points.max(axis=0)
        reach, last = 0.11 * max(2 * half, top - low), len(outline.points) - 1
        for shift, caption, values, sign, unit in (
            (0, "moment_diagram", forces.moment, -1, "kN*m/m"),
            (2 * half + 6.5 * reach, "axial_diagram", forces.axial_force, 1, "kN/m"),
        ):
            base = (_whole(outline.points) + np.array([shift, 0])).tolist()
            marked = sorted({int(values.argmax()), int(values.argmin())})
            marks = [(last + node, from_si(values[node], unit)) for node in marked if values[node]]
            drawing.diagram(base, (sign * np.append(values[:0:-1], values)).tolist(), reach, marks)
            drawing.line(base, "bold")
            drawing.label((shift, low - (1.8 if outline.is_closed else 0.6) * reach), caption, "below")

    sheet.drawing(key, draw)
