"""What every registered case must offer. A new case is covered as soon as its example exists."""

import ast
import re
import string
from itertools import combinations
from pathlib import Path

import pytest

from opora.core import cases
from opora.core.cases import DISCIPLINES, case_ids, load_case
from opora.core.project import parse_project
from opora.core.project.template import template_text
from opora.core.report.blocks import Picture
from opora.core.sheet.glossary import ENGINE_FILE, SECTIONS, read_file
from opora.core.sheet.presenter import Presenter
from opora.core.sheet.values import Label
from tests.designs import assert_reportable, run, warned

ROOT = Path(cases.__file__).parent
each_case = pytest.mark.parametrize("case_id", case_ids())
# Of each kind of call, the argument that is a key of the glossary, and the key's section.
KEYED_CALLS = {"RefusalError": (1, "messages")} | {
    name: (0, section)
    for section, names in {
        "terms": "let empirical solved look_up interpolate interpolate_grid put put_word state Axis",
        "checks": "check rule skip",
        "captions": "heading drawing chart",
        "messages": "warn note",
        "basis": "corrected derived outside assumed unconfirmed",
    }.items()
    for name in names.split()
}


@each_case
def test_the_example_passes_and_draws_figures_whose_labels_do_not_overlap(case_id):
    sheet = run(case_id)
    assert sheet.status in ("pass", "info"), sheet.to_dict()
    assert Presenter(sheet).headline() or "headline" not in sheet.case.about
    assert not warned(sheet) & {"not_used", "unusual_size"}
    assert any(step["substituted"] for step in sheet.to_dict()["steps"]) or sheet.checks
    for language in ("en", "ru"):
        for picture in (block for block in assert_reportable(sheet, language).blocks if isinstance(block, Picture)):
            boxes = [(text.bounds._replace(top=text.bounds.top - 0.1), text.text) for text in picture.scene.texts]
            assert [(a[1], b[1]) for a, b in combinations(boxes, 2) if a[0].overlaps(b[0])] == [], picture.caption


@each_case
def test_a_new_file_gives_the_example(case_id):
    case = load_case(case_id)
    for language in ("en", "ru"):
        assert parse_project(template_text(case, language)).calcs[0].inputs == case.example()


@each_case
def test_every_input_has_a_title_help_and_named_choices(case_id):
    case = load_case(case_id)
    case.glossary.missing.clear()
    fields = [(Label(key, key), field) for key, field in case.inputs.fields.items()]
    for label, field in list(fields):
        fields += [
            (Label(k, k, (), label.key), f) for k, f in (field.row_type.fields if field.row_type else {}).items()
        ]
    for label, field in fields:
        term = case.glossary.term(label, "ru")
        assert term.help, label
        assert len(term.title) <= 60, label
        assert not (field.advanced and field.is_required and field.when is None), label
        assert field.default is None or field.kind != "number" or field.default in field.range, label
        assert all(
            size in field.options if field.options else size * field.unit.size in field.range for size in field.sizes
        ), label
        for option in field.options:
            case.glossary.choice(field.key, option, "ru")
        if field.group and not label.table:
            case.glossary.text("captions", field.group, "ru")
        if field.ref and field.ref.note:
            case.glossary.text("basis", field.ref.note, "ru")
    assert not case.glossary.missing
    assert Presenter(run(case_id)).about("summary")


def placeholders(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name}


@pytest.mark.parametrize(
    "path",
    [ENGINE_FILE, *sorted(ROOT.glob("*/glossary/*.toml"))],
    ids=lambda path: f"{path.parent.parent.name}.{path.stem}",
)
def test_every_entry_has_both_languages(path):
    content = read_file(path)
    assert set(content) <= {*SECTIONS, "title", "summary", "uses", "not_covered", "headline", "order"}
    pairs = [content[key] for key in ("title", "summary") if key in content] + content.get("not_covered", [])
    for section in SECTIONS:
        for key, entry in content.get(section, {}).items():
            words = entry[1:] if section in ("terms", "parts") else entry
            assert len(words) in ((2, 4) if section in ("terms", "basis") else (2,)), key
            pairs += [words[start : start + 2] for start in range(0, len(words), 2)]
    for english, russian in pairs:
        assert bool(english) == bool(russian), english
        assert placeholders(english) == placeholders(russian), english
        assert re.search("[А-я]", russian) or not re.search("[a-z]{4}", re.sub(r"\{\w+\}", "", russian)), russian
        assert not re.search(r"\.md\b|\bL\d{2,}|github|\[(ours|recalled|lost)\]", english), english


@pytest.mark.parametrize("discipline", DISCIPLINES)
def test_keys_on_branches_that_no_example_takes_are_in_the_glossary(discipline):
    files = [read_file(path) for path in [ENGINE_FILE, *(ROOT / discipline).glob("glossary/*.toml")]]
    known = {name: {key.rpartition(".")[2] for file in files for key in file.get(name, {})} for name in SECTIONS}
    missing = []
    for path in (ROOT / discipline).rglob("*.py"):
        for call in (node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Call)):
            index, section = KEYED_CALLS.get(getattr(call.func, "attr", None) or getattr(call.func, "id", ""), (0, ""))
            keys = [(node, section) for node in call.args[index : index + 1] if section]
            keys += [(word.value, "messages") for word in call.keywords if word.arg == "advice"]
            for node, wanted in keys:
                if (
                    isinstance(node, ast.Constant)
                    and isinstance(node.value, str)
                    and node.value not in {"", *known[wanted]}
                ):
                    missing.append(f"{path.name}: [{wanted}] {node.value}")
    assert missing == []
