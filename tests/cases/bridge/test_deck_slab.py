"""The one-way slab: beam results against closed forms and integration, its branches, and its least sizes."""

from functools import partial

import numpy as np
import pytest

from tests import designs
from tests.designs import failed, refused, warned

run = partial(designs.run, "bridge.deck_slab")
CHOSEN = dict.fromkeys(("bottom_bar_count", "top_bar_count", "top_bar_diameter"))


def surfaced(depth, span, **changes):
    layers = [{"kind": "asphalt", "thickness": f"{depth} m", "unit_weight": "20 kN/m^3"}] if depth else None
    return run(layers=layers, span=f"{span} m", **changes)


def test_patches_inside_the_span_give_the_guides_formulas():
    sheet = surfaced(0.1, 2.1)
    load = 1.5 * 1.5 * 140 / 1.4 + 1.15 * 14
    assert sheet["one_wheel_moment"].to("kN*m/m") == pytest.approx(load * (2.1 - 0.4) / 8)
    assert sheet["two_wheel_moment"].to("kN*m/m") == pytest.approx(load * (2.1 - 1.1) / 4)
    assert sheet["dead_moment"].to("kN*m/m") == pytest.approx((1.5 * 2 + 1.1 * 4.9) * 2.1**2 / 8)


@pytest.mark.parametrize(("depth", "span"), [(0, 0.8), (0.3, 0.9), (0.17, 1.6), (0.17, 1.8), (0.4, 2), (0.4, 4)])
def test_moments_and_deflections_are_integrals_of_the_influence_lines(depth, span):
    sheet = surfaced(depth, span, creep_coefficient=2)
    x = (np.arange(40_000) + 0.5) * span / 40_000
    near = np.minimum(x, span - x)

    def effects(width, *offsets):
        load = sum(abs(x - span / 2 - offset) < width / 2 for offset in offsets) / width * span / len(x)
        return load @ near / 2, load @ (near * (3 * span**2 - 4 * near**2)) / 48

    traffic, heavy = (
        max(effects(0.6 + 2 * depth, 0), effects(0.6 + 2 * depth, -0.55, 0.55)),
        effects(0.8 + 2 * depth, 0),
    )
    loads = sheet["service_strip_load"].si, sheet["heavy_service_strip_load"].si
    assert sheet["service_traffic_moment"].si == pytest.approx(loads[0] * traffic[0], rel=5e-4)
    assert sheet["service_heavy_moment"].si == pytest.approx(loads[1] * heavy[0], rel=5e-4)
    stiffness = sheet["stiffness"].si
    live = max(loads[0] * traffic[1], loads[1] * heavy[1]) / stiffness
    dead = 3 * 5 * sheet["service_dead_load"].si * span**4 / 384 / stiffness
    assert (sheet["live_deflection"].si, sheet["deflection"].si) == pytest.approx((live, live + dead), rel=5e-4)


@pytest.mark.parametrize(
    ("depth", "span", "width", "heavy"),
    [
        (0, 1.2, 1, 1),
        (0.3, 1.2, 1.2, 1.2),
        (0.3, 1.23, 1.21, 4.81 / 4),
        (0.16, 2.25, 1.5, 4.87 / 4),
        (0.16, 2.28, 1.39, 1.22),
    ],
)
def test_the_working_width_is_shared_once_it_passes_the_next_axle(depth, span, width, heavy):
    sheet = surfaced(depth, span)
    assert (sheet["working_width"].si, sheet["heavy_working_width"].si) == pytest.approx((width, heavy))


def test_shear_takes_three_wheels_on_a_long_span():
    sheet = surfaced(0, 4, haunch_length="0.5 m", heavy_vehicle="none")
    a, a_0 = (1.5 + 0.2 + 4 / 3) / 2, 4 / 3
    face = (157.5 / a + 8.05) * (3.7 + 2.6 + 0.7) / 4 + 1.1 * 4.9 * 2
    haunch = (
        (157.5 / a + 8.05) * (3.2 + 2.1) / 4 + (157.5 / min(a, a_0 + 0.5) + 8.05) * 0.5 / 0.6 / 16 + 1.1 * 4.9 * 1.5
    )
    forces = [sheet[key].to("kN/m") for key in ("face_shear_force", "haunch_shear_force", "shear_force")]
    assert forces == pytest.approx([face, haunch, face])


def test_the_working_width_narrows_towards_the_support():
    assert surfaced(0, 0.9, heavy_vehicle="none")["face_shear_force"].to("kN/m") == pytest.approx(
        (157.5 / (0.3 + 0.6) + 8.05) * 2 / 3 + 1.1 * 4.9 * 0.45
    )


