import threading

import pytest

from opora.core.project import Project
from tests.tui.driver import SLAB, WALL, opened, project_file


@pytest.fixture
async def wall(tmp_path):
    return lambda **settings: opened(project_file(tmp_path, WALL), **settings)


async def test_the_verdict_follows_the_typing_and_escape_and_undo_take_it_back(wall):
    async with wall() as app:
        assert "PASS" in app.verdict
        await app.press(["200"])
        assert ("FAIL" in app.verdict, "1.41" in app.verdict, "unsaved" in app.lines[0]) == (True, True, True)
        await app.press("escape")
        assert ("PASS" in app.verdict, "unsaved" in app.lines[0]) == (True, False)
        await app.press("down", ["0.9"], "down", ["4"], "ctrl+z", "ctrl+z")
        assert (app.inputs["length"], app.inputs["height"]) == ("1.16 m", "3 m")
        await app.press("ctrl+y")
        assert (app.inputs["length"], app.inputs["height"]) == ("0.9 m", "3 m")


@pytest.mark.parametrize(
    ("field", "typed", "stored", "shown"),
    [
        ("thickness", "0,38 м", "0.38 m", "t = 380 mm"),
        ("thickness", "3*120+20", "380 mm", "t = 380 mm"),
        ("axial_force", "42 tf", "42 tf", "= 411.8793 kN"),
        ("length", "1,5", "1.5 m", "b = 1.5 m"),
        ("partial_factor", "2,5", 2.5, "= 2.5"),
    ],
)
async def test_a_number_field_shows_how_it_read_the_text(wall, field, typed, stored, shown):
    async with wall() as app:
        await app.press("ctrl+f", [field], "enter", [typed])
        assert (app.inputs[field], shown in app.screen, "PASS" in app.verdict) == (stored, True, True)


async def test_a_bare_number_is_in_the_unit_shown(wall):
    async with wall() as app:
        await app.command("units")
        await app.go_to("axial_force")
        assert "42.82808  tf" in app.screen
        await app.press(["50"])
        assert app.inputs["axial_force"] == "50 tf"


async def test_an_error_stands_by_its_field_and_no_old_result_stays(wall):
    async with wall() as app:
        await app.press(["3x"])
        assert ("INVALID" in app.verdict, ">xWall thickness" in app.screen, "“x” is not known" in app.lines[-3]) == (
            True,
            True,
            True,
        )
        assert "0.60" not in app.screen


async def test_typing_goes_on_during_a_slow_calculation_and_shows_no_stale_verdict(wall, monkeypatch):
    async with wall() as app:
        gate, run_calc = threading.Event(), Project.run_calc
        monkeypatch.setattr(Project, "run_calc", lambda *arguments: gate.wait(60) and run_calc(*arguments))
        await app.press(["200"], settle=False)
        await app.until(lambda: "200" in app.screen and "0.60" not in app.screen)
        assert ("calculating" in app.verdict, "PASS" in app.screen) == (True, False)
        gate.set()
        await app.settle()
        assert "FAIL" in app.verdict


async def test_fields_are_folded_hidden_and_told_from_defaults(wall):
    async with wall(size=(160, 48)) as app:
        assert ("Distance to the stiffener" in app.screen, "Creep coefficient" in app.screen, "(18)" in app.screen) == (
            False,
            False,
            True,
        )
        await app.go_to("stiffened_edges")
        await app.press("right")
        assert ("xDistance to the stiffener" in app.screen, "INVALID" in app.verdict) == (True, True)
        await app.press("delete", "pagedown", "pagedown", "enter", "pagedown", "pagedown")
        assert ("Creep coefficient" in app.screen, "PASS" in app.verdict) == (True, True)


