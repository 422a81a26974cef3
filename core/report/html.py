"""A document as HTML: one file for the screen, or the pages that WeasyPrint sets."""

import base64
from functools import cache
from importlib import resources
from typing import Literal

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from ..project import Project
from ..sheet import Sheet
from .blocks import Document, clean, sentence_runs
from .document import build_document
from .figures.svg import scene_svg
from .fonts import FACES, script_runs, shortened, subset_font
from .formula_html import line_html, symbol_html
from .gost_frame import PAGE, SheetKind, filled_frame

Target = Literal["screen", "print", "notebook"]
_SCRIPT_TAGS = {-1: "sub", 0: "", 1: "sup"}


def _with_subscripts(text: str) -> Markup:
    return Markup().join(
        Markup("<sub>{}</sub>").format(piece) if is_low else piece for piece, is_low in sentence_runs(clean(text))
    )


@cache
def environment() -> Environment:
    folder = resources.files(f"{__name__.partition('.')[0]}.report_templates")
    found = Environment(
        loader=FunctionLoader(lambda name: (folder / name).read_text(encoding="utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: clean(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    found.filters |= {
        "formula": lambda line, language: Markup(line_html(line, language)),
        "symbol": lambda symbol: Markup(symbol_html(symbol)),
        "subscripts": _with_subscripts,
        "svg": lambda scene: Markup(scene_svg(scene)),
        "shortened": shortened,
        "kind": lambda block: type(block).__name__,
    }
    return found


def _data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def document_html(document: Document, target: Target = "screen") -> str:
    body = environment().get_template("body.html.jinja").render(document=document, say=document.say, target=target)
    body = "".join(f"<{tag}>{run}</{tag}>" if (tag := _SCRIPT_TAGS[shift]) else run for run, shift in script_runs(body))
    fonts, frames = {}, {}
    if target == "print":
        fonts = {face: f"font:{face}" for face in FACES}
    elif target == "screen":
        fonts = {
            face: _data_url("font/woff", subset_font(face, "".join(set(body)))) for face in FACES if face != "fallback"
        }
    if target == "print" and document.frame == "gost":
        kinds: tuple[SheetKind, ...] = ("title", "first", "later")
        frames = {
            kind: _data_url("image/svg+xml", scene_svg(filled_frame(document, kind), PAGE).encode()) for kind in kinds
        }
    page = environment().get_template("page.html.jinja")
    return page.render(
        document=document, say=document.say, target=target, body=Markup(body), fonts=fonts, frames=frames
    )


def notebook_html(sheet: Sheet) -> str:
    return document_html(build_document(Project(), [sheet], "plain"), "notebook")
