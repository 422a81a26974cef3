"""Reading a unit as people type it: `кНм`, `тс/м3`, `кгс/см²`, `Mpa`."""

import re
from functools import lru_cache

from .units import RUSSIAN_NAMES, Unit, from_factors

_OTHER_NAMES = {
    "m": "metre metres meter meters метр метра метров пм мп",
    "deg": "degree degrees град градус градуса градусов гр",
    "s": "sec second seconds сек",
    "min": "minute minutes минута минуты минут",
    "h": "hr hour hours час часа часов",
    "day": "d days сутки суток день дня дней дн",
    "month": "months месяц месяца месяцев",
    "year": "yr years года лет",
    "t": "tonne tonnes тонна тонны тонн",
    "%": "percent",
}
_NAMES = {spelling.casefold(): name for name, russian in RUSSIAN_NAMES.items() for spelling in (name, russian)} | {
    spelling: name for name, spellings in _OTHER_NAMES.items() for spelling in spellings.split()
}
_FORCES = ("N", "kN", "MN", "kgf", "tf", "t", "kg")
_LENGTHS = ("m", "cm", "mm")
_FORCE_OF_MASS = {"t": "tf", "kg": "kgf"}

_CYRILLIC, _LATIN = "АВЕКМНОРСТХаекмнорстх", "ABEKMHOPCTXaekmhopctx"
TO_LATIN = str.maketrans(_CYRILLIC, _LATIN)
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_FACTOR = re.compile(r"([*/]?)([^\W\d_]+|[%°])(?:\^?(-?[1-9]))?")


@lru_cache(maxsize=512)
def read_unit(text: str) -> Unit | None:
    """The unit that tidied text names, or None. Letter case is ignored: no unit here is milli-anything but mm."""
    text = re.sub(r"(?i)пог\.? ?м|п\. ?м|м\. ?п", "м", text).rstrip(".")
    text = re.sub(r"(?i)(кв|куб)\.? ?([см]?м)", lambda found: found[2] + ("2" if len(found[1]) == 2 else "3"), text)
    text = re.sub(r" ?([*/^]) ?", r"\1", text).removeprefix("1")
    text = re.sub(r"[ .-](?=[^\W\d])", "*", text)
    text = re.sub(r"/\(([^()/]+)\)", lambda group: "/" + group[1].replace("*", "/"), text)
    factors: list[tuple[str, int]] = []
    position = 0
    while position < len(text):
        factor = _FACTOR.match(text, position)
        names = _names(factor[2]) if factor else []
        if factor is None or not names or len(factors) > 6:
            return None
        sign = -1 if factor[1] == "/" else 1
        factors += [(name, sign) for name in names[:-1]] + [(names[-1], sign * int(factor[3] or 1))]
        position = factor.end()
    return from_factors(tuple(factors))


def _names(word: str) -> list[str]:
    """One unit, or a force and a length run together as in kNm. Alphabets may be mixed within a word."""
    is_mixed = not word.isascii() and re.search("[A-Za-z]", word)
    spellings = [word.translate(_TO_CYRILLIC), word.translate(TO_LATIN)] if is_mixed else [word]
    for spelling in map(str.casefold, spellings):
        if spelling in _NAMES:
            return [_NAMES[spelling]]
        for cut in range(len(spelling) - 1, 0, -1):
            force, length = _NAMES.get(spelling[:cut], ""), _NAMES.get(spelling[cut:], "")
            if force in _FORCES and length in _LENGTHS:
                return [force, length]
    return []


def mass_as_force(typed: Unit) -> Unit:
    return from_factors(tuple((_FORCE_OF_MASS.get(name, name), power) for name, power in typed.factors))
