"""The design force from characteristic actions, by the two fundamental combinations (section 4)."""

from typing import NamedTuple

from ...sheet import (
    Axis,
    Chart,
    Inputs,
    Sheet,
    Value,
    amount,
    assumed,
    choice,
    max_,
    number,
    quantity,
    rows,
    section,
    sum_,
    text,
    unconfirmed,
)

_COMBINATIONS = section("4")
_PERMANENT_FACTORS = {"permanent": 1.35, "precast": 1.15}
_LINES = {
    "first_combination": _COMBINATIONS,
    "second_combination": unconfirmed("place_of_xi", _COMBINATIONS),
    "service_force": unconfirmed("service_combination", _COMBINATIONS),
}


class Action(Inputs):
    name = text()
    kind = choice("permanent", "precast", "variable")
    axial_force = quantity("kN", least=0)
    combination_factor = number(least=0, most=1, when=lambda action: action.kind == "variable")


class Actions(Inputs, group="loads"):
    actions = rows(Action, most_count=200)


class Variable(NamedTuple):
    number: int
    force: Value
    reduced: Value  # ψ_0 Q


def calculate(loads: Actions, sheet: Sheet) -> None:
    sheet.heading("actions")
    listing, characteristic, design, variables = sheet.table("actions"), [], [], []
    for index, action in enumerate(loads.actions, 1):
        row, force = listing.row(), action.axial_force
        row.put_word("kind", action.kind)
        if action.kind == "variable":
            reduced = row.let("combination_value", action.combination_factor * force, "kN", ref=_COMBINATIONS)
            variables.append(Variable(index, force, reduced))
        else:
            factor = row.put("load_factor", _PERMANENT_FACTORS[action.kind])
            characteristic.append(force)
            design.append(row.let("design_value", factor * force, "kN", ref=_COMBINATIONS))
    g_k = sheet.let("permanent_force", sum_(characteristic, "kN"), "kN", ref=_COMBINATIONS)
    g_d = sheet.let("design_permanent_force", sum_(design, "kN"), "kN", ref=_COMBINATIONS)

    sheet.heading("combinations")
    xi = sheet.let("permanent_reduction", 0.85, ref=_COMBINATIONS)
    candidates = _trials(sheet, variables, g_k, g_d, xi) if variables else [(g_d, xi * g_d, g_k)]
    first, second, service = (
        sheet.let(key, max_(*line), "kN", ref=ref)
        for (key, ref), line in zip(_LINES.items(), zip(*candidates, strict=True), strict=True)
    )
    sheet.let("design_force", max_(first, second), "kN", ref=_COMBINATIONS)

    def draw(chart: Chart) -> None:
        for key, whole, permanent in zip(_LINES, (first, second, service), (g_d, xi * g_d, g_k), strict=True):
            chart.bar(key, permanent, whole - permanent)

    sheet.chart("combination_bars", Axis("force", "kN"), None, draw)


def _trials(sheet: Sheet, variables: list[Variable], g_k: Value, g_d: Value, xi: Value) -> list[tuple[Value, ...]]:
    """The three lines with each variable action as the leading one."""
    gamma_q = sheet.let("variable_factor", 1.5, ref=_COMBINATIONS)
    greatest_first = sorted(variables, key=lambda variable: -variable.reduced.si)
    if len(variables) > 3:
        sheet.warn("actions_left_out", "actions")
    listing, trials = sheet.table("trials"), []
    for leading in variables:
        row = listing.row()
        row.put("leading_action", leading.number)
        others = [other.reduced for other in greatest_first if other is not leading][:2] or [amount(0, "kN")]
        s = row.let("accompanying_force", sum(others[1:], others[0]), "kN", ref=assumed("two_accompanying"))
        lines = (
            g_d + gamma_q * (leading.reduced + s),
            xi * g_d + gamma_q * (leading.force + s),
            g_k + leading.force + s,
        )
        trials.append(
            tuple(row.let(key, line, "kN", ref=ref) for (key, ref), line in zip(_LINES.items(), lines, strict=True))
        )
    return trials
