"""Schedules of walls: how time and memory grow, and a row beside efficalc's bare values of a 50-step sheet."""

import random
import tempfile
from pathlib import Path

from fifty_steps import efficalc_result
from measuring import Figure, processor_time
from processes import OPORA, project_file, usage


def schedule(folder: str, count: int) -> Path:
    generator, path = random.Random(count), Path(folder) / f"{count}.csv"
    rows = (
        f"P{index},{generator.choice((250, 380, 510))},{generator.uniform(0.5, 2):.3f},"
        f"{generator.uniform(100, 900):.2f}\n"
        for index in range(count)
    )
    path.write_text("name,thickness [mm],length [m],axial_force [kN]\n" + "".join(rows))
    return path


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        template, output = project_file(folder), Path(folder) / "out.csv"
        small, large = (
            usage(OPORA, "batch", template, schedule(folder, count), "-o", output, repeats=2)
            for count in (1000, 10_000)
        )
    row, peer = large.processor / 10_000, processor_time(efficalc_result, 50)
    return [
        Figure(
            "Batch: 10,000 rows over 1,000",
            large.elapsed / small.elapsed,
            most=11,
            detail=f"{large.elapsed:.1f} s, {small.elapsed:.2f} s",
        ),
        Figure("Batch: megabytes for 10,000 rows", large.megabytes, most=300, detail="the largest process"),
        Figure(
            "Batch: a row over efficalc's 50 bare values",
            row / peer,
            most=1,
            detail=f"{row * 1e3:.2f} ms, {peer * 1e3:.2f} ms",
        ),
    ]
