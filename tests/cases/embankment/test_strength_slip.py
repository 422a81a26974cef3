"""Deep slip of an embankment, and the sheet under it."""

import math

import numpy as np
import pytest
from pytest import approx

from opora.core import calculate
from opora.core.cases import load_case
from opora.core.cases.embankment.slip_model import SlipModel
from opora.core.mechanics.slip_slices import evaluate, find_arcs
from tests.designs import assert_reportable, failed, refused, run, variant, warned

SLIP, BASAL = "embankment.slip_circle", "embankment.basal_reinforcement"
# Under a fill 3 m high with its toe at 13.5 m; it enters on the crest at x = 10 - √60 and leaves at 10 + √119.
CIRCLE = {"centre_offset": "10 m", "centre_height": "5 m", "radius": "12 m", "least_slip_depth": "1 m"}
CLAY = {"thickness": "8 m", "unit_weight": "16 kN/m^3", "cohesion": "10 kPa"}
ENTRY, GROUND_ANGLE = 10 - math.sqrt(140), math.acos(5 / 12)


def on_clay(**changes):
    return run(SLIP, **CIRCLE | {"layers": [CLAY], "fill_friction_angle": "0 deg", "fill_cohesion": "0 kPa"} | changes)


def moment_of(pressure):
    """About the centre, of a pressure that varies along x."""
    x = np.linspace(ENTRY, 10 + math.sqrt(119), 20001)
    return np.trapezoid(pressure(x, np.maximum(5 - np.sqrt(144 - (x - 10) ** 2), 0)) * (10 - x), x)


def fill_moment():
    return moment_of(lambda x, arc: 19 * (np.clip((13.5 - x) / 2.5, 0, 3) - arc))


def surcharge_moment():
    return 15 * ((10 - ENTRY) ** 2 - 4**2) / 2


@pytest.mark.parametrize("method", ["ordinary", "bishop"])
def test_without_friction_the_factor_is_a_ratio_of_moments(method):
    sheet = on_clay(method=method)
    resisting, driving = 10 * 12 * 2 * GROUND_ANGLE, (fill_moment() + surcharge_moment()) / 12
    assert sheet["resisting_force"].to("kN/m") == approx(resisting, rel=5e-5)
    assert sheet["driving_force"].to("kN/m") == approx(driving, rel=5e-5)
    assert sheet["force_deficit"].to("kN/m") == approx(driving - resisting, rel=2e-3)
    assert sheet["stabilising_force"].to("kN/m") == approx(driving - resisting / 1.3, rel=2e-3)
    factored = 1.5 * fill_moment() + 1.3 * surcharge_moment() - 12 * resisting
    assert sheet["rotational_force"].to("kN/m") == approx(factored / 5, rel=2e-3)


def test_a_berm_holds_by_its_own_moment():
    sheet = on_clay(berm_height="1 m", berm_width="4 m", berm_unit_weight="15 kN/m^3")
    # A parallelogram of 4 m² whose centroid is at x = 14.25 m.
    assert (on_clay()["driving_force"] - sheet["driving_force"]).to("kN/m") == approx(15 * 4 * 4.25 / 12, rel=0.01)


def test_where_added_and_final_strength_act():
    def gain(**changes):
        return (on_clay(**changes)["resisting_force"] - on_clay()["resisting_force"]).to("kN/m")

    def arc_up_to(x):
        return 12 * (GROUND_ANGLE + math.asin((x - 10) / 12))

    assert gain(added_cohesion="5 kPa") == approx(5 * arc_up_to(13.5), rel=5e-3)
    assert gain(filling="slow", layers=[CLAY | {"final_cohesion": "16 kPa"}]) == approx(6 * arc_up_to(9.75), rel=5e-3)
    assert gain(filling="slow", layers=[CLAY | {"final_cohesion": "7 kPa"}]) == approx(-3 * 24 * GROUND_ANGLE, rel=5e-3)
    assert gain(layers=[CLAY | {"final_cohesion": "16 kPa"}]) == 0


@pytest.mark.parametrize("method", ["ordinary", "bishop"])
def test_each_printed_slice_follows_from_its_own_cells(method):
    sheet = run(SLIP, method=method)
    factor, rows = sheet["safety_factor"].si, sheet.record.results["slices"].rows
    for row in ({key: value.si for key, value in row.items()} for row in rows):
        angle, weight, friction = row["base_angle"], row["slice_weight"], math.tan(row["base_friction_angle"])
        if method == "ordinary":
            expected = weight * math.cos(angle) * friction + row["base_cohesion"] * row["base_length"]
        else:
            assert row["divisor"] == approx(math.cos(angle) + math.sin(angle) * friction / factor, rel=1e-4)
            expected = (weight * friction + row["base_cohesion"] * row["slice_width"]) / row["divisor"]
        assert (row["slice_resisting"], row["slice_driving"]) == approx((expected, weight * math.sin(angle)))
    for name in ("resisting", "driving"):
        assert sum(row[f"slice_{name}"].si for row in rows) == approx(sheet[f"{name}_force"].si, rel=5e-3)
    assert len(rows) < 80


