"""The ground's description and the final settlement."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

from opora.core import calculate
from opora.core.cases.embankment import ground
from tests.cases.embankment.table_cells import cell
from tests.designs import failed, refused, run, run_inputs, warned

CASE = "embankment.final_settlement"
SECTION = {"height": "3 m", "crest_width": "12 m", "side_slope": 2, "fill_unit_weight": "20 kN/m^3"}
PLAIN = {"stress_distribution": "uniform", "sunk_fill": "ignored"}  # 60 kPa at every depth


def layer(thickness=4, modulus=1, weight=18, **more):
    described = {"thickness": f"{thickness} m", "unit_weight": f"{weight} kN/m^3", **more}
    return described | ({"deformation_modulus": f"{modulus} MPa"} if modulus else {})


def curve(*points):
    return [{"pressure": f"{p} kPa", "settlement_modulus": f"{e} mm/m"} for p, e in points]


def settle(*layers, **changes):
    return run_inputs(CASE, {**SECTION, "layers": list(layers or [layer()]), **changes})


def influence(z):
    """Flamant's line loads over the section above, on its axis."""
    return 2 * quad(lambda x: min((12 - x) / 6, 1) * 2 / math.pi * z**3 / (x**2 + z**2) ** 2, 0, 12, points=[6])[0]


def test_overburden_is_buoyant_below_the_water_table_and_never_negative():
    site = settle(layer(2, weight=9), layer(3), water_table_depth="0.5 m").inputs
    for depth, buoyant, total in ((0, 0, 0), (0.4, 3.6, 3.6), (2, 4.5, 18), (4, 20.5, 54)):
        assert ground.overburden(site, depth) == pytest.approx(1e3 * buoyant)
        assert ground.overburden_formula(site, depth).si == pytest.approx(1e3 * buoyant)
        assert ground.overburden(site, depth, buoyant=False) == pytest.approx(1e3 * total)
    assert [ground.layer_index(site, depth) for depth in (0, 2, 2.01, 9)] == [0, 0, 1, 1]


@pytest.mark.parametrize(("water", "settlement"), [(0, 240 / 960), (0.1, 244 / 960), (2, 240 / 920)])
def test_a_linear_layer_balances_its_sunk_fill_in_closed_form(water, settlement):
    sheet = settle(stress_distribution="uniform", water_table_depth=f"{water} m")
    assert sheet["initial_load_settlement"].si == pytest.approx(0.24)
    assert sheet["settlement"].si == pytest.approx(settlement, abs=1e-6)
    assert sheet["final_design_load"].to("kPa") == pytest.approx(250 * settlement, rel=1e-5)


def test_the_earthworks_follow_from_the_settlement():
    sheet = settle(**PLAIN, surcharge="15 kPa")
    wanted = {"settlement": 0.3, "fill_thickness": 3.3, "base_width": 24, "sunk_area": 5.4, "depth_ratio": 4 / 9}
    assert {key: sheet[key].si for key in wanted} == pytest.approx(wanted)
    assert sheet["draining_layer_thickness"].si == pytest.approx(0.6)


@pytest.mark.parametrize("sublayer", [0.5, 0.01])
def test_the_sum_is_the_integral_of_the_elastic_stress(sublayer):
    sheet = settle(layer(10), sunk_fill="ignored", sublayer_thickness=f"{sublayer} m")
    assert sheet["settlement"].si == pytest.approx(0.06 * quad(influence, 0, 10)[0], rel=1e-4)


def test_a_long_sum_is_tabulated_in_bands():
    sheet = settle(layer(10), sunk_fill="ignored", sublayer_thickness="0.1 m")
    rows = sheet.record.results["sublayers"].rows
    assert [row["sublayer"].si for row in rows] == pytest.approx([0.4] * 25)
    assert cell(sheet, "sublayers.24.depth") == pytest.approx(9.8)
    assert cell(sheet, "sublayers.24.stress") == pytest.approx(60 * influence(9.8), rel=1e-4)


@settings(max_examples=25)
@given(thickness=st.floats(2, 40), share=st.floats(0.1, 0.9), strength=st.sampled_from([0, 45]), dug=st.floats(0, 1.5))
def test_a_layer_split_in_two_settles_as_the_whole(thickness, share, strength, dug):
    def settlement(*thicknesses):
        layers = [layer(each, 2, structural_strength=f"{strength} kPa") for each in thicknesses]
        sheet = calculate(CASE, {**SECTION, "layers": layers, "replacement_depth": f"{dug:.3f} m"})
        return sheet["settlement"].si, sheet["active_depth"].si

    assert settlement(share * thickness, (1 - share) * thickness) == pytest.approx(settlement(thickness), rel=3e-4)


