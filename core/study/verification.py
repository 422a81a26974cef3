"""The worked examples shipped with each discipline, and how far the product's results are from them."""

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .. import cases
from ..project import read_project
from ..sheet import Sheet
from ..sheet.entries import Result, ResultTable
from ..sheet.units import Language, unit
from ..sheet.values import Leaf

ORIGINS = ("printed", "closed_form", "peer", "recomputed")


class Comparison(NamedTuple):
    key: str
    expected: Result
    computed: Result | None
    origin: str
    allowed: float  # in SI

    @property
    def agrees(self) -> bool:
        if isinstance(self.expected, Leaf) and isinstance(self.computed, Leaf):
            return (
                self.expected.dimension == self.computed.dimension
                and abs(self.computed.si - self.expected.si) <= self.allowed
            )
        return (
            not isinstance(self.expected, Leaf)
            and not isinstance(self.computed, Leaf)
            and self.computed == self.expected
        )


class Example(NamedTuple):
    sheet: Sheet
    source: str
    expected_status: str | None
    comparisons: list[Comparison]

    @property
    def has_expected_status(self) -> bool:
        status = self.sheet.status
        return self.sheet.fault is None and (
            status == self.expected_status if self.expected_status else status != "invalid"
        )

    @property
    def agrees(self) -> bool:
        return self.has_expected_status and all(comparison.agrees for comparison in self.comparisons)


def example_files() -> list[Path]:
    root = Path(cases.__file__).parent
    return [path for name in cases.DISCIPLINES for path in sorted((root / name / "verification").glob("*.toml"))]


def run_examples(path: Path, language: Language = "en") -> Iterator[Example]:
    tables = tomllib.loads(path.read_text(encoding="utf-8"))["calc"]
    for sheet, table in zip(read_project(path).run(language, "si"), tables, strict=True):
        expect = table["expect"]
        comparisons = [_compare(sheet, key, expected) for key, expected in expect.get("values", {}).items()]
        yield Example(sheet, expect["source"], expect.get("status"), comparisons)


def result_at(sheet: Sheet, path: str) -> Result | None:
    """A result, or a result table's cell as in `layers.0.settlement`."""
    key, *rest = path.split(".")
    result = sheet.record.results.get(key)
    if not isinstance(result, ResultTable):
        return None if rest else result
    is_cell = len(rest) == 2 and rest[0].isdecimal() and int(rest[0]) < len(result.rows)
    return result.rows[int(rest[0])].get(rest[1]) if is_cell else None


def _compare(sheet: Sheet, key: str, expected: dict[str, Any]) -> Comparison:
    value, computed = expected["value"], result_at(sheet, key)
    if isinstance(value, bool) or isinstance(computed, str):
        return Comparison(key, value, computed, expected["origin"], 0)
    number, _, unit_text = str(value).partition(" ")
    try:
        wanted = Leaf(float(number) * unit(unit_text).size, unit(unit_text))
    except ValueError:
        return Comparison(key, value, computed, expected["origin"], 0)
    allowed = max(expected.get("abs", 0) * wanted.unit.size, max(expected.get("tol", 0), 1e-12) * abs(wanted.si))
    return Comparison(key, wanted, computed, expected["origin"], allowed)
