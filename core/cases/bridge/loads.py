"""Dead load and vehicles on a deck slab (sections 3.2 and 3.3 of the guide)."""

from collections.abc import Sequence
from typing import NamedTuple

from ...sheet import (
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    choice,
    formula,
    number,
    outside,
    quantity,
    rows,
    section,
    steps,
    sum_,
    unconfirmed,
)

LAYER_KINDS = ("asphalt", "protective", "waterproofing", "levelling")
DEAD_FACTORS = unconfirmed("dead_load_factors")
_VEHICLES = outside("vehicles")


class Course(Inputs):
    """A layer of the surfacing, whatever else is known of it."""

    kind = choice(*LAYER_KINDS)
    thickness = quantity("mm", usual=(1, 500))


class Layer(Course):
    kind = Course.kind  # repeated, to stay the first columns
    thickness = Course.thickness
    unit_weight = quantity("kN/m^3", usual=(5, 30))
    load_factor = number(least=1, most=2).optional()


class DeadLoad(Inputs, group="slab"):
    thickness = quantity("mm", least=100, most=600, sizes=steps(100, 600, 10))
    unit_weight = quantity("kN/m^3", default=24.5, least=20, most=28, advanced=True)
    layers = rows(Layer, least_count=0)


class Traffic(Inputs, group="traffic"):
    load_class = number(default=14, least=8, most=20, sizes=steps(20, 8, 1))
    heavy_vehicle = choice("N14", "N11", "none", default="N14")
    tandem_load_factor = number(default=1.5, least=1, most=2, advanced=True)
    lane_load_factor = number(default=1.15, least=1, most=2)
    dynamic_factor = number(default=1.5, least=1, most=2)
    service_dynamic_factor = number(default=1, least=1, most=2, ref=unconfirmed("service_dynamics"))
    heavy_dynamic_factor = number(
        default=1, least=1, most=1.5, ref=unconfirmed("heavy_dynamics"), when=lambda deck: deck.heavy_vehicle != "none"
    )


class Dead(NamedTuple):
    surfacing_thickness: Value
    service: Value
    design: Value


class Wheel(NamedTuple):
    """A wheel's load, and the lane load on its track where the vehicle has one."""

    load: Value
    track_load: Value | None = None

    def on_strip(self, working_width: Value) -> Value:
        spread = self.load / working_width
        return spread if self.track_load is None else spread + self.track_load


class Vehicle(NamedTuple):
    name: str  # the part that its results carry: traffic or heavy
    design: Wheel
    service: Wheel
    axle_load: Value
    axle_count: int
    axle_spacing: Value
    patch_length: Value
    patch_width: Value
    wheel_offsets: tuple[float, ...]  # across the bridge, in m, for the greatest moment
    shear_offsets: tuple[float, ...]

    @property
    def track(self) -> Value:
        return amount(self.wheel_offsets[1], "m")

    @property
    def wheelbase(self) -> Value:
        return self.axle_spacing if self.axle_count == 2 else (self.axle_count - 1) * self.axle_spacing

    def part_of(self, sheet: Sheet) -> Sheet:
        """Where its own steps go: AK's have no prefix."""
        return sheet if self.name == "traffic" else sheet.part(self.name)


def surfacing_thickness(layers: Sequence[Course], sheet: Sheet) -> Value:
    total = sum_((layer.thickness for layer in layers), "mm")
    total = sheet.let("surfacing_thickness", total, "mm", ref=section("3.2"))
    if total > amount(500, "mm"):
        raise RefusalError("layers", "surfacing_too_thick", total=total)
    return total


def surfacing(deck: DeadLoad, sheet: Sheet) -> tuple[Value, list[Value], list[Value]]:
    """The layers' total thickness, and each one's service and design load."""
    service, design = [], []
    layers = sheet.table("layers")
    for index, layer in enumerate(deck.layers):
        row = layers.row()
        row.put_word("kind", layer.kind)
        service.append(row.let("service_load", layer.thickness * layer.unit_weight, "kPa", ref=section("3.3")))
        if layer.load_factor is None:
            factor = row.let("load_factor", 1.5 if layer.kind == "asphalt" else 1.3, ref=DEAD_FACTORS)
        else:
            factor = row.given("load_factor", layer.load_factor)
        design.append(row.let("design_load", factor * service[index], "kPa", ref=section("3.3")))
    if not deck.layers:
        sheet.warn("no_surfacing", "layers")
    return surfacing_thickness(deck.layers, sheet), service, design


def dead_load(deck: DeadLoad, sheet: Sheet) -> Dead:
    sheet.heading("dead_load")
    total, service, design = surfacing(deck, sheet)
    slab = deck.thickness * deck.unit_weight
    return Dead(
        total,
        sheet.let("service_dead_load", sum_(service) + slab if service else slab, "kPa", ref=section("3.3")),
        sheet.let("design_dead_load", sum_(design) + 1.1 * slab if design else 1.1 * slab, "kPa", ref=DEAD_FACTORS),
    )


def vehicles(deck: Traffic, sheet: Sheet, spread_depth: Value) -> list[Vehicle]:
    """AK, then NK unless it is left out. They never act together."""
    sheet.heading("vehicles")
    axle = sheet.let("axle_load", amount(10, "kN") * deck.load_class, "kN", ref=_VEHICLES)
    lane = sheet.let("lane_load", amount(1, "kN/m") * deck.load_class, "kN/m", ref=_VEHICLES)
    design = Wheel(
        sheet.let("wheel_load", axle / 2 * deck.tandem_load_factor * deck.dynamic_factor, "kN", ref=section("3.3")),
        sheet.let("track_load", lane / 2 * deck.lane_load_factor, "kN/m", ref=section("3.3")),
    )
    service = Wheel(
        sheet.let("service_wheel_load", axle / 2 * deck.service_dynamic_factor, "kN", ref=section("3.6.1")),
        sheet.let("service_track_load", lane / 2, "kN/m", ref=section("3.6.1")),
    )
    spread = 2 * spread_depth
    a_1 = sheet.let("patch_length", amount(0.2, "m") + spread, "m", ref=formula("1"))
    b_1 = sheet.let("patch_width", amount(0.6, "m") + spread, "m", ref=formula("2"))
    found = [
        Vehicle("traffic", design, service, axle, 2, amount(1.5, "m"), a_1, b_1, (0, 1.9, 3.0, 4.9), (0, 1.1, 3.0))
    ]
    if deck.heavy_vehicle == "none":
        sheet.warn("no_heavy_vehicle", "heavy_vehicle")
        return found

    heavy = sheet.part("heavy")
    axle = heavy.look_up(
        "axle_load", 252 if deck.heavy_vehicle == "N14" else 196, "kN", ref=_VEHICLES, by=("heavy_vehicle",)
    )
    design = Wheel(heavy.let("wheel_load", axle / 2 * 1.1 * deck.heavy_dynamic_factor, "kN", ref=_VEHICLES))
    service = Wheel(heavy.let("service_wheel_load", 0.8 * axle / 2, "kN", ref=_VEHICLES))
    b_1 = heavy.let("patch_width", amount(0.8, "m") + spread, "m", ref=unconfirmed("heavy_tyres"))
    return [*found, Vehicle("heavy", design, service, axle, 4, amount(1.2, "m"), a_1, b_1, (0, 2.7), (0, 2.7))]
