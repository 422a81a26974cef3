"""The design load of an embankment, and the load at which its base first yields (clauses 3.30 to 3.35)."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ...mechanics.elastic_stresses import Array, trapezoid
from ...mechanics.first_yield import Load, peak_demand, weakest_points
from ...mechanics.slip_section import TOUCHING
from ...sheet import (
    Inputs,
    RefusalError,
    Sheet,
    Value,
    assumed,
    choice,
    cos,
    derived,
    formula,
    from_si,
    max_,
    min_,
    quantity,
    steps,
    tan,
)
from ...sheet.values import compare
from .ground import (
    WATER,
    Embankment,
    Ground,
    Layer,
    Outline,
    Section,
    boundaries,
    has_final_strengths,
    overburden,
    overburden_formula,
)

SHALLOWEST = 0.1  # m below the loaded surface: the search starts here
STRESS_FACTOR = derived("stress_factor")
ELASTIC = derived("trapezoid_stresses")


class SizedSection(Section):
    height = Section.height.changed(sizes=steps(12, 0.5, 0.5))
    crest_width = Section.crest_width.changed()
    side_slope = Section.side_slope.changed(sizes=steps(1, 6, 0.25))


class SizedEmbankment(SizedSection, Embankment):
    pass


class Filling(Inputs, group="stability"):
    filling = choice("rapid", "slow", default="rapid")


class GivenSafeLoad(Inputs, group="stability"):
    safe_load = quantity("kPa", least=1, most=2000).optional()


class GivenSafeLoads(GivenSafeLoad, group="stability"):
    final_safe_load = quantity("kPa", least=1, most=2000).optional()


class Strength(NamedTuple):
    """A layer's strength in the natural or the consolidated state."""

    cohesion: Value  # at the layer's top
    friction_angle: Value
    gradient: Value | None

    @staticmethod
    def of(layer: Layer, final: bool) -> "Strength":
        cohesion = layer.final_cohesion if final else None
        angle = layer.final_friction_angle if final else None
        grows = cohesion is None and layer.given("cohesion_gradient")
        return Strength(
            layer.cohesion if cohesion is None else cohesion,
            layer.friction_angle if angle is None else angle,
            layer.cohesion_gradient if grows else None,
        )

    def cohesion_at(self, depth: Value, top: float) -> Value:
        return self.cohesion if self.gradient is None else self.cohesion + self.gradient * (depth - from_si(top, "m"))


class Profile:
    """The strengths of all layers as arrays in SI, for the searches."""

    def __init__(self, ground: Ground, final: bool) -> None:
        self._ground = ground
        self.strengths = [Strength.of(layer, final) for layer in ground.layers]
        levels = np.array(boundaries(ground))
        self.tops, self.bottoms = levels[:-1], levels[1:]
        self.angles = np.array([each.friction_angle.si for each in self.strengths])
        self._cohesions = np.array([each.cohesion.si for each in self.strengths])
        self._gradients = np.array([0 if each.gradient is None else each.gradient.si for each in self.strengths])

    def layer_at(self, depth: Array) -> np.ndarray:
        """A depth on a boundary belongs to the upper layer."""
        return np.searchsorted(self.bottoms[:-1], depth - TOUCHING)

    def cohesion(self, layer: np.ndarray, depth: Array) -> Array:
        cohesion: Array = self._cohesions[layer] + self._gradients[layer] * (depth - self.tops[layer])
        return cohesion

    def capacity(self, layer: np.ndarray, depth: Array) -> Array:
        """The numerator of formulas 19 and 23."""
        capacity: Array = self.cohesion(layer, depth) + overburden(self._ground, depth) * np.tan(self.angles[layer])
        return capacity

    def weakest_points(self, load: Load, start: float = 0) -> list["WeakPoint"]:
        """One for each layer that lies under a load which acts at the depth `start`."""
        layers = np.flatnonzero([compare(bottom, ">=", start + SHALLOWEST) for bottom in self.bottoms])
        tops, bottoms = np.maximum(self.tops[layers] - start, SHALLOWEST), self.bottoms[layers] - start
        z, x, demand = weakest_points(
            load, tops, bottoms, self.angles[layers], lambda z: self.capacity(layers[:, None], z + start)
        )
        ratios = np.where(demand > 0, self.capacity(layers, z + start) / np.where(demand > 0, demand, 1), np.inf)
        return list(map(WeakPoint, ratios.tolist(), layers.tolist(), (z + start).tolist(), x.tolist()))


