"""A figure drawn in characters: Braille dots, or plain strokes where the font has none."""

import math
from itertools import pairwise

from ..core.report.figures import Medium, Scene, lay_out
from ..core.sheet.entries import Figure
from ..core.sheet.wording import Wording
from .glyphs import is_ascii, printable

_ACROSS, _DOWN = 2, 4  # dots in a character, which makes a dot about square
_BRAILLE_BITS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))
_DASHES = {"dashed": "1110", "dotted": "100", "axis": "1100"}


def figure_lines(figure: Figure, wording: Wording, width: int, height: int, *, strokes: bool = False) -> list[str]:
    medium = Medium(
        (width - 2) * _ACROSS, (height - 1) * _DOWN, _DOWN, lambda text: len(printable(text)) * _ACROSS, False
    )
    return _characters(lay_out(figure, wording, medium), width, strokes or is_ascii())


def _stroke_sign(across: float, up: float) -> str:
    if abs(up) < 0.45 * abs(across):
        return "-"
    return "|" if abs(across) < 0.3 * abs(up) else "/" if across * up > 0 else "\\"


def _characters(scene: Scene, width: int, use_strokes: bool) -> list[str]:
    bounds = scene.bounds()
    left = bounds.left - max(0, width * _ACROSS - bounds.width) // 2
    rows = [[" "] * width for _ in range(round(bounds.height) // _DOWN + 1)]
    for path in scene.paths:
        pattern, travelled = _DASHES.get(path.stroke or "", "1"), 0
        for (x, y), (end_x, end_y) in (pair for line in path.lines if path.stroke for pair in pairwise(line)):
            count = max(1, math.ceil(max(abs(end_x - x), abs(end_y - y))))
            sign = "o" if path.fill == 0 else "." if pattern != "1" else _stroke_sign(end_x - x, end_y - y)
            for index in range(count + 1):
                column, dot_column = divmod(round(x + (end_x - x) * index / count - left), _ACROSS)
                row, dot_row = divmod(round(bounds.top - y - (end_y - y) * index / count), _DOWN)
                if pattern[(travelled + index) % len(pattern)] == "0" or not (
                    0 <= column < width and 0 <= row < len(rows)
                ):
                    continue
                old = rows[row][column]
                if use_strokes:
                    rows[row][column] = "+" if {old, sign} in ({"-", "|"}, {"+", "-"}, {"+", "|"}) else sign
                else:
                    rows[row][column] = chr(max(ord(old), 0x2800) | _BRAILLE_BITS[dot_column][dot_row])
            travelled += count
    for text in scene.texts:
        letters = printable(text.text)[:width]
        row = min(len(rows) - 1, int((bounds.top - (text.bounds.top + text.bounds.bottom) / 2) / _DOWN))
        column = max(0, min(round((text.bounds.left - left) / _ACROSS), width - len(letters)))
        rows[row][column : column + len(letters)] = letters
    return ["".join(row).rstrip() for row in rows]
