"""Writing a project's report to a file, in the format that its name asks for."""

from collections.abc import Sequence
from pathlib import Path

from ..progress import Progress, no_progress
from ..project import Project, project_text
from ..project.files import write_atomically
from ..sheet import RefusalError, Sheet
from .blocks import Document, Frame
from .document import build_document

FORMATS = (".pdf", ".html", ".docx")


def write_report(
    project: Project,
    sheets: Sequence[Sheet],
    path: Path,
    *,
    frame: Frame | None = None,
    brief: bool = False,
    progress: Progress = no_progress,
) -> None:
    """Refuses with the cause if it cannot; an earlier report at that path is then left whole."""
    frame = frame or ("gost" if sheets[0].language == "ru" else "plain")
    document = build_document(project, sheets, frame, brief=brief, progress=progress)
    attachment = (Path(project.file or "project.toml").name, project_text(project).encode("utf-8", "replace"))
    write_document(document, path, [attachment], progress)


def write_document(
    document: Document, path: Path, attachments: Sequence[tuple[str, bytes]] = (), progress: Progress = no_progress
) -> None:
    suffix = path.suffix.lower()
    if suffix not in FORMATS:
        raise RefusalError(None, "unknown_format", path=str(path), formats=", ".join(FORMATS))
    progress("pages", 0, 0)
    if suffix == ".pdf":
        from .pdf import document_pdf

        content = document_pdf(document, attachments, progress)
    elif suffix == ".html":
        from .html import document_html

        content = document_html(document).encode("utf-8", "replace")
    else:
        from .word import document_docx

        content = document_docx(document)
    write_atomically(path, content)
