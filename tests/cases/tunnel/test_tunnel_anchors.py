"""Roof anchors, wall anchors and shotcrete."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.designs import failed, refused, run, warned

ROOF, TESTED, WALL, COAT = (f"tunnel.{name}" for name in ("anchors", "anchors_tested", "wall_anchors", "shotcrete"))


def capacity(**changes):
    return run(ROOF, **changes)["anchor_capacity"].to("kN")


@pytest.mark.parametrize(
    ("kind", "accelerator", "lows"),
    [("grouted", False, (30, 50, 70, 90)), ("grouted", True, (50, 70, 80, 100)), ("resin", True, (80, 100, 120, 140))],
)
def test_table_6_for_bonded_anchors(kind, accelerator, lows):
    for ages, low in zip(((1, 1.9), (2,), (3, 6.9), (7,)), lows, strict=True):
        for age in ages:
            changes = {"anchor_type": kind, "accelerator": accelerator, "loading_age": f"{age} day"}
            assert capacity(**changes, fracturing="heavy") == approx(low)
        assert capacity(**changes, fracturing="slight") == approx(80 if (low, age) == (70, 2) else low + 20)


@pytest.mark.parametrize(
    ("strength", "wedge", "expansion"), [(3, 35, 50), (5.9, 35, 50), (6, 60, 80), (10, 60, 80), (10.1, 35, 80)]
)
def test_table_6_for_mechanical_anchors(strength, wedge, expansion):
    assert capacity(anchor_type="wedge", strength_coefficient=strength) == approx(wedge)
    assert capacity(anchor_type="expansion", strength_coefficient=strength, wet_or_clayey=True) == approx(expansion)


def test_wet_rock_weakens_a_tabulated_capacity_only():
    assert capacity(wet_or_clayey=True) == approx(50)
    assert capacity(wet_or_clayey=True, anchor_capacity="90 kN") == approx(90)


@pytest.mark.parametrize(
    ("form", "strength", "factor"),
    [("flat_vault", 5, 0.2), ("flat_vault", 5.1, 0.25), ("other", 5, 0.25), ("other", 5.1, 0.3)],
)
def test_table_5(form, strength, factor):
    sheet = run(ROOF, section_form=form, strength_coefficient=strength, cohesion="208 kPa", embedment="0.7 m")
    assert sheet["arching_spacing"].si == approx(2.3 - factor * 10.3 / 5)


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"spacing": "1 m"}, set()),
        ({"spacing": "0.95 m"}, {"least_spacing"}),
        ({"spacing": "1.35 m"}, {"spacing", "anchor_capacity"}),
        ({"spacing": "1.41 m", "anchor_capacity": "100 kN"}, {"spacing"}),
        ({"spacing": None, "anchor_capacity": "41 kN"}, {"anchor_capacity"}),
        ({"bar_diameter": "14 mm"}, {"bar"}),
        ({"bar_diameter": "16 mm", "rebar_class": "A-II"}, {"bar"}),
        ({"bar_diameter": None, "steel_strength": "40 MPa", "hole_diameter": None}, {"bar"}),
        ({"hole_diameter": "35 mm"}, set()),
        ({"hole_diameter": "34 mm"}, {"hole"}),
        ({"hole_diameter": "30 mm", "anchor_type": "resin"}, set()),
        ({"hole_diameter": "29 mm", "anchor_type": "resin"}, {"hole"}),
        ({"shotcrete": "none"}, set()),
        ({"spacing": None, "cohesion": "40 kPa"}, set()),
        ({"spacing": None, "cohesion": "40 kPa", "shotcrete": "none"}, {"bare_rock"}),
    ],
)
def test_each_check_of_roof_anchors(changes, checks):
    assert failed(run(ROOF, **changes)) == checks


def test_weak_rock():
    assert refused(run(ROOF, strength_coefficient=0.9)) == {"strength_coefficient"}
    assert refused(run(ROOF, strength_coefficient=2.9, anchor_type="wedge")) == {"anchor_capacity"}
    assert {"anchors_need_trials", "floor_governs"} <= warned(run(ROOF, strength_coefficient=1))
    assert "anchors_need_trials" not in warned(run(ROOF, strength_coefficient=3))
    assert not warned(run(ROOF))


@settings(max_examples=25)
@given(span=st.integers(3, 25), strength=st.integers(1, 15), force=st.integers(20, 300))
def test_a_sized_pattern_fails_only_if_one_metre_overloads_the_anchor(span, strength, force):
    free = {"spacing": None, "bar_diameter": None, "hole_diameter": None}
    sheet = run(ROOF, **free, span=f"{span} m", strength_coefficient=strength, anchor_capacity=f"{force} kN")
    assert ("anchor_capacity" in failed(sheet)) == (26 * sheet["loosened_height"].si > force * (1 + 1e-9))
    assert not failed(sheet) & {"spacing", "least_spacing"}
    assert sheet["spacing"].si + 0.05 > sheet["spacing_limit"].si


def test_the_length_of_a_tested_anchor_satisfies_the_arching_formula():
    sheet = run(TESTED)
    length = sheet["anchor_length"].si
    assert length - 0.3 * 41.6 * (length + 8) / (180 + 90 / 1.05**2) == approx(1.05)


def test_limits_of_tested_anchors():
    assert refused(run(TESTED, stability_category=4)) == {"stability_category"}
    assert refused(run(TESTED, stability_category=3, strength_coefficient=4.9)) == {"stability_category"}
    assert not refused(run(TESTED, stability_category=3, strength_coefficient=5))
    assert refused(run(TESTED, cohesion="5 kPa", anchor_capacity="8 kN")) == {"anchor_capacity"}
    assert not failed(run(TESTED, anchor_capacity="30 kN"))
    assert failed(run(TESTED, anchor_capacity="29 kN")) == {"least_capacity"}
    assert failed(run(TESTED, cohesion="100 kPa", spacing=None, shotcrete="none")) == {"bare_rock"}
    assert warned(run(TESTED, disturbed_depth="1 m")) == {"floor_governs"}
    assert "rests_on_arching" in warned(run(TESTED, disturbed_depth="1 m", anchor_capacity="28 kN"))
    assert "rests_on_arching" in warned(run(TESTED))


@pytest.mark.parametrize(
    ("age", "plain", "accelerated"), [(1, 0.2, 0.3), (2.9, 0.25, 0.3), (3, 0.35, 0.4), (28, 0.35, 0.4)]
)
def test_table_7(age, plain, accelerated):
    for accelerator, factor in ((False, plain), (True, accelerated)):
        assert run(COAT, loading_age=f"{age} day", accelerator=accelerator)["age_factor"].si == factor


def test_a_mesh_thins_the_roof_but_not_the_walls():
    plain, meshed = (run(COAT, spacing="2.4 m", thickness=None, shotcrete=kind) for kind in ("plain", "reinforced"))
    assert meshed["required_thickness"].si == approx(plain["required_thickness"].si * math.sqrt(0.6))
    assert [each[key].to("cm") for each in (plain, meshed) for key in ("thickness", "wall_thickness")] == approx(
        [13, 6.5, 10, 10]
    )
    assert (warned(plain), warned(meshed)) == ({"thick_plain_coat"}, set())
    assert warned(run(COAT, fracturing="heavy", tensile_strength="2.39 MPa")) == {"mesh_due", "weak_shotcrete"}
    assert not warned(run(COAT, fracturing="heavy", shotcrete="reinforced", tensile_strength="2.4 MPa"))


@pytest.mark.parametrize(
    ("key", "good", "bad"),
    [
        ("thickness", "5 cm", "4.9 cm"),
        ("one_day_strength", "0.7 MPa", "0.69 MPa"),
        ("mature_strength", "2.5 MPa", "2.49 MPa"),
        ("bond_strength", "0.4 MPa", "0.39 MPa"),
    ],
)
def test_each_check_of_shotcrete(key, good, bad):
    assert not failed(run(COAT, **{key: good}))
    assert failed(run(COAT, **{key: bad})) == {key}


def test_the_rock_sets_the_bond_and_the_spacing_the_thickness():
    assert not failed(run(COAT, bond_strength="0.2 MPa", rock_tensile_strength="0.2 MPa"))
    assert failed(run(COAT, rock_tensile_strength="0.7 MPa", spacing="1.5 m")) == {"bond_strength", "thickness"}


def test_a_propped_wedge_is_in_balance_on_its_slip_plane():
    sheet = run(WALL, vault_load="30 kPa", vault_rise="4 m")
    theta, friction = math.radians(62), math.tan(math.radians(36))
    weight = 26 * 9 * (9 / math.tan(theta)) / 2 + sheet["wedge_surcharge"].to("kN/m")
    level = 30 * 144 / 32 + 9 * sheet["horizontal_pressure"].to("kPa")
    normal = weight * math.cos(theta) + level * math.sin(theta)
    holding = normal * friction + level * math.cos(theta) + 0.7 * 130 * 9 / math.sin(theta)
    assert 1.3 * weight * math.sin(theta) == approx(holding)


def test_the_slip_plane():
    assert run(WALL, joint_dip="36 deg")["slip_angle"].to("deg") == approx(66)
    assert run(WALL, joint_dip="37 deg")["slip_angle"].to("deg") == approx(37)
    mass = run(WALL, joint_dip=None, joint_friction_angle=None, friction_angle="30 deg")
    assert mass["thrust_factor"].si == approx(1)
    block = run(
        WALL,
        scheme="undercut_block",
        block_height="4 m",
        joint_dip="45 deg",
        joint_friction_angle="45 deg",
        cohesion="0 kPa",
    )
    assert block["sliding_force"].to("kN/m") == approx(26 * 8 * 0.3 / math.sqrt(2))
    assert block["wedge_surcharge"].si == block["vault_thrust"].si == 0


def test_a_vault_brings_its_weight():
    vault = {"vault_load": "300 kPa", "vault_rise": "3 m"}
    assert run(WALL, **vault)["wedge_surcharge"].to("kN/m") == approx(1800)
    assert warned(run(WALL, **vault, wedge_surcharge="1799 kN/m")) == {"surcharge_below_vault"}
    assert not warned(run(WALL, **vault, wedge_surcharge="1800 kN/m"))


def test_inclined_anchors_and_their_embedment():
    sheet = run(WALL, anchor_angle="90 deg", bar_bond_strength="2 MPa")
    assert sheet["required_anchors"].si == approx(sheet["sliding_force"].si * 1.5 / (0.6 * 160e3))
    top = sheet.record.results["anchors"].rows[0]
    assert top["length"].si == approx(9 * 7.5 / 8 * math.cos(math.radians(62)) + 1.28)
    assert run(WALL, anchor_capacity="50 kN")["embedment"].si == approx(0.5)


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"anchor_count": 4}, {"anchor_count"}),
        ({"anchor_count": 0}, {"anchor_count"}),
        ({"anchor_count": 0, "cohesion": "400 kPa"}, set()),
        ({"bar_diameter": "22 mm"}, {"bar"}),
        ({"hole_diameter": "40 mm"}, set()),
        ({"hole_diameter": "39 mm"}, {"hole"}),
        ({"anchor_count": None, "anchor_capacity": "0.001 kN"}, {"rows_fit"}),
    ],
)
def test_each_check_of_wall_anchors(changes, checks):
    assert failed(run(WALL, **changes)) == checks


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"wall_height": "6 m"}, "wall_height"),
        ({"strength_coefficient": 4}, "strength_coefficient"),
        ({"scheme": "undercut_block", "block_height": "9.1 m"}, "block_height"),
        ({"scheme": "undercut_block", "joint_dip": None}, "joint_dip"),
        ({"joint_friction_angle": None}, "joint_friction_angle"),
        ({"hole_diameter": "25 mm"}, "hole_diameter"),
        ({"vault_load": "50 kPa"}, "vault_rise"),
    ],
)
def test_refusals_of_wall_anchors(changes, field):
    assert refused(run(WALL, **changes)) == {field}


def test_anchors_must_be_of_a_buildable_length():
    # With q = 104 kPa and a = 1 m, the length passes three spans, 24 m, at a reinforced cohesion of 43.4 kPa.
    weak = {"anchor_capacity": "30 kN", "spacing": "1 m", "disturbed_depth": "4 m"}
    assert not failed(run(TESTED, **weak, cohesion="14 kPa"))
    assert failed(run(TESTED, **weak, cohesion="13 kPa")) == {"greatest_length"}
    assert "anchors_too_long" in warned(run(ROOF, height="2 m"))
    assert "anchors_too_long" not in warned(run(ROOF, height="2.1 m"))
