"""Oedometer tests, and scaling from specimens to the layer."""

import math

import pytest

from opora.core.mechanics.consolidation import degree
from opora.core.sheet.entries import Figure
from tests.cases.embankment.table_cells import cell
from tests.designs import failed, refused, run, run_inputs, warned

COMPRESSION, TIME_CURVE = "embankment.compression_test", "embankment.consolidation_test"
SCALING, CREEP = "embankment.consolidation_scaling", "embankment.creep_settlement"
NO_TWIN = {"short_specimen_path": None, "short_specimen_time": None}


def compress(*strains, **changes):
    """Steps of 1, 10, 100... kPa on a 20 mm specimen."""
    steps = [
        {"pressure": f"{10**index} kPa", "deformation": f"{20 * strain} mm"} for index, strain in enumerate(strains)
    ]
    return run_inputs(COMPRESSION, {"load_steps": steps} | changes)


def phases(final_void_ratio):
    """Dry soil that starts at a void ratio of one."""
    dry = {
        "particle_density": "2.6 t/m^3",
        "density": "1.3 t/m^3",
        "water_content": "0 %",
        "final_water_content": "0 %",
    }
    return dry | {"final_density": f"{2.6 / (1 + final_void_ratio)} t/m^3"}


@pytest.mark.parametrize(("factor", "applied"), [(0.94, 0.94), (0.951, 1), (1.049, 1), (1.06, 1.06)])
def test_the_gauge_is_corrected_only_beyond_five_per_cent(factor, applied):
    sheet = compress(0.05, 0.1, **phases(1 - 0.2 * factor))
    assert sheet["correction_factor"].si == pytest.approx(factor)
    assert cell(sheet, "load_steps.0.strain") == pytest.approx(0.05 * applied)
    assert cell(sheet, "load_steps.1.void_ratio") == pytest.approx(1 - 0.2 * applied)


def test_results_that_do_not_exist_are_left_out():
    sheet = compress(0, 0.01, 0.1, design_pressure="0.5 kPa", density="1.5 t/m^3")
    assert cell(sheet, "design_settlement_modulus") == 0
    for path in (
        "load_steps.0.deformation_modulus",
        "design_deformation_modulus",
        "structural_strength",
        "initial_void_ratio",
    ):
        assert cell(sheet, path) is None
    assert warned(sheet) == {"void_ratio_incomplete"}


def test_the_hanger_and_the_frame_together_load_the_specimen():
    sheet = compress(0.01, 0.02, specimen_area="60 cm^2", lever_ratio=10, frame_weight="20 N")
    assert cell(sheet, "load_steps.1.hanger_weight") == pytest.approx(4)
    assert warned(sheet) == {"frame_too_heavy"}


def test_the_structural_strength_of_two_straight_lines_is_their_corner():
    assert compress(0, 0.01, 0.02, 0.12, 0.22)["structural_strength"].to("kPa") == pytest.approx(100)
    assert compress(0, 0.049, 0.149, 0.249)["structural_strength"].to("kPa") == pytest.approx(10)
    assert compress(0, 0.05, 0.15, 0.25)["structural_strength"].si == 0


def test_the_construction_is_drawn_with_the_slopes_that_were_calculated():
    sheet = compress(0, 0.06, 0.14, 0.24, break_pressure="10 kPa")
    chart = [entry for entry in sheet.record.entries if isinstance(entry, Figure)][-1].build()
    *_, bisector, virgin = (shape for shape in chart.shapes if shape.stroke == "thin")
    assert bisector.points[-1] == pytest.approx((1e6, 0.06 + 2 * 0.035))
    assert virgin.points[-1] == pytest.approx((1e6, 0.24))


def test_a_given_break_is_used_even_with_no_flat_start():
    # The bisector 0.06 + 0.035 x meets the line 0.14 + 0.1 (x - 1) at x = 0.02 / 0.065.
    sheet = compress(0, 0.06, 0.14, 0.24, break_pressure="10 kPa")
    assert sheet["structural_strength"].to("kPa") == pytest.approx(10 ** (1 + 0.02 / 0.065))


