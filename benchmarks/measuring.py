"""What benchmarks share. Each `bench_*.py` has `measure()`, which gives its figures as ratios taken in the same run."""

import time
from collections.abc import Callable
from typing import NamedTuple


class Figure(NamedTuple):
    what: str
    value: float
    least: float | None = None
    most: float | None = None
    detail: str = ""  # the two measurements behind a ratio

    @property
    def is_met(self) -> bool:
        return (self.least is None or self.value >= self.least) and (self.most is None or self.value <= self.most)


def processor_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The least of several runs, in seconds: the one least disturbed by the rest of the machine."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)
