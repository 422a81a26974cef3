"""The inputs of a section that is checked under forces found elsewhere."""

from ...sheet import Inputs
from .bending import Bars, bar_count, bar_diameter, cover, refuse_misfit
from .loads import DeadLoad


class GivenSection(Inputs, group="section"):
    thickness = DeadLoad.thickness.changed(group="")
    tension_bar_diameter = bar_diameter()
    tension_bar_count = bar_count()
    tension_cover = cover(30).changed(default=None)
    compression_bar_diameter = bar_diameter().optional()
    compression_bar_count = bar_count().optional()
    compression_cover = cover(30).optional()


def layers_of_bars(inputs: GivenSection) -> tuple[Bars, Bars | None]:
    """The tension bars, and those at the other face."""
    tension = Bars(inputs.tension_bar_diameter, inputs.tension_bar_count, inputs.tension_cover, "tension_bar_diameter")
    inputs.all_or_none("compression_bar_diameter", "compression_bar_count", "compression_cover")
    diameter, count, clear = inputs.compression_bar_diameter, inputs.compression_bar_count, inputs.compression_cover
    if diameter is None or count is None or clear is None:
        refuse_misfit(inputs.thickness, "tension_cover", tension.height)
        return tension, None
    other = Bars(diameter, count, clear, "compression_bar_diameter")
    refuse_misfit(inputs.thickness, "tension_cover", tension.height, other.height)
    return tension, other
