"""A document as DOCX, with real heading styles, tables and equations."""

import io
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.shared import Mm, Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph as WordParagraph

from .blocks import Block, Bullets, Cell, Document, Grid, Heading, Paragraph, Picture, Working, clean, sentence_runs
from .figures.raster import scene_png
from .figures.svg import padded
from .formula_word import line_math
from .word_pages import TEXT_WIDTH, set_up_pages
from .word_parts import add_field, borders, element, shading

_LEFT, _CENTRE, _RIGHT = WD_ALIGN_PARAGRAPH.LEFT, WD_ALIGN_PARAGRAPH.CENTER, WD_ALIGN_PARAGRAPH.RIGHT
# Type size, bold, and the space before and after, in points.
_STYLES = {
    "Normal": (11, False, 0, 4),
    "Title": (20, True, 150, 28),
    "Subtitle": (14, False, 0, 14),
    "Heading 1": (14, True, 16, 8),
    "Heading 2": (12, True, 14, 6),
    "Heading 3": (11, True, 10, 4),
    "Caption": (11, False, 8, 4),
    "Header": (9, False, 0, 0),
    "Footer": (9, False, 0, 0),
    "Small": (9, False, 0, 4),
    "Step": (11, False, 4, 0),
    "Formula": (11, False, 2, 2),
    "Contents": (11, False, 0, 3),
    "Verdict": (11, False, 8, 8),
    "Failure": (11, True, 8, 8),
    "Cell l": (9.5, False, 1, 1),
    "Cell c": (9.5, False, 1, 1),
    "Cell r": (9.5, False, 1, 1),
}
_BOX = ("top", "left", "bottom", "right")


