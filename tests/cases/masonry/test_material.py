"""The strengths of masonry against the course's tables, typed here apart from the data files."""

import pytest
from pytest import approx

from tests.cases.masonry.support import Design
from tests.designs import failed, warned

masonry = Design("strength", required_strength=None, vertical_stress=None)
aerated = masonry.but(
    unit_material="aerated_concrete", mortar="thin_layer", mortar_strength=None, unit_strength="4 MPa"
)
CONCRETES = ("dense_aggregate_concrete", "lightweight_aggregate_concrete")
STONES = ("manufactured_stone", "natural_stone")
MORTARS = [("general_purpose", f_m) for f_m in (1, 2.5, 5, 10, 20)] + [("lightweight", f_m) for f_m in (1, 2.5, 5, 10)]
TABLE_2_2 = {  # None: the two printed cells that ignore the cap on the mortar
    6: (1.4, 1.8, 2.3, 2.8, None, 1.1, 1.4, 1.7, 2.1),
    8: (1.7, 2.3, 2.8, 3.4, None, 1.3, 1.7, 2.1, 2.6),
    10: (2.0, 2.6, 3.2, 4.0, 4.9, 1.5, 2.0, 2.4, 3.0),
    12: (2.3, 3.0, 3.7, 4.5, 5.6, 1.7, 2.2, 2.8, 3.4),
    16: (2.8, 3.7, 4.5, 5.6, 6.8, 2.1, 2.8, 3.4, 4.2),
    20: (3.3, 4.3, 5.3, 6.5, 8.0, 2.4, 3.2, 4.0, 4.9),
    25: (3.8, 5.0, 6.2, 7.6, 9.4, 2.9, 3.8, 4.6, 5.7),
    30: (4.3, 5.7, 7.0, 8.6, 10.6, 3.2, 4.3, 5.3, 6.5),
    50: (6.2, 8.1, 10.0, 12.3, 15.2, 4.6, 6.1, 7.5, 9.3),
}


def found(key, unit="MPa", **changes):
    sheet = masonry(**changes)
    return sheet[key].to(unit) if key in sheet.record.results else None


@pytest.mark.parametrize("f_b", TABLE_2_2)
def test_table_2_2_to_its_last_digit(f_b):
    for (mortar, f_m), printed in zip(MORTARS, TABLE_2_2[f_b], strict=True):
        f_k = found("characteristic_strength", unit_strength=f"{f_b} MPa", mortar=mortar, mortar_strength=f"{f_m} MPa")
        assert round(f_k, 1) == (printed or {6: 3.0, 8: 3.9}[f_b])


@pytest.mark.parametrize(
    ("units", "group_1", "group_2"),
    [
        ("clay", (0.4, None, 0.3), (0.35, None, 0.25)),
        ("calcium_silicate", (0.4, None, None), (0.35, None, None)),
        *((units, (0.55, None, 0.45), (0.45, None, 0.45)) for units in CONCRETES),
        ("aerated_concrete", (0.55, 0.7, None), (None, None, None)),
        *((units, (0.45, None, None), (None, None, None)) for units in STONES),
    ],
)
def test_table_2_1(units, group_1, group_2):
    for group, cells in ((1, group_1), (2, group_2)):
        for mortar, cell in zip(("general_purpose", "thin_layer", "lightweight"), cells, strict=True):
            assert found("strength_constant", "", unit_material=units, unit_group=group, mortar=mortar) == cell


def test_caps_on_the_unit_and_the_mortar():
    strong = masonry.but(unit_strength="90 MPa", mortar_strength="30 MPa")
    strong.gives(unit_strength_used=75e6, mortar_strength_used=20e6)
    strong.but(unit_group=2).gives(unit_strength_used=35e6, mortar_strength_used=20e6, ultimate_strain=0.002)
    strong.but(unit_group=2, unit_strength="8 MPa").gives(mortar_strength_used=8e6)
    strong.but(mortar="lightweight").gives(mortar_strength_used=10e6)
    aerated.but(unit_strength="15 MPa").gives(characteristic_strength=0.7e6 * 12.5**0.85, mortar_strength_used=None)
    masonry.warns("strength_capped", "unit_strength", "75 MPa", "76 MPa")


