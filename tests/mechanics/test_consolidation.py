import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from opora.core.mechanics import consolidation
from opora.core.mechanics.roots import least_where

TEXTBOOK = {0.1: 0.008, 0.2: 0.031, 0.3: 0.071, 0.4: 0.126, 0.5: 0.197, 0.6: 0.286, 0.7: 0.403, 0.8: 0.567, 0.9: 0.848}


@pytest.mark.parametrize(("degree", "time_factor"), TEXTBOOK.items())
def test_the_time_factors_are_terzaghis(degree, time_factor):
    assert consolidation.time_factor_at(degree) == pytest.approx(time_factor, abs=5e-4)


@pytest.mark.parametrize("time_factor", [1e-3, 0.0199, 0.02, 0.05, 0.3, 2])
def test_the_degree_and_its_rate_match_a_long_series(time_factor):
    squares = (np.pi * (2 * np.arange(2000) + 1) / 2) ** 2
    decays = np.exp(-squares * time_factor)
    assert consolidation.degree(time_factor) == pytest.approx(1 - np.sum(2 / squares * decays), rel=1e-11)
    assert consolidation.degree_rate(time_factor) == pytest.approx(np.sum(2 * decays), rel=1e-11)


def test_nothing_happens_before_loading():
    assert consolidation.degree(-1) == consolidation.degree(0) == 0


@given(st.floats(1e-6, 5))
def test_the_inverses_undo_their_functions(time_factor):
    assert consolidation.time_factor_at(consolidation.degree(time_factor)) == pytest.approx(time_factor)
    assert consolidation.time_factor_at_rate(consolidation.degree_rate(time_factor)) == pytest.approx(time_factor)


@pytest.mark.parametrize("n", [1.0005, 1.1, 2.5, 40])
def test_the_drain_factor_is_the_mean_of_the_pore_pressure_profile(n):
    mean = quad(lambda r: (math.log(r) - (r**2 - 1) / (2 * n**2)) * 2 * r, 1, n)[0] / (n**2 - 1)
    assert consolidation.drain_factor(n) == pytest.approx(mean, rel=1e-3 if n < 1.001 else 1e-9)


@given(n=st.floats(1.05, 200), exponent=st.floats(0.01, 8))
def test_the_cell_ratio_gives_back_its_degree(n, exponent):
    time_factor = exponent * consolidation.drain_factor(n) / 8
    degree = consolidation.radial_degree(time_factor, n)
    assert degree == pytest.approx(1 - math.exp(-exponent))
    assert consolidation.cell_ratio_at(degree, time_factor * n**2) == pytest.approx(n)


def test_two_flows_leave_the_product_of_what_each_leaves():
    assert consolidation.combined_degree(0.2, 0.68) == pytest.approx(0.744)


def test_bisection_ends_where_the_condition_holds():
    found = least_where(lambda x: x * x >= 2, 0, 10)
    assert found * found >= 2
    assert found == pytest.approx(math.sqrt(2), rel=1e-11)
    assert least_where(lambda x: x > 1, 3, 10) == 3