@pytest.mark.parametrize(
    ("strains", "changes", "field"),
    [
        ((0.02, 0.01), {}, "load_steps.1.deformation"),
        ((0.5, 1), {}, "load_steps.1.deformation"),
        ((0.01, 0.02), {"design_pressure": "11 kPa"}, "design_pressure"),
        ((0.01, 0.02, 0.03), {"break_pressure": "100 kPa"}, "break_pressure"),
        ((0, 0.1, 0.11, 0.12), {"break_pressure": "10 kPa"}, "break_pressure"),
        ((0.01, 0.02), phases(1), "final_water_content"),
        ((0, 0), phases(0.9), "final_water_content"),
        ((0.01, 0.02), phases(0), "particle_density"),
        ((0.1, 0.51), phases(0.9) | {"final_density": None}, "load_steps.1.deformation"),
    ],
)
def test_refusals_of_a_compression_test(strains, changes, field):
    assert refused(compress(*strains, **changes)) == {field}


def time_curve(points, **changes):
    readings = [{"time": f"{time} min", "deformation": f"{20 * strain} mm"} for time, strain in points]
    return run_inputs(TIME_CURVE, {"readings": readings} | changes)


@pytest.mark.parametrize(("drainage", "path"), [("two_way", 1), ("one_way", 2)])
def test_terzaghis_own_curve_gives_back_its_coefficient(drainage, path):
    times = [0.1 * 1.3**index for index in range(42)]
    points = [(time, 0.01 + 0.08 * degree(0.05 * time / path**2)) for time in times]
    sheet = time_curve(points, specimen_drainage=drainage, zero_time="0.15 min")
    assert sheet["consolidation_coefficient"].to("cm^2/min") == pytest.approx(0.05, rel=0.01)
    assert sheet["initial_strain"].si == pytest.approx(0.01, rel=0.01)
    assert sheet["final_strain"].si == pytest.approx(0.09)
    assert sheet["stabilisation_time"].si == sheet["primary_time"].si


BROKEN_LINE = [(1, 0.02), (4, 0.03), (10, 0.04), (100, 0.14), (1000, 0.15), (10000, 0.16)]


def test_a_broken_line_is_constructed_exactly():
    sheet = time_curve(BROKEN_LINE)
    assert sheet["primary_time"].to("min") == pytest.approx(100)
    assert sheet["half_time"].to("min") == pytest.approx(10**1.35)
    assert sheet["stabilisation_time"].to("day") == pytest.approx(4.3)
    assert sheet["final_strain"].si == pytest.approx(0.14 + 0.01 * math.log10(4.3 * 14.4))


@pytest.mark.parametrize(
    ("points", "changes", "field"),
    [
        (BROKEN_LINE, {"creep_points": 4}, "readings"),
        (BROKEN_LINE, {"creep_points": 6}, "creep_points"),
        (BROKEN_LINE, {"zero_time": "0.9 min"}, "zero_time"),
        (BROKEN_LINE, {"zero_time": "2501 min"}, "zero_time"),
        (BROKEN_LINE, {"specimen_height": "3.2 mm"}, "readings.5.deformation"),
        ([(10**index, 0.01 * (index + 1)) for index in range(6)], {}, "readings"),
        ([*BROKEN_LINE[:5], (10000, 0.1)], {}, "readings.5.deformation"),
    ],
)
def test_refusals_of_a_time_curve(points, changes, field):
    assert refused(time_curve(points, **changes)) == {field}


def test_a_curve_that_starts_past_half_way_is_refused():
    points = [(1, 0.1), (2, 0.2), (4, 0.3), (10, 0.3), (100, 0.3), (1000, 0.3)]
    assert time_curve(points)["half_time"].to("min") == pytest.approx(1)
    assert refused(time_curve([(1, 0.1), (2, 0.25), (4, 0.31), (10, 0.32), (100, 0.35), (1000, 0.38)])) == {"readings"}


@pytest.mark.parametrize("law", ["quadratic", "power"])
def test_either_law_passes_through_both_specimens(law):
    sheet = run(SCALING, scaling_law=law, drainage_path="2.5 cm")
    assert sheet["consolidation_time"].to("min") == pytest.approx(150)
    doubled = run(SCALING, scaling_law=law, drainage_path="5 cm")["consolidation_time"].to("min")
    assert doubled == pytest.approx(150 + 4 * 82 if law == "quadratic" else 150 * 150 / 68)
    assert ("sensitive_exponent" in warned(sheet)) == (law == "power")


