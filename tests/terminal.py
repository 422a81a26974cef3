"""A real pseudo-terminal with a screen, for tests and benchmarks of whole processes."""

import contextlib
import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
import time
from pathlib import Path

import pyte

OPORA = str(Path(sys.executable).with_name("opora"))


class Terminal:
    def __init__(self, *command, **environment):
        self._master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
        inherited = {
            key: value for key, value in os.environ.items() if key not in ("COLORTERM", "COLUMNS", "LINES", "TMUX")
        }
        self.process = subprocess.Popen(
            list(map(str, command)),
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env=inherited | {"TERM": "xterm"} | environment,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(slave)
        self.received = b""
        self._screen = pyte.Screen(80, 24)
        self._stream = pyte.ByteStream(self._screen)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.hang_up()

    @property
    def screen(self):
        return "\n".join(self._screen.display)

    def send(self, keys):
        os.write(self._master, keys if isinstance(keys, bytes) else keys.encode())

    def hang_up(self):
        if self._master is not None:
            os.close(self._master)
            self._master = None

    def read(self, patience):
        """What arrives next, within that many seconds."""
        data = b""
        if select.select([self._master], [], [], patience)[0]:
            with contextlib.suppress(OSError):
                data = os.read(self._master, 65536)
        self.received += data
        self._stream.feed(data)
        return data

    def read_until_quiet(self, quiet=0.7):
        return b"".join(iter(lambda: self.read(quiet), b""))

    def wait_for(self, text, patience=60):
        deadline = time.monotonic() + patience
        while text not in self.screen:
            assert time.monotonic() < deadline and (self.read(0.2) or self.process.poll() is None), self.screen
