"""Filling in lifts on a layer that gains strength as it settles, in SI floats (clauses 4.29 to 4.32)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...mechanics import consolidation
from ...mechanics.elastic_stresses import Array
from ...mechanics.roots import least_where
from ...sheet.values import compare
from .base_settlement import buoyancy
from .compressible_base import CompressibleBase
from .ground import Embankment, Outline, overburden
from .safe_load import SHALLOWEST, stress_factors

VALID_FROM = 0.4  # the share of the final settlement from which formula 45 holds
RELOAD_AT = 0.9  # of the safe load; clause 4.30
MOST_LIFTS = 50


class WeakestDepth(NamedTuple):
    safe_load: float
    depth: float
    stress_factor: float


class StrengthGain:
    """The safe load of one layer against its settlement. The whole layer has the strength of one water content."""

    def __init__(
        self,
        site: Embankment,
        curve: Sequence[tuple[float, float, float]],
        water_contents: tuple[float, float],
        given: tuple[float, float] | None,
        active_depth: float,
    ) -> None:
        """`curve` holds water content, cohesion and friction angle; `given` is a depth and its β, for no search."""
        self._curve = np.array(curve).T
        self._initial, self._final = water_contents
        low, high = self._curve[2].min(), self._curve[2].max()
        # β is found once for each third of a degree and interpolated, which errs on the safe side by up to 0.2 %.
        self._angles = np.linspace(low, high, math.ceil(3 * math.degrees(high - low)) + 1)
        self._depths: Array
        self._factors: Array
        if given is None:
            bed = site.layers[0].thickness.si
            kinks = np.clip([site.water_table_depth.si, active_depth], SHALLOWEST, bed)
            self._depths, self._factors = np.empty(0), np.empty((len(self._angles), 0))
            self._add_depths(site, [*np.geomspace(SHALLOWEST, bed, 24), *np.linspace(SHALLOWEST, bed, 25), *kinks])
            # The safe load is flat about its least, but the β that is reported there is not.
            first = self.weakest(self._initial).depth
            self._add_depths(site, np.clip(first + bed / 24 * np.linspace(-1, 1, 17), SHALLOWEST, bed).tolist())
        else:
            self._depths, self._factors = np.array(given[:1]), np.full((len(self._angles), 1), given[1])
            self._overburden = overburden(site, self._depths)
        self._early = [self.weakest(water).safe_load for water in (self._initial, self.water_content(VALID_FROM))]

    def _add_depths(self, site: Embankment, depths: Sequence[float]) -> None:
        factors = stress_factors(Outline.of(site), np.tile(depths, (len(self._angles), 1)), self._angles[:, None])
        self._depths, order = np.unique([*self._depths, *depths], return_index=True)
        self._factors = np.hstack([self._factors, factors])[:, order]
        self._overburden = overburden(site, self._depths)

    def water_content(self, share: float) -> float:
        return self._initial - (1.57 * share - 0.57) * (self._initial - self._final)

    def strength(self, water_content: float) -> tuple[float, float]:
        cohesion, angle = (float(np.interp(water_content, self._curve[0], column)) for column in self._curve[1:])
        return cohesion, angle

    def weakest(self, water_content: float, from_depth: float = 0) -> WeakestDepth:
        """Over the layer, or over its part below `from_depth`."""
        cohesion, angle = self.strength(water_content)
        place = float(np.interp(angle, self._angles, np.arange(len(self._angles))))
        below = self._factors[math.floor(place)]
        factors = below + place % 1 * (self._factors[math.ceil(place)] - below)
        capacities = cohesion + self._overburden * math.tan(angle)
        first = max(int(np.searchsorted(self._depths, from_depth, side="right")) - 1, 0)
        at = first + np.argmax((factors / capacities)[first:])
        return WeakestDepth(float(capacities[at] / factors[at]), float(self._depths[at]), float(factors[at]))

    def safe_load(self, share: float) -> float:
        """At this share of the final settlement."""
        if share >= VALID_FROM:
            return self.weakest(self.water_content(share)).safe_load
        return self._early[0] + (self._early[1] - self._early[0]) * share / VALID_FROM


class Stage(NamedTuple):
    """A lift at the moment of placing, and the settlement that its load would end at."""

    total_thickness: float
    start: float
    limit: float


@dataclass(frozen=True)
class Schedule:
    base: CompressibleBase
    gain: StrengthGain
    settlement: float
    pace: float  # the time factor gained in a second

    def load(self, thickness: float, sunk: float) -> float:
        return self.base.embankment.fill_unit_weight.si * thickness - buoyancy(self.base.embankment, sunk)

    def safe_load(self, sunk: float) -> float:
        return self.gain.safe_load(sunk / self.settlement)

    def _placed(self, thickness: float, sunk: float) -> Stage:
        return Stage(thickness, sunk, min(self.base.checked_settlement(self.load(thickness, sunk)), self.settlement))

    def designed(self, full_thickness: float) -> list[Stage]:
        """Each lift brings the load to the safe load. The last falls short of the full thickness if filling stalls."""
        stages: list[Stage] = []
        sunk: float | None = 0.0
        while sunk is not None and len(stages) < MOST_LIFTS:
            safe = (self.safe_load(sunk) - self.load(0, sunk)) / self.base.embankment.fill_unit_weight.si
            if compare(safe, ">=", full_thickness):
                return [*stages, self._placed(full_thickness, sunk)]
            stages.append(self._placed(safe, sunk))
            sunk = self._ready_at(stages[-1], full_thickness)
        return stages

    def _ready_at(self, stage: Stage, full_thickness: float) -> float | None:
        """The settlement at which the next lift may be placed, if this one ever gets there."""

        def is_ready(sunk: float) -> bool:
            safe = self.safe_load(sunk)
            return self.load(stage.total_thickness, sunk) <= RELOAD_AT * safe or self.load(full_thickness, sunk) <= safe

        found = _first_where(is_ready, stage.start, stage.limit) if stage.start < stage.limit else None
        return found if found is not None and compare(found, "<", stage.limit) else None

    def followed(self, lifts: Sequence[tuple[float, float]]) -> list[Stage]:
        """The stages of a given schedule of thicknesses and holding times."""
        stages: list[Stage] = []
        thickness = sunk = 0.0
        for lift, hold in lifts:
            thickness += lift
            stages.append(self._placed(thickness, sunk))
            sunk = self.sunk_after(stages[-1], hold)
        return stages

    def sunk_after(self, stage: Stage, time: float) -> float:
        """The ground joins the lift's own curve at the settlement that it already has."""
        if time == 0 or compare(stage.start, ">=", stage.limit):
            return stage.start
        return stage.limit * consolidation.degree(
            consolidation.time_factor_at(stage.start / stage.limit) + self.pace * time
        )

    def worst_while_holding(self, stages: Sequence[Stage]) -> float:
        """The greatest load over safe load as the ground settles; above that at placing only if the soil weakens."""
        ends = [*(stage.start for stage in stages[1:]), max(stages[-1].limit, stages[-1].start)]
        return max(
            self.load(stage.total_thickness, sunk) / self.safe_load(sunk)
            for stage, end in zip(stages, ends, strict=True)
            for sunk in np.linspace(stage.start, end, 12).tolist()
        )


def _first_where(holds: Callable[[float], bool], low: float, high: float) -> float | None:
    """Scans before it bisects, since test data need not make the condition hold once and for all."""
    for before, after in pairwise(np.linspace(low, high, 41).tolist()):
        if holds(after):
            return least_where(holds, before, after)
    return None