def test_joints_bedding_and_overrides():
    masonry.but(longitudinal_joint=True, strength_constant=0.5).gives(strength_constant=0.4)
    masonry.but(bedding_ratio=0.4).gives(strength_constant=0.2)
    masonry.but(bedding_ratio=0.7).gives(strength_constant=0.3)
    masonry.but(unit_exponent=1, mortar_exponent=0).gives(characteristic_strength=8e6)
    aerated.but(unit_exponent=0.5).gives(characteristic_strength=1.4e6)
    aerated.warns("thin_layer_power", "unit_exponent", 0.85, None)
    masonry.warns("unit_group_assumed", "unit_group", 1, None)
    masonry.but(
        characteristic_strength="3 MPa", longitudinal_joint=True, modulus_factor=700, creep_coefficient=0
    ).gives(characteristic_strength=3e6, strength_constant=None, long_term_modulus=2.1e9, shear_modulus=0.84e9)


def test_impossible_masonry_is_refused():
    prescribed = masonry.but(mortar_specification="prescribed", mortar_strength="5 MPa")
    prescribed.refuses("mortar_strength", "5 MPa", "5.1 MPa", "mortar_specification")
    prescribed.refuses("mortar", "general_purpose", "lightweight", "mortar_specification")
    masonry.but(longitudinal_joint=True).refuses("bedding_ratio", 1, 0.99)
    masonry.refuses("bedding_ratio", 0.4, 0.39)
    masonry.refuses("mortar_strength", "1 MPa", "0.9 MPa")


@pytest.mark.parametrize(
    ("category", "specification", "factors"),
    [
        (1, "designed", (1.7, 2.2)),
        (1, "prescribed", (2, 2.5)),
        (2, "designed", (2.2, 2.7)),
        (2, "prescribed", (2.2, 2.7)),
    ],
)
def test_table_2_7(category, specification, factors):
    row = masonry.but(unit_category=category, mortar_specification=specification, mortar_strength="5 MPa")
    assert tuple(row(execution_class=control)["partial_factor"].si for control in (1, 2)) == factors
    assert row(design_situation="accidental")["partial_factor"].si == 1.3


@pytest.mark.parametrize(
    ("units", "cells"),
    [
        ("clay", {1: 0.05, 2.9: 0.05, 3: 0.1, 5.9: 0.1, 6: 0.2, 9.9: 0.2, 10: 0.35, 25: 0.35}),
        ("calcium_silicate", {2.9: None, 3: 0.05, 5.9: 0.05, 6: 0.1, 9.9: 0.1, 10: 0.2}),
        *((units, {9.9: None, 10: 0.25}) for units in CONCRETES),
        ("aerated_concrete", {2.4: None, 2.5: 0.15}),
        *((units, {20: None}) for units in STONES),
    ],
)
def test_table_2_3_initial_strength(units, cells):
    for f_m, cell in cells.items():
        assert found("initial_shear_strength", unit_material=units, mortar_strength=f"{f_m} MPa") == approx(cell)
    special = {"unit_material": units, "strength_constant": 0.4}
    thin, light = (
        found("initial_shear_strength", mortar=mortar, **special) for mortar in ("thin_layer", "lightweight")
    )
    assert thin == approx(0.2 if units == "aerated_concrete" else None)
    assert light == approx(None if units in (*STONES, "calcium_silicate") else 0.1)


@pytest.mark.parametrize(("f_m", "limits"), [(1, (1, 0.9)), (5.9, (1, 0.9)), (6, (1.8, 1.4)), (10, (1.9, 1.6))])
def test_table_2_3_limits_for_clay(f_m, limits):
    pressed = {"unit_strength": "50 MPa", "mortar_strength": f"{f_m} MPa", "vertical_stress": "10 MPa"}
    assert [found("shear_strength", unit_group=group, **pressed) for group in (1, 2)] == approx(limits)


