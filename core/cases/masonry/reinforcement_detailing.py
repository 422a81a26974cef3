"""The placing of steel in masonry and its protection (sections 7 and 8)."""

from ...sheet import Drawing, Inputs, Sheet, Value, amount, choice, max_, min_, number, quantity, steps, unconfirmed
from . import durability, steel
from .durability import ExposedBar, Placing
from .steel import DETAILING, STEEL_AREAS

_LEAST_RATIOS = {"main": 0.0005, "secondary": 0.0005, "shear": 0.0005, "lateral_load": 0.0003, "crack_control": 0.0003}


class Spacing(Inputs, group="placing"):
    mortar_strength = quantity("MPa", usual=(1, 40)).optional()
    joint_thickness = quantity("mm", usual=(1, 50), when=lambda bar: bar.bar_location == "bed_joint").optional()
    clear_spacing = quantity("mm", least=0, usual=(3, 2000)).optional()
    bar_spacing = quantity("mm", usual=(10, 3000)).optional()


class Amount(Inputs, group="amount"):
    steel_area = quantity("mm^2", sizes=STEEL_AREAS, usual=(5, 50000)).optional()
    section_area = quantity("m^2", usual=(0.005, 20)).optional()
    steel_purpose = choice(*_LEAST_RATIOS, default="main")
    support_steel_share = quantity("%", least=0, most=100, usual=(2, 100)).optional()
    support = choice(
        "simple", "continuous", "cantilever", default="simple", when=lambda bar: bar.given("support_steel_share")
    )


class Links(Inputs, group="links"):
    axial_utilisation = number(least=0).optional()
    thickness = quantity("mm", usual=(50, 3000)).optional()
    link_diameter = quantity("mm", usual=(2, 25)).optional()
    link_spacing = quantity("mm", sizes=steps(300, 50, 10), usual=(20, 2000)).optional()


class Layout(Placing, Spacing, Amount, Links):
    pass


class Reinforcement(Layout, ExposedBar):
    pass


def calculate(bar: Reinforcement, sheet: Sheet) -> None:
    diameter = bar.bar_diameter
    sheet.heading("placing")
    sheet.rule("bar_diameter", diameter >= amount(5, "mm"), ref=DETAILING)
    steel.check_mortar_strength(sheet, bar.mortar_strength)
    if bar.joint_thickness is not None:
        sheet.rule("joint_thickness", bar.joint_thickness >= diameter + amount(5, "mm"), ref=DETAILING)
    elif bar.bar_location == "bed_joint":
        sheet.skip("joint_thickness", "joint_thickness")
    is_needed = bar.clear_spacing is not None or bar.bar_location == "concrete"
    aggregate = durability.aggregate_size(bar, sheet) if is_needed else None
    if bar.clear_spacing is None or aggregate is None:
        sheet.skip("clear_spacing", "clear_spacing")
    else:
        least = max_(aggregate + amount(5, "mm"), diameter, amount(10, "mm"))
        least = sheet.let("required_clear_spacing", least, "mm", ref=DETAILING)
        sheet.rule("clear_spacing", bar.clear_spacing >= least, ref=DETAILING)
    if bar.bar_spacing is None:
        sheet.skip("bar_spacing", "bar_spacing")
    else:
        sheet.rule("bar_spacing", bar.bar_spacing <= amount(600, "mm"), ref=DETAILING)
    _check_amount(bar, sheet)
    _check_links(bar, sheet)
    durability.check_cover_and_protection(bar, sheet, aggregate)
    sheet.drawing("bar_in_section", lambda drawing: _draw(drawing, bar, sheet["required_cover"]))


def _check_amount(bar: Reinforcement, sheet: Sheet) -> None:
    least = None
    if bar.section_area is not None:
        least = sheet.let(
            "minimum_steel_area", _LEAST_RATIOS[bar.steel_purpose] * bar.section_area, "mm^2", ref=DETAILING
        )
    if bar.steel_area is None or least is None:
        sheet.skip("minimum_steel", "steel_area" if bar.steel_area is None else "section_area")
    else:
        sheet.rule("minimum_steel", bar.steel_area >= least, ref=DETAILING)
    if bar.support_steel_share is None:
        sheet.skip("support_steel", "support_steel_share")
    else:
        share = amount(50 if bar.support == "continuous" else 25, "%")
        sheet.rule("support_steel", bar.support_steel_share >= share, ref=unconfirmed("support_steel", DETAILING))


def _check_links(bar: Reinforcement, sheet: Sheet) -> None:
    use, area, gross, side = bar.axial_utilisation, bar.steel_area, bar.section_area, bar.thickness
    if use is None or area is None or gross is None or side is None:
        keys = ("axial_utilisation", "steel_area", "section_area", "thickness")
        sheet.skip("links", next(key for key in keys if not bar.given(key)))
        return
    sheet.heading("links")
    if use > 1:
        sheet.warn("member_overloaded", "axial_utilisation")
    ratio = sheet.let("steel_ratio", area / gross, "%", ref=DETAILING)
    if not (sheet.when(ratio > amount(0.25, "%"), ref=DETAILING) or sheet.when(use > 0.25, ref=DETAILING)):
        sheet.note("links_not_needed")
        return
    diameter = bar.bar_diameter
    least = sheet.let("required_link_diameter", max_(amount(4, "mm"), diameter / 4), "mm", ref=DETAILING)
    most = sheet.let("link_spacing_limit", min_(side, amount(300, "mm"), 12 * diameter), "mm", ref=DETAILING)
    if bar.link_diameter is None or bar.link_spacing is None:
        sheet.rule("links", False, ref=DETAILING, advice="links_missing")
    else:
        sheet.rule("links", bar.link_diameter >= least, bar.link_spacing <= most, ref=DETAILING)
    sheet.note("link_layout", ref=DETAILING)


def _draw(drawing: Drawing, bar: Reinforcement, required_cover: Value) -> None:
    """The face is on the left."""
    cover = required_cover if bar.cover is None else bar.cover
    radius, c = bar.bar_diameter.si / 2, cover.si
    far = 2 * (c + radius)
    if bar.bar_location == "bed_joint":
        half = radius + 0.0025 if bar.joint_thickness is None else bar.joint_thickness.si / 2
        high, far = half + far / 2, 2 * far
        drawing.rectangle((0, -high), (far, high), "masonry")
        drawing.rectangle((0, -half), (far, half), "sand")
        if bar.joint_thickness is not None:
            drawing.dimension((far, -half), (far, half), bar.joint_thickness, "right")
    else:
        high = 0.8 * far
        drawing.rectangle((-0.3 * far, -high), (1.3 * far, high), "masonry")
        drawing.rectangle((0, -far / 2), (far, far / 2), "concrete" if bar.bar_location == "concrete" else "sand")
    drawing.circle((c + radius, 0), radius, "black")
    for x in (0, c, c + 2 * radius):
        drawing.line([(x, 0), (x, high if x else -high)], "thin")
    drawing.line([(c, 0), (c, -high)], "thin")
    drawing.dimension((0, -high), (c, -high), cover, "below")
    drawing.dimension((c, high), (c + 2 * radius, high), bar.bar_diameter, "above")
