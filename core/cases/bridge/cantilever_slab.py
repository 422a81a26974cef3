"""The overhang beyond the edge girder, checked at its root. The guide does not treat it."""

from typing import NamedTuple

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    derived,
    max_,
    min_,
    number,
    outside,
    quantity,
    rows,
    section,
    sum_,
    unconfirmed,
)
from . import bending, loads
from .bending import LEAST_THICKNESS, Bars, Bending, Slab, bar_count, bar_diameter, cover
from .figures import WEB, draw_surfacing, draw_wheel
from .loads import DEAD_FACTORS, DeadLoad, Traffic, Vehicle
from .shear import Stirrups, check_shear

_MOMENT, _FORCE = "kN*m/m", "kN/m"
_POSITIONS, _CROWD, _WIDTH = outside("wheel_positions"), unconfirmed("crowd"), assumed("cantilever_width")


class LineLoad(Inputs):
    force = quantity("kN/m", least=0)
    position = quantity("m", least=0, most=3)
    load_factor = number(default=1.1, least=1, most=2)


class Overhang(Inputs, group="slab"):
    length = quantity("m", least=0.2, most=3)
    thickness = DeadLoad.thickness
    tip_thickness = quantity("mm", least=50, most=600).optional()


class Fittings(Inputs, group="fittings"):
    barrier_position = quantity("m", least=-10, most=3)
    safety_strip_width = quantity("m", default=0, least=0, most=3)
    footway_width = quantity("m", default=0, least=0, most=6)
    edge_strip_width = quantity("m", default=0, least=0, most=1)
    pedestrian_load = quantity("kPa", default=4, least=0, most=10, ref=_CROWD)
    line_loads = rows(LineLoad, least_count=0, most_count=20)


class TopBars(Inputs, group="reinforcement"):
    top_bar_diameter = bar_diameter()
    top_bar_count = bar_count()
    top_cover = cover(50)


class Cantilever(Overhang, DeadLoad, Fittings, TopBars, Bending, Traffic, Stirrups):
    @property
    def tip(self) -> Value:
        return self.thickness if self.tip_thickness is None else self.tip_thickness

    def thickness_at(self, position: Value) -> Value:
        return self.thickness - (self.thickness - self.tip) * position / self.length


class Forces(NamedTuple):
    """At the root. The names are those of the results."""

    moment: Value
    service_moment: Value
    shear_force: Value
    service_shear_force: Value


def calculate(deck: Cantilever, sheet: Sheet) -> None:
    bars = Bars(deck.top_bar_diameter, deck.top_bar_count, deck.top_cover, "top_bar_diameter")
    _screen(deck, sheet, bars)
    slab = bending.slab_materials(deck, sheet, deck.thickness)
    surfacing, dead = _dead_forces(deck, sheet)
    crowd_moment, crowd_shear = _crowd(deck, sheet)
    vehicles = loads.vehicles(deck, sheet, surfacing)
    centres, live = zip(*(_vehicle_forces(deck, sheet, vehicle) for vehicle in vehicles), strict=True)

    sheet.heading("root_forces")
    totals = []
    for index, key in enumerate(Forces._fields):
        crowd, is_service = crowd_moment if key.endswith("moment") else crowd_shear, key.startswith("service")
        with_traffic, alone = (0.5 * crowd, crowd) if is_service else (1.2 * (0.5 * crowd), 1.4 * crowd)
        worst = max_(live[0][index] + with_traffic, *(heavy[index] for heavy in live[1:]), alone)
        totals.append(sheet.let(key, dead[index] + worst, _MOMENT if key.endswith("moment") else _FORCE, ref=_CROWD))
    root = Forces(*totals)

    sheet.heading("root_section")
    checked = bending.check_bars(sheet, slab, root.moment, bars)
    bending.check_cracks(sheet, slab, checked, root.service_moment)
    sheet.heading("inclined_section")
    check_shear(sheet, slab, deck, checked, checked.depth, root.shear_force, root.service_shear_force)
    bending.check_minimums(sheet, slab, None, deck.top_cover, bars)
    for vehicle, centre in zip(vehicles, centres, strict=True):
        if centre > 0:
            part = vehicle.part_of(sheet)
            under = part.let("wheel_thickness", deck.thickness_at(centre), "mm", ref=derived())
            part.rule("wheel_thickness", under >= LEAST_THICKNESS, ref=assumed("wheel_thickness"))
    if deck.tip < deck.thickness and deck.line_loads:
        _check_line_loads(deck, sheet, slab, bars)
    sheet.drawing("overhang", lambda drawing: _draw(drawing, deck, vehicles[0], centres[0]))


