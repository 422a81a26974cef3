"""Finding cases. `examples/<name>.toml` makes a discipline's `<name>.py` a case; none is loaded until used."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from inspect import signature
from pathlib import Path
from typing import NamedTuple

from ..sheet import RefusalError, Sheet
from ..sheet.case import Case
from ..sheet.glossary import read_file
from ..sheet.input_reader import find_key, unknown_name
from ..sheet.typed_quantities import Comma
from ..sheet.units import Language, UnitSystem

DISCIPLINES = ("masonry", "bridge", "tunnel", "berth", "embankment")
_ROOT = Path(__file__).parent


class Listing(NamedTuple):
    """What a picker shows of a case, each as an [English, Russian] pair."""

    id: str
    discipline: list[str]
    title: list[str]
    summary: list[str]


@cache
def case_ids() -> tuple[str, ...]:
    """In each discipline's own `order`; a case that it leaves out comes last."""
    ids = []
    for discipline in DISCIPLINES:
        present = sorted(example.stem for example in (_ROOT / discipline / "examples").glob("*.toml"))
        order = read_file(_ROOT / discipline / "glossary" / "common.toml").get("order", []) if present else []
        ids += [f"{discipline}.{name}" for name in dict.fromkeys([*order, *present]) if name in present]
    return tuple(ids)


@cache
def catalogue() -> tuple[Listing, ...]:
    """Every case, from the head of its glossary alone."""
    listings = []
    for case_id in case_ids():
        discipline, name = case_id.split(".")
        folder = _ROOT / discipline / "glossary"
        head = tomllib.loads((folder / f"{name}.toml").read_text(encoding="utf-8").partition("\n[")[0])
        document = read_file(folder / "common.toml")["document"]
        listings.append(Listing(case_id, document["discipline"], head["title"], head["summary"]))
    return tuple(listings)


@cache
def load_case(case_id: str) -> Case:
    """The case with this id, in any letter case; refuses an unknown one."""
    discipline, _, name = case_id.partition(".")
    is_plain = discipline in DISCIPLINES and name.isidentifier() and name.islower() and len(name) < 100
    if not (is_plain and (_ROOT / discipline / "examples" / f"{name}.toml").is_file()):
        if known := find_key(case_id, case_ids()):
            return load_case(known)
        error = unknown_name(case_id, case_ids(), "case", "unknown_case")
        raise RefusalError(error.field, error.key, **error.arguments)
    function = import_module(f"{__name__}.{case_id}").calculate
    inputs = next(iter(signature(function, eval_str=True).parameters.values())).annotation
    return Case(case_id, inputs, function, _ROOT / discipline)


def calculate(
    case: str,
    inputs: Mapping[str, object],
    *,
    name: str = "",
    language: Language = "en",
    units: UnitSystem = "si",
    comma: Comma | None = None,
) -> Sheet:
    """Run a case on inputs written as in a project file. Bad input gives an invalid sheet, never an exception."""
    try:
        sheet = load_case(case).run(inputs, comma or ("decimal" if language == "ru" else "refuse"))
    except RefusalError as refusal:
        sheet = Sheet()
        sheet.case_id = case
        sheet.record.errors.append(refusal.message)
    sheet.name, sheet.language, sheet.units = name, language, units
    return sheet
