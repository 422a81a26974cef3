"""Degrees of consolidation under a uniform initial pore pressure, against time factors.

Flow in one direction follows Terzaghi; radial flow to an ideal drain follows Barron, with equal strain.
"""

import math

from .roots import least_where

_EARLY = 0.02  # below this time factor the layer acts as a half-space, to the last digit
_EIGENVALUES = tuple((math.pi * (2 * k + 1) / 2) ** 2 for k in range(14))  # enough from _EARLY on


def degree(time_factor: float) -> float:
    if time_factor < _EARLY:
        return 2 * math.sqrt(max(time_factor, 0) / math.pi)
    return 1 - sum(2 / square * math.exp(-square * time_factor) for square in _EIGENVALUES)


def degree_rate(time_factor: float) -> float:
    """The slope of `degree`, for a time factor above zero."""
    if time_factor < _EARLY:
        return 1 / math.sqrt(math.pi * time_factor)
    return sum(2 * math.exp(-square * time_factor) for square in _EIGENVALUES)


def time_factor_at(wanted_degree: float) -> float:
    """The inverse of `degree`, for a degree below one."""
    early = math.pi * wanted_degree**2 / 4
    if early < _EARLY:
        return early
    latest = -math.log1p(-wanted_degree) / _EIGENVALUES[0]
    return least_where(lambda trial: degree(trial) >= wanted_degree, _EARLY, latest)


def time_factor_at_rate(wanted_rate: float) -> float:
    """The inverse of `degree_rate`."""
    early = 1 / (math.pi * wanted_rate**2)
    if early < _EARLY:
        return early
    latest = 1 + math.log(2 / wanted_rate) / _EIGENVALUES[0]
    return least_where(lambda trial: degree_rate(trial) <= wanted_rate, _EARLY, latest)


def drain_factor(cell_ratio: float) -> float:
    """Barron's F(n), where n is the cell's diameter over the drain's."""
    if cell_ratio < 1.001:  # the two terms cancel here
        return 2 / 3 * (cell_ratio - 1) ** 2
    square = cell_ratio**2
    return square / (square - 1) * math.log(cell_ratio) - (3 * square - 1) / (4 * square)


def radial_degree(time_factor: float, cell_ratio: float) -> float:
    """The time factor is taken over the square of the cell's diameter."""
    return -math.expm1(-8 * time_factor / drain_factor(cell_ratio))


def cell_ratio_at(wanted_degree: float, drain_time_factor: float) -> float:
    """The n that gives this radial degree, at a time factor taken over the square of the drain's diameter."""
    wanted = -8 * drain_time_factor / math.log1p(-wanted_degree)
    return least_where(lambda ratio: ratio**2 * drain_factor(ratio) >= wanted, 1, 3 + 2 * math.sqrt(wanted))


def combined_degree(first: float, second: float) -> float:
    """Of flow in two directions at once (Carrillo)."""
    return 1 - (1 - first) * (1 - second)
