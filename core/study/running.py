"""Running many variants of a calc, on every core when that pays, keeping only what is to be shown of each."""

import json
import os
import signal
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..progress import Progress, no_progress
from ..project import Calc, Project
from ..sheet.presenter import Presenter
from ..sheet.units import Language, UnitSystem
from ..sheet.values import Leaf
from .verification import result_at

_WORTH_SHARING = 2.5  # seconds of work left, above which starting other processes pays
_CHUNK = 0.25  # seconds of work a message


class Outcome(NamedTuple):
    status: str
    verdict: str
    utilisation: float | None
    utilisation_text: str
    governing: str
    errors: list[str]
    warnings: list[str]
    results: list[tuple[float | str | None, str]]  # each asked-for result with its ASCII unit
    json: str


@dataclass(frozen=True)
class Runner:
    project: Project
    language: Language | None = None
    units: UnitSystem | None = None
    results: Sequence[str] = ()
    wants_json: bool = False

    def outcome(self, calc: Calc) -> Outcome:
        sheet = self.project.run_calc(calc, self.language, self.units)
        presenter, record = Presenter(sheet), sheet.record
        results: list[tuple[float | str | None, str]] = []
        for key in self.results:
            result = result_at(sheet, key)
            if isinstance(result, Leaf):
                shown = result.unit.in_system(sheet.units)
                results.append((result.si / shown.size, shown.text))
            else:
                results.append((None if result is None else presenter.word(key.rpartition(".")[2], result), ""))
        return Outcome(
            sheet.status,
            presenter.verdict(),
            sheet.utilisation,
            presenter.overall_utilisation(),
            presenter.governing(),
            list(map(presenter.error, record.errors)),
            [*map(presenter.message, record.warnings), *map(presenter.skipped, record.skipped)],
            results,
            json.dumps(sheet.to_dict(steps=False), allow_nan=False) if self.wants_json else "",
        )

    def run_all(
        self, calcs: Sequence[Calc], progress: Progress = no_progress, *, parallel: bool = True
    ) -> list[Outcome]:
        outcomes: list[Outcome] = []
        started = 0.0
        for calc in calcs:
            outcomes.append(self.outcome(calc))
            progress("rows", len(outcomes), len(calcs))
            started = started or time.monotonic()  # the first pays for imports
            if parallel and (spent := time.monotonic() - started) > 0.15 and len(outcomes) > 1 and _cores() > 1:
                each = spent / (len(outcomes) - 1)
                if each * (len(calcs) - len(outcomes)) > _WORTH_SHARING:
                    for outcome in self._shared(calcs[len(outcomes) :], max(1, int(_CHUNK / each))):
                        outcomes.append(outcome)
                        progress("rows", len(outcomes), len(calcs))
                    break
        return outcomes

    def _shared(self, calcs: Sequence[Calc], chunk: int) -> Iterator[Outcome]:
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor

        light = replace(self, project=replace(self.project, calcs=[], text=""))
        # Ctrl+C is for this process to answer: the workers are born ignoring it.
        answer = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            pool = ProcessPoolExecutor(_cores(), multiprocessing.get_context("spawn"))
            outcomes = pool.map(light.outcome, calcs, chunksize=chunk)
        finally:
            signal.signal(signal.SIGINT, answer)
        try:
            yield from outcomes
        finally:
            pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return min(16, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
