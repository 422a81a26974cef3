"""A few named texts and options, accepted together."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ....core.sheet.input_reader import LONGEST_NAME
from ..editor import LineEditor, Press
from ..lines import Line, Piece, Window, fitted, line
from .base import Dialog

if TYPE_CHECKING:
    from ..session import Session


class Entry(NamedTuple):
    key: str
    title: str
    text: str
    options: tuple[str, ...] = ()  # each has a phrase after "option_"


class EntriesDialog(Dialog):
    hint = "hint_entries"

    def __init__(
        self, session: Session, title: str, entries: Sequence[Entry], accept: Callable[[dict[str, str]], None]
    ) -> None:
        super().__init__(session, title)
        self._entries, self._accept = entries, accept
        self._editors = [LineEditor(entry.text) for entry in entries]
        self._position = 0
        self._window = Window()

    def press(self, press: Press) -> bool:
        options, editor = self._entries[self._position].options, self._editors[self._position]
        key = {"tab": "down", "shift+tab": "up"}.get(press.key, press.key)
        if (position := self._window.moved(key, self._position, len(self._entries))) is not None:
            self._position = position
            self._editors[position] = LineEditor(self._editors[position].text)
        elif key in ("enter", "f2", "ctrl+s"):
            self.session.close(self)
            self._accept(
                {
                    entry.key: each.text.strip()[:LONGEST_NAME]
                    for entry, each in zip(self._entries, self._editors, strict=True)
                }
            )
        elif options and key in ("left", "right", "space"):
            editor.text = options[(options.index(editor.text) + (-1 if key == "left" else 1)) % len(options)]
        elif options or not editor.press(press):
            return key not in ("escape", "f1", "f10", "ctrl+q", "ctrl+c")  # another action would drop what was typed
        return True

    def lines(self, width: int, height: int) -> list[Line]:
        title_width = max(len(entry.title) for entry in self._entries) + 2
        room, lines = min(width, 110) - title_width - 2, []
        for index in self._window.place(len(self._entries), height, self._position):
            entry, editor, is_current = self._entries[index], self._editors[index], index == self._position
            value: list[Piece] = editor.pieces(room) if is_current else [(fitted(editor.text, room), "")]
            if entry.options:
                value = [(f"‹ {self.session.say(f'option_{editor.text}')} ›", "reverse" if is_current else "")]
            lines.append(line(("> " if is_current else "  ", "bold cyan"), fitted(entry.title, title_width), *value))
        return lines