def _screen(deck: Cantilever, sheet: Sheet, bars: Bars) -> None:
    if deck.tip > deck.thickness:
        raise RefusalError("tip_thickness", "tip_too_thick", limit=deck.thickness)
    if deck.barrier_position > deck.length:
        raise RefusalError("barrier_position", "beyond_the_tip", limit=deck.length)
    for load in deck.line_loads:
        if load.position > deck.length:
            raise RefusalError(load.path_of("position"), "beyond_the_tip", limit=deck.length)
    bending.refuse_misfit(deck.thickness, "top_cover", bars.height)
    sheet.warn("impact_not_checked")
    if bars.height >= deck.tip:
        sheet.warn("bars_miss_the_tip", "tip_thickness", height=bars.height)


def _dead_forces(deck: Cantilever, sheet: Sheet) -> tuple[Value, Forces]:
    """With the thickness of the surfacing."""
    sheet.heading("dead_load")
    length, h, gamma = deck.length, deck.thickness, deck.unit_weight
    surfacing, service, design = loads.surfacing(deck, sheet)
    g_n = sheet.let("service_surfacing_load", sum_(service, "kPa"), "kPa", ref=section("3.3"))
    g = sheet.let("surfacing_load", sum_(design, "kPa"), "kPa", ref=section("3.3"))
    m_slab = sheet.let("slab_moment", gamma * length**2 * (h + 2 * deck.tip) / 6, _MOMENT, ref=derived())
    q_slab = sheet.let("slab_shear", gamma * length * (h + deck.tip) / 2, _FORCE, ref=derived())
    m, m_n = 1.1 * m_slab + g * length**2 / 2, m_slab + g_n * length**2 / 2
    q, q_n = 1.1 * q_slab + g * length, q_slab + g_n * length
    if lines := deck.line_loads:
        m += sum_(line.load_factor * line.force * line.position for line in lines)
        m_n += sum_(line.force * line.position for line in lines)
        q += sum_(line.load_factor * line.force for line in lines)
        q_n += sum_(line.force for line in lines)
    return surfacing, Forces(
        sheet.let("dead_moment", m, _MOMENT, ref=DEAD_FACTORS),
        sheet.let("service_dead_moment", m_n, _MOMENT, ref=derived()),
        sheet.let("dead_shear", q, _FORCE, ref=DEAD_FACTORS),
        sheet.let("service_dead_shear", q_n, _FORCE, ref=derived()),
    )


def _crowd(deck: Cantilever, sheet: Sheet) -> tuple[Value, Value]:
    """The service moment and shear of the part of the footway that lies on the overhang."""
    sheet.heading("crowd")
    w = sheet.let("footway_end", max_(0, deck.length - deck.edge_strip_width), "m", ref=derived())
    u = sheet.let("footway_start", max_(0, w - deck.footway_width), "m", ref=derived())
    moment = sheet.let("service_pedestrian_moment", deck.pedestrian_load * (w**2 - u**2) / 2, _MOMENT, ref=derived())
    sheet.let("pedestrian_moment", 1.4 * moment, _MOMENT, ref=_CROWD)
    return moment, sheet.let("service_pedestrian_shear", deck.pedestrian_load * (w - u), _FORCE, ref=derived())


def _vehicle_forces(deck: Cantilever, sheet: Sheet, vehicle: Vehicle) -> tuple[Value, Forces]:
    """With the centre of the outer wheel."""
    part, name, b_1 = vehicle.part_of(sheet), vehicle.name, vehicle.patch_width
    sheet.heading(f"{name}_wheels")
    setback = amount(0.55, "m") if name == "traffic" else deck.safety_strip_width + amount(0.4, "m")
    outer = part.let("wheel_centre", deck.barrier_position - setback, "m", ref=_POSITIONS)
    wheels = []
    if part.when(outer + b_1 / 2 > amount(0, "m")):
        wheels.append(_wheel_forces(part, vehicle, outer))
        if outer - vehicle.track + b_1 / 2 > 0:
            inner = part.part("inner")
            centre = inner.let("wheel_centre", outer - vehicle.track, "m", ref=_POSITIONS)
            wheels.append(_wheel_forces(inner, vehicle, centre))
    else:
        sheet.note("wheels_inboard")
    return outer, Forces(
        sheet.let(f"{name}_moment", sum_((q * x for q, _, x in wheels), _MOMENT), _MOMENT, ref=derived()),
        sheet.let(f"service_{name}_moment", sum_((q * x for _, q, x in wheels), _MOMENT), _MOMENT, ref=derived()),
        sheet.let(f"{name}_shear", sum_((q for q, _, _ in wheels), _FORCE), _FORCE, ref=derived()),
        sheet.let(f"service_{name}_shear", sum_((q for _, q, _ in wheels), _FORCE), _FORCE, ref=derived()),
    )


