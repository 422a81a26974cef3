"""Time until paving: of an untreated layer, with drains or slots, and from monitoring."""

import math

import numpy as np
import pytest

from opora.core.mechanics.consolidation import degree, degree_rate
from tests.designs import failed, refused, run, run_inputs, warned

TIME, DRAINS, SLOTS = "embankment.settlement_time", "embankment.vertical_drains", "embankment.drainage_slots"
FORECAST = "embankment.settlement_forecast"
BANDS = {"drain_type": "band", "drain_diameter": None, "band_width": "100 mm", "band_thickness": "5 mm"}
GOOD_BANDS = {**BANDS, "drain_spacing": "1.2 m", "drain_permeability": "30 m/day", "blanket_thickness": "1 m"}


def layer(**changes):
    """Its time factor is the time in years."""
    base = {"thickness": "2 m", "settlement": "0.5 m", "consolidation_coefficient": "4 m^2/year"}
    return run_inputs(TIME, base | changes)


def has(sheet, key):
    return key in sheet.record.results


@pytest.mark.parametrize("years", [0.01, 0.099, 0.1, 0.15, 0.3, 0.6, 3])
def test_the_printed_series_is_the_whole_series_to_a_calculators_digits(years):
    sheet = layer(required_time=f"{years + 0.5} year", lag_time="0.5 year")
    assert sheet["consolidation_degree"].si == pytest.approx(degree(years), rel=1e-5)
    assert sheet["settlement_rate"].to("m/year") == pytest.approx(0.5 * degree_rate(years), rel=1e-4)
    assert sheet["remaining_settlement"].si == pytest.approx(0.5 * (1 - degree(years)), rel=1e-5)


@pytest.mark.parametrize(
    ("pavement", "years", "rate"),
    [("capital", 0.848, 2), ("lightweight", 0.567, 5), ("transitional", 0.567, 5), ("low_grade", 0.567, 5)],
)
def test_each_pavement_has_its_limits(pavement, years, rate):
    sheet = layer(pavement=pavement)
    assert sheet.status == "info"
    assert sheet["paving_time"].to("year") == pytest.approx(years, abs=5e-4)
    assert sheet["time_to_rate"].to("year") == pytest.approx(4 / math.pi**2 * math.log(100 / rate), rel=1e-6)


def test_two_way_drainage_quarters_the_time_and_a_given_path_overrides_it():
    assert layer(drainage="two_way")["time_to_degree"].to("year") == pytest.approx(0.848 / 4, rel=1e-3)
    assert layer(drainage="two_way", drainage_path="4 m")["time_to_degree"].to("year") == pytest.approx(3.392, rel=1e-3)


def test_a_slow_rate_allows_paving_and_warns_of_what_is_left():
    sheet = layer(allowable_rate="2 m/year", required_time="0.1 year")
    assert (sheet.status, warned(sheet)) == ("pass", {"rate_governs"})
    assert sheet["settlement_after_paving"].si == pytest.approx(0.5 * (1 - 1 / (2 * math.pi)))
    assert sheet["replacement_depth"].si == 0


def test_digging_out_the_replacement_depth_meets_the_date_exactly():
    late = {"required_time": "0.4 year", "lag_time": "0.1 year"}
    sheet = layer(**late)
    assert failed(sheet) == {"paving_time"}
    left = layer(**late, thickness=f"{2 - sheet['replacement_depth'].si} m")
    assert left["time_to_degree"].to("year") == pytest.approx(0.4)
    assert not has(layer(**late, drainage_path="2 m"), "replacement_depth")


def test_nothing_settles_during_the_lag():
    sheet = layer(required_time="30 day", lag_time="30 day")
    assert (sheet.status, sheet["settlement_at_time"].si) == ("fail", 0)
    assert not has(sheet, "settlement_rate")
    assert not has(sheet, "replacement_depth")
    assert refused(layer(settlement="2 m")) == {"settlement"}


@pytest.mark.parametrize(
    ("case", "key", "changes"),
    [
        (DRAINS, "drain_spacing", {}),
        (DRAINS, "drain_spacing", {"pattern": "square"}),
        (DRAINS, "drain_spacing", {"cell_rule": "clear_spacing"}),
        (DRAINS, "drain_spacing", GOOD_BANDS),
        (SLOTS, "slot_clear_spacing", {"horizontal_consolidation_coefficient": "0.1 cm^2/min"}),
    ],
)
def test_the_required_spacing_and_the_time_each_just_give_the_degree(case, key, changes):
    sheet = run(case, **changes)
    spacing = sheet["required_spacing"].si
    assert run(case, **changes | {key: f"{0.999 * spacing} m"}).status == "pass"
    assert failed(run(case, **changes | {key: f"{1.001 * spacing} m"})) == {"consolidation_degree"}
    at_time = run(case, **changes, required_time=f"{sheet['time_to_degree'].si} s")
    assert at_time["consolidation_degree"].si == pytest.approx(0.9, rel=1e-5)


