"""Safe load, local strength, berms, light fill and the comparison of options."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from opora.core import calculate
from opora.core.cases.embankment.ground import Outline
from opora.core.cases.embankment.safe_load import stress_factors
from opora.core.mechanics.elastic_stresses import trapezoid
from tests.cases.embankment.table_cells import cell
from tests.designs import assert_reportable, failed, refused, run, variant, warned

BASE, STRESSES, BERMS = "embankment.base_stability", "embankment.base_stresses", "embankment.berms"
LIGHT, OPTIONS = "embankment.light_fill", "embankment.option_comparison"


def layer(thickness, cohesion, angle=0, weight=16, **more):
    strength = {"cohesion": f"{cohesion} kPa", "friction_angle": f"{angle} deg"}
    return {"thickness": f"{thickness} m", "unit_weight": f"{weight} kN/m^3", **strength, **more}


def test_a_strip_first_yields_at_the_classical_edge_load():
    """Puzyrevsky's load at no depth, which is π·c without friction."""
    for phi in (0, 0.1, 0.3):
        expected = (1 - (math.pi / 2 - phi) * math.tan(phi)) / math.pi
        assert stress_factors(Outline(1, 5, 1e-9), np.array([0.5, 2]), phi) == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("crest", "run_of_slope", "depth", "angle", "read"),
    [(12, 6, 6, 7, 0.26), (12, 6, 4, 0, 0.275), (27.5, 11.625, 3, 0, 0.20), (27.5, 13.5, 3.2, 0, 0.18)],
)
def test_the_stress_function_is_what_the_manual_reads_off_its_charts(crest, run_of_slope, depth, angle, read):
    found = stress_factors(Outline(1, crest / 2, run_of_slope), np.array([depth]), math.radians(angle))
    assert found == approx(read, rel=0.08)


@settings(max_examples=15, derandomize=True)
@given(
    height=st.floats(0.5, 12),
    crest=st.floats(2, 60),
    slope=st.floats(0.5, 6),
    thickness=st.floats(0.3, 40),
    cohesion=st.floats(1, 40),
    angle=st.floats(0, 35),
)
def test_no_point_of_a_fine_grid_yields_before_the_safe_load(height, crest, slope, thickness, cohesion, angle):
    section = {"height": f"{height} m", "crest_width": f"{crest} m", "side_slope": slope, "water_table_depth": "0 m"}
    sheet = calculate(BASE, variant(BASE, **section, layers=[layer(thickness, cohesion, round(angle, 3))]))
    toe, phi = crest / 2 + slope * height, math.radians(angle)
    z = np.geomspace(0.1, thickness, 120)[:, None]
    x = np.hstack([np.linspace(0, 1, 600) * (toe + 3 * z), toe + z * np.linspace(-6, 2, 200)])
    found = trapezoid(toe, slope * height, x, z)
    beta = ((found.major - found.minor) / (2 * math.cos(phi)) - (found.major + found.minor) / 2 * math.tan(phi)).max(1)
    assert sheet["safe_load"].to("kPa") == approx(((cohesion + 6 * z[:, 0] * math.tan(phi)) / beta).min(), rel=2e-3)


@pytest.mark.parametrize(
    "case", ["base_stability", "base_stresses", "berms", "light_fill", "sand_piles", "option_comparison", "slip_circle"]
)
@pytest.mark.parametrize("gradient", [0, 0.5])
def test_a_layer_split_in_two_changes_no_total(case, gradient):
    def piece(thickness, top):
        more = {"final_cohesion": "20 kPa", "cohesion_gradient": f"{gradient} kPa/m"}
        return layer(thickness, 12 + gradient * top, 5, **more)

    whole = run(f"embankment.{case}", layers=[piece(6, 0)])
    split = run(f"embankment.{case}", layers=[piece(2.3, 0), piece(3.7, 2.3)])
    assert split.status == whole.status != "invalid"
    # A flat minimum fixes its value, but not its place or the forces there.
    places = ("depth", "offset", "centre", "radius", "_stress", "resisting", "driving", "deposit_type")
    for key, value in whole.record.results.items():
        if hasattr(value, "si") and not any(word in key for word in places):
            assert split[key].si == approx(value.si, rel=0.02 if case == "slip_circle" else 2e-3), key


