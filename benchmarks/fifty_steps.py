"""One sheet of 50 steps, written for Opora, efficalc and handcalcs from the same five formulas."""

from collections.abc import Callable
from functools import cache
from typing import Any

STEPS = 50


def formulas(
    x: Any, a: Any, b: Any, root: Callable[[Any], Any], brackets: Callable[[Any], Any]
) -> list[Callable[[], Any]]:
    return [
        lambda: x * a / b + 1.5,
        lambda: root(x**2 + a**2),
        lambda: brackets(x + a) / brackets(2 * b - 1),
        lambda: 0.85 * x * brackets(1 - a / brackets(4 * b)),
        lambda: x / 3 + a * b**2 / 8,
    ]


SOURCES = (
    "{x} * a / b + 1.5",
    "sqrt({x}**2 + a**2)",
    "({x} + a) / (2 * b - 1)",
    "0.85 * {x} * (1 - a / (4 * b))",
    "{x} / 3 + a * b**2 / 8",
)


def efficalc_sheet() -> None:
    from efficalc import Calculation, Input, brackets, sqrt

    x, a, b = Input("x_0", 1.2), Input("a", 2.5), Input("b", 3.1)
    for index in range(STEPS):
        x = Calculation(f"x_{{{index + 1}}}", formulas(x, a, b, sqrt, brackets)[index % 5](), "", "Step", "5.1")


def efficalc_result() -> float:
    """The bare values, with nothing rendered."""
    from efficalc.calculation_runner import CalculationRunner

    return float([item.result() for item in CalculationRunner(efficalc_sheet).calculate_all_items()[3:]][-1])


@cache
def handcalcs_source() -> str:
    lines = [f"x_{index + 1} = {SOURCES[index % 5].format(x=f'x_{index}')}" for index in range(STEPS)]
    return (
        "from math import sqrt\n\n\ndef sheet(x_0, a, b):\n"
        + "".join(f"    {line}\n" for line in lines)
        + f"    return x_{STEPS}\n"
    )
