"""A checklist for the deck's concrete, surfacing, railings and barriers (sections 1.1 and 2.1)."""

from collections.abc import Callable
from typing import Any

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    corrected,
    derived,
    number,
    quantity,
    rows,
    section,
    steps,
    sum_,
)
from ...sheet.messages import Word
from ...sheet.references import Reference
from ...sheet.values import Condition
from .figures import draw_surfacing
from .loads import LAYER_KINDS, Course, Layer, surfacing_thickness
from .materials import CONCRETE_CLASSES, grade_number

FROST_GRADES = ("F100", "F150", "F200", "F300", "F400", "F500")
WATERTIGHTNESS_GRADES = tuple(f"W{grade}" for grade in range(2, 21, 2))
_CONCRETE, _DECK = section("1.1"), section("2.1")
_LAYER_FROST = assumed("layer_frost", _DECK)
_CONCRETE_LAYERS = {"protective": (40, 30), "levelling": (30, 25)}  # the least thickness in mm, and the least class


def _is_concrete(layer: Course) -> bool:
    return layer.kind in _CONCRETE_LAYERS


class GradedLayer(Course):
    kind = Course.kind
    thickness = Course.thickness
    concrete_class = choice(*CONCRETE_CLASSES, when=_is_concrete).optional()
    frost_grade = choice(*FROST_GRADES, when=_is_concrete).optional()
    watertightness_grade = choice(*WATERTIGHTNESS_GRADES, when=_is_concrete).optional()
    water_cement_ratio = number(usual=(0.2, 1), when=lambda layer: layer.kind == "protective").optional()
    # Unused: they let the slab's table of layers be copied here as it stands.
    unit_weight = Layer.unit_weight.changed(advanced=True).optional()
    load_factor = Layer.load_factor.changed(advanced=True)


class Mix(Inputs, group="deck_concrete"):
    concrete_class = choice(*CONCRETE_CLASSES, sizes=CONCRETE_CLASSES)
    frost_grade = choice(*FROST_GRADES, sizes=FROST_GRADES)
    watertightness_grade = choice(*WATERTIGHTNESS_GRADES, sizes=WATERTIGHTNESS_GRADES)
    climate = choice("moderate", "severe", "very_severe", default="moderate")
    joint_concrete_class = choice(*CONCRETE_CLASSES, sizes=CONCRETE_CLASSES).optional()
    density = quantity("kg/m^3").optional()
    cement_content = quantity("kg/m^3").optional()


class Surfacing(Inputs, group="surfacing"):
    layers = rows(GradedLayer)


class Barriers(Inputs, group="barriers"):
    railing_height = quantity("m", sizes=steps(0.8, 1.5, 0.05)).optional()
    railing_post_spacing = quantity("m", sizes=steps(4, 1, 0.25)).optional()
    railing_gap = quantity("mm", least=0).optional()
    approach_barrier_length = quantity("m", least=0).optional()
    barrier_flare = number(least=0).optional()
    kerb_height = quantity("m", usual=(0.05, 1.5)).optional()
    road_category = choice(1, 2, 3, 4, 5).optional()


class Details(Mix, Surfacing, Barriers):
    pass


def calculate(deck: Details, sheet: Sheet) -> None:
    sheet.heading("deck_concrete")
    cycles = 300 if deck.climate == "very_severe" else 200
    frost = sheet.look_up("frost_cycles_required", cycles, ref=_CONCRETE, by=("climate",))
    grade = grade_number(deck.concrete_class)
    sheet.rule("concrete_class", grade >= 30, ref=_CONCRETE)
    sheet.rule("frost_grade", grade_number(deck.frost_grade) >= frost, ref=_CONCRETE)
    sheet.rule("watertightness_grade", grade_number(deck.watertightness_grade) >= 6, ref=_CONCRETE)
    _if_given(sheet, deck, "joint_concrete_class", _CONCRETE, lambda joint: [grade_number(joint) >= grade])
    _if_given(sheet, deck, "density", _CONCRETE, _between(2200, 2500))
    _if_given(sheet, deck, "cement_content", assumed("cement_limits", _CONCRETE), _between(280, 450))

    _check_surfacing(deck, sheet, frost)
    _check_barriers(deck, sheet)
    sheet.heading("outcome")
    sheet.let("failed_rule_count", sum(not check.passed for check in sheet.checks), ref=derived())
    sheet.drawing("layers_to_scale", lambda drawing: _draw(drawing, deck, sheet["surfacing_thickness"]))


