"""Every case's example recalculated, in milliseconds of processor time."""

from functools import partial

from measuring import Figure, processor_time

from opora.core.cases import case_ids, load_case

# Those that search for a critical circle, a depth or a size may take 300 ms; the rest 50.
SEARCHING = {"berth.slip_circle", "embankment.slip_circle"}


def measure() -> list[Figure]:
    figures = []
    for case in map(load_case, case_ids()):
        seconds = processor_time(partial(case.run, case.example()), 4)
        figures.append(Figure(f"Milliseconds for {case.id}", seconds * 1e3, most=300 if case.id in SEARCHING else 50))
    figures.sort(key=lambda figure: -figure.value)
    slow = Figure(
        "Examples over their limit", sum(not figure.is_met for figure in figures), most=0, detail=f"of {len(figures)}"
    )
    return [slow, *figures[:10]]
