"""Classification, layer statistics and shear tests."""

import math
import statistics
from itertools import pairwise

import pytest
from pytest import approx
from scipy.special import stdtrit

from opora.core.cases.embankment import layer_statistics
from opora.core.cases.embankment.soil_tables import properties_of
from opora.core.sheet import DataTable
from tests.designs import assert_reportable, failed, refused, run, run_inputs, warned

STATISTICS, SHEAR = "embankment.layer_statistics", "embankment.shear_test"


def soil(kind, water, organic=None, decomposed=None, limits=None, **more):
    percentages = {"water_content": water, "organic_content": organic, "decomposition_degree": decomposed}
    percentages |= dict(zip(("liquid_limit", "plastic_limit"), limits or (), strict=False))
    inputs = {key: f"{value} %" for key, value in percentages.items() if value is not None}
    return run_inputs("embankment.soil_classification", {"soil_kind": kind, **inputs, **more})


def clayey(kind, liquidity, plasticity=12, **more):
    return soil(kind, 20 + liquidity * plasticity, limits=(20 + plasticity, 20), **more)


def number(sheet, key, unit=""):
    return sheet[key].to(unit) if key in sheet.record.results else None


@pytest.mark.parametrize(
    ("kind", "organic", "limits"),
    [
        ("peat", 90, (300, 600, 900, 1200)),
        ("sapropel", 61, (200, 500, 1000)),
        ("sapropel", 60, (150, 400, 900)),
        ("marl", 11, (100, 300)),
    ],
)
def test_a_bog_soil_changes_variety_on_reaching_each_limit(kind, organic, limits):
    for index, limit in enumerate(limits, 1):
        found = [
            soil(kind, water, organic, 30 if kind == "peat" else None)["variety"].si for water in (limit - 1, limit)
        ]
        assert found == [index, index + 1]


def test_a_clayey_soil_changes_variety_on_reaching_each_limit():
    assert number(clayey("wet_clay", 0.49), "variety") is None
    for index, limit in enumerate((0.5, 0.75, 1, 1.5, 2, 2.5, 3)):
        assert clayey("wet_clay", limit)["variety"].si == index + 1
        assert number(clayey("wet_clay", limit - 0.01), "variety") == (index or None)
    assert [soil("yoldia_clay", w, limits=(40, 20))["variety"].si for w in (25, 39, 40, 59, 60)] == [1, 1, 2, 2, 3]


@pytest.mark.parametrize(
    ("kind", "organic", "decomposed", "limits"),
    [
        ("peat", 90, 24, (1200,)),
        ("peat", 90, 25, (500,)),
        ("peat", 90, 40, (500,)),
        ("peat", 80, 41, (400, 1200)),
        ("peat", 79, 41, (300, 1200)),
        ("peat", 95, 41, (300, 1200)),
        ("sapropel", 70, None, (200, 1000)),
        ("sapropel", 30, None, (50, 550)),
        ("marl", 30, None, (60, 150)),
    ],
)
def test_construction_type_by_water_content(kind, organic, decomposed, limits):
    for index, limit in enumerate(limits, 1):
        found = [soil(kind, water, organic, decomposed)["construction_type"].si for water in (limit - 1, limit)]
        assert found == [index, index + 1]


@pytest.mark.parametrize(
    ("arguments", "types"),
    [
        (("peat", 700, 90, 20), [3, 2, 2, 1, 1, 1]),
        (("peat", 700, 90, 30), [3, 2, 2, 2, 2, 1]),
        (("marl", 90, 30), [3, 3, 3, 2, 2, 1]),
    ],
)
def test_construction_type_by_vane_strength(arguments, types):
    strengths = (2.9, 3, 9.9, 10, 19.9, 20)
    assert [soil(*arguments, vane_strength=f"{c} kPa")["construction_type"].si for c in strengths] == types


@pytest.mark.parametrize(
    ("key", "limit", "unit"),
    [("vane_strength", 75, "kPa"), ("cone_resistance", 20, "kPa"), ("deformation_modulus", 5, "MPa")],
)
def test_each_test_shows_a_weak_soil_below_its_limit(key, limit, unit):
    found = [clayey("salt_marsh", 1, **{key: f"{value} {unit}"}) for value in (limit - 0.1, limit)]
    assert [sheet["weak_soil"].si for sheet in found] == [1, 0]
    assert number(found[0], "construction_type") is None


def test_weakness_with_several_tests_or_none():
    assert clayey("silt", 1, vane_strength="90 kPa", deformation_modulus="2 MPa")["weak_soil"].si == 1
    assert [clayey("wet_clay", liquidity)["weak_soil"].si for liquidity in (0.5, 0.51)] == [0, 1]
    assert clayey("silt", 0.3)["weak_soil"].si == 1


