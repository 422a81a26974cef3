"""What the cases of a basal sheet share: its rated strength and the partial factors of appendix З."""

from ...sheet import Inputs, Sheet, Value, choice, formula, number, quantity, steps, table

PARTIAL_FACTORS = table("З.2")
RATED = formula("З.9")


class Reinforcement(Inputs, group="reinforcement"):
    reinforcement_strength = quantity(
        "kN/m", least=1, most=5000, sizes=(*steps(50, 400, 50), *steps(500, 2000, 100))
    ).optional()
    creep_factor = number(default=0.5, least=0.2, most=1, ref=RATED)
    damage_factor = number(default=0.95, least=0.5, most=1, ref=RATED)
    joint_factor = number(default=0.8, least=0.5, most=1, ref=RATED)
    environment_factor = number(default=0.9, least=0.5, most=1, ref=RATED)
    material_factor = number(default=1.75, least=1, most=2, ref=RATED)
    limit_state = choice("ultimate", "service", default="ultimate", advanced=True)
    weight_factor = number(least=1, most=2, advanced=True).optional()
    surcharge_factor = number(least=1, most=2, advanced=True).optional()


def rating_factor(inputs: Reinforcement, sheet: Sheet) -> Value:
    """Rated strength over the force that the sheet may carry."""
    losses = inputs.creep_factor * inputs.damage_factor * inputs.joint_factor * inputs.environment_factor
    return sheet.let("rating_factor", inputs.material_factor / losses, ref=RATED)


def partial_factor(inputs: Reinforcement, sheet: Sheet, key: str, ultimate: float) -> Value:
    cell = ultimate if inputs.limit_state == "ultimate" else 1
    return sheet.look_up(key, cell, ref=PARTIAL_FACTORS, by=["limit_state"])


def load_factors(inputs: Reinforcement, sheet: Sheet) -> tuple[Value, Value]:
    """On the fill's weight, and on the surcharge, which counts as traffic."""

    def factor(key: str, given: Value | None, ultimate: float) -> Value:
        return partial_factor(inputs, sheet, key, ultimate) if given is None else sheet.given(key, given)

    return factor("weight_factor", inputs.weight_factor, 1.5), factor("surcharge_factor", inputs.surcharge_factor, 1.3)
