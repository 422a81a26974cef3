"""The verification manual: each worked example's problem, its expected and computed values, and their origin."""

from collections.abc import Iterator, Sequence

from ..cases import catalogue
from ..sheet.glossary import Phrases, pick
from ..sheet.presenter import Presenter
from ..sheet.units import Language
from ..sheet.values import Label, Leaf
from ..study.verification import ORIGINS, Comparison, Example
from ..version import VERSION
from . import tables
from .blocks import Block, Bullets, Cell, Document, Grid, Heading, Paragraph
from .document import PHRASES


def manual_document(examples: Sequence[Example], language: Language) -> Document:
    say = Phrases(PHRASES, language)
    titles = {listing.id: pick(listing.title, language) for listing in catalogue()}
    by_case = {case_id: [each for each in examples if each.sheet.case_id == case_id] for case_id in titles}
    blocks = list(_overview(by_case, titles, say))
    for number, (case_id, found) in enumerate(by_case.items(), 2):
        blocks.append(Heading(1, str(number), f"{titles[case_id]} ({case_id})", f"section-{number}"))
        if not _has_independent_value(found):
            blocks.append(Paragraph(say("manual_case_recomputed")))
        for index, example in enumerate(found, 1):
            blocks += _example(example, f"{number}.{index}", say)
    imprint = f"Opora {VERSION}"
    return Document(
        say, "plain", False, say("manual_title"), {"organisation": imprint}, [], blocks, imprint, say("manual_kind")
    )


def _has_independent_value(examples: Sequence[Example]) -> bool:
    return any(each.origin != "recomputed" for example in examples for each in example.comparisons)


def _overview(by_case: dict[str, list[Example]], titles: dict[str, str], say: Phrases) -> Iterator[Block]:
    examples = [example for found in by_case.values() for example in found]
    agreeing = sum(example.agrees for example in examples)
    yield Heading(1, "1", say("summary"), "section-1", starts_page=True)
    yield Paragraph(
        say("manual_result", count=agreeing, total=len(examples)), "pass" if agreeing == len(examples) else "fail"
    )
    yield Paragraph(say("manual_intro"))
    yield Bullets([f"{say(f'origin_{origin}').capitalize()}: {say(f'about_{origin}')}" for origin in ORIGINS])
    weakest = [case_id for case_id, found in by_case.items() if not _has_independent_value(found)]
    yield Paragraph(say("manual_recomputed", count=len(weakest), total=len(by_case), cases=", ".join(weakest) or "–"))
    rows, failed = [], set()
    for index, (case_id, found) in enumerate(by_case.items()):
        origins = [each.origin for example in found for each in example.comparisons]
        agrees = bool(found) and all(example.agrees for example in found)
        counts = [Cell(str(origins.count(origin) or "–")) for origin in ORIGINS]
        rows.append(
            [
                Cell(titles[case_id], anchor=f"section-{index + 2}"),
                *counts,
                Cell(say("agrees" if agrees else "differs")),
            ]
        )
        failed |= set() if agrees else {index}
    head = [Cell(say("calc")), *(Cell(say(f"origin_{origin}").capitalize()) for origin in ORIGINS), Cell(say("result"))]
    caption = say("table", number="1.1", title=say("manual_counts"))
    yield Grid(caption, head, rows, "lccccc", [0.35, 0.13, 0.13, 0.13, 0.13, 0.13], failed, is_dense=True)


def _example(example: Example, number: str, say: Phrases) -> Iterator[Block]:
    presenter = Presenter(example.sheet)
    yield Heading(2, number, presenter.name())
    yield Paragraph(say("manual_source", source=example.source.rstrip(".")), "small")
    yield Paragraph(
        say("brief_inputs", title=presenter.about("summary").rstrip(), inputs=tables.inputs_sentence(presenter)),
        "small",
    )
    for field, value in presenter.used_inputs():
        if field.kind == "rows":
            caption = presenter.title(Label(field.key, field.key))
            yield from tables.column_grids(presenter.input_columns(value), say, caption, marks_defaults=True)
    comparisons = sorted(example.comparisons, key=lambda each: ORIGINS.index(each.origin))
    rows = [list(map(Cell, _row(each, presenter, say))) for each in comparisons]
    failed = {index for index, each in enumerate(comparisons) if not each.agrees}
    if example.expected_status or not example.has_expected_status:
        expected = presenter.say(f"status_{example.expected_status or 'info'}")
        failed |= set() if example.has_expected_status else {len(rows)}
        rows.append(list(map(Cell, (say("result"), expected, presenter.verdict(), "–", "–", "–"))))
    head = [Cell(say(key)) for key in ("quantity", "expected", "computed", "difference", "allowed", "origin")]
    yield Grid("", head, rows, "lrrrrl", [0.33, 0.16, 0.16, 0.11, 0.1, 0.14], failed, is_dense=True)


def _row(comparison: Comparison, presenter: Presenter, say: Phrases) -> tuple[str, ...]:
    key, expected, computed, origin, allowed = comparison
    if not (isinstance(expected, Leaf) and isinstance(computed, Leaf) and expected.dimension == computed.dimension):
        shown = "–" if computed is None else presenter.result(key, computed)
        return key, presenter.result(key, expected), shown, "–", "–", say(f"origin_{origin}")

    def gap(si: float) -> str:
        if expected.si == 0:
            return presenter.number(round(si / expected.unit.size, 6))
        return f"{presenter.number(round(100 * si / abs(expected.si), 2) + 0.0)} %"

    title = presenter.title(computed.label) if computed.label else key
    found = presenter.quantity(Leaf(computed.si, expected.unit), 5)
    return (
        title,
        presenter.quantity(expected, 5),
        found,
        gap(computed.si - expected.si),
        gap(allowed),
        say(f"origin_{origin}"),
    )
