"""A storey's horizontal force shared between its shear walls by stiff floors, with torsion (section 5.4)."""

from ...sheet import (
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    choice,
    derived,
    quantity,
    rows,
    section,
    sum_,
    verbatim,
)

_SHARING = derived("stiff_floors", section("5.4"))


class ShearWall(Inputs):
    length = quantity("m", usual=(0.3, 100))
    thickness = quantity("mm", usual=(50, 3000))
    direction = choice("parallel", "perpendicular", default="parallel")
    position = quantity("m", signed=True, usual=(0.01, 500))


class Storey(Inputs, group="storey"):
    shear_force = quantity("kN", least=0)
    force_position = quantity("m", signed=True, usual=(0.01, 500))
    height = quantity("m", usual=(1, 100))
    walls = rows(ShearWall, most_count=200)


def calculate(storey: Storey, sheet: Sheet) -> None:
    if all(wall.direction != "parallel" for wall in storey.walls):
        raise RefusalError("walls", "no_parallel_wall")
    sheet.heading("stiffness")
    listing, stiffnesses = sheet.table("stiffnesses"), []
    for wall in storey.walls:
        row = listing.row()
        row.put_word("direction", wall.direction)
        ratio = row.let("aspect_ratio", storey.height / wall.length, ref=derived())
        stiffnesses.append(
            row.let("stiffness", wall.thickness / (4 * ratio**3 + 3 * ratio), "mm", ref=derived("cantilever_stiffness"))
        )

    totals, centres = {}, {}
    for direction, part in (("parallel", sheet), ("perpendicular", sheet.part("cross"))):
        pairs = [
            (k, wall.position) for k, wall in zip(stiffnesses, storey.walls, strict=True) if wall.direction == direction
        ]
        if pairs:
            totals[direction] = part.let("total_stiffness", sum_(k for k, _ in pairs), "mm", ref=_SHARING)
            centre = sum_(k * x for k, x in pairs) / totals[direction]
            centres[direction] = part.let("stiffness_centre", centre, "m", ref=_SHARING)

    sheet.heading("torsion")
    listing, arms = sheet.table("lever_arms"), []
    for k, wall in zip(stiffnesses, storey.walls, strict=True):
        row = listing.row()
        arms.append(row.let("lever_arm", wall.position - centres[wall.direction], "m", ref=_SHARING))
        row.let("torsion_term", k * arms[-1] ** 2, "m^3", ref=_SHARING)
    j = listing.total("torsion_term", "torsional_stiffness", ref=_SHARING)
    v = storey.shear_force
    torsion = sheet.let("torsion_moment", v * (storey.force_position - centres["parallel"]), "kN*m", ref=_SHARING)
    if torsion.si and not j.si:
        raise RefusalError("walls", "no_torsional_stiffness")

    sheet.heading("wall_forces")
    listing = sheet.table("walls")
    for k, r, wall in zip(stiffnesses, arms, storey.walls, strict=True):
        row = listing.row()
        row.put_word("direction", wall.direction)
        twist = torsion * k * r / j if j.si else amount(0, "kN")
        if wall.direction == "parallel":
            share = row.let("stiffness_share", k / totals["parallel"], ref=_SHARING)
            row.let("shear_force", v * share + twist, "kN", ref=_SHARING)
        else:
            row.put("stiffness_share", 0)
            row.let("shear_force", abs(twist), "kN", ref=_SHARING)
    sheet.note("redistribution", ref=section("5.4"))
    sheet.drawing("plan", lambda drawing: _draw(drawing, storey, centres))


def _draw(drawing: Drawing, storey: Storey, centres: dict[str, Value]) -> None:
    """A wall's place along its own plane does not matter, so each is drawn about the middle of the plan."""
    xs = [wall.position.si for wall in storey.walls if wall.direction == "parallel"]
    ys = [wall.position.si for wall in storey.walls if wall.direction != "parallel"] or [0.0]
    middle_x, middle_y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    lowest = middle_y
    for index, wall in enumerate(storey.walls, 1):
        at, along, across = wall.position.si, wall.length.si / 2, wall.thickness.si / 2
        x, y, dx, dy = (at, middle_y, across, along) if wall.direction == "parallel" else (middle_x, at, along, across)
        drawing.rectangle((x - dx, y - dy), (x + dx, y + dy), "grey")
        drawing.label((x + dx, y + dy), verbatim(str(index)), "right")
        lowest = min(lowest, y - dy)
    drawing.dot((centres["parallel"], centres.get("perpendicular", middle_y)), centres["parallel"])
    drawing.force((storey.force_position, lowest), (0, 1), storey.shear_force)
