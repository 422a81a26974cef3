"""What describes a gravity quay and its stone bed. x runs landward from the cordon line."""

from ...sheet import Inputs, assumed, choice, clause, flag, number, quantity, rows, steps
from .factors import Reliability
from .prism import Backfill
from .soil import Setback, TidalSite, Weight

_USUAL = assumed("usual_values")


class Course(Weight):
    height = quantity("m", least=0.001, most=1000)
    width = quantity("m", least=0.001, most=1000, sizes=steps(1, 20, 0.1))
    offset = quantity("m", default=0, least=-1000, most=1000)
    wall_friction_ratio = number(default=0, least=0, most=1)

    @property
    def rear(self) -> float:
        return self.offset.si + self.width.si


class Body(Inputs, group="wall"):
    courses = rows(Course, most_count=20)
    monolithic = flag(default=False)
    friction_coefficient = number(default=0.5, most=1.5, ref=clause("7.8"))


class LineLoads(Inputs, group="line_loads"):
    mooring_force = quantity("kN/m", default=0, least=0)
    mooring_height = quantity("m", default=0, least=0)
    mooring_concentration = number(default=1, least=1)
    crane_force = quantity("kN/m", default=0, least=0)
    crane_offset = quantity("m", default=0, signed=True)
    tie_force = quantity("kN/m", default=0, least=0, advanced=True)
    anchor_depth = quantity("m", default=0, least=0, when=lambda wall: wall.given("tie_force"))


class Bed(Inputs, group="bed"):
    foundation = choice("rock", "dense", "other", default="other")
    bed_type = choice("buried", "surface", default="buried")
    bed_thickness = quantity("m", most=100, sizes=steps(0.5, 8, 0.25))
    bed_berm = quantity("m", least=0, most=1000)
    bed_slope = number(default=1, least=0, most=100, ref=_USUAL)
    trench_slope = number(default=3, most=100, ref=_USUAL, when=lambda wall: wall.bed_type == "buried")
    bed_unit_weight = quantity("kN/m^3", default="1.1 tf/m^3", ref=_USUAL)
    trench_fill_unit_weight = quantity(
        "kN/m^3", default="1 tf/m^3", ref=_USUAL, when=lambda wall: wall.bed_type == "buried"
    )
    ground_friction_angle = quantity("deg", least=0, most=45)
    allowable_bed_pressure = quantity("kPa")
    allowable_ground_pressure = quantity("kPa")


class Quay(Body, Bed, TidalSite, Backfill, Setback, LineLoads, Reliability):
    pass
