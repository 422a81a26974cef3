"""The search for the worst slip circle: a grid of arcs, then a pattern search from each of its best hollows.

    strata = Strata([Stratum(6, 18, 10, 0.44), Stratum(0, 8, 12, 0.1)])     # a fill 6 m high on soft ground
    section = Section([(7.5, 6), (16.5, 0)], strata.soil, strata.levels)
    limits = Limits(entry=(-7.5, 16.5), exit=(7.5, 50), floor=-8, ceiling=-0.5)
    found = search(section, limits, "bishop")                               # None if nothing drives any arc
    slip = analyse(section, found.arc, "bishop")                            # the table and its sums

Any other objective is a function of `Slices` to be made least, infinite for an arc that is not wanted:

    lambda slices: slices.resisting(1.0) - slices.driving                   # the greatest T − Q(1), negated
    lambda slices: slices.factor(relief=240)                                # the least Q / (T − 240)

`evaluate(section, np.array([arc]), method, count, objective)` gives the same objective on one given arc.
"""

from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from opora.core.mechanics.slip_family import Family, Limits
from opora.core.mechanics.slip_section import Array, Section
from opora.core.mechanics.slip_slices import Arc, Method, Objective, Slices, evaluate

GRID_NODES = (18, 12, 8)  # entries, exits and levels, roughly: the knots come on top
MOST_KNOTS = (20, 20, 40)  # of the grid; the pattern search stops at all of them
GRID_SLICES, PATTERN_SLICES, FINE_SLICES = 10, 24, 400
STARTS, ENTRY_STARTS = 12, 4
ROUNDS = 40
MOVES = np.array(list(product(range(3), repeat=3)))  # back, stay or forward on each coordinate


class Found(NamedTuple):
    arc: Arc
    value: float  # the objective there, on FINE_SLICES slices
    circles: int  # how many were tried
    at_floor: bool  # the arc lies on that limit, so a worse one may lie beyond it
    at_ceiling: bool
    at_far_end: bool  # the least x of entry, or the greatest of exit


class _Trials:
    def __init__(self, section: Section, limits: Limits, method: Method, objective: Objective) -> None:
        self.section, self.method, self.objective = section, method, objective
        self.family = Family(section, limits)
        self.circles = 0

    def run(self, places: Array, count: int) -> tuple[Array, Array]:
        """The places moved onto admissible arcs, and the objective at each."""
        arcs, levels, exists = self.family.arcs(places)
        places = np.column_stack([places[:, :2], levels])
        # Many places are moved onto the same arc. The factors are arbitrary, and only tell places apart.
        _, first, copies = np.unique(places[exists] @ [1, np.pi, np.e], return_index=True, return_inverse=True)
        values = np.full(len(places), np.inf)
        values[exists] = evaluate(self.section, arcs[exists][first], self.method, count, self.objective)[copies]
        self.circles += len(first)
        return places, values


def search(
    section: Section, limits: Limits, method: Method, objective: Objective = Slices.factor, *, effort: int = 1
) -> Found | None:
    """The admissible arc with the least objective. `effort` multiplies the grid's nodes, the starts and the slices."""
    trials = _Trials(section, limits, method, objective)
    places, steps = _starts(trials, effort)
    if not len(places):
        return None
    places, values = trials.run(_refine(trials, places, steps, effort), FINE_SLICES)
    if not np.isfinite(values.min()):
        return None
    best = places[values.argmin()]
    arc = Arc(*trials.family.arcs(best[None])[0][0].tolist())
    entries, exits, _ = trials.family.knots
    return Found(
        arc,
        float(values.min()),
        trials.circles,
        at_floor=bool(best[2] < limits.floor + 1e-3),
        at_ceiling=limits.ceiling is not None and bool(best[2] > limits.ceiling - 1e-3),
        at_far_end=bool(best[0] < entries[0] + 1e-3 or best[1] > exits[-1] - 1e-3),
    )


def _nodes(knots: Array, count: int, most_knots: int) -> Array:
    """The knots, and nodes between them that crowd towards each knot: small circles lie there."""
    if len(knots) > most_knots:
        knots = knots[np.linspace(0, len(knots) - 1, most_knots).round().astype(int)]
    shares = np.sqrt(np.diff(knots)) + 1e-9
    parts = np.maximum(np.round(count * shares / shares.sum()), 1)
    between = [
        low + (high - low) * (1 - np.cos(np.pi * np.arange(part) / part)) / 2
        for (low, high), part in zip(pairwise(knots), parts, strict=True)
    ]
    return np.concatenate([*between, knots[-1:]])


