"""Files as people save them, and writing one so that a failure leaves the old one whole."""

import codecs
import contextlib
import errno
import os
import re
import stat
import tempfile
from pathlib import Path

from ..sheet import RefusalError

LARGEST_FILE = 20_000_000  # bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Each code page, with what does not occur in text that is really in it.
_LEGACY_PAGES = {
    "cp1251": r"[^\x00-\x7fА-яЁёІіЎўЇїЄє№«»°·–—“”„‘’©®™‰…±§µ•\xa0]|[A-Za-z]{2}[а-я][a-z]|[A-Z][a-z]{2,}[а-я]\b",
    "cp866": r"[^\x00-\x7fА-яЁё№°·\xa0]|[A-Za-z][а-я][a-z]",
    "cp1252": r"[^\x00-\x7f]{4}|[^\x00-\x7fÀ-ÿ«»°²³·–—“”„’…±§µ€•\xa0]",
}
_CAUSES = {
    errno.ENOENT: "not_found",
    errno.ENOTDIR: "not_found",
    errno.EISDIR: "is_folder",
    errno.EACCES: "no_permission",
    errno.EPERM: "no_permission",
    errno.EROFS: "no_permission",
    errno.ENOSPC: "disk_full",
    errno.EDQUOT: "disk_full",
}


def _refusal(error: OSError, path: Path) -> RefusalError:
    return RefusalError(None, f"file_{_CAUSES.get(error.errno or 0, 'failed')}", path=str(path), cause=error.strerror)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise _refusal(error, path) from None
    if len(content) > LARGEST_FILE:
        raise RefusalError(None, "file_too_large", path=str(path), limit=LARGEST_FILE // 1_000_000)
    return content


def decode(content: bytes, name: str) -> str:
    """By the byte-order mark; else UTF-16 if it looks so, UTF-8, or the legacy code page in which it reads as words."""
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    if encoding is None and b"\0" in content[:200]:
        encoding = "utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        text = "\0" if encoding or b"\0" in content else _decode_legacy(content, name, error.start)
    if "\0" in text:
        raise RefusalError(None, "file_not_text", path=name)
    return text.removeprefix("\ufeff").rstrip("\x1a")


def _decode_legacy(content: bytes, name: str, place: int) -> str:
    """Statistical detectors misjudge a file with a few Russian words, so each page is tried for what it may hold."""
    is_damaged_unicode = re.search(rb"([\xc2\xc3\xd0\xd1][\x80-\xbf].{0,6}){3}", content)
    for page, foreign in () if is_damaged_unicode else _LEGACY_PAGES.items():
        with contextlib.suppress(UnicodeDecodeError):
            if not re.search(foreign, text := content.decode(page)):
                return text
    raise RefusalError(None, "unknown_encoding", path=name, line=content.count(b"\n", 0, place) + 1)


def write_atomically(path: Path, content: bytes) -> None:
    """Through a link, and with the old file's permissions. A read-only file is not replaced."""
    temporary = None
    try:
        target = path.resolve()
        if target.exists() and not (target.is_file() or target.is_dir()):
            target.write_bytes(content)  # a pipe or a device cannot be replaced
            return
        mode = stat.S_IMODE(target.stat().st_mode) if target.exists() else _new_file_mode()
        if not mode & 0o222 or (target.exists() and not os.access(target, os.W_OK)):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        descriptor, name = tempfile.mkstemp(dir=target.parent, prefix=".opora-")
        temporary = Path(name)
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        temporary.chmod(mode)
        temporary.replace(target)
    except OSError as error:
        raise _refusal(error, path) from None
    finally:
        if temporary is not None:
            temporary.unlink(missing_ok=True)


def _new_file_mode() -> int:
    mask = os.umask(0o077)
    os.umask(mask)
    return 0o666 & ~mask
