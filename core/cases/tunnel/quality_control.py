"""How many tests a stretch of support needs, and whether what was built is within tolerance (section 5)."""

from ...sheet import Inputs, Sheet, amount, assumed, ceil, clause, count, quantity


class Quantities(Inputs, group="work_done"):
    shotcrete_area = quantity("m^2", default=0, least=0, usual=(1, 1e6))
    concrete_volume = quantity("m^3", default=0, least=0, usual=(1, 1e6))
    anchor_count = count(default=0, least=0)
    geological_sections = count(default=0, least=0)


class Measurements(Inputs, group="measurements"):
    thickness_deviation = quantity("%", signed=True).optional()
    hole_depth_deviation = quantity("cm", signed=True).optional()
    hole_angle_deviation = quantity("deg", signed=True).optional()
    anchor_spacing_deviation = quantity("cm", signed=True).optional()
    tension_deviation = quantity("kN", signed=True).optional()
    arch_spacing_deviation = quantity("cm", signed=True).optional()
    strength_ratio = quantity("%", least=0).optional()


class Works(Quantities, Measurements):
    pass


def calculate(works: Works, sheet: Sheet) -> None:
    sheet.heading("test_counts")
    area = works.shotcrete_area
    for key, each, lots, place in (
        ("thickness_probes", 3, area / amount(100, "m^2"), "5.3"),
        ("shotcrete_cubes", 3, area / amount(200, "m^2"), "5.7"),
        ("nondestructive_tests", 30, area / amount(200, "m^2"), "5.7"),
        ("concrete_cubes", 3, works.concrete_volume / amount(100, "m^3"), "5.7"),
        ("grout_cubes", 3, works.anchor_count / 100, "5.8"),
        ("pull_out_tests", 3, works.anchor_count / 100, "5.8"),
    ):
        sheet.let(key, each * ceil(lots), ref=assumed("part_lots", clause(place)))
    sheet.let("bond_tests", 3 * works.geological_sections if area > 0 else 0, ref=clause("5.7"))
    if area > 0 and works.geological_sections.si == 0:
        sheet.warn("no_sections", "geological_sections")
    sheet.note("pull_out_ages", ref=clause("5.8"))
    sheet.note("inspection", ref=clause("5.6"))

    if any(map(works.given, Measurements.fields)):
        sheet.heading("measurements")
    for key, measured, tolerance, ref in (
        ("thickness_deviation", works.thickness_deviation, amount(30, "%"), clause("5.3")),
        ("hole_depth_deviation", works.hole_depth_deviation, amount(10, "cm"), assumed("tolerances", clause("5.4"))),
        ("hole_angle_deviation", works.hole_angle_deviation, amount(10, "deg"), assumed("tolerances", clause("5.4"))),
        (
            "anchor_spacing_deviation",
            works.anchor_spacing_deviation,
            amount(10, "cm"),
            assumed("tolerances", clause("5.4")),
        ),
        ("tension_deviation", works.tension_deviation, amount(10, "kN"), assumed("tolerances", clause("5.4"))),
        (
            "arch_spacing_deviation",
            works.arch_spacing_deviation,
            amount(10, "cm"),
            assumed("tolerances", clause("5.5")),
        ),
    ):
        if measured is None:
            sheet.skip(key, key)
        else:
            sheet.check(key, abs(measured) <= tolerance, ref=ref)
    if works.strength_ratio is None:
        sheet.skip("strength_ratio", "strength_ratio")
    else:
        sheet.check("strength_ratio", works.strength_ratio >= amount(100, "%"), ref=clause("5.7"))
