"""The checker's rule on random formulas, and the arithmetic's guards."""

import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from opora.core.sheet import (
    PI,
    Sheet,
    amount,
    atan,
    ceil,
    cos,
    degrees,
    derived,
    exp,
    floor,
    ln,
    max_,
    min_,
    sin,
    sqrt,
    sum_,
)
from opora.core.sheet.digits import significant, utilisation_text
from opora.core.sheet.linear_text import plain, readable
from opora.core.sheet.presenter import Presenter
from opora.core.sheet.values import DimensionError, UncomputableError
from tests.calculator import assert_line_works_out

UNITS = {
    "pure": ["", "%", "mm/m"],
    "length": ["mm", "m", "cm", "cm^2/m"],
    "area": ["mm^2", "m^2", "cm^3/m"],
    "force": ["kN", "tf", "N", "kN*m/m"],
    "stress": ["MPa", "kPa", "kgf/cm^2", "tf/m^2"],
    "line": ["kN/m", "tf/m"],
}
PRODUCTS = [
    ("length", "length", "area"),
    ("stress", "area", "force"),
    ("line", "length", "force"),
    ("stress", "length", "line"),
]
PRODUCTS += [("pure", kind, kind) for kind in UNITS]
NUMBERS = st.builds(lambda digits, power: digits * 10.0**power, st.integers(-(10**9), 10**9), st.integers(-13, -4))


@st.composite
def formulas(draw, kind, depth):
    if depth == 0:
        return amount(draw(NUMBERS), draw(st.sampled_from(UNITS[kind])))

    def part(of=kind):
        return draw(formulas(of, draw(st.integers(0, depth - 1))))

    def nearly_cancelled():
        first = part()
        return first - amount(first.to(UNITS[kind][0]) * 0.99993, UNITS[kind][0])

    ways = [
        lambda: part() + part(),
        lambda: part() - part(),
        lambda: -part(),
        lambda: abs(part()),
        nearly_cancelled,
        lambda: min_(part(), part()),
        lambda: max_(part(), 0, part()),
        lambda: sum_([part(), part(), part()]),
        lambda: sqrt(part() ** 2),
        lambda: (abs(part()) ** 3) ** (1 / 3),
        lambda: (part() ** -1) ** -1,
        lambda: -2 * PI * part() / 3,
    ]
    for left, right, product in PRODUCTS:
        ways += [lambda a=left, b=right: part(a) * part(b)] * (product == kind)
        ways += [lambda a=product, b=right: part(a) / part(b)] * (left == kind)
    if kind == "pure":
        ways += [
            lambda: atan(part()),
            lambda: ln(abs(part())),
            lambda: exp(-abs(sin(atan(part())))),
            lambda: floor(part()),
            lambda: ceil(part()),
        ]
        ways += [lambda: cos(degrees(45) - atan(part()) / 2), lambda: 2 ** cos(atan(part()))]
    return draw(st.sampled_from(ways))()


@settings(max_examples=500)
@given(st.data(), st.sampled_from(sorted(UNITS)), st.sampled_from(["si", "technical"]))
def test_every_printed_line_gives_its_printed_result(data, kind, units):
    sheet = Sheet()
    try:
        value = sheet.let(
            "result", data.draw(formulas(kind, 4)), data.draw(st.sampled_from(UNITS[kind])), ref=derived()
        )
    except UncomputableError:
        assume(False)
    assume(value.si == 0 or abs(value.si) > 1e-200)
    sheet.units = units
    assert_line_works_out(sheet.to_dict()["steps"][0])


def lines_of(formula, unit="", language="en"):
    sheet = Sheet()
    sheet.let("result", formula, unit, ref=derived())
    box = Presenter(sheet, language).step_numbers(sheet.record.entries[0])
    return plain(box), readable(box, language)


def test_negatives_and_powers_of_quantities_are_bracketed():
    assert lines_of(amount(-2) ** 2 - amount(-3))[0] == "(-2)^2 - (-3)"
    assert lines_of(amount(380, "mm") ** 2, "m^2") == ("(380 mm)^2", "(380 mm)²")
    assert lines_of(amount(6) / (amount(2) * 3) - (amount(1) - 4))[0] == "6 / (2 * 3) - (1 - 4)"


def test_a_difference_of_close_numbers_gets_more_digits():
    assert lines_of(amount(1.23456789123) - amount(1.23412345678))[0] == "1.2345679 - 1.2341235"


def test_russian_has_decimal_commas_semicolons_and_its_own_function_names():
    assert lines_of(max_(atan(1.5), 0.25), language="ru")[1] == "max(arctg(1,5); 0,25)"


def test_rounding_to_whole_numbers_forgives_binary_noise():
    assert floor(amount(0.3) / 0.1).si == 3
    assert ceil(amount(0.1) * 3 / 0.3).si == 1
    assert (floor(amount(2.999)).si, ceil(amount(3.001)).si) == (2, 4)


@pytest.mark.parametrize(
    "wrong", [lambda a, b: a + b, lambda a, b: a <= b, max_, lambda a, _: sin(a), lambda a, _: a.to("m")]
)
def test_dimensions_cannot_be_mixed(wrong):
    with pytest.raises(DimensionError):
        wrong(amount(1, "kN"), amount(1, "m"))


@pytest.mark.parametrize(
    "step", [lambda: amount(1) / 0, lambda: sqrt(-1), lambda: ln(0), lambda: amount(-8) ** 0.5, lambda: exp(1e4)]
)
def test_what_has_no_value_stops_the_case(step):
    with pytest.raises(UncomputableError):
        step()


def test_nan_neither_passes_a_check_nor_hides_in_a_minimum():
    for step in (lambda: amount(math.nan) <= 1, lambda: min_(1, amount(math.nan))):
        with pytest.raises(UncomputableError):
            step()


def test_a_failed_check_never_prints_as_one():
    assert [utilisation_text(ratio, ratio <= 1) for ratio in (0.996, 1.0004, 1.004, 1.2)] == [
        "1.00",
        "1.0004",
        "1.004",
        "1.20",
    ]
    assert Presenter(Sheet()).condition_values(amount(100.00123456, "kN") <= amount(100, "kN")) == "100.001 kN > 100 kN"


def test_significant_digits():
    assert [significant(x) for x in (0, 380.0, 0.823312, 34512.4, -2.1e-6, 9.99996)] == [
        "0",
        "380",
        "0.8233",
        "34512",
        "-2.1e-6",
        "10",
    ]


def test_a_comparison_is_printed_the_way_round_that_it_was_written():
    assert Presenter(Sheet()).condition_values(amount(1) + 2 <= amount(5)) == "3 ≤ 5"
