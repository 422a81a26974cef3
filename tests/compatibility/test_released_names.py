"""What was released keeps working. The two data files here may gain entries, and never lose or change one."""

import json
from pathlib import Path

from opora.core.cases import case_ids, load_case
from opora.core.project import parse_project, project_text, read_project

STORED = Path(__file__).with_name("format_1.toml")
RELEASED = Path(__file__).with_name("released_names.json")


def names_of(sheet):
    """A case's input keys with their choices, and the result and check keys of its stored calc."""
    inputs = []
    for key, field in load_case(sheet.case_id).inputs.fields.items():
        columns = field.row_type.fields.items() if field.row_type else ()
        for path, each in [(key, field), *((f"{key}.{name}", column) for name, column in columns)]:
            inputs += [path, *(f"{path}={option}" for option in each.options if each.kind == "choice")]
    result = sheet.to_dict()
    values = [
        name
        for key, value in result["values"].items()
        for name in (
            [key] if isinstance(value, dict) else dict.fromkeys(f"{key}.{cell}" for row in value for cell in row)
        )
    ]
    return {"inputs": inputs, "values": values, "checks": [check["key"] for check in result["checks"]]}


def test_a_format_1_project_with_every_case_opens_whole_and_saves_unchanged():
    project = read_project(STORED)
    assert {calc.case for calc in project.calcs} == set(case_ids()), "add a calc of each new case"
    assert [(sheet.case_id, sheet.to_dict()["errors"]) for sheet in project.run() if sheet.status == "invalid"] == []
    assert len(project.title_block) == 11
    assert project_text(project) == STORED.read_text()
    assert parse_project(project_text(project)) == project


def test_no_released_name_is_gone():
    released = json.loads(RELEASED.read_text())
    for sheet in read_project(STORED).run():
        for kind, names in names_of(sheet).items():
            assert set(released[sheet.case_id][kind].split()) - set(names) == set(), (sheet.case_id, kind)
