"""The final settlement on the axis, and the fill that it swallows (clauses 3.40 to 3.45)."""

from itertools import pairwise

from ...sheet import Inputs, RefusalError, Sheet, amount, assumed, clause, from_si, quantity, steps
from ...sheet.values import compare
from . import base_settlement
from .base_settlement import CompressibleSite, Settled
from .ground import Embankment, boundaries
from .settlement_figures import add_settled_section, add_settlement_charts

_LEAST_LEFT = 0.2  # m of weak soil under a replacement


class _Measures(Inputs, group="limit_and_replacement"):
    allowable_settlement = quantity("m", usual=(0.01, 10)).optional()
    replacement_depth = quantity("m", default=0, least=0, sizes=steps(0, 8, 0.25))


class FinalSettlement(CompressibleSite, _Measures, Embankment):
    pass


def calculate(design: FinalSettlement, sheet: Sheet) -> None:
    replaced = design.replacement_depth if design.replacement_depth > 0 else None
    deepest = from_si(max(boundaries(design)[-1] - _LEAST_LEFT, 0), "m")
    if design.replacement_depth > deepest:
        raise RefusalError("replacement_depth", "replaces_everything", deepest=deepest)

    settled = base_settlement.settle(design, sheet, replaced)
    add_settled_section(settled, sheet)
    _tabulate_layers(settled, sheet)
    if design.allowable_settlement is None:
        sheet.skip("settlement", "allowable_settlement")
    else:
        sheet.check("settlement", settled.settlement <= design.allowable_settlement, ref=assumed("settlement_limit"))
    add_settlement_charts(settled, sheet)

    sheet.heading("earthworks")
    base_settlement.add_earthworks(settled, sheet)
    below_ground = settled.settlement if replaced is None else replaced + settled.settlement
    sheet.let("draining_layer_thickness", below_ground + amount(0.3, "m"), "m", ref=clause("1.5"))
    sheet.note("draining_fill", ref=clause("1.5"))


def _tabulate_layers(settled: Settled, sheet: Sheet) -> None:
    base, load = settled.base, settled.load.si
    parts = {part.layer: part for part in base.active_parts(load)}
    layers = sheet.table("layers")
    for index, (top, bottom) in enumerate(pairwise(base.levels)):
        row, part, middle = layers.row(), parts.get(index), (top + bottom) / 2
        row.put("active_thickness", 0 if part is None else part.bottom - part.top, "m")
        is_loaded = compare(middle, ">=", base.replaced)
        row.put("stress", load * float(base.influence(middle)) if is_loaded else 0, "kPa")
        row.put("settlement", 0 if part is None else part.settlement, "m")
