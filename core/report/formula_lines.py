"""Breaking a formula into lines that fit: at "=" first, then at an operator, which the next line repeats."""

from typing import NamedTuple

from ..sheet.linear_text import FENCES, amount_text, function_name
from ..sheet.notation import Amount, Box, Call, Power, Ratio, Sequence, Sign, Symbol
from ..sheet.units import NO_UNIT, Language
from .fonts import SCRIPT_SIZE, text_width

LINE_WIDTH = 37.0  # ems
RELATIONS = ("=", "<=", "<", ">=", ">", "!=")
_SIGN_WIDTHS = {"*": 0.55, "/": 0.5, ",": 0.55, "neg": 0.7, "sum": 0.7}


class Loose(NamedTuple):
    """A bracket or a function's name whose other half may be on another line."""

    text: str


Line = list[Box | Loose]


def width(box: Box | Loose, language: Language) -> float:
    if isinstance(box, Sign):
        return _SIGN_WIDTHS.get(box.text, 1.2)
    if isinstance(box, Amount):
        return text_width(amount_text(box, language, "\u00a0"))
    if isinstance(box, Symbol):
        base, _, subscript = box.text.partition("_")
        return text_width(base) + SCRIPT_SIZE * text_width(subscript) + 0.05
    if isinstance(box, Sequence):
        return sum([width(item, language) for item in box.items])
    if isinstance(box, Ratio):
        return max(width(box.above, language), width(box.below, language)) + 0.5
    if isinstance(box, Power):
        return width(box.base, language) + SCRIPT_SIZE * width(box.exponent, language)
    if isinstance(box, Call):
        return width(box.body, language) + 1 + (0 if box.name in FENCES or box.name == "sqrt" else 0.5 * len(box.name))
    return text_width(box.text)


def break_lines(box: Box, language: Language, limit: float = LINE_WIDTH) -> list[Line]:
    items = box.items if isinstance(box, Sequence) else (box,)
    if width(box, language) <= limit:
        return [list(items)]
    sides: list[Line] = [[]]
    for item in items:
        if isinstance(item, Sign) and item.text in RELATIONS:
            sides.append([])
        sides[-1].append(item)
    room = limit - 1.2  # for the repeated sign
    lines: list[Line] = [[]]
    used = 0.0
    for side in sides:
        side_width = sum(width(item, language) for item in side)
        pieces = [side] if side_width <= room else _pieces(side, language, room - 5)
        for piece in pieces:
            piece_width = side_width if len(pieces) == 1 else sum(width(item, language) for item in piece)
            if lines[-1] and used + piece_width > room:
                if isinstance(sign := piece[0], Sign):
                    repeated = Sign("×") if sign.text == "*" else sign
                    lines[-1].append(repeated)
                    piece = piece[1:] if sign.text == "," else [repeated, *piece[1:]]
                lines.append([])
                used = 0.0
            lines[-1] += piece
            used += piece_width
    return lines


def _pieces(side: Line, language: Language, room: float) -> list[Line]:
    """Runs that start at an operator; a term stays in one run if it fits."""
    opened = [part for item in side for part in _opened(item, language, room)]
    terms = _split(opened, ("+", "-", ","))
    return [
        piece
        for term in terms
        for piece in ([term] if sum(width(item, language) for item in term) <= room else _split(term, ("*", "/")))
    ]


def _split(items: Line, signs: tuple[str, ...]) -> list[Line]:
    runs: list[Line] = [[]]
    for item in items:
        if runs[-1] and isinstance(item, Sign) and item.text in signs:
            runs.append([])
        runs[-1].append(item)
    return runs


def _opened(box: Box | Loose, language: Language, room: float) -> Line:
    """A fraction, root or bracket that is wider than a line, rewritten so that it can be broken."""
    if isinstance(box, Sequence):
        return [part for item in box.items for part in _opened(item, language, room)]
    if width(box, language) <= room:
        return [box]
    match box:
        case Ratio():
            above, below = (Call("", side) for side in (box.above, box.below))
            return [*_opened(above, language, room), Sign("/"), *_opened(below, language, room)]
        case Power():
            *rest, last = _opened(box.base, language, room - 3)
            return [*rest, Power(Symbol(last.text) if isinstance(last, Loose) else last, box.exponent)]
        case Call(name="sqrt"):
            return _opened(Power(Call("", box.body), Amount("0.5", NO_UNIT)), language, room)
        case Call():
            start, end = FENCES.get(box.name) or (function_name(box.name, language) + "(", ")")
            return [Loose(start), *_opened(box.body, language, room), Loose(end)]
    return [box]
