import re
import runpy
from pathlib import Path

import pytest

from opora.core.project import parse_project, read_project

ROOT = Path(__file__).parent.parent
PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")]


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", (ROOT / "docs" / page).read_text())


def test_the_generated_reference_is_fresh():
    pages = runpy.run_path(str(ROOT / "scripts" / "reference.py"))["pages"]()
    stale = [name for name, text in pages.items() if (ROOT / "docs" / "reference" / name).read_text() != text]
    assert stale == [], "run `make docs`"


def test_every_link_leads_to_a_file():
    links = [(page, target) for page in PAGES for target in re.findall(r"\]\(([\w./-]+\.(?:md|png))", page.read_text())]
    assert links
    assert [(page.name, target) for page, target in links if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.toml")), ids=lambda path: path.stem)
def test_an_example_project_passes(path):
    assert {sheet.status for sheet in read_project(path).run()} - {"info"} == {"pass"}


def test_the_manuals_project_file_and_python_run(tmp_path, monkeypatch, capsys):
    assert parse_project(blocks("project-files.md", "toml")[0]).run()[0].status == "pass"
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    for index, code in enumerate(blocks("python.md", "python")):
        Path(f"{index}.py").write_text(code)
        runpy.run_path(f"{index}.py")
    assert (capsys.readouterr().out.startswith("pass"), (tmp_path / "masonry.html").exists()) == (True, True)
