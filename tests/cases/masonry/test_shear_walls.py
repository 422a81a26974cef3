"""Shear walls, and the sharing of a force between them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.cases.masonry.support import GIVEN, Design, column
from tests.designs import failed, refused, warned

wall = Design("wall_shear", **GIVEN, thickness="200 mm", length="6 m", axial_force="600 kN", moment="0 kN*m")
reinforced = wall.but(vertical_reinforcement=True, rebar_yield_strength="460 MPa", moment="9000 kN*m")
storey = Design("shear_distribution")


@pytest.mark.parametrize(("e", "compressed"), [(0, 6), (0.99, 6), (1, 6), (1.01, 5.97), (-2, 3), (2.9, 0.3)])
def test_bond_on_the_compressed_length_plus_friction(e, compressed):
    resistance = min(0.35e6 * 0.2 * compressed + 0.4 * 600e3, 1.3e6 * 0.2 * compressed) / 2
    wall.but(moment=f"{600 * e} kN*m").gives(
        compressed_length=compressed, shear_resistance=resistance, toe_resistance=2.5e6 * 0.2 * (6 - 2 * abs(e))
    )


@pytest.mark.parametrize(
    "forces", [{"moment": "1800 kN*m"}, {"moment": "5000 kN*m"}, {"moment": "1 kN*m", "axial_force": "0 kN"}]
)
def test_an_overturned_wall_fails_even_with_no_shear(forces):
    sheet = wall.but(shear_force="0 kN", **forces).gives(
        shear_resistance=0, toe_resistance=0, vertical_stress=None, utilisation=None
    )
    assert failed(sheet) == {"shear", "toe"} and "wall_overturns" in warned(sheet)


def test_an_overturned_wall_fails_though_its_shear_strength_is_unknown():
    stone = wall.but(unit_material="natural_stone", junction_shear_force=None)
    stone.refuses("moment", "1800 kN*m", "1700 kN*m", field="initial_shear_strength")
    assert "shear" in failed(stone(moment="1800 kN*m"))


def test_the_limits_of_a_plain_wall():
    assert wall.but(axial_force="0 kN").gives(shear_resistance=210e3).status == "pass"
    wall.but(infill_shear_strength="0.1 MPa").gives(shear_resistance=120e3)
    wall.limit("shear", "shear_force", "330 kN", "331 kN")
    wall.limit("toe", "axial_force", "3000 kN", "3001 kN")
    wall.limit("junction", "junction_shear_force", "105 kN", "106 kN")
    wall.refuses("shear_steel_area", "0 mm^2", "1 mm^2")
    wall.refuses("height", "3 m", None)
    wall.refuses("total_height", "3 m", None)
    wall.refuses("unit_material", "clay", "natural_stone", "initial_shear_strength")
    no_constant = wall.but(unit_material="aerated_concrete", unit_group=2)
    no_constant.warns("crushing_not_checked", "characteristic_strength", "3 MPa", None)


def test_a_reinforced_wall():
    assert "moment_not_checked" in warned(reinforced.gives(shear_resistance=330e3, toe_resistance=None))
    reinforced.but(shear_steel_area="600 mm^2").gives(shear_resistance=546e3)
    reinforced.but(shear_steel_area="599 mm^2").gives(shear_resistance=330e3)
    reinforced.but(shear_steel_area="10000 mm^2").gives(shear_resistance=2400e3, steel_shear_resistance=3600e3)
    reinforced.limit("vertical_load", "axial_force", "3000 kN", "3001 kN")
    reinforced.limit("moment_bound", "moment", "9000 kN*m", "-9001 kN*m")
    reinforced.limit("perpends", "perpends_filled", True, False)


@pytest.mark.parametrize(
    "changes",
    [
        {"total_height": "3 m"},
        {"wall_spacing": "1.2 m"},
        {"flange_end_distance": "0.6 m"},
        {"height": "1.2 m"},
        {"flange_thickness": "0.1 m"},
    ],
)
def test_each_limit_of_the_flange(changes):
    assert wall(**changes)["flange_outstand"].si == approx(0.6)


def plan(*walls):
    return [
        {
            "length": f"{length} m",
            "thickness": "250 mm",
            "position": f"{at} m",
            "direction": "parallel" if along else "perpendicular",
        }
        for length, at, along in walls
    ]


@settings(max_examples=30)
@given(st.lists(st.tuples(st.integers(1, 12), st.integers(-20, 20), st.booleans()), max_size=5), st.integers(-30, 30))
def test_the_walls_balance_the_force_and_its_moment(others, position):
    walls = [(4, 0, True), (6, 10, True), *others]
    sheet = storey(walls=plan(*walls), force_position=f"{position} m")
    forces, arms = column(sheet, "walls", "shear_force"), column(sheet, "lever_arms", "lever_arm")
    sense = 1 if sheet["torsion_moment"].si > 0 else -1
    parallel = [(force, at) for force, (_, at, along) in zip(forces, walls, strict=True) if along]
    couple = sum(sense * force * abs(arm) for force, arm, wall in zip(forces, arms, walls, strict=True) if not wall[2])
    assert sum(force for force, _ in parallel) == approx(240e3)
    assert sum(force * at for force, at in parallel) + couple == approx(240e3 * position, abs=1)


def test_a_walls_stiffness_is_that_of_a_timoshenko_cantilever():
    flexibility = 9**3 / (3 * 0.25 * 4**3 / 12) + 1.2 * 9 / (0.4 * 0.25 * 4)
    sheet = storey.but(walls=plan((4, 9, True))).gives(torsion_moment=0)
    assert column(sheet, "stiffnesses", "stiffness") == approx([1 / flexibility])
    assert column(sheet, "walls", "shear_force") == approx([240e3])


def test_plans_that_cannot_carry_the_force():
    assert refused(storey(walls=plan((4, 0, False), (4, 5, False)))) == {"walls"}
    storey.but(walls=plan((4, 0.7, True), (7, 0.7, True), (5, 3, False))).refuses(
        "force_position", "0.7 m", "0.8 m", "walls"
    )
