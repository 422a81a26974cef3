"""A case's figure laid out as lines and text, once, for SVG, PNG and the terminal."""

from ...sheet import Chart
from ...sheet.entries import Figure
from ...sheet.wording import Wording
from .chart_layout import lay_out_chart
from .drawing_layout import lay_out_drawing
from .scene import Medium, Scene

__all__ = ["Medium", "Scene", "lay_out"]


def lay_out(figure: Figure, wording: Wording, medium: Medium) -> Scene:
    content = figure.build()
    if isinstance(content, Chart):
        return lay_out_chart(content, wording, medium)
    return lay_out_drawing(content, wording, medium)
