"""The `opora` command. Exit status: 0 all checks hold, 1 a check fails, 2 invalid input or work not done."""

import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, cast

import typer

from ..core.sheet.units import Language, UnitSystem
from .commands.common import Settings, complain, guarded


class LanguageName(StrEnum):
    en = "en"
    ru = "ru"


class UnitsName(StrEnum):
    si = "si"
    technical = "technical"


class FrameName(StrEnum):
    gost = "gost"
    plain = "plain"


Lang = Annotated[
    LanguageName | None, typer.Option("--lang", case_sensitive=False, help="Wins over the file and the locale.")
]
Units = Annotated[UnitsName | None, typer.Option(case_sensitive=False, help="technical is tf and kgf/cm^2.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON value.")]
ProjectFile = Annotated[str, typer.Argument(metavar="FILE", help="A project file.")]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="The file to write.")]

commands = typer.Typer(
    help="Civil-engineering design checks. `opora [FILE]` opens the app.\n\n"
    "Exit status: 0 all checks hold, 1 a check fails, 2 the input is invalid or the work could not be done.",
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _settings(language: LanguageName | None, units: UnitsName | None) -> Settings:
    return Settings(
        cast("Language | None", language and language.value), cast("UnitSystem | None", units and units.value)
    )


@commands.command("open")
def open_app(
    file: Annotated[Path | None, typer.Argument(help="A project file; it need not exist yet.")] = None,
    ascii_only: Annotated[bool, typer.Option("--ascii", help="Draw with ASCII characters alone.")] = False,
    lang: Lang = None,
    units: Units = None,
) -> None:
    """Open the app. The word `open` may be left out."""
    from .commands.open_app import open_app

    guarded(open_app, _settings(lang, units), file, ascii_only)


@commands.command()
def cases(as_json: Json = False, lang: Lang = None, units: Units = None) -> None:
    """List what can be calculated."""
    from .commands.cases import list_cases

    guarded(list_cases, _settings(lang, units), as_json)


@commands.command()
def new(case: str, output: Output = None, lang: Lang = None, units: Units = None) -> None:
    """Write a commented project file that holds a case's example."""
    from .commands.cases import new_file

    guarded(new_file, _settings(lang, units), case, output)


@commands.command()
def run(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Project files.")],
    as_json: Json = False,
    steps: Annotated[bool, typer.Option("--steps", help="Print the working too.")] = False,
    changes: Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change an input.")] = None,
    lang: Lang = None,
    units: Units = None,
) -> None:
    """Calculate every calc of the files."""
    from .commands.run import run_files

    guarded(run_files, _settings(lang, units), files, changes or [], as_json, steps)


@commands.command()
def report(
    file: ProjectFile,
    output: Annotated[Path, typer.Option("--output", "-o", help="OUT.pdf, OUT.html or OUT.docx.")],
    frame: Annotated[FrameName | None, typer.Option(case_sensitive=False, help="Default: gost in Russian.")] = None,
    brief: Annotated[bool, typer.Option("--brief", help="Leave the working out.")] = False,
    lang: Lang = None,
    units: Units = None,
) -> None:
    """Write a project's calculation report."""
    from .commands.report import report_file

    guarded(report_file, _settings(lang, units), file, output, frame and frame.value, brief)


Vary = Annotated[str, typer.Option("--vary", metavar="KEY", help="An input, or a cell such as layers.1.thickness.")]
CalcNumber = Annotated[int, typer.Option("--calc", metavar="N", help="Which calc of the file, from 1.")]


@commands.command()
def size(
    file: ProjectFile,
    key: Vary,
    first: Annotated[str | None, typer.Option("--from", metavar="Q", help="Where the walk starts.")] = None,
    last: Annotated[str | None, typer.Option("--to", metavar="Q", help="Where it ends.")] = None,
    step: Annotated[str | None, typer.Option(metavar="Q", help="Default: the sizes that can be built.")] = None,
    calc: CalcNumber = 1,
    as_json: Json = False,
    lang: Lang = None,
    units: Units = None,
) -> None:
    """Find the first value of an input at which every check holds."""
    from .commands.studies import Request, size_input

    guarded(size_input, _settings(lang, units), Request(file, calc, as_json, key, first, last), step)


@commands.command()
def sweep(
    file: ProjectFile,
    key: Vary,
    first: Annotated[str, typer.Option("--from", metavar="Q", help="The first value.")],
    last: Annotated[str, typer.Option("--to", metavar="Q", help="The last value.")],
    count: Annotated[int, typer.Option(metavar="N", help="How many points.")] = 11,
    show: Annotated[list[str] | None, typer.Option(metavar="KEY", help="A result to tabulate and plot.")] = None,
    output: Output = None,
    calc: CalcNumber = 1,
    as_json: Json = False,
    lang: Lang = None,
    units: Units = None,
) -> None:
    """Tabulate and plot utilisation against one input; -o writes CSV or XLSX."""
    from .commands.studies import Request, sweep_input

    guarded(
        sweep_input, _settings(lang, units), Request(file, calc, as_json, key, first, last, output), count, show or []
    )


@commands.command()
def batch(
    file: ProjectFile,
    rows: Annotated[Path, typer.Argument(metavar="ROWS", help="A CSV or XLSX schedule, a row a variant.")],
    output: Output = None,
    calc: CalcNumber = 1,
    as_json: Json = False,
    lang: Lang = None,
    units: Units = None,
) -> None:
    """Run a calc for each row of a schedule; -o writes CSV, XLSX or a project file."""
    from .commands.studies import Request, run_batch

    guarded(run_batch, _settings(lang, units), Request(file, calc, as_json, output=output), rows)


@commands.command()
def verify(output: Output = None, lang: Lang = None, units: Units = None) -> None:
    """Run the worked examples that come with Opora; -o writes the verification manual."""
    from .commands.verify import verify

    guarded(verify, _settings(lang, units), output)


@commands.command()
def doctor(lang: Lang = None, units: Units = None) -> None:
    """Check the terminal and the PDF libraries, and say how to mend what is missing."""
    from .commands.doctor import doctor

    guarded(doctor, _settings(lang, units))


def _with_command(arguments: list[str]) -> list[str]:
    """`opora wall.toml` is `opora open wall.toml`; `opora --lang ru run …` is taken too."""
    names = {info.name or getattr(info.callback, "__name__", "") for info in commands.registered_commands}
    start = 0
    while arguments[start : start + 1] in (["--lang"], ["--units"]):
        start += 2
    first = "".join(arguments[start : start + 1])
    if first in names:
        return [first, *arguments[:start], *arguments[start + 1 :]]
    is_global = (
        first in ("-h", "--help", "--install-completion", "--show-completion") or "_OPORA_COMPLETE" in os.environ
    )
    return arguments if is_global else ["open", *arguments]


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # A server with no locale set says ASCII, though the terminal at the other end is nearly always UTF-8.
            stream.reconfigure(
                encoding="utf-8" if stream.encoding in ("ascii", "ANSI_X3.4-1968") else None, errors="replace"
            )
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and idle threads only spin
    if sys.argv[1:] == ["--version"]:
        from ..core.version import VERSION

        print(f"opora {VERSION}")
        return
    try:
        commands(_with_command(sys.argv[1:]), prog_name="opora")
    except KeyboardInterrupt:
        complain("")
        sys.exit(2)
