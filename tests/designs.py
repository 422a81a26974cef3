"""What tests of any case need: running a variant of its example, and what must hold of every sheet."""

import json
import re

from opora.core import calculate
from opora.core.cases import load_case
from opora.core.project import Project
from opora.core.project.changes import with_value
from opora.core.report.blocks import Picture
from opora.core.report.document import build_document
from opora.core.sheet.presenter import Presenter
from tests.calculator import assert_line_works_out


def variant(case_id, **changes):
    """The example's inputs with changes; None removes an input, and `layers__0__thickness` is a row's cell."""
    inputs = load_case(case_id).example()
    for key, value in changes.items():
        inputs = with_value(inputs, key.replace("__", "."), value)
    return inputs


def run(case_id, **changes):
    """The sheet of a variant of the example, which must be sound."""
    return run_inputs(case_id, variant(case_id, **changes))


def run_inputs(case_id, inputs):
    sheet = calculate(case_id, inputs)
    assert_sound(sheet)
    return sheet


def failed(sheet):
    assert sheet.status != "invalid", sheet.to_dict()["errors"]
    return {check.key for check in sheet.checks if not check.passed}


def refused(sheet):
    """The paths of the inputs that were refused."""
    return {error.field for error in sheet.record.errors}


def warned(sheet):
    """The keys of the warnings' messages."""
    return {warning.key for warning in sheet.record.warnings}


def assert_sound(sheet):
    """A finite result whose lines work out, or a refusal that names an input; and all of it translated."""
    if sheet.fault is not None:
        raise sheet.fault
    sheet.glossary.missing.clear()
    for language, units in (("ru", "technical"), ("en", "si")):
        sheet.language, sheet.units = language, units
        result = sheet.to_dict()
        json.dumps(result, allow_nan=False)
        for step in result["steps"]:
            assert_line_works_out(step)
    assert all(error["key"] for error in result["errors"]), result["errors"]
    assert result["status"] != "pass" or result["checks"]
    assert result["status"] != "pass" or (result["utilisation"] or 0) <= 1 + 2e-9
    for warning in sheet.record.warnings:
        assert warning.field is None or sheet.case.field_at(warning.field), warning
    for skipped in sheet.record.skipped:
        assert sheet.case.field_at(skipped.wanted), skipped
        Presenter(sheet).skipped(skipped)
    assert not sheet.glossary.missing


def assert_reportable(sheet, language="ru"):
    """Its report can be made, figures included, with every term found. Gives the document."""
    sheet.language = language
    sheet.glossary.missing.clear()
    document = build_document(Project(), [sheet], "plain")
    assert not sheet.glossary.missing
    for picture in (block for block in document.blocks if isinstance(block, Picture)):
        assert picture.scene.paths, picture.caption
        assert not re.search(r"\b(nan|inf)\b", repr(picture.scene)), picture.caption
    return document
