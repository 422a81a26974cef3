"""One document of every registered case, in each language and format."""

import re
from collections import Counter

import pytest

from opora.core.cases import DISCIPLINES, case_ids, load_case
from opora.core.project import Calc, Project
from opora.core.report.blocks import Working
from opora.core.report.document import build_document
from opora.core.report.fonts import letter_widths
from opora.core.report.formula_lines import LINE_WIDTH, width
from opora.core.report.html import document_html
from opora.core.report.pdf import document_pdf
from opora.core.report.word import document_docx
from opora.core.sheet.digits import printed
from opora.core.sheet.entries import Step
from opora.core.sheet.presenter import Presenter
from tests.report.reading import assert_inside_the_frame, docx_text, html_text, pdf_pages

pytestmark = pytest.mark.slow
NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
# What Russian text keeps in Latin letters: functions, and the names of programs and of other cases.
LATIN = re.compile(r"arc(sin|cos|tg)|Opora|[0-9a-f]{16}|[a-z]+\.[a-z_]+")


def numbers_of_the_json(sheets, language):
    """Every operand and result of the steps that the report works, as the JSON gives them."""
    found = Counter()
    for sheet in sheets:
        steps = (entry for entry in Presenter(sheet).working() if isinstance(entry, Step))
        shown = {step.label.path: getattr(step.result, "is_typed", False) for step in steps}
        for step in sheet.to_dict()["steps"]:
            if step["key"] in shown and isinstance(step["value"], float):
                line = re.sub(
                    r"(?<=[a-z])\^\d|log10|1/(?=[a-z])|[\d.]+e-?\d+",
                    "",
                    f"{step['substituted'] or ''} {printed(step['value'], is_typed=shown[step['key']])}",
                )
                found.update(
                    {
                        number.replace(".", "," if language == "ru" else ".")
                        for number in NUMBER.findall(line)
                        if len(number) > 2
                    }
                )
    return found


@pytest.mark.parametrize(("language", "frame", "units"), [("ru", "gost", "technical"), ("en", "plain", "si")])
def test_every_case_in_html_and_word(language, frame, units):
    project = Project([Calc(case_id, "", load_case(case_id).example()) for case_id in case_ids()])
    sheets = project.run(language, units)
    document = build_document(project, sheets, frame)
    lines = [line for block in document.blocks if isinstance(block, Working) for line in block.lines]
    assert max(sum(width(item, language) for item in line) for line in lines) <= LINE_WIDTH + 1.3
    content = document_html(document)
    text = html_text(content.encode())
    assert {letter for letter in set(content) if letter not in letter_widths() and not letter.isspace()} == set(), (
        "no glyph"
    )
    if language == "ru":
        prose = html_text(re.sub(r"<sub>.*?</sub>", "", content).encode())
        assert set(re.findall(r"[A-Za-z][a-z]{3,}", LATIN.sub("", prose))) == set(), "untranslated"
    expected = numbers_of_the_json(sheets, language)
    assert expected - Counter(NUMBER.findall(text)) == Counter()
    if language == "ru":
        assert expected - Counter(NUMBER.findall(docx_text(document_docx(document)))) == Counter()


@pytest.mark.parametrize("discipline", DISCIPLINES)
def test_every_case_in_pdf(discipline, language="ru", frame="gost"):
    """A document a discipline, so that the test workers share the typesetting. Russian is the wider text."""
    project = Project([Calc(each, "", load_case(each).example()) for each in case_ids() if each.startswith(discipline)])
    sheets = project.run(language)
    pages = list(pdf_pages(document_pdf(build_document(project, sheets, frame))))
    assert_inside_the_frame(pages, frame)
    text = "\n".join(text for text, _ in pages)
    assert [number for number in numbers_of_the_json(sheets, language) if number not in text] == []
