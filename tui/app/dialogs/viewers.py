"""Reading: the help, the working, and the figures."""

from __future__ import annotations

from abc import abstractmethod
from typing import TYPE_CHECKING

from ... import sheet_text
from ..actions import ACTIONS
from ..editor import Press
from ..lines import Line, Window, fitted, line, paragraph, rendered
from .base import Dialog

if TYPE_CHECKING:
    from ..session import Session


class Viewer(Dialog):
    follows_language = True
    title_phrase = ""
    closing_keys: tuple[str, ...] = ()

    def __init__(self, session: Session) -> None:
        super().__init__(session, "")
        self.window = Window()
        self._content: tuple[object, list[Line]] = (None, [])

    @abstractmethod
    def content(self, width: int, height: int) -> list[Line]: ...

    def variant(self) -> object:
        """Whatever else, on changing, changes the content."""
        return None

    def press(self, press: Press) -> bool:
        count = len(self._content[1])
        if press.key in self.closing_keys:
            self.session.close(self)
        elif press.key in ("home", "end"):
            self.window.top = count * (press.key == "end")
        elif (top := self.window.moved(press.key, self.window.top, count)) is not None:
            self.window.top = top
        else:
            return False
        return True

    def lines(self, width: int, height: int) -> list[Line]:
        session, presenter = self.session, self.session.presenter()
        state = (width, height, session.language, session.units, presenter and presenter.sheet, self.variant())
        if self._content[0] != state:
            self._content = (state, self.content(width, height))
        lines = self._content[1]
        view = self.window.place(len(lines), height)
        place = f" {view.start + 1}-{view.stop}/{len(lines)}" if len(lines) > height else ""
        self.title = session.say(self.title_phrase) + place
        return lines[view.start : view.stop]


class HelpViewer(Viewer):
    title_phrase = "action_show_help"
    closing_keys = ("f1", "ctrl+g", "enter")

    def content(self, width: int, height: int) -> list[Line]:
        say, presenter, width = self.session.say, self.session.presenter(), min(width, 110)
        lines = [
            line((fitted(action.key_names, 22), "bold"), say(f"action_{action.name}"))
            for action in ACTIONS
            if action.keys
        ]
        texts = say("help_text").split("\n")
        if presenter and presenter.sheet.case:
            document = (presenter.glossary.text("document", key, presenter.language) for key in ("title", "status"))
            texts += [f"{presenter.about('title')}. {presenter.about('summary')}", ". ".join(document)]
        for text in texts:
            lines += [[], *paragraph(text, width)]
        return lines


class WorkingViewer(Viewer):
    title_phrase = "action_show_working"
    closing_keys = ("f3", "ctrl+w", "enter")

    def content(self, width: int, height: int) -> list[Line]:
        presenter, width = self.session.presenter(), min(width, 140)
        if presenter is None:
            return []
        checks = [sheet_text.checks_table(presenter, min(width, 110))] if presenter.sheet.checks else []
        return rendered(width, *checks, *sheet_text.remarks(presenter), sheet_text.working(presenter, width))


class FigureViewer(Viewer):
    title_phrase = "action_show_figure"
    closing_keys = ("f4", "ctrl+d", "enter")
    hint = "hint_figure"
    _index = 0
    _strokes = False

    def variant(self) -> object:
        return self._index, self._strokes

    def press(self, press: Press) -> bool:
        if press.key == "space":
            self._strokes = not self._strokes
        elif press.key in ("left", "right", "tab"):
            self._index += -1 if press.key == "left" else 1
        else:
            return super().press(press)
        return True

    def content(self, width: int, height: int) -> list[Line]:
        from ...figure_text import figure_lines

        presenter = self.session.presenter()
        figures = presenter.sheet.figures if presenter else []
        if presenter is None or not figures:
            return paragraph(self.session.say("no_figure"), width)
        index = self._index % len(figures)
        caption = paragraph(f"{index + 1}/{len(figures)} {presenter.heading(figures[index].label)}", width, "bold")
        drawn = figure_lines(figures[index], presenter, width, height - len(caption), strokes=self._strokes)
        return caption + [line(text) for text in drawn]
