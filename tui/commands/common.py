"""What every command shares: language and units, exit statuses, output, and errors without a traceback."""

import contextlib
import json
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Concatenate, NoReturn, ParamSpec

from ...core.project import Project, read_project
from ...core.project.model import locale_language
from ...core.sheet import RefusalError
from ...core.sheet.glossary import Phrases
from ...core.sheet.units import Language, UnitSystem
from ..phrases import engine_text, phrases

if TYPE_CHECKING:
    from rich.console import Console

Arguments = ParamSpec("Arguments")


class CommandError(Exception):
    """The command cannot do its work; the text is ready for the user."""


@dataclass
class Settings:
    language: Language | None = None
    units: UnitSystem | None = None
    file_language: Language | None = None

    @property
    def spoken(self) -> Language:
        return self.language or self.file_language or locale_language()

    @property
    def say(self) -> Phrases:
        return phrases(self.spoken)

    def open(self, file: str) -> Project:
        project = read_project(file)
        self.file_language = self.file_language or project.language
        return project


def exit_status(statuses: Iterable[str]) -> int:
    return max(({"invalid": 2, "fail": 1}.get(status, 0) for status in statuses), default=0)


def complain(text: str) -> None:
    print("".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text), file=sys.stderr)


def print_json(value: object) -> None:
    is_unicode = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    print(json.dumps(value, ensure_ascii=not is_unicode, allow_nan=False))


def console(*, errors: bool = False) -> "Console":
    from rich.console import Console

    found = Console(stderr=errors, markup=False, highlight=False, emoji=False)
    found.width = min(found.width, 120) if found.is_terminal else 110
    return found


@contextlib.contextmanager
def progress_line(say: Phrases) -> Iterator[Callable[[str, int, int], None]]:
    """On standard error, once the work has taken a second: in place on a terminal, else a line every few seconds."""
    is_terminal, due, has_shown = sys.stderr.isatty(), time.monotonic() + 1, False

    def show(stage: str, done: int, total: int) -> None:
        nonlocal due, has_shown
        if time.monotonic() >= due:
            due, has_shown = time.monotonic() + (0.2 if is_terminal else 3), True
            text = say(f"progress_{stage}", done=done, total=total)
            print(f"\r{text}\033[K" if is_terminal else f"{text}\n", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if has_shown and is_terminal:
            print("\r\033[K", end="", file=sys.stderr)


def guarded(
    command: Callable[Concatenate[Settings, Arguments], int],
    settings: Settings,
    *arguments: Arguments.args,
    **named: Arguments.kwargs,
) -> NoReturn:
    status = 2
    try:
        status = command(settings, *arguments, **named)
        sys.stdout.flush()
    except RefusalError as refusal:
        complain(engine_text(refusal.message, settings.spoken))
    except CommandError as error:
        complain(str(error))
    except KeyboardInterrupt:
        complain(settings.say("interrupted"))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
    except Exception as fault:
        if os.environ.get("OPORA_DEBUG"):
            raise
        status = 2
        complain(settings.say("program_fault", detail=f"{type(fault).__name__}: {fault}"))
    sys.exit(status)
