"""A sheet as Rich text, for the app and the command line alike. Nothing here passes through a markup parser."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ..core.sheet import entries
from ..core.sheet.linear_text import readable
from ..core.sheet.presenter import Column, Presenter
from ..core.sheet.references import Reference
from .glyphs import plain
from .phrases import phrases

STATUS_STYLES = {"pass": "bold green", "fail": "bold red", "invalid": "bold yellow", "info": "bold"}


def verdict_line(presenter: Presenter) -> Text:
    line = plain(presenter.verdict(), STATUS_STYLES[presenter.sheet.status])
    check = presenter.sheet.governing
    if check is not None:
        line = Text.assemble(
            line, "  ", presenter.utilisation(check), "  " * (not check.is_rule), plain(presenter.governing())
        )
    return line


def bar(utilisation: float | None, width: int) -> str:
    filled = width if utilisation is None else min(width, round(utilisation * width))
    return "█" * filled + "░" * (width - filled)


def checks_table(presenter: Presenter, width: int, *, with_met_rules: bool = True) -> Table:
    """Failed checks first, then the most used."""
    say = phrases(presenter.language)
    table = Table.grid(padding=(0, 1), expand=True)
    table.add_column(ratio=1)
    has_values, bar_width = width >= 70, 10 if width >= 46 else 5
    for justify in ("left",) * has_values + ("left", "right", "left"):
        table.add_column(justify=justify, no_wrap=True, max_width=36)  # type: ignore[arg-type]
    checks = sorted(presenter.sheet.checks, key=lambda check: (check.passed, check.is_rule, -(check.utilisation or 0)))
    for check in (check for check in checks if with_met_rules or not (check.is_rule and check.passed)):
        style = "" if check.passed else "bold red"
        values = [plain("; ".join(map(presenter.condition_values, check.conditions)))] * has_values
        table.add_row(
            plain(presenter.check_title(check.label), "bold" if check is presenter.sheet.governing else ""),
            *values,
            plain("" if check.is_rule else bar(check.utilisation, bar_width), style or "green"),
            plain(presenter.utilisation(check)),
            plain(say("holds" if check.passed else "fails")),
            style=style,
        )
    return table


def _marked(mark: str, text: str, style: str) -> Table:
    row = Table.grid(padding=(0, 1))
    row.add_row(plain(mark, f"bold {style}"), plain(text, style))
    return row


def remarks(presenter: Presenter, *, with_keys: bool = False) -> Iterator[RenderableType]:
    """Errors, advice on failed checks, warnings, and checks not made."""
    record = presenter.sheet.record
    for error in record.errors:
        key = f"{error.field}: " if with_keys and error.field else ""
        yield _marked("x", key + presenter.error(error), "red")
    for advice in dict.fromkeys(presenter.message(check.advice) for check in record.checks if check.advice):
        yield _marked(">", advice, "red")
    for warning in record.warnings:
        yield _marked("!", presenter.message(warning), "yellow")
    for skipped in record.skipped:
        yield _marked("?", presenter.skipped(skipped), "")


def results_table(results: Sequence[tuple[str, str]]) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column()
    table.add_column(max_width=50, overflow="fold")
    for row in results:
        table.add_row(*map(plain, row))
    return table


def column_tables(columns: Sequence[Column], width: int) -> Iterator[RenderableType]:
    """As many tables as the width needs, so that no number is cut."""
    groups: list[list[Column]] = [[]]
    used = 4
    for column in columns:
        heads = [column.symbol] if column.symbol else column.title.split()
        needed = min(max(map(len, [*heads, column.unit, column.total, *column.cells])), 24) + 2
        if groups[-1] and used + needed > width:
            groups.append([])
            used = 4
        groups[-1].append(column)
        used += needed
    for group in filter(None, groups):
        table = Table("#", box=None, padding=(0, 1), pad_edge=False)
        for column in group:
            head = Text("\n").join(map(plain, filter(None, (column.symbol or column.title, column.unit))))
            table.add_column(
                head, justify="right" if column.is_numeric else "left", overflow="fold", no_wrap=column.is_numeric
            )
        for number, cells in enumerate(zip(*(column.cells for column in group), strict=True), 1):
            table.add_row(str(number), *map(plain, cells))
        if any(column.total for column in group):
            table.add_row(plain("Σ"), *(plain(column.total) for column in group), style="bold")
        yield table
        if key := "; ".join(f"{column.symbol}: {column.title}" for column in group if column.symbol):
            yield plain(key, "dim")


def result_tables(presenter: Presenter, width: int) -> Iterator[RenderableType]:
    for entry in presenter.sheet.record.entries:
        if isinstance(entry, entries.ResultTable) and entry.rows:
            yield from _entry(presenter, entry, width)


def working(presenter: Presenter, width: int) -> Group:
    """Every step with its numbers and clause, and the rules that are not the document's own."""
    parts = [part for entry in presenter.working() for part in _entry(presenter, entry, width)]
    noted = {(reference.basis, reference.note): None for reference in presenter.references() if reference.note}
    if noted:
        parts.append(Text("\n") + plain(phrases(presenter.language)("basis"), "bold underline"))
    for basis, note in noted:
        parts.append(
            _marked(
                "-",
                f"{presenter.say(f'basis_{basis}')}: {presenter.glossary.text('basis', note, presenter.language)}",
                "",
            )
        )
    if presenter.not_covered() and not presenter.sheet.record.errors:
        parts.append(Text("\n") + plain(phrases(presenter.language)("not_covered"), "bold underline"))
        parts += [_marked("-", text, "") for text in presenter.not_covered()]
    return Group(*parts)


def _cited(presenter: Presenter, title: Text, reference: Reference | None) -> Text:
    source = presenter.reference(reference)
    if reference and reference.basis != "source" and (kind := presenter.say(f"basis_{reference.basis}")) != source:
        source = f"{source}, {kind}"
    return Text.assemble(title, (f"  [{source}]", "cyan"))


def _indented(text: str, style: str = "") -> Padding:
    return Padding(plain(text, style), (0, 0, 0, 3), expand=False)


def _entry(presenter: Presenter, entry: entries.Entry, width: int) -> Iterator[RenderableType]:
    language = presenter.language
    match entry:
        case entries.Heading():
            yield Text("\n") + plain(presenter.heading(entry.label), "bold underline")
        case entries.Remark():
            remark = plain(presenter.message(entry.message))
            yield _cited(presenter, remark, entry.reference) if entry.reference else remark
        case entries.Branch():
            yield plain(f"{phrases(language)('since')} {readable(presenter.condition_line(entry.condition), language)}")
        case entries.Step():
            line = presenter.step_line(entry)
            yield _cited(presenter, plain(presenter.title(entry.label)), entry.reference)
            yield _indented(
                presenter.result(entry.label.key, entry.result) if line is None else readable(line, language), "bold"
            )
            if detail := presenter.step_detail(entry):
                yield _indented(detail, "dim")
        case entries.Check():
            style = "bold green" if entry.passed else "bold red"
            outcome = (
                f"{phrases(language)('holds' if entry.passed else 'fails')} {presenter.utilisation(entry)}".strip()
            )
            yield _cited(presenter, plain(f"{presenter.check_title(entry.label)}: {outcome}", style), entry.reference)
            for condition in entry.conditions:
                yield _indented(readable(presenter.condition_line(condition), language), style)
        case entries.ResultTable():
            yield plain(presenter.heading(entry.label), "bold")
            yield from column_tables(presenter.table_columns(entry), width)
