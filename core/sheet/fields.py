"""Declaring a case's inputs. The form, the file reader, sizing and the reference page all read these."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Generic, Literal, Self, TypedDict, TypeVar, Unpack, cast, overload

from .references import Reference
from .typed_quantities import read_quantity
from .units import NO_UNIT, Unit, unit
from .values import Value, compare

if TYPE_CHECKING:
    from .inputs import Inputs

T = TypeVar("T")
Option = TypeVar("Option", str, int, float)
Row = TypeVar("Row", bound="Inputs")

MOST_ROWS = 2000


class Bound(TypedDict, total=False):
    """Limits in the field's unit. With no lower limit and no `signed`, a value must be above zero."""

    least: float
    above: float
    most: float
    below: float
    signed: bool


class Display(TypedDict, total=False):
    advanced: bool  # folded away in the form; never for a field whose default is the favourable choice
    when: Callable[[Any], object]  # where false, the field is hidden, not required, and has no effect
    ref: Reference  # where the default comes from


class Numeric(Bound, Display, total=False):
    default: float | str  # a number in the field's unit, or text with a unit of its own
    sizes: Sequence[float]  # what sizing tries, in order: upward for a least size, downward for a greatest load
    usual: tuple[float, float]  # outside this a value is taken, with a warning of a slip of units


@dataclass(frozen=True)
class Range:
    """Limits in SI."""

    low: float = -math.inf
    high: float = math.inf
    low_open: bool = False
    high_open: bool = False

    def __contains__(self, si: float) -> bool:
        return compare(si, ">" if self.low_open else ">=", self.low) and compare(
            si, "<" if self.high_open else "<=", self.high
        )


@dataclass(eq=False)
class Field(Generic[T]):
    kind: Literal["number", "choice", "flag", "text", "list", "rows"]
    key: str = ""
    group: str = ""
    unit: Unit = NO_UNIT
    default: Any = None  # in SI for a number
    presence: Literal["required", "optional", "on_demand"] = "required"
    range: Range = Range()
    whole: bool = False
    options: tuple[Any, ...] = ()
    row_type: type[Inputs] | None = None
    least_count: int = 0
    most_count: int = MOST_ROWS
    sizes: Sequence[Any] = ()
    usual: tuple[float, float] | None = None
    advanced: bool = False
    when: Callable[[Any], object] | None = None
    ref: Reference | None = None

    def optional(self) -> Field[T | None]:
        """None when it is not given."""
        return cast("Field[T | None]", replace(self, presence="optional", default=None))

    def on_demand(self) -> Self:
        """Required only if a step reads it."""
        return replace(self, presence="on_demand")

    def changed(self, **changes: Any) -> Self:
        """A copy for another case: `Wall.thickness.changed(sizes=...)`."""
        return replace(self, **changes)

    @property
    def is_required(self) -> bool:
        return self.presence == "required" and self.default is None

    @overload
    def __get__(self, inputs: Inputs, owner: type) -> T: ...
    @overload
    def __get__(self, inputs: object, owner: type) -> Self: ...
    def __get__(self, inputs: Any, owner: type) -> Any:
        # Given values sit in the instance's dictionary and never get here.
        return self if inputs is None else inputs.fall_back(self)


def _numeric(kind: Literal["number", "list"], unit_text: str, settings: Numeric, **more: Any) -> Field[Any]:
    shown = unit(unit_text)
    rest: dict[str, Any] = dict(settings)
    least, above, most, below = (rest.pop(name, None) for name in ("least", "above", "most", "below"))
    if not rest.pop("signed", False) and least is None and above is None:
        above = 0
    low = next(limit for limit in (least, above, -math.inf) if limit is not None)
    high = next(limit for limit in (most, below, math.inf) if limit is not None)
    if "default" in rest:
        default = rest["default"]
        rest["default"] = read_quantity(default, shown).si if isinstance(default, str) else default * shown.size
    limits = Range(low * shown.size, high * shown.size, above is not None, below is not None)
    return Field(kind, unit=shown, range=limits, **rest, **more)


def quantity(unit_text: str, **settings: Unpack[Numeric]) -> Field[Value]:
    return _numeric("number", unit_text, settings)


def number(**settings: Unpack[Numeric]) -> Field[Value]:
    return _numeric("number", "", settings)


def count(**settings: Unpack[Numeric]) -> Field[Value]:
    """A whole number."""
    return _numeric("number", "", settings, whole=True)


def quantities(unit_text: str, *, least_count: int = 1, **settings: Unpack[Numeric]) -> Field[tuple[Value, ...]]:
    """A list of one kind of thing. With `least_count=0` it is empty when not given."""
    field = _numeric("list", unit_text, settings, least_count=least_count)
    return field if least_count else field.changed(default=())


def choice(
    *options: Option, default: Option | None = None, sizes: Sequence[Option] = (), **display: Unpack[Display]
) -> Field[Option]:
    return Field("choice", options=options, default=default, sizes=sizes, **display)


def flag(*, default: bool | None = None, **display: Unpack[Display]) -> Field[bool]:
    return Field("flag", options=(True, False), default=default, **display)


def text(*, default: str = "", **display: Unpack[Display]) -> Field[str]:
    """Free text, such as the name of a row."""
    return Field("text", default=default, **display)


def rows(
    row_type: type[Row], *, least_count: int = 1, most_count: int = MOST_ROWS, **display: Unpack[Display]
) -> Field[tuple[Row, ...]]:
    """A table. With `least_count=0` it is empty when not given."""
    default = None if least_count else ()
    return Field("rows", row_type=row_type, least_count=least_count, most_count=most_count, default=default, **display)


def steps(first: float, last: float, step: float) -> tuple[float, ...]:
    """Sizes from `first` to `last`, upward or downward."""
    signed = math.copysign(step, last - first)
    return tuple(round(first + index * signed, 9) for index in range(int(abs((last - first) / step) + 1e-9) + 1))
