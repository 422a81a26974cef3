"""A sheet as the plain data that `opora run --json` prints."""

from typing import Any

from .entries import Result, ResultTable, Step
from .linear_text import plain
from .presenter import Presenter
from .sheet import Sheet
from .units import Unit, UnitSystem
from .values import Leaf


def sheet_to_dict(sheet: Sheet, *, steps: bool) -> dict[str, Any]:
    presenter = Presenter(sheet)
    record = sheet.record
    entry: dict[str, Any] = {
        "file": sheet.file,
        "case": sheet.case_id,
        "name": sheet.name,
        "status": sheet.status,
        "utilisation": sheet.utilisation,
        "values": {key: _value(result, sheet.units) for key, result in record.results.items()},
        "checks": [
            {"key": check.key, "utilisation": check.utilisation, "passed": check.passed} for check in record.checks
        ],
        "not_checked": [{"key": skipped.label.path, "needs": skipped.wanted} for skipped in record.skipped],
    }
    if steps:
        entry["steps"] = [_step(step, presenter) for step in sheet.all_entries() if isinstance(step, Step)]
    entry["warnings"] = [{"key": warning.field, "message": presenter.message(warning)} for warning in record.warnings]
    entry["errors"] = [{"key": error.field, "message": presenter.error(error)} for error in record.errors]
    return entry


def _value(result: Result | ResultTable, system: UnitSystem) -> object:
    if isinstance(result, ResultTable):
        return [{key: _value(cell, system) for key, cell in row.items()} for row in result.rows]
    if isinstance(result, Leaf):
        return _quantity(result, result.unit.in_system(system))
    return {"value": result, "unit": ""}


def _quantity(leaf: Leaf, unit: Unit) -> dict[str, object]:
    # Fifteen digits drop only the noise of the conversion: 380 mm, not 380.00000000000006.
    return {"value": float(f"{leaf.si / unit.size:.15g}"), "unit": unit.text}


def _step(step: Step, presenter: Presenter) -> dict[str, object]:
    numbers = presenter.step_numbers(step)
    result = step.result
    return {
        "key": step.label.path,
        "formula": presenter.step_detail(step) if step.formula is None else plain(presenter.symbolic(step.formula)),
        "substituted": None if numbers is None else plain(numbers),
        **(
            _quantity(result, presenter.step_unit(step, result))
            if isinstance(result, Leaf)
            else {"value": result, "unit": ""}
        ),
        "reference": presenter.reference(step.reference),
        "basis": step.reference.basis if step.reference else "source",
    }
