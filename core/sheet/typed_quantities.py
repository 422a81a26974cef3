"""Reading a number with its unit, and refusing what could be read in two ways."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from .messages import Message, RefusalError, message
from .typed_numbers import has_doubtful_comma, read_number, tidy
from .typed_units import mass_as_force, read_unit
from .units import Unit

# How `1,200` is read: as 1.2, as 1.2 with a warning, or not at all.
Comma = Literal["decimal", "warn", "refuse"]

_UNIT_START = re.compile(r"(?<= )1 ?/ ?(?=[^\W\d])|/ ?(?=[^\W\d])|[%°]|(?!(?<=[\d.])[eE][+-]?\d)[^\W\d_]")


class Reading(NamedTuple):
    number: float
    unit: Unit
    warnings: tuple[Message, ...] = ()

    @property
    def si(self) -> float:
        return self.number * self.unit.size


def split_unit(text: str) -> tuple[str, str]:
    """The number and the unit of typed text; either may be empty."""
    text = re.sub(r"(?<=\d)[Ее](?=[+-]?\d)", "e", tidy(text))
    start = _UNIT_START.search(text)
    return (text[: start.start()].strip(), text[start.start() :]) if start else (text, "")


@lru_cache(maxsize=2048)
def read_quantity(text: str, wanted: Unit, comma: Comma = "refuse", bare: Unit | None = None) -> Reading:
    """A number without a unit is in `bare`; where that is None, a quantity needs its unit."""
    number_text, unit_text = split_unit(text)
    if not re.search(r"\d", number_text):
        raise RefusalError(None, "not_a_number", text=text)
    number = read_number(number_text)
    warnings = []
    if has_doubtful_comma(number_text) and comma != "decimal" and not re.search("[А-я]", unit_text):
        readings = {"text": text, "whole": number_text.replace(",", ""), "decimal": number_text.replace(",", ".")}
        if comma == "refuse":
            raise RefusalError(None, "doubtful_comma", **readings)
        warnings.append(message("comma_read_as_decimal", **readings))
    if not unit_text:
        if wanted.text and bare is None:
            raise RefusalError(None, "unit_missing", text=text, unit=wanted.text)
        return Reading(number, bare or wanted, tuple(warnings))
    typed, unit_warnings = read_unit_for(unit_text, wanted)
    return Reading(number, typed, (*warnings, *unit_warnings))


def read_unit_for(text: str, wanted: Unit) -> tuple[Unit, tuple[Message, ...]]:
    """A typed unit that measures the same thing as `wanted`."""
    typed = read_unit(text) or read_unit(text.replace(" ", ""))
    if typed is None:
        raise RefusalError(None, "unit_unknown" if wanted.text else "unit_not_wanted", text=text, unit=wanted)
    warnings = []
    if typed.dimension != wanted.dimension and mass_as_force(typed).dimension == wanted.dimension:
        typed = mass_as_force(typed)
        warnings.append(message("mass_read_as_force", text=text, unit=typed.text))
    if re.search(r"(?<!\w)(мПа|mPa|мН|mN)", text):
        warnings.append(message("milli_read_as_mega", text=text, unit=typed.text))
    has_angle = any(name in ("deg", "rad") for name, _ in typed.factors)
    if typed.dimension != wanted.dimension or (has_angle != wanted.is_angle and not any(wanted.dimension)):
        raise RefusalError(None, "unit_wrong" if wanted.text else "unit_not_wanted", text=text, unit=wanted)
    return typed, tuple(warnings)
