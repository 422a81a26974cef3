"""A schedule: rows of input values under a header of keys or titles. Batches and tables of rows both read one."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, Literal, NamedTuple

from ..sheet import RefusalError
from ..sheet.case import Case
from ..sheet.fields import Field
from ..sheet.input_reader import plain_key, unknown_name
from ..sheet.messages import Message, message
from ..sheet.typed_numbers import has_doubtful_comma, tidy
from ..sheet.typed_quantities import read_unit_for, split_unit
from ..sheet.typed_units import read_unit
from ..sheet.units import LANGUAGES
from ..sheet.values import Label
from .changes import input_paths
from .spreadsheets import NO_VALUE, Cell, Reading, Row

NAME = "name"
Decimal = Literal["comma", "point", "unknown"]
_NAME_HEADERS = ("name", "название", "имя", "наименование", "марка")
# A row's number, and what a batch itself writes: understood, and not read.
_PASSED_OVER = {plain_key(header) for header in ("№", "#", "no.", "row", "строка", "№ п/п")}
RESULT_HEADERS = {
    "en": ("verdict", "utilisation", "governing check", "remarks"),
    "ru": ("результат", "коэффициент использования", "определяющая проверка", "замечания"),
}
_RESULTS = {plain_key(header) for headers in RESULT_HEADERS.values() for header in headers}
_TOTAL = re.compile(r"(?i)(grand )?(totals?|sum|итого|всего):?")
_UNIT_PLACES = (
    r"(.+?)\s*,?\s*\[(.*)\]",
    r"(.+?)\s*,?\s*\((.*)\)",
    r"(.+),\s*(.+)",
    r"(.+?)\s+/\s+(.+)",
    r"(.+)[ _](\S+)",
)


class Column(NamedTuple):
    header: str
    path: str = ""  # empty for a column that is passed over
    field: Field[Any] | None = None
    unit: str = ""
    error: Message | None = None

    @property
    def is_result(self) -> bool:
        return plain_key(self.header) in _RESULTS and not self.path


class Entry(NamedTuple):
    number: int
    cells: list[Cell]
    values: dict[str, object]  # by path; an empty cell gives none
    errors: list[Message]


class Schedule(NamedTuple):
    columns: list[Column]
    entries: list[Entry]
    errors: list[Message]  # of the header; there are then no entries
    notices: list[Message]


class Headers:
    """What a column may be called."""

    def __init__(self, case: Case, fields: Mapping[str, Field[Any]], table: str = "") -> None:
        self._fields = fields
        self._paths: dict[str, set[str]] = {}
        for path in (path for path in fields if "." not in path):
            for term in (case.glossary.term(Label(path, path, (), table), language) for language in LANGUAGES):
                for title in (term.title, f"{term.title} {term.symbol}"):
                    self._paths.setdefault(plain_key(title), set()).add(path)
        self._paths |= {plain_key(path): {path} for path in fields}
        if not table:
            self._paths |= {plain_key(header): {NAME} for header in _NAME_HEADERS}

    @staticmethod
    def of_calc(case: Case, inputs: Mapping[str, Any]) -> "Headers":
        found = {path: case.field_at(path) for path in input_paths(case, inputs)}
        return Headers(case, {path: field[0] for path, field in found.items() if field})

    @staticmethod
    def of_table(case: Case, table: Field[Any]) -> "Headers":
        return Headers(case, table.row_type.fields if table.row_type else {}, table.key)

    def column(self, cell: Cell) -> Column:
        header = " ".join(str(cell).split())[:300]
        text = header.strip("*: ")
        splits = [(text, ""), *(found.groups() for place in _UNIT_PLACES if (found := re.fullmatch(place, text)))]
        for name, unit_text in splits:
            if paths := self._paths.get(plain_key(name)):
                if len(paths) > 1:
                    return Column(
                        header, error=message("column_ambiguous", header, name=header, keys=", ".join(sorted(paths)))
                    )
                path = next(iter(paths))
                return with_unit(Column(header, path, self._fields.get(path)), unit_text)
        if not header or plain_key(header) in _PASSED_OVER | _RESULTS:
            return Column(header)
        error = unknown_name(splits[min(1, len(splits) - 1)][0], [NAME, *self._fields], header, "unknown_column")
        return Column(header, error=replace(error, arguments={**error.arguments, "name": header}))


def with_unit(column: Column, text: str) -> Column:
    text = text.strip("[]() ")
    if text in ("", "-", "–", "—", "шт", "шт."):
        return column
    try:
        if column.field is None or column.field.kind not in ("number", "list"):
            raise RefusalError(None, "unit_not_wanted", text=text)
        read_unit_for(tidy(text), column.field.unit)
    except RefusalError as refusal:
        return column._replace(error=message("column_unit", column.header, name=column.header, cause=refusal.message))
    return column._replace(unit=text)


def find_header(readings: Sequence[Reading], headers: Headers) -> tuple[Reading, int, int]:
    """The reading and the row in which most columns are known, and how many are."""
    best = (readings[0], 0, 0)
    for reading in readings:
        for index, (_, cells) in enumerate(reading.head):
            known = sum(bool(column.path) and not column.error for column in map(headers.column, cells[:60]))
            if known > best[2]:
                best = (reading, index, known)
    return best


def read_schedule(readings: Sequence[Reading], headers: Headers) -> Schedule:
    if not any(reading.head for reading in readings):
        return Schedule([], [], [message("schedule_empty")], [])
    reading, place, known = find_header(readings, headers)
    if not known:
        reading = max(readings, key=lambda each: max((len(cells) for _, cells in each.head), default=0))
        place = max(range(len(reading.head)), key=lambda index: len(reading.head[index][1]))
    header = reading.head[place][1]
    columns = list(map(headers.column, header))
    rows = list(chain(reading.head[place + 1 :], reading.rest))
    if rows and (with_units := _units_row(columns, rows[0][1], header)):
        columns, rows = with_units, rows[1:]
    errors = [column.error for column in columns if column.error]
    paths = [column.path for column in columns if column.path]
    errors += [message("column_twice", path, name=path) for path in dict.fromkeys(paths) if paths.count(path) > 1]
    notices = [
        message("sheet_not_read", name=other.name, read=reading.name)
        for other in readings
        if other.name and other is not reading and find_header([other], headers)[2] > 1
    ]
    # What stands above the header is a title, unless it is as wide as a row of the table and holds numbers.
    for number, cells in reading.head[:place]:
        if sum(isinstance(cell, float) or bool(re.fullmatch(r"[-\d., ]+", cell)) for cell in cells) >= max(
            2, len(header) - 1
        ):
            errors.append(message("row_above_header", row=number))
    kept = []
    for number, cells in rows:
        is_note = len(header) > 1 and len(cells) == 1 and re.fullmatch(r"#.*|\W+|```.*", str(cells[0]))
        if is_note or _TOTAL.fullmatch(str(next(cell for cell in cells if cell != ""))):
            notices.append(message("row_passed_over", row=number, text=str(next(cell for cell in cells if cell != ""))))
        elif cells != header:
            kept.append((number, cells))
            if len(cells) == 1 < len(header) and columns[0].path == NAME:
                notices.append(message("row_without_values", row=number, text=cell_text(cells[0])))
    if not kept and not errors:
        errors.append(message("schedule_empty"))
    decimal = _decimal_mark(columns, kept, reading.delimiter)
    return Schedule(columns, [] if errors else [_entry(row, columns, decimal) for row in kept], errors, notices)


def _units_row(columns: list[Column], cells: list[Cell], header: list[Cell]) -> list[Column] | None:
    """The columns with their units, where the row under the header holds nothing else."""
    if len(cells) > len(columns):
        return None
    cells = [
        "" if column.path == NAME and re.fullmatch(r"(?i)units?|ед\..*", str(cell)) else cell
        for cell, column in zip(cells, columns, strict=False)
    ]
    texts = ["" if cell == title else str(cell) for cell, title in zip(cells, header, strict=False)]
    found = [with_unit(column, text) for column, text in zip(columns, [*texts, *[""] * len(columns)], strict=False)]
    is_units = any(text and column.field for text, column in zip(texts, columns, strict=False))
    has_clash = any(
        old.unit and read_unit(tidy(new.unit)) != read_unit(tidy(old.unit))
        for new, old in zip(found, columns, strict=True)
    )
    return found if is_units and not has_clash and not any(column.error for column in found) else None


def _decimal_mark(columns: list[Column], rows: list[Row], delimiter: str) -> Decimal:
    """From the numbers that can be read in one way only."""
    places = [index for index, column in enumerate(columns) if column.field and column.field.kind in ("number", "list")]
    texts = " ; ".join(
        cell for _, cells in rows for index in places if index < len(cells) if isinstance(cell := cells[index], str)
    )
    marks = {
        mark for mark in ",." if re.search(rf"\d\{mark}(\d{{1,2}}|\d{{4,}})(?![\d.,])|(?<![\d.,])0\{mark}\d", texts)
    }
    if marks == {","} or (not marks and delimiter == ";"):
        return "comma"
    return "point" if marks == {"."} and delimiter != ";" else "unknown"


def _entry(row: Row, columns: list[Column], decimal: Decimal) -> Entry:
    number, cells = row
    values: dict[str, object] = {}
    errors = []
    for index, cell in ((index, cell) for index, cell in enumerate(cells) if cell != ""):
        column = columns[index] if index < len(columns) else Column("")
        if not column.header:
            errors.append(message("cell_without_header", column=index + 1, text=cell_text(cell)))
        elif column.path:
            try:
                values[column.path] = _value(cell, column, decimal)
            except RefusalError as refusal:
                errors.append(replace(refusal.message, field=column.path))
    return Entry(number, cells, values, errors)


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _value(cell: Cell, column: Column, decimal: Decimal) -> object:
    if cell == NO_VALUE:
        raise RefusalError(None, "formula_without_value")
    if column.field is None or column.field.kind not in ("number", "list"):
        return (
            re.sub(r"^(\d+)[.,]0+$", r"\1", cell_text(cell))
            if column.field and column.field.options
            else cell_text(cell)
        )
    if column.field.kind == "list" and isinstance(cell, str):
        return [_quantity(item, column, decimal) for item in cell.split(";") if item.strip()]
    quantity = _quantity(cell, column, decimal)
    return [quantity] if column.field.kind == "list" else quantity


def _quantity(cell: Cell, column: Column, decimal: Decimal) -> object:
    """With a decimal point and its unit, so that it reads the same in any project."""
    number, own_unit = split_unit(cell) if isinstance(cell, str) else (cell_text(cell), "")
    if not re.search(r"\d", number):
        raise RefusalError(None, "not_a_number", text=cell)
    if isinstance(cell, str):
        number = _with_decimal_point(number, decimal, own_unit or column.unit)
    if unit_text := own_unit or column.unit:
        return f"{number} {unit_text}"
    if column.field and column.field.unit.text:
        raise RefusalError(None, "cell_unit_missing", text=number, header=column.header, unit=column.field.unit.text)
    return (
        int(number)
        if re.fullmatch(r"-?[0-9]{1,15}", number)
        else float(number)
        if re.fullmatch(r"-?[0-9]+\.[0-9]+", number)
        else number
    )


def _with_decimal_point(number: str, decimal: Decimal, unit_text: str) -> str:
    if decimal == "comma" and re.fullmatch(r"-?[1-9]\d{0,2}(\.\d{3})+,\d+", number):
        return number.replace(".", "").replace(",", ".")
    if decimal == "comma" and re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", number):
        raise RefusalError(
            None, "doubtful_comma", text=number, whole=number.replace(".", ""), decimal=number.replace(".", ",")
        )
    if has_doubtful_comma(number):
        if decimal == "point":
            return number.replace(",", "")
        if decimal == "unknown" and not re.search("[А-я]", unit_text):
            raise RefusalError(
                None, "doubtful_comma", text=number, whole=number.replace(",", ""), decimal=number.replace(",", ".")
            )
    return number.replace(",", ".") if number.count(",") == 1 and "." not in number else number
