"""Calculating off the typing thread. A sheet is only ever given out for the very inputs that it was made from."""

import threading
from collections.abc import Callable

from ...core.project import Calc, Project
from ...core.sheet import Sheet
from ...core.sheet.typed_quantities import Comma
from ...core.sheet.units import Language


class Calculator:
    def __init__(self, on_result: Callable[[], None]) -> None:
        self._on_result = on_result
        self._sheets: dict[int, tuple[Calc, Comma, Sheet]] = {}  # by identity: an edit makes a new calc
        self._wanted: tuple[Project, list[Calc], Language] = (Project(), [], "en")
        self._lock = threading.Lock()
        self._is_running = False

    def sheet(self, project: Project, calc: Calc, language: Language) -> Sheet | None:
        found = self._sheets.get(id(calc))
        return found[2] if found and found[1] == project.comma_for(language) else None

    def request(self, project: Project, calcs: list[Calc], language: Language) -> None:
        """These calcs, most urgent first. Earlier requests are dropped."""
        with self._lock:
            self._wanted = (project, calcs, language)
            if len(self._sheets) > len(calcs) + 100:
                self._sheets = {id(calc): self._sheets[id(calc)] for calc in calcs if id(calc) in self._sheets}
            if not self._is_running and self._next() is not None:
                self._is_running = True
                threading.Thread(target=self._work, daemon=True).start()

    @property
    def is_busy(self) -> bool:
        return self._is_running

    def _next(self) -> Calc | None:
        project, calcs, language = self._wanted
        return next((calc for calc in calcs if self.sheet(project, calc, language) is None), None)

    def _work(self) -> None:
        while True:
            with self._lock:
                calc, (project, _, language) = self._next(), self._wanted
                if calc is None:
                    self._is_running = False
                    return
            sheet = project.run_calc(calc, language)
            with self._lock:
                self._sheets[id(calc)] = (calc, project.comma_for(language), sheet)
            self._on_result()
