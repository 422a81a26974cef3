"""The bulkhead and its anchors: equilibrium, schemes, and walls that must not pass."""

import random
from math import atan, cos, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from opora.core.cases import load_case
from opora.core.sheet import Value
from tests.cases.berth.sections import cause, kilo, layer, quick, rows, sound
from tests.designs import assert_reportable, failed, refused, run, variant, warned

IN_SAND = {
    "height": "10 m",
    "anchor_depth": "2 m",
    "passive_friction": "none",
    "tie_spacing": "2 m",
    "layers": [layer(30)],
}
CONCRETE = {"wall_type": "concrete", "element_width": "1 m"}


def wall(**changes):
    return quick("bulkhead", **IN_SAND | changes)


def thick(d):
    return CONCRETE | {"element_inertia": f"{d**3 / 12} m^4"}


@pytest.mark.parametrize("seed", range(40))
def test_forces_and_moments_balance_under_pressures_found_apart(seed):
    draw = random.Random(seed).uniform
    h, tie, q, behind = draw(5, 14), draw(0, 2.4), draw(0, 60), draw(1, 3)
    front = behind + draw(0, 1)
    soils = [(draw(22, 38), draw(0, 8), draw(2, 9), draw(17, 20), draw(9, 11)) for _ in range(3)]
    inputs = {"height": f"{h} m", "anchor_depth": f"{tie} m", "surcharge": f"{q} kPa", "passive_method": "planar"}
    inputs |= {
        "water_table_depth": f"{behind} m",
        "water_level_depth": f"{front} m",
        "layers": [layer(*s) for s in soils],
    }
    sheet = wall(**inputs, support="free" if seed % 3 == 0 else "fixed")
    if seed % 3 == 2:
        sheet = wall(**inputs, embedment=f"{(sheet['free_embedment'].si + sheet['fixed_embedment'].si) / 2} m")
        assert sheet.record.results["scheme"] == "partly_fixed"

    toe = h + sheet["theoretical_embedment"].si
    step = toe / 40000
    z = (np.arange(40000) + 0.5) * step
    phi, c, _, dry, wet = np.array(soils)[np.searchsorted(np.cumsum([s[2] for s in soils])[:-1], z)].T
    slope = np.tan(np.radians(45 - phi / 2))
    weights = np.where(z < behind, dry, wet) * step, (z > h) * wet * step
    stress, in_front = (np.cumsum(weight) - weight / 2 for weight in weights)
    p = np.maximum((q + stress) * slope**2 - 2 * c * slope, 0) + 9.80665 * (z.clip(behind, front) - behind)
    p -= in_front / slope**2 + 2 * c / slope * (z - h).clip(0, 1)
    reaction, at_toe, span, fixing = kilo(sheet, "anchor_reaction", "toe_force", "span_moment", "fixing_moment")
    scale = np.abs(p).sum() * step
    assert reaction - at_toe == approx(p.sum() * step, abs=3e-4 * scale)
    assert at_toe * (toe - tie) == approx(-(p * (z - tie)).sum() * step, abs=3e-4 * scale * toe)
    moments = reaction * (z - tie).clip(0) - np.cumsum(np.cumsum(p) - p / 2) * step**2
    assert (moments.max(), -moments[z > h].min()) == approx((span, fixing), abs=4e-3 * span)


@pytest.mark.parametrize(
    "case", ["earth_pressure", "bulkhead", "anchor_plate", "anchor_wall", "gravity_wall", "face_panel", "slip_circle"]
)
def test_a_layer_split_in_two_changes_no_total(case):
    inputs = load_case(f"berth.{case}").example()
    whole = quick(case, **inputs)
    for index, row in enumerate(inputs["layers"]):
        thickness = float(row["thickness"].split()[0])
        halves = [row | {"thickness": f"{share * thickness} m"} for share in (0.13, 0.87)]
        split = quick(case, **inputs | {"layers": inputs["layers"][:index] + halves + inputs["layers"][index + 1 :]})
        totals = {key: value.si for key, value in whole.record.results.items() if isinstance(value, Value)}
        if case == "slip_circle":
            assert split["safety_factor"].si == approx(totals["safety_factor"], rel=2e-3)
        else:
            assert {key: split[key].si for key in totals} == approx(totals, rel=1e-8, abs=1e-6)


@pytest.mark.parametrize("changes", [{}, {"embedment": "30 m"}, {"support": "free"}, thick(1)])
def test_soil_in_which_no_embedment_holds_the_wall_is_refused_in_plain_words(changes):
    sheet = sound("bulkhead", **IN_SAND | changes | {"layers": [layer(30, thickness=10), layer(0, 20)]})
    assert cause(sheet) == ("layers", "no_equilibrium")


def test_soft_clay_that_balances_the_wall_without_a_margin_never_passes():
    soft = IN_SAND | {"layers": [layer(30, thickness=10), layer(0, 60)]}
    sized = sound("bulkhead", **soft)
    assert failed(sized) == {"embedment_exists"}
    assert "required_embedment" not in sized.record.results
    assert_reportable(sized)
    assert failed(wall(**soft, embedment="25 m")) == {"rotation"}
    assert cause(wall(**soft, support="free")) == ("layers", "no_stable_embedment")


