"""A panel between two girders and two cross-beams. Section 3 names it; Navier's series stands in for a method."""

from ...mechanics.plates import Plate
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
    quantity,
    unconfirmed,
)
from . import bending, loads, strip
from .bending import Bars, Bending, Section, Slab, bar_count, bar_diameter, cover
from .loads import Dead, DeadLoad, Traffic, Vehicle
from .panel_moments import DIRECTIONS, NAVIER, Moments, vehicle_moments
from .shear import Stirrups, check_shear

_MOMENT = "kN*m/m"
_RESTRAINT = assumed("panel_restraint")


class Sides(Inputs, group="slab"):
    span = quantity("m", least=1, most=4)
    length = quantity("m", least=1, most=8)


class Mesh(Inputs, group="reinforcement"):
    bottom_bar_diameter = bar_diameter()
    bottom_bar_count = bar_count()
    top_bar_diameter = bar_diameter()
    top_bar_count = bar_count()
    longitudinal_bottom_bar_diameter = bar_diameter()
    longitudinal_bottom_bar_count = bar_count()
    longitudinal_top_bar_diameter = bar_diameter()
    longitudinal_top_bar_count = bar_count()
    bottom_cover = cover(30)
    top_cover = cover(50)


class Restraint(Inputs, group="analysis"):
    span_moment_factor = number(default=1, least=0.5, most=1, ref=_RESTRAINT)
    support_moment_factor = number(default=1.4, least=0.5, most=1.6, ref=_RESTRAINT)
    poisson_ratio = number(default=0.2, least=0, most=0.3, advanced=True, ref=unconfirmed("poisson_ratio"))


class Panel(Sides, DeadLoad, Mesh, Bending, Traffic, Restraint, Stirrups):
    pass


def calculate(panel: Panel, sheet: Sheet) -> None:
    _screen(panel, sheet)
    slab = bending.slab_materials(panel, sheet, panel.thickness)
    dead = loads.dead_load(panel, sheet)
    vehicles = loads.vehicles(panel, sheet, dead.surfacing_thickness)

    plate = Plate(panel.span.si, panel.length.si, panel.poisson_ratio.si)
    dead_moments = _dead_moments(panel, sheet, plate, dead)
    live = list(zip(*(vehicle_moments(sheet, plate, vehicle, panel.length) for vehicle in vehicles), strict=True))
    in_span, at_support = _restrained_moments(panel, sheet, dead_moments, live)

    bottom, top = _mesh(panel, sheet)
    sections = []
    for axis, direction in enumerate(DIRECTIONS):
        sections.append(_check(sheet.part(direction).part("span"), slab, bottom[axis], *in_span[axis]))
        sections.append(_check(sheet.part(direction).part("support"), slab, top[axis], *at_support))
    _check_shear(panel, sheet, slab, dead, vehicles, *sections[:2])
    bending.check_minimums(sheet, slab, panel.bottom_cover, panel.top_cover, *bottom, *top)
    sheet.rule("meshes_fit", bottom[1].height + top[1].height < panel.thickness, ref=assumed("meshes_fit"))

    for direction, moments in zip(DIRECTIONS, live, strict=True):
        _add_plan(panel, sheet.part(direction), max(moments, key=lambda each: each.design.si))


def _screen(panel: Panel, sheet: Sheet) -> None:
    if panel.length < panel.span:
        raise RefusalError("length", "panel_too_short", limit=panel.span)
    if panel.length > 2 * panel.span:
        raise RefusalError("length", "spans_one_way", limit=2 * panel.span)
    for field, least in (("span_moment_factor", 0.7), ("support_moment_factor", 1.2)):
        if getattr(panel, field) < least:
            sheet.warn("low_plate_factor", field, least=least)


def _dead_moments(panel: Panel, sheet: Sheet, plate: Plate, dead: Dead) -> list[tuple[Value, Value]]:
    """The design and the service moment in each direction."""
    sheet.heading("plate_moments")
    sheet.note("navier_series", ref=NAVIER)
    moments = []
    for direction, unit_moment in zip(DIRECTIONS, plate.centre_moments(plate.whole), strict=True):
        part = sheet.part(direction)
        k = part.solved("uniform_coefficient", unit_moment / panel.span.si**2, method="uniform_series", ref=NAVIER)
        design = part.let("dead_moment", k * dead.design * panel.span**2, _MOMENT, ref=derived())
        service = part.let("service_dead_moment", k * dead.service * panel.span**2, _MOMENT, ref=derived())
        moments.append((design, service))
    return moments