def test_the_envelope_raises_the_moments_but_not_the_deflection():
    guide, envelope = (run(span="1.75 m", bottom_bar_count=12, wheel_placement=word) for word in ("guide", "envelope"))
    assert "envelope_greater" in warned(guide) - warned(envelope) - warned(run(span="1.2 m"))
    assert envelope["traffic_moment"].si == pytest.approx(guide["envelope_ratio"].si * guide["traffic_moment"].si)
    assert envelope["heavy_moment"].si == pytest.approx(guide["heavy_moment"].si, rel=1e-4)
    assert envelope["live_deflection"].si == pytest.approx(guide["live_deflection"].si)


def test_the_factors_reach_their_own_loads():
    sheet = run(heavy_vehicle="N11", heavy_dynamic_factor=1.2, service_dynamic_factor=1.3, dynamic_factor=1.3)
    loads = [sheet[f"{key}wheel_load"].to("kN") for key in ("", "service_", "fatigue_", "heavy_", "heavy_service_")]
    assert loads == pytest.approx([70 * 1.5 * 1.3, 70 * 1.3, 70 * 1.2, 98 * 1.1 * 1.2, 98 * 0.8])
    assert run(layers__0__load_factor=2)["design_dead_load"].si == pytest.approx(sheet["design_dead_load"].si + 460)


def test_cracks_over_the_guides_limit_cost_the_uncracked_stiffness():
    fine, wide = run(bottom_bar_count=4.8), run(bottom_bar_count=4.6)
    assert fine["span_crack_width"].to("mm") < 0.15 < wide["span_crack_width"].to("mm")
    assert fine["stiffness"].si == pytest.approx(0.8 * 34.5e9 * 0.2**3 / 12)
    steel, x = 200e9 * wide["span_area_provided"].si, wide["short_term_neutral_axis_depth"].si
    assert 34.5e9 * x**2 / 2 == pytest.approx(steel * (0.163 - x))
    assert wide["stiffness"].si == pytest.approx(steel * (0.163 - x) * (0.163 - x / 3))


@pytest.mark.parametrize("span", [1, 2.5, 4])
def test_chosen_bars_are_the_least_that_carry_the_moments(span):
    sheet = run(**CHOSEN, span=f"{span} m")
    count, diameter = round(sheet["bottom_bar_count"].si), round(sheet["top_bar_diameter"].to("mm"))
    assert not failed(sheet) & {"span_bending", "support_bending", "bar_count"}
    assert failed(run(span=f"{span} m", bottom_bar_count=count - 1)) & {"span_bending", "bar_count"}
    thinner = run(span=f"{span} m", bottom_bar_count=count, top_bar_count=None, top_bar_diameter=f"{diameter - 2} mm")
    assert diameter == 14 or "support_bending" in failed(thinner)


def test_if_no_top_bar_is_enough_the_largest_that_fits_is_taken():
    sheet = run(**CHOSEN, thickness="115 mm", span="3 m")
    assert sheet["top_bar_diameter"].to("mm") == pytest.approx(20)
    assert "support_bending" in failed(sheet)
    assert refused(run(**CHOSEN, thickness="108 mm")) == {"top_cover"}


@pytest.mark.parametrize(
    ("key", "field", "good", "bad"),
    [
        ("thickness", "thickness", "180 mm", "179 mm"),
        ("concrete_class", "concrete_class", "B30", "B27.5"),
        ("bottom_cover", "bottom_cover", "30 mm", "29 mm"),
        ("top_cover", "top_cover", "50 mm", "49 mm"),
        ("bar_count", "bottom_bar_count", 5, 4.9),
        ("bar_count", "top_bar_count", 5, 4.9),
        ("reversed_moment", "bottom_bar_count", 1.4, 1.3),
    ],
)
def test_each_limit(key, field, good, bad):
    assert key in failed(run(**{field: bad})) - failed(run(**{field: good}))


def test_the_deflection_limit():
    cracked = partial(run, span="4 m", bottom_bar_count=7)
    ratio = 4 / cracked()["live_deflection"].si
    assert failed(cracked(deflection_ratio=1.01 * ratio)) - failed(cracked(deflection_ratio=0.99 * ratio)) == {
        "deflection"
    }


@pytest.mark.parametrize(
    ("key", "field", "quiet", "warns"),
    [
        ("short_span", "span", "1 m", "0.99 m"),
        ("edge_bay", "span_moment_factor", 0.8, 0.79),
        ("thin_bars", "top_bar_diameter", "14 mm", "13 mm"),
        ("many_bars", "top_bar_count", 14, 15),
        ("no_heavy_vehicle", "heavy_vehicle", "N11", "none"),
    ],
)
def test_each_warning(key, field, quiet, warns):
    assert key in warned(run(**{field: warns})) - warned(run(**{field: quiet}))


def test_refusals():
    assert not refused(run(haunch_length="827 mm", crossbeam_spacing="3.311 m"))
    assert refused(run(haunch_length="827.5 mm")) == {"haunch_length"}
    assert refused(run(crossbeam_spacing="3.31 m")) == {"crossbeam_spacing"}
    assert refused(run(thickness="100 mm", bottom_cover="86 mm")) == {"bottom_cover"}
