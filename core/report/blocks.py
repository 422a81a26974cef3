"""The pieces of a report, ready to print. HTML, PDF and Word all set these same pieces."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..sheet.glossary import Phrases
from .figures import Scene
from .formula_lines import Line

Frame = Literal["gost", "plain"]


@dataclass
class Heading:
    level: int
    number: str
    text: str
    anchor: str = ""
    starts_page: bool = False


@dataclass
class Paragraph:
    text: str
    style: Literal["body", "small", "pass", "fail"] = "body"
    source: str = ""


@dataclass
class Bullets:
    items: list[str]


@dataclass
class Working:
    """A step, a branch or a check: what it is, where it comes from, and its formula."""

    title: str
    source: str
    lines: list[Line]
    number: str = ""
    detail: str = ""
    legend: list[tuple[str, str]] = field(default_factory=list)  # symbols met here for the first time
    verdict: str = ""
    is_failed: bool = False
    is_inline: bool = False  # short enough to stand on the line of its title


class Cell(NamedTuple):
    text: str
    symbol: str = ""  # set before the text
    anchor: str = ""


@dataclass
class Grid:
    caption: str
    head: list[Cell]
    rows: list[list[Cell]]
    aligns: str  # a letter a column: l, c or r
    widths: list[float]  # shares of the page; they may leave some of it free
    failed_rows: set[int] = field(default_factory=set)
    has_total: bool = False
    note: str = ""
    is_dense: bool = False


@dataclass
class Picture:
    caption: str
    scene: Scene


Block = Heading | Paragraph | Bullets | Working | Grid | Picture


@dataclass
class Document:
    say: Phrases
    frame: Frame
    is_brief: bool
    title: str
    title_block: dict[str, str]
    signatures: list[tuple[str, str]]  # role and name
    blocks: list[Block]
    imprint: str  # the program's version and the hash of the inputs
    kind: str  # under the title

    @property
    def contents(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.level == 1]


def clean(text: str) -> str:
    """Without the control characters that XML cannot hold and no font draws."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text)


def sentence_runs(text: str) -> list[tuple[str, bool]]:
    """Pieces of a sentence, each with whether it is a subscript: N_Rd has one, a key such as slab_fatigue has not."""
    pieces = re.split(r"(?:(?<=\b[^\W_])|(?<=\b[^\W_]'))_([^\W_]+(?:,[^\W_]+)*|∞)", text)
    return [(piece, index % 2 == 1) for index, piece in enumerate(pieces) if piece]
