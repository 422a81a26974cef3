"""One calc's section of a report: task, sketch, inputs, working, checks, warnings and conclusion."""

from collections import Counter
from collections.abc import Iterator

from ..sheet import Drawing, entries
from ..sheet.glossary import Phrases
from ..sheet.notation import Box
from ..sheet.presenter import Presenter
from ..sheet.references import Reference
from ..sheet.values import Label, Leaf, Value
from . import tables
from .blocks import Block, Bullets, Cell, Grid, Heading, Paragraph, Picture, Working
from .figures import lay_out
from .figures.scene import paper
from .formula_lines import Line, break_lines, width


class Basis:
    """The rules that are not simply the document's own, numbered across the whole report."""

    def __init__(self) -> None:
        self.notes: dict[tuple[str, str], tuple[int, str, list[str]]] = {}

    def number(self, presenter: Presenter, reference: Reference, section: str) -> int:
        text = presenter.glossary.text("basis", reference.note, presenter.language)
        kind = presenter.say(f"basis_{reference.basis}")
        number, _, sections = self.notes.setdefault((reference.basis, text), (len(self.notes) + 1, kind, []))
        if section not in sections:
            sections.append(section)
        return number


class CalcSection:
    def __init__(self, presenter: Presenter, say: Phrases, number: int, basis: Basis, *, is_brief: bool) -> None:
        self._presenter, self._say, self._basis, self._is_brief = presenter, say, basis, is_brief
        self._sheet = presenter.sheet
        self._number = str(number)
        self._counts: Counter[str] = Counter()
        self._explained: set[tuple[str, str]] = set()

    def _next(self, kind: str) -> str:
        self._counts[kind] += 1
        return f"{self._number}.{self._counts[kind]}"

    def _heading(self, key: str) -> Heading:
        return Heading(2, "" if self._is_brief else self._next("heading"), self._say(key))

    def _table_caption(self, title: str) -> str:
        return self._say("table", number=self._next("table"), title=title)

    def blocks(self) -> Iterator[Block]:
        presenter, sheet = self._presenter, self._sheet
        yield Heading(1, self._number, presenter.name(), f"section-{self._number}", starts_page=not self._is_brief)
        if sheet.status == "invalid":
            yield Paragraph(self._say("invalid_calc"), "fail")
            yield Bullets(
                [f"{presenter.error(error)} [{error.field}]".removesuffix(" [None]") for error in sheet.record.errors]
            )
            return
        for reference in presenter.references():
            self._source(reference)
        if self._is_brief:
            yield from self._brief()
            return
        if sheet.status == "fail":
            yield self._conclusion()
        yield self._heading("task")
        yield self._task()
        sketch = next((figure for figure in sheet.figures if isinstance(figure.build(), Drawing)), None)
        if sketch:
            yield self._picture(sketch)
        yield self._heading("inputs")
        yield from self._inputs()
        yield self._heading("working")
        for entry in presenter.working():
            if entry is not sketch:
                yield from self._entry(entry)
        if sheet.checks:
            yield self._heading("checks")
            yield tables.checks_grid(presenter, self._say, self._table_caption(self._say("checks")), sheet.checks)
        for key, items in (("warnings", self._warnings()), ("not_checked", self._not_checked())):
            if items:
                yield from (self._heading(key), Bullets(items))
        yield from (self._heading("conclusion"), self._conclusion())

    def _task(self) -> Paragraph:
        presenter = self._presenter
        document = presenter.glossary.text("document", "designation", presenter.language)
        return Paragraph(
            self._say(
                "task_text", title=presenter.about("title"), summary=presenter.about("summary"), document=document
            )
        )

    def _brief(self) -> Iterator[Block]:
        presenter, say = self._presenter, self._say
        yield self._conclusion()
        title = presenter.about("title") + "."
        yield Paragraph(say("brief_inputs", title=title, inputs=tables.inputs_sentence(presenter)), "small")
        yield from self._input_rows()
        if self._sheet.checks:
            met = [check for check in self._sheet.checks if check.is_rule and check.passed]
            if others := [check for check in self._sheet.checks if not (check.is_rule and check.passed)]:
                yield tables.checks_grid(presenter, say, "", others)
            if met:
                titles = (tables.lower_first(presenter.check_title(check.label)) for check in met)
                yield Paragraph(say("brief_rules", rules="; ".join(titles)), "small")
        else:
            yield from self._results()
        for key, items in (("warnings", self._warnings()), ("not_checked", self._not_checked())):
            if items:
                yield Paragraph(f"{say(key)}. {' '.join(items)}", "small")

    def _results(self) -> Iterator[Block]:
        """For a brief report of a case that makes no check."""
        presenter, rows = self._presenter, []
        for entry in self._sheet.record.entries:
            if isinstance(entry, entries.Step):
                term = presenter.term(entry.label)
                rows.append(
                    [Cell(term.title), Cell("", term.symbol), Cell(presenter.result(entry.label.key, entry.result))]
                )
            elif isinstance(entry, entries.ResultTable):
                yield from self._entry(entry)
        if rows:
            yield Grid(
                "", [Cell(self._say(key)) for key in ("quantity", "symbol", "value")], rows, "lcl", [0.55, 0.15, 0.3]
            )

    def _warnings(self) -> list[str]:
        return [self._presenter.message(warning) for warning in self._sheet.record.warnings]

    def _not_checked(self) -> list[str]:
        return [
            *(self._presenter.skipped(each) + "." for each in self._sheet.record.skipped),
            *self._presenter.not_covered(),
        ]

    def _conclusion(self) -> Paragraph:
        presenter, sheet, say = self._presenter, self._sheet, self._say
        failed = [check for check in sheet.checks if not check.passed]
        if failed:
            names = [
                tables.lower_first(presenter.check_title(check.label))
                + (f" ({shown})" if (shown := presenter.utilisation(check)) else "")
                for check in failed[:12]
            ]
            text = say(
                "conclusion_fail", verdict=presenter.verdict(), checks="; ".join(names) + ("; …" if failed[12:] else "")
            )
        elif sheet.checks:
            text = say("conclusion_pass", verdict=presenter.verdict(), count=len(sheet.checks))
            if sheet.governing:
                text += " " + say(
                    "conclusion_governs",
                    check=tables.lower_first(presenter.governing()),
                    utilisation=presenter.overall_utilisation(),
                )
        else:
            text = say("conclusion_info")
        if headline := [f"{tables.lower_first(title)}: {value}" for title, value in presenter.headline()] * (
            not failed
        ):
            text += " " + say("conclusion_results", results="; ".join(headline))
        for key, count in (
            ("conclusion_skipped", len(sheet.record.skipped)),
            ("conclusion_warnings", len(sheet.record.warnings)),
        ):
            if count:
                text += " " + say(key, count=count)
        return Paragraph(text, "fail" if failed else "pass")

    def _inputs(self) -> Iterator[Block]:
        grid = tables.inputs_grid(self._presenter, self._say, "", self._source)
        if grid.rows:
            grid.caption = self._table_caption(self._say("inputs"))
            yield grid
        yield from self._input_rows()

    def _input_rows(self) -> Iterator[Block]:
        for field, value in self._presenter.used_inputs():
            if field.kind == "rows":
                caption = self._table_caption(self._presenter.title(Label(field.key, field.key)))
                yield from tables.column_grids(
                    self._presenter.input_columns(value), self._say, caption, marks_defaults=True
                )

    def _picture(self, figure: entries.Figure) -> Picture:
        caption = self._say("figure", number=self._next("figure"), title=self._presenter.heading(figure.label))
        return Picture(caption, lay_out(figure, self._presenter, paper(160, 92)))

    def _source(self, reference: Reference | None) -> str:
        text = self._presenter.reference(reference)
        if reference is None or reference.basis == "source":
            return text
        kind = self._presenter.say(f"basis_{reference.basis}")
        mark = self._say("basis_mark", number=self._basis.number(self._presenter, reference, self._number))
        return f"{text} {mark}" if text == kind or reference.basis == "outside" else f"{text}, {kind} {mark}"

    def _lines(self, *boxes: Box) -> list[Line]:
        return [line for box in boxes for line in break_lines(box, self._presenter.language)]

    def _is_short(self, lines: list[Line]) -> bool:
        return len(lines) == 1 and sum(width(item, self._presenter.language) for item in lines[0]) < 24

    def _legend(self, *formulas: Value) -> list[tuple[str, str]]:
        legend = []
        for label in (leaf.label for formula in formulas for leaf in formula.leaves() if leaf.label):
            symbol, title, _ = self._presenter.term(label)
            if symbol and (symbol, title) not in self._explained:
                self._explained.add((symbol, title))
                legend.append((self._presenter.symbol(label, "i"), tables.lower_first(title)))
        return legend

    def _entry(self, entry: entries.Entry) -> Iterator[Block]:
        presenter = self._presenter
        match entry:
            case entries.Heading():
                yield Heading(3, "", presenter.heading(entry.label))
            case entries.Remark():
                yield Paragraph(
                    presenter.message(entry.message), source=self._source(entry.reference) if entry.reference else ""
                )
            case entries.Step():
                yield self.step(entry)
            case entries.Branch():
                lines = self._lines(presenter.condition_line(entry.condition, stacked=True))
                source = self._source(entry.reference) if entry.reference else ""
                legend = self._legend(entry.condition.left, entry.condition.right)
                yield Working(self._say("since"), source, lines, legend=legend, is_inline=self._is_short(lines))
            case entries.Check():
                yield self._check(entry)
            case entries.ResultTable():
                title = presenter.heading(entry.label) + (
                    f" ({self._source(entry.reference)})" if entry.reference else ""
                )
                yield from tables.column_grids(presenter.table_columns(entry), self._say, self._table_caption(title))
            case entries.Figure():
                yield self._picture(entry)

    def step(self, step: entries.Step) -> Working:
        presenter = self._presenter
        title, line = presenter.title(step.label), presenter.step_line(step, stacked=True)
        legend = self._legend(step.formula) if step.formula is not None else []
        self._explained.add(presenter.term(step.label)[:2])
        if not isinstance(step.result, Leaf):
            title = f"{title}: {presenter.result(step.label.key, step.result)}"
        number = "" if step.formula is None else self._next("formula")
        lines = [] if line is None else self._lines(line)
        source, detail = self._source(step.reference), presenter.step_detail(step)
        return Working(
            f"{title}:" if lines and not number else title, source, lines, number, detail, legend, is_inline=not number
        )

    def _check(self, check: entries.Check) -> Working:
        presenter = self._presenter
        verdict = self._say("holds" if check.passed else "fails")
        if shown := presenter.utilisation(check):
            verdict += f" ({shown})"
        return Working(
            self._say("check_title", title=tables.lower_first(presenter.check_title(check.label))),
            self._source(check.reference),
            self._lines(*(presenter.condition_line(condition, stacked=True) for condition in check.conditions)),
            detail=presenter.message(check.advice) if check.advice else "",
            legend=self._legend(*(side for each in check.conditions for side in (each.left, each.right))),
            verdict=verdict,
            is_failed=not check.passed,
        )
