"""`opora [FILE]`."""

import sys
from pathlib import Path

from ...core.project import Project
from ..glyphs import use_ascii
from ..phrases import engine_text
from .common import CommandError, Settings


def open_app(settings: Settings, file: Path | None, ascii_only: bool) -> int:
    from ..app.workspace import Workspace

    exists = file is not None and file.exists()
    project = settings.open(str(file)) if exists else Project(language=settings.spoken, units=settings.units)
    # The app could not save such a file without dropping what it does not understand.
    if errors := [*project.errors, *(error for calc in project.calcs for error in calc.errors)]:
        raise CommandError("\n".join(f"{file}: {engine_text(error, settings.spoken)}" for error in errors))
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise CommandError(settings.say("no_terminal"))
    from ..app.session import Session
    from ..app.shell import OporaApp
    from ..app.terminal import prepare_terminal

    use_ascii(ascii_only)
    session = Session(Workspace(project, file), settings.spoken, settings.units)
    prepare_terminal(session.keep_edits)
    app = OporaApp(session)
    app.run(mouse=False)  # the terminal keeps the mouse, so that text can be selected and copied
    if app.fault is not None:
        raise app.fault
    return 0
