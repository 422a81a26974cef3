"""Earth, silo and ground pressures, quay loads and detailing."""

import math
from math import cos, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from opora.core.mechanics.earth_pressure import active_wedge
from tests.cases.berth.sections import cause, kilo, layer, quick, rows, sound
from tests.designs import failed, refused, run, warned

KGF = 98.0665  # kPa


def coefficients(phi, **inputs):
    [row] = rows(quick("earth_pressure", height="6 m", dredge_depth="3 m", layers=[layer(phi)], **inputs), "layers")
    return row["passive_coefficient"].si, row["cohesion_coefficient"].si


def coulomb_passive(phi, delta, slope=0):
    phi, delta, slope = map(radians, (phi, delta, slope))
    return cos(phi) ** 2 / (1 - math.sqrt(sin(phi + delta) * sin(phi - slope) / (cos(delta) * cos(slope)))) ** 2


@pytest.mark.parametrize(
    ("phi", "ratio", "alpha", "s"),
    [
        (30, 0, 0, 0),
        (35, 0.5, 10, 0),
        (30, 1, 30, 0.1),
        (45, 1, 20, 0),
        (25, 0, -20, 0.3),
        (30, 0, 0, 0.2),
        (0, 1, 10, 0),
    ],
)
def test_the_printed_coefficient_is_the_one_that_the_diagram_uses(phi, ratio, alpha, s):
    shape = {"wall_friction_ratio": ratio, "wall_angle": f"{alpha} deg", "load_position_factor": s}
    sheet = sound("earth_pressure", height="6 m", layers=[layer(phi)], **shape)
    wedge, [row] = active_wedge(radians(phi), radians(phi * ratio), radians(alpha), s), rows(sheet, "layers")
    assert (row["active_coefficient"].si, row["failure_angle"].si) == approx(wedge)
    force = 324 * wedge.coefficient
    assert kilo(sheet, "active_force", "active_vertical_force") == approx(
        [force, force * tan(radians(alpha + phi * ratio))]
    )
    assert sheet["active_height"].si == approx(2)


@pytest.mark.parametrize("phi", range(10, 45, 5))
def test_the_passive_tables_keep_to_the_theory_behind_them(phi):
    planar = coefficients(phi, passive_method="planar", passive_friction="third")
    assert planar == approx((coulomb_passive(phi, phi / 3), 2 * tan(radians(45 + phi / 2))), rel=0.012)
    full = coefficients(phi, passive_method="planar")[0]
    assert full == approx(
        coulomb_passive(phi, 0.75 * phi) if phi < 30 else {30: 6, 35: 8.49, 40: 11.96}[phi], rel=0.012
    )
    for friction, delta in (("third", phi / 3), ("full", min(phi, 30))):
        f, d = radians(phi), radians(delta)
        turn = math.exp((d + math.asin(min(1, sin(d) / sin(f)))) * tan(f))
        lower_bound = cos(d) * (cos(d) + math.sqrt(max(0, sin(f) ** 2 - sin(d) ** 2))) / (1 - sin(f)) * turn
        weight, cohesion = coefficients(phi, passive_friction=friction)
        assert 0.98 * lower_bound <= weight <= 1.001 * coulomb_passive(phi, delta)
        assert cohesion == approx((0.9 * weight - 1) / tan(f), rel=0.01)


def test_passive_coefficients_beyond_the_ends_of_the_table():
    assert coefficients(45) == approx((11.4, 11.1))
    assert coefficients(45, passive_friction="third") == approx((7.09, 0.9 * 7.09 - 1))
    assert coefficients(0, passive_friction="none") == approx((1, 2))
    for friction in ("none", "third"):
        at_ten = coefficients(10, passive_friction=friction)[1]
        assert coefficients(2.5, passive_friction=friction)[1] == approx(1.5 + at_ten / 4)


def test_a_falling_bed_takes_coulombs_coefficient_without_wall_friction():
    weight = coulomb_passive(30, 0, 15)
    assert coefficients(30, seabed_angle="15 deg") == approx((weight, (0.9 * weight - 1) / tan(radians(30))))
    assert coefficients(30, seabed_angle="15 deg", passive_method="planar") == approx((weight, 2 * weight**0.5))
    assert coefficients(30, seabed_angle="30 deg") == approx((0.75, 0))
    sheet = run("berth.earth_pressure", seabed_angle="20 deg", layers__0__friction_angle="15 deg")
    assert rows(sheet, "layers")[0]["passive_coefficient"].si == 0
    assert "slope_cohesion_lost" in warned(sheet)


