"""Rock pressure on a temporary support (clauses 3.3 to 3.6 and 4.2)."""

from typing import NamedTuple

from ...sheet import (
    DataTable,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    assumed,
    atan,
    choice,
    clause,
    degrees,
    derived,
    formula,
    max_,
    number,
    outside,
    quantity,
    table,
    tan,
    unconfirmed,
)

HIGH_WALL = amount(6, "m")
ROCK_STRENGTH = 4  # below it a collapse arch forms; from it upward, a disturbed zone
_DISTURBANCE_FACTORS = DataTable(__file__, "disturbance_factor")
_LOAD_FACTORS = DataTable(__file__, "load_factor")


class Opening(Inputs, group="opening"):
    span = quantity("m", least=1, most=30)
    height = quantity("m", least=1, most=60)
    wall_height = quantity("m", least=0, most=60).optional()


class Rock(Inputs, group="rock"):
    unit_weight = quantity("kN/m^3", least=10, most=35)
    strength_coefficient = number(least=0.3, most=25)
    sample_strength_coefficient = number(least=0.3, most=25, advanced=True).optional()
    friction_angle = quantity(
        "deg", least=10, most=89, when=lambda rock: rock.strength_coefficient < ROCK_STRENGTH
    ).optional()
    fracturing = choice("slight", "medium", "heavy", default="medium")
    disturbed_depth = quantity(
        "m", usual=(0.1, 30), when=lambda rock: rock.strength_coefficient >= ROCK_STRENGTH
    ).optional()
    thaw_depth = quantity("m", default=0, least=0, usual=(0.1, 10))
    excavation = choice("blasting", "machine", default="blasting")
    service_time = quantity("day", default=30)


class Excavation(Opening, Rock):
    pass


class Pressures(NamedTuple):
    loosened_height: Value
    excavation_factor: Value
    vertical: Value
    horizontal: Value


def wall_height(opening: Opening, sheet: Sheet) -> Value:
    if opening.wall_height is None:
        return sheet.let("wall_height", max_(opening.height - opening.span / 2, 0), "m", ref=derived())
    if opening.wall_height > opening.height:
        raise RefusalError("wall_height", "wall_above_roof", height=opening.height)
    return sheet.put("wall_height", opening.wall_height)


def excavation_pressures(excavation: Excavation, sheet: Sheet) -> Pressures:
    """The pressures on an opening whose walls are not part of the design in hand."""
    sheet.heading("rock_pressure")
    if wall_height(excavation, sheet) > HIGH_WALL:
        sheet.warn("high_wall", "wall_height")
    return pressures(excavation, sheet, excavation.span, excavation.height)


def pressures(
    rock: Rock, sheet: Sheet, b: Value, h: Value, vertical: Value | None = None, horizontal: Value | None = None
) -> Pressures:
    """`vertical` and `horizontal` are design pressures that the user gives in place of the computed ones."""
    f, gamma = rock.strength_coefficient, rock.unit_weight
    beta = _span_factor(sheet, b)
    phi = _friction_angle(rock, sheet) if sheet.when(f < ROCK_STRENGTH, ref=clause("3.3")) else None
    h_q = _loosened_height(rock, sheet, b, h, phi)

    load = beta * gamma * h_q
    if phi is None and rock.fracturing == "slight" and sheet.when(h_q > amount(1.5, "m")):
        load *= sheet.look_up("fracturing_factor", 0.8, ref=clause("3.3"), by=("fracturing",))
    r_2 = excavation_factor(sheet, rock.excavation)
    q_n = sheet.let("normative_vertical_pressure", load * r_2, "kPa", ref=formula("3" if phi is None else "1"))
    if phi is None:
        p_n = sheet.let("normative_horizontal_pressure", amount(0, "kPa"), "kPa", ref=clause("3.6"))
    else:
        side = gamma * (h_q + 0.5 * h) * tan(degrees(45) - phi / 2) ** 2
        p_n = sheet.let("normative_horizontal_pressure", side, "kPa", ref=formula("6"))

    def design(direction: str, kind: str, normative: Value, given: Value | None) -> Value:
        factor = _load_factor(sheet, f"{direction}_load_factor", kind, rock.service_time)
        if given is not None:
            return sheet.given(f"{direction}_pressure", given)
        return sheet.let(f"{direction}_pressure", factor * normative, "kPa", ref=clause("4.2"))

    q = design("vertical", "disturbed_zone" if phi is None else "collapse_arch", q_n, vertical)
    return Pressures(h_q, r_2, q, design("horizontal", "horizontal", p_n, horizontal))


