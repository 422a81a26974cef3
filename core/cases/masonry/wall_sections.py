"""The sections of a wall under vertical load: eccentricity, the factor Φ and resistance (section 5.1)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ...sheet import Sheet, Value, amount, assumed, derived, exp, formula, max_, outside, sqrt
from . import material
from . import wall as walls
from .material import Material
from .meshes import Meshes
from .wall import VERTICAL_LOAD, Forces, Level, LoadedWall
from .wall_figures import add_wall_figures

_ANNEX_G = outside("annex_g")


@dataclass
class Sections:
    """What the checked sections of one wall have in common."""

    masonry: Material
    sheet: Sheet
    f_d: Value
    k_e: Value
    e_init: Value
    creep_limit: Value
    meshes: Meshes | None = None

    @cached_property
    def _creep(self) -> Value:
        return material.creep_coefficient(self.masonry, self.sheet)

    def check_end(self, name: str, forces: Forces, t: Value, b: Value) -> Level:
        part = self.sheet.part(suffix=name)
        ref = assumed("wind_adds", formula("5.2")) if len(forces.moments) > 1 else formula("5.2")
        e = part.let("eccentricity", max_(self._load_eccentricity(forces), 0.05 * t), "mm", ref=ref)
        f = self.meshes.strength(part, self.f_d, e, t) if self.meshes else self.f_d
        phi = part.let("reduction_factor", max_(1 - 2 * e / t, 0), ref=formula("5.1"))
        return self._check(name, part, forces, e, phi, phi * t * b * f)

    def check_buckling(self, name: str, forces: Forces, t: Value, b: Value, slenderness: Value) -> Level:
        """At mid-height: `middle` across the wall, or `cross` along it, with t and b exchanged."""
        part = self.sheet.part(suffix=name) if name == "middle" else self.sheet.part(name)
        ref = assumed("wind_adds", VERTICAL_LOAD) if len(forces.moments) > 1 else VERTICAL_LOAD
        e_m = part.let("load_eccentricity", self._load_eccentricity(forces), "mm", ref=ref)
        creep: Value = amount(0, "mm")
        if not part.when(slenderness <= self.creep_limit):
            creep = 0.002 * self._creep * slenderness * sqrt(t * e_m)
        e_k = (self.sheet if name == "middle" else part).let("creep_eccentricity", creep, "mm", ref=VERTICAL_LOAD)
        e = part.let("eccentricity", max_(e_m + e_k, 0.05 * t), "mm", ref=VERTICAL_LOAD)
        phi, f = self._buckling(part, e, t, slenderness)
        level = self._check(name, part, forces, e, phi, phi * t * b * f)
        if self.meshes and name == "middle":
            self._check_under_less_moment(self.meshes, level, t, b, slenderness)
        return level

    def _buckling(self, part: Sheet, e: Value, t: Value, slenderness: Value) -> tuple[Value, Value]:
        """Φ, and the strength that it reduces."""
        f, k_e = self.meshes.strength(part, self.f_d, e, t, slenderness) if self.meshes else self.f_d, self.k_e
        if f > self.f_d:
            k_e = part.let("reduced_modulus_factor", k_e * self.f_d / f, ref=derived("meshes_add_no_stiffness"))
        if e >= t / 2:
            part.when(e >= t / 2)
            return part.let("reduction_factor", 0, ref=_ANNEX_G), f
        u = part.let("buckling_parameter", (slenderness / sqrt(k_e) - 0.063) / (0.73 - 1.17 * e / t), ref=_ANNEX_G)
        return part.let("reduction_factor", (1 - 2 * e / t) * exp(-(u**2) / 2), ref=_ANNEX_G), f

    def _check_under_less_moment(self, meshes: Meshes, level: Level, t: Value, b: Value, slenderness: Value) -> None:
        """In a slender pier f_dr Φ can rise with e, since heavy meshes then fade and K_E recovers.

        The dip before that rise is where f_dr leaves its cap. The pier must pass there too, or more moment
        would turn a fail into a pass.
        """
        e = max_(meshes.full_strength_eccentricity(self.f_d, t), 0.05 * t)
        if e >= level.eccentricity:
            return
        phi, f = self._buckling(self.sheet.scratch(), e, t, slenderness)
        if phi * t * b * f >= level.resistance:
            return
        self.sheet.heading("section_less_moment")
        part, ref = self.sheet.part(suffix="less_moment"), assumed("less_moment")
        self.sheet.note("less_moment_governs", ref=ref)
        phi, f = self._buckling(part, part.let("eccentricity", e, "mm", ref=ref), t, slenderness)
        n_rd = part.let("resistance", phi * t * b * f, "kN", ref=ref)
        self.sheet.rule("less_moment", level.axial_force <= n_rd, ref=ref)

    def _load_eccentricity(self, forces: Forces) -> Value:
        # Magnitudes add, since wind reverses.
        first, *others = [*(abs(moment) / forces.axial_force for moment in forces.moments), self.e_init]
        return sum(others, first)

    def _check(self, name: str, part: Sheet, forces: Forces, e: Value, phi: Value, resistance: Value) -> Level:
        n_rd = part.let("resistance", resistance, "kN", ref=VERTICAL_LOAD)
        self.sheet.check(name, forces.axial_force <= n_rd, ref=VERTICAL_LOAD)
        return Level(forces.axial_force, e, phi, n_rd)


def slenderness_and_imperfection(sheet: Sheet, h_ef: Value, t_ef: Value) -> tuple[Value, Value]:
    slenderness = sheet.let("slenderness", h_ef / t_ef, ref=VERTICAL_LOAD)
    e_init = sheet.let("initial_eccentricity", h_ef / 450, "mm", ref=VERTICAL_LOAD)
    sheet.rule("slenderness", slenderness <= walls.GREATEST_SLENDERNESS, ref=VERTICAL_LOAD)
    return slenderness, e_init


def check_wall(
    wall: LoadedWall,
    sheet: Sheet,
    effective_thickness: Callable[[], Value] | None = None,
    meshes: Meshes | None = None,
) -> None:
    """The whole check of a wall or pier. By default its effective thickness is its own, and it is plain."""
    t, b = wall.thickness, wall.length

    sheet.heading("masonry_strength")
    f_k = material.characteristic_strength(wall, sheet, t)
    gamma_m = material.partial_factor(wall, sheet)
    area = sheet.let("area", t * b, "m^2", ref=VERTICAL_LOAD)
    f_d = walls.design_strength(sheet, f_k, gamma_m, area)
    k_e = material.modulus_factor(wall, sheet)

    sheet.heading("slenderness")
    t_ef = (
        effective_thickness() if effective_thickness else sheet.let("effective_thickness", t, "mm", ref=VERTICAL_LOAD)
    )
    h_ef = walls.effective_height(wall, sheet)
    slenderness, e_init = slenderness_and_imperfection(sheet, h_ef, t_ef)
    walls.check_proportions(wall, sheet, area, t_ef)

    sheet.heading("forces")
    top, middle, bottom = walls.forces(wall, sheet)
    sections = Sections(wall, sheet, f_d, k_e, e_init, wall.creep_slenderness_limit, meshes)
    sheet.heading("section_top")
    levels = [sections.check_end("top", top, t, b)]
    sheet.heading("section_middle")
    levels.append(sections.check_buckling("middle", middle, t, b, slenderness))
    sheet.heading("section_bottom")
    levels.append(sections.check_end("bottom", bottom, t, b))

    if b < t:
        sheet.heading("section_cross")
        part, ref = sheet.part("cross"), assumed("cross_buckling")
        part.when(b < t, ref=ref)
        cross_slenderness = part.let("slenderness", h_ef / b, ref=ref)
        part.rule("slenderness", cross_slenderness <= walls.GREATEST_SLENDERNESS, ref=ref)
        levels.append(sections.check_buckling("cross", Forces(middle.axial_force, ()), b, t, cross_slenderness))

    worst = min(levels, key=lambda level: level.resistance.si / level.axial_force.si)
    sheet.put("axial_resistance", worst.resistance)
    sheet.put("reduction_factor", worst.reduction_factor)
    add_wall_figures(wall, sheet, levels, (top, middle, bottom))