def test_the_three_types_of_base():
    def kind(cohesion, **more):
        sheet = run(BASE, layers=[layer(6, cohesion, **more)])
        return sheet["base_type"].si, sheet["provisional_type"].si, sheet.status

    # With no friction the safe load is proportional to the cohesion.
    enough = 10 / run(BASE, layers=[layer(6, 10)])["safety_factor"].si
    assert kind(1.001 * enough) == (1, 0, "pass")
    assert kind(0.999 * enough) == kind(0.201 * enough) == (2, 1, "fail")
    assert kind(0.199 * enough) == kind(0) == (3, 0, "fail")
    slow_enough = enough * 54.1 / 55.1
    assert kind(1, final_cohesion=f"{1.001 * slow_enough} kPa") == (2, 0, "fail")
    assert kind(10, final_cohesion=f"{0.999 * slow_enough} kPa") == (3, 0, "fail")


def test_slow_filling():
    sheet = run(BASE, height="4 m", filling="slow")
    assert (sheet.status, warned(sheet)) == ("pass", {"control_the_rate"})
    assert failed(run(BASE, height="6 m", filling="slow")) == {"slow_filling"}
    assert run(BASE, water_table_depth="1 m")["final_design_load"].to("kPa") == approx(19 * 2.9)
    assert refused(run(BASE, filling="slow", layers=[layer(6, 10)])) == {"filling"}
    assert refused(run(BASE, fill_unit_weight="1 kN/m^3", settlement="2 m")) == {"fill_unit_weight"}
    assert "no_settlement" in warned(run(BASE, settlement=None))


def test_the_type_of_deposit():
    types = [run(BASE, thickness_variation=f"{share} %")["deposit_type"].si for share in (10, 11)]
    assert types == [2, 4]
    uniform = [run(BASE, layers=[layer(6, 20)], thickness_variation=f"{share} %") for share in (10, 11)]
    assert [sheet["deposit_type"].si for sheet in uniform] == [1, 3]
    assert ["uneven_deposit" in warned(sheet) for sheet in uniform] == [False, True]
    assert [run(BASE, layers=[layer(depth, 20)])["thin_deposit"].si for depth in (11, 11.1)] == [1, 0]


def test_replacement_is_a_heavier_fill_on_what_is_left():
    replaced = run(BASE, layers=[layer(1, 2, weight=11), layer(5, 14)], replacement_depth="2 m")
    assert replaced["safe_load"].si == approx(run(BASE, layers=[layer(4, 14)])["safe_load"].si, rel=1e-3)
    assert replaced["design_load"].to("kPa") == approx(19 * 2.9 + 2 * 19 - 11 - 16)
    assert replaced["critical_depth"].si == approx(6)
    assert replaced.record.results["layers"].rows[0] == {}
    assert cell(replaced, "layers.1.bottom_safe_load") == approx(replaced["safe_load"].to("kPa"), rel=1e-3)
    assert_reportable(replaced)
    assert run(BASE, replacement_depth="5.8 m").status != "invalid"
    assert refused(run(BASE, replacement_depth="5.81 m")) == {"replacement_depth"}
    assert refused(run(BASE, replacement_depth="5 m", fill_unit_weight="1 kN/m^3")) == {"replacement_depth"}


def test_replacement_keeps_the_overburden_of_the_true_depth():
    sheet = run(BASE, layers=[layer(6, 10, 10)], replacement_depth="2 m", water_table_depth="0 m")
    beta = stress_factors(Outline(2.5, 6, 5), np.array([4.0]), math.radians(10))[0]
    assert cell(sheet, "layers.0.bottom_safe_load") == approx((10 + 36 * math.tan(math.radians(10))) / beta)


def test_the_least_stability_factor_is_the_safe_load_over_the_load():
    for filling, key in (("rapid", "safety_factor"), ("slow", "final_safety_factor")):
        assert run(STRESSES, filling=filling)["section_stability_factor"].si == approx(run(BASE)[key].si, rel=1e-3)


def test_a_plastic_zone_fails_even_between_the_chosen_points():
    sheet = run(STRESSES, height="3.5 m", points=[{"offset": "0 m", "depth": "0.5 m"}])
    assert failed(sheet) == {"whole_base"}
    assert_reportable(sheet)
    assert failed(run(STRESSES, height="6 m")) == {"whole_base", "chosen_points"}


