"""A strip 1 m wide that spans between two webs: its working width, and its shear under wheels (3.2, 3.5)."""

from collections.abc import Sequence
from typing import NamedTuple

from ...sheet import Sheet, Value, amount, corrected, derived, formula, max_, min_, section, sum_, unconfirmed
from .loads import Dead, Vehicle

_INFLUENCE_LINE = corrected("shear_patches", section("3.5"))


class Shear(NamedTuple):
    design: Value
    service: Value


class ShearWheel(NamedTuple):
    start: Value
    end: Value
    ordinate: Value
    width: Value


def working_width(sheet: Sheet, vehicle: Vehicle, span: Value) -> Value:
    a_1, s, n = vehicle.patch_length, vehicle.axle_spacing, vehicle.axle_count
    single = max_(a_1 + span / 3, 2 * span / 3, amount(1, "m"))
    if single <= s:
        return sheet.let("working_width", single, "m", ref=formula("3"))
    sheet.when(sheet.let("single_working_width", single, "m", ref=formula("3")) > s)
    shared = (vehicle.wheelbase + a_1 + span / 3) / n
    return sheet.let("working_width", shared, "m", ref=corrected("shared_width", formula("4")))


def support_width(sheet: Sheet, vehicle: Vehicle, span: Value) -> Value:
    return sheet.let("support_working_width", max_(vehicle.patch_length, span / 3), "m", ref=section("3.5"))


def shear_at(
    sheet: Sheet, position: Value, span: Value, dead: Dead, vehicles: Sequence[tuple[Vehicle, Value]], a_0: Value
) -> tuple[Shear, list[ShearWheel]]:
    """The shear at a distance from the web face, with AK's wheels. Each vehicle comes with its working width."""
    table = sheet.table("wheels")
    design, service, placed = [], [], []
    for vehicle, a in vehicles:
        b_1, design_shares, service_shares = vehicle.patch_width, [], []
        for offset in vehicle.shear_offsets:
            if position + amount(offset, "m") >= span:
                break
            row = table.row()
            row.put_word("vehicle", vehicle.name)
            u = row.put("patch_start", position + amount(offset, "m"), "m")
            w = row.let("patch_end", min_(span, u + b_1), "m", ref=derived())
            x = row.let("patch_centre", (u + w) / 2, "m", ref=derived())
            y = row.let("influence_ordinate", 1 - x / span, ref=section("3.5"))
            a_x = row.let("local_width", min_(a, a_0 + 2 * min_(x, span - x)), "m", ref=unconfirmed("width_flare"))
            share = (w - u) / b_1 * y
            design_shares.append(
                row.let("wheel_shear", vehicle.design.on_strip(a_x) * share, "kN/m", ref=_INFLUENCE_LINE)
            )
            service_shares.append(
                row.let("service_wheel_shear", vehicle.service.on_strip(a_x) * share, "kN/m", ref=_INFLUENCE_LINE)
            )
            if vehicle.name == "traffic":
                placed.append(ShearWheel(u, w, y, a_x))
        design.append(sum_(design_shares))
        service.append(sum_(service_shares))
    arm = span / 2 - position if position > 0 else span / 2
    shear = Shear(
        sheet.let("shear_force", dead.design * arm + max_(*design), "kN/m", ref=section("3.5")),
        sheet.let("service_shear_force", dead.service * arm + max_(*service), "kN/m", ref=section("3.5")),
    )
    return shear, placed
