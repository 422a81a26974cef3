"""The moment coefficient of a panel that spans both ways, by yield lines.

Orthotropy is removed by stretching the height to H = h/√μ. A fixed edge resists the same moment as the span.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ...sheet import Sheet, Value, derived, max_, min_, sqrt

EDGES = ("left", "right", "bottom", "top")
_OPPOSITE = {"left": "right", "right": "left", "bottom": "top", "top": "bottom"}
_YIELD_LINES = derived("yield_lines")
Point = tuple[float, float]  # in shares of the panel's length and height


class Mechanism(NamedTuple):
    coefficient: Value
    lines: list[list[Point]]


def solve(sheet: Sheet, edges: Mapping[str, str], length: Value, height: Value, mu: Value) -> Mechanism:
    """For a panel with at most one free edge."""
    reduced = sheet.let("reduced_height", height / sqrt(mu), "m", ref=_YIELD_LINES)
    fixity = {
        edge: sheet.part(suffix=edge).look_up("fixity", edges[edge] == "fixed", ref=_YIELD_LINES, by=(f"{edge}_edge",))
        for edge in EDGES
        if edges[edge] != "free"
    }
    free = next((edge for edge in EDGES if edge not in fixity), None)
    if free is None:
        m, lines = _four_edges(sheet, fixity, length, reduced)
    else:
        m, lines = _three_edges(sheet, fixity, free, length, reduced)
    return Mechanism(sheet.let("moment_coefficient", m / length**2, ref=_YIELD_LINES), lines)


def _four_edges(
    sheet: Sheet, fixity: Mapping[str, Value], length: Value, height: Value
) -> tuple[Value, list[list[Point]]]:
    root = {edge: sqrt(1 + i) for edge, i in fixity.items()}
    p = sheet.let("equivalent_length", 2 * length / (root["left"] + root["right"]), "m", ref=_YIELD_LINES)
    q = sheet.let("equivalent_height", 2 * height / (root["top"] + root["bottom"]), "m", ref=_YIELD_LINES)
    a = sheet.let("short_side", min_(p, q), "m", ref=_YIELD_LINES)
    k = sheet.let("side_ratio", a / max_(p, q), ref=_YIELD_LINES)
    m = sheet.let("unit_moment", a**2 * (sqrt(3 + k**2) - k) ** 2 / 24, "m^2", ref=_YIELD_LINES)

    # A triangle of the roof balances when it is √(6 m (1 + i)) deep; the ridge halves the equivalent short side.
    apex, ridge = (6 * m.si) ** 0.5, a.si / 2
    across, up = (ridge, apex) if p.si < q.si else (apex, ridge)
    x_1, x_2 = across * root["left"].si / length.si, 1 - across * root["right"].si / length.si
    y_1, y_2 = up * root["bottom"].si / height.si, 1 - up * root["top"].si / height.si
    return m, [[(0, 0), (x_1, y_1), (x_2, y_2), (1, 1)], [(1, 0), (x_2, y_1)], [(0, 1), (x_1, y_2)]]


def _three_edges(
    sheet: Sheet, fixity: Mapping[str, Value], free: str, length: Value, height: Value
) -> tuple[Value, list[list[Point]]]:
    is_level = free in ("top", "bottom")
    first, second = (sqrt(1 + fixity[edge]) for edge in (("left", "right") if is_level else ("bottom", "top")))
    i_0, ref = fixity[_OPPOSITE[free]], _YIELD_LINES
    span = sheet.let("free_edge_length", length if is_level else height, "m", ref=ref)
    depth = sheet.let("panel_depth", height if is_level else length, "m", ref=ref)
    c = sheet.let("side_work", (first + second) ** 2 * depth**2, "m^2", ref=ref)
    g = sheet.let("base_work", (1 + i_0) * span**2, "m^2", ref=ref)
    s = sheet.let("corner_reach", min_(span, 3 * span / (1 + sqrt(1 + 3 * (3 + i_0) * span**2 / c))), "m", ref=ref)
    m_a = depth**2 * s * (3 * span - s) / (6 * (c + s**2 + i_0 * span * s))
    m_a = sheet.let("unit_moment_apart", m_a, "m^2", ref=ref)
    y = sheet.let("fork_depth", min_(depth, 3 * depth / (1 + sqrt(1 + 3 * c / g))), "m", ref=ref)
    m_b = sheet.let("unit_moment_forked", span**2 * y * (3 * depth - y) / (6 * (c * y / depth + g)), "m^2", ref=ref)
    m = sheet.let("unit_moment", max_(m_a, m_b), "m^2", ref=ref)

    # Drawn along the free edge and towards it, then turned to where that edge is.
    share, reach, fork = first.si / (first.si + second.si), s.si / span.si, y.si / depth.si
    lines: list[list[Point]] = [[(0, 0), (share, fork), (1, 0)], [(share, fork), (share, 1)]]
    if m_a.si > m_b.si:
        lines = [[(0, 0), (reach * share, 1)], [(1, 0), (1 - reach * (1 - share), 1)]]
    if free in ("bottom", "left"):
        lines = [[(along, 1 - towards) for along, towards in line] for line in lines]
    return m, lines if is_level else [[(towards, along) for along, towards in line] for line in lines]
