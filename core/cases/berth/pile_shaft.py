"""A pile in layered soil, and the resistance on its shaft (formulas 116 and 118; tables 14, 17 and 18)."""

import math
from itertools import accumulate
from typing import NamedTuple

from ...mechanics.earth_pressure_diagram import Diagram, Piece
from ...sheet import (
    PI,
    DataTable,
    Inputs,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    derived,
    flag,
    formula,
    min_,
    number,
    quantity,
    rows,
    steps,
    table,
    unconfirmed,
)
from .factors import Reliability
from .scanned_tables import ScannedTable

CLAYEY = ("sandy_loam", "loam", "clay")
_SAND_COLUMNS = {
    "gravelly_sand": "0.2",
    "coarse_sand": "0.2",
    "medium_sand": "0.2",
    "fine_sand": "0.3",
    "silty_sand": "0.4",
}
_RESISTANCES, _SOFT_RESISTANCES = ScannedTable("shaft_resistance"), ScannedTable("soft_shaft_resistance")
_INSTALLATION = DataTable(__file__, "installation_factor")
TABLE_UNITS = ("m", "tf/m^2")
THICKEST_PIECE = 2.0  # m


class Layer(Inputs):
    thickness = quantity("m", most=1000)
    soil = choice(*_SAND_COLUMNS, *CLAYEY, "peat", "cobbles", "rock")
    liquidity_index = number(signed=True, when=lambda layer: layer.soil in CLAYEY).on_demand()
    shaft_resistance = quantity("kPa", least=0).optional()

    @property
    def is_soft(self) -> bool:
        return self.soil in CLAYEY and bool(self.liquidity_index > 0.5)


class Section(Inputs, group="pile"):
    axial_force = quantity("kN", least=0)
    shape = choice("square", "circle", default="square")
    diameter = quantity("m", most=1.6)
    wall_thickness = quantity("m").optional()
    concrete_plug = flag(default=False, when=lambda pile: pile.given("wall_thickness"))
    embedment = quantity("m", least=0.001, most=25, sizes=steps(3, 25, 0.5))
    installation = choice("driven", "vibrated", "jetted", default="driven")
    toe_factor = number(most=1.5)


class Ground(Inputs, group="ground"):
    layers = rows(Layer, most_count=40)
    toe_resistance = quantity("kPa", least=0).optional()
    rock_strength = quantity("MPa").on_demand()
    rest_time = quantity("day", default=0, least=0)
    soft_base_resistance = quantity("kPa").optional()
    unit_weight = quantity("kN/m^3").optional()


class Stiffness(Inputs, group="compliance"):
    free_length = quantity("m", least=0).on_demand()
    elastic_modulus = quantity("MPa").on_demand()


class Pile(Section, Ground, Stiffness, Reliability):
    @property
    def has_rested(self) -> bool:
        return self.wall_thickness is not None and bool(self.rest_time > amount(15, "day"))


class Stretch(NamedTuple):
    """The part of a layer that the pile passes through."""

    layer: Layer
    top: float
    bottom: float
    is_above_peat: bool

    @property
    def pieces(self) -> list[tuple[float, float]]:
        """The middle and the length of each of the fewest equal pieces."""
        count = max(1, math.ceil((self.bottom - self.top) / THICKEST_PIECE - 1e-9))
        length = (self.bottom - self.top) / count
        return [(self.top + (index + 0.5) * length, length) for index in range(count)]


def stretches(pile: Pile) -> list[Stretch]:
    tops, h = [0.0, *accumulate(layer.thickness.si for layer in pile.layers[:-1])], pile.embedment.si
    reached = [top for top in tops if top < h - 1e-9]
    peat = max((index for index in range(len(reached)) if pile.layers[index].soil == "peat"), default=-1)
    ends = zip(pile.layers, reached, [*reached[1:], h], strict=False)
    return [Stretch(layer, a, b, index < peat) for index, (layer, a, b) in enumerate(ends) if b - a > 1e-9 or b == h]


def rest_factor(pile: Pile, sheet: Sheet) -> Value:
    time = pile.rest_time
    cell = 0.5 if time < amount(30, "day") else 0.7 if time <= amount(90, "day") else 1
    return sheet.look_up("rest_factor", cell, ref=table("18"), by=(time,))


