"""The tied beam against closed forms."""

import numpy as np
import pytest
from pytest import approx

from opora.core.mechanics.bulkhead_beam import TiedBeam
from opora.core.mechanics.earth_pressure_diagram import Diagram, Piece

# 10 on the upper 6 m and −20 below, with the tie at the top.
STEPPED = TiedBeam(Diagram([Piece(0, 6, 10, 10), Piece(6, 24, -20, -20)]), 0)


def test_free_support_in_sand_is_the_root_of_the_textbook_cubic():
    beam = TiedBeam(Diagram([Piece(0, 40, 0, 240)]) - Diagram([Piece(10, 40, 0, 1620)]), 2)
    z = np.polynomial.Polynomial([0, 1])
    turning = 3 * z**2 * (2 * z / 3 - 2) - 27 * (z - 10) ** 2 * (8 + 2 * (z - 10) / 3)
    toe = turning.roots().real.max()
    reaction = 3 * toe**2 - 27 * (toe - 10) ** 2
    peak = (reaction / 3) ** 0.5
    state = beam.free_support(10)
    assert (state.toe_depth, state.reaction) == approx((toe, reaction))
    assert state.peak == approx((peak, reaction * (peak - 2) - peak**3))


def test_full_fixity_under_uniform_pressures():
    state = STEPPED.full_fixity(STEPPED.free_support(6), 1.1)
    r = state.reaction
    fixing = 180 - 6 * r + (60 - r) ** 2 / 40
    assert (state.peak.moment, state.trough.moment) == approx((r**2 / 20, -fixing))
    assert r**2 / 20 == approx(1.1 * fixing)
    assert state.toe_depth == approx(6 + (60 - r) / 20 + (fixing / 10) ** 0.5)


def test_partial_fixity_runs_from_free_support_to_full_fixity():
    free = STEPPED.free_support(6)
    full = STEPPED.full_fixity(free, 1)
    middle = (free.toe_depth + full.toe_depth) / 2
    state = STEPPED.partial_fixity(free, full, lambda trial: trial.toe_depth <= middle)
    assert state.toe_depth == approx(middle)
    assert full.reaction < state.reaction < free.reaction
    assert STEPPED.partial_fixity(free, full, lambda trial: False) == free


def test_soil_that_never_resists_gives_no_support():
    assert TiedBeam(Diagram([Piece(0, 6, 0, 60), Piece(6, 24, 5, 5)]), 1).free_support(6) is None


def test_a_thin_firm_layer_supports_but_cannot_fix():
    beam = TiedBeam(Diagram([Piece(0, 6, 10, 10), Piece(6, 7.5, -20, -20), Piece(7.5, 24, 1, 1)]), 0)
    assert beam.full_fixity(beam.free_support(6), 1) is None


@pytest.mark.parametrize("ratio", [1, 1.15])
@pytest.mark.parametrize("depth", [1.6, 1.8, 2.0, 2.2, 2.4, 2.6, 2.8])
def test_a_ripple_from_a_thin_firm_layer_does_not_upset_the_balance(depth, ratio):
    steps = [(0, depth, 10), (depth, depth + 0.2, -30), (depth + 0.2, 6, 10), (6, 24, -20)]
    beam = TiedBeam(Diagram(Piece(top, bottom, p, p) for top, bottom, p in steps), 0)
    state = beam.full_fixity(beam.free_support(6), ratio)
    moments = [beam.moment(state.reaction, z) for z in np.linspace(0, state.toe_depth, 2000)]
    assert (state.peak.moment, state.trough.moment) == approx((max(moments), min(moments)), rel=1e-4)
    assert max(moments) == approx(-ratio * min(moments), rel=1e-4)
