"""Where an elastic half-plane under a symmetric load first reaches the Mohr-Coulomb limit.

A point yields when its `shear_demand` reaches c + s0·tan φ, where s0 is a stress that is the same in all directions.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from .elastic_stresses import Array, Stresses

_ACROSS = np.linspace(0, 1, 33)
_ABOUT_A_CORNER = np.array([-8, -4, -2, -1, -0.45, 0.1, 0.55, 1.1, 2])  # in depths: shallow peaks are that narrow
_ZOOM = np.linspace(0, 1, 9)
_PEAKS = 3  # the axis, the slope and a berm can each have one
_DEPTH_COUNT = 13


class Load(NamedTuple):
    stresses: Callable[[Array, Array], Stresses]  # at (x, z)
    corners: Sequence[float]  # the x > 0 at which the pressure changes its slope


class Peak(NamedTuple):
    depth: Array
    offset: Array
    demand: Array


def shear_demand(stresses: Stresses, friction_angle: Array | float) -> Array:
    demand: Array = stresses.radius / np.cos(friction_angle) - stresses.centre * np.tan(friction_angle)
    return demand


def _at(values: Array, index: np.ndarray) -> Array:
    """One entry of the last axis for each of the others; an index beyond an end takes that end."""
    return np.take_along_axis(values, np.clip(index, 0, values.shape[-1] - 1)[..., None], axis=-1)[..., 0]


def _zoom(places: Array, best: np.ndarray) -> Array:
    """New places between the two neighbours of the best one."""
    low, high = _at(places, best - 1), _at(places, best + 1)
    return low[..., None] + (high - low)[..., None] * _ZOOM


def peak_demand(load: Load, depth: Array, friction_angle: Array | float) -> Peak:
    """The greatest demand on the level of each depth. The angle broadcasts with the depths."""
    z, phi = depth[..., None], np.asarray(friction_angle)[..., None]
    reach = max(load.corners) + 3 * z
    x = np.sort(np.concatenate([reach * _ACROSS, *(at + z * _ABOUT_A_CORNER for at in set(load.corners))], axis=-1))
    demand = shear_demand(load.stresses(x, z), phi)
    is_peak = np.ones(x.shape, dtype=bool)
    is_peak[..., 1:] &= demand[..., 1:] >= demand[..., :-1]
    is_peak[..., :-1] &= demand[..., :-1] >= demand[..., 1:]
    best = np.argsort(np.where(is_peak, -demand, np.inf))[..., :_PEAKS]
    x = np.broadcast_to(x[..., None, :], (*best.shape, x.shape[-1]))
    for _ in range(2):
        x = _zoom(x, best)
        demand = shear_demand(load.stresses(x, z[..., None]), phi[..., None])
        best = demand.argmax(axis=-1)
    x, demand = _at(x, best), _at(demand, best)
    best = demand.argmax(axis=-1)
    return Peak(depth, np.abs(_at(x, best)), _at(demand, best))


def weakest_points(
    load: Load, tops: Array, bottoms: Array, friction_angles: Array, capacity: Callable[[Array], Array]
) -> Peak:
    """In each layer, ends included, the point of least capacity over demand. Tops lie below the surface.

    `capacity` is asked about depths that have a row for each layer.
    """
    depths: Array = np.geomspace(tops, bottoms, _DEPTH_COUNT, axis=-1)
    for _ in range(3):
        peak = peak_demand(load, depths, friction_angles[:, None])
        is_loaded = peak.demand > 0
        best = np.where(is_loaded, capacity(depths) / np.where(is_loaded, peak.demand, 1), np.inf).argmin(axis=-1)
        depths = _zoom(depths, best)
    return Peak(*(_at(column, best) for column in peak))
