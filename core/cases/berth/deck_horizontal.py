"""A horizontal load shared among the piles of a deck that is rigid in plan (clauses 17.10 to 17.18)."""

import math

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    assumed,
    choice,
    clause,
    cos,
    derived,
    formula,
    from_si,
    quantity,
    rows,
    sin,
    sqrt,
    verbatim,
)

_SHARES = clause("17.17")


class Support(Inputs):
    along = quantity("m", least=-10000, most=10000)
    across = quantity("m", least=-10000, most=10000)
    length = quantity("m", least=0.01, most=1000)
    kind = choice("vertical", "pair_across", "pair_along", default="vertical")
    first_rake = quantity("deg", default=0, least=0, most=60, when=lambda pile: pile.kind != "vertical")
    second_rake = quantity("deg", default=0, least=0, most=60, when=lambda pile: pile.kind != "vertical")


class Piles(Inputs, group="piles"):
    piles = rows(Support, least_count=2, most_count=400)
    elastic_modulus = quantity("MPa")
    pile_inertia = quantity("m^4")
    pile_area = quantity("m^2").on_demand()
    head = choice("fixed", "pinned", default="fixed")


class Forces(Inputs, group="loads"):
    parallel_force = quantity("kN", default=0, signed=True)
    normal_force = quantity("kN", default=0, signed=True)
    force_along = quantity("m", default=0, signed=True)
    force_across = quantity("m", default=0, signed=True)


class Deck(Piles, Forces):
    pass


def calculate(deck: Deck, sheet: Sheet) -> None:
    t, n = deck.parallel_force, deck.normal_force
    if all(
        math.hypot(p.along.si - deck.piles[0].along.si, p.across.si - deck.piles[0].across.si) < 1e-6
        for p in deck.piles
    ):
        raise RefusalError("piles", "piles_at_one_point")
    sheet.heading("elastic_centre")
    table, stiffnesses = sheet.table("stiffnesses"), []
    for pile in deck.piles:
        row = table.row()
        h_x, h_y = _stiffness(deck, row, pile)
        row.let("along_product", pile.along * h_y, "kN", ref=formula("86"))
        row.let("across_product", pile.across * h_x, "kN", ref=formula("87"))
        stiffnesses.append((h_x, h_y))
    sum_x = table.total("stiffness_along", "total_stiffness_along", ref=derived())
    sum_y = table.total("stiffness_across", "total_stiffness_across", ref=derived())
    x_0 = sheet.let(
        "centre_along", table.total("along_product", "along_sum", ref=derived()) / sum_y, "m", ref=formula("86")
    )
    y_0 = sheet.let(
        "centre_across", table.total("across_product", "across_sum", ref=derived()) / sum_x, "m", ref=formula("87")
    )

    sheet.heading("deck_movement")
    table, arms = sheet.table("arms"), []
    for pile, (h_x, h_y) in zip(deck.piles, stiffnesses, strict=True):
        row = table.row()
        x, y = (
            row.let("arm_along", pile.along - x_0, "m", ref=derived()),
            row.let("arm_across", pile.across - y_0, "m", ref=derived()),
        )
        row.let("polar_product", h_x * y**2 + h_y * x**2, "kN*m", ref=formula("94"))
        arms.append((x, y))
    polar = table.total("polar_product", "torsional_stiffness", ref=formula("94"))
    m = sheet.let(
        "torsion_moment", n * (deck.force_along - x_0) - t * (deck.force_across - y_0), "kN*m", ref=formula("85")
    )
    psi = sheet.let("rotation", m / polar, ref=formula("94"))
    u = sheet.let("parallel_displacement", t / sum_x, "mm", ref=_SHARES)
    v = sheet.let("normal_displacement", n / sum_y, "mm", ref=_SHARES)

    sheet.heading("pile_forces")
    table, forces = sheet.table("piles"), []
    for pile, (h_x, h_y), (x, y) in zip(deck.piles, stiffnesses, arms, strict=True):
        row = table.row()
        along = row.let("parallel_force", h_x * (u - psi * y), "kN", ref=_SHARES)
        across = row.let("normal_force", h_y * (v + psi * x), "kN", ref=_SHARES)
        shear = row.let("shear_force", sqrt(along**2 + across**2), "kN", ref=clause("17.12"))
        if pile.kind == "vertical":
            row.let(
                "moment",
                shear * pile.length / 2 if deck.head == "fixed" else shear * pile.length,
                "kN*m",
                ref=derived(),
            )
        forces.append((along.si, across.si))
    table.total("parallel_force", "parallel_sum", ref=derived())
    table.total("normal_force", "normal_sum", ref=derived())
    greatest = max(math.hypot(*force) for force in forces)
    sheet.solved("maximum_shear_force", greatest, "kN", method="greatest_row", ref=clause("17.12"))
    sheet.note("repeat_with_lengths", ref=clause("17.16"))
    sheet.drawing("deck_plan", lambda drawing: _draw(drawing, deck, (x_0.si, y_0.si), forces))


def _stiffness(deck: Deck, row: Sheet, pile: Support) -> tuple[Value, Value]:
    """Along the berth and across it."""
    is_fixed = deck.head == "fixed"
    bending = (12 if is_fixed else 3) * deck.elastic_modulus * deck.pile_inertia / pile.length**3
    if pile.kind == "vertical":
        along = row.let("stiffness_along", bending, "kN/m", ref=formula("83") if is_fixed else derived())
        return along, row.put("stiffness_across", along)
    first, second = pile.first_rake, pile.second_rake
    if first.si + second.si < 1e-6:
        raise RefusalError(pile.path_of("first_rake"), "pair_without_rake")
    axial = deck.elastic_modulus * deck.pile_area / pile.length
    raked = (axial * sin(first + second) ** 2 / (cos(first) ** 2 + cos(second) ** 2), formula("84"))
    square = (2 * bending, assumed("pair_out_of_plane"))
    (h_x, ref_x), (h_y, ref_y) = (raked, square) if pile.kind == "pair_along" else (square, raked)
    return row.let("stiffness_along", h_x, "kN/m", ref=ref_x), row.let("stiffness_across", h_y, "kN/m", ref=ref_y)


def _draw(drawing: Drawing, deck: Deck, centre: tuple[float, float], forces: list[tuple[float, float]]) -> None:
    xs, ys = [pile.along.si for pile in deck.piles], [pile.across.si for pile in deck.piles]
    margin = 0.08 * max(max(xs) - min(xs), max(ys) - min(ys))
    drawing.rectangle((min(xs) - margin, min(ys) - margin), (max(xs) + margin, max(ys) + margin), stroke="thin")
    greatest = max(forces, key=lambda force: math.hypot(*force))
    for number, (x, y, force) in enumerate(zip(xs, ys, forces, strict=True), 1):
        drawing.circle((x, y), 0.2 * margin, "grey")
        if len(xs) <= 40:
            drawing.label((x + 0.2 * margin, y), verbatim(str(number)), "right")
        if any(force):
            drawing.force((x, y), force, from_si(math.hypot(*force), "kN") if force is greatest else None)
    drawing.dot(centre, "centre")
    load = (deck.parallel_force.si, deck.normal_force.si)
    if any(load):
        place = (deck.force_along.si, deck.force_across.si)
        drawing.dot(place)
        drawing.force(place, load, ("applied", from_si(math.hypot(*load), "kN")))
