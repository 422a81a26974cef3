"""Strength and buckling factors of compressed steel, to SNiP II-23-81 (clause 4.11)."""

from functools import cache
from typing import Literal, NamedTuple

from ...sheet import (
    DataTable,
    Grid,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    clause,
    corrected,
    formula,
    min_,
    outside,
    sqrt,
    unconfirmed,
)

STEEL_CODE = outside("steel_code")
_LAST_ECCENTRICITY = 20
_LAST_SLENDERNESS = 5.5
_LAST_AXIAL_SLENDERNESS = 14


class Steel(NamedTuple):
    yield_strength: Value
    resistance: Value
    elastic_modulus: Value
    yield_strain: Value


def steel_properties(sheet: Sheet, r_y: Value) -> Steel:
    gamma_c = sheet.let("working_factor", 0.95, ref=corrected("steel_working_factor", clause("4.11")))
    r = sheet.let("steel_resistance", gamma_c * r_y, "MPa", ref=clause("4.11"))
    e = sheet.let("elastic_modulus", amount(210000, "MPa"), "MPa", ref=appendix("4"))
    return Steel(r_y, r, e, sheet.let("yield_strain", r_y / e, ref=STEEL_CODE))


def reduced_slenderness(sheet: Sheet, key: str, slenderness: Value, steel: Steel) -> Value:
    return sheet.let(key, slenderness * sqrt(steel.yield_strain), ref=STEEL_CODE)


def axial_factor(sheet: Sheet, key: str, slenderness: Value, steel: Steel, field: str) -> Value:
    """φ from the reduced slenderness; `field` is the input that is blamed for one beyond the formulas."""
    rho = steel.yield_strain
    if slenderness > _LAST_AXIAL_SLENDERNESS:
        raise RefusalError(field, "too_slender", slenderness=slenderness, most=_LAST_AXIAL_SLENDERNESS)
    if sheet.when(slenderness <= 2.5):
        phi = 1 - (0.073 - 5.53 * rho) * slenderness**1.5
    elif sheet.when(slenderness <= 4.5):
        phi = 1.47 - 13 * rho - (0.371 - 27.3 * rho) * slenderness + (0.0275 - 5.53 * rho) * slenderness**2
    else:
        phi = 332 / (slenderness**2 * (51 - slenderness))
    return sheet.let(key, phi, ref=STEEL_CODE)


def require_tabulated(slenderness: Value, field: str) -> None:
    if slenderness > _LAST_SLENDERNESS:
        raise RefusalError(field, "too_slender", slenderness=slenderness, most=amount(_LAST_SLENDERNESS))


def combined_stress(sheet: Sheet, n: Value, moment: Value, area: Value, plastic_modulus: Value, steel: Steel) -> Value:
    r = steel.resistance
    return sheet.let(
        "strength_utilisation", (abs(n) / (area * r)) ** 1.5 + abs(moment) / (plastic_modulus * r), ref=formula("15")
    )


@cache
def _grid(kind: str) -> Grid:
    return DataTable(__file__, f"{kind}_buckling").grid()


def eccentric_factor(sheet: Sheet, kind: Literal["solid", "laced"], slenderness: Value, m: Value, phi: Value) -> Value:
    """φe for buckling in the plane of bending, which never exceeds the axial factor `phi`."""
    ref = outside("solid_table") if kind == "solid" else unconfirmed("laced_table")
    is_beyond = m > _LAST_ECCENTRICITY
    column = amount(_LAST_ECCENTRICITY) if is_beyond else m
    cell = sheet.interpolate_grid("table_buckling_factor", _grid(kind), slenderness, column, ref=ref, beyond="hold")
    if is_beyond:
        return sheet.let(
            "buckling_factor", min_(cell * _LAST_ECCENTRICITY / m, phi), ref=assumed("beyond_eccentricity")
        )
    return sheet.let("buckling_factor", min_(cell, phi), ref=STEEL_CODE)
