"""A frame's members in their own axes: s runs from start to end, and "across" points to the left of s."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from opora.core.mechanics.plane_frame_parts import Array, Load, Loads, Member, PointLoad, UniformLoad

BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
BENDING_PLACES = np.array([1, 2, 4, 5])


class Stations(NamedTuple):
    """Forces and movements at points of one member, with the signs of `Solution`."""

    axial_force: Array
    shear_force: Array
    moment: Array
    x_displacement: Array
    y_displacement: Array


class Bars:
    """The lengths, axes and stiffness matrices of all members at once."""

    def __init__(self, points: Array, members: Sequence[Member]) -> None:
        self.spans: Array = points[[member.end for member in members]] - points[[member.start for member in members]]
        self.lengths: Array = np.hypot(*self.spans.T)
        self.axial = np.array([member.axial_stiffness for member in members], dtype=float)
        self.bending = np.array([member.bending_stiffness for member in members], dtype=float)
        if not (np.all(self.lengths > 0) and np.all(self.axial > 0) and np.all(self.bending > 0)):
            raise ValueError("every member needs a length, EA and EI above zero")
        cosine, sine = self.spans.T / self.lengths
        self.to_local = np.zeros((len(members), 6, 6))
        for end in (0, 3):
            self.to_local[:, end, end] = self.to_local[:, end + 1, end + 1] = cosine
            self.to_local[:, end, end + 1], self.to_local[:, end + 1, end] = sine, -sine
            self.to_local[:, end + 2, end + 2] = 1

        self.stiffness = np.zeros((len(members), 6, 6))
        stretch = np.where(np.isinf(self.axial), 0, self.axial) / self.lengths
        self.stiffness[:, ::3, ::3] = stretch[:, None, None] * np.array([[1, -1], [-1, 1]])
        arms = self.lengths[:, None] ** np.array([0, 1, 0, 1])
        bending = (self.bending / self.lengths**3)[:, None, None] * BENDING * arms[:, :, None] * arms[:, None, :]
        self.stiffness[:, BENDING_PLACES[:, None], BENDING_PLACES] = bending

    def to_frame(self, end_forces: Array) -> Array:
        turned: Array = np.einsum("mji,mj->mi", self.to_local, end_forces)
        return turned

    def _components(self, load: UniformLoad | PointLoad) -> Array:
        components: Array = self.to_local[load.member, :2, :2] @ (load.x, load.y)
        return components

    def end_loads(self, loads: Loads) -> Array:
        """What the loads on each member would put on its two ends, were they clamped."""
        ends = np.zeros((len(self.lengths), 6))
        for load in loads:
            if isinstance(load, UniformLoad):
                length = self.lengths[load.member]
                along, across = self._components(load) * length / 2
                ends[load.member] += (along, across, across * length / 6, along, across, -across * length / 6)
            elif isinstance(load, PointLoad):
                length = self.lengths[load.member]
                a = load.distance / length
                if not -1e-9 <= a <= 1 + 1e-9:
                    raise ValueError(f"a point load lies beyond the ends of member {load.member}")
                b, (along, across) = 1 - a, self._components(load)
                ends[load.member, :3] += (along * b, across * b * b * (1 + 2 * a), across * length * a * b * b)
                ends[load.member, 3:] += (along * a, across * a * a * (1 + 2 * b), -across * length * a * a * b)
        return ends

    def stations(self, member: int, s: Array, forces: Array, movement: Array, loads: Sequence[Load]) -> Stations:
        """Integrate exactly from the member's start, where N, Q, M are `forces` and u, v, θ are `movement`."""
        n, q, m = forces
        axial, shear, moment = np.full_like(s, n), np.full_like(s, q), m + q * s
        shortening, bend = n * s, m * s**2 / 2 + q * s**3 / 6
        for load in loads:
            if isinstance(load, UniformLoad) and load.member == member:
                shapes = (s, s**2 / 2, s**4 / 24)
            elif isinstance(load, PointLoad) and load.member == member:
                past = np.maximum(s - load.distance, 0)
                shapes = (np.sign(past), past, past**3 / 6)
            else:
                continue
            along, across = self._components(load)
            axial, shortening = axial + along * shapes[0], shortening + along * shapes[1]
            shear, moment, bend = shear + across * shapes[0], moment + across * shapes[1], bend + across * shapes[2]
        u = movement[0] - shortening / self.axial[member]
        v = movement[1] + movement[2] * s + bend / self.bending[member]
        cosine, sine = self.to_local[member, 0, :2]
        return Stations(axial, shear, moment, u * cosine - v * sine, u * sine + v * cosine)
