"""Which of one calc's inputs another case can take over, so that a soil profile or a masonry is typed once."""

from typing import Any

from ..sheet.case import Case
from ..sheet.fields import Field
from ..sheet.values import Label
from .model import Calc


def matching_inputs(donor: Calc, case: Case) -> dict[str, Any]:
    """Inputs of one discipline with the same key, kind, unit and name. A slab's `length` is not a wall's."""
    source = donor.known_case()
    if source is None or source.folder != case.folder:
        return {}
    matching = {}
    for key, value in donor.inputs.items():
        theirs, ours = source.inputs.fields.get(key), case.inputs.fields.get(key)
        titles = {each.glossary.term(Label(key, key), "en").title for each in (source, case)} if theirs and ours else ()
        if theirs is None or ours is None or not _is_alike(theirs, ours) or len(titles) > 1:
            continue
        if ours.row_type and theirs.row_type and isinstance(value, list):
            wanted, held = ours.row_type.fields, theirs.row_type.fields
            columns = {name for name in wanted if name in held and _is_alike(held[name], wanted[name])}
            value = [
                {name: cell for name, cell in row.items() if name in columns} for row in value if isinstance(row, dict)
            ]
        matching[key] = value
    return matching


def _is_alike(first: Field[Any], second: Field[Any]) -> bool:
    has_options = not first.options or bool(set(first.options) & set(second.options))
    return first.kind == second.kind and first.unit.dimension == second.unit.dimension and has_options