def test_a_fixed_wall_is_lengthened_until_it_has_the_factor_against_rotation():
    sheet = wall(layers=[layer(30, thickness=10), layer(8, 40)])
    assert sheet["required_embedment"].si > sheet["fixed_embedment"].si
    assert sheet["rotation_factor"].si == approx(1.45)


def test_a_firm_crust_on_soft_clay_supports_a_wall_but_cannot_fix_it():
    crust = [layer(30, thickness=15.3), layer(0, 10)]
    assert cause(wall(layers=crust)) == ("support", "no_fixity")
    assert wall(layers=crust, **thick(0.1)).record.results["scheme"] == "free"


def test_a_deep_trough_under_a_weak_layer_is_checked():
    ground = [layer(30, thickness=14.6), layer(0, 25, thickness=3), layer(35)]
    sheet = sound(
        "bulkhead", **IN_SAND | {"layers": ground, "section_modulus": "2000 cm^3/m", "allowable_stress": "160 MPa"}
    )
    assert sheet["deep_moment"].si > sheet["span_moment"].si
    assert failed(sheet) == {"deep_bending"}


@pytest.mark.parametrize(
    ("grade", "combination", "factor", "plate"),
    [
        (2, "basic", 1.5, 2),
        (2, "special", 1.35, 1.8),
        (3, "special", 1.3, 1.7),
        (4, "basic", 1.4, 1.8),
        (4, "special", 1.4, 1.6),
    ],
)
def test_rotation_fails_just_short_of_the_stability_embedment(grade, combination, factor, plate):
    settings = {"structure_class": grade, "combination": combination}
    t = wall(**settings)["stability_embedment"].si
    assert 27 * t**2 * (8 + 2 * t / 3) / (3 * (10 + t) ** 2 * (2 * (10 + t) / 3 - 2)) == approx(factor)
    assert failed(wall(**settings, embedment=f"{t + 0.01} m")) == set()
    assert failed(wall(**settings, embedment=f"{t - 0.01} m")) == {"rotation"}
    assert quick("anchor_plate", **variant("berth.anchor_plate", **settings))["required_plate_factor"].si == plate


def test_a_short_wall_is_partly_fixed_then_free_then_out_of_balance():
    partly = sound("bulkhead", **IN_SAND, embedment="5.5 m")
    assert partly["theoretical_embedment"].si + partly["extra_embedment"].si == approx(5.5)
    short = wall(embedment="3 m")
    assert kilo(short, "anchor_reaction", "design_moment") == approx([180.87, 574.5 / 1.35], rel=1e-3)
    assert failed(short) == {"rotation", "equilibrium"}


def test_wall_friction_enters_rotation_alone_and_the_moment_ratio_enters_fixity():
    smooth, rough = wall(embedment="7 m"), sound("bulkhead", **IN_SAND, embedment="7 m", rotation_friction_ratio=0.5)
    assert rough["rotation_factor"].si / smooth["rotation_factor"].si == approx(1 / 3 / 0.29115, rel=1e-4)
    assert rough["anchor_reaction"].si == approx(smooth["anchor_reaction"].si)
    uneven = wall(moment_ratio=1.15)
    assert uneven["span_moment"].si / uneven["fixing_moment"].si == approx(1.15)
    run("berth.bulkhead", rotation_friction_ratio=0.3, prism_height="8 m", prism_top_depth="3 m", prism_top_width="1 m")


def test_the_toe_in_cohesive_soil():
    sheet = wall(layers=[layer(30, thickness=10), layer(20, 10)], passive_method="planar", surcharge="20 kPa")
    t, slope = sheet["theoretical_embedment"].si, tan(radians(55))
    resistance = (200 + 18 * t) * slope**2 + 20 * slope - (18 * t / slope**2 - 20 / slope)
    assert sheet["extra_embedment"].si == approx(kilo(sheet, "toe_force") / (2 * resistance))
    assert sheet["fixed_embedment"].si == approx(t + sheet["extra_embedment"].si)


def test_a_concrete_wall_is_stiff_beyond_six_hundredths_of_its_fixed_embedment():
    assert wall(**thick(0.385)).record.results["scheme"] == "fixed"
    stiff = wall(**thick(0.39))
    assert (stiff.record.results["scheme"], "stiff_wall_not_pretensioned" in warned(stiff)) == ("free", True)
    assert "stiff_wall_fixed" in warned(wall(**thick(0.39), support="fixed"))
    assert wall(**thick(0.3), modulus_ratio=8)["equivalent_thickness"].si == approx(0.6)


@pytest.mark.parametrize(
    ("ratio", "sand", "stone"), [(0.0399, 1.35, 1.5), (0.0401, 1.2, 1.3), (0.0999, 1.2, 1.3), (0.1001, 1, 1)]
)
def test_both_sides_of_each_column_of_table_7(ratio, sand, stone):
    size = thick(ratio * (8 + 0.667 * 3.8047))
    factors = [wall(**size, support="free", backfill=fill)["moment_reduction_factor"].si for fill in ("sand", "stone")]
    assert factors == [sand, stone]


