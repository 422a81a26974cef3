"""The section routines that every slab shares: equilibrium, their branches, and each check's two sides."""

import math
from functools import partial

import pytest

from tests import designs
from tests.designs import failed, refused, warned

run = partial(designs.run, "bridge.slab_section")
SINGLE = dict.fromkeys(("compression_bar_diameter", "compression_bar_count", "compression_cover"))
# h0 = 250 mm and a' = 30 mm, in B35 (17.5 MPa) with A400 (350 MPa).
DEEP = {"thickness": "300 mm", "tension_bar_diameter": "20 mm", "tension_cover": "40 mm"}
DEEP |= {"compression_bar_diameter": "20 mm", "compression_bar_count": 2, "compression_cover": "20 mm"}
BAR = math.pi * 0.01**2
BALANCE = 17.5 * 0.06 / (350 * BAR)  # the bars that a block 2a' deep balances


@pytest.mark.parametrize(
    ("count", "branch"), [(BALANCE - 1e-4, 1), (BALANCE + 1e-4, 2), (BALANCE + 2 - 1e-4, 2), (BALANCE + 2 + 1e-4, 3)]
)
def test_the_resistance_runs_on_through_the_three_branches(count, branch):
    sheet = run(**DEEP, tension_bar_count=count)
    assert sheet["compression_branch"].si == branch
    assert sheet["moment_resistance"].si == pytest.approx(350e6 * count * BAR * 0.22, rel=1e-4)


def test_the_area_required_resists_the_moment_exactly():
    count = run(**DEEP | SINGLE, moment="300 kN*m/m")["area_required"].si / BAR
    for share, failures in ((1, set()), (0.999, {"bending"})):
        sheet = run(**DEEP | SINGLE, moment="300 kN*m/m", tension_bar_count=share * count)
        assert failed(sheet) == failures
        assert sheet["moment_reserve"].si == pytest.approx(0, abs=1e-3)


def test_an_over_reinforced_section_fails_and_gains_nothing():
    limit = 0.8 / 1.5
    balanced = 17.5 * limit * 0.25 / (350 * BAR)
    assert not failed(run(**DEEP | SINGLE, tension_bar_count=balanced))
    sheet = run(**DEEP | SINGLE, tension_bar_count=1.1 * balanced, moment="2000 kN*m/m")
    assert failed(sheet) == {"relative_depth", "bending"}
    assert "slab_too_thin" in warned(sheet)
    assert sheet["area_required"].si == pytest.approx(balanced * BAR)
    assert sheet["moment_resistance"].si == pytest.approx(17.5e6 * 0.25**2 * limit * (1 - limit / 2))


@pytest.mark.parametrize(("grade", "limit"), [("B40", 0.8 / 1.5), ("B45", 0.53024), ("B60", 0.46501)])
def test_the_bridge_code_limits_the_depth_from_b45(grade, limit):
    assert run(concrete_class=grade)["relative_depth_limit"].si == pytest.approx(limit, abs=1e-4)


@pytest.mark.parametrize(
    ("grade", "diameter", "strength", "modulus"),
    [("A400", 9.9, 340, 200), ("A400", 10, 350, 200), ("A300", 8, 265, 210), ("A300", 16, 265, 210)]
    + [("A240", size, 210, 210) for size in (8, 16)],
)
def test_the_table_of_bars(grade, diameter, strength, modulus):
    sheet = run(rebar_class=grade, tension_bar_diameter=f"{diameter} mm")
    assert (sheet["steel_strength"].to("MPa"), sheet["steel_modulus"].to("GPa")) == pytest.approx((strength, modulus))


@pytest.mark.parametrize("count", [2, 12])
def test_elastic_stresses_balance_the_moment(count):
    sheet = run(**DEEP, tension_bar_count=count, stress_model="elastic")
    x, concrete, steel = (sheet[key].si for key in ("neutral_axis_depth", "concrete_stress", "steel_stress"))
    block, other = concrete * x / 2, 15 * concrete * (x - 0.03) / x * 2 * BAR
    assert block + other == pytest.approx(steel * count * BAR)
    assert block * (0.25 - x / 3) + other * 0.22 == pytest.approx(27e3)


def test_smooth_bars_and_a_zone_that_fills_the_slab():
    sheet = run(rebar_class="A240", thickness="150 mm")
    assert sheet["reinforcement_radius"].si == pytest.approx(0.15 / (6 * 0.016))
    assert sheet["crack_width"].si == pytest.approx(0.35 * 1.5625 * sheet["steel_stress"].to("MPa") / 210e3)


@pytest.mark.parametrize(
    ("key", "field", "unit", "others"),
    [
        ("crack_width", "service_moment", "kN*m/m", {}),
        ("concrete_stress", "service_moment", "kN*m/m", {}),
        ("shear_stress", "service_shear_force", "kN/m", {}),
        ("shear", "shear_force", "kN/m", {"stirrup_spacing": "100 mm"}),
        ("strut", "shear_force", "kN/m", {"stirrup_spacing": "100 mm"}),
    ],
)
def test_each_check_turns_at_its_capacity(key, field, unit, others):
    def at(load):
        return run(**{field: f"{load} {unit}"}, **others)

    capacity = 10 / next(check.utilisation for check in at(10).checks if check.key == key)
    assert key not in failed(at(0.999 * capacity))
    assert key in failed(at(1.001 * capacity))


