"""Unsaved edits, kept in the user's state folder until they are saved or given up."""

import contextlib
import hashlib
import json
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_state_path

from ...core.project import Calc, Project
from ...core.project.files import write_atomically
from ...core.sheet import RefusalError
from .workspace import Workspace

_CALC_PARTS = ("case", "name", "inputs", "unreviewed", "text")
_PROJECT_PARTS = ("title_block", "language", "units", "text", "newline")


class Recovered(NamedTuple):
    project: Project
    position: int
    fingerprint: str | None  # of the file when the edits were made
    time: datetime


def folder() -> Path:
    return user_state_path("opora") / "recovery"


def _place(path: Path | None) -> Path:
    name = hashlib.sha256(bytes(path.resolve())).hexdigest()[:32] if path else "untitled"
    return folder() / f"{name}.json"


def keep(workspace: Workspace) -> None:
    """Refuses if the edits could not be kept."""
    project, place = workspace.project, _place(workspace.path)
    content = {part: getattr(project, part) for part in _PROJECT_PARTS}
    content["calcs"] = [{part: getattr(calc, part) for part in _CALC_PARTS} for calc in project.calcs]
    with contextlib.suppress(OSError):  # the write then says why
        place.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    state = {"project": content, "position": workspace.position, "fingerprint": workspace.fingerprint}
    write_atomically(place, json.dumps(state, default=str).encode())


def forget(path: Path | None) -> None:
    with contextlib.suppress(OSError):
        _place(path).unlink()


def find(path: Path | None) -> Recovered | None:
    place = _place(path)
    try:
        state = json.loads(place.read_bytes())
        calcs = [Calc(**calc) for calc in state["project"].pop("calcs")]
        time = datetime.fromtimestamp(place.stat().st_mtime)
        return Recovered(Project(calcs, **state["project"]), int(state["position"]), state["fingerprint"], time)
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RefusalError):
        return None
