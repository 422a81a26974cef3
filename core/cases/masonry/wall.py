"""What walls and piers under vertical load share: inputs, effective height and forces (section 5.1)."""

from typing import NamedTuple

from ...sheet import (
    Inputs,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    corrected,
    derived,
    max_,
    number,
    outside,
    quantity,
    section,
    steps,
    unconfirmed,
)
from .material import Material

BRICK_THICKNESSES = (120, 250, 380, 510, 640, 770, 900, 1030)
GREATEST_SLENDERNESS = 27
VERTICAL_LOAD = section("5.1")


class WallSize(Inputs, group="geometry"):
    thickness = quantity("mm", sizes=BRICK_THICKNESSES, usual=(50, 3000))
    length = quantity("m", default=1, sizes=steps(0.25, 3.89, 0.13), usual=(0.1, 60))
    height = quantity("m", usual=(0.3, 30))
    floor_restraint = choice("pinned", "concrete", "timber", default="pinned")
    stiffened_edges = choice(0, 1, 2, default=0)
    stiffener_distance = quantity("m", usual=(0.3, 60), when=lambda wall: wall.stiffened_edges)
    stiffener_length = quantity(
        "m", usual=(0.1, 60), when=lambda wall: wall.stiffened_edges or wall.given("stiffener_length")
    ).optional()
    stiffener_thickness = quantity(
        "m", usual=(0.05, 3), when=lambda wall: wall.stiffened_edges or wall.given("stiffener_thickness")
    ).optional()
    effective_height_factor = number(advanced=True, usual=(0.3, 3)).optional()
    creep_slenderness_limit = number(default=15, least=0, advanced=True, usual=(0, 27))
    minimum_thickness = quantity("mm", default=200, advanced=True)


class WallLoads(Inputs, group="loads"):
    axial_force = quantity("kN", sizes=steps(5000, 10, 10))
    moment_top = quantity("kN*m", default=0, signed=True)
    moment_bottom = quantity("kN*m", default=0, signed=True)
    lateral_pressure = quantity("kPa", default=0, least=0, usual=(0.01, 100))
    unit_weight = quantity("kN/m^3", default=18, least=0, ref=assumed("unit_weight"))
    self_weight_factor = number(default=1.35, advanced=True, usual=(0.9, 1.5))
    axial_force_middle = quantity("kN", advanced=True).optional()
    axial_force_bottom = quantity("kN", advanced=True).optional()
    moment_middle = quantity("kN*m", signed=True, advanced=True).optional()
    lateral_moment_top = quantity("kN*m", default=0, signed=True, advanced=True)
    lateral_moment_bottom = quantity("kN*m", default=0, signed=True, advanced=True)
    lateral_moment_middle = quantity("kN*m", signed=True, advanced=True).optional()


class LoadedWall(WallSize, WallLoads, Material):
    pass


class Forces(NamedTuple):
    """At one level. The moments are those from the floors and from wind; either may be absent."""

    axial_force: Value
    moments: tuple[Value, ...]


class Level(NamedTuple):
    """A section that has been checked."""

    axial_force: Value
    eccentricity: Value
    reduction_factor: Value
    resistance: Value


def design_strength(sheet: Sheet, f_k: Value, gamma_m: Value, area: Value | None) -> Value:
    """With no area, that of a long wall."""
    if area is not None and sheet.when(area < amount(0.1, "m^2")):
        k_a = sheet.empirical("small_area_factor", 0.7 + 3 * area.number_in("m^2"), "", ref=VERTICAL_LOAD)
    else:
        k_a = sheet.let("small_area_factor", 1, ref=VERTICAL_LOAD)
    return sheet.let("design_strength", k_a * f_k / gamma_m, "MPa", ref=VERTICAL_LOAD)


def effective_height(wall: LoadedWall, sheet: Sheet) -> Value:
    if wall.effective_height_factor is not None:
        rho = sheet.given("effective_height_factor", wall.effective_height_factor)
    else:
        rho = _effective_height_factor(wall, sheet)
    return sheet.let("effective_height", rho * wall.height, "mm", ref=VERTICAL_LOAD)


