"""What a sheet is made of, in the order that the case wrote it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from .figures import Chart, Drawing
from .messages import Message
from .references import Reference
from .values import Condition, Label, Leaf, Value

Result = Leaf | str | bool


@dataclass(slots=True)
class Heading:
    label: Label


@dataclass(slots=True)
class Remark:
    message: Message
    reference: Reference | None


@dataclass(slots=True)
class Branch:
    """The comparison that chose the formula after it."""

    condition: Condition
    reference: Reference | None
    scope: Label


@dataclass(slots=True)
class Step:
    label: Label
    result: Result
    reference: Reference | None
    kind: Literal["formula", "empirical", "constant", "given", "look_up", "solved"]
    formula: Value | None = None
    arguments: tuple[Value | str, ...] = ()  # of a look-up; a string is an input's path
    neighbours: tuple[tuple[tuple[Leaf, ...], Leaf], ...] = ()  # the cells that were interpolated between
    method: Message | None = None


@dataclass(slots=True)
class Check:
    """A demand against a capacity, or a rule, which has no utilisation."""

    label: Label
    conditions: tuple[Condition, ...]
    passed: bool
    reference: Reference
    utilisation: float | None = None
    is_rule: bool = False
    advice: Message | None = None

    @property
    def key(self) -> str:
        return self.label.path

    @property
    def has_no_capacity(self) -> bool:
        return not self.is_rule and self.utilisation is None


@dataclass(slots=True)
class SkippedCheck:
    label: Label
    wanted: str  # the input that would let it be made


@dataclass(slots=True)
class ResultTable:
    label: Label
    rows: list[dict[str, Result]] = field(default_factory=list)
    totals: dict[str, Leaf] = field(default_factory=dict)
    columns: dict[str, Label] = field(default_factory=dict)
    working: list["Entry"] = field(default_factory=list)  # what its rows wrote
    reference: Reference | None = None


@dataclass(slots=True)
class Figure:
    """Drawn only when it is shown, so that a batch does not pay for it."""

    label: Label
    build: Callable[[], Drawing | Chart]


Entry = Heading | Remark | Branch | Step | Check | ResultTable | Figure


@dataclass(slots=True)
class Record:
    """Everything that one calculation wrote."""

    entries: list[Entry] = field(default_factory=list)
    results: dict[str, Result | ResultTable] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    skipped: list[SkippedCheck] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    errors: list[Message] = field(default_factory=list)
