"""The admissible arcs of a search, each named by where it enters, where it leaves and how low it reaches.

In these coordinates the kinks of the safety factor (a toe, the edge of a load, the floor of a weak layer) lie square
to the axes, so a search can land on them and follow them. Arcs with the same two ends are nested, so every other
condition is a bound on how far the arc bulges, and an arc that breaks one is moved onto it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from opora.core.mechanics.slip_section import TOUCHING, Array, Point, Section

FLATTEST = 0.01  # the least bulge: an arc's rise over half its chord
SHORTEST = 0.01  # m


@dataclass(frozen=True)
class Limits:
    """Which arcs a search tries. All lie in the ground from end to end, on the lower half of their circle."""

    entry: tuple[float, float]  # the range of x in which an arc enters; of a wall at either end, only its top
    exit: tuple[float, float]  # the range of x in which it leaves, with the whole face of a wall at either end
    floor: float  # no arc reaches below this level
    ceiling: float | None = None  # if given, the circle's lowest point is on the arc, at or below this level
    below: Sequence[Point] = ()  # every arc passes through or under each of these


class Family:
    """Places are rows of (entry, exit, level). Entry and exit are distances along the surface."""

    def __init__(self, section: Section, limits: Limits) -> None:
        self.limits = limits
        self._x, self._y = section.outline(min(*limits.entry, *limits.exit), max(*limits.entry, *limits.exit))
        run, rise = np.diff(self._x), np.diff(self._y)
        self._along = np.append(0, np.cumsum(np.hypot(run, rise)))
        self._hollows = 1 + np.flatnonzero(run[:-1] * rise[1:] - rise[:-1] * run[1:] > 0)
        marks = [*self._along, *self._outcrops(section.levels)]
        marks += [self._distance(x) for x in (*section.verticals, *(x for x, _ in limits.below))]
        highest = self._y.max() if limits.ceiling is None else limits.ceiling
        # For each coordinate: its two bounds, and between them the values at which a kink may lie.
        self.knots = [
            _knots(self._distance(limits.entry[0]), self._distance(limits.entry[1]), marks),
            _knots(self._distance(limits.exit[0]), self._distance(limits.exit[1] + TOUCHING), marks),
            _knots(limits.floor, max(highest, limits.floor), [*section.levels, *self._y]),
        ]

    def _distance(self, x: float) -> float:
        """Along the surface to its first point at x."""
        after = int(np.clip(np.searchsorted(self._x, x), 1, len(self._x) - 1))
        return float(np.interp(x, self._x[after - 1 : after + 1], self._along[after - 1 : after + 1]))

    def _outcrops(self, levels: Sequence[float]) -> list[float]:
        return [
            start + (end - start) * (level - first) / (last - first)
            for (start, end), (first, last) in zip(pairwise(self._along), pairwise(self._y), strict=True)
            for level in levels
            if min(first, last) < level < max(first, last)
        ]

    def pinned(self, places: Array) -> Array:
        """For each place, a row of others with its entry and level, and the exit that puts the arc on a bound.

        The worst arc often touches a layer's floor and also passes through a point of `below`, or enters upright.
        Such arcs lie along a crease that runs askew to the axes, where steps along the axes would stall.
        """
        start, _, level = places.T
        x0, y0 = np.interp(start, self._along, self._x), np.interp(start, self._along, self._y)
        height = np.maximum(y0 - level, SHORTEST)
        reaches = [height]  # from the entry to the lowest point, along x
        for x, y in self.limits.below:
            # A point at h above the level lies on the circle when 2·R·h = (x − xc)² + h²: a quadratic in xc.
            run, rise = x - x0, np.maximum(y - level, 0)
            root = np.sqrt(height * rise * (run**2 + (height - rise) ** 2))
            reaches += [(height * run + side * root) / np.maximum(height - rise, SHORTEST) for side in (-1, 1)]
        reach = np.clip(np.array(reaches).T, height[:, None], 1e4)[:, :, None]
        radius = (reach**2 + height[:, None, None] ** 2) / (2 * height[:, None, None])
        dx, dy = x0[:, None, None] + reach - self._x[:-1], level[:, None, None] + radius - self._y[:-1]
        lengths = np.diff(self._along)
        foot = (dx * np.diff(self._x) + dy * np.diff(self._y)) / lengths
        square = radius**2 - dx**2 - dy**2 + foot**2
        leaves = foot + np.sqrt(np.abs(square))
        ends = np.where((square > 0) & (leaves >= 0) & (leaves <= lengths), self._along[:-1] + leaves, np.inf)
        end = np.clip(ends.min(axis=2), self.knots[1][0], self.knots[1][-1])
        return np.stack(np.broadcast_arrays(start[:, None], end, level[:, None]), axis=-1)

    def arcs(self, places: Array) -> tuple[Array, Array, NDArray[np.bool_]]:
        """The arc nearest each place, the level that names that arc, and whether there is one."""
        start, end, level = places.T
        x0, y0 = np.interp(start, self._along, self._x), np.interp(start, self._along, self._y)
        x1, y1 = np.interp(end, self._along, self._x), np.interp(end, self._along, self._y)
        exists = x1 - x0 >= SHORTEST
        run, drop, upper = np.maximum(x1 - x0, SHORTEST), np.abs(y0 - y1), np.maximum(y0, y1)
        chord = np.hypot(run, drop)

        def touching(y: Array | float) -> Array:
            """The bulge of the arc whose lowest point is at y. Above the lower end it fades to a straight line."""
            bulge: Array = (np.sqrt(np.maximum(y0 - y, 0)) + np.sqrt(np.maximum(y1 - y, 0))) ** 2 / (chord + run)
            return bulge

        def through(x: float, y: float) -> Array:
            ax, ay, bx, by = x - x0, y - y0, x1 - x, y1 - y
            bulge: Array = (ax * by - ay * bx) / (np.hypot(ax, ay) * np.hypot(bx, by) + ax * bx + ay * by + TOUCHING)
            return bulge

        least = np.full(len(places), FLATTEST)
        for corner in self._hollows:
            is_between = (start + TOUCHING < self._along[corner]) & (self._along[corner] < end - TOUCHING)
            # A hair under the corner, since an arc that touches the surface there ends there.
            least = np.maximum(least, is_between * (through(self._x[corner], self._y[corner]) + 1e-7))
        for x, y in self.limits.below:
            exists &= (x0 <= x + TOUCHING) & (x - TOUCHING <= x1)
            least = np.maximum(least, through(x, y))
        if self.limits.ceiling is not None:
            exists &= upper - drop >= self.limits.ceiling
            least = np.maximum(least, touching(self.limits.ceiling))
        upright = run / (chord + drop)  # the centre is level with the upper end
        most = np.minimum(upright, touching(self.limits.floor))
        exists &= (least <= most + 1e-12) & (upper - drop >= self.limits.floor - TOUCHING)

        wanted = touching(level)
        bulge = np.maximum(np.minimum(wanted, most), least)
        reach = bulge * (chord + run)
        reached = upper - np.where(reach <= drop, reach, (reach + drop) ** 2 / (4 * reach))
        offset = (1 / bulge - bulge) / 4  # from the chord to the centre, in chords
        centre_x, centre_y = (x0 + x1) / 2 + offset * (y0 - y1), (y0 + y1) / 2 + offset * run
        arcs = np.stack([centre_x, np.maximum(centre_y, upper), chord * (1 / bulge + bulge) / 4, x0, x1], axis=1)
        return arcs, np.where(bulge == wanted, level, reached), exists


def _knots(low: float, high: float, marks: Sequence[float]) -> Array:
    knots = [low]
    for mark in sorted(marks):
        if knots[-1] + 1e-6 < mark < high - 1e-6:
            knots.append(mark)
    return np.array([*knots, high])
