"""The report's typeface, STIX General from matplotlib's files, and the widths of its letters."""

import re
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path

FACES = {
    "regular": "STIXGeneral.ttf",
    "italic": "STIXGeneralItalic.ttf",
    "bold": "STIXGeneralBol.ttf",
    "fallback": "DejaVuSans.ttf",  # for whatever else a user types
}
SCRIPT_SIZE = 0.72  # of a subscript or an exponent
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"
_SCRIPTS = re.compile(f"([²³]*[⁰¹⁴⁵⁶⁷⁸⁹⁻][⁰¹²³⁴⁵⁶⁷⁸⁹]*|[{_LOWERED}]+)")
_LEVEL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻" + _LOWERED, "0123456789−0123456789")


@cache
def font_path(face: str) -> Path:
    package = find_spec("matplotlib")  # found without its slow import
    if package is None or package.origin is None:
        raise ModuleNotFoundError("matplotlib")
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / FACES[face]


@cache
def letter_widths(face: str = "regular") -> dict[str, float]:
    """In ems."""
    from fontTools.ttLib import TTFont

    with TTFont(font_path(face), lazy=True) as font:
        size, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): metrics[glyph][0] / size for code, glyph in font.getBestCmap().items()}


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    widths = letter_widths()
    return sum(widths.get(letter) or (0.4 if _SCRIPTS.match(letter) else 1.0) for letter in text)


def script_runs(text: str) -> list[tuple[str, int]]:
    """Pieces of text, each raised (1), lowered (-1) or level. The face has no ⁴, ⁻ or ₀, so plain digits stand in."""
    pieces = _SCRIPTS.split(text)
    return [
        (piece.translate(_LEVEL), (-1 if piece[0] in _LOWERED else 1)) if index % 2 else (piece, 0)
        for index, piece in enumerate(pieces)
        if piece
    ]


def shortened(text: str, ems: float) -> str:
    """Cut, with an ellipsis, to that width."""
    if text_width(text) <= ems:
        return text
    widths = accumulate(map(text_width, text))
    return text[: sum(width <= ems - 1 for width in widths)] + "…"


def subset_font(face: str, text: str) -> bytes:
    """The face as WOFF, with only these letters."""
    import io

    from fontTools import subset

    options = subset.Options(flavor="woff", layout_features=[], hinting=False, drop_tables=["FFTM", "MATH"])
    font = subset.load_font(str(font_path(face)), options)
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=text)
    subsetter.subset(font)
    content = io.BytesIO()
    subset.save_font(font, content, options)
    return content.getvalue()