@pytest.mark.parametrize(
    ("sheet", "key", "unit", "expected"),
    [
        (lambda: soil("peat", 2500, 96, 10), "vane_strength", "kPa", 7),
        (lambda: soil("peat", 900, 90, 10), "consolidated_vane_strength", "kPa", 62),
        (lambda: soil("peat", 1000, 90, 30), "vane_strength", "kPa", None),
        (lambda: soil("peat", 450, 70, 30), "vane_strength", "kPa", None),
        (lambda: soil("peat", 750, 70, 30), "modulus", "MPa", 0.13),
        (lambda: soil("sapropel", 350, 70), "settlement_modulus", "mm/m", 275),
        (lambda: soil("sapropel", 650, 30), "vane_strength", "kPa", 5.5),
        (lambda: soil("sapropel", 650, 30), "settlement_modulus", "mm/m", None),
        (lambda: soil("marl", 200, 30), "consolidated_vane_strength", "kPa", 22.5),
        (lambda: clayey("silt", 0.6), "modulus", "MPa", None),
        (lambda: clayey("silt", 0.75, 4), "modulus", "MPa", 4.6),
        (lambda: clayey("silt", 0.75, 6.9), "vane_strength", "kPa", 37.5),
        (lambda: clayey("silt", 0.75, 7), "modulus", "MPa", 1.6),
        (lambda: clayey("silt", 1.25, 16.9), "modulus", "MPa", 3.25),
        (lambda: clayey("silt", 1.25, 17), "vane_strength", "kPa", 12),
        (lambda: clayey("silt", 1.25, 40), "vane_strength", "kPa", 14.5),
        (lambda: clayey("silt", 1.25, 41), "vane_strength", "kPa", 19),
        (lambda: clayey("silt", 3), "vane_strength", "kPa", 11),
        (lambda: clayey("silt", 3.01), "vane_strength", "kPa", None),
        (lambda: soil("yoldia_clay", 80, limits=(40, 20)), "friction_angle", "deg", 1.5),
        (lambda: soil("yoldia_clay", 30, limits=(40, 20)), "cohesion", "kPa", None),
        (lambda: clayey("salt_marsh", 2.5, 5), "cohesion", "kPa", 0),
        (lambda: clayey("salt_marsh", 1, 20), "cohesion", "kPa", None),
        (lambda: clayey("wet_clay", 0.9, 30), "density", "t/m^3", 1.9),
        (lambda: clayey("peaty_soil", 0.8, 26, organic=31), "cohesion", "kPa", 55),
        (lambda: clayey("peaty_soil", 0.8, 26, organic=30), "cohesion", "kPa", None),
        (lambda: clayey("peaty_soil", 1.2, 27, organic=40), "friction_angle", "deg", 6),
        (lambda: clayey("peaty_soil", 0.6, 12, organic=20), "cohesion", "kPa", 60),
        (lambda: clayey("peaty_soil", 0.6, 12, organic=21), "cohesion", "kPa", None),
    ],
)
def test_cells_of_appendix_l(sheet, key, unit, expected):
    assert number(sheet(), f"table_{key}", unit) == (expected and approx(expected))


def test_a_bound_and_a_missing_entry_are_warned_of():
    assert "cell_is_lower_bound" in warned(soil("marl", 50, 30))
    wet = soil("sapropel", 1500, 70)
    assert warned(wet) == {"cell_is_upper_bound"}
    assert_reportable(wet)
    assert warned(clayey("silt", 3.5)) == {"no_table_entry", "silt_table_restored"}


def test_peat_weakens_and_softens_as_it_gets_wetter():
    rows = [
        f"{texture} {ash}_ash" for texture in ("fibrous", "half_decomposed", "decomposed") for ash in ("low", "medium")
    ]
    for found in properties_of(["peat"], rows):
        values = [end for band in found.bands for end in band.ends or ()]
        assert values == sorted(values, reverse="settlement" not in found.name), found
        assert all(first.high == second.low for first, second in pairwise(found.bands))


def test_soils_that_cannot_exist_are_refused():
    assert refused(soil("peat", 500, 60, 30)) == refused(soil("marl", 90, 10)) == {"organic_content"}
    assert refused(clayey("silt", 1, organic=11)) == refused(soil("sapropel", 90)) == {"organic_content"}
    assert refused(clayey("silt", 1, 0.9)) == refused(soil("silt", 40)) == {"liquid_limit"}
    assert clayey("silt", 1, 1).status == "info"
    assert refused(clayey("silt", 1, density="2 t/m^3", particle_density="1.5 t/m^3")) == {"particle_density"}
    assert "oversaturated" in warned(clayey("silt", 1, density="2.1 t/m^3", particle_density="2.7 t/m^3"))


