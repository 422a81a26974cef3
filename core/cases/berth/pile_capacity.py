"""The axial capacity and the compliance of a pile or a shell (clauses 17.27 to 17.32)."""

from ...mechanics.earth_pressure_diagram import Diagram
from ...sheet import (
    PI,
    Drawing,
    RefusalError,
    Sheet,
    Value,
    Word,
    amount,
    assumed,
    clause,
    derived,
    formula,
    max_,
    min_,
    table,
    unconfirmed,
    verbatim,
)
from ...sheet.figures import Hatch
from . import soil_figures as figures
from .factors import required_factor
from .pile_shaft import CLAYEY, TABLE_UNITS, Layer, Pile, Stretch, core_capacity, rest_factor, shaft_capacity, stretches
from .scanned_tables import ScannedTable
from .soil import RESTORED

_RESISTANCES = ScannedTable("toe_resistance")
_SAND_COLUMNS = {
    "gravelly_sand": "0",
    "coarse_sand": "0.1",
    "medium_sand": "0.3",
    "fine_sand": "0.4",
    "silty_sand": "0.5",
}
_HARD = ("rock", "cobbles")
_HARD_RESISTANCE = amount(2000, "tf/m^2")
_WEAKEST_ROCK = amount(5, "MPa")


def calculate(pile: Pile, sheet: Sheet) -> None:
    d, h, t = pile.diameter, pile.embedment, pile.wall_thickness
    passed = stretches(pile)
    toe = passed[-1].layer
    if t is not None and pile.shape != "circle":
        raise RefusalError("wall_thickness", "shell_is_round")
    if t is not None and t >= d / 2:
        raise RefusalError("wall_thickness", "must_be_less", limit=d / 2)
    if toe.soil not in _HARD and h < amount(3, "m"):
        raise RefusalError("embedment", "too_shallow_for_tables")
    _warn_of_toe(pile, sheet, passed)

    sheet.heading("pile_shaft")
    perimeter = sheet.let("perimeter", 4 * d if pile.shape == "square" else PI * d, "m", ref=derived())
    gross = net = sheet.let("gross_area", d**2 if pile.shape == "square" else PI * d**2 / 4, "m^2", ref=derived())
    bore = None
    if t is not None:
        bore = sheet.let("bore", d - 2 * t, "m", ref=derived())
        net = sheet.let("net_area", PI * (d**2 - bore**2) / 4, "m^2", ref=derived())
    rest = rest_factor(pile, sheet) if pile.has_rested else None
    shaft, friction = shaft_capacity(pile, sheet, passed, perimeter, rest)

    sheet.heading("pile_toe")
    sigma = sheet.let("toe_resistance", _toe_resistance(pile, sheet, toe, rest), "kPa", ref=clause("17.28"))
    if t is not None and toe.soil in _HARD and not pile.concrete_plug:
        point = sheet.let("toe_capacity", pile.toe_factor * sigma * net, "kN", ref=unconfirmed("ring_bears"))
    else:
        point = sheet.let("toe_capacity", pile.toe_factor * sigma * gross, "kN", ref=formula("116"))
    sheet.note("toe_factor_lost", ref=table("16"))

    capacity = point + shaft
    if bore is not None and pile.installation == "vibrated" and d > amount(0.8, "m") and toe.is_soft:
        capacity = min_(capacity, core_capacity(pile, sheet, passed, perimeter, bore))
    sheet.heading("pile_capacity")
    ultimate = sheet.let("ultimate_capacity", capacity, "kN", ref=formula("116"))
    k_p = required_factor(pile, sheet, "pile")
    allowable = sheet.let("allowable_load", ultimate / k_p, "kN", ref=formula("116"))
    sheet.check("axial_force", pile.axial_force <= allowable, ref=clause("17.27"))
    if pile.all_or_none("free_length", "elastic_modulus"):
        _compliance(pile, sheet, toe, net, k_p)
    sheet.drawing("pile_section", lambda drawing: _draw(drawing, pile, passed, friction))


def _warn_of_toe(pile: Pile, sheet: Sheet, passed: list[Stretch]) -> None:
    layer, top, bottom, _ = passed[-1]
    if layer.soil != "rock" and bottom - top < 1 - 1e-9:
        sheet.warn("toe_barely_enters", "embedment")
    if len(passed) < len(pile.layers) and top + layer.thickness.si - bottom < 3 * pile.diameter.si - 1e-9:
        sheet.warn("toe_near_next_layer", "embedment")


