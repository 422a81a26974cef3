"""Moments at the centre of a simply supported panel under a vehicle in its trial positions."""

from itertools import product
from typing import NamedTuple

from ...mechanics.plates import Patch, Plate
from ...sheet import Sheet, Value, assumed, derived, max_
from .loads import Vehicle, Wheel

DIRECTIONS = ("transverse", "longitudinal")
NAVIER = derived("navier")
_POSITIONS = assumed("panel_positions")
# From the panel's centre, in m: the lines of wheels across the bridge, and the axles along it.
_OFFSETS = {
    "traffic": (((-1.9, 0, 1.1), (-2.45, -0.55, 0.55, 2.45)), ((0, 1.5), (-0.75, 0.75))),
    "heavy": (((0, 2.7), (-1.35, 1.35)), ((-1.2, 0, 1.2, 2.4), (-1.8, -0.6, 0.6, 1.8))),
}


class Print(NamedTuple):
    """What lies on the panel of one wheel or track, with the two moments under a unit force on the whole of it."""

    patch: Patch
    factors: tuple[float, float]


class Position(NamedTuple):
    number: int
    wheels: list[Print]
    tracks: list[Print]


class Moments(NamedTuple):
    """One vehicle's greatest moments in one direction."""

    design: Value
    service: Value
    position: Position  # at design level


def _positions(plate: Plate, vehicle: Vehicle) -> list[Position]:
    _, span, _, length = plate.whole
    b_1 = vehicle.patch_width.si

    def prints(lines: tuple[float, ...], axles: tuple[float, ...], a_1: float) -> list[Print]:
        found = []
        for x, y in product((span / 2 + x for x in lines), (length / 2 + y for y in axles)):
            if patch := plate.cut(Patch(x - b_1 / 2, x + b_1 / 2, y - a_1 / 2, y + a_1 / 2)):
                m_x, m_y = plate.centre_moments(patch)
                found.append(Print(patch, (m_x / (a_1 * b_1), m_y / (a_1 * b_1))))
        return found

    has_tracks = vehicle.design.track_load is not None
    return [
        Position(
            number, prints(lines, axles, vehicle.patch_length.si), prints(lines, (0,), length) if has_tracks else []
        )
        for number, (lines, axles) in enumerate(product(*_OFFSETS[vehicle.name]), 1)
    ]


def vehicle_moments(sheet: Sheet, plate: Plate, vehicle: Vehicle, length: Value) -> list[Moments]:
    """In each of DIRECTIONS."""
    name, positions = vehicle.name, _positions(plate, vehicle)
    sheet.heading(f"{name}_on_panel")
    sheet.note(f"{name}_offsets", ref=_POSITIONS)
    _tabulate_prints(sheet, name, positions)
    found = []
    for axis, direction in enumerate(DIRECTIONS):
        part = sheet.part(direction)
        design: list[Value] = []
        service: list[Value] = []
        table = part.table(f"{name}_positions")
        for position in positions:
            row = table.row()
            wheels = _sum(row, "wheel_factor", position.wheels, axis)
            tracks = None if vehicle.design.track_load is None else _sum(row, "track_factor", position.tracks, axis)
            for key, load, column in (("moment", vehicle.design, design), ("service_moment", vehicle.service, service)):
                column.append(row.let(key, _moment(load, wheels, tracks, length), "kN*m/m", ref=derived()))
        found.append(
            Moments(
                part.let(f"{name}_moment", max_(*design), "kN*m/m", ref=_POSITIONS),
                part.let(f"service_{name}_moment", max_(*service), "kN*m/m", ref=_POSITIONS),
                max(zip(design, positions, strict=True), key=lambda pair: pair[0].si)[1],
            )
        )
    return found


def _sum(row: Sheet, key: str, prints: list[Print], axis: int) -> Value:
    return row.put(key, sum(each.factors[axis] for each in prints))


def _moment(load: Wheel, wheels: Value, tracks: Value | None, length: Value) -> Value:
    if load.track_load is None or tracks is None:
        return load.load * wheels
    return load.load * wheels + load.track_load * length * tracks


def _tabulate_prints(sheet: Sheet, name: str, positions: list[Position]) -> None:
    table = sheet.table(f"{name}_patches", ref=NAVIER)
    for position in positions:
        for kind, prints in (("wheel", position.wheels), ("track", position.tracks)):
            for patch, factors in prints:
                row = table.row()
                row.put("position_number", position.number)
                row.put_word("patch_kind", kind)
                for key, edge in patch._asdict().items():
                    row.put(key, round(edge, 9), "m")
                for direction, factor in zip(DIRECTIONS, factors, strict=True):
                    row.put(f"{direction}_factor", factor)
