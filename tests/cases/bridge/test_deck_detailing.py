"""The checklist: each rule is met at its limit, and fails alone just past it."""

from functools import partial

import pytest

from tests import designs
from tests.designs import failed, refused, warned

run = partial(designs.run, "bridge.deck_detailing")
KERB = {"kerb_height": "0.35 m", "road_category": 4}


@pytest.mark.parametrize(
    ("field", "good", "bad"),
    [
        ("concrete_class", "B30", "B27.5"),
        ("frost_grade", "F200", "F150"),
        ("watertightness_grade", "W6", "W4"),
        ("joint_concrete_class", "B35", "B30"),
        ("density", "2200 kg/m^3", "2199 kg/m^3"),
        ("density", "2500 kg/m^3", "2501 kg/m^3"),
        ("cement_content", "280 kg/m^3", "279 kg/m^3"),
        ("cement_content", "450 kg/m^3", "451 kg/m^3"),
        ("layers__0__thickness", "40 mm", "39 mm"),
        ("layers__2__thickness", "40 mm", "39 mm"),
        ("layers__2__concrete_class", "B30", "B27.5"),
        ("layers__2__frost_grade", "F200", "F150"),
        ("layers__2__watertightness_grade", "W8", "W6"),
        ("layers__2__water_cement_ratio", 0.42, 0.421),
        ("layers__3__kind", "waterproofing", "asphalt"),
        ("layers__4__thickness", "30 mm", "29 mm"),
        ("layers__4__concrete_class", "B25", "B22.5"),
        ("layers__4__frost_grade", "F200", "F150"),
        ("layers__4__watertightness_grade", "W10", "W6"),
        ("railing_height", "1 m", "0.99 m"),
        ("railing_post_spacing", "3 m", "3.01 m"),
        ("railing_gap", "150 mm", "151 mm"),
        ("approach_barrier_length", "24 m", "23.9 m"),
        ("barrier_flare", 0.05, 0.051),
        ("kerb_height", "0.35 m", "0.34 m"),
        ("road_category", 4, 3),
    ],
)
def test_each_rule(field, good, bad):
    met, broken = run(**KERB | {field: good}), run(**KERB | {field: bad})
    assert (met.status, met["failed_rule_count"].si) == ("pass", 0)
    assert (broken.status, broken["failed_rule_count"].si) == ("fail", 1)


@pytest.mark.parametrize(("climate", "cycles", "failures"), [("moderate", 200, 0), ("very_severe", 300, 1)])
def test_the_climate_sets_the_frost_grade_of_the_layers_too(climate, cycles, failures):
    sheet = run(climate=climate)
    assert (sheet["frost_cycles_required"].si, sheet["failed_rule_count"].si) == (cycles, failures)


@pytest.mark.parametrize(("thickness", "failures"), [(110, set()), (109, {"asphalt_thickness"})])
def test_asphalt_straight_on_the_waterproofing_is_thicker(thickness, failures):
    layers = [{"kind": "asphalt", "thickness": f"{thickness} mm"}, {"kind": "waterproofing", "thickness": "5 mm"}]
    assert failed(run(layers=layers)) == failures


def test_a_rule_without_its_input_is_listed_as_not_made():
    sheet = run(density=None, layers__2__frost_grade=None)
    assert {skipped.wanted for skipped in sheet.record.skipped} == {"density", "layers.2.frost_grade"}


def test_warnings_and_refusals():
    assert not warned(run(layers__0__unit_weight="23 kN/m^3", layers__0__load_factor=1.5))
    assert warned(run(railing_height="1.09 m")) == {"low_railing"}
    assert warned(run(layers__0__kind="waterproofing")) == {"layers_out_of_order"}
    assert refused(run(kerb_height="0.35 m")) == {"road_category"}
    assert not refused(run(layers__0__thickness="370 mm"))
    assert refused(run(layers__0__thickness="371 mm")) == {"layers"}