def _between(least: float, most: float) -> Callable[[Value], list[Condition]]:
    return lambda value: [value >= amount(least, "kg/m^3"), value <= amount(most, "kg/m^3")]


def _if_given(
    sheet: Sheet, inputs: Inputs, field: str, ref: Reference, conditions: Callable[[Any], list[Condition]]
) -> None:
    """The rule on an optional input, named after it."""
    if inputs.given(field):
        sheet.rule(field, *conditions(getattr(inputs, field)), ref=ref)
    else:
        sheet.skip(field, inputs.path_of(field))


def _check_surfacing(deck: Details, sheet: Sheet, frost: Value) -> None:
    sheet.heading("surfacing")
    kinds = [layer.kind for layer in deck.layers]
    surfacing_thickness(deck.layers, sheet)
    asphalt = sum_((layer.thickness for layer in deck.layers if layer.kind == "asphalt"), "mm")
    asphalt = sheet.let("asphalt_thickness", asphalt, "mm", ref=_DECK)
    sheet.note("on_protective_layer" if "protective" in kinds else "on_waterproofing")
    least = sheet.let("asphalt_thickness_required", amount(90 if "protective" in kinds else 110, "mm"), "mm", ref=_DECK)
    sheet.rule("asphalt_thickness", asphalt >= least, ref=_DECK)
    sheet.rule("waterproofing", "waterproofing" in kinds, ref=_DECK)
    if kinds != sorted(kinds, key=LAYER_KINDS.index):
        sheet.warn("layers_out_of_order", "layers")

    table = sheet.table("layers")
    for layer in deck.layers:
        row = table.row()
        row.put_word("kind", layer.kind)
        row.put("thickness", layer.thickness)
        if _is_concrete(layer):
            _check_layer(layer, row.part(layer.kind), frost)


def _check_layer(layer: GradedLayer, row: Sheet, frost: Value) -> None:
    thickness, grade = _CONCRETE_LAYERS[layer.kind]
    row.rule("thickness", layer.thickness >= amount(thickness, "mm"), ref=_DECK)
    _if_given(row, layer, "concrete_class", _DECK, lambda given: [grade_number(given) >= grade])
    _if_given(row, layer, "frost_grade", _LAYER_FROST, lambda given: [grade_number(given) >= frost])
    _if_given(row, layer, "watertightness_grade", _DECK, lambda given: [grade_number(given) >= 8])
    if layer.kind == "protective":
        _if_given(row, layer, "water_cement_ratio", _DECK, lambda ratio: [ratio <= 0.42])


def _check_barriers(deck: Details, sheet: Sheet) -> None:
    if any(map(deck.given, Barriers.fields.keys() - {"road_category"})):
        sheet.heading("barriers")
    _if_given(sheet, deck, "railing_height", _DECK, lambda height: [height >= amount(1, "m")])
    if deck.railing_height is not None and deck.railing_height < amount(1.1, "m"):
        sheet.warn("low_railing", "railing_height")
    _if_given(sheet, deck, "railing_post_spacing", _DECK, lambda spacing: [spacing <= amount(3, "m")])
    _if_given(sheet, deck, "railing_gap", corrected("railing_gap", _DECK), lambda gap: [gap <= amount(150, "mm")])
    _if_given(sheet, deck, "approach_barrier_length", _DECK, lambda length: [length >= amount(24, "m")])
    _if_given(sheet, deck, "barrier_flare", _DECK, lambda flare: [flare <= 0.05])
    if deck.kerb_height is not None:
        if deck.road_category is None:
            raise RefusalError("road_category", "needed_with", other=deck.label_of("kerb_height"))
        sheet.rule("kerb_height", deck.kerb_height >= amount(0.35, "m"), ref=_DECK)
        sheet.rule("kerb_road", amount(deck.road_category) >= 4, ref=_DECK)


def _draw(drawing: Drawing, deck: Details, total: Value) -> None:
    width = 2.5 * total.si
    top = draw_surfacing(drawing, deck.layers, 0, width)
    drawing.rectangle((0, -0.3 * top), (width, 0), "concrete")
    drawing.dimension((0, 0), (0, top), total, "left")
    for layer in deck.layers:
        drawing.label((width, top - layer.thickness.si / 2), (Word("choices", layer.kind), layer.thickness), "right")
        top -= layer.thickness.si
