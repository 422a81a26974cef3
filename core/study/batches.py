"""A template calc run once for each row of a schedule."""

import re
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..project import Calc, Project, save_project
from ..project.changes import with_value
from ..project.model import MOST_CALCS
from ..project.schedules import NAME, RESULT_HEADERS, Column, Entry, Schedule, cell_text
from ..project.table_writer import Cell, write_table
from ..sheet import RefusalError
from ..sheet.input_reader import LONGEST_NAME
from ..sheet.messages import message
from ..sheet.units import Language
from ..sheet.wording import Wording
from .running import Outcome

FORMATS = (".csv", ".xlsx", ".toml")


def row_calcs(template: Calc, schedule: Schedule, wording: Wording) -> list[Calc]:
    calcs = []
    for entry in schedule.entries:
        inputs, errors = template.inputs, list(entry.errors)
        for path, value in entry.values.items():
            if path != NAME:
                inputs = with_value(inputs, path, value)
        if (
            not errors
            and not entry.values.keys() - {NAME}
            and len(schedule.columns) > 2
            and len(str(entry.cells[-1])) > 60
        ):
            errors.append(message("row_is_a_note"))
        name = str(entry.values.get(NAME) or wording.say("row_name", row=entry.number))[:LONGEST_NAME]
        unreviewed = [key for key in template.unreviewed if key not in entry.values]
        calcs.append(Calc(template.case, name, inputs, unreviewed, errors, row=entry.number))
    return calcs


class Batch(NamedTuple):
    project: Project
    schedule: Schedule
    calcs: list[Calc]
    outcomes: list[Outcome]

    def write(self, path: Path, language: Language) -> None:
        if path.suffix.lower() == ".toml":
            self._write_project(path)
            return
        kept = [index for index, column in enumerate(self.schedule.columns) if column.header and not column.is_result]
        columns = [self.schedule.columns[index] for index in kept]
        header = [f"{c.header} [{c.unit}]" if c.unit and c.unit not in c.header else c.header for c in columns]
        rows: list[list[Cell]] = [
            [
                *(_echo(entry, index, column) for index, column in zip(kept, columns, strict=True)),
                outcome.verdict,
                outcome.utilisation,
                outcome.governing,
                " ".join(outcome.errors + outcome.warnings),
            ]
            for entry, outcome in zip(self.schedule.entries, self.outcomes, strict=True)
        ]
        marked = [outcome.status in ("fail", "invalid") for outcome in self.outcomes]
        write_table(path, [*header, *RESULT_HEADERS[language]], rows, language, marked=marked)

    def storable_calcs(self) -> list[Calc]:
        """A row that could not be read gets a key that keeps it invalid; it must not pass on the template's values."""
        return [
            Calc(
                calc.case, calc.name, calc.inputs | _unreadable(entry) if calc.errors else calc.inputs, calc.unreviewed
            )
            for calc, entry in zip(self.calcs, self.schedule.entries, strict=True)
        ]

    def _write_project(self, path: Path) -> None:
        if len(self.calcs) > MOST_CALCS:
            raise RefusalError(None, "too_many_calcs", limit=MOST_CALCS)
        save_project(replace(self.project, calcs=self.storable_calcs()), path)


def _unreadable(entry: Entry) -> dict[str, str]:
    return {"unreadable_row": "; ".join(map(cell_text, entry.cells))}


def _echo(entry: Entry, index: int, column: Column) -> Cell:
    """A number in the column's unit as a number, and anything else as it stood."""
    cell = entry.cells[index] if index < len(entry.cells) else ""
    if column.field and column.field.kind == "number":
        number = str(entry.values.get(column.path)).removesuffix(f" {column.unit}")
        if re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?", number):
            return float(number)
    return cell if cell != "" else None
