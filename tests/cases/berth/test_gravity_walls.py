"""Gravity quays, their panels and slabs, and the slip circle under them."""

from math import acos, atan, pi, radians, tan

import numpy as np
import pytest
from pytest import approx

from tests.cases.berth.sections import cause, kilo, layer, quick, rows, sound
from tests.designs import assert_reportable, failed, refused, run, variant, warned

BED = {
    "bed_thickness": "2 m",
    "bed_berm": "3 m",
    "bed_unit_weight": "10 kN/m^3",
    "trench_fill_unit_weight": "10 kN/m^3",
    "ground_friction_angle": "30 deg",
    "allowable_bed_pressure": "900 kPa",
    "allowable_ground_pressure": "300 kPa",
    "layers": [layer(30)],
}


def course(width, height=6, offset=0):
    return {"height": f"{height} m", "width": f"{width} m", "offset": f"{offset} m", "unit_weight": "24 kN/m^3"}


def block(width=3.5, check=quick, **changes):
    """A dry wall 6 m high: it weighs 144·b under a thrust of 108 at 2 m, so e = 1.5/b."""
    return check("gravity_wall", **BED | {"courses": [course(width)]} | changes)


@pytest.mark.parametrize(
    ("settings", "divisor"),
    [
        ({}, 6),
        ({"foundation": "dense"}, 6),
        ({"foundation": "dense", "combination": "special"}, 5),
        ({"foundation": "rock"}, 4),
        ({"combination": "special"}, 6),
    ],
)
def test_the_limit_of_eccentricity(settings, divisor):
    least = (1.5 * divisor) ** 0.5
    assert failed(block(least + 0.01, **settings)) == set()
    assert failed(block(least - 0.01, **settings)) == {"eccentricity"}


def test_a_resultant_outside_the_core_bears_on_a_triangle_and_brings_in_overturning():
    sheet = block(2.5, sound, foundation="rock")
    length = 3 * (1.25 - 0.6)
    peak = 720 / length
    under = peak * length / (length + 4)
    assert kilo(sheet, "bed_pressure", "ground_pressure") == approx([peak, under + 20])
    on_line = 2.5 * (under + 20) - 0.5 * 2.5**2 * under / (length + 4)  # formula 39
    trench = 0.5 * 10 * 4 * 3 * (1 + 3**0.5) / (3 - 3**-0.5)
    assert sheet["bed_sliding_factor"].si == approx(((on_line + 60 + 20) / 3**0.5 + trench) / 108)
    assert "overturning" in {check.key for check in sheet.checks}
    assert "overturning" not in {check.key for check in block(3.1).checks}
    assert "overturning" in failed(block(2.11))
    assert "overturning" not in failed(block(2.13))
    assert "overturning" not in failed(block(2.11, structure_class=4, tie_force="0.1 kN/m"))
    assert "overturning" in failed(block(2.18, structure_class=2))


def test_an_overturned_wall_fails_and_reports_no_pressures():
    sheet = block(1.7, sound)
    assert {"eccentricity", "overturning"} <= failed(sheet)
    assert not {"bed_pressure", "ground_pressure", "bed_sliding_factor"} & set(sheet.record.results)
    assert_reportable(sheet)


def test_a_tie_holds_by_its_force_and_its_moment_and_can_throw_the_resultant_back():
    sheet = block(3.5, sound, tie_force="100 kN/m", anchor_depth="0.3 m")
    assert kilo(sheet, "horizontal_force", "holding_moment") == approx([8, 882 + 570])
    length = 3 * (1.75 - 354 / 504)
    under = 2 * 504 / (length + 4)
    assert rows(sheet, "bed_slides")[0]["wall_load_on_ground"].si / 1e3 == approx(
        70 + under * length**2 / (length + 4) / 2
    )
    assert "tie_is_a_reaction" in warned(sheet)
    assert kilo(block(tie_force="100 kN/m", anchor_depth="6 m"), "horizontal_force") == approx(108)
    assert "sliding_factor" not in block(tie_force="110 kN/m", anchor_depth="4 m").record.results


