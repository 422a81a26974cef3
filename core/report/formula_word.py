"""A formula as Office Math, which Word edits natively."""

from xml.sax.saxutils import escape

from ..sheet.linear_text import FENCES, SIGNS, amount_text, function_name, separator
from ..sheet.notation import Amount, Box, Call, Power, Ratio, Sequence, Sign, Symbol
from ..sheet.units import Language
from .formula_lines import Line, Loose

_NAMESPACE = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'


def line_math(line: Line, language: Language) -> str:
    # An operator that starts or ends a line needs an empty neighbour, or LibreOffice marks it as an error.
    start, end = (_text("\u200b") if isinstance(item, Sign) else "" for item in (line[0], line[-1]))
    return f"<m:oMath {_NAMESPACE}>{start}{''.join(_math(item, language) for item in line)}{end}</m:oMath>"


def _run(text: str, properties: str = "") -> str:
    return f'<m:r>{properties}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _text(text: str) -> str:
    """Upright, and taken letter for letter."""
    return _run(text, "<m:rPr><m:nor/></m:rPr>")


def _math(box: Box | Loose, language: Language) -> str:
    match box:
        case Symbol():
            base, _, subscript = box.text.replace("'", "′").partition("_")
            letter = _run(base) if len(base) == 1 and base.isascii() and base.isalpha() else _text(base)
            return f"<m:sSub><m:e>{letter}</m:e><m:sub>{_text(subscript)}</m:sub></m:sSub>" if subscript else letter
        case Amount():
            return _text(amount_text(box, language, "\u00a0"))
        case Loose():
            return _text(box.text)
        case Sign(text=","):
            return _text(separator(language) + " ")
        case Sign(text="sum"):
            return _text(SIGNS["sum"])
        case Sign():
            return _run({"*": "⋅", "-": "-", "neg": "-"}.get(box.text) or SIGNS.get(box.text, box.text))
        case Sequence():
            return "".join(_math(item, language) for item in box.items)
        case Ratio():
            # LibreOffice sets a part that starts with text flush left; an empty run before it keeps it centred.
            above, below = (_run("\u200b") + _math(part, language) for part in box)
            return f"<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"
        case Power():
            return (
                f"<m:sSup><m:e>{_math(box.base, language)}</m:e><m:sup>{_math(box.exponent, language)}</m:sup></m:sSup>"
            )
        case Call(name="sqrt"):
            no_degree = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{no_degree}<m:e>{_math(box.body, language)}</m:e></m:rad>"
        case Call():
            start, end = FENCES.get(box.name, FENCES[""])
            name = "" if box.name in FENCES else _text(function_name(box.name, language))
            fences = f'<m:dPr><m:begChr m:val="{start}"/><m:endChr m:val="{end}"/></m:dPr>'
            return f"{name}<m:d>{fences}<m:e>{_math(box.body, language)}</m:e></m:d>"
