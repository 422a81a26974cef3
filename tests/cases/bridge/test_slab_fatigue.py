"""Fatigue: stresses by equilibrium and symmetry, the ends of the tables, and both checks."""

from functools import partial

import pytest

from tests import designs
from tests.designs import failed, refused

run = partial(designs.run, "bridge.slab_fatigue")
SINGLE = dict.fromkeys(("compression_bar_diameter", "compression_bar_count", "compression_cover"))


def cycle(ratio, moment=20, **changes):
    return run(maximum_moment=f"{moment} kN*m/m", minimum_moment=f"{ratio * moment} kN*m/m", **changes)


def test_the_stresses_of_one_layer_form_the_moment():
    sheet = cycle(0.25, **SINGLE)
    x = sheet["neutral_axis_depth"].si
    force = 20e3 / (0.142 - x / 3)
    assert sheet["steel_stress"].si * sheet["area_provided"].si == pytest.approx(force)
    assert sheet["concrete_stress"].si * x / 2 == pytest.approx(force)
    assert (sheet["steel_stress_ratio"].si, sheet["concrete_stress_ratio"].si) == pytest.approx((0.25, 0.25))


def test_a_symmetric_section_in_a_symmetric_cycle_has_equal_layers():
    sheet = cycle(-1, tension_cover="30 mm", compression_bar_diameter="16 mm")
    assert sheet["steel_stress_ratio"].si < 0
    for key in ("steel_stress", "steel_stress_ratio", "steel_fatigue_strength"):
        assert sheet[f"opposite_{key}"].si == pytest.approx(sheet[key].si)


def test_a_weak_other_face_governs_as_it_would_turned_over():
    sheet = cycle(-1, compression_bar_count=2)
    bars = {"tension_bar_diameter": "14 mm", "tension_bar_count": 2, "tension_cover": "30 mm"}
    turned = cycle(0, **bars, compression_bar_diameter="16 mm", compression_cover="50 mm")
    assert failed(sheet) == {"opposite_steel_fatigue"}
    assert sheet["opposite_steel_stress"].si == pytest.approx(turned["steel_stress"].si)
    assert sheet["concrete_stress"].si == pytest.approx(turned["concrete_stress"].si)


def test_the_other_layer_is_checked_only_if_it_is_stretched():
    assert "opposite_steel_stress" not in cycle(0).record.results
    assert cycle(0.5, compression_cover="80 mm")["opposite_steel_stress_ratio"].si == pytest.approx(0.5)
    assert cycle(-0.01)["opposite_steel_stress_ratio"].si == -1
    assert cycle(-0.01)["opposite_steel_fatigue_strength"].to("MPa") == pytest.approx(0.32 * 350)


@pytest.mark.parametrize(
    ("grade", "ratio", "strength"),
    [
        *[("A240", ratio, 210 * factor) for ratio, factor in ((0, 0.81), (0.25, 0.93), (0.35, 1))],
        *[("A300", ratio, 265 * factor) for ratio, factor in ((0, 0.67), (0.45, 0.905), (0.6, 1))],
        *[("A400", ratio, 350 * factor) for ratio, factor in ((0.15, 0.58), (0.75, 0.95), (0.8, 1), (1, 1))],
    ],
)
def test_the_strength_of_bars(grade, ratio, strength):
    sheet = cycle(ratio, rebar_class=grade, weld_factor=0.75)
    assert sheet["steel_fatigue_strength"].to("MPa") == pytest.approx(0.75 * strength)


@pytest.mark.parametrize(
    ("ratio", "factor"), [(-0.3, 1), (0.1, 1), (0.12, 1.01), (0.55, 1.22), (0.6, 1.24), (0.9, 1.24)]
)
def test_the_strength_of_concrete_holds_its_end_values(ratio, factor):
    sheet = cycle(ratio, concrete_class="B30")
    assert sheet["concrete_fatigue_strength"].to("MPa") == pytest.approx(0.6 * 1.31 * factor * 15.5)


@pytest.mark.parametrize(("key", "count"), [("steel", 6), ("concrete", 20)])
def test_each_check_turns_at_its_strength(key, count):
    sheet = cycle(0, tension_bar_count=count)
    moment = 20 * sheet[f"{key}_fatigue_strength"].si / sheet[f"{key}_stress"].si
    assert failed(cycle(0, 0.999 * moment, tension_bar_count=count)) == set()
    assert failed(cycle(0, 1.001 * moment, tension_bar_count=count)) == {f"{key}_fatigue"}


def test_refusals():
    assert refused(cycle(1.01)) == refused(cycle(-1.01)) == refused(cycle(-0.01, **SINGLE)) == {"minimum_moment"}
    assert not refused(cycle(0, **SINGLE))
