"""The reverse passive pressure that takes the force at the toe of a fixed wall (formulas 60 and 72)."""

from collections.abc import Sequence

from ...mechanics.earth_pressure import ActivePressure, PassivePressure
from ...sheet import RefusalError, Sheet, Value, amount, clause, derived, max_
from .passive import Coefficients
from .soil import Layer, rankine


def toe_resistance(
    sheet: Sheet,
    layers: Sequence[Layer],
    coefficients: Sequence[Coefficients],
    behind: ActivePressure,
    in_front: PassivePressure,
    depth: float,
) -> Value:
    """The reverse passive pressure behind the wall, less the active pressure of the soil in front of it."""
    band = behind.band_at(depth)
    index, part = band.soil.row or 0, sheet.part("toe")
    phi, c = layers[index].friction_angle, layers[index].cohesion
    load = part.put("surface_load", band.load, "kPa") + part.put("vertical_stress", band.stress.at(depth), "kPa")
    pushing = load * rankine(phi, 1) ** 2
    following = part.put("front_stress", in_front.stress(depth), "kPa") * rankine(phi) ** 2
    if c.si:
        pushing += coefficients[index].reverse_cohesion * c
        following = max_(amount(0, "kPa"), following - 2 * c * rankine(phi))
    reverse = sheet.let("reverse_passive_pressure", pushing, "kPa", ref=clause("6.7"))
    resistance = reverse - sheet.let("front_active_pressure", following, "kPa", ref=derived("front_active"))
    if resistance.si <= 0:
        raise RefusalError(layers[index].path_of("friction_angle"), "no_toe_resistance")
    return resistance
