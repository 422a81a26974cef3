"""Sizing, sweeps and batches as Rich text, for the app and the command line alike."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.table import Table

from ..core.sheet.presenter import Presenter
from ..core.sheet.units import unit
from ..core.sheet.wording import Wording
from ..core.study.running import Outcome
from ..core.study.sizing import Sized
from ..core.study.sweeps import Sweep
from .glyphs import plain
from .phrases import phrases
from .sheet_text import STATUS_STYLES


def sized_text(sized: Sized, wording: Wording) -> str:
    """The value that passes, or what stands in the way."""
    say, varied = phrases(wording.language), sized.varied
    presenter, title = Presenter(sized.sheet, wording.language, wording.units), wording.title(varied.label)
    if sized.value is not None:
        outcome = f"{presenter.verdict()} {presenter.overall_utilisation()}".strip()
        edge = f" ({say('first_tried')})" if sized.value == sized.tried[0] and not varied.field.options else ""
        return f"{title} = {varied.text(sized.value, wording)}: {outcome}{edge}"
    first, last = (varied.text(value, wording) for value in (sized.tried[0], sized.tried[-1]))
    text = say("nothing_passes", title=title, first=first, last=last)
    if sized.obstacle is None:
        return " ".join([text, *map(presenter.error, sized.sheet.record.errors[:1])])
    shortfall = presenter.utilisation(sized.obstacle) or "; ".join(
        map(presenter.condition_values, sized.obstacle.conditions)
    )
    return f"{text} {say('obstacle', check=presenter.check_title(sized.obstacle.label))}" + (
        f" ({shortfall})." if shortfall else "."
    )


def outcomes_table(
    title: str,
    names: Sequence[str],
    outcomes: Sequence[Outcome],
    wording: Wording,
    more: Sequence[tuple[str, list[str]]] = (),
) -> Table:
    say = phrases(wording.language)
    table = Table(box=None, padding=(0, 1), pad_edge=False)
    table.add_column(plain(title), overflow="fold")
    table.add_column(plain(say("column_verdict")), no_wrap=True)
    for head in (say("column_utilisation"), *(head for head, _ in more)):
        table.add_column(plain(head), justify="right", overflow="fold")
    table.add_column(plain(say("column_governing")), overflow="fold")
    for index, (name, outcome) in enumerate(zip(names, outcomes, strict=True)):
        cause = (
            outcome.errors[0]
            if outcome.errors
            else outcome.governing + f" (! {len(outcome.warnings)})" * bool(outcome.warnings)
        )
        numbers = [outcome.utilisation_text, *(cells[index] for _, cells in more)]
        table.add_row(
            plain(name), plain(outcome.verdict, STATUS_STYLES[outcome.status]), *map(plain, numbers), plain(cause)
        )
    return table


def tally(outcomes: Sequence[Outcome]) -> str:
    verdicts = [outcome.verdict for outcome in outcomes]
    return "; ".join(f"{verdict}: {verdicts.count(verdict)}" for verdict in dict.fromkeys(verdicts))


def distinct_warnings(outcomes: Sequence[Outcome], most: int = 10) -> list[RenderableType]:
    warnings = list(dict.fromkeys(warning for outcome in outcomes for warning in outcome.warnings))
    return [plain(f"! {warning}", "yellow") for warning in [*warnings[:most], *["…"] * bool(warnings[most:])]]


def sweep_plots(sweep: Sweep, wording: Wording, width: int, height: int) -> Iterator[RenderableType]:
    from .figure_text import figure_lines

    for figure in sweep.figures():
        yield from map(plain, [*figure_lines(figure, wording, width, height), " "])


def sweep_table(sweep: Sweep, wording: Wording) -> Table:
    more = [
        (
            ", ".join(filter(None, (wording.title(series.label), unit(series.unit).written(wording.language)))),
            [wording.number(value) if isinstance(value, float) else value or "–" for value in series.values],
        )
        for series in sweep.series
    ]
    names = [sweep.varied.text(point, wording) for point in sweep.points]
    return outcomes_table(wording.title(sweep.varied.label), names, sweep.outcomes, wording, more)
