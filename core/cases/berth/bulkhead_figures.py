"""A bulkhead in section, and its diagrams of pressure, moment and shear."""

from ...mechanics.bulkhead_beam import Support
from ...sheet import Drawing, Sheet, Value
from . import soil_figures as figures
from .anchorage import Anchorage, draw_wedges
from .bulkhead_inputs import Bulkhead
from .bulkhead_statics import Statics
from .soil import surface_loads, water_level


def add_bulkhead_figures(
    wall: Bulkhead, sheet: Sheet, statics: Statics, state: Support, embedment: Value | None, plates: Anchorage | None
) -> None:
    h, tie, toe = statics.dredge, statics.tie, state.toe_depth

    def section(drawing: Drawing) -> None:
        foot = toe if embedment is None else h + embedment.si
        distance = None if plates is None else plates.distance
        x = 0.9 * h if distance is None else distance.si
        left, right, bottom = -0.7 * h, 1.15 * x, 1.08 * max(foot, toe)
        figures.draw_layers(drawing, statics.soil, (0, right), (0, bottom))
        figures.draw_layers(drawing, statics.soil, (left, 0), (h, bottom), named=False)
        figures.draw_prism(drawing, wall, 0, right, bottom)
        figures.draw_water(drawing, water_level(wall), (left, 0), bottom)
        figures.draw_water(drawing, statics.soil.water_depth, (1.03 * x, right), bottom)
        figures.draw_loads(drawing, surface_loads(wall), right)
        drawing.rectangle((-0.02 * h, 0), (0, -foot), "black")
        end = tie
        if plates is not None and wall.plate_height is not None:
            base, height = wall.plate_base_depth.si, wall.plate_height.si
            end = base - height / 2
            drawing.rectangle((x, height - base), (x + 0.025 * h, -base), "black")
            draw_wedges(drawing, plates, x, base)
            drawing.dimension((0, -bottom), (x, -bottom), distance, "below")
        drawing.line([(0, -tie), (x, -end)], "bold")
        drawing.label((-0.02 * h, -tie / 2), sheet["anchor_reaction"], "left")
        drawing.dimension((left, 0), (left, -h), wall.height, "left")
        if embedment is not None:
            drawing.dimension((left, -h), (left, -foot), embedment, "left")

    def diagrams(drawing: Drawing) -> None:
        beam = statics.beam
        marked = [tie, tie + 1e-6, *(turn.depth for turn in beam.turns(state.reaction))]
        moments = figures.sampled(lambda depth: beam.moment(state.reaction, depth), 0, toe, marked)
        shears = figures.sampled(lambda depth: beam.shear(state.reaction, depth), 0, toe, marked)
        figures.draw_beam_diagrams(drawing, figures.traced(beam.load.between(0, toe)), moments, shears, [tie, h, toe])

    sheet.drawing("bulkhead_section", section)
    sheet.drawing("beam_diagrams", diagrams)