def test_the_required_bed_brings_the_ground_pressure_to_the_allowable():
    soft = {"allowable_ground_pressure": "150 kPa"}
    thickness = block(**soft)["required_bed_thickness"].si
    assert kilo(block(**soft, bed_thickness=f"{thickness} m"), "ground_pressure") == approx(150)
    hopeless = block(check=sound, allowable_ground_pressure="100 kPa")
    assert "required_bed_thickness" not in hopeless.record.results
    assert failed(hopeless) == {"ground_pressure"}
    assert "required_bed_thickness" not in block(allowable_ground_pressure="10 kPa").record.results


def test_the_trench_gives_no_more_than_one_and_a_half_times_rankines_force():
    assert kilo(block(check=sound, trench_slope=0.6), "capped_trench_resistance") == approx(1.5 * 3 * 10 * 2)


def test_each_check_of_the_bed_can_fail():
    assert failed(block(friction_coefficient=0.246)) == {"sliding"}
    assert failed(block(allowable_bed_pressure="249 kPa")) == {"bed_pressure"}
    assert failed(block(ground_friction_angle="8 deg")) == {"bed_sliding"}
    surface = {"bed_type": "surface", "trench_fill_unit_weight": None, "bed_berm": "0 m", "bed_thickness": "7 m"}
    sheet = block(**surface)
    assert sheet["bed_shear_factor"].si == approx(1 / tan(atan(7 / 10.5) + atan(108 / (504 + 122.5))))
    assert failed(sheet) == {"bed_shear"}


def test_joints_are_checked_unless_the_wall_is_one_piece():
    courses = [course(0.8, 3), course(5, 3)]
    sheet = block(check=sound, courses=courses)
    assert rows(sheet, "joints")[0]["sliding_factor"].si == approx(0.6 * 57.6 / 27)
    assert (sheet.status, "maximum_pressure" in rows(sheet, "joints")[0]) == ("fail", False)
    assert block(courses=courses, monolithic=True).status == "pass"
    assert rows(block(courses=courses, water_table_depth="3 m"), "joints")[0]["sliding_factor"].si == approx(
        0.5 * 57.6 / 27
    )


def test_a_crane_loads_only_the_courses_that_it_stands_over():
    courses = [course(2, 3), course(5, 3)]
    sheet = block(courses=courses, crane_force="100 kN/m", crane_offset="4 m")
    assert [row["arrangement"] for row in rows(sheet, "joint_sums")] == ["behind"]
    without, loaded = rows(sheet, "sums")
    assert [(loaded[key].si - without[key].si) / 1e3 for key in ("vertical_force", "holding_moment")] == approx(
        [100, 400]
    )


def test_under_an_overhang_the_greater_diagram_governs():
    sheet = block(check=sound, courses=[course(5, 2), course(4, 8)], monolithic=True)
    s = 2 * 36 / (8 * (144 + 72))
    assert sheet["load_position_factor"].si == approx(s)
    # Coulomb's wedge on the lower course, with the ground above as a load set back by the overhang.
    planes = np.radians(np.linspace(10, 50, 4001))
    wedge = ((9 * 64 + 36 * 8) * np.tan(planes) - 36) / np.tan(planes + pi / 6)
    assert kilo(sheet, "horizontal_force") == approx(12 + wedge.max())


