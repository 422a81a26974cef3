"""Lines of styled text, of which every pane and dialog is made."""

import io
import textwrap

from rich.cells import cell_len, set_cell_size
from rich.console import Console, RenderableType
from rich.segment import Segment
from rich.style import Style

from ..glyphs import printable

Line = list[Segment]
Piece = tuple[str, str]  # text and its style
_CONSOLE = Console(file=io.StringIO(), markup=False, highlight=False, emoji=False, width=200, height=100)


def line(*pieces: Piece | str) -> Line:
    styled = (piece if isinstance(piece, tuple) else (piece, "") for piece in pieces)
    return [Segment(printable(text), Style.parse(style) if style else None) for text, style in styled if text]


def fitted(text: str, width: int, *, right: bool = False) -> str:
    """Exactly that wide; cut text ends in an ellipsis."""
    text, ellipsis = printable(text), printable("…")
    if cell_len(text) > width:
        return set_cell_size(set_cell_size(text, max(0, width - len(ellipsis))) + ellipsis, max(0, width))
    gap = " " * (width - cell_len(text))
    return gap + text if right else text + gap


def wrap(text: str, width: int) -> list[str]:
    return textwrap.wrap(printable(text), max(width, 4), break_on_hyphens=False) or [""]


def paragraph(text: str, width: int, style: str = "") -> list[Line]:
    return [line((part, style)) for part in wrap(text, width)]


def rendered(width: int, *renderables: RenderableType) -> list[Line]:
    options = _CONSOLE.options.update_width(max(width, 10))
    return [row for each in renderables for row in _CONSOLE.render_lines(each, options, pad=False)]


class Window:
    """The part of a long list that is in view. It moves no further than it must."""

    def __init__(self) -> None:
        self.top = 0
        self.height = 10

    def place(self, count: int, height: int, first: int | None = None, last: int | None = None) -> range:
        self.height = height
        if first is not None:
            self.top = min(max(self.top, (first if last is None else last) + 1 - height), first)
        self.top = max(0, min(self.top, count - height))
        return range(self.top, min(count, self.top + height))

    def moved(self, key: str, position: int, count: int) -> int | None:
        """Where a movement key takes a position; None for any other key."""
        page = max(1, self.height - 1)
        steps = {"up": -1, "down": 1, "pageup": -page, "pagedown": page}
        return max(0, min(position + steps[key], count - 1)) if key in steps else None
