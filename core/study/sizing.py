"""The first value of an input at which every check holds. Each value is tried in turn: no monotony is assumed."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..progress import Progress, no_progress
from ..project import Calc, Project
from ..project.changes import input_paths, value_at, with_value
from ..sheet import RefusalError, Sheet
from ..sheet.entries import Check
from ..sheet.units import Language, UnitSystem
from .candidates import Varied


class Sized(NamedTuple):
    varied: Varied
    value: Any  # None if nothing passes
    sheet: Sheet  # at that value, or else the nearest miss
    tried: Sequence[Any]
    obstacle: Check | None = None  # of the nearest miss, the check that failed most often


class Sizer:
    def __init__(
        self, project: Project, calc: Calc, language: Language | None = None, units: UnitSystem | None = None
    ) -> None:
        self._project, self._calc, self._language, self._units = project, calc, language, units

    def run(self, varied: Varied, value: Any) -> Sheet:
        inputs = with_value(self._calc.inputs, varied.path, varied.raw(value))
        return self._project.run_calc(replace(self._calc, inputs=inputs), self._language, self._units)

    def present(self, varied: Varied) -> Any:
        """None if it is absent or cannot be read."""
        raw = value_at(self._calc.inputs, varied.path)
        try:
            return (
                None
                if raw is None
                else varied.read(raw, self._project.comma_for(self._project.language_for(self._language)))
            )
        except RefusalError:
            return None

    def usual_sizes(self, varied: Varied) -> list[Any]:
        """Where the case declares none, the walk starts from the end that fails: down for a load, up for a size."""
        sizes = varied.sizes(present=self.present(varied))
        if varied.field.sizes or varied.field.options:
            return sizes
        ends = (self.run(varied, size) for size in (sizes[0], sizes[-1]))
        first, last = ((sheet.status != "pass", sheet.utilisation or 0) for sheet in ends)
        return sizes[::-1] if first < last else sizes

    def size(self, varied: Varied, sizes: Sequence[Any] | None = None, progress: Progress = no_progress) -> Sized:
        sizes = self.usual_sizes(varied) if sizes is None else sizes
        nearest: Sheet | None = None
        failures: Counter[str] = Counter()
        for index, value in enumerate(sizes):
            progress("sizes", index, len(sizes))
            sheet = self.run(varied, value)
            if any(warning.key == "not_used" and warning.field == varied.path for warning in sheet.record.warnings):
                raise RefusalError(varied.path, "no_effect", path=varied.path)
            if sheet.status == "pass":
                return Sized(varied, value, sheet, sizes)
            failures.update(check.key for check in sheet.checks if not check.passed)
            nearest = sheet if nearest is None or _shortfall(sheet) < _shortfall(nearest) else nearest
        if nearest is None or nearest.status == "info":
            raise RefusalError(varied.path, "nothing_to_size")
        failed = [check for check in nearest.checks if not check.passed]
        obstacle = max(failed, key=lambda check: (failures[check.key], check.utilisation or 0), default=None)
        return Sized(varied, None, nearest, sizes, obstacle)

    def remedies(self, progress: Progress = no_progress, is_wanted: Callable[[str], bool] = bool) -> Iterator[Sized]:
        """The single changes, among the inputs that declare sizes, that would each make the calc pass."""
        case = self._calc.known_case()
        if case is None:
            return
        paths = [path for path in input_paths(case, self._calc.inputs) if is_wanted(path)]
        sizable = [Varied(case, path, *found) for path in paths if (found := case.field_at(path)) and found[0].sizes]
        for index, varied in enumerate(sizable):
            try:
                sized = self.size(varied, progress=lambda *_: progress("inputs", index, len(sizable)))  # noqa: B023
            except RefusalError:
                continue
            if sized.value is not None:
                yield sized


def _shortfall(sheet: Sheet) -> tuple[bool, int, float]:
    failed = [check for check in sheet.checks if not check.passed]
    worst = max((1e300 if check.has_no_capacity else check.utilisation or 0 for check in failed), default=0)
    return sheet.status != "fail", len(failed), worst
