"""A temporary surcharge, staged filling, and the whole chain."""

import math

import pytest

from opora.core.mechanics.consolidation import degree, time_factor_at
from tests.cases.embankment.table_cells import cell
from tests.designs import failed, refused, run, run_inputs, variant, warned

SURCHARGE, STAGED, DESIGN = (
    f"embankment.{name}" for name in ("temporary_surcharge", "staged_filling", "settlement_design")
)
SOIL = {"thickness": "4 m", "unit_weight": "18 kN/m^3", "deformation_modulus": "0.2 MPa"}
# Settles 1 m under 50 kPa, or 0.02 m for each kPa; its time factor is the time in years.
LINEAR = {
    "height": "2 m",
    "crest_width": "12 m",
    "side_slope": 2,
    "fill_unit_weight": "20 kN/m^3",
    "stress_distribution": "uniform",
    "layers": [SOIL],
    "consolidation_coefficient": "16 m^2/year",
}
HALF_WAY = {"required_time": f"{time_factor_at(0.5)} year"}


def linear(case, **changes):
    return run_inputs(case, {**LINEAR, **HALF_WAY, **changes})


def test_a_linear_soil_half_consolidated_needs_its_load_raised_by_four_fifths():
    sheet = linear(SURCHARGE, preload_unit_weight="25 kN/m^3")
    assert (sheet.status, warned(sheet)) == ("pass", {"stability_not_shown"})
    assert sheet["required_preload"].to("kPa") == pytest.approx(40, rel=1e-4)
    assert sheet["required_preload_height"].si == pytest.approx(1.6, rel=1e-4)
    assert sheet["preload_time"].si == pytest.approx(sheet.inputs.required_time.si, rel=1e-4)
    assert sheet["rapid_load"].to("kPa") == pytest.approx(100, rel=1e-4)
    assert sheet["estimated_preload"].to("kPa") == pytest.approx(50, rel=0.01)


def test_each_check_of_a_surcharge_can_fail():
    def outcome(height, **changes):
        return failed(linear(SURCHARGE, preload_height=f"{height} m", preload_unit_weight="25 kN/m^3", **changes))

    assert outcome(1.59) == {"target_settlement"}
    assert outcome(2, safe_load="110.1 kPa") == set()
    assert outcome(2.01) == {"preload_height"}
    assert outcome(2, safe_load="109.9 kPa") == {"rapid_stability"}
    assert outcome(2, filling="slow", safe_load="50 kPa", final_safe_load="100.1 kPa") == set()
    assert outcome(2, filling="slow", final_safe_load="99.9 kPa") == {"slow_stability"}


def test_a_date_that_no_surcharge_meets_fails():
    for sheet in (
        run(SURCHARGE, preload_height=None, required_time="20 day"),
        linear(SURCHARGE, required_time="1 day"),
    ):
        assert failed(sheet) == {"preload_found"}
        assert "no_preload_found" in warned(sheet)


def test_safe_loads_are_reported_and_required_even_if_no_surcharge_is_found():
    slow = {"required_time": "1 day", "filling": "slow", "safe_load": "70 kPa"}
    sheet = linear(SURCHARGE, **slow, final_safe_load="90 kPa")
    assert [sheet[key].to("kPa") for key in ("safe_load", "final_safe_load")] == pytest.approx([70, 90])
    assert refused(linear(SURCHARGE, **slow)) == {"final_safe_load"}


@pytest.mark.parametrize(("last", "is_extended"), [(89, True), (91, False)])
def test_a_surcharge_sized_past_the_last_point_of_a_curve_warns(last, is_extended):
    points = [{"pressure": f"{last} kPa", "settlement_modulus": f"{5 * last} mm/m"}]  # the same soil; needs 90 kPa
    sheet = linear(DESIGN, layers=[{"thickness": "4 m", "unit_weight": "18 kN/m^3"}], compression_points=points)
    assert ("curve_extended" in warned(sheet)) == is_extended


def test_a_late_date_needs_no_surcharge_and_a_target_out_of_reach_has_no_time():
    sheet = linear(SURCHARGE, required_time="1 year")
    assert (sheet.status, sheet["required_preload"].si) == ("pass", 0)
    assert "preload_time" not in linear(SURCHARGE, preload_height="0.5 m", target_settlement="1.3 m").record.results
    assert "low_target" in warned(linear(SURCHARGE, target_settlement="0.89 m"))


@pytest.mark.parametrize(("height", "is_unusual"), [(0.49, True), (0.5, False), (2.5, False), (2.51, True)])
def test_a_surcharge_is_usually_a_fifth_to_the_whole_of_the_height(height, is_unusual):
    assert ("unusual_preload" in warned(run(SURCHARGE, preload_height=f"{height} m"))) == is_unusual


