"""Where a pile under lateral load is fixed in the soil, its design length and its embedment (17.21 to 17.26, 17.35)."""

from typing import NamedTuple

from ...mechanics.roots import least_where
from ...sheet import (
    DataTable,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    clause,
    cos,
    derived,
    flag,
    formula,
    from_si,
    max_,
    min_,
    number,
    quantity,
    sin,
    sqrt,
    steps,
    table,
    tan,
    unconfirmed,
)
from .factors import Reliability, required_factor
from .soil import RESTORED, rankine

_LENGTH_FACTORS = DataTable(__file__, "buckling_length")
_FIXITY_SHARES = {"pinned": 1.0, "fixed": 0.82, "partial": 0.91}
_BLUM, _SLOPE = derived("blum"), derived(RESTORED, clause("17.24"))


class Shaft(Inputs, group="pile"):
    horizontal_force = quantity("kN", least=0.001, most=1e6)
    diameter = quantity("m", least=0.01, most=1.6)
    pile_spacing = quantity("m").optional()
    free_length = quantity("m", least=0, most=1000)
    beam_depth = quantity("m", default=0, least=0)
    head = choice("fixed", "pinned", "partial", default="fixed")
    pile_type = choice("pile", "shell", default="pile")
    braced = flag(default=False)
    embedment = quantity("m", sizes=steps(2, 30, 0.5)).optional()


class Soil(Inputs, group="ground"):
    unit_weight = quantity("kN/m^3", least=0.1, most=100)
    friction_angle = quantity("deg", least=5, most=45)
    cohesion = quantity("kPa", default=0, least=0, most=10000)
    loose_surface = flag(default=False)
    stone_thickness = quantity("m", default=0, least=0)
    stone_unit_weight = quantity("kN/m^3", default="1.1 tf/m^3", advanced=True)


class Slope(Inputs, group="slope"):
    slope_angle = quantity("deg", default=0, least=0, below=90)
    force_direction = choice("seaward", "landward", "along", default="seaward")
    slope_factor = number(default=0.8, least=0.8, most=1, ref=unconfirmed("slope_factor", formula("110")))
    toe_drop = quantity("m", least=0).optional()
    crest_rise = quantity("m", least=0).optional()


class Pile(Shaft, Soil, Slope, Reliability):
    pass


class Resistance(NamedTuple):
    """Of the soil in front of the pile."""

    coefficient: Value
    cohesion_depth: Value
    spatial_factor: Value
    reaction_depth: Value


def calculate(pile: Pile, sheet: Sheet) -> None:
    if pile.pile_spacing is not None and pile.pile_spacing < pile.diameter:
        raise RefusalError("pile_spacing", "must_reach", limit=pile.diameter)
    sheet.heading("fixity")
    k_p = required_factor(pile, sheet, "pile")
    soil = _resistance(pile, sheet, k_p)
    is_loose = pile.loose_surface and not pile.stone_thickness.si
    by = ("loose_surface", pile.stone_thickness)
    a = sheet.look_up("loose_depth", 0.8 if is_loose else 0, "m", ref=clause("17.22"), by=by)
    depth = soil.reaction_depth if pile.head == "pinned" else _FIXITY_SHARES[pile.head] * soil.reaction_depth
    h_z = sheet.let("fixity_depth", depth + a, "m", ref=clause("17.22"))

    sheet.heading("design_length")
    t_s, h_k = _slope_correction(pile, sheet, soil), _stone_correction(pile, sheet)
    h = sheet.let("notional_height", pile.free_length + t_s - h_k, "m", ref=formula("95"))
    if h.si <= 0:
        raise RefusalError("free_length", "must_exceed", limit=h_k - t_s)
    length = sheet.let("design_length", h + h_z, "m", ref=formula("95"))
    if length <= pile.beam_depth / 2:
        raise RefusalError("beam_depth", "must_be_less", limit=2 * length)
    sheet.let(
        "effective_length", _length_factor(pile, sheet) * (length - pile.beam_depth / 2), "m", ref=clause("17.35")
    )

    sheet.heading("embedment")
    t_0 = _theoretical_embedment(pile, sheet, k_p, soil, h, length)
    needed = sheet.let("required_embedment", 1.2 * t_0 + a + t_s - h_k, "m", ref=_BLUM)
    if pile.embedment is None:
        sheet.skip("embedment", "embedment")
    else:
        sheet.check("embedment", needed <= pile.embedment, ref=_BLUM)
        if needed < soil.reaction_depth:
            sheet.check("soil_embedment", soil.reaction_depth <= pile.embedment, ref=assumed("soil_embedment"))
    sheet.drawing("pile_scheme", lambda drawing: _draw(drawing, pile, sheet))