def test_the_active_zone_is_cut_only_where_the_bed_is_deeper_than_the_half_base():
    light = {**PLAIN, "fill_unit_weight": "4 kN/m^3"}  # 12 kPa is a fifth of the overburden at 7.5 m
    assert settle(layer(12), **light)["active_depth"].si == pytest.approx(12)
    assert settle(layer(12.1), **light)["active_depth"].si == pytest.approx(7.5)
    assert settle(layer(12.1), **light, active_depth_limit="5 m")["settlement"].si == pytest.approx(0.06)
    assert settle(layer(13), **PLAIN)["active_depth"].si == pytest.approx(13)


def test_soil_settles_only_where_the_stress_exceeds_its_structural_strength():
    sheet = settle(layer(1, structural_strength="70 kPa"), layer(9, structural_strength="54 kPa"), sunk_fill="ignored")
    depth = brentq(lambda z: 60 * influence(z) - 54, 1, 10)
    assert sheet["active_depth"].si == pytest.approx(depth)
    assert sheet["settlement"].si == pytest.approx(0.06 * quad(influence, 1, depth)[0], rel=1e-4)
    assert cell(sheet, "layers.0.settlement") == 0
    assert cell(sheet, "layers.1.active_thickness") == pytest.approx(depth - 1)
    still = settle(layer(structural_strength="60 kPa"), **PLAIN)
    assert still["settlement"].si == still["active_depth"].si == 0


def test_replacement_swaps_the_soils_weight_for_the_fills():
    sheet = settle(layer(1, weight=11), layer(3), **PLAIN, replacement_depth="1.5 m")
    assert sheet["embankment_load"].to("kPa") == pytest.approx(60 + 30 - 11 - 9)
    assert sheet["settlement"].si == pytest.approx(0.07 * 2.5)
    assert sheet["draining_layer_thickness"].si == pytest.approx(1.5 + 0.175 + 0.3)
    assert [cell(sheet, f"layers.{index}.stress") for index in (0, 1)] == pytest.approx([0, 70])
    assert settle(replacement_depth="3.8 m").status == "info"


@pytest.mark.parametrize(
    ("points", "modulus", "is_extended"),
    [([(120, 200)], 100, False), ([(20, 80), (60, 160)], 160, False), ([(28, 100), (48, 140)], 164, True)],
)
def test_a_curve_is_linear_from_the_origin_and_runs_a_quarter_past_its_end(points, modulus, is_extended):
    sheet = settle(layer(modulus=None), **PLAIN, compression_points=curve(*points))
    assert sheet["settlement"].si == pytest.approx(4e-3 * modulus)
    assert sheet["initial_load_settlement"].si == pytest.approx(4e-3 * modulus)
    assert ("curve_extended" in warned(sheet)) == is_extended


def test_warnings_start_at_their_limits():
    assert not warned(settle(layer(5, 0.6), **PLAIN))
    assert warned(settle(layer(5, 0.59), **PLAIN)) == {"sunk_fill_ignored"}
    assert not warned(settle(layer(13.5, 5), **PLAIN))
    assert warned(settle(layer(13.6, 5), **PLAIN)) == {"not_one_dimensional"}
    assert warned(settle(layer(modulus=None, settlement_modulus="50 mm/m"))) == {"constant_modulus"}


def test_the_allowable_settlement_is_checked():
    assert settle(**PLAIN, allowable_settlement="0.24 m").status == "pass"
    assert failed(settle(**PLAIN, allowable_settlement="0.239 m")) == {"settlement"}


def test_what_belongs_to_other_cases_changes_nothing():
    sheet = run(CASE, settlement="2 m", pavement="low_grade", layers__0__cohesion="9 kPa")
    assert sheet["settlement"].si == run(CASE)["settlement"].si


@pytest.mark.parametrize(
    ("soil", "changes", "field"),
    [
        (layer(modulus=None), {}, "layers.0.deformation_modulus"),
        (layer(settlement_modulus="50 mm/m"), {}, "layers.0.deformation_modulus"),
        (layer(), {"compression_points": curve((90, 100))}, "layers.0.deformation_modulus"),
        (layer(), {"compression_points": [{**curve((90, 100))[0], "layer": 2}]}, "compression_points.0.layer"),
        (layer(modulus=None), {**PLAIN, "compression_points": curve((47.9, 100))}, "compression_points"),
        (layer(modulus=None), {**PLAIN, "compression_points": curve((50, 900))}, "compression_points"),
        (layer(modulus=None), {"compression_points": curve((90, 1), (90, 2))}, "compression_points.1.pressure"),
        (
            layer(modulus=None),
            {"compression_points": curve((9, 2), (90, 1))},
            "compression_points.1.settlement_modulus",
        ),
        (layer(modulus=0.06), PLAIN, "layers.0.deformation_modulus"),
        (layer(), {"fill_unit_weight": "10 kN/m^3"}, "fill_unit_weight"),
        (layer(), {"replacement_depth": "3.81 m"}, "replacement_depth"),
        (layer(), {"sublayer_thickness": "0.1 mm"}, "sublayer_thickness"),
    ],
)
def test_refusals(soil, changes, field):
    assert refused(settle(soil, **changes)) == {field}
