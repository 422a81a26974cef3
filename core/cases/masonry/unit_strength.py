"""The normalised strength of masonry units from tests, and their group (section 1)."""

from ...sheet import (
    Axis,
    Chart,
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    derived,
    min_,
    number,
    quantities,
    quantity,
    section,
    sqrt,
    table,
)
from .material import UNIT_MATERIALS

_SHAPE_FACTORS = DataTable(__file__, "shape_factor")
_GROUP_2 = DataTable(__file__, "unit_group")
_UNITS = section("1")
_CLASSES = (10, 7.5, 5, 2.5)  # MPa; table 1.3 ends below 15
_FORM_FACTORS = {"other": 1.0, "solid_brick": 1.6, "hollow_brick": 1.2}


class Specimens(Inputs, group="specimens"):
    unit_length = quantity("mm", least=50, usual=(50, 1500))
    unit_width = quantity("mm", least=50, usual=(50, 1000))
    unit_height = quantity("mm", least=40, usual=(40, 1000))
    failure_loads = quantities("kN", least_count=0, usual=(5, 10000))
    test_strengths = quantities("MPa", least_count=0, usual=(0.5, 200))
    test_standard = choice("en_772", "gost_8462", default="en_772")
    conditioning_factor = number(default=1, usual=(0.8, 1.2), when=lambda units: units.test_standard == "en_772")
    unit_form = choice(*_FORM_FACTORS, default="other", when=lambda units: units.test_standard == "gost_8462")
    unit_category = choice(1, 2, default=2)
    fractile_factor = number(usual=(1.6, 8), when=lambda units: units.unit_category == 1).optional()
    declared_strength = quantity("MPa", usual=(1, 100)).optional()


class Voids(Inputs, group="voids"):
    unit_material = choice(*UNIT_MATERIALS).on_demand()
    void_ratio = quantity("%", least=0, below=100, usual=(1, 80)).on_demand()
    largest_void = quantity("%", least=0, below=100).on_demand()
    grip_holes = quantity("%", default=0, least=0, below=100)
    web_thickness = quantity("mm", usual=(1, 200)).on_demand()
    shell_thickness = quantity("mm", usual=(1, 200)).on_demand()
    combined_thickness = quantity("%", most=100, usual=(5, 100)).on_demand()


class Units(Specimens, Voids):
    pass


def calculate(units: Units, sheet: Sheet) -> None:
    sheet.heading("normalised_strength")
    strengths, mean = _normalised_strengths(units, sheet)
    least = min(strength.si for strength in strengths)
    weakest = sheet.solved("least_strength", least, "MPa", method="least_of_table", ref=_UNITS)
    f_b = _unit_strength(units, sheet, strengths, mean)
    declared = units.declared_strength
    if units.unit_category == 2:
        limit = sheet.let("specimen_limit", 0.8 * (f_b if declared is None else declared), "MPa", ref=_UNITS)
        sheet.rule("weakest_specimen", weakest >= limit, ref=_UNITS)
    else:
        limit = f_b
        sheet.rule("scatter", f_b > 0, ref=assumed("positive_strength"), advice="scatter_too_wide")
    if declared is None:
        sheet.skip("declared", "declared_strength")
    else:
        sheet.rule("declared", f_b >= declared, ref=_UNITS)
    grade = next((grade for grade in _CLASSES if f_b >= amount(grade, "MPa")), None)
    if grade is None or f_b >= amount(15, "MPa"):
        sheet.note("no_class", ref=table("1.3"))
    else:
        sheet.look_up("strength_class", grade, ref=table("1.3"), by=(f_b,))

    if units.all_or_none("unit_material", "void_ratio", "largest_void"):
        _group(units, sheet)
    else:
        sheet.skip("group", "void_ratio")

    def draw(chart: Chart) -> None:
        chart.dots(enumerate(strengths, 1))
        chart.level(mean, mean)
        chart.level(limit, limit)

    sheet.chart("test_results", Axis("specimen"), Axis("strength", "MPa"), draw)


