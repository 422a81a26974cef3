"""The strains and stresses of the soil between sand piles: the equations behind the tables of appendix Е."""

from collections.abc import Callable
from typing import NamedTuple

from ...mechanics.roots import least_where
from ...sheet import PI, Sheet, Value, amount, appendix, derived, formula

CELL = derived("sand_pile_cell", appendix("Е"))
WIDEST, CLOSEST = 0.2, 1.0  # the spacing ratios that the tables cover


class CellState(NamedTuple):
    vertical_strain: Value
    horizontal_strain: Value
    vertical_ratio: Value  # of the stress in the soil to the load
    horizontal_ratio: Value


class Cell(NamedTuple):
    """Piles of constant volume that bulge into elastic soil."""

    relative_settlement: Value  # with no piles
    poisson_ratio: Value
    lateral_coefficient: Value  # of the sand

    def vertical_strain(self, ratio: float) -> float:
        """The strain at which soil and pile together carry the load."""
        e_0, mu, xi = (value.si for value in self)
        v = mu / (1 - mu)

        def carries(e_z: float) -> bool:
            e_x = ratio * e_z / (1 - e_z)
            return (e_z + v * e_x) * (1 - e_x) + (e_x + v * e_z) * (ratio + e_x) / xi >= (1 + ratio) * e_0

        return least_where(carries, 0, 1 / (1 + ratio))

    def state(self, sheet: Sheet, ratio: Value) -> CellState:
        e_0, mu = self.relative_settlement, self.poisson_ratio
        e_z = sheet.solved("vertical_strain", self.vertical_strain(ratio.si), method="cell_equilibrium", ref=CELL)
        e_x = sheet.let("horizontal_strain", ratio * e_z / (1 - e_z), ref=CELL)
        k_z = sheet.let("vertical_stress_ratio", (e_z + mu * e_x) / e_0, ref=CELL)
        return CellState(e_z, e_x, k_z, sheet.let("horizontal_stress_ratio", (e_x + mu * e_z) / e_0, ref=CELL))

    def confirm(self, sheet: Sheet, ratio: Value, state: CellState) -> Value:
        """Writes the balance of load that the strain was solved from. Gives the soil's lateral coefficient."""
        e_z, e_x, mu = state.vertical_strain, state.horizontal_strain, self.poisson_ratio
        v = sheet.let("soil_lateral_coefficient", mu / (1 - mu), ref=CELL)
        carried = (e_z + v * e_x) * (1 - e_x) + (e_x + v * e_z) * (ratio + e_x) / self.lateral_coefficient
        sheet.let("load_balance", carried / ((1 + ratio) * self.relative_settlement), ref=CELL)
        return v


def least_ratio(is_stable: Callable[[float], bool]) -> float | None:
    """The widest spacing at which the soil is stable; closer piles always relieve it more."""
    if is_stable(WIDEST):
        return WIDEST
    return least_where(is_stable, WIDEST, CLOSEST) if is_stable(CLOSEST) else None


def area_ratio(sheet: Sheet, diameter: Value, clear_spacing: Value, *, triangular: bool = False) -> Value:
    multiple = amount(4) * 0.866 if triangular else 4
    return sheet.let("area_ratio", PI * diameter**2 / (multiple * (diameter + clear_spacing) ** 2), ref=formula("69"))