def _with_small_arcs(axes: list[Array]) -> list[Array]:
    """More nodes about the edge of the crest, which a load can break off."""
    entries, exits, levels = axes
    sizes = (levels[-1] - levels[0]) * np.array([0.002, 0.006, 0.018])
    extras = [entries[-1] - sizes, exits[0] + sizes, levels[-1] - 2 * sizes[:2]]
    return [
        np.union1d(axis, extra.clip(axis[0], axis[-1])) if axis[-1] > axis[0] else axis
        for axis, extra in zip(axes, extras, strict=True)
    ]


def _starts(trials: _Trials, effort: int) -> tuple[Array, Array]:
    """The best places of the grid that no neighbour on the same level beats, and the grid's spacing at each."""
    axes = [
        _nodes(knots, count * effort, most * effort)
        for knots, count, most in zip(trials.family.knots, GRID_NODES, MOST_KNOTS, strict=True)
    ]
    if trials.family.limits.ceiling is None:
        axes = _with_small_arcs(axes)
    grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
    pinned = trials.family.pinned(grid[:, 0].reshape(-1, 3)).reshape(len(axes[0]), len(axes[2]), -1, 3)
    grid = np.concatenate([grid, pinned.swapaxes(1, 2)], axis=1)
    places, values = trials.run(grid.reshape(-1, 3), GRID_SLICES * effort)
    around = np.pad(values.reshape(grid.shape[:3]), ((1, 1), (1, 1), (0, 0)), constant_values=np.inf)
    around = np.minimum(np.minimum(around[:-2], around[2:]), around[1:-1])
    around = np.minimum(np.minimum(around[:, :-2], around[:, 2:]), around[:, 1:-1])
    hollows = np.flatnonzero(np.isfinite(values) & (values <= around.ravel()))
    chosen = hollows[np.unique(values[hollows], return_index=True)[1][: STARTS * effort]]
    # A sharp hollow at the edge of a load can hide a wide one beside it, so the best few entries start as well.
    by_entry = values.reshape(len(grid), -1)
    best = by_entry.argmin(axis=1) + by_entry.shape[1] * np.arange(len(grid))
    best = best[np.argsort(values[best])[: ENTRY_STARTS * effort]]
    chosen = np.union1d(chosen, best[np.isfinite(values[best])])
    spacings = [np.interp(at, axis, np.gradient(axis)) for axis, at in zip(axes, places[chosen].T, strict=True)]
    return places[chosen], np.column_stack(spacings) / 2


def _neighbours(knots: list[Array], places: Array, steps: Array) -> Array:
    """Each place with its 26 neighbours. A step stops at the first knot in its way."""
    columns = []
    for axis, marks in enumerate(knots):
        here, step = places[:, axis], steps[:, axis]
        before = marks[np.maximum(np.searchsorted(marks, here - 1e-7) - 1, 0)]
        after = marks[np.minimum(np.searchsorted(marks, here + 1e-7), len(marks) - 1)]
        choices = np.column_stack([np.maximum(here - step, before), here, np.minimum(here + step, after)])
        columns.append(choices[:, MOVES[:, axis]])
    return np.stack(columns, axis=-1)


def _refine(trials: _Trials, places: Array, steps: Array, effort: int) -> Array:
    """Moves every start downhill at once, halving its steps when it stalls. The worse starts drop out on the way."""
    values, scales = np.full(len(places), np.inf), np.ones(len(places))
    for turn in range(ROUNDS * effort):
        active = np.flatnonzero(scales > 1 / (40 * effort))
        if not len(active):
            break
        near = _neighbours(trials.family.knots, places[active], steps[active] * scales[active, None])
        pinned = trials.family.pinned(near[:, MOVES[:, 1] == 1].reshape(-1, 3))
        near = np.concatenate([near, pinned.reshape(len(active), -1, 3)], axis=1)
        moved, results = trials.run(near.reshape(-1, 3), PATTERN_SLICES * effort)
        best = results.reshape(len(active), -1).argmin(axis=1) + near.shape[1] * np.arange(len(active))
        has_gained = results[best] + 2e-5 * np.abs(results[best]) < values[active]
        places[active], values[active] = moved[best], results[best]
        scales[active] *= np.where(has_gained, 1, 0.5)
        kept = np.unique(values, return_index=True)[1][: max(STARTS + 2 - turn, 3) * effort]
        places, steps, values, scales = places[kept], steps[kept], values[kept], scales[kept]
    return places
