"""A stone prism behind a wall, and the extra pressure of the soil on its slope (clauses 6.6, 12.5 and 15.4)."""

from typing import NamedTuple

from ...mechanics.earth_pressure import active_wedge
from ...mechanics.earth_pressure_diagram import SAME_DEPTH, Diagram, Piece, spans
from ...mechanics.earth_pressure_soil import Profile, Soil
from ...sheet import Inputs, Sheet, Value, amount, assumed, clause, derived, formula, max_, number, quantity, tan
from .soil import RESTORED, Surcharge, active_coefficient

_STONE = assumed("usual_values")


def _has_prism(inputs: Inputs) -> bool:
    return inputs.given("prism_height")


class Prism(Inputs, group="prism"):
    prism_height = quantity("m", least=0.01, most=1000).optional()
    prism_top_depth = quantity("m", least=0, most=1000, when=_has_prism)
    prism_top_width = quantity("m", least=0, most=1000, when=_has_prism)
    prism_slope = number(default=1, least=0, most=100, when=_has_prism)
    prism_unit_weight = quantity("kN/m^3", default="1.8 tf/m^3", when=_has_prism, ref=_STONE)
    prism_submerged_unit_weight = quantity("kN/m^3", default="1.1 tf/m^3", when=_has_prism, ref=_STONE)
    prism_friction_angle = quantity("deg", default=45, least=0, most=50, when=_has_prism)
    prism_plane_angle = quantity("deg", default=26, least=1, most=60, when=_has_prism, ref=clause("15.4"))


class Backfill(Surcharge, Prism):
    pass


class Fill(NamedTuple):
    """The ground behind the wall with the stone in it, and the pressure that the soil on the stone adds."""

    profile: Profile
    extra: Diagram


def backfill(
    inputs: Backfill,
    sheet: Sheet,
    soil: Profile,
    ratio: Value | None = None,
    alpha: Value | None = None,
    s: Value | None = None,
) -> Fill:
    """`ratio`, `alpha` and `s` are those of the main diagram at the prism's foot."""
    h_p = inputs.prism_height
    if h_p is None:
        return Fill(soil, Diagram())
    z_t, b_p, m_p, phi = inputs.prism_top_depth, inputs.prism_top_width, inputs.prism_slope, inputs.prism_friction_angle
    stone = Soil(inputs.prism_unit_weight.si, inputs.prism_submerged_unit_weight.si, phi.si)
    if "strip_loads" in inputs.fields and inputs.given("strip_loads"):
        sheet.warn("strips_skip_prism", "strip_loads")

    sheet.heading("prism")
    active_coefficient(sheet.part("stone"), phi, ratio, alpha, s)
    friction, tilt, position = (0.0 if value is None else value.si for value in (ratio, alpha, s))
    lambda_k = sheet.put("prism_coefficient", active_wedge(phi.si, friction * phi.si, tilt, position).coefficient)
    ref = derived(RESTORED, clause("6.6"))
    t = sheet.let("prism_plane_slope", tan(inputs.prism_plane_angle), ref=ref)
    reach = max_(amount(0, "m"), (h_p * t - b_p) / (m_p + t))
    upper = sheet.let("prism_loaded_height", reach, "m", ref=derived(RESTORED, formula("82")))
    table, pieces = sheet.table("prism_pressures"), []

    def thrust(row: Sheet, d: float, inside: float) -> Value:
        """On each metre of the slope's height, at a depth `d` below the prism's top, in the soil at `inside`."""
        stress = row.put("vertical_stress", soil.stress(z_t.si + d), "kPa")
        lambda_s = row.put("active_coefficient", soil.soil_at(z_t.si + inside).active_slope ** 2)
        return (inputs.surcharge + stress) * max_(0, lambda_s - lambda_k)

    for top, bottom in spans(0.0, upper.si, [depth - z_t.si for depth in soil.breaks]):
        ends = []
        for d in (top, bottom):
            row = table.row()
            z = row.let("depth", z_t + (b_p + row.put("slope_depth", d, "m") * (m_p + t)) / t, "m", ref=ref)
            extra = row.let("extra_pressure", thrust(row, d, (top + bottom) / 2) * t / (m_p + t), "kPa", ref=ref)
            ends += [z.si, extra.si]
        pieces.append(Piece(ends[0], ends[2], ends[1], ends[3]))

    z_1 = sheet.let("prism_spread_top", z_t + max_(h_p, b_p / t), "m", ref=ref)
    z_2 = sheet.let("prism_spread_bottom", z_t + h_p + (b_p + m_p * h_p) / t, "m", ref=ref)
    if z_2.si - z_1.si > SAME_DEPTH:
        part = sheet.part("spread")
        d = part.let("slope_depth", (h_p + upper) / 2, "m", ref=ref).si
        soil_thrust = thrust(part, d, d) * (h_p - upper) / (z_2 - z_1)
        extra = part.let("extra_pressure", soil_thrust, "kPa", ref=ref)
        pieces.append(Piece(z_1.si, z_2.si, extra.si, extra.si))
    return Fill(soil.with_layer(stone, z_t.si, z_t.si + h_p.si), Diagram(pieces))
