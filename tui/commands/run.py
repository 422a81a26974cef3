"""`opora run`."""

from collections.abc import Sequence

from ...core.project import Project
from ...core.project.changes import input_paths, plain_path, with_value
from ...core.sheet import RefusalError, Sheet
from ...core.sheet.input_reader import unknown_name
from ...core.sheet.messages import Message, message
from ...core.sheet.presenter import Presenter
from .common import Settings, complain, console, exit_status, print_json


def run_files(settings: Settings, files: list[str], changes: list[str], as_json: bool, steps: bool) -> int:
    projects = [settings.open(file) for file in files]
    errors = [error for change in changes if (error := _apply(change, projects))]
    for project in projects:
        project.errors += errors
    sheets = [sheet for project in projects for sheet in project.run(settings.language, settings.units)]
    if as_json:
        print_json({"calcs": [sheet.to_dict() for sheet in sheets]})
    else:
        for sheet in sheets:
            print_sheet(sheet, steps=steps)
    return exit_status(sheet.status for sheet in sheets)


def _apply(change: str, projects: Sequence[Project]) -> Message | None:
    """Set an input in every calc that has it; an empty value takes it away."""
    key, equals, text = change.partition("=")
    if not equals:
        return message("not_a_change", None, text=change)
    text = text.strip()
    if len(text) > 1 and text[0] == text[-1] in "\"'":
        text = text[1:-1]
    known, is_applied, last_error = [], False, None
    for calc in (calc for project in projects for calc in project.calcs):
        if case := calc.known_case():
            calc.spell_keys_plainly()
            known += input_paths(case, calc.inputs)
            if path := plain_path(case, key):
                try:
                    calc.inputs, is_applied = with_value(calc.inputs, path, text or None), True
                except RefusalError as refusal:
                    last_error = refusal.message
    return (
        None if is_applied or not known else last_error or unknown_name(key.strip(), dict.fromkeys(known), key.strip())
    )


def complain_of_errors(sheet: Sheet) -> None:
    presenter = Presenter(sheet)
    for error in sheet.record.errors:
        place = dict.fromkeys(filter(None, (sheet.file, sheet.name, error.field)))
        complain(": ".join([*(place if sheet.case_id or error.field else ()), presenter.error(error)]))


def print_sheet(sheet: Sheet, *, steps: bool = False) -> None:
    from rich.text import Text

    from .. import sheet_text
    from ..glyphs import plain

    presenter, output = Presenter(sheet), console()
    output.print(Text.assemble(plain(presenter.name(), "bold"), plain(f"  ({sheet.case_id or sheet.file})", "dim")))
    output.print(sheet_text.verdict_line(presenter))
    if sheet.record.errors:
        complain_of_errors(sheet)
    else:
        if steps:
            output.print(sheet_text.working(presenter, output.width), "")
        elif sheet.checks:
            output.print(sheet_text.results_table(presenter.headline()))
        else:
            output.print(
                sheet_text.results_table(presenter.named_results()), *sheet_text.result_tables(presenter, output.width)
            )
        output.print(sheet_text.checks_table(presenter, output.width), *sheet_text.remarks(presenter))
    output.print()