def test_the_exponent_is_at_most_two_and_the_lag_does_not_scale():
    for changes in ({"short_specimen_time": "30 min", "scaling_law": "power"}, NO_TWIN):
        sheet = run(SCALING, **changes, specimen_lag_time="50 min")
        assert sheet["consolidation_time"].to("min") == pytest.approx(100 * 80**2)
        assert "sensitive_exponent" not in warned(sheet)


def test_the_required_load_is_read_between_the_tests_and_never_beyond():
    def at(share):
        return run(SCALING, **NO_TWIN, required_time=f"{share * 150 * 80**2} min")

    assert (at(1).status, at(1)["required_preload"].si) == ("pass", pytest.approx(0, abs=1e-6))
    assert at(1.2)["required_preload"].si == 0
    assert failed(at(70 / 150)) == {"consolidation_time"}
    assert at(70 / 150)["required_preload"].to("kPa") == pytest.approx(60)
    for share in (54 / 150, 211 / 150):
        assert (cell(at(share), "required_load"), warned(at(share))) == (None, {"beyond_load_times"})


def test_creep_adds_its_slope_for_each_tenfold_time():
    line = {"pressure": "50 kPa", "reference_strain": 0.2, "reference_time": "0.2 year"}
    later = {"later_strain": 0.22, "later_time": "2 year"}
    sheet = run_inputs(CREEP, {"thickness": "5 m", "load_steps": [line | later, line | {"creep_slope": 0.001}]})
    assert cell(sheet, "load_steps.0.settlement") == pytest.approx(1.2)
    assert cell(sheet, "load_steps.0.creep_part") == pytest.approx(0.2)
    assert cell(sheet, "load_steps.0.time_to_rate") == pytest.approx(0.1 / math.log(10) / 0.02, rel=1e-4)
    assert cell(sheet, "load_steps.1.time_to_rate") == pytest.approx(0.2)
    assert not warned(sheet)


def test_the_service_life_scales_by_the_drainage_paths():
    sheet = run(CREEP, drainage="two_way", consolidation_exponent=1)
    assert sheet["equivalent_time"].to("year") == pytest.approx(20 * 0.02 / 2.5)
    assert warned(run(CREEP, service_life="1 year")) == {"filtration_outlasts"}


@pytest.mark.parametrize(
    ("case", "changes", "field"),
    [
        (SCALING, {**NO_TWIN, "scaling_law": "quadratic"}, "scaling_law"),
        (SCALING, {"short_specimen_time": None}, "short_specimen_time"),
        (SCALING, {"short_specimen_time": "150 min"}, "short_specimen_time"),
        (SCALING, {"short_specimen_path": "2.5 cm"}, "short_specimen_path"),
        (SCALING, {"specimen_lag_time": "150 min"}, "specimen_lag_time"),
        (SCALING, {"drainage_path": "2 cm"}, "drainage_path"),
        (SCALING, {"load_times": [{"pressure": "80 kPa", "time": "150 min"}]}, "load_times"),
        (SCALING, {"load_times__1__time": "210 min"}, "load_times.1.time"),
        (SCALING, {"load_times__1__pressure": "70 kPa"}, "load_times.1.pressure"),
        (CREEP, {"load_steps__0__creep_slope": 0.02}, "load_steps.0.creep_slope"),
        (CREEP, {"load_steps__0__later_time": None, "load_steps__0__later_strain": None}, "load_steps.0.creep_slope"),
        (CREEP, {"load_steps__0__later_time": "30 min"}, "load_steps.0.later_time"),
        (CREEP, {"load_steps__0__later_strain": 0.24}, "load_steps.0.later_strain"),
        (CREEP, {"load_steps__0__later_time": "31 min"}, "load_steps.0.reference_time"),
        (CREEP, {"load_steps__0__later_strain": 0.9, "service_life": "10 day"}, "load_steps.0.reference_time"),
    ],
)
def test_refusals_of_scaling(case, changes, field):
    assert refused(run(case, **changes)) == {field}
