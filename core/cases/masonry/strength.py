"""The strengths and stiffness of a masonry (sections 2 and 3)."""

from collections.abc import Callable
from functools import partial

from ...sheet import Axis, Chart, Inputs, Sheet, Value, Word, assumed, quantity, section, unconfirmed
from . import joint_strength, material
from .joint_strength import Plane
from .material import Material

_DEFORMATION = section("3")
_PLANES: tuple[Plane, ...] = ("parallel", "perpendicular")


class Demands(Inputs, group="demands"):
    vertical_stress = quantity("MPa", default=0, least=0, usual=(0.005, 15))
    required_strength = quantity("MPa", usual=(0.3, 25)).optional()


class Masonry(Material, Demands):
    pass


def calculate(masonry: Masonry, sheet: Sheet) -> None:
    sheet.heading("compression")
    gamma_m = material.partial_factor(masonry, sheet)
    material.design_strength(masonry, sheet, gamma_m)
    f_k = sheet["characteristic_strength"]
    if masonry.required_strength is not None:
        sheet.check("required_strength", f_k >= masonry.required_strength, ref=assumed("required_strength"))
    _joint_strengths(masonry, sheet, gamma_m)

    sheet.heading("deformation")
    modulus = None
    if _is_known(sheet, "modulus_factor", partial(material.modulus_factor, masonry)):
        modulus = sheet.let("elastic_modulus", material.modulus_factor(masonry, sheet) * f_k, "MPa", ref=_DEFORMATION)
        sheet.let("shear_modulus", 0.4 * modulus, "MPa", ref=_DEFORMATION)
    if _is_known(sheet, "creep_coefficient", partial(material.creep_coefficient, masonry)):
        creep = material.creep_coefficient(masonry, sheet)
        if modulus is not None:
            ref = unconfirmed("long_term_modulus", _DEFORMATION)
            sheet.let("long_term_modulus", modulus / (1 + creep), "MPa", ref=ref)
    cell = 0.0035 if masonry.unit_group == 1 else 0.002
    ultimate = sheet.look_up("ultimate_strain", cell, ref=_DEFORMATION, by=("unit_group",))
    plateau = sheet.let("plateau_strain", 0.2 * ultimate, ref=_DEFORMATION)

    def draw(chart: Chart) -> None:
        for strength, is_design in ((f_k, False), (sheet["design_strength"], True)):
            strains = (ultimate.si * index / 60 for index in range(61))
            points = [(strain, strength.si * (1 - max(1 - strain / plateau.si, 0) ** 2)) for strain in strains]
            chart.curve(points, strength, "bold" if is_design else "solid")

    sheet.chart("stress_strain", Axis("strain", "mm/m"), Axis("stress", "MPa"), draw)


def _is_known(sheet: Sheet, key: str, find: Callable[[Sheet], object]) -> bool:
    if material.can_find(sheet, find):
        return True
    sheet.warn("property_left_out", name=Word("terms", key))
    return False


def _joint_strengths(masonry: Masonry, sheet: Sheet, gamma_m: Value) -> None:
    sheet.heading("shear_and_bending")
    if _is_known(sheet, "initial_shear_strength", partial(joint_strength.initial_shear_strength, masonry)):
        f_vk0 = joint_strength.initial_shear_strength(masonry, sheet)

        def shear(onto: Sheet) -> None:
            joint_strength.design_shear_strength(masonry, onto, f_vk0, gamma_m, masonry.vertical_stress)

        if _is_known(sheet, "shear_strength", shear):
            shear(sheet)
    for plane in _PLANES:
        find = partial(joint_strength.flexural_strength, masonry, plane=plane)
        if _is_known(sheet, f"flexural_strength_{plane}", find):
            sheet.let(f"design_flexural_strength_{plane}", find(sheet) / gamma_m, "MPa", ref=section("2"))