def test_the_cell_has_the_area_of_the_grid_and_a_band_its_own_perimeter():
    assert run(DRAINS)["influence_diameter"].si == pytest.approx(2.4 * math.sqrt(2 * math.sqrt(3) / math.pi), rel=1e-3)
    assert math.pi * run(DRAINS, **BANDS)["equivalent_diameter"].to("mm") == pytest.approx(210)
    assert "clear_gap_unsafe" in warned(run(DRAINS, cell_rule="clear_spacing"))


def test_no_spacing_is_given_where_none_is_needed_or_none_will_do():
    assert not has(run(DRAINS, required_time="50 year"), "required_spacing")
    assert not has(run(SLOTS, required_time="50 year"), "required_spacing")
    assert not has(run(DRAINS, required_time="5 min"), "required_spacing")


def test_slots_agree_with_the_double_series_of_a_rectangle():
    sheet = run(SLOTS)
    squares, spread = (np.pi * (2 * np.arange(50) + 1) / 2) ** 2, 0.04e-4 * 210 * 1440
    down, across = squares[:, None], squares[None, :]
    left = np.sum(4 / (down * across) * np.exp(-spread * (down / 3.2**2 + across / 1.1**2)))
    assert sheet["consolidation_degree"].si == pytest.approx(1 - left, rel=1e-6)


def test_an_initial_gradient_calls_for_a_surcharge():
    def with_gradient(load, **changes):
        return run(DRAINS, initial_gradient=5, final_design_load=f"{load} kPa", **changes)

    assert with_gradient(63).status == "pass"  # 0.5 x 2.52 m x 10 kN/m^3 x 5
    assert with_gradient(63)["required_preload_height"].si == 0
    assert refused(with_gradient(45)) == {"preload_unit_weight"}
    assert refused(run(DRAINS, initial_gradient=5)) == {"final_design_load"}
    fill = {"fill_unit_weight": "18 kN/m^3"}
    assert with_gradient(45, **fill, preload_height="1 m").status == "pass"
    assert failed(with_gradient(45, **fill, preload_height="0.99 m")) == {"initial_gradient"}
    assert with_gradient(45, **fill, preload_unit_weight="20 kN/m^3")["required_preload_height"].si == pytest.approx(
        0.9
    )


@pytest.mark.parametrize(
    ("case", "changes", "key", "limit", "beyond", "check"),
    [
        (DRAINS, {}, "drain_permeability", "6 m/day", "5.9 m/day", None),
        (DRAINS, {}, "blanket_permeability", "3 m/day", "2.9 m/day", None),
        (DRAINS, {}, "blanket_thickness", "0.5 m", "0.49 m", None),
        (DRAINS, {}, "preload_height", "2 m", "2.01 m", None),
        (DRAINS, GOOD_BANDS, "drain_permeability", "30 m/day", "29.9 m/day", None),
        (DRAINS, GOOD_BANDS, "blanket_permeability", "2 m/day", "1.9 m/day", None),
        (SLOTS, {}, "drain_permeability", "3 m/day", "2.9 m/day", None),
        (SLOTS, {}, "thickness", "4 m", "4.01 m", "slot_depth"),
    ],
)
def test_both_sides_of_each_limit(case, changes, key, limit, beyond, check):
    assert run(case, **changes | {key: limit}).status == "pass"
    assert failed(run(case, **changes | {key: beyond})) == {check or key}


@pytest.mark.parametrize(
    ("case", "changes", "key", "quiet", "loud", "warning"),
    [
        (DRAINS, {}, "drain_diameter", "0.4 m", "0.39 m", "outside_advice"),
        (DRAINS, {}, "drain_diameter", "0.6 m", "0.61 m", "outside_advice"),
        (DRAINS, {}, "drain_spacing", "2 m", "1.99 m", "outside_advice"),
        (DRAINS, {}, "drain_spacing", "4.5 m", "4.51 m", "outside_advice"),
        (DRAINS, {}, "thickness", "4 m", "3.99 m", "thin_for_sand_drains"),
        (DRAINS, GOOD_BANDS, "thickness", "3.01 m", "3 m", "thin_for_bands"),
        (DRAINS, {**GOOD_BANDS, "drainage": "two_way"}, "thickness", "5.01 m", "5 m", "thin_for_bands"),
        (DRAINS, GOOD_BANDS, "band_thickness", "5 mm", "4.9 mm", "thin_band"),
        (DRAINS, GOOD_BANDS, "blanket_permeability", "3 m/day", "2.9 m/day", "blanket_of_wide_fill"),
        (DRAINS, GOOD_BANDS, "blanket_thickness", "1 m", "0.99 m", "blanket_on_organic_soil"),
        (SLOTS, {}, "slot_clear_spacing", "1.5 m", "1.49 m", "outside_advice"),
        (SLOTS, {}, "slot_clear_spacing", "3 m", "3.01 m", "outside_advice"),
        (SLOTS, {}, "slot_width", "0.6 m", "0.59 m", "outside_advice"),
        (SLOTS, {}, "slot_width", "1 m", "1.01 m", "outside_advice"),
    ],
)
def test_both_sides_of_each_piece_of_advice(case, changes, key, quiet, loud, warning):
    assert warning not in warned(run(case, **changes | {key: quiet}))
    assert warning in warned(run(case, **changes | {key: loud}))


