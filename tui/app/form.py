"""The form, made from the case's declared inputs: everyday fields first, advanced ones folded."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ...core.sheet.fields import Field
from ...core.sheet.values import Label
from .dialogs.grid import GridDialog
from .editor import Press
from .field_editor import FieldEditor, explain
from .lines import Line, Piece, Window, fitted, line, paragraph, wrap

if TYPE_CHECKING:
    from .session import Session

FOLD = "…"  # the place of the row that folds the advanced fields
_VALUE_WIDTH, _UNIT_WIDTH = 9, 8


class Row(NamedTuple):
    kind: Literal["heading", "field", "fold", "unknown"]
    key: str


class Form:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._window = Window()
        self._editor: FieldEditor | None = None
        self._folded_count = 0
        self.focus = ""
        self.is_unfolded = False

    def reset(self, focus: str | None = None) -> None:
        """After anything but typing has changed the inputs, the calc or the language."""
        self._editor = None
        self.focus = self.focus if focus is None else focus

    def _field(self, key: str) -> Field[Any] | None:
        case = self._session.case
        return case.inputs.fields.get(key) if case else None

    def rows(self) -> list[Row]:
        calc, case = self._session.workspace.calc, self._session.case
        if calc is None or case is None:
            return []
        read = self._session.read_inputs().inputs
        typed = {*calc.inputs, self.focus}  # what holds a value is never hidden
        shown = [f for f in case.inputs.fields.values() if f.key in typed or not read or read.applies(f) is not False]
        advanced = [field for field in shown if field.advanced]
        open_advanced = [field for field in advanced if self.is_unfolded or field.key in typed]
        self._folded_count = len(advanced) - len(open_advanced)
        rows = [Row("unknown", key) for key in calc.inputs if key not in case.inputs.fields]
        rows += _grouped([field for field in shown if not field.advanced])
        return rows + [Row("fold", FOLD)] * bool(advanced) + _grouped(open_advanced)

    def _stops(self, rows: list[Row]) -> list[str]:
        stops = [row.key for row in rows if row.kind != "heading"]
        if self.focus not in stops:
            self.reset(stops[0] if stops else "")
        return stops

    def editor(self) -> FieldEditor | None:
        field, workspace, key = self._field(self.focus), self._session.workspace, self.focus
        if self._editor is None and field and field.kind != "rows" and workspace.calc:
            raw = workspace.calc.inputs.get(key)
            self._editor = FieldEditor(
                self._session,
                field,
                Label(key, key),
                raw,
                lambda value, edit: workspace.set_input(key, value, edit=edit),
            )
        return self._editor

    def press(self, press: Press) -> None:
        stops, workspace = self._stops(self.rows()), self._session.workspace
        if not stops:
            return
        field, editor = self._field(self.focus), self.editor()
        if editor and editor.press(press):
            return
        if self.focus == FOLD and press.key in ("enter", "space", "left", "right"):
            self.is_unfolded = not self.is_unfolded
        elif field and field.kind == "rows" and press.key in ("enter", "space", "right", "paste"):
            grid = GridDialog(self._session, field)
            self._session.open(grid)
            if press.key == "paste":
                grid.press(press)
        elif field is None and self.focus != FOLD and press.key in ("delete", "backspace"):
            workspace.set_input(self.focus, None)
        else:
            if press.key == "enter":
                workspace.mark_reviewed(self.focus)
            key = {"enter": "down", "tab": "down", "shift+tab": "up"}.get(press.key, press.key)
            if (index := self._window.moved(key, stops.index(self.focus), len(stops))) is not None:
                self.reset(stops[index])

    def lines(self, width: int, height: int) -> list[Line]:
        rows, say = self.rows(), self._session.say
        if not self._stops(rows):
            return paragraph(say("no_calc_yet" if self._session.workspace.calc is None else "unknown_case_hint"), width)
        lines: list[Line] = []
        first = last = 0
        for index, row in enumerate(rows):
            start = len(lines)
            lines += self._row_lines(row, width - 1)
            if row.key == self.focus and row.kind != "heading":
                first, last = start - (index > 0 and rows[index - 1].kind == "heading"), len(lines) - 1
        view = self._window.place(len(lines), height, first, last)
        shown = [lines[index] for index in view]
        for index, sign, has_more in ((0, "↑", view.start > 0), (-1, "↓", view.stop < len(lines))):
            if has_more and shown:
                gap = width - 1 - sum(segment.cell_length for segment in shown[index])
                shown[index] = shown[index] + line(" " * gap, (sign, "cyan"))
        return shown

    def _row_lines(self, row: Row, width: int) -> list[Line]:
        session, is_focused = self._session, row.key == self.focus
        pointer: Piece = (">" if is_focused else " ", "bold cyan")
        if row.kind == "heading":
            return paragraph(session.wording.caption(row.key), width, "bold cyan")
        if row.kind == "fold":
            text = (
                session.say("fold_open") if self.is_unfolded else session.say("fold_closed", count=self._folded_count)
            )
            return [line(pointer, " ", (text, "reverse" if is_focused else "cyan"))]
        field, calc = self._field(row.key), session.workspace.calc
        if field is None or calc is None:
            return [line(pointer, ("x", "bold red"), (fitted(row.key, width - 2), "reverse" if is_focused else "red"))]
        errors, warnings = session.messages_about(row.key)
        mark = (
            ("x", "bold red")
            if errors
            else ("~", "magenta")
            if row.key in calc.unreviewed
            else ("!", "yellow")
            if warnings
            else (" ", "")
        )
        value = self._value(field, calc.inputs.get(row.key), is_focused, width - 4)
        value_width = sum(len(text) for text, _ in value)
        title, style = (
            session.wording.title(Label(row.key, row.key)),
            "bold red" if errors else "bold" if is_focused else "",
        )
        room = width - 3 - value_width
        titles = wrap(title, room) if room >= 16 else [*wrap(title, width - 2), ""]
        lead: list[list[Piece]] = [[pointer, mark], *[[("  ", "")]] * (len(titles) - 1)]
        lines = [line(*start, (text, style)) for start, text in zip(lead, titles, strict=True)]
        lines[-1] += line(" " * (room + 1 - len(titles[-1])), *value)
        return lines

    def _value(self, field: Field[Any], raw: object, is_focused: bool, most: int) -> list[Piece]:
        """Defaults are dim and in brackets, so that they differ without colour too."""
        text, usual = self._session.field_text(field), _VALUE_WIDTH + 1 + _UNIT_WIDTH
        if field.kind == "rows":
            count = self._session.say("row_count", count=len(raw) if isinstance(raw, list) else 0)
            return [(count, "reverse" if is_focused else ""), (" " * (usual - len(count)), "")]
        editor = self.editor() if is_focused else None
        shown = editor.editor.text if editor else text.shown(raw)
        default = f"({text.default()})" if not shown and text.default() else "" if shown else "–"
        is_numeric = field.kind in ("number", "list")
        unit = " " + fitted(text.unit, max(_UNIT_WIDTH, len(fitted(text.unit, 20).rstrip()))) if is_numeric else ""
        width = min(
            max(usual - len(unit), len(shown) + (editor is not None and not editor.editor.is_selected), len(default)),
            most - len(unit),
        )
        if editor and not shown and editor.editor.is_selected:
            return [(fitted(default, width), "dim reverse"), (unit, "dim")]
        value = editor.editor.pieces(width) if editor else [(fitted(shown or default, width), "" if shown else "dim")]
        return [*value, (unit, "dim")]

    def explanation(self, width: int) -> list[Line]:
        self._stops(self.rows())  # settles the focus, should this be drawn before the form
        session, field = self._session, self._field(self.focus)
        if editor := self.editor():
            return editor.explanation(width)
        if field:
            return explain(session, session.field_text(field), Label(field.key, field.key), width)
        if self.focus in ("", FOLD):
            return paragraph(session.say("fold_help"), width) if self.focus else []
        errors = [session.wording.message(error) for error in session.messages_about(self.focus)[0]]
        return paragraph(" ".join([session.say("unknown_help"), *errors]), width, "bold red")


def _grouped(fields: list[Field[Any]]) -> list[Row]:
    rows = []
    for group in dict.fromkeys(field.group for field in fields):
        rows += [Row("heading", group)] * bool(group) + [Row("field", f.key) for f in fields if f.group == group]
    return rows
