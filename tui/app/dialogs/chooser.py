"""Choosing one thing: from a list that narrows as you type, or as the answer to a question."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ....core.sheet.input_reader import plain_key
from ..editor import LineEditor, Press
from ..lines import Line, Window, fitted, line, paragraph, wrap
from .base import Dialog

if TYPE_CHECKING:
    from ..session import Session

# What the same keys give in the other layout, for a search typed without switching.
_LATIN, _RUSSIAN = "qwertyuiop[]asdfghjkl;'zxcvbnm,.", "йцукенгшщзхъфывапролджэячсмитьбю"
_OTHER_LAYOUT = str.maketrans(_LATIN + _RUSSIAN, _RUSSIAN + _LATIN)


class Item(NamedTuple):
    title: str
    choose: Callable[[], object]
    note: str = ""  # at the right
    detail: str = ""  # below, while it is the current one
    group: str = ""
    key: str = ""  # typed whole, it wins
    search: str = ""  # more words that find it


def _rank(item: Item, query: str) -> int | None:
    key, title = plain_key(item.key), plain_key(item.title)
    if query in (key, key.partition(".")[2]):
        return 0
    if key.startswith(query) or title.startswith(query):
        return 1 + (query != title)
    texts = (f"{key}_{title}", f"{key}_{title}_{plain_key(item.search)}")
    return next((3 + index for index, text in enumerate(texts) if all(word in text for word in query.split("_"))), None)


class _List(Dialog):
    def __init__(self, session: Session, title: str, items: Sequence[Item], position: int = 0) -> None:
        super().__init__(session, title)
        self.shown = list(items)
        self.position = position
        self._window = Window()

    def press(self, press: Press) -> bool:
        key = {"tab": "down", "shift+tab": "up"}.get(press.key, press.key)
        if (position := self._window.moved(key, self.position, len(self.shown))) is not None:
            self.position = position
        elif key == "enter" and self.shown:
            self.session.close(self)
            self.shown[self.position].choose()
        return position is not None or key == "enter"

    def item_lines(self, width: int, height: int, *, grouped: bool = True) -> list[Line]:
        lines: list[Line] = []
        first = last = 0
        width = min(width, 110)
        for index, item in enumerate(self.shown):
            start, is_current = len(lines), index == self.position
            if grouped and item.group and (index == 0 or item.group != self.shown[index - 1].group):
                lines.append(line((item.group, "bold cyan")))
            note = item.note if grouped or not item.group else item.group
            room = width - 3 - len(note)
            for row, text in enumerate(wrap(item.title, room)[:3]):
                pointer = "> " if is_current and not row else "  "
                lines.append(
                    line(
                        (pointer, "bold cyan"),
                        (fitted(text, room), "reverse" if is_current else ""),
                        ("" if row else f" {note}", "dim"),
                    )
                )
            if is_current:
                first, last = start, len(lines) - 1
        return [lines[index] for index in self._window.place(len(lines), height, first, last)]

    def explanation(self, width: int) -> list[Line]:
        return paragraph(self.shown[self.position].detail, width) if self.shown else []


class Chooser(_List):
    hint = "hint_chooser"

    def __init__(self, session: Session, title: str, items: Sequence[Item], position: int = 0) -> None:
        super().__init__(session, title, items, position)
        self.has_help = any(item.detail for item in items)
        self._items = items
        self._query = LineEditor()

    def press(self, press: Press) -> bool:
        if super().press(press):
            return True
        if not self._query.press(press):
            return False
        typed = self._query.text.casefold()
        self.shown = self._matching(typed) or self._matching(typed.translate(_OTHER_LAYOUT))
        self.position = 0
        return True

    def _matching(self, typed: str) -> list[Item]:
        query = plain_key(typed)
        ranked = [(rank, item) for item in self._items if (rank := _rank(item, query) if query else 0) is not None]
        return [item for _, item in sorted(ranked, key=lambda pair: pair[0])]

    def lines(self, width: int, height: int) -> list[Line]:
        prompt = self.session.say("search") + " "
        found = self.item_lines(width, height - 1, grouped=not self._query.text.strip())
        return [
            line(prompt, *self._query.pieces(min(40, width - len(prompt)))),
            *(found or [line((self.session.say("nothing_found"), "dim"))]),
        ]


class Question(_List):
    hint = "hint_question"

    def __init__(
        self, session: Session, title: str, text: str, items: Sequence[Item], *, must_answer: bool = False
    ) -> None:
        super().__init__(session, title, items)
        self.text = text
        self._must_answer = must_answer
        if must_answer:
            self.hint = "hint_answer"

    def press(self, press: Press) -> bool:
        if self._must_answer and press.key in ("f10", "ctrl+q", "ctrl+c"):
            self.session.is_finished = True  # leaves the question for the next time
        return super().press(press) or self._must_answer

    def lines(self, width: int, height: int) -> list[Line]:
        text = [*paragraph(self.text, min(width, 110)), []]
        return text + self.item_lines(width, max(1, height - len(text)))
