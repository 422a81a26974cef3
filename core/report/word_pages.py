"""The pages of a Word report: margins, and the GOST frame or a plain head and foot."""

import io
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.section import Section
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph

from . import gost_frame
from .blocks import Document, clean
from .figures.raster import scene_png
from .figures.scene import Bounds
from .fonts import shortened
from .gost_frame import PAGE, SheetKind
from .word_parts import TWIPS, add_field, borders, element

TEXT_WIDTH = 175  # mm


def set_up_pages(section: Section, document: Document, *, is_title: bool) -> None:
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(25), Mm(10)
    section.top_margin, section.bottom_margin = Mm(15 if document.frame == "gost" else 22), Mm(28)
    section.header_distance, section.footer_distance = Mm(9), Mm(10)
    section.different_first_page_header_footer = document.frame == "gost" and not is_title
    for part in (section.header, section.footer, section.first_page_header, section.first_page_footer):
        part.is_linked_to_previous = False
    if document.frame == "gost":
        _draw_frame(section.header, document, "title" if is_title else "later")
        if not is_title:
            _draw_frame(section.first_page_header, document, "first")
            section.first_page_footer.paragraphs[0].paragraph_format.space_before = Mm(38)  # room for form 5
    elif not is_title:
        _running_lines(section, document)


def _running_lines(section: Section, document: Document) -> None:
    head, foot = section.header.paragraphs[0], section.footer.paragraphs[0]
    head._p.get_or_add_pPr().append(borders("pBdr", ("bottom",), 4))
    for paragraph in (head, foot):
        paragraph.paragraph_format.tab_stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    block = document.title_block
    head.add_run(f"{clean(shortened(document.title, 38))}\t{clean(shortened(block.get('code', ''), 14))}")
    foot.add_run(f"{clean(shortened(block.get('organisation', ''), 40))}\t{document.say('page')} ")
    add_field(foot, "PAGE")
    foot.add_run(f" {document.say('of')} ")
    add_field(foot, "NUMPAGES")


def _draw_frame(header: Any, document: Document, kind: SheetKind) -> None:
    """The lines are a picture behind the page; what fills the cells stays text."""
    picture = io.BytesIO(scene_png(gost_frame.blank_frame(document, kind), PAGE, 200))
    inline = header.paragraphs[0].add_run().add_picture(picture, width=Mm(210))._inline
    position = "".join(
        f'<wp:position{axis} relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:position{axis}>' for axis in "HV"
    )
    flags = 'simplePos="0" relativeHeight="0" behindDoc="1" locked="1" layoutInCell="1" allowOverlap="1"'
    anchor = parse_xml(f'<wp:anchor {nsdecls("wp")} {flags}><wp:simplePos x="0" y="0"/>{position}</wp:anchor>')
    extent, *rest = inline
    anchor.extend([extent, parse_xml(f"<wp:wrapNone {nsdecls('wp')}/>"), *rest])
    inline.getparent().replace(inline, anchor)
    for entry in gost_frame.entries(document, kind):
        lines, size = gost_frame.fitted(entry)
        if entry.text:
            paragraph = _placed(header, entry.cell, size, len(lines), is_centred=entry.is_centred)
            paragraph.add_run("\n".join(map(clean, lines))).font.size = Pt(size * 72 / 25.4 - 0.5)
    if kind != "title":
        add_field(_placed(header, gost_frame.SHEET_NUMBER[kind], 3.2), "PAGE")
    if kind == "first":
        add_field(_placed(header, gost_frame.SHEET_COUNT, 3.2), "NUMPAGES")
    header.add_paragraph()


def _placed(header: Any, cell: Bounds, size: float, line_count: int = 1, *, is_centred: bool = True) -> Paragraph:
    paragraph: Paragraph = header.add_paragraph(style="Header")
    top = PAGE.top - (cell.top + cell.bottom + 1.1 * size * line_count) / 2
    place = {"w": cell.width - 0.8, "x": cell.left + 0.6, "y": top}
    frame = element(
        "framePr", hAnchor="page", vAnchor="page", wrap="through", **{k: round(v * TWIPS) for k, v in place.items()}
    )
    paragraph._p.get_or_add_pPr().append(frame)
    paragraph.paragraph_format.line_spacing = Mm(1.1 * size)
    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER if is_centred else WD_ALIGN_PARAGRAPH.LEFT
    return paragraph
