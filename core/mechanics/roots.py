"""Bisection, for searches that must end on the side where their condition holds."""

from collections.abc import Callable


def least_where(holds: Callable[[float], bool], low: float, high: float, tolerance: float = 1e-12) -> float:
    """The least x at which a condition holds, to a relative tolerance; it must hold from there to `high`."""
    if holds(low):
        return low
    for _ in range(200):
        if high - low <= tolerance * abs(high):
            break
        middle = (low + high) / 2
        if holds(middle):
            high = middle
        else:
            low = middle
    return high
