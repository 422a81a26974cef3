"""Input as people type it gives the same result as clean input, or a refusal with its cause."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from opora.core import calculate
from opora.core.sheet import RefusalError
from opora.core.sheet.typed_quantities import read_quantity
from opora.core.sheet.units import RUSSIAN_NAMES, unit
from tests.calculator import unit_size
from tests.designs import run, variant

WALL, SLAB = "masonry.wall_compression", "bridge.deck_slab"
SAME = {
    "380 mm": [
        "0,38 м",
        "380мм",
        "38 CM",
        " 3*120+20 mm ",
        "3,8e2 mm",
        "3,8·10² мм",
        "0.38m",
        "380 мм.",
        "+380 mm",
        "(400-20) mm",
    ],
    "1200 kN": [
        "1 200 кН",
        "1\u00a0200\u00a0kN",
        "1\u202f200 kN",
        "1\u2009200кН",
        "1.2 MN",
        "1,200 МН",
        "1,200.0 kN",
        "1200 кH",
        "1200 KN",
    ],
    "-12.5 kN*m": [
        "−12,5 кН·м",
        "-12,5 кНм",
        "–12.5 kNm",
        "-12.5 kN m",
        "-12.5 kN.m",
        "-12,5 кН*м",
        "-12.5 kN-m",
        "-12,5 кН×м",
    ],
    "1.8 tf/m^3": ["1,8 тс/м3", "1,8 тс/м³", "1.8 tf/m3", "1,8 тс/куб.м", "1.8 tf*m^-3", "1.8 tf / m**3"],
    "150 kgf/cm^2": ["150 кгс/см²", "150 кгс/см2", "150 кгс/кв.см"],
    "30 deg": ["30°", "30 °", "30 град", "30º"],
    "15 MPa": ["15 МПа", "15 mpa", "15 MПа", "15 N/mm2", "15 Н/мм²"],
    "5 kN*m/m": ["5 кН·м/м", "5 кНм/пог.м"],
    "2 cm^2/year": ["2 см²/год"],
    "3 1/s": ["3 1/с", "3 /s", "3 с⁻¹", "3 Гц"],
    "4 kN/m/s": ["4 кН/(м·с)"],
    "25 %": ["25%", "0.25 m/m"],
}


@pytest.mark.parametrize(("clean", "typed"), [(clean, typed) for clean, forms in SAME.items() for typed in forms])
def test_a_quantity_as_typed(clean, typed):
    number, unit_text = clean.split()
    reading = read_quantity(typed, unit(unit_text))
    assert reading.si == pytest.approx(float(number) * unit_size(unit_text)[0], rel=1e-12)
    assert reading.warnings == ()


@pytest.mark.parametrize("name", RUSSIAN_NAMES)
def test_every_unit_has_the_size_that_pint_gives_it(name):
    assert (unit(name).size, unit(name).dimension) == (pytest.approx(unit_size(name)[0], rel=1e-12), unit_size(name)[1])
    assert read_quantity(f"1 {RUSSIAN_NAMES[name]}", unit(name)).unit == unit(name)


@pytest.mark.parametrize(
    ("typed", "wanted", "si", "warning"),
    [
        ("42 т", "kN", 411879.3, "mass_read_as_force"),
        ("1,8 т/м³", "kN/m^3", 17651.97, "mass_read_as_force"),
        ("150 кг/см2", "MPa", 14709975, "mass_read_as_force"),
        ("15 мПа", "MPa", 15e6, "milli_read_as_mega"),
        ("15 mPa", "MPa", 15e6, "milli_read_as_mega"),
    ],
)
def test_a_loose_unit_is_read_with_a_warning(typed, wanted, si, warning):
    reading = read_quantity(typed, unit(wanted))
    assert (reading.si, [each.key for each in reading.warnings]) == (pytest.approx(si), [warning])


@pytest.mark.parametrize(
    ("typed", "wanted", "cause"),
    [
        ("1,200 kN", "kN", "doubtful_comma"),
        ("380", "mm", "unit_missing"),
        ("380 kN", "mm", "unit_wrong"),
        ("30 %", "deg", "unit_wrong"),
        ("30°", "", "unit_not_wanted"),
        ("3 feet", "m", "unit_unknown"),
        ("12 34 mm", "mm", "not_a_number"),
        ("mm", "mm", "not_a_number"),
        ("1.200,5 kN", "kN", "not_a_number"),
        ("10-20 mm", "mm", "looks_like_range"),
        ("2026-05-01", "", "not_a_number"),
        ("9^9^9", "", "no_finite_value"),
        ("1/0", "", "no_finite_value"),
        ("1e999", "", "no_finite_value"),
        ("nan", "", "not_a_number"),
        ("1" * 201, "", "text_too_long"),
        ("-" * 30 + "1", "", "nested_too_deep"),
        ("1 m 20 cm", "m", "unit_unknown"),
        ("2(3)", "", "not_a_number"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(typed, wanted, cause):
    with pytest.raises(RefusalError) as refusal:
        read_quantity(typed, unit(wanted))
    assert refusal.value.message.key == cause


@pytest.mark.filterwarnings("error")
@settings(max_examples=1000)
@given(
    st.text("0123456789.,eE+-*/^() −²⁻·мmkNкНт%°_\u00a0\0", max_size=14) | st.text(max_size=8),
    st.sampled_from(["", "mm", "kN*m", "deg"]),
)
def test_any_text_gives_a_number_or_a_refusal(text, wanted):
    try:
        reading = read_quantity(text, unit(wanted))
    except RefusalError:
        return
    assert math.isfinite(reading.number)
    assert reading.unit.dimension == unit(wanted).dimension


@pytest.mark.parametrize(
    "value", [math.nan, math.inf, 10**400, True, [1], {"a": 1}, object()], ids=lambda value: type(value).__name__
)
def test_a_value_of_the_wrong_kind_is_refused(value):
    assert [error.field for error in calculate(WALL, variant(WALL, partial_factor=value)).record.errors] == [
        "partial_factor"
    ]


def test_keys_and_choices_in_any_case_alphabet_or_language():
    typed = variant(
        WALL,
        thickness=None,
        unit_material="Керамические",
        mortar="General Purpose",
        longitudinal_joint="да",
        unit_group="1",
    )
    assert calculate(WALL, typed | {"THICKNESS": "380 mm"}).to_dict() == calculate(WALL, variant(WALL)).to_dict()
    assert run(SLAB, concrete_class="В35", rebar_class="а400", heavy_vehicle="Н14").to_dict() == run(SLAB).to_dict()
    assert run(SLAB, concrete_class="B22,5")["concrete_strength"].to("MPa") == 11.75


def test_a_key_given_in_two_spellings_is_an_error():
    assert calculate(WALL, variant(WALL) | {"Thickness": "200 mm"}).status == "invalid"


@given(
    st.integers(120, 900),
    st.integers(10, 2000),
    st.integers(-40, 40),
    st.sampled_from(["mm", "cm", "m"]),
    st.sampled_from(["N", "MN", "kgf", "tf"]),
)
def test_the_same_design_in_other_units_gives_the_same_results(thickness, force, moment, length_unit, force_unit):
    length, weight = unit_size(length_unit)[0], unit_size(force_unit)[0]
    clean = calculate(
        WALL, variant(WALL, thickness=f"{thickness} mm", axial_force=f"{force} kN", moment_top=f"{moment} kN*m")
    )
    other = variant(
        WALL,
        thickness=f"{thickness / 1000 / length} {length_unit}",
        axial_force=f"{force * 1000 / weight} {force_unit}",
        moment_top=f"{moment * 1000 / weight / length} {force_unit}*{length_unit}",
        unit_strength=f"{15e6 / weight * length**2} {force_unit}/{length_unit}^2",
    )
    twin = calculate(WALL, other)
    assert twin.status == clean.status
    assert {k: v.si for k, v in twin.record.results.items()} == pytest.approx(
        {k: v.si for k, v in clean.record.results.items()}, rel=1e-9
    )