@pytest.mark.parametrize(
    ("case", "changes", "field"),
    [
        ("gravity_wall", {"courses__1__offset": "4 m"}, "courses.1.offset"),
        ("gravity_wall", {"crane_force": "9 kN/m", "crane_offset": "7.1 m"}, "crane_offset"),
        ("gravity_wall", {"crane_force": "9 kN/m", "crane_offset": "-1.3 m"}, "crane_offset"),
        ("gravity_wall", {"bed_berm": "0.9 m", "bed_slope": 0.5}, "bed_berm"),
        ("gravity_wall", {"trench_slope": 0.57}, "trench_slope"),
        ("face_panel", {"anchor_depth": "11.5 m"}, "anchor_depth"),
        ("face_panel", {"rib_spacing": "3.1 m"}, "rib_spacing"),
        ("base_slab", {"eccentricity": "-4 m"}, "eccentricity"),
        ("base_slab", {"toe_length": "8.1 m"}, "toe_length"),
        ("base_slab", {"vertical_force": None, "safety_factor": None}, "vertical_force"),
        ("slip_circle", {"wall_depth": "9 m"}, "wall_depth"),
        ("slip_circle", {"wall_depth": None}, "wall_depth"),
        ("slip_circle", {"wall_width": None}, "wall_width"),
        ("slip_circle", {"side_slope": 1}, "side_slope"),
        ("slip_circle", {"wall_weight_offset": "7 m"}, "wall_weight_offset"),
        ("slip_circle", {"centre_offset": "0 m", "centre_height": "1 m", "radius": "12 m"}, "radius"),
        ("slip_circle", {"centre_offset": "-30 m", "centre_height": "1 m", "radius": "12 m"}, "radius"),
        ("slip_circle", {"horizontal_force": "-1e6 kN/m", "horizontal_force_depth": "5 m"}, "horizontal_force"),
    ],
)
def test_refusals(case, changes, field):
    assert refused(run(f"berth.{case}", **changes)) == {field}


PANEL = {"height": "9 m", "wall_friction_ratio": 0, "layers": [layer(30)]}


@pytest.mark.parametrize(("depth", "factor"), [(7.25, 1), (7.3, 1.1), (9.7, 1.1), (9.75, 1.2)])
def test_a_panel_tied_at_its_top_is_a_beam_under_a_triangle(depth, factor):
    sheet = quick("face_panel", **PANEL, anchor_depth="0 m", water_depth=f"{depth} m", panel_width="3 m", rib_count=1)
    assert kilo(sheet, "anchor_reaction", "sill_reaction", "span_moment") == approx(
        [81, 162, 2 * 243 * 9 / 243**0.5 / factor]
    )
    assert kilo(sheet, "strip_support_moment") == approx(51 * 1.5**2 / 2)


@pytest.mark.parametrize(
    ("width", "spacing", "relief"),
    [(1.5, None, 0.3), (3, None, 0.25), (4, None, 0.2), (4.1, None, 0), (4, 1, 0.25), (4, 3, 0.25)],
)
def test_counterforts_relieve_the_slab_and_carry_the_whole_pressure(width, spacing, relief):
    ribs = {"rib_count": 1} if spacing is None else {"rib_spacing": f"{spacing} m"}
    sheet = sound(
        "face_panel",
        **PANEL,
        **ribs,
        scheme="counterfort",
        panel_width=f"{width} m",
        mooring_force="10 kN/m",
        mooring_height="1 m",
    )
    share = width / (1 if spacing is None else 2)
    assert kilo(sheet, "counterfort_shear", "counterfort_moment", "strip_pressure") == approx(
        [253 * share, 829 * share, 51 * (1 - relief)]
    )


def test_the_worst_strip_of_a_panel_lies_under_a_heavy_strip_load():
    strip = [{"offset": "0 m", "width": f"{2 * tan(radians(30))} m", "pressure": "300 kPa"}]
    sheet = quick("face_panel", **PANEL, scheme="counterfort", panel_width="5 m", rib_count=1, strip_loads=strip)
    assert kilo(sheet, "strip_pressure") == approx(109)


def test_a_slab_with_its_force_at_the_rear_mirrors_one_with_it_at_the_front():
    front, rear = (run("berth.base_slab", eccentricity=f"{e} m") for e in (0.5, -0.5))
    assert kilo(front, "maximum_pressure", "minimum_pressure") == approx(
        kilo(rear, "maximum_pressure", "minimum_pressure")
    )
    assert "slab_lifts" in warned(front) - warned(run("berth.base_slab"))
    assert failed(run("berth.base_slab", allowable_bed_pressure="280 kPa")) == {"bed_pressure"}


