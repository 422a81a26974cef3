"""Piles and the decks on them."""

import random
from math import cos, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from opora.core.cases import load_case
from opora.core.cases.berth.deck_frame_model import Analysis
from tests.cases.berth.sections import cause, kilo, quick, rows, sound
from tests.designs import failed, refused, run, variant, warned

TF = 9.80665
IN_SAND = {
    "horizontal_force": "100 kN",
    "diameter": "1 m",
    "free_length": "12 m",
    "unit_weight": "10 kN/m^3",
    "friction_angle": "30 deg",
}


def fixity(**changes):
    return sound("pile_fixity", **IN_SAND | changes)


@pytest.mark.parametrize(("grade", "basic", "special"), [(2, 1.85, 1.8), (3, 1.8, 1.7), (4, 1.75, 1.7)])
def test_the_reaction_depth_is_the_documents_closed_form(grade, basic, special):
    for combination, factor in (("basic", basic), ("special", special)):
        tau = 3 * factor * 100 / (10 * 8 / 3)
        w = sqrt(tau * (tau - 2))
        sheet = quick("pile_fixity", **IN_SAND, structure_class=grade, combination=combination)
        assert sheet["reaction_depth"].si == approx((tau - 1 + w) ** (1 / 3) + (tau - 1 - w) ** (1 / 3) - 1)


@pytest.mark.parametrize(
    ("head", "share", "braced", "free"), [("fixed", 0.82, 0.7, 1.25), ("partial", 0.91, 1, 1.5), ("pinned", 1, 1, 2)]
)
def test_the_head_sets_the_fixity_the_effective_length_and_the_lever(head, share, braced, free):
    sheet = fixity(head=head, cohesion="10 kPa", loose_surface=True, pile_spacing="1 m")
    depth, e_c, k_n = sheet["reaction_depth"].si, 1 / (1.45 * tan(radians(30))), sheet["spatial_factor"].si
    assert (k_n, 80 / 3 * (depth**2 / 2 + e_c * depth)) == approx((1, 180))
    length = 12 + share * depth + 0.8
    assert sheet["effective_length"].si == approx(free * length)
    assert fixity(head=head, braced=True)["length_factor"].si == braced
    lever = 12 - length / 2 * {"fixed": 1, "partial": 0.5, "pinned": 0}[head]
    t = (sheet["required_embedment"].si - 0.8) / 1.2
    assert 180 * (lever + t) == approx(80 / 3 * (t**3 / 6 + e_c * t**2 / 2))


def test_a_slope_lowers_the_notional_level_seaward_and_raises_it_landward():
    def shift(**changes):
        return fixity(slope_angle="20 deg", slope_factor=1, **changes)["slope_correction"].si

    root = sqrt(0.5 * sin(radians(50)) / cos(radians(20)))
    landward = fixity()["reaction_depth"].si * (sqrt(8 / 3 / (0.75 / (1 - root) ** 2 - 0.75 / (1 + root) ** 2)) - 1)
    assert shift(force_direction="landward") == approx(landward)
    assert shift(force_direction="along") == approx(shift() / 2)
    assert (shift(toe_drop="0.2 m"), shift(force_direction="landward", crest_rise="0.3 m")) == approx((0.2, -0.3))
    assert "slope_too_steep" in warned(fixity(slope_angle="31 deg")) - warned(fixity(slope_angle="30 deg"))


def test_stone_cancels_a_loose_bed_but_cannot_stand_in_for_the_soil():
    sheet = fixity(stone_thickness="1 m", stone_unit_weight="11 kN/m^3", loose_surface=True)
    assert (sheet["stone_correction"].si, sheet["fixity_depth"].si) == approx((1.1, fixity()["fixity_depth"].si))
    assert failed(fixity(stone_thickness="8 m", embedment="0.1 m")) == {"soil_embedment"}
    assert failed(fixity(embedment="7.43 m")) == {"embedment"}


def soil(name, thickness=30, index=None, **more):
    return {"thickness": f"{thickness} m", "soil": name, **more} | ({} if index is None else {"liquidity_index": index})


def pile(*layers, check=quick, **changes):
    inputs = {"axial_force": "100 kN", "diameter": "1 m", "embedment": "10 m", "toe_factor": 1, "layers": list(layers)}
    return check("pile_capacity", **inputs | changes)


@pytest.mark.parametrize(("embedment", "pieces"), [(10, 5), (10.1, 6)])
def test_a_layer_is_cut_into_the_fewest_pieces_of_two_metres_at_most(embedment, pieces):
    sheet = pile(soil("fine_sand", 2), soil("medium_sand"), embedment=f"{embedment} m")
    assert len(rows(sheet, "pieces")) == pieces


SHELL = {"shape": "circle", "wall_thickness": "0.1 m"}