def test_water_leaves_both_ways_only_if_the_active_zone_reaches_the_bed():
    assert linear(SURCHARGE, drainage="two_way")["drainage_path"].si == pytest.approx(2)
    assert linear(SURCHARGE, drainage="two_way", active_depth_limit="3 m")["drainage_path"].si == pytest.approx(3)


def test_slow_filling_takes_the_final_strengths_of_the_layers():
    soil = SOIL | {"cohesion": "15 kPa", "final_cohesion": "30 kPa"}
    sheet = linear(SURCHARGE, filling="slow", layers=[soil])
    assert sheet["final_safe_load"].si == pytest.approx(2 * sheet["safe_load"].si, rel=1e-3)
    assert "design_the_filling" in warned(sheet)


@pytest.mark.parametrize("case", [SURCHARGE, DESIGN])
def test_refusals_of_a_surcharge(case):
    assert refused(linear(case, filling="slow", layers=[SOIL | {"cohesion": "15 kPa"}])) == {"final_safe_load"}
    assert refused(linear(case, layers=[SOIL | {"structural_strength": "90 kPa"}])) == {"layers"}
    assert refused(run(case, preload_height="9 m")) == {"compression_points"}


def test_each_remedy_that_the_design_sizes_meets_the_date_alone():
    sheet = linear(DESIGN, preload_unit_weight="25 kN/m^3")
    assert failed(sheet) == {"paving_time"}
    assert sheet["replacement_depth"].si == pytest.approx(4 * (1 - math.sqrt(0.1967 / 0.8481)), rel=1e-3)
    for key, size, safer in (
        ("preload_height", "required_preload_height", 1),
        ("drain_spacing", "required_spacing", -1),
    ):
        for sign, failures in ((safer, set()), (-safer, {"achieved_degree"})):
            change = {key: f"{sheet[size].si * (1 + sign * 1e-3)} m"}
            assert failed(linear(DESIGN, preload_unit_weight="25 kN/m^3", **change)) == failures


def test_drains_and_a_surcharge_multiply():
    drained = linear(DESIGN, drain_spacing="4 m")
    both = linear(DESIGN, drain_spacing="4 m", preload_height="1 m")
    assert both["achieved_degree"].si == pytest.approx(1.4 * drained["achieved_degree"].si, rel=1e-5)


def test_a_design_in_time_sizes_no_remedy_but_is_still_checked_for_stability():
    sheet = linear(DESIGN, required_time="0.85 year", safe_load="59.9 kPa")
    assert failed(sheet) == {"rapid_stability"}
    assert "required_spacing" not in sheet.record.results


def staged(first=8, last=24, angle=0, lifts=(), **changes):
    """With β = 0.25 and no friction, the safe load is four times the cohesion."""
    points = [
        {"water_content": f"{water} %", "cohesion": f"{cohesion} kPa", "friction_angle": f"{angle} deg"}
        for water, cohesion in ((300, last), (500, first))
    ]
    inputs = {
        "water_content": "500 %",
        "final_water_content": "300 %",
        "strength_points": points,
        "stress_factor": 0.25,
    }
    inputs["lifts"] = [{"thickness": f"{lift} m", "hold_time": f"{years} year"} for lift, years in lifts]
    return run_inputs(STAGED, {key: value for key, value in (LINEAR | inputs | changes).items() if value is not None})


def test_strong_ground_takes_the_fill_in_one_lift():
    sheet = staged(first=15.1)
    assert (sheet.status, sheet["stage_count"].si, sheet["filling_time"].si) == ("pass", 1, 0)
    assert sheet["utilisation"].si == pytest.approx(60 / 60.4, rel=1e-5)
    assert sheet["time_to_degree"].to("year") == pytest.approx(0.848, abs=5e-4)
    assert failed(staged(first=15.1, required_time="0.84 year")) == {"paving_time"}


def test_the_second_lift_waits_until_the_load_is_nine_tenths_of_the_safe_load():
    sheet = staged()
    # 32 - 10 S = 0.9 (32 + 64 x 0.058 S / 0.4), on the straight part below 0.4 of the settlement.
    sunk = 3.2 / (10 + 0.9 * 64 * 0.058 / 0.4)
    assert cell(sheet, "stages.0.thickness") == pytest.approx(1.6)
    assert cell(sheet, "stages.1.start_settlement") == pytest.approx(sunk, rel=1e-5)
    assert cell(sheet, "stages.0.hold_time") == pytest.approx(365.25 * math.pi / 4 * (sunk / 0.64) ** 2, rel=1e-4)