def test_points():
    on_boundary = run(STRESSES, layers=[layer(2, 30), layer(4, 10)], points__0__depth="2 m")
    radius = (cell(on_boundary, "points.0.major_stress") - cell(on_boundary, "points.0.minor_stress")) / 2
    assert cell(on_boundary, "points.0.stability_factor") == approx(30 / radius)
    assert cell(run(STRESSES, points__0__offset="500 m"), "points.0.stability_factor") == 99
    assert refused(run(STRESSES, points__0__depth="6.1 m")) == {"points.0.depth"}
    assert refused(run(STRESSES, berm_height="2.5 m", berm_width="5 m")) == {"berm_height"}
    assert "half_a_berm" in warned(run(STRESSES, berm_height="1 m"))


def test_the_ground_just_under_a_berm_carries_its_weight():
    berm = {"berm_height": "1 m", "berm_width": "20 m", "berm_unit_weight": "15 kN/m^3"}
    sheet = run(STRESSES, **berm, points=[{"offset": f"{x} m", "depth": "0.05 m"} for x in (0, 20, 30)])
    assert [cell(sheet, f"points.{row}.vertical_stress") for row in range(3)] == approx([55.1, 15, 7.5], rel=1e-3)


def test_traffic_on_a_thin_deposit_with_the_square_law():
    wheel = {"wheel_pressure": "600 kPa", "contact_diameter": "0.4 m", "spread_exponent": 2}
    sheet = run(STRESSES, **wheel, layers=[layer(2, 30)], points=[{"offset": "0 m", "depth": "1 m"}])
    assert sheet["traffic_surcharge"].to("kPa") == approx(600 * 21 / 17 / 23.5**2)
    assert "traffic_not_added" in warned(sheet)


def test_each_check_of_the_chosen_berms_can_fail():
    assert failed(run(BERMS, berm_height="0.9 m")) == {"chosen_berm_height"}
    assert failed(run(BERMS, berm_height="2.7 m")) == {"chosen_berm_is_carried"}
    assert failed(run(BERMS, berm_width="13 m")) == failed(run(BERMS, berm_width="0 m")) == {"chosen_berm_width"}
    unchosen = {"berm_height": None, "berm_width": None}
    assert failed(run(BERMS, **unchosen, height="7 m")) == {"berm_is_carried"}
    too_high = run(BERMS, **unchosen, safe_load="5 kPa", layers=[layer(6, 50)])
    assert failed(too_high) == {"berm_is_lower"}
    assert "section_stability_factor" not in too_high.record.results


def test_berms_that_leave_a_plastic_zone_are_warned_of():
    assert "berms_leave_plastic_zone" in warned(run(BERMS, layers=[layer(8, 15)], berm_height="2 m"))
    assert "berms_leave_plastic_zone" not in warned(run(BERMS))


def test_a_given_safe_load_cannot_pass_a_base_that_collapses():
    def on_clay(cohesion):
        clay = {"thickness": "10 m", "unit_weight": "16 kN/m^3", "cohesion": f"{cohesion} kPa"}
        strip = {"height": "2 m", "side_slope": 0.5, "crest_width": "40 m", "settlement": "0 m"}
        return run(BERMS, **strip, layers=[clay], safe_load="100 kPa", berm_height=None, berm_width=None)

    # Fellenius's circle under the edge of a wide strip fails at 5.52 c; the load is 38 kPa.
    weak, strong = on_clay(6.5), on_clay(7.2)
    assert weak["collapse_resisting_force"].si / weak["collapse_driving_force"].si == approx(5.52 * 6.5 / 38, rel=0.01)
    assert (failed(weak), failed(strong)) == ({"base_holds"}, set())
    assert "berms_leave_plastic_zone" in warned(strong)
    assert_reportable(weak)


def test_a_wide_enough_berm_covers_the_overstressed_circle():
    sheet = run(BERMS, layers=[layer(50, 15)])
    angle = math.asin(math.pi * 15 / 87.4)
    radius, centre = 9 / math.sin(angle), 9 / math.tan(angle)
    # The furthest of x + 4z/3 on a circle.
    assert sheet["required_berm_width"].si == approx(5 / 3 * radius + 4 / 3 * centre - 9)