def _usual_resistance(row: Sheet, layer: Layer, depth: Value) -> Value:
    key, ref, soil = "shaft_resistance", table("14"), layer.path_of("soil")
    if layer.shaft_resistance is not None:
        return row.given(key, layer.shaft_resistance.shown_in(TABLE_UNITS[1]))
    if layer.soil in ("peat", "rock"):
        return row.put(key, 0, TABLE_UNITS[1])
    if layer.soil not in CLAYEY:
        basis = assumed("first_column", ref) if layer.soil in ("cobbles", "gravelly_sand") else ref
        return _RESISTANCES.along(row, key, _SAND_COLUMNS.get(layer.soil, "0.2"), depth, TABLE_UNITS, basis, (soil,))
    index = layer.liquidity_index
    if index > 0.6 or index <= 0.2:
        return _RESISTANCES.along(row, key, "softer" if index > 0.6 else "0.2", depth, TABLE_UNITS, ref, (index,))
    columns = {float(name): name for name in ("0.2", "0.3", "0.4", "0.5", "0.6")}
    return _RESISTANCES.across(row, key, columns, (depth, index), TABLE_UNITS, ref)


def _rested_resistance(row: Sheet, layer: Layer, rest: Value) -> Value:
    index = layer.liquidity_index
    column = "soft" if index <= 0.75 else "very_soft" if index <= 1 else "liquid"
    if _SOFT_RESISTANCES.is_dash(layer.soil, column):
        return row.look_up("shaft_resistance", 0, TABLE_UNITS[1], ref=assumed("not_listed", table("18")), by=(index,))
    cell = amount(_SOFT_RESISTANCES.number(layer.soil, column), TABLE_UNITS[1])
    return row.let("shaft_resistance", cell * rest, TABLE_UNITS[1], ref=unconfirmed("soft_limits", table("18")))


def _installation_factor(pile: Pile, layer: Layer) -> float:
    if pile.installation == "driven" or layer.soil in ("peat", "rock"):
        return 1.0
    if layer.soil in ("loam", "clay"):
        name = "stiff" if layer.liquidity_index <= 0.4 else layer.soil
    else:
        name = "silt" if layer.soil in ("sandy_loam", "silty_sand") else "sand"
    return _INSTALLATION.number(name, pile.installation)


def shaft_capacity(
    pile: Pile, sheet: Sheet, passed: list[Stretch], perimeter: Value, rest: Value | None
) -> tuple[Value, Diagram]:
    """The capacity, and the friction that counts against depth."""
    friction = []
    pieces, ref = sheet.table("pieces", ref=assumed("shaft_pieces", table("17"))), formula("116")
    for stretch in passed:
        layer = stretch.layer
        for middle, length in stretch.pieces:
            row = pieces.row()
            row.put_word("soil", layer.soil)
            depth = row.put("middle_depth", middle, "m")
            if rest is not None and layer.shaft_resistance is None and layer.is_soft:
                f = _rested_resistance(row, layer, rest)
            else:
                f = _usual_resistance(row, layer, depth)
            force = (
                row.put("installation_factor", _installation_factor(pile, layer))
                * f
                * row.put("piece_length", length, "m")
            )
            level = row.let("piece_resistance", -force if stretch.is_above_peat else force, "kN/m", ref=ref).si / length
            friction.append(Piece(middle - length / 2, middle + length / 2, level, level))
    if any(stretch.is_above_peat for stretch in passed):
        sheet.note("peat_drags")
    total = pieces.total("piece_resistance", "side_resistance", ref=ref)
    return sheet.let("shaft_capacity", perimeter * total, "kN", ref=ref), Diagram(friction)


def core_capacity(pile: Pile, sheet: Sheet, passed: list[Stretch], perimeter: Value, bore: Value) -> Value:
    """The shell slides past its core, which has grown longer in the firmest layer at the cost of the weakest."""
    sheet.heading("soil_core")
    pieces, ref, means = sheet.table("core_pieces"), formula("118"), []
    for stretch in passed:
        total = 0.0
        for middle, length in stretch.pieces:
            row = pieces.row()
            row.put_word("soil", stretch.layer.soil)
            f = _usual_resistance(row, stretch.layer, row.put("middle_depth", middle, "m"))
            inner = row.let("inner_resistance", f * row.put("piece_length", length, "m"), "kN/m", ref=ref)
            row.put("outer_resistance", -inner if stretch.is_above_peat else inner)
            total += inner.si
        means.append((total / (stretch.bottom - stretch.top), stretch.bottom - stretch.top))
    outside = pieces.total("outer_resistance", "outer_sum", ref=ref)
    inside = pieces.total("inner_resistance", "inner_sum", ref=ref)
    if len(means) > 1:
        firm, weak = max(means, key=lambda mean: mean[0]), min(means, key=lambda mean: mean[0])
        growth = sheet.put("firm_length", firm[1], "m") * ((pile.diameter / bore) ** 2 - 1)
        moved = sheet.let(
            "core_growth", min_(growth, sheet.put("weak_length", weak[1], "m")), "m", ref=derived("core_growth", ref)
        )
        inside += moved * (sheet.put("firm_resistance", firm[0], "kPa") - sheet.put("weak_resistance", weak[0], "kPa"))
    return sheet.let("core_capacity", perimeter * outside + PI * bore * inside, "kN", ref=ref)