@pytest.mark.parametrize(
    ("ground", "shaft", "toe", "vibrated", "jetted"),
    [
        (soil("gravelly_sand"), 5.6, 1050, 1.1, 1),
        (soil("coarse_sand"), 5.6, 680, 1.1, 1),
        (soil("medium_sand"), 5.6, 350, 1.1, 1),
        (soil("fine_sand"), 4, 240, 1.1, 1),
        (soil("silty_sand"), 2.9, 150, 0.9, 0.8),
        (soil("cobbles"), 5.6, 2000, 1.1, 1),
        (soil("peat"), 0, 0, 1, 1),
        (soil("sandy_loam", index=-0.1), 5.6, 1050, 0.9, 0.8),
        (soil("loam", index=0.25), 4.8, 420, 1, 0.9),
        (soil("clay", index=0.4), 2.9, 240, 1, 0.9),
        (soil("loam", index=0.6), 1, 90, 0.7, 0.6),
        (soil("clay", index=0.61), 0.6, 0, 0.6, 0.5),
    ],
)
def test_tables_14_15_and_17(ground, shaft, toe, vibrated, jetted):
    driven = pile(ground, check=sound)
    assert (
        rows(driven, "pieces")[2]["shaft_resistance"].to("tf/m^2"),
        driven["toe_resistance"].to("tf/m^2"),
    ) == approx((shaft, toe))
    for installation, factor in (("vibrated", vibrated), ("jetted", jetted)):
        assert pile(ground, installation=installation)["shaft_capacity"].si == approx(
            factor * driven["shaft_capacity"].si
        )


@pytest.mark.parametrize(("days", "factor"), [(15.1, 0.5), (29.9, 0.5), (30, 0.7), (90, 0.7), (90.1, 1)])
def test_a_rested_shell_in_soft_soil(days, factor):
    base = {"soft_base_resistance": "100 kPa", "unit_weight": "10 kN/m^3", "rest_time": f"{days} day"}
    for name, index, cell, k in (
        ("loam", 0.75, 2.8, 2),
        ("clay", 1, 2, 1.5),
        ("clay", 1.1, 1, 1.5),
        ("sandy_loam", 1.1, 0, 2),
    ):
        sheet = pile(soil(name, index=index), **SHELL, **base)
        assert kilo(sheet, "shaft_capacity", "toe_resistance") == approx(
            [10 * pi * cell * TF * factor, (100 + 80 * k) * factor]
        )


def test_a_fresh_shell_in_soft_soil_has_no_toe_and_a_rested_one_falls_back_on_table_15():
    assert pile(soil("loam", index=0.55), **SHELL, rest_time="15 day")["toe_resistance"].si == 0
    assert pile(soil("loam", index=0.5), **SHELL)["toe_resistance"].to("tf/m^2") == approx(150)
    rested = pile(soil("loam", index=0.55), check=sound, **SHELL, rest_time="16 day")
    assert (rested["toe_resistance"].to("tf/m^2"), "soft_base_not_given" in warned(rested)) == (approx(120), True)


def test_a_toe_on_rock():
    ground, rock = (soil("fine_sand", 2), soil("rock")), {"rock_strength": "20 MPa", "embedment": "2.5 m"}
    assert kilo(pile(*ground, check=sound, **rock), "toe_capacity") == approx(28000)
    assert kilo(pile(*ground, **rock | {"rock_strength": "5 MPa"}), "toe_capacity") == approx(2000 * TF)
    assert kilo(pile(*ground, **rock, installation="vibrated"), "toe_capacity") == approx(15000)
    shell = pile(*ground, check=sound, **rock, **SHELL, free_length="7.5 m", elastic_modulus="30 GPa")
    assert (kilo(shell, "toe_capacity"), shell["compliance"].si) == approx((15000 * 0.09 * pi, 10 / (3e10 * 0.09 * pi)))


def test_soil_above_peat_drags_the_pile_down_and_can_leave_it_nothing():
    ground = (
        soil("fine_sand", 6, shaft_resistance="50 kPa"),
        soil("peat", 2),
        soil("clay", index=0.9, shaft_resistance="10 kPa"),
    )
    sheet = pile(*ground, check=sound, axial_force="0 kN")
    assert (kilo(sheet, "ultimate_capacity"), failed(sheet)) == (approx(-4 * 280), {"axial_force"})
    assert kilo(pile(*ground, embedment="6 m"), "shaft_capacity") == approx(1200)


