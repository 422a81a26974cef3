"""A project: its title block and its calcs, with their inputs as the user wrote them."""

import os
from dataclasses import dataclass, field
from typing import Any

from ..cases import calculate, load_case
from ..sheet import RefusalError, Sheet
from ..sheet.case import Case
from ..sheet.entries import Record
from ..sheet.input_reader import find_key
from ..sheet.messages import Message, message
from ..sheet.typed_quantities import Comma
from ..sheet.units import Language, UnitSystem

FORMAT = 1
MOST_CALCS = 20_000
TITLE_BLOCK = (
    "title",
    "code",
    "organisation",
    "client",
    "stage",
    "date",
    "author",
    "checker",
    "inspector",
    "chief_engineer",
    "roles",
)


def locale_language() -> Language:
    setting = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return "ru" if setting.lower().startswith(("ru", "be")) else "en"


@dataclass
class Calc:
    case: str
    name: str = ""
    inputs: dict[str, Any] = field(default_factory=dict)
    unreviewed: list[str] = field(default_factory=list)  # keys that still hold the example's values
    errors: list[Message] = field(default_factory=list, compare=False)  # of its own table in the file
    text: str = field(default="", compare=False, repr=False)  # as it stood in the file, comments and all
    row: int | None = field(default=None, compare=False)  # in the schedule that it came from

    def known_case(self) -> Case | None:
        try:
            return load_case(self.case)
        except RefusalError:
            return None

    def spell_keys_plainly(self) -> None:
        """Put keys typed in another letter case into their own spelling, so that they can be addressed."""
        if case := self.known_case():
            self.inputs = _respelt(self.inputs, case.inputs.fields)
            for key, declared in case.inputs.fields.items():
                if declared.row_type and isinstance(rows := self.inputs.get(key), list):
                    columns = declared.row_type.fields
                    self.inputs[key] = [_respelt(row, columns) if isinstance(row, dict) else row for row in rows]


def _respelt(raw: dict[str, Any], known: dict[str, Any]) -> dict[str, Any]:
    plain: dict[str, Any] = {}
    for name, value in raw.items():
        key = name if name in known else find_key(name, known) or name
        plain[name if key in plain or key in raw else key] = value
    return plain


@dataclass
class Project:
    calcs: list[Calc] = field(default_factory=list)
    title_block: dict[str, str] = field(default_factory=dict)
    language: Language | None = None
    units: UnitSystem | None = None
    errors: list[Message] = field(default_factory=list, compare=False)  # of the file as a whole
    is_readable: bool = field(default=True, compare=False)
    file: str | None = field(default=None, compare=False)
    text: str = field(default="", compare=False, repr=False)  # what stood outside the calcs
    newline: str = field(default="\n", compare=False)

    def language_for(self, chosen: Language | None) -> Language:
        return chosen or self.language or locale_language()

    def comma_for(self, language: Language) -> Comma:
        """`1,200` is read by the language that the file was written in, not the one that it is shown in."""
        if self.language is None and language == "ru":
            return "warn"
        return "decimal" if self.language == "ru" else "refuse"

    def run_calc(self, calc: Calc, language: Language | None = None, units: UnitSystem | None = None) -> Sheet:
        """An error anywhere in the file's own tables makes the calc invalid, so that none goes unseen."""
        shown = self.language_for(language)
        sheet = calculate(calc.case, calc.inputs, comma=self.comma_for(shown)) if calc.case else Sheet()
        sheet.file, sheet.name, sheet.language, sheet.units = self.file, calc.name, shown, units or self.units or "si"
        if self.errors or calc.errors:
            sheet.record = Record(errors=[*self.errors, *calc.errors, *sheet.record.errors])
        if calc.row is not None:
            sheet.record.errors = [
                message("in_schedule_row", e.field, row=calc.row, cause=e) for e in sheet.record.errors
            ]
        if calc.unreviewed:
            sheet.record.warnings.insert(0, message("example_values", count=len(calc.unreviewed)))
        return sheet

    def run(self, language: Language | None = None, units: UnitSystem | None = None) -> list[Sheet]:
        """A sheet a calc; for a file with none, one invalid sheet."""
        nothing = Calc("", errors=[] if self.errors else [message("no_calcs", "calc")])
        return [self.run_calc(calc, language, units) for calc in self.calcs or [nothing]]