class WeakPoint(NamedTuple):
    ratio: float  # of capacity to demand; under a load of unit pressure, the safe load in Pa
    layer: int
    depth: float
    offset: float


def unit_load(shape: Outline) -> Load:
    return Load(partial(trapezoid, shape.half_base, shape.slope_run), (shape.half_crest, shape.half_base))


def stress_factors(shape: Outline, depths: Array, friction_angle: Array | float) -> Array:
    """The manual's β at each depth below the loaded surface."""
    return peak_demand(unit_load(shape), depths, friction_angle).demand


def has_strengths(ground: Ground) -> bool:
    return all(layer.given("cohesion") for layer in ground.layers)


def is_slow(ground: Ground, filling: str) -> bool:
    """Refuses slow filling where nothing is known of the consolidated soil."""
    if filling == "slow" and not has_final_strengths(ground):
        raise RefusalError("filling", "no_final_strengths")
    return filling == "slow"


def design_load(site: Embankment, sheet: Sheet, replacement: Value | None = None) -> Value:
    """For rapid filling. `replacement` is the weight gained by replacing the top of the ground with fill."""
    if not site.given("settlement"):
        sheet.warn("no_settlement", "settlement")
    load = site.fill_unit_weight * (site.height + site.settlement) + site.surcharge
    if replacement is None:
        return sheet.let("design_load", load, "kPa", ref=formula("24"))
    load = sheet.let("design_load", load + replacement, "kPa", ref=derived("replaced_top", formula("24")))
    if load <= 0:
        raise RefusalError("replacement_depth", "base_unloaded")
    return load


def final_design_load(site: Embankment, sheet: Sheet, rapid: Value) -> Value:
    """For slow filling: the fill that has sunk below the water table is buoyant."""
    buoyancy = WATER * max_(site.settlement - site.water_table_depth, 0)
    load = sheet.let("final_design_load", rapid - buoyancy, "kPa", ref=derived("sunk_buoyancy", formula("24")))
    if load <= 0:
        raise RefusalError("fill_unit_weight", "fill_floats")
    return load


def shear_demand(major: Value, minor: Value, friction_angle: Value) -> Value:
    """The denominator of formula 23."""
    return (major - minor) / (2 * cos(friction_angle)) - (major + minor) / 2 * tan(friction_angle)


def layer_safe_loads(site: Embankment, sheet: Sheet, *, final: bool = False, start: float = 0) -> dict[int, Value]:
    """Writes `safe_load` or `final_safe_load` with its working, and gives each layer's by its index.

    The load acts at the depth `start`, and layers that end above it are left out.
    """
    part, ref = (sheet.part("final"), formula("21")) if final else (sheet, formula("19"))
    profile, load = Profile(site, final), unit_load(Outline.of(site))
    points = profile.weakest_points(load, start)
    table, loads = part.table("weakest_points", ref=STRESS_FACTOR), {}
    rows = [table.row() for _ in site.layers]
    for point in points:
        row, strength = rows[point.layer], profile.strengths[point.layer]
        stresses = load.stresses(np.array(point.offset), np.array(point.depth - start))
        z = row.solved("depth", point.depth, "m", method="weakest_point_search", ref=assumed("whole_layer_search"))
        row.put("offset", point.offset, "m")
        a_1 = row.solved("major_stress_ratio", float(stresses.major), method="unit_stresses", ref=ELASTIC)
        a_3 = row.put("minor_stress_ratio", float(stresses.minor))
        phi = strength.friction_angle
        beta = row.let("stress_factor", shear_demand(a_1, a_3, phi), ref=STRESS_FACTOR)
        s_0 = row.let("overburden_stress", overburden_formula(site, z), "kPa", ref=formula("7"))
        c = strength.cohesion_at(z, profile.tops[point.layer])
        loads[point.layer] = row.let("layer_safe_load", (c + s_0 * tan(phi)) / beta, "kPa", ref=ref)
    part.let("safe_load", min_(*loads.values()), "kPa", ref=ref)
    part.put("critical_depth", min(points).depth, "m")
    return loads


def safe_load(site: Embankment, sheet: Sheet, *, final: bool = False, given: Value | None = None) -> Value:
    """Writes `safe_load`, or for slow filling `final_safe_load`: the given one, else the least over the base."""
    key = "final_safe_load" if final else "safe_load"
    if given is not None:
        return sheet.given(key, given)
    layer_safe_loads(site, sheet, final=final)
    return sheet[key]
