"""The pilasters of a wall, which stiffen it under vertical load and carry it under wind."""

from ...sheet import Inputs, RefusalError, Value, quantity


class Pilasters(Inputs, group="thickening"):
    pilaster_spacing = quantity("mm", advanced=True, usual=(300, 20000)).on_demand()
    pilaster_width = quantity("mm", advanced=True, usual=(50, 3000)).on_demand()
    pilaster_depth = quantity("mm", advanced=True, usual=(50, 3000)).on_demand()


def has_pilasters(wall: Pilasters, thickness: Value) -> bool:
    """Refuses pilasters that cannot be built."""
    if not wall.all_or_none("pilaster_spacing", "pilaster_width", "pilaster_depth"):
        return False
    if wall.pilaster_depth < thickness:
        raise RefusalError("pilaster_depth", "pilaster_too_shallow", thickness=thickness)
    if wall.pilaster_spacing <= wall.pilaster_width:
        raise RefusalError("pilaster_spacing", "pilasters_touch", width=wall.pilaster_width)
    return True