@pytest.mark.parametrize("seed", range(3))
def test_no_random_circle_is_worse_than_the_one_found(seed):
    random = np.random.default_rng(seed)
    layers = [
        CLAY | {"thickness": f"{random.uniform(0.2, 5):.2f} m", "cohesion": f"{random.uniform(4, 30):.1f} kPa"}
        for _ in range(3)
    ]
    inputs = variant(SLIP, layers=layers, berm_height=f"{seed} m", berm_width="6 m")
    model = SlipModel(load_case(SLIP).read(inputs).inputs)
    arcs = []
    for x, y, depth in random.uniform((0, 0.5, 0.5), (25, 20, model.thickness), (1500, 3)):
        found = find_arcs(model.section, x, y, y + depth)
        if len(found) == 1 and abs(found[0].entry_x) < model.toe and found[0].entry_x < x:
            arcs.append(found[0])
    least = evaluate(model.section, np.array(arcs), "ordinary", 100).min()
    assert 0.85 * least < calculate(SLIP, inputs)["safety_factor"].si < 1.005 * least


@pytest.mark.parametrize("method", ["ordinary", "bishop"])
def test_a_sheet_of_the_stabilising_force_gives_the_required_factor(method):
    high = {"height": "4 m", "method": method, "creep_factor": 1, "material_factor": 1}
    plain = run(SLIP, **high)
    assert failed(plain) == {"deep_slip"}
    force = plain["stabilising_force"].to("kN/m")
    weak = run(SLIP, **high, reinforcement_strength=f"{0.9 * force} kN/m")
    assert failed(weak) == {"reinforced_slip"}
    assert_reportable(weak)
    assert run(SLIP, **high, reinforcement_strength=f"{force} kN/m")["reinforced_safety_factor"].si == approx(
        1.3, rel=5e-3
    )


def test_the_sheet_must_carry_the_deficit_in_the_long_term():
    sheet = on_clay(reinforcement_strength="200 kN/m")
    assert failed(sheet) == {"sheet_strength", "slope_stands"}
    assert sheet["required_reinforcement_strength"].si == approx(sheet["force_deficit"].si * 1.75 / 0.342)
    assert on_clay(reinforcement_strength="5000 kN/m")["reinforced_safety_factor"].si == 99


def test_required_factor_and_a_stable_section():
    sheet = run(SLIP, required_safety_factor=None, importance_factor=1.2, combination_factor=0.9, limit_state="service")
    assert sheet["required_safety_factor"].si == approx(1.2 * 0.9 * 1.2 / 0.85)
    assert sheet["force_deficit"].si == sheet["rotational_force"].si == 0
    assert sheet["stabilising_force"].si > 0


def test_ground_with_no_strength_fails():
    assert failed(run(SLIP, layers=[CLAY | {"cohesion": "0 kPa"}], fill_friction_angle="0 deg")) >= {"deep_slip"}


@pytest.mark.parametrize(("margin", "status"), [(0.9999, "pass"), (1.0001, "fail")])
def test_the_verdict_does_not_rest_on_the_printed_slices(margin, status):
    exact = 20 * 12 * 2 * GROUND_ANGLE * 12 / (fill_moment() + surcharge_moment())
    # Slopes of a fill with no strength fail anyway, so only the circle's own check is read.
    sheet = on_clay(layers=[CLAY | {"cohesion": "20 kPa"}], required_safety_factor=margin * exact)
    assert ("deep_slip" in failed(sheet)) == (status == "fail")


@pytest.mark.parametrize(
    ("slope", "angle", "cohesion", "stands"),
    [(1.5, 28, 0, True), (1.5, 27.5, 0, False), (1, 35, 0, False), (1, 35, 0.01, False), (1, 35, 2, True)],
)
def test_a_slope_far_steeper_than_its_fill_fails_on_any_base(slope, angle, cohesion, stands):
    fill = {"side_slope": slope, "fill_friction_angle": f"{angle} deg", "fill_cohesion": f"{cohesion} kPa"}
    sheet = run(SLIP, **fill, layers=[CLAY | {"cohesion": "200 kPa"}], reinforcement_strength="500 kN/m")
    assert failed(sheet) == (set() if stands else {"slope_stands"})


