"""A document as PDF, through WeasyPrint, which is allowed to fetch our fonts and nothing else."""

import contextlib
import gc
import io
import logging
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from ..progress import Progress, no_progress
from ..sheet import RefusalError
from .blocks import Document
from .fonts import FACES, font_path
from .html import document_html

SYSTEM_PACKAGES = "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"


def load_weasyprint() -> Any:
    """Refuses, naming the packages to install, where Pango is missing."""
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own before it raises
            import weasyprint
    except (OSError, ImportError):
        command = "brew install pango" if sys.platform == "darwin" else f"sudo apt-get install {SYSTEM_PACKAGES}"
        raise RefusalError(None, "no_pango", command=command) from None
    return weasyprint


def font_fetcher() -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class FontFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            scheme, _, face = url.partition(":")
            if scheme == "font" and face in FACES:
                return URLFetcherResponse(url, font_path(face).read_bytes())
            return super().fetch(url, headers)

    return FontFetcher(allowed_protocols={"data"})


@contextlib.contextmanager
def _page_progress(progress: Progress) -> Iterator[None]:
    class PageCounter(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if "Page %d" in str(record.msg) and isinstance(record.args, tuple) and isinstance(record.args[0], int):
                progress("pages", record.args[0], 0)

    logger, counter = logging.getLogger("weasyprint.progress"), PageCounter()
    logger.setLevel(logging.INFO)
    logger.addHandler(counter)
    try:
        yield
    finally:
        logger.removeHandler(counter)


@contextlib.contextmanager
def _rare_collections() -> Iterator[None]:
    """Typesetting makes and keeps millions of objects; searching them for garbage takes a fifth of its time."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000, 30, 100)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def document_pdf(
    document: Document, attachments: Sequence[tuple[str, bytes]] = (), progress: Progress = no_progress
) -> bytes:
    weasyprint = load_weasyprint()
    source = weasyprint.HTML(string=document_html(document, "print"), url_fetcher=font_fetcher())
    files = [weasyprint.Attachment(file_obj=io.BytesIO(content), name=name) for name, content in attachments]
    with _page_progress(progress), _rare_collections():
        return bytes(source.write_pdf(attachments=files))
