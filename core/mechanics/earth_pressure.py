"""Active and passive pressure of layered soil on a wall. Depth runs down, x into the soil, angles are in radians."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from .earth_pressure_diagram import SAME_DEPTH, Diagram, Piece, spans
from .earth_pressure_soil import Profile, Soil

NO_FRICTION = 1e-6  # a smaller friction angle is none: the soil presses like a liquid


class Wedge(NamedTuple):
    """Coulomb's critical wedge: the horizontal part of his coefficient, and its plane's angle from the vertical."""

    coefficient: float
    failure_angle: float


def active_wedge(friction: float, wall_friction: float = 0.0, tilt: float = 0.0, load_position: float = 0.0) -> Wedge:
    """The plane that gives the greatest thrust for a wedge whose weight goes as tan(tilt) + tan(plane) − s.

    `tilt` is positive where the soil rests on the wall; `load_position` is s, for a load set back from it.
    """
    if friction < NO_FRICTION:
        return Wedge(1.0, math.pi / 4)
    total = tilt + wall_friction + friction
    sine, cosine = math.sin(total), math.cos(total)
    first, second = 1 / math.tan(friction), load_position - math.tan(tilt)
    root = math.sqrt((sine + first * cosine) * (sine + second * cosine))
    # Two forms of one root of the quadratic: the second stays finite as the angles' sum passes a right angle.
    slope = (
        (root - sine) / cosine if cosine > sine else (sine * (first + second) + first * second * cosine) / (sine + root)
    )
    angle = math.atan(slope)
    return Wedge((math.tan(tilt) + slope) / (math.tan(tilt + wall_friction) + math.tan(angle + friction)), angle)


class Back(NamedTuple):
    """A stretch of the loaded plane, down to `bottom`, at x = `offset`. Offsets may step forward on the way down."""

    bottom: float
    friction_ratio: float = 0.0
    offset: float = 0.0
    load_position: float = 0.0


class SurfaceLoad(NamedTuple):
    start: float
    end: float
    pressure: float


class Band(NamedTuple):
    """A stretch of the wall over which the active pressure is straight."""

    soil: Soil
    back: Back
    wedge: Wedge
    unit_weight: float
    load: float  # the surface load that reaches it
    stress: Piece  # the weight of soil above; under an overhang, only of that below the overhang
    extra: Piece

    @property
    def cohesion_relief(self) -> float:
        return 2 * self.soil.cohesion * self.soil.active_slope

    @property
    def unclipped(self) -> Piece:
        """The soil's own pressure, with the tension that cohesion would give."""
        upper, lower = ((self.load + end) * self.wedge.coefficient - self.cohesion_relief for end in self.stress[2:])
        return Piece(self.stress.top, self.stress.bottom, upper, lower)

    @property
    def pressure(self) -> Piece:
        top, bottom, *ends = self.unclipped
        upper, lower = (end if end > 1e-11 * self.cohesion_relief else 0.0 for end in ends)
        return Piece(top, bottom, upper + self.extra.upper, lower + self.extra.lower)


class ActivePressure:
    """Surface loads and the shelter of overhangs travel down parallel to the failure planes."""

    def __init__(
        self,
        profile: Profile,
        backs: Sequence[Back],
        loads: Sequence[SurfaceLoad] = (),
        *,
        tilt: float = 0.0,
        extra: Diagram | None = None,
    ) -> None:
        self.tilt = tilt
        extra = extra or Diagram()
        self.bands: list[Band] = []
        run = 0.0  # of the failure plane through the present depth, by the time it reaches the surface
        overhangs: list[tuple[float, float]] = []  # the x beyond which a plane clears each, and the stress at it
        above = backs[0]
        for top, bottom in spans(0.0, backs[-1].bottom, [*profile.breaks, *(back.bottom for back in backs)]):
            middle = (top + bottom) / 2
            soil, back = profile.soil_at(middle), next(back for back in backs if middle < back.bottom)
            if back.offset < above.offset - SAME_DEPTH:
                overhangs.append((above.offset + run, profile.stress(top)))
            above = back
            phi = soil.friction_angle
            wedge = active_wedge(phi, back.friction_ratio * phi, tilt, back.load_position)
            slope, start = math.tan(tilt) + math.tan(wedge.failure_angle), back.offset + run
            limits = [edge for load in loads for edge in load[:2]] + [clear for clear, _ in overhangs]
            for a, b in spans(top, bottom, [*extra.edges, *(top + (x - start) / slope for x in limits)]):
                x = start + slope * ((a + b) / 2 - top)
                shelters = [stress for clear, stress in overhangs if x < clear]
                load = 0.0 if shelters else sum(each.pressure for each in loads if each.start <= x < each.end)
                lost = shelters[-1] if shelters else 0.0
                stress = Piece(a, b, profile.stress(a) - lost, profile.stress(b) - lost)
                whole = Band(soil, back, wedge, profile.unit_weight(middle), load, stress, extra.over(a, b))
                self.bands += [
                    whole._replace(stress=stress.cut(*span), extra=whole.extra.cut(*span))
                    for span in spans(a, b, whole.unclipped.zeros)
                ]
            run += slope * (bottom - top)
        self.diagram = Diagram(band.pressure for band in self.bands)

    def band_at(self, depth: float) -> Band:
        """At a jump, the band above it."""
        return next((band for band in self.bands if depth <= band.stress.bottom + SAME_DEPTH), self.bands[-1])

    def vertical_force(self, band: Band) -> float:
        """Downward on the wall."""
        return band.pressure.force * math.tan(self.tilt + band.back.friction_ratio * band.soil.friction_angle)


class PassiveCoefficients(NamedTuple):
    weight: float
    cohesion: float


class PassivePressure:
    """Of the soil below `surface`. Cohesion grows from nothing at that surface to its whole at `ramp` below it."""

    def __init__(
        self,
        profile: Profile,
        coefficients: Callable[[Soil], PassiveCoefficients],
        surface: float,
        foot: float,
        ramp: float,
    ) -> None:
        self.profile, self.coefficients, self.surface, self.ramp = profile, coefficients, surface, ramp
        breaks: Iterable[float] = [*profile.breaks, surface + ramp]
        self.diagram = Diagram.of(self._pressure, surface, foot, breaks)

    def stress(self, depth: float) -> float:
        return self.profile.stress(depth) - self.profile.stress(self.surface)

    def _pressure(self, depth: float) -> float:
        soil = self.profile.soil_at(depth)
        weight, cohesion = self.coefficients(soil)
        return weight * self.stress(depth) + cohesion * soil.cohesion * min(1.0, (depth - self.surface) / self.ramp)
