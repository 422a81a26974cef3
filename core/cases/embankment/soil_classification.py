"""Naming a weak soil, and its tabulated properties (clause 1.1, table 2.1, appendices Б, Ж and Л)."""

from bisect import bisect_right

from ...sheet import (
    Inputs,
    RefusalError,
    Sheet,
    Value,
    Word,
    amount,
    assumed,
    choice,
    clause,
    corrected,
    derived,
    quantity,
    table,
)
from .flags import write_flag
from .soil_tables import look_up_properties, plain, properties_of

_CLASSES = table("2.1")
_PHASES = table("Ж.1")
_DEFINITION = derived("usual_definition")
_GROUPS = {"peat": (1,), "sapropel": (1, 2), "marl": (2,), "peaty_soil": (2,)}  # every other kind is mineral
_GROUP_NAMES = ("organic", "organomineral", "mineral")
_WETNESS = ("slightly_wet", "medium_wet", "very_wet", "liquid")
# Of each soil that goes by water content, the limits between its varieties in %, and their names.
_VARIETIES = {
    "peat": ((300, 600, 900, 1200), ("drained", *_WETNESS[:3], "excessively_wet")),
    "organic_sapropel": ((200, 500, 1000), _WETNESS),
    "organomineral_sapropel": ((150, 400, 900), _WETNESS),
    "marl": ((100, 300), _WETNESS[:3]),
}
# The water contents in % from which a soil is of construction types 2 and 3, and the table that says so.
_TYPE_LIMITS = {
    "organic_sapropel": ((200, 1000), "Б.4"),
    "organomineral_sapropel": ((50, 550), "Б.4"),
    "marl": ((60, 150), "Б.5"),
}
_TABLE_NUMBERS = {
    "peat": "Л.1",
    "sapropel": "Л.2",
    "marl": "Л.3",
    "silt": "Л.4",
    "yoldia_clay": "Л.5",
    "salt_marsh": "Л.6",
    "wet_clay": "Л.7",
    "peaty_soil": "Л.8",
}
_SILT_ROWS = {"sandy_loam": (3, 5), "loam": (11, 12, 13, 14), "clay": (26, 30, 35, 45)}


class FieldTests(Inputs, group="soil_tests"):
    vane_strength = quantity("kPa", least=0, most=500).optional()
    cone_resistance = quantity("kPa", least=0, most=20000).optional()
    deformation_modulus = quantity("MPa").optional()
    density = quantity("t/m^3", least=0.5, most=3).optional()
    particle_density = quantity("t/m^3", least=0.5, most=3).optional()


class Composition(Inputs, group="soil_composition"):
    soil_kind = choice(*_TABLE_NUMBERS)
    water_content = quantity("%", least=10, most=2500)
    organic_content = quantity("%", least=0, most=100).on_demand()
    decomposition_degree = quantity("%", least=0, most=100, when=lambda soil: soil.soil_kind == "peat")
    liquid_limit = quantity("%").on_demand()
    plastic_limit = quantity("%").on_demand()


class Soil(Composition, FieldTests):
    pass


def calculate(soil: Soil, sheet: Sheet) -> None:
    kind = soil.soil_kind
    sheet.heading("soil_indices")
    _indices(soil, sheet)

    sheet.heading("soil_name")
    group = _group(soil, sheet)
    name = f"{_GROUP_NAMES[group - 1]}_sapropel" if kind == "sapropel" else kind
    rows = _peat_rows(soil, sheet) if kind == "peat" else [] if name in _VARIETIES else _clayey_rows(soil, sheet)
    axis, index = "water_content", soil.water_content
    if name not in _VARIETIES:
        axis = "relative_water_content" if kind == "yoldia_clay" else "liquidity_index"
        index = sheet[axis]
    _variety(sheet, name, index)
    _weakness(soil, sheet)
    _construction_type(soil, sheet, name, rows)

    sheet.heading("tabulated_properties")
    sheet.note("first_stage_only", ref=clause("3.4"))
    if kind == "silt":
        sheet.warn("silt_table_restored")
    properties = properties_of(["silt_strength", "silt_modulus"] if kind == "silt" else [name], rows)
    look_up_properties(sheet, properties, index, axis, table(_TABLE_NUMBERS[kind]))


def _indices(soil: Soil, sheet: Sheet) -> None:
    w = soil.water_content
    if soil.soil_kind not in ("peat", "sapropel", "marl") or soil.all_or_none("liquid_limit", "plastic_limit"):
        w_l, w_p = soil.liquid_limit, soil.plastic_limit
        i_p = sheet.let("plasticity_index", w_l - w_p, "%", ref=_DEFINITION)
        if i_p < amount(1, "%"):
            raise RefusalError("liquid_limit", "not_plastic", plastic_limit=w_p)
        sheet.let("liquidity_index", (w - w_p) / i_p, ref=_DEFINITION)
        sheet.let("relative_water_content", w / w_l, ref=table("Л.5"))
    if soil.soil_kind == "peat":
        sheet.let("fibre_content", amount(100, "%") - soil.decomposition_degree, "%", ref=_CLASSES)
    soil.all_or_none("density", "particle_density")
    if soil.density is None or soil.particle_density is None:
        return
    rho_s = soil.particle_density
    rho_d = sheet.let("dry_density", soil.density / (1 + w), "t/m^3", ref=_PHASES)
    if rho_s <= rho_d:
        raise RefusalError("particle_density", "no_voids", dry_density=rho_d)
    e = sheet.let("void_ratio", rho_s / rho_d - 1, ref=_PHASES)
    sheet.let("porosity", e / (1 + e), ref=_PHASES)
    saturation = sheet.let("saturation", w * rho_s / (e * amount(1, "t/m^3")), ref=_PHASES)
    if saturation > 1.05:
        sheet.warn("oversaturated", "density", saturation=saturation)


