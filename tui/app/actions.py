"""Every action with its keys. The footer, the help and the palette are all made from this list."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from .session import Session

# Some terminals report Ctrl with the letter of the current layout.
_LATIN_KEYS = str.maketrans("йцукенгшщзфывапролдячсмить", "qwertyuiopasdfghjklzxcvbnm")


class Action(NamedTuple):
    name: str  # of its function, and of its phrase after "action_"
    module: str  # loaded when the action is first used
    keys: tuple[str, ...] = ()
    keeps_dialogs: bool = False

    def run(self, session: Session) -> None:
        function: Callable[[Session], None] = getattr(import_module(f"{__package__}.{self.module}"), self.name)
        function(session)

    @property
    def key_names(self) -> str:
        return ", ".join(key.title().replace("Pagedown", "PgDn").replace("Pageup", "PgUp") for key in self.keys)


ACTIONS = (
    Action("show_help", "view_actions", ("f1", "ctrl+g"), keeps_dialogs=True),
    Action("save", "file_actions", ("f2", "ctrl+s"), keeps_dialogs=True),
    Action("show_working", "view_actions", ("f3", "ctrl+w")),
    Action("show_figure", "view_actions", ("f4", "ctrl+d")),
    Action("write_report", "report_actions", ("f5", "ctrl+r")),
    Action("size_field", "study_actions", ("f6", "ctrl+e"), keeps_dialogs=True),
    Action("new_calc", "calc_actions", ("f7", "ctrl+n")),
    Action("list_calcs", "calc_actions", ("f8", "ctrl+o")),
    Action("switch_language", "view_actions", ("f9", "ctrl+l"), keeps_dialogs=True),
    Action("quit_app", "file_actions", ("f10", "ctrl+q", "ctrl+c")),
    Action("find_field", "view_actions", ("ctrl+f",)),
    Action("show_palette", "view_actions", ("ctrl+p",)),
    Action("undo", "calc_actions", ("ctrl+z",), keeps_dialogs=True),
    Action("redo", "calc_actions", ("ctrl+y",), keeps_dialogs=True),
    Action("edit_title_block", "file_actions", ("ctrl+t",)),
    Action("next_calc", "calc_actions", ("ctrl+pagedown",)),
    Action("previous_calc", "calc_actions", ("ctrl+pageup",)),
    Action("sweep_field", "study_actions"),
    Action("run_batch", "study_actions"),
    Action("rename_calc", "calc_actions"),
    Action("copy_calc", "calc_actions"),
    Action("move_calc_up", "calc_actions"),
    Action("move_calc_down", "calc_actions"),
    Action("delete_calc", "calc_actions"),
    Action("take_over_inputs", "calc_actions"),
    Action("mark_reviewed", "calc_actions"),
    Action("save_as", "file_actions"),
    Action("switch_units", "view_actions"),
)
_BY_KEY = {key: action for action in ACTIONS for key in action.keys}


def plain_key_name(key: str) -> str:
    return key.translate(_LATIN_KEYS) if key.startswith("ctrl+") else key


def action_for(key: str) -> Action | None:
    return _BY_KEY.get(key)
