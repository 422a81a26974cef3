"""Settlement of one layer against time, by filtration theory (clauses 3.46 to 3.56)."""

from ...sheet import Inputs, RefusalError, Sheet, Value, amount, clause, derived, formula, quantity
from . import paving


class _Layer(Inputs, group="layer"):
    thickness = quantity("m", usual=(0.2, 60))
    settlement = quantity("m", usual=(0.005, 10))
    lag_time = quantity("day", default=0, least=0)


class SettlingLayer(_Layer, paving.Consolidating, paving.OptionalDeadline):
    pass


def calculate(layer: SettlingLayer, sheet: Sheet) -> None:
    settlement, date = layer.settlement, layer.required_time
    if settlement >= layer.thickness:
        raise RefusalError("settlement", "settles_through", thickness=layer.thickness)
    lag = layer.lag_time if layer.lag_time > 0 else None

    sheet.heading("paving_limits")
    path = paving.drainage_path(layer, sheet, layer.thickness)
    times = paving.untreated_times(layer, sheet, settlement, path, lag)
    if date is None:
        sheet.skip("paving_time", "required_time")
    else:
        sheet.heading("at_required_time")
        _state_at(layer, sheet, date, path, lag)
        sheet.check("paving_time", times.paving <= date, ref=clause("3.56"), advice="speed_up")
        paving.replacement_depth(layer, sheet, date, layer.thickness, times, lag)

    curve = paving.settling(layer, path, settlement.si, layer.lag_time.si)
    end = max(times.to_degree.si, times.to_rate.si)
    paving.add_settlement_chart(sheet, {"": curve}, end, date, lambda chart: paving.mark_limits(chart, times, curve))


def _state_at(layer: SettlingLayer, sheet: Sheet, date: Value, path: Value, lag: Value | None) -> None:
    c_v, settlement = layer.consolidation_coefficient, layer.settlement
    has_begun = lag is None or sheet.when(date > lag, ref=formula("30"))
    elapsed = date if lag is None else date - lag
    factor = sheet.let("time_factor", c_v * elapsed / path**2 if has_begun else amount(0), ref=formula("30"))
    degree = paving.degree_at(sheet, "consolidation_degree", factor)
    reached = sheet.let("settlement_at_time", degree * settlement, "m", ref=derived())
    sheet.let("remaining_settlement", settlement - reached, "m", ref=derived())
    if has_begun:
        rate = settlement * c_v / path**2 * paving.degree_rate_at(sheet, "consolidation_degree", factor)
        sheet.let("settlement_rate", rate, "cm/year", ref=derived("tangent", clause("3.55")))
