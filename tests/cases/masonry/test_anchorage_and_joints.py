"""Anchorage, connections and movement joints."""

from math import log, pi

import pytest
from pytest import approx

from tests.cases.masonry.support import Design
from tests.designs import refused

bar = Design(
    "anchorage",
    bar_diameter="10 mm",
    rebar_yield_strength="460 MPa",
    concrete_class="C20/25",
    bar_end=None,
    steel_use_ratio=None,
)  # l_b = 1 m
building = Design("connections")
leaf = Design("movement_joints")
CALCULATION = ("method", "height", "shrinkage", "temperature_drop", "thermal_expansion", "base_layer")
tabled = leaf.but(**dict.fromkeys(CALCULATION))


@pytest.mark.parametrize(
    ("mortars", "concrete", "cells"),
    [
        ((2, 4.9), None, (0.5, 0.5)),
        ((5, 9.9), "C12/15", (0.7, 1)),
        ((10, 14.9), "C16/20", (1.2, 1.5)),
        ((15, 19.9), "C20/25", (1.4, 2)),
        ((20, 30), "C25/30", (1.4, 3.4)),
    ],
)
def test_table_2_6(mortars, concrete, cells):
    beds = [{"concrete_class": None, "mortar_strength": f"{f_m} MPa"} for f_m in mortars]
    for bed in beds + [{"concrete_class": concrete}] * bool(concrete):
        assert [bar(rebar_class=grade, **bed)["bond_strength"].to("MPa") for grade in ("S240", "S500")] == approx(cells)


def test_bond_on_the_perimeter_balances_the_bar():
    for changes, f_yd, gamma in (
        ({}, 400e6, 2),
        ({"execution_class": 2}, 400e6, 2.5),
        ({"design_situation": "accidental"}, 460e6, 1.15),
    ):
        assert bar(**changes)["basic_anchorage_length"].si * pi * 0.01 * 2e6 / gamma == approx(f_yd * pi * 0.01**2 / 4)


@pytest.mark.parametrize(
    ("changes", "length"),
    [
        ({"steel_use_ratio": 0.9}, 0.9),
        ({"bar_end": "bend"}, 0.7),
        ({"bar_end": "loop", "steel_use_ratio": 0.4}, 0.3),
        ({"bar_stress": "compression", "bar_end": "bend"}, 1),
        ({"bar_stress": "compression", "steel_use_ratio": 0}, 0.6),
        ({"rebar_yield_strength": "23 MPa", "bar_diameter": "12 mm"}, 0.12),
        ({"rebar_yield_strength": "23 MPa", "bar_diameter": "6 mm"}, 0.1),
    ],
)
def test_anchorage_lengths(changes, length):
    bar.but(**changes).gives(anchorage_length=length)


@pytest.mark.parametrize(
    ("share", "distance", "cover", "factor"),
    [
        (29, 100, 50, 1),
        (30, 100, 50, 1.4),
        (29, 99, 50, 1.4),
        (29, 100, 49, 1.4),
        (29, 99, 49, 1.4),
        (30, 99, 50, 2),
        (30, 100, 49, 2),
    ],
)
def test_laps(share, distance, cover, factor):
    lap = bar.but(lapped_share=f"{share} %", lap_distance=f"{distance} mm", cover=f"{cover} mm", steel_use_ratio=0.5)
    lap.limit("lap", "provided_lap", f"{factor} m", f"{factor - 0.001} m")
    assert lap(bar_stress="compression")["lap_length"].si == approx(1)


def test_the_limits_of_an_anchorage():
    bar.limit("anchorage", "provided_length", "1 m", "0.999 m")
    for end in ("straight", "bend"):
        bar.but(rebar_class="S240", bar_end=end).limit("bar_end", "bar_diameter", "8 mm", "9 mm")
    for end in ("hook", "loop"):
        bar.but(rebar_class="S240", bar_end=end).limit("bar_end", "bar_stress", "tension", "compression")
    bar.but(bar_diameter="6 mm", effective_depth="60 mm").gives(
        lap_gap=0.02, hook_tail=0.05, bend_tail=0.07, curtailment_extension=0.072
    )
    bar.refuses("mortar_strength", None, "10 MPa")
    in_mortar = bar.but(concrete_class=None)
    in_mortar.limit("mortar_for_steel", "mortar_strength", "5 MPa", "4.9 MPa")
    in_mortar.refuses("mortar_strength", "2 MPa", "1.9 MPa")
    in_mortar.refuses("mortar_strength", "2 MPa", None)
    bar.but(lapped_share=None, lap_distance=None, cover=None).refuses("provided_lap", None, "1 m", "lapped_share")
    bar.warns("lap_may_be_longer", "lapped_share", "20 %", "50 %")


