"""The search against classical minima, a much finer search, and circles drawn at random."""

import math
import tracemalloc

import numpy as np
import pytest

from opora.core.mechanics.slip_family import Family, Limits
from opora.core.mechanics.slip_search import search
from opora.core.mechanics.slip_section import Stratum
from opora.core.mechanics.slip_slices import Arc, analyse, evaluate, find_arc
from tests.mechanics.slip_profiles import layered, random_profile

CLAY = [Stratum(10, 20, 40, 0)]


def method_of(seed):
    return ("ordinary", "bishop")[seed // 6 % 2]


def is_admissible(arc, limits):
    lowest = arc.level(min(max(arc.centre_x, arc.entry_x), arc.exit_x))
    return (
        limits.entry[0] - 1e-6 <= arc.entry_x <= limits.entry[1] + 1e-6
        and limits.exit[0] - 1e-6 <= arc.exit_x <= limits.exit[1] + 1e-6
        and limits.floor - 1e-6 <= lowest
        and (limits.ceiling is None or lowest <= limits.ceiling + 1e-6)
        and all(arc.entry_x - 1e-6 <= x <= arc.exit_x + 1e-6 and arc.level(x) <= y + 1e-6 for x, y in limits.below)
    )


@pytest.mark.parametrize(("angle", "number"), [(90, 0.261), (75, 0.219), (60, 0.191)])
def test_steep_clay_slopes_have_taylors_stability_numbers(angle, number):
    run = round(10 / math.tan(math.radians(angle)), 9)
    found = search(layered([(0, 10), (run, 0)], CLAY), Limits((-50, 0), (0, 50), -20), "ordinary")
    assert 40 / (found.value * 20 * 10) == pytest.approx(number, abs=6e-4)
    assert found.arc.exit_x == pytest.approx(run)
    assert not (found.at_floor or found.at_ceiling or found.at_far_end)


def test_a_flat_clay_slope_fails_as_deep_as_it_may():
    found = search(layered([(0, 10), (20, 0)], CLAY), Limits((-900, 0), (0, 900), -200), "ordinary")
    assert 40 / (found.value * 20 * 10) == pytest.approx(0.181, abs=6e-4)
    assert search(layered([(0, 10), (20, 0)], CLAY), Limits((-90, 0), (0, 90), -20), "ordinary").at_floor


@pytest.mark.parametrize("method", ["ordinary", "bishop"])
def test_sand_slides_in_a_sheet(method):
    section = layered([(0, 10), (20, 0)], [Stratum(10, 18, 0, math.atan(0.7))])
    assert search(section, Limits((-50, 0), (0, 70), -20), method).value == pytest.approx(0.7 * 2, rel=2e-3)
    assert search(section, Limits((-50, 0), (0, 70), -20, ceiling=-1), method).at_ceiling


@pytest.mark.parametrize("limits", [Limits((-3, 0), (0, 90), -20), Limits((-90, 0), (0, 21), -20)])
def test_a_range_that_holds_the_arc_back_is_reported(limits):
    assert search(layered([(0, 10), (20, 0)], CLAY), limits, "ordinary").at_far_end


# The last seven are hard: two bounds met at once, a small arc at the crest, or two hollows nearly as deep.
@pytest.mark.parametrize("seed", [*range(15), 22, 44, 56, 149, 218, 1082, 2396])
def test_a_much_finer_search_finds_nothing_much_worse(seed):
    section, limits = random_profile(seed)
    found, finer = (search(section, limits, method_of(seed), effort=effort) for effort in (1, 3))
    assert finer.circles > 3 * found.circles
    assert found.value <= 1.005 * finer.value


@pytest.mark.parametrize("seed", range(12))
def test_no_circle_drawn_at_random_is_worse(seed):
    section, limits = random_profile(seed)
    found = search(section, limits, method_of(seed))
    x, y, radius = found.arc[:3]
    generator = np.random.default_rng(seed)
    shifts = generator.normal(size=(500, 3)) * radius * generator.choice([0.01, 0.1, 0.5], size=(500, 1))
    shifts[::2, 2] = 0  # half of them keep the lowest level, which a thin layer fixes
    arcs = [find_arc(section, x + dx, y + dy, radius + dy + dr) for dx, dy, dr in shifts if radius + dy + dr > 0]
    arcs = [arc for arc in arcs if arc and is_admissible(arc, limits)]
    assert len(arcs) > 20
    assert found.value <= 1.005 * evaluate(section, np.array(arcs), method_of(seed), 100).min()


@pytest.mark.parametrize("seed", range(9))
def test_every_arc_of_the_family_is_admissible_and_in_the_ground(seed):
    section, limits = random_profile(seed)
    family = Family(section, limits)
    low, high = zip(*((knots[0], knots[-1]) for knots in family.knots), strict=True)
    places = np.random.default_rng(seed).uniform(low, high, (200, 3))
    arcs, levels, exists = family.arcs(places)
    assert exists.sum() > 20
    assert family.arcs(np.column_stack([places[:, :2], levels]))[0][exists] == pytest.approx(arcs[exists], rel=1e-5)
    for arc in map(Arc._make, arcs[exists].tolist()):
        assert is_admissible(arc, limits)
        assert find_arc(section, *arc[:3]) == pytest.approx(arc, abs=1e-5)


def test_each_objective_has_its_own_worst_arc():
    section, limits = random_profile(0)
    weakest = search(section, limits, "ordinary")
    shortest = search(section, limits, "ordinary", lambda slices: slices.resisting(3.0) / 3 - slices.driving)
    one, other = (analyse(section, found.arc, "ordinary", 400) for found in (weakest, shortest))
    assert (one.factor, other.resisting / 3 - other.driving) == pytest.approx((weakest.value, shortest.value))
    assert one.factor < other.factor
    assert shortest.value < one.resisting / 3 - one.driving


def test_nothing_is_found_where_nothing_drives_or_nothing_is_admissible():
    assert search(layered([(0, 10)], CLAY), Limits((-20, 0), (0, 20), 0), "bishop") is None
    assert search(layered([(0, 10), (20, 0)], CLAY), Limits((-20, 0), (0, 40), -2, below=[(0, -3)]), "bishop") is None


def test_a_floor_at_the_ceiling_leaves_one_level():
    found = search(layered([(0, 10), (20, 0)], CLAY), Limits((-50, 0), (0, 70), -2, ceiling=-2), "bishop")
    assert found.arc.centre_y - found.arc.radius == pytest.approx(-2)


def test_a_search_through_many_layers_stays_small():
    layers = [Stratum(10 - 0.1 * index, 18, 10 + index % 7, 0.1) for index in range(200)]
    section = layered([(0, 10), (20, 0)], layers)
    tracemalloc.start()
    search(section, Limits((-50, 0), (0, 70), -10), "bishop")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50e6
