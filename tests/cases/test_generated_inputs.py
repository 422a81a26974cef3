"""Every case under inputs generated from its declaration. OPORA_EXAMPLES sets how many; hundreds make a long run."""

import copy
import math
import os
import signal
from functools import cache

import pytest
from hypothesis import given, note, settings
from hypothesis import strategies as st

from opora.core import calculate
from opora.core.cases import case_ids, load_case
from opora.core.project import Calc, Project, parse_project, project_text, read_project
from opora.core.sheet.typed_quantities import read_quantity
from opora.core.study.verification import example_files
from tests.calculator import unit_size
from tests.designs import assert_reportable, assert_sound

EXAMPLES = int(os.environ.get("OPORA_EXAMPLES", "12"))
PATIENCE = 60  # seconds of processor time after which a calculation counts as hung
OTHER_UNITS = {
    "mm": "cm",
    "cm": "m",
    "m": "mm",
    "kN": "tf",
    "N": "kgf",
    "MPa": "kPa",
    "kPa": "MPa",
    "day": "h",
    "deg": "rad",
}
FACTORS = (0.9, 1.1, 0.5, 2, 0.1, 10, 0.001, 1000, 1e-9, 1e9, 0, -1)


@cache
def starting_points(case_id):
    files = [path for path in example_files() if f'"{case_id}"' in path.read_text()]
    calcs = [calc for path in files for calc in read_project(path).calcs if calc.case == case_id]
    return [load_case(case_id).example(), *(calc.inputs for calc in calcs)]


def written(field, number):
    return f"{number:.12g} {field.unit.text}" if field.unit.text else round(number) if field.whole else number


@st.composite
def numbers(draw, field, raw):
    """A limit of the range, a place within it, a size, or the present value scaled mildly or wildly."""
    size = field.unit.size
    low, high = field.range.low / size, field.range.high / size
    present = read_quantity(str(raw), field.unit).si / size if raw is not None else (field.default or 0) / size
    usual = present or (sum(field.usual) / 2 if field.usual else draw(st.sampled_from([1, 0.3, 10, 100])))
    options = [st.sampled_from(FACTORS).map(lambda factor: min(max(usual * factor, low), high))]
    options += [st.integers(30, 300).map(lambda percent: min(max(usual * percent / 100, low), high))]
    if math.isfinite(high - low):
        options.append(st.integers(0, 40).map(lambda step: low + (high - low) * step / 40))
    if field.sizes:
        options.append(st.sampled_from(field.sizes))
    return written(field, draw(st.one_of(options)))


def change(draw, fields, inputs):
    field = draw(st.sampled_from([*fields.values(), *(fields[key] for key in inputs if fields[key].row_type)]))
    raw = inputs.get(field.key)
    if raw is not None and not field.is_required and draw(st.integers(0, 5)) == 0:
        del inputs[field.key]
    elif field.options:
        inputs[field.key] = draw(st.sampled_from(field.options))
    elif field.kind == "number":
        inputs[field.key] = draw(numbers(field, raw))
    elif field.kind == "text":
        inputs[field.key] = draw(st.sampled_from(["", "[b]<i>{x}", "Вариант_1"]))
    else:
        items = inputs[field.key] = raw or [fresh_item(draw, field)]
        index = draw(st.integers(0, len(items) - 1))
        action = draw(st.sampled_from(["edit", "edit", "edit", "repeat", "remove", "reverse"]))
        if action == "edit" and field.row_type:
            change(draw, field.row_type.fields, items[index])
        elif action == "edit":
            items[index] = draw(numbers(field, items[index]))
        elif action == "reverse":
            items.reverse()
        else:
            items[index : index + 1] = [items[index], copy.copy(items[index])] if action == "repeat" else []


def fresh_item(draw, field):
    if field.row_type is None:
        return draw(numbers(field, None))
    columns = [column for column in field.row_type.fields.values() if column.is_required]
    return {c.key: draw(st.sampled_from(c.options) if c.options else numbers(c, None)) for c in columns}


@st.composite
def designs(draw, case_id):
    inputs = copy.deepcopy(draw(st.sampled_from(starting_points(case_id))))
    for _ in range(draw(st.integers(1, 5))):
        change(draw, load_case(case_id).inputs.fields, inputs)
    return inputs


def in_other_units(raw):
    if isinstance(raw, dict):
        return {key: in_other_units(value) for key, value in raw.items()}
    if isinstance(raw, list):
        return list(map(in_other_units, raw))
    number, _, unit = str(raw).partition(" ")
    first = unit.replace("/", "*").replace("^", "*").split("*")[0]
    if first not in OTHER_UNITS or not number.lstrip("-")[:1].isdigit():
        return raw
    other = unit.replace(first, OTHER_UNITS[first], 1)
    return f"{float(number) * unit_size(unit)[0] / unit_size(other)[0]!r} {other}"


def hung(*_):
    pytest.fail("the calculation hangs")


@pytest.mark.slow
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("case_id", case_ids())
@settings(max_examples=EXAMPLES)
@given(data=st.data())
def test_any_input_gives_a_sound_sheet_or_a_named_refusal(case_id, data):
    inputs = data.draw(designs(case_id))
    note(inputs)
    signal.signal(signal.SIGVTALRM, hung)
    signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE)
    try:
        sheet = calculate(case_id, inputs)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    assert_sound(sheet)
    assert_reportable(sheet)
    assert parse_project(project_text(Project([Calc(case_id, "", inputs)]))).calcs[0].inputs == inputs

    twin = calculate(case_id, in_other_units(inputs))
    assert twin.status == sheet.status
    # A search may end a step apart.
    assert (twin.utilisation or 0) == pytest.approx(sheet.utilisation or 0, rel=2e-3, abs=1e-9)
