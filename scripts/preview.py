"""Turn cases' examples, or project files, into sheets of PNG pages to look at.

python scripts/preview.py OUT_FOLDER CASE_OR_FILE... [--lang ru] [--figures] [--pages 4]
"""

import argparse
from pathlib import Path

import pypdfium2
from PIL import Image

from opora.core.cases import load_case
from opora.core.project import Calc, Project, read_project
from opora.core.report.blocks import Heading, Picture
from opora.core.report.document import build_document
from opora.core.report.pdf import document_pdf


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("sources", nargs="+")
    parser.add_argument("--lang", default="ru")
    parser.add_argument("--figures", action="store_true", help="leave out all but the figures")
    parser.add_argument("--pages", type=int, default=3, help="pages side by side in one picture")
    arguments = parser.parse_args()
    project = Project()
    for source in arguments.sources:
        is_file = source.endswith(".toml")
        project.calcs += read_project(source).calcs if is_file else [Calc(source, "", load_case(source).example())]
    document = build_document(project, project.run(arguments.lang), "gost" if arguments.lang == "ru" else "plain")
    if arguments.figures:
        document.is_brief = True
        document.blocks = [block for block in document.blocks if isinstance(block, Picture)] or [Heading(1, "", "")]
    pdf = pypdfium2.PdfDocument(document_pdf(document))
    pages = [page.render(scale=1.1).to_pil() for page in pdf][0 if arguments.figures else 2 :]
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for start in range(0, len(pages), arguments.pages):
        group = pages[start : start + arguments.pages]
        picture = Image.new("RGB", (group[0].width * len(group), group[0].height))
        for index, page in enumerate(group):
            picture.paste(page, (index * page.width, 0))
        path = arguments.folder / f"{start // arguments.pages + 1:02}.png"
        picture.save(path)
        print(path)


if __name__ == "__main__":
    main()
