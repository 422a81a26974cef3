"""Every case in the app, and a few screens pinned as text. OPORA_SNAPSHOTS=write renews those."""

import os
from pathlib import Path

import pytest

from opora.core.cases import DISCIPLINES, case_ids, load_case
from opora.core.project import Calc, Project
from opora.core.sheet.values import Label
from opora.tui import glyphs
from opora.tui.app.editor import Press
from tests.tui.driver import SLAB, WALL, opened, project_file


def text(lines):
    return "\n".join("".join(segment.text for segment in line) for line in lines)


def assert_fits(lines, width, height):
    assert len(lines) <= height, text(lines)
    assert max((sum(segment.cell_length for segment in line) for line in lines), default=0) <= width, text(lines)


def reach_every_field(session):
    """Through the session's own keys and panes: painting each of some thousands of screens would take minutes."""
    case, form = session.case, session.form
    case.glossary.missing.clear()
    for key, field in case.inputs.fields.items():
        for press in (Press("ctrl+f"), Press("paste", key), Press("enter")):
            session.press(press)
        assert form.focus == key
        lines = form.lines(46, 15)
        assert_fits(lines, 46, 15)
        assert all(word in text(lines) for word in session.wording.title(Label(key, key)).split()), key
        assert_fits(form.explanation(80), 80, 4)
        if field.row_type:
            session.press(Press("enter"))
            grid = session.dialogs[-1]
            for column in grid.columns:
                assert grid.label.key == column.key
                assert_fits(grid.lines(80, 15), 80, 15)
                assert_fits(grid.explanation(80), 80, 4)
                session.press(Press("tab"))
            session.press(Press("escape"))
    assert not case.glossary.missing


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("discipline", DISCIPLINES)
async def test_every_case_opens_at_80_by_24_and_every_field_is_reached(discipline, language):
    calcs = [
        Calc(case_id, "", load_case(case_id).example()) for case_id in case_ids() if case_id.startswith(discipline)
    ]
    async with opened(None, language, project=Project(calcs)) as app:
        for _ in calcs:
            session = app.session
            assert session.presenter().verdict() in app.verdict
            assert session.presenter().sheet.status in ("pass", "info")
            reach_every_field(session)
            for key, count in (("f3", 1), ("f4", len(session.presenter().sheet.figures))):
                session.press(Press(key))
                for _ in range(count):
                    assert_fits(session.dialogs[-1].lines(80, 20), 80, 20)
                    session.press(Press("right"))
            await app.press("ctrl+pagedown")


@pytest.mark.parametrize(
    ("name", "language", "size", "keys"),
    [
        ("wall_en", "en", (80, 24), []),
        ("wall_fails_ru", "ru", (80, 24), [["200"]]),
        ("layers_ru", "ru", (80, 24), ["ctrl+pagedown", "ctrl+f", ["layers"], "enter", "enter", "tab"]),
        ("figure_en", "en", (80, 24), ["f4"]),
        ("wide_ru", "ru", (160, 48), []),
    ],
)
async def test_the_look(tmp_path, name, language, size, keys):
    snapshot = Path(__file__).with_name("snapshots") / f"{name}.txt"
    async with opened(project_file(tmp_path, WALL, SLAB), language, size) as app:
        await app.press(*keys)
        if os.environ.get("OPORA_SNAPSHOTS") == "write":
            await app.pilot.pause(0.5)
            snapshot.write_text(app.screen + "\n")
        try:
            await app.until(lambda: app.screen + "\n" == snapshot.read_text())
        except TimeoutError:
            assert app.screen + "\n" == snapshot.read_text()


async def test_ascii_draws_every_screen_in_ascii(tmp_path, monkeypatch):
    monkeypatch.setattr(glyphs, "_is_ascii", True)
    async with opened(project_file(tmp_path, SLAB), size=(160, 48)) as app:
        for keys in (
            [],
            ["f3"],
            ["pagedown"],
            ["f4"],
            ["f5"],
            ["escape", "f6"],
            ["f7"],
            ["f8"],
            ["ctrl+f", ["layers"], "enter", "enter"],
        ):
            await app.press(*keys)
            assert app.screen.isascii(), app.screen
