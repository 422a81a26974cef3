"""A case: its declared inputs, the function that writes its sheet, its terms and its example."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from .entries import Record
from .fields import Field
from .glossary import Glossary, read_file
from .input_reader import InputReader
from .inputs import Inputs
from .messages import Message, RefusalError, message
from .sheet import Sheet
from .typed_quantities import Comma
from .values import Label, UncomputableError, Value
from .working import inputs_behind


@dataclass(frozen=True)
class Case:
    id: str
    inputs: type[Inputs]
    calculate: Callable[[Any, Sheet], object]
    folder: Path

    @property
    def _stem(self) -> str:
        return self.id.partition(".")[2]

    @property
    def about(self) -> dict[str, Any]:
        """The case's own glossary file, with its `title`, `summary` and `not_covered`."""
        return read_file(self.folder / "glossary" / f"{self._stem}.toml")

    @cached_property
    def glossary(self) -> Glossary:
        names = [self._stem, *self.about.get("uses", []), "common"]
        return Glossary(self.folder / "glossary" / f"{name}.toml" for name in names)

    def example(self) -> dict[str, Any]:
        """A fresh copy of the inputs of a realistic design that passes."""
        return tomllib.loads((self.folder / "examples" / f"{self._stem}.toml").read_text(encoding="utf-8"))

    def field_at(self, path: str) -> tuple[Field[Any], Label] | None:
        """The field that `thickness`, `loads.2` or `layers.1.thickness` belongs to."""
        key, *rest = path.split(".")
        field = self.inputs.fields.get(key)
        if field is None or (rest and not (rest[0].isascii() and rest[0].isdigit() and len(rest[0]) < 9)):
            return None
        if len(rest) == 2 and field.row_type and rest[1] in field.row_type.fields:
            return field.row_type.fields[rest[1]], Label(rest[1], rest[1], (), key, int(rest[0]))
        if len(rest) > 1 or (rest and field.kind not in ("list", "rows")):
            return None
        return field, Label(key, key, row=int(rest[0]) if rest else None)

    @cached_property
    def _typical(self) -> dict[str, float]:
        """The example's numbers, against which a slip of units stands out. Tables of readings range too widely."""
        example = InputReader(self.glossary, "refuse", {}).read(self.inputs, self.example())
        typical = {key: value.si for key, value in vars(example).items() if isinstance(value, Value)}
        for layer in vars(example).get("layers", ())[:1]:
            typical |= {f"layers.{key}": value.si for key, value in vars(layer).items() if isinstance(value, Value)}
        return typical

    def read(self, raw: Mapping[str, object], comma: Comma = "refuse") -> Sheet:
        """A sheet with the inputs read and their errors noted, and nothing calculated yet."""
        reader = InputReader(self.glossary, comma, self._typical)
        sheet = Sheet(self, reader.read(self.inputs, raw))
        sheet.record.errors += reader.errors
        sheet.record.warnings += reader.warnings
        return sheet

    def run(self, raw: Mapping[str, object], comma: Comma = "refuse") -> Sheet:
        """Never raises: what cannot be calculated is an invalid sheet that holds no results."""
        sheet = self.read(raw, comma)
        if sheet.record.errors:
            return sheet
        warnings = list(sheet.record.warnings)
        error = self._write(sheet)
        if error is not None:
            sheet.record = Record(warnings=warnings, errors=[error])
        elif sheet.utilisation is not None and "utilisation" not in sheet.record.results:
            sheet.put("utilisation", sheet.utilisation)
        return sheet

    def _write(self, sheet: Sheet) -> Message | None:
        try:
            self.calculate(sheet.inputs, sheet)
        except RefusalError as refusal:
            field = refusal.message.field
            return (
                refusal.message if field and self.field_at(field) else replace(refusal.message, field=self._blame([]))
            )
        except UncomputableError as error:
            return message("uncomputable", self._blame(inputs_behind(error.operand)))
        except Exception as fault:
            sheet.fault = fault
            return message("program_fault", detail=f"{type(fault).__name__}: {fault}")
        return None

    def _blame(self, paths: list[str]) -> str:
        """The first path that is an input's, else the case's leading input."""
        return next((path for path in paths if self.field_at(path)), next(iter(self.inputs.fields)))
