"""A whole project as one document: summary, a section a calc, the basis, the standards and the program."""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..progress import Progress, no_progress
from ..project import Project
from ..sheet import Sheet
from ..sheet.glossary import Phrases
from ..sheet.presenter import Presenter
from ..version import VERSION
from . import tables
from .blocks import Block, Bullets, Cell, Document, Frame, Grid, Heading, Paragraph
from .calc_section import Basis, CalcSection

PHRASES = Path(__file__).with_name("phrases.toml")
_SIGNERS = ("author", "checker", "inspector", "chief_engineer")


def inputs_hash(project: Project) -> str:
    """Of the cases and inputs alone: comments, names and order of keys do not change it."""
    content = json.dumps([[calc.case, calc.inputs] for calc in project.calcs], sort_keys=True, default=str)
    return hashlib.sha256(content.encode()).hexdigest()[:16]


def build_document(
    project: Project, sheets: Sequence[Sheet], frame: Frame, *, brief: bool = False, progress: Progress = no_progress
) -> Document:
    presenters = [Presenter(sheet) for sheet in sheets]
    say = Phrases(PHRASES, sheets[0].language)
    basis = Basis()
    blocks: list[Block] = []
    has_summary = not brief or len(sheets) > 1
    first = 2 if has_summary else 1
    if has_summary:
        blocks += _summary(presenters, say, first)
    for index, presenter in enumerate(presenters):
        progress("calcs", index, len(presenters))
        blocks += CalcSection(presenter, say, first + index, basis, is_brief=brief).blocks()
    imprint = say("imprint", version=VERSION, hash=inputs_hash(project))
    standards = list(dict.fromkeys(_standard(presenter) for presenter in presenters if presenter.sheet.case))
    if brief:
        unconfirmed = [text for kind, text in basis.notes if kind == "unconfirmed"]
        others = len(basis.notes) - len(unconfirmed)
        notes = [say("brief_unconfirmed"), *unconfirmed] * bool(unconfirmed) + [
            say("brief_basis", count=others)
        ] * bool(others)
        blocks += [Paragraph(text, "small") for text in (" ".join(notes), *standards, imprint) if text]
    else:
        blocks += _closing(say, basis, standards, imprint, first + len(sheets))
    block = dict(project.title_block)
    if say.language == "ru" and "date" in block:
        block["date"] = re.sub(r"^(\d{4})-(\d\d)-(\d\d)$", r"\3.\2.\1", block["date"])
    roles = [role.strip() for role in block.get("roles", "").split(";")] + [""] * len(_SIGNERS)
    signatures = [(role or say(key), block.get(key, "")) for role, key in zip(roles, _SIGNERS, strict=False)]
    title = block.get("title") or (presenters[0].name() if len(sheets) == 1 and not brief else say("untitled"))
    return Document(say, frame, brief, title, block, signatures, blocks, imprint, say("kind_of_document"))


def _standard(presenter: Presenter) -> str:
    title, status = (presenter.glossary.text("document", key, presenter.language) for key in ("title", "status"))
    return f"{title}. {status}"


def _summary(presenters: Sequence[Presenter], say: Phrases, first: int) -> Iterator[Block]:
    yield Heading(1, "1", say("summary"), "section-1")
    statuses = [presenter.sheet.status for presenter in presenters]
    counts = {status: statuses.count(status) for status in ("pass", "fail", "invalid", "info")}
    text = " ".join(
        say(f"summary_{status}", count=count, total=len(statuses)) for status, count in counts.items() if count
    )
    yield Paragraph(text, "fail" if counts["fail"] or counts["invalid"] else "pass")
    yield tables.summary_grid(presenters, say, say("table", number="1.1", title=say("summary")), first)


def _closing(say: Phrases, basis: Basis, standards: list[str], imprint: str, number: int) -> Iterator[Block]:
    yield Heading(1, str(number), say("basis"), f"section-{number}", starts_page=True)
    yield Paragraph(say("basis_intro" if basis.notes else "basis_none"))
    if basis.notes:
        rows = [
            [
                Cell(say("basis_mark", number=mark)),
                Cell(kind),
                Cell(text),
                Cell(", ".join(sections[:12]) + ", …" * (len(sections) > 12)),
            ]
            for (_, text), (mark, kind, sections) in basis.notes.items()
        ]
        head = [Cell(say(key)) for key in ("mark", "kind", "rule", "section")]
        yield Grid(
            say("table", number=f"{number}.1", title=say("basis_table")), head, rows, "cllc", [0.09, 0.17, 0.65, 0.09]
        )
    yield Heading(1, str(number + 1), say("standards"), f"section-{number + 1}")
    yield Bullets(standards)
    yield Paragraph(say("damaged_sources"))
    yield Paragraph(imprint)
