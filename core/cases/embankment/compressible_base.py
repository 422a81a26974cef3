"""The settlement on the axis under a given load, in SI floats (clauses 3.19 to 3.23 and 3.41)."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...mechanics.elastic_stresses import Array, axis_stress
from ...mechanics.roots import least_where
from ...sheet import RefusalError, from_si
from ...sheet.values import compare
from .ground import Embankment, Layer, Outline, boundaries, overburden
from .readings import require_order

OVERBURDEN_SHARE = 0.2  # clause 3.20
CURVE_REACH = 1.25  # times the last pressure
_MOST_SUBLAYERS = 20_000


@dataclass(frozen=True)
class Compressibility:
    """Strain against the added stress: a broken line whose last segment runs on."""

    pressures: tuple[float, ...]
    strains: tuple[float, ...]
    last_tested: float = math.inf

    def strain(self, stress: Array) -> Array:
        (before, last), (strain_before, last_strain) = self.pressures[-2:], self.strains[-2:]
        beyond = np.maximum(stress - last, 0) * (last_strain - strain_before) / (last - before)
        return np.asarray(np.interp(stress, self.pressures, self.strains) + beyond)


class ActivePart(NamedTuple):
    """The part of a layer that settles, with the depth, stress and strain at the middle of each sublayer."""

    layer: int
    top: float
    bottom: float
    depths: Array
    stresses: Array
    strains: Array

    @property
    def settlement(self) -> float:
        return float(self.strains.mean()) * (self.bottom - self.top)


def _compressibility(embankment: Embankment, index: int, layer: Layer) -> Compressibility:
    points = [point for point in embankment.compression_points if round(point.layer.si) == index + 1]
    count = bool(points) + layer.given("deformation_modulus") + layer.given("settlement_modulus")
    if count != 1:
        raise RefusalError(
            layer.path_of("deformation_modulus"), "two_compressibilities" if count else "no_compressibility"
        )
    if layer.deformation_modulus is not None:
        return Compressibility((0, layer.deformation_modulus.si), (0, 1))
    if layer.settlement_modulus is not None:
        return Compressibility((0, 1), (layer.settlement_modulus.si,) * 2)
    require_order(points, "pressure")
    require_order(points, "settlement_modulus", ">=")
    pressures = (0, *(point.pressure.si for point in points))
    return Compressibility(pressures, (0, *(point.settlement_modulus.si for point in points)), pressures[-1])


class CompressibleBase:
    """The ground under an embankment of fixed shape. The load acts `replaced` below the original surface."""

    def __init__(self, embankment: Embankment, replaced: float = 0) -> None:
        self.embankment = embankment
        self.replaced = replaced
        self.outline = Outline.of(embankment)
        self.levels = boundaries(embankment)
        self.is_deep = compare(self.levels[-1], ">", self.outline.half_base)
        for point in embankment.compression_points:
            if point.layer > len(embankment.layers):
                raise RefusalError(point.path_of("layer"), "no_such_layer", count=len(embankment.layers))
        if self.levels[-1] > _MOST_SUBLAYERS * embankment.sublayer_thickness.si:
            raise RefusalError("sublayer_thickness", "too_many_sublayers", count=_MOST_SUBLAYERS)
        self.laws = [_compressibility(embankment, index, layer) for index, layer in enumerate(embankment.layers)]
        self._knots = np.unique([*self.levels, min(embankment.water_table_depth.si, self.levels[-1])])
        self._overburden = overburden(embankment, self._knots)

    def influence(self, depth: Array | float) -> Array:
        """The share of the load that reaches a depth at or below the fill's underside."""
        if self.embankment.stress_distribution == "uniform":
            return np.ones_like(depth)
        return axis_stress(self.outline.half_base, self.outline.slope_run, depth - self.replaced)

    def stress_limit(self, load: float) -> float:
        """The depth at which the added stress falls to its share of the overburden, or else the bed."""

        def has_faded(depth: float) -> bool:
            return bool(
                load * self.influence(depth) <= OVERBURDEN_SHARE * np.interp(depth, self._knots, self._overburden)
            )

        bed = self.levels[-1]
        return least_where(has_faded, self.replaced, bed) if self.is_deep and has_faded(bed) else bed

    def active_parts(self, load: float) -> list[ActivePart]:
        limit = self.stress_limit(load)
        if self.embankment.active_depth_limit is not None:
            limit = min(limit, self.embankment.active_depth_limit.si)
        spans = ((max(top, self.replaced), min(bottom, limit)) for top, bottom in pairwise(self.levels))
        parts = (self._active_part(load, index, *span) for index, span in enumerate(spans))
        return [part for part in parts if part is not None]

    def _active_part(self, load: float, index: int, top: float, bottom: float) -> ActivePart | None:
        layer = self.embankment.layers[index]
        strength = layer.structural_strength.si

        def is_passive(depth: float) -> bool:
            return bool(load * self.influence(depth) <= strength)

        if compare(bottom, "<=", top) or is_passive(top):
            return None
        if is_passive(bottom):
            bottom = least_where(is_passive, top, bottom)
        is_even = self.embankment.stress_distribution == "uniform" or layer.settlement_modulus is not None
        count = 1 if is_even else max(math.ceil((bottom - top) / self.embankment.sublayer_thickness.si - 1e-9), 1)
        depths = top + (np.arange(count, dtype=float) + 0.5) * (bottom - top) / count
        stresses = load * self.influence(depths)
        return ActivePart(index, top, bottom, depths, stresses, self.laws[index].strain(stresses))

    def settlement(self, load: float) -> float:
        """With the curves run on without end; `objection` tells whether that is allowed."""
        return math.fsum(part.settlement for part in self.active_parts(load))

    def objection(self, parts: list[ActivePart]) -> RefusalError | None:
        """Why these strains cannot be used: a stress lies off its curve, or a layer would vanish."""
        for part in parts:
            stress, last = from_si(part.stresses[0], "kPa"), self.laws[part.layer].last_tested
            if compare(stress.si, ">", CURVE_REACH * last):
                arguments = {"layer": part.layer + 1, "stress": stress, "last": from_si(last, "kPa")}
                return RefusalError("compression_points", "off_the_curve", **arguments)
            if compare(part.strains[0], ">=", 1):
                field = f"layers.{part.layer}.deformation_modulus" if math.isinf(last) else "compression_points"
                return RefusalError(field, "strain_reaches_one", layer=part.layer + 1, stress=stress)
        return None

    def checked_parts(self, load: float) -> list[ActivePart]:
        parts = self.active_parts(load)
        if refusal := self.objection(parts):
            raise refusal
        return parts

    def checked_settlement(self, load: float) -> float:
        return math.fsum(part.settlement for part in self.checked_parts(load))
