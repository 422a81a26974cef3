"""The app on an 80 by 24 xterm: its start beside a bare Textual app's, the bytes that it sends, and its echo."""

import sys
import tempfile
import time
from pathlib import Path

from measuring import Figure
from processes import OPORA, project_file

from tests.terminal import Terminal

BARE = """
from textual.app import App
from textual.widgets import Static
class Bare(App):
    def compose(self):
        yield Static("PASS")
Bare().run()
"""
SLOW_SECONDS = 2
SLOWED = f"""
import time
from opora.core.project import Project
from opora.tui.command_line import main
run_calc = Project.run_calc
def slowly(*arguments):
    end = time.monotonic() + {SLOW_SECONDS}
    while time.monotonic() < end:
        pass
    return run_calc(*arguments)
Project.run_calc = slowly
main()
"""
# The keys that lead to a field, then single keys that each change the results: through invalid, fail and pass.
TYPING = {
    "masonry.wall_compression": ("thickness", "200\x7f\x7f\x7f510x"),
    "bridge.deck_slab": ("thickness", "150\x7f\x7f\x7f250"),
}


def first_verdict(*command: str | Path, **environment: str) -> float:
    start = time.perf_counter()
    with Terminal(*command, **environment) as terminal:
        while b"PASS" not in terminal.received:
            if not terminal.read(30):
                raise TimeoutError(terminal.screen)
        return time.perf_counter() - start


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        wall, state = project_file(folder), {"XDG_STATE_HOME": folder}
        pairs = [
            (first_verdict(OPORA, wall, "--lang", "en", **state), first_verdict(sys.executable, "-c", BARE))
            for _ in range(7)
        ]
        ours, bare = map(min, zip(*pairs, strict=True))
        figures = [
            Figure(
                "App: first verdict over a bare Textual app's first screen",
                ours / bare,
                most=2.5,
                detail=f"{ours:.2f} s, {bare:.2f} s",
            )
        ]

        sizes, idle = [], 0
        for case_id, (field, keys) in TYPING.items():
            with Terminal(OPORA, project_file(folder, case_id), **state) as terminal:
                terminal.wait_for("ПРОХОДИТ")
                terminal.send(f"\x06{field}\r")
                terminal.read_until_quiet()
                for key in keys:
                    terminal.send(key)
                    sizes.append(len(terminal.read_until_quiet()))
                idle += len(terminal.read_until_quiet(3))
        figures.append(Figure("App: bytes sent in 6 idle seconds", idle, most=0))
        detail = f"{len(sizes)} keys in Russian; median {sorted(sizes)[len(sizes) // 2]}"
        figures.append(Figure("App: most bytes sent for one key", max(sizes), most=4000, detail=detail))

        with Terminal(
            sys.executable, "-c", SLOWED, wall, "--lang", "en", XDG_STATE_HOME=f"{folder}/slowed"
        ) as terminal:
            terminal.wait_for("PASS")
            delays = []
            for count in range(1, 5):
                start = time.perf_counter()
                terminal.send("7")
                terminal.wait_for(f"= {'7' * count} mm")
                delays.append(time.perf_counter() - start)
        detail = f"{max(delays):.2f} s, {SLOW_SECONDS} s"
        return [
            *figures,
            Figure(
                "App: slowest echo over a calculation in progress", max(delays) / SLOW_SECONDS, most=0.2, detail=detail
            ),
        ]
