"""Editing one input, in the form or in a grid's cell, and explaining it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from ...core.sheet.fields import Field
from ...core.sheet.values import Label
from ..glyphs import printable
from .dialogs.chooser import Chooser, Item
from .editor import LineEditor, Press
from .field_text import FieldText
from .lines import Line, fitted, line, paragraph

if TYPE_CHECKING:
    from .session import Session


class FieldEditor:
    """Every key takes effect at once; Escape puts back what was there."""

    def __init__(
        self, session: Session, field: Field[Any], label: Label, raw: object, store: Callable[[object, object], None]
    ) -> None:
        self._session, self._label, self._store = session, label, store
        self._original = self._raw = raw
        self.text = session.field_text(field)
        self.editor = LineEditor(self.text.shown(raw))

    def _set(self, raw: object, *, select: bool) -> None:
        self._raw = raw
        self._store(raw, self)
        if select:
            self.editor = LineEditor(self.text.shown(raw))

    def press(self, press: Press) -> bool:
        field, before = self.text.field, self.editor.text
        if press.key == "escape" and (self._raw != self._original or not self.editor.is_selected):
            self._set(self._original, select=True)
            return True
        if field.options and self.editor.is_selected and press.key in ("left", "right", "space"):
            self._choose(press.key)
            return True
        if press.key == "paste" and field.kind == "list":
            press = Press("paste", "; ".join(press.text.replace("\t", "\n").strip().splitlines()))
        if not self.editor.press(press):
            return False
        if self.editor.text != before or press.text:
            self._set(self.text.stored(self.editor.text), select=False)
        return True

    def _choose(self, key: str) -> None:
        field = self.text.field
        current = field.default if self._raw is None else self.text.option(self._raw)
        index = field.options.index(current) if current in field.options else -1
        if key == "space" and field.kind != "flag":
            items = [
                Item(
                    self.text.option_name(option),
                    partial(self._set, option, select=True),
                    search=str(option),
                )
                for option in field.options
            ]
            self._session.open(
                Chooser(self._session, self._session.wording.title(self._label), items, position=max(index, 0))
            )
        else:
            self._set(
                field.options[(max(index, 0) - 1 if key == "left" else index + 1) % len(field.options)], select=True
            )

    def explanation(self, width: int) -> list[Line]:
        return explain(self._session, self.text, self._label, width, self.editor.text)


def explain(session: Session, text: FieldText, label: Label, width: int, typed: str = "") -> list[Line]:
    """Symbol, key, range and how the text was read; then the error, or else the meaning."""
    wording, say, field = session.wording, session.say, text.field
    term = wording.term(label)
    read, warnings = text.reading(typed) if field.kind in ("number", "choice", "flag") else ("", ())
    facts = [label.path, wording.range(field) if field.kind in ("number", "list") else say(f"how_{field.kind}")]
    if field.kind == "list":
        facts.append(say("how_list"))
    if default := text.default():
        facts.append(say("default_is", value=f"{default} {text.unit}".strip()))
    elif field.presence == "optional":
        facts.append(say("optional"))
    name, read = f"{term.title} {term.symbol}".strip(), printable(f" = {read}" if read else "")
    head = line(
        (fitted(name, min(len(printable(name)), max(width - len(read), width // 2))), "bold"), (read, "bold cyan")
    )
    errors, cautions = session.messages_about(label.path)
    calc = session.workspace.calc
    if errors:
        body = paragraph(wording.message(errors[0]), width, "bold red")
    elif caution := next(iter([*warnings, *cautions]), None):
        body = paragraph(wording.message(caution), width, "yellow")
    else:
        body = paragraph(term.help, width)
        body += paragraph(say("example_value"), width, "magenta") * bool(
            len(body) < 2 and calc and label.path in calc.unreviewed
        )
    while len(facts) > 2 and len(printable("; ".join(facts))) > width:
        facts.pop()  # the form itself shows the default
    about = [line((fitted("; ".join(filter(None, facts)), width).rstrip(), "dim"))]
    return [head, *about * (len(body) < 3), *body]  # a long error matters more than the range
