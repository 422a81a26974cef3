"""Small pieces of Word's XML that python-docx does not offer."""

from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.text.paragraph import Paragraph

TWIPS = 1440 / 25.4  # in a millimetre


def element(tag: str, inner: str = "", /, **attributes: object) -> Any:
    listed = " ".join(f'w:{name}="{value}"' for name, value in attributes.items())
    return parse_xml(f"<w:{tag} {nsdecls('w')} {listed}>{inner}</w:{tag}>")


def field_mark(paragraph: Paragraph, kind: str, instruction: str = "") -> None:
    paragraph.add_run()._r.append(element("fldChar", fldCharType=kind))
    if instruction:
        paragraph.add_run()._r.append(element("instrText", instruction))
        field_mark(paragraph, "separate")


def add_field(paragraph: Paragraph, instruction: str) -> None:
    """Such as PAGE; Word fills it in."""
    field_mark(paragraph, "begin", instruction)
    paragraph.add_run("–")
    field_mark(paragraph, "end")


def borders(tag: str, sides: tuple[str, ...], eighths_of_point: int) -> Any:
    return element(tag, "".join(f'<w:{side} w:val="single" w:sz="{eighths_of_point}" w:space="4"/>' for side in sides))


def shading(colour: str) -> Any:
    return element("shd", val="clear", color="auto", fill=colour)
