"""`opora doctor`: what this machine and terminal can do, and how to mend what they cannot."""

import os
import platform
import shutil
import sys
import warnings
from collections.abc import Iterator
from importlib.util import find_spec

from ...core.report.fonts import FACES, font_path
from ...core.report.pdf import load_weasyprint
from ...core.sheet import RefusalError
from ...core.sheet.glossary import Phrases
from ...core.version import VERSION
from ..app import recovery
from ..phrases import engine_text
from .common import Settings

Finding = tuple[str, str]  # good, note or missing; and what to say


def doctor(settings: Settings) -> int:
    """Exits with 2 if something is missing without which a command cannot do its work."""
    say = settings.say
    print(f"Opora {VERSION}, Python {platform.python_version()}, {platform.system()}")
    findings = [*_terminal(say), *_reports(say), _recovery(say)]
    for kind, text in findings:
        print(f"{say(f'doctor_{kind}'):9} {text}")
    return 2 * any(kind == "missing" for kind, _ in findings)


def _terminal(say: Phrases) -> Iterator[Finding]:
    columns, lines = shutil.get_terminal_size()
    name = os.environ.get("TERM", "")
    if not sys.stdout.isatty():
        yield "note", say("no_terminal")
    elif columns < 80 or lines < 24:
        yield "note", say("doctor_small", columns=columns, lines=lines)
    else:
        yield "good", say("doctor_size", columns=columns, lines=lines)
    yield ("note", say("doctor_dumb")) if name in ("", "dumb") else ("good", f"TERM={name}")
    is_unicode = "utf" in (sys.stdout.encoding or "").lower()
    yield (
        ("good", say("doctor_signs")) if is_unicode else ("note", say("doctor_encoding", encoding=sys.stdout.encoding))
    )


def _reports(say: Phrases) -> Iterator[Finding]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield "good", f"PDF: WeasyPrint {load_weasyprint().__version__}, Pango"
    except RefusalError as refusal:
        yield "missing", engine_text(refusal.message, say.language)
    absent = [
        name
        for name in ("docx", "jinja2", "matplotlib", "numpy", "openpyxl", "scipy", "textual")
        if not find_spec(name)
    ]
    if absent or not all(font_path(face).is_file() for face in FACES):
        yield "missing", say("doctor_reinstall", names=", ".join(absent) or "STIXGeneral")
    else:
        yield "good", say("doctor_formats")


def _recovery(say: Phrases) -> Finding:
    folder = recovery.folder()
    nearest = next(place for place in (folder, *folder.parents) if place.exists())
    if nearest.is_dir() and os.access(nearest, os.W_OK):
        return "good", say("doctor_recovery", path=folder)
    return "note", say("doctor_no_recovery", path=folder)