def _normalised_strengths(units: Units, sheet: Sheet) -> tuple[list[Value], Value]:
    """Each specimen's, and their mean."""
    if bool(units.failure_loads) == bool(units.test_strengths):
        raise RefusalError("failure_loads", "loads_or_strengths")
    ref, largest = table("1.2"), amount(250, "mm")
    height = sheet.let("table_height", min_(units.unit_height, largest), "mm", ref=ref)
    width = sheet.let("table_width", min_(units.unit_length, units.unit_width, largest), "mm", ref=ref)
    grid = _SHAPE_FACTORS.grid("mm", "mm")
    delta = sheet.interpolate_grid("shape_factor", grid, height, width, ref=ref, fields=("unit_height", "unit_width"))
    if units.test_standard == "en_772":
        eta = units.conditioning_factor
    else:
        eta = sheet.look_up("form_factor", _FORM_FACTORS[units.unit_form], ref=_UNITS, by=("unit_form",))

    listing, strengths = sheet.table("specimens"), []
    for reading in units.failure_loads or units.test_strengths:
        row = listing.row()
        if units.failure_loads:
            gross = reading / (units.unit_length * units.unit_width)
            tested = row.let("test_strength", gross, "MPa", ref=derived("gross_area", _UNITS))
        else:
            tested = row.put("test_strength", reading)
        strengths.append(row.let("normalised_strength", tested * delta * eta, "MPa", ref=_UNITS))
    total = listing.total("normalised_strength", "strength_sum", ref=_UNITS)
    return strengths, sheet.let("mean_strength", total / len(strengths), "MPa", ref=_UNITS)


def _unit_strength(units: Units, sheet: Sheet, strengths: list[Value], mean: Value) -> Value:
    n = len(strengths)
    if n > 1:
        listing = sheet.table("deviations")
        for strength in strengths:
            listing.row().let("squared_deviation", (strength - mean) ** 2, "MPa^2", ref=_UNITS)
        squares = listing.total("squared_deviation", "sum_of_squares", ref=_UNITS)
        sheet.let("standard_deviation", sqrt(squares / (amount(n) - 1)), "MPa", ref=_UNITS)
    if units.unit_category == 2:
        return sheet.let("unit_strength", mean, "MPa", ref=_UNITS)
    if n == 1:
        raise RefusalError("failure_loads" if units.failure_loads else "test_strengths", "one_specimen")
    t = units.fractile_factor
    if t is None:
        if n < 30:
            raise RefusalError("fractile_factor", "too_few_specimens", count=n)
        t = sheet.let("fractile_factor", 1.64, ref=_UNITS)
    return sheet.let("unit_strength", mean - t * sheet["standard_deviation"], "MPa", ref=_UNITS)


def _group(units: Units, sheet: Sheet) -> None:
    sheet.heading("unit_group")
    ref, solid = table("1.1"), amount(25, "%")
    if units.largest_void > units.void_ratio:
        sheet.warn("void_above_total", "largest_void")
    conditions = [units.void_ratio <= solid, units.largest_void <= amount(12.5, "%")]
    group = 1 if all(conditions) else 2
    if group == 2 and units.unit_material in _GROUP_2.names:

        def limit(key: str) -> Value:
            return amount(_GROUP_2.number(units.unit_material, key), units.fields[key].unit.text)

        conditions = [units.void_ratio > solid]
        conditions += [getattr(units, key) <= limit(key) for key in ("void_ratio", "largest_void", "grip_holes")]
        conditions += [
            getattr(units, key) >= limit(key) for key in ("web_thickness", "shell_thickness", "combined_thickness")
        ]
    if sheet.rule("group", *conditions, ref=ref, advice="no_group"):
        sheet.look_up("unit_group", group, ref=ref, by=("unit_material", units.void_ratio))