def test_drains_that_leave_no_soil_are_refused():
    assert refused(run(DRAINS, drain_spacing="0.5 m")) == {"drain_spacing"}
    assert refused(run(DRAINS, drain_spacing="1 m", cell_rule="clear_spacing")) == {"drain_spacing"}


def forecast(*points, **changes):
    return run_inputs(
        FORECAST, {"readings": [{"time": f"{t} day", "settlement": f"{s} m"} for t, s in points]} | changes
    )


def hyperbola(*days):
    return [(day, 0.8 * day / (40 + day)) for day in days]


def test_the_fit_leaves_out_early_readings_and_gives_the_back_analysis():
    given = {"fit_start_time": "40 day", "computed_settlement": "1 m", "drainage_path": "2 m"}
    sheet = forecast((0, 0), (20, 0.01), *hyperbola(40, 60, 120, 160), **given)
    assert (sheet.status, warned(sheet)) == ("info", set())
    assert sheet["settlement_ratio"].si == pytest.approx(0.8)
    assert sheet["remaining_settlement"].si == pytest.approx(0.16)
    assert sheet["consolidation_coefficient"].to("m^2/day") == pytest.approx(0.197 * 4 / 40)


def test_scattered_readings_are_fitted_by_least_squares():
    days, settlements = np.array([30, 60, 90, 150, 200]), np.array([0.35, 0.47, 0.56, 0.62, 0.68])
    sheet = forecast(*zip(days, settlements, strict=True))
    slope, intercept = np.polyfit(days, days / settlements, 1)
    assert sheet["time_parameter"].to("day") == pytest.approx(intercept / slope)
    assert sheet["fit_quality"].si == pytest.approx(np.corrcoef(days, days / settlements)[0, 1] ** 2)


def test_the_forecast_is_checked_against_the_date():
    readings = hyperbola(10, 20, 30, 40)
    assert forecast(*readings, required_time="360.1 day").status == "pass"
    assert failed(forecast(*readings, required_time="359.9 day")) == {"paving_time"}
    assert not warned(forecast(*readings))
    assert warned(forecast(*hyperbola(10, 20, 30, 39))) == {"early_forecast"}
    assert forecast(*readings, allowable_rate="10 m/year")["paving_time"].si == 0
    quick = forecast(*readings, allowable_rate="0.005 m/day")
    assert quick["settlement_after_paving"].si == pytest.approx(0.4)


def test_a_pause_in_the_first_half_of_the_readings_is_no_sudden_settlement():
    assert forecast((40, 0.4), (60, 0.41), *hyperbola(120, 160), required_time="90 year").status == "pass"


def test_a_sudden_settlement_never_passes():
    steady = hyperbola(40, 60, 120, 160)  # 0.48 m, 0.6 m and 0.64 m at the last three; 1.6 mm a day over them
    assert forecast(*steady, (170, 0.690), required_time="20 year").status == "pass"
    assert failed(forecast(*steady, (170, 0.691), required_time="20 year")) == {"steady_readings"}
    assert "sudden_settlement" in warned(forecast(*steady, (170, 0.691)))


def test_a_slip_spread_over_three_readings_is_caught():
    steady = hyperbola(40, 80, 120, 160, 200, 240, 280)  # ends at 0.7 m
    assert failed(forecast(*steady, (290, 0.72), (300, 0.74), (310, 0.76), required_time="20 year")) == {
        "steady_readings"
    }


def test_survey_errors_are_not_a_sudden_settlement():
    dipped = [*hyperbola(10, 20, 40, 45), (46, 0.42), *hyperbola(160)]
    assert forecast(*dipped, required_time="20 year").status == "pass"
    small = [(day, settlement / 10) for day, settlement in hyperbola(40, 60, 120, 160)]  # heads for 0.0656 m
    assert forecast(*small, (170, 0.085), required_time="20 year").status == "pass"
    assert failed(forecast(*small, (170, 0.086), required_time="20 year")) == {"steady_readings"}


def test_an_initial_gradient_left_out_is_shown_as_not_checked():
    for gradient, is_skipped in ((None, True), (0, False)):
        skipped = run(DRAINS, initial_gradient=gradient).record.skipped
        assert ("initial_gradient" in {check.wanted for check in skipped}) == is_skipped


@pytest.mark.parametrize(
    ("points", "field"),
    [
        ([(0, 0), *hyperbola(10, 20, 30)], "readings"),
        ([(day, day / 100) for day in (10, 20, 30, 40)], "readings"),
        ([(day, day**2 / 1e4) for day in (10, 20, 30, 40)], "readings"),
        ([(day, 0.3) for day in (10, 20, 30, 40)], "readings"),
        (hyperbola(10, 20, 20, 30), "readings.2.time"),
    ],
)
def test_readings_that_forecast_nothing_are_refused(points, field):
    assert refused(forecast(*points)) == {field}