def test_a_designed_schedule_passes_when_typed_back_and_fails_when_hurried():
    rows = [
        (row["thickness"].si, row["hold_time"].to("year") if "hold_time" in row else 0)
        for row in staged().record.results["stages"].rows
    ]
    assert staged(lifts=rows).status == "pass"
    assert staged(lifts=rows)["time_to_degree"].si == pytest.approx(staged()["time_to_degree"].si)
    assert failed(staged(lifts=[(lift, 0.9 * years) for lift, years in rows])) == {"lift_loads"}


def test_given_lifts_follow_their_own_curves():
    sheet = staged(first=12, lifts=[(2, 0.5), (0.995, 9)])
    sunk = 0.8 * degree(0.5)
    assert sheet.status == "pass"
    assert cell(sheet, "stages.1.load") == pytest.approx(59.9 - 10 * sunk)
    assert cell(sheet, "stages.1.safe_load") == pytest.approx(48 + 48 * (1.57 * sunk - 0.57), rel=1e-5)
    assert sheet["time_to_degree"].to("year") == pytest.approx(0.5 + 0.8481 - time_factor_at(sunk), rel=1e-3)
    assert failed(staged(first=12, lifts=[(2, 0.5), (0.985, 9)])) == {"complete"}


def test_paving_may_follow_the_last_lift_at_once():
    sheet = staged(first=15, lifts=[(2.9, 5), (0.1, 0)])
    assert sheet["time_to_degree"].to("year") == pytest.approx(5)


def test_soil_that_gains_too_little_stalls_and_soil_that_weakens_fails():
    stalled = staged(last=8.1)
    assert failed(stalled) == {"complete"}
    assert "filling_time" not in stalled.record.results
    assert failed(staged(first=16, last=10)) == {"held_loads"}


def test_soil_below_the_active_zone_gains_no_strength():
    sheet = run(STAGED, active_depth_limit="2 m")
    assert failed(sheet) == {"passive_zone"}
    assert cell(sheet, "passive_safe_load") == pytest.approx(cell(sheet, "stages.0.safe_load"))
    assert run(STAGED, active_depth_limit="2 m", height="2 m").status == "pass"


def test_a_given_stress_factor_takes_the_overburden_at_the_drainage_path():
    sheet = staged(angle=10, drainage="two_way")
    assert cell(sheet, "strength_gain.0.safe_load") == pytest.approx(4 * (8 + 16 * math.tan(math.radians(10))))
    assert "one_depth_only" in warned(sheet)


@pytest.mark.parametrize(("thickness", "water"), [(4, 0.3), (11, 0), (11, 2)])
def test_the_search_agrees_with_the_safe_load_of_the_other_cases(thickness, water):
    changes = {"layers__0__thickness": f"{thickness} m", "water_table_depth": f"{water} m"}
    sheet = run(STAGED, **changes)
    strength = {
        f"layers__0__{key}": f"{cell(sheet, f'strength_gain.3.{key}')} {unit}"
        for key, unit in (("cohesion", "kPa"), ("friction_angle", "deg"))
    }
    site = {
        key: value
        for key, value in variant(STAGED, **changes, **strength).items()
        if "water_content" not in key and key != "strength_points"
    }
    wanted = run_inputs(DESIGN, site)["safe_load"].to("kPa")
    assert cell(sheet, "strength_gain.3.safe_load") == pytest.approx(wanted, rel=2e-3)


def test_the_stress_factor_is_that_of_the_weakest_depth():
    # From a search of 2000 depths by 700 offsets with Flamant's stresses.
    soil = {"thickness": "4.59 m", "unit_weight": "18.17 kN/m^3", "deformation_modulus": "2.38 MPa"}
    section = {"height": "2.677 m", "crest_width": "16.1 m", "side_slope": 1, "layers": [soil]}
    sheet = staged(first=5.82, angle=4.76, stress_factor=None, **section)
    assert sheet["stress_factor"].si == pytest.approx(0.2482, rel=2e-3)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"layers": [SOIL, SOIL]}, "layers"),
        (
            {"layers": [SOIL | {"deformation_modulus": None, "settlement_modulus": "99 mm/m"}]},
            "layers.0.settlement_modulus",
        ),
        ({"layers": [SOIL | {"structural_strength": "5 kPa"}]}, "layers.0.structural_strength"),
        ({"surcharge": "5 kPa"}, "surcharge"),
        ({"sunk_fill": "ignored"}, "sunk_fill"),
        ({"final_water_content": "500 %"}, "final_water_content"),
        ({"final_water_content": "299 %"}, "strength_points"),
        ({"water_content": "501 %"}, "strength_points"),
        ({"drainage_path": "4.1 m"}, "drainage_path"),
    ],
)
def test_refusals_of_staged_filling(changes, field):
    assert refused(staged(**changes)) == {field}
