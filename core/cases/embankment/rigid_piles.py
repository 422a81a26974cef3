"""End-bearing piles under the fill, with a geosynthetic mat where one is needed (clauses 4.54 to 4.64)."""

from ...mechanics.roots import least_where
from ...sheet import (
    PI,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    assumed,
    choice,
    clause,
    derived,
    formula,
    from_si,
    max_,
    min_,
    number,
    quantity,
    sqrt,
    steps,
    tan,
)
from .flags import write_flag
from .ground import Section

_ARCH = derived("soil_arch", formula("74"))
_MAT = derived("sagging_strip")


class Fill(Inputs, group="section"):
    height = Section.height.changed()
    fill_unit_weight = Section.fill_unit_weight.changed()
    surcharge = Section.surcharge.changed()
    fill_friction_angle = quantity("deg", least=15, most=45)


class Deposit(Inputs, group="ground"):
    thickness = quantity("m")
    deformation_modulus = quantity("MPa")


class Piles(Inputs, group="rigid_piles"):
    pile_spacing = quantity("m", above=0.1, most=10, sizes=steps(4, 1, 0.1))
    pile_diameter = quantity("m", least=0.1, below=10, sizes=steps(0.3, 2, 0.1))
    pile_strength = quantity("MPa").optional()
    pile_shear_strength = quantity("MPa").optional()
    importance = choice("major", "ordinary", default="major")


class Mat(Inputs, group="mat"):
    reinforcement_stiffness = quantity("kN/m").optional()
    reinforcement_strength = quantity("kN/m", sizes=steps(50, 1500, 50)).optional()
    creep_multiplier = number(default=2, least=1, most=5, ref=assumed("creep_multiplier", clause("4.60")))


class Site(Fill, Deposit, Piles, Mat):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    h, spacing, diameter, friction = site.height, site.pile_spacing, site.pile_diameter, tan(site.fill_friction_angle)
    if diameter >= spacing:
        raise RefusalError("pile_diameter", "heads_touch", spacing=spacing)
    site.all_or_none("reinforcement_stiffness", "reinforcement_strength")

    sheet.heading("rigid_piles")
    ref = derived("whole_cell_on_pile", formula("73"))
    load = sheet.let("pile_load", (site.fill_unit_weight * h + site.surcharge) * spacing**2, "kN", ref=ref)
    stress = sheet.let("pile_stress", 1.27 * load / diameter**2, "MPa", ref=ref)
    if site.pile_strength is None:
        sheet.skip("pile_strength", "pile_strength")
    else:
        sheet.check("pile_strength", stress <= site.pile_strength, ref=formula("73"))
    if site.pile_shear_strength is not None:
        smeared = site.pile_shear_strength * PI * diameter**2 / (4 * spacing**2)
        sheet.let("added_cohesion", smeared, "kPa", ref=derived("smeared_shear", clause("4.63")))

    sheet.heading("between_piles")
    gap = sheet.let("clear_spacing", spacing - diameter, "m", ref=derived())
    arch = sheet.let("arch_height", gap / (2 * friction), "m", ref=_ARCH)
    sheet.check("arch", arch <= h, ref=clause("4.57"), advice="closer_piles")
    pressure = sheet.let("soil_pressure", site.fill_unit_weight * gap / (3 * friction), "kPa", ref=_ARCH)
    settlement = sheet.let("soil_settlement", pressure * site.thickness / site.deformation_modulus, "m", ref=_ARCH)
    if site.importance == "major":
        allowed = sheet.look_up("allowable_settlement", 0.1, "m", ref=clause("4.58"), by=["importance"])
    else:
        ref = assumed("smaller_of_two", clause("4.58"))
        allowed = sheet.let("allowable_settlement", 0.05 * min_(h, site.thickness), "m", ref=ref)
    is_needed = sheet.when(settlement > allowed, ref=clause("4.59"))
    write_flag(sheet, "mat_needed", is_needed, clause("4.59"))
    if is_needed:
        _mat(site, sheet, gap, allowed)
    sheet.drawing("piles_and_arch", lambda drawing: _draw(drawing, site, sheet, is_needed))


