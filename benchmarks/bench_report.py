"""A PDF as a whole process, beside WeasyPrint alone on the finished HTML."""

import sys
import tempfile
from pathlib import Path

from measuring import Figure
from processes import OPORA, project_file, usage

from opora.core.project import read_project
from opora.core.report.document import build_document
from opora.core.report.fonts import FACES, font_path
from opora.core.report.html import document_html

ALONE = "import sys, weasyprint; weasyprint.HTML(sys.argv[1]).write_pdf(sys.argv[2])"


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        wall, page, output = project_file(folder), Path(folder) / "wall.html", Path(folder) / "wall.pdf"
        project = read_project(wall)
        html = document_html(build_document(project, project.run(), "gost"), "print")
        for face in FACES:
            html = html.replace(f"font:{face}", font_path(face).as_uri())
        page.write_text(html)
        alone = usage(sys.executable, "-c", ALONE, page, output).elapsed
        one = usage(OPORA, "report", wall, "-o", output).elapsed
        ten = usage(OPORA, "report", project_file(folder, count=10), "-o", output, repeats=1).elapsed
    return [
        Figure("Report: a wall's PDF over WeasyPrint alone", one / alone, most=2, detail=f"{one:.2f} s, {alone:.2f} s"),
        Figure("Report: ten walls over one", ten / one, most=12, detail=f"{ten:.1f} s, {one:.2f} s"),
    ]
