"""What every dialog has. It takes the place of the form and the results; the verdict stays in view."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from ..editor import Press
from ..lines import Line

if TYPE_CHECKING:
    from ..session import Session


class Dialog(ABC):
    hint = "hint_viewer"  # the phrase that lists its keys
    has_help = False
    follows_language = False  # else it closes when the language changes

    def __init__(self, session: Session, title: str) -> None:
        self.session = session
        self.title = title

    @abstractmethod
    def press(self, press: Press) -> bool:
        """False leaves the key to the app: Escape then closes the dialog."""

    @abstractmethod
    def lines(self, width: int, height: int) -> list[Line]: ...

    def explanation(self, width: int) -> list[Line]:
        return []

    def reset(self) -> None:  # noqa: B027
        """The inputs or the language have changed under it."""
