"""A report's tables: inputs, rows of results, checks and the summary."""

from collections.abc import Callable, Sequence

from ..sheet.entries import Check
from ..sheet.glossary import Phrases
from ..sheet.presenter import Column, Presenter
from ..sheet.references import Reference
from ..sheet.values import Label
from .blocks import Cell, Grid
from .fonts import text_width

_PAGE_EMS = 53  # the width of the text, at a dense table's type size


def _input_cells(presenter: Presenter, cite: Callable[[Reference], str] | None = None) -> list[list[Cell]]:
    inputs, rows = presenter.sheet.inputs, []
    for field, value in presenter.used_inputs():
        if field.kind != "rows" and inputs is not None:
            term, is_given = presenter.term(Label(field.key, field.key)), inputs.given(field.key)
            source = f" ({cite(field.ref)})" if cite and field.ref and not is_given else ""
            text = presenter.input_text(field, value) + ("" if is_given else "\u00a0*")
            rows.append([Cell(term.title + source), Cell("", term.symbol), Cell(text)])
    return rows


def inputs_grid(presenter: Presenter, say: Phrases, caption: str, cite: Callable[[Reference], str]) -> Grid:
    rows, head = _input_cells(presenter, cite), [Cell(say("quantity")), Cell(say("symbol")), Cell(say("value"))]
    return Grid(caption, head, rows, "lcl", [0.54, 0.14, 0.32], note=_default_note(rows, say))


def inputs_sentence(presenter: Presenter) -> str:
    return "; ".join(f"{lower_first(title.text)}: {value.text}" for title, _, value in _input_cells(presenter)) or "–"


def _default_note(rows: list[list[Cell]], say: Phrases) -> str:
    return say("default_mark") if any(cell.text.endswith("*") for row in rows for cell in row) else ""


def column_grids(columns: Sequence[Column], say: Phrases, caption: str, *, marks_defaults: bool = False) -> list[Grid]:
    """Numbered rows under symbols, with a key below. A table too wide for the page is cut into several."""
    count = len(columns[0].cells) if columns else 0
    numbers = Column("", say("row"), "", [str(index + 1) for index in range(count)], True, "Σ")
    groups: list[list[Column]] = [[numbers]]
    for column in columns:
        if len(groups[-1]) > 1 and sum(map(_needed_width, [*groups[-1], column])) > _PAGE_EMS:
            groups.append([numbers])
        groups[-1].append(column)
    grids = [
        _column_grid(group, say("continued", caption=caption) if index else caption)
        for index, group in enumerate(groups)
    ]
    for grid in grids if marks_defaults else ():
        grid.note = " ".join(filter(None, (grid.note, _default_note(grid.rows, say))))
    return grids if count else []


def _needed_width(column: Column) -> float:
    head = (
        [column.symbol.replace("_", "") + ",", column.unit] if column.symbol else [*column.title.split(), column.unit]
    )
    cells = [*column.cells, column.total] if column.is_numeric else [w for cell in column.cells for w in cell.split()]
    return min(max(map(text_width, [*head, *cells])), 20) + 1.3


def _roomy_width(column: Column) -> float:
    """At which nothing in it wraps."""
    head = f"{column.symbol or column.title}, {column.unit}"
    return min(max(map(text_width, [head, *column.cells])), 24) + 2.5


def _column_grid(columns: list[Column], caption: str) -> Grid:
    widths = [_needed_width(column) for column in columns]
    roomy = [
        widths[0],
        *(max(width, _roomy_width(column)) for width, column in zip(widths[1:], columns[1:], strict=True)),
    ]
    share = min(1, max(0, _PAGE_EMS - sum(widths)) / (sum(roomy) - sum(widths) or 1))
    widths = [least + (most - least) * share for least, most in zip(widths, roomy, strict=True)]
    head = []
    for column in columns:
        unit = f", {column.unit}" if column.unit else ""
        head.append(Cell(unit, column.symbol) if column.symbol else Cell(column.title + unit))
    rows = [[Cell(text) for text in row] for row in zip(*(column.cells for column in columns), strict=True)]
    has_total = any(column.total for column in columns[1:])
    if has_total:
        rows.append([Cell(column.total) for column in columns])
    aligns = "c" + "".join("r" if column.is_numeric else "l" for column in columns[1:])
    key = "; ".join(f"{column.symbol} – {lower_first(column.title)}" for column in columns if column.symbol)
    shares = [width / (sum(widths) if sum(widths) > 0.8 * _PAGE_EMS else _PAGE_EMS) for width in widths]
    return Grid(caption, head, rows, aligns, shares, has_total=has_total, note=key and key + ".", is_dense=True)


def lower_first(title: str) -> str:
    return title if title[1:2].isupper() else title[:1].lower() + title[1:]


def checks_grid(presenter: Presenter, say: Phrases, caption: str, checks: Sequence[Check]) -> Grid:
    rows = [
        [
            Cell(presenter.check_title(check.label)),
            Cell("; ".join(map(presenter.condition_values, check.conditions)) or "–"),
            Cell(presenter.utilisation(check) or "–"),
            Cell(say("holds" if check.passed else "fails")),
        ]
        for check in checks
    ]
    head = [Cell(say(key)) for key in ("check", "condition", "utilisation", "result")]
    failed = {index for index, check in enumerate(checks) if not check.passed}
    return Grid(caption, head, rows, "llcc", [0.33, 0.32, 0.12, 0.23], failed)


def summary_grid(presenters: Sequence[Presenter], say: Phrases, caption: str, first_number: int) -> Grid:
    rows = [
        [
            Cell(str(number)),
            Cell(presenter.name(), anchor=f"section-{number}"),
            Cell(presenter.governing() or "–"),
            Cell(presenter.overall_utilisation() or "–"),
            Cell(say("not_calculated") if presenter.sheet.status == "invalid" else presenter.verdict()),
        ]
        for number, presenter in enumerate(presenters, first_number)
    ]
    head = [Cell(say(key)) for key in ("section", "calc", "governing", "utilisation", "result")]
    failed = {index for index, each in enumerate(presenters) if each.sheet.status in ("fail", "invalid")}
    return Grid(caption, head, rows, "cllcc", [0.09, 0.34, 0.24, 0.12, 0.21], failed)
