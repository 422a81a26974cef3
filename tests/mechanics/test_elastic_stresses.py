import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from opora.core.mechanics.elastic_stresses import axis_stress, strip, trapezoid


def flamant(pressure, corners, x, z):
    """Line loads summed by quadrature: vertical, horizontal and shear stress."""

    def component(power):
        def kernel(at):
            return pressure(at) * 2 / math.pi * (x - at) ** power * z ** (3 - power) / ((x - at) ** 2 + z**2) ** 2

        return quad(kernel, corners[0], corners[-1], points=corners[1:-1] or None)[0]

    return [component(power) for power in (0, 2, 1)]


@settings(max_examples=30)
@given(ramp=st.floats(0.5, 12), x=st.floats(-30, 30), z=st.floats(0.5, 30))
def test_a_trapezoid_is_the_sum_of_its_line_loads(ramp, x, z):
    found = trapezoid(13, ramp, x, z)
    wanted = flamant(lambda at: min((13 - abs(at)) / ramp, 1), [-13, ramp - 13, 13 - ramp, 13], x, z)
    assert [found.vertical, found.horizontal, found.shear] == pytest.approx(wanted, abs=1e-7)


@pytest.mark.parametrize("ramp", [0, 1e-9])
def test_a_trapezoid_with_no_ramp_is_a_strip(ramp):
    found = trapezoid(4, ramp, 3.0, 2.0)
    assert [found.vertical, found.horizontal, found.shear] == pytest.approx(flamant(lambda _: 1, [-4, 4], 3, 2))


@pytest.mark.parametrize("z", [0.5, 6, 40])
def test_the_vertical_stress_on_any_level_adds_up_to_the_load(z):
    half = quad(lambda x: trapezoid(12, 5, x, z).vertical, 0, 3000, points=[7, 12, 100], limit=200)[0]
    assert 2 * half == pytest.approx(2 * 12 - 5, rel=1e-5)


def test_a_strips_principal_stresses_follow_the_angle_at_which_it_is_seen():
    angle = math.atan(5 / 3) - math.atan(1 / 3)
    found = strip(2, 3.0, 3.0)
    assert found.major == pytest.approx((angle + math.sin(angle)) / math.pi)
    assert found.minor == pytest.approx((angle - math.sin(angle)) / math.pi)


def test_the_surface_carries_the_load_itself():
    found = trapezoid(12, 6, np.array([0.0, 6, 9, 12, 15]), 0.0)
    assert found.vertical == pytest.approx([1, 1, 0.5, 0, 0], abs=1e-12)
    assert found.shear == pytest.approx(0, abs=1e-12)


def test_the_axis_agrees_with_the_general_solution_and_the_manuals_example():
    depths = np.linspace(0, 50, 11)
    assert axis_stress(12, 6, depths) == pytest.approx(trapezoid(12, 6, 0.0, depths).vertical)
    assert axis_stress(12, 6, 6.0) == pytest.approx(0.0718 / 0.079, abs=1e-3)