async def test_choices_by_arrow_list_and_typing(wall):
    async with wall() as app:
        await app.go_to("unit_material")
        await app.press("right")
        assert app.inputs["unit_material"] == "calcium_silicate"
        await app.press("space", ["natural"], "enter")
        assert app.inputs["unit_material"] == "natural_stone"
        await app.press(["керам"])
        assert app.inputs["unit_material"] == "clay"
        await app.go_to("longitudinal_joint")
        await app.press("space")
        assert app.inputs["longitudinal_joint"] is False


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ("mortar", "mortar"),
        ("высота в", "height"),
        ("wind pr", "lateral_pressure"),
        ("руншпре", None),
        ("рушпре", "height"),
    ],
)
async def test_find_by_key_title_or_the_wrong_layout(wall, typed, field):
    async with wall() as app:
        await app.press("ctrl+а", [typed], "enter")
        assert app.session.form.focus == (field or "thickness")
        assert ("Nothing matches" in app.screen) == (field is None)


async def test_a_misspelt_key_is_shown_and_can_be_removed(tmp_path):
    path = project_file(tmp_path, WALL)
    path.write_text(path.read_text() + 'lateral_presure = "1 kPa"\n')
    async with opened(path) as app:
        assert ("INVALID" in app.verdict, "lateral_pressure" in app.screen) == (True, True)
        await app.press("delete")
        assert "PASS" in app.verdict


async def test_rows_are_added_moved_removed_pasted_and_read_from_a_file(tmp_path):
    (tmp_path / "layers.csv").write_bytes(
        "Слой;Толщина, см;Удельный вес, кН/м3\r\nпокрытие;11,5;23\r\n".encode("cp1251")
    )
    async with opened(project_file(tmp_path, SLAB)) as app:

        def thicknesses():
            return [row.get("thickness") for row in app.inputs["layers"]]

        await app.go_to("layers")
        await app.press("enter", "f8", "f8", "f8", "f4")
        assert thicknesses() == ["30 mm", "10 mm"]
        await app.press("down", ["asph"], "tab", ["5 cm"], "tab", ["23"], "enter")
        assert app.inputs["layers"][2] == {"kind": "asphalt", "thickness": "5 cm", "unit_weight": "23 kN/m^3"}
        await app.paste("protective\t40\t24,5\r\nlevelling\t20\t23\r\n")
        await app.press("f7")
        assert thicknesses() == ["30 mm", "10 mm", "5 cm", "40 mm", "40 mm", "20 mm"]
        await app.paste("a\t1\t2\t3\t4\n")
        assert "Nothing was pasted" in app.screen
        await app.paste("thickness [m]\tkind\tunit_weight\n0,06\tasphalt\t23 kN/m3\n")
        assert thicknesses()[4] == "0.06 m"
        await app.press("f5", [str(tmp_path / "layers.csv")], "enter")
        assert (thicknesses(), "PASS" in app.verdict) == (["11.5 см"], True)
        await app.press("ctrl+z", "escape")
        assert "rows: 6" in app.screen


async def test_sizing_offers_the_field_first_and_then_other_changes(wall):
    async with wall() as app:
        await app.press(["200"], "f6")
        offers = [line for line in app.lines if ": PASS" in line]
        assert (offers[0], len(offers) > 2) == ("> Wall thickness = 380 mm: PASS 0.60", True)
        await app.press("enter")
        assert (app.inputs["thickness"], "PASS" in app.verdict) == ("380 mm", True)
        await app.press(["120"], "f6", "enter")
        assert app.inputs["thickness"] == "380 mm"
        await app.press(["120"], "ctrl+f", ["unit_strength"], "enter", "f6", "enter")
        assert ("In the way:" in app.screen, app.inputs["thickness"]) == (True, "120 mm")


async def test_a_sweep_and_a_batch(wall, tmp_path):
    (tmp_path / "rows.csv").write_text("name,thickness [mm]\nA,380\nB,200\n")
    async with wall() as app:
        await app.command("sweep")
        await app.press(["200"], "down", ["400"], "down", ["3"], "enter")
        assert "limit" in app.screen
        await app.press("end")
        assert any("300 mm" in line and "0.80" in line for line in app.lines)
        await app.command("schedule")
        await app.press([str(tmp_path / "rows.csv")], "down", [str(tmp_path / "out.xlsx")], "enter")
        assert ("PASS: 1; FAIL: 1" in app.screen, (tmp_path / "out.xlsx").exists()) == (True, True)