def excavation_factor(sheet: Sheet, excavation: str) -> Value:
    return sheet.look_up(
        "excavation_factor", 0.7 if excavation == "machine" else 1, ref=clause("3.3"), by=("excavation",)
    )


def disturbance_factor(sheet: Sheet, f: Value, sample: Value | None, fracturing: str) -> Value:
    """Table 2 goes by the strength in the sample, for which that of the mass stands in when it is not known."""
    f_s = f if sample is None else sample
    is_printed = f_s.equals(4) or (f_s >= 5 and f_s <= 8) or f_s >= 10
    ref = table("2") if is_printed else assumed("disturbance_gaps", table("2"))
    curve = _DISTURBANCE_FACTORS.curve(fracturing)
    return sheet.interpolate("disturbance_factor", curve, f_s, ref=ref, beyond="hold", by=("fracturing",))


def design_weight(sheet: Sheet, normative: Value, key: str = "design_self_weight") -> Value:
    return sheet.let(key, 1.2 * normative, "kPa", ref=table("3"))


def _span_factor(sheet: Sheet, b: Value) -> Value:
    narrow, wide = amount(5.5, "m"), amount(7.5, "m")
    if b <= narrow or b >= wide:
        return sheet.look_up("span_factor", 0.7 if b <= narrow else 1, ref=clause("3.3"), by=(b,))
    return sheet.let("span_factor", 0.7 + 0.3 * (b - narrow) / (wide - narrow), ref=clause("3.3"))


def _friction_angle(rock: Rock, sheet: Sheet) -> Value:
    if rock.friction_angle is not None:
        return sheet.put("friction_angle", rock.friction_angle)
    return sheet.let("friction_angle", atan(rock.strength_coefficient), "deg", ref=clause("3.3"))


def _loosened_height(rock: Rock, sheet: Sheet, b: Value, h: Value, phi: Value | None) -> Value:
    is_frozen = rock.given("thaw_depth") and rock.thaw_depth > 0
    key, f = "unfrozen_height" if is_frozen else "loosened_height", rock.strength_coefficient
    if phi is not None:
        b_q = sheet.let("collapse_span", b + 2 * h * tan(degrees(45) - phi / 2), "m", ref=formula("2"))
        h_q = sheet.let(key, b_q / (2 * f), "m", ref=clause("3.3"))
    elif rock.disturbed_depth is not None:
        h_q = sheet.given(key, rock.disturbed_depth)
    else:
        k_a = disturbance_factor(sheet, f, rock.sample_strength_coefficient, rock.fracturing)
        h_q = sheet.let(key, k_a * b, "m", ref=formula("4"))
    return sheet.let("loosened_height", max_(h_q, rock.thaw_depth), "m", ref=clause("3.3")) if is_frozen else h_q


def _load_factor(sheet: Sheet, key: str, kind: str, time: Value) -> Value:
    if time <= amount(60, "day"):
        column, ref = "one_month" if time <= amount(30, "day") else "two_months", table("3")
    else:
        column, ref = (
            "longer",
            unconfirmed("long_service_zone") if kind == "disturbed_zone" else outside("long_service"),
        )
    return sheet.look_up(key, _LOAD_FACTORS.number(kind, column), ref=ref, by=(time,))