def _effective_height_factor(wall: LoadedWall, sheet: Sheet) -> Value:
    t, h, key = wall.thickness, wall.height, "effective_height_factor"
    is_stiffened = wall.stiffened_edges > 0 and sheet.when(
        wall.stiffener_distance < (15 if wall.stiffened_edges == 1 else 30) * t, ref=outside("stiffened_edges")
    )
    is_fixed = wall.floor_restraint == "concrete" and sheet.when(
        (abs(wall.moment_top) / wall.axial_force) <= 0.25 * t, ref=corrected("fixity_lost", VERTICAL_LOAD)
    )
    rho_2 = sheet.look_up(
        "floor_restraint_factor" if is_stiffened else key,
        0.75 if is_fixed else 1,
        ref=VERTICAL_LOAD,
        by=("floor_restraint",),
    )
    if not is_stiffened:
        return rho_2
    distance, ref = wall.stiffener_distance, outside("stiffened_edges")
    if wall.stiffened_edges == 1:
        if wall.given("length") and wall.length > 2 * distance + t:
            sheet.warn("free_edge_too_near", "stiffener_distance")
        if sheet.when(h <= 3.5 * distance):
            return sheet.let(key, rho_2 / (1 + (rho_2 * h / (3 * distance)) ** 2), ref=ref)
        return sheet.let(key, max_(1.5 * distance / h, 0.3), ref=unconfirmed("least_height_factor"))
    if sheet.when(h <= 1.15 * distance):
        return sheet.let(key, rho_2 / (1 + (rho_2 * h / distance) ** 2), ref=ref)
    return sheet.let(key, 0.5 * distance / h, ref=ref)


def forces(wall: LoadedWall, sheet: Sheet) -> tuple[Forces, Forces, Forces]:
    """At the top, mid-height and bottom."""
    t, b, h, n_1 = wall.thickness, wall.length, wall.height, wall.axial_force

    def axial_force(key: str, given: Value | None, height: Value) -> Value:
        if given is None:
            return sheet.let(
                key, n_1 + wall.self_weight_factor * wall.unit_weight * t * b * height, "kN", ref=derived()
            )
        if given < n_1:
            sheet.warn("force_falls_downward", key)
        return sheet.given(key, given)

    n_m = axial_force("axial_force_middle", wall.axial_force_middle, h / 2)
    n_2 = axial_force("axial_force_bottom", wall.axial_force_bottom, h)
    m_m = wall.moment_middle
    if m_m is None:
        m_m = sheet.let("moment_middle", (wall.moment_top + wall.moment_bottom) / 2, "kN*m", ref=derived())
    m_hm = wall.lateral_moment_middle
    if m_hm is None and wall.lateral_pressure > 0:
        m_hm = sheet.let(
            "lateral_moment_middle", wall.lateral_pressure * b * h**2 / 8, "kN*m", ref=derived("pinned_strip")
        )
    elif m_hm is not None and wall.lateral_pressure > 0:
        sheet.warn("pressure_overridden", "lateral_pressure")

    def wind(key: str) -> tuple[Value, ...]:
        return (getattr(wall, key),) if wall.given(key) else ()

    return (
        Forces(n_1, (wall.moment_top, *wind("lateral_moment_top"))),
        Forces(n_m, (m_m,) if m_hm is None else (m_m, m_hm)),
        Forces(n_2, (wall.moment_bottom, *wind("lateral_moment_bottom"))),
    )


def check_proportions(wall: LoadedWall, sheet: Sheet, area: Value, t_ef: Value) -> None:
    sheet.rule("thickness", wall.thickness >= wall.minimum_thickness, ref=section("7"))
    sheet.rule("area", area >= amount(0.04, "m^2"), ref=section("7"))
    for key, size, least in (
        ("stiffener_length", wall.stiffener_length, wall.height / 5),
        ("stiffener_thickness", wall.stiffener_thickness, 0.3 * t_ef),
    ):
        if size is not None:
            sheet.rule(key, size >= least, ref=VERTICAL_LOAD)
        elif wall.stiffened_edges:
            sheet.skip(key, key)
