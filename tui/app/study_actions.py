"""Sizing, sweeps and batches in the app, and filling a table from a file."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...core.progress import Progress
from ...core.project.schedules import Headers, read_schedule
from ...core.project.spreadsheets import Reading, read_spreadsheet
from ...core.sheet import RefusalError
from ...core.sheet.messages import Message
from ...core.study import batches
from ...core.study.candidates import Varied
from ...core.study.running import Runner
from ...core.study.sizing import Sized, Sizer
from ...core.study.sweeps import sweep
from .. import study_text
from ..glyphs import plain
from .dialogs.chooser import Item
from .dialogs.entries import EntriesDialog, Entry
from .dialogs.grid import GridDialog
from .dialogs.studies import SizingDialog, StudyViewer
from .file_actions import typed_path, unless_taken

if TYPE_CHECKING:
    from .session import Session


def _focused(session: Session) -> Varied | None:
    """The input under the cursor, if it can be varied."""
    grid = session.dialogs[-1] if session.dialogs else None
    path = grid.label.path if isinstance(grid, GridDialog) and grid.row < len(grid.rows) else session.form.focus
    try:
        return Varied.at(case, path) if (case := session.case) else None
    except RefusalError:
        return None


def size_field(session: Session) -> None:
    calc, varied, wording = session.workspace.calc, _focused(session), session.wording
    if calc is None or (session.dialogs and isinstance(session.dialogs[-1], SizingDialog)):
        return
    project, language = session.workspace.project, session.language
    sizer, dialog = Sizer(project, calc, language), SizingDialog(session)

    def take(sized: Sized) -> None:
        if session.workspace.calc is calc:
            session.workspace.set_input(sized.varied.path, sized.varied.raw(sized.value))
            session.refresh_editors(sized.varied.path.partition(".")[0])

    def offer(sized: Sized) -> None:
        session.post(lambda: dialog.offer(Item(study_text.sized_text(sized, wording), partial(take, sized))))

    def work() -> None:
        try:
            sized = sizer.size(varied, progress=dialog.progress) if varied else None
            if sized and sized.value is not None:
                offer(sized)
            else:
                dialog.explain(study_text.sized_text(sized, wording) if sized else session.say("not_sizable"))
        except RefusalError as refusal:
            dialog.explain(wording.message(refusal.message))
        if project.run_calc(calc, language).status == "fail":
            for remedy in sizer.remedies(dialog.progress, lambda path: not varied or path != varied.path):
                offer(remedy)

    dialog.start(work)


def sweep_field(session: Session) -> None:
    calc, varied, say = session.workspace.calc, _focused(session), session.say
    if calc is None or varied is None:
        session.tell(say("not_sizable"))
        return
    project, wording, text = session.workspace.project, session.wording, session.field_text(varied.field)
    sizes = varied.sizes(present=Sizer(project, calc).present(varied))
    ends = (sizes[0], sizes[-1]) if varied.field.options else (min(sizes), max(sizes))
    entries = [
        Entry(key, f"{say(f'sweep_{key}')} {text.unit}", text.shown(varied.raw(end)))
        for key, end in zip(("from", "to"), ends, strict=True)
    ]
    entries += [
        Entry("count", say("sweep_count"), "15"),
        Entry("results", say("sweep_results"), ""),
        Entry("file", say("study_file"), ""),
    ]

    def accept(values: dict[str, str]) -> None:
        def work(progress: Progress, output: Path | None) -> Callable[[int, int], list[Any]]:
            first, last = (varied.read(text.stored(values[key]), "refuse") for key in ("from", "to"))
            points = varied.spread(first, last, int(values["count"]) if values["count"].isdecimal() else 0)
            runner = Runner(project, wording.language, wording.units, values["results"].replace(",", " ").split())
            found = sweep(runner, calc, varied, points, progress, parallel=False)
            if output:
                found.write(output, wording)
            return lambda width, height: [
                *study_text.sweep_plots(found, wording, width, height),
                study_text.sweep_table(found, wording),
            ]

        _start(session, "action_sweep_field", values["file"], work)

    session.open(EntriesDialog(session, f"{say('action_sweep_field')}: {wording.title(varied.label)}", entries, accept))


def run_batch(session: Session) -> None:
    calc, case, say, wording, project = (
        session.workspace.calc,
        session.case,
        session.say,
        session.wording,
        session.workspace.project,
    )
    if calc is None or case is None:
        return
    entries = [Entry("rows", say("batch_rows"), ""), Entry("file", say("batch_file"), "")]

    def accept(values: dict[str, str]) -> None:
        def work(progress: Progress, output: Path | None) -> Callable[[int, int], list[Any]]:
            schedule = read_schedule(read_spreadsheet(typed_path(values["rows"])), Headers.of_calc(case, calc.inputs))
            remarks = [plain(wording.message(each), "bold red") for each in (*schedule.errors, *schedule.notices)]
            if schedule.errors:
                return lambda *_: remarks
            calcs = batches.row_calcs(calc, schedule, wording)
            outcomes = Runner(project, wording.language, wording.units).run_all(calcs, progress, parallel=False)
            if output:
                batches.Batch(project, schedule, calcs, outcomes).write(output, wording.language)
            table = study_text.outcomes_table(
                say("name"), [each.name for each in calcs[:2000]], outcomes[:2000], wording
            )
            return lambda *_: [
                plain(study_text.tally(outcomes), "bold"),
                *remarks,
                table,
                *study_text.distinct_warnings(outcomes),
            ]

        _start(session, "action_run_batch", values["file"], work)

    session.open(EntriesDialog(session, say("action_run_batch"), entries, accept))


def _start(
    session: Session, title: str, file: str, work: Callable[[Progress, Path | None], Callable[[int, int], list[Any]]]
) -> None:
    output = typed_path(file).absolute() if file else None
    viewer = StudyViewer(session, title, output)
    unless_taken(session, output, lambda: viewer.start(lambda: viewer.show(work(viewer.progress, output))))


def fill_from_file(grid: GridDialog) -> None:
    session = grid.session

    def accept(values: dict[str, str]) -> None:
        try:
            fill_from(grid, read_spreadsheet(typed_path(values["file"])), 0, len(grid.rows))
        except RefusalError as refusal:
            session.tell_refusal(refusal, "rows_not_read")

    session.open(EntriesDialog(session, grid.title, [Entry("file", session.say("rows_file"), "")], accept))


def fill_from(grid: GridDialog, readings: Sequence[Reading], start: int, end: int | None = None) -> None:
    """Replace those rows of the table with a schedule's, or as many as it has; with any error, none."""
    session, case = grid.session, grid.session.case
    if case is None:
        return
    schedule = read_schedule(readings, Headers.of_table(case, grid.field))
    errors = [*schedule.errors]
    errors += [
        Message("in_schedule_row", None, {"row": e.number, "cause": error})
        for e in schedule.entries
        for error in e.errors
    ]
    if errors:
        session.tell(
            session.say("rows_not_read"), *map(session.wording.message, errors[:3]), style="bold red", stays=True
        )
        return
    rows = grid.rows
    rows[start : start + len(schedule.entries) if end is None else end] = [entry.values for entry in schedule.entries]
    grid.set_rows(rows)
    grid.reset()
    session.tell(session.say("rows_read", count=len(schedule.entries)), *map(session.wording.message, schedule.notices))
