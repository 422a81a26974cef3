"""A crane as a strip load (clause 6.2), and a bollard's pull on the superstructure (clauses 12.6 and 12.7)."""

from ...sheet import Inputs, RefusalError, Sheet, clause, derived, formula, number, quantity, sqrt, steps
from .factors import Reliability, required_factor
from .soil import RESTORED


class Crane(Inputs, group="crane"):
    crane_force = quantity("kN", least=0).on_demand()
    track_width = quantity("m").on_demand()
    distribution_length = quantity("m").on_demand()


class Bollard(Inputs, group="mooring"):
    mooring_normal_force = quantity("kN", least=0).on_demand()
    mooring_parallel_force = quantity("kN", default=0, least=0)
    section_length = quantity("m").on_demand()
    spread_length = quantity("m").on_demand()
    mooring_lever = quantity("m", least=0).on_demand()


class Superstructure(Inputs, group="superstructure"):
    superstructure_weight = quantity("kN/m", sizes=steps(20, 600, 5)).optional()
    active_force = quantity("kN/m", default=0, least=0)
    friction_coefficient = number(default=0.6, most=1.5, ref=clause("12.8"))


class Loads(Crane, Bollard, Superstructure, Reliability):
    pass


def calculate(loads: Loads, sheet: Sheet) -> None:
    has_crane = loads.all_or_none(*Crane.fields)
    has_bollard = loads.all_or_none("mooring_normal_force", "section_length", "spread_length", "mooring_lever")
    for key in ("superstructure_weight", "mooring_parallel_force"):
        if loads.given(key) and not has_bollard:
            raise RefusalError("mooring_normal_force", "needed_for", other=loads.label_of(key))
    if not has_crane and not has_bollard:
        raise RefusalError("crane_force", "no_load_group")
    if has_crane:
        sheet.heading("crane")
        sheet.note("crane_length_lost", ref=clause("6.2"))
        area = loads.track_width * loads.distribution_length
        sheet.let("crane_surcharge", loads.crane_force / area, "kPa", ref=formula("1"))
    if not has_bollard:
        return

    sheet.heading("mooring")
    n, length, g = loads.mooring_normal_force, loads.section_length, loads.superstructure_weight
    if loads.spread_length > length:
        sheet.warn("spread_beyond_section", "spread_length")
    sheet.let("mooring_force", n / length, "kN/m", ref=derived(RESTORED, formula("53")))
    couple = n * loads.mooring_lever / loads.spread_length
    sheet.let("mooring_moment", couple, "kN*m/m", ref=derived(RESTORED, formula("54")))
    if g is None:
        sheet.skip("sliding", "superstructure_weight")
        return

    sheet.heading("superstructure")
    resultant = sqrt(loads.mooring_parallel_force**2 + (n + loads.active_force * length) ** 2)
    force = sheet.let("sliding_force", resultant, "kN", ref=formula("55"))
    if force.si == 0:
        sheet.note("nothing_slides")
        return
    factor = sheet.let("sliding_factor", loads.friction_coefficient * g * length / force, ref=clause("12.7"))
    sheet.check("sliding", factor >= required_factor(loads, sheet, "sliding"), ref=clause("12.7"))
