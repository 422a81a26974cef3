"""The face panel of an L-wall, held by a tie or by counterforts (clauses 8.6, 9.5, 10.4, 11.2 and 11.3)."""

from ...mechanics.bulkhead_beam import TiedBeam
from ...mechanics.earth_pressure import ActivePressure, Back
from ...mechanics.earth_pressure_diagram import Diagram, Piece
from ...mechanics.earth_pressure_soil import Profile
from ...sheet import (
    Curve,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    clause,
    derived,
    from_si,
    max_,
    number,
    quantity,
    table,
    unconfirmed,
)
from . import soil_figures as figures
from .diagram_tables import active_ordinates, beam_forces, resultant
from .soil import Loading, TidalSite, active_coefficient, layered_ground, surface_loads, warn_if_dry, water_pressure

_RELIEF = Curve((2, 4), (0.30, 0.20), "m")
_BEAM = derived("panel_as_beam", clause("8.6"))


class Shape(Inputs, group="panel"):
    scheme = choice("anchored", "counterfort", default="anchored")
    height = quantity("m", least=0.01, most=1000)
    anchor_depth = quantity("m", least=0, when=lambda panel: panel.scheme == "anchored")
    water_depth = quantity("m", when=lambda panel: panel.scheme == "anchored")
    panel_width = quantity("m")
    rib_count = choice(1, 2, default=2)
    rib_spacing = quantity("m", when=lambda panel: panel.rib_count == 2)
    wall_friction_ratio = number(default=0.3, least=0, most=1, ref=unconfirmed("friction_digit", clause("8.2")))


class Mooring(Inputs, group="mooring"):
    mooring_force = quantity("kN/m", default=0, least=0)
    mooring_height = quantity("m", default=0, least=0)


class Panel(Shape, TidalSite, Loading, Mooring):
    pass


def calculate(panel: Panel, sheet: Sheet) -> None:
    h, ratio = panel.height, panel.wall_friction_ratio
    if panel.rib_count == 2 and panel.rib_spacing > panel.panel_width:
        raise RefusalError("rib_spacing", "must_not_exceed", limit=panel.panel_width)
    if panel.scheme == "anchored" and panel.anchor_depth >= h:
        raise RefusalError("anchor_depth", "must_be_less", limit=h)
    warn_if_dry(panel, sheet)
    sheet.heading("coefficients")
    soil, _ = layered_ground(panel, sheet, lambda row, layer: active_coefficient(row, layer.friction_angle, ratio))
    sheet.heading("active")
    water = water_pressure(panel, sheet, h.si)
    active = ActivePressure(soil, [Back(h.si, ratio.si)], surface_loads(panel))
    active_ordinates(sheet, active, h.si, water)
    load = active.diagram + water
    if panel.scheme == "anchored":
        _tied_panel(panel, sheet, load)
    else:
        _counterforts(panel, sheet, soil, water)
        load -= _relief(panel, sheet, active.diagram)
    _strip(panel, sheet, load)


def _tied_panel(panel: Panel, sheet: Sheet, load: Diagram) -> None:
    sheet.heading("wall_forces")
    h, z_a, n, h_m = panel.height, panel.anchor_depth, panel.mooring_force, panel.mooring_height
    force, moment = resultant(sheet, "load", load.split([z_a.si]), h)
    r_a = sheet.let("anchor_reaction", (moment + n * (h + h_m)) / (h - z_a), "kN/m", ref=_BEAM)
    if sheet.let("sill_reaction", force + n - r_a, "kN/m", ref=_BEAM).si < 0:
        sheet.warn("panel_leaves_sill", "anchor_depth")

    r_0 = sheet.let("reaction_without_mooring", moment / (h - z_a), "kN/m", ref=_BEAM)
    beam = TiedBeam(load, z_a.si)
    peak = beam.peak(r_0.si, h.si)
    beam_forces(sheet, load, r_0, z_a, [z_a.si, peak.depth, h.si])
    m_a = sheet.solved("anchor_moment", load.moment(z_a.si), "kN*m/m", method="moment_at_tie", ref=_BEAM)
    sheet.let("cantilever_moment", m_a + n * (z_a + h_m), "kN*m/m", ref=_BEAM)
    sagging = peak.moment if peak.moment > 1e-9 * moment.si else 0.0
    m_s = sheet.solved("beam_span_moment", sagging, "kN*m/m", method="moment_at_peak", ref=_BEAM)
    depth = panel.water_depth
    cell = 1.0 if depth <= amount(7.25, "m") else 1.1 if depth < amount(9.75, "m") else 1.2
    k = sheet.look_up("moment_reduction_factor", cell, ref=table("5"), by=(depth,))
    sheet.let("span_moment", m_s / k, "kN*m/m", ref=clause("8.6"))
    _add_diagrams(sheet, beam, r_0.si, 0.0, 0.0)


