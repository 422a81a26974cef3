"""One section of a slab under given forces: bending, cracks and shear (sections 3.4 to 3.6.1)."""

from ...sheet import Drawing, Inputs, Sheet, quantity
from . import bending
from .bending import Bars, Bending, Section, Slab
from .figures import draw_section
from .given_section import GivenSection, layers_of_bars
from .shear import Stirrups, check_shear


class Forces(Inputs, group="forces"):
    moment = quantity("kN*m/m", least=0)
    service_moment = quantity("kN*m/m", least=0).optional()
    shear_force = quantity("kN/m", least=0).optional()
    service_shear_force = quantity("kN/m", least=0, when=lambda forces: forces.shear_force is not None).optional()


class LoadedSection(GivenSection, Forces, Bending, Stirrups):
    pass


def calculate(inputs: LoadedSection, sheet: Sheet) -> None:
    tension, other = layers_of_bars(inputs)
    slab = bending.slab_materials(inputs, sheet, inputs.thickness)
    sheet.heading("bending")
    checked = bending.check_bars(sheet, slab, inputs.moment, tension, other)

    if inputs.service_moment is None:
        sheet.skip("crack_width", "service_moment")
        sheet.skip("concrete_stress", "service_moment")
    else:
        sheet.heading("cracks")
        bending.check_cracks(sheet, slab, checked, inputs.service_moment)
        if inputs.service_moment > inputs.moment:
            sheet.warn("service_above_design", "service_moment")

    force, service_force = inputs.shear_force, inputs.service_shear_force
    if force is None:
        sheet.skip("shear", "shear_force")
    else:
        sheet.heading("inclined_section")
        if service_force is None:
            sheet.note("service_shear_as_design")
        elif service_force > force:
            sheet.warn("service_above_design", "service_shear_force")
        check_shear(
            sheet, slab, inputs, checked, checked.depth, force, force if service_force is None else service_force
        )
    sheet.drawing("stress_block", lambda drawing: _draw(drawing, slab, checked, other))


def _draw(drawing: Drawing, slab: Slab, checked: Section, other: Bars | None) -> None:
    h, x, steel = slab.thickness.si, checked.compression_depth, slab.thickness.si - checked.depth.si
    drawing.rectangle((0, h - x.si), (1, h), "grey", stroke="thin")
    draw_section(drawing, slab.thickness, checked.bars, other)
    drawing.dimension((1, steel), (1, h), checked.depth, "right")
    axis, block = 1.4, 1.55
    drawing.line([(axis, 0), (axis, h)], "thin")
    drawing.rectangle((axis, h - x.si), (block, h), "grey")
    drawing.label(((axis + block) / 2, h), slab.concrete.strength)
    drawing.label((block, h - x.si / 2), x, "right")
    drawing.line([(axis, steel), (block, steel)])
    drawing.force((block, steel), (1, 0))
    drawing.label((block, steel), checked.area, "below")
