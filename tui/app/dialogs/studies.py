"""Dialogs that fill as work goes on in the background. Closing one stops its work."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import RenderableType

from ..editor import Press
from ..lines import Line, paragraph, rendered
from ..report_actions import scp_line
from .base import Dialog
from .chooser import Item, Question
from .viewers import Viewer

if TYPE_CHECKING:
    from ..session import Session


class _StoppedError(Exception):
    pass


class Working(Dialog):
    status = ""  # empty once the work is done
    _due = 0.0

    def start(self, work: Callable[[], None]) -> None:
        def run() -> None:
            try:
                with contextlib.suppress(_StoppedError):
                    work()
            finally:
                self.session.post(self.finish)

        self.status = self.session.say("calculating")
        self.session.open(self)
        self.session.in_background("study_failed", run, lambda _: None)

    def progress(self, stage: str, done: int, total: int) -> None:
        if self not in self.session.dialogs:
            raise _StoppedError
        if time.monotonic() > self._due:
            self._due = time.monotonic() + 0.3
            self.session.post(
                lambda: setattr(self, "status", self.session.say(f"progress_{stage}", done=done, total=total))
            )

    def finish(self) -> None:
        self.status = ""


class SizingDialog(Working, Question):
    """An Enter that comes before the focused field's size takes that size when it comes, and never another's."""

    def __init__(self, session: Session) -> None:
        Question.__init__(self, session, session.say("action_size_field"), "", [])
        self._explanation = ""
        self._is_accepted = False

    def explain(self, text: str) -> None:
        self.session.post(lambda: setattr(self, "_explanation", text))

    def offer(self, item: Item) -> None:
        self.shown.append(item)
        if self._is_accepted and not self._explanation and self in self.session.dialogs:
            self.press(Press("enter"))

    def press(self, press: Press) -> bool:
        self._is_accepted = press.key == "enter" and not self.shown
        if self._is_accepted and not self.status:
            self.session.close(self)
        return Question.press(self, press)

    def lines(self, width: int, height: int) -> list[Line]:
        say = self.session.say
        lead = say("sizes_found") if self.shown else "" if self.status else say("no_remedy")
        self.text = " ".join(filter(None, (self._explanation, lead)))
        return [*Question.lines(self, width, height - 1), *paragraph(self.status, width, "dim")]


class StudyViewer(Working, Viewer):
    follows_language = False
    closing_keys = ("enter",)

    def __init__(self, session: Session, title_phrase: str, output: Path | None) -> None:
        Viewer.__init__(self, session)
        self.title_phrase, self._output = title_phrase, output
        self._draw: Callable[[int, int], list[RenderableType]] | None = None

    def show(self, draw: Callable[[int, int], list[RenderableType]]) -> None:
        self._draw = draw

    def finish(self) -> None:
        super().finish()
        if self._draw is None:
            self.session.close(self)
        elif self._output and self._output.exists():
            self.session.tell(
                self.session.say("written", path=self._output), scp_line(self._output), style="green", stays=True
            )

    def variant(self) -> object:
        return self.status

    def content(self, width: int, height: int) -> list[Line]:
        if self.status or self._draw is None:
            return paragraph(self.status, width, "dim")
        return rendered(width, *self._draw(width, height))