def test_replaced_soil():
    given = dict(zip(("block_weight", "wedge_weight"), ("200 kN/m", "100 kN/m"), strict=True))
    angles = {"block_friction_angle": 20, "wedge_friction_angle": 15, "wedge_angle": 30, "wall_friction_angle": 25}
    inputs = {f"replaced_{key}": value for key, value in (given | {k: f"{v} deg" for k, v in angles.items()}).items()}
    expected = (1 + tan(radians(25)) * tan(radians(20))) * (200 * tan(radians(20)) + 100)
    assert kilo(run("berth.earth_pressure", **inputs), "replaced_soil_resistance") == approx(expected)
    assert refused(run("berth.earth_pressure", **inputs | {"replaced_wedge_angle": "75 deg"})) == {
        "replaced_wedge_angle"
    }


def test_the_prisms_extra_pressure_is_the_thrust_that_the_soil_adds_on_its_slope():
    prism = {
        "prism_top_depth": "0 m",
        "prism_height": "6 m",
        "prism_top_width": "1 m",
        "prism_unit_weight": "18 kN/m^3",
    }
    sheet = quick("earth_pressure", height="30 m", layers=[layer(30)], **prism)
    relief = (1 / 3 - tan(radians(22.5)) ** 2) * 18 * 6**2 / 2
    stone_alone = 6 * 30**2 / 2 - relief
    assert kilo(sheet, "active_force") - stone_alone == approx(relief)


@pytest.mark.parametrize(
    ("case", "changes", "field"),
    [
        ("earth_pressure", {"dredge_depth": "15 m"}, "dredge_depth"),
        ("earth_pressure", {"depths": ["15.1 m"]}, "depths.0"),
        ("earth_pressure", {"seabed_angle": "23 deg"}, "seabed_angle"),
        ("earth_pressure", {"water_level_depth": "1.9 m"}, "water_level_depth"),
        ("earth_pressure", {"water_table_depth": None}, "water_table_depth"),
        ("silo_pressure", {"unit_weight": "9 kN/m^3", "submerged_unit_weight": None}, "unit_weight"),
        ("ground_pressure", {"liquidity_index": 1.01}, "liquidity_index"),
        ("ground_pressure", {"void_ratio": 1.01}, "void_ratio"),
        ("ground_pressure", {"length": "9 m"}, "length"),
        ("ground_pressure", {"mean_pressure": None}, "mean_pressure"),
        ("ground_pressure", {"weak_layer_depth": None}, "weak_layer_depth"),
        ("quay_loads", {"track_width": None}, "track_width"),
        ("quay_loads", {"structure_class": 1}, "structure_class"),
        ("detailing", {"concrete_grade": None}, "concrete_grade"),
    ],
)
def test_refusals(case, changes, field):
    assert refused(run(f"berth.{case}", **changes)) == {field}


def test_a_mooring_force_spread_beyond_its_section_warns():
    sheets = [run("berth.quay_loads", section_length="10 m", spread_length=f"{length} m") for length in (10, 10.1)]
    assert ["spread_beyond_section" in warned(sheet) for sheet in sheets] == [False, True]


def test_a_calculation_with_no_group_of_inputs_is_refused():
    assert cause(sound("quay_loads")) == ("crane_force", "no_load_group")
    assert cause(sound("quay_loads", superstructure_weight="9 kN/m"))[0] == "mooring_normal_force"


@pytest.mark.parametrize(("shape", "radius"), [("circle", 1), ("slot", 2)])
def test_a_deep_cell_reaches_janssens_limit_and_a_shallow_one_is_hydrostatic(shape, radius):
    fill = {"unit_weight": "18 kN/m^3", "friction_angle": "30 deg", "wall_friction_ratio": 1, "pressure_ratio": 0.5}
    deep = sound("silo_pressure", shape=shape, width="4 m", height="300 m", **fill)
    assert kilo(deep, "wall_shear", "horizontal_pressure") == approx([18 * radius, 18 * radius * 3**0.5])
    shallow = quick("silo_pressure", shape=shape, width="4000 m", height="1 m", **fill)
    assert kilo(shallow, "vertical_pressure", "horizontal_force") == approx([18, 4.5], rel=1e-3)


@pytest.mark.parametrize(("grade", "basic", "special"), [(2, 1.2, 1.1), (3, 1.15, 1.05), (4, 1.1, 1.05)])
def test_the_superstructure_slides_just_below_the_factor_of_table_4(grade, basic, special):
    for combination, factor in (("basic", basic), ("special", special)):
        weight = factor * math.hypot(860, 1375) / 15
        for share, expected in ((1.001, set()), (0.999, {"sliding"})):
            inputs = {
                "structure_class": grade,
                "combination": combination,
                "superstructure_weight": f"{share * weight} kN/m",
            }
            assert failed(run("berth.quay_loads", **inputs)) == expected


def allowable(soil, width=1, depth=2, **inputs):
    sheet = sound(
        "ground_pressure", soil=soil, width=f"{width} m", depth=f"{depth} m", unit_weight="10 kN/m^3", **inputs
    )
    return kilo(sheet, "allowable_pressure")


