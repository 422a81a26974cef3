"""Things said to the user, kept as keys and arguments until a language is chosen."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple


class Word(NamedTuple):
    """An argument that is itself translated: `Word("choices", "clay")`, `Word("terms", "thickness")`."""

    section: str
    key: str


@dataclass(frozen=True, slots=True)
class Message:
    """`key` is in the glossary's [messages]; `field` is the path of the input that it is about."""

    key: str
    field: str | None
    arguments: Mapping[str, object]


def message(key: str, field: str | None = None, /, **arguments: object) -> Message:
    return Message(key, field, arguments)


class RefusalError(Exception):
    """The input is outside the method. The message gives the cause and the remedy."""

    def __init__(self, field: str | None, key: str, /, **arguments: object) -> None:
        super().__init__(field, key)
        self.message = Message(key, field, arguments)