def test_student_table_is_the_distribution():
    for level in (0.85, 0.95):
        curve = DataTable(layer_statistics.__file__, "student").curve(str(level))
        assert curve.y == approx([stdtrit(n, level) for n in curve.x], abs=6e-4)


def test_water_content_is_designed_upward():
    readings = [410, 455, 480, 500, 520, 590]
    sheet = run_inputs(STATISTICS, {"water_contents": [f"{w} %" for w in readings], "confidence_level": 0.85})
    expected = statistics.mean(readings) + 1.156 * statistics.stdev(readings) / math.sqrt(6)
    assert sheet["design_water_content"].to("%") == approx(expected)
    assert sheet["median_water_content"].to("%") == approx(490)
    assert sheet.status == "info"


def test_nine_readings_in_ten_make_one_layer():
    readings = [f"{c} kPa" for c in (16, 26, 20, 20, 20, 20, 20, 20, 20, 27)]
    assert run(STATISTICS, vane_strengths=readings).status == "pass"
    assert failed(run(STATISTICS, vane_strengths=readings[:2] + readings[3:])) == {"vane_strength_uniformity"}


def test_statistics_of_odd_readings():
    assert run(STATISTICS, vane_strengths=["1 kPa"] * 5 + ["400 kPa"])["design_vane_strength"].si == 0
    assert run(STATISTICS, vane_strengths=["20.1 kPa"] * 7)["design_vane_strength"].to("kPa") == approx(20.1)
    assert refused(run(STATISTICS, vane_strengths=None)) == {"vane_strengths"}
    assert refused(run(STATISTICS, vane_strengths=["20 kPa"] * 5)) == {"vane_strengths"}
    assert refused(run(STATISTICS, lowest_vane_strength="30 kPa")) == {"highest_vane_strength"}


def consolidated(strengths, **more):
    stresses = (50, 50, 100, 100, 150, 150)
    rows = [
        {"normal_stress": f"{p} kPa", "shear_strength": f"{s} kPa"} for p, s in zip(stresses, strengths, strict=False)
    ]
    return run_inputs(SHEAR, {"method": "consolidated", "specimens": rows, **more})


@pytest.mark.parametrize(
    ("strengths", "cohesion", "slope", "warning"),
    [
        ((19, 21, 29, 31, 39, 41), 10, 0.2, set()),
        ((30, 30, 25, 25, 20, 20), 25, 0, {"negative_friction"}),
        ((10, 10, 30, 30, 50, 50), 0, 11000 / 35000, {"negative_cohesion"}),
    ],
)
def test_coulomb_line(strengths, cohesion, slope, warning):
    sheet = consolidated(strengths, repeat_cohesion="12 kPa")
    assert sheet["cohesion"].to("kPa") == approx(cohesion)
    assert math.tan(sheet["friction_angle"].si) == approx(slope)
    assert sheet["structural_cohesion"].to("kPa") == approx(max(cohesion - 12, 0))
    assert warned(sheet) == {"few_specimens", *warning}


def by_moisture(contents, rate=-5):
    rows = [
        {
            "normal_stress": f"{p} kPa",
            "water_content": f"{w} %",
            "shear_strength": f"{(10 + 0.1 * p) * math.exp(rate * (w - 60) / 100)} kPa",
        }
        for p in (50, 100, 200)
        for w in contents
    ]
    return run(SHEAR, specimens=rows, final_water_content="50 %")


def test_density_moisture_recovers_the_law_behind_the_readings():
    sheet = by_moisture((45, 50, 55))
    assert (sheet["cohesion"].to("kPa"), math.tan(sheet["friction_angle"].si)) == approx((10, 0.1))
    assert sheet["final_cohesion"].to("kPa") == approx(10 * math.exp(0.5))
    assert warned(sheet) == {"few_at_a_stress"}
    assert warned(by_moisture((45, 50, 55, 58), rate=1)) == {"stronger_when_wetter"}


def test_too_few_specimens_are_refused():
    assert refused(consolidated((19, 21, 29, 31))) == {"specimens"}
    assert refused(consolidated((19, 21, 29, 31, 39))) == {"specimens.4.normal_stress"}
    assert refused(by_moisture((50, 50))) == {"specimens.0.water_content"}
    assert refused(by_moisture((59.9, 60), rate=-1000)) == {"specimens.0.water_content"}
