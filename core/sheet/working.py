"""The steps that a case writes: formulas, constants, look-ups, solver results and branches."""

import math
from collections.abc import Sequence
from typing import Literal

from .data_tables import Curve, Grid, weights
from .entries import Branch, Entry, Heading, Record, Remark, Result, ResultTable, Step
from .messages import Message, RefusalError
from .references import Reference
from .units import PURE, unit
from .values import Condition, DimensionError, Label, Leaf, Operand, UncomputableError, Value, amount, as_value, compare

Beyond = Literal["refuse", "hold"]


class Working:
    """Each method that names a value returns it as one symbol for later formulas, and makes it a result."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self._entries: list[Entry] = record.entries
        self._prefix = self._suffix = ""
        self._parts: tuple[str, ...] = ()
        self._table: ResultTable | None = None
        self._row: int | None = None

    def _label(self, key: str) -> Label:
        table = "" if self._table is None else self._table.label.name
        return Label(key, self._prefix + key + self._suffix, self._parts, table, self._row)

    def _publish(self, label: Label, result: Result | ResultTable) -> None:
        if self._table is None or self._row is None or isinstance(result, ResultTable):
            taken = label.name in self.record.results
            self.record.results[label.name] = result
        else:
            taken = label.name in self._table.rows[self._row]
            self._table.rows[self._row][label.name] = result
            self._table.columns.setdefault(label.name, label)
        if taken:
            raise KeyError(f"{label.path} is written twice")

    def _name(self, key: str, si: float, unit_text: str, origin: Value | None = None) -> tuple[Label, Leaf]:
        label = self._label(key)
        leaf = Leaf(float(si) + 0.0, unit(unit_text), label, origin)
        leaf.is_typed &= origin is not None
        if not math.isfinite(leaf.si):
            raise UncomputableError(leaf)
        self._publish(label, leaf)
        return label, leaf

    def heading(self, key: str) -> None:
        self._entries.append(Heading(self._label(key)))

    def note(self, key: str, /, *, ref: Reference | None = None, **arguments: object) -> None:
        """A sentence in the working."""
        self._entries.append(Remark(Message(key, None, arguments), ref))

    def when(self, condition: Condition, *, ref: Reference | None = None) -> bool:
        """For an `if` that chooses a formula: the report shows the comparison."""
        self._entries.append(Branch(condition.as_found(), ref, self._label("")))
        return condition.holds

    def let(self, key: str, expression: Operand, unit_text: str = "", *, ref: Reference) -> Value:
        """A formula, or a constant if given a plain number or an `amount`."""
        value = as_value(expression)
        value.checked_unit(unit_text)
        label, leaf = self._name(key, value.si, unit_text, value)
        is_constant = isinstance(value, Leaf) and value.label is None
        self._entries.append(Step(label, leaf, ref, *(("constant", None) if is_constant else ("formula", value))))
        return leaf

    def empirical(self, key: str, expression: Value, unit_text: str, *, ref: Reference) -> Value:
        """A formula over `value.number_in(unit)` numbers, whose outcome is a number of `unit_text`."""
        if expression.dimension != PURE:
            raise DimensionError(f"{key}: an empirical formula takes pure numbers")
        label, leaf = self._name(key, expression.si * unit(unit_text).size, unit_text, expression)
        self._entries.append(Step(label, leaf, ref, "empirical", expression))
        return leaf

    def given(self, key: str, value: Value) -> Value:
        """An input that stands in for a step; shown as given by the user."""
        label, leaf = self._name(key, value.si, value.natural_unit().text, value)
        self._entries.append(Step(label, leaf, None, "given"))
        return leaf

    def solved(
        self, key: str, si: float, unit_text: str = "", /, *, method: str, ref: Reference, **arguments: object
    ) -> Value:
        """A solver's number in SI. `method` is a message that says how it was found."""
        label, leaf = self._name(key, si, unit_text)
        self._entries.append(Step(label, leaf, ref, "solved", method=Message(method, None, arguments)))
        return leaf

    def state(self, key: str, outcome: str | bool, *, ref: Reference, by: Sequence[Value | str] = ()) -> None:
        """A result that is a word of [choices], a grade, or yes or no."""
        label = self._label(key)
        self._publish(label, outcome)
        self._entries.append(Step(label, outcome, ref, "look_up", arguments=tuple(by)))

    def put(self, key: str, result: Operand, unit_text: str | None = None) -> Value:
        """A result or a table's cell with no step of its own. A plain number is in SI."""
        if not isinstance(result, Value):
            return self._name(key, result, unit_text or "")[1]
        shown = result.natural_unit() if unit_text is None else result.checked_unit(unit_text)
        return self._name(key, result.si, shown.text, result)[1]

    def put_word(self, key: str, word: str | bool) -> None:
        """As `put`, for a word of [choices], a user's own text, or yes or no."""
        self._publish(self._label(key), word)

    def look_up(
        self, key: str, cell: float, unit_text: str = "", *, ref: Reference, by: Sequence[Value | str] = ()
    ) -> Value:
        """A table's cell, in `unit_text`. `by` holds what chose it: values, and the paths of choices."""
        label, leaf = self._name(key, cell * unit(unit_text).size, unit_text)
        self._entries.append(Step(label, leaf, ref, "look_up", arguments=tuple(by)))
        return leaf

    def interpolate(
        self,
        key: str,
        curve: Curve,
        x: Value,
        *,
        ref: Reference,
        beyond: Beyond = "refuse",
        field: str | None = None,
        by: Sequence[Value | str] = (),
    ) -> Value:
        """Linear in one argument. Beyond the table it refuses, naming `field`, or holds the end value and says so."""
        shares = self._shares(curve.x, x, curve.x_unit, beyond, field)
        cells = [((amount(curve.x[index], curve.x_unit),), curve.y[index], share) for index, share in shares]
        return self._blend(key, cells, curve.y_unit, ref, (x, *by), field)

    def interpolate_grid(
        self,
        key: str,
        grid: Grid,
        row: Value,
        column: Value,
        *,
        ref: Reference,
        beyond: Beyond = "refuse",
        fields: tuple[str | None, str | None] = (None, None),
        by: Sequence[Value | str] = (),
    ) -> Value:
        """Linear in two arguments; a dash that would carry any weight is refused."""
        down = self._shares(grid.rows, row, grid.row_unit, beyond, fields[0])
        across = self._shares(grid.columns, column, grid.column_unit, beyond, fields[1])
        cells = [
            ((amount(grid.rows[i], grid.row_unit), amount(grid.columns[j], grid.column_unit)), grid.cells[i][j], u * v)
            for i, u in down
            for j, v in across
        ]
        return self._blend(key, cells, grid.cell_unit, ref, (row, column, *by), fields[0])

    def _shares(
        self, axis: tuple[float, ...], argument: Value, unit_text: str, beyond: Beyond, field: str | None
    ) -> list[tuple[int, float]]:
        number = argument.to(unit_text)
        if compare(number, "<", axis[0]) or compare(number, ">", axis[-1]):
            limits = {"least": amount(axis[0], unit_text), "most": amount(axis[-1], unit_text)}
            if beyond == "refuse":
                raise RefusalError(field or input_behind(argument), "beyond_table", value=argument, **limits)
            self.note("table_end_held", ref=None, value=argument, **limits)
        return weights(axis, number)

    def _blend(
        self,
        key: str,
        cells: Sequence[tuple[tuple[Leaf, ...], float | None, float]],
        unit_text: str,
        ref: Reference,
        arguments: tuple[Value | str, ...],
        field: str | None,
    ) -> Value:
        total, neighbours = 0.0, []
        for place, cell, share in cells:
            if cell is None:
                raise RefusalError(field or input_behind(*arguments), "table_dash", value=arguments[0])
            total += cell * share
            neighbours.append((place, amount(cell, unit_text)))
        label, leaf = self._name(key, total * unit(unit_text).size, unit_text)
        shown = tuple(neighbours) if len(neighbours) > 1 else ()
        self._entries.append(Step(label, leaf, ref, "look_up", arguments=arguments, neighbours=shown))
        return leaf


def inputs_behind(*values: Value | str) -> list[str]:
    """Paths of the inputs and solver results that values were worked from, nearest first."""
    queue = [leaf for value in values if isinstance(value, Value) for leaf in value.leaves()]
    seen, paths = set(queue), []
    for leaf in queue:
        if leaf.origin is None and leaf.label is not None:
            paths.append(leaf.label.path)
        elif leaf.origin is not None:
            fresh = [earlier for earlier in leaf.origin.leaves() if earlier not in seen]
            seen.update(fresh)
            queue += fresh
    return paths


def input_behind(*values: Value | str) -> str | None:
    return next(iter(inputs_behind(*values)), None)
