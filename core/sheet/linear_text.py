"""Formulas on one line: in ASCII for JSON, and in a language's own signs for the terminal."""

from functools import lru_cache

from .notation import PI_BOX, Amount, Box, Call, Power, Ratio, Sequence, Sign, Symbol
from .units import SUPERSCRIPTS, Language

SIGNS = {"-": "−", "*": "·", "<=": "≤", ">=": "≥", "!=": "≠", "neg": "−", "sum": "Σ"}
FENCES = {"": ("(", ")"), "abs": ("|", "|"), "floor": ("⌊", "⌋"), "ceil": ("⌈", "⌉")}
_NAMES: dict[Language, dict[str, str]] = {
    "en": {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "lg"},
    "ru": {"asin": "arcsin", "acos": "arccos", "atan": "arctg", "log10": "lg", "tan": "tg"},
}


def function_name(name: str, language: Language) -> str:
    return _NAMES[language].get(name, name)


def separator(language: Language) -> str:
    """Between arguments: a comma would be taken for a decimal one in Russian."""
    return ";" if language == "ru" else ","


def number_text(number: str, language: Language) -> str:
    mantissa, _, power = number.partition("e")
    mantissa = mantissa.replace("-", "−").replace(".", "," if language == "ru" else ".")
    if not power:
        return mantissa
    return ("" if mantissa == "1" else f"{mantissa}·") + "10" + power.translate(SUPERSCRIPTS)


@lru_cache(maxsize=1024)
def amount_text(amount: Amount, language: Language, space: str = " ") -> str:
    unit = amount.unit.written(language)
    return number_text(amount.number, language) + (unit if unit in ("", "°") else space + unit)


def plain(box: Box) -> str:
    match box:
        case Symbol():
            return "pi" if box is PI_BOX else box.text
        case Amount():
            return f"{box.number} {box.unit.text}".rstrip()
        case Sign():
            return {"neg": "-", "sum": "sum ", ",": ", "}.get(box.text, f" {box.text} ")
        case Sequence():
            return "".join(map(_plain_item, box.items))
        case Power():
            return f"{plain(box.base)}^{plain(box.exponent)}"
        case Call():
            return f"{box.name}({_plain_item(box.body) if box.name else plain(box.body)})"
        case Ratio():
            raise ValueError("a stacked fraction has no one-line form")


def _plain_item(box: Box) -> str:
    return f"({plain(box)})" if isinstance(box, Amount) and box.unit.text else plain(box)


def readable(box: Box, language: Language) -> str:
    match box:
        case Symbol():
            return box.text
        case Amount():
            return amount_text(box, language)
        case Sign(text=","):
            return separator(language) + " "
        case Sign():
            sign = SIGNS.get(box.text, box.text)
            return sign if box.text in ("*", "/", "neg", "sum") else f" {sign} "
        case Sequence():
            return "".join(readable(item, language) for item in box.items)
        case Power():
            exponent = readable(box.exponent, language)
            return readable(box.base, language) + (
                "^" + exponent if exponent not in ("2", "3") else "²³"[exponent == "3"]
            )
        case Call():
            body = readable(box.body, language)
            if box.name in ("", "abs"):
                return FENCES[box.name][0] + body + FENCES[box.name][1]
            return f"{'√' if box.name == 'sqrt' else function_name(box.name, language)}({body})"
        case Ratio():
            raise ValueError("a stacked fraction has no one-line form")