def _counterforts(panel: Panel, sheet: Sheet, soil: Profile, water: Diagram) -> None:
    sheet.heading("counterforts")
    h, n, ref = panel.height, panel.mooring_force, clause("11.3")
    smooth = ActivePressure(soil, [Back(h.si)], surface_loads(panel))
    active_ordinates(sheet.part("smooth"), smooth, h.si, water)
    load = smooth.diagram + water
    force, moment = resultant(sheet, "load", load, h)
    width = sheet.let("counterfort_width", panel.panel_width / panel.rib_count, "m", ref=derived())
    sheet.let("counterfort_shear", (force + n) * width, "kN", ref=ref)
    sheet.let("counterfort_moment", (moment + n * (h + panel.mooring_height)) * width, "kN*m", ref=ref)
    _add_diagrams(sheet, TiedBeam(load, 0.0), 0.0, n.si, panel.mooring_height.si)


def _relief(panel: Panel, sheet: Sheet, active: Diagram) -> Diagram:
    """Friction on the counterforts takes a triangle off the pressure on the slab between them."""
    sheet.heading("relief")
    w, ref = panel.panel_width, clause("11.2")
    gap = w if panel.rib_count == 1 else max_(panel.rib_spacing, w - panel.rib_spacing)
    spacing = sheet.let("counterfort_spacing", gap, "m", ref=ref)
    if spacing > amount(4, "m"):
        r = sheet.look_up("relief_factor", 0, ref=assumed("relief_range", ref), by=(spacing,))
    else:
        r = sheet.interpolate("relief_factor", _RELIEF, spacing, ref=assumed("relief_range", ref), beyond="hold")
    at_foot = sheet.put("foot_pressure", active.at(panel.height.si), "kPa")
    return Diagram([Piece(0.0, panel.height.si, 0.0, sheet.let("relief_pressure", r * at_foot, "kPa", ref=ref).si)])


def _strip(panel: Panel, sheet: Sheet, load: Diagram) -> None:
    sheet.heading("strip")
    height = min(1.0, panel.height.si)
    top = load.heaviest_stretch(height)
    ends: dict[str, Value] = {"top": from_si(top, "m"), "bottom": from_si(top + height, "m")}
    mean = (load.force(top + height) - load.force(top)) / height
    p = sheet.solved("strip_pressure", mean, "kPa", method="heaviest_metre", ref=derived(), **ends)
    overhang = panel.panel_width / 2 if panel.rib_count == 1 else (panel.panel_width - panel.rib_spacing) / 2
    c = sheet.let("strip_overhang", overhang, "m", ref=derived())
    sheet.let("strip_support_moment", p * c**2 / 2, "kN*m/m", ref=derived())
    if panel.rib_count == 2:
        sheet.let("strip_span_moment", p * (panel.rib_spacing**2 / 8 - c**2 / 2), "kN*m/m", ref=derived())


def _add_diagrams(sheet: Sheet, beam: TiedBeam, reaction: float, pull: float, pull_height: float) -> None:
    def draw(drawing: Drawing) -> None:
        foot, tie = beam.load.edges[-1], beam.tie_depth
        marked = [tie, tie + 1e-6, beam.peak(reaction, foot).depth]
        moments = figures.sampled(lambda z: beam.moment(reaction, z) - pull * (z + pull_height), 0, foot, marked)
        shears = figures.sampled(lambda z: beam.shear(reaction, z) - pull, 0, foot, marked)
        figures.draw_beam_diagrams(drawing, figures.traced(beam.load), moments, shears, [tie, foot])

    sheet.drawing("panel_diagrams" if reaction else "counterfort_diagrams", draw)
