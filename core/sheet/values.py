"""Numbers with a dimension. Arithmetic on them also builds the tree from which a formula is printed."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .units import NO_UNIT, PURE, Dimension, Unit, unit, usual_unit

TOLERANCE = 1e-9  # relative; a limit that is met exactly on paper is met here too
_CANCELLATION = 1e-13  # what is left of a difference below this is floating-point noise


class DimensionError(TypeError):
    """A formula mixes dimensions: a fault of the case, never of the input."""


class UncomputableError(ArithmeticError):
    """An operation has no finite result for this operand."""

    def __init__(self, operand: Value) -> None:
        super().__init__()
        self.operand = operand


class Label(NamedTuple):
    """Where an input or a result stands, from which the glossary finds its term."""

    key: str  # as the case wrote it: effective_depth
    name: str  # with the parts around it: span_effective_depth
    parts: tuple[str, ...] = ()
    table: str = ""
    row: int | None = None

    @property
    def path(self) -> str:
        return f"{self.table}.{self.row}.{self.name}" if self.table else self.name


class Value:
    """A float in SI with its dimension, and the operation that gave it."""

    __slots__ = ("dimension", "operands", "operation", "si")
    __array_ufunc__ = None  # numpy scalars then leave `scalar * value` to us

    def __init__(self, si: float, dimension: Dimension, operation: str, operands: tuple[Value, ...]) -> None:
        self.si = si
        self.dimension = dimension
        self.operation = operation
        self.operands = operands

    def __repr__(self) -> str:
        shown = self.natural_unit()
        return f"<{self.si / shown.size:.6g} {shown.text}>"

    def __float__(self) -> float:
        return self.si

    def __bool__(self) -> bool:
        raise TypeError("a value is neither true nor false: write `is not None` or compare it")

    def to(self, unit_text: str) -> float:
        """The plain number in a unit, for a solver or a table."""
        return self.si / self.checked_unit(unit_text).size

    def number_in(self, unit_text: str) -> Leaf:
        """The pure number that an empirical formula takes; the report states the unit."""
        if not isinstance(self, Leaf):
            raise TypeError("name the value with sheet.let before an empirical formula takes it")
        stated = self.checked_unit(unit_text)
        return Leaf(self.si / stated.size, NO_UNIT, self.label, self, stated)

    def shown_in(self, unit_text: str) -> Leaf:
        """The same value printed in another unit, such as an angle in radians or a limit in a message."""
        return Leaf(self.si, self.checked_unit(unit_text), self.label if isinstance(self, Leaf) else None, self)

    def checked_unit(self, unit_text: str) -> Unit:
        wanted = unit(unit_text)
        if wanted.dimension != self.dimension and not self._is_plain_zero():
            raise DimensionError(f"{self!r} cannot be shown in {unit_text!r}")
        return wanted

    def natural_unit(self) -> Unit:
        """The unit of the first operand that has this value's dimension."""
        if self.operation in ("asin", "acos", "atan"):
            return unit("deg")
        if self.dimension != PURE:
            matches = (leaf.unit for leaf in self.leaves() if leaf.dimension == self.dimension)
            return next(matches, None) or usual_unit(self.dimension)
        if self.operation in ("+", "-", "*", "neg", "abs", "min", "max", "sum"):
            units = (operand.natural_unit() for operand in self.operands if operand.dimension == PURE)
            return next((found for found in units if found.text), NO_UNIT)
        if self.operation == "/" and self.operands[1].natural_unit() == NO_UNIT:
            return self.operands[0].natural_unit()
        return NO_UNIT

    def leaves(self) -> Iterator[Leaf]:
        for operand in self.operands:
            yield from operand.leaves()

    def _is_plain_zero(self) -> bool:
        return self.si == 0 and self.operation == "leaf" and self.dimension == PURE

    def shared_dimension(self, other: Value) -> Dimension:
        if self.dimension == other.dimension or other._is_plain_zero():
            return self.dimension
        if self._is_plain_zero():
            return other.dimension
        raise DimensionError(f"{self!r} and {other!r} differ in dimension")

    def __add__(self, other: Operand) -> Value:
        right = as_value(other)
        return Formula(add(self.si, right.si), self.shared_dimension(right), "+", (self, right))

    def __sub__(self, other: Operand) -> Value:
        right = as_value(other)
        return Formula(add(self.si, -right.si), self.shared_dimension(right), "-", (self, right))

    def __mul__(self, other: Operand) -> Value:
        right = as_value(other)
        a, b = self.dimension, right.dimension
        return Formula(self.si * right.si, (a[0] + b[0], a[1] + b[1], a[2] + b[2]), "*", (self, right))

    def __truediv__(self, other: Operand) -> Value:
        right = as_value(other)
        if right.si == 0:
            raise UncomputableError(right)
        a, b = self.dimension, right.dimension
        return Formula(self.si / right.si, (a[0] - b[0], a[1] - b[1], a[2] - b[2]), "/", (self, right))

    def __pow__(self, other: Operand) -> Value:
        exponent = as_value(other)
        if exponent.dimension != PURE:
            raise DimensionError(f"the exponent {exponent!r} is not a pure number")
        try:
            si = math.pow(self.si, exponent.si)
        except (ValueError, OverflowError):
            raise UncomputableError(self) from None
        return Formula(si, raised(self.dimension, exponent.si), "^", (self, exponent))

    def __radd__(self, other: float) -> Value:
        return as_value(other) + self

    def __rsub__(self, other: float) -> Value:
        return as_value(other) - self

    def __rmul__(self, other: float) -> Value:
        return as_value(other) * self

    def __rtruediv__(self, other: float) -> Value:
        return as_value(other) / self

    def __rpow__(self, other: float) -> Value:
        return as_value(other) ** self

    def __neg__(self) -> Value:
        return Formula(0.0 - self.si, self.dimension, "neg", (self,))

    def __abs__(self) -> Value:
        return Formula(abs(self.si), self.dimension, "abs", (self,))

    def __le__(self, other: Operand) -> Condition:
        return Condition.of(self, "<=", as_value(other))

    def __lt__(self, other: Operand) -> Condition:
        return Condition.of(self, "<", as_value(other))

    def __ge__(self, other: Operand) -> Condition:
        return Condition.of(self, ">=", as_value(other))

    def __gt__(self, other: Operand) -> Condition:
        return Condition.of(self, ">", as_value(other))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | float):
            raise TypeError("compare `value.si` with a number, or use `value.equals(...)`")
        return self is other

    __hash__ = object.__hash__

    def equals(self, other: Operand) -> Condition:
        return Condition.of(self, "=", as_value(other))


