"""A finished sheet in one language and unit system: its lines of working, inputs, tables and errors."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from .digits import digits_for_comparison, digits_for_line, printed
from .entries import Branch, Check, Entry, Remark, Result, ResultTable, SkippedCheck, Step
from .fields import Field
from .glossary import pick
from .inputs import Inputs
from .linear_text import number_text, readable
from .messages import Message
from .notation import Amount, Box, Notation, Symbol, equation, related
from .references import Reference
from .sheet import Sheet
from .units import Language, Unit, UnitSystem
from .values import Condition, Label, Leaf, Value
from .wording import Wording


class Column(NamedTuple):
    symbol: str
    title: str
    unit: str
    cells: list[str]
    is_numeric: bool
    total: str = ""


class Presenter(Wording):
    def __init__(self, sheet: Sheet, language: Language | None = None, units: UnitSystem | None = None) -> None:
        super().__init__(sheet.glossary, language or sheet.language, units or sheet.units)
        self.sheet = sheet

    def about(self, key: str) -> str:
        """The case's `title` or `summary`."""
        return pick(self.sheet.case.about[key], self.language) if self.sheet.case else ""

    def name(self) -> str:
        return self.sheet.name or self.about("title") or self.sheet.case_id or self.sheet.file or ""

    def verdict(self) -> str:
        return self.say(f"status_{self.sheet.status}")

    def overall_utilisation(self) -> str:
        measured = [check for check in self.sheet.checks if not check.is_rule]
        worst = max(measured, key=lambda check: (check.has_no_capacity, check.utilisation or 0), default=None)
        return self.utilisation(worst) if worst else ""

    def governing(self) -> str:
        check = self.sheet.governing
        return self.check_title(check.label) if check else ""

    def not_covered(self) -> list[str]:
        pairs = self.sheet.case.about.get("not_covered", []) if self.sheet.case else []
        return [pick(pair, self.language) for pair in pairs]

    def named_results(self, keys: Iterable[str] | None = None) -> list[tuple[str, str]]:
        """Titles and values: of those of the keys that were found, or of every result in the order of the working."""
        results, rows = self.sheet.record.results, []
        words = {step.label.name: step.label for step in self.sheet.record.entries if isinstance(step, Step)}
        for key in results if keys is None else keys:
            result = results.get(key)
            label = result.label if isinstance(result, Leaf) else words.get(key)
            if label and key != "utilisation" and not (result is None or isinstance(result, ResultTable)):
                rows.append((self.title(label), self.result(label.key, result)))
        return rows

    def headline(self) -> list[tuple[str, str]]:
        """The few results that answer the case's question."""
        return self.named_results(self.sheet.case.about.get("headline", []) if self.sheet.case else [])

    def field_title(self, path: str | None) -> str:
        found = self.sheet.case.field_at(path) if self.sheet.case and path else None
        return self.title(found[1]) if found else ""

    def error(self, error: Message) -> str:
        """The field's title, then the cause and the remedy."""
        return ": ".join(filter(None, (self.field_title(error.field), self.message(error))))

    def skipped(self, skipped: SkippedCheck) -> str:
        wanted = self.field_title(skipped.wanted) or skipped.wanted
        return self.say("check_not_made", check=self.check_title(skipped.label), wanted=wanted)

    def symbolic(self, formula: Value, *, stacked: bool = False, row: str | None = None) -> Box:
        def box(leaf: Leaf, row: str | None) -> Box:
            symbol = self.symbol(leaf.label, row) if leaf.label else ""
            return Symbol(symbol) if symbol else self.amount(leaf)

        return Notation(lambda leaf: box(leaf, row), stacked=stacked, general_box=lambda leaf: box(leaf, "i")).box(
            formula
        )

    def substituted(self, formula: Value, result_size: float, *, stacked: bool = False) -> Box:
        digits = digits_for_line(formula, self.units, result_size)
        return Notation(lambda leaf: self.amount(leaf, digits), stacked=stacked).box(formula)

    def step_unit(self, step: Step, result: Leaf) -> Unit:
        """An empirical formula gives its result in its own unit, whatever the system."""
        return result.unit if step.kind == "empirical" else result.unit.in_system(self.units)

    def step_numbers(self, step: Step, *, stacked: bool = False) -> Box | None:
        if step.formula is None or not isinstance(step.result, Leaf):
            return None
        size = 1.0 if step.kind == "empirical" else self.step_unit(step, step.result).size
        return self.substituted(step.formula, size, stacked=stacked)

    def step_line(self, step: Step, *, stacked: bool = False) -> Box | None:
        """symbol = formula = numbers = result; None where the result is a word."""
        if not isinstance(step.result, Leaf):
            return None
        sides: list[Box] = [Symbol(symbol)] if (symbol := self.symbol(step.label)) else []
        if step.formula is not None and (numbers := self.step_numbers(step, stacked=stacked)) is not None:
            sides += [self.symbolic(step.formula, stacked=stacked), numbers]
        shown = self.step_unit(step, step.result)
        return equation(
            *sides,
            Amount(printed(step.result.si / shown.size, is_typed=step.result.is_typed), shown),
            self.amount(step.result),
        )

    def step_detail(self, step: Step) -> str:
        """How a result was found, where its line does not say."""
        if step.method is not None:
            return self.message(step.method)
        if step.formula is not None:
            stated = {
                self.say(
                    "symbol_in_unit", symbol=self.symbol(leaf.label), unit=leaf.stated.written(self.language)
                ): None
                for leaf in step.formula.leaves()
                if leaf.stated and leaf.stated.text and leaf.label
            }
            return self.say("empirical_units", units=", ".join(stated)) if stated else ""
        details = [self.say("looked_up_for", arguments="; ".join(map(self._look_up_argument, step.arguments)))]
        if step.neighbours:
            cells = (
                f"({'; '.join(map(self.quantity, place))}) → {self.quantity(cell)}" for place, cell in step.neighbours
            )
            details.append(self.say("interpolated_between", cells=", ".join(cells)))
        return "; ".join(details) if step.arguments else ""

    def _look_up_argument(self, argument: Value | str) -> str:
        if isinstance(argument, Value):
            return readable(equation(self.symbolic(argument), self.amount(argument)), self.language)
        holder: Any = self.sheet.inputs
        for part in argument.split("."):
            holder = holder[int(part)] if part.isdigit() else getattr(holder, part)
        title = self.field_title(argument)
        return f"{title[:1].lower()}{title[1:]}: {self.result(argument.rpartition('.')[2], holder)}"

    def _condition_format(self, condition: Condition) -> tuple[Unit, int]:
        sides = sorted(
            (condition.left, condition.right),
            key=lambda side: 0 if isinstance(side, Leaf) and side.label else 1 + len(side.natural_unit().factors),
        )
        units = [side.natural_unit() for side in sides]
        shown = next((unit for unit in units if unit.text), units[0]).in_system(self.units)
        return shown, digits_for_comparison(condition.left.si / shown.size, condition.right.si / shown.size)

    def condition_values(self, condition: Condition) -> str:
        """The two numbers alone: 420 kN ≤ 701.1 kN."""
        shown, digits = self._condition_format(condition)
        left, right = (
            Amount(printed(side.si / shown.size, digits), shown) for side in (condition.left, condition.right)
        )
        return readable(related(left, condition.as_found().relation, right), self.language)

    def condition_line(self, condition: Condition, *, stacked: bool = False) -> Box:
        """Both sides with their values, in one unit, and the relation that was found between them."""
        shown, digits = self._condition_format(condition)

        def side(value: Value) -> Box:
            number = Amount(printed(value.si / shown.size, digits), shown)
            if isinstance(value, Leaf):
                return equation(self.symbolic(value), number) if value.label and self.symbol(value.label) else number
            numbers = self.substituted(value, shown.size, stacked=stacked)
            return equation(self.symbolic(value, stacked=stacked), numbers, number)

        return related(side(condition.left), condition.as_found().relation, side(condition.right))

    def working(self) -> Iterator[Entry]:
        """The entries to show. Of a table's rows, each distinct formula is worked once; the table has the rest."""
        for entry in self.sheet.record.entries:
            if isinstance(entry, ResultTable):
                seen: set[object] = set()
                for inner in entry.working:
                    shape = self._shape(inner)
                    if shape not in seen:
                        seen.add(shape)
                        yield inner
                if not entry.rows:
                    continue
            yield entry

    def _shape(self, entry: Entry) -> object:
        if isinstance(entry, Step) and entry.formula is not None:
            return entry.label.name, self.symbolic(entry.formula, row="")
        if isinstance(entry, Step) and entry.kind in ("constant", "given", "solved"):
            return entry.label.name, entry.kind, entry.reference, entry.method and entry.method.key
        if isinstance(entry, Branch):
            sides = (self.symbolic(side, row="") for side in (entry.condition.left, entry.condition.right))
            return entry.condition.relation, *sides
        return id(entry)

    def used_inputs(self) -> list[tuple[Field[Any], Any]]:
        """Given inputs and the defaults that were read, in the order of the form."""
        inputs = self.sheet.inputs
        if inputs is None:
            return []
        return [(field, getattr(inputs, key)) for key, field in inputs.fields.items() if inputs.was_used(key)]

    def input_text(self, field: Field[Any], value: Any) -> str:
        if field.kind == "list":
            return "; ".join(map(self.quantity, value))
        return str(value) if field.kind == "text" else self.result(field.key, value)

    def input_columns(self, rows: tuple[Inputs, ...]) -> list[Column]:
        """A default is marked with an asterisk."""
        columns = []
        for key, field in rows[0].fields.items():
            cells = [getattr(row, key) if row.was_used(key) else None for row in rows]
            if any(cell is not None and cell != "" for cell in cells):
                words = [
                    cell if cell is None or isinstance(cell, Leaf) else self.input_text(field, cell) for cell in cells
                ]
                column = self._column(rows[0].label_of(key), words, is_input=True)
                marks = ["" if row.given(key) or cell is None else " *" for row, cell in zip(rows, cells, strict=True)]
                columns.append(column._replace(cells=[a + b for a, b in zip(column.cells, marks, strict=True)]))
        return columns

    def table_columns(self, table: ResultTable) -> list[Column]:
        return [
            self._column(label, [row.get(name) for row in table.rows], table.totals.get(name))
            for name, label in table.columns.items()
        ]

    def _column(
        self, label: Label, cells: Sequence[Result | None], total: Leaf | None = None, *, is_input: bool = False
    ) -> Column:
        """Numbers of one column have the same decimals, so that their digits line up."""
        term = self.term(label)
        leaves = [cell for cell in cells if isinstance(cell, Leaf)]
        shown = leaves[0].unit.in_system(self.units) if leaves else None
        size = shown.size if shown else 1.0
        decimals = _decimals([leaf.si / size for leaf in leaves], is_input)

        def text(cell: Result | None) -> str:
            if not isinstance(cell, Leaf):
                return "–" if cell is None else self.word(label.key, cell)
            number = cell.si / size
            fixed = printed(number) if decimals is None else f"{round(number, decimals) + 0.0:.{decimals}f}"
            return number_text(fixed, self.language)

        unit = shown.written(self.language) if shown else ""
        summed = "" if total is None else text(total)
        return Column(term.symbol, term.title, unit, list(map(text, cells)), bool(leaves), summed)

    def references(self) -> list[Reference]:
        """Every reference that the calculation used, its defaults included, in order."""
        found: list[Reference | None] = []
        for field, value in self.used_inputs():
            holders = [(self.sheet.inputs, field)]
            if field.row_type:
                holders += [
                    (row, column) for row in value for column in row.fields.values() if row.was_used(column.key)
                ]
            found += [each.ref for holder, each in holders if holder and not holder.given(each.key)]
        cited = (Step, Branch, Remark, Check, ResultTable)
        found += [entry.reference for entry in self.sheet.all_entries() if isinstance(entry, cited)]
        return list(dict.fromkeys(filter(None, found)))


def _decimals(numbers: list[float], is_input: bool) -> int | None:
    """Inputs keep their typed digits. Results get four of the greatest and three of a small one.

    None where each number is better printed on its own.
    """
    sizes = sorted(abs(number) for number in numbers if number)
    if not sizes:
        return 0
    if not 1e-4 <= sizes[-1] < 1e7 or (is_input and sizes[0] < 1e-4):
        return None
    if is_input:
        return max(len(printed(size, is_typed=True).partition(".")[2]) for size in sizes)
    wanted = 3 - math.floor(math.log10(sizes[-1]))
    most = max(0, min(max(wanted, 2 - math.floor(math.log10(sizes[(len(sizes) - 1) // 4]))), wanted + 3))
    return next(n for n in range(most + 1) if all(round(size, n) == round(size, most) for size in sizes))
