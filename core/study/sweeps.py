"""Utilisation and chosen results against one input."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ..progress import Progress, no_progress
from ..project import Calc
from ..project.changes import with_value
from ..project.schedules import RESULT_HEADERS
from ..project.table_writer import Cell, write_table
from ..sheet import Axis, Chart, RefusalError
from ..sheet.entries import Figure
from ..sheet.input_reader import unknown_name
from ..sheet.units import unit
from ..sheet.values import Label, Leaf
from ..sheet.wording import Wording
from .candidates import Varied
from .running import Outcome, Runner
from .verification import result_at


class Series(NamedTuple):
    """A chosen result over the points."""

    label: Label
    unit: str
    values: list[float | str | None]


class Sweep(NamedTuple):
    varied: Varied
    points: Sequence[Any]
    outcomes: list[Outcome]
    series: list[Series]

    def figures(self) -> list[Figure]:
        """Utilisation with its limit, then each numeric result."""
        if self.varied.field.options:
            return []
        utilisation = Series(Label("utilisation", "utilisation"), "", [each.utilisation for each in self.outcomes])
        plotted = [each for each in (utilisation, *self.series) if any(isinstance(v, float) for v in each.values)]
        return [Figure(each.label, lambda each=each: self._chart(each, each is utilisation)) for each in plotted]  # type: ignore[misc]

    def _chart(self, series: Series, has_limit: bool) -> Chart:
        field, size = self.varied.field, unit(series.unit).size
        chart = Chart(Axis(self.varied.label, field.unit.text), Axis(series.label, series.unit))
        runs: list[list[tuple[float, float]]] = [[]]
        for point, value in zip(self.points, series.values, strict=True):
            # Far above the limit the curve is cut off, or it would flatten the part that matters.
            if isinstance(value, float) and not (has_limit and value > 3 * max(1, self._least_utilisation())):
                runs[-1].append((point * field.unit.size, value * size))
            else:
                runs.append([])
        for run in filter(None, runs):
            chart.curve(run) if len(run) > 1 else chart.dots(run)
        if has_limit:
            chart.level(1, "utilisation_limit")
        return chart

    def _least_utilisation(self) -> float:
        return min((each.utilisation for each in self.outcomes if each.utilisation is not None), default=1)

    def write(self, path: Path, wording: Wording) -> None:
        shown = self.varied.field.unit.in_system(wording.units)
        verdict, utilisation, governing, remarks = RESULT_HEADERS[wording.language]
        header = [
            _with_unit(self.varied.path, shown.text),
            verdict,
            utilisation,
            wording.caption("utilisation_limit"),
            governing,
        ]
        header += [*(_with_unit(each.label.path, each.unit) for each in self.series), remarks]
        rows: list[list[Cell]] = []
        for point, outcome in zip(self.points, self.outcomes, strict=True):
            first = (
                self.varied.text(point, wording)
                if self.varied.field.options
                else self.varied.leaf(point).si / shown.size
            )
            results = [value for value, _ in outcome.results]
            rows.append(
                [
                    first,
                    outcome.verdict,
                    outcome.utilisation,
                    1,
                    outcome.governing,
                    *results,
                    " ".join(outcome.errors + outcome.warnings),
                ]
            )
        marked = [outcome.status in ("fail", "invalid") for outcome in self.outcomes]
        write_table(
            path, header, rows, wording.language, marked=marked, plotted=() if self.varied.field.options else (2, 3)
        )


def _with_unit(name: str, unit_text: str) -> str:
    return f"{name} [{unit_text}]" if unit_text else name


def sweep(
    runner: Runner,
    calc: Calc,
    varied: Varied,
    points: Sequence[Any],
    progress: Progress = no_progress,
    *,
    parallel: bool = True,
) -> Sweep:
    calcs = [replace(calc, inputs=with_value(calc.inputs, varied.path, varied.raw(point)), text="") for point in points]
    outcomes = runner.run_all(calcs, progress, parallel=parallel)
    series = []
    for index, key in enumerate(runner.results):
        values = [outcome.results[index][0] for outcome in outcomes]
        found = next((place for place, value in enumerate(values) if value is not None), None)
        valid = next((place for place, outcome in enumerate(outcomes) if outcome.status != "invalid"), None)
        sheet = runner.project.run_calc(calcs[found or valid or 0], runner.language)
        if found is None and valid is not None:
            error = unknown_name(key, sheet.record.results, key)
            raise RefusalError(key, error.key, **error.arguments)
        result = result_at(sheet, key)
        label = result.label if isinstance(result, Leaf) and result.label else Label(key, key)
        series.append(Series(label, outcomes[found or 0].results[index][1], values))
    return Sweep(varied, points, outcomes, series)
