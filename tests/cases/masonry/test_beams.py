"""Reinforced beams and deep beams, against statics and the equilibrium of the section."""

from math import sqrt

import pytest
from pytest import approx

from tests.cases.masonry.support import GIVEN, Design
from tests.designs import failed, refused

STEEL = {**GIVEN, "rebar_yield_strength": "460 MPa"}  # f_yd = 400 MPa
beam = Design(
    "reinforced_beam",
    **STEEL,
    width="200 mm",
    effective_depth="400 mm",
    clear_span="3.8 m",
    support_width="200 mm",
    steel_area="200 mm^2",
    line_load="10 kN/m",
    link_area=None,
    link_spacing=None,
    link_class=None,
)
linked = beam.but(link_area="50 mm^2", link_spacing="300 mm")
tee = beam.but(section="tee", flange_thickness="100 mm", rib_spacing="9 m", height="30 m")
deep = Design(
    "deep_beam", **STEEL, thickness="200 mm", clear_span="4 m", height="3 m", steel_area="500 mm^2", line_load="20 kN/m"
)


def test_statics():
    beam.gives(effective_span=4, moment=20e3, shear_force=20e3)
    beam.but(support_width="900 mm").gives(effective_span=4.2)
    beam.but(support="cantilever", clear_span="1.9 m").gives(effective_span=2, moment=20e3, shear_force=20e3)
    beam.but(moment="-5 kN*m").gives(moment=5e3, shear_force=20e3)
    beam.but(shear_force="5 kN").gives(moment=20e3, shear_force=5e3)
    continuous = beam.but(support="continuous", moment="5 kN*m", shear_force="5 kN")
    continuous.refuses("moment", "1 kN*m", None)
    continuous.refuses("shear_force", "1 kN", None)
    continuous.warns("line_load_overridden", "line_load", None, "1 kN/m")
    beam.refuses("line_load", "0 kN/m", None)


@pytest.mark.parametrize("area", [30, 60, 150, 270])
def test_the_stress_block_balances_the_steel(area):
    tension = area * 400
    resistance = tension * min(0.4 - tension / (2.5e6 * 0.2) / 2, 0.38)
    at_limit = beam.but(steel_area=f"{area} mm^2", moment=f"{resistance} N*m")
    at_limit.gives(moment_resistance=resistance, required_steel_area=area * 1e-6)
    at_limit.limit("bending", "moment", f"{resistance} N*m", f"{resistance * 1.001} N*m")


def test_the_compressed_masonry_caps_the_moment():
    heavy = beam.but(steel_area="5000 mm^2")
    heavy.but(moment="32.1 kN*m").gives(moment_resistance=32e3, lever_arm=0.2, required_steel_area=None)
    heavy.but(moment="32 kN*m").gives(required_steel_area=32e3 / (400e6 * 0.4 * (0.5 + sqrt(0.05))))
    heavy.but(unit_group=2).gives(moment_resistance=24e3)
    heavy.but(unit_material="lightweight_aggregate_concrete").gives(moment_resistance=24e3)
    heavy.but(infill_strength="2 MPa").gives(moment_resistance=25.6e3)
    hollow = beam.but(characteristic_strength=None, unit_group=2)
    assert hollow(member="wall")["design_strength"].si == approx(2 * hollow()["design_strength"].si)


@pytest.mark.parametrize(
    ("changes", "as_tee", "as_ell"),
    [
        ({}, 1.4, 0.8),
        ({"flange_thickness": "300 mm"}, 2.6, 1.4),
        ({"rib_spacing": "1 m"}, 1, 0.5),
        ({"height": "2.4 m"}, 0.8, 0.4),
        ({"flange_width": "0.6 m"}, 0.6, 0.6),
        ({"height": "0.3 m"}, 0.2, 0.2),
    ],
)
def test_the_width_of_a_flange(changes, as_tee, as_ell):
    assert tee(**changes)["effective_width"].si == approx(as_tee)
    tee.but(section="ell", **changes).gives(effective_width=as_ell)


def test_a_flange_keeps_both_caps():
    tee.gives(moment_limit=2.5e6 * 1.4 * 0.1 * 0.35, masonry_shear_resistance=14e3)
    tee.but(flange_thickness="300 mm", unit_group=2).gives(moment_limit=0.3 * 2.5e6 * 2.6 * 0.16)
    tee.limit("minimum_steel", "steel_area", "280 mm^2", "279 mm^2")


