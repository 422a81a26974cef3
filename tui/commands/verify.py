"""`opora verify`."""

from pathlib import Path

from ...core.sheet.presenter import Presenter
from ...core.study.verification import ORIGINS, Example, example_files, run_examples
from .common import Settings, complain, progress_line


def verify(settings: Settings, output: Path | None) -> int:
    say, files = settings.say, example_files()
    examples: list[Example] = []
    with progress_line(say) as progress:
        for index, path in enumerate(files):
            progress("calcs", index, len(files))
            examples += run_examples(path, settings.spoken)
        if output is not None:
            from ...core.report.manual import manual_document
            from ...core.report.writing import write_document

            write_document(manual_document(examples, settings.spoken), output, progress=progress)
    for example in (example for example in examples if not example.agrees):
        presenter = Presenter(example.sheet)
        differences: list[tuple[str, str, str]] = (
            [] if example.has_expected_status else [("status", example.sheet.status, example.expected_status or "")]
        )
        for key, expected, computed, *_ in (each for each in example.comparisons if not each.agrees):
            differences.append(
                (key, "–" if computed is None else presenter.result(key, computed), presenter.result(key, expected))
            )
        for key, found, wanted in differences:
            print(
                f"{example.sheet.case_id}, {presenter.name()}:",
                say("differs", key=key, computed=found, expected=wanted),
            )
    origins = [comparison.origin for example in examples for comparison in example.comparisons]
    agreeing = sum(example.agrees for example in examples)
    print(say("verified", count=agreeing, total=len(examples), cases=len({each.sheet.case_id for each in examples})))
    print(say("origins", **{origin: origins.count(origin) for origin in ORIGINS}))
    if output is not None:
        complain(say("written", path=output))
    return 0 if examples and agreeing == len(examples) else 1
