"""Driving the app by keys alone through Textual's pilot, and reading its screen as text."""

import asyncio
from contextlib import asynccontextmanager

from textual import events

from opora.core.cases import load_case
from opora.core.project import Calc, Project, read_project, save_project
from opora.tui.app.session import Session
from opora.tui.app.shell import OporaApp
from opora.tui.app.workspace import Workspace

WALL, SLAB = "masonry.wall_compression", "bridge.deck_slab"


def project_file(folder, *case_ids):
    path = folder / "job.toml"
    save_project(Project([Calc(case_id, "", load_case(case_id).example()) for case_id in case_ids]), path)
    return path


class Driver:
    def __init__(self, pilot):
        self.pilot, self.app, self.session = pilot, pilot.app, pilot.app.session

    async def press(self, *keys, settle=True):
        """Keys by name; anything in a list is typed letter by letter. They arrive in one burst, as over a slow link."""
        for key in keys:
            for name in key[0] if isinstance(key, list) else [key]:
                self.app.post_message(
                    events.Key(
                        "space" if name == " " else name, " " if name == "space" else name if len(name) == 1 else None
                    )
                )
        await (self.settle() if settle else self.pilot.pause(0))

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def go_to(self, field):
        await self.press("ctrl+f", [field], "enter")

    async def command(self, words):
        await self.press("ctrl+p", [words], "enter")

    async def settle(self):
        async with asyncio.timeout(120):
            await self.pilot.pause(0)
            while self.session.calculator.is_busy or self.session.jobs:
                await asyncio.sleep(0.005)
            for _ in range(3):  # the result's message, the layout that it asks for, and the panes' new sizes
                await self.pilot.pause(0)

    async def until(self, condition):
        async with asyncio.timeout(30):
            while not condition():
                await asyncio.sleep(0.02)

    @property
    def lines(self):
        return [strip.text.rstrip() for strip in self.app.screen._compositor.render_strips()]

    @property
    def screen(self):
        return "\n".join(self.lines)

    @property
    def verdict(self):
        return self.lines[1]

    @property
    def inputs(self):
        return self.session.workspace.calc.inputs


@asynccontextmanager
async def opened(path, language="en", size=(80, 24), project=None):
    project = project or (read_project(path) if path and path.exists() else Project(language=language))
    app = OporaApp(Session(Workspace(project, path), language))
    async with app.run_test(size=size) as pilot:
        driver = Driver(pilot)
        await driver.settle()
        yield driver
    if app.fault is not None:
        raise app.fault