def _wheel_forces(sheet: Sheet, vehicle: Vehicle, centre: Value) -> tuple[Value, Value, Value]:
    """The design and the service shear from one line of wheels, and their arm."""
    b_1 = vehicle.patch_width
    u = sheet.let("patch_start", max_(0, centre - b_1 / 2), "m", ref=derived())
    w = sheet.let("patch_end", centre + b_1 / 2, "m", ref=derived())
    x = sheet.let("patch_centre", (u + w) / 2, "m", ref=derived())
    single = vehicle.patch_length + x
    a = sheet.let("working_width", min_(single, (vehicle.wheelbase + single) / vehicle.axle_count), "m", ref=_WIDTH)
    return (
        sheet.let("line_shear", vehicle.design.on_strip(a) * (w - u) / b_1, _FORCE, ref=derived()),
        sheet.let("service_line_shear", vehicle.service.on_strip(a) * (w - u) / b_1, _FORCE, ref=derived()),
        x,
    )


def _check_line_loads(deck: Cantilever, sheet: Sheet, slab: Slab, bars: Bars) -> None:
    """A tapered slab may be sound at the root and still shear off under a railing or a barrier."""
    sheet.heading("under_line_loads")
    ref, table, pairs = assumed("line_load_shear"), sheet.table("line_load_sections"), []
    for load in deck.line_loads:
        row = table.row()
        depth = max_(0, deck.thickness_at(load.position) - bars.cover - bars.diameter / 2)
        depth = row.let("local_depth", depth, "mm", ref=derived())
        outboard = sum_(each.load_factor * each.force for each in deck.line_loads if each.position >= load.position)
        force = row.let("local_shear", outboard, _FORCE, ref=derived())
        pairs.append((force, row.let("local_resistance", slab.concrete.tensile_strength * depth, _FORCE, ref=ref)))
    force, resistance = max(pairs, key=lambda pair: pair[0].si / max(pair[1].si, 1e-9))
    if force > 0:
        sheet.check("line_load_shear", force <= resistance, ref=ref)


def _draw(drawing: Drawing, deck: Cantilever, traffic: Vehicle, centre: Value) -> None:
    length, h, tip, barrier = deck.length.si, deck.thickness.si, deck.tip.si, deck.barrier_position.si
    wheel_edge = centre.si - traffic.patch_width.si / 2
    is_loaded = centre.si + traffic.patch_width.si / 2 > 0
    left, foot = min(-0.5, wheel_edge if is_loaded else 0), -h - 0.25
    soffit = [(left, -h), (-WEB, -h), (-WEB, foot), (0, foot), (0, -h), (length, -tip)]
    drawing.outline([(left, 0), *soffit, (length, 0)], "concrete")
    road = draw_surfacing(drawing, deck.layers, left, length)
    drawing.line([(left, -deck.top_cover.si), (length, -deck.top_cover.si)], "bold")
    if is_loaded:
        draw_wheel(drawing, traffic, centre.si, road)
    if barrier > left:
        drawing.line([(barrier, road), (barrier, road + 0.45)], "bold")
        drawing.label((barrier, road + 0.45), ("barrier_face", deck.barrier_position))
    end = max(length - deck.edge_strip_width.si, 0)
    start = max(end - deck.footway_width.si, 0)
    if end > start:
        drawing.load((start, road), (end, road), caption=deck.pedestrian_load)
    for load in deck.line_loads:
        drawing.force((load.position, road), (0, -1), load.force)
    drawing.dimension((0, foot), (length, foot), deck.length, "below")
    drawing.dimension((left, -h), (left, 0), deck.thickness, "left")
    drawing.dimension((length, -tip), (length, 0), deck.tip, "right")
