"""Stresses in an elastic half-plane under symmetric strip loads of unit pressure, from Flamant's line load.

x runs sideways from the load's axis and z downward; they may be arrays that broadcast together.
Compression is positive, and the shear stress is positive for x > 0.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_NARROW_RAMP = 1e-6  # of the half base; below it the corners' terms cancel to noise


@dataclass(frozen=True)
class Stresses:
    """Loads are superposed by arithmetic: `pressure * trapezoid(...) + ...`."""

    vertical: Array
    horizontal: Array
    shear: Array

    def __add__(self, other: Stresses) -> Stresses:
        return Stresses(self.vertical + other.vertical, self.horizontal + other.horizontal, self.shear + other.shear)

    def __sub__(self, other: Stresses) -> Stresses:
        return self + other * -1.0

    def __mul__(self, factor: float) -> Stresses:
        return Stresses(self.vertical * factor, self.horizontal * factor, self.shear * factor)

    __rmul__ = __mul__

    @property
    def centre(self) -> Array:
        """Of Mohr's circle: half the sum of the principal stresses."""
        return (self.vertical + self.horizontal) / 2

    @property
    def radius(self) -> Array:
        """Of Mohr's circle: half their difference."""
        return np.hypot((self.vertical - self.horizontal) / 2, self.shear)

    @property
    def major(self) -> Array:
        return self.centre + self.radius

    @property
    def minor(self) -> Array:
        return self.centre - self.radius


def _step(u: Array | float, z: Array | float) -> Stresses:
    """Unit pressure from u = 0 onward, less terms that cancel between the edges of a finite load."""
    angle = np.arctan2(u, z)
    swing = np.sin(2 * angle) / 2
    return Stresses(angle + swing, angle - swing, -(np.cos(angle) ** 2)) * (1 / np.pi)


def _ramp(u: Array | float, z: Array | float) -> Stresses:
    """Pressure rising at unit slope from u = 0: the integral of `_step` along u."""
    angle = np.arctan2(u, z)
    spread = z * np.log(np.maximum(u * u + z * z, np.finfo(float).tiny))
    return Stresses(u * angle, u * angle - spread, -z * angle) * (1 / np.pi)


def strip(half_width: float, x: Array | float, z: Array | float) -> Stresses:
    return _step(x + half_width, z) - _step(x - half_width, z)


def trapezoid(half_base: float, ramp: float, x: Array | float, z: Array | float) -> Stresses:
    """The pressure rises from zero at each toe to one over the length `ramp`."""
    if ramp < _NARROW_RAMP * half_base:
        return strip(half_base - ramp / 2, x, z)
    half_top = half_base - ramp
    corners = _ramp(x + half_base, z) - _ramp(x + half_top, z) - _ramp(x - half_top, z) + _ramp(x - half_base, z)
    return corners * (1 / ramp)


def axis_stress(half_base: float, ramp: float, z: Array | float) -> Array:
    """The vertical stress on the axis of a trapezoid; it falls steadily from one at the surface."""
    half_top = half_base - ramp
    stress: Array = half_base * np.arctan2(half_base, z) - half_top * np.arctan2(half_top, z)
    return stress * (2 / np.pi / ramp)
