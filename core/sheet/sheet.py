"""The sheet that a case writes on: its working, checks, warnings, tables and figures, and the verdict."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal

from .entries import Check, Entry, Figure, Record, ResultTable, SkippedCheck, Step
from .figures import Axis, Chart, Drawing
from .glossary import Glossary
from .inputs import Inputs
from .messages import Message
from .references import Reference
from .units import Language, UnitSystem
from .values import Condition, Label, Leaf, Value
from .working import Working

if TYPE_CHECKING:
    from .case import Case

Status = Literal["pass", "fail", "invalid", "info"]


class Sheet(Working):
    def __init__(self, case: Case | None = None, inputs: Inputs | None = None) -> None:
        super().__init__(Record())
        self.case = case
        self.inputs = inputs
        self.glossary = case.glossary if case else Glossary()
        self.name = ""
        self.file: str | None = None
        self.case_id = case.id if case else None
        self.language: Language = "en"
        self.units: UnitSystem = "si"
        self.fault: Exception | None = None  # an error of the program itself, which made the sheet invalid

    def part(self, prefix: str = "", *, suffix: str = "") -> Sheet:
        """A view whose keys become `prefix_key` or `key_suffix`, for a block that is used more than once."""
        view = copy.copy(self)
        view._prefix = self._prefix + (prefix and f"{prefix}_")
        view._suffix = (suffix and f"_{suffix}") + self._suffix
        view._parts = (*self._parts, *filter(None, (prefix, suffix)))
        return view

    def scratch(self) -> Sheet:
        """A sheet that is thrown away, for the trials of a search."""
        return Sheet(self.case, self.inputs)

    def table(self, key: str, *, ref: Reference | None = None) -> Table:
        """A result table, shown at this place with each distinct formula of its rows worked once."""
        entry = ResultTable(self._label(key), reference=ref)
        self._publish(entry.label, entry)
        self._entries.append(entry)
        return Table(self, entry)

    def check(self, key: str, condition: Condition, *, ref: Reference, advice: str = "") -> bool:
        """`demand <= capacity`, or `factor >= required`. A capacity of zero fails."""
        demand, capacity = condition.left.si, condition.right.si
        if condition.relation.startswith(">"):
            demand, capacity = capacity, demand
        ratio = max(demand / capacity, 0.0) if capacity > 0 else math.inf
        utilisation = ratio if math.isfinite(ratio) else None
        passed = condition.holds and utilisation is not None
        return self._add_check(Check(self._label(key), (condition,), passed, ref, utilisation), advice)

    def rule(self, key: str, *conditions: Condition | bool, ref: Reference, advice: str = "") -> bool:
        """A requirement with no utilisation, met when all its conditions hold."""
        if not conditions:
            raise TypeError(f"the rule {key} could never fail")
        shown = tuple(condition for condition in conditions if isinstance(condition, Condition))
        return self._add_check(Check(self._label(key), shown, all(conditions), ref, is_rule=True), advice)

    def _add_check(self, check: Check, advice: str) -> bool:
        if advice and not check.passed:
            check.advice = Message(advice, None, {})
        self._entries.append(check)
        self.record.checks.append(check)
        return check.passed

    def skip(self, key: str, wanted: str) -> None:
        """A check that is not made because the optional input at the path `wanted` is absent."""
        self.record.skipped.append(SkippedCheck(self._label(key), wanted))

    def warn(self, key: str, field: str | None = None, /, **arguments: object) -> None:
        """Stands beside the verdict and never changes it. `{part}` in its text names this view's part."""
        names_part = self._parts and "{part}" in self.glossary.sections["messages"].get(key, [""])[0]
        warning = Message(key, field, {"part": self._parts, **arguments} if names_part else arguments)
        if warning not in self.record.warnings:
            self.record.warnings.append(warning)

    def drawing(self, key: str, draw: Callable[[Drawing], None]) -> None:
        def build() -> Drawing:
            drawing = Drawing()
            draw(drawing)
            return drawing

        self._entries.append(Figure(self._label(key), build))

    def chart(self, key: str, x: Axis, y: Axis | None, draw: Callable[[Chart], None]) -> None:
        """Curves, or with no y axis, bars."""

        def build() -> Chart:
            chart = Chart(x, y)
            draw(chart)
            return chart

        self._entries.append(Figure(self._label(key), build))

    @property
    def checks(self) -> list[Check]:
        return self.record.checks

    @property
    def status(self) -> Status:
        if self.record.errors:
            return "invalid"
        if not self.checks:
            return "info"
        return "pass" if all(check.passed for check in self.checks) else "fail"

    @property
    def utilisation(self) -> float | None:
        if any(check.has_no_capacity for check in self.checks):
            return None
        return max((check.utilisation for check in self.checks if check.utilisation is not None), default=None)

    @property
    def governing(self) -> Check | None:
        """The worst failed check, or if all hold, the one nearest its limit."""
        candidates = [check for check in self.checks if not check.passed or not check.is_rule]
        return max(
            candidates,
            key=lambda check: (not check.passed, check.has_no_capacity, check.utilisation or 0),
            default=None,
        )

    def all_entries(self) -> Iterator[Entry]:
        """In order, with each table's working before the table."""
        for entry in self.record.entries:
            if isinstance(entry, ResultTable):
                yield from entry.working
            yield entry

    @property
    def figures(self) -> list[Figure]:
        return [entry for entry in self.all_entries() if isinstance(entry, Figure)]

    def __getitem__(self, key: str) -> Value:
        """A numeric result that was written earlier, by its whole key."""
        result = self.record.results[key]
        if not isinstance(result, Value):
            raise KeyError(f"{key} is not a number")
        return result

    def to_dict(self, *, steps: bool = True) -> dict[str, Any]:
        """One entry of the `calcs` that `opora run --json` prints."""
        from .as_json import sheet_to_dict

        return sheet_to_dict(self, steps=steps)

    def _repr_html_(self) -> str:
        # Found by name, since reports lie above the sheet in the order of imports.
        from importlib import import_module

        return str(import_module("opora.core.report.html").notebook_html(self))


class Table:
    """Rows are written like a sheet, or whole columns are taken from a solver."""

    def __init__(self, sheet: Sheet, entry: ResultTable) -> None:
        self._sheet = sheet
        self._entry = entry

    def row(self) -> Sheet:
        view = copy.copy(self._sheet)
        view._prefix = view._suffix = ""
        view._parts = ()
        view._table, view._row, view._entries = self._entry, len(self._entry.rows), self._entry.working
        self._entry.rows.append({})
        return view

    def fill(self, **columns: tuple[Iterable[float], str]) -> None:
        """Rows from a solver: `key=(numbers in SI, unit to show them in)`."""
        numbers: list[Sequence[float]] = [list(map(float, column)) for column, _ in columns.values()]
        for cells in zip(*numbers, strict=True):
            row = self.row()
            for (key, (_, unit_text)), cell in zip(columns.items(), cells, strict=True):
                row.put(key, cell, unit_text)

    def total(self, column: str, key: str, *, ref: Reference) -> Value:
        """The sum of a column that has cells: shown under the table, and named `key` for later formulas."""
        cells = [cell for row in self._entry.rows if isinstance(cell := row.get(column), Leaf)]
        label, leaf = self._sheet._name(key, math.fsum(cell.si for cell in cells), cells[0].unit.text)
        self._entry.totals[column] = leaf
        name: Label = self._entry.columns[column]._replace(row=None)
        self._sheet._entries.append(
            Step(label, leaf, ref, "solved", method=Message("column_sum", None, {"name": name}))
        )
        return leaf