@pytest.mark.parametrize(
    ("soil", "inputs", "basic", "special"),
    [
        ("rock", {"rock_strength": "70 kgf/cm^2", "width": 9, "depth": 0}, 10, 14),
        ("fractured_rock", {"width": 9, "depth": 9}, 6, 8),
        ("marl", {}, 2.5, 3.5),
        ("siliceous_clay", {}, 4, 5.5),
        ("cobbles_with_sand", {"width": 3}, 7.5, 10.625),
        ("cobbles_with_clay", {}, 2.5, 3.5),
        ("crystalline_gravel", {"depth": 1}, 3.75, 5.25),
        ("sedimentary_gravel", {"width": 0.6}, 3, 4),
        ("coarse_sand", {"density": "dense"}, 4.5, 6.5),
        ("gravelly_sand", {"width": 7}, 5.25, 7.5),
        ("medium_sand", {"depth": 4}, 2.5 + 50 / KGF, 4 + 50 / KGF),
        ("fine_sand", {}, 1.5, 2),
        ("fine_sand", {"moisture": "slightly_moist", "density": "dense"}, 3, 4.5),
        ("silty_sand", {"moisture": "very_moist", "width": 5}, 1.8, 3),
        ("sandy_loam", {"void_ratio": 0.7, "liquidity_index": -0.2}, 2.5, 3.3),
        ("loam", {"void_ratio": 0.4, "liquidity_index": -0.2}, 3.6, 4.8),
        ("loam", {"void_ratio": 1, "liquidity_index": 0}, 2, 3),
        ("clay", {"void_ratio": 1.1, "liquidity_index": 1, "depth": 4}, 1 + 30 / KGF, 1.3 + 30 / KGF),
        ("clay", {"table_pressure": "6 kgf/cm^2", "width": 3}, 6.6, 6.6),
    ],
)
def test_table_9_with_its_corrections(soil, inputs, basic, special):
    assert allowable(soil, **inputs) == approx(basic * KGF)
    assert allowable(soil, combination="special", **inputs) == approx(special * KGF)


def test_the_legible_cells_of_table_11():
    cells = [
        run("berth.ground_pressure", length=f"{10 * ratio} m", weak_layer_depth=f"{depth} m")["stress_factor"].si
        for depth in (16, 30)
        for ratio in (1, 2, 3, 10)
    ]
    assert np.array(cells) == approx([0.16, 0.27, 0.32, 0.37, 0.05, 0.10, 0.13, 0.21], abs=0.006)


def test_each_pressure_on_the_ground_can_fail():
    assert failed(run("berth.ground_pressure", mean_pressure="316 kPa")) == {"mean_pressure", "weak_layer"}
    assert failed(run("berth.ground_pressure", edge_pressure="380 kPa")) == {"edge_pressure"}
    assert failed(run("berth.ground_pressure", lower_unit_weight="16 kN/m^3")) == {"weak_layer"}
    special = run("berth.ground_pressure", combination="special")
    assert special["allowable_edge_pressure"].si == special["allowable_pressure"].si


@pytest.mark.parametrize(
    ("key", "limit", "beyond", "others"),
    [
        ("section_length", "45 m", "45.1 m", {"bed_thickness": "1 m"}),
        ("section_length", "25 m", "25.1 m", {"bed_thickness": "1.1 m"}),
        ("section_length", "25 m", "25.1 m", {"foundation": "dense"}),
        ("section_length", "40 m", "40.1 m", {"structure_type": "bulkhead"}),
        ("pile_head_embedment", "5 cm", "4.9 cm", {"structure_type": "piled"}),
        ("fender_clearance", "30 cm", "29.9 cm", {}),
        ("fender_bottom_height", "1 m", "1.01 m", {}),
        ("service_point_distance", "3 m", "2.99 m", {}),
        ("telephone_spacing", "100 m", "100.1 m", {}),
        ("steam_spacing", "50 m", "50.1 m", {}),
        ("air_spacing", "28 m", "28.1 m", {}),
        ("concrete_grade", 300, 299, {"element": "prestressed"}),
        ("concrete_grade", 300, 299, {"element": "abrasion"}),
        ("concrete_grade", 150, 149, {"element": "block"}),
        ("concrete_grade", 400, 399, {"element": "anchor_socket"}),
        ("joint_concrete_grade", 250, 249, {"concrete_grade": 200}),
        ("joint_concrete_grade", 400, 399, {"concrete_grade": 400}),
        ("joint_concrete_grade", 500, 499, {"concrete_grade": 500}),
    ],
)
def test_both_sides_of_each_detailing_limit(key, limit, beyond, others):
    assert failed(run("berth.detailing", **others, **{key: limit})) == set()
    assert failed(run("berth.detailing", **others, **{key: beyond})) == {key}


def test_a_gravity_quay_on_other_ground_has_no_section_limit():
    assert "no_section_limit" in warned(run("berth.detailing", foundation="other"))
