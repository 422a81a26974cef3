"""Opening, saving and quitting without losing work, and the title block."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ...core.project.model import TITLE_BLOCK
from ...core.sheet import RefusalError
from ...core.sheet.units import LANGUAGES, UNIT_SYSTEMS, Language, UnitSystem
from . import recovery
from .calc_actions import new_calc
from .dialogs.chooser import Item, Question
from .dialogs.entries import EntriesDialog, Entry

if TYPE_CHECKING:
    from .session import Session


def start(session: Session) -> None:
    workspace, say = session.workspace, session.say
    found = recovery.find(workspace.path)

    def begin_afresh() -> None:
        recovery.forget(workspace.path)
        if workspace.calc is None:
            new_calc(session)

    if found is None or found.project == workspace.project:
        begin_afresh()
        return

    def restore() -> None:
        workspace.change(found.project, found.position)
        workspace.fingerprint = found.fingerprint
        session.refresh_editors()

    text = say("recovery_found", time=f"{found.time:%Y-%m-%d %H:%M}")
    if found.fingerprint != workspace.fingerprint:
        text += " " + say("recovery_outdated")
    items = [Item(say("restore"), restore), Item(say("discard_edits"), begin_afresh)]
    session.open(Question(session, say("recovery_title"), text, items, must_answer=True))


def save(session: Session, then: Callable[[], None] = lambda: None) -> None:
    if session.workspace.path is None:
        save_as(session, then)
    else:
        _save_unless_taken(session, session.workspace.path, then)


def save_as(session: Session, then: Callable[[], None] = lambda: None) -> None:
    def accept(values: dict[str, str]) -> None:
        path = typed_path(values["file"] or "project.toml")
        _save_unless_taken(session, path if path.suffix else Path(f"{path}.toml"), then)

    entry = Entry("file", session.say("file"), str(session.workspace.path or "project.toml"))
    session.open(EntriesDialog(session, session.say("action_save_as"), [entry], accept))


def typed_path(text: str) -> Path:
    try:
        return Path(text).expanduser()
    except RuntimeError:  # ~name of a user who does not exist
        return Path(text)


def unless_taken(session: Session, path: Path | None, write: Callable[[], None]) -> None:
    """Ask before a table of results replaces a file, which might be the user's own schedule or project."""
    if path is None or not os.path.lexists(path):
        write()
        return
    items = [Item(session.say("keep_working"), lambda: None), Item(session.say("overwrite"), write)]
    session.open(Question(session, session.say("file"), session.say("already_exists", path=path), items))


def _save_unless_taken(session: Session, path: Path, then: Callable[[], None]) -> None:
    workspace, say = session.workspace, session.say

    def write() -> None:
        before = workspace.path
        try:
            workspace.save(path)
        except RefusalError as refusal:
            session.tell_refusal(refusal, "save_failed")
            return
        recovery.forget(before)
        session.tell(say("saved", path=path), style="green")
        then()

    if not workspace.would_overwrite(path):
        write()
        return
    text = say("changed_on_disk" if path == workspace.path else "already_exists", path=path)
    items = [Item(say("save_elsewhere"), lambda: save_as(session, then)), Item(say("overwrite"), write)]
    session.open(Question(session, say("action_save"), text, items))


def quit_app(session: Session) -> None:
    say = session.say

    def finish() -> None:
        recovery.forget(session.workspace.path)
        session.is_finished = True

    def finish_unless_writing() -> None:
        if "report_failed" in session.jobs:
            items = [Item(say("keep_working"), lambda: None), Item(say("quit_anyway"), finish)]
            session.open(Question(session, say("action_quit_app"), say("report_running"), items))
        else:
            finish()

    if not session.workspace.is_modified:
        finish_unless_writing()
        return
    items = [
        Item(say("save_and_quit"), lambda: save(session, finish_unless_writing)),
        Item(say("quit_unsaved"), finish_unless_writing),
        Item(say("keep_working"), lambda: None),
    ]
    session.open(Question(session, say("action_quit_app"), say("unsaved_work"), items))


def edit_title_block(session: Session) -> None:
    project, say = session.workspace.project, session.say
    entries = [Entry(key, say(f"block_{key}"), project.title_block.get(key, "")) for key in TITLE_BLOCK]
    entries.append(Entry("language", say("block_language"), project.language or "", ("", *LANGUAGES)))
    entries.append(Entry("units", say("block_units"), project.units or "", ("", *UNIT_SYSTEMS)))

    def accept(values: dict[str, str]) -> None:
        language = cast("Language | None", values.pop("language") or None)
        units = cast("UnitSystem | None", values.pop("units") or None)
        block = {key: text for key, text in values.items() if text}
        session.workspace.change(replace(session.workspace.project, title_block=block, language=language, units=units))
        if language and language != project.language:
            session.language = language
        if units != project.units:
            session.chosen_units = None
        session.refresh_editors()

    session.open(EntriesDialog(session, say("action_edit_title_block"), entries, accept))
