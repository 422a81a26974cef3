"""Run the benchmarks, or those named, and print one table. Exits with 1 if a target is missed."""

import os
import sys
from importlib import import_module
from pathlib import Path

from rich.console import Console
from rich.table import Table


def main() -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    folder = Path(__file__).parent
    sys.path.append(str(folder.parent))  # for the tests' terminal
    names = sys.argv[1:] or [path.stem.removeprefix("bench_") for path in sorted(folder.glob("bench_*.py"))]
    table, is_met = Table("What", "Figure", "Target", "", "Measured", box=None), True
    for name in names:
        print(f"{name}...", file=sys.stderr)
        for figure in import_module(f"bench_{name}").measure():
            target = ", ".join(
                f"{sign} {limit:g}" for sign, limit in ((">=", figure.least), ("<=", figure.most)) if limit is not None
            )
            value = f"{figure.value:.0f}" if figure.value >= 100 else f"{figure.value:.3g}"
            table.add_row(figure.what, value, target, target and ("met" if figure.is_met else "MISSED"), figure.detail)
            is_met &= figure.is_met
    Console(markup=False, highlight=False, width=170).print(table)
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
