"""Separators, temporary roads, replacement, piles, and vibration on peat."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from opora.core.cases.embankment.sand_pile_cell import Cell
from opora.core.sheet import Sheet, amount
from tests.designs import assert_reportable, failed, refused, run, warned

SEPARATOR, ROAD = "embankment.geotextile_separator", "embankment.temporary_road"
REPLACEMENT, SAND, RIGID = "embankment.soil_replacement", "embankment.sand_piles", "embankment.rigid_piles"
VIBRATION = "embankment.peat_vibration"


def test_a_separator_saves_nothing_by_default():
    sheet = run(SEPARATOR, anchorage_width=None, surcharge="3 kPa")
    assert sheet["reduced_load"].to("kPa") == approx(30)
    assert sheet["saved_volume"].si == approx(0, abs=1e-9)
    assert run(SEPARATOR, anchorage_width="3 m")["saved_volume"].si == 0


def test_separator_limits():
    assert run(SEPARATOR, surface_density="0.25 kg/m^2", overlap="0.5 m").status == "pass"
    assert failed(run(SEPARATOR, surface_density="0.24 kg/m^2", overlap="0.49 m")) == {"surface_density", "overlap"}
    bonded = [run(SEPARATOR, geotextile_kind="heat_bonded", surface_density=f"{m} g/m^2").status for m in (109, 110)]
    assert bonded == ["fail", "pass"]
    assert run(SEPARATOR, surface_density=None, overlap=None).status == "info"
    assert refused(run(SEPARATOR, anchorage_width="5.125 m")) == {"anchorage_width"}
    assert refused(run(SEPARATOR, geotextile_modulus="30 MPa")) == {"geotextile_modulus"}
    assert refused(run(SEPARATOR, geotextile_modulus="7 MPa", anchorage_width=None)) == {"geotextile_modulus"}
    assert refused(run(SEPARATOR, deformation_modulus="27 kPa")) == {"deformation_modulus"}


@pytest.mark.parametrize(("changes", "check"), [({}, "rutting"), ({"cohesion": "3 kPa"}, "bearing")])
def test_the_required_fill_of_a_temporary_road_is_the_least_that_passes(changes, check):
    height = run(ROAD, **changes)["required_height"].to("mm")
    assert run(ROAD, **changes, height=f"{height} mm").status == "pass"
    assert failed(run(ROAD, **changes, height=f"{height - 1} mm")) == {check}


def test_a_thick_fill_cannot_pass_on_a_bog_that_does_not_carry_it():
    # 6.8 × 2 kPa carries 0.756 m of this fill.
    bog = {"cohesion": "2 kPa", "geotextile_support": None}
    sheet = run(ROAD, **bog, height="2.5 m")
    assert failed(sheet) == {"own_weight"}
    assert "required_fill_sinks" in warned(sheet)
    assert ["own_weight" in failed(run(ROAD, **bog, height=f"{h} m")) for h in (0.75, 0.76)] == [False, True]
    assert run(ROAD, width_factor=2)["edge_pressure"].to("kPa") == approx(2 * 0.9798 * 18 + 6.8 * 15, rel=1e-4)


@pytest.mark.parametrize(("factor", "diameter"), [(0, 1), (0.12, 0.5)])
def test_readings_that_lose_the_wheel_are_refused(factor, diameter):
    assert refused(run(ROAD, spread_factor=factor, loaded_diameter=f"{diameter} m")) == {"spread_factor"}


def test_temporary_road_branches():
    for bog, modulus in (("firm", 4.2), ("medium", 2.1), ("soft", 1.4)):
        assert run(ROAD, deformation_modulus=None, bog_type=bog)["deformation_modulus"].to("kgf/cm^2") == approx(
            modulus
        )
    factors = run(ROAD, width_factor=2, depth_factor=3, cohesion_factor=5)
    assert factors["critical_pressure"].to("kPa") == approx(2 * 0.6 * math.sqrt(8 / 3) * 18 + 3 * 18 * 0.6 + 5 * 15)
    assert warned(factors) == {"read_support_again"}
    hopeless = run(ROAD, deformation_modulus="0.01 MPa")
    assert "required_height" not in hopeless.record.results
    assert warned(hopeless) == {"no_height_passes", "no_margin"}
    assert run(ROAD, cohesion="100 kPa", deformation_modulus="5 MPa")["required_height"].si == approx(0.36)
    assert "reading_is_low" in warned(run(ROAD, spread_factor=0.09, loaded_diameter="1 m"))
    assert refused(run(ROAD, height="0.35 m")) == {"height"}
    assert refused(run(ROAD, geotextile_support="600 kPa")) == {"geotextile_support"}
    assert refused(run(ROAD, deformation_modulus=None)) == {"bog_type"}


def dug(method, **changes):
    return run(REPLACEMENT, method=method, vane_strength=None, fill_thickness=None, crust_thickness=None, **changes)


def test_partial_excavation_leaves_what_consolidates_in_time():
    partial = {"method": "partial_excavation", "consolidation_time": "900 day", "settlement": "0.2 m"}
    sheet = dug(**partial, required_time="100 day", pavement="transitional", trench_slope=1)
    assert [sheet[key].si for key in ("replacement_depth", "trench_area", "draining_layer_thickness")] == approx(
        [2, 28, 2.5]
    )
    assert warned(sheet) == {"narrow_trench"}
    assert_reportable(sheet)
    ample = dug(**partial, required_time="1000 day", pavement="lightweight")
    assert (ample["replacement_depth"].si, warned(ample)) == (0, set())


@pytest.mark.parametrize(
    ("group", "water", "factor", "slope"),
    [
        ("peat", "600 %", 1.15, 0.5),
        ("peat", "601 %", 1.25, 0.5),
        ("peat", None, 1.25, 0.5),
        ("organomineral", None, 1.2, 1.25),
        ("mineral", None, 1.15, 1.25),
    ],
)
def test_backfill(group, water, factor, slope):
    sheet = dug("full_excavation", soil_group=group, water_content=water)
    assert sheet["backfill_area"].si == approx(factor * 3 * (19.5 + 3 * slope))


def test_displacement():
    thin = {"vane_strength": "10 kPa", "thickness": "1 m"}
    assert run(REPLACEMENT, **thin)["required_fill_thickness"].si == approx(10 * 7.875 / 20)
    assert failed(run(REPLACEMENT, **thin)) == {"displacement"}
    assert run(REPLACEMENT, fill_thickness=None).utilisation == approx(6 * 8 / 20 / 2.5)
    assert run(REPLACEMENT, **thin, fill_thickness="4 m").status == "pass"
    assert refused(run(REPLACEMENT, **thin, crust_thickness="1 m")) == {"crust_thickness"}
    assert [run(REPLACEMENT, bed_slope=slope)["bed_treatment"].si for slope in (0.1, 0.11)] == [0, 1]


def cell_state(mu, strain, ratio, xi):
    return [value.si for value in Cell(amount(strain), amount(mu), amount(xi)).state(Sheet(), amount(ratio))]


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        ((0.2, 0.5, 0.2, 0.25), (0.361, 0.113, 0.767, 0.370)),
        ((0.3, 0.05, 0.5, 0.35), (0.0289, 0.0149, 0.668, 0.471)),
        ((0.45, 0.3, 0.5, 0.30), (0.113, 0.0639, 0.474, 0.383)),
    ],
)
def test_the_cell_gives_the_tables_of_appendix_e(arguments, printed):
    assert cell_state(*arguments) == approx(printed, rel=5e-3)


@settings(max_examples=60, derandomize=True)
@given(st.floats(0.2, 0.45), st.floats(0.01, 0.5), st.floats(0.2, 0.99), st.floats(0.25, 0.4), st.floats(0, 0.71))
def test_closer_piles_always_relieve_the_soil(mu, strain, ratio, xi, sine):
    """The search for the widest spacing rests on this."""
    wide, close = (cell_state(mu, strain, r, xi)[2:] for r in (ratio, ratio + 0.01))
    assert close[0] < wide[0]
    demands = [max(k_z - k_x - (k_z + k_x) * sine, 0) for k_z, k_x in (wide, close)]
    assert demands[1] <= demands[0]


@pytest.mark.parametrize("criterion", ["safe_load", "shear_strength"])
def test_the_greatest_spacing_just_passes(criterion):
    high = {"height": "6 m", "criterion": criterion, "layers__1__cohesion": "9 kPa"}
    spacing = run(SAND, **high)["greatest_clear_spacing"].si
    assert run(SAND, **high, clear_spacing=f"{spacing} m")["safety_factor"].si == approx(1)
    assert failed(run(SAND, **high, clear_spacing=f"{1.01 * spacing} m")) == {"soil_between_piles"}


def test_sand_piles_by_shear_strength_reach_mohr_coulomb():
    sheet = run(SAND, criterion="shear_strength", precompression="3 kPa")
    major, minor, phi = sheet["vertical_stress"].to("kPa"), sheet["horizontal_stress"].to("kPa") + 3, math.radians(4)
    assert sheet["safety_factor"].si == approx(
        2 * 16 * math.cos(phi) / (major - minor - (major + minor) * math.sin(phi))
    )
    assert "slopes_not_checked" in warned(sheet)
    assert run(SAND, criterion="shear_strength", precompression="30 kPa")["safety_factor"].si == 99
    liquid = {"layers__0__cohesion": "0 kPa", "layers__0__friction_angle": None, "clear_spacing": "0.6 m"}
    assert failed(run(SAND, criterion="shear_strength", **liquid)) == {"soil_between_piles"}


def test_sand_pile_extras():
    dry = {"dry_unit_weight": "9 kN/m^3", "compacted_dry_unit_weight": "12 kN/m^3"}
    sheet = run(SAND, **dry, pattern="triangular", pile_friction_angle="40 deg", void_ratio=2, surcharge="10 kPa")
    sine = math.sin(math.radians(40))
    assert sheet["pile_lateral_coefficient"].si == approx(math.tan(math.radians(25)) ** 2 * (1 + 2 * sine / 3))
    assert sheet["area_ratio"].si == approx(math.pi * 0.09 / (2.6**2 * math.sqrt(3) / 2), rel=1e-4)
    assert sheet["compacted_void_ratio"].si == approx(2 - 3 * (0.6 / 2.6) ** 2)
    assert sheet["compaction_spacing"].si == approx(0.95 * 0.6 * 2)
    assert (sheet["relative_settlement"].si, sheet["load_balance"].si) == approx((0.1, 1))
    safe = (19 * (sheet["safe_height"].si + 0.6) + 10) * sheet["vertical_stress_ratio"].si
    assert safe == approx(sheet["safe_load"].to("kPa"))
    assert run(SAND)["pile_lateral_coefficient"].si == 0.34
    assert warned(run(SAND)) == set()
    assert {"no_spacing_is_enough", "balanced_stress_exceeds"} <= warned(run(SAND, safe_load="10 kPa"))


@pytest.mark.parametrize(
    "changes",
    [
        {"clear_spacing": "3.01 m"},
        {"clear_spacing": "0.59 m"},
        {"relative_settlement": None, "settlement": "0.05 m"},
        {"pile_friction_angle": "30 deg"},
        {"compacted_dry_unit_weight": "9 kN/m^3", "dry_unit_weight": "9 kN/m^3"},
    ],
)
def test_sand_piles_outside_the_tables_are_refused(changes):
    assert refused(run(SAND, **changes)) == {next(iter(changes))}


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"height": "0.9 m"}, "arch"),
        ({"pile_strength": "0.76 MPa"}, "pile_strength"),
        ({"reinforcement_stiffness": "930 kN/m"}, "mat_stiffness"),
        ({"reinforcement_strength": "65 kN/m"}, "mat_strength"),
        ({"reinforcement_stiffness": None, "reinforcement_strength": None}, "settlement_with_no_mat"),
    ],
)
def test_each_check_of_rigid_piles_can_fail(changes, check):
    assert failed(run(RIGID, **changes)) == {check}


def test_a_mat_of_the_required_stiffness_sags_by_the_allowed_settlement():
    sheet = run(RIGID, reinforcement_stiffness=f"{run(RIGID)['required_stiffness'].to('kN/m')} kN/m")
    assert sheet["working_sag"].si == approx(0.1)
    assert sheet["working_tension"].si == approx(sheet["balancing_tension"].si)
    bare = run(RIGID, reinforcement_stiffness=None, reinforcement_strength=None, creep_multiplier=3)
    assert bare["required_reinforcement_strength"].si == approx(3.9 * bare["mat_tension"].si)


def test_rigid_piles_with_no_mat():
    sheet = run(RIGID, importance="ordinary", reinforcement_stiffness=None, reinforcement_strength=None)
    assert (sheet["allowable_settlement"].si, sheet["mat_needed"].si, sheet.status) == (approx(0.2), 0, "pass")
    assert run(RIGID, importance="ordinary", thickness="3 m")["allowable_settlement"].si == approx(0.15)
    assert refused(run(RIGID, pile_diameter="2 m")) == {"pile_diameter"}


@pytest.mark.parametrize(
    ("pavement", "least"),
    [
        ("capital", [2, 2, 2.5, 3, 3, 3]),
        ("lightweight", [1.5, 1.5, 2, 2.5, 3, 3]),
        ("transitional", [1.2, 1.2, 1.5, 2, 2.5, 2.5]),
        ("low_grade", [1.2, 1.2, 1.5, 2, 2.5, 2.5]),
    ],
)
def test_least_fill_on_peat(pavement, least):
    plain = {"pavement": pavement, "settlement": None, "elastic_modulus": None, "fill_modulus": None}
    sheets = [run(VIBRATION, **plain, thickness=f"{depth} m") for depth in (0.5, 1, 2, 4, 6, 9)]
    assert [sheet["required_fill_thickness"].si for sheet in sheets] == approx(least)
    assert ["deep_peat" in warned(sheet) for sheet in sheets[-2:]] == [False, True]


def test_a_thin_fill_passes_only_by_the_dynamic_check():
    readings = {"deflection_factor": 0.02, "contact_factor": 0.3, "dynamic_factor": 1.4}
    assert failed(run(VIBRATION, height="1.6 m")) == {"fill_thickness"}
    assert run(VIBRATION, height="1.6 m", mineral_cover_thickness="0.05 m").status == "pass"
    assert run(VIBRATION, height="1.6 m", **readings, allowable_acceleration="400 mm/s^2").status == "pass"
    assert failed(run(VIBRATION, height="1.6 m", **readings, allowable_acceleration="40 mm/s^2")) == {"acceleration"}
    assert run(VIBRATION, **readings, allowable_acceleration="40 mm/s^2").status == "pass"
    no_modulus = run(VIBRATION, **readings, allowable_acceleration="40 mm/s^2", elastic_modulus=None)
    assert refused(no_modulus) == {"elastic_modulus"}
    assert refused(run(VIBRATION, settlement="3 m")) == {"settlement"}


def test_a_light_fill_on_deep_peat_vibrates_as_a_mass_on_a_heavy_spring():
    sheet = run(VIBRATION, thickness="6.9 m")  # the fill is exactly half as thick as the peat
    stiffness, mass = 1.141 * 1.5e6 / 5.8, (20e3 * 2.9 + 10e3 * 5.8 / 3) / 9.81
    assert sheet["circular_frequency"].si == approx(math.sqrt(stiffness / mass))
    assert (sheet["damping"].si, warned(sheet)) == (approx(0.22), {"deep_peat"})
