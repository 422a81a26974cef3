"""Short ways to write berth inputs and to read results."""

from opora.core import calculate
from tests.designs import run_inputs


def layer(phi, c=0, thickness=40, weight=18, submerged=10):
    return {
        "thickness": f"{thickness} m",
        "unit_weight": f"{weight} kN/m^3",
        "submerged_unit_weight": f"{submerged} kN/m^3",
        "friction_angle": f"{phi} deg",
        "cohesion": f"{c} kPa",
    }


def quick(case, **inputs):
    """Without the proof that every line works out, which takes most of a test's time."""
    sheet = calculate(f"berth.{case}", {key: value for key, value in inputs.items() if value is not None})
    assert sheet.fault is None, sheet.fault
    return sheet


def sound(case, **inputs):
    return run_inputs(f"berth.{case}", {key: value for key, value in inputs.items() if value is not None})


def rows(sheet, table):
    return sheet.record.results[table].rows


def kilo(sheet, *keys):
    """Results in kN, kPa and kN·m."""
    numbers = [sheet[key].si / 1e3 for key in keys]
    return numbers if len(keys) > 1 else numbers[0]


def cause(sheet):
    [error] = sheet.record.errors
    return error.field, error.key
