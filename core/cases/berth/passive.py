"""Coefficients of passive pressure, direct and reverse (clauses 6.7 and 6.8)."""

from collections.abc import Sequence
from typing import NamedTuple

from ...mechanics.earth_pressure import NO_FRICTION, PassiveCoefficients, PassivePressure
from ...mechanics.earth_pressure_diagram import spans
from ...mechanics.earth_pressure_soil import Profile
from ...sheet import (
    Inputs,
    RefusalError,
    Sheet,
    Value,
    assumed,
    choice,
    clause,
    corrected,
    cos,
    degrees,
    derived,
    formula,
    max_,
    quantity,
    sin,
    sqrt,
    table,
    tan,
)
from .scanned_tables import ScannedTable
from .soil import RESTORED, Layer, rankine

_COEFFICIENTS = ScannedTable("passive_pressure")
COHESION_RAMP = 1.0  # m: cohesion counts in full only this far below the surface


class PassiveMethod(Inputs, group="passive"):
    passive_method = choice("curved", "planar", default="curved")


class FrontSoil(Inputs, group="passive"):
    passive_friction = choice("none", "third", "full", default="full", ref=clause("13.3"))
    seabed_angle = quantity("deg", default=0, least=0, most=45)


class Coefficients(NamedTuple):
    weight: Value
    cohesion: Value
    reverse_cohesion: Value  # that of level ground


def level_coefficients(row: Sheet, phi: Value, method: str, friction: str) -> Coefficients:
    ref = table("2" if method == "curved" else "3")
    if phi < degrees(10) or phi > degrees(40):
        ref = assumed("passive_table_ends", ref)
    if friction == "none":
        weight = row.let("passive_coefficient", rankine(phi, 1) ** 2, ref=clause("6.7"))
    else:
        column = f"{method}_{friction}"
        is_corrected = column == "curved_third" and (
            degrees(10) <= phi < degrees(15) or degrees(35) < phi <= degrees(40)
        )
        basis = corrected("table_2_third", table("2")) if is_corrected else ref
        weight = _COEFFICIENTS.along(row, "passive_coefficient", column, phi, ("deg", ""), basis)

    if method == "planar":
        cohesion = row.let("cohesion_coefficient", 2 * rankine(phi, 1), ref=clause("6.7"))
    elif friction == "full":
        cohesion = _COEFFICIENTS.along(row, "cohesion_coefficient", "cohesion", phi, ("deg", ""), ref)
    elif phi >= degrees(10):
        cohesion = row.let("cohesion_coefficient", (0.9 * weight - 1) / tan(phi), ref=formula("20"))
    else:
        ten = degrees(10)
        weight_at_ten = rankine(ten, 1) ** 2 if friction == "none" else _COEFFICIENTS.number("10", "curved_third")
        line = 2 + ((0.9 * weight_at_ten - 1) / tan(ten) - 2) * phi / ten
        cohesion = row.let("cohesion_coefficient", line, ref=assumed("passive_table_ends", formula("20")))
    return Coefficients(weight, cohesion, cohesion)


def seabed_coefficients(row: Sheet, phi: Value, method: str, friction: str, slope: Value) -> Coefficients:
    """Of soil whose surface may fall away from the wall. A layer too weak to stand at that slope gives nothing."""
    if slope.si == 0:
        return level_coefficients(row, phi, method, friction)
    level = level_coefficients(row.part("level"), phi, method, friction).cohesion
    if slope > phi or phi.si < NO_FRICTION:
        return Coefficients(row.put("passive_coefficient", 0), row.put("cohesion_coefficient", 0), level)
    ref = derived(RESTORED, clause("6.8"))
    w = row.let("slope_term", sin(phi) * sin(phi - slope) / cos(slope) if slope < phi else 0, ref=ref)
    weight = row.let("passive_coefficient", cos(phi) ** 2 / (1 - sqrt(w)) ** 2, ref=ref)
    if method == "planar":
        return Coefficients(weight, row.let("cohesion_coefficient", 2 * sqrt(weight), ref=ref), level)
    row.warn("slope_cohesion_lost", "seabed_angle")
    cohesion = row.let("cohesion_coefficient", max_(0, (0.9 * weight - 1) / tan(phi)), ref=assumed("slope_cohesion"))
    return Coefficients(weight, cohesion, level)


def refuse_steep_seabed(layers: Sequence[Layer], profile: Profile, slope: Value, dredge: float, foot: float) -> None:
    for top, bottom in spans(dredge, foot, profile.boundaries):
        phi = layers[profile.soil_at((top + bottom) / 2).row or 0].friction_angle
        if slope > phi:
            raise RefusalError("seabed_angle", "seabed_too_steep", friction=phi)


def passive_pressure(
    profile: Profile, coefficients: Sequence[Coefficients], surface: float, foot: float
) -> PassivePressure:
    plain = [PassiveCoefficients(each.weight.si, each.cohesion.si) for each in coefficients]
    return PassivePressure(profile, lambda soil: plain[soil.row or 0], surface, foot, COHESION_RAMP)
