"""Concrete and bars of road bridges. The guide only points to SP 35, so none of these values is its own."""

from typing import NamedTuple

from ...sheet import DataTable, Reference, Sheet, Value, amount, outside, unconfirmed

CONCRETE = DataTable(__file__, "concrete")
_REBAR = DataTable(__file__, "rebar")
CONCRETE_CLASSES = CONCRETE.names
REBAR_CLASSES = _REBAR.names
BAR_DIAMETERS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)


class Concrete(NamedTuple):
    strength: Value
    tensile_strength: Value
    shear_strength: Value
    cracking_strength: Value
    modulus: Value
    modular_ratio: Value


def grade_number(grade: str) -> Value:
    """The number in B35, F300 or W8, by which grades compare."""
    return amount(float(grade[1:]))


def concrete_property(sheet: Sheet, grade: str, column: str) -> Value:
    cell, unit = CONCRETE.number(grade, column), "" if column == "modular_ratio" else "MPa"
    return sheet.look_up(f"concrete_{column}", cell, unit, ref=outside("concrete_table"), by=("concrete_class",))


def look_up_concrete(sheet: Sheet, grade: str) -> Concrete:
    return Concrete(*(concrete_property(sheet, grade, column) for column in Concrete._fields))


def _steel_reference(is_transcribed: bool) -> Reference:
    return outside("rebar_table") if is_transcribed else unconfirmed("rebar_table_recalled")


def steel_strength(sheet: Sheet, key: str, grade: str, diameter: Value, class_field: str = "rebar_class") -> Value:
    column = "thin" if diameter < amount(10, "mm") else "thick"
    ref = _steel_reference(grade == "A400" and column == "thick")
    return sheet.look_up(key, _REBAR.number(grade, column), "MPa", ref=ref, by=(class_field, diameter))


def steel_modulus(sheet: Sheet, key: str, grade: str, class_field: str = "rebar_class") -> Value:
    return sheet.look_up(
        key, _REBAR.number(grade, "modulus"), "MPa", ref=_steel_reference(grade == "A400"), by=(class_field,)
    )