@pytest.mark.parametrize(("stress", "factor"), [(0, 2.5), (0.8, 2.5), (1.625, 1.7), (3.25, 1.3), (4, 1.3)])
def test_the_condition_factor_is_held_within_its_limits(stress, factor):
    sheet = run(service_shear_force=f"{stress * 142 / 1.5} kN/m")
    assert sheet["shear_condition_factor"].si == pytest.approx(factor)


def test_stirrups_count_once_the_concrete_is_not_enough():
    concrete, row = 1.15 * 142, 0.8 * 210e3 * 6 * math.pi * 0.003**2
    for force, rows, spacing in ((concrete, 0, 150), (concrete + 1, 1, 150), (concrete + 2.1 * row, 3, 90)):
        sheet = run(shear_force=f"{force} kN/m")
        assert (sheet["stirrup_rows_required"].si, sheet["stirrup_spacing"].to("mm")) == pytest.approx((rows, spacing))
        assert sheet["shear_resistance"].to("kN/m") == pytest.approx(concrete + rows * row)
        assert ("stirrups_needed" in warned(sheet)) == bool(rows)
    assert sheet["stirrup_factor"].si == pytest.approx(1 + 5 * 210 / 34.5 * 6 * math.pi * 0.003**2 / 0.09)


@pytest.mark.parametrize(("force", "service"), [(420, 76), (500, 76), (400, 290)])
def test_the_chosen_spacing_is_the_widest_that_holds(force, service):
    loaded = {"shear_force": f"{force} kN/m", "service_shear_force": f"{service} kN/m", "stirrup_diameter": "12 mm"}
    spacing = run(**loaded)["stirrup_spacing"].to("mm")
    assert "shear" not in failed(run(**loaded, stirrup_spacing=f"{spacing} mm"))
    assert "shear" in failed(run(**loaded, stirrup_spacing=f"{spacing + 10} mm"))


def test_close_stirrups_are_judged_on_the_weakest_projection():
    sheet = run(stirrup_spacing="70 mm", stirrup_diameter="10 mm")
    intensity = sheet["stirrup_intensity"].si
    weakest = min(2 * 1.15e6 * 0.142**2 / (mm / 1e3) + intensity * mm / 1e3 for mm in range(142, 285))
    assert sheet["shear_resistance"].si == pytest.approx(weakest, rel=1e-5)
    assert run(stirrup_spacing="50 mm", stirrup_diameter="16 mm")["stirrup_factor"].si == pytest.approx(1.3)


def test_stirrups_stop_at_50_mm_and_may_not_pass_150():
    sheet = run(shear_force="500 kN/m")
    assert (failed(sheet), sheet["stirrup_spacing"].to("mm")) == ({"shear"}, pytest.approx(50))
    assert not failed(run(stirrup_spacing="150 mm"))
    assert failed(run(stirrup_spacing="151 mm")) == {"stirrup_spacing"}


@pytest.mark.parametrize("spacing", [None, "50 mm"])
def test_dowel_action_adds_a_tonne_for_each_square_centimetre(spacing):
    plain, sheet = (run(dowel_action=word, stirrup_spacing=spacing) for word in ("ignored", "guide"))
    gain = sheet["shear_resistance"] - plain["shear_resistance"]
    assert gain.to("tf/m") == pytest.approx(sheet["area_provided"].to("cm^2/m"))


def test_absent_forces():
    sheet = run(moment="0 kN*m/m", service_moment=None, shear_force=None, service_shear_force=None)
    assert {skipped.wanted for skipped in sheet.record.skipped} == {"service_moment", "shear_force"}
    assert not {"moment_reserve", "crack_width", "shear_resistance"} & set(sheet.record.results)
    assert run(service_shear_force=None)["shear_stress"].to("MPa") == pytest.approx(1.5 * 135 / 142)


def test_warnings_and_refusals():
    resistance = run()["moment_resistance"].to("kN*m/m")
    assert warned(run(moment=f"{resistance / 1.099} kN*m/m")) == set()
    assert warned(run(moment=f"{resistance / 1.101} kN*m/m")) == {"large_reserve"}
    assert "service_above_design" in warned(run(service_moment="52 kN*m/m")) & warned(run(shear_force="75 kN/m"))
    assert "bar_gap" not in failed(run(**DEEP, tension_bar_count=25))
    assert "bar_gap" in failed(run(**DEEP, tension_bar_count=25.1))
    assert refused(run(moment="-1 kN*m/m")) == {"moment"}
    assert refused(run(compression_cover=None)) == {"compression_cover"}
    assert refused(run(thickness="110 mm")) == {"tension_cover"}
    assert not refused(run(thickness="111 mm"))
    assert refused(run(**SINGLE, thickness="110 mm", tension_cover="94 mm")) == {"tension_cover"}
