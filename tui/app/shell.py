"""The Textual app: it lays out the panes, passes keys to the session, and sends only the lines that changed."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from rich.segment import Segment
from textual import events
from textual.app import App, ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical
from textual.geometry import Region
from textual.message import Message
from textual.strip import Strip
from textual.timer import Timer
from textual.widget import Widget

from ..glyphs import is_ascii, plain
from .actions import ACTIONS, plain_key_name
from .editor import Press
from .lines import Line, line, paragraph
from .session import Session

_OVERDUE, _PAUSE, _KEEP = 0.08, 0.35, 0.3  # seconds: results go blank; the figure is drawn; edits are kept
_WIDE = 140


class Pane(Widget):
    def __init__(self, name: str, draw: Callable[[int, int], list[Line]]) -> None:
        super().__init__(id=name)
        self._draw = draw
        self._shown: list[Line] = []
        self.heading: Callable[[], str] = str  # asked after drawing, which may change it
        self._heading = ""

    def on_resize(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        width, height = self.content_size
        if width <= 0 or height <= 0:
            return
        old, self._shown = self._shown, self._draw(width, height)[:height]
        for y in range(max(len(old), len(self._shown))):
            if old[y : y + 1] != self._shown[y : y + 1]:
                self.refresh(Region(0, y, width, 1))
        if self._heading != self.heading():
            self._heading = self.heading()
            self.border_title = plain(self._heading)

    def render_line(self, y: int) -> Strip:
        segments = self._shown[y] if y < len(self._shown) else []
        return (
            Strip(Segment.apply_style(segments, self.rich_style))
            .adjust_cell_length(self.content_size.width, self.rich_style)
            .simplify()
        )


class Task(Message):
    """Work that a thread hands to the screen's own."""

    def __init__(self, run: Callable[[], None]) -> None:
        super().__init__()
        self.run = run


class OporaApp(App[None], inherit_bindings=False):
    CSS_PATH = "shell.tcss"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = []

    def __init__(self, session: Session) -> None:
        super().__init__(ansi_color=True)
        self.theme = "ansi-dark"  # the terminal's own 16 colours and background
        self.animation_level = "none"
        self.session = session
        self.fault: Exception | None = None
        self._waiting: dict[str, Timer] = {}
        overview = session.overview
        draws = {
            "title": overview.title,
            "verdict": overview.verdict,
            "form": session.form.lines,
            "calcs": overview.calcs,
            "results": overview.results,
            "figure": overview.figure,
            "dialog": lambda width, height: session.dialogs[-1].lines(width, height) if session.dialogs else [],
            "help": self._help,
            "notice": lambda width, _: self._notice(width),
            "keys": self._keys,
        }
        self.panes = {name: Pane(name, draw) for name, draw in draws.items()}
        for name in ("form", "results", "figure"):
            self.panes[name].heading = partial(lambda name: session.say(f"pane_{name}"), name)
        self.panes["calcs"].heading = overview.calcs_heading
        self.panes["dialog"].heading = lambda: session.dialogs[-1].title if session.dialogs else ""
        session.post = self._post_task
        session.recalculate()

    def compose(self) -> ComposeResult:
        panes = self.panes
        yield from (panes["title"], panes["verdict"])
        yield Horizontal(
            panes["form"], Vertical(panes["calcs"], panes["results"], id="side"), panes["figure"], id="work"
        )
        yield from (panes["dialog"], panes["help"], panes["notice"], panes["keys"])

    def on_mount(self) -> None:
        self.screen.set_class(is_ascii(), "ascii")
        self._show()

    def on_resize(self) -> None:
        self.call_later(self._show)

    def _post_task(self, run: Callable[[], None]) -> None:
        self.post_message(Task(run))

    def on_task(self, task: Task) -> None:
        task.run()
        self._show()

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key):
            text = (
                event.character
                if event.is_printable and event.character and not event.key.startswith(("ctrl+", "alt+"))
                else ""
            )
            self._press(Press(plain_key_name(event.key), text))
        elif isinstance(event, events.Paste):
            self._press(Press("paste", event.text))
        else:
            await super().on_event(event)

    def _press(self, press: Press) -> None:
        session, before = self.session, self.session.workspace.calc
        session.press(press)
        if session.is_finished:
            self.exit()
            return
        if session.workspace.calc is not before:
            session.is_typing, session.is_overdue = True, False
            self._after("overdue", _OVERDUE, lambda: setattr(session, "is_overdue", True))
            if (timer := self._waiting.pop("pause", None)) is not None:
                timer.stop()
            self._after("pause", _PAUSE, lambda: setattr(session, "is_typing", False))
        if session.has_unkept_edits:
            self._after("keep", _KEEP, session.keep_edits)
        self._show()

    def _after(self, name: str, delay: float, run: Callable[[], None]) -> None:
        """Once, unless it is already due."""

        def fire() -> None:
            self._waiting.pop(name, None)
            run()
            self._show()

        if name not in self._waiting:
            self._waiting[name] = self.set_timer(delay, fire)

    def _show(self) -> None:
        session, panes = self.session, self.panes
        if not self.screen_stack or not panes["keys"].is_mounted:
            return
        session.recalculate()
        dialog, calcs = session.dialogs[-1] if session.dialogs else None, session.workspace.project.calcs
        self.screen.set_class(self.size.width >= _WIDE, "wide")
        self.screen.set_class(dialog is not None, "dialog")
        panes["help"].display = dialog is None or dialog.has_help
        notice_height = len(self._notice(self.size.width))
        panes["notice"].display = notice_height > 0
        panes["notice"].styles.height = notice_height
        panes["calcs"].styles.height = 1 + max(1, min(len(calcs), self.size.height // 7))
        for pane in panes.values():
            pane.redraw()

    def _help(self, width: int, _: int) -> list[Line]:
        return (self.session.dialogs[-1] if self.session.dialogs else self.session.form).explanation(width)

    def _notice(self, width: int) -> list[Line]:
        return [row for text, style in self.session.notice for row in paragraph(text, width, style)][:8]

    def _keys(self, width: int, _: int) -> list[Line]:
        say, dialogs = self.session.say, self.session.dialogs
        if dialogs:
            hints = [hint.split("=") for hint in say(dialogs[-1].hint).split("|")]
        else:
            hints = [[a.keys[0].upper(), say(f"key_{a.name}")] for a in ACTIONS if a.keys and a.keys[0][1:].isdigit()]
            hints += [["^F", say("key_find_field")], ["^P", say("key_show_palette")]] if width >= 120 else []
        is_tight = sum(len(key) + len(label) + 2 for key, label in hints) > width + 1
        return [
            line(
                *(
                    piece
                    for key, label in hints
                    for piece in ((key, "bold reverse"), f"{'' if is_tight else ' '}{label} ")
                )
            )
        ]

    def _handle_exception(self, error: Exception) -> None:
        """Keep the edits and leave the message to the command line, in place of a traceback."""
        self.session.keep_edits()
        self.fault = error
        self._return_code = 2
        self._close_messages_no_wait()
