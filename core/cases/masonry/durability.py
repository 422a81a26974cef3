"""The protection of steel against corrosion, and the cover that goes with it (section 8)."""

from ...sheet import (
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    flag,
    max_,
    number,
    quantity,
    section,
    steps,
    table,
)
from .steel import DETAILING

_PROTECTION = DataTable(__file__, "steel_protection")
_COVERS = DataTable(__file__, "concrete_cover")
_PROTECTIONS = ("unprotected", "galvanised", "stainless_304", "stainless_316")  # in rising order


class Placing(Inputs, group="placing"):
    bar_diameter = quantity("mm", usual=(2, 50))
    bar_location = choice("bed_joint", "mortar_pocket", "concrete", default="bed_joint")
    cover = quantity("mm", sizes=steps(15, 100, 5), usual=(3, 500)).optional()
    aggregate_size = quantity("mm", usual=(0.5, 80)).optional()


def _is_exposed(bar: Inputs) -> bool:
    return bar.given("exposure_class")


def _in_concrete(bar: Placing) -> bool:
    return _is_exposed(bar) and bar.bar_location == "concrete"


class Exposure(Inputs, group="durability"):
    exposure_class = choice("MX1", "MX2", "MX3", "MX4", "MX5").optional()
    steel_protection = choice(*_PROTECTIONS, default="unprotected", sizes=_PROTECTIONS, when=_is_exposed)
    rendered = flag(default=False, when=lambda bar: _is_exposed(bar) and not _in_concrete(bar))
    cement_content = quantity("kg/m^3", usual=(150, 700), when=_in_concrete).on_demand()
    water_cement_ratio = number(usual=(0.25, 1), when=_in_concrete).on_demand()


class ExposedBar(Placing, Exposure):
    pass


def aggregate_size(bar: Placing, sheet: Sheet) -> Value:
    if bar.aggregate_size is not None:
        return bar.aggregate_size
    size = 20 if bar.bar_location == "concrete" else 2
    return sheet.look_up("aggregate_size", size, "mm", ref=assumed("aggregate_size"), by=("bar_location",))


def check_cover_and_protection(bar: ExposedBar, sheet: Sheet, aggregate: Value | None) -> None:
    """`aggregate` is its size, which a bar in concrete needs."""
    sheet.heading("cover_and_protection")
    cover: Value = amount(15, "mm") if bar.bar_location == "bed_joint" else max_(amount(20, "mm"), bar.bar_diameter)
    ref, exposure = DETAILING, bar.exposure_class
    if exposure is None:
        sheet.skip("protection", "exposure_class")
    elif bar.bar_location != "concrete" or aggregate is None:
        _check_protection(bar, sheet, exposure, "rendered" if bar.rendered else "mortar")
        if bar.rendered and not _suffices(bar, _least_protection(exposure, "mortar")):
            _refuse_unknown_cover(bar)
            sheet.note("render_replaces_protection")
            cover, ref = cover + amount(30, "mm"), section("8")
        sheet.note("wet_outer_leaf", ref=table("8.1"))
    else:
        if bar.steel_protection == "unprotected":
            _refuse_unknown_cover(bar)
            tabulated = _concrete_cover(bar, sheet, exposure, aggregate)
            sheet.rule("concrete_mix", tabulated is not None, ref=table("8.2"), advice="mix_too_lean")
            if tabulated is not None:
                cover, ref = max_(cover, tabulated), table("8.2")
        else:
            _check_protected_in_concrete(bar, sheet, exposure, aggregate)
        sheet.note("frost_resistant_concrete", ref=section("8"))
    if exposure == "MX5":
        sheet.warn("austenitic_steel_doubtful", "exposure_class")
    required = sheet.let("required_cover", cover, "mm", ref=ref)
    if bar.cover is None:
        sheet.skip("cover", "cover")
    else:
        sheet.rule("cover", bar.cover >= required, ref=ref)


def _refuse_unknown_cover(bar: ExposedBar) -> None:
    if bar.cover is None:
        raise RefusalError("cover", "cover_protects")


def _least_protection(exposure: str, column: str) -> str:
    row = "MX4" if exposure == "MX3" else exposure
    return next(record[column] for record in _PROTECTION.records if record["exposure"] == row)


def _suffices(bar: ExposedBar, least: str) -> bool:
    return _PROTECTIONS.index(bar.steel_protection) >= _PROTECTIONS.index(least)


def _check_protection(bar: ExposedBar, sheet: Sheet, exposure: str, column: str) -> None:
    least = _least_protection(exposure, column)
    ref = assumed("lost_exposure_row", table("8.1")) if exposure == "MX3" else table("8.1")
    by = ("exposure_class", "bar_location" if column == "concrete" else "rendered")
    sheet.state("required_protection", least, ref=ref, by=by)
    sheet.rule("protection", _suffices(bar, least), ref=ref, advice="protection_too_weak")


def _check_protected_in_concrete(bar: ExposedBar, sheet: Sheet, exposure: str, aggregate: Value) -> None:
    if bar.cover is not None and bar.given("cement_content") and bar.given("water_cement_ratio"):
        tabulated = _concrete_cover(bar, sheet, exposure, aggregate)
        if tabulated is not None and bar.cover >= tabulated:
            sheet.rule("protection", bar.cover >= tabulated, ref=assumed("cover_suffices", table("8.2")))
            return
    _check_protection(bar, sheet, exposure, "concrete")


def _concrete_cover(bar: ExposedBar, sheet: Sheet, exposure: str, aggregate: Value) -> Value | None:
    """That of the best column of table 8.2 that the mix reaches; None for a dash or for no column."""
    ref, cement, ratio = table("8.2"), bar.cement_content, bar.water_cement_ratio
    if aggregate < amount(14, "mm"):
        factor = sheet.look_up("cement_factor", 1.4 if aggregate < amount(10, "mm") else 1.2, ref=ref, by=(aggregate,))
        cement = sheet.let("equivalent_cement", cement / factor, "kg/m^3", ref=ref)
    reached = [
        name
        for name in _COVERS.names
        if cement >= amount(float(name), "kg/m^3") and ratio <= _COVERS.number(name, "water_cement_ratio")
    ]
    cell = _COVERS.cell(reached[-1], exposure) if reached else None
    if cell is None:
        return None
    return sheet.look_up("durability_cover", cell, "mm", ref=ref, by=("exposure_class", cement, ratio))
