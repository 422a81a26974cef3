import pytest

from opora.core import calculate
from opora.core.sheet import Curve, Grid, RefusalError, Sheet, amount, derived
from opora.core.sheet.presenter import Presenter
from tests.designs import refused, run, variant, warned

WALL = "masonry.wall_compression"
CURVE = Curve((10, 20, 40), (1.0, 3.0, None), "mm", "kPa")


@pytest.mark.parametrize(
    ("demand", "capacity", "status", "utilisation"),
    [
        (1, 2, "pass", 0.5),
        (2, 2, "pass", 1),
        (2.00001, 2, "fail", 1.000005),
        (0, 0, "fail", None),
        (-2, -1, "fail", None),
        (-1, 2, "pass", 0),
    ],
)
def test_a_check_either_way_round(demand, capacity, status, utilisation):
    for condition in (amount(demand) <= capacity, amount(capacity) >= demand):
        sheet = Sheet()
        sheet.check("any", condition, ref=derived())
        assert sheet.status == status
        assert sheet.utilisation is None if utilisation is None else sheet.utilisation == pytest.approx(utilisation)


def test_a_sheet_without_checks_does_not_pass_and_a_failed_rule_governs():
    sheet = Sheet()
    assert sheet.status == "info"
    sheet.check("strength", amount(9) <= 10, ref=derived())
    sheet.rule("size", amount(1) >= 0, amount(1) >= 2, ref=derived())
    assert (sheet.status, sheet.governing.key, sheet.utilisation) == ("fail", "size", pytest.approx(0.9))


def test_interpolation_shows_its_neighbours():
    sheet = Sheet()
    assert sheet.interpolate("y", CURVE, amount(1.25, "cm"), ref=derived()).to("kPa") == pytest.approx(1.5)
    assert "(10 mm) → 1 kPa, (20 mm) → 3 kPa" in Presenter(sheet).step_detail(sheet.record.entries[0])
    grid = Grid((0, 1), (0, 2), ((0, 2), (10, 16)))
    assert sheet.interpolate_grid("z", grid, amount(0.5), amount(0.5), ref=derived()).si == pytest.approx(6)


@pytest.mark.parametrize(("x", "key"), [(9.9, "beyond_table"), (20.1, "table_dash"), (41, "beyond_table")])
def test_a_table_is_never_extrapolated(x, key):
    with pytest.raises(RefusalError) as refusal:
        Sheet().interpolate("y", CURVE, amount(x, "mm"), ref=derived(), field="x")
    assert (refusal.value.message.key, refusal.value.message.field) == (key, "x")


def test_a_held_end_is_said_in_the_working():
    sheet = Sheet()
    assert sheet.interpolate("y", CURVE, amount(5, "mm"), ref=derived(), beyond="hold").to("kPa") == 1
    assert sheet.record.entries[0].message.key == "table_end_held"


def test_all_errors_come_at_once_and_leave_no_results():
    inputs = variant(WALL, height=None, thickness=380, unit_group=3, axial_force="420 m", length="-1 m") | {
        "momnet_top": "1 kN*m"
    }
    result = calculate(WALL, inputs).to_dict()
    messages = {error["key"]: error["message"] for error in result["errors"]}
    assert set(messages) == {"height", "thickness", "unit_group", "axial_force", "length", "momnet_top"}
    assert '"380 mm"' in messages["thickness"]
    assert "moment_top" in messages["momnet_top"]
    assert (result["status"], result["values"], result["checks"], result["utilisation"]) == ("invalid", {}, [], None)


def test_an_input_that_does_not_apply_has_no_effect_and_says_so():
    sheet = run(WALL, stiffener_distance="1 m")
    assert "not_used" in warned(sheet)
    assert sheet.utilisation == run(WALL).utilisation
    assert refused(run(WALL, stiffened_edges=2)) == {"stiffener_distance"}


@pytest.mark.parametrize("slip", [{"thickness": "380 m"}, {"axial_force": "420 N"}, {"unit_strength": "15 GPa"}])
def test_a_slip_of_units_is_warned_of(slip):
    assert "unusual_size" in warned(run(WALL, **slip))


def test_a_slip_is_quoted_in_its_typed_unit_and_the_readers_language():
    sheet = run(WALL, thickness="0.38 mm")
    sheet.language = "ru"
    assert any("0,38 мм" in warning["message"] for warning in sheet.to_dict()["warnings"])


def test_an_unknown_case_is_an_invalid_sheet_with_a_suggestion():
    [error] = calculate("masonry.wall_compresion", {}).to_dict()["errors"]
    assert error["key"] == "case"
    assert WALL in error["message"]


def test_a_fault_of_a_case_is_never_a_pass(monkeypatch):
    monkeypatch.setattr("opora.core.sheet.Sheet.drawing", None)
    sheet = calculate(WALL, variant(WALL))
    assert (sheet.status, sheet.checks, type(sheet.fault)) == ("invalid", [], TypeError)


def test_a_sheet_shows_itself_in_jupyter():
    html = calculate(WALL, variant(WALL), name="<b>Pier</b>")._repr_html_()
    assert "701.1" in html
    assert "&lt;b&gt;Pier" in html
