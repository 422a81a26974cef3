"""The values that sizing and sweeps give to one input."""

import math
from typing import Any, NamedTuple

from ..sheet import RefusalError
from ..sheet.case import Case
from ..sheet.fields import Field, steps
from ..sheet.input_reader import read_option
from ..sheet.typed_quantities import Comma, read_quantity
from ..sheet.values import Label, Leaf, compare
from ..sheet.wording import Wording

MOST_POINTS = 10_000


class Varied(NamedTuple):
    """An input, whose values here are options or numbers in the field's unit."""

    case: Case
    path: str
    field: Field[Any]
    label: Label

    @staticmethod
    def at(case: Case, path: str) -> "Varied":
        found = case.field_at(path)
        if found is None or found[0].kind in ("rows", "text") or (found[0].kind == "list" and found[1].row is None):
            raise RefusalError(path, "cannot_vary", path=path)
        return Varied(case, path, *found)

    def raw(self, value: Any) -> object:
        """As a file holds it."""
        if self.field.options:
            return value
        number = f"{value:.12g}"
        if self.field.unit.text:
            return f"{number} {self.field.unit.text}"
        return int(number) if number.lstrip("-").isdigit() else float(number)

    def read(self, text: object, comma: Comma) -> Any:
        try:
            if self.field.options:
                return read_option(self.field, text, self.case.glossary)
            return read_quantity(str(text), self.field.unit, comma).si / self.field.unit.size
        except RefusalError as refusal:
            raise RefusalError(self.path, refusal.message.key, **refusal.message.arguments) from None

    def leaf(self, value: float) -> Leaf:
        return Leaf(value * self.field.unit.size, self.field.unit, self.label)

    def text(self, value: Any, wording: Wording) -> str:
        return wording.result(self.field.key, value if self.field.options else self.leaf(value))

    def options_between(self, first: Any, last: Any) -> list[Any]:
        options = self.field.options
        start, end = (
            0 if first is None else options.index(first),
            len(options) - 1 if last is None else options.index(last),
        )
        return list(options[start : end + 1] if start <= end else options[end : start + 1][::-1])

    def sizes(self, first: Any = None, last: Any = None, step: float | None = None, present: Any = None) -> list[Any]:
        """The case's own sizes, or those of them within the limits; else round steps."""
        declared = list(self.field.sizes)
        if first is None and last is None and step is None and declared:
            return declared
        if self.field.options:
            return self.options_between(first, last)
        low, high = (declared[0], declared[-1]) if declared else self._span(present)
        first, last = low if first is None else first, high if last is None else last
        within = [
            size for size in declared if compare(min(first, last), "<=", size) and compare(size, "<=", max(first, last))
        ]
        if step is None and within:
            return sorted(within, reverse=first > last)
        step = self._round_step(abs(last - first)) if step is None else abs(step)
        if step == 0 or not abs(last - first) / step < MOST_POINTS:
            raise RefusalError(self.path, "too_many_points", limit=MOST_POINTS)
        return list(steps(first, last, step))

    def _span(self, present: float | None) -> tuple[float, float]:
        """The declared range, with an open end set at five times the present value."""
        size = self.field.unit.size
        low, high = self.field.range.low / size, self.field.range.high / size
        reach = 5 * abs(present or (self.field.default or 0) / size or 20)
        step = self._round_step(high - low if math.isfinite(high - low) else reach)
        high = high if math.isfinite(high) else max(low, 0) + math.ceil(reach / step) * step
        low = low if math.isfinite(low) else 0
        return low + step * self.field.range.low_open, high - step * self.field.range.high_open

    def _round_step(self, span: float) -> float:
        decade = 10.0 ** math.floor(math.log10(max(span, 1e-9) / 100))
        step = next(decade * factor for factor in (1, 2, 5, 10, 20) if span / (decade * factor) <= 100)
        return max(step, 1) if self.field.whole else step

    def spread(self, first: Any, last: Any, count: int) -> list[Any]:
        """Evenly, with both ends."""
        if self.field.options:
            return self.options_between(first, last)
        if not 2 <= count <= MOST_POINTS:
            raise RefusalError(self.path, "point_count", limit=MOST_POINTS)
        values = [first + (last - first) * index / (count - 1) for index in range(count)]
        return list(dict.fromkeys(map(round, values))) if self.field.whole else values
