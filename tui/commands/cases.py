"""`opora cases` and `opora new`."""

import math
from itertools import groupby
from pathlib import Path
from typing import Any

from ...core.cases import catalogue, load_case
from ...core.project.files import write_atomically
from ...core.project.template import default_of, template_text
from ...core.sheet import Inputs
from ...core.sheet.glossary import pick
from ...core.sheet.values import Label
from ...core.sheet.wording import Wording
from .common import CommandError, Settings, complain, print_json


def list_cases(settings: Settings, as_json: bool) -> int:
    language = settings.spoken
    if as_json:
        entries = []
        for listing in catalogue():
            case = load_case(listing.id)
            inputs = _described(case.inputs, Wording(case.glossary, language, "si"))
            title, summary = pick(listing.title, language), pick(listing.summary, language)
            entries.append({"id": case.id, "title": title, "summary": summary, "inputs": inputs})
        print_json(entries)
        return 0
    width = max(len(listing.id) for listing in catalogue())
    for discipline, listings in groupby(catalogue(), lambda listing: pick(listing.discipline, language)):
        print(discipline)
        for listing in listings:
            print(f"  {listing.id:{width}}  {pick(listing.title, language)}")
    return 0


def _described(declared: type[Inputs], wording: Wording, table: str = "") -> list[dict[str, Any]]:
    described = []
    for key, field in declared.fields.items():
        term = wording.term(Label(key, key, (), table))
        entry = {"key": key, "title": term.title, "symbol": term.symbol, "help": term.help, "kind": field.kind}
        more: dict[str, Any] = {"unit": field.unit.text, "required": field.is_required and field.when is None}
        more |= {"default": default_of(field), "advanced": field.advanced, "sizable": bool(field.sizes)}
        for name, limit in (("minimum", field.range.low), ("maximum", field.range.high)):
            if math.isfinite(limit):
                more[name] = float(f"{limit / field.unit.size:.12g}")
        if field.kind == "choice":
            more["choices"] = list(field.options)
        if field.row_type:
            more["columns"] = _described(field.row_type, wording, key)
        described.append(entry | more)
    return described


def new_file(settings: Settings, case_id: str, output: Path | None) -> int:
    text = template_text(load_case(case_id), settings.spoken, settings.units)
    if output is None:
        print(text, end="")
        return 0
    if output.is_file() and output.stat().st_size and output.read_bytes() != text.encode():
        raise CommandError(settings.say("file_exists", path=output))
    write_atomically(output, text.encode())
    complain(settings.say("written", path=output))
    return 0
