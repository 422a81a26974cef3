"""An embankment with its berms and ground as the slip solver takes it, and the circles that are tried on it."""

from collections.abc import Sequence

import numpy as np

from ...mechanics.slip_family import Limits
from ...mechanics.slip_search import FINE_SLICES, search
from ...mechanics.slip_section import TOUCHING, Array, Section, Soil
from ...mechanics.slip_slices import Arc, Method, Objective, evaluate, find_arcs
from ...sheet import Inputs, RefusalError, assumed, choice, from_si, number, quantity
from ...sheet.values import compare
from .geosynthetic import Reinforcement
from .ground import Outline, boundaries, overburden
from .local_strength import Berm, Berms
from .safe_load import Filling, Profile, SizedEmbankment, is_slow

KILO = 1000  # the solver works in kN and kPa
ADMISSIBLE = assumed("admissible_circles")


class FillStrength(Inputs, group="fill_strength"):
    fill_cohesion = quantity("kPa", default=0, least=0, most=100)
    fill_friction_angle = quantity("deg", least=0, most=45)


class Analysis(Inputs, group="stability"):
    method = choice("ordinary", "bishop", default="ordinary")
    required_safety_factor = number(least=1, most=2).optional()
    importance_factor = number(default=1, least=1, most=1.3, when=lambda site: not site.given("required_safety_factor"))
    combination_factor = number(
        default=1, least=0.9, most=1, advanced=True, when=lambda site: not site.given("required_safety_factor")
    )
    least_slip_depth = quantity("m", default=0.5, least=0.01, advanced=True, ref=ADMISSIBLE)
    added_cohesion = quantity("kPa", default=0, least=0, most=1000, advanced=True)


class OneCircle(Inputs, group="one_circle"):
    centre_offset = quantity("m", least=-1e4, most=1e4, advanced=True).optional()
    centre_height = quantity("m", most=1e4, advanced=True).optional()
    radius = quantity("m", most=1e4, advanced=True).optional()


class Slope(SizedEmbankment, FillStrength, Filling, Analysis, Berms, Reinforcement, OneCircle):
    pass


class SlipModel:
    """The slide moves towards +x, and y runs up from the original ground."""

    def __init__(self, site: Slope) -> None:
        self.site, self.shape, self.berm = site, Outline.of(site), Berm.of(site, site)
        self.method: Method = "bishop" if site.method == "bishop" else "ordinary"
        self._natural = Profile(site, final=False)
        self._final = Profile(site, final=True) if is_slow(site, site.filling) else None
        right = [(self.shape.half_crest, self.shape.height)]
        right += self.berm.corners(self.shape) or [(self.shape.half_base, 0)]
        self.surface = [*((-x, y) for x, y in reversed(right)), *right]
        self.toe, self.thickness = right[-1][0], boundaries(site)[-1]
        if compare(site.least_slip_depth.si, ">", self.thickness):
            raise RefusalError("least_slip_depth", "deeper_than_deposit", thickness=from_si(self.thickness, "m"))
        self.section = self.factored(1, 1)
        self.given_arc = self._given_arc()
        self._found: list[Arc] = []

    def factored(self, weight_factor: float, surcharge_factor: float) -> Section:
        site, shape = self.site, self.shape
        fill_weight, berm_weight = weight_factor * site.fill_unit_weight.si, weight_factor * self.berm.unit_weight.si
        surcharge, slope = surcharge_factor * site.surcharge.si, site.side_slope.si
        fill_cohesion, fill_friction = site.fill_cohesion.si, np.tan(site.fill_friction_angle.si)

        def soil(x: Array, y: Array, top: Array) -> Soil:
            offset, foot = np.abs(x), np.maximum(y, 0)
            fill_top = np.maximum(np.minimum((shape.half_base - offset) / slope, shape.height), foot)
            pressure = fill_weight * (fill_top - foot) + berm_weight * np.maximum(top - fill_top, 0)
            pressure += overburden(site, -y) + surcharge * (offset < shape.half_crest)
            cohesion, friction = self._ground_strength(offset, -y, pressure)
            return Soil(
                pressure / KILO,
                np.where(y > 0, fill_cohesion, cohesion) / KILO,
                np.where(y > 0, fill_friction, friction),
            )

        levels = [-depth for depth in boundaries(site)[:-1]]
        verticals = [side * x for side in (-1, 1) for x in (shape.mean_half_width, shape.half_base)]
        return Section(self.surface, soil, levels, verticals)

    def _ground_strength(self, offset: Array, depth: Array, pressure: Array) -> tuple[Array, Array]:
        layer = self._natural.layer_at(depth)
        cohesion, friction = self._natural.cohesion(layer, depth), np.tan(self._natural.angles)[layer]
        if self._final is not None:
            final_cohesion, final_friction = self._final.cohesion(layer, depth), np.tan(self._final.angles)[layer]
            is_weaker = final_cohesion + pressure * final_friction < cohesion + pressure * friction
            is_final = (offset <= self.shape.mean_half_width) | is_weaker
            cohesion, friction = (
                np.where(is_final, final_cohesion, cohesion),
                np.where(is_final, final_friction, friction),
            )
        return cohesion + self.site.added_cohesion.si * (offset <= self.shape.half_base), friction

    def _given_arc(self) -> Arc | None:
        site = self.site
        site.all_or_none("centre_offset", "centre_height", "radius")
        if site.centre_offset is None or site.centre_height is None or site.radius is None:
            return None
        depth = site.radius - site.centre_height
        if depth < site.least_slip_depth or depth > from_si(self.thickness, "m"):
            limits = {"least": site.least_slip_depth, "most": from_si(self.thickness, "m")}
            raise RefusalError("radius", "circle_depth", depth=depth, **limits)
        x, y, radius = site.centre_offset.si, site.centre_height.si, site.radius.si
        arcs = find_arcs(self.section, x, y, radius)
        is_buried = self.section.top(np.array([x - radius, x + radius])).max() > y + TOUCHING
        if is_buried or len(arcs) != 1 or not -self.toe < arcs[0].entry_x < min(self.toe, x):
            raise RefusalError("centre_offset", "circle_misses")
        return arcs[0]

    @property
    def limits(self) -> Limits:
        inside = self.toe * (1 - 1e-4)  # an arc enters above the ground, where the sheet has a lever arm
        far = 2 * self.toe + 3 * (self.thickness + self.shape.height)
        least = min(self.site.least_slip_depth.si, self.thickness)
        return Limits((-inside, inside), (0, far), -self.thickness, -least)

    def worst(self, objective: Objective, section: Section | None = None) -> Arc | None:
        """The given circle, or the one of least objective. None where the objective is infinite on all."""
        section = section or self.section
        if self.given_arc is not None:
            return self._least([self.given_arc], objective, section)
        found = search(section, self.limits, self.method, objective)
        # The circles of earlier searches are tried too, so that the results cannot contradict each other.
        self._found += [] if found is None else [found.arc]
        return self._least(self._found, objective, section)

    def _least(self, arcs: Sequence[Arc], objective: Objective, section: Section) -> Arc | None:
        values = evaluate(section, np.array(arcs), self.method, FINE_SLICES, objective)
        return arcs[int(values.argmin())] if np.isfinite(values).any() else None
