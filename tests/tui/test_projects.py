"""Calcs, files, recovery and reports, by keys alone."""

import errno
import os

import pytest

from opora.core.project import read_project
from opora.tui.app import recovery
from opora.tui.app.actions import ACTIONS
from opora.tui.app.report_actions import scp_line
from tests.tui.driver import SLAB, WALL, opened, project_file


async def test_from_nothing_to_a_saved_verdict(tmp_path):
    async with opened(None) as app:
        assert "Masonry" in app.screen
        await app.press(["простенок под вертикальной"], "enter")
        assert ("PASS" in app.verdict, "example values" in app.verdict, ">~Wall thickness" in app.screen) == (
            True,
            True,
            True,
        )
        await app.press(["510"], "enter", "enter", "f2", [str(tmp_path / "new")], "enter")
        unreviewed = read_project(tmp_path / "new.toml").calcs[0].unreviewed
        assert ("thickness" in unreviewed, "length" in unreviewed, "height" in unreviewed) == (False, False, True)
        await app.command("reviewed")
        assert "example" not in app.verdict


async def test_a_new_calc_takes_over_inputs(tmp_path):
    async with opened(project_file(tmp_path, WALL, SLAB)) as app:
        await app.press(["510"], "f7", [WALL], "enter", "down", "enter")
        assert (app.session.workspace.position, app.inputs["thickness"], app.session.workspace.calc.unreviewed) == (
            1,
            "510 mm",
            [],
        )


async def test_calcs_are_renamed_copied_moved_and_deleted_and_the_title_block_edited(tmp_path):
    path = project_file(tmp_path, WALL, SLAB)
    async with opened(path) as app:
        await app.press("f8", "f6", ["[b]П-1[/b]"], "enter", "f5", "f4", "up", "delete", "enter")
        assert "[b]П-1[/b] (copy)" in app.lines[0]
        await app.press("ctrl+t", ["School"], "down", ["12-КЖ"], "enter", "ctrl+s")
        saved = read_project(path)
        assert ([calc.name for calc in saved.calcs], saved.title_block) == (
            ["[b]П-1[/b]", "[b]П-1[/b] (copy)"],
            {"title": "School", "code": "12-КЖ"},
        )
        await app.press("f8", "delete", "delete", "escape", "f3", "f4", "f5", "f6", "escape", *["ctrl+z"] * 4)
        assert [calc.case for calc in app.session.workspace.project.calcs] == [WALL, SLAB, WALL]


async def test_the_working_the_figure_the_help_and_the_language(tmp_path):
    async with opened(project_file(tmp_path, WALL)) as app:
        await app.press("f3")
        await app.press("pagedown")
        assert ("A = t·b = (380 mm)·(1.16 m) = 0.4408 m²" in app.screen, "[section 5.1]" in app.screen) == (True, True)
        await app.press("f9", "f4")
        assert ("t = 380 мм" in app.screen, "ПРОХОДИТ" in app.verdict) == (True, True)
        await app.press("right")
        assert "701,1" in app.screen
        await app.press("ctrl+g")
        assert "F2, Ctrl+S" in app.screen


def test_every_function_key_has_a_ctrl_twin_that_any_terminal_sends():
    keys = [key for action in ACTIONS for key in action.keys]
    assert len(keys) == len(set(keys))
    assert not {"ctrl+h", "ctrl+i", "ctrl+j", "ctrl+m", "ctrl+b"} & set(keys)
    assert [(a.keys[0], a.keys[1][:5]) for a in ACTIONS[:10]] == [(f"f{number}", "ctrl+") for number in range(1, 11)]


async def test_half_typed_edits_are_offered_back_after_a_crash(tmp_path):
    path = project_file(tmp_path, WALL)
    async with opened(path) as app:
        await app.press(["250"], "down", ["1,2*("])
        await app.until(lambda: not app.session.has_unkept_edits)
    async with opened(path) as app:
        await app.press("escape", ["x"])
        assert "Restore" in app.screen
        await app.press("enter")
        assert (app.inputs["thickness"], app.inputs["length"], "unsaved" in app.lines[0]) == ("250 mm", "1,2*(", True)
        await app.press("f2")
        assert recovery.find(path) is None


async def test_quitting_with_unsaved_work_asks(tmp_path):
    path = project_file(tmp_path, WALL)
    async with opened(path) as app:
        await app.press(["250"], "f10")
        assert "unsaved edits" in app.screen
        await app.press("escape")
        assert not app.session.is_finished
        await app.press("ctrl+q", "enter", settle=False)
        await app.until(lambda: app.session.is_finished)
    assert read_project(path).calcs[0].inputs["thickness"] == "250 mm"


async def test_a_file_changed_on_disk_is_not_overwritten_silently(tmp_path):
    path = project_file(tmp_path, WALL)
    async with opened(path) as app:
        path.write_text("# a colleague's work\n" + path.read_text())
        await app.press(["250"], "f2")
        assert "changed on disk" in " ".join(app.screen.split())
        await app.press("enter", "enter", "escape")
        assert "colleague" in path.read_text()
        await app.press("f2", "down", "enter")
        assert "250 mm" in path.read_text()


@pytest.mark.parametrize("cause", ["the disk is full", "read-only"])
async def test_a_failed_save_keeps_the_file_and_the_edits(tmp_path, monkeypatch, cause):
    def full(_):
        raise OSError(errno.ENOSPC, "")

    path = project_file(tmp_path, WALL)
    before = path.read_text()
    async with opened(path) as app:
        await app.press(["250"])
        await app.until(lambda: not app.session.has_unkept_edits)
        path.chmod(0o444) if cause == "read-only" else monkeypatch.setattr(os, "fsync", full)
        await app.press("f10", "enter")
        assert ("NOT SAVED" in app.screen, cause in " ".join(app.screen.split()), app.session.is_finished) == (
            True,
            True,
            False,
        )
        assert (path.read_text(), app.inputs["thickness"]) == (before, "250 mm")


async def test_a_report_is_written_in_the_background_and_can_be_fetched(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with opened(project_file(tmp_path, WALL), size=(160, 48)) as app:
        await app.press("f5", ["job.html"], "enter", ["250"])
        assert (f"{tmp_path}/job.html ." in app.screen, "scp " in app.screen, app.inputs["thickness"]) == (
            True,
            True,
            "250 mm",
        )
        assert "701.1" in (tmp_path / "job.html").read_text()
        await app.press("f5", ["absent/job.html"], "enter")
        assert "NOT written" in app.screen
        await app.press("escape", "escape")
        assert ("NOT written" in app.screen, app.inputs["thickness"]) == (False, "250 mm")


def test_the_scp_line_uses_the_address_of_the_session(monkeypatch, tmp_path):
    monkeypatch.setenv("LOGNAME", "site")
    monkeypatch.setenv("SSH_CONNECTION", "192.0.2.1 50000 192.0.2.7 2222")
    assert scp_line(tmp_path / "a b.pdf") == f'scp -P 2222 "site@192.0.2.7:{tmp_path}/a b.pdf" .'