def _restrained_moments(
    panel: Panel, sheet: Sheet, dead: list[tuple[Value, Value]], live: list[tuple[Moments, ...]]
) -> tuple[list[tuple[Value, Value]], tuple[Value, Value]]:
    """Design and service moments: in the span for each direction, and at the supports for both."""
    sheet.heading("restrained_moments")
    k_s, k_h = panel.span_moment_factor, panel.support_moment_factor
    design, service, in_span = [], [], []
    for direction, (m_g, m_gn), moments in zip(DIRECTIONS, dead, live, strict=True):
        part = sheet.part(direction)
        m_0, m_0n = m_g + max_(*(each.design for each in moments)), m_gn + max_(*(each.service for each in moments))
        design.append(part.let("simple_moment", m_0, _MOMENT, ref=derived()))
        service.append(part.let("service_simple_moment", m_0n, _MOMENT, ref=derived()))
        m = part.let("span_moment", k_s * design[-1], _MOMENT, ref=_RESTRAINT)
        in_span.append((m, part.let("span_service_moment", k_s * service[-1], _MOMENT, ref=_RESTRAINT)))
    return in_span, (
        sheet.let("support_moment", k_h * max_(*design), _MOMENT, ref=_RESTRAINT),
        sheet.let("support_service_moment", k_h * max_(*service), _MOMENT, ref=_RESTRAINT),
    )


def _mesh(panel: Panel, sheet: Sheet) -> tuple[list[Bars], list[Bars]]:
    """The bottom and the top bars: at each face the transverse layer, and the longitudinal one inside it."""
    sheet.heading("inner_layers")

    def layer(name: str, clear: Value) -> Bars:
        field = f"{name}_bar_diameter"
        return Bars(getattr(panel, field), getattr(panel, f"{name}_bar_count"), clear, field)

    faces = []
    for face in ("bottom", "top"):
        outer = layer(face, getattr(panel, f"{face}_cover"))
        inner = layer(f"longitudinal_{face}", sheet.let(f"inner_{face}_cover", outer.height, "mm", ref=derived()))
        bending.refuse_misfit(panel.thickness, f"{face}_cover", inner.height)
        faces.append([outer, inner])
    return faces[0], faces[1]


def _check(part: Sheet, slab: Slab, bars: Bars, moment: Value, service_moment: Value) -> Section:
    part.heading("section")
    checked = bending.check_bars(part, slab, moment, bars)
    bending.check_cracks(part, slab, checked, service_moment)
    return checked


def _check_shear(
    panel: Panel, sheet: Sheet, slab: Slab, dead: Dead, vehicles: list[Vehicle], bottom: Section, top: Section
) -> None:
    sheet.heading("shear_forces")
    sheet.note("one_way_shear", ref=assumed("panel_shear"))
    widths = [(vehicle, strip.working_width(vehicle.part_of(sheet), vehicle, panel.span)) for vehicle in vehicles]
    a_0 = strip.support_width(sheet, vehicles[0], panel.span)
    shear, _ = strip.shear_at(sheet, amount(0, "m"), panel.span, dead, widths, a_0)
    sheet.heading("inclined_section")
    h_0 = sheet.let("shear_depth", min_(bottom.depth, top.depth), "mm", ref=assumed("panel_shear"))
    check_shear(sheet, slab, panel, top, h_0, shear.design, shear.service)


def _add_plan(panel: Panel, part: Sheet, governing: Moments) -> None:
    def draw(drawing: Drawing) -> None:
        """With the bridge's axis across the page."""
        span, length = panel.span.si, panel.length.si
        for (x_1, x_2, y_1, y_2), _ in governing.position.tracks:
            drawing.rectangle((y_1, x_1), (y_2, x_2), stroke="dashed")
        for (x_1, x_2, y_1, y_2), _ in governing.position.wheels:
            drawing.rectangle((y_1, x_1), (y_2, x_2), "grey")
        drawing.rectangle((0, 0), (length, span), stroke="bold")
        drawing.dot((length / 2, span / 2))
        drawing.label((length / 2, span), governing.design)
        drawing.dimension((0, 0), (length, 0), panel.length, "below")
        drawing.dimension((length, 0), (length, span), panel.span, "right")

    part.drawing("plan", draw)
