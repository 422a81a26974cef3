"""How a frame's parts connect: the numbering of its unknowns, and whether it can move without straining."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from opora.core.mechanics.plane_frame_parts import Array, Indices, Mask, Member, Support

NARROW_BAND = 8  # a chain of members, hinges included, is within this as it is numbered
RANK_TOLERANCE = 1e-9


def groups(count: int, pairs: Iterable[tuple[int, int]]) -> Indices:
    """For each of `count` items, the lowest item that a chain of pairs joins it to."""
    lowest = list(range(count))

    def find(item: int) -> int:
        while lowest[item] != item:
            lowest[item] = lowest[lowest[item]]
            item = lowest[item]
        return item

    for first, second in pairs:
        low, high = sorted((find(first), find(second)))
        lowest[high] = low
    return np.array([find(item) for item in range(count)], dtype=np.intp)


class Unknowns:
    """The equation of each movement. Movements are three a node, then one for each hinged end of a member.

    A movement that is held, or that no member takes part in, has the spare equation `count`.
    """

    def __init__(self, node_count: int, members: Sequence[Member], held: Mask, spans: Array) -> None:
        ends = np.array([(member.start, member.end) for member in members], dtype=np.intp)
        hinged = np.array([(member.hinged_start, member.hinged_end) for member in members])
        movements = 3 * ends[:, :, None] + np.arange(3)
        movements[hinged, 2] = 3 * node_count + np.arange(hinged.sum())
        self.of_members: Indices = movements.reshape(-1, 6)
        nodes = np.concatenate([np.repeat(np.arange(node_count), 3), ends[hinged]])

        shared = self._shared_movements(len(nodes), members, spans)
        free = np.zeros(len(nodes), dtype=bool)
        free[shared[self.of_members]] = True
        free[shared[np.flatnonzero(held)]] = False
        order = np.argsort(nodes, kind="stable")
        order = order[free[order]]
        self.count = len(order)
        self._number(order, shared)
        if self.band > NARROW_BAND:
            self._number(order[self._narrowest_order()], shared)

    def _shared_movements(self, count: int, members: Sequence[Member], spans: Array) -> Indices:
        """The ends of a bar that does not stretch move as one along it."""
        pairs = []
        for index, member in enumerate(members):
            if math.isinf(member.axial_stiffness):
                along = int(np.abs(spans[index]).argmax())
                if abs(spans[index, 1 - along]) > 1e-12 * abs(spans[index, along]):
                    raise ValueError(f"member {index} does not stretch, so it must be level or upright")
                pairs.append((3 * member.start + along, 3 * member.end + along))
        return groups(count, pairs) if pairs else np.arange(count)

    def _number(self, order: Indices, shared: Indices) -> None:
        equations = np.full(len(shared), self.count, dtype=np.intp)
        equations[order] = np.arange(self.count)
        self.equations: Indices = equations[shared]
        used = self.equations[self.of_members]
        self.band = max(0, int((np.where(used < self.count, used, -1).max(axis=1) - used.min(axis=1)).max()))

    def _narrowest_order(self) -> Indices:
        from scipy.sparse import csr_matrix
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        used = self.equations[self.of_members]
        rows, columns = np.repeat(used, 6, axis=1).ravel(), np.tile(used, 6).ravel()
        graph = csr_matrix((np.ones(len(rows)), (rows, columns)), shape=(self.count + 1, self.count + 1))
        return np.asarray(reverse_cuthill_mckee(graph[:-1, :-1], symmetric_mode=True), dtype=np.intp)


class RigidBodies:
    """The frame as rigid pieces pinned together.

    A mechanism is a matter of geometry alone. A small pivot of the stiffness matrix cannot tell one from a slender
    frame on a fine mesh, whereas the rank of these few constraints can.
    """

    def __init__(self, points: Array, members: Sequence[Member], supports: Sequence[Support]) -> None:
        turning_with: dict[int, int] = {}  # a member joined rigidly to each node that has one
        pairs = [
            (turning_with.setdefault(node, index), index)
            for index, member in enumerate(members)
            for node, hinged in ((member.start, member.hinged_start), (member.end, member.hinged_end))
            if not hinged
        ]
        bodies = np.unique(groups(len(members), pairs), return_inverse=True)[1].tolist()
        self._size = 3 * (max(bodies) + 1)
        self._points = (points - points.mean(axis=0)) / np.ptp(points, axis=0).max()
        meetings = sorted({(node, body) for member, body in zip(members, bodies, strict=True) for node in member[:2]})
        owners = dict(meetings)
        if len(owners) < len(points):
            raise ValueError("every node must belong to a member")
        self._owners = np.array([owners[node] for node in range(len(points))], dtype=np.intp)

        rows = [np.zeros((0, self._size))]
        for node, body in meetings:
            if body != owners[node]:
                both = np.array([node, node])
                rows.append(self.movement(both, np.eye(2)) - self._movement_of(np.array([body, body]), both, np.eye(2)))
        for support in supports:
            rows.append(self.movement(np.array([support.node] * 2), np.eye(2))[[support.x, support.y]])
            if support.rotation and support.node in turning_with:
                rows.append(np.eye(1, self._size, 3 * bodies[turning_with[support.node]] + 2))
        self._constraints = np.concatenate(rows)

    def movement(self, nodes: Indices, directions: Array) -> Array:
        """How far each node moves along its direction, for each unit movement of each piece."""
        return self._movement_of(self._owners[nodes], nodes, directions)

    def _movement_of(self, bodies: Indices, nodes: Indices, directions: Array) -> Array:
        x, y = self._points[nodes].T
        rows = np.zeros((len(nodes), self._size))
        parts = np.column_stack([directions, x * directions[:, 1] - y * directions[:, 0]])
        rows[np.arange(len(nodes))[:, None], 3 * bodies[:, None] + np.arange(3)] = parts
        return rows

    def can_move(self, nodes: Indices, directions: Array) -> bool:
        """Whether the pieces can move when these nodes are held too, each along its direction."""
        rows = np.concatenate([self._constraints, self.movement(nodes, directions)])
        return len(rows) < self._size or bool(np.linalg.svd(rows, compute_uv=False)[-1] < RANK_TOLERANCE)
