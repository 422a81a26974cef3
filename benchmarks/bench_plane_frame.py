"""The plane-frame solver beside anaStruct, on one two-hinged steel arch of 64 elements."""

from typing import Any

import numpy as np
from anastruct import SystemElements
from measuring import Figure, processor_time

from opora.core.mechanics.plane_frame import Frame, Member, NodeLoad, Solution, Spring, Support

ELEMENTS, RADIUS = 64, 4.0
EA, EI = 9.765e8, 1.487e7  # an I30
PRESSURE, SUBGRADE_MODULUS = 6e4, 6e7
ANGLES = np.linspace(-np.pi / 2, np.pi / 2, ELEMENTS + 1)
NORMALS = np.column_stack([np.sin(ANGLES), np.cos(ANGLES)])
NODES = RADIUS * NORMALS
INNER = range(1, ELEMENTS)
WEIGHTS = {node: PRESSURE * (NODES[node + 1, 0] - NODES[node - 1, 0]) / 2 for node in INNER}


def ours(*, on_rock: bool) -> Solution:
    """From the list of members to the forces, assembly included."""
    stiffness = SUBGRADE_MODULUS * np.pi * RADIUS / ELEMENTS
    springs = [Spring(node, tuple(NORMALS[node]), stiffness, pushes_only=True) for node in INNER] if on_rock else []
    members = [Member(node, node + 1, EA, EI) for node in range(ELEMENTS)]
    frame = Frame(NODES, members, [Support(0), Support(ELEMENTS)], springs)
    return frame.solve([NodeLoad(node, y=-weight) for node, weight in WEIGHTS.items()])


def peer_model() -> Any:
    system = SystemElements(EA=EA, EI=EI, invert_y_loads=False)
    for node in range(ELEMENTS):
        system.add_element([NODES[node].tolist(), NODES[node + 1].tolist()])
    system.add_support_hinged([1, ELEMENTS + 1])
    for node, weight in WEIGHTS.items():
        system.point_load(node + 1, Fy=-weight)
    return system


def greatest_difference(system: Any, solution: Solution) -> float:
    """Of moments, axial forces and deflections, each as a share of its greatest value. Sign conventions differ."""
    elements = [system.element_map[index + 1] for index in range(ELEMENTS)]
    deflections = [system.get_node_displacements(node + 1)["uy"] for node in range(ELEMENTS + 1)]
    pairs = (
        ([element.bending_moment[0] for element in elements], solution.moments[:, 0]),
        ([element.axial_force[0] for element in elements], solution.axial_forces[:, 0]),
        (deflections, solution.displacements[:, 1]),
    )
    return max(
        min(float(np.abs(sign * np.array(theirs) - mine).max() / np.abs(mine).max()) for sign in (1, -1))
        for theirs, mine in pairs
    )


def measure() -> list[Figure]:
    passes = ours(on_rock=True).passes
    mine = processor_time(lambda: ours(on_rock=True), 20)
    models = [peer_model() for _ in range(5)]  # built beforehand, so that only anaStruct's solve is timed
    waiting = iter(models)
    theirs = processor_time(lambda: next(waiting).solve(), len(models))
    detail = f"{mine * 1e3:.2f} ms for {passes} passes with assembly; anaStruct {theirs * 1e3:.1f} ms"
    return [
        Figure(
            "Frame: contact iteration, times as fast as anaStruct's linear solve", theirs / mine, least=5, detail=detail
        ),
        Figure(
            "Frame: linear results against anaStruct, % apart",
            100 * greatest_difference(models[0], ours(on_rock=False)),
            most=0.1,
        ),
    ]