@pytest.mark.parametrize(("weak", "moved"), [(8, 2 * 0.5625), (1, 1)])
def test_the_core_of_a_vibrated_shell_can_govern(weak, moved):
    ground = (
        soil("fine_sand", 10 - weak, shaft_resistance="30 kPa"),
        soil("clay", index=0.9, shaft_resistance="10 kPa"),
    )
    inputs = SHELL | {"installation": "vibrated", "toe_resistance": "5 MPa"}
    friction = 30 * (10 - weak) + 10 * weak
    assert kilo(pile(*ground, check=sound, **inputs), "ultimate_capacity") == approx(
        pi * (1.8 * friction + 0.8 * 20 * moved)
    )
    assert "core_capacity" not in pile(*ground, **inputs, diameter="0.8 m").record.results


def test_compliance_and_the_warnings_of_a_toe():
    sheet = run("berth.pile_capacity", structure_class=4)
    assert sheet["compliance"].si == approx(11 / (3.5e10 * 0.2025) + 1 / (300 * 7e5))
    assert "toe_barely_enters" in warned(run("berth.pile_capacity", embedment="8.9 m")) - warned(
        run("berth.pile_capacity", embedment="9 m")
    )
    assert "toe_near_next_layer" in warned(run("berth.pile_capacity", embedment="6.7 m")) - warned(
        run("berth.pile_capacity", embedment="6.6 m")
    )
    assert failed(run("berth.pile_capacity", axial_force="811 kN")) == {"axial_force"}


@pytest.mark.parametrize(
    ("case", "changes", "field"),
    [
        ("pile_fixity", {"pile_spacing": "1.5 m"}, "pile_spacing"),
        ("pile_fixity", {"slope_angle": "40 deg"}, "slope_angle"),
        ("pile_fixity", {"slope_angle": "75 deg", "force_direction": "landward"}, "slope_angle"),
        ("pile_fixity", {"stone_thickness": "20 m"}, "free_length"),
        ("pile_fixity", {"beam_depth": "25 m"}, "beam_depth"),
        ("pile_capacity", {"embedment": "2.9 m"}, "embedment"),
        ("pile_capacity", {"wall_thickness": "0.1 m"}, "wall_thickness"),
        ("pile_capacity", {"wall_thickness": "0.225 m", "shape": "circle"}, "wall_thickness"),
        ("pile_capacity", {"axial_force": "0 kN"}, "axial_force"),
        ("deck_horizontal", {"piles__0__kind": "pair_along"}, "piles.0.first_rake"),
        ("deck_horizontal", {"piles": [{"along": "1 m", "across": "1 m", "length": "9 m"}] * 2}, "piles"),
        ("deck_frame", {"piles__1__position": "1.5 m"}, "piles.1.position"),
        ("deck_frame", {"point_loads__0__position": "18.1 m"}, "point_loads.0.position"),
    ],
)
def test_refusals(case, changes, field):
    assert refused(run(f"berth.{case}", **changes)) == {field}


def test_the_piles_of_a_deck_balance_its_load_and_a_pair_is_a_truss():
    pair = {"piles__4__kind": "pair_across", "piles__4__first_rake": "15 deg", "piles__4__second_rake": "15 deg"}
    sheet = run("berth.deck_horizontal", **pair, head="pinned", pile_area="0.5 m^2")
    along, across = (
        np.array([row[key].si / 1e3 for row in rows(sheet, "piles")]) for key in ("parallel_force", "normal_force")
    )
    x, y = np.repeat([0, 12, 24], 3), np.tile([0, 7, 14], 3)
    assert (along.sum(), across.sum(), across @ x - along @ y) == approx((600, -500, -1500 + 600))
    stiffness = rows(sheet, "stiffnesses")[4]
    assert stiffness["stiffness_across"].si == approx(2 * 35e9 * 0.5 / 13.5 * sin(radians(15)) ** 2)
    assert stiffness["stiffness_along"].si == approx(6 * 35e9 * 0.18 / 13.5**3)
    first = rows(sheet, "piles")[0]
    assert (first["moment"].si, "moment" in rows(sheet, "piles")[4]) == (approx(17 * first["shear_force"].si), False)