def _mat(site: Site, sheet: Sheet, gap: Value, allowed: Value) -> None:
    spacing, diameter = site.pile_spacing, site.pile_diameter

    def pressure_at(sag: Value) -> Value:
        return sheet["soil_pressure"] - sag * site.deformation_modulus / site.thickness

    def strain_at(sag: Value) -> Value:
        return 8 / 3 * (sag / gap) ** 2

    def tension_at(sag: Value, pressure: Value) -> Value:
        return pressure * (spacing**2 - PI * diameter**2 / 4) / (4 * diameter) * sqrt(1 + gap**2 / (16 * sag**2))

    sheet.heading("mat")
    pressure = sheet.let("mat_pressure", pressure_at(allowed), "kPa", ref=derived("mat_pressure", clause("4.61")))
    strain = sheet.let("mat_strain", strain_at(allowed), ref=_MAT)
    force = sheet.let("mat_tension", tension_at(allowed, pressure), "kN/m", ref=_MAT)
    least_stiffness = sheet.let("required_stiffness", force / strain, "kN/m", ref=clause("4.62"))
    stiffness, strength = site.reinforcement_stiffness, site.reinforcement_strength
    if stiffness is None:
        sheet.put("working_tension", 0, "kN/m")
    else:

        def is_held(metres: float) -> bool:
            sag = from_si(metres, "m")
            return metres > 0 and (stiffness * strain_at(sag)).si >= tension_at(sag, pressure_at(sag)).si

        root = least_where(is_held, 0, sheet["soil_settlement"].si)
        sag = sheet.solved("working_sag", root, "m", method="sag_of_this_mat", ref=_MAT)
        working = sheet.let("working_tension", stiffness * strain_at(sag), "kN/m", ref=_MAT)
        sheet.let("balancing_tension", tension_at(sag, pressure_at(sag)), "kN/m", ref=_MAT)
        force = max_(force, working)
    required = sheet.let(
        "required_reinforcement_strength", 1.3 * site.creep_multiplier * force, "kN/m", ref=clause("4.62")
    )
    sheet.note("mat_layers", ref=clause("4.59"))
    if stiffness is None or strength is None:
        sheet.check(
            "settlement_with_no_mat", sheet["soil_settlement"] <= allowed, ref=clause("4.59"), advice="give_a_mat"
        )
    else:
        sheet.check("mat_stiffness", least_stiffness <= stiffness, ref=clause("4.62"))
        sheet.check("mat_strength", required <= strength, ref=clause("4.62"))


def _draw(drawing: Drawing, site: Site, sheet: Sheet, has_mat: bool) -> None:
    h, d, half, arch = site.height.si, site.pile_diameter.si, sheet["clear_spacing"].si / 2, sheet["arch_height"]
    depth, reach = min(site.thickness.si, 1.5 * half + d), 2 * half + 2 * d
    sag = min(sheet["allowable_settlement" if has_mat else "soil_settlement"].si, depth)
    parabola = [(half * step / 10, 1 - (step / 10) ** 2) for step in range(-10, 11)]
    drawing.rectangle((-reach, -depth), (reach, 0), "peat", stroke="thin")
    drawing.rectangle((-reach, 0), (reach, h), "sand", stroke="thin")
    lower = [(x, -sag * y) for x, y in parabola]
    drawing.outline([*lower, *((x, arch.si * y) for x, y in reversed(parabola))], "grey", stroke="dashed")
    for side in (-1, 1):
        drawing.rectangle((side * half, -depth), (side * (half + d), 0), "concrete")
    if has_mat:
        drawing.line([(-reach, 0), *lower, (reach, 0)], "bold")
    drawing.label((0, arch), arch)
    drawing.dimension((-half - d / 2, -depth), (half + d / 2, -depth), site.pile_spacing, "below")
    drawing.dimension((half, 0), (half + d, 0), site.pile_diameter, "above")
    drawing.dimension((-reach, 0), (-reach, h), site.height, "left")
