"""The frame and title blocks of GOST R 21.101, forms 5 and 6, in millimetres from the sheet's lower left corner."""

from itertools import accumulate
from typing import Literal, NamedTuple

from .blocks import Document, clean
from .figures.labels import wrapped
from .figures.scene import Bounds, Medium, Scene, Text
from .fonts import text_width

SheetKind = Literal["title", "first", "later"]
PAGE = Bounds(0, 0, 210, 297)
_LEFT, _BOTTOM = 20, 5
_CHANGE_COLUMNS = (10, 10, 10, 10, 15, 10)


class Entry(NamedTuple):
    """What the user's project puts in a cell."""

    text: str
    cell: Bounds
    size: float
    is_centred: bool = True


def _cell(left: float, bottom: float, right: float, top: float) -> Bounds:
    return Bounds(left + _LEFT, bottom + _BOTTOM, right + _LEFT, top + _BOTTOM)


SHEET_NUMBER = {"first": _cell(150, 15, 165, 20), "later": _cell(175, 0, 185, 8)}
SHEET_COUNT = _cell(165, 15, 185, 20)


def fitted(entry: Entry) -> tuple[list[str], float]:
    """Lines and a type size that stay inside the cell; what cannot, even small, ends in an ellipsis."""
    entry = entry._replace(text=clean(entry.text))
    size, room = entry.size, entry.cell.width - 1.2
    while True:
        medium = Medium(room, 0, size, lambda text: size * text_width(text), True)  # noqa: B023
        lines, most = wrapped(entry.text, medium, room), max(1, int((entry.cell.height - 0.4) / (1.1 * size)))
        if len(lines) <= most and " ".join(lines) == " ".join(entry.text.split()):
            return lines, size
        if size <= 1.9:
            return [*lines[: most - 1], lines[most - 1][:-1] + "…"] if len(lines) > most else lines, size
        size -= 0.2


def write(scene: Scene, entry: Entry) -> None:
    lines, size = fitted(entry)
    top = (entry.cell.bottom + entry.cell.top + 1.1 * size * len(lines)) / 2
    for line in filter(None, lines):
        width = size * text_width(line)
        left = entry.cell.left + ((entry.cell.width - width) / 2 if entry.is_centred else 0.7)
        scene.texts.append(Text(line, Bounds(left, top - 1.1 * size, left + width, top), size, is_plain=True))
        top -= 1.1 * size


def short_date(date: str) -> str:
    """2026-03-14 and 14.03.2026 are written 03.26."""
    parts = date.replace("-", ".").split(".")
    if len(parts) == 3 and all(part.isdigit() for part in parts):
        return f"{parts[1]}.{(parts[0] if len(parts[0]) == 4 else parts[2])[-2:]}"
    return date


def entries(document: Document, kind: SheetKind) -> list[Entry]:
    block = document.title_block
    if kind != "first":
        return [Entry(block.get("code", ""), _cell(65, 0, 175, 15), 5.5)] if kind == "later" else []
    found = [
        Entry(block.get("code", ""), _cell(65, 25, 185, 40), 5.5),
        Entry(document.title, _cell(65, 0, 135, 25), 4),
        Entry(block.get("stage", ""), _cell(135, 15, 150, 20), 3.2),
        Entry(block.get("organisation", ""), _cell(135, 0, 185, 15), 3.8),
    ]
    for (role, name), low in zip(document.signatures, (20, 15, 5, 0), strict=True):
        found += [Entry(role, _cell(0, low, 20, low + 5), 3, False), Entry(name, _cell(20, low, 40, low + 5), 3, False)]
        found.append(Entry(short_date(block.get("date", "")) if name else "", _cell(55, low, 65, low + 5), 3))
    return found


def blank_frame(document: Document, kind: SheetKind) -> Scene:
    """The lines and the printed captions."""
    scene, say = Scene(), document.say
    scene.box(_cell(0, 0, 185, 287), stroke="bold")
    _side_strip(scene, [(say("stamp_original"), 25), (say("stamp_signed"), 35), (say("stamp_replaces"), 25)])
    write(scene, Entry(say("stamp_format"), Bounds(165, 0.5, 205, 5), 3))
    if kind == "title":
        return scene
    base = 25 if kind == "first" else 0
    for low in range(0, base + 15, 5):
        scene.box(_cell(0, low, 65, low + 5), stroke="thin")
    edges = list(accumulate(_CHANGE_COLUMNS, initial=0))
    for left, right, caption in zip(edges, edges[1:], say("stamp_changes").split("|"), strict=False):
        scene.box(_cell(left, base, right, base + 15), stroke="bold")
        scene.box(_cell(left, base, right, base + 5), stroke="bold")
        write(scene, Entry(caption, _cell(left, base, right, base + 5), 3))
    if kind == "later":
        cells = [(65, 0, 175, 15), (175, 0, 185, 8), (175, 8, 185, 15)]
        write(scene, Entry(say("stamp_sheet"), _cell(175, 8, 185, 15), 3))
    else:
        cells = [(0, 0, 20, 25), (20, 0, 40, 25), (40, 0, 55, 25), (55, 0, 65, 25)]
        cells += [(65, 25, 185, 40), (65, 0, 135, 25), (135, 0, 185, 15)]
        for key, left, right in (("stamp_stage", 135, 150), ("stamp_sheet", 150, 165), ("stamp_sheets", 165, 185)):
            cells += [(left, 15, right, 20), (left, 20, right, 25)]
            write(scene, Entry(say(key), _cell(left, 20, right, 25), 3))
        _agreement_strip(scene, say("stamp_agreed"))
    for corners in cells:
        scene.box(_cell(*corners), stroke="bold")
    return scene


def _upright_caption(scene: Scene, caption: str, cell: Bounds) -> None:
    length = 3 * text_width(caption)
    low = (cell.bottom + cell.top - length) / 2
    scene.texts.append(Text(caption, Bounds(cell.left, low, cell.right - 0.8, low + length), 3, True, True))


def _side_strip(scene: Scene, rows: list[tuple[str, float]]) -> None:
    low = 0.0
    for caption, height in rows:
        scene.box(_cell(-12, low, -7, low + height), stroke="bold")
        scene.box(_cell(-7, low, 0, low + height), stroke="bold")
        _upright_caption(scene, caption, _cell(-12, low, -7, low + height))
        low += height


def _agreement_strip(scene: Scene, caption: str) -> None:
    scene.box(_cell(-15, 85, -10, 150), stroke="bold")
    _upright_caption(scene, caption, _cell(-15, 85, -10, 150))
    for low, high in ((85, 105), (105, 125), (125, 140), (140, 150)):
        scene.box(_cell(-10, low, -5, high), stroke="thin")
        scene.box(_cell(-10, low, 0, high), stroke="bold")


def filled_frame(document: Document, kind: SheetKind) -> Scene:
    scene = blank_frame(document, kind)
    for entry in entries(document, kind):
        write(scene, entry)
    return scene
