"""A new project file that holds a case's example, with every input explained in a comment."""

from typing import Any

from ..sheet import Inputs
from ..sheet.case import Case
from ..sheet.fields import Field
from ..sheet.glossary import pick
from ..sheet.units import Language, UnitSystem
from ..sheet.values import Label
from ..sheet.wording import Wording
from .model import FORMAT, Calc
from .writer import literal


def example_calc(case: Case, language: Language) -> Calc:
    """Marked as holding the example's values until the user has been through them."""
    inputs = case.example()
    return Calc(case.id, pick(case.about["title"], language), inputs, list(inputs))


def default_of(field: Field[Any]) -> object:
    """A field's default as a file would give it; None if it has none."""
    if field.kind != "number" or field.default is None:
        return None if field.default in ((), "") else field.default
    number = float(f"{field.default / field.unit.size:.10g}")
    shown = int(number) if number.is_integer() else number
    return f"{shown} {field.unit.text}" if field.unit.text else shown


def template_text(case: Case, language: Language, units: UnitSystem | None = None) -> str:
    wording = Wording(case.glossary, language, "si")
    example = case.example()
    lines = [
        f"# {pick(case.about['summary'], language)}",
        f"# {wording.say('template_hint')}",
        f"format = {FORMAT}",
        "",
    ]
    lines += ["[project]", f'language = "{language}"  # en, ru', f'units = "{units or "si"}"  # si, technical']
    lines += [f'# {key} = ""' for key in ("title", "code", "organisation", "author", "checker", "stage", "date")]
    lines += ["", "[[calc]]", f'case = "{case.id}"', f"name = {literal(pick(case.about['title'], language))}"]
    lines += ["", "[calc.input]", *_input_lines(case.inputs, example, wording, "")]
    for key, field in case.inputs.fields.items():
        if field.row_type:
            rows = example.get(key, [])
            lines += ["", f"# {wording.title(Label(key, key))}"]
            first = [f"[[calc.input.{key}]]", *_input_lines(field.row_type, rows[0] if rows else {}, wording, key)]
            lines += first if rows else ["# " + line.removeprefix("# ") for line in first]
            for row in rows[1:]:
                lines += ["", f"[[calc.input.{key}]]", *(f"{name} = {literal(value)}" for name, value in row.items())]
    return "\n".join(lines) + "\n"


def _input_lines(declared: type[Inputs], given: dict[str, Any], wording: Wording, table: str) -> list[str]:
    """The given inputs, then the others commented out with their defaults."""
    lines = []
    for key, field in sorted(declared.fields.items(), key=lambda item: item[0] not in given):
        if field.row_type is None:
            allowed = ", ".join(map(literal, field.options)) if field.kind == "choice" else wording.range(field)
            title = wording.title(Label(key, key, (), table))
            value = given.get(key, default_of(field))
            shown = literal(value) if value is not None else literal(f"… {field.unit.text}") if field.unit.text else "…"
            lines.append(
                f"{'' if key in given else '# '}{key} = {shown}  # {': '.join(filter(None, (title, allowed)))}"
            )
    return lines