@pytest.mark.parametrize("method", ["ordinary", "bishop"])
@pytest.mark.parametrize("offset", [0.5, 2.5, 4.6])
def test_a_half_circle_in_clay_is_a_balance_of_moments(method, offset):
    inputs = {"height": "0.01 m", "wall_depth": "1 m", "wall_width": "5 m", "wall_weight": "500 kN/m", "method": method}
    inputs |= {"centre_offset": "0 m", "centre_height": "0 m", "radius": "8 m", "wall_weight_offset": f"{offset} m"}
    inputs |= {"strip_loads": [{"offset": "6 m", "width": "1 m", "pressure": "50 kPa"}]}
    sheet = quick(
        "slip_circle", **inputs, horizontal_force="30 kN/m", horizontal_force_depth="2 m", layers=[layer(0, 20)]
    )
    driving = 500 * offset - 90 * 2.5 + 325 + 60 + 0.18 * 32
    # Bishop's divisor is held at 0.2 on the steep ends, which then count by their width.
    angle = pi if method == "ordinary" else 2 * acos(0.2) + 10 * (1 - 0.96**0.5)
    assert sheet["fine_safety_factor"].si == approx(20 * angle * 64 / driving, rel=2e-3)
    assert kilo(sheet, "driving_moment", "resisting_moment") == approx([driving, 20 * angle * 64], rel=0.015)


def test_a_quay_on_a_thin_weak_layer_fails_and_deep_clay_is_warned_of():
    ground = [layer(30, thickness=12), layer(0, 10, thickness=0.5), layer(35, 20)]
    assert failed(quick("slip_circle", **variant("berth.slip_circle", layers=ground, required_safety_factor=1.3))) == {
        "stability"
    }
    assert "search_at_limit" in warned(quick("slip_circle", height="5 m", side_slope=3, layers=[layer(0, 20)]))
    assert cause(quick("slip_circle", height="5 m", radius="9 m", layers=[layer(30)]))[0] == "centre_offset"


def test_a_slope_of_sand_tends_to_the_infinite_slope():
    sheet = quick("slip_circle", height="8 m", side_slope=2, water_table_depth="0 m", layers=[layer(32)])
    assert sheet["safety_factor"].si == approx(2 * tan(radians(32)), rel=5e-3)


@pytest.mark.parametrize("side", [1, -1])
def test_a_slab_loaded_near_its_edge_cannot_pass_on_tension(side):
    sheet = run("berth.base_slab", eccentricity=f"{3.9 * side} m", allowable_bed_pressure="900 kPa")
    assert kilo(sheet, "lifted_pressure") == approx(2 * 6200 / (0.3 * 6))
    assert failed(sheet) == {"lifted_pressure"}
    assert "lifted_pressure" not in run("berth.base_slab", eccentricity=f"{2 * side} m").record.results


def test_a_wall_that_leans_on_cohesion_or_on_an_impossible_tie_is_warned_of():
    doubts = {"cohesion_eases_thrust", "tie_exceeds_thrust"}
    tied = {"anchor_depth": "10.5 m"}
    assert doubts & warned(run("berth.gravity_wall", tie_force="220 kN/m", **tied)) == set()
    assert doubts & warned(run("berth.gravity_wall", tie_force="221 kN/m", **tied)) == {"tie_exceeds_thrust"}
    assert doubts & warned(run("berth.gravity_wall", layers=[layer(30, 5)])) == {"cohesion_eases_thrust"}


def test_a_slip_check_says_when_its_circle_or_its_force_misleads():
    doubts = {"one_circle_only", "force_breaks_the_edge"}
    circle = {"centre_offset": "0 m", "centre_height": "5 m", "radius": "20 m"}
    slope = {"wall_depth": None, "wall_weight": None, "wall_weight_offset": None, "side_slope": 3}
    assert doubts & warned(run("berth.slip_circle")) == set()
    assert doubts & warned(run("berth.slip_circle", **circle)) == {"one_circle_only"}
    assert doubts & warned(run("berth.slip_circle", **slope)) == {"force_breaks_the_edge"}
    holding = circle | {"horizontal_force": "-50 kN/m"}
    assert refused(run("berth.slip_circle", **holding, horizontal_force_depth="10 m")) == set()
    assert refused(run("berth.slip_circle", **holding, horizontal_force_depth="10.1 m")) == {"horizontal_force_depth"}
