"""A formula as HTML. Heights are worked out here, so that fraction bars line up and brackets fit."""

from html import escape
from typing import NamedTuple

from ..sheet.linear_text import FENCES, SIGNS, amount_text, function_name, separator
from ..sheet.notation import Amount, Box, Call, Power, Ratio, Sequence, Sign, Symbol
from ..sheet.units import Language
from .formula_lines import Line, Loose

# In ems, for a line height of 1.2: above the baseline, below it, and the height of a fraction's bar.
_ASCENT, _DESCENT, _AXIS, _BAR = 0.9, 0.3, 0.26, 0.17
_FENCE_CLASSES = {
    "(": "open",
    ")": "close",
    "|": "bar",
    "⌊": "floor-open",
    "⌋": "floor-close",
    "⌈": "ceil-open",
    "⌉": "ceil-close",
}


class _Set(NamedTuple):
    html: str
    ascent: float = _ASCENT
    descent: float = _DESCENT


def symbol_html(symbol: str) -> str:
    """Latin letters are italic; Greek, digits and subscripts upright."""
    base, _, subscript = symbol.partition("_")
    letters = f"<i>{escape(base)}</i>" if base[:1].isascii() and base[:1].isalpha() else escape(base)
    return letters.replace("&#x27;", "′") + (f"<sub>{escape(subscript)}</sub>" if subscript else "")


def line_html(line: Line, language: Language) -> str:
    return "".join(_set(item, language).html for item in line)


def _set(box: Box | Loose, language: Language) -> _Set:
    match box:
        case Symbol():
            return _Set(symbol_html(box.text))
        case Amount():
            return _Set(amount_text(box, language, "\u00a0"))
        case Loose():
            return _Set(box.text)
        case Sign(text=","):
            return _Set(separator(language) + " ")
        case Sign():
            sign = escape(SIGNS.get(box.text, box.text))
            return _Set(
                sign if box.text in ("neg", "sum", "/") else f"\u2009{sign}\u2009" if box.text == "*" else f" {sign} "
            )
        case Sequence():
            items = [_set(item, language) for item in box.items]
            return _Set("".join(i.html for i in items), max(i.ascent for i in items), max(i.descent for i in items))
        case Ratio():
            above, below = _set(box.above, language), _set(box.below, language)
            drop = below.ascent + _BAR / 2 - _AXIS
            html = f'<span class="ratio" style="vertical-align:{-drop:.2f}em"><b>{above.html}</b>{below.html}</span>'
            return _Set(html, above.ascent + above.descent + _BAR / 2 + _AXIS, drop + below.descent)
        case Power():
            base = _set(box.base, language)
            raised = f' style="top:{-(base.ascent - 0.5) / 0.72:.2f}em"' if base.ascent > _ASCENT else ""
            return base._replace(html=f"{base.html}<sup{raised}>{_set(box.exponent, language).html}</sup>")
        case Call():
            return _call(box, language)


def _call(call: Call, language: Language) -> _Set:
    body = _set(call.body, language)
    if call.name == "sqrt":
        ascent = body.ascent + 0.12
        return _Set(
            f'{_tall("radical", ascent, body.descent)}<span class="root">{body.html}</span>', ascent, body.descent
        )
    start, end = FENCES.get(call.name, FENCES[""])
    if body.ascent > _ASCENT + 0.2 or call.name in ("floor", "ceil"):
        start, end = (_tall(_FENCE_CLASSES[fence], body.ascent - 0.05, body.descent - 0.05) for fence in (start, end))
    name = "" if call.name in FENCES else function_name(call.name, language)
    return body._replace(html=f"{name}{start}{body.html}{end}")


def _tall(kind: str, ascent: float, descent: float) -> str:
    return f'<span class="tall {kind}" style="height:{ascent + descent:.2f}em;vertical-align:{-descent:.2f}em"></span>'
