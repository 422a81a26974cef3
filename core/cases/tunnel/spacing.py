"""Spacings of anchors and ribs: rounding to a buildable one, and what timber lagging can span."""

from ...sheet import Sheet, Value, amount, appendix, assumed, floor, max_, sqrt

WIDEST_RIB_SPACING = amount(1.5, "m")
_STEP = amount(0.05, "m")


def adopted_spacing(sheet: Sheet, given: Value | None, limit: Value, least: Value | None = None) -> Value:
    if given is not None:
        return sheet.given("spacing", given)
    rounded = floor(limit / _STEP) * _STEP
    if least is None:
        return sheet.let("spacing", rounded, "m", ref=assumed("spacing_rounded"))
    return sheet.let("spacing", max_(rounded, least), "m", ref=assumed("closest_ribs"))


def lagging_spacings(sheet: Sheet, strength: Value, thickness: Value, q: Value, p: Value) -> dict[str, Value]:
    """The spans of boards in the roof, and in the walls if those are pressed harder, by their result keys."""
    loads = [("lagging_spacing", q, appendix("4"))] if q > 0 else []
    if p > q:
        loads.append(("wall_lagging_spacing", p, assumed("wall_lagging")))
    return {
        key: sheet.let(key, sqrt(8 * strength * thickness**2 / (6 * load)), "m", ref=ref) for key, load, ref in loads
    }
