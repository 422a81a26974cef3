"""Reading a project file, with all its errors at once."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

from ..sheet import RefusalError
from ..sheet.input_reader import LONGEST_NAME, find_key, unknown_name
from ..sheet.messages import Message, message
from ..sheet.units import LANGUAGES, UNIT_SYSTEMS
from .files import decode, read_bytes
from .model import FORMAT, MOST_CALCS, TITLE_BLOCK, Calc, Project

Setting = TypeVar("Setting", bound=str)

_CALC_KEYS = ("case", "name", "input", "unreviewed", "expect")
_HEADER = re.compile(r"""\s*(\[\[?)\s*["']?(\w+)["']?\s*([.\]])""")
_ASSIGNMENT = re.compile(r"\s*([^\s=#\[]+)\s*=\s*([^\s\[{].*)")
_STRING_OR_COMMENT = re.compile(r'''"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|(#.*)''')
_ODD_SPACE = re.compile(r"[^\S \t\n]")
_STRING_OR_ODD_SPACE = re.compile(f"{_STRING_OR_COMMENT.pattern}|{_ODD_SPACE.pattern}")
# The parser's memory grows as the square of a dotted key's length.
_ENDLESS_KEY = re.compile(r"(?m)(?:^|[{,])[^.,={#\n]*+(?:\.[^.,={#\n]++){100}")


def read_project(path: Path | str) -> Project:
    """Never raises: a file that cannot be read is a project with errors and no calcs."""
    try:
        project = parse_project(decode(read_bytes(Path(path)), str(path)))
    except RefusalError as refusal:
        project = Project(errors=[refusal.message], is_readable=False)
    project.file = str(path)
    return project


def parse_project(text: str) -> Project:
    newline = "\r\n" if "\r\n" in text else "\n"
    text = re.sub("\r+\n?", "\n", text)
    if _ENDLESS_KEY.search(text):
        return Project(errors=[message("key_too_deep")], is_readable=False)
    if _ODD_SPACE.search(text):  # from a web page or a word processor
        text = _STRING_OR_ODD_SPACE.sub(lambda found: " " if _ODD_SPACE.fullmatch(found[0]) else found[0], text)
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        return Project(errors=_syntax_errors(text, error), is_readable=False)
    project = Project(newline=newline)
    top = _known_keys(document, ("format", "project", "calc"), "", project.errors)
    version, tables = top.get("format"), top.get("calc", [])
    if isinstance(version, str) and version.strip().isdecimal() and len(version) < 9:
        version = int(version)
    if isinstance(version, int | float) and version > FORMAT:
        return Project(errors=[message("newer_format", "format", found=str(version), known=FORMAT)], is_readable=False)
    if version != FORMAT or version is True:
        project.errors.append(message("no_format", "format", known=FORMAT))
    _read_title_block(top.get("project", {}), project)
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        return Project(errors=[*project.errors, message("calc_not_array", "calc")], is_readable=False)
    if len(tables) > MOST_CALCS:
        return Project(errors=[message("too_many_calcs", "calc", limit=MOST_CALCS)], is_readable=False)
    project.calcs = [_read_calc(table) for table in tables]
    project.text, pieces = _split(text)
    if len(pieces) == len(project.calcs):
        for calc, piece in zip(project.calcs, pieces, strict=True):
            calc.text = piece
    else:
        project.text = text
    return project


def _known_keys(table: Mapping[str, Any], known: Iterable[str], prefix: str, errors: list[Message]) -> dict[str, Any]:
    found = {}
    for name, value in table.items():
        key = name if name in known else find_key(name, known)
        if key is None:
            errors.append(unknown_name(name, known, prefix + name))
        elif key in found:
            errors.append(message("key_twice", prefix + key, name=key))
        else:
            found[key] = value
    return found


def _text(value: object, path: str, errors: list[Message]) -> str:
    if isinstance(value, list | dict | bool) or len(str(value)) > LONGEST_NAME:
        errors.append(message("text_wanted", path, name=path, limit=LONGEST_NAME))
        return ""
    return value.isoformat() if isinstance(value, date) else str(value)


def _setting(table: dict[str, Any], key: str, options: tuple[Setting, ...], errors: list[Message]) -> Setting | None:
    typed = str(table.pop(key, "")).strip().casefold()
    chosen = next((option for option in options if option == typed), None)
    if typed and chosen is None:
        errors.append(message("not_a_setting", f"project.{key}", name=key, text=typed, options=", ".join(options)))
    return chosen


def _read_title_block(raw: object, project: Project) -> None:
    if not isinstance(raw, dict):
        project.errors.append(message("table_wanted", "project", name="project"))
        return
    table = _known_keys(raw, (*TITLE_BLOCK, "language", "units"), "project.", project.errors)
    project.language = _setting(table, "language", LANGUAGES, project.errors)
    project.units = _setting(table, "units", UNIT_SYSTEMS, project.errors)
    project.title_block = {key: _text(value, f"project.{key}", project.errors) for key, value in table.items()}


def _read_calc(raw: dict[str, Any]) -> Calc:
    errors: list[Message] = []
    table = _known_keys(raw, _CALC_KEYS, "", errors)
    case = _text(table.get("case", ""), "case", errors).strip()
    if not case:
        errors.append(message("no_case", "case"))
    inputs, unreviewed = table.get("input", {}), table.get("unreviewed", [])
    if not isinstance(inputs, dict):
        errors.append(message("table_wanted", "input", name="calc.input"))
        inputs = {}
    if not isinstance(unreviewed, list):
        errors.append(message("list_wanted", "unreviewed", name="unreviewed"))
        unreviewed = []
    return Calc(case, _text(table.get("name", ""), "name", errors), inputs, list(map(str, unreviewed)), errors)


def _syntax_errors(text: str, error: Exception) -> list[Message]:
    """The parser stops at the first fault, so each one-line assignment is also tried alone."""
    lines = text.split("\n")
    place = re.search(r"line (\d+)", str(error))
    first = min(int(place[1]) if place else len(lines), len(lines))
    errors = []
    for number, line in enumerate(lines[first - 1 : first + 5000], first):
        assignment = _ASSIGNMENT.fullmatch(line)
        if assignment and not assignment[2].startswith(('"""', "'''")) and not _parses(f"key = {assignment[2]}"):
            value = assignment[2].partition("#")[0].strip().strip("\"'«»“”„")[:60]
            key = "unquoted_comma" if re.fullmatch(r"[-+]?\d+,\d+", value) else "unquoted_value"
            details = {"line": number, "name": assignment[1][:60], "text": value, "decimal": value.replace(",", ".")}
            errors.append(message(key, assignment[1][:60], **details))
        elif number == first:
            key = "key_repeated" if re.search("overwrite|twice|immutable", str(error)) else "not_toml"
            errors.append(message(key, assignment[1][:60] if assignment else None, line=number, text=line.strip()[:60]))
    return errors[:50]


def _parses(line: str) -> bool:
    try:
        tomllib.loads(line)
    except (ValueError, RecursionError):
        return False
    return True


def _split(text: str) -> tuple[str, list[str]]:
    """The text outside the calcs, and each calc's own, with the comments that stand just above it."""
    head: list[str] = []
    pieces: list[list[str]] = []
    current = head
    for line in text.splitlines(keepends=True):
        header = _HEADER.match(line)
        if header and (header[2].casefold() != "calc" or header[3] == "]"):
            above: list[str] = []
            while current and current[-1].lstrip().startswith("#"):
                above.insert(0, current.pop())
            if header[2].casefold() == "calc":
                pieces.append([])
            current = pieces[-1] if header[2].casefold() == "calc" else head
            current += above
        current.append(line)
    return "".join(head), ["".join(piece) for piece in pieces]


def comments_of(text: str) -> list[str]:
    return [found[1].rstrip() for found in _STRING_OR_COMMENT.finditer(text) if found[1]]
