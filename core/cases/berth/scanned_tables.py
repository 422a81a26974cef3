"""Tables read from a damaged copy. A look-up that rests on a restored cell, marked `?` in its file, says so."""

from collections.abc import Sequence

from ...sheet import Curve, DataTable, Grid, Reference, Sheet, Value, Word, unconfirmed
from ...sheet.data_tables import weights


class ScannedTable:
    def __init__(self, name: str) -> None:
        self._table = DataTable(__file__, name)

    @property
    def names(self) -> tuple[str, ...]:
        return self._table.names

    def _text(self, row: str, column: str) -> str:
        return self._table.records[self.names.index(row)][column]

    def is_dash(self, row: str, column: str) -> bool:
        return self._text(row, column) == "-"

    def number(self, row: str, column: str) -> float:
        return float(self._text(row, column).rstrip("?"))

    def _basis(self, sheet: Sheet, key: str, rows: Sequence[str], columns: Sequence[str], ref: Reference) -> Reference:
        if not any(self._text(row, column).endswith("?") for row in rows for column in columns):
            return ref
        sheet.warn("restored_cell", name=Word("terms", key), table=ref.number)
        return ref if ref.basis == "corrected" else unconfirmed("restored_cell", ref)

    def _rows_around(self, argument: float) -> list[str]:
        return [self.names[index] for index, _ in weights(tuple(map(float, self.names)), argument)]

    def look_up(
        self, sheet: Sheet, key: str, place: tuple[str, str], unit: str, ref: Reference, by: Sequence[Value | str]
    ) -> Value:
        basis = self._basis(sheet, key, place[:1], place[1:], ref)
        return sheet.look_up(key, self.number(*place), unit, ref=basis, by=by)

    def along(
        self,
        sheet: Sheet,
        key: str,
        column: str,
        x: Value,
        units: tuple[str, str],
        ref: Reference,
        by: Sequence[Value | str] = (),
    ) -> Value:
        """Linear down one column, whose ends are held."""
        curve = Curve(tuple(map(float, self.names)), tuple(self.number(row, column) for row in self.names), *units)
        basis = self._basis(sheet, key, self._rows_around(x.to(units[0])), [column], ref)
        return sheet.interpolate(key, curve, x, ref=basis, beyond="hold", by=by)

    def across(
        self,
        sheet: Sheet,
        key: str,
        columns: dict[float, str],
        arguments: tuple[Value, Value],
        units: tuple[str, str],
        ref: Reference,
    ) -> Value:
        """Linear down the rows and across `columns`, which are named by their argument. The edges are held."""
        x, y = arguments
        heads = list(columns.values())
        cells = tuple(tuple(self.number(row, head) for head in heads) for row in self.names)
        grid = Grid(tuple(map(float, self.names)), tuple(columns), cells, units[0], "", units[1])
        used = [heads[index] for index, _ in weights(grid.columns, y.si)]
        basis = self._basis(sheet, key, self._rows_around(x.to(units[0])), used, ref)
        return sheet.interpolate_grid(key, grid, x, y, ref=basis, beyond="hold")
