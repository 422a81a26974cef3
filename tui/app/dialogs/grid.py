"""A table of rows, edited cell by cell. Typing in the blank last row adds a row."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ....core.project.changes import with_value
from ....core.sheet import RefusalError
from ....core.sheet.fields import Field
from ....core.sheet.values import Label
from ..editor import Press
from ..field_editor import FieldEditor
from ..lines import Line, Piece, Window, fitted, line, wrap
from .base import Dialog

if TYPE_CHECKING:
    from ..session import Session

_NUMBER_WIDTH = 5


class GridDialog(Dialog):
    hint = "hint_grid"
    has_help = follows_language = True

    def __init__(self, session: Session, field: Field[Any]) -> None:
        super().__init__(session, "")
        self.field = field
        self._case = session.case
        declared = list(field.row_type.fields.values()) if field.row_type else []
        self.columns = sorted(declared, key=lambda column: column.advanced)
        self.row = self.column = self._first_column = self._entry_column = 0
        self._window = Window()
        self._editor: FieldEditor | None = None
        self.reset()

    def reset(self) -> None:
        self._editor = None
        if self.session.case is not self._case:  # undone from under it
            self.session.close(self)
            return
        self.title = self.session.wording.title(Label(self.field.key, self.field.key))
        self.row = min(self.row, len(self.rows))

    @property
    def rows(self) -> list[dict[str, Any]]:
        calc = self.session.workspace.calc
        raw = calc.inputs.get(self.field.key) if calc else None
        return [row if isinstance(row, dict) else {} for row in raw] if isinstance(raw, list) else []

    @property
    def label(self) -> Label:
        key = self.columns[self.column].key
        return Label(key, key, (), self.field.key, self.row)

    def set_rows(self, rows: list[dict[str, Any]], edit: object = None) -> None:
        self.session.workspace.set_input(self.field.key, rows or None, edit=edit)

    def editor(self) -> FieldEditor:
        index, column = self.row, self.columns[self.column]

        def store(value: object, edit: object) -> None:
            rows = self.rows
            row = with_value(rows[index] if index < len(rows) else {}, column.key, value)
            self.set_rows([*rows[:index], *([row] if row or index < len(rows) - 1 else []), *rows[index + 1 :]], edit)

        if self._editor is None:
            raw = self.rows[index].get(column.key) if index < len(self.rows) else None
            self._editor = FieldEditor(self.session, column, self.label, raw, store)
        return self._editor

    def press(self, press: Press) -> bool:
        key, editor = press.key, self.editor()
        is_block = key == "paste" and any(sign in press.text.strip() for sign in "\t\r\n")
        is_moving = editor.editor.is_selected and key in ("left", "right")
        if key == "escape":
            self.session.workspace.mark_reviewed(self.field.key)
            return False
        if not is_block and not is_moving and editor.press(press):
            return True
        if is_block:
            self._paste(press.text)
        elif key in ("f5", "ctrl+o"):
            from ..study_actions import fill_from_file

            fill_from_file(self)
        elif not self._move(key) and not self._rearrange(key):
            return False
        self.reset()
        return True

    def _move(self, key: str) -> bool:
        """As in a spreadsheet, Enter returns to the column where a run of Tabs began."""
        if key in ("left", "right", "tab", "shift+tab"):
            self.column = max(0, min(self.column + (1 if key in ("right", "tab") else -1), len(self.columns) - 1))
            self._entry_column = self._entry_column if key == "tab" else self.column
        elif key == "enter":
            self.row, self.column = self.row + 1, self._entry_column
        elif (row := self._window.moved(key, self.row, len(self.rows) + 1)) is not None:
            self.row, self._entry_column = row, self.column
        else:
            return False
        return True

    def _rearrange(self, key: str) -> bool:
        rows, index = self.rows, self.row
        if key in ("f7", "insert", "ctrl+n"):
            self.row = min(index + 1, len(rows))
            rows.insert(self.row, dict(rows[min(index, len(rows) - 1)]) if rows else {})
        elif key in ("f8", "ctrl+x"):
            del rows[index : index + 1]
        elif key in ("f3", "ctrl+up", "f4", "ctrl+down"):
            target = index + (-1 if key in ("f3", "ctrl+up") else 1)
            if 0 <= target < len(rows) > index:
                rows.insert(target, rows.pop(index))
                self.row = target
        else:
            return False
        self.set_rows(rows)
        return True

    def _paste(self, text: str) -> None:
        """Cells go in from the cursor, or under their own header. Nothing is pasted if any would be left over."""
        from ....core.project.schedules import Headers, find_header
        from ....core.project.spreadsheets import text_readings
        from ..study_actions import fill_from

        try:
            readings = text_readings(text, "\t")
            if self._case and find_header(readings, Headers.of_table(self._case, self.field))[2]:
                fill_from(self, readings, self.row)
                return
        except RefusalError as refusal:
            self.session.tell_refusal(refusal, "rows_not_read")
            return
        block = [row.split("\t") for row in text.replace("\r\n", "\n").replace("\r", "\n").split("\n") if row.strip()]
        columns, rows = self.columns[self.column :], self.rows
        if any(cell.strip() for cells in block for cell in cells[len(columns) :]):
            self.session.tell(self.session.say("paste_too_wide", count=len(columns)), style="bold red")
            return
        rows += [{}] * (self.row + len(block) - len(rows))
        for index, cells in enumerate(block, self.row):
            for column, cell in zip(columns, cells, strict=False):
                rows[index] = with_value(rows[index], column.key, self.session.field_text(column).stored(cell))
        self.set_rows(rows)

    def lines(self, width: int, height: int) -> list[Line]:
        session, rows = self.session, self.rows
        texts = [session.field_text(column) for column in self.columns]
        titles = [session.wording.term(Label(c.key, c.key, (), self.field.key)).title for c in self.columns]
        view = self._window.place(len(rows) + 1, height - 4, self.row)
        cells = [
            [text.shown(rows[index].get(text.field.key)) if index < len(rows) else "" for index in view]
            for text in texts
        ]
        widths = [
            min(26, max(10, *map(len, title.split()), *map(len, column)))
            for title, column in zip(titles, cells, strict=True)
        ]
        self._first_column = min(self._first_column, self.column)
        while (
            self._first_column < self.column
            and sum(w + 1 for w in widths[self._first_column : self.column + 1]) > width - _NUMBER_WIDTH - 1
        ):
            self._first_column += 1
        shown = [
            index
            for index in range(self._first_column, len(widths))
            if index == self.column
            or sum(w + 1 for w in widths[self._first_column : index + 1]) <= width - _NUMBER_WIDTH - 1
        ]
        heads = {index: _head(titles[index], texts[index].unit, widths[index]) for index in shown}
        left, right = "←" * (shown[0] > 0), "→" * (shown[-1] < len(widths) - 1)
        lines = [
            line(fitted(left, _NUMBER_WIDTH), *((heads[index][row] + " ", "bold cyan") for index in shown), right)
            for row in range(4)
        ]
        faulty = {error.field for error in session.messages_about(self.field.key)[0]}
        for place, index in enumerate(view):
            pieces: list[Piece] = [
                (
                    fitted(
                        f"{'>' if index == self.row else ' '}{index + 1 if index < len(rows) else '+'}", _NUMBER_WIDTH
                    ),
                    "cyan",
                )
            ]
            for column in shown:
                text, cell = texts[column], cells[column][place]
                is_faulty = f"{self.field.key}.{index}.{text.field.key}" in faulty
                default = "" if index == len(rows) else f"({text.default()})" if text.default() else "–"
                if (index, column) == (self.row, self.column):
                    pieces += self.editor().editor.pieces(widths[column])
                else:
                    pieces.append(
                        (fitted(cell or default, widths[column]), "bold red" if is_faulty else "" if cell else "dim")
                    )
                pieces.append(("x" if is_faulty else " ", "bold red"))
            lines.append(line(*pieces))
        return lines

    def explanation(self, width: int) -> list[Line]:
        return self.editor().explanation(width)


def _head(title: str, unit: str, width: int) -> list[str]:
    first, *rest = wrap(title, width)
    parts = [first, *rest[:1], " ".join(rest[1:])][: len(rest) + 1]
    return [fitted(text, width) for text in [*[""] * (3 - len(parts)), *parts, unit]]
