"""The right half of a symmetric support as a frame on rock that only pushes (clauses 4.10, 4.12, 4.16 and 4.18).

Plain SI numbers for one metre of tunnel. Nodes run clockwise from the crown; x is from the centre line, y upward.
"""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...mechanics.plane_frame import Frame, FrameError, Member, NodeLoad, Spring, Support
from ...mechanics.plane_frame_parts import Array
from ...sheet import RefusalError

MOST_ELEMENTS = 1500


class Outline(NamedTuple):
    points: Array
    hinges: frozenset[int] = frozenset()

    @property
    def is_closed(self) -> bool:
        return bool(self.points[-1, 0] == 0)

    @property
    def spans(self) -> Array:
        return np.diff(self.points, axis=0)

    @property
    def lengths(self) -> Array:
        lengths: Array = np.hypot(*self.spans.T)
        return lengths

    @property
    def normals(self) -> Array:
        """Outward, along the bisector at each node."""
        sums = _to_nodes(self.spans[:, ::-1] * (-1, 1) / self.lengths[:, None])
        sums[0] = (0, 1)
        if self.is_closed:
            sums[-1] = (0, -1)
        normals: Array = sums / np.hypot(*sums.T)[:, None]
        return normals


class NodeForces(NamedTuple):
    """A node has its own moment, with the axial and shear forces of the element that follows it."""

    axial_force: Array
    shear_force: Array
    moment: Array
    reaction: Array
    displacement: Array  # outward
    greatest_movement: float
    rock_lift: float  # the upward part of all the rock's reactions
    foot_lift: float
    passes: int


def _to_nodes(shares: Array) -> Array:
    """Half of each element's share goes to each of its ends."""
    nothing = np.zeros_like(shares[:1])
    halves: Array = (np.concatenate([shares, nothing]) + np.concatenate([nothing, shares])) / 2
    return halves


def _parts(size: float, greatest: float) -> int:
    return math.ceil(size / greatest - 1e-9)


def _on_circle(radius: float, angles: Array) -> Array:
    return np.column_stack([radius * np.sin(angles), radius * (np.cos(angles) - 1)])


def arc(radius: float, half_angle: float, count: int) -> Outline:
    return Outline(_on_circle(radius, np.linspace(0, half_angle, count + 1)))


def arch(radius: float, half_angle: float, wall: float, segment_angle: float, segment_length: float) -> Outline:
    vault = arc(radius, half_angle, _parts(half_angle, segment_angle)).points
    count = _parts(wall, segment_length)
    if len(vault) - 1 + count > MOST_ELEMENTS:
        raise RefusalError("segment_length", "mesh_too_fine", most=MOST_ELEMENTS)
    return Outline(np.vstack([vault, vault[-1] - np.outer(np.linspace(0, wall, count + 1)[1:], (0, 1))]))


def ring(radius: float, joints: Iterable[float], segment_angle: float) -> Outline:
    """Each block is cut on its own, so that the joints fall on nodes."""
    joint_degrees = {round(math.degrees(joint), 6) for joint in joints}
    angles, nodes = [0.0], {0.0: 0}
    for start, end in pairwise(sorted({0.0, 180.0, *joint_degrees})):
        angles += np.linspace(start, end, _parts(math.radians(end - start), segment_angle) + 1)[1:].tolist()
        nodes[end] = len(angles) - 1
    points = _on_circle(radius, np.radians(angles))
    points[-1, 0] = 0
    return Outline(points, frozenset(nodes[joint] for joint in joint_degrees))


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except FrameError as error:
        field = "subgrade_modulus" if error.cause in ("mechanism", "lost_contact") else "segment_angle"
        raise RefusalError(field, f"frame_{error.cause}") from None


class Lining:
    """The stiffnesses EA and EI are one number, or one for each element."""

    def __init__(
        self,
        outline: Outline,
        axial_stiffness: float | Array,
        bending_stiffness: float | Array,
        subgrade_modulus: float,
        *,
        is_foot_fixed: bool = False,
        foot_stiffness: float | None = None,
    ) -> None:
        self.outline, self.is_foot_fixed = outline, is_foot_fixed
        self._normals, self._spans, self._lengths = outline.normals, outline.spans, outline.lengths
        last, hinges = len(self._lengths), outline.hinges
        axial, bending = (np.broadcast_to(each, last).tolist() for each in (axial_stiffness, bending_stiffness))
        members = [Member(i, i + 1, axial[i], bending[i], i in hinges, i + 1 in hinges) for i in range(last)]
        self._bedded = last + 1 if outline.is_closed else last
        stiffnesses = (subgrade_modulus * _to_nodes(self._lengths)).tolist()
        springs = [
            Spring(i, (x, y), stiffnesses[i], pushes_only=True)
            for i, (x, y) in enumerate(self._normals[: self._bedded].tolist())
        ]
        if outline.is_closed:
            end = Support(last, y=False, rotation=True)
        else:
            end = Support(last, y=foot_stiffness is None, rotation=is_foot_fixed)
            if foot_stiffness is not None:
                springs.append(Spring(last, (0, -1), foot_stiffness))
        with _refusing():
            self._frame = Frame(outline.points, members, [Support(0, y=False, rotation=True), end], springs)

    def solve(self, vertical: float, horizontal: float, weight: float) -> NodeForces:
        """Rock bears down on the upper side only, and inward over the whole height."""
        across, up = self._spans.T
        shares = np.column_stack([horizontal * np.abs(up), vertical * np.maximum(across, 0) + weight * self._lengths])
        with _refusing():
            solution = self._frame.solve([NodeLoad(i, -x, -y) for i, (x, y) in enumerate(_to_nodes(shares).tolist())])

        def at_nodes(ends: Array, scale: float) -> Array:
            """What rounding leaves of a zero, as at a hinge, is dropped."""
            values = np.append(ends[:, 0], ends[-1, 1])
            return np.where(np.abs(values) > 1e-9 * scale, values, 0.0)

        total, movements = shares.sum(), solution.displacements[:, :2]
        reaction = np.zeros(len(movements))
        reaction[: self._bedded] = solution.spring_forces[: self._bedded]
        return NodeForces(
            at_nodes(solution.axial_forces, total),
            at_nodes(solution.shear_forces, total),
            at_nodes(solution.moments, total * self._lengths.sum()),
            reaction,
            (movements * self._normals).sum(axis=1),
            float(np.hypot(*movements.T).max()),
            float(-reaction @ self._normals[:, 1]),
            float(solution.reactions[-1, 1] + solution.spring_forces[self._bedded :].sum()),
            solution.passes,
        )
