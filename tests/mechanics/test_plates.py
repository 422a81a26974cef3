"""Navier's series against Timoshenko's table, a long plate as a beam, and Lévy's single series."""

import numpy as np
import pytest

from opora.core.mechanics.plates import Patch, Plate


@pytest.mark.parametrize(
    ("ratio", "across", "along"),
    [(1, 0.0479, 0.0479), (1.2, 0.0627, 0.0501), (1.5, 0.0812, 0.0498), (2, 0.1017, 0.0464)],
)
def test_a_uniform_load_has_the_classical_coefficients(ratio, across, along):
    plate = Plate(2, 2 * ratio, 0.3)
    assert plate.centre_moments(plate.whole) == pytest.approx((4 * across, 4 * along), abs=4 * 6e-5)


def test_a_long_plate_under_a_strip_load_is_a_beam():
    beam = 0.5 * (2 * 2 - 0.5) / 8
    assert Plate(2, 16, 0.2).centre_moments(Patch(0.75, 1.25, 0, 16)) == pytest.approx((beam, 0.2 * beam), rel=1e-3)


def test_a_wheel_on_a_long_plate_matches_the_single_series_of_an_endless_strip():
    span, nu, half = 2.0, 0.2, 0.1
    orders = np.arange(1, 4000)
    k = orders * np.pi / span
    beam = 2 / (span * k**3) * (np.cos(k * 0.5) - np.cos(k * 1.1)) * np.sin(k * span / 2)
    across, along = beam @ (1 - np.exp(-k * half) * (1 + k * half / 2)), beam @ (np.exp(-k * half) * k * half / 2)
    moments = Plate(span, 10, nu).centre_moments(Patch(0.5, 1.1, 5 - half, 5 + half))
    assert moments == pytest.approx((across + nu * along, along + nu * across), rel=2e-3)


def test_patches_are_cut_to_the_plate():
    plate = Plate(2, 3, 0.2)
    assert plate.cut(Patch(-1, 5, -1, 5)) == plate.whole
    assert plate.cut(Patch(1, 1.5, 2, 2.5)) == (1, 1.5, 2, 2.5)
    assert plate.cut(Patch(2, 3, 0, 1)) is None
    assert plate.cut(Patch(0, 1, -2, -1)) is None
