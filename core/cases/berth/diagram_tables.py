"""Tables that let a checker rebuild a pressure diagram: its ordinates, then its trapezoids and their sums."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...mechanics.earth_pressure import ActivePressure, Band, PassivePressure
from ...mechanics.earth_pressure_diagram import Diagram, Piece
from ...sheet import Sheet, Table, Value, amount, clause, derived, max_, min_


def _ends(pieces: Sequence[Piece], kinds: Sequence[object]) -> Iterator[tuple[int, float]]:
    """The piece and the depth of each ordinate. Where nothing jumps, two pieces share one."""
    for index, piece in enumerate(pieces):
        jumps = index == 0 or abs(piece.upper - pieces[index - 1].lower) > 1e-6 or kinds[index] != kinds[index - 1]
        if jumps:
            yield index, piece.top
        yield index, piece.bottom


def active_ordinates(sheet: Sheet, active: ActivePressure, foot: float, water: Diagram | None = None) -> None:
    bands: list[Band] = [band for band in active.bands if band.stress.top < foot - 1e-6]
    has_cohesion = any(band.soil.cohesion for band in bands)
    has_extra = any(band.extra.force for band in bands)
    table = sheet.table("active_ordinates")
    for index, end in _ends([band.pressure for band in bands], [(band.wedge, band.load) for band in bands]):
        band, row, depth = bands[index], table.row(), min(end, foot)
        row.put("depth", depth, "m")
        row.put("effective_unit_weight", band.unit_weight, "kN/m^3")
        stress = row.put("vertical_stress", band.stress.at(depth), "kPa")
        load = row.put("surface_load", band.load, "kPa")
        pressure = (load + stress) * row.put("active_coefficient", band.wedge.coefficient)
        if has_cohesion:
            # Where the pressure starts from zero, the two terms are equal but for rounding.
            relief = pressure.si if abs(pressure.si - band.cohesion_relief) < 1e-6 else band.cohesion_relief
            pressure = max_(amount(0, "kPa"), pressure - row.put("cohesion_relief", relief, "kPa"))
        if has_extra:
            pressure += row.put("extra_pressure", band.extra.at(depth), "kPa")
        row.let("active_pressure", pressure, "kPa", ref=clause("6.3"))
        if water is not None and water.pieces:
            row.put("water_pressure", water.at(depth), "kPa")


def passive_ordinates(sheet: Sheet, passive: PassivePressure, foot: float) -> None:
    pieces = passive.diagram.between(passive.surface, foot).pieces
    soils = [passive.profile.soil_at((piece.top + piece.bottom) / 2) for piece in pieces]
    table = sheet.table("passive_ordinates")
    for index, depth in _ends(pieces, soils):
        row, soil = table.row(), soils[index]
        weight, cohesion = passive.coefficients(soil)
        row.put("depth", depth, "m")
        stress = row.put("front_stress", passive.stress(depth), "kPa")
        pressure = row.put("passive_coefficient", weight) * stress
        if any(each.cohesion for each in soils):
            bond = row.put("cohesion_coefficient", cohesion) * row.put("cohesion", soil.cohesion, "kPa")
            below = row.put("depth_below_surface", depth - passive.surface, "m")
            pressure += bond * min_(1, below / amount(passive.ramp, "m"))
        row.let("passive_pressure", pressure, "kPa", ref=clause("6.7"))


class Resultant(NamedTuple):
    force: Value
    moment: Value


def _blocks(table: Table, diagram: Diagram) -> Iterator[tuple[Sheet, Value, Value, Value, Value]]:
    for piece in diagram.pieces or [Piece(0, 0, 0, 0)]:
        row = table.row()
        z_1, z_2 = row.put("top_depth", piece.top, "m"), row.put("bottom_depth", piece.bottom, "m")
        p_1, p_2 = row.put("upper_pressure", piece.upper, "kPa"), row.put("lower_pressure", piece.lower, "kPa")
        row.let("block_force", (p_1 + p_2) * (z_2 - z_1) / 2, "kN/m", ref=derived())
        yield row, z_1, z_2, p_1, p_2


def diagram_area(sheet: Sheet, name: str, diagram: Diagram) -> Value:
    """Writes the table `<name>_blocks`, and its sum `<name>_force`."""
    table = sheet.table(f"{name}_blocks")
    list(_blocks(table, diagram))
    return table.total("block_force", f"{name}_force", ref=derived())


def resultant(sheet: Sheet, name: str, diagram: Diagram, pivot: Value, *, below: bool = False) -> Resultant:
    """As `diagram_area`, with `<name>_moment` about the depth `pivot`: positive for pressure above it, or `below`."""
    table = sheet.table(f"{name}_blocks")
    for row, z_1, z_2, p_1, p_2 in _blocks(table, diagram):
        if below:
            arms = p_1 * (2 * z_1 + z_2 - 3 * pivot) + p_2 * (z_1 + 2 * z_2 - 3 * pivot)
        else:
            arms = p_1 * (3 * pivot - 2 * z_1 - z_2) + p_2 * (3 * pivot - z_1 - 2 * z_2)
        row.let("block_moment", arms * (z_2 - z_1) / 6, "kN*m/m", ref=derived())
    force = table.total("block_force", f"{name}_force", ref=derived())
    return Resultant(force, table.total("block_moment", f"{name}_moment", ref=derived()))


def beam_forces(sheet: Sheet, load: Diagram, reaction: Value, tie: Value, depths: Sequence[float]) -> None:
    """Shear and moment down a wall, from the force and the moment of the pressure above each section."""
    table = sheet.table("beam_forces")
    sections = sorted({(round(depth, 9), depth > tie.si + 1e-9) for depth in depths} | {(round(tie.si, 9), True)})
    for depth, is_below in sections:
        row = table.row()
        arm = max(0.0, depth - tie.si)
        force, moment = load.force(depth), load.moment(depth)
        # At a peak or at the toe the two terms are equal but for the solver's last digits.
        force = reaction.si if is_below and abs(force - reaction.si) < 1e-6 * abs(force) else force
        moment = reaction.si * arm if abs(moment - reaction.si * arm) < 1e-6 * abs(moment) else moment
        row.put("depth", depth, "m")
        f, m = row.put("force_above", force, "kN/m"), row.put("moment_above", moment, "kN*m/m")
        lever = row.put("tie_lever", arm, "m")
        row.let("wall_shear_force", reaction - f if is_below else -f, "kN/m", ref=derived())
        if is_below and moment == reaction.si * arm:
            row.put("wall_moment", 0, "kN*m/m")
        else:
            row.let("wall_moment", reaction * lever - m if is_below else -m, "kN*m/m", ref=derived())
