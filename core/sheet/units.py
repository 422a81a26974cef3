"""Units: their size in SI, their dimension, and how each language and unit system writes them."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

Language = Literal["en", "ru"]
UnitSystem = Literal["si", "technical"]
LANGUAGES: tuple[Language, ...] = ("en", "ru")
UNIT_SYSTEMS: tuple[UnitSystem, ...] = ("si", "technical")

Dimension = tuple[float, float, float]  # powers of length, mass and time
PURE: Dimension = (0, 0, 0)
GRAVITY = 9.80665

_FAMILIES: dict[Dimension, dict[str, tuple[float, str]]] = {
    (1, 0, 0): {"m": (1, "м"), "cm": (1e-2, "см"), "mm": (1e-3, "мм"), "km": (1e3, "км")},
    (0, 1, 0): {"kg": (1, "кг"), "t": (1e3, "т"), "g": (1e-3, "г")},
    (0, 0, 1): {
        "s": (1, "с"),
        "min": (60, "мин"),
        "h": (3600, "ч"),
        "day": (86400, "сут"),
        "month": (2629800, "мес"),
        "year": (31557600, "год"),
    },
    (0, 0, -1): {"Hz": (1, "Гц")},
    (1, 1, -2): {
        "N": (1, "Н"),
        "kN": (1e3, "кН"),
        "MN": (1e6, "МН"),
        "kgf": (GRAVITY, "кгс"),
        "tf": (1e3 * GRAVITY, "тс"),
    },
    (2, 1, -2): {"J": (1, "Дж"), "kJ": (1e3, "кДж")},
    (-1, 1, -2): {"Pa": (1, "Па"), "kPa": (1e3, "кПа"), "MPa": (1e6, "МПа"), "GPa": (1e9, "ГПа")},
    PURE: {"deg": (math.pi / 180, "°"), "rad": (1, "рад"), "%": (1e-2, "%")},
}
_NAMED = {name: (size, dimension) for dimension, family in _FAMILIES.items() for name, (size, _) in family.items()}
RUSSIAN_NAMES = {name: russian for family in _FAMILIES.values() for name, (_, russian) in family.items()}

Factors = tuple[tuple[str, int], ...]
_TECHNICAL: dict[str, Factors] = {
    "N": (("kgf", 1),),
    "kN": (("tf", 1),),
    "MN": (("tf", 1),),
    "Pa": (("kgf", 1), ("m", -2)),
    "kPa": (("tf", 1), ("m", -2)),
    "MPa": (("kgf", 1), ("cm", -2)),
    "GPa": (("kgf", 1), ("cm", -2)),
}
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


@dataclass(frozen=True, slots=True, eq=False)  # `from_factors` makes each only once
class Unit:
    """A product of named units. `kN*m/m` keeps its spelling: it says "per metre"."""

    text: str
    size: float
    dimension: Dimension
    factors: Factors

    @property
    def is_angle(self) -> bool:
        return self.text in ("deg", "rad")

    def in_system(self, system: UnitSystem) -> "Unit":
        return self if system == "si" else _technical(self)

    def written(self, language: Language) -> str:
        """The unit as typeset: кН·м/м, kN/m³."""
        return _written(self, language)


@cache
def unit(text: str) -> Unit:
    """The unit with this ASCII spelling, such as `tf/m^3`; the empty text is a pure number."""
    factors = []
    for operator, name, power in re.findall(r"([*/]?)([^*/^]+)(?:\^(\d+))?", text):
        if name != "1":
            factors.append((name, int(power or 1) * (-1 if operator == "/" else 1)))
    return from_factors(tuple(factors))


@cache
def from_factors(factors: Factors) -> Unit:
    size, length, mass, time = 1.0, 0.0, 0.0, 0.0
    for name, power in factors:
        named_size, dimension = _NAMED[name]
        size *= named_size**power
        length, mass, time = length + dimension[0] * power, mass + dimension[1] * power, time + dimension[2] * power
    above = "*".join(_raised(name, power) for name, power in factors if power > 0)
    below = "".join("/" + _raised(name, -power) for name, power in factors if power < 0)
    return Unit((above or "1") + below if below else above, size, (length, mass, time), factors)


def _raised(name: str, power: int) -> str:
    return name if power == 1 else f"{name}^{power}"


@cache
def _technical(original: Unit) -> Unit:
    powers: dict[tuple[str, bool], int] = {}
    for name, power in original.factors:
        for part, part_power in _TECHNICAL.get(name, ((name, 1),)):
            side = (part, power * part_power > 0)
            powers[side] = powers.get(side, 0) + power * part_power
    return from_factors(tuple((name, power) for (name, _), power in powers.items()))


@cache
def _written(original: Unit, language: Language) -> str:
    def spell(name: str, power: int) -> str:
        word = RUSSIAN_NAMES[name] if language == "ru" or name == "deg" else name
        return word if power == 1 else word + str(power).translate(SUPERSCRIPTS)

    above = "·".join(spell(name, power) for name, power in original.factors if power > 0)
    below = [spell(name, -power) for name, power in original.factors if power < 0]
    if not below:
        return above
    return f"{above or 1}/" + (below[0] if len(below) == 1 else f"({'·'.join(below)})")


NO_UNIT = unit("")
_USUAL = {usual.dimension: usual for usual in map(unit, ["", "kN", "kPa", "kN*m", "kN/m", "kN/m^3", "kN*m^2", "day"])}


def usual_unit(dimension: Dimension) -> Unit:
    """A unit for a value that was never given one."""
    if dimension in _USUAL:
        return _USUAL[dimension]
    return from_factors(tuple((name, round(p)) for name, p in zip(("m", "kg", "s"), dimension, strict=True) if p))
