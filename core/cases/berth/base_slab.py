"""The base slab of an L-wall: its design moment (clause 9.4), and its pressures on an uneven bed (clause 11.4)."""

from typing import NamedTuple

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    assumed,
    clause,
    derived,
    formula,
    from_si,
    max_,
    min_,
    number,
    quantity,
    steps,
)
from .soil import RESTORED

_CORNER = assumed("lost_corner", clause("11.4"))


class Plan(Inputs, group="slab"):
    width = quantity("m", least=0.01, most=1000, sizes=steps(2, 20, 0.25))
    length = quantity("m", least=0.01, most=1000)


class TiedWall(Inputs, group="tied_wall"):
    safety_factor = number(least=1).optional()
    tensile_strength = quantity("kPa", default="100 tf/m^2", ref=clause("9.4"))


class CounterfortWall(Inputs, group="counterfort_wall"):
    vertical_force = quantity("kN").optional()
    eccentricity = quantity("m", default=0, signed=True)
    toe_length = quantity("m").optional()
    allowable_bed_pressure = quantity("kPa").optional()


class Slab(Plan, TiedWall, CounterfortWall):
    pass


class Corner(NamedTuple):
    x: float  # from the front edge
    y: float
    pressure: Value


def calculate(slab: Slab, sheet: Sheet) -> None:
    b, v = slab.width, slab.vertical_force
    if slab.safety_factor is None and v is None:
        raise RefusalError("vertical_force", "no_slab_group")
    if slab.safety_factor is not None:
        sheet.heading("tied_wall")
        moment = 1.75 * slab.tensile_strength * (b / 4) ** 2 / (6 * slab.safety_factor)
        sheet.let("design_moment", moment, "kN*m/m", ref=formula("44"))
    if v is None:
        sheet.skip("bed_pressure", "vertical_force")
        return
    if abs(slab.eccentricity) >= b / 2:
        raise RefusalError("eccentricity", "force_off_slab", limit=b / 2)
    if slab.toe_length is not None and slab.toe_length > b:
        raise RefusalError("toe_length", "must_not_exceed", limit=b)

    sheet.heading("counterfort_wall")
    trials = _trials(slab, sheet, v)
    pressures = [corner.pressure for corners in trials for corner in corners]
    top = sheet.solved("maximum_pressure", max_(*pressures).si, "kPa", method="greatest_corner", ref=_CORNER)
    low = sheet.solved("minimum_pressure", min_(*pressures).si, "kPa", method="least_corner", ref=_CORNER)
    if low.si < 0:
        sheet.warn("slab_lifts", "eccentricity", pressure=low)
    if slab.toe_length is not None:
        sheet.let("toe_moment", top * slab.toe_length**2 / 2, "kN*m/m", ref=assumed("toe_weight"))
    if slab.allowable_bed_pressure is None:
        sheet.skip("bed_pressure", "allowable_bed_pressure")
    else:
        sheet.check("bed_pressure", top <= slab.allowable_bed_pressure, ref=clause("11.4"))
        _check_without_tension(slab, sheet, v, top, slab.allowable_bed_pressure)
    sheet.drawing("slab_plan", lambda drawing: _draw(drawing, slab, trials))


def _check_without_tension(slab: Slab, sheet: Sheet, v: Value, linear: Value, allowable: Value) -> None:
    """Far outside the core, formula 45 leans on tension and gives less than even a slab in full contact takes."""
    b, e, ref = slab.width, abs(slab.eccentricity), assumed("no_tension", formula("32"))
    triangle = 2 * v / (3 * slab.length * (b / 2 - e))
    if e > b / 6 and triangle > linear:
        sheet.check("lifted_pressure", sheet.let("lifted_pressure", triangle, "kPa", ref=ref) <= allowable, ref=ref)


def _trials(slab: Slab, sheet: Sheet, v: Value) -> list[list[Corner]]:
    """With a square out of contact at the front corner, then at the rear one."""
    b, length = slab.width, slab.length
    s = sheet.let("gap_side", min_(b, length) / 2, "m", ref=_CORNER)
    area = sheet.let("contact_area", b * length - s**2, "m^2", ref=derived())
    d_x = sheet.let("shift_across", s**2 * (b - s) / (2 * area), "m", ref=derived())
    d_y = sheet.let("shift_along", s**2 * (length - s) / (2 * area), "m", ref=derived())
    i_x, i_y = (
        sheet.let(
            key, other * side**3 / 12 - s**4 / 12 - (s * (side - s) / 2) ** 2 - area * shift**2, "m^4", ref=derived()
        )
        for key, side, other, shift in (("inertia_across", b, length, d_x), ("inertia_along", length, b, d_y))
    )
    outline = [(s.si, 0), (b.si, 0), (b.si, length.si), (0, length.si), (0, s.si), (s.si, s.si)]
    table, trials = sheet.table("corners"), []
    for name, sign in (("front_corner", 1), ("rear_corner", -1)):
        # The centroid moves away from the gap; distances run landward, and away from the gap's side.
        e_x = -slab.eccentricity - d_x if sign > 0 else d_x - slab.eccentricity
        corners = []
        for x, y in ((x if sign > 0 else b.si - x, y) for x, y in outline):
            row = table.row()
            row.put_word("gap", name)
            across = row.put("corner_across", x - b.si / 2 - sign * d_x.si, "m")
            along = row.put("corner_along", y - length.si / 2 - d_y.si, "m")
            sigma = v / area + v * e_x * across / i_x - v * d_y * along / i_y
            corners.append(Corner(x, y, row.let("corner_pressure", sigma, "kPa", ref=derived(RESTORED, formula("45")))))
        trials.append(corners)
    return trials


def _draw(drawing: Drawing, slab: Slab, trials: list[list[Corner]]) -> None:
    b, length = slab.width.si, slab.length.si
    for left, corners in zip((0, 1.7 * b), trials, strict=True):
        drawing.rectangle((left, 0), (left + b, length), stroke="dashed")
        drawing.outline([(left + corner.x, corner.y) for corner in corners], "grey")
        for x, y, pressure in corners:
            drawing.label((left + x, y), from_si(pressure.si, "kPa"), "above" if y == length else "below")
        drawing.dot((left + b / 2 - slab.eccentricity.si, length / 2))
        drawing.label((left + b / 2, 0.75 * length), slab.vertical_force, "above")
    drawing.dimension((0, length), (b, length), slab.width, "above", 2)
    drawing.dimension((2.7 * b, 0), (2.7 * b, length), slab.length, "right", 2)