@pytest.mark.parametrize(
    ("filled", "bedding", "bond", "by_unit", "by_limit"),
    [
        (True, 1, 1, 0.065, 1),
        (False, 1, 0.5, 0.045, 0.7),
        (True, 0.8, 0.8, 0.045, 0.7),
        (False, 0.8, 0.5, 0.045, 0.7),
        (False, 0.4, 0.4, 0.045, 0.7),
    ],
)
def test_the_four_shear_formulas_and_their_limits(filled, bedding, bond, by_unit, by_limit):
    joints = masonry.but(perpends_filled=filled, bedding_ratio=bedding)
    joints.but(vertical_stress="0.5 MPa").gives(shear_strength=(0.35 * bond + 0.2, "MPa"))
    pressed = joints.but(vertical_stress="9 MPa")
    assert pressed()["shear_strength"].to("MPa") == approx(20 * by_unit)
    assert pressed(shear_strength_limit="0.8 MPa")["shear_strength"].to("MPa") == approx(0.8 * by_limit)


def test_the_limit_of_other_units_is_never_below_their_bond():
    masonry.but(unit_material="calcium_silicate").gives(shear_strength_limit=1.3e6)
    masonry.but(unit_material="natural_stone", initial_shear_strength="1.5 MPa").gives(shear_strength_limit=1.5e6)
    thin_clay = {"unit_material": "clay", "strength_constant": 0.5, "initial_shear_strength": "0.2 MPa"}
    aerated.but(**thin_clay).gives(shear_strength_limit=0.26e6, elastic_modulus=None, flexural_strength_parallel=None)


@pytest.mark.parametrize(
    ("units", "weak", "strong", "light", "creep"),
    [
        ("clay", (0.15, 0.5), (0.3, 0.7), (0.1, 0.1), 1.5),
        ("calcium_silicate", (0.05, 0.15), (0.1, 0.4), (None, None), 2),
        ("aerated_concrete", (0.05, 0.15), (0.1, 0.15), (0.1, 0.15), 1.5),
        *(
            (units, (0.05, 0.2), (0.1, 0.4), (None, None), creep)
            for units, creep in zip(CONCRETES + STONES, (2, 3, 2, 0), strict=True)
        ),
    ],
)
def test_tables_2_4_2_5_and_3_1(units, weak, strong, light, creep):
    for changes, cells in (
        ({"mortar_strength": "4.9 MPa"}, weak),
        ({"mortar_strength": "5 MPa"}, strong),
        ({"mortar": "lightweight", "strength_constant": 0.3}, light),
    ):
        for plane, cell in zip(("parallel", "perpendicular"), cells, strict=True):
            assert found(f"flexural_strength_{plane}", unit_material=units, **changes) == approx(cell)
    assert found("creep_coefficient", "", unit_material=units) == creep


def test_thin_layer_aerated_concrete():
    aerated.gives(flexural_strength_parallel=0.14e6, flexural_strength_perpendicular=0.14e6, modulus_factor=600)
    aerated.but(perpends_filled=False).gives(flexural_strength_parallel=0.14e6, flexural_strength_perpendicular=0.1e6)


def test_weak_mortar_lowers_the_modulus():
    assert [found("modulus_factor", "", mortar_strength=f"{f_m} MPa") for f_m in (4.9, 5)] == [600, 1000]


def test_what_cannot_be_found_is_left_out_with_a_warning():
    bare = masonry.but(characteristic_strength="4 MPa", unit_material=None, unit_strength=None, mortar_strength=None)
    sheet = bare.gives(design_strength=4e6 / 2.2, shear_strength=None, long_term_modulus=None, plateau_strain=0.0007)
    assert sheet.status == "info" and "property_left_out" in warned(sheet)
    bare.but(initial_shear_strength="0.2 MPa").gives(initial_shear_strength=0.2e6, shear_strength=None)
    assert failed(bare(required_strength="4.1 MPa")) == {"required_strength"}
    assert bare(required_strength="4 MPa").status == "pass"