@pytest.mark.parametrize("seed", range(25))
def test_the_frame_balances_each_load_in_force_and_moment(seed):
    draw = random.Random(seed).uniform
    places = np.cumsum([draw(0, 2) * (seed % 3), *(draw(3, 8) for _ in range(1 + seed % 5))])
    lengths, end = np.array([draw(6, 20) for _ in places]), places[-1] + draw(0, 2) * (seed % 2)
    point, force, side = draw(0, end), draw(0, 900), draw(0, 200)
    inputs = variant(
        "berth.deck_frame",
        beam_length=f"{end} m",
        horizontal_force=f"{side} kN",
        head="pinned" if seed % 4 == 0 else "fixed",
    )
    inputs["piles"] = [
        {"position": f"{x} m", "length": f"{length} m"} for x, length in zip(places, lengths, strict=True)
    ]
    inputs["point_loads"] = [{"position": f"{point} m", "force": f"{force} kN"}]
    analysis = Analysis(load_case("berth.deck_frame").read(inputs).inputs, [draw(1e-9, 9e-9) for _ in places])
    feet = np.array([solution.reactions[-len(places) :] for solution in analysis.solutions]) / 1e3
    sums = np.stack(
        [
            feet[..., 0].sum(1),
            feet[..., 1].sum(1),
            feet[..., 1] @ places + feet[..., 0] @ lengths + feet[..., 2].sum(1),
        ],
        1,
    )
    by_load = [sums[0], sums[1:-2].sum(0), sums[-2], sums[-1]]
    loads = [(0, 100 * end, 50 * end**2), (0, 160 * end, 80 * end**2), (0, force, force * point), (-side, 0, 0)]
    assert np.array(by_load) == approx(np.array(loads), abs=1e-3)
    for row in rows(quick("deck_frame", **inputs), "load_cases"):
        for kind in ("vertical", "horizontal", "moment"):
            assert row[f"reaction_{kind}"].si == approx(row[f"applied_{kind}"].si, abs=1)


def test_a_beam_on_two_pinned_piles_has_the_textbook_moments_and_deflections():
    inputs = variant(
        "berth.deck_frame",
        beam_length="14 m",
        head="pinned",
        point_loads=None,
        dead_load="0 kN/m",
        live_load="100 kN/m",
    )
    inputs["piles"] = [{"position": f"{x} m", "length": "10 m", "compliance": "0.05 mm/MN"} for x in (2, 12)]
    sheet, stiffness = sound("deck_frame", **inputs), 1.5e6
    assert kilo(sheet, "sagging_moment", "hogging_moment") == approx([1250, 200])
    assert sheet["sway"].si == approx(30 * 1000 / (3 * 1.2e5))
    tip = 100 * 16 / (8 * stiffness) + 200 * 10 / (2 * stiffness) * 2
    deflections = [row["deflection"].si for row in rows(sheet, "deflections")]
    assert deflections == approx([tip, 5 * 100 * 1e4 / (384 * stiffness), tip], rel=2e-3)
    assert [row["deflection_limit"].si for row in rows(sheet, "deflections")] == approx([0.008, 0.02, 0.008])
    first = rows(sheet, "piles")[0]
    assert (first["maximum_axial_force"].si, first["minimum_axial_force"].si, first["moment"].si) == approx(
        (720e3, -20e3, 300e3)
    )
    assert "pile_in_tension" in warned(sheet)


def test_a_cantilever_on_a_fixed_pile_hogs_more_than_the_span_behind_it():
    inputs = variant("berth.deck_frame", beam_length="10 m", point_loads=None, horizontal_force="0 kN")
    inputs["piles"] = [{"position": f"{x} m", "length": "5 m"} for x in (4, 9)]
    assert kilo(sound("deck_frame", **inputs), "hogging_moment") == approx((100 + 160) * 4**2 / 2)


def test_each_check_of_the_frame_can_fail():
    assert failed(run("berth.deck_frame", allowable_pile_load="1850 kN")) == {"axial_force"}
    assert failed(run("berth.deck_frame", beam_inertia="0.001 m^4", allowable_pile_load=None)) == {"deflection"}
    assert cause(run("berth.deck_frame", pile_inertia="1e-9 m^4", beam_inertia="1e9 m^4"))[1] == "frame_ill_conditioned"


@pytest.mark.parametrize(("head", "stiffness"), [("fixed", 12), ("pinned", 3)])
@pytest.mark.parametrize(
    ("share", "warnings"), [(0.19, set()), (0.21, {"sway_grows"}), (0.99, {"sway_grows"}), (1.01, {"frame_buckles"})]
)
def test_a_frame_near_its_sway_buckling_load_is_warned_of(head, stiffness, share, warnings):
    # Each pile carries 600 kN, and loses its side stiffness at stiffness·EJ/l².
    inertia = 600 * 10**2 / (share * stiffness * 3e7)
    piles = [{"position": f"{x} m", "length": "10 m"} for x in (0, 6)]
    changes = {"beam_length": "6 m", "live_load": "100 kN/m", "point_loads": None, "pile_inertia": f"{inertia} m^4"}
    sheet = run("berth.deck_frame", piles=piles, head=head, **changes)
    assert warned(sheet) & {"sway_grows", "frame_buckles"} == warnings


@pytest.mark.parametrize(("strength", "is_weak"), [(4.9, True), (5, False)])
def test_the_least_resistance_of_rock_is_doubted_for_weak_rock(strength, is_weak):
    sheet = run("berth.pile_capacity", layers=[soil("rock")], rock_strength=f"{strength} MPa")
    assert ("weak_rock" in warned(sheet)) == is_weak