class Formula(Value):
    """An operation's outcome. Were it a plain Value, Python would turn `formula <= leaf` round."""

    __slots__ = ()


class Leaf(Value):
    """An input, a named result or a constant: printed as one symbol or one number."""

    __slots__ = ("is_typed", "label", "origin", "stated", "unit")

    def __init__(
        self,
        si: float,
        unit: Unit,
        label: Label | None = None,
        origin: Value | None = None,
        stated: Unit | None = None,
    ) -> None:
        self.si = si
        self.dimension = unit.dimension
        self.operation = "leaf"
        self.operands = ()
        self.unit = unit
        self.label = label
        self.origin = origin  # the formula behind a named result
        self.stated = stated  # the unit in which an empirical formula takes this number
        # An input or a constant, as against something worked out: it is printed with all its digits.
        self.is_typed: bool = origin is None or (
            isinstance(origin, Leaf) and origin.is_typed and origin.unit is (stated or unit)
        )

    def leaves(self) -> Iterator[Leaf]:
        yield self

    def natural_unit(self) -> Unit:
        return self.unit


Operand = Value | float


@dataclass(frozen=True, slots=True)
class Condition:
    """A comparison that keeps its two sides, so that the report can show it."""

    left: Value
    relation: str
    right: Value
    holds: bool

    @staticmethod
    def of(left: Value, relation: str, right: Value) -> Condition:
        left.shared_dimension(right)
        for side in (left, right):
            if not math.isfinite(side.si):
                raise UncomputableError(side)
        return Condition(left, relation, right, compare(left.si, relation, right.si))

    def __bool__(self) -> bool:
        return self.holds

    def as_found(self) -> Condition:
        """This comparison if it holds, else its opposite."""
        opposite = {"<=": ">", "<": ">=", ">=": "<", ">": "<=", "=": "!="}
        return self if self.holds else Condition(self.left, opposite[self.relation], self.right, True)


def compare(left: float, relation: str, right: float) -> bool:
    if math.isclose(left, right, rel_tol=TOLERANCE):
        return relation in ("<=", ">=", "=")
    return relation == "!=" or (relation != "=" and (left < right) == (relation[0] == "<"))


def add(left: float, right: float) -> float:
    total = left + right
    return 0.0 if abs(total) < _CANCELLATION * abs(left) else total


def raised(dimension: Dimension, power: float) -> Dimension:
    if dimension == PURE:
        return PURE
    return (round(dimension[0] * power, 9), round(dimension[1] * power, 9), round(dimension[2] * power, 9))


def as_value(operand: Operand) -> Value:
    return operand if isinstance(operand, Value) else _constant(operand)


@lru_cache(maxsize=4096)
def _constant(number: float) -> Value:
    number = float(number)
    if math.isfinite(number) and round(number, 9) != number:
        ratio = Fraction(number).limit_denominator(12)
        if ratio.numerator / ratio.denominator == number:  # so that 2 / 3 prints as it was written
            return _constant(ratio.numerator) / _constant(ratio.denominator)
    return Leaf(number, NO_UNIT)


def amount(number: float, unit_text: str = "") -> Leaf:
    """A constant with a unit, printed as it stands: `amount(20, "MPa")`."""
    given = unit(unit_text)
    return Leaf(float(number) * given.size, given)


def from_si(si: float, unit_text: str = "") -> Leaf:
    """A solver's SI number, to be printed in a unit; for labels and messages."""
    leaf = Leaf(float(si), unit(unit_text))
    leaf.is_typed = False
    return leaf


PI = Leaf(math.pi, NO_UNIT)