def document_docx(document: Document) -> bytes:
    writer = _Writer(document)
    if not document.is_brief:
        writer.title_page()
    set_up_pages(writer.file.sections[-1], document, is_title=False)
    writer.opening()
    for block in document.blocks:
        writer.add(block)
    content = io.BytesIO()
    writer.file.save(content)
    return content.getvalue()


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.file = docx.Document()
        properties = self.file.core_properties
        properties.title, properties.author = (
            clean(document.title[:250]),
            clean(document.title_block.get("author", "")[:250]),
        )
        properties.comments, properties.language = document.imprint, document.say.language
        mode = {"name": "compatibilityMode", "uri": "http://schemas.microsoft.com/office/word", "val": 15}
        compatibility = self.file.settings.element.xpath("w:compat")[0]
        compatibility[:] = [element("compatSetting", **mode)]
        self._style_ids = {name: self._define_style(name, *look) for name, look in _STYLES.items()}

    def _define_style(self, name: str, size: float, is_bold: bool, before: float, after: float) -> str:
        styles = self.file.styles
        style: Any = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for properties in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs"):
            properties.getparent().remove(properties)
        style.font.name, style.font.size, style.font.bold = "Times New Roman", Pt(size), is_bold
        style.font.color.rgb = RGBColor(0, 0, 0)
        if name in ("Verdict", "Failure"):
            style.element.get_or_add_pPr().append(borders("pBdr", _BOX, 24 if is_bold else 4))
            style.element.pPr.append(shading("E6E6E6" if is_bold else "FFFFFF"))
        look = style.paragraph_format
        look.space_before, look.space_after, look.line_spacing = Pt(before), Pt(after), 1
        look.alignment = {"Cell c": _CENTRE, "Cell r": _RIGHT, "Title": _CENTRE, "Subtitle": _CENTRE}.get(name, _LEFT)
        if name == "Formula":
            look.tab_stops.add_tab_stop(Mm(TEXT_WIDTH / 2 - 6), WD_TAB_ALIGNMENT.CENTER)
        if name in ("Formula", "Contents"):
            leader = WD_TAB_LEADER.DOTS if name == "Contents" else WD_TAB_LEADER.SPACES
            look.tab_stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, leader)
        style.element.get_or_add_rPr().append(
            element("lang", val="ru-RU" if self.document.say.language == "ru" else "en-GB")
        )
        return str(style.style_id)

    def _paragraph(self, style: str, text: str = "", *, keeps_next: bool = False) -> WordParagraph:
        # add_paragraph looks through the whole body each time, and a style's name through all the styles.
        written = element("p", f'<w:pPr><w:pStyle w:val="{self._style_ids[style]}"/></w:pPr>')
        self.file.element.body[-1].addprevious(written)
        paragraph = WordParagraph(written, self.file)
        if text:
            paragraph.add_run(clean(text))
        if keeps_next:
            paragraph.paragraph_format.keep_with_next = True
        return paragraph

    def title_page(self) -> None:
        block, say, title = self.document.title_block, self.document.say, self.document.title
        self._paragraph("Subtitle", block.get("organisation", ""))
        if block.get("client"):
            self._paragraph("Subtitle", f"{say('client')}: {block['client']}")
        self._paragraph("Title").add_run(clean(title)).font.size = Pt(13 if len(title) > 140 else 20)
        stage = block.get("stage") and f"{say('stage')} {block['stage']}"
        for text in (self.document.kind, block.get("code", ""), stage or "", "", ""):
            self._paragraph("Subtitle", text)
        for index, (role, name) in enumerate(self.document.signatures):
            if name or index < 2:
                paragraph = self._paragraph("Normal")
                paragraph.add_run(f"\t{clean(role)}\t{'_' * 20}\t{clean(name)}")
                paragraph.paragraph_format.space_after = Pt(16)
                for stop in (25, 68, 115):
                    paragraph.paragraph_format.tab_stops.add_tab_stop(Mm(stop))
        self._paragraph("Subtitle", block.get("date", "")).paragraph_format.space_before = Pt(60)
        self.file.add_section()
        set_up_pages(self.file.sections[0], self.document, is_title=True)

    def opening(self) -> None:
        document = self.document
        title = self._paragraph("Subtitle").add_run(
            clean(document.title) if document.is_brief else document.say("contents")
        )
        title.bold = True
        for heading in [] if document.is_brief else document.contents:
            paragraph = self._paragraph("Contents", f"{heading.number}  {heading.text}")
            paragraph.add_run("\t")
            add_field(paragraph, f"PAGEREF {heading.anchor.replace('-', '_')} \\h")
        if not document.is_brief:
            settings = self.file.settings.element  # Word then fills in the page numbers of the contents
            settings.xpath("w:compat")[0].addprevious(element("updateFields", val="true"))

    def add(self, block: Block) -> None:
        match block:
            case Heading():
                self._heading(block)
            case Paragraph():
                style = {"body": "Normal", "small": "Small", "pass": "Verdict", "fail": "Failure"}[block.style]
                _add_source(_add_sentence(self._paragraph(style), block.text), block.source)
            case Bullets():
                for item in block.items:
                    _add_sentence(self._paragraph("Normal"), f"– {item}")
            case Working():
                self._working(block)
            case Grid():
                self._grid(block)
            case Picture():
                bounds, paragraph = padded(block.scene), self._paragraph("Cell c", keeps_next=True)
                paragraph.add_run().add_picture(io.BytesIO(scene_png(block.scene, bounds)), Mm(min(bounds.width, 168)))
                self._paragraph("Caption", block.caption).alignment = _CENTRE

    def _heading(self, heading: Heading) -> None:
        paragraph = self._paragraph(f"Heading {heading.level}", f"{heading.number} {heading.text}".strip())
        paragraph.paragraph_format.page_break_before = heading.starts_page or None
        if heading.anchor:
            paragraph._p.append(element("bookmarkStart", id=heading.number, name=heading.anchor.replace("-", "_")))
            paragraph._p.append(element("bookmarkEnd", id=heading.number))

    def _working(self, working: Working) -> None:
        language, lines = self.document.say.language, [] if working.is_inline else working.lines
        title = self._paragraph("Failure" if working.is_failed else "Step", working.title, keeps_next=bool(lines))
        for line in working.lines if working.is_inline else ():
            title.add_run(" ")
            title._p.append(parse_xml(line_math(line, language)))
        _add_source(title, working.source)
        if working.verdict:
            title.add_run(f" – {working.verdict}").bold = True
        for line in lines:
            paragraph = self._paragraph("Formula", keeps_next=line is not working.lines[-1])
            paragraph.add_run("\t")
            paragraph._p.append(parse_xml(line_math(line, language)))
            paragraph.add_run(f"\t({working.number})" if working.number and line is working.lines[-1] else "")
        if working.legend or working.detail:
            paragraph = self._paragraph("Small", f"{self.document.say('where')} " * bool(working.legend))
            for index, (symbol, meaning) in enumerate(working.legend, 1):
                _add_symbol(paragraph, symbol)
                paragraph.add_run(f" – {meaning}" + "; " * (index < len(working.legend) or bool(working.detail)))
            _add_sentence(paragraph, working.detail)

    def _grid(self, grid: Grid) -> None:
        if grid.caption:
            self._paragraph("Caption", grid.caption, keeps_next=True)
        table = self.file.add_table(len(grid.rows) + 1, len(grid.head), "Table Grid")
        table.autofit = False
        for column, share in zip(table.columns, grid.widths, strict=True):
            column.width = Mm(TEXT_WIDTH * share)
        for index, (row, cells) in enumerate(zip(table._tbl.tr_lst, [grid.head, *grid.rows], strict=True), -1):
            row.get_or_add_trPr().extend([element("cantSplit"), *[element("tblHeader")] * (index < 0)])
            is_bold = index in grid.failed_rows or (grid.has_total and index == len(grid.rows) - 1)
            for place, content, align, share in zip(row.tc_lst, cells, grid.aligns, grid.widths, strict=True):
                cell = _Cell(place, table)
                cell.width = Mm(TEXT_WIDTH * share)
                if index in grid.failed_rows:
                    place.get_or_add_tcPr().append(shading("D9D9D9"))
                self._cell(cell.paragraphs[0], content, "c" if index < 0 else align, is_bold=is_bold)
        _add_sentence(self._paragraph("Small"), grid.note)

    def _cell(self, paragraph: WordParagraph, content: Cell, align: str, *, is_bold: bool) -> None:
        paragraph._p.style = self._style_ids[f"Cell {align}"]
        _add_symbol(paragraph, content.symbol)
        run = paragraph.add_run(clean(content.text))
        if is_bold:
            run.bold = True


def _add_symbol(paragraph: WordParagraph, symbol: str) -> None:
    base, _, subscript = symbol.replace("'", "′").partition("_")
    if base:
        paragraph.add_run(base).italic = base[0].isascii() and base[0].isalpha()
    if subscript:
        paragraph.add_run(subscript).font.subscript = True


def _add_sentence(paragraph: WordParagraph, text: str) -> WordParagraph:
    for piece, is_low in sentence_runs(clean(text)):
        paragraph.add_run(piece).font.subscript = is_low or None
    return paragraph


def _add_source(paragraph: WordParagraph, source: str) -> None:
    if source:
        paragraph.add_run(f" ({source})").font.size = Pt(9)
