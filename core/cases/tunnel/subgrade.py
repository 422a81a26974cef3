"""The rock's reaction on a support that presses into it (clauses 4.4, 4.22 and 4.23)."""

from ...sheet import Inputs, RefusalError, Sheet, Value, amount, clause, derived, min_, number, quantity

METRE = amount(1, "m")
LEAST_REACTING_STRENGTH = 1


class Reaction(Inputs, group="rock_reaction"):
    specific_reaction = quantity("N/cm^3", least=0, usual=(10, 30000)).optional()
    backfill_factor = number(default=1, least=0.01, most=1)


def specific_reaction(reaction: Reaction, sheet: Sheet, f: Value | None, *, may_estimate: bool = True) -> Value:
    if reaction.specific_reaction is not None:
        return sheet.given("specific_reaction", reaction.specific_reaction)
    if is_too_weak(f):
        return sheet.let("specific_reaction", amount(0, "N/cm^3"), "N/cm^3", ref=clause("4.4"))
    if not may_estimate:
        raise RefusalError("specific_reaction", "reaction_must_be_given")
    if f is None or f < 1.5:
        raise RefusalError("specific_reaction", "reaction_not_estimated")
    sheet.warn("reaction_estimated", "specific_reaction")
    return sheet.let("specific_reaction", amount(500, "N/cm^3") * min_(f, 8), "N/cm^3", ref=derived("reaction_line"))


def is_too_weak(f: Value | None) -> bool:
    return f is not None and bool(f < LEAST_REACTING_STRENGTH)


def subgrade_modulus(
    reaction: Reaction, sheet: Sheet, f: Value | None, k_0: Value, b: Value, contact_width: Value | None
) -> Value:
    """`contact_width` is a rib's; a continuous support has none."""
    key = "subgrade_modulus" if contact_width is None else "continuous_modulus"
    if f is not None and is_too_weak(f):
        sheet.when(f < LEAST_REACTING_STRENGTH)
        k = sheet.let(key, amount(0, "N/cm^3"), "N/cm^3", ref=clause("4.4"))
    else:
        k = sheet.let(key, k_0 * reaction.backfill_factor * METRE / (b / 2), "N/cm^3", ref=clause("4.22"))
    if contact_width is None:
        sheet.put("continuous_modulus", k)
        return k
    epsilon = sheet.let("contact_factor", contact_width / METRE, ref=clause("4.23"))
    return sheet.let("subgrade_modulus", k * epsilon, "N/cm^3", ref=clause("4.23"))