def _resistance(pile: Pile, sheet: Sheet, k_p: Value) -> Resistance:
    phi, gamma, d, spacing = pile.friction_angle, pile.unit_weight, pile.diameter, pile.pile_spacing
    m_1 = sheet.let("resistance_coefficient", rankine(phi, 1) ** 2 - rankine(phi) ** 2, ref=formula("100"))
    e_c = sheet.let("cohesion_depth", pile.cohesion / (1.45 * gamma * tan(phi)), "m", ref=formula("99"))

    def spatial(depth: Value) -> Value:
        if spacing is None:
            return 1 + depth / (3 * d)
        return 1 + (8 * depth**3 - max_(amount(0, "m"), 2 * depth + d - spacing) ** 3) / (24 * d * depth**2)

    demand = 2 * k_p * pile.horizontal_force / (gamma * m_1 * d)
    deepest = sqrt(demand).si
    root = least_where(
        lambda x: x > 0 and spatial(from_si(x, "m")).si * x * (x + 2 * e_c.si) >= demand.si, 0.0, deepest
    )
    trial = sheet.solved("trial_depth", root, "m", method="reaction_depth", ref=derived(RESTORED, clause("17.23")))
    k_n = sheet.let(
        "spatial_factor", spatial(trial), ref=derived(RESTORED, formula("104" if spacing is None else "103"))
    )
    square = 2 * k_p * pile.horizontal_force / (k_n * gamma * m_1 * d)
    depth = sqrt(square + e_c**2) - e_c if e_c.si else sqrt(square)
    return Resistance(m_1, e_c, k_n, sheet.let("reaction_depth", depth, "m", ref=derived(RESTORED, formula("98"))))


def _slope_correction(pile: Pile, sheet: Sheet, soil: Resistance) -> Value:
    phi, i, direction = pile.friction_angle, pile.slope_angle, pile.force_direction
    if not i.si:
        return sheet.let("slope_correction", amount(0, "m"), "m", ref=clause("17.24"))
    if i > phi:
        sheet.warn("slope_too_steep", "slope_angle")
    if direction == "landward":
        sheet.warn("run_seaward_too", "force_direction")
    if pile.slope_factor < 1:
        sheet.warn("slope_factor_doubtful", "slope_factor")
    i_p = sheet.let("design_slope", pile.slope_factor * i, "deg", ref=formula("110"))
    w = sheet.let(
        "slope_term", sin(phi) * sin(phi + i_p if direction == "landward" else phi - i_p) / cos(i_p), ref=_SLOPE
    )
    if w.si <= 1e-12 or w >= 1:
        raise RefusalError("slope_angle", "slope_has_no_wedge")
    m_2 = sheet.let("slope_coefficient", cos(phi) ** 2 * (1 / (1 - sqrt(w)) ** 2 - 1 / (1 + sqrt(w)) ** 2), ref=_SLOPE)
    shift = soil.reaction_depth * (sqrt(soil.coefficient / m_2) - 1)
    if direction == "along":
        shift /= 2
    if pile.toe_drop is not None:
        shift = min_(shift, pile.toe_drop)
    if pile.crest_rise is not None:
        shift = max_(shift, -pile.crest_rise)
    return sheet.let("slope_correction", shift, "m", ref=_SLOPE)


