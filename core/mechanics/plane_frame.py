"""First-order analysis of a plane frame of any shape, with hinges, two-way springs and springs that only push.

    frame = Frame(
        [(0, 0), (6, 0), (6, -4)],
        [Member(0, 1, math.inf, ei), Member(1, 2, ea, ei, hinged_start=True)],
        [Support(0), Support(2, rotation=True)],
    )
    dead = frame.solve([UniformLoad(0, y=-20e3), PointLoad(0, 2.5, y=-50e3)])
    wind = frame.solve([NodeLoad(1, x=10e3)])  # the factorised matrix is reused
    dead.along(0, np.linspace(0, 6, 41)).moment, dead.axial_forces[1, 0], wind.displacements[1, 0]

Solutions may be added together unless some spring only pushes. A frame with no trustworthy solution raises
`FrameError`; a malformed one, such as a member of no length, raises `ValueError`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from opora.core.mechanics.plane_frame_members import Bars, Stations
from opora.core.mechanics.plane_frame_parts import (
    Array,
    FrameError,
    Indices,
    Load,
    Loads,
    Mask,
    Member,
    NodeLoad,
    PointLoad,
    Spring,
    Support,
    UniformLoad,
)
from opora.core.mechanics.plane_frame_topology import RigidBodies, Unknowns

__all__ = [
    "Frame",
    "FrameError",
    "Load",
    "Member",
    "NodeLoad",
    "PointLoad",
    "Solution",
    "Spring",
    "Stations",
    "Support",
    "UniformLoad",
]

MOST_PASSES = 200
TRACE = 1e-6  # of its stiffness, kept by an open spring while the search may pass through a mechanism
TOUCHING = 1e-10  # of the largest movement at a spring: a gap or an overlap within it is rounding
BALANCE = 1e-4  # of the loads: the most by which the reactions may miss them


@dataclass(frozen=True)
class Solution:
    """Member forces have a row a member, and columns for its start and its end.

    An axial force is positive in compression. A moment is positive when it stretches the face on the right of
    someone walking from start to end, so sagging is positive in a beam drawn left to right. Shear is dM/ds.
    """

    displacements: Array  # a row a node: x, y, rotation
    reactions: Array  # a row a node: x, y, moment that its support puts on the frame; springs are apart
    axial_forces: Array
    shear_forces: Array
    moments: Array
    spring_movements: Array  # along each spring's direction; negative is a gap if the spring only pushes
    spring_forces: Array  # positive in compression
    passes: int
    _bars: Bars
    _end_movements: Array
    _loads: Loads

    def along(self, member: int, distances: ArrayLike) -> Stations:
        """Exact values at distances from a member's start. Under a point load, forces are those just before it."""
        forces = np.array([self.axial_forces[member, 0], self.shear_forces[member, 0], self.moments[member, 0]])
        s = np.asarray(distances, dtype=float)
        return self._bars.stations(member, s, forces, self._end_movements[member, :3], self._loads)


