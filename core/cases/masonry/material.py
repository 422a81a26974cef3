"""Masonry as a material: its inputs, compressive strength and stiffness (sections 2 and 3 of the course)."""

from collections.abc import Callable

from ...sheet import (
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    corrected,
    flag,
    formula,
    min_,
    number,
    outside,
    quantity,
    section,
    table,
    unconfirmed,
)

UNIT_MATERIALS = (
    "clay",
    "calcium_silicate",
    "dense_aggregate_concrete",
    "lightweight_aggregate_concrete",
    "aerated_concrete",
    "manufactured_stone",
    "natural_stone",
)
UNIT_STRENGTHS = (2.5, 3.5, 5, 7.5, 10, 12.5, 15, 17.5, 20, 25, 30, 35, 40, 50)
MORTAR_STRENGTHS = (1, 2.5, 5, 10, 15, 20)

_STRENGTH_CONSTANTS = DataTable(__file__, "strength_constant")
PARTIAL_FACTORS = DataTable(__file__, "partial_factor")
DEFORMATION = DataTable(__file__, "deformation")


class Situation(Inputs, group="material"):
    execution_class = choice(1, 2, default=2)
    design_situation = choice("persistent", "accidental", default="persistent", advanced=True)


class Material(Situation, group="material"):
    unit_material = choice(*UNIT_MATERIALS).on_demand()
    unit_group = choice(1, 2, default=1)
    unit_strength = quantity("MPa", sizes=UNIT_STRENGTHS, usual=(1, 100)).on_demand()
    mortar = choice("general_purpose", "thin_layer", "lightweight", default="general_purpose")
    mortar_strength = quantity(
        "MPa", least=1, sizes=MORTAR_STRENGTHS, usual=(1, 40), when=lambda masonry: masonry.mortar != "thin_layer"
    ).on_demand()
    mortar_specification = choice("designed", "prescribed", default="designed")
    unit_category = choice(1, 2, default=2)
    longitudinal_joint = flag(default=False)
    bedding_ratio = number(default=1, least=0.4, most=1)
    perpends_filled = flag(default=True)
    strength_constant = number(advanced=True, usual=(0.15, 0.9)).optional()
    unit_exponent = number(advanced=True, usual=(0.6, 0.9)).optional()
    mortar_exponent = number(least=0, advanced=True, usual=(0, 0.35)).optional()
    characteristic_strength = quantity("MPa", advanced=True, usual=(0.3, 25)).optional()
    partial_factor = number(least=1, advanced=True).optional()
    modulus_factor = number(advanced=True, usual=(300, 1500)).optional()
    creep_coefficient = number(least=0, advanced=True).optional()
    initial_shear_strength = quantity("MPa", advanced=True, usual=(0.02, 1)).optional()
    shear_strength_limit = quantity("MPa", advanced=True, usual=(0.05, 5)).optional()
    flexural_strength_parallel = quantity("MPa", advanced=True, usual=(0.02, 1.5)).optional()
    flexural_strength_perpendicular = quantity("MPa", advanced=True, usual=(0.05, 2.5)).optional()


def refuse_impossible(masonry: Material) -> None:
    if masonry.given("mortar_specification") and masonry.mortar_specification == "prescribed":
        too_strong = masonry.given("mortar_strength") and masonry.mortar_strength > amount(5, "MPa")
        if too_strong or masonry.mortar != "general_purpose":
            raise RefusalError("mortar_specification", "prescribed_mortar")
    if masonry.given("bedding_ratio") and masonry.bedding_ratio < 1 and masonry.longitudinal_joint:
        raise RefusalError("bedding_ratio", "shell_bedding_with_joint")


def characteristic_strength(
    masonry: Material, sheet: Sheet, thickness: Value | None = None, *, along_bed_joints: bool = False
) -> Value:
    refuse_impossible(masonry)
    if masonry.characteristic_strength is not None:
        return sheet.given("characteristic_strength", masonry.characteristic_strength)
    if not masonry.given("unit_group"):
        sheet.warn("unit_group_assumed", "unit_group")
    if not masonry.given("longitudinal_joint") and thickness is not None and thickness >= amount(250, "mm"):
        sheet.warn("no_longitudinal_joint_assumed", "longitudinal_joint")

    k = _strength_constant(masonry, sheet, along_bed_joints)
    is_thin_layer = masonry.mortar == "thin_layer"
    cap = amount(35 if masonry.unit_group == 2 else 12.5 if is_thin_layer else 75, "MPa")
    f_b = _capped(sheet, "unit_strength", masonry.unit_strength, cap)
    alpha = masonry.unit_exponent
    if is_thin_layer:
        if alpha is None:
            sheet.warn("thin_layer_power", "unit_exponent")
        strength = k * f_b.number_in("MPa") ** (0.85 if alpha is None else alpha)
        ref = outside("thin_layer_power", formula("2.2")) if alpha is None else formula("2.2")
        return sheet.empirical("characteristic_strength", strength, "MPa", ref=ref)

    if masonry.mortar == "lightweight":
        caps: list[Value] = [amount(10, "MPa")]
    else:
        caps = [amount(20, "MPa"), 2 * f_b if masonry.unit_group == 1 else f_b]
    f_m = _capped(sheet, "mortar_strength", masonry.mortar_strength, *caps)
    beta = 0.3 if masonry.mortar_exponent is None else masonry.mortar_exponent
    strength = k * f_b.number_in("MPa") ** (0.7 if alpha is None else alpha) * f_m.number_in("MPa") ** beta
    return sheet.empirical("characteristic_strength", strength, "MPa", ref=formula("2.1"))