def test_shear_by_the_truss_analogy():
    beam.gives(shear_resistance=14e3, steel_shear_resistance=0)
    beam.but(infill_shear_strength="0.1 MPa").gives(shear_resistance=8e3)
    beam.but(infill_shear_strength="0.1 MPa", design_shear_strength="0.3 MPa").gives(shear_resistance=24e3)
    linked.gives(shear_resistance=38e3)
    linked.but(link_class="S500").gives(steel_shear_resistance=24e3 * 500 / 460)
    linked.but(link_angle="45 deg").gives(steel_shear_resistance=24e3 * sqrt(2))
    linked.but(link_spacing="100 mm").gives(steel_shear_resistance=72e3, shear_resistance=50e3)
    linked.but(design_shear_strength="0.7 MPa").gives(shear_resistance=56e3)
    assert [linked(link_area=f"{area} mm^2")["steel_shear_resistance"].si for area in (40, 39)] == approx([19.2e3, 0])
    linked.warns("shear_steel_too_light", "link_area", "40 mm^2", "39 mm^2")
    linked.limit("shear", "shear_force", "38 kN", "38.1 kN")
    linked.but(effective_depth="500 mm").limit("link_spacing", "link_spacing", "300 mm", "301 mm")
    linked.but(effective_depth="200 mm").limit("link_spacing", "link_spacing", "150 mm", "151 mm")
    linked.refuses("link_spacing", "100 mm", None)


@pytest.mark.parametrize(
    ("support", "of_wall", "of_beam"), [("simple", 35, 20), ("continuous", 45, 26), ("cantilever", 18, 7)]
)
def test_table_6_1(support, of_wall, of_beam):
    member = beam.but(support=support, moment="1 kN*m", shear_force="1 kN")
    assert member(free_standing=True)["span_ratio_limit"].si == of_beam
    assert member(member="wall", free_standing=True)["span_ratio_limit"].si == approx(1.3 * of_wall)
    member.but(member="wall").gives(span_ratio_limit=of_wall, restraint_limit=None)


def test_proportions_and_scope():
    beam.limit("span_ratio", "clear_span", "7.8 m", "7.81 m")
    beam.limit("lateral_restraint", "restraint_spacing", "12 m", "12.1 m")
    beam.limit("lateral_restraint", "clear_span", "12 m", "12.1 m")
    beam.but(effective_depth="1 m").gives(restraint_limit=10)
    beam.but(support="cantilever").gives(restraint_limit=5)
    beam.but(support="cantilever", effective_depth="1 m").gives(restraint_limit=4)
    beam.refuses("axial_force", "60 kN", "60.1 kN")
    beam.refuses("effective_depth", "2184 mm", "2185 mm")
    for changes in ({"member": "wall"}, {"support": "cantilever"}):
        assert not refused(beam(effective_depth="3 m", **changes))
    assert "mortar_for_steel" in failed(beam(mortar_strength="4.9 MPa"))
    assert "mortar_for_steel" not in failed(beam(mortar_strength=None, design_shear_strength="0.2 MPa"))


def test_a_deep_beam():
    deep.gives(moment=52.9e3, shear_force=40e3, lever_arm=2.12, moment_resistance=424e3, crack_control_height=1.378)
    deep.but(height="9 m").gives(lever_arm=3.22, shear_resistance=0.175e6 * 0.2 * 4.186)
    limit = 0.4 * 2.5e6 * 0.2 * 2.756**2
    deep.but(steel_area="9000 mm^2", moment="1600 kN*m").gives(moment_resistance=limit, required_steel_area=None)
    deep.limit("bending", "moment", "424 kN*m", "425 kN*m")
    deep.limit("shear", "shear_force", "96.4 kN", "96.5 kN")
    deep.limit("minimum_steel", "steel_area", "275.6 mm^2", "275 mm^2")
    deep.refuses("height", "2.3 m", "2.29 m")
    deep.warns("depth_above_height", "height", "2.5 m", "2.48 m")
    hollow = deep.but(characteristic_strength=None, unit_group=2, longitudinal_joint=False)
    hollow.gives(strength_constant=0.175)
