"""The class of the structure, the load combination, and the safety factors that they require."""

from ...sheet import Inputs, Sheet, Value, assumed, choice, table
from .scanned_tables import ScannedTable

_FACTORS = ScannedTable("safety_factors")
_TABLE_NUMBERS = {"sliding": "4", "overturning": "4", "wall": "6", "plate": "6", "pile": "8"}


class Combination(Inputs, group="reliability"):
    combination = choice("basic", "special", default="basic")


class Reliability(Combination, group="reliability"):
    structure_class = choice(2, 3, 4, default=3)


def required_factor(inputs: Reliability, sheet: Sheet, kind: str) -> Value:
    ref, column = table(_TABLE_NUMBERS[kind]), f"{inputs.structure_class}_{inputs.combination}"
    if _FACTORS.is_dash(kind, column):
        ref, column = assumed("factor_dash", ref), f"{inputs.structure_class}_basic"
    by = ("structure_class", "combination")
    return _FACTORS.look_up(sheet, f"required_{kind}_factor", (kind, column), "", ref, by)
