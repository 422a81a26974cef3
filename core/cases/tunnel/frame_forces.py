"""Forces in an arch, a ring or any symmetric outline on rock that only pushes (clauses 4.10, 4.12, 4.16 and 4.18)."""

import numpy as np

from ...sheet import Inputs, RefusalError, Sheet, choice, derived, flag, quantity, rows
from . import frame, lining
from .frame import JOINT_ANGLES, Loads, Mesh
from .lining import Outline


class Point(Inputs):
    x = quantity("m", least=0)
    y = quantity("m", signed=True)
    hinge = flag(default=False)


class Shape(Inputs, group="axis"):
    shape = choice("arch", "ring", "custom", default="arch")
    axis_span = quantity("m", usual=(0.5, 40), when=lambda support: support.shape != "custom")
    axis_height = quantity("m", usual=(0.2, 60), when=lambda support: support.shape == "arch")
    axis_rise = quantity("m", when=lambda support: support.shape == "arch").optional()
    joint_angles = JOINT_ANGLES.changed(when=lambda support: support.shape == "ring")
    points = rows(Point, least_count=3, most_count=400, when=lambda support: support.shape == "custom")


class Stiffness(Inputs, group="cross_section"):
    elastic_modulus = quantity("MPa", usual=(1000, 300000))
    area = quantity("m^2", usual=(1e-4, 5))
    moment_of_inertia = quantity("m^4", usual=(1e-8, 5))


class Loading(Inputs, group="design_loads"):
    vertical_pressure = quantity("kPa", least=0)
    horizontal_pressure = quantity("kPa", default=0, least=0)
    self_weight = quantity("kPa", default=0, least=0)
    subgrade_modulus = quantity("N/cm^3", least=0, usual=(0.1, 30000))


class ShapedMesh(Mesh):
    foot = Mesh.foot.changed(when=lambda support: support.shape != "ring")
    foot_stiffness = Mesh.foot_stiffness.changed(when=lambda support: support.shape != "ring")
    segment_angle = Mesh.segment_angle.changed(when=lambda support: support.shape != "custom")
    segment_length = Mesh.segment_length.changed(when=lambda support: support.shape == "arch")


class Support(Shape, Stiffness, Loading, ShapedMesh):
    pass


def calculate(support: Support, sheet: Sheet) -> None:
    sheet.heading("frame_model")
    if support.shape == "arch":
        outline = frame.arch_axis(sheet, support.axis_span, support.axis_height, support.axis_rise).outline(support)
    elif support.shape == "ring":
        radius = sheet.let("vault_radius", support.axis_span / 2, "m", ref=derived())
        outline = lining.ring(radius.si, (angle.si for angle in support.joint_angles), support.segment_angle.si)
    else:
        outline = _outline_through(support.points)
    axial = sheet.let("axial_stiffness", support.elastic_modulus * support.area, "MN", ref=derived())
    bending = sheet.let(
        "bending_stiffness", support.elastic_modulus * support.moment_of_inertia, "kN*m^2", ref=derived()
    )

    sheet.heading("frame_forces")
    model = frame.footed_lining(support, outline, axial, bending, support.subgrade_modulus.si)
    loads = Loads(support.vertical_pressure, support.horizontal_pressure, support.self_weight)
    forces = frame.analyse(sheet, model, loads)
    if forces.greatest_movement > 2 * outline.points[:, 0].max() / 100:
        sheet.warn("large_movement", "subgrade_modulus")


def _outline_through(points: tuple[Point, ...]) -> Outline:
    hinges = frozenset(index for index, point in enumerate(points) if point.hinge)
    outline = Outline(np.array([(point.x.si, point.y.si) for point in points]), hinges)
    if points[0].x > 0:
        raise RefusalError(points[0].path_of("x"), "crown_off_centre")
    lengths = outline.lengths
    for index in np.flatnonzero(lengths <= 1e-9 * lengths.max())[:1]:
        raise RefusalError(points[index + 1].path_of("x"), "point_repeated")
    ways = outline.spans / lengths[:, None]
    for index in np.flatnonzero(np.hypot(*(ways[1:] + ways[:-1]).T) < 1e-6)[:1]:
        raise RefusalError(points[index + 2].path_of("x"), "outline_folds")
    # Anticlockwise points would put the rock on the inside.
    if points[-1].y > points[0].y or not outline.points[:, 0].any():
        raise RefusalError(points[-1].path_of("y"), "outline_anticlockwise")
    return outline
