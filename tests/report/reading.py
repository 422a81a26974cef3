"""Reading finished reports back as text."""

import html
import io
import re
import zipfile

import pypdfium2

MILLIMETRE = 72 / 25.4


def html_text(content):
    body = re.sub(r"(?s)<(style|svg).*?</\1>", "", content.decode())
    return html.unescape(re.sub(r"<[^>]*>", " ", body))


def docx_xml(content):
    return zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml").decode()


def docx_text(content):
    return html.unescape(re.sub(r"<[^>]*>", " ", docx_xml(content)))


def pdf_pages(content):
    """Each page's text, and the boxes of its lines in millimetres."""
    for page in pypdfium2.PdfDocument(content):
        text = page.get_textpage()
        boxes = [tuple(side / MILLIMETRE for side in text.get_rect(index)) for index in range(text.count_rects())]
        yield text.get_text_bounded(), boxes


def assert_inside_the_frame(pages, frame):
    """Body text keeps within the margins. The frame's own lettering lies in its strip and its title block."""
    for number, (text, boxes) in enumerate(pages, 1):
        block_top = 45 if "Листов" in text or "Sheets" in text else 20
        for left, bottom, right, top in boxes:
            if frame == "gost" and (right < 20 or top < block_top):
                assert right <= 205, (number, text)
            else:
                least, most = (23, 202) if frame == "gost" else (21, 195)
                assert least <= left and right <= most and top < 288, (number, left, right, text)
                assert frame != "gost" or bottom > block_top + 2, (number, text)
