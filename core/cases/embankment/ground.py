"""The one description of an embankment and its ground. A case takes all of it and ignores what it does not use."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ...mechanics.elastic_stresses import Array
from ...sheet import (
    Drawing,
    Inputs,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    count,
    derived,
    max_,
    number,
    quantity,
    rows,
    sum_,
    text,
    verbatim,
)
from ...sheet.figures import Hatch
from ...sheet.values import compare

WATER = amount(10, "kN/m^3")  # clause 3.8
MOST_LAYERS = 30
_PEAT_WEIGHT = amount(12, "kN/m^3")  # a lighter layer is hatched as peat


class Section(Inputs, group="section"):
    height = quantity("m", least=0.3, most=30)
    crest_width = quantity("m", least=2, most=100)
    side_slope = number(least=0.5, most=10)
    fill_unit_weight = quantity("kN/m^3", least=0.1, most=25)
    surcharge = quantity("kPa", default=0, least=0, most=200)


class Pavement(Inputs, group="paving"):
    pavement = choice("capital", "lightweight", "transitional", "low_grade", default="capital")


class Layer(Inputs):
    name = text()
    thickness = quantity("m", least=0.1, most=50)
    unit_weight = quantity("kN/m^3", least=5, most=25)
    cohesion = quantity("kPa", least=0, most=500).on_demand()
    friction_angle = quantity("deg", default=0, least=0, most=45)
    deformation_modulus = quantity("MPa", usual=(0.02, 100)).optional()
    final_cohesion = quantity("kPa", least=0, most=500).optional()
    final_friction_angle = quantity("deg", least=0, most=45).optional()
    cohesion_gradient = quantity("kPa/m", default=0, least=0, most=50)
    settlement_modulus = quantity("mm/m", least=0, below=1000).optional()
    structural_strength = quantity("kPa", default=0, least=0)


class CompressionPoint(Inputs):
    layer = count(default=1, least=1, most=MOST_LAYERS)
    pressure = quantity("kPa", usual=(1, 3000))
    settlement_modulus = quantity("mm/m", least=0, below=1000)


class Ground(Inputs, group="ground"):
    """What only the settlement cases read is folded here; they unfold it."""

    water_table_depth = quantity("m", default=0, least=0, most=100)
    layers = rows(Layer, most_count=MOST_LAYERS)
    settlement = quantity("m", default=0, least=0, most=10)
    compression_points = rows(CompressionPoint, least_count=0, most_count=300, advanced=True)
    stress_distribution = choice("elastic", "uniform", default="elastic", advanced=True)
    sunk_fill = choice("included", "ignored", default="included", advanced=True)
    sublayer_thickness = quantity("m", default=0.5, advanced=True, ref=assumed("sublayers"))
    active_depth_limit = quantity("m", advanced=True).optional()
    pavement = Pavement.pavement.changed(advanced=True, group="")


class Embankment(Section, Ground):
    pass


class Outline(NamedTuple):
    """The section in metres, for solvers and figures."""

    height: float
    half_crest: float
    slope_run: float

    @staticmethod
    def of(section: Section) -> "Outline":
        return Outline(section.height.si, section.crest_width.si / 2, section.side_slope.si * section.height.si)

    @property
    def half_base(self) -> float:
        return self.half_crest + self.slope_run

    @property
    def mean_half_width(self) -> float:
        return self.half_crest + self.slope_run / 2


def slope_run(section: Section, sheet: Sheet) -> Value:
    return sheet.let("slope_run", section.side_slope * section.height, "m", ref=derived())


def half_base_width(section: Section, sheet: Sheet, run: Value) -> Value:
    return sheet.let("half_base_width", section.crest_width / 2 + run, "m", ref=derived())


def mean_half_width(section: Section, sheet: Sheet, run: Value) -> Value:
    return sheet.let("mean_half_width", (section.crest_width + run) / 2, "m", ref=derived())


def deposit_thickness(ground: Ground, sheet: Sheet) -> Value:
    return sheet.let("deposit_thickness", sum_(layer.thickness for layer in ground.layers), "m", ref=derived())


def boundaries(ground: Ground) -> list[float]:
    """Depths of the surface and of each layer's bottom."""
    return [0.0, *accumulate(layer.thickness.si for layer in ground.layers)]


def layer_index(ground: Ground, depth: float) -> int:
    """A depth on a boundary belongs to the upper layer, and one below the deposit to the last."""
    bottoms = boundaries(ground)[1:-1]
    return sum(compare(depth, ">", bottom) for bottom in bottoms)


def has_final_strengths(ground: Ground) -> bool:
    return any(layer.given("final_cohesion") or layer.given("final_friction_angle") for layer in ground.layers)