class Frame:
    """Assembled once, then solved for any number of load cases. Nodes and members are numbered from 0 as listed."""

    def __init__(
        self, nodes: ArrayLike, members: Sequence[Member], supports: Sequence[Support], springs: Sequence[Spring] = ()
    ) -> None:
        self.points: Array = np.asarray(nodes, dtype=float)
        self._bars = Bars(self.points, members)
        self.lengths = self._bars.lengths
        self._held = np.zeros((len(self.points), 3), dtype=bool)
        for support in supports:
            self._held[support.node] |= (support.x, support.y, support.rotation)
        self._unknowns = Unknowns(len(self.points), members, self._held, self._bars.spans)
        self._bodies = RigidBodies(self.points, members, supports)

        self._spring_nodes = np.array([spring.node for spring in springs], dtype=np.intp)
        directions = np.array([spring.direction for spring in springs], dtype=float).reshape(-1, 2)
        self._spring_stiffness = np.array([spring.stiffness for spring in springs], dtype=float)
        if not (np.all(self._spring_stiffness >= 0) and np.all(directions.any(axis=1))):
            raise ValueError("every spring needs a direction and a stiffness that is not negative")
        self._directions = directions / np.hypot(*directions.T)[:, None]
        self._one_way = np.array([spring.pushes_only and spring.stiffness > 0 for spring in springs], dtype=bool)
        self._spring_places = 3 * self._spring_nodes[:, None] + np.arange(2)

        self._needs_contact = self._can_move(~self._one_way)
        if self._needs_contact and self._can_move(np.ones(len(springs), dtype=bool)):
            raise FrameError("mechanism")
        to_local = self._bars.to_local
        matrices = to_local.transpose(0, 2, 1) @ self._bars.stiffness @ to_local
        self._member_band = self._banded(self._cells(self._unknowns.of_members), matrices)
        self._spring_cells = self._cells(self._spring_places)
        self._spring_matrices = self._directions[:, :, None] * self._directions[:, None, :]
        self._closed_factor: Array | None = None

    def solve(self, loads: Loads) -> Solution:
        node_loads = np.zeros((len(self.points), 3))
        for load in loads:
            if isinstance(load, NodeLoad):
                node_loads[load.node] += load[1:]
        end_loads = self._bars.end_loads(loads)
        applied = self._gathered(self._bars.to_frame(end_loads))
        applied[: node_loads.size] += node_loads.ravel()
        equations, count = self._unknowns.equations, self._unknowns.count
        is_loose = (equations[: node_loads.size] == count).reshape(-1, 3)[:, 2] & ~self._held[:, 2]
        if node_loads[is_loose, 2].any():  # a moment on a node where every member is hinged
            raise FrameError("mechanism")
        movements, closed, passes = self._settle(np.bincount(equations, applied, count + 1)[:count].astype(float))

        end_movements = np.einsum("mij,mj->mi", self._bars.to_local, movements[self._unknowns.of_members])
        ends = np.einsum("mij,mj->mi", self._bars.stiffness, end_movements) - end_loads
        spring_movements = self._at_springs(movements)
        spring_forces = np.where(closed, self._spring_stiffness * spring_movements, 0.0)
        spring_forces[self._one_way] = np.maximum(spring_forces[self._one_way], 0)
        from_springs = np.zeros_like(node_loads)
        np.add.at(from_springs[:, :2], self._spring_nodes, -spring_forces[:, None] * self._directions)
        ends = self._with_rigid_bar_forces(ends, node_loads + from_springs)
        reactions = np.where(self._held, self._unbalanced(ends, node_loads + from_springs), 0.0)
        self._require_balance(applied, reactions + from_springs)
        return Solution(
            movements[: node_loads.size].reshape(-1, 3),
            reactions,
            ends[:, 0::3] * (1, -1),
            ends[:, 1::3] * (1, -1),
            ends[:, 2::3] * (-1, 1),
            spring_movements,
            spring_forces,
            passes,
            self._bars,
            end_movements,
            tuple(loads),
        )

    def _settle(self, forces: Array) -> tuple[Array, Mask, int]:
        """Start with every spring closed, then keep those that are pressed, until the set stays the same."""
        closed = np.ones(len(self._one_way), dtype=bool)
        trace = TRACE if self._needs_contact else 0.0
        seen: set[bytes] = set()
        one_at_a_time = False
        for passes in range(1, MOST_PASSES + 1):
            if self._needs_contact and not trace and self._can_move(closed):
                raise FrameError("lost_contact")
            movements = self._movements(forces, np.where(closed, 1.0, trace))
            pressed = self._at_springs(movements)
            error = np.where(closed, -pressed, pressed) * self._one_way
            wrong = error > TOUCHING * np.abs(pressed).max(initial=0)
            if not wrong.any():
                if not trace or closed.all():
                    return movements, closed, passes
                trace = 0.0
                seen.clear()
                continue
            one_at_a_time = one_at_a_time or closed.tobytes() in seen
            seen.add(closed.tobytes())
            closed = closed ^ (np.arange(len(closed)) == error.argmax() if one_at_a_time else wrong)
        raise FrameError("unsettled")

    def _movements(self, forces: Array, shares: Array) -> Array:
        """Solve with each spring at a share of its stiffness."""
        from scipy.linalg.lapack import dpbtrf, dpbtrs

        if not len(forces):
            return np.zeros(len(self._unknowns.equations))
        all_closed = bool(np.all(shares == 1))
        factor = self._closed_factor if all_closed else None
        if factor is None:
            springs = (shares * self._spring_stiffness)[:, None, None] * self._spring_matrices
            factor, failure = dpbtrf(self._member_band + self._banded(self._spring_cells, springs), lower=1)
            if failure:
                raise FrameError("ill_conditioned")
            if all_closed:
                self._closed_factor = factor
        return np.append(dpbtrs(factor, forces, lower=1)[0], 0.0)[self._unknowns.equations]

    def _cells(self, places: Indices) -> Indices:
        """Where each term of some small matrices falls in the lower band; the others fall just past its end."""
        count = self._unknowns.count
        equations = self._unknowns.equations[places]
        row, column = equations[:, :, None], equations[:, None, :]
        inside = (column <= row) & (row < count)
        return np.where(inside, (row - column) * count + column, (self._unknowns.band + 1) * count).ravel()

    def _banded(self, cells: Indices, matrices: Array) -> Array:
        rows, count = self._unknowns.band + 1, self._unknowns.count
        return np.bincount(cells, matrices.ravel(), rows * count + 1)[:-1].reshape(rows, count).astype(float)

    def _can_move(self, closed: Mask) -> bool:
        acting = closed & (self._spring_stiffness > 0)
        return self._bodies.can_move(self._spring_nodes[acting], self._directions[acting])

    def _at_springs(self, movements: Array) -> Array:
        along: Array = (movements[self._spring_places] * self._directions).sum(axis=1)
        return along

    def _gathered(self, end_forces: Array) -> Array:
        places = self._unknowns.of_members.ravel()
        return np.bincount(places, end_forces.ravel(), len(self._unknowns.equations)).astype(float)

    def _unbalanced(self, ends: Array, outside: Array) -> Array:
        """What each node must be given, beyond the `outside` forces on it, to hold its members."""
        return self._gathered(self._bars.to_frame(ends))[: outside.size].reshape(-1, 3) - outside

    def _with_rigid_bar_forces(self, ends: Array, outside: Array) -> Array:
        """A bar that does not stretch has no strain to give its axial force, which comes from its nodes' balance."""
        rigid = np.flatnonzero(np.isinf(self._bars.axial))
        if not len(rigid):
            return ends
        unit = np.array([1.0, 0, 0, -1, 0, 0])
        effects = np.zeros((len(self._unknowns.equations), len(rigid)))
        effects[self._unknowns.of_members[rigid], np.arange(len(rigid))[:, None]] = unit @ self._bars.to_local[rigid]
        rows = np.flatnonzero(~self._held.ravel() & effects[: outside.size].any(axis=1))
        thrusts = np.linalg.lstsq(effects[rows], -self._unbalanced(ends, outside).ravel()[rows], rcond=None)[0]
        completed = ends.copy()
        completed[rigid] += thrusts[:, None] * unit
        return completed

    def _require_balance(self, applied: Array, reactions: Array) -> None:
        loads = applied[: reactions.size].reshape(-1, 3)
        moments = np.concatenate([loads[:, 2], applied[reactions.size :]])
        size = np.ptp(self.points, axis=0).max()
        x, y = (self.points - self.points.mean(axis=0)).T
        net = loads + reactions
        turning = (x * net[:, 1] - y * net[:, 0] + reactions[:, 2]).sum() + moments.sum()
        miss = np.abs([net[:, 0].sum(), net[:, 1].sum(), turning / size]).max()
        if not miss <= BALANCE * (np.abs(loads[:, :2]).sum() + np.abs(moments).sum() / size):
            raise FrameError("ill_conditioned")
