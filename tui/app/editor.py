"""One line of text being typed."""

from typing import NamedTuple

from ..glyphs import printable
from .lines import Piece


class Press(NamedTuple):
    """A key by Textual's name, with the text that it types; a paste is the key "paste"."""

    key: str
    text: str = ""


class LineEditor:
    """It starts with its text selected, so that typing replaces it."""

    def __init__(self, text: str = "", *, selected: bool = True) -> None:
        self.text = text
        self.cursor = len(text)
        self.is_selected = selected

    def press(self, press: Press) -> bool:
        """True if the key was one for editing."""
        key, text, at = press.key, self.text, self.cursor
        moves = {"left": at - 1, "right": at + 1, "home": 0, "end": len(text)}
        if key == "ctrl+a":
            self.is_selected = True
            return True
        if key in moves:
            self.cursor = max(0, min(moves[key], len(text)))
        elif press.text:
            typed = " ".join(press.text.split()) if key == "paste" else press.text
            before, after = ("", "") if self.is_selected else (text[:at], text[at:])
            self.text, self.cursor = (before + typed + after)[:20_000], len(before + typed)
        elif key == "ctrl+u" or (key in ("backspace", "delete") and self.is_selected):
            self.text, self.cursor = "", 0
        elif key == "backspace":
            self.text, self.cursor = text[: max(0, at - 1)] + text[at:], max(0, at - 1)
        elif key == "delete":
            self.text = text[:at] + text[at + 1 :]
        else:
            return False
        self.is_selected = False
        return True

    def pieces(self, width: int) -> list[Piece]:
        """Exactly that wide, and scrolled to the cursor, which does not blink."""
        before, after = printable(self.text[: self.cursor]), printable(self.text[self.cursor :])
        if self.is_selected and self.text:
            whole = (before + after)[:width]
            return [(whole, "reverse"), (" " * (width - len(whole)), "underline")]
        before = before[max(0, len(before) - width + 1) :]
        rest = after[1:].ljust(width)[: width - len(before) - 1]
        return [(before, "bold underline"), (after[:1] or " ", "reverse"), (rest, "bold underline")]
