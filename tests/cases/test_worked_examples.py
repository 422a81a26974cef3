import re

import pytest

from opora.core.study.verification import ORIGINS, example_files, run_examples
from tests.designs import assert_reportable, assert_sound


@pytest.mark.parametrize("path", example_files(), ids=lambda path: f"{path.parent.parent.name}.{path.stem}")
def test_a_worked_example_agrees(path):
    assert not re.search(r"\.md\b|\.txt\b|\bL\d{2,}|\blines? \d", path.read_text()), "cite the document itself"
    for example in run_examples(path):
        assert_sound(example.sheet)
        assert example.has_expected_status, (example.sheet.status, example.sheet.to_dict()["errors"])
        assert [comparison for comparison in example.comparisons if not comparison.agrees] == []
        assert {comparison.origin for comparison in example.comparisons} <= set(ORIGINS)
        assert_reportable(example.sheet)
