"""Pressure against depth as straight pieces, so that forces and moments are exact. Depth runs down."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise
from typing import NamedTuple

SAME_DEPTH = 1e-9  # m


class Piece(NamedTuple):
    """A trapezoid with the ordinate `upper` at its top and `lower` at its bottom."""

    top: float
    bottom: float
    upper: float
    lower: float

    def at(self, depth: float) -> float:
        share = (depth - self.top) / (self.bottom - self.top)
        return _difference(self.upper, (self.upper - self.lower) * share)

    def cut(self, top: float, bottom: float) -> Piece:
        return Piece(top, bottom, self.at(top), self.at(bottom))

    @property
    def force(self) -> float:
        return (self.upper + self.lower) / 2 * (self.bottom - self.top)

    @property
    def first_moment(self) -> float:
        """About zero depth."""
        top, bottom, upper, lower = self
        return (bottom - top) * (upper * (2 * top + bottom) + lower * (top + 2 * bottom)) / 6

    @property
    def zeros(self) -> list[float]:
        """The depth at which the ordinate changes sign, if it does."""
        top, bottom, upper, lower = self
        return [top + (bottom - top) * upper / (upper - lower)] if upper * lower < 0 else []

    def depth_of_force(self, force: float) -> float:
        """How far down a piece of one sign gathers this force."""
        slope = (self.lower - self.upper) / (self.bottom - self.top)
        ordinates = abs(self.upper) + math.sqrt(max(0.0, self.upper**2 + 2 * slope * force))
        return min(self.top + 2 * abs(force) / ordinates, self.bottom) if ordinates else self.top


def _difference(left: float, right: float) -> float:
    """Without the residue that rounding leaves where the two are equal."""
    return 0.0 if abs(left - right) < 1e-11 * abs(left) else left - right


def spans(top: float, bottom: float, breaks: Iterable[float]) -> list[tuple[float, float]]:
    """The stretch from `top` to `bottom`, cut at those breaks that lie inside it."""
    if bottom - top <= SAME_DEPTH:
        return []
    edges = [top]
    for depth in sorted(breaks):
        if edges[-1] + SAME_DEPTH < depth < bottom - SAME_DEPTH:
            edges.append(depth)
    return list(pairwise([*edges, bottom]))


class Diagram:
    """Pieces that follow each other without gaps. The pressure is zero above and below them."""

    def __init__(self, pieces: Iterable[Piece] = ()) -> None:
        self.pieces = tuple(pieces)
        self._bottoms = [piece.bottom for piece in self.pieces]
        self._forces = [0.0, *accumulate(piece.force for piece in self.pieces)]
        self._moments = [0.0, *accumulate(piece.first_moment for piece in self.pieces)]

    @staticmethod
    def of(pressure: Callable[[float], float], top: float, bottom: float, breaks: Iterable[float] = ()) -> Diagram:
        """From a function that is straight between the breaks. It is read inside each piece, clear of the jumps."""
        pieces = []
        for start, end in spans(top, bottom, breaks):
            first, second = pressure(0.75 * start + 0.25 * end), pressure(0.25 * start + 0.75 * end)
            half = (second - first) / 2
            pieces.append(Piece(start, end, _difference(first, half), _difference(second, -half)))
        return Diagram(pieces)

    @property
    def edges(self) -> list[float]:
        return [piece.top for piece in self.pieces[:1]] + self._bottoms

    def at(self, depth: float) -> float:
        """At a jump, the ordinate above it."""
        index = bisect_left(self._bottoms, depth - SAME_DEPTH)
        if index == len(self.pieces) or depth < self.pieces[0].top:
            return 0.0
        return self.pieces[index].at(depth)

    def over(self, top: float, bottom: float) -> Piece:
        """The trapezoid on a stretch that has no edge inside it."""
        middle = (top + bottom) / 2
        index = bisect_left(self._bottoms, middle)
        if index == len(self.pieces) or middle < self.pieces[0].top:
            return Piece(top, bottom, 0.0, 0.0)
        return self.pieces[index].cut(top, bottom)

    def between(self, top: float, bottom: float, breaks: Iterable[float] = ()) -> Diagram:
        return Diagram(self.over(*span) for span in spans(top, bottom, [*self.edges, *breaks]))

    def split(self, breaks: Iterable[float] = ()) -> Diagram:
        """The same pressure, cut at these depths and wherever it changes sign."""
        zeros = [depth for piece in self.pieces for depth in piece.zeros]
        return self.between(self.edges[0], self.edges[-1], [*breaks, *zeros]) if self.pieces else self

    def positive_part(self) -> Diagram:
        return Diagram(Piece(*piece[:2], max(0.0, piece.upper), max(0.0, piece.lower)) for piece in self.split().pieces)

    def scaled(self, factor: float) -> Diagram:
        return Diagram(Piece(top, bottom, factor * upper, factor * lower) for top, bottom, upper, lower in self.pieces)

    def __sub__(self, other: Diagram) -> Diagram:
        edges = self.edges + other.edges
        stretches = spans(min(edges), max(edges), edges) if edges else []
        pairs = ((self.over(*span), other.over(*span)) for span in stretches)
        return Diagram(Piece(*a[:2], _difference(a.upper, b.upper), _difference(a.lower, b.lower)) for a, b in pairs)

    def __add__(self, other: Diagram) -> Diagram:
        return self - other.scaled(-1)

    def _above(self, depth: float) -> tuple[float, float]:
        index = bisect_left(self._bottoms, depth)
        force, moment = self._forces[index], self._moments[index]
        if index < len(self.pieces) and depth > self.pieces[index].top:
            part = self.pieces[index].cut(self.pieces[index].top, depth)
            return force + part.force, moment + part.first_moment
        return force, moment

    def force(self, depth: float = math.inf) -> float:
        """Of the part above this depth."""
        return self._above(depth)[0]

    def moment(self, depth: float, about: float | None = None) -> float:
        """Of the part above `depth`, about that depth or another; positive for pressure above the pivot."""
        force, first_moment = self._above(depth)
        return force * (depth if about is None else about) - first_moment

    def depth_of_force(self, force: float) -> float:
        """Where a diagram that is nowhere negative has gathered this force; infinity if it never does."""
        index = max(1, bisect_left(self._forces, force)) - 1
        if index == len(self.pieces):
            return math.inf
        return self.pieces[index].depth_of_force(max(0.0, force - self._forces[index]))

    def heaviest_stretch(self, length: float) -> float:
        """The top of the stretch of this length that carries the greatest force."""
        top, bottom = self.edges[0], self.edges[-1]
        ahead = Diagram(Piece(piece.top - length, piece.bottom - length, *piece[2:]) for piece in self.pieces)
        starts = (ahead - self).between(top, bottom - length).split().edges or [top]
        return max(starts, key=lambda start: self.force(start + length) - self.force(start))