def _capped(sheet: Sheet, key: str, entered: Value, *caps: Value) -> Value:
    used = sheet.let(f"{key}_used", min_(entered, *caps), "MPa", ref=section("2"))
    if used < entered:
        sheet.warn("strength_capped", key, entered=entered, used=used)
    return used


def _strength_constant(masonry: Material, sheet: Sheet, along_bed_joints: bool) -> Value:
    is_shell_bedded = masonry.bedding_ratio < 1
    is_halved = along_bed_joints and masonry.unit_group == 2
    is_reduced = masonry.longitudinal_joint or is_shell_bedded or is_halved
    key = "basic_strength_constant" if is_reduced else "strength_constant"
    if masonry.strength_constant is not None:
        k = sheet.given(key, masonry.strength_constant)
    else:
        cell = _STRENGTH_CONSTANTS.cell(f"{masonry.unit_material} {masonry.unit_group}", masonry.mortar)
        if cell is None:
            raise RefusalError("mortar" if masonry.unit_group == 1 else "unit_group", "no_strength_constant")
        k = sheet.look_up(key, cell, ref=table("2.1"), by=("unit_material", "unit_group", "mortar"))
    if not is_reduced:
        return k
    if masonry.longitudinal_joint:
        sheet.note("longitudinal_joint_factor")
        k = 0.8 * k
    if is_shell_bedded:
        k = k * (0.5 + 0.5 * (masonry.bedding_ratio - 0.4) / 0.6)
    if is_halved:
        return sheet.let("strength_constant", k / 2, ref=unconfirmed("along_bed_joints"))
    return sheet.let("strength_constant", k, ref=section("2"))


def partial_factor(masonry: Material, sheet: Sheet) -> Value:
    refuse_impossible(masonry)  # every case comes here, also those that need no compressive strength
    if masonry.partial_factor is not None:
        return sheet.given("partial_factor", masonry.partial_factor)
    ref = table("2.7")
    if masonry.design_situation == "accidental":
        cell = PARTIAL_FACTORS.number("category 2", "accidental")
        return sheet.look_up("partial_factor", cell, ref=ref, by=("design_situation",))
    row, by = "category 2", ["unit_category", "execution_class"]
    if masonry.unit_category == 1:
        row = f"category 1 {masonry.mortar_specification}"
        by.append("mortar_specification")
        if masonry.mortar_specification == "prescribed":
            ref = corrected("prescribed_mortar_row", ref)
        elif masonry.execution_class == 2:
            ref = unconfirmed("partial_factor_cell", ref)
    return sheet.look_up("partial_factor", PARTIAL_FACTORS.number(row, str(masonry.execution_class)), ref=ref, by=by)


def modulus_factor(masonry: Material, sheet: Sheet) -> Value:
    if masonry.modulus_factor is not None:
        return sheet.given("modulus_factor", masonry.modulus_factor)
    if masonry.unit_material == "aerated_concrete":
        return sheet.look_up("modulus_factor", 600, ref=section("3"), by=("unit_material",))
    if masonry.mortar == "thin_layer":
        raise RefusalError("modulus_factor", "no_modulus_factor")
    cell = 600 if masonry.mortar_strength < amount(5, "MPa") else 1000
    return sheet.look_up("modulus_factor", cell, ref=section("3"), by=("unit_material", masonry.mortar_strength))


def creep_coefficient(masonry: Material, sheet: Sheet) -> Value:
    if masonry.creep_coefficient is not None:
        return sheet.given("creep_coefficient", masonry.creep_coefficient)
    cell = DEFORMATION.number(masonry.unit_material, "creep_coefficient")
    return sheet.look_up(
        "creep_coefficient", cell, ref=assumed("creep_top_of_range", table("3.1")), by=("unit_material",)
    )


def design_strength(masonry: Material, sheet: Sheet, gamma_m: Value, thickness: Value | None = None) -> Value:
    f_k = characteristic_strength(masonry, sheet, thickness)
    return sheet.let("design_strength", f_k / gamma_m, "MPa", ref=section("2"))


def table_factor(situation: Situation, sheet: Sheet, key: str, row: str) -> Value:
    """The partial factor of something other than masonry: a row of table 2.7."""
    ref = table("2.7")
    if situation.design_situation == "accidental":
        cell = PARTIAL_FACTORS.cell(row, "accidental")
        if cell is not None:
            return sheet.look_up(key, cell, ref=ref, by=("design_situation",))
        ref = assumed("no_accidental_factor", ref)
    cell = PARTIAL_FACTORS.number(row, str(situation.execution_class))
    return sheet.look_up(key, cell, ref=ref, by=("design_situation" if row == "steel" else "execution_class",))


def can_find(sheet: Sheet, find: Callable[[Sheet], object]) -> bool:
    """Whether the inputs and the tables give a property that a case can do without."""
    try:
        find(sheet.scratch())
    except RefusalError:
        return False
    return True
