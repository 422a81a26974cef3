"""From a file's or a form's raw values to a case's inputs, with every error found at once."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from .fields import Field
from .glossary import Glossary
from .inputs import Inputs
from .messages import Message, RefusalError, message
from .typed_quantities import Comma, read_quantity
from .typed_units import TO_LATIN
from .units import LANGUAGES
from .values import Label, Leaf

I = TypeVar("I", bound=Inputs)  # noqa: E741

# In the field's unit. Nothing that is built lies outside these, and within them no formula overflows.
LARGEST, SMALLEST = 1e12, 1e-12
LONGEST_NAME = 1000
_SLIP_RATIO = 300  # a slip between neighbouring units is a factor of 1000
_FLAG_WORDS = dict.fromkeys(("true", "yes", "y", "1", "да", "истина", "есть"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "нет", "ложь"), False
)


def plain_key(text: object) -> str:
    """Text with its letter case, spaces and look-alike letters levelled, for comparing names."""
    words = re.sub(r"[\s_\-\u200b\ufeff]+", "_", str(text).casefold().replace("ё", "е")).strip("_")
    return words.upper().translate(TO_LATIN).replace(",", ".")


def unknown_name(name: str, known: Iterable[str], path: str | None, key: str = "unknown_key") -> Message:
    """An error for a misspelt name, with the nearest known one."""
    names = list(known)
    nearest = difflib.get_close_matches(name[:100].casefold(), names, 1, 0.6)
    if nearest:
        return message(f"{key}_suggestion", path, name=name, suggestion=nearest[0])
    return message(key, path, name=name, known=", ".join(names))


def find_key(name: object, known: Iterable[str]) -> str | None:
    plain = plain_key(name)
    return next((key for key in known if plain_key(key) == plain), None)


def read_option(field: Field[Any], raw: object, glossary: Glossary) -> Any:
    """A choice or a flag, by its key in any letter case or by its name in either language."""
    if isinstance(raw, bool) == (field.kind == "flag") and raw in field.options:
        return field.options[field.options.index(raw)]
    if field.kind == "flag":
        word = str(raw).strip().casefold()
        if word not in _FLAG_WORDS:
            raise RefusalError(None, "not_a_flag", text=str(raw))
        return _FLAG_WORDS[word]
    typed = plain_key(raw).replace("_", "")
    for option in field.options:
        names = [option, *(glossary.choice(field.key, option, language) for language in LANGUAGES)]
        if any(typed == plain_key(name).replace("_", "") for name in names):
            return option
    raise RefusalError(None, "not_an_option", text=str(raw), options=", ".join(map(str, field.options)))


class InputReader:
    def __init__(self, glossary: Glossary, comma: Comma, typical: Mapping[str, float]) -> None:
        """`typical` holds the example's values in SI, by key or by `table.key`."""
        self._glossary = glossary
        self._comma = comma
        self._typical = typical
        self.errors: list[Message] = []
        self.warnings: list[Message] = []

    def read(self, declared: type[I], raw: Mapping[str, object], table: str = "", row: int | None = None) -> I:
        inputs = declared(table, row)
        seen: set[str] = set()
        for name, raw_value in raw.items():
            key = name if name in declared.fields else find_key(name, declared.fields)
            if key is None:
                self.errors.append(unknown_name(str(name), declared.fields, inputs.path_of(str(name))))
            elif key in seen:
                self.errors.append(message("given_twice", inputs.path_of(key)))
            elif raw_value is not None:
                seen.add(key)
                label = inputs.label_of(key)
                try:
                    inputs.store(key, self._value(declared.fields[key], raw_value, label))
                except RefusalError as refusal:
                    self.errors.append(replace(refusal.message, field=refusal.message.field or label.path))
        for key, field in declared.fields.items():
            applies = field.when is None or inputs.applies(field)
            if applies is False and inputs.given(key):
                inputs.discard(key)
                self.warnings.append(message("not_used", inputs.path_of(key), name=inputs.label_of(key)))
            elif applies and key not in seen and field.is_required:
                self.errors.append(message("missing", inputs.path_of(key)))
        return inputs

    def _value(self, field: Field[Any], raw: object, label: Label) -> object:
        if field.kind == "number":
            return self._number(field, raw, label, label.path)
        if field.kind in ("list", "rows"):
            return self._sequence(field, raw, label)
        if isinstance(raw, list | tuple | dict):
            raise RefusalError(None, "one_value_wanted")
        if field.kind == "text":
            if len(str(raw)) > LONGEST_NAME:
                raise RefusalError(None, "text_too_long", limit=LONGEST_NAME)
            return str(raw)
        return read_option(field, raw, self._glossary)

    def _sequence(self, field: Field[Any], raw: object, label: Label) -> tuple[object, ...]:
        if field.kind == "list" and isinstance(raw, str):
            raw = [item for item in raw.split(";") if item.strip()]
        if not isinstance(raw, list | tuple):
            raise RefusalError(None, f"{field.kind}_wanted", name=field.key)
        if not field.least_count <= len(raw) <= field.most_count:
            raise RefusalError(None, "wrong_count", count=len(raw), least=field.least_count, most=field.most_count)
        items: list[object] = []
        for index, item in enumerate(raw):
            path = f"{label.path}.{index}"
            try:
                if field.row_type is None:
                    items.append(self._number(field, item, label._replace(row=index), path))
                elif isinstance(item, Mapping):
                    items.append(self.read(field.row_type, item, label.path, index))
                else:
                    raise RefusalError(None, "rows_wanted", name=field.key)
            except RefusalError as refusal:
                self.errors.append(replace(refusal.message, field=path))
        return tuple(items)

    def _number(self, field: Field[Any], raw: object, label: Label, path: str) -> Leaf:
        typed_unit = field.unit
        if isinstance(raw, str):
            reading = read_quantity(raw, field.unit, self._comma)
            self.warnings += [replace(warning, field=path) for warning in reading.warnings]
            si, typed_unit = reading.si, reading.unit
        elif isinstance(raw, list | tuple | dict):
            raise RefusalError(None, "one_value_wanted")
        elif isinstance(raw, bool) or not hasattr(raw, "__float__"):
            raise RefusalError(None, "not_a_number", text=str(raw))
        elif not -1e300 < raw < 1e300:  # type: ignore[operator]
            raise RefusalError(None, "no_finite_value", text="…" if isinstance(raw, int) else str(raw))
        elif field.unit.text:
            raise RefusalError(None, "unit_missing", text=str(raw), unit=field.unit.text)
        else:
            si = float(raw)
        value = Leaf(si + 0.0, field.unit, label)
        if si not in field.range:
            raise RefusalError(None, "out_of_range", text=str(raw), range=field)
        if si and not SMALLEST <= abs(si) / field.unit.size <= LARGEST:
            raise RefusalError(None, "unreal_size", text=str(raw))
        if field.whole and not math.isclose(si, round(si), abs_tol=1e-9):
            raise RefusalError(None, "not_whole", text=str(raw))
        if si and self._looks_like_slip(field, abs(si), label):
            self.warnings.append(message("unusual_size", path, name=label, size=Leaf(si, typed_unit)))
        return value

    def _looks_like_slip(self, field: Field[Any], size: float, label: Label) -> bool:
        if field.usual:
            return not field.usual[0] <= size / field.unit.size <= field.usual[1]
        typical = self._typical.get(f"{label.table}.{field.key}" if label.table else field.key) or field.default
        return bool(field.unit.text and typical) and not 1 / _SLIP_RATIO < size / abs(typical) < _SLIP_RATIO
