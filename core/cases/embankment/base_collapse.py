"""Whether a base with a plastic zone carries the fill and its berms at all (clause 3.34 sends it to slip circles)."""

import numpy as np

from ...mechanics.slip_family import Limits
from ...mechanics.slip_search import FINE_SLICES, search
from ...mechanics.slip_section import Array, Section, Soil
from ...mechanics.slip_slices import analyse
from ...sheet import Sheet, Value, amount, assumed, clause
from .ground import Embankment, Outline, boundaries, overburden
from .local_strength import Berm
from .safe_load import Profile
from .slip_model import KILO

_COLLAPSE = assumed("base_collapse", clause("3.34"))


def check_collapse(site: Embankment, sheet: Sheet, load: Value, berm: Berm, profile: Profile) -> None:
    """The fill's strength is not an input here, so the fill only presses on level ground: no shear and no thrust."""
    shape, levels = Outline.of(site), [-depth for depth in boundaries(site)]
    corners = sorted({shape.half_crest, shape.half_base, *(x for x, _ in berm.corners(shape))})
    toe, slope = corners[-1], site.side_slope.si

    def soil(x: Array, y: Array, _: Array) -> Soil:
        fill = np.clip((shape.half_base - np.abs(x)) / slope, 0, shape.height)
        beside = np.maximum(np.clip((toe - np.abs(x)) / slope, 0, berm.height.si) - fill, 0)
        pressure = load.si * fill / shape.height + berm.unit_weight.si * beside + overburden(site, -y)
        layer = profile.layer_at(-y)
        return Soil(pressure / KILO, profile.cohesion(layer, -y) / KILO, np.tan(profile.angles)[layer])

    section = Section([(-toe, 0), (toe, 0)], soil, levels[1:-1], [side * x for side in (-1, 1) for x in corners])
    limits = Limits((-toe, toe), (0, 2 * toe - 3 * levels[-1]), levels[-1], max(levels[-1], -0.5))
    found = search(section, limits, "bishop")
    if found is None:
        return
    arc, part = found.arc, sheet.part("collapse")
    slip = analyse(section, arc, "bishop", FINE_SLICES)
    place = {"x": amount(arc.centre_x, "m"), "y": amount(arc.centre_y, "m"), "radius": amount(arc.radius, "m")}
    driving = part.solved("driving_force", slip.driving * KILO, "kN/m", method="worst_circle", ref=_COLLAPSE, **place)
    resisting = part.solved("resisting_force", slip.resisting * KILO, "kN/m", method="same_circle", ref=_COLLAPSE)
    sheet.rule("base_holds", driving <= resisting, ref=_COLLAPSE, advice="base_collapses")
