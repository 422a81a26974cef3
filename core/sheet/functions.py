"""The functions that a formula may use. Each is one that a pocket calculator has."""

import math
from collections.abc import Callable, Iterable
from functools import reduce

from .units import NO_UNIT, PURE, Dimension
from .values import (
    TOLERANCE,
    DimensionError,
    Formula,
    Leaf,
    Operand,
    UncomputableError,
    Value,
    add,
    amount,
    as_value,
    raised,
)

# Shown inside floor or ceil where the argument lands on a whole number, so that the line works out either way.
ALLOWANCE = Leaf(TOLERANCE, NO_UNIT)

OPERATIONS: dict[str, Callable[..., float]] = {
    "+": add,
    "-": lambda left, right: add(left, -right),
    "*": lambda left, right: left * right,
    "/": lambda left, right: left / right,
    "^": math.pow,
    "neg": lambda operand: -operand,
    "abs": abs,
    "min": min,
    "max": max,
    "sum": lambda *terms: reduce(add, terms),
    "ln": math.log,
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log10", "floor", "ceil")},
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
}


def _apply(name: str, operand: Value, dimension: Dimension) -> Value:
    try:
        return Formula(float(OPERATIONS[name](operand.si)), dimension, name, (operand,))
    except (ValueError, OverflowError):
        raise UncomputableError(operand) from None


def _of_pure_number(name: str) -> Callable[[Operand], Value]:
    def function(operand: Operand) -> Value:
        argument = as_value(operand)
        if argument.dimension != PURE:
            raise DimensionError(f"{name} takes a pure number, not {argument!r}")
        return _apply(name, argument, PURE)

    return function


exp, ln, log10 = _of_pure_number("exp"), _of_pure_number("ln"), _of_pure_number("log10")
sin, cos, tan = _of_pure_number("sin"), _of_pure_number("cos"), _of_pure_number("tan")
asin, acos, atan = _of_pure_number("asin"), _of_pure_number("acos"), _of_pure_number("atan")
_floor, _ceil = _of_pure_number("floor"), _of_pure_number("ceil")


def sqrt(operand: Operand) -> Value:
    argument = as_value(operand)
    return _apply("sqrt", argument, raised(argument.dimension, 0.5))


def _is_nearly_whole(value: Value) -> bool:
    return value.si != 0 and math.isfinite(value.si) and abs(value.si - round(value.si)) < TOLERANCE


def floor(value: Value) -> Value:
    return _floor(value + ALLOWANCE if _is_nearly_whole(value) else value)


def ceil(value: Value) -> Value:
    return _ceil(value - ALLOWANCE if _is_nearly_whole(value) else value)


def _of_many(name: str, operands: Iterable[Operand]) -> Value:
    values = tuple(map(as_value, operands))
    if len(values) == 1:
        return values[0]
    leader = next((value for value in values if value.dimension != PURE), values[0])
    for value in values:
        leader.shared_dimension(value)
        if math.isnan(value.si):
            raise UncomputableError(value)
    return Formula(OPERATIONS[name](*[value.si for value in values]), leader.dimension, name, values)


def min_(*operands: Operand) -> Value:
    return _of_many("min", operands)


def max_(*operands: Operand) -> Value:
    return _of_many("max", operands)


def clamp(value: Operand, least: Operand, most: Operand) -> Value:
    return min_(max_(value, least), most)


def sum_(terms: Iterable[Operand], unit_text: str = "") -> Value:
    """A sum, printed with Σ where its terms differ only in their row. With no terms it is zero of that unit."""
    return _of_many("sum", list(terms) or [amount(0, unit_text)])


def degrees(angle: float) -> Leaf:
    return amount(angle, "deg")
