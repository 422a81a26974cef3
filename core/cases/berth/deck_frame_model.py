"""The cross frame of a piled wharf, solved for each of its loads in turn (clauses 17.19 and 17.20)."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...mechanics.plane_frame import Frame, Load, Member, NodeLoad, PointLoad, Support, UniformLoad
from ...mechanics.plane_frame_parts import Array
from ...sheet import Inputs, choice, quantity, rows, steps

SHORTEST = 0.001  # m: a shorter cantilever is none
STATIONS = 40


class Pile(Inputs):
    position = quantity("m", least=0)
    length = quantity("m", least=0.01, most=1000)
    compliance = quantity("mm/MN", usual=(0.05, 500)).optional()


class PointForce(Inputs):
    position = quantity("m", least=0)
    force = quantity("kN", least=0)


class Structure(Inputs, group="frame"):
    beam_length = quantity("m", least=0.01, most=1000)
    beam_inertia = quantity("m^4", sizes=(0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.08, 0.12, 0.2, 0.3, 0.5))
    pile_inertia = quantity("m^4")
    pile_area = quantity("m^2")
    elastic_modulus = quantity("MPa")
    head = choice("fixed", "pinned", default="fixed")
    piles = rows(Pile, least_count=2, most_count=30)
    allowable_pile_load = quantity("kN").optional()


class Loading(Inputs, group="loads"):
    dead_load = quantity("kN/m", least=0)
    live_load = quantity("kN/m", default=0, least=0, sizes=steps(380, 0, 10))
    point_loads = rows(PointForce, least_count=0, most_count=100)
    horizontal_force = quantity("kN", default=0, least=0)


class Wharf(Structure, Loading):
    pass


class Effect(NamedTuple):
    """One effect at many places: under the dead load, the live loads that raise it and lower it, and the side force."""

    dead: Array
    raising: Array
    lowering: Array
    side: Array

    @staticmethod
    def of(by_load: Array) -> "Effect":
        """From a row for each load: dead first, the side force last."""
        live = by_load[1:-1]
        return Effect(by_load[0], live.clip(min=0).sum(axis=0), live.clip(max=0).sum(axis=0), np.abs(by_load[-1]))

    @property
    def greatest(self) -> Array:
        return self.dead + self.raising + self.side

    @property
    def least(self) -> Array:
        return self.dead + self.lowering - self.side


class Bay(NamedTuple):
    """A span or a cantilever of the beam."""

    kind: str
    places: Array
    moments: Effect
    deflections: Effect  # downward, from the chord of a span or from the root of a cantilever


class LoadCase(NamedTuple):
    name: str
    bay: int | None
    vertical: float
    moment: float  # of the vertical load, about the sea end
    loads: list[Load]


class Analysis:
    """`compliances` has one for each pile. Raises `FrameError` if the stiffnesses defeat the solver."""

    def __init__(self, wharf: Wharf, compliances: list[float]) -> None:
        heads, end, modulus = [pile.position.si for pile in wharf.piles], wharf.beam_length.si, wharf.elastic_modulus.si
        sea, land = [0.0] * (heads[0] > SHORTEST), [end] * (end - heads[-1] > SHORTEST)
        self.nodes = [*sea, *heads, *land]
        bays, joints = len(self.nodes) - 1, len(self.nodes)
        members = [Member(index, index + 1, math.inf, modulus * wharf.beam_inertia.si) for index in range(bays)]
        for index, (pile, compliance) in enumerate(zip(wharf.piles, compliances, strict=True)):
            stiffnesses = (pile.length.si / compliance, modulus * wharf.pile_inertia.si)
            members.append(Member(len(sea) + index, joints + index, *stiffnesses, hinged_start=wharf.head == "pinned"))
        points = [(x, 0.0) for x in self.nodes] + [(pile.position.si, -pile.length.si) for pile in wharf.piles]
        frame = Frame(points, members, [Support(joints + index, rotation=True) for index in range(len(heads))])

        self.cases = self._load_cases(wharf)
        self.solutions = [frame.solve(case.loads) for case in self.cases]
        self.axial_forces = np.array([solution.axial_forces[bays:, 0] for solution in self.solutions])
        self.pile_moments = np.array([solution.moments[bays:] for solution in self.solutions])
        self.foot_shears = np.array([solution.reactions[joints:, 0] for solution in self.solutions])
        self.sway = Effect.of(np.array([solution.displacements[:1, 0] for solution in self.solutions]))
        kinds = ["sea_cantilever"] * len(sea) + ["span"] * (len(heads) - 1) + ["land_cantilever"] * len(land)
        self.bays = [self._bay(wharf, index, kind) for index, kind in enumerate(kinds)]

    def _load_cases(self, wharf: Wharf) -> list[LoadCase]:
        lengths = [end - start for start, end in pairwise(self.nodes)]
        dead, live = wharf.dead_load.si, wharf.live_load.si
        turning = [(end**2 - start**2) / 2 for start, end in pairwise(self.nodes)]
        everywhere: list[Load] = [UniformLoad(bay, y=-dead) for bay in range(len(lengths))]
        cases = [LoadCase("dead", None, dead * sum(lengths), dead * sum(turning), everywhere)]
        for bay, length in enumerate(lengths if live else []):
            cases.append(LoadCase("live", bay, live * length, live * turning[bay], [UniformLoad(bay, y=-live)]))
        if wharf.point_loads:
            group: list[Load] = []
            for load in wharf.point_loads:
                bay = min(max(int(np.searchsorted(self.nodes, load.position.si)) - 1, 0), len(lengths) - 1)
                group.append(
                    PointLoad(bay, min(max(load.position.si - self.nodes[bay], 0), lengths[bay]), y=-load.force.si)
                )
            moment = sum(load.force.si * load.position.si for load in wharf.point_loads)
            cases.append(LoadCase("points", None, sum(load.force.si for load in wharf.point_loads), moment, group))
        return [*cases, LoadCase("side", None, 0.0, 0.0, [NodeLoad(0, x=wharf.horizontal_force.si)])]

    def _bay(self, wharf: Wharf, index: int, kind: str) -> Bay:
        start, end = self.nodes[index : index + 2]
        under_loads = [load.position.si for load in wharf.point_loads if start < load.position.si < end]
        places = np.union1d(np.linspace(start, end, STATIONS + 1), under_loads)
        stations = [solution.along(index, places - start) for solution in self.solutions]
        drop = -np.array([each.y_displacement for each in stations])
        if kind == "span":
            drop -= drop[:, :1] + (drop[:, -1:] - drop[:, :1]) * (places - start) / (end - start)
        else:
            drop = (drop[:, -1:] - drop[:, :1]) * (1 if kind == "land_cantilever" else -1)
        drop[-1] = 0  # the limits are on vertical loads alone
        return Bay(kind, places, Effect.of(np.array([each.moment for each in stations])), Effect.of(drop))
