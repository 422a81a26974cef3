"""The app as a process: on a pseudo-terminal, and through OpenSSH on loopback with throwaway keys."""

import getpass
import os
import re
import shlex
import shutil
import socket
import subprocess
import time
from pathlib import Path

import pytest

from opora.tui.app import recovery
from tests.terminal import OPORA, Terminal
from tests.tui.driver import WALL, project_file

pytestmark = pytest.mark.slow


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture
def ssh(tmp_path):
    """The start of an `ssh -t` command to a server of our own."""
    server = shutil.which("sshd", path="/usr/sbin:/usr/local/sbin:/usr/bin")
    assert server, "`make test` installs openssh-server"
    for name in ("host", "client"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / name], check=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    settings = [
        f"ListenAddress 127.0.0.1:{port}",
        f"HostKey {tmp_path}/host",
        f"AuthorizedKeysFile {tmp_path}/client.pub",
    ]
    settings += [
        "PidFile none",
        "StrictModes no",
        "PasswordAuthentication no",
        "KbdInteractiveAuthentication no",
        "PermitUserRC no",
    ]
    (tmp_path / "sshd_config").write_text("\n".join(settings) + "\n")
    (tmp_path / "known_hosts").write_text(f"[127.0.0.1]:{port} {(tmp_path / 'host.pub').read_text()}")
    if os.geteuid() == 0:
        Path("/run/sshd").mkdir(exist_ok=True)  # its service would make this
    with subprocess.Popen(
        [server, "-D", "-e", "-f", tmp_path / "sshd_config"], stderr=subprocess.PIPE, text=True
    ) as process:
        try:
            assert "listening" in process.stderr.readline()
            options = [
                f"-oUserKnownHostsFile={tmp_path}/known_hosts",
                "-oIdentitiesOnly=yes",
                "-oIdentityAgent=none",
                "-oBatchMode=yes",
            ]
            yield [
                "ssh",
                "-t",
                "-F",
                "none",
                "-p",
                port,
                "-i",
                tmp_path / "client",
                *options,
                f"{getpass.getuser()}@127.0.0.1",
            ]
        finally:
            process.terminate()


def test_an_edit_outlives_a_cut_ssh_connection(ssh, tmp_path):
    path = project_file(tmp_path, WALL)
    command = shlex.join(["env", f"XDG_STATE_HOME={os.environ['XDG_STATE_HOME']}", "LC_ALL=C.UTF-8", OPORA, str(path)])
    with Terminal(*ssh, command) as terminal:
        terminal.wait_for("PASS")
        terminal.send("\x06axial_force\r987")
        terminal.wait_for("= 987 kN")
    wait_until(lambda: (found := recovery.find(path)) and found.project.calcs[0].inputs["axial_force"] == "987 kN")
    with Terminal(*ssh, command) as terminal:
        terminal.wait_for("Restore")
        terminal.send("\r")
        terminal.wait_for("FAIL")
        terminal.send("\x13")
        terminal.wait_for("Saved")
    assert '"987 kN"' in path.read_text()


@pytest.mark.parametrize("is_killed", [True, False], ids=["kill", "hang-up"])
def test_an_edit_outlives_the_process(tmp_path, is_killed):
    path = project_file(tmp_path, WALL)
    with Terminal(OPORA, path) as terminal:
        terminal.wait_for("PASS")
        terminal.send("25x")
        terminal.wait_for("25x")
        if is_killed:
            wait_until(lambda: (found := recovery.find(path)) and found.project.calcs[0].inputs["thickness"] == "25x")
        else:
            terminal.hang_up()
            terminal.process.wait(60)
    assert recovery.find(path).project.calcs[0].inputs["thickness"] == "25x"


def test_cp1251_bytes_are_read_and_sixteen_colours_are_enough(tmp_path):
    with Terminal(OPORA, project_file(tmp_path, WALL)) as terminal:
        terminal.wait_for("PASS")
        terminal.send(b"\x98\xff\x15" + "20 см\r".encode("cp1251"))
        terminal.wait_for("FAIL  1.41")
        terminal.send(b"\x1b[13~")  # PuTTY's F3
        terminal.wait_for("Working")
        codes = {code for found in re.findall(rb"\x1b\[([\d;]*)m", terminal.received) for code in found.split(b";")}
        assert not codes & {b"38", b"48", b"5", b"6"}, "no other colours, and no blinking"
        terminal.send("\x11\x1b[B\r")
        terminal.read_until_quiet()
        assert terminal.process.wait(60) == 0


def test_no_color(tmp_path):
    with Terminal(OPORA, project_file(tmp_path, WALL), NO_COLOR="1") as terminal:
        terminal.wait_for("PASS")
        assert not re.search(rb"\x1b\[(\d+;)*([349][0-8]|10[0-7])[;m]", terminal.received)
