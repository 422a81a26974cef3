"""From a formula's tree to boxes, with its brackets decided. Text, HTML and Word all print these boxes."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from .functions import ALLOWANCE
from .units import Unit
from .values import PI, Leaf, Value


class Symbol(NamedTuple):
    text: str  # the subscript follows an underscore: N_Rd,1


class Amount(NamedTuple):
    number: str  # ASCII, as `digits.significant` gives it
    unit: Unit


class Sign(NamedTuple):
    text: str  # + - * / = <= < >= > != , and the prefixes "neg" and "sum"


class Sequence(NamedTuple):
    items: tuple["Box", ...]


class Ratio(NamedTuple):
    above: "Box"
    below: "Box"


class Power(NamedTuple):
    base: "Box"
    exponent: "Box"


class Call(NamedTuple):
    """A function of its arguments; with no name, plain brackets."""

    name: str
    body: "Box"


Box: TypeAlias = Symbol | Amount | Sign | Sequence | Ratio | Power | Call
PI_BOX = Symbol("π")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Notation:
    """`leaf_box` gives a leaf's symbol or its number; `general_box`, if any, its symbol for any row of a sum."""

    def __init__(
        self, leaf_box: Callable[[Leaf], Box], *, stacked: bool, general_box: Callable[[Leaf], Box] | None = None
    ) -> None:
        self._leaf_box = leaf_box
        self._general_box = general_box
        self._stacked = stacked

    def box(self, value: Value) -> Box:
        return self._ranked(value)[0]

    def _operand(self, value: Value, least_rank: int, *, leading: bool = False) -> Box:
        box, rank = self._ranked(value)
        return Call("", box) if rank < least_rank or (not leading and _starts_with_minus(box)) else box

    def _ranked(self, value: Value) -> tuple[Box, int]:
        if isinstance(value, Leaf):
            return self._leaf(value)
        operation, first, others = value.operation, value.operands[0], value.operands[1:]
        if operation in ("+", "-") and others[0] is ALLOWANCE and self._general_box:
            return self._ranked(first)
        if operation == "sum" and (general := self._general_term(value)):
            return _joined([Sign("sum"), general]), _SUM
        if operation in ("+", "-", "sum"):
            items = [self._operand(first, _SUM, leading=True)]
            for term in others:
                items += (
                    [Sign("-"), self._operand(term, _PRODUCT)]
                    if operation == "-"
                    else [Sign("+"), self._operand(term, _SUM)]
                )
            return _joined(items), _SUM
        if operation == "/" and self._stacked:
            return Ratio(self.box(first), self.box(others[0])), _POWER
        if operation in ("*", "/"):
            right = self._operand(others[0], _POWER if operation == "/" else _PRODUCT)
            return _joined([self._operand(first, _PRODUCT, leading=True), Sign(operation), right]), _PRODUCT
        if operation == "neg":
            return _joined([Sign("neg"), self._operand(first, _PRODUCT)]), _PRODUCT
        if operation == "^":
            flat = Notation(self._leaf_box, stacked=False, general_box=self._general_box)
            exponent = flat.box(others[0]) if self._stacked else self._operand(others[0], _ATOM)
            base = self._operand(first, _ATOM)
            if self._stacked and isinstance(base, Call) and base.name in ("sin", "cos", "tan"):
                base = Call("", base)  # in print, tg(x)² reads as the tangent of x²
            return Power(base, exponent), _POWER
        arguments = [item for operand in value.operands for item in (Sign(","), self._argument(operand))]
        return Call(operation, _joined(arguments[1:])), _ATOM

    def _argument(self, value: Value) -> Box:
        return self._leaf_box(value) if isinstance(value, Leaf) and value is not PI else self.box(value)

    def _leaf(self, leaf: Leaf) -> tuple[Box, int]:
        box = PI_BOX if leaf is PI else self._leaf_box(leaf)
        if isinstance(box, Amount) and box.unit.text and not self._stacked:
            return Call("", box), _ATOM  # on one line, a unit's own / and · would run into the formula's
        if isinstance(box, Amount) and (box.unit.text or "e" in box.number):
            return box, _POWER
        return box, _ATOM

    def _general_term(self, total: Value) -> Box | None:
        if self._general_box is None:
            return None
        general = Notation(self._general_box, stacked=self._stacked)
        first, *others = [general._operand(term, _PRODUCT) for term in total.operands]
        rows = [{leaf.label.row for leaf in term.leaves() if leaf.label} - {None} for term in total.operands]
        every_row = rows == [{index} for index in range(len(rows))]
        return first if every_row and all(other == first for other in others) else None


def _joined(items: list[Box]) -> Box:
    flat: list[Box] = []
    for item in items:
        flat += item.items if isinstance(item, Sequence) else (item,)
    return flat[0] if len(flat) == 1 else Sequence(tuple(flat))


def _starts_with_minus(box: Box) -> bool:
    if isinstance(box, Sequence):
        return _starts_with_minus(box.items[0])
    return (isinstance(box, Sign) and box.text == "neg") or (isinstance(box, Amount) and box.number.startswith("-"))


def equation(*sides: Box) -> Box:
    """Sides joined by "=", without one that only repeats the side before it."""
    bare = [side.body if isinstance(side, Call) and not side.name else side for side in sides]
    kept = [side for index, side in enumerate(bare) if index == 0 or side != bare[index - 1]]
    return _joined([item for side in kept for item in (Sign("="), side)][1:])


def related(left: Box, relation: str, right: Box) -> Box:
    return _joined([left, Sign(relation), right])
