"""Changing one input of a calc by its path, for `--set`, sizing, sweeps and batches."""

from collections.abc import Mapping
from typing import Any

from ..sheet import RefusalError
from ..sheet.case import Case
from ..sheet.input_reader import find_key, unknown_name


def plain_path(case: Case, path: str) -> str | None:
    """The path in its own spelling, if the case has such an input."""
    first, *rest = path.strip().split(".")
    key = find_key(first, case.inputs.fields)
    if key is None:
        return None
    row_type = case.inputs.fields[key].row_type
    if len(rest) == 2 and row_type:
        rest[1] = find_key(rest[1], row_type.fields) or rest[1]
    spelt = ".".join([key, *rest])
    return spelt if case.field_at(spelt) else None


def required_path(case: Case, path: str) -> str:
    found = plain_path(case, path)
    if found is None:
        error = unknown_name(path, input_paths(case, {}), path)
        raise RefusalError(error.field, error.key, **error.arguments)
    return found


def input_paths(case: Case, inputs: Mapping[str, Any]) -> list[str]:
    """Every key that holds one value, and each cell of the rows that are there (or of a first row)."""
    paths = []
    for key, field in case.inputs.fields.items():
        if field.row_type is None:
            paths.append(key)
        else:
            rows = inputs.get(key)
            count = len(rows) if isinstance(rows, list) else 1
            paths += [f"{key}.{index}.{column}" for index in range(count) for column in field.row_type.fields]
    return paths


def with_value(inputs: Mapping[str, Any], path: str, value: object) -> dict[str, Any]:
    """A copy with one value replaced, or removed if it is None."""
    key, *rest = path.split(".")
    if not rest:
        return {**inputs, key: value} if value is not None else {name: inputs[name] for name in inputs if name != key}
    items, index = inputs.get(key), int(rest[0])
    if not isinstance(items, list) or index >= len(items) or (len(rest) == 2 and not isinstance(items[index], dict)):
        raise RefusalError(path, "no_such_row", path=path, count=len(items) if isinstance(items, list) else 0)
    item = with_value(items[index], rest[1], value) if len(rest) == 2 else value
    return {**inputs, key: [*items[:index], *([] if item is None else [item]), *items[index + 1 :]]}


def value_at(inputs: Mapping[str, Any], path: str) -> Any:
    """The raw value at a path; None if nothing is there."""
    held: Any = inputs
    for part in path.split("."):
        try:
            held = held[int(part)] if isinstance(held, list) else held[part]
        except (LookupError, TypeError, ValueError):
            return None
    return held
