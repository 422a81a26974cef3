"""The open project: its edits with undo and redo, and its file on disk."""

import hashlib
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...core.project import Calc, Project, save_project
from ...core.project.changes import with_value

_UNDO_DEPTH = 500


class _State(NamedTuple):
    project: Project
    position: int


def _fingerprint(path: Path | None) -> str | None:
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() if path else None
    except OSError:
        return None


class Workspace:
    """An edit replaces the project and the calc that it touches, so that old states and threads can keep theirs."""

    def __init__(self, project: Project, path: Path | None) -> None:
        for calc in project.calcs:
            calc.spell_keys_plainly()
        self.project = self._saved = project
        self.path = path
        self.position = 0
        self.fingerprint = _fingerprint(path)
        self._undone: list[_State] = []
        self._done: list[_State] = []
        self._last_edit: object = None

    @property
    def calc(self) -> Calc | None:
        return self.project.calcs[self.position] if self.project.calcs else None

    @property
    def is_modified(self) -> bool:
        return self.project is not self._saved and self.project != self._saved

    def change(self, project: Project, position: int | None = None, *, edit: object = None) -> None:
        """Changes in a row with the same `edit`, as the letters typed in one field, are undone together."""
        if edit is None or edit != self._last_edit:
            self._done = [*self._done[-_UNDO_DEPTH:], _State(self.project, self.position)]
        self._last_edit, self._undone = edit, []
        self.project = project
        self.position = max(0, min(self.position if position is None else position, len(project.calcs) - 1))

    def set_calcs(self, calcs: list[Calc], position: int | None = None, *, edit: object = None) -> None:
        self.change(replace(self.project, calcs=calcs), position, edit=edit)

    def set_calc(self, calc: Calc, *, edit: object = None) -> None:
        calcs = self.project.calcs
        if calc != self.calc:
            self.set_calcs([*calcs[: self.position], calc, *calcs[self.position + 1 :]], edit=edit)

    def insert(self, calc: Calc) -> None:
        calcs, after = self.project.calcs, self.position + bool(self.project.calcs)
        self.set_calcs([*calcs[:after], calc, *calcs[after:]], after)

    def set_input(self, path: str, value: object, *, edit: object = None) -> None:
        if calc := self.calc:
            key = path.partition(".")[0]
            inputs = with_value(calc.inputs, path, value) if path not in calc.inputs else _with_key(calc, path, value)
            self.set_calc(replace(calc, inputs=inputs, unreviewed=[k for k in calc.unreviewed if k != key]), edit=edit)

    def mark_reviewed(self, key: str | None = None) -> None:
        """One input, or all."""
        if calc := self.calc:
            self.set_calc(replace(calc, unreviewed=[other for other in calc.unreviewed if key not in (None, other)]))

    def undo(self) -> bool:
        return self._step(self._done, self._undone)

    def redo(self) -> bool:
        return self._step(self._undone, self._done)

    def _step(self, source: list[_State], target: list[_State]) -> bool:
        if not source:
            return False
        target.append(_State(self.project, self.position))
        self.project, self.position = source.pop()
        self._last_edit = None
        return True

    def would_overwrite(self, path: Path) -> bool:
        """True if that file holds something other than what was opened or last saved."""
        found = _fingerprint(path)
        return found is not None and (path != self.path or found != self.fingerprint)

    def save(self, path: Path) -> None:
        self.fingerprint = hashlib.sha256(save_project(self.project, path)).hexdigest()
        self.path, self._saved, self._last_edit = path, self.project, None


def _with_key(calc: Calc, key: str, value: object) -> dict[str, object]:
    """For a key as the file spelt it, which may even hold a dot."""
    return {
        name: value if name == key else held for name, held in calc.inputs.items() if name != key or value is not None
    }
