"""Walls, piers with meshes, and bearings."""

from math import exp, pi, sqrt

import pytest
from pytest import approx

from tests.cases.masonry.support import GIVEN, Design
from tests.designs import failed, warned

PLAIN = {"floor_restraint": None, "moment_top": None, "unit_weight": "0 kN/m^3", "axial_force": "100 kN", **GIVEN}
wall = Design("wall_compression", **PLAIN, moment_bottom=None, thickness="200 mm", length="1 m")
pier = Design(
    "mesh_reinforced_pier", **PLAIN, thickness="400 mm", length="400 mm", height="3.6 m", rebar_yield_strength="460 MPa"
).but(mesh_spacing="225 mm", course_height="75 mm")
bearing = Design("concentrated_load", **GIVEN, thickness="400 mm", bearing_width="400 mm", load_height="3 m")
spreader = bearing.but(spreader_length="600 mm", spreader_height="200 mm", bearing_width="100 mm")
REACH = sqrt(3) / 2  # m, of a spread at 60° over 1.5 m
RHO = pi * 25 / 4 * 2 / (100 * 225)


def annex_g(slenderness, ratio, k_e=1000):
    return (1 - 2 * ratio) * exp(-(((slenderness / sqrt(k_e) - 0.063) / (0.73 - 1.17 * ratio)) ** 2) / 2)


@pytest.mark.parametrize(("slenderness", "ratio"), [(5, 0.05), (10, 0.1), (15, 0.2), (20, 0.05), (25, 0.3)])
def test_buckling_agrees_with_the_eurocodes_form_for_a_modulus_of_1000(slenderness, ratio):
    moment = 100 * (ratio * 0.2 - slenderness * 0.2 / 450)
    sheet = wall(height=f"{slenderness * 0.2} m", moment_middle=f"{moment} kN*m", creep_coefficient=0)
    u = (slenderness - 2) / (23 - 37 * ratio)
    assert sheet["reduction_factor_middle"].si == approx((1 - 2 * ratio) * exp(-u * u / 2), abs=0.003)


def test_an_end_section_is_a_rectangular_block_centred_on_the_force():
    e = 0.04 + 3 / 450
    wall.but(moment_top="3 kN*m", lateral_moment_top="-1 kN*m").gives(resistance_top=2 * (0.1 - e) * 2.5e6)
    wall.but(moment_bottom="-3 kN*m", lateral_moment_bottom="1 kN*m").gives(axial_resistance=2 * (0.1 - e) * 2.5e6)


def test_a_force_outside_the_section_fails_with_no_utilisation():
    sheet = wall.but(moment_top="10 kN*m", moment_bottom="10 kN*m").gives(resistance_middle=0, utilisation=None)
    assert failed(sheet) == {"top", "middle", "bottom"}


@pytest.mark.parametrize(
    ("edges", "distance", "height", "factor"),
    [
        (1, 3, 3, 0.75),
        (1, 2.99, 3, 0.75 / (1 + (0.75 / 2.99) ** 2)),
        (1, 1, 3.5, 0.75 / (1 + 0.875**2)),
        (1, 1, 3.51, 1.5 / 3.51),
        (1, 0.5, 3, 0.3),
        (2, 6, 3, 0.75),
        (2, 5.99, 3, 0.75 / (1 + (2.25 / 5.99) ** 2)),
        (2, 2, 2.3, 0.75 / (1 + 0.8625**2)),
        (2, 2, 2.31, 1 / 2.31),
    ],
)
def test_stiffened_edges(edges, distance, height, factor):
    stiffened = {"stiffened_edges": edges, "stiffener_distance": f"{distance} m", "height": f"{height} m"}
    wall.but(floor_restraint="concrete", **stiffened).gives(effective_height_factor=factor)


def test_restraint_by_floors():
    fixed = wall.but(floor_restraint="concrete")
    assert [fixed(moment_top=f"{m} kN*m")["effective_height"].si for m in (-5, -5.01)] == approx([2.25, 3])
    fixed.but(effective_height_factor=2).gives(effective_height=6)


