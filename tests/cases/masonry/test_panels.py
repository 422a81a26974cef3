"""Panels under wind, against the closed forms of strips and plates and a search over the yield lines."""

from itertools import product
from math import sqrt

import numpy as np
import pytest
from pytest import approx

from opora.core.cases.masonry import yield_lines
from opora.core.sheet import amount
from tests.cases.masonry.support import GIVEN, Design
from tests.designs import failed, refused

SIMPLE = dict.fromkeys(("left_edge", "right_edge", "bottom_edge", "top_edge"), "simple")
ISOTROPIC = {"flexural_strength_parallel": "0.6 MPa", "flexural_strength_perpendicular": "0.6 MPa"}
panel = Design(
    "wall_lateral_load",
    **GIVEN,
    **SIMPLE,
    **ISOTROPIC,
    thickness="200 mm",
    height="4 m",
    length="4 m",
    lateral_pressure="1 kPa",
    line_load=None,
)  # resists 2 kN·m/m both ways
upright = panel.but(left_edge="free", right_edge="free", length="6 m")
level = panel.but(top_edge="free", bottom_edge="free", height="3 m")
STEEL = {"bed_joint_steel": "100 mm^2/m", "effective_depth": "160 mm", "rebar_yield_strength": "460 MPa"}


def edges(*kinds):
    return dict(zip(SIMPLE, kinds, strict=True))


@pytest.mark.parametrize(
    ("ends", "k", "limit"),
    [
        (("simple", "simple"), 1 / 8, 35),
        (("simple", "fixed"), 1 / 8, 45),
        (("fixed", "fixed"), 1 / 12, 45),
        (("fixed", "free"), 1 / 2, 18),
        (("free", "fixed"), 1 / 2, 18),
    ],
)
def test_a_strip_is_an_elastic_beam(ends, k, limit):
    upright.but(bottom_edge=ends[0], top_edge=ends[1]).gives(
        moment_parallel=16e3 * k, moment_perpendicular=0, pressure_resistance=125 / k
    )
    strip = level.but(left_edge=ends[0], right_edge=ends[1])
    strip.gives(moment_perpendicular=16e3 * k, moment_parallel=0, pressure_resistance=125 / k)
    strip.but(**STEEL, free_standing=True).gives(span_ratio=20, span_ratio_limit=1.3 * limit)


def test_plates_with_known_collapse_loads():
    panel.gives(moment_coefficient=1 / 24, pressure_resistance=3e3)
    panel.but(**edges(*["fixed"] * 4)).gives(moment_coefficient=1 / 48)
    assert panel(top_edge="free")["moment_coefficient"].si == approx(1 / 14.14, rel=1e-3)
    assert panel(height="4000 m")["moment_coefficient"].si == approx(1 / 8, rel=2e-3)
    assert panel(length="4000 m", flexural_strength_parallel="0.2 MPa")["moment_parallel"].si == approx(2e3, rel=4e-3)
    assert panel(length="40000 m", top_edge="free", bottom_edge="fixed")["moment_parallel"].si == approx(8e3, rel=2e-3)


def searched_moment(kinds, length, height, mu):
    """The greatest moment by the work equation, over every roof whose planes turn about the supported edges."""
    x, y = np.meshgrid(*((np.arange(60) + 0.5) / 60 * side for side in (length, height)))
    distances = np.array([x, length - x, y, height - y])
    held = [index for index, kind in enumerate(kinds) if kind != "free"]

    def moment(slopes):
        planes = slopes[:, None, None] * distances[held]
        work = 0.0
        for place, index in enumerate(held):
            # A plane's yield lines project on its edge as far as the plane reaches along it.
            others = [(held[other], slope) for other, slope in enumerate(slopes) if other != place]
            side, strength = (height, 1) if index < 2 else (length, mu)
            work += slopes[place] * strength * side * (1 + (kinds[index] == "fixed"))
            if kinds[index ^ 1] == "free":
                # Where this plane reaches the free edge, that part of its projection is lost.
                depth = length if index < 2 else height
                reach = sum(slopes[place] * depth / slope for _, slope in others)
                work -= slopes[place] * strength * max(side - reach, 0)
        return planes.min(axis=0).mean() * length * height / work

    best, step = np.ones(len(held)), 2.0
    while step > 1.01:
        trials = [
            best * np.where(np.arange(len(held)) == index, factor, 1)
            for index in range(len(held))
            for factor in (step, 1 / step)
        ]
        trial = max(trials, key=moment)
        best, step = (trial, step) if moment(trial) > moment(best) * (1 + 1e-6) else (best, sqrt(step))
    return moment(best)


@pytest.mark.parametrize(
    ("kinds", "length"),
    [
        *product(
            [
                ("simple", "fixed", "fixed", "simple"),
                ("fixed", "simple", "fixed", "free"),
                ("simple", "simple", "free", "simple"),
                ("free", "fixed", "simple", "fixed"),
                ("simple", "free", "fixed", "fixed"),
            ],
            (1.5, 16),
        ),
    ],
)
def test_the_formulas_find_the_worst_yield_lines(kinds, length):
    design = panel.but(**edges(*kinds), length=f"{length} m", flexural_strength_parallel="0.3 MPa")
    sheet = design.gives(orthogonal_ratio=0.5)
    assert sheet["moment_perpendicular"].si / 1e3 == approx(searched_moment(kinds, length, 4, 0.5), rel=0.005)
    assert sheet["moment_parallel"].si == approx(0.5 * sheet["moment_perpendicular"].si)