def test_the_standing_height_is_that_of_the_worst_plane_wedge():
    fill = {"side_slope": 1, "fill_friction_angle": "14 deg", "fill_cohesion": "1.5 kPa"}
    sheet, planes = run(SLIP, **fill), np.radians(np.linspace(20.1, 44.9, 999))
    pull = 19 / 2 * (1 / np.tan(planes) - 1) * (np.sin(planes) - np.cos(planes) * math.tan(math.radians(20)))
    assert sheet["standing_height"].si == approx((1.5 / np.sin(planes) / pull).min(), rel=1e-4)
    assert_reportable(sheet)
    for berm, stands in ((0.5, False), (1.5, True), (2.5, False)):
        sheet = run(SLIP, **fill, berm_height=f"{berm} m", berm_width="6 m")
        assert ("slope_stands" not in failed(sheet)) == stands


def test_warnings():
    assert warned(run(SLIP)) == set()
    sand = {"fill_cohesion": "0 kPa", "side_slope": 2, "layers": [CLAY | {"cohesion": "200 kPa"}]}
    assert warned(run(SLIP, **sand, surcharge=None)) == {"surface_slip", "shallower_slip", "no_traffic"}
    assert {"piles_bend", "one_circle_only", "deficit_below_example"} <= warned(on_clay(added_cohesion="0.1 kPa"))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"radius": "13.1 m"}, "radius"),
        ({"radius": "5.9 m"}, "radius"),
        ({"radius": None}, "radius"),
        ({"centre_offset": "40 m"}, "centre_offset"),
        ({"centre_offset": "-10 m"}, "centre_offset"),
        ({"centre_offset": "-1 m"}, "centre_offset"),
        ({"centre_height": "1 m", "radius": "8 m"}, "centre_offset"),
        ({"least_slip_depth": "8.1 m"}, "least_slip_depth"),
    ],
)
def test_an_inadmissible_circle_is_refused(changes, field):
    assert refused(on_clay(**changes)) == {field}


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"interface_friction": 0.3}, {"lateral_sliding"}),
        ({"thickness": "4.5 m", "reinforcement_strength": "500 kN/m"}, {"extrusion"}),
        ({"fill_friction_angle": "29.9 deg"}, {"fill_friction"}),
        ({"fill_friction_angle": "30 deg"}, set()),
        ({"bond_length": "4 m"}, {"bond"}),
        ({"reinforcement_strength": "380 kN/m"}, {"sheet_strength"}),
    ],
)
def test_each_check_of_the_basal_sheet(changes, checks):
    assert failed(run(BASAL, **changes)) == checks


def test_basal_sheet_in_service_carries_rankine_thrust():
    sheet = run(BASAL, limit_state="service", consequence_category=3, mean_cover="3 m", rotational_force="200 kN/m")
    sine, friction = math.sin(math.radians(32)), 0.85 * math.tan(math.radians(32))
    thrust = (1 - sine) / (1 + sine) * (19 * 4**2 / 2 + 15 * 4)
    assert sheet["sliding_length"].si == approx(1.1 * thrust / (38 * friction))
    assert sheet["required_bond_length"].si == approx(1.1 * 200 / (57 * friction + 9))
    assert sheet["design_force"].to("kN/m") == approx(200)


def test_extrusion_force_is_bounded_both_ways():
    assert run(BASAL, cohesion="40 kPa")["extrusion_force"].si == 0
    assert run(BASAL, thickness="20 m")["extrusion_force"].to("kN/m") == approx(0.5 * 18 * 10)
    bare = run(BASAL, thickness=None, rotational_force=None, interface_friction=0.7)
    assert warned(bare) == {"extrusion_not_checked", "no_rotational_force", "rougher_than_soil"}


def test_a_bond_outside_the_fill_is_refused():
    assert refused(run(BASAL, mean_cover="4.1 m")) == {"mean_cover"}
    assert [run(BASAL, bond_length=f"{length} m").status for length in (32, 32.1)] == ["pass", "invalid"]


def test_the_search_reaches_beyond_the_toe_of_a_tall_narrow_fill():
    fill = {"height": "10 m", "crest_width": "6 m", "side_slope": 1, "layers": [CLAY | {"thickness": "3 m"}]}
    circle = {"centre_offset": "9 m", "centre_height": "11 m", "radius": "14 m"}  # leaves 4.7 m beyond the toe
    assert run(SLIP, **fill)["safety_factor"].si <= run(SLIP, **fill, **circle)["safety_factor"].si
