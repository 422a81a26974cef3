"""The layout of the deck's cross-section: its width and the spacing of its girders (section 2.3)."""

from ...sheet import (
    DataTable,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    choice,
    derived,
    floor,
    max_,
    quantity,
    section,
    steps,
)
from .figures import WEB

_GIRDERS = DataTable(__file__, "girders")
_LAYOUT, _RULES = section("2.3"), section("2.1")
_ROUNDING = assumed("layout_rounding", _LAYOUT)


class Widths(Inputs, group="widths"):
    carriageway_width = quantity("mm", least=3000, most=30000)
    safety_strip_width = quantity("mm", least=0, most=3000)
    barrier_width = quantity("mm", default=490, least=0, most=1500)
    footway_width = quantity("mm", default=0, least=0, most=6000, sizes=(1000, *steps(1500, 6000, 750)))
    edge_strip_width = quantity("mm", default=160, least=0, most=1000, sizes=steps(0, 1000, 10))
    location = choice("open_road", "built_up", default="open_road")


class Girders(Inputs, group="girders"):
    overhang = quantity("mm", default=1040, least=300, most=3000)
    trial_spacing = quantity("mm", default=1800, least=1000, most=4000, sizes=steps(1000, 4000, 50))
    spacing_step = quantity("mm", default=5, least=1, most=100, advanced=True)
    flange_width = quantity("mm", default=1400, least=500, most=3000)
    web_thickness = quantity("mm", least=80, most=1000).optional()
    girder_length = quantity("m", least=6, most=63).optional()


class Layout(Widths, Girders):
    pass


def calculate(layout: Layout, sheet: Sheet) -> None:
    overhang, footway, step = layout.overhang, layout.footway_width, layout.spacing_step
    sheet.heading("trial_layout")
    clear = sheet.let("clear_width", layout.carriageway_width + 2 * layout.safety_strip_width, "mm", ref=_LAYOUT)
    trial = clear + 2 * (layout.barrier_width + footway + layout.edge_strip_width)
    trial = sheet.let("trial_width", trial, "mm", ref=_LAYOUT)
    if trial <= 2 * overhang:
        raise RefusalError("overhang", "overhangs_meet", limit=trial / 2)
    distance = sheet.let("edge_girder_distance", trial - 2 * overhang, "mm", ref=_LAYOUT)
    ratio = sheet.let("bay_ratio", distance / layout.trial_spacing, ref=_LAYOUT)

    sheet.heading("final_layout")
    bays = sheet.let("bay_count", max_(1, floor(ratio + 0.5)), ref=_ROUNDING)
    sheet.let("girder_count", bays + 1, ref=derived())
    exact = sheet.let("exact_spacing", distance / bays, "mm", ref=_LAYOUT)
    spacing = sheet.let("girder_spacing", floor(exact / step) * step, "mm", ref=_ROUNDING)
    width = sheet.let("width", bays * spacing + 2 * overhang, "mm", ref=_LAYOUT)
    edge = sheet.let("final_edge_strip_width", layout.edge_strip_width - (trial - width) / 2, "mm", ref=_LAYOUT)
    joint = sheet.let("joint_width", spacing - layout.flange_width, "mm", ref=derived())
    depth = _girder_depth(layout, sheet)

    sheet.rule("joint_width", joint >= amount(0, "mm"), ref=derived(), advice="flanges_overlap")
    sheet.rule("edge_strip", edge >= amount(0, "mm"), ref=derived(), advice="deck_too_narrow")
    if footway > 0:
        least = amount(1500 if layout.location == "built_up" else 1000, "mm")
        sheet.rule("footway_width", footway >= least, ref=_RULES)
        lanes = footway.si / 0.75
        if footway > amount(1500, "mm") and abs(lanes - round(lanes)) > 1e-6:
            sheet.warn("footway_lanes", "footway_width")
    else:
        sheet.rule("barrier_clearance", edge >= amount(400, "mm"), ref=_RULES)

    if layout.web_thickness is not None:
        _slab_sizes(layout, sheet, layout.web_thickness, spacing, edge)
    sheet.drawing("layout", lambda drawing: _draw(drawing, layout, sheet, depth))


def _girder_depth(layout: Layout, sheet: Sheet) -> Value | None:
    if layout.girder_length is None:
        return None
    for name in _GIRDERS.names:
        if abs(layout.girder_length - amount(float(name), "m")) <= amount(1, "mm"):
            depth = _GIRDERS.number(name, "depth")
            return sheet.look_up("girder_depth", depth, "mm", ref=appendix("A"), by=(layout.girder_length,))
    sheet.warn("no_standard_girder", "girder_length")
    return None


def _slab_sizes(layout: Layout, sheet: Sheet, web: Value, spacing: Value, edge: Value) -> None:
    if web >= spacing or web / 2 >= layout.overhang:
        raise RefusalError("web_thickness", "web_too_thick", spacing=spacing, twice=2 * layout.overhang)
    sheet.heading("slab_sizes")
    sheet.let("span", spacing - web, "mm", ref=derived())
    length = sheet.let("cantilever_length", layout.overhang - web / 2, "mm", ref=derived())
    sheet.let("barrier_position", length - (edge + layout.footway_width + layout.barrier_width), "mm", ref=derived())


def _draw(drawing: Drawing, layout: Layout, sheet: Sheet, girder_depth: Value | None) -> None:
    half, spacing, overhang = sheet["width"].si / 2, sheet["girder_spacing"], layout.overhang
    web = WEB if layout.web_thickness is None else layout.web_thickness.si
    foot, slab, post = -(1.2 if girder_depth is None else girder_depth.si), -0.18, 1.1
    axes = [overhang.si - half + index * spacing.si for index in range(round(sheet["girder_count"].si))]
    webs = [
        corner
        for x in axes
        for corner in ((x - web / 2, slab), (x - web / 2, foot), (x + web / 2, foot), (x + web / 2, slab))
    ]
    drawing.outline([(-half, 0), (-half, slab), *webs, (half, slab), (half, 0)], "grey")
    road, face = layout.carriageway_width.si / 2, sheet["clear_width"].si / 2
    back = face + layout.barrier_width.si
    railing = back + layout.footway_width.si
    for side in (-1, 1):
        drawing.rectangle((side * face, 0), (side * back, 0.75))
        drawing.line([(side * railing, 0), (side * railing, post)], "bold")
        drawing.line([(side * road, 0), (side * road, post)], "thin")
    drawing.line([(0, foot), (0, post)], "axis")
    drawing.dimension((-road, post), (road, post), layout.carriageway_width, "above")
    drawing.dimension((-face, post), (face, post), sheet["clear_width"], "above", tier=2)
    if layout.safety_strip_width > 0:
        drawing.dimension((road, post), (face, post), layout.safety_strip_width, "above")
    if layout.footway_width > 0:
        drawing.dimension((-railing, post), (-back, post), layout.footway_width, "above")
    drawing.dimension((-half, foot), (axes[0], foot), overhang, "below")
    drawing.dimension((axes[-2], foot), (axes[-1], foot), spacing, "below")
    drawing.dimension((-half, foot), (half, foot), sheet["width"], "below", tier=2)
    if girder_depth is not None:
        drawing.dimension((half, foot), (half, 0), girder_depth, "right")
