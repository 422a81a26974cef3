"""Writing a project file. What the user wrote stays as it was, comments included, unless its value changed."""

import json
import re
import tomllib
from collections import Counter
from collections.abc import Mapping, MutableMapping
from pathlib import Path
from typing import Any

from .files import write_atomically
from .model import FORMAT, Calc, Project
from .reader import comments_of, parse_project


def save_project(project: Project, path: Path) -> bytes:
    """Gives the bytes that were written; refuses if they could not be."""
    content = project_text(project).replace("\n", project.newline).encode("utf-8", "replace")
    write_atomically(path, content)
    return content


def project_text(project: Project) -> str:
    settings = project.title_block | {"language": project.language, "units": project.units}
    head: dict[str, Any] = {"format": FORMAT, "project": {key: value for key, value in settings.items() if value}}
    pieces = [_updated(project.text, head, f"format = {FORMAT}\n" + _table("[project]", head["project"]))]
    for calc in project.calcs:
        wanted = {"case": calc.case, "name": calc.name, "unreviewed": calc.unreviewed, "input": calc.inputs}
        pieces.append(_updated(calc.text, wanted, calc_text(calc), inside_calc=True))
    return "\n".join(piece.strip("\n") + "\n" for piece in pieces)


def literal(value: object) -> str:
    """A TOML value on one line."""
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_key(key)} = {literal(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(literal, value)) + "]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return str(value)


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else literal(key)


def is_rows(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(row, dict) for row in value)


def _table(header: str, values: Mapping[str, object]) -> str:
    lines = "".join(f"{_key(key)} = {literal(value)}\n" for key, value in values.items())
    return f"\n{header}\n{lines}" if lines or header.startswith("[[") else ""


def calc_text(calc: Calc) -> str:
    own = {"case": calc.case, "name": calc.name, "unreviewed": calc.unreviewed}
    text = _table("[[calc]]", {key: value for key, value in own.items() if value})
    text += _table("[calc.input]", {key: value for key, value in calc.inputs.items() if not is_rows(value)})
    for key, rows in calc.inputs.items():
        if is_rows(rows):
            text += "".join(_table(f"[[calc.input.{_key(key)}]]", row) for row in rows)
    return text


def _updated(old: str, wanted: dict[str, Any], fresh: str, *, inside_calc: bool = False) -> str:
    """The old text edited to hold the wanted values; or, where that fails to read back, the fresh text."""
    if not old.strip():
        return fresh
    preamble = f"format = {FORMAT}\n" if inside_calc else ""
    meant = parse_project(preamble + fresh)
    if parse_project(preamble + old) == meant:
        return old
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    try:
        document: Any = tomlkit.parse(old)
        table = document["calc"][0] if inside_calc else document
        for key, value in wanted.items():
            if isinstance(value, dict) and key in table:
                _merge(table[key], value)
            elif value:
                _assign(table, key, value)
            elif key in table:
                del table[key]
        text = tomlkit.dumps(document)
        if "\n\n\n" not in old:  # tomlkit adds a blank line before each row that it is given
            text = re.sub(r"\n{3,}", "\n\n", text)
        if parse_project(preamble + text) != meant:
            text = fresh
    except (TOMLKitError, LookupError, TypeError, ValueError):
        text = fresh
    lost = Counter(comments_of(old)) - Counter(comments_of(text))
    return text.rstrip("\n") + "".join(f"\n{comment}" for comment in lost.elements()) + "\n"


def _same(item: Any, value: object) -> bool:
    held = item.unwrap() if hasattr(item, "unwrap") else item
    return tomllib.loads(f"x = {literal(held)}") == {"x": value} and isinstance(held, bool) == isinstance(value, bool)


def _merge(table: MutableMapping[str, Any], wanted: Mapping[str, Any]) -> None:
    for key in [key for key in table if key not in wanted]:
        del table[key]
    for key, value in wanted.items():
        _assign(table, key, value)


def _assign(table: MutableMapping[str, Any], key: str, value: Any) -> None:
    from tomlkit import aot
    from tomlkit.items import AoT

    old = table.get(key)
    if old is not None and _same(old, value):
        return
    if not (isinstance(old, AoT) and is_rows(value)):
        table[key] = value
        return
    # A row that only moved takes its comments along; an edited one keeps those of the row that it replaces.
    spare = list(old)
    kept = [next((spare.pop(i) for i, row in enumerate(spare) if _same(row, wanted)), None) for wanted in value]
    rows = aot()
    for row, wanted in zip(kept, value, strict=True):
        if row is None and spare:
            row = spare.pop(0)
            _merge(row, wanted)
        rows.append(wanted if row is None else row)
    table[key] = rows
