"""The first-estimate properties of appendix Л, whose tables run in bands of one index."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...sheet import Axis, Chart, Curve, DataTable, Reference, Sheet, Value, Word, amount

_UNITS = {"modulus": "MPa", "modulus_at_100": "MPa", "friction_angle": "deg", "density": "t/m^3"}


class Band(NamedTuple):
    low: float
    high: float
    cell: str

    @property
    def ends(self) -> tuple[float, float] | None:
        """The values at the band's two limits; None where the table gives no single figure."""
        if self.cell in ("-", "?") or " to " in self.cell:
            return None
        first, _, last = self.cell.lstrip("<>").partition("-")
        return float(first), float(last or first)


@dataclass(frozen=True)
class Property:
    """One row of a table."""

    row: str
    name: str
    bands: tuple[Band, ...]

    @property
    def key(self) -> str:
        return f"table_{self.name}"

    @property
    def unit(self) -> str:
        return "mm/m" if "settlement" in self.name else _UNITS.get(self.name, "kPa")

    def band_at(self, index: float) -> Band | None:
        """A band holds its lower limit, and the last one its upper limit too."""
        if index == self.bands[-1].high:
            return self.bands[-1]
        return next((band for band in self.bands if band.low <= index < band.high), None)


@cache
def _read(name: str) -> list[Property]:
    properties = []
    for record in DataTable(__file__, name).records:
        heads = [(head.partition("-"), cell) for head, cell in record.items() if head[0].isdigit()]
        bands = tuple(Band(float(low), float(high), cell) for (low, _, high), cell in heads)
        properties.append(Property(record["row"], record["property"], bands))
    return properties


def properties_of(names: Sequence[str], rows: Collection[str]) -> list[Property]:
    """What these tables hold for a soil that answers to these row names."""
    return [found for name in names for found in _read(name) if found.row == "any" or found.row in rows]


def plain(index: Value) -> float:
    """An index as the tables write it, free of the noise that would move it across a limit."""
    return round(index.to(index.natural_unit().text), 9)


def look_up_properties(sheet: Sheet, properties: Sequence[Property], index: Value, axis: str, ref: Reference) -> None:
    """Writes each property that has a figure at this index, and plots the first. `axis` is the index's key."""
    found = [(each, value) for each in properties if (value := _look_up(sheet, each, index, ref)) is not None]
    if not found:
        sheet.warn("no_table_entry")
        return
    shown, value = found[0]
    index_unit = index.natural_unit().text

    def draw(chart: Chart) -> None:
        for band in shown.bands:
            high = band.high if math.isfinite(band.high) else 1.2 * max(band.low, plain(index))
            if band.ends is not None:
                places = zip((band.low, high), band.ends, strict=True)
                line = [(amount(x, index_unit), amount(y, shown.unit)) for x, y in places]
                chart.curve(line, stroke="dashed" if band.cell[0] in "<>" else "solid")
        chart.dots([(index, value)], value)

    sheet.chart("table_curve", Axis(axis, index_unit), Axis(shown.key, shown.unit), draw)


def _look_up(sheet: Sheet, wanted: Property, index: Value, ref: Reference) -> Value | None:
    band, name = wanted.band_at(plain(index)), Word("terms", wanted.key)
    if band is None or band.cell == "-":
        return None
    if band.cell == "?":
        sheet.note("cell_unreadable", ref=ref, name=name)
        return None
    if band.ends is None:
        low, high = (amount(float(end), wanted.unit) for end in band.cell.split(" to "))
        sheet.note("cell_is_range", ref=ref, name=name, low=low, high=high)
        return None
    if band.ends[0] != band.ends[1]:
        curve = Curve((band.low, band.high), band.ends, index.natural_unit().text, wanted.unit)
        return sheet.interpolate(wanted.key, curve, index, ref=ref, beyond="hold")
    value = sheet.look_up(wanted.key, band.ends[0], wanted.unit, ref=ref, by=[index])
    if band.cell[0] in "<>":
        sheet.warn("cell_is_upper_bound" if band.cell[0] == "<" else "cell_is_lower_bound", name=name, value=value)
    return value
