"""A formula as HTML. Heights are worked out here, so that fraction bars line up and brackets fit."""

from functools import cache, lru_cache
from html import escape

from ..sheet.linear_text import FENCES, SIGNS, amount_text, function_name, separator
from ..sheet.notation import Amount, Box, Call, Power, Ratio, Sequence, Sign, Symbol
from ..sheet.units import Language
from .fonts import SCRIPT_SIZE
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


_Set = tuple[str, float, float]  # HTML, with its height above and below the baseline


@lru_cache(maxsize=1024)
def symbol_html(symbol: str) -> str:
    """Latin letters are italic; Greek, digits and subscripts upright."""
    base, _, subscript = symbol.partition("_")
    letters = f"<i>{escape(base)}</i>" if base[:1].isascii() and base[:1].isalpha() else escape(base)
    return letters.replace("&#x27;", "′") + (f"<sub>{escape(subscript)}</sub>" if subscript else "")


def line_html(line: Line, language: Language) -> str:
    return "".join([_set(item, language)[0] for item in line])


@cache
def _sign(text: str, language: Language) -> _Set:
    sign = escape(SIGNS.get(text, text))
    spaced = {",": f"{separator(language)} ", "*": f"\u2009{sign}\u2009", "neg": sign, "sum": sign, "/": sign}
    return spaced.get(text, f" {sign} "), _ASCENT, _DESCENT


def _set(box: Box | Loose, language: Language) -> _Set:
    if isinstance(box, Sign):
        return _sign(box.text, language)
    if isinstance(box, Amount):
        return amount_text(box, language, "\u00a0"), _ASCENT, _DESCENT
    if isinstance(box, Symbol):
        return symbol_html(box.text), _ASCENT, _DESCENT
    if isinstance(box, Sequence):
        pieces, ascents, descents = zip(*[_set(item, language) for item in box.items], strict=True)
        return "".join(pieces), max(ascents), max(descents)
    if isinstance(box, Ratio):
        above, above_ascent, above_descent = _set(box.above, language)
        below, below_ascent, below_descent = _set(box.below, language)
        drop = below_ascent + _BAR / 2 - _AXIS
        html = f'<span class="ratio" style="vertical-align:{-drop:.2f}em"><b>{above}</b>{below}</span>'
        return html, above_ascent + above_descent + _BAR / 2 + _AXIS, drop + below_descent
    if isinstance(box, Power):
        base, ascent, descent = _set(box.base, language)
        raised = f' style="top:{-(ascent - 0.5) / SCRIPT_SIZE:.2f}em"' if ascent > _ASCENT else ""
        return f"{base}<sup{raised}>{_set(box.exponent, language)[0]}</sup>", ascent, descent
    return _call(box, language) if isinstance(box, Call) else (box.text, _ASCENT, _DESCENT)


def _call(call: Call, language: Language) -> _Set:
    body, ascent, descent = _set(call.body, language)
    if call.name == "sqrt":
        return f'{_tall("radical", ascent + 0.12, descent)}<span class="root">{body}</span>', ascent + 0.12, descent
    start, end = FENCES.get(call.name, FENCES[""])
    if ascent > _ASCENT + 0.2 or call.name in ("abs", "floor", "ceil"):
        start, end = (_tall(_FENCE_CLASSES[fence], ascent - 0.05, descent - 0.05) for fence in (start, end))
    name = "" if call.name in FENCES else function_name(call.name, language)
    return f"{name}{start}{body}{end}", ascent, descent


def _tall(kind: str, ascent: float, descent: float) -> str:
    return f'<span class="tall {kind}" style="height:{ascent + descent:.2f}em;vertical-align:{-descent:.2f}em"></span>'
