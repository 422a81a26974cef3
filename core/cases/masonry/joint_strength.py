"""The strengths that hang on the bond of mortar to unit: shear and flexural tension (section 2)."""

from typing import Literal

from ...sheet import (
    DataTable,
    Inputs,
    Reference,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    formula,
    max_,
    min_,
    quantity,
    section,
    table,
    unconfirmed,
)
from .material import Material

_SHEAR = DataTable(__file__, "shear_strength")
_SPECIAL_MORTARS = DataTable(__file__, "shear_strength_special_mortars")
_FLEXURE = DataTable(__file__, "flexural_strength")
_STONES = ("manufactured_stone", "natural_stone")
Plane = Literal["parallel", "perpendicular"]


class InfillShear(Inputs, group="steel"):
    infill_shear_strength = quantity("MPa", usual=(0.05, 3)).optional()


def _shear_row(masonry: Material) -> tuple[str, Reference]:
    """The highest row of table 2.3 that the mortar reaches; its name is empty if there is none."""
    for record in _SHEAR.records:
        mortars = [amount(float(strength), "MPa") for strength in record["mortars"].split()]
        if record["units"] == masonry.unit_material and masonry.mortar_strength >= mortars[0]:
            is_listed = any(masonry.mortar_strength.equals(mortar) for mortar in mortars)
            return record["row"], table("2.3") if is_listed else assumed("shear_table_row", table("2.3"))
    return "", table("2.3")


def initial_shear_strength(masonry: Material, sheet: Sheet) -> Value:
    key = "initial_shear_strength"
    if masonry.initial_shear_strength is not None:
        return sheet.given(key, masonry.initial_shear_strength)
    is_general = masonry.mortar == "general_purpose"
    if is_general:
        row, ref = _shear_row(masonry)
        cell = _SHEAR.cell(row, "initial")
    else:
        cell, ref = _SPECIAL_MORTARS.cell(masonry.unit_material, masonry.mortar), table("2.3")
    if cell is None:
        raise RefusalError(key, "no_shear_strength")
    by = ("unit_material", masonry.mortar_strength if is_general else "mortar")
    f_vk0 = sheet.look_up(key, cell, "MPa", ref=ref, by=by)
    if masonry.unit_material == "aerated_concrete":
        sheet.note("aerated_density", ref=table("2.3"))
    return f_vk0


def _shear_strength_limit(masonry: Material, sheet: Sheet, f_vk0: Value) -> Value:
    key = "shear_strength_limit"
    if masonry.shear_strength_limit is not None:
        return sheet.given(key, masonry.shear_strength_limit)
    is_extended = masonry.mortar == "thin_layer" or masonry.unit_material in _STONES
    if is_extended or masonry.unit_material != "clay":
        ref = assumed("shear_limit_extended") if is_extended else table("2.3")
        return sheet.let(key, max_(0.065 * masonry.unit_strength, f_vk0), "MPa", ref=ref)
    row, ref = _shear_row(masonry)
    if row == "clay 1":
        ref = unconfirmed("shear_limit_cell", table("2.3"))
    cell = _SHEAR.number(row, f"limit_{masonry.unit_group}")
    return sheet.look_up(key, cell, "MPa", ref=ref, by=("unit_material", "unit_group", masonry.mortar_strength))


def design_shear_strength(
    masonry: Material, sheet: Sheet, f_vk0: Value, gamma_m: Value, stress: Value | None, infill: Value | None = None
) -> Value:
    """Along a bed joint under the compressive `stress`, and no more than the `infill` concrete's."""
    f_b, f_vlt = masonry.unit_strength, _shear_strength_limit(masonry, sheet, f_vk0)
    cap = min_(0.045 * f_b, 0.7 * f_vlt)
    if masonry.bedding_ratio < 1 and masonry.perpends_filled:
        bond, ref = masonry.bedding_ratio * f_vk0, formula("2.5")
    elif masonry.bedding_ratio < 1:
        bond, ref = min_(masonry.bedding_ratio, 0.5) * f_vk0, assumed("shell_bedded_open_perpends")
    elif masonry.perpends_filled:
        bond, ref, cap = f_vk0, formula("2.3"), min_(0.065 * f_b, f_vlt)
    else:
        bond, ref = 0.5 * f_vk0, formula("2.4")
    cap = sheet.let("shear_strength_cap", cap, "MPa", ref=assumed("lesser_shear_limit", section("2")))
    f_vk = sheet.let("shear_strength", min_(bond if stress is None else bond + 0.4 * stress, cap), "MPa", ref=ref)
    if infill is None:
        return sheet.let("design_shear_strength", f_vk / gamma_m, "MPa", ref=section("2"))
    return sheet.let("design_shear_strength", min_(f_vk / gamma_m, infill), "MPa", ref=section("5.4.2"))


def flexural_strength(masonry: Material, sheet: Sheet, plane: Plane) -> Value:
    """Characteristic, for a failure plane parallel or perpendicular to the bed joints."""
    key, is_parallel = f"flexural_strength_{plane}", plane == "parallel"
    if masonry.given(key):
        return sheet.given(key, getattr(masonry, key))
    ref, is_aerated = table("2.4" if is_parallel else "2.5"), masonry.unit_material == "aerated_concrete"
    if masonry.mortar == "thin_layer":
        if not is_aerated:
            raise RefusalError(key, "no_flexural_strength")
        share = 0.035 if is_parallel or masonry.perpends_filled else 0.025
        ref = ref if is_parallel else unconfirmed("flexural_footnote", ref)
        f_xk = sheet.let(key, share * masonry.unit_strength, "MPa", ref=ref)
    else:
        is_light = masonry.mortar == "lightweight"
        column = "lightweight" if is_light else "weak" if masonry.mortar_strength < amount(5, "MPa") else "strong"
        cell = _FLEXURE.cell(masonry.unit_material, f"{plane} {column}")
        if cell is None:
            raise RefusalError(key, "no_flexural_strength")
        by = ("unit_material", "mortar" if is_light else masonry.mortar_strength)
        f_xk = sheet.look_up(key, cell, "MPa", ref=ref, by=by)
    if not is_parallel:
        sheet.note("unit_flexural_strength")
    elif is_aerated:
        sheet.note("aerated_density", ref=ref)
    return f_xk
