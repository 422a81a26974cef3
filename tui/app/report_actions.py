"""Writing the report in the background, and saying how to fetch it."""

from __future__ import annotations

import getpass
import os
import re
import socket
import time
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .dialogs.entries import EntriesDialog, Entry
from .file_actions import typed_path

if TYPE_CHECKING:
    from .session import Session


def scp_line(path: Path) -> str:
    """For the laptop: the address and port by which this session came in."""
    _, _, host, port = ([*os.environ.get("SSH_CONNECTION", "").split(), "", "", "", ""])[:4]
    host = f"[{host}]" if ":" in host else host or socket.gethostname()
    try:
        source = f"{getpass.getuser()}@{host}:{path}"
    except (KeyError, OSError):
        source = f"{host}:{path}"
    if re.search(r"[^\w@:/.+-]", source):  # double quotes serve both Windows and Unix
        source = '"' + re.sub(r'(["$`])', r"\\\1", source) + '"'
    return f"scp {f'-P {port} ' if port not in ('', '22') else ''}{source} ."


def write_report(session: Session) -> None:
    say, workspace = session.say, session.workspace
    if workspace.calc is None or "report_failed" in session.jobs:
        session.tell(say("report_running" if workspace.calc else "no_calc_yet"))
        return
    entries = [
        Entry("file", say("report_file"), str((workspace.path or Path("report")).with_suffix(".pdf"))),
        Entry("frame", say("report_frame"), "gost" if session.language == "ru" else "plain", ("gost", "plain")),
        Entry("length", say("report_length"), "full", ("full", "brief")),
        Entry("scope", say("report_scope"), "project", ("project", "calc")),
    ]
    session.open(EntriesDialog(session, say("action_write_report"), entries, lambda values: _start(session, values)))


def _start(session: Session, values: dict[str, str]) -> None:
    say, workspace, language, units = session.say, session.workspace, session.language, session.units
    path = typed_path(values["file"] or "report.pdf").absolute()
    calcs = [workspace.calc] if values["scope"] == "calc" and workspace.calc else workspace.project.calcs
    project = replace(workspace.project, calcs=calcs, file=str(workspace.path or "project.toml"))
    due = 0.0

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + 0.3
            session.post(
                lambda: session.tell(
                    f"{say('report_started')} {say(f'progress_{stage}', done=done, total=total)}", stays=True
                )
            )

    def work() -> None:
        from ...core.report import writing

        sheets = project.run(language, units)
        is_gost, is_brief = values["frame"] == "gost", values["length"] == "brief"
        writing.write_report(
            project, sheets, path, frame="gost" if is_gost else "plain", brief=is_brief, progress=progress
        )

    session.tell(say("report_started"), stays=True)
    session.in_background(
        "report_failed",
        work,
        lambda _: session.tell(say("report_written", path=path), scp_line(path), style="green", stays=True),
    )
