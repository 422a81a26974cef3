"""How long work reports on itself. A listener may raise to stop the work."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]  # a stage, how much of it is done, and of how much (0 if unknown)


def no_progress(stage: str, done: int, total: int) -> None:
    pass