def _stone_correction(pile: Pile, sheet: Sheet) -> Value:
    if not pile.stone_thickness.si:
        return sheet.let("stone_correction", amount(0, "m"), "m", ref=clause("17.25"))
    height = pile.stone_thickness * pile.stone_unit_weight / pile.unit_weight
    if not pile.slope_angle.si:
        return sheet.let("stone_correction", height, "m", ref=formula("113"))
    sheet.warn("stone_share_doubtful", "stone_thickness")
    return sheet.let("stone_correction", 0.5 * height, "m", ref=unconfirmed("stone_share", formula("114")))


def _length_factor(pile: Pile, sheet: Sheet) -> Value:
    if pile.head == "pinned" and not pile.braced:
        return sheet.let("length_factor", 2, ref=derived("swaying_cantilever"))
    cell = _LENGTH_FACTORS.number(
        "braced" if pile.braced else pile.pile_type, "fixed" if pile.head == "fixed" else "other"
    )
    return sheet.look_up(
        "length_factor", cell, ref=assumed("table_20_heads", table("20")), by=("pile_type", "braced", "head")
    )


def _theoretical_embedment(pile: Pile, sheet: Sheet, k_p: Value, soil: Resistance, h: Value, length: Value) -> Value:
    """The force acts at the pile's point of zero moment, and the soil in front balances it about the toe."""
    sheet.warn("embedment_formula_lost")
    fixed = max_(amount(0, "m"), h - length / 2)
    e = sheet.let("force_height", {"pinned": h, "fixed": fixed, "partial": (h + fixed) / 2}[pile.head], "m", ref=_BLUM)
    force, e_c = k_p * pile.horizontal_force, soil.cohesion_depth
    strength = soil.spatial_factor * pile.unit_weight * soil.coefficient * pile.diameter
    ratio = force.si / strength.si
    # At this depth the cubic term alone exceeds both parts of the overturning moment.
    deepest = max((12 * ratio) ** 0.5, (12 * ratio * e.si) ** (1 / 3))
    root = least_where(lambda t: t > 0 and t**3 / 6 + e_c.si * t**2 / 2 >= ratio * (e.si + t), 0.0, deepest)
    t_0 = sheet.solved("theoretical_embedment", root, "m", method="pile_balance", ref=_BLUM)
    sheet.let("overturning_moment", force * (e + t_0), "kN*m", ref=_BLUM)
    sheet.let("holding_moment", strength * (t_0**3 / 6 + e_c * t_0**2 / 2), "kN*m", ref=_BLUM)
    return t_0


def _draw(drawing: Drawing, pile: Pile, sheet: Sheet) -> None:
    top, half = pile.free_length.si, pile.diameter.si / 2
    embedment = sheet["required_embedment"] if pile.embedment is None else pile.embedment
    notional = top - sheet["notional_height"].si
    fixity, reach = notional - sheet["fixity_depth"].si, 0.4 * (top + abs(embedment.si))
    rise = min(reach * tan(pile.slope_angle).si, reach)
    drawing.ground([(-reach, -rise), (reach, rise)])
    drawing.rectangle((-half, -embedment.si), (half, top), "concrete")
    beam = max(pile.beam_depth.si / 2, 0.02 * reach)
    drawing.rectangle((-0.4 * reach, top - beam), (0.4 * reach, top + beam), "grey")
    sign = 1 if pile.force_direction == "landward" else -1
    drawing.force((-sign * 0.4 * reach, top), (sign, 0), pile.horizontal_force)
    drawing.line([(-reach, notional), (reach, notional)], "dashed")
    drawing.line([(-reach, fixity), (half, fixity)], "dotted")
    drawing.dot((0, fixity))
    drawing.label((half, fixity), "fixity_point", "right")
    drawing.dimension((-reach, top), (-reach, notional), sheet["notional_height"], "left")
    drawing.dimension((-reach, notional), (-reach, fixity), sheet["fixity_depth"], "left")
    drawing.dimension((-reach, top), (-reach, fixity), sheet["design_length"], "left", 2)
    drawing.dimension((reach, 0), (reach, -embedment.si), embedment, "right")
