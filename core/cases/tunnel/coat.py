"""A coat of shotcrete that spans between anchors or arches (clauses 3.4, 4.8 and 4.9)."""

from collections.abc import Sequence

from ...sheet import (
    DataTable,
    Inputs,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    ceil,
    choice,
    clause,
    flag,
    formula,
    max_,
    number,
    quantity,
    sqrt,
    table,
)
from .rock import Rock

LEAST_THICKNESS = amount(5, "cm")
_AGE_FACTORS = DataTable(__file__, "age_factor")


class Coat(Inputs, group="coat"):
    shotcrete = choice("plain", "reinforced", default="plain")
    loading_age = quantity("day", default=1, least=1)
    accelerator = flag(default=True)
    age_factor = number(least=0.05, most=1, advanced=True, when=lambda coat: coat.shotcrete != "none").optional()
    tensile_strength = quantity(
        "MPa", default=2.45, least=1, most=6, ref=appendix("2"), when=lambda coat: coat.shotcrete != "none"
    )


class Spraying(Inputs):
    """What the coat needs to know of the rock."""

    unit_weight = Rock.unit_weight
    strength_coefficient = Rock.strength_coefficient
    fracturing = Rock.fracturing
    excavation = Rock.excavation


def age_column(age: Value, days: Sequence[int]) -> int:
    """The last of a table's ages that has been reached."""
    return max(day for day in days if age >= amount(day, "day"))


def shotcrete_pressure(sheet: Sheet, a: Value, gamma: Value, f: Value, r_2: Value) -> Value:
    return sheet.let("shotcrete_pressure", r_2 * a * gamma / f, "kPa", ref=formula("5"))


def thicknesses(
    coat: Coat, rock: Rock | Spraying, sheet: Sheet, a: Value, r_2: Value, provided: Value | None = None
) -> tuple[Value, Value]:
    """The thickness that the roof needs, and the one that it gets."""
    is_plain = coat.shotcrete == "plain"
    q_s = shotcrete_pressure(sheet, a, rock.unit_weight, rock.strength_coefficient, r_2)
    gamma_c = sheet.look_up("working_factor", 0.6 if is_plain else 1, ref=clause("4.8"), by=("shotcrete",))
    if coat.age_factor is not None:
        gamma_t = sheet.given("age_factor", coat.age_factor)
    else:
        day = str(age_column(coat.loading_age, (1, 2, 3)))
        cell = _AGE_FACTORS.number(day, "accelerated" if coat.accelerator else "plain")
        gamma_t = sheet.look_up(
            "age_factor", cell, ref=assumed("age_column", table("7")), by=(coat.loading_age, "accelerator")
        )
    required = sheet.let(
        "required_thickness",
        0.35 * a * sqrt(q_s / (gamma_c * gamma_t * coat.tensile_strength)),
        "cm",
        ref=formula("11"),
    )
    if provided is not None:
        t = sheet.given("thickness", provided)
    else:
        step = amount(1, "cm")
        t = sheet.let("thickness", max_(ceil(required / step) * step, LEAST_THICKNESS), "cm", ref=clause("2.11"))
    sheet.let("wall_thickness", max_(t / 2, amount(3, "cm")) if is_plain else t, "cm", ref=clause("4.9"))

    if is_plain and required > amount(10, "cm"):
        sheet.warn("thick_plain_coat", "shotcrete")
    if is_plain and rock.fracturing == "heavy":
        sheet.warn("mesh_due", "shotcrete")
    if coat.tensile_strength < amount(2.4, "MPa"):
        sheet.warn("weak_shotcrete", "tensile_strength")
    return required, t
