"""The method of slices against closed forms and published slopes."""

import math
from dataclasses import replace

import numpy as np
import pytest

from opora.core.mechanics.slip_section import Section, Soil, Strata, Stratum
from opora.core.mechanics.slip_slices import CHUNK, Slices, analyse, evaluate, find_arc, find_arcs
from tests.mechanics.slip_profiles import layered

METHODS = ("ordinary", "bishop")
SLOPE = [(0, 8), (16, 0)]
LAYERS = [Stratum(8, 19, 5, math.radians(30)), Stratum(3, 18, 20, math.radians(18), 0.5)]
SECTION = layered(SLOPE, LAYERS, [(-5, -1, 30)])
ARC = find_arc(SECTION, 10, 16, 19)


@pytest.mark.parametrize(("method", "published"), [("ordinary", 1.928), ("bishop", 2.080)])
def test_the_dry_slope_of_fredlund_and_krahn(method, published):
    section = layered([(0, 12.192), (24.384, 0)], [Stratum(12.192, 18.85, 28.73, math.radians(20))])
    slip = analyse(section, find_arc(section, 18.288, 21.336, 24.384), method)
    assert slip.factor == pytest.approx(published, rel=0.003)


def test_a_strip_load_on_clay_has_the_factor_of_fellenius():
    # The circle centred over the strip's edge that spans 133.6° carries 5.52·c.
    section = layered([(0, 0)], [Stratum(0, 18, 10, 0)], [(-4, 0, 55.2)])
    angle = math.radians(66.8)
    arc = find_arc(section, 0, 4 / math.tan(angle), 4 / math.sin(angle))
    assert analyse(section, arc, "ordinary", 400).factor == pytest.approx(1, rel=1e-3)


def test_a_quarter_circle_behind_a_wall_has_its_closed_form():
    weight, cohesion, gradient, friction, radius = 20, 7, 3, 0.5, 6
    section = layered([(0, 0), (0, -10)], [Stratum(0, weight, cohesion, math.atan(friction), gradient)])
    slip = analyse(section, find_arc(section, 0, 0, radius), "ordinary", 400)
    assert sum(row.weight for row in slip.rows) == pytest.approx(weight * math.pi * radius**2 / 4, rel=1e-4)
    assert slip.driving == pytest.approx(weight * radius**2 / 3, rel=1e-4)
    bond = cohesion * math.pi * radius / 2 + gradient * radius**2
    assert slip.resisting == pytest.approx(bond + friction * 2 * weight * radius**2 / 3, rel=1e-4)


@pytest.mark.parametrize("circle", [(10, 16, 19), (8, 12, 14), (14, 30, 31), (6, 12, 8)])
def test_ordinary_equals_bishop_without_friction(circle):
    section = layered(SLOPE, [layer._replace(friction_angle=0) for layer in LAYERS], [(-5, -1, 30)])
    ordinary, bishop = (analyse(section, find_arc(section, *circle), method).factor for method in METHODS)
    assert bishop == pytest.approx(ordinary, rel=1e-12)


def test_bishop_counts_less_of_a_base_too_steep_for_its_divisor():
    section = layered([(0, 0), (0, -10)], [Stratum(0, 20, 10, 0)])
    slip = analyse(section, find_arc(section, 0, 0, 6), "bishop", 400)
    steepest = math.acos(0.2)
    assert slip.resisting == pytest.approx(10 * 6 * (steepest + (1 - math.sin(steepest)) / 0.2), rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("count", "tolerance"), [(30, 3e-4), (400, 2e-6)])
def test_a_layer_split_in_two_changes_no_total(method, count, tolerance):
    lower = LAYERS[1]._replace(top=-1, cohesion=22)
    split = layered(SLOPE, [LAYERS[0], LAYERS[0]._replace(top=6), LAYERS[1], lower], [(-5, -1, 30)])
    whole, parts = analyse(SECTION, ARC, method, count), analyse(split, ARC, method, count)
    assert len(parts.rows) == len(whole.rows) + 3
    assert (parts.driving, parts.resisting) == pytest.approx((whole.driving, whole.resisting), rel=tolerance)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("relief", [0, 200])
