"""A document's tables, kept as CSV files whose opening comment cites their origin."""

import csv
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .values import compare


@dataclass(frozen=True)
class Curve:
    """y against a rising x, each in its unit; None is a dash in the table."""

    x: tuple[float, ...]
    y: tuple[float | None, ...]
    x_unit: str = ""
    y_unit: str = ""


@dataclass(frozen=True)
class Grid:
    """Cells by a rising row argument and a rising column argument; None is a dash in the table."""

    rows: tuple[float, ...]
    columns: tuple[float, ...]
    cells: tuple[tuple[float | None, ...], ...]
    row_unit: str = ""
    column_unit: str = ""
    cell_unit: str = ""


class DataTable:
    """`tables/<name>.csv` beside a case's file, read when first used. The first column names the rows."""

    def __init__(self, beside: str, name: str) -> None:
        self._path = Path(beside).parent / "tables" / f"{name}.csv"

    @cached_property
    def records(self) -> list[dict[str, str]]:
        lines = self._path.read_text(encoding="utf-8").splitlines()
        return list(csv.DictReader(line for line in lines if line and not line.startswith("#")))

    @cached_property
    def _by_name(self) -> dict[str, dict[str, str]]:
        return {next(iter(record.values())): record for record in self.records}

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self._by_name)

    def cell(self, row: str, column: str) -> float | None:
        """None for a dash, or for a row that the table does not have."""
        return _number(self._by_name[row][column]) if row in self._by_name else None

    def number(self, row: str, column: str) -> float:
        """A cell that is known to hold a number."""
        return float(self._by_name[row][column])

    def curve(self, column: str, x_unit: str = "", y_unit: str = "") -> Curve:
        """One column against the first."""
        cells = tuple(_number(record[column]) for record in self.records)
        return Curve(tuple(map(float, self.names)), cells, x_unit, y_unit)

    def grid(self, row_unit: str = "", column_unit: str = "", cell_unit: str = "") -> Grid:
        """The whole table, with numbers down its first column and across its head."""
        columns = list(self.records[0])[1:]
        cells = tuple(tuple(_number(record[column]) for column in columns) for record in self.records)
        return Grid(tuple(map(float, self.names)), tuple(map(float, columns)), cells, row_unit, column_unit, cell_unit)


def _number(cell: str) -> float | None:
    return None if cell.strip() in ("-", "") else float(cell)


def weights(axis: tuple[float, ...], argument: float) -> list[tuple[int, float]]:
    """The one or two entries that linear interpolation takes, each with its share; the ends are held."""
    upper = min(bisect_left(axis, argument), len(axis) - 1)
    if upper == 0 or compare(argument, ">=", axis[upper]):
        return [(upper, 1.0)]
    if compare(argument, "=", axis[upper - 1]):
        return [(upper - 1, 1.0)]
    share = (argument - axis[upper - 1]) / (axis[upper] - axis[upper - 1])
    return [(upper - 1, 1 - share), (upper, share)]
