"""Names, symbols and messages in both languages, read from TOML files."""

import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from .units import Language
from .values import Label

SECTIONS = ("terms", "parts", "choices", "checks", "captions", "messages", "basis", "document")
ENGINE_FILE = Path(__file__).with_name("glossary.toml")


class Term(NamedTuple):
    symbol: str
    title: str
    help: str


@cache
def read_file(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def pick(pair: list[str], language: Language) -> str:
    """One language of an [English, Russian] pair; empty where the pair is absent."""
    return pair[language == "ru"] if pair else ""


class Glossary:
    """Entries of several files; an earlier file's entry hides a later one's."""

    def __init__(self, paths: Iterable[Path] = ()) -> None:
        self.sections: dict[str, dict[str, list[str]]] = {name: {} for name in SECTIONS}
        self.missing: set[str] = set()  # asked for and not found; the tests want this empty
        self._terms: dict[tuple[Label, Language], Term] = {}
        for path in reversed([*paths, ENGINE_FILE]):
            for name, entries in self.sections.items():
                entries.update(read_file(path).get(name, {}))

    def _entry(self, section: str, *keys: str) -> list[str] | None:
        entries = self.sections[section]
        return next((entries[key] for key in keys if key in entries), None)

    def text(self, section: str, key: str, language: Language) -> str:
        entry = self._entry(section, key)
        if entry is None:
            self.missing.add(f"{section}.{key}")
            return key.replace("_", " ")
        return pick(entry[1:3] if section in ("terms", "parts") else entry[:2], language)

    def choice(self, field: str, option: object, language: Language) -> str:
        """A grade or a number is its own name, unless the glossary gives it one."""
        word = str(option).lower() if isinstance(option, bool) else str(option)
        entry = self._entry("choices", f"{field}.{word}", word)
        if entry is not None:
            return pick(entry, language)
        if word[:1].islower():
            self.missing.add(f"choices.{field}.{word}")
        return word.replace(".", ",") if language == "ru" else word

    def citation(self, note: str, language: Language) -> str:
        """The short name of another text that a basis note may carry."""
        return pick(self.sections["basis"].get(note, [])[2:4], language)

    def _resolve(self, section: str, label: Label) -> tuple[list[str] | None, tuple[str, ...]]:
        """A label's entry, and the parts that the entry does not already name."""
        if whole := self._entry(section, f"{label.table}.{label.name}", label.name):
            return whole, ()
        entry = self._entry(section, f"{label.table}.{label.key}", label.key)
        if entry is None:
            self.missing.add(f"{section}.{label.name}")
        return entry, label.parts

    def _qualified(self, title: str, parts: tuple[str, ...], language: Language) -> str:
        names = [name for part in parts if (name := self.text("parts", part, language))]
        return f"{title} ({', '.join(names)})" if names else title

    def title(self, section: str, label: Label, language: Language) -> str:
        """The title of a check or a caption, with its parts: "Bending (span)"."""
        entry, parts = self._resolve(section, label)
        return self._qualified(pick(entry[:2], language) if entry else label.key, parts, language)

    def term(self, label: Label, language: Language) -> Term:
        """The term without its row number."""
        label = label._replace(row=None) if label.row is not None else label
        if (label, language) not in self._terms:
            entry, parts = self._resolve("terms", label)
            symbol, *words = entry or [label.key, label.key, label.key]
            for part in parts:
                symbol = with_subscript(symbol, self.sections["parts"].get(part, [""])[0])
            title = self._qualified(pick(words[:2], language), parts, language)
            self._terms[label, language] = Term(symbol, title, pick(words[2:4], language))
        return self._terms[label, language]


def with_subscript(symbol: str, subscript: str) -> str:
    if not symbol or not subscript:
        return symbol
    return f"{symbol},{subscript}" if "_" in symbol else f"{symbol}_{subscript}"


class Phrases:
    """The fixed wording of a screen or a report: a flat TOML file of [English, Russian] pairs."""

    def __init__(self, path: Path, language: Language) -> None:
        self._pairs = read_file(path)
        self.language = language

    def __call__(self, key: str, /, **arguments: object) -> str:
        return pick(self._pairs[key], self.language).format(**arguments)
