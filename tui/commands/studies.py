"""`opora size`, `opora sweep` and `opora batch`."""

import functools
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...core.project import Calc, Project, table_writer
from ...core.project.changes import required_path
from ...core.project.schedules import Headers, read_schedule
from ...core.project.spreadsheets import read_spreadsheet
from ...core.sheet import RefusalError, Sheet
from ...core.sheet.case import Case
from ...core.sheet.messages import Message, message
from ...core.sheet.wording import Wording
from ...core.study import batches
from ...core.study.candidates import Varied
from ...core.study.running import Outcome, Runner
from ...core.study.sizing import Sizer
from ...core.study.sweeps import sweep
from .common import Settings, complain, console, exit_status, print_json, progress_line
from .run import complain_of_errors, print_sheet

_MOST_PRINTED = 500  # rows of a table on the screen when a file holds them all


class Request(NamedTuple):
    file: str
    calc_number: int
    as_json: bool
    key: str = ""
    first: str | None = None
    last: str | None = None
    output: Path | None = None


class Subject(NamedTuple):
    project: Project
    calc: Calc
    case: Case
    wording: Wording

    def varied(self, key: str) -> Varied:
        return Varied.at(self.case, required_path(self.case, key))

    def read(self, varied: Varied, text: str | None) -> Any:
        return None if text is None else varied.read(text, self.project.comma_for(self.wording.language))


class _InvalidError(Exception):
    def __init__(self, errors: Sequence[Message], file: Path | None = None) -> None:
        self.errors, self.file = errors, file


def _study(work: Callable[..., int]) -> Callable[..., int]:
    """Open the calc for the work. What stops it is reported as one invalid calc, in JSON too."""

    @functools.wraps(work)
    def command(settings: Settings, request: Request, *more: object) -> int:
        project, case = settings.open(request.file), None
        try:
            if not project.calcs:
                raise _InvalidError(project.run(settings.language)[0].record.errors)
            if not 1 <= request.calc_number <= len(project.calcs):
                raise _InvalidError(
                    [message("no_such_calc", None, number=request.calc_number, count=len(project.calcs))]
                )
            calc = project.calcs[request.calc_number - 1]
            calc.spell_keys_plainly()
            case = calc.known_case()
            if case is None or project.errors or calc.errors:
                raise _InvalidError(project.run_calc(calc, settings.language).record.errors)
            wording = Wording(case.glossary, settings.spoken, settings.units or project.units or "si")
            return work(settings, request, Subject(project, calc, case, wording), *more)
        except (RefusalError, _InvalidError) as stop:
            invalid = stop if isinstance(stop, _InvalidError) else _InvalidError([stop.message])
            sheet = Sheet(case)
            sheet.file, sheet.language = str(invalid.file or request.file), settings.spoken
            sheet.record.errors += invalid.errors
        if not request.as_json:
            complain_of_errors(sheet)
        elif work.__name__ == "size_input":
            print_json({"key": request.key, "value": None, "unit": "", "calc": sheet.to_dict()})
        else:
            print_json({"calcs": [sheet.to_dict(steps=False)]})
        return 2

    return command


def _refuse_format(output: Path | None, formats: tuple[str, ...], *inputs: str | Path) -> None:
    if output is not None and output.suffix.lower() not in formats:
        raise RefusalError(None, "unknown_format", path=str(output), formats=", ".join(formats))
    if output is not None and any(output.resolve() == Path(path).resolve() for path in inputs):
        raise RefusalError(None, "output_is_input", path=str(output))


def _print_calcs(outcomes: Sequence[Outcome]) -> None:
    print('{"calcs": [', end="")
    print(*(outcome.json for outcome in outcomes), sep=", ", end="]}\n")


@_study
def size_input(settings: Settings, request: Request, subject: Subject, step: str | None) -> int:
    sizer, varied = Sizer(subject.project, subject.calc, settings.language, settings.units), subject.varied(request.key)
    limits = [
        subject.read(varied, text) for text in (request.first, request.last, None if varied.field.options else step)
    ]
    sizes = varied.sizes(limits[0], limits[1], limits[2], sizer.present(varied)) if limits != [None] * 3 else None
    with progress_line(settings.say) as progress:
        sized = sizer.size(varied, sizes, progress)
    if request.as_json:
        shown, value = varied.field.unit.in_system(subject.wording.units), sized.value
        if value is not None and not varied.field.options:
            value = float(f"{varied.leaf(value).si / shown.size:.12g}")
        obstacle = sized.obstacle.key if sized.obstacle else None
        print_json(
            {
                "key": varied.path,
                "value": value,
                "unit": shown.text,
                "obstacle": obstacle,
                "calc": sized.sheet.to_dict(),
            }
        )
    else:
        from ..glyphs import plain
        from ..study_text import sized_text

        console().print(plain(sized_text(sized, subject.wording), "bold"), "", sep="\n")
        if sized.value is not None:
            print_sheet(sized.sheet)
    return exit_status([sized.sheet.status])


@_study
def sweep_input(settings: Settings, request: Request, subject: Subject, count: int, results: list[str]) -> int:
    _refuse_format(request.output, table_writer.FORMATS)
    varied = subject.varied(request.key)
    points = varied.spread(subject.read(varied, request.first), subject.read(varied, request.last), count)
    keys = [key.strip() for listed in results for key in listed.split(",")]
    runner = Runner(subject.project, settings.language, settings.units, keys, request.as_json)
    with progress_line(settings.say) as progress:
        found = sweep(runner, subject.calc, varied, points, progress)
    if request.output:
        found.write(request.output, subject.wording)
        complain(settings.say("written", path=request.output))
    if request.as_json:
        _print_calcs(found.outcomes)
    else:
        from .. import study_text

        output = console()
        table = [study_text.sweep_table(found, subject.wording)] * (not request.output or len(points) <= _MOST_PRINTED)
        plots = study_text.sweep_plots(found, subject.wording, min(output.width, 90), 20)
        output.print(*table, "", *plots, *study_text.distinct_warnings(found.outcomes), sep="\n")
    return exit_status(outcome.status for outcome in found.outcomes)


@_study
def run_batch(settings: Settings, request: Request, subject: Subject, rows: Path) -> int:
    _refuse_format(request.output, batches.FORMATS, request.file, rows)
    schedule = read_schedule(read_spreadsheet(rows), Headers.of_calc(subject.case, subject.calc.inputs))
    for notice in schedule.notices:
        complain(subject.wording.message(notice))
    if schedule.errors:
        raise _InvalidError(schedule.errors, rows)
    calcs = batches.row_calcs(subject.calc, schedule, subject.wording)
    with progress_line(settings.say) as progress:
        outcomes = Runner(subject.project, settings.language, settings.units, (), request.as_json).run_all(
            calcs, progress
        )
    for error in (error for outcome in outcomes for error in outcome.errors):
        complain(f"{rows}: {error}")
    if request.output:
        batches.Batch(subject.project, schedule, calcs, outcomes).write(request.output, settings.spoken)
        complain(settings.say("written", path=request.output))
    if request.as_json:
        _print_calcs(outcomes)
    else:
        from .. import study_text

        names = [calc.name for calc in calcs]
        table = (
            [study_text.outcomes_table(settings.say("name"), names, outcomes, subject.wording)]
            if not request.output or len(calcs) <= _MOST_PRINTED
            else []
        )
        console().print(*table, *study_text.distinct_warnings(outcomes), study_text.tally(outcomes), sep="\n")
    return exit_status(outcome.status for outcome in outcomes)
