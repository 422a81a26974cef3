import errno
import os
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from opora.core.project import Calc, Project, files, parse_project, project_text, read_project, save_project
from opora.core.project.changes import with_value
from opora.core.sheet import RefusalError

TEXT = """# Школа № 5
format = 1

[project]
title = "Школа"  # as on the drawings

# The worst pier
[[calc]]
case = "masonry.wall_compression"
name = "Простенок"

[calc.input]
thickness = "380 mm"  # measured
height    = "3 m"
axial_force = "420 kN"
characteristic_strength = "4 MPa"  # from tests
modulus_factor = 1000

# The deck
[[calc]]
case = "bridge.deck_slab"

[calc.input]
span = "1.6 m"
thickness = "200 mm"
concrete_class = "B35"

[[calc.input.layers]]
kind = "asphalt"  # top
thickness = "90 mm"
unit_weight = "23 kN/m^3"

[[calc.input.layers]]
kind = "levelling"  # bottom
thickness = "30 mm"
unit_weight = "23 kN/m^3"

[calc.expect]
status = "pass"
"""


def errors(text):
    return [
        (error["key"], error["message"]) for sheet in parse_project(text).run() for error in sheet.to_dict()["errors"]
    ]


def test_saving_unchanged_changes_nothing():
    assert project_text(parse_project(TEXT)) == TEXT


def test_an_edit_changes_its_value_alone():
    project = parse_project(TEXT)
    project.calcs[0].inputs["thickness"] = "250 mm"
    project.calcs[1].inputs = with_value(project.calcs[1].inputs, "layers.1.thickness", "40 mm")
    assert project_text(project) == TEXT.replace('"380 mm"', '"250 mm"').replace('"30 mm"', '"40 mm"')


def test_comments_move_with_their_calcs_and_rows_and_outlive_their_keys():
    project = parse_project(TEXT)
    project.calcs.reverse()
    project.calcs[0].inputs["layers"].reverse()
    project.calcs[0].inputs["haunch_length"] = "100 mm"
    project.calcs[0].unreviewed = ["span"]
    del project.calcs[1].inputs["characteristic_strength"]
    text = project_text(project)
    assert parse_project(text) == project
    places = [
        text.index(mark)
        for mark in ("# The deck", '"levelling"  # bottom', '"asphalt"  # top', "# The worst pier", "# from tests")
    ]
    assert places == sorted(places)
    assert "[calc.expect]" in text


@given(st.text(st.characters(exclude_categories=["Cs"]), min_size=1), st.booleans())
def test_any_text_is_saved_whole(text, is_new):
    project = parse_project(TEXT)
    calc = replace(
        project.calcs[0], name=text, inputs={"thickness": text, text: 1}, text="" if is_new else project.calcs[0].text
    )
    project = replace(project, calcs=[calc], title_block={"title": text})
    assert parse_project(project_text(project)) == project


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_file_as_notepad_saves_it(tmp_path, encoding, newline):
    path = tmp_path / "p.toml"
    path.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    project = read_project(path)
    assert project == parse_project(TEXT)
    assert save_project(project, path) == TEXT.replace("\n", newline).encode()


def test_no_break_spaces_are_spaces_outside_quotes():
    assert parse_project(TEXT.replace(" = ", "\u00a0=\u202f").replace("\n\n", "\n\u00a0\n")) == parse_project(TEXT)


def test_text_in_an_unknown_or_damaged_encoding_is_refused_with_its_line(tmp_path):
    for content in (
        TEXT.encode().replace("Простенок".encode(), "Прост".encode() + b"\xeb"),
        'a = 1\nb = "级秉硅赴"'.encode("gbk"),
    ):
        (tmp_path / "p.toml").write_bytes(content)
        assert read_project(tmp_path / "p.toml").errors[0].key == "unknown_encoding"


def test_errors_of_every_kind_come_at_once():
    text = (
        TEXT.replace("title =", "titel =")
        .replace('name = "П', 'nmae = "П')
        .replace("height ", "hieght ")
        .replace('"90 mm"', "90")
    )
    found = dict(errors(text))
    assert set(found) == {"project.titel", "nmae", "hieght", "height", "layers.0.thickness"}
    assert "“title”" in found["project.titel"]


def test_every_unquoted_value_is_named_with_its_remedy():
    found = errors(TEXT.replace('"380 mm"', "380 mm").replace("= 1000", "= 12,5"))
    assert [key for key, _ in found] == ["thickness", "modulus_factor"]
    assert 'thickness = "380 mm"' in found[0][1]
    assert "modulus_factor = 12.5" in found[1][1]


def test_a_newer_format_is_refused_by_name():
    [sheet] = parse_project(TEXT.replace("format = 1", "format = 2")).run()
    assert sheet.case_id is None
    assert "format 2" in sheet.to_dict()["errors"][0]["message"]


@pytest.mark.parametrize(
    "text",
    ["", "format = 1", "format = 1\n[calc]\ncase = 1", "a = " + "[" * 5000, "format = 1\n[[calc]]\ninput = 3", "\x01"],
    ids=len,
)
def test_a_file_with_nothing_to_calculate_is_invalid(text):
    assert [sheet.status for sheet in parse_project(text).run()] == ["invalid"]
    assert errors(text)


@pytest.mark.parametrize(
    ("written", "shown", "status"),
    [("en", "ru", "invalid"), (None, "en", "invalid"), ("ru", "en", "pass"), (None, "ru", "pass")],
)
def test_a_doubtful_comma_is_read_by_the_language_of_the_file(written, shown, status):
    project = replace(parse_project(TEXT.replace("420 kN", "1,200 kN")), language=written)
    sheet = project.run(shown)[0]
    assert sheet.status == status
    assert ("comma_read_as_decimal" in [warning.key for warning in sheet.record.warnings]) == (
        written is None and shown == "ru"
    )


def test_limits_of_size(tmp_path):
    path = tmp_path / "p.toml"
    with path.open("wb") as file:
        file.truncate(files.LARGEST_FILE + 1)
    assert read_project(path).errors[0].key == "file_too_large"
    assert parse_project("format = 1\n" + "[[calc]]\n" * 20_001).errors[0].key == "too_many_calcs"
    assert parse_project("a" + ".a" * 100_000 + " = 1").errors[0].key == "key_too_deep"
    rows = [{"kind": "asphalt"}] * 2001
    assert "wrong_count" in [
        error.key for error in Project([Calc("bridge.deck_slab", inputs={"layers": rows})]).run()[0].record.errors
    ]


def test_a_failed_save_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    path = tmp_path / "p.toml"
    path.write_text("old")

    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(RefusalError, match="file_disk_full"):
        save_project(parse_project(TEXT), path)
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("p.toml", "old")]


def test_saving_keeps_a_link_and_the_permissions(tmp_path):
    target, link = tmp_path / "p.toml", tmp_path / "link.toml"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    save_project(parse_project(TEXT), link)
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (True, TEXT, 0o640)
