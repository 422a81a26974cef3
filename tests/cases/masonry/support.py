"""Short forms for the masonry tests. A design is written as changes to a case's example."""

import pytest

from opora.core import calculate
from tests.designs import assert_reportable, assert_sound, failed, refused, variant, warned

GIVEN = {"characteristic_strength": "5 MPa", "partial_factor": 2}  # f_d = 2.5 MPa


class Design:
    def __init__(self, case, **base):
        self.case, self.base = f"masonry.{case}", base

    def but(self, **changes):
        return Design(self.case.partition(".")[2], **self.base | changes)

    def __call__(self, **changes):
        sheet = calculate(self.case, variant(self.case, **self.base | changes))
        if sheet.fault is not None:
            raise sheet.fault
        return sheet

    def gives(self, **expected):
        """Results in SI, or as (number, unit); None for one that is left out. Its report must be sound too."""
        sheet = self()
        assert_sound(sheet)
        assert not refused(sheet), sheet.to_dict()["errors"]
        assert_reportable(sheet)
        for key, wanted in expected.items():
            if wanted is None:
                assert key not in sheet.record.results
            else:
                number, unit = wanted if isinstance(wanted, tuple) else (wanted, None)
                assert (sheet[key].to(unit) if unit else sheet[key].si) == pytest.approx(number, rel=2e-4), key
        return sheet

    def limit(self, check, key, met, broken):
        """The check is made and holds at `met`, and fails at `broken`."""
        assert check in {each.key for each in self(**{key: met}).checks if each.passed}
        assert check in failed(self(**{key: broken}))

    def refuses(self, key, taken, refusable, field=None):
        assert not refused(self(**{key: taken}))
        sheet = self(**{key: refusable})
        assert refused(sheet) == {field or key}
        assert_sound(sheet)

    def warns(self, warning, key, quiet, loud):
        sheet = self(**{key: quiet})
        assert not refused(sheet) and warning not in warned(sheet)
        sheet = self(**{key: loud})
        assert warning in warned(sheet)
        assert_sound(sheet)


def column(sheet, table, key):
    return [row[key].si for row in sheet.record.results[table].rows]
