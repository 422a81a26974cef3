"""What may reach the terminal: no control characters, and with --ascii no signs beyond ASCII."""

import re
import unicodedata

from rich.text import Text

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_SIGNS = str.maketrans(
    dict(zip("·×−–—“”«»’′█░↑↓←→‹›│─⌀Øё", '**---""""\'\'#.^v<><>|-DDё', strict=True))
    | {
        "≤": "<=",
        "≥": ">=",
        "≠": "!=",
        "√": "sqrt",
        "∞": "inf",
        "…": "...",
        "°": " deg",
        "Σ": "sum ",
        "±": "+-",
        "≈": "~",
    }
)
_POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_is_ascii = False


def use_ascii(wanted: bool) -> None:
    global _is_ascii
    _is_ascii = wanted


def is_ascii() -> bool:
    return _is_ascii


def _spelt(found: re.Match[str]) -> str:
    name = unicodedata.name(found[0], "")
    if name.startswith("GREEK"):
        word = name.split()[-1].replace("LAMDA", "LAMBDA")
        return word.capitalize() if "CAPITAL" in name else word.lower()
    return unicodedata.normalize("NFKD", found[0]).encode("ascii", "ignore").decode() or "?"


def printable(text: str) -> str:
    """Russian letters stay with --ascii: Russian cannot be read without them."""
    text = _CONTROLS.sub(" ", text)
    if not _is_ascii or text.isascii():
        return text
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: "^" + power[0].translate(_POWERS), text)
    return re.sub(r"[^\x00-\x7fА-яЁё]", _spelt, text.translate(_SIGNS))


def plain(text: str, style: str = "") -> Text:
    return Text(printable(text), style)
