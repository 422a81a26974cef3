"""Whole processes, timed, and the project files that they run on."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from opora.core.cases import load_case
from opora.core.project import Calc, Project, save_project

OPORA = str(Path(sys.executable).with_name("opora"))
WALL = "masonry.wall_compression"


class Usage(NamedTuple):
    elapsed: float
    processor: float  # of its workers too
    megabytes: float  # of the largest process


def usage(*command: str | Path, repeats: int = 3) -> Usage:
    """Of the quickest of several runs."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, used = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            raise subprocess.CalledProcessError(process.returncode, command)
        runs.append(Usage(time.perf_counter() - start, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024))
    return min(runs)


def project_file(folder: str, case_id: str = WALL, count: int = 1) -> Path:
    path = Path(folder) / f"{case_id}-{count}.toml"
    save_project(Project([Calc(case_id, "", load_case(case_id).example()) for _ in range(count)], language="ru"), path)
    return path
