"""Earth pressure against Rankine's and Coulomb's closed forms, and diagrams against plain quadrature."""

import math
from math import cos, radians, sin, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from opora.core.mechanics.earth_pressure import (
    ActivePressure,
    Back,
    PassiveCoefficients,
    PassivePressure,
    SurfaceLoad,
    active_wedge,
)
from opora.core.mechanics.earth_pressure_anchor import Wedges
from opora.core.mechanics.earth_pressure_diagram import Diagram, Piece
from opora.core.mechanics.earth_pressure_soil import Profile, Soil, unbalanced_water

SAND = Profile([Soil(18, 10, radians(30))], [])
quick = settings(max_examples=60, derandomize=True, deadline=None)


def rankine_passive(profile, surface, foot):
    return PassivePressure(
        profile, lambda soil: PassiveCoefficients(soil.passive_slope**2, 2 * soil.passive_slope), surface, foot, 1.0
    ).diagram


@quick
@given(st.floats(1, 45), st.floats(0, 1), st.floats(-20, 40))
def test_the_wedge_gives_the_horizontal_part_of_coulombs_coefficient(friction, ratio, tilt):
    phi, delta, alpha = radians(friction), radians(friction * ratio), radians(tilt)
    root = math.sqrt(sin(phi + delta) * sin(phi) / (cos(alpha + delta) * cos(alpha)))
    assert active_wedge(phi, delta, alpha).coefficient == approx((cos(phi - alpha) / (cos(alpha) * (1 + root))) ** 2)


@pytest.mark.parametrize(
    ("phi", "delta", "alpha", "s"), [(30, 30, 30, 0), (45, 22.5, 0, 0.5), (20, 0, -15, 0.2), (45, 45, 40, 0.1)]
)
def test_the_failure_plane_gives_the_greatest_thrust(phi, delta, alpha, s):
    phi, delta, alpha = map(radians, (phi, delta, alpha))
    planes = np.linspace(-alpha, math.pi / 2 - phi, 20001)[1:-1]
    thrusts = (tan(alpha) + np.tan(planes) - s) / (tan(alpha + delta) + np.tan(planes + phi))
    assert active_wedge(phi, delta, alpha, s).failure_angle == approx(planes[thrusts.argmax()], abs=2e-4)


def test_soil_without_friction_presses_like_a_liquid():
    assert active_wedge(0, 0, 0.3, 0.2) == (1, math.pi / 4)


def test_rankines_forces_with_a_surcharge_and_a_water_table():
    active = ActivePressure(SAND.with_water(2), [Back(8)], [SurfaceLoad(0, math.inf, 30)]).diagram
    assert active.force() == approx((30 * 8 + 18 * 2 + 36 * 6 + 10 * 18) / 3)
    assert ActivePressure(SAND, [Back(6)]).diagram.moment(6) == approx(18 * 6**3 / 18)
    assert rankine_passive(SAND, 4, 7).force() == approx(3 * 18 * 9 / 2)


def test_cohesion_opens_rankines_tension_crack_and_grows_over_the_ramp():
    clay = Profile([Soil(20, 10, 0, 30)], [])
    active = ActivePressure(clay, [Back(8)]).diagram
    assert (active.at(3), active.force()) == approx((0, 20 * 5**2 / 2))
    assert rankine_passive(clay, 2, 5).force() == approx(20 * 9 / 2 + 60 * 2.5)


def test_a_strip_reaches_the_wall_along_the_failure_planes():
    active = ActivePressure(SAND, [Back(10)], [SurfaceLoad(1, 3, 60)]).diagram
    top, bottom = 1 / tan(radians(30)), 3 / tan(radians(30))
    added = [active.at(z) - 6 * z for z in (top, top + 0.01, bottom, bottom + 0.01)]
    assert added == approx([0, 20, 20, 0], abs=1e-9)


def test_an_overhang_shelters_the_wall_down_to_the_plane_through_its_tip():
    active = ActivePressure(SAND, [Back(2, offset=5), Back(10, offset=3)], [SurfaceLoad(0, math.inf, 30)]).diagram
    end = 2 + 2 / tan(radians(30))
    assert (active.at(end), active.at(end + 0.1)) == approx((6 * (end - 2), 10 + 6 * (end + 0.1)))


def test_unbalanced_water_is_constant_below_the_lower_level():
    water = unbalanced_water(10, 1, 3, 8)
    assert (water.at(0.5), water.at(2), water.at(8), water.force()) == approx((0, 10, 20, 120))


def test_overlapping_wedges_leave_the_resistance_of_the_soil_below_their_crossing():
    wedges, (a, p) = Wedges(SAND, 12, 4), (tan(radians(30)), tan(radians(60)))
    crossing = (12 * a + 4 * p - 9) / (a + p)
    assert wedges.crossing_depth(4, 9) == approx(crossing)
    assert wedges.reduced(rankine_passive(SAND, 0, 4), 9).force() == approx(18 * 3 * (16 - crossing**2) / 2)
    assert wedges.reduced(rankine_passive(SAND, 0, 4), 14).force() == approx(18 * 3 * 8)


@quick
@given(st.lists(st.tuples(st.floats(0.2, 3), st.integers(-50, 50), st.integers(-50, 50)), min_size=1, max_size=6))
def test_a_diagram_agrees_with_quadrature(shapes):
    edges = np.cumsum([0, *(height for height, *_ in shapes)]).tolist()
    diagram = Diagram(Piece(a, b, *shape[1:]) for a, b, shape in zip(edges, edges[1:], shapes, strict=False))
    step = edges[-1] / 1500
    depths = (np.arange(1500) + 0.5) * step
    values = np.array([diagram.at(depth) for depth in depths])
    slack = 60 * step * len(shapes)
    assert diagram.force() == approx(values.sum() * step, abs=slack)
    assert diagram.moment(edges[-1]) == approx((values * (edges[-1] - depths)).sum() * step, abs=slack * edges[-1])
    assert diagram.positive_part().force() == approx(values.clip(min=0).sum() * step, abs=slack)
    length = edges[-1] / 3
    start = diagram.heaviest_stretch(length)
    windows = [diagram.force(top + length) - diagram.force(top) for top in np.linspace(0, 2 * length, 60)]
    assert diagram.force(start + length) - diagram.force(start) >= max(windows) - 1e-9
