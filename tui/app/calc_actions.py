"""Adding, arranging and undoing calcs."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from ...core.cases import catalogue, load_case
from ...core.project import Calc
from ...core.project.sharing import matching_inputs
from ...core.project.template import example_calc
from ...core.sheet.glossary import pick
from .dialogs.base import Dialog
from .dialogs.chooser import Chooser, Item
from .dialogs.entries import EntriesDialog, Entry
from .editor import Press
from .lines import Line, Window

if TYPE_CHECKING:
    from .session import Session


def new_calc(session: Session) -> None:
    def add(case_id: str) -> None:
        session.workspace.insert(example_calc(load_case(case_id), session.language))
        session.refresh_editors("")
        if items := _donors(session):
            session.open(
                Chooser(session, session.say("start_from"), [Item(session.say("example_alone"), lambda: None), *items])
            )

    items = [
        Item(
            pick(listing.title, session.language),
            partial(add, listing.id),
            group=pick(listing.discipline, session.language),
            detail=f"{pick(listing.summary, session.language)} ({listing.id})",
            key=listing.id,
            search=" ".join([*listing.title, *listing.summary, *listing.discipline]),
        )
        for listing in catalogue()
    ]
    session.open(Chooser(session, session.say("action_new_calc"), items))


def _donors(session: Session) -> list[Item]:
    """Other calcs that hold inputs which the open one can take."""
    workspace, case, calc = session.workspace, session.case, session.workspace.calc
    if case is None or calc is None:
        return []

    def take(inputs: dict[str, Any], unreviewed: list[str]) -> None:
        left = [key for key in calc.unreviewed if key not in inputs] + [key for key in unreviewed if key in inputs]
        workspace.set_calc(replace(calc, inputs=calc.inputs | inputs, unreviewed=left))
        session.refresh_editors()

    items = []
    for number, other in list(enumerate(workspace.project.calcs, 1))[max(0, workspace.position - 100) :][:200]:
        if other is not calc and (inputs := matching_inputs(other, case)):
            title = session.say("take_from", name=f"{number} {session.calc_name(other)}", count=len(inputs))
            items.append(Item(title, partial(take, inputs, other.unreviewed), detail=", ".join(inputs)))
    return items


def take_over_inputs(session: Session) -> None:
    if items := _donors(session):
        session.open(Chooser(session, session.say("action_take_over_inputs"), items))
    else:
        session.tell(session.say("nothing_to_take"))


def _go_to(session: Session, position: int) -> None:
    before = session.case
    session.workspace.position = max(0, min(position, len(session.workspace.project.calcs) - 1))
    session.refresh_editors(None if session.case is before else "")  # like calcs are compared field by field


def next_calc(session: Session) -> None:
    _go_to(session, session.workspace.position + 1)


def previous_calc(session: Session) -> None:
    _go_to(session, session.workspace.position - 1)


def rename_calc(session: Session) -> None:
    if calc := session.workspace.calc:
        entries = [Entry("name", session.say("name"), calc.name)]
        title = session.say("action_rename_calc")
        session.open(
            EntriesDialog(
                session, title, entries, lambda values: session.workspace.set_calc(replace(calc, name=values["name"]))
            )
        )


def copy_calc(session: Session) -> None:
    if calc := session.workspace.calc:
        name = session.say("copy_of", name=session.calc_name(calc)[:900])
        session.workspace.insert(Calc(calc.case, name, calc.inputs, calc.unreviewed))
        session.refresh_editors()


def _move(session: Session, step: int) -> None:
    calcs, position = list(session.workspace.project.calcs), session.workspace.position
    if 0 <= position + step < len(calcs):
        calcs.insert(position + step, calcs.pop(position))
        session.workspace.set_calcs(calcs, position + step)


def move_calc_up(session: Session) -> None:
    _move(session, -1)


def move_calc_down(session: Session) -> None:
    _move(session, 1)


def delete_calc(session: Session) -> None:
    if calc := session.workspace.calc:
        session.workspace.set_calcs([other for other in session.workspace.project.calcs if other is not calc])
        session.refresh_editors()
        session.tell(session.say("deleted", name=session.calc_name(calc)[:60]))


def mark_reviewed(session: Session) -> None:
    session.workspace.mark_reviewed()


def undo(session: Session) -> None:
    if not session.workspace.undo():
        session.tell(session.say("nothing_to_undo"))
    session.refresh_editors()


def redo(session: Session) -> None:
    if not session.workspace.redo():
        session.tell(session.say("nothing_to_redo"))
    session.refresh_editors()


class CalcList(Dialog):
    hint = "hint_calcs"

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.say("action_list_calcs"))
        self._window = Window()

    def press(self, press: Press) -> bool:
        workspace = self.session.workspace
        actions = {"f3": move_calc_up, "f4": move_calc_down, "f5": copy_calc, "f6": rename_calc, "delete": delete_calc}
        if (position := self._window.moved(press.key, workspace.position, len(workspace.project.calcs))) is not None:
            _go_to(self.session, position)
        elif press.key in actions:
            actions[press.key](self.session)
        elif press.key in ("enter", "f8"):
            self.session.close(self)
        else:
            return False
        return True

    def lines(self, width: int, height: int) -> list[Line]:
        calcs, position = self.session.workspace.project.calcs, self.session.workspace.position
        view = self._window.place(len(calcs), height, position)
        return [
            self.session.overview.calc_line(calcs[i], i + 1, min(width, 110), is_current=i == position) for i in view
        ]


def list_calcs(session: Session) -> None:
    session.open(CalcList(session))
