"""Writing a table as CSV or XLSX. Text stays text: no cell is ever a formula."""

import csv
import io
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..sheet import RefusalError
from ..sheet.units import Language
from .files import write_atomically

Cell = str | float | None
FORMATS = (".csv", ".xlsx")


def write_table(
    path: Path,
    header: Sequence[str],
    rows: Sequence[Sequence[Cell]],
    language: Language,
    *,
    marked: Sequence[bool] = (),
    plotted: Sequence[int] = (),
) -> None:
    """In a workbook, `marked` rows stand out, and `plotted` columns are drawn against the first."""
    if path.suffix.lower() not in FORMATS:
        raise RefusalError(None, "unknown_format", path=str(path), formats=", ".join(FORMATS))
    is_csv = path.suffix.lower() == ".csv"
    write_atomically(path, _csv([header, *rows], language) if is_csv else _workbook(header, rows, marked, plotted))


def _csv(rows: Sequence[Sequence[Cell]], language: Language) -> bytes:
    """As Excel of that language opens it: with a byte-order mark, and in Russian with semicolons and decimal commas."""

    def text(cell: Cell) -> str:
        if isinstance(cell, str):
            return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
        return "" if cell is None else f"{cell:.10g}".replace(".", "," if language == "ru" else ".")

    content = io.StringIO()
    csv.writer(content, delimiter=";" if language == "ru" else ",").writerows(map(text, row) for row in rows)
    return content.getvalue().encode("utf-8-sig", "replace")


def _workbook(
    header: Sequence[str], rows: Sequence[Sequence[Cell]], marked: Sequence[bool], plotted: Sequence[int]
) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("Opora")
    sheet.freeze_panes = "A2"
    for index, title in enumerate(header):
        widest = max([len(title), *(len(text) for row in rows[:200] if isinstance(text := row[index], str))])
        sheet.column_dimensions[get_column_letter(index + 1)].width = min(max(widest + 2, 10), 60)
    bold, fill = Font(bold=True), PatternFill("solid", fgColor="F8D0CC")

    def cell(value: Cell, is_header: bool, is_marked: bool) -> Any:
        if not (isinstance(value, str) or is_marked):
            return value
        made = WriteOnlyCell(
            sheet, re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", value) if isinstance(value, str) else value
        )
        if isinstance(value, str):
            made.data_type = "s"
        if is_header or is_marked:
            made.font = bold
        if is_marked:
            made.fill = fill
        return made

    sheet.append([cell(title, True, False) for title in header])
    for index, row in enumerate(rows):
        sheet.append([cell(value, False, bool(marked) and marked[index]) for value in row])
    if plotted:
        sheet.add_chart(_chart(sheet, header, len(rows), plotted), f"{get_column_letter(len(header) + 2)}2")
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _chart(sheet: Any, header: Sequence[str], count: int, plotted: Sequence[int]) -> Any:
    from openpyxl.chart import Reference, ScatterChart
    from openpyxl.chart.series_factory import SeriesFactory

    chart: Any = ScatterChart()
    chart.x_axis.title, chart.y_axis.title = header[0], header[plotted[0]]
    chart.x_axis.delete = chart.y_axis.delete = False
    for column in plotted:
        values = Reference(sheet, min_col=column + 1, min_row=1, max_row=count + 1)
        series = SeriesFactory(values, Reference(sheet, min_col=1, min_row=2, max_row=count + 1), title_from_data=True)
        series.smooth = False
        chart.series.append(series)
    return chart
