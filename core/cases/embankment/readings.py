"""Tables of readings: the order of their rows, and the curves drawn through them."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Literal

from ...sheet import Inputs, RefusalError
from ...sheet.values import compare

_MESSAGES = {">": "must_rise", ">=": "must_not_fall", "<": "must_fall"}


def require_order(rows: Sequence[Inputs], key: str, relation: Literal[">", ">=", "<"] = ">") -> None:
    """Refuses the first cell of a column that does not stand in this relation to the cell above."""
    for above, row in pairwise(rows):
        if not compare(getattr(row, key).si, relation, getattr(above, key).si):
            raise RefusalError(row.path_of(key), _MESSAGES[relation], previous=getattr(above, key))


def traced(function: Callable[[float], float], end: float, start: float = 0) -> list[tuple[float, float]]:
    """Points of a curve against time, closer together at the start, where consolidation is fastest."""
    times = (start + (end - start) * (index / 60) ** 2 for index in range(61))
    return [(time, function(time)) for time in times]


def chord_slopes(x: Sequence[float], y: Sequence[float]) -> list[float]:
    return [(y_2 - y_1) / (x_2 - x_1) for (x_1, y_1), (x_2, y_2) in pairwise(zip(x, y, strict=True))]


def first_greatest(numbers: Sequence[float]) -> int:
    """Of numbers that are equal on paper the first is taken, so that rounding does not choose."""
    greatest = max(numbers)
    return next(index for index, number in enumerate(numbers) if compare(number, "=", greatest))
