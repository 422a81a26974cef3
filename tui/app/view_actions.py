"""Help, the working, figures, finding a field, the palette, language and units."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from ...core.sheet.units import LANGUAGES
from ...core.sheet.values import Label
from ..phrases import phrases
from .actions import ACTIONS
from .dialogs.chooser import Chooser, Item
from .dialogs.viewers import FigureViewer, HelpViewer, WorkingViewer

if TYPE_CHECKING:
    from .session import Session


def show_help(session: Session) -> None:
    session.open(HelpViewer(session))


def show_working(session: Session) -> None:
    session.open(WorkingViewer(session))


def show_figure(session: Session) -> None:
    session.open(FigureViewer(session))


def switch_language(session: Session) -> None:
    session.language = "en" if session.language == "ru" else "ru"
    session.dialogs[:] = [dialog for dialog in session.dialogs if dialog.follows_language]
    session.refresh_editors()
    if session.workspace.calc is None:
        from .calc_actions import new_calc

        new_calc(session)


def switch_units(session: Session) -> None:
    session.chosen_units = "si" if session.units == "technical" else "technical"
    session.refresh_editors()


def find_field(session: Session) -> None:
    case = session.case
    if case is None:
        return
    items = []
    for key, field in case.inputs.fields.items():
        terms = [case.glossary.term(Label(key, key), language) for language in LANGUAGES]
        own = session.wording.term(Label(key, key))
        words = [own.symbol, *(term.title for term in terms), *(field.row_type.fields if field.row_type else ())]
        items.append(
            Item(
                own.title, partial(session.form.reset, key), note=key, detail=own.help, key=key, search=" ".join(words)
            )
        )
    session.open(Chooser(session, session.say("action_find_field"), items))


def show_palette(session: Session) -> None:
    items = [
        Item(
            session.say(f"action_{action.name}"),
            partial(action.run, session),
            note=action.key_names,
            search=" ".join(phrases(language)(f"action_{action.name}") for language in LANGUAGES),
        )
        for action in ACTIONS
        if action.name != "show_palette"
    ]
    session.open(Chooser(session, session.say("action_show_palette"), items))
