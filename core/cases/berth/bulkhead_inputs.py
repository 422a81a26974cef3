"""What describes an anchored bulkhead."""

from ...sheet import Inputs, choice, flag, number, quantity, steps
from .anchorage import AnchorSite
from .passive import FrontSoil
from .prism import Backfill
from .scanned_tables import ScannedTable
from .soil import Loading, TidalSite

SHEET_PILES = ScannedTable("sheet_piles")
_PROFILES = ("Ia", "I", "I_new", "II", "II_new", "III", "III_new", "IV_new", "V", "VI", "VII")


class Scheme(Inputs, group="wall"):
    height = quantity("m", least=0.01, most=300)
    anchor_depth = quantity("m", least=0)
    embedment = quantity("m", least=0.001, sizes=steps(1.5, 20, 0.5)).optional()
    wall_type = choice("steel", "concrete", default="steel")
    support = choice("auto", "fixed", "free", default="auto")
    backfill = choice("sand", "stone", default="sand")
    moment_ratio = number(default=1, least=1, most=1.15)
    rotation_friction_ratio = number(default=0, least=0, most=0.5, advanced=True)


def _is_steel(wall: Scheme) -> bool:
    return wall.wall_type == "steel"


def _is_concrete(wall: Scheme) -> bool:
    return wall.wall_type == "concrete"


def _has_plate(wall: Inputs) -> bool:
    return wall.given("plate_height")


class Sheeting(Inputs, group="sheeting"):
    sheet_profile = choice(*_PROFILES, sizes=_PROFILES, when=_is_steel).optional()
    section_modulus = quantity("cm^3/m", when=_is_steel, usual=(100, 30000)).optional()
    allowable_stress = quantity("MPa", when=_is_steel).optional()
    element_width = quantity("m", when=_is_concrete)
    element_inertia = quantity("m^4", when=_is_concrete, usual=(1e-5, 10))
    element_gap = quantity("m", default=0, least=0, when=_is_concrete)
    modulus_ratio = number(default=1, when=_is_concrete)


class Ties(Inputs, group="tie"):
    tie_spacing = quantity("m")
    tie_angle = quantity("deg", default=0, least=0, most=45)
    pretensioned = flag(default=False)
    tie_allowable_stress = quantity("MPa").optional()
    tie_diameter = quantity("mm", sizes=steps(30, 150, 5)).optional()
    mooring_force = quantity("kN/m", default=0, least=0)


class Plates(Inputs, group="plate"):
    plate_height = quantity("m", least=0.01, most=1000).optional()
    plate_base_depth = quantity("m", least=0.01, most=1000, sizes=steps(1.5, 9, 0.2), when=_has_plate)
    anchor_distance = quantity("m", most=10000, sizes=steps(8, 46, 1), when=_has_plate).optional()


class Bulkhead(Scheme, Sheeting, Ties, TidalSite, AnchorSite, Loading, Backfill, FrontSoil, Plates):
    pass
