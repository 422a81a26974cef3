"""Sections for the slip-circle tests."""

import math
import random
from collections.abc import Sequence

from opora.core.mechanics.slip_family import Limits
from opora.core.mechanics.slip_section import Array, Point, Section, Soil, Strata, Stratum

Strip = tuple[float, float, float]  # from, to, pressure


def layered(surface: Sequence[Point], layers: Sequence[Stratum], strips: Sequence[Strip] = ()) -> Section:
    strata = Strata(layers)

    def soil(x: Array, y: Array, top: Array) -> Soil:
        bare = strata.soil(x, y, top)
        return bare._replace(pressure=bare.pressure + sum(load * ((a < x) & (x < b)) for a, b, load in strips))

    return Section(surface, soil, strata.levels, [x for strip in strips for x in strip[:2]])


def random_profile(seed: int) -> tuple[Section, Limits]:
    """In turn an embankment, a slope and a wall, on layers of which one or two are thin and weak."""
    draw = random.Random(seed).uniform
    height = draw(2, 12)
    layers = [Stratum(height, draw(16, 20), draw(2, 20), math.radians(draw(20, 36)))]
    level = 0.0 if seed % 3 == 0 else draw(-0.2, 0.6) * height
    for number in range(int(draw(2, 6))):
        if number % 2 == seed % 2:
            layers.append(Stratum(level, draw(4, 10), draw(3, 12), math.radians(max(draw(-6, 6), 0))))
            level -= draw(0.1, 0.6)
        else:
            layers.append(Stratum(level, draw(7, 19), draw(10, 45), math.radians(draw(0, 25)), draw(0, 1)))
            level -= draw(1, 6)
    run, floor = height * draw(1, 3), min(level, -1)
    if seed % 3 == 0:
        crest, berm, step = draw(3, 20), max(draw(-10, 15), 0), draw(0.2, 0.6)
        ledge = crest + run * (1 - step)
        half = [(crest, height), (ledge, height * step), (ledge + berm, height * step), (crest + run + berm, 0)]
        surface = [(-x, y) for x, y in reversed(half)] + half
        toe = half[-1][0]
        limits = Limits((-toe, toe), (crest, toe + 3 * (height - floor)), floor, ceiling=-0.5)
        return layered(surface, layers, [(-crest, crest, draw(0, 40))]), limits
    edge = -draw(0, 8)
    strips = [(-1000, -draw(0, 8), draw(0, 40)), (edge - draw(1, 4), edge, draw(0, 120))]
    if seed % 3 == 1:
        limits = Limits((-6 * height, 0), (0, run + 6 * height), -2 * height)
        return layered([(0, height), (run, 0)], layers, strips), limits
    foot = -draw(0, 0.5) * height
    limits = Limits((-6 * height, 0), (0, 6 * height), -2 * height, below=[(-draw(0, height), foot), (0, foot)])
    return layered([(0, height), (0, 0)], layers, strips), limits
