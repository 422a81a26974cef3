"""A temporary surcharge: the thickness that meets a date, and stability under it (clauses 4.6 to 4.13)."""

from ...mechanics.roots import least_where
from ...sheet import Inputs, RefusalError, Sheet, Value, amount, clause, corrected, formula, quantity, steps
from .base_settlement import Settled, warn_of_extended_curves
from .ground import Embankment, has_final_strengths
from .safe_load import Filling, GivenSafeLoads, has_strengths, safe_load

HEIGHTS = steps(0, 2, 0.1)
_GREATEST_HEIGHT = amount(2, "m")
_GREATEST_LOAD_RATIO = 10


class Preload(Inputs, group="preload"):
    preload_unit_weight = quantity("kN/m^3", usual=(5, 25)).optional()


class Preloaded(Preload, Filling, GivenSafeLoads, Embankment):
    pass


def unit_weight(design: Preloaded) -> Value:
    return design.fill_unit_weight if design.preload_unit_weight is None else design.preload_unit_weight


def usual_target(settled: Settled, sheet: Sheet, wanted: Value) -> Value:
    return sheet.let(
        "target_settlement", wanted * settled.settlement, "m", ref=corrected("like_with_like", formula("Д.15"))
    )


def required_height(design: Preloaded, sheet: Sheet, settled: Settled, target: Value, degree: Value) -> Value | None:
    """The least surcharge under which this degree of consolidation gives the target; None if there is none."""
    base, start = settled.base, settled.load.si
    needed = sheet.let("required_final_settlement", target / degree, "m", ref=formula("Д.15"))

    def is_enough(load: float) -> bool:
        return base.settlement(load) >= needed.si

    greatest = _GREATEST_LOAD_RATIO * start
    load = least_where(is_enough, start, greatest)
    if not is_enough(greatest) or base.objection(base.active_parts(load)):
        sheet.warn("no_preload_found", settlement=needed)
        return None
    warn_of_extended_curves(base, sheet, base.active_parts(load))
    extra = sheet.solved(
        "required_preload", load - start, "kPa", method="least_preload", ref=clause("4.8"), settlement=needed
    )
    height = sheet.let("required_preload_height", extra / unit_weight(design), "m", ref=formula("36"))
    if height > _GREATEST_HEIGHT:
        sheet.note("needs_too_much", ref=clause("4.6"))
    return height


def total_load(design: Preloaded, sheet: Sheet, settled: Settled, height: Value) -> Value:
    return sheet.let("total_load", settled.load + unit_weight(design) * height, "kPa", ref=clause("4.12"))


def check_height(design: Preloaded, sheet: Sheet, height: Value) -> None:
    if height > 0:
        sheet.check("preload_height", height <= _GREATEST_HEIGHT, ref=clause("4.6"), advice="preload_too_thick")
        if height < 0.2 * design.height or height > design.height:
            sheet.warn("unusual_preload", "preload_height", height=height)


def safe_loads(design: Preloaded, sheet: Sheet) -> Value | None:
    """Writes the safe loads that are known, and gives the one for this way of filling."""
    is_known = has_strengths(design) or design.given("safe_load")
    if is_known or design.given("final_safe_load"):
        sheet.heading("stability")
    rapid = safe_load(design, sheet, given=design.safe_load) if is_known else None
    if design.filling == "rapid":
        return rapid
    if not design.given("final_safe_load") and not (has_strengths(design) and has_final_strengths(design)):
        raise RefusalError("final_safe_load", "final_safe_load_needed")
    return safe_load(design, sheet, final=True, given=design.final_safe_load)


def check_stability(design: Preloaded, sheet: Sheet, settled: Settled, height: Value, total: Value) -> None:
    safe = safe_loads(design, sheet)
    fill = design.fill_unit_weight * (design.height + settled.settlement) + design.surcharge
    rapid = sheet.let("rapid_load", fill + unit_weight(design) * height, "kPa", ref=formula("24"))
    if safe is None:
        sheet.skip("rapid_stability", "safe_load")
        sheet.warn("stability_not_shown", "safe_load")
    elif design.filling == "slow":
        sheet.check("slow_stability", total <= safe, ref=formula("39"), advice="unstable_even_slowly")
        sheet.warn("design_the_filling", "filling")
    else:
        sheet.check("rapid_stability", rapid <= safe, ref=formula("38"), advice="unstable_if_rapid")
