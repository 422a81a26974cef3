"""The parts of the working screen that only show: title, verdict, calcs, results, figure and keys."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

from ...core.project import Calc
from ...core.sheet import Sheet
from ...core.sheet.presenter import Presenter
from ...core.sheet.units import Language, UnitSystem
from .. import sheet_text
from ..glyphs import printable
from ..phrases import phrases
from .lines import Line, Piece, Window, fitted, line, paragraph, rendered, wrap

if TYPE_CHECKING:
    from .session import Session


class Overview:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._calcs = Window()
        self._last_sheet: tuple[int, Sheet] | None = None

    def title(self, width: int, _: int) -> list[Line]:
        workspace, say = self._session.workspace, self._session.say
        state = f" {say('unsaved')} " if workspace.is_modified else " "
        name = workspace.path.name if workspace.path else say("untitled")
        calc = f" │ {self._session.calc_name(workspace.calc)}" if workspace.calc else ""
        return [line((fitted(f" Opora │ {name}{calc}", width - len(state)), "reverse"), (state, "bold reverse"))]

    def verdict(self, width: int, _: int) -> list[Line]:
        presenter, say = self._session.presenter(), self._session.say
        if presenter is None:
            return [line((f" {say('calculating')}" if self._session.workspace.calc else "", "dim"))]
        sheet, word = presenter.sheet, f" {presenter.verdict()} "
        style, check = sheet_text.STATUS_STYLES[sheet.status], sheet.governing
        cause = f"{presenter.utilisation(check)} {presenter.governing()}".strip() if check else ""
        if sheet.record.errors:
            cause = presenter.field_title(sheet.record.errors[0].field) or sheet.record.errors[0].field or ""
        calc = self._session.workspace.calc
        notes = [say("example_mark")] * bool(calc and calc.unreviewed)
        notes += [say("warning_count", count=len(sheet.record.warnings))] * bool(sheet.record.warnings)
        notes += [say("skipped_count", count=len(sheet.record.skipped))] * bool(sheet.record.skipped)
        right = " ".join(notes)
        return [
            line(
                (word, f"{style} reverse"),
                (fitted(f" {cause}", width - len(word) - len(right) - 1), style),
                (right, "yellow"),
            )
        ]

    def calc_line(self, calc: Calc, number: int, width: int, *, is_current: bool) -> Line:
        presenter = self._session.presenter(calc)
        verdict: Piece = ("…", "dim")
        if presenter is not None:
            verdict = (
                f"{presenter.overall_utilisation()} {presenter.verdict()}".strip(),
                sheet_text.STATUS_STYLES[presenter.sheet.status],
            )
        name = f"{number} {'~' * bool(calc.unreviewed)}{self._session.calc_name(calc)}"
        return line(
            (">" if is_current else " ", "bold cyan"),
            (fitted(name, width - 2 - len(verdict[0])), "bold" if is_current else ""),
            " ",
            verdict,
        )

    def calcs_heading(self) -> str:
        workspace = self._session.workspace
        place = f" {workspace.position + 1}/{len(workspace.project.calcs)}" if workspace.calc else ""
        return self._session.say("pane_calcs") + place

    def calcs(self, width: int, height: int) -> list[Line]:
        calcs, position = self._session.workspace.project.calcs, self._session.workspace.position
        view = self._calcs.place(len(calcs), height, position)
        return [self.calc_line(calcs[index], index + 1, width, is_current=index == position) for index in view]

    def _sheet(self) -> Sheet | None:
        """For an instant after a key the last results stay, under a verdict that says so; blanking would flicker."""
        session, presenter = self._session, self._session.presenter()
        if presenter is not None:
            self._last_sheet = (session.workspace.position, presenter.sheet)
        elif session.is_overdue or (self._last_sheet and self._last_sheet[0] != session.workspace.position):
            self._last_sheet = None
        return self._last_sheet[1] if self._last_sheet and session.workspace.calc else None

    def results(self, width: int, height: int) -> list[Line]:
        sheet = self._sheet()
        return _results(sheet, self._session.language, self._session.units, width, height) if sheet else []

    def figure(self, width: int, height: int) -> list[Line]:
        """Only once typing pauses: a figure takes longer to lay out than a key may wait."""
        sheet = self._sheet()
        if sheet is None or self._session.is_typing:
            return []
        return _figures(sheet, self._session.language, self._session.units, width, height)


@lru_cache(maxsize=2)
def _results(sheet: Sheet, language: Language, units: UnitSystem, width: int, height: int) -> list[Line]:
    """Checks leave room for warnings; values take what is left."""
    presenter, say = Presenter(sheet, language, units), phrases(language)
    checks = rendered(width, sheet_text.checks_table(presenter, width, with_met_rules=False)) if sheet.checks else []
    if met := sum(check.is_rule and check.passed for check in sheet.checks):
        checks += paragraph(say("rules_met", count=met), width, "dim")
    remarks = rendered(width, *sheet_text.remarks(presenter))
    room = max(height // 2, height - len(remarks) - 1)
    lines = checks[:room] + remarks
    headline = presenter.headline()
    others = [result for result in presenter.named_results() if result not in headline]
    values = [row for result in headline for row in _value_lines(*result, width, "bold")]
    values += [] if sheet.checks else rendered(width, *sheet_text.result_tables(presenter, width))
    values += [row for result in others[:height] for row in _value_lines(*result, width, "")]
    lines += [line(("─" * width, "dim"))] * bool(lines and values and len(lines) < height - 2) + values
    if len(checks) > room or len(lines) > height:
        return [*lines[: height - 1], line((say("more_in_working"), "cyan"))]
    return lines


def _value_lines(title: str, value: str, width: int, style: str) -> list[Line]:
    value = printable(value)
    if len(value) > width // 2:
        return paragraph(f"{title}: {value}", width, style)
    *first, last = wrap(title, width - len(value) - 1)
    return [*(line((text, style)) for text in first), line((fitted(last, width - len(value)) + value, style))]


@lru_cache(maxsize=2)
def _figures(sheet: Sheet, language: Language, units: UnitSystem, width: int, height: int) -> list[Line]:
    from ..figure_text import figure_lines

    presenter = Presenter(sheet, language, units)
    figures = sheet.figures[: max(1, height // 18)]
    lines: list[Line] = []
    for figure in figures:
        caption = paragraph(presenter.heading(figure.label), width, "bold")
        drawn = caption + [
            line(text) for text in figure_lines(figure, presenter, width, height // len(figures) - len(caption) - 1)
        ]
        if len(lines) + len(drawn) <= height:
            lines += [*drawn, []]
    return lines
