"""The strength and group of units, and the combinations of actions."""

import statistics
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.cases.masonry.support import Design
from tests.designs import failed, refused

units = Design(
    "unit_strength", unit_width="100 mm", unit_height="100 mm", failure_loads=None, test_strengths=["10 MPa"]
)
TABLE_1_2 = {
    40: (0.80, 0.70, None, None, None),
    50: (0.85, 0.75, 0.70, None, None),
    65: (0.95, 0.85, 0.75, 0.70, 0.65),
    100: (1.15, 1.00, 0.90, 0.80, 0.75),
    150: (1.30, 1.20, 1.10, 1.00, 0.95),
    200: (1.45, 1.35, 1.25, 1.15, 1.10),
    250: (1.55, 1.45, 1.35, 1.25, 1.15),
}


def results(*strengths):
    return [f"{strength} MPa" for strength in strengths]


def test_table_1_2():
    for height, cells in TABLE_1_2.items():
        for width, cell in zip(range(50, 251, 50), cells, strict=True):
            sheet = units(unit_height=f"{height} mm", unit_width=f"{width} mm")
            assert refused(sheet) if cell is None else sheet["shape_factor"].si == cell
    units.but(unit_height="400 mm", unit_width="300 mm", unit_length="600 mm").gives(shape_factor=1.15)
    units.but(unit_length="50 mm").gives(shape_factor=1.15)
    units.refuses("unit_height", "40 mm", "39 mm")
    units.refuses("unit_width", "50 mm", "49 mm")
    units.but(unit_width="101 mm").refuses("unit_height", "50 mm", "49 mm")


def test_factors_for_the_test_method():
    units.but(conditioning_factor=0.8).gives(unit_strength=8e6, standard_deviation=None)
    for form, strength in (("other", 10e6), ("solid_brick", 16e6), ("hollow_brick", 12e6)):
        assert units(test_standard="gost_8462", unit_form=form)["unit_strength"].si == approx(strength)
    units.refuses("failure_loads", None, ["100 kN"])
    units.refuses("test_strengths", results(1), None, "failure_loads")


def test_category_1_takes_a_fractile():
    sample = [10 + index % 7 for index in range(30)]
    assured = units.but(unit_category=1, test_strengths=results(*sample))
    assured.gives(unit_strength=(statistics.mean(sample) - 1.64 * statistics.stdev(sample), "MPa"))
    assured.refuses("test_strengths", results(*sample), results(*sample[1:]), "fractile_factor")
    few = assured.but(fractile_factor=2, test_strengths=results(8, 10, 12))
    few.gives(unit_strength=6e6, least_strength=8e6)
    few.refuses("test_strengths", results(9, 9), results(9))
    few.limit("scatter", "fractile_factor", 4.9, 5.1)
    few.limit("declared", "declared_strength", "6 MPa", "6.1 MPa")


def test_the_weakest_specimen_and_the_class():
    units.limit("weakest_specimen", "test_strengths", results(8, 12), results(7.9, 12))
    units.limit("weakest_specimen", "declared_strength", "12.5 MPa", "12.6 MPa")
    for f_b, grade in {2.4: 0, 2.5: 2.5, 4.9: 2.5, 5: 5, 7.4: 5, 7.5: 7.5, 9.9: 7.5, 10: 10, 14.9: 10, 15: 0}.items():
        assert float(units(test_strengths=results(f_b)).record.results.get("strength_class", 0)) == grade


@pytest.mark.parametrize(
    ("material", "voids", "walls"),
    [
        ("clay", (55, 2, 12.5), (5, 8, 16)),
        ("calcium_silicate", (55, 15, 30), (5, 10, 20)),
        ("dense_aggregate_concrete", (60, 30, 30), (15, 18, 18)),
        ("lightweight_aggregate_concrete", (60, 30, 30), (15, 18, 18)),
    ],
)
def test_table_1_1(material, voids, walls):
    hollow = units.but(unit_material=material, web_thickness="20 mm", shell_thickness="20 mm")
    for key, most in zip(("void_ratio", "largest_void", "grip_holes"), voids, strict=True):
        hollow.limit("group", key, f"{most} %", f"{most + 0.1} %")
    for key, least, unit in zip(("web", "shell", "combined"), walls, ("mm", "mm", "%"), strict=True):
        hollow.limit("group", f"{key}_thickness", f"{least} {unit}", f"{least - 0.1} {unit}")


def test_group_1():
    units.but(void_ratio="25 %", largest_void="12.5 %", web_thickness=None).gives(unit_group=1)
    units.but(void_ratio="25.1 %").gives(unit_group=2)
    assert failed(
        units.but(unit_material="calcium_silicate", void_ratio="25 %", largest_void="12.6 %").gives(unit_group=None)
    ) == {"group"}
    units.but(unit_material="aerated_concrete").limit("group", "void_ratio", "25 %", "26 %")
    units.refuses("web_thickness", "8 mm", None)
    units.warns("void_above_total", "void_ratio", "1.6 %", "1.5 %")


@settings(max_examples=40)
@given(
    st.integers(0, 500), st.integers(0, 500), st.lists(st.tuples(st.integers(0, 300), st.integers(0, 10)), max_size=5)
)
def test_combinations_are_the_worst_of_every_choice_of_three_variable_actions(cast, precast, variables):
    actions = [{"kind": "permanent", "axial_force": f"{cast} kN"}, {"kind": "precast", "axial_force": f"{precast} kN"}]
    actions += [{"kind": "variable", "axial_force": f"{q} kN", "combination_factor": psi / 10} for q, psi in variables]
    sheet = Design("load_combination")(actions=actions)
    choices = list(permutations([*variables, *[(0, 0)] * 3], 3))
    reduced = max(sum(q * psi / 10 for q, psi in chosen) for chosen in choices)
    leading = max(first[0] + sum(q * psi / 10 for q, psi in others) for first, *others in choices)
    permanent = 1.35 * cast + 1.15 * precast
    first, second = permanent + 1.5 * reduced, 0.85 * permanent + 1.5 * leading
    found = [
        sheet[key].to("kN") for key in ("first_combination", "second_combination", "design_force", "service_force")
    ]
    assert found == approx([first, second, max(first, second), cast + precast + leading])


def test_variable_actions_alone():
    snow = {"kind": "variable", "axial_force": "10 kN", "combination_factor": 0.5}
    Design("load_combination", actions=[snow]).gives(design_force=15e3, first_combination=7.5e3)
    Design("load_combination").warns("actions_left_out", "actions", [snow] * 3, [snow] * 4)
    Design("load_combination").refuses("actions__2__combination_factor", 0, None, "actions.2.combination_factor")
