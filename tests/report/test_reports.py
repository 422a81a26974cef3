import io
import re
from itertools import pairwise

import docx
import pypdfium2
import pytest

from opora.core.project import Calc, Project, parse_project
from opora.core.report.blocks import Grid, Heading, Paragraph
from opora.core.report.document import build_document, inputs_hash
from opora.core.report.formula_lines import break_lines, width
from opora.core.report.pdf import font_fetcher
from opora.core.report.writing import write_report
from opora.core.sheet import Sheet, amount, derived, sqrt, sum_
from opora.core.sheet.notation import Sign
from opora.core.sheet.presenter import Presenter
from tests.designs import variant
from tests.report.reading import assert_inside_the_frame, docx_text, docx_xml, html_text, pdf_pages

WALL = "masonry.wall_compression"
NAMES = ["<img src=x>", "{{7*7}}", '"; } body {', "</style><script>x</script> & $a_b$"]


def wall(name="Pier", **changes):
    return Calc(WALL, name, variant(WALL, **changes))


def written(tmp_path, project, suffix, language="en", **options):
    path = tmp_path / f"report{suffix}"
    write_report(project, project.run(language), path, **options)
    return path.read_bytes()


def test_the_document_has_every_part_and_a_failure_cannot_be_missed():
    project = Project([wall(), wall("Thin", thickness="200 mm"), wall("Typo", thickness=None)])
    blocks = build_document(project, project.run(), "plain").blocks
    headings = [block.text for block in blocks if isinstance(block, Heading) and block.level < 3]
    parts = ["Task", "Inputs", "Working", "Checks", "Not checked", "Conclusion"]
    assert headings == [
        "Summary of results",
        "Pier",
        *parts,
        "Thin",
        *parts,
        "Typo",
        "Basis of the calculations",
        "Documents and program",
    ]
    summary, *_, basis = (block for block in blocks if isinstance(block, Grid))
    assert ([row[-1].text for row in summary.rows], summary.failed_rows) == (["PASS", "FAIL", "NOT CALCULATED"], {1, 2})
    assert sum(isinstance(block, Paragraph) and block.style == "fail" for block in blocks) == 4
    rules = " ".join(row[2].text for row in basis.rows)
    assert ("annex G" in rules, "18 kN/m³" in rules, "stiffened edges" in rules) == (True, True, False)


def test_the_hash_follows_the_inputs_alone():
    assert (
        inputs_hash(Project([wall("A")]))
        == inputs_hash(Project([wall("B")]))
        != inputs_hash(Project([wall("A", height="3.1 m")]))
    )


@pytest.mark.parametrize(
    "shape", [lambda terms: terms, lambda terms: sqrt(terms**2) / 3, lambda terms: 2 * abs(terms) ** 3 / terms**2]
)
def test_a_long_line_breaks_at_an_operator_which_is_repeated(shape):
    sheet = Sheet()
    sheet.let("total", shape(sum_(amount(1000.5 + index, "kN") * 1.35 for index in range(14))), "kN", ref=derived())
    lines = break_lines(Presenter(sheet).step_line(sheet.record.entries[0], stacked=True), "en")
    assert len(lines) > 2
    assert all(sum(width(item, "en") for item in line) <= 37 for line in lines)
    assert all(isinstance(line[-1], Sign) and line[-1] == after[0] for line, after in pairwise(lines))


@pytest.mark.slow
@pytest.mark.parametrize("frame", ["gost", "plain"])
def test_a_users_text_stays_text_and_breaks_no_layout(tmp_path, frame):
    block = dict(zip(("code", "organisation", "author", "checker"), NAMES, strict=True)) | {
        "title": "Ш" * 150 + " очень" * 25,
        "stage": "\x01П" * 9,
    }
    project = Project([wall(NAMES[0]), *(Calc(WALL, name) for name in [*NAMES[1:], "W" * 300])], block)
    html = written(tmp_path, project, ".html", "ru", frame=frame)
    pages = list(pdf_pages(written(tmp_path, project, ".pdf", "ru", frame=frame)))
    for text in (
        html_text(html),
        docx_text(written(tmp_path, project, ".docx", "ru", frame=frame)),
        " ".join(text for text, _ in pages),
    ):
        assert [name for name in NAMES if name not in " ".join(text.split())] == []
    assert not re.search(rb"<img|<script|<link|url\((?!\"?data:)", html)
    assert_inside_the_frame(pages, frame)


@pytest.mark.slow
def test_the_pdf_has_its_frame_contents_bookmarks_fonts_and_project(tmp_path):
    project = Project([wall("Простенок")], {"code": "12-КЖ"}, file="job.toml")
    content = written(tmp_path, project, ".pdf", "ru")
    pdf, pages = pypdfium2.PdfDocument(content), [text for text, _ in pdf_pages(content)]
    assert ["Листов" in text for text in pages] == [False, True] + [False] * (len(pages) - 2)
    assert all("12-КЖ" in text and "Формат А4" in text for text in pages)
    assert re.search(r"Простенок[ .]+3\b", pages[1])
    assert re.search(rf"\b2\s+{len(pages)}\b", pages[1])
    assert "2 Простенок" in [mark.get_title() for mark in pdf.get_toc()]
    attachment = pdf.get_attachment(0)
    assert (attachment.get_name(), parse_project(bytes(attachment.get_data()).decode())) == ("job.toml", project)


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_brief_report_is_one_page_without_the_working(tmp_path, language):
    slab = Project([Calc("bridge.deck_slab", inputs=variant("bridge.deck_slab"))])
    assert len(list(pdf_pages(written(tmp_path, slab, ".pdf", language, brief=True)))) == 1
    [(text, _)] = pdf_pages(written(tmp_path, Project([wall(thickness="200 mm")]), ".pdf", language, brief=True))
    assert ("FAILS" in text or "НЕ ВЫПОЛНЕНО" in text, "450" in text) == (True, False)


def test_word_gets_styles_tables_figures_and_equations(tmp_path):
    content = written(tmp_path, Project([wall()]), ".docx")
    document, xml = docx.Document(io.BytesIO(content)), docx_xml(content)
    assert {"Heading 1", "Heading 2", "Heading 3", "Caption"} <= {
        paragraph.style.name for paragraph in document.paragraphs
    }
    assert (len(document.tables), len(document.inline_shapes)) == (4, 2)
    assert all(tag in xml for tag in ("<m:f>", "<m:rad>", "<m:sSub>", "<m:sSup>", "<m:d>", "<w:tblHeader"))


def test_the_renderer_opens_no_file(tmp_path):
    path = tmp_path / "private.txt"
    path.write_text("private")
    for url in (path.as_uri(), f"font:{path}"):
        with pytest.raises(ValueError, match="protocol"):
            font_fetcher().fetch(url)