def _toe_resistance(pile: Pile, sheet: Sheet, toe: Layer, rest: Value | None) -> Value:
    key, h, is_shell, by = "soil_resistance", pile.embedment, pile.wall_thickness is not None, (toe.path_of("soil"),)
    unit = TABLE_UNITS[1]
    if pile.toe_resistance is not None:
        return sheet.given(key, pile.toe_resistance)
    if toe.soil == "rock":
        if is_shell or pile.installation == "vibrated":
            return sheet.let(key, 0.75 * pile.rock_strength, "MPa", ref=formula("119"))
        if pile.rock_strength < _WEAKEST_ROCK:
            sheet.warn("weak_rock", "rock_strength", limit=_WEAKEST_ROCK, least=_HARD_RESISTANCE)
        return sheet.let(key, max_(1.4 * pile.rock_strength, _HARD_RESISTANCE), "MPa", ref=table("15"))
    if toe.soil == "cobbles":
        return sheet.look_up(key, _HARD_RESISTANCE.to(unit), unit, ref=table("15"), by=by)
    if toe.soil == "peat":
        return sheet.look_up(key, 0, unit, ref=assumed("not_listed", table("15")), by=by)
    if toe.soil not in CLAYEY:
        return _RESISTANCES.along(sheet, key, _SAND_COLUMNS[toe.soil], h, TABLE_UNITS, table("15"), by)

    index = toe.liquidity_index
    if is_shell and toe.is_soft:
        if rest is None:
            return sheet.look_up(key, 0, unit, ref=clause("17.28"), by=(index, pile.rest_time))
        if pile.soft_base_resistance is not None and pile.unit_weight is not None:
            sheet.warn("soft_base_multiplier_lost", "soft_base_resistance")
            deeper = (1.5 if toe.soil == "clay" else 2) * pile.unit_weight * (h - amount(2, "m"))
            ref = assumed("soft_base_multiplier", formula("117"))
            return sheet.let(key, (pile.soft_base_resistance + deeper) * rest, "kPa", ref=ref)
        sheet.warn(
            "soft_base_not_given", "unit_weight" if pile.given("soft_base_resistance") else "soft_base_resistance"
        )
    if index > 0.6:
        return sheet.look_up(key, 0, unit, ref=assumed("not_listed", table("15")), by=(index,))
    columns = {float(name): name for name in ("0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6")}
    return _RESISTANCES.across(sheet, key, columns, (h, index), TABLE_UNITS, table("15"))


def _compliance(pile: Pile, sheet: Sheet, toe: Layer, area: Value, k_p: Value) -> None:
    sheet.heading("compliance")
    stiffness = pile.elastic_modulus * area
    if toe.soil == "rock":
        sheet.let("compliance", (pile.free_length + pile.embedment) / stiffness, "mm/MN", ref=formula("121"))
        return
    if not pile.axial_force.si:
        raise RefusalError("axial_force", "must_exceed", limit=amount(0, "kN"))
    xi = sheet.look_up("settlement_factor", 0.3 if k_p <= 1.75 else 0.6, "1/mm", ref=clause("17.32"), by=(k_p,))
    compliance = pile.free_length / stiffness + 1 / (xi * pile.axial_force)
    sheet.let("compliance", compliance, "mm/MN", ref=derived(RESTORED, formula("120")))


def _draw(drawing: Drawing, pile: Pile, passed: list[Stretch], friction: Diagram) -> None:
    h, half = pile.embedment.si, pile.diameter.si / 2
    side = half + 0.2 * h
    hatches: dict[str, Hatch] = {"peat": "peat", "rock": "rock", "cobbles": "stone", **dict.fromkeys(CLAYEY, "clay")}
    for number, (layer, top, bottom, _) in enumerate(passed, 1):
        low = 1.08 * h if number == len(passed) else bottom
        drawing.rectangle((-side, -top), (side, -low), hatches.get(layer.soil, "sand"), stroke="thin")
        if low - top > 0.04 * h:
            drawing.label((side, -(top + low) / 2), (verbatim(f"{number}:"), Word("choices", layer.soil)), "right")
    drawing.rectangle((-half, 0.1 * h), (half, -h), "concrete")
    drawing.force((0, 0.1 * h), (0, -1), pile.axial_force)
    drawing.dimension((-side, 0), (-side, -h), pile.embedment, "left")
    points = figures.traced(friction)
    figures.draw_diagram(drawing, side + 0.85 * h, points, 0.3 * h / figures.greatest(points), "kPa", "shaft_friction")