@pytest.mark.parametrize(
    ("spacing", "depth", "factor"),
    [(6, 1, 1), (6, 2, 1.4), (6, 3, 2), (10, 2, 1.2), (10, 3, 1.4), (20, 3, 1), (8, 2.5, 1.5), (4, 4, 2), (30, 2, 1)],
)
def test_table_5_1(spacing, depth, factor):
    ribs = {
        "pilaster_width": "300 mm",
        "pilaster_spacing": f"{300 * spacing} mm",
        "pilaster_depth": f"{200 * depth} mm",
    }
    assert wall(**ribs)["effective_thickness"].si == approx(0.2 * factor)


@pytest.mark.parametrize(
    ("spacing", "depth", "basis"),
    [(600, 600, "source"), (2000, 600, "source"), (599, 600, "assumed"), (2001, 600, "assumed"), (600, 601, "assumed")],
)
def test_beyond_table_5_1_the_rule_is_marked_as_ours(spacing, depth, basis):
    sheet = wall(pilaster_width="100 mm", pilaster_spacing=f"{spacing} mm", pilaster_depth=f"{depth} mm")
    assert [step["basis"] for step in sheet.to_dict()["steps"] if step["key"] == "pilaster_factor"] == [basis]


def test_pilasters_and_the_second_leaf():
    ribbed = wall.but(pilaster_width="300 mm", pilaster_spacing="2 m", pilaster_depth="400 mm")
    ribbed.refuses("pilaster_depth", "200 mm", "199 mm")
    ribbed.refuses("pilaster_spacing", "301 mm", "300 mm")
    ribbed.refuses("pilaster_width", "300 mm", None)
    cavity = wall.but(outer_leaf_thickness="100 mm")
    cavity.but(leaf_modulus_ratio=3).gives(effective_thickness=0.01 ** (1 / 3))
    cavity.warns("leaf_modulus_capped", "leaf_modulus_ratio", 2, 2.1)
    cavity.warns("outer_leaf_capped", "outer_leaf_thickness", "200 mm", "201 mm")


def test_creep_small_areas_and_buckling_along_the_wall():
    wall.gives(slenderness=15, creep_eccentricity=0, cross_resistance=None)
    wall.but(creep_slenderness_limit=14.9).gives(creep_eccentricity=0.002 * 1.5 * 15 * sqrt(0.2 * 3 / 450))
    assert [wall(length=f"{b} m")["small_area_factor"].si for b in (0.5, 0.45)] == approx([1, 0.97])
    wall.but(thickness="600 mm", length="0.2 m").gives(cross_resistance=annex_g(15, 0.05) * 0.12 * 2.5e6)
    wall.but(length="0.2 m").gives(cross_resistance=None)


def test_the_limits_and_warnings_of_a_wall():
    wall.limit("top", "axial_force", "450 kN", "451 kN")
    wall.limit("bottom", "axial_force_bottom", "450 kN", "451 kN")
    wall.limit("slenderness", "height", "5.4 m", "5.41 m")
    wall.limit("thickness", "thickness", "200 mm", "199 mm")
    wall.limit("area", "length", "0.2 m", "0.199 m")
    wall.but(thickness="600 mm", length="0.2 m").limit("cross_slenderness", "height", "5.4 m", "5.41 m")
    stiffened = wall.but(stiffened_edges=1, stiffener_distance="1 m")
    stiffened.limit("stiffener_length", "stiffener_length", "0.6 m", "0.59 m")
    stiffened.limit("stiffener_thickness", "stiffener_thickness", "60 mm", "59 mm")
    stiffened.warns("free_edge_too_near", "length", "2.2 m", "2.21 m")
    wall.warns("force_falls_downward", "axial_force_middle", "100 kN", "99 kN")
    wall.but(lateral_pressure="1 kPa").warns("pressure_overridden", "lateral_moment_middle", None, "1 kN*m")
    by_formula = wall.but(characteristic_strength=None, longitudinal_joint=None)
    by_formula.warns("no_longitudinal_joint_assumed", "thickness", "249 mm", "250 mm")