def _slabs(ground: Ground, depth: float, buoyant: bool) -> list[tuple[Layer, float, bool]]:
    """The ground above a depth, cut at the water table: each slab's layer, its bottom, and whether it is submerged."""
    water = ground.water_table_depth.si if buoyant else np.inf
    levels = boundaries(ground)
    slabs = []
    for layer, top, layer_bottom in zip(ground.layers, levels, levels[1:], strict=False):
        bottom = min(layer_bottom, depth)
        if compare(min(bottom, water), ">", top):
            slabs.append((layer, min(bottom, water), False))
        if compare(bottom, ">", max(top, water)):
            slabs.append((layer, bottom, True))
    return slabs


def overburden(ground: Ground, depth: Array | float, *, buoyant: bool = True) -> Array:
    """Stress from the ground's own weight in Pa, formulas 6 to 8; with `buoyant=False`, its total weight."""
    levels, stresses = [0.0], [0.0]
    for layer, bottom, submerged in _slabs(ground, np.inf, buoyant):
        weight = max(layer.unit_weight.si - WATER.si, 0) if submerged else layer.unit_weight.si
        stresses.append(stresses[-1] + weight * (bottom - levels[-1]))
        levels.append(bottom)
    return np.asarray(np.interp(depth, levels, stresses))


def overburden_formula(ground: Ground, depth: Value | float, *, buoyant: bool = True) -> Value:
    """The same as a sum of unit weights by thicknesses, for `sheet.let`."""
    terms, top = [], 0.0
    for layer, bottom, submerged in _slabs(ground, float(depth), buoyant):
        weight = layer.unit_weight
        if submerged:
            weight = weight - WATER if weight >= WATER else max_(weight - WATER, 0)
        is_whole = compare(bottom - top, "=", layer.thickness.si)
        terms.append(weight * (layer.thickness if is_whole else amount(bottom - top, "m")))
        top = bottom
    return sum_(terms, "kPa")


def draw_ground(drawing: Drawing, ground: Ground, reach: float, *, dimensions: bool = True) -> None:
    """The layers from x = -reach to reach, below y = 0, with the water table and the firm bed."""
    levels = boundaries(ground)
    for index, layer in enumerate(ground.layers):
        top, bottom = -levels[index], -levels[index + 1]
        hatch: Hatch = "peat" if layer.unit_weight < _PEAT_WEIGHT else "soil" if index % 2 else "clay"
        drawing.rectangle((-reach, bottom), (reach, top), hatch, stroke="thin")
        if dimensions:
            drawing.dimension((-reach, bottom), (-reach, top), layer.thickness, "left")
            drawing.label((reach, (top + bottom) / 2), verbatim(layer.name[:24] or str(index + 1)), "right")
    drawing.ground([(-reach, -levels[-1]), (reach, -levels[-1])])
    water = ground.water_table_depth.si
    if water < levels[-1]:
        drawing.water_level((0.82 * reach, -water), (reach, -water))


def draw_fill(drawing: Drawing, section: Section, *, dimensions: bool = True, preload: Value | None = None) -> None:
    """The embankment on y = 0, about x = 0, with its surcharge and a temporary layer as thick as `preload`."""
    shape = Outline.of(section)
    height, crest, toe = shape.height, shape.half_crest, shape.half_base
    drawing.outline([(-toe, 0), (toe, 0), (crest, height), (-crest, height)], "sand")
    top = height
    if preload is not None and preload.si > 0:
        top += preload.si
        edge = max(crest - preload.si, crest / 2)
        drawing.outline([(-crest, height), (crest, height), (edge, top), (-edge, top)], stroke="dashed")
        drawing.label((crest, (height + top) / 2), preload, "right")
    is_loaded = section.surcharge.si > 0
    if is_loaded:
        drawing.load((-crest, top), (crest, top), caption=section.surcharge)
    if dimensions:
        drawing.dimension((-crest, top), (crest, top), section.crest_width, "above", 3 if is_loaded else 1)
        drawing.dimension((-toe, 0), (-crest, height), section.height, "left")
        drawing.label(((toe + crest) / 2, height / 2), section.side_slope, "right")


def draw_section(
    drawing: Drawing, embankment: Embankment, reach: float = 0, *, dimensions: bool = True, preload: Value | None = None
) -> None:
    """The fill on its layers. The ground is drawn a little past the toes, or out to `reach` if that is further."""
    draw_ground(drawing, embankment, max(reach, 1.3 * Outline.of(embankment).half_base), dimensions=dimensions)
    draw_fill(drawing, embankment, dimensions=dimensions, preload=preload)
