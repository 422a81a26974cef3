"""Reinforcing bars and concrete, by class or as the user gives them."""

from ...sheet import DataTable, Inputs, Sheet, Value, appendix, choice, quantity, unconfirmed

_REBAR = DataTable(__file__, "rebar")
_CONCRETE = DataTable(__file__, "concrete")
CONCRETE_CLASSES = ("B15", "B20", "B25", "B30", "B35", "B40")


class Bars(Inputs, group="bars"):
    rebar_class = choice("A-II", "A-III", default="A-III")
    steel_strength = quantity("MPa", advanced=True, usual=(150, 1500)).optional()


class Concrete(Inputs, group="concrete"):
    concrete_class = choice(*CONCRETE_CLASSES, default="B15", sizes=CONCRETE_CLASSES)
    concrete_unit_weight = quantity("kN/m^3", default=25, advanced=True, usual=(15, 30))


def bar_strength(bars: Bars, sheet: Sheet) -> Value:
    if bars.steel_strength is not None:
        return sheet.given("steel_strength", bars.steel_strength)
    cell = _REBAR.number(bars.rebar_class, "strength")
    place = appendix("5" if bars.rebar_class == "A-II" else "2")
    return sheet.look_up("steel_strength", cell, "MPa", ref=place, by=("rebar_class",))


def concrete_property(
    concrete: Concrete, sheet: Sheet, key: str, given: Value | None = None, *, column: str = "", unit: str = "MPa"
) -> Value:
    """`column` names the table's column where `key` does not."""
    if given is not None:
        return sheet.given(key, given)
    cell = _CONCRETE.number(concrete.concrete_class, column or key)
    return sheet.look_up(key, cell, unit, ref=unconfirmed("concrete_table"), by=("concrete_class",))