def test_what_meshes_add():
    f_dr = 2.5e6 + 2 * RHO * 400e6 * 0.8
    pier.gives(reinforced_strength_top=f_dr, resistance_middle=annex_g(9, 0.05, 2.5e9 / f_dr) * 0.16 * f_dr)
    pier.but(cross_bar_spacing="50 mm").gives(reinforcement_ratio=1.5 * RHO)
    pier.but(bar_diameter="8 mm", mesh_spacing="75 mm").gives(reinforced_strength_bottom=5e6)
    pier.but(moment_top="12 kN*m").gives(reinforced_strength_top=2.5e6)
    pier.but(thickness="600 mm").gives(cross_resistance=annex_g(9, 0.05, 2.5e9 / f_dr) * 0.24 * f_dr)
    pier.but(design_situation="accidental", rebar_yield_strength=None, rebar_class="S240").gives(
        rebar_design_strength=240e6
    )
    assert [pier(height=f"{h} m")["reinforced_strength_middle"].si for h in (6, 6.01)] == approx([f_dr, 2.5e6])


heavy = pier.but(height="6 m", modulus_factor=500, bar_diameter="8 mm", bar_spacing="30 mm", mesh_spacing="75 mm")


def heavy_resistance(ratio):
    gain = min(1 + 2 * (pi * 16 * 2 / (30 * 75)) * 400 / 2.5 * max(1 - 4 * ratio, 0), 2)
    return gain * annex_g(15, ratio, 500 / gain) * 0.16 * 2.5e6


def heavy_at(ratio, force=100):
    return heavy.but(axial_force=f"{force} kN", moment_middle=f"{force * (0.4 * ratio - 6 / 450)} kN*m")


@pytest.mark.parametrize("ratio", [0.05, 0.1, 0.2, 0.23, 0.24, 0.25, 0.253, 0.27, 0.4])
def test_a_slender_pier_with_heavy_meshes_is_also_checked_at_its_worst_smaller_eccentricity(ratio):
    least = min(heavy_resistance(0.05 + (ratio - 0.05) * step / 20000) for step in range(20001))
    dips = least < heavy_resistance(ratio) * 0.9999
    assert dips == (0.235 < ratio < 0.265)
    heavy_at(ratio).gives(resistance_middle=heavy_resistance(ratio), resistance_less_moment=least if dips else None)


def test_more_moment_does_not_rescue_a_slender_pier_with_heavy_meshes():
    force = (heavy_resistance(0.233) + heavy_resistance(0.25)) / 2e3
    assert [failed(heavy_at(ratio, force)()) for ratio in (0.2, 0.233, 0.25, 0.28)] == [
        set(),
        {"middle", "less_moment"},
        {"less_moment"},
        {"middle"},
    ]
    assert not failed(heavy_at(0.25, heavy_resistance(0.233) / 1.01e3)())
    assert ["meshes_lower_resistance" in warned(heavy_at(ratio)()) for ratio in (0.1, 0.23, 0.3)] == [
        False,
        True,
        False,
    ]