@pytest.mark.parametrize(
    ("phi", "combination", "increase"), [(30, "special", 1), (30, "basic", 1.1), (24, "basic", 1.15)]
)
def test_a_free_wall_driven_well_below_its_support_takes_a_greater_moment(phi, combination, increase):
    sheet = wall(support="free", layers=[layer(phi)], combination=combination)
    assert sheet["design_moment"].si == approx(increase * sheet["span_moment"].si / 1.35)


def test_a_low_tie_makes_its_own_moment_govern_and_a_sloping_one_needs_more_steel():
    sheet = wall(
        anchor_depth="5 m",
        surcharge="30 kPa",
        section_modulus="1000 cm^3/m",
        tie_angle="45 deg",
        tie_allowable_stress="100 MPa",
    )
    assert sheet["bending_stress"].to("MPa") == approx(250)
    assert sheet["required_tie_diameter"].si == approx(1.13 * (sheet["tie_force"].si * 2**0.5 / 1e8) ** 0.5)


@pytest.mark.parametrize(
    ("case", "changes", "checks"),
    [
        ("bulkhead", {"sheet_profile": "III_new"}, {"bending"}),
        ("bulkhead", {"tie_diameter": "71 mm"}, {"tie"}),
        ("bulkhead", {"plate_base_depth": "4 m"}, {"plate"}),
        ("bulkhead", {"plate_height": "2.29 m"}, {"plate_height"}),
        ("anchor_plate", {"plate_gap": "3 m"}, {"plate"}),
        ("anchor_plate", {"wall_active_force": "200 kN/m"}, {"block"}),
        ("anchor_plate", {"surcharge": "900 kPa"}, {"plate", "block"}),
        ("anchor_wall", {"wall_height": "3.84 m"}, {"wall_height"}),
    ],
)
def test_each_check_can_fail(case, changes, checks):
    assert failed(quick(case, **variant(f"berth.{case}", **changes))) == checks


@pytest.mark.parametrize(
    ("case", "changes", "field"),
    [
        ("bulkhead", {"anchor_depth": "5.6 m"}, "anchor_depth"),
        ("bulkhead", {"embedment": "33.1 m"}, "embedment"),
        ("bulkhead", {"section_modulus": "900 cm^3/m"}, "section_modulus"),
        ("bulkhead", {"prism_height": "9 m", "prism_top_depth": "2.1 m", "prism_top_width": "1 m"}, "prism_height"),
        ("bulkhead", {"seabed_angle": "25 deg"}, "seabed_angle"),
        ("bulkhead", {"layers": [layer(20, 300)], "water_level_depth": None}, "anchor_depth"),
        ("anchor_plate", {"anchor_distance": "7.7 m"}, "anchor_distance"),
        ("anchor_plate", {"plate_base_depth": "13 m"}, "plate_base_depth"),
        ("anchor_plate", {"plate_height": "4.1 m"}, "plate_base_depth"),
        ("anchor_wall", {"anchor_depth": "1 m"}, "anchor_depth"),
        ("anchor_wall", {"anchor_depth": "5 m"}, "anchor_depth"),
        ("anchor_wall", {"rotation_depth": "4.3 m"}, "rotation_depth"),
        ("anchor_wall", {"layers__0__friction_angle": "0 deg"}, "anchor_reaction"),
    ],
)
def test_refusals(case, changes, field):
    assert refused(run(f"berth.{case}", **changes)) == {field}


@pytest.mark.parametrize(("distance", "load"), [(12, 20), (16, 0)])
def test_the_block_in_uniform_soil_is_kranzs_force_polygon(distance, load):
    inputs = {"anchor_reaction": "100 kN/m", "plate_height": "2 m", "plate_base_depth": "3 m", "rotation_depth": "12 m"}
    sheet = quick("anchor_plate", **inputs, anchor_distance=f"{distance} m", surcharge="20 kPa", layers=[layer(30)])
    theta, phi = atan(9 / distance), radians(30)
    weight, front, rear = (18 * 7.5 + load) * distance, 3 * 144 + load * 4, 27 + 20
    # The base's reaction leans φ from its normal, and alone carries the weight.
    assert kilo(sheet, "block_resistance") == approx(front - rear + weight / cos(phi - theta) * sin(phi - theta))
    assert "no_wall_active_force" in warned(sheet)


def test_a_close_anchor_wall_goes_deeper_and_keeps_its_full_distance():
    far, near = run("berth.anchor_wall"), run("berth.anchor_wall", anchor_distance="11 m")
    assert near["theoretical_embedment"].si > far["theoretical_embedment"].si
    assert near["required_anchor_distance"].si == approx(far["required_anchor_distance"].si)
    assert kilo(near, "balanced_anchor_force") == approx(1.45 * 200)
    assert rows(near, "overlap")[-1]["reduced_pressure"].si == approx(
        rows(near, "net_blocks")[-1]["lower_pressure"].si + rows(near, "active_ordinates")[-1]["active_pressure"].si
    )