def test_the_drawn_lines_of_a_square_are_its_diagonals_and_run_to_a_free_edge():
    def points(**free):
        kinds = dict.fromkeys(yield_lines.EDGES, "simple") | free
        lines = yield_lines.solve(panel().scratch(), kinds, amount(4, "m"), amount(4, "m"), amount(1)).lines
        return {(round(x, 2), round(y, 2)) for line in lines for x, y in line}

    assert points() == {(0, 0), (0, 1), (1, 0), (1, 1), (0.5, 0.5)}
    assert points(top="free") == {(0, 0), (1, 0), (0.5, 0.65), (0.5, 1)}
    assert points(left="free") == {(1, 0), (1, 1), (0.35, 0.5), (0, 0.5)}


def test_vertical_load_helps_up_to_its_cap():
    upright.but(line_load="40 kN/m").gives(vertical_stress=0.2e6, moment_resistance_parallel=0.5e6 * 0.04 / 6)
    upright.but(line_load="200 kN/m").gives(vertical_stress=0.5e6)
    upright.warns("vertical_stress_capped", "line_load", "100 kN/m", "101 kN/m")
    upright.limit("vertical_load", "line_load", "500 kN/m", "501 kN/m")


def test_a_cavity_wall_resists_the_sum_of_its_leaves():
    cavity = upright.but(other_leaf_resistance="0.5 kPa")
    cavity.gives(moment_parallel=2e3 / 1.5)
    cavity.limit("parallel", "lateral_pressure", "1.5 kPa", "1.51 kPa")
    level.limit("perpendicular", "lateral_pressure", "1 kPa", "1.01 kPa")


@pytest.mark.parametrize(("top", "spacing", "outstand"), [("simple", 3, 0.4), ("free", 3, 0.8), ("simple", 1, 0.3)])
def test_a_pilaster_is_a_t_section(top, spacing, outstand):
    depths = (np.arange(5000) + 0.5) * 1e-4
    areas = np.where(depths < 0.2, 0.4 + 2 * outstand, 0.4) * 1e-4
    centroid = np.average(depths, weights=areas)
    modulus = np.sum(areas * (depths - centroid) ** 2) / max(centroid, 0.5 - centroid) / spacing
    stress = 10e3 * spacing / (0.2 * spacing + 0.12)
    ribbed = upright.but(pilaster_spacing=f"{spacing} m", pilaster_width="400 mm", pilaster_depth="500 mm")
    ribbed.but(top_edge=top, bottom_edge="fixed", line_load="10 kN/m").gives(
        moment_resistance_parallel=(0.3e6 + stress) * modulus, moment_resistance_perpendicular=2e3
    )
    ribbed.refuses("left_edge", "free", "simple", "pilaster_spacing")


def test_bed_joint_steel():
    reinforced = level.but(**STEEL)
    reinforced.gives(moment_resistance_perpendicular=40e3 * (0.16 - 0.008))
    reinforced.but(bed_joint_steel="20 mm^2/m").gives(moment_resistance_perpendicular=2e3)
    reinforced.but(bed_joint_steel="2000 mm^2/m").gives(moment_resistance_perpendicular=0.4 * 2.5e6 * 0.16**2)
    hollow = reinforced.but(bed_joint_steel="2000 mm^2/m", unit_group=2, line_load="10 kN/m")
    hollow.gives(moment_resistance_perpendicular=0.3 * 2.5e6 * 0.16**2)
    f_d = 0.35e6 * 20**0.7 * 10**0.3 / 2
    hollow.but(characteristic_strength=None).gives(
        design_strength=f_d, moment_resistance_perpendicular=0.15 * f_d * 0.16**2
    )
    reinforced.limit("minimum_steel", "bed_joint_steel", "30 mm^2/m", "29 mm^2/m")
    reinforced.limit("span_ratio", "length", "7 m", "7.01 m")
    reinforced.limit("perpends", "perpends_filled", True, False)
    reinforced.refuses("effective_depth", "199 mm", "200 mm")


def test_the_span_of_a_two_way_panel():
    wide = panel.but(**STEEL, length="6 m")
    assert [wide(**free)["span_ratio"].si for free in ({}, {"top_edge": "free"}, {"left_edge": "free"})] == approx(
        [20, 30, 20]
    )
    wide.but(top_edge="free", left_edge="free", moment_coefficient=0.2).gives(span_ratio=30, moment_perpendicular=7.2e3)


def test_panels_that_the_method_does_not_cover():
    panel.refuses("thickness", "250 mm", "251 mm")
    assert not refused(panel(thickness="380 mm", moment_coefficient=0.05)) | refused(upright(thickness="380 mm"))
    panel.but(top_edge="free").refuses("left_edge", "fixed", "free")
    upright.but(top_edge="free", moment_coefficient=0.1).refuses("bottom_edge", "fixed", "simple")
    upright.but(top_edge="free").refuses("bottom_edge", "fixed", "free")
    assert failed(panel(lateral_pressure="3.01 kPa")) == {"parallel", "perpendicular"}