@pytest.mark.parametrize("course", [75, 77, 100, 150])
@pytest.mark.parametrize("force", [440, 480, 560])
def test_sizing_leads_to_the_greatest_whole_number_of_courses(course, force):
    loaded = pier.but(course_height=f"{course} mm", axial_force=f"{force} kN", bar_spacing="80 mm")

    def first_to_pass(spacings):
        return next(sheet for s in spacings if (sheet := loaded(mesh_spacing=f"{s} mm")).status == "pass")

    whole = first_to_pass(range(450 // course * course, 0, -course))
    sized = first_to_pass(whole.inputs.fields["mesh_spacing"].sizes)
    assert sized["mesh_courses"].si == whole["mesh_courses"].si == approx(whole.inputs.mesh_spacing.to("mm") / course)


def test_the_limits_and_warnings_of_a_pier_with_meshes():
    pier.limit("mesh_ratio", "mesh_spacing", "392 mm", "393 mm")
    pier.limit("mesh_spacing", "mesh_spacing", "450 mm", "451 mm")
    pier.limit("mortar_for_steel", "mortar_strength", "5 MPa", "4.9 MPa")
    for key in ("bar_spacing", "cross_bar_spacing"):
        pier.but(cross_bar_spacing="60 mm").limit("bar_spacing", key, "30 mm", "29 mm")
        pier.but(cross_bar_spacing="60 mm").limit("bar_spacing", key, "120 mm", "121 mm")
    pier.refuses("unit_group", 1, 2)
    pier.refuses("course_height", "150 mm", "151 mm")
    pier.refuses("length", "200 mm", "199 mm")
    pier.refuses("length", "800 mm", "801 mm")
    pier.refuses("length", "400 mm", None)
    pier.refuses("mesh_spacing", "75 mm", "74 mm")
    pier.warns("thin_mesh_bars", "bar_diameter", "5 mm", "4 mm")
    pier.warns("not_whole_courses", "mesh_spacing", "226 mm", "227 mm")
    pier.warns("not_whole_courses", "course_height", "75 mm", "77 mm")
    pier.warns("meshes_not_needed", "axial_force", "400 kN", "300 kN")
    pier.warns("meshes_not_counted", "height", "6 m", "6.01 m")


def test_the_spread_of_a_concentrated_load():
    bearing.but(end_distance="5 m", solid_course_depth="300 mm").gives(
        effective_length=0.2 + 2 * REACH, solid_course_length=0.2 + 0.6 / sqrt(3)
    )
    bearing.but(end_distance="0 m", far_end_distance="40 mm").gives(
        effective_length=0.24, solid_course_length=0.24, design_strength=2.5e6 * 0.988
    )
    bearing.but(load_spacing="1 m", height="4 m", effective_height_factor=0.9).gives(
        effective_length=1, axial_force_middle=230e3, resistance_middle=annex_g(9, 0.05) * 1e6
    )
    bearing.but(load_spacing="1 m", bearing_width="200 mm").gives(eccentricity_middle=7 / 230 + 3 / 450)


@pytest.mark.parametrize(
    ("changes", "beta"),
    [
        ({"end_distance": "0 m"}, 1.25),
        ({"end_distance": "0.6 m"}, 1.35),
        ({"end_distance": "3 m"}, 1.5),
        ({"load_spacing": "0.5 m"}, 1.06 * 1.06),
        ({"load_spacing": "0.2 m"}, 1.06 * 1.005),
        ({"unit_group": 2}, 1),
        ({"bedding_ratio": 0.9, "longitudinal_joint": False}, 1),
    ],
)
def test_the_enhancement_factor(changes, beta):
    bearing.but(**changes).gives(bearing_resistance=beta * 0.08 * 2.5e6)


@pytest.mark.parametrize(("e", "peak"), [(0, 1), (60, 1.9), (400 / 6, 2), (70, 800 / 390), (100, 8 / 3)])
def test_the_stress_under_a_rigid_spreader(e, peak):
    spreader.but(eccentricity=f"{e} mm").gives(
        spreader_stress=peak * 140e3 / 0.24, bearing_resistance=1.5 * 2.5e6 * 0.24 / peak, enhancement_factor=None
    )


def test_the_limits_and_warnings_of_a_bearing():
    bearing.limit("bearing", "axial_force", "270 kN", "271 kN")
    bearing.limit("eccentricity", "bearing_width", "200 mm", "199 mm")
    bearing.limit("bearing_size", "bearing_length", "90 mm", "89 mm")
    bearing.limit("bearing_size", "bearing_width", "90 mm", "89 mm")
    bearing.limit("slenderness", "height", "10.8 m", "10.9 m")
    bearing.limit("middle", "line_load", "700 kN/m", "900 kN/m")
    spreader.limit("spreader_height", "spreader_height", "200 mm", "199 mm")
    spreader.limit("spreader_length", "spreader_length", "600 mm", "599 mm")
    spreader.refuses("spreader_height", "1 m", None)
    spreader.refuses("eccentricity", "150 mm", "151 mm")
    spreader.refuses("load_spacing", "600 mm", "599 mm")
    bearing.refuses("bearing_width", "400 mm", "401 mm")
    bearing.refuses("far_end_distance", "600 mm", "599 mm")
    bearing.but(unit_group=2).warns("solid_units_needed", "solid_course_depth", "200 mm", None)
    assert "solid_units_needed" not in warned(spreader(unit_group=2, solid_course_depth=None))
    bearing.warns("load_above_wall", "height", "3 m", "2.9 m")


@pytest.mark.parametrize("key", ["eccentricity_top", "load_eccentricity_middle"])
def test_adding_wind_by_magnitude_is_marked_as_ours(key):
    windy = wall(lateral_pressure="0.5 kPa", lateral_moment_top="1 kN*m")
    bases = [step["basis"] for sheet in (wall(), windy) for step in sheet.to_dict()["steps"] if step["key"] == key]
    assert bases == ["source", "assumed"]
