"""The frame on rock against closed forms, and the concrete supports that rest on it."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from opora.core import calculate
from opora.core.mechanics import plane_frame
from tests.designs import failed, refused, run, variant, warned

FRAME, RING, CAST, STRIKING = (
    f"tunnel.{name}" for name in ("frame_forces", "precast_ring", "cast_concrete", "striking_time")
)
BARE = {"horizontal_pressure": None, "self_weight": None, "subgrade_modulus": "0 N/cm^3"}
ROUND = {"shape": "ring", "axis_height": None}


def column(sheet, key, table="nodes"):
    return np.array([row[key].si for row in sheet.record.results[table].rows])


def by_points(*points, **changes):
    rows = [{"x": f"{x} m", "y": f"{y} m", "hinge": bool(hinge)} for x, y, *hinge in points]
    return run(FRAME, **{"shape": "custom", "axis_span": None, "axis_height": None, "points": rows} | changes)


def forces(*pairs):
    return [{"axial_force": f"{n} kN/m", "moment": f"{m} kN*m/m"} for n, m in pairs]


def test_a_ring_under_uniform_pressure_is_in_pure_compression():
    sheet = run(
        FRAME, **ROUND, horizontal_pressure="45 kPa", self_weight=None, subgrade_modulus="4000 N/cm^3", area="5 m^2"
    )
    # The rock under the invert stands in for the pressure from below, so only the upper half is the closed form's.
    assert column(sheet, "axial_force")[:12] == approx(45e3 * 3, rel=0.02)
    assert np.abs(column(sheet, "moment")).max() < 0.01 * 45e3 * 9


def test_a_ring_squeezed_from_the_sides_has_moments_of_a_quarter_p_r_squared():
    sheet = run(
        FRAME,
        **ROUND,
        vertical_pressure="0 kPa",
        self_weight=None,
        subgrade_modulus="1e-4 N/cm^3",
        segment_angle="3 deg",
    )
    assert column(sheet, "moment")[[0, 30, 60]] == approx(np.array([-1, 1, -1]) * 4e3 * 9 / 4, rel=3e-3)
    assert sheet["crown_axial_force"].si == approx(4e3 * 3, rel=3e-3)


def test_a_two_hinged_semicircle_under_each_load():
    arch = BARE | {"axis_height": "3 m", "area": "5 m^2", "segment_angle": "2 deg"}
    rock = run(FRAME, **arch)
    assert rock["crown_axial_force"].si == approx(4 * 45e3 * 3 / (3 * math.pi), rel=2e-3)
    weight = run(FRAME, **arch | {"vertical_pressure": "0 kPa", "self_weight": "10 kPa"})
    assert weight["crown_axial_force"].si == approx(1e4 * 3 / 2, rel=2e-3)
    both = run(FRAME, **arch | {"horizontal_pressure": "45 kPa"})
    assert column(both, "axial_force") == approx(45e3 * 3, rel=1e-3)
    assert column(both, "moment") == approx(0, abs=10)


def test_a_three_hinged_portal_is_statically_determinate():
    sheet = by_points((0, 0, True), (2, 0), (2, -4), **BARE)
    assert sheet["crown_axial_force"].si == approx(45e3 * 2 / 4)
    assert column(sheet, "moment") == approx([0, -45e3 * 2, 0])
    assert sheet["maximum_shear_force"].si == approx(45e3)


def test_a_fixed_foot_takes_a_moment_and_a_soft_one_settles():
    beam = [(x / 10, 0) for x in range(21)]
    assert column(by_points(*beam, **BARE, foot="fixed"), "moment")[[0, -1]] == approx(
        np.array([1, -2]) * 45e3 * 16 / 24, rel=2e-3
    )
    sheet = by_points(*beam, **BARE, foot_stiffness="9000 kN/m^2")
    assert column(sheet, "displacement")[-1] == approx(-0.01)
    assert sheet["vertical_reaction"].si == approx(90e3)


def test_points_on_a_circle_give_the_ring():
    angles = np.radians(range(0, 181, 15))
    points = [
        (round(3 * math.sin(a), 9), round(3 * math.cos(a), 9), *[True] * (i in (0, 5))) for i, a in enumerate(angles)
    ]
    ring = run(FRAME, **ROUND, joint_angles=["75 deg", "0 deg", "75 deg"], segment_angle="15 deg")
    assert column(by_points(*points), "moment") == approx(column(ring, "moment"), abs=0.01)


@pytest.mark.parametrize(
    "changes", [{}, {"axis_rise": "1.5 m"}, ROUND | {"joint_angles": ["30 deg", "90 deg", "150 deg"]}]
)
def test_results_settle_as_the_mesh_is_refined(changes):
    def peaks(angle, length):
        sheet = calculate(FRAME, variant(FRAME, **changes, segment_angle=f"{angle} deg", segment_length=f"{length} m"))
        return np.array([sheet[key].si for key in ("maximum_moment", "minimum_moment", "maximum_axial_force")])

    finest = peaks(1, 0.05)
    coarse, usual, fine = (np.abs(peaks(*mesh) / finest - 1).max() for mesh in ((15, 0.9), (5, 0.3), (2, 0.1)))
    assert coarse > usual > fine
    assert usual < 0.04
    assert fine < 0.01


@settings(max_examples=20)
@given(
    span=st.integers(3, 15),
    wall=st.integers(0, 5),
    rise=st.integers(1, 5),
    side=st.integers(0, 60),
    modulus=st.integers(0, 3000),
)
def test_any_arch_is_in_balance_on_rock_that_only_pushes(span, wall, rise, side, modulus):
    s = span * rise / 10
    sizes = {"axis_span": f"{span} m", "axis_rise": f"{s} m", "axis_height": f"{s + wall} m"}
    sheet = run(FRAME, **sizes, horizontal_pressure=f"{side} kPa", subgrade_modulus=f"{modulus} N/cm^3")
    assert (column(sheet, "x")[-1], column(sheet, "y")[-1]) == approx((span / 2, -s - wall))
    assert sheet["vertical_reaction"].si == approx(sheet["vertical_load"].si, rel=1e-6)
    reaction, outward = column(sheet, "reaction"), column(sheet, "displacement")
    assert reaction.min() >= 0
    assert not modulus or outward[reaction == 0].max() < 1e-9


def test_frames_that_cannot_be_solved_are_refused_with_their_cause(monkeypatch):
    def cause(sheet):
        return [(error.field, error.key) for error in sheet.record.errors]

    assert cause(run(FRAME, **ROUND, subgrade_modulus="0 N/cm^3")) == [("subgrade_modulus", "frame_mechanism")]
    folding = by_points((0, 0), (2, 0, True), (2, -2, True), (2, -4), horizontal_pressure="200 kPa")
    assert cause(folding) == [("subgrade_modulus", "frame_lost_contact")]
    assert cause(run(FRAME, **ROUND, subgrade_modulus="1e-12 N/cm^3")) == [("segment_angle", "frame_ill_conditioned")]
    monkeypatch.setattr(plane_frame, "MOST_PASSES", 1)
    assert cause(run(FRAME)) == [("segment_angle", "frame_unsettled")]


def test_impossible_outlines_are_refused():
    for changes in ({"axis_rise": "0.59 m"}, {"axis_rise": "3.01 m"}, {"axis_height": "2.99 m"}):
        assert refused(run(FRAME, **changes)) == {"axis_rise"}
    assert refused(run(FRAME, axis_height="500 m")) == {"segment_length"}
    assert refused(by_points((1, 0), (2, -1), (2, -3))) == {"points.0.x"}
    assert refused(by_points((0, 0), (2, -1), (2, -1))) == {"points.2.x"}
    assert refused(by_points((0, 0), (2, -2), (1, -1))) == {"points.2.x"}
    assert refused(by_points((0, 0), (2, 1), (2, 3))) == {"points.2.y"}
    assert "large_movement" in warned(run(FRAME, **BARE, vertical_pressure="90 kPa"))
    assert not warned(run(FRAME))


@pytest.mark.parametrize(("axial", "moment"), [(100, 30), (20, -50), (-60, 25)])
def test_a_block_with_the_steel_found_is_in_balance(axial, moment):
    sheet = run(RING, forces=forces((axial, moment), (1, 0)))
    tension = 1.1 * 285e6 * sheet["required_reinforcement"].si
    compression = axial * 1e3 + tension
    depth = compression / (1.1 * 14.5e6)
    assert compression * (0.1 - depth / 2) + tension * 0.07 == approx(abs(moment) * 1e3)


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"reinforcement": "0.6 cm^2/m"}, {"reinforcement"}),
        ({"reinforcement": "0 cm^2/m"}, {"reinforcement"}),
        ({"reinforcement": "0 cm^2/m", "forces": forces((500, 1))}, set()),
        ({"reinforcement": None, "forces": forces((1, 193))}, set()),
        ({"reinforcement": None, "forces": forces((1, 194))}, {"compressed_zone"}),
        ({"reinforcement": None, "forces": forces((1, 900))}, {"compressed_zone"}),
        ({"cover": "90 mm", "forces": forces((3190, 0))}, set()),
        ({"cover": "90 mm", "forces": forces((3200, 0))}, {"crushing"}),
        ({"subgrade_modulus": "0.4 N/cm^3", "reinforcement": None}, {"keeps_shape"}),
    ],
)
def test_each_check_of_the_ring(changes, checks):
    assert failed(run(RING, **changes)) == checks


def test_a_ring_of_very_thin_blocks_buckles():
    sheet = run(RING, thickness="20 mm", cover="5 mm", axis_span="6 m", elastic_modulus="30 GPa")
    assert sheet["critical_force"].si == approx(30e9 * 0.02**3 / 12, rel=0.05)  # a sixth of the ring is π metres
    assert "buckling" in failed(sheet)


def test_limits_of_the_ring():
    soft = run(RING, subgrade_modulus="2 N/cm^3")
    assert (warned(soft), failed(soft)) == ({"snap_through"}, set())
    assert not warned(run(RING, subgrade_modulus="10 N/cm^3"))
    assert refused(run(RING, cover="100 mm")) == {"cover"}
    assert refused(run(RING, strength_coefficient=0.9)) == {"subgrade_modulus"}
    assert refused(run(RING, forces=forces((-46, 6), (0, 7)))) == {"forces.0.axial_force"}
    assert refused(run(RING, span="1 m", thickness="1 m")) == {"span"}
    assert np.flatnonzero(column(run(RING), "moment") == 0).tolist() == [6, 18, 30]
    assert column(run(RING, joint_angles=[]), "moment").all()


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("B15", (8.5, 0.75, 1.15, 23000, 0.65)),
        ("B20", (11.5, 0.9, 1.4, 27000, 0.6)),
        ("B25", (14.5, 1.05, 1.6, 30000, 0.6)),
        ("B30", (17, 1.2, 1.8, 32500, 0.6)),
        ("B35", (19.5, 1.3, 1.95, 34500, 0.5)),
        ("B40", (22, 1.4, 2.1, 36000, 0.5)),
    ],
)
def test_concrete_classes(name, values):
    cast, ring, young = (calculate(case, variant(case, concrete_class=name)) for case in (CAST, RING, STRIKING))
    found = (cast["compressive_strength"], young["tensile_strength"], cast["tensile_strength"], ring["elastic_modulus"])
    assert [*(each.to("MPa") for each in found), ring["limit_depth_ratio"].si] == approx(values)


def test_the_hinge_pressure_is_where_the_check_turns():
    sheet = run(CAST)
    for share, checks in ((1, set()), (1.001, {"first_hinge"})):
        scale = share * sheet["hinge_pressure"].si / sheet["vertical_pressure"].si
        loads = {key: f"{scale * sheet[key].si} Pa" for key in ("vertical_pressure", "horizontal_pressure")}
        assert failed(run(CAST, **loads)) == checks
    assert run(CAST, tensile_strength="0.01 MPa")["hinge_pressure"].si == 0
    assert run(CAST, vertical_pressure="0.1 kPa", unit_weight=None)["hinge_pressure"].to("kPa") == approx(10)


def test_limits_of_cast_concrete():
    assert not failed(run(CAST, forces=forces((4600, 0))))
    assert failed(run(CAST, forces=forces((4601, 0)), span=None, height=None)) == {"compression"}
    assert refused(run(CAST, specific_reaction=None)) == {"specific_reaction"}
    assert run(CAST, specific_reaction=None, strength_coefficient=0.9)["subgrade_modulus"].si == 0
    assert "reaction_in_weak_rock" in warned(run(CAST, subgrade_modulus="9 N/cm^3", strength_coefficient=0.9))
    assert (warned(run(CAST, span="8 m")), warned(run(CAST, span="8.1 m"))) == (set(), {"span_over_limit"})


def test_high_walls_need_their_pressure():
    assert not refused(run(CAST, height="8.75 m"))
    for changes in (
        {"height": "8.8 m"},
        {"height": "8 m", "axis_rise": "1 m"},
        {"height": "7 m", "wall_height": "6.1 m"},
    ):
        assert refused(run(CAST, **changes)) == {"horizontal_pressure"}
        assert run(CAST, **changes, horizontal_pressure="20 kPa")["horizontal_pressure"].to("kPa") == approx(20)


def test_a_given_vertical_pressure_replaces_only_itself():
    assert run(CAST, vertical_pressure="50 kPa")["horizontal_pressure"].si == run(CAST)["horizontal_pressure"].si
    assert run(CAST, vertical_pressure="50 kPa", unit_weight=None)["horizontal_pressure"].si == 0
    assert refused(run(CAST, unit_weight=None)) == {"unit_weight"}


def test_a_thin_semicircular_vault_under_its_own_weight():
    sheet = run(STRIKING, inner_radius="10 m", thickness="0.1 m", overbreak="0 m", half_angle="90 deg")
    assert sheet["crown_axial_force"].si == approx(3e3 * 10.05 / 2, rel=3e-3)


@pytest.mark.parametrize(
    ("share", "winter", "summer"), [(2, 4, 4), (9, 6, 6), (15, 12, 10), (21, 17, 15), (31, 23, 21), (32, 24, 22)]
)
def test_the_age_is_read_from_the_curve(share, winter, summer):
    pressed = forces((share / 100 * 11500 * 0.4, 0))
    for season, age in (("winter", winter), ("summer", summer)):
        sheet = run(STRIKING, forces=pressed, season=season)
        assert (sheet["striking_age"].to("h"), sheet["anchor_age"].to("h")) == approx((age, max(age, 18)))
        assert failed(sheet) == ({"planned_age"} if age > 20 else set())


def test_a_curve_of_the_site():
    curve = [{"age": "10 h", "strength": "10 %"}, {"age": "30 h", "strength": "50 %"}]
    sheet = run(STRIKING, strength_gain=curve, season=None)
    assert sheet["required_strength"].si == approx(2 * sheet["tensile_stress"].si / 1.75)
    assert (sheet["striking_age"].to("h"), warned(sheet)) == (approx(15), set())
    short = run(STRIKING, strength_gain=curve[:1])
    assert failed(short) == {"strength_reached"}
    assert "striking_age" not in short.record.results
    assert refused(run(STRIKING, strength_gain=curve[::-1])) == {"strength_gain.1.age"}
    assert refused(run(STRIKING, strength_gain=[curve[0], curve[0] | {"age": "12 h"}])) == {"strength_gain.1.strength"}


def test_the_thrust_of_a_vault_whose_modulus_varies_follows_from_virtual_work():
    sheet = run(STRIKING, half_angle="60 deg", springing_modulus_ratio=3)
    radius, weight, area, half = 2.6, 15e3, 0.5, math.pi / 3
    angles = half * (np.arange(2000) + 0.5) / 2000
    rise = radius * (np.cos(angles) - 0.5)
    free_moment = weight * radius**2 * (half * math.sin(half) + 0.5 - angles * np.sin(angles) - np.cos(angles))
    softness, inertia = 1 / (1 + 2 * angles / half), area**3 / 12
    spread = free_moment * rise / inertia - weight * radius * angles * np.sin(angles) * np.cos(angles) / area
    thrust = (softness * spread).sum() / (softness * (rise**2 / inertia + np.cos(angles) ** 2 / area)).sum()
    assert sheet["crown_moment"].si == approx(free_moment[0] - thrust * rise[0], rel=4e-3)


@pytest.mark.parametrize(("height", "length"), [(8.5, 8.5 - 2.75), (2.8, math.pi / 2 * 2.74)])
def test_a_thin_shell_in_stiff_rock_buckles_though_its_stresses_hold(height, length):
    stiff = {"strength_coefficient": 8, "specific_reaction": "4000 N/cm^3", "concrete_class": "B40"}
    sheet = run(CAST, **stiff, height=f"{height} m", thickness="0.02 m")
    assert failed(sheet) == {"buckling"}
    assert sheet["critical_force"].si == approx(math.pi**2 * 0.7 * 36e9 * 0.02**3 / 12 / length**2)
    assert not failed(run(CAST, **stiff, height=f"{height} m", thickness="0.1 m"))


def test_a_given_axis_must_follow_the_opening():
    for span, is_off in ((2.4, True), (4.2, True), (4.3, False), (5.5, False), (5.6, True)):
        assert ("axis_off_outline" in warned(run(CAST, axis_span=f"{span} m"))) == is_off
    assert refused(run(CAST, axis_span="2.3 m")) == {"axis_span"}
