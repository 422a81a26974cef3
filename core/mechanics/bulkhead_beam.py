"""Statics of a wall under a net pressure with one tie: free earth support, and fixity by a force at the toe.

Pressure is positive away from the tie's anchor, and a moment is positive where the wall sags between its supports.
"""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from .earth_pressure_diagram import SAME_DEPTH, Diagram
from .roots import least_where


class Turn(NamedTuple):
    """A depth where the shear changes sign, with the moment there."""

    depth: float
    moment: float


class Support(NamedTuple):
    """A state of equilibrium. Under free earth support there is no trough and no force at the toe."""

    reaction: float
    toe_depth: float
    peak: Turn
    trough: Turn | None = None

    def excess(self, ratio: float) -> float:
        """Of the span moment over `ratio` times the fixing moment."""
        return self.peak.moment + (0.0 if self.trough is None else ratio * self.trough.moment)


class TiedBeam:
    def __init__(self, load: Diagram, tie_depth: float) -> None:
        self.load, self.tie_depth = load.split([tie_depth]), tie_depth
        below = [piece for piece in self.load.pieces if piece.top > tie_depth - SAME_DEPTH]
        self._below = [(piece, self.load.force(piece.top), self.load.force(piece.bottom)) for piece in below]
        self._bottom = self.load.edges[-1]

    def shear(self, reaction: float, depth: float) -> float:
        """At the tie itself, the shear just above it."""
        return (reaction if depth > self.tie_depth else 0.0) - self.load.force(depth)

    def moment(self, reaction: float, depth: float) -> float:
        return reaction * max(0.0, depth - self.tie_depth) - self.load.moment(depth)

    def turns(self, reaction: float) -> list[Turn]:
        """Peaks and troughs of the moment below the tie, in turn, starting with a peak."""
        rising = reaction > self.load.force(self.tie_depth)
        depths = [] if rising else [self.tie_depth]
        for piece, force_above, force_below in self._below:
            if (reaction > force_below) != rising:
                depths.append(piece.depth_of_force(reaction - force_above))
                rising = not rising
        return [Turn(depth, self.moment(reaction, depth)) for depth in depths]

    def peak(self, reaction: float, foot: float) -> Turn:
        """The greatest moment between the tie and `foot`."""
        peaks = [turn for turn in self.turns(reaction)[::2] if turn.depth <= foot]
        return max(peaks, key=lambda turn: turn.moment, default=Turn(foot, self.moment(reaction, foot)))

    def balance_depth(self, start: float) -> float | None:
        """The first depth below `start` at which the load's moment about the tie stops turning the toe outward."""
        depths = [start, *(edge for edge in self.load.edges if edge > start)]
        return _first_fall(lambda depth: -self.load.moment(depth, about=self.tie_depth), depths)

    def zero_moment_depth(self, reaction: float, start: float, sign: int) -> float | None:
        """The first depth below `start` at which a moment of this sign comes back to zero."""
        depths = [start, *(turn.depth for turn in self.turns(reaction) if turn.depth > start), self._bottom]
        return _first_fall(lambda depth: sign * self.moment(reaction, depth), depths)

    def free_support(self, dredge_depth: float) -> Support | None:
        toe = self.balance_depth(dredge_depth)
        if toe is None or (reaction := self.load.force(toe)) <= 0:
            return None
        return Support(reaction, toe, self.peak(reaction, toe))

    def fixed_by(self, reaction: float) -> Support | None:
        """The state under a reaction smaller than that of free support; None if the soil cannot close the moment."""
        trough = next((turn for turn in self.turns(reaction)[1::2] if turn.moment < 0), None)
        toe = None if trough is None else self.zero_moment_depth(reaction, trough.depth, -1)
        if trough is None or toe is None:
            return None
        return Support(reaction, toe, self.peak(reaction, trough.depth), trough)

    def full_fixity(self, free: Support, ratio: float) -> Support | None:
        """The state in which the span moment is `ratio` times the fixing moment, which is that of the first trough.

        A thin firm layer near the bed makes a ripple that comes and goes with the reaction, so that the first trough
        may jump past the balance. The deepest trough above the toe is then the one that is balanced.
        """

        def first_excess(reaction: float) -> float:
            turns = self.turns(reaction)
            return turns[0].moment + ratio * turns[1].moment if len(turns) > 1 else -math.inf

        def deepest_excess(reaction: float) -> float:
            state = self._fixed_at_deepest(reaction)
            return first_excess(reaction) if state is None else state.excess(ratio)

        state = self.fixed_by(least_where(lambda reaction: first_excess(reaction) >= 0, 0.0, free.reaction))
        if state is None or abs(state.excess(ratio)) <= 1e-6 * abs(state.peak.moment):
            return state
        return self._fixed_at_deepest(least_where(lambda reaction: deepest_excess(reaction) >= 0, 0.0, free.reaction))

    def _fixed_at_deepest(self, reaction: float) -> Support | None:
        if (state := self.fixed_by(reaction)) is None:
            return None
        troughs = (turn for turn in self.turns(reaction)[1::2] if turn.depth <= state.toe_depth)
        return state._replace(trough=min(troughs, key=lambda turn: turn.moment))

    def partial_fixity(self, free: Support, full: Support, fits: Callable[[Support], bool]) -> Support:
        """The state nearest to full fixity that `fits` the wall's length."""

        def is_short_enough(reaction: float) -> bool:
            state = self.fixed_by(reaction)
            return state is not None and fits(state)

        reaction = least_where(is_short_enough, full.reaction, free.reaction)
        return (self.fixed_by(reaction) if reaction < free.reaction else None) or free


def _first_fall(function: Callable[[float], float], depths: list[float]) -> float | None:
    """Where a function that is monotonic between these depths first falls from above zero to zero."""
    for (top, upper), (bottom, lower) in pairwise((depth, function(depth)) for depth in depths):
        if upper > 0 >= lower:
            return least_where(lambda depth: function(depth) <= 0, top, bottom)
    return None
