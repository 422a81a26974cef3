"""Extra fill, left on until the design settlement is reached (clauses 4.5 to 4.14)."""

from ...sheet import Chart, Inputs, Sheet, Value, clause, derived, exp, formula, quantity
from . import base_settlement, paving, preload
from .base_settlement import CompressibleSite, Settled
from .settlement_figures import add_settled_section


class _Target(Inputs, group="preload"):
    preload_height = quantity("m", least=0, sizes=preload.HEIGHTS).optional()
    target_settlement = quantity("m", usual=(0.005, 10), advanced=True).optional()
    pavement_thickness = quantity("m", usual=(0.05, 3)).optional()


class Surcharged(CompressibleSite, paving.TimingByDegree, _Target, preload.Preloaded):
    pass


def calculate(design: Surcharged, sheet: Sheet) -> None:
    settled = base_settlement.settle(design, sheet)

    sheet.heading("required_preload")
    path = base_settlement.active_drainage_path(design, settled, sheet)
    factor = sheet.let(
        "time_factor", design.consolidation_coefficient * design.required_time / path**2, ref=formula("42")
    )
    degree = paving.degree_at(sheet, "consolidation_degree", factor)
    estimate = settled.load * (1 / (1 - 0.81 * exp(-(2.46 * factor))) - 1)
    sheet.let("estimated_preload", estimate, "kPa", ref=derived("first_term", formula("37")))
    target = _target(design, sheet, settled)
    required = preload.required_height(design, sheet, settled, target, degree)
    if design.pavement_thickness is not None:
        sheet.let("equivalent_pavement_height", 1.5 * design.pavement_thickness, "m", ref=clause("4.7"))

    sheet.heading("under_preload")
    curves = {"untreated": paving.settling(design, path, settled.settlement.si)}
    if design.preload_height is not None:
        height = sheet.given("preload_height", design.preload_height)
    elif required is not None:
        height = sheet.let("preload_height", required, "m", ref=formula("36"))
    else:
        sheet.rule("preload_found", False, ref=clause("4.8"), advice="other_remedy")
        paving.add_settlement_chart(sheet, curves, 0, design.required_time, lambda chart: chart.level(target, target))
        add_settled_section(settled, sheet)
        preload.safe_loads(design, sheet)
        return
    add_settled_section(settled, sheet, preload=height)
    total = preload.total_load(design, sheet, settled, height)
    final = base_settlement.settlement_under(settled, sheet, total)
    reached = sheet.let("settlement_at_time", degree * final, "m", ref=formula("Д.15"))
    sheet.check("target_settlement", reached >= target, ref=clause("4.8"), advice="more_preload")
    preload.check_height(design, sheet, height)
    time = _preload_time(design, sheet, target, final, path) if target < final else design.required_time

    def mark(chart: Chart) -> None:
        chart.level(target, target)
        chart.dots([(design.required_time, reached)])

    curves = {"preloaded": paving.settling(design, path, final.si), **curves}
    paving.add_settlement_chart(sheet, curves, max(time.si, 1.3 * design.required_time.si), design.required_time, mark)
    preload.check_stability(design, sheet, settled, height, total)


def _target(design: Surcharged, sheet: Sheet, settled: Settled) -> Value:
    wanted = paving.required_degree(design, sheet)
    if design.target_settlement is None:
        return preload.usual_target(settled, sheet, wanted)
    if design.target_settlement < wanted * settled.settlement:
        sheet.warn("low_target", "target_settlement", degree=wanted, settlement=settled.settlement)
    return sheet.given("target_settlement", design.target_settlement)


def _preload_time(design: Surcharged, sheet: Sheet, target: Value, final: Value, path: Value) -> Value:
    share = sheet.let("target_degree", target / final, "%", ref=formula("Д.16"))
    factor = paving.time_factor_at(sheet, "degree_time_factor", share)
    return sheet.let("preload_time", factor * path**2 / design.consolidation_coefficient, "day", ref=formula("Д.17"))
