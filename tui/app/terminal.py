"""Surviving a poor terminal: bytes that are not UTF-8, and a link that drops."""

import codecs
import os
import signal
import sys
from collections.abc import Callable
from functools import partial


def _as_cp1251(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1251", "replace"), error.end


def prepare_terminal(keep_edits: Callable[[], None]) -> None:
    if sys.platform == "win32":
        return
    from textual.drivers import linux_driver

    # The driver decodes strictly, and one bad byte ends its input thread. It has no setting for this.
    codecs.register_error("opora-cp1251", _as_cp1251)
    tolerant = partial(codecs.getincrementaldecoder("utf-8"), "opora-cp1251")
    setattr(linux_driver, "getincrementaldecoder", lambda _: tolerant)  # noqa: B010

    def hang_up(number: int, _: object) -> None:
        keep_edits()
        os._exit(128 + number)  # an orderly exit would wait to write to a terminal that is gone

    signal.signal(signal.SIGHUP, hang_up)