def test_the_least_and_the_absent_berm():
    strong = run(BERMS, layers=[layer(1, 40, 10)], safe_load="80 kPa")
    assert (strong["visibility_angle"].to("deg"), strong["required_berm_width"].si) == approx((80, 4))
    stable = run(BERMS, safe_load="200 kPa")
    assert (stable["required_berm_height"].si, stable["required_berm_width"].si, stable.status) == (0, 0, "pass")


def test_berm_height_by_the_edge_load():
    phi = math.radians(10)
    m_h = math.pi / (1 / math.tan(phi) - math.pi / 2 + phi)
    expected = (87.4 - m_h * math.tan(phi) * 18 * 6.5 - m_h / math.tan(phi) * 12) / (m_h * 17)
    sheet = run(BERMS, method="edge_load", layers=[layer(6, 12, 10)], berm_unit_weight="17 kN/m^3")
    assert sheet["required_berm_height"].si == approx(expected)
    assert refused(run(BERMS, method="edge_load", layers=[layer(6, 12, 4.9)])) == {"method"}
    assert refused(run(BERMS, layers=[layer(2, 12), layer(2, 0, 20)])) == {"layers.1.cohesion"}


def test_light_fill_brings_the_load_down_to_the_safe_load():
    sheet = run(LIGHT, surcharge="10 kPa")
    core = sheet["light_thickness"].si
    assert 19 * (4.4 - core) + 1 * core + 10 == approx(sheet["safe_load"].to("kPa"))
    limited = run(LIGHT, surcharge="10 kPa", deformation_modulus="0.8 MPa", allowable_settlement="0.3 m")
    assert (limited["required_unit_weight"].to("kN/m^3") * 4 + 10) * 6 / 800 == approx(0.3)


def test_light_fill_at_its_limits():
    assert run(LIGHT, safe_load="22.5 kPa").status == "pass"  # 3.4 m of it under 1 m of soil weigh 22.4 kPa
    assert failed(run(LIGHT, safe_load="22.3 kPa")) == failed(run(LIGHT, surcharge="100 kPa")) == {"light_fill_fits"}
    assert run(LIGHT, safe_load="500 kPa")["light_share"].si == 0
    assert ["may_float" in warned(run(LIGHT, light_unit_weight=f"{w} kN/m^3")) for w in (9.9, 10)] == [True, False]
    assert refused(run(LIGHT, light_unit_weight="19 kN/m^3")) == {"light_unit_weight"}
    assert refused(run(LIGHT, cover_thickness="4.1 m")) == {"cover_thickness"}


def feasible(sheet):
    return [index for index in range(7) if cell(sheet, f"options.{index}.feasible")]


def test_which_options_are_feasible():
    stable = run(OPTIONS, height="2 m")
    assert (feasible(stable), stable["best_option"].si) == ([0, 6], 0)
    assert stable["least_cost"].si == approx(900 * 15 * 2.6 + 200 * 18)
    assert feasible(run(OPTIONS, layers=[layer(6, 0)])) == feasible(run(OPTIONS, layers=[layer(6, 2)])) == [6]
    assert feasible(run(OPTIONS, light_unit_weight=None, pile_diameter=None, greatest_side_slope=2)) == [1, 3, 6]
    assert feasible(run(OPTIONS, light_unit_weight="20 kN/m^3", settlement="0.05 m")) == [1, 2, 3, 6]
    free = dict.fromkeys(
        ("fill_cost", "excavation_cost", "light_fill_cost", "pile_cost", "land_cost", "waiting_cost"), 0
    )
    assert run(OPTIONS, **free)["best_option"].si == 1
    assert "placeholder_prices" in warned(run(OPTIONS, pile_cost=None))


def test_each_option_passes_its_own_case():
    sheet = run(OPTIONS)
    site = {"height": "4 m", "side_slope": 1.5, "settlement": "0.6 m"}
    slope = sheet["required_side_slope"].si
    assert [run(BASE, **site | {"side_slope": m}).status for m in (slope - 0.25, slope)] == ["fail", "pass"]
    assert 2 in feasible(run(OPTIONS, greatest_side_slope=slope))
    for case, key in (
        (BERMS, "required_berm_width"),
        (LIGHT, "light_share"),
        ("embankment.sand_piles", "greatest_clear_spacing"),
    ):
        assert run(case, **site)[key].si == approx(sheet[key].si)
