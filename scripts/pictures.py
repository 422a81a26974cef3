"""Make the README's pictures from the product: the app as it opens, and two pages of its report."""

import asyncio
import io
import os
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageDraw, ImageFont
from rich.terminal_theme import MONOKAI

from opora.core.project import read_project
from opora.core.report.document import build_document
from opora.core.report.fonts import font_path
from opora.core.report.pdf import document_pdf
from opora.tui.app.session import Session
from opora.tui.app.shell import OporaApp
from opora.tui.app.workspace import Workspace

ROOT = Path(__file__).parent.parent
EXAMPLE, FOLDER = ROOT / "examples" / "masonry.toml", ROOT / "docs" / "pictures"
CELL = (12, 24)  # pixels


async def app_picture() -> Image.Image:
    app = OporaApp(Session(Workspace(read_project(EXAMPLE), EXAMPLE), "en"))
    async with app.run_test(size=(80, 24)) as pilot:
        await pilot.pause(1)
        strips = app.screen._compositor.render_strips()
    faces = [font_path("fallback").with_name(f"DejaVuSansMono{weight}.ttf") for weight in ("", "-Bold")]
    fonts = [ImageFont.truetype(face, 20) for face in faces]
    picture = Image.new("RGB", (82 * CELL[0], 25 * CELL[1]), MONOKAI.background_color)
    canvas = ImageDraw.Draw(picture)
    for row, strip in enumerate(strips):
        letters = [(letter, segment.style) for segment in strip for letter in segment.text]
        for column, (letter, style) in enumerate(letters, 1):
            ink = style.color.get_truecolor(MONOKAI) if style and style.color else MONOKAI.foreground_color
            ink, ground = (
                tuple(part * 2 // 3 if style and style.dim else part for part in ink),
                MONOKAI.background_color,
            )
            if style and style.reverse:
                ink, ground = ground, ink
            left, top = column * CELL[0], row * CELL[1] + CELL[1] // 2
            canvas.rectangle((left, top, left + CELL[0] - 1, top + CELL[1] - 1), ground)
            canvas.text((left, top), letter, ink, fonts[bool(style and style.bold)])
    return picture


def report_picture() -> Image.Image:
    """The first calc's opening in English, and its working in Russian."""
    project, pages = read_project(EXAMPLE), []
    project.calcs = project.calcs[:1]
    for language, frame, index in (("en", "plain", 2), ("ru", "gost", 5)):
        content = document_pdf(build_document(project, project.run(language), frame))
        pages.append(pypdfium2.PdfDocument(io.BytesIO(content))[index].render(scale=1.3).to_pil())
    picture = Image.new("L", (sum(page.width for page in pages) + 6, pages[0].height), 160)
    for index, page in enumerate(pages):
        picture.paste(page, (index * (page.width + 6), 0))
    return picture


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as state:
        os.environ["XDG_STATE_HOME"] = state  # so that no unsaved edits are offered
        asyncio.run(app_picture()).quantize(64).save(FOLDER / "app.png", optimize=True)
    report_picture().save(FOLDER / "report.png", optimize=True)
