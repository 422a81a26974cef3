"""The panel: classical coefficients, wheels laid out afresh, and each of its four sections."""

from functools import partial
from itertools import product

import pytest

from opora.core.mechanics.plates import Patch, Plate
from tests import designs
from tests.designs import failed, refused, warned

run = partial(designs.run, "bridge.two_way_slab")


def test_the_dead_moments_of_a_panel_twice_as_long_as_wide_are_timoshenkos():
    sheet = run(span="2 m", length="4 m", poisson_ratio=0.3)
    for direction, coefficient in (("transverse", 0.1017), ("longitudinal", 0.0464)):
        for moment, load in (("dead_moment", "design_dead_load"), ("service_dead_moment", "service_dead_load")):
            assert sheet[f"{direction}_{moment}"].si == pytest.approx(coefficient * 4 * sheet[load].si, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "wheel", "track", "width", "lines", "axles"),
    [
        ("traffic", 157.5, 8.05, 0.94, (0, 1.9, 3, 4.9), (0, 1.5)),
        ("heavy", 138.6, 0, 1.14, (0, 2.7), (0, 1.2, 2.4, 3.6)),
    ],
)
def test_every_position_is_the_vehicle_with_a_wheel_or_a_gap_on_the_centre(name, wheel, track, width, lines, axles):
    sheet, plate = run(span="4 m", length="6 m"), Plate(4, 6, 0.2)

    def moment(axis, x, y, length):
        patch = plate.cut(Patch(x - width / 2, x + width / 2, y - length / 2, y + length / 2))
        return plate.centre_moments(patch)[axis] / width if patch else 0

    for axis, direction in enumerate(("transverse", "longitudinal")):
        expected = [
            sum(
                track * moment(axis, 2 + line - x, 3, 6)
                + sum(wheel / 0.54 * moment(axis, 2 + line - x, 3 + axle - y, 0.54) for axle in axles)
                for line in lines
            )
            for x, y in product((lines[1], lines[-1] / 2), (axles[1], axles[-1] / 2))
        ]
        rows = sheet.record.results[f"{direction}_{name}_positions"].rows
        assert [row["moment"].to("kN*m/m") for row in rows] == pytest.approx(expected)
        assert sheet[f"{direction}_{name}_moment"].to("kN*m/m") == pytest.approx(max(expected))


def test_the_factors_scale_the_moments_and_low_ones_are_warned_of():
    plain, sheet = run(), run(span_moment_factor=0.7, support_moment_factor=1.2)
    for key in ("transverse_span_moment", "longitudinal_span_service_moment"):
        assert sheet[key].si == pytest.approx(0.7 * plain[key].si)
    assert sheet["support_service_moment"].si == pytest.approx(1.2 / 1.4 * plain["support_service_moment"].si)
    assert "low_plate_factor" not in warned(sheet)
    assert "low_plate_factor" in warned(run(span_moment_factor=0.69)) & warned(run(support_moment_factor=1.19))


@pytest.mark.parametrize(
    ("bars", "section"),
    [
        ("bottom", "transverse_span"),
        ("top", "transverse_support"),
        ("longitudinal_bottom", "longitudinal_span"),
        ("longitudinal_top", "longitudinal_support"),
    ],
)
def test_too_few_bars_in_one_layer_fail_its_section(bars, section):
    assert failed(run(**{f"{bars}_bar_count": 4})) == {f"{section}_bending", f"{section}_crack_width", "bar_count"}


def test_shear_is_that_of_the_one_way_slab():
    panel, strip = run(), designs.run("bridge.deck_slab", span="2.4 m", thickness="220 mm", haunch_length=None)
    for key in ("shear_force", "service_shear_force", "shear_resistance"):
        assert panel[key].si == pytest.approx(strip[key].si)


def test_the_meshes_must_fit_and_the_panel_must_span_both_ways():
    assert "meshes_fit" in failed(run(thickness="140 mm")) - failed(run(thickness="141 mm"))
    assert refused(run(thickness="100 mm", top_cover="68 mm")) == {"top_cover"}
    assert not refused(run(length="2.4 m")) | refused(run(length="4.8 m"))
    assert refused(run(length="2.39 m")) == refused(run(length="4.81 m")) == {"length"}