def test_each_row_works_out_and_their_sums_give_the_factor(method, relief):
    slip = analyse(replace(SECTION, thrust=38, thrust_level=6), ARC, method, relief=relief)
    for row in slip.rows:
        sin, cos, friction = math.sin(row.angle), math.cos(row.angle), math.tan(row.friction_angle)
        assert (row.y, row.length * cos, row.driving) == pytest.approx((ARC.level(row.x), row.width, row.weight * sin))
        assert row.divisor == pytest.approx(cos + sin * friction / slip.factor)
        ordinary = row.weight * cos * friction + row.cohesion * row.length
        bishop = (row.weight * friction + row.cohesion * row.width) / row.divisor
        assert row.resisting == pytest.approx(ordinary if method == "ordinary" else bishop)
    assert slip.thrust == pytest.approx(38 * 10 / 19)
    assert sum(row.width for row in slip.rows) == pytest.approx(ARC.exit_x - ARC.entry_x)
    driving = sum(row.driving for row in slip.rows) + slip.thrust - relief
    assert slip.factor == pytest.approx(sum(row.resisting for row in slip.rows) / driving)


@pytest.mark.parametrize("method", METHODS)
def test_the_table_is_near_the_limit_of_many_slices(method):
    assert analyse(SECTION, ARC, method).factor == pytest.approx(analyse(SECTION, ARC, method, 2000).factor, rel=1e-3)


def test_the_force_short_of_a_factor_is_the_relief_that_gives_it():
    slip = analyse(SECTION, ARC, "bishop", at_factor=2.5)
    assert analyse(SECTION, ARC, "bishop", relief=slip.driving - slip.resisting / 2.5).factor == pytest.approx(2.5)


def test_bishop_converges_on_a_steep_thin_slip():
    section = layered([(0, 10), (2, 0)], [Stratum(10, 20, 0, math.radians(40))])
    slices = Slices(section, np.array([find_arc(section, 29, 10.5, 29.2)]), "bishop", 30)
    factor = slices.factor()
    assert slices.resisting(factor) / slices.driving == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_no_strength_is_zero_and_no_driving_force_is_infinite(method):
    assert analyse(layered(SLOPE, [Stratum(8, 18, 0, 0)]), ARC, method).factor == 0
    assert analyse(SECTION, find_arc(SECTION, 40, 3, 6), method).factor == math.inf
    assert analyse(SECTION, ARC, method, relief=1e5).factor == math.inf
    level = np.array([find_arc(SECTION, 40, 3, 6)])
    assert evaluate(SECTION, level, method, 30, lambda slices: slices.resisting(1.0))[0] == math.inf


def test_strength_may_follow_the_place_and_the_weight():
    def soil(x, y, top):
        pressure = 20 * (top - y)
        return Soil(pressure, np.where(x < 5, 0.3 * pressure, 0), np.zeros_like(x))

    slip = analyse(Section(SLOPE, soil, verticals=[5]), ARC, "ordinary")
    inside = [row for row in slip.rows if row.x < 5]
    assert sum(row.width for row in inside) == pytest.approx(5 - ARC.entry_x)
    assert slip.resisting == pytest.approx(sum(0.3 * row.weight / math.cos(row.angle) for row in inside))


def test_many_arcs_in_chunks_give_what_each_gives_alone():
    arcs = [find_arc(SECTION, 10, 16, radius) for radius in np.linspace(13, 25, 40)]
    count = CHUNK // 7
    alone = [analyse(SECTION, arc, "bishop", count).factor for arc in arcs]
    assert evaluate(SECTION, np.array(arcs), "bishop", count) == pytest.approx(alone, rel=1e-6)


def test_an_arc_ends_where_it_first_leaves_the_ground():
    wall = layered([(0, 0), (0, -5)], LAYERS[:1])
    first, second = find_arcs(wall, 8, 3, 10)
    assert first[3:] == pytest.approx((8 - math.sqrt(91), 0))
    assert second[3:] == pytest.approx((2, 14))
    assert find_arc(wall, 8, 3, 10) == first
    assert first.points(4)[0] == pytest.approx((first.entry_x, 0))
    assert first.points(4)[-1] == pytest.approx((0, -3))


@pytest.mark.parametrize("circle", [(10, 30, 5), (10, 4, 15), (0, -20, 3)])
def test_a_circle_in_the_air_or_starting_under_the_ground_has_no_arc(circle):
    assert find_arc(SECTION, *circle) is None


def test_a_boundary_belongs_to_the_layer_above():
    assert Strata(LAYERS).index(np.array([3.001, 3, 2.999])).tolist() == [0, 0, 1]
