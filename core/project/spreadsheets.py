"""CSV and XLSX files as rows of text. Which row is the header is for the caller to say."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from ..sheet import RefusalError
from .files import decode, read_bytes

MOST_ROWS = 100_000
MOST_COLUMNS = 500
LARGEST_UNPACKED = 100_000_000  # bytes
_MOST_CELLS = 3_000_000
_DELIMITERS = ";\t,|"  # in a tie the earlier wins, so that a lone column keeps its decimal commas
NO_VALUE = "=?"  # a formula that was saved without its result

Cell = str | float
Row = tuple[int, list[Cell]]  # its number in the file, and its cells


class Reading(NamedTuple):
    """One way to read a file: a worksheet, or the text cut at one delimiter."""

    name: str
    delimiter: str
    head: list[Row]  # the first rows, among which the header is sought
    rest: Iterator[Row]


def read_spreadsheet(path: Path) -> list[Reading]:
    content = read_bytes(path)
    if content.startswith(b"PK\x03\x04"):
        return _worksheets(content, str(path))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise RefusalError(None, "not_a_workbook", path=str(path))
    return text_readings(decode(content, str(path)))


def text_readings(text: str, delimiters: str = _DELIMITERS) -> list[Reading]:
    text = re.sub("\r+\n?", "\n", text)
    if declared := re.match(r'"?sep=(.)"?[;,\t]*\n', text):
        delimiters, text = declared[1], text[declared.end() - 1 :]
    return [_reading("", delimiter, _text_rows(text, delimiter)) for delimiter in delimiters]


def _reading(name: str, delimiter: str, rows: Iterator[Row]) -> Reading:
    filled = _filled(rows)
    return Reading(name, delimiter, list(islice(filled, 30)), filled)


def _filled(rows: Iterator[Row]) -> Iterator[Row]:
    """Without empty rows and trailing empty cells."""
    count = cell_count = 0
    for number, cells in rows:
        cell_count += len(cells)
        while cells and cells[-1] == "":
            cells.pop()
        count += bool(cells)
        if count > MOST_ROWS or len(cells) > MOST_COLUMNS or cell_count > _MOST_CELLS:
            raise RefusalError(None, "schedule_too_large", rows=MOST_ROWS, columns=MOST_COLUMNS)
        if cells:
            yield number, cells


def _tidy(text: str) -> str:
    text = re.sub("[\u200b\u200e\u200f\u2060\ufeff]", "", text).strip()
    wrapped = re.fullmatch(r'="([^"]*)"', text)  # how exports keep Excel from converting a value
    return wrapped[1] if wrapped else text[1:] if re.match(r"'[-=+@\d]", text) else text


def _text_rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    start = 1
    try:
        for cells in reader:
            # An unclosed quote would swallow the rows after it without a word.
            if any(cell.count("\n") > 1 and cell.count(delimiter) > 1 for cell in cells) and text.count('"') % 2:
                raise csv.Error
            yield start, [_tidy(cell) for cell in cells]
            start = reader.line_num + 1
    except csv.Error:
        raise RefusalError(None, "unclosed_quote", line=start) from None


def _worksheets(content: bytes, name: str) -> list[Reading]:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            raise RefusalError(None, "workbook_too_large", path=name, limit=LARGEST_UNPACKED // 1_000_000)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that are not read
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), True, data_only=only) for only in (True, False)
            )
            shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            rows = [list(_filled(_sheet_rows(sheet, formulas[sheet.title], archive))) for sheet in shown]
    except RefusalError:
        raise
    except Exception:  # a damaged workbook fails in zip, XML or openpyxl, each in its own way
        raise RefusalError(None, "not_a_workbook", path=name) from None
    return [_reading(sheet.title, "", iter(found)) for sheet, found in zip(shown, rows, strict=True)]


def _sheet_rows(sheet: Any, formula_sheet: Any, archive: zipfile.ZipFile) -> Iterator[Row]:
    from openpyxl.utils import range_boundaries

    source = archive.read(sheet._worksheet_path)
    merges: Any = [range_boundaries(found.decode()) for found in re.findall(rb'mergeCell ref="([^"]+)"', source)]
    below = {(row, left) for left, top, _, low in merges[:10_000] for row in range(top + 1, min(low, top + 300) + 1)}
    sheet.reset_dimensions()
    formula_sheet.reset_dimensions()
    formulas = formula_sheet.iter_rows() if re.search(rb"<(\w+:)?f[ >/]", source) else None
    above: list[Cell] = []
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = [_cell(cell) for cell in row]
        for index, cell in enumerate(next(formulas, ()) if formulas else ()):
            if cell.data_type == "f" and row[index].value is None and row[index].data_type != "str":
                cells[index] = NO_VALUE
        if below and cells:  # a cell merged downward holds for each of its rows
            cells += [""] * (len(above) - len(cells))
            for index in (index for index in range(len(above)) if (number, index + 1) in below):
                cells[index] = above[index]
        above = list(cells)
        yield number, cells


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else _tidy(str(value))
    is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    return f"{value * 100:.12g} %" if is_percent else float(value)
