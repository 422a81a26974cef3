"""The restored tables keep the run of their rows and columns, and say when a result rests on a restored cell."""

import numpy as np
import pytest
from pytest import approx

from opora.core.cases.berth.bulkhead_inputs import SHEET_PILES, Bulkhead
from opora.core.cases.berth.scanned_tables import ScannedTable
from tests.cases.berth.sections import layer, quick
from tests.designs import run, variant, warned


@pytest.mark.parametrize(
    ("name", "columns"),
    [("shaft_resistance", "0.2 0.3 0.4 0.5 0.6 softer"), ("toe_resistance", "0 0.1 0.2 0.3 0.4 0.5 0.6")],
)
def test_resistance_grows_with_depth_and_falls_as_the_soil_softens(name, columns):
    table = ScannedTable(name)
    cells = np.array([[table.number(row, column) for column in columns.split()] for row in table.names])
    assert (np.diff(cells, axis=0) >= 0).all()
    assert (np.diff(cells, axis=1) < 0).all()


def test_table_9_allows_more_in_a_special_combination():
    table = ScannedTable("ground_pressure")
    assert all(1.3 <= table.number(row, "special") / table.number(row, "basic") <= 1.75 for row in table.names)


def test_sizing_tries_the_sheet_piles_from_the_weakest():
    moduli = [SHEET_PILES.number(name, "modulus") for name in Bulkhead.sheet_profile.sizes]
    assert moduli == [300, 500, 600, 850, 1100, 1350, 1600, 2200, 3000, 4200, 5000]


@pytest.mark.parametrize(("phi", "is_restored"), [(20, False), (20.1, True), (29.9, True), (30, False)])
def test_only_a_result_that_rests_on_a_restored_cell_is_warned_of(phi, is_restored):
    sheet = quick("earth_pressure", height="6 m", dredge_depth="3 m", layers=[layer(phi)])
    assert ("restored_cell" in warned(sheet)) == is_restored


def test_the_erratum_of_table_2_is_cited_where_it_is_used():
    steps = run("berth.anchor_wall", layers__0__friction_angle="40 deg", anchor_depth="1.5 m").to_dict()["steps"]
    [step] = [step for step in steps if step["key"].endswith("passive_coefficient")]
    assert (step["value"], step["basis"]) == (approx(7.09), "corrected")


@pytest.mark.parametrize(("grade", "basic", "special"), [(2, 1.6, 1.4), (3, 1.5, 1.5), (4, 1.5, 1.5)])
def test_a_dash_in_table_4_takes_the_basic_value(grade, basic, special):
    for combination, factor in (("basic", basic), ("special", special)):
        inputs = variant("berth.gravity_wall", structure_class=grade, combination=combination)
        assert quick("gravity_wall", **inputs)["required_overturning_factor"].si == factor