def _group(soil: Soil, sheet: Sheet) -> int:
    is_known = soil.soil_kind in _GROUPS or soil.given("organic_content")
    organic = plain(soil.organic_content) if is_known else 0
    group = 1 if organic > 60 else 2 if organic > 10 else 3
    group_name = _GROUP_NAMES[group - 1]
    if group not in _GROUPS.get(soil.soil_kind, (3,)):
        kind, found = Word("choices", soil.soil_kind), Word("choices", group_name)
        raise RefusalError("organic_content", "wrong_organic_group", kind=kind, group=found)
    sheet.put("organic_group", group)
    sheet.state("organic_group_name", group_name, ref=_CLASSES, by=[soil.organic_content if is_known else "soil_kind"])
    return group


def _peat_rows(soil: Soil, sheet: Sheet) -> list[str]:
    organic, decomposed = plain(soil.organic_content), plain(soil.decomposition_degree)
    ash = "low_ash" if organic >= 95 else "medium_ash" if organic >= 80 else "high_ash"
    texture = "fibrous" if decomposed < 25 else "half_decomposed" if decomposed <= 40 else "decomposed"
    sheet.state("ash_class", ash, ref=_CLASSES, by=[soil.organic_content])
    sheet.state("peat_texture", texture, ref=table("Л.1"), by=[soil.decomposition_degree])
    return [texture, ash, f"{texture} {ash}"]


def _clayey_rows(soil: Soil, sheet: Sheet) -> list[str]:
    i_p = sheet["plasticity_index"]
    fine_class = ("sandy_loam", "loam", "lean_clay", "fat_clay")[bisect_right((7, 17, 27), plain(i_p))]
    sheet.state("plasticity_class", fine_class, ref=_CLASSES, by=[i_p])
    broad_class = "clay" if fine_class.endswith("clay") else fine_class
    if soil.soil_kind == "peaty_soil":
        organic = plain(soil.organic_content)
        peatiness = "peat_like" if organic > 30 else "strongly_peaty" if organic > 20 else "peaty"
        sheet.state("peatiness", peatiness, ref=_CLASSES, by=[soil.organic_content])
        return [f"{peatiness} {fine_class}"]
    if soil.soil_kind == "silt":
        nearest = min(_SILT_ROWS[broad_class], key=lambda row: abs(row - plain(i_p)))
        sheet.look_up("table_plasticity_index", nearest, "%", ref=assumed("nearest_silt_row", table("Л.4")), by=[i_p])
        return [broad_class, f"{broad_class} {nearest}"]
    return [broad_class]


def _variety(sheet: Sheet, name: str, index: Value) -> None:
    if name not in _VARIETIES and name != "yoldia_clay" and index < 0.5:
        sheet.note("no_variety", ref=_CLASSES)
        return
    by_letter = (1, 1.5) if name == "yoldia_clay" else (0.75, 1, 1.5, 2, 2.5, 3)
    limits, names = _VARIETIES.get(name, (by_letter, tuple("АБВГДЕЖ")))
    passed = bisect_right(limits, plain(index))
    ref = corrected("variety_bands", _CLASSES) if name in _VARIETIES else _CLASSES
    if plain(index) in limits:
        sheet.note("on_band_limit", ref=assumed("band_limits"))
    sheet.put("variety", passed + 1)
    sheet.state("variety_name", names[passed], ref=ref, by=[index])


def _weakness(soil: Soil, sheet: Sheet) -> None:
    ref = clause("1.1")
    tests = (
        (soil.vane_strength, amount(75, "kPa")),
        (soil.cone_resistance, amount(20, "kPa")),
        (soil.deformation_modulus, amount(5, "MPa")),
    )
    signs = [sheet.when(reading < limit, ref=ref) for reading, limit in tests if reading is not None]
    if not signs:
        signs = [soil.soil_kind != "wet_clay" or sheet.when(sheet["liquidity_index"] > 0.5, ref=ref)]
    write_flag(sheet, "weak_soil", any(signs), ref)
    sheet.note("weak_base", ref=ref)


def _construction_type(soil: Soil, sheet: Sheet, name: str, rows: list[str]) -> None:
    vane, w, is_peat = soil.vane_strength, soil.water_content, name == "peat"
    if vane is not None and (name in _VARIETIES or name == "silt"):
        by_strength = (3, 2 if is_peat else 3, 1 if "fibrous" in rows else 2, 1)
        band = bisect_right((3, 10, 20), plain(vane))
        ref = assumed("worse_type", table("Б.6")) if band == 1 and not is_peat else table("Б.6")
        number, by = by_strength[band], vane
    elif name in _VARIETIES:
        limits, place = (_peat_type_limits(rows), "Б.3") if is_peat else _TYPE_LIMITS[name]
        number, by = 1 + bisect_right(limits, plain(w)), w
        ref = assumed("worse_type", table(place)) if "fibrous" in rows and number == 2 else table(place)
    else:
        return
    sheet.look_up("construction_type", number, ref=ref, by=[by])
    sheet.note("construction_type_meaning", ref=ref, meaning=Word("choices", f"construction_type_{number}"))


def _peat_type_limits(rows: list[str]) -> tuple[int, ...]:
    if "decomposed" in rows:
        return (400 if "medium_ash" in rows else 300, 1200)
    return (1200,) if "fibrous" in rows else (500,)
