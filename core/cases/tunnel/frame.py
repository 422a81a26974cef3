"""A support's frame on the sheet: its axis, its solved forces, and the balance that confirms them."""

from typing import NamedTuple

import numpy as np

from ...sheet import (
    Inputs,
    RefusalError,
    Sheet,
    Value,
    assumed,
    atan,
    choice,
    clause,
    derived,
    max_,
    quantities,
    quantity,
)
from . import lining
from .frame_figures import add_diagrams, add_frame_scheme
from .lining import Lining, NodeForces, Outline
from .subgrade import METRE

MODEL = derived("frame_model")
JOINT_ANGLES = quantities("deg", least_count=0, least=0, most=180).changed(most_count=60)


class Mesh(Inputs, group="frame_model"):
    foot = choice("pinned", "fixed", default="pinned", ref=clause("4.12"))
    foot_stiffness = quantity("kN/m^2", usual=(100, 1e9)).optional()
    segment_angle = quantity("deg", default=5, least=1, most=30, advanced=True)
    segment_length = quantity("m", default=0.3, least=0.05, most=2, advanced=True)


class Loads(NamedTuple):
    vertical: Value
    horizontal: Value
    weight: Value


class ArchAxis(NamedTuple):
    radius: Value
    half_angle: Value
    wall: Value

    def outline(self, mesh: Mesh) -> Outline:
        length = mesh.segment_length.si if self.wall > 0 else 1.0
        return lining.arch(self.radius.si, self.half_angle.si, self.wall.si, mesh.segment_angle.si, length)


def arch_axis(sheet: Sheet, b: Value, h: Value, rise: Value | None) -> ArchAxis:
    s = sheet.let("axis_rise", b / 2, "m", ref=assumed("semicircle")) if rise is None else sheet.put("axis_rise", rise)
    if s < 0.1 * b or s > b / 2:
        raise RefusalError("axis_rise", "rise_out_of_range", least=0.1 * b, most=b / 2)
    if s > h:
        raise RefusalError("axis_rise", "rise_above_height", rise=s, height=h)
    return ArchAxis(
        sheet.let("vault_radius", (b**2 / 4 + s**2) / (2 * s), "m", ref=derived()),
        sheet.let("half_angle", 2 * atan(2 * s / b), "deg", ref=derived()),
        sheet.let("axis_wall_height", max_(h - s, 0), "m", ref=derived()),
    )


def footed_lining(mesh: Mesh, outline: Outline, axial: Value, bending: Value, modulus: float) -> Lining:
    if outline.is_closed:
        return Lining(outline, axial.si, bending.si, modulus)
    spring = None if mesh.foot_stiffness is None else mesh.foot_stiffness.si
    return Lining(outline, axial.si, bending.si, modulus, is_foot_fixed=mesh.foot == "fixed", foot_stiffness=spring)


def write_extreme_moments(sheet: Sheet, forces: NodeForces) -> None:
    for key, node in (("maximum_moment", forces.moment.argmax()), ("minimum_moment", forces.moment.argmin())):
        sheet.solved(key, forces.moment[node], "kN*m/m", method="at_node", ref=MODEL, node=int(node) + 1)


def analyse(sheet: Sheet, model: Lining, loads: Loads) -> NodeForces:
    """Solve the frame, and write its forces, the table of its nodes, its vertical balance and its figures."""
    outline = model.outline
    forces = model.solve(*(load.si for load in loads))
    add_frame_scheme(sheet, model, loads, forces)
    sheet.note("frame_method", ref=MODEL, elements=len(outline.lengths), passes=forces.passes)
    sheet.solved("crown_moment", forces.moment[0], "kN*m/m", method="at_node", ref=MODEL, node=1)
    sheet.solved("crown_axial_force", forces.axial_force[0], "kN/m", method="at_node", ref=MODEL, node=1)
    write_extreme_moments(sheet, forces)
    for key, column in (
        ("maximum_axial_force", forces.axial_force),
        ("maximum_shear_force", np.abs(forces.shear_force)),
    ):
        sheet.solved(key, column.max(), "kN/m", method="at_node", ref=MODEL, node=int(column.argmax()) + 1)
    sheet.table("nodes").fill(
        x=(outline.points[:, 0], "m"),
        y=(outline.points[:, 1], "m"),
        axial_force=(forces.axial_force, "kN/m"),
        shear_force=(forces.shear_force, "kN/m"),
        moment=(forces.moment, "kN*m/m"),
        reaction=(forces.reaction, "kN/m"),
        displacement=(forces.displacement, "mm"),
    )

    width = sheet.put("loaded_width", np.maximum(outline.spans[:, 0], 0).sum(), "m")
    length = sheet.put("axis_length", outline.lengths.sum(), "m")
    sheet.let("vertical_load", loads.vertical * width + loads.weight * length, "kN/m", ref=derived())
    lift = sheet.put("rock_lift", forces.rock_lift, "kN/m")
    if not outline.is_closed:
        lift = sheet.put("foot_lift", forces.foot_lift, "kN/m") + lift
    sheet.let("vertical_reaction", lift, "kN/m", ref=derived())
    add_diagrams(sheet, "force_diagrams", outline, forces)
    return forces


def strip_stiffnesses(sheet: Sheet, e: Value, t: Value) -> tuple[Value, Value]:
    """EA and EI of a solid strip one metre wide."""
    return (
        sheet.let("axial_stiffness", e * METRE * t, "MN", ref=derived()),
        sheet.let("bending_stiffness", e * METRE * t**3 / 12, "kN*m^2", ref=derived()),
    )
