"""`opora report`."""

from pathlib import Path
from typing import cast

from ...core.report.blocks import Frame
from ...core.report.writing import write_report
from ...core.sheet.presenter import Presenter
from .common import Settings, complain, exit_status, progress_line
from .run import complain_of_errors


def report_file(settings: Settings, file: str, output: Path, frame: str | None, brief: bool) -> int:
    project = settings.open(file)
    sheets = project.run(settings.language, settings.units)
    for sheet in sheets:
        complain_of_errors(sheet)
    if not project.calcs:
        return 2
    with progress_line(settings.say) as progress:
        write_report(project, sheets, output, frame=cast("Frame | None", frame), brief=brief, progress=progress)
    for presenter in (Presenter(sheet) for sheet in sheets if sheet.status == "fail"):
        complain(f"{presenter.name()}: {presenter.verdict()}: {presenter.governing()}")
    complain(settings.say("written", path=output))
    return exit_status(sheet.status for sheet in sheets)
