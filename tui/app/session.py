"""The app's state, and the one place that takes its keys.

Keys are handled in order and at once, so that those which a slow link delivers in a burst land where they were meant.
"""

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from ...core.project import Calc
from ...core.sheet import RefusalError, Sheet
from ...core.sheet.case import Case
from ...core.sheet.fields import Field
from ...core.sheet.glossary import Glossary, Phrases, pick
from ...core.sheet.messages import Message
from ...core.sheet.presenter import Presenter
from ...core.sheet.units import Language, UnitSystem
from ...core.sheet.wording import Wording
from ..phrases import engine_text, phrases
from . import recovery
from .actions import action_for
from .calculator import Calculator
from .dialogs.base import Dialog
from .editor import Press
from .field_text import FieldText
from .file_actions import start
from .form import Form
from .lines import Piece
from .overview import Overview
from .workspace import Workspace

Outcome = TypeVar("Outcome")
_NEARBY_CALCS = 150  # kept calculated on each side of the open one


class Session:
    def __init__(self, workspace: Workspace, language: Language, units: UnitSystem | None = None) -> None:
        self.workspace = workspace
        self.language = language
        self.chosen_units = units
        self.post: Callable[[Callable[[], None]], None] = lambda task: task()  # from a thread to the screen's
        self.calculator = Calculator(lambda: self.post(lambda: None))
        self.form = Form(self)
        self.overview = Overview(self)
        self.dialogs: list[Dialog] = []
        self.notice: list[Piece] = []
        self.jobs: list[str] = []
        self.is_finished = self.is_overdue = self.is_typing = False
        self._notice_stays = False
        self._kept = workspace.project
        self._read: tuple[Calc, Language, Sheet] | None = None
        start(self)

    @property
    def units(self) -> UnitSystem:
        return self.chosen_units or self.workspace.project.units or "si"

    @property
    def say(self) -> Phrases:
        return phrases(self.language)

    @property
    def case(self) -> Case | None:
        return self.workspace.calc.known_case() if self.workspace.calc else None

    @property
    def wording(self) -> Wording:
        return Wording(case.glossary if (case := self.case) else Glossary(), self.language, self.units)

    def field_text(self, field: Field[Any]) -> FieldText:
        return FieldText(field, self.wording, self.workspace.project.comma_for(self.language))

    def calc_name(self, calc: Calc) -> str:
        return calc.name or (pick(case.about["title"], self.language) if (case := calc.known_case()) else calc.case)

    def presenter(self, calc: Calc | None = None) -> Presenter | None:
        """The results of a calc, or of the open one; None until they are those of its present inputs."""
        calc = calc or self.workspace.calc
        sheet = calc and self.calculator.sheet(self.workspace.project, calc, self.language)
        return Presenter(sheet, self.language, self.units) if sheet else None

    def read_inputs(self) -> Sheet:
        """The open calc's inputs, read but not calculated."""
        calc, case = self.workspace.calc, self.case
        if calc is None or case is None:
            return Sheet()
        if self._read is None or self._read[0] is not calc or self._read[1] != self.language:
            self._read = (calc, self.language, case.read(calc.inputs, self.workspace.project.comma_for(self.language)))
        return self._read[2]

    def messages_about(self, path: str) -> tuple[list[Message], list[Message]]:
        """The errors and warnings of an input and of its rows."""
        presenter = self.presenter()
        record = (presenter.sheet if presenter else self.read_inputs()).record

        def about(messages: list[Message]) -> list[Message]:
            return [each for each in messages if f"{each.field}.".startswith(f"{path}.")]

        return about(record.errors), about(record.warnings)

    def recalculate(self) -> None:
        project, position = self.workspace.project, self.workspace.position
        nearby = (
            project.calcs[position : position + _NEARBY_CALCS]
            + project.calcs[max(0, position - _NEARBY_CALCS) : position][::-1]
        )
        self.calculator.request(project, nearby, self.language)

    def press(self, press: Press) -> None:
        is_dismissed = press.key == "escape" and self._notice_stays and bool(self.notice)
        if is_dismissed or not self._notice_stays:
            self.notice = []
        if is_dismissed and not self.dialogs:
            return
        dialog, action = self.dialogs[-1] if self.dialogs else None, action_for(press.key)
        if dialog is not None and dialog.press(press):
            return
        if dialog is not None and press.key == "escape":
            self.close(dialog)
        elif action is not None:
            if not action.keeps_dialogs:
                self.dialogs.clear()
            self.form.reset()  # an Escape after this must not take back what was typed before it
            action.run(self)
        elif dialog is None:
            self.form.press(press)

    def open(self, dialog: Dialog) -> None:
        self.dialogs.append(dialog)

    def close(self, dialog: Dialog) -> None:
        if dialog in self.dialogs:
            self.dialogs.remove(dialog)

    def refresh_editors(self, focus: str | None = None) -> None:
        self.form.reset(focus)
        for dialog in self.dialogs:
            dialog.reset()

    def tell(self, *paragraphs: str, style: str = "", stays: bool = False) -> None:
        """Under the form, until the next key or, if it stays, until Escape."""
        self.notice, self._notice_stays = [(text, style) for text in paragraphs], stays

    def tell_refusal(self, refusal: RefusalError, lead: str) -> None:
        self.tell(f"{self.say(lead)} {engine_text(refusal.message, self.language)}", style="bold red", stays=True)

    def in_background(self, name: str, work: Callable[[], Outcome], then: Callable[[Outcome], None]) -> None:
        """`name` is the phrase that leads the message if the work is refused."""

        def run() -> None:
            try:
                outcome = work()
                self.post(lambda: then(outcome))
            except RefusalError as refusal:
                self.post(lambda refusal=refusal: self.tell_refusal(refusal, name))  # type: ignore[misc]
            except Exception as fault:
                text = self.say("program_fault", detail=f"{type(fault).__name__}: {fault}")
                self.post(lambda: self.tell(text, style="bold red", stays=True))
            self.post(lambda: self.jobs.remove(name))

        self.jobs.append(name)
        threading.Thread(target=run, daemon=True).start()

    @property
    def has_unkept_edits(self) -> bool:
        return self._kept is not self.workspace.project and not self.is_finished

    def keep_edits(self) -> None:
        if not self.has_unkept_edits:
            return
        self._kept = self.workspace.project
        try:
            recovery.keep(self.workspace) if self.workspace.is_modified else recovery.forget(self.workspace.path)
        except RefusalError as refusal:
            self.tell_refusal(refusal, "recovery_failed")
