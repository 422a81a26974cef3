"""The courses above one contact as a free body: its weights, its pressure diagrams and its arrangements of load.

Clauses 6.3, 8.1, 9.1 and 12.1 to 12.4.
"""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ...mechanics.earth_pressure import ActivePressure, Back, SurfaceLoad
from ...mechanics.earth_pressure_diagram import SAME_DEPTH, Diagram
from .gravity_inputs import Quay
from .prism import Fill


class Block(NamedTuple):
    """A rectangle of wall or of the soil that rests on it."""

    kind: str
    course: int
    width: float
    pressure: float  # its weight on each square metre of plan
    centre: float


class Arrangement(NamedTuple):
    name: str
    load_start: float
    has_crane: bool
    active: ActivePressure

    @property
    def has_mooring(self) -> bool:
        return self.name != "rear"


def undersides(quay: Quay) -> list[float]:
    return list(accumulate(course.height.si for course in quay.courses))


class FreeBody:
    """`course_pressures` is each course's weight on a square metre of its plan."""

    def __init__(self, quay: Quay, fill: Fill, water: Diagram, course_pressures: Sequence[float], last: int) -> None:
        self.quay, self.fill = quay, fill
        courses, self.depths = quay.courses[: last + 1], undersides(quay)[: last + 1]
        self.depth = self.depths[-1]
        self.water = water.between(0, self.depth) if water.pieces else water
        touching = quay.courses[last : last + 2]
        self.front = max(course.offset.si for course in touching)
        self.width = min(course.rear for course in touching) - self.front
        self.overhangs_next = touching[0].rear > touching[-1].rear + SAME_DEPTH
        # Each course is loaded on the plane through the furthest rear edge at or below it.
        self.planes = [max(course.rear for course in courses[index:]) for index in range(len(courses))]
        self.blocks = []
        for index, (course, plane, bottom) in enumerate(zip(courses, self.planes, self.depths, strict=True)):
            width = course.width.si
            self.blocks.append(Block("masonry", index, width, course_pressures[index], course.rear - width / 2))
            if plane > course.rear + SAME_DEPTH:
                pressure = fill.profile.stress(bottom) - fill.profile.stress(bottom - course.height.si)
                self.blocks.append(Block("fill", index, plane - course.rear, pressure, (plane + course.rear) / 2))
        self.overhang = next((k for k in range(last) if self.planes[k] > self.planes[k + 1] + SAME_DEPTH), None)

    def load_position_factor(self, k: int) -> float:
        """s of formula 46: the ground above the overhang of course k acts as a load set back from the wall."""
        stress, z_k = self.fill.profile.stress, self.depths[k]
        load = self.quay.surcharge.si + stress(z_k)
        weight = (self.depth - z_k) * (stress(self.depth) - stress(z_k) + 2 * load)
        return min(0.5, 2 * load * (self.planes[k] - self.planes[-1]) / weight)

    def pressure(self, load_start: float) -> ActivePressure:
        """Under an overhang, the greater of the diagrams without and with the factor s."""
        rows = zip(self.depths, self.quay.courses, self.planes, strict=False)
        trials = [[Back(depth, course.wall_friction_ratio.si, plane) for depth, course, plane in rows]]
        if (k := self.overhang) is not None:
            s = self.load_position_factor(k)
            trials.append([back._replace(load_position=s * (index > k)) for index, back in enumerate(trials[0])])
        loads = [SurfaceLoad(load_start, math.inf, self.quay.surcharge.si)]
        diagrams = (ActivePressure(self.fill.profile, backs, loads, extra=self.fill.extra) for backs in trials)
        return max(diagrams, key=lambda active: active.diagram.force())

    def arrangements(self) -> list[Arrangement]:
        """`behind` comes first. One that would repeat another is left out."""
        quay, reach = self.quay, self.planes[0]
        start = quay.surcharge_offset.si
        starts = {"behind": max(start, reach)}
        if quay.surcharge.si and start < reach:
            starts["over"] = start
        has_crane = quay.crane_force.si > 0 and quay.crane_offset.si <= reach + SAME_DEPTH
        found = []
        for name, load_start in starts.items():
            found.append(Arrangement(name, load_start, False, self.pressure(load_start)))
            if has_crane:
                found.append(found[-1]._replace(name=f"{name}_with_crane", has_crane=True))
        if self.overhangs_next:
            load_start = max(start, self.front + 2 * self.width / 3)
            found.append(Arrangement("rear", load_start, False, self.pressure(load_start)))
        return found

    def wall_friction(self, active: ActivePressure) -> tuple[float, float]:
        """The vertical part of the pressure, and its moment about the front edge."""
        forces = [(active.vertical_force(band), band.back.offset - self.front) for band in active.bands]
        return sum(force for force, _ in forces), sum(force * arm for force, arm in forces)