def test_ties_anchors_and_ring_beams():
    building.but(lateral_pressure="2.7 kPa", execution_class=1, design_situation="accidental").gives(required_ties=6)
    building.limit("ties", "lateral_pressure", "2.16 kPa", "2.17 kPa")
    building.limit("ties", "ties_per_square_metre", 5, 4.9)
    building.limit("anchor_spacing", "anchor_spacing", "1.25 m", "1.26 m")
    building.but(storeys=4).limit("anchor_spacing", "anchor_spacing", "2 m", "2.01 m")
    building.but(wall_spacing="12 m").gives(ring_beam_force=90e3)
    building.but(wall_spacing=None, ring_beam_force="200 kN").gives(required_steel_area=460e-6)
    building.but(wall_spacing="3 m").limit("ring_beam_steel", "ring_beam_steel_area", "150 mm^2", "149 mm^2")
    building.limit("ring_beam_bars", "ring_beam_bars", 2, 1)
    building.limit("ring_beam_area", "ring_beam_area", "0.025 m^2", "0.024 m^2")
    building.warns("ring_beam_force_doubtful", "ring_beam_force", "90 kN", None)


def test_a_part_needs_all_its_inputs():
    for key in (
        "lateral_pressure",
        "tie_resistance",
        "ties_per_square_metre",
        "storeys",
        "wall_spacing",
        "ring_beam_bars",
    ):
        assert refused(building(**{key: None})) == {key}
    no_beam = building.but(wall_spacing=None, ring_beam_steel_area=None, ring_beam_bars=None, ring_beam_area=None)
    no_beam.warns("ring_beam_needed", "storeys", 3, 4)
    anchors = no_beam.but(lateral_pressure=None, tie_resistance=None, ties_per_square_metre=None)
    anchors.refuses("anchor_spacing", "1 m", None, "lateral_pressure")


@pytest.mark.parametrize(
    ("material", "spacings", "divisor", "expansion"),
    [
        ("clay", (30, 25, 12), 8500, 8),
        ("calcium_silicate", (25, 20, 8), 20000, 11),
        ("dense_aggregate_concrete", (25, 20, 6), 10500, 12),
        ("lightweight_aggregate_concrete", (25, 20, 6), 10500, 12),
        ("manufactured_stone", (25, 20, 6), 10500, 12),
        ("aerated_concrete", (25, 20, 6), None, 9),
        ("natural_stone", (25, 20, 12), 8500, 18),
    ],
)
def test_the_tables_of_movement_joints(material, spacings, divisor, expansion):
    kinds = ({"wall_kind": "heated_wall"}, {"wall_kind": "heated_wall", "perpends_filled": False}, {})
    for kind, most in zip(kinds, spacings, strict=True):
        tabled.but(unit_material=material, **kind).limit("spacing", "joint_spacing", f"{most} m", f"{most + 0.1} m")
    calculated = leaf.but(unit_material=material, thermal_expansion=None)
    assert calculated(ultimate_tensile_strain=1e-4)["total_strain"].si == approx(5e-5 + 35e-6 * expansion)
    if divisor is None:
        assert refused(calculated()) == {"ultimate_tensile_strain"}
    else:
        assert calculated()["ultimate_tensile_strain"].si == approx(1 / divisor)


def test_the_length_free_of_cracks():
    for layer, k in (("mortar", 1), ("one_sheet", 0.8), ("two_sheets", 0.6)):
        sheet = leaf(base_layer=layer, ultimate_tensile_strain=5e-5)
        assert sheet["permitted_spacing"].si == approx(-log(1 - 5 / (26 * k)) * 3 / 0.23)
    restrained = leaf.but(restraint_factor=0.5)
    restrained.gives(permitted_spacing=15)
    restrained.but(height="1 m", ultimate_tensile_strain=1.3e-4).gives(permitted_spacing=12)
    restrained.warns("no_cracking_strain", "ultimate_tensile_strain", 1.29e-4, 1.3e-4)
    leaf.warns("above_tabulated_spacing", "height", "3.3 m", "3.4 m")
    leaf.refuses("wall_kind", "outer_leaf", "heated_wall", "method")
    tabled.limit("horizontal_joints", "horizontal_joint_spacing", "9 m", "9.1 m")
    tabled.limit("corner_distance", "corner_distance", "250 mm", "249 mm")
    tabled.limit("corner_distance", "corner_distance", "500 mm", "501 mm")
