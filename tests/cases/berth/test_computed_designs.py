"""Branches that no worked example takes, against the results of a separate program."""

import tomllib
from pathlib import Path

import pytest
from pytest import approx

from tests.cases.berth.sections import quick, rows

DESIGNS = tomllib.loads(Path(__file__).with_name("computed_designs.toml").read_text(encoding="utf-8"))["designs"]


def result(sheet, path):
    if "." not in path:
        return sheet[path].si
    table, index, key = path.split(".")
    return rows(sheet, table)[int(index)][key].si


@pytest.mark.parametrize("design", DESIGNS, ids=lambda design: design["case"])
def test_a_random_design_agrees(design):
    sheet = quick(design["case"], **design["inputs"])
    assert sheet.status == design["status"]
    assert {path: result(sheet, path) for path in design["results"]} == approx(design["results"], rel=2.5e-3)
