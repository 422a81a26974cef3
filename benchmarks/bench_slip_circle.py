"""Bishop's method beside pySlope: the same slope, the same circles and the same number of slices."""

import contextlib
import io
import math
import tracemalloc

import numpy as np
from measuring import Figure, processor_time
from pyslope import Material, Slope

from opora.core.mechanics.slip_family import Limits
from opora.core.mechanics.slip_search import search
from opora.core.mechanics.slip_section import Section, Strata, Stratum
from opora.core.mechanics.slip_slices import evaluate

HEIGHT, RUN = 8, 16
LAYERS = [(0, 5, 19, 5, 30), (5, 40, 18, 20, 18)]  # depths of the top and the bottom, unit weight, c, φ
CIRCLES, SLICES = 5000, 50


def measure() -> list[Figure]:
    peer = Slope(height=HEIGHT, angle=None, length=RUN)
    peer.set_materials(*(Material(weight, phi, c, bottom) for _, bottom, weight, c, phi in LAYERS))
    peer.update_analysis_options(slices=SLICES, iterations=CIRCLES)
    with contextlib.redirect_stderr(io.StringIO()):  # its progress bar
        peer.analyse_slope()
        # pySlope has no public list of its circles. Handing them back keeps their making out of its time.
        circles = peer._individual_planes = peer._search
        peer_time = processor_time(peer.analyse_slope, repeats=3)

    crest, toe = peer.get_top_coordinates(), peer.get_bottom_coordinates()
    strata = Strata([Stratum(crest[1] - top, weight, c, math.radians(phi)) for top, _, weight, c, phi in LAYERS])
    section = Section([crest, toe], strata.soil, strata.levels)
    arcs = np.array([(c["c_x"], c["c_y"], c["radius"], c["l_c"][0], c["r_c"][0]) for c in circles])
    own_time = processor_time(lambda: evaluate(section, arcs, "bishop", SLICES))
    own, theirs = evaluate(section, arcs, "bishop", SLICES), np.array([circle["FOS"] for circle in circles])

    limits = Limits((crest[0] - 5 * HEIGHT, crest[0]), (crest[0], toe[0] + 5 * HEIGHT), toe[1] - 2 * HEIGHT)
    tracemalloc.start()
    search(section, limits, "bishop")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return [
        Figure(
            "Slip circles: times as fast as pySlope",
            peer_time / own_time,
            least=15,
            detail=f"{len(arcs)} circles of {SLICES} slices: {own_time * 1e3:.0f} ms against {peer_time * 1e3:.0f} ms",
        ),
        Figure(
            "Slip circles: least factor's difference from pySlope's, %",
            100 * abs(float(own.min() / theirs.min()) - 1),
            most=1,
            detail=f"{own.min():.4f} against {theirs.min():.4f}",
        ),
        Figure(
            "Slip circles: median difference over all circles, %",
            100 * float(np.median(np.abs(own / theirs - 1))),
            most=1,
        ),
        Figure("Slip circles: memory that a whole search takes, MB", peak / 1e6, most=200),
    ]
