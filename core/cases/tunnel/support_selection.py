"""The stability category, the types of support that suit it, and typical rock properties (table 1; appendix 1)."""

from ...sheet import (
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    Word,
    amount,
    appendix,
    assumed,
    choice,
    clause,
    number,
    quantity,
    table,
    unconfirmed,
)

_TYPES = DataTable(__file__, "support_types")
_SAMPLES = DataTable(__file__, "rock_samples")
_MASSES = DataTable(__file__, "rock_masses")
_ROCK_TABLES = appendix("1")
_LONGEST_STAND_UP = {2: 30, 3: 7, 4: 1, 5: 0}  # days, by category
_ADVICE = {
    "no_lag": "1.4",
    "bare_rock_allowed": "1.9",
    "mechanical_anchors": "2.30",
    "resin_anchors": "2.31",
    "permafrost_anchors": "2.32",
    "behind_machines": "2.34",
    "yielding_support": "2.35",
    "timber_support": "2.36",
    "heaving_ground": "2.37",
}


class Geology(Inputs, group="rock"):
    sample_strength_coefficient = number(least=1, most=25)
    stability_category = choice(1, 2, 3, 4, 5).optional()
    stand_up_time = quantity("day", least=0, usual=(0.001, 10000)).optional()
    mass_class = choice(1, 2, 3, 4, 5).optional()


class Proposal(Inputs, group="support"):
    proposed_support = choice(
        "none",
        "spot_anchors",
        "anchors",
        "anchors_shotcrete",
        "lattice_girders",
        "steel_arches",
        "precast",
        "cast_concrete",
        "yielding",
        "special_methods",
    ).optional()
    support_delay = quantity("day", least=0, usual=(0.001, 10000)).optional()
    span = quantity("m", usual=(1, 40)).optional()


class Drive(Geology, Proposal):
    pass


def calculate(drive: Drive, sheet: Sheet) -> None:
    sheet.heading("support_types")
    category = _category(drive, sheet)
    options = _options(drive.sample_strength_coefficient, sheet, category)
    _check_proposal(drive, sheet, options)
    _check_delay(drive, sheet, category)

    sheet.heading("rock_properties")
    _sample_properties(drive.sample_strength_coefficient, sheet)
    if drive.mass_class is not None:
        for key, unit in (
            ("strength_coefficient", ""),
            ("deformation_modulus", "MPa"),
            ("specific_reaction", "N/cm^3"),
        ):
            sheet.look_up(key, _MASSES.number(str(drive.mass_class), key), unit, ref=_ROCK_TABLES, by=("mass_class",))
        sheet.note("mass_scatter", ref=_ROCK_TABLES)
    sheet.note("early_stages_only", ref=clause("1.10"))

    sheet.heading("advice")
    for key, place in _ADVICE.items():
        sheet.note(key, ref=clause(place))


def _category(drive: Drive, sheet: Sheet) -> int:
    time, stated = drive.stand_up_time, drive.stability_category
    if time is None:
        if stated is None:
            raise RefusalError("stability_category", "category_needed")
        sheet.given("stability_category", amount(stated))
        return stated
    if time < amount(1, "day"):
        by_time = 4 if time > 0 else 5
    else:
        by_time = next((category for category in (3, 2) if time <= amount(_LONGEST_STAND_UP[category], "day")), 1)
    if stated is None:
        sheet.look_up("stability_category", by_time, ref=_ROCK_TABLES, by=(time,))
        return by_time
    if stated != by_time:
        sheet.warn("categories_differ", "stability_category", stated=stated, by_time=by_time)
    category = max(stated, by_time)
    sheet.look_up("stability_category", category, ref=assumed("worse_category"), by=("stability_category", time))
    return category


def _options(f_s: Value, sheet: Sheet, category: int) -> dict[str, dict[str, str]]:
    column = 1 if f_s > 8 else 2 if f_s >= 5 else 3 if f_s >= 3 else 4
    in_gap = (f_s > 2 and f_s < 3) or (f_s > 4 and f_s < 5)
    ref = assumed("weaker_column", table("1")) if in_gap else table("1")
    by = (sheet["stability_category"], sheet.look_up("strength_column", column, ref=ref, by=(f_s,)))
    options = {
        each["support"]: each
        for each in _TYPES.records
        if (int(each["category"]), int(each["column"])) == (category, column)
    }
    if not options:
        raise RefusalError("sample_strength_coefficient", "no_support_listed", category=category)
    sheet.look_up("option_count", len(options), ref=table("1"), by=by)
    is_unsure = any(option["unsure"] for option in options.values())
    listed = sheet.table("options", ref=unconfirmed("damaged_columns", table("1")) if is_unsure else table("1"))
    for support, option in options.items():
        row = listed.row()
        row.put_word("support", support)
        row.put_word("needs_trials", bool(option["trials"]))
        if is_unsure:
            row.put_word("best_reading", bool(option["unsure"]))
    return options


def _check_proposal(drive: Drive, sheet: Sheet, options: dict[str, dict[str, str]]) -> None:
    support = drive.proposed_support
    if support is None:
        sheet.skip("support_listed", "proposed_support")
    elif sheet.rule("support_listed", support in options, ref=table("1"), advice="choose_listed"):
        if options[support]["trials"]:
            sheet.warn("trials_needed", "proposed_support")
        if options[support]["unsure"]:
            sheet.warn("entry_unsure", "proposed_support")
    if support == "cast_concrete":
        if drive.span is None:
            sheet.skip("cast_span", "span")
        else:
            sheet.rule("cast_span", drive.span <= amount(8, "m"), ref=clause("2.33"))


def _check_delay(drive: Drive, sheet: Sheet, category: int) -> None:
    delay, time, ref = drive.support_delay, drive.stand_up_time, clause("1.7")
    if delay is None:
        sheet.skip("support_delay", "support_delay")
    elif time is None:
        sheet.skip("support_delay", "stand_up_time")
        # The category only bounds the stand-up time from above, so it can fail a delay but never pass one.
        if category in _LONGEST_STAND_UP and delay > (longest := amount(_LONGEST_STAND_UP[category], "day")):
            sheet.rule("category_delay", delay <= longest, ref=assumed("category_delay", ref))
    elif time > 0:
        sheet.check("support_delay", delay <= time, ref=ref)
    else:  # support right at the face meets the clause, though no ratio can be formed
        sheet.rule("support_delay", delay <= time, ref=ref)


def _sample_properties(f_s: Value, sheet: Sheet) -> None:
    name = next(name for name in _SAMPLES.names if f_s >= _SAMPLES.number(name, "least_strength"))
    group = sheet.look_up("rock_group", int(name), ref=_ROCK_TABLES, by=(f_s,))
    ends = {
        key: _SAMPLES.number(name, key) for key in ("least_strength", "most_strength", "least_poisson", "most_poisson")
    }
    work = _SAMPLES.records[int(name) - 1]["work_category"] or "–"
    sheet.note("sample_row", ref=_ROCK_TABLES, rock=Word("choices", f"rock_{name}"), work=work, **ends)
    for key, column, unit in (
        ("minimum_density", "least_density", "t/m^3"),
        ("maximum_density", "most_density", "t/m^3"),
        ("friction_angle", "least_friction", "deg"),
        ("maximum_friction_angle", "most_friction", "deg"),
        ("poisson_ratio", "most_poisson", ""),
    ):
        sheet.look_up(key, _SAMPLES.number(name, column), unit, ref=_ROCK_TABLES, by=(group,))
