"""The method of slices, ordinary and Bishop's simplified, on many circles at once.

    arc = find_arc(section, centre_x, centre_y, radius)     # None if the circle cuts off no soil
    slip = analyse(section, arc, "bishop")
    slip.factor, slip.driving, slip.resisting, slip.rows    # the rows add up to the two forces

Forces act along the arc: multiply by the radius for moments. `slip_search` finds the worst arc.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from opora.core.mechanics.slip_section import Array, Section

Method = Literal["ordinary", "bishop"]
TABLE_SLICES = 30
LEAST_DIVISOR = 0.2  # Bishop's m = cos α + sin α·tan φ/F vanishes on a steep base, and is held at this
LEAST_FACTOR = 1e-6
BALANCED = 1e-6  # a driving force under this share of the weight is the noise of slicing
CHUNK = 12_000  # slices at a time: this bounds the memory and keeps the arrays in the processor's cache


class Arc(NamedTuple):
    """The part of a circle's lower half between the x where it enters the ground and the x where it leaves."""

    centre_x: float
    centre_y: float
    radius: float
    entry_x: float
    exit_x: float

    def level(self, x: float) -> float:
        return self.centre_y - math.sqrt(max(self.radius**2 - (x - self.centre_x) ** 2, 0))

    def points(self, count: int = 60) -> list[tuple[float, float]]:
        """The arc as a line to draw."""
        ends = np.arcsin(np.clip((np.array([self.entry_x, self.exit_x]) - self.centre_x) / self.radius, -1, 1))
        return [
            (self.centre_x + self.radius * math.sin(angle), self.centre_y - self.radius * math.cos(angle))
            for angle in np.linspace(ends[0], ends[1], count + 1)
        ]


def find_arcs(section: Section, centre_x: float, centre_y: float, radius: float) -> list[Arc]:
    """Every stretch of the lower half that runs under the ground from surface to surface, in order of x."""
    outline = section.outline(centre_x - radius, centre_x + radius)
    crossings = []
    for (x0, y0), (x1, y1) in pairwise(outline.T.tolist()):
        length = math.hypot(x1 - x0, y1 - y0)
        cos, sin = (x1 - x0) / length, (y1 - y0) / length
        foot, gap = (centre_x - x0) * cos + (centre_y - y0) * sin, (centre_y - y0) * cos - (centre_x - x0) * sin
        if abs(gap) < radius:
            half = math.sqrt(radius**2 - gap**2)
            for along in (foot - half, foot + half):
                if -1e-9 <= along <= length + 1e-9 and y0 + along * sin <= centre_y + 1e-9:
                    crossings.append(x0 + along * cos)
    arcs = [Arc(centre_x, centre_y, radius, a, b) for a, b in pairwise(sorted(crossings)) if b - a > 1e-6]
    middles = np.array([(arc.entry_x + arc.exit_x) / 2 for arc in arcs])
    return [arc for arc, x, top in zip(arcs, middles, section.top(middles), strict=True) if arc.level(x) < top]


def find_arc(section: Section, centre_x: float, centre_y: float, radius: float) -> Arc | None:
    """From where the lower half enters the ground to where it first leaves. None if it starts under the ground."""
    arcs = find_arcs(section, centre_x, centre_y, radius)
    is_buried = section.top(np.array([centre_x - radius]))[0] > centre_y + 1e-9
    return arcs[0] if arcs and not is_buried else None


def _edges(section: Section, arcs: Array, count: int) -> Array:
    """sin α at the edges of slices of equal angle, cut again wherever the soil or the surface changes."""
    centre_x, centre_y, radius, entry_x, exit_x = arcs.T[:, :, None]
    first, last = np.clip((centre_x - entry_x) / radius, -1, 1), np.clip((centre_x - exit_x) / radius, -1, 1)
    start, end = np.arcsin(first), np.arcsin(last)
    even = np.sin(start + (end - start) * (np.arange(count + 1) / count))
    cosines = (centre_y - np.asarray(section.levels, dtype=float)) / radius
    crossings = np.where((cosines >= 0) & (cosines < 1 - 1e-12), np.sqrt(np.abs(1 - cosines**2)), 2)
    verticals = np.array(list({*section.corners[0], *section.verticals}))
    cuts = np.concatenate([(centre_x - verticals) / radius, crossings, -crossings], axis=1)
    is_inside = (cuts < first) & (cuts > last)
    # Arcs with fewer cuts than the others are padded with slices of no width.
    cuts = np.sort(np.where(is_inside, cuts, first), axis=1)[:, : is_inside.sum(axis=1).max()]
    return np.sort(np.concatenate([even, cuts], axis=1), axis=1)[:, ::-1].copy()


