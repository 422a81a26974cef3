"""How many digits to print, so that a line worked on a calculator gives its printed result."""

import math
from collections.abc import Callable
from functools import lru_cache

from .functions import OPERATIONS
from .units import UnitSystem
from .values import PI, Leaf, Value, compare

USUAL_DIGITS = 4
_TYPED_DIGITS = 7  # an input or a constant that is exact in this many digits is printed whole
_ALL_DIGITS = 17


def significant(number: float, digits: int = USUAL_DIGITS) -> str:
    """ASCII text with no trailing zeros: 380, 0.8233, 34500, 2.1e-6."""
    if number == 0:
        return "0"
    exponent = math.floor(math.log10(abs(number)))
    if -4 <= exponent < 7:
        text = f"{number:.{max(0, digits - 1 - exponent)}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    mantissa, _, power = f"{number:.{digits - 1}e}".partition("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(power)}"


@lru_cache(maxsize=1024)  # a result is printed again in each line that uses it
def printed(number: float, digits: int = USUAL_DIGITS, *, is_typed: bool = False) -> str:
    """As `significant`, but a number that is exact in a few more digits keeps them."""
    whole = significant(number, max(digits, _TYPED_DIGITS if is_typed else USUAL_DIGITS + 1))
    return whole if abs(float(whole) - number) <= 1e-12 * abs(number) else significant(number, digits)


def leaf_number(leaf: Leaf, system: UnitSystem, digits: int) -> str:
    return printed(leaf.si / leaf.unit.in_system(system).size, digits, is_typed=leaf.is_typed)


def digits_for_line(formula: Value, system: UnitSystem, result_size: float) -> int:
    """The fewest digits of the operands that give the printed result, to one unit of its last digit."""
    result = float(printed(formula.si / result_size))
    last_place = 10.0 ** (math.floor(math.log10(abs(result))) - USUAL_DIGITS + 1) if result else 0.0
    for digits in range(USUAL_DIGITS, _ALL_DIGITS):
        try:
            worked = _work_out(formula, lambda leaf: _as_printed(leaf, system, digits))  # noqa: B023
        except (ArithmeticError, ValueError):
            continue
        if abs(worked / result_size - result) <= last_place:
            return digits
    return _ALL_DIGITS


def _as_printed(leaf: Leaf, system: UnitSystem, digits: int) -> float:
    return leaf.si if leaf is PI else float(leaf_number(leaf, system, digits)) * leaf.unit.in_system(system).size


def _work_out(value: Value, number_of: Callable[[Leaf], float]) -> float:
    if isinstance(value, Leaf):
        return number_of(value)
    return OPERATIONS[value.operation](*[_work_out(operand, number_of) for operand in value.operands])


def digits_for_comparison(left: float, right: float) -> int:
    """Enough digits that two sides which differ do not print alike."""
    digits = USUAL_DIGITS
    if not compare(left, "=", right):
        while not compare(float(printed(left, digits)), "<" if left < right else ">", float(printed(right, digits))):
            digits += 1
            if digits == _ALL_DIGITS:
                break
    return digits


def utilisation_text(utilisation: float, passed: bool) -> str:
    """Two decimals, or as many as show that a failed check is over 1."""
    if utilisation >= 1000:
        return significant(utilisation, 2)
    decimals = 2
    while not passed and utilisation > 1 and round(utilisation, decimals) <= 1:
        decimals += 1
    return f"{utilisation:.{decimals}f}"
