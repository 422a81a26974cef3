"""Patch loads on a simple beam against closed forms."""

import pytest

from opora.core.mechanics.patch_loads import moment_envelope, patch_moment


def test_a_central_patch_and_one_wider_than_the_span():
    assert patch_moment(3, 0.8, 1.5, 1.5) == pytest.approx((3 - 0.4) / 4)
    assert patch_moment(1, 1.6, 0.5, 0.5) == pytest.approx(1 / 1.6 / 8)


def test_outside_a_patch_it_acts_as_a_point_load_and_off_the_span_as_none():
    assert patch_moment(4, 0.6, 1, 3) == pytest.approx(1 * 1 / 4)
    assert patch_moment(4, 0.6, 3, 0.5) == pytest.approx(0.5 * 1 / 4)
    assert patch_moment(4, 0.6, 4.3, 2) == pytest.approx(0)


def test_one_rolling_patch_has_a_parabolic_envelope():
    x, envelope = moment_envelope(3, 0.8, [0])
    assert envelope == pytest.approx(x * (3 - x) / 3 * (1 - 0.8 / 6), abs=1e-4)


def test_two_rolling_point_loads_peak_a_quarter_of_their_gap_from_midspan():
    x, envelope = moment_envelope(4, 1e-4, [0, 1.2])
    assert envelope.max() == pytest.approx((4 - 0.6) ** 2 / 8, rel=1e-4)
    assert abs(x[envelope.argmax()] - 2) == pytest.approx(0.3)