class Slices:
    """The slices of many arcs: one row an arc, one column a slice. Each base is a chord, so l = b / cos α."""

    def __init__(self, section: Section, arcs: Array, method: Method, count: int) -> None:
        self.method = method
        self.centre_x, self.centre_y, self.radius = arcs.T[:3]
        radius = self.radius[:, None]
        sines = _edges(section, arcs, count)
        cosines = np.sqrt(1 - sines * sines)
        sin, cos = (sines[:, :-1] + sines[:, 1:]) / 2, (cosines[:, :-1] + cosines[:, 1:]) / 2 + 1e-12
        self.x = self.centre_x[:, None] - radius * sin
        self.y = self.centre_y[:, None] - radius * np.sqrt(1 - sin * sin)
        self.width = radius * (sines[:, :-1] - sines[:, 1:])
        norm = np.sqrt(sin * sin + cos * cos)
        self.sin, self.cos = sin / norm, cos / norm
        pressure, self.cohesion, self.friction = section.soil(self.x, self.y, section.top(self.x))
        self.weight = pressure * self.width
        self.thrust = section.thrust * (self.centre_y - section.thrust_level) / self.radius
        self.driving: Array = np.einsum("ij,ij->i", self.weight, self.sin) + self.thrust
        self._noise = BALANCED * self.weight.sum(axis=1) + 1e-9
        self._grip, self._bond = self.weight * self.friction, self.cohesion * self.width

    def is_driven(self, relief: Array | float = 0.0) -> NDArray[np.bool_]:
        driven: NDArray[np.bool_] = self.driving - relief > self._noise
        return driven

    def _ordinary(self) -> Array:
        resistances: Array = self._grip * self.cos + self._bond / self.cos
        return resistances

    def divisors(self, factor: Array | float) -> Array:
        """Bishop's m of each slice."""
        mobilised = self.friction / np.maximum(factor, LEAST_FACTOR).reshape(-1, 1)
        divisors: Array = np.maximum(self.cos + self.sin * mobilised, LEAST_DIVISOR)
        return divisors

    def resistances(self, factor: Array | float) -> Array:
        return self._ordinary() if self.method == "ordinary" else (self._grip + self._bond) / self.divisors(factor)

    def resisting(self, factor: Array | float) -> Array:
        """Q(F) of each arc. The ordinary method's does not depend on F."""
        total: Array = self.resistances(factor).sum(axis=1)
        return total

    def factor(self, relief: Array | float = 0.0) -> Array:
        """F = Q(F) / (T − relief) of each arc; infinite where nothing is left to drive it."""
        is_driven = self.is_driven(relief)
        driving = np.where(is_driven, self.driving - relief, 1)
        factor = self._ordinary().sum(axis=1) / driving
        if self.method == "bishop":
            factor = self._bishop(factor, driving, is_driven & (factor > 0))
        return np.where(is_driven, factor, np.inf)

    def _bishop(self, factor: Array, driving: Array, is_open: NDArray[np.bool_]) -> Array:
        """Q(F)/F falls as F grows, so there is one root. Newton's method on logarithms, kept within a bracket."""
        strength = self._grip + self._bond
        low, high = np.zeros_like(factor), np.full_like(factor, np.inf)
        for _ in range(60):
            divisors = self.divisors(factor)
            parts = strength / divisors
            total = np.maximum(parts.sum(axis=1), 1e-100)
            slope = np.einsum("ij,ij->i", parts, np.where(divisors > LEAST_DIVISOR, self.cos / divisors, 1)) / total
            excess = np.log(total / (driving * np.maximum(factor, LEAST_FACTOR)))
            low, high = np.where(excess > 0, factor, low), np.where(excess > 0, high, factor)
            step = np.clip(excess / np.maximum(slope, 1e-3), -2, 2)
            trial = factor * np.exp(step)
            factor = np.where(is_open, np.where((trial < low) | (trial > high), (low + high) / 2, trial), factor)
            is_open = is_open & (np.abs(step) > 1e-4) & (factor > LEAST_FACTOR)
            if not is_open.any():
                break
        return factor


Objective = Callable[[Slices], Array]


def evaluate(section: Section, arcs: Array, method: Method, count: int, objective: Objective = Slices.factor) -> Array:
    """The objective of each row of `arcs` (the fields of `Arc`); infinite for an arc that nothing drives."""
    most_slices = count + 2 * len(section.levels) + len(section.verticals) + len(section.surface)
    size = max(CHUNK // most_slices, 1)
    values = np.empty(len(arcs))
    for start in range(0, len(arcs), size):
        slices = Slices(section, arcs[start : start + size], method, count)
        values[start : start + size] = np.where(slices.is_driven(), objective(slices), np.inf)
    return values


class Row(NamedTuple):
    """One slice, for a table."""

    x: float  # the middle of the base
    y: float
    width: float  # b
    length: float  # l = b / cos α
    angle: float  # α, positive where the weight drives
    weight: float  # W
    cohesion: float
    friction_angle: float
    divisor: float  # Bishop's m at the slip's factor
    driving: float  # W·sin α
    resisting: float  # W·cos α·tan φ + c·l, or (W·tan φ + c·b) / m


@dataclass(frozen=True)
class Slip:
    """One arc, worked out."""

    arc: Arc
    rows: list[Row]
    thrust: float  # the share of the driving force that comes from the section's thrust
    driving: float  # T: the sum of the rows, and `thrust`
    resisting: float  # Q: the sum of the rows
    factor: float  # Q / (T − relief); infinite if nothing drives the arc


def analyse(
    section: Section,
    arc: Arc,
    method: Method,
    count: int = TABLE_SLICES,
    *,
    relief: float = 0.0,
    at_factor: float | None = None,
) -> Slip:
    """`relief` is a force that holds the mass back. `at_factor` fixes the F in Bishop's m, else it is solved for."""
    slices = Slices(section, np.array([arc], dtype=float), method, count)
    trial = slices.factor(relief) if at_factor is None else at_factor
    resistances = slices.resistances(trial)
    columns = np.broadcast_arrays(
        *(slices.x, slices.y, slices.width, slices.width / slices.cos, np.arctan2(slices.sin, slices.cos)),
        *(slices.weight, slices.cohesion, np.arctan(slices.friction), slices.divisors(trial)),
        *(slices.weight * slices.sin, resistances),
    )
    rows = [Row(*row) for row in np.concatenate(columns).T.tolist()]
    driving, resisting = float(slices.driving[0]), float(resistances.sum())
    factor = resisting / (driving - relief) if slices.is_driven(relief)[0] else math.inf
    return Slip(arc, [row for row in rows if row.width > 1e-7], float(slices.thrust[0]), driving, resisting, factor)
