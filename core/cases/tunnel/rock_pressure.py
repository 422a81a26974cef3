"""Rock pressure on a temporary support (section 3)."""

from ...sheet import Inputs, Sheet, quantity
from .coat import shotcrete_pressure
from .rock import Excavation, excavation_pressures
from .rock_figures import add_pressure_figure


class Pattern(Inputs, group="support"):
    spacing = quantity("m", usual=(0.2, 5)).optional()


class LoadedExcavation(Excavation, Pattern):
    pass


def calculate(excavation: LoadedExcavation, sheet: Sheet) -> None:
    pressures = excavation_pressures(excavation, sheet)
    if excavation.spacing is not None:
        gamma, f = excavation.unit_weight, excavation.strength_coefficient
        shotcrete_pressure(sheet, excavation.spacing, gamma, f, pressures.excavation_factor)
    add_pressure_figure(excavation, sheet, pressures)
