"""A checker's calculator: it works a printed line out from its text alone, sharing no code with the product."""

import ast
import math
import operator
import re
from functools import cache

import pint


@cache
def _registry():
    registry = pint.UnitRegistry()
    registry.define("tf = 1000 * kgf")
    return registry


@cache
def unit_size(text):
    """Pint's size in SI and its powers of length, mass and time."""
    base = _registry().Quantity(1.0, text.replace("%", "percent")).to_base_units()
    return base.magnitude, tuple(float(base.dimensionality.get(name, 0)) for name in ("[length]", "[mass]", "[time]"))


PURE = (0.0, 0.0, 0.0)
_FUNCTIONS = {"ln": math.log} | {
    name: getattr(math, name) for name in ("exp", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "floor", "ceil")
}


def _common(values):
    powers = {tuple(round(power, 6) for power in each) for number, each in values if number or any(each)}
    assert len(powers) <= 1, "dimensions differ"
    return powers.pop() if powers else PURE


def _walk(node):
    match node:
        case ast.Constant():
            return float(node.value), PURE
        case ast.Name(id="pi"):
            return math.pi, PURE
        case ast.Tuple(elts=[number, unit]):
            size, powers = unit_size(unit.value)
            return _walk(number)[0] * size, powers
        case ast.UnaryOp(op=ast.USub()):
            number, powers = _walk(node.operand)
            return -number, powers
        case ast.BinOp():
            return _binary(node.op, _walk(node.left), _walk(node.right))
    values, name = [_walk(argument) for argument in node.args], node.func.id
    if name in ("min", "max"):
        return {"min": min, "max": max}[name](number for number, _ in values), _common(values)
    [(number, powers)] = values
    if name in ("abs", "sqrt"):
        return (abs(number), powers) if name == "abs" else (math.sqrt(number), tuple(power / 2 for power in powers))
    assert not any(round(power, 6) for power in powers), f"{name} of a quantity"
    return _FUNCTIONS[name](number), PURE


def _binary(sign, left, right):
    if isinstance(sign, ast.Add | ast.Sub):
        total = left[0] + (right[0] if isinstance(sign, ast.Add) else -right[0])
        # A decimal calculator leaves no binary residue of equal numbers.
        return (0.0 if abs(total) < 1e-13 * abs(left[0]) else total), _common([left, right])
    if isinstance(sign, ast.Pow):
        return math.pow(left[0], right[0]), tuple(power * right[0] for power in left[1])
    if isinstance(sign, ast.Mult):
        return left[0] * right[0], tuple(map(operator.add, left[1], right[1]))
    return left[0] / right[0], tuple(map(operator.sub, left[1], right[1]))


def work_out(line):
    source = re.sub(r"\((-?[\d.]+(?:e-?\d+)?) ((?:[A-Za-z%]|1/)[^() ]*)\)", r"(\1, '\2')", line)
    source = re.sub(r"\^(?=(?:[^']*'[^']*')*[^']*$)", "**", source)
    return _walk(ast.parse(source, mode="eval").body)


def assert_line_works_out(step):
    """To one and a half units of the fourth digit: one for the operands' rounding and a half for the result's."""
    line = step["substituted"]
    if line is None:
        return
    worked, powers = work_out(line if re.search(r"[()]| [-+*/] ", line) or " " not in line else f"({line})")
    size, wanted = unit_size(step["unit"])
    is_pure = not any(round(power, 6) for power in powers)
    readings = [worked] * is_pure + [worked / size] * (not is_pure or not any(wanted))
    assert is_pure or all(math.isclose(a, b, abs_tol=1e-6) for a, b in zip(powers, wanted, strict=True)), step
    value = step["value"]
    allowed = 1.51 * 10 ** (math.floor(math.log10(abs(value) * 1.0001)) - 3) if value else 1e-12
    assert any(abs(reading - value) <= allowed for reading in readings), (
        f"{step['key']}: {line} gives {readings}, not {value}"
    )
