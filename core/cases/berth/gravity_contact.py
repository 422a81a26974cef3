"""Forces on a joint or on the base under each arrangement of load, and the checks of that contact (7.3 to 7.8)."""

from collections.abc import Sequence
from typing import NamedTuple

from ...sheet import Sheet, Value, amount, assumed, clause, derived, formula, max_, min_, unconfirmed
from .gravity_body import Arrangement, FreeBody
from .gravity_inputs import Quay

_SUMS = derived("arrangements", clause("7.3"))


class Pressures(NamedTuple):
    """The contact diagram: its length, and its greatest and least ordinates."""

    length: Value
    greatest: Value
    least: Value


class Contact(NamedTuple):
    name: str
    vertical: Value
    horizontal: Value
    holding: Value
    overturning: Value
    eccentricity: Value  # positive seaward
    pressures: Pressures | None  # None where the resultant leaves the contact
    sliding_factor: Value | None  # None where nothing drives it
    overturning_factor: Value | None


class Section(NamedTuple):
    """A contact's place and its body's own weight, as the report names them."""

    number: int | None  # of a joint
    depth: Value
    front: Value
    width: Value
    plane: Value
    weight: Value
    weight_moment: Value
    friction: Value


class Required(NamedTuple):
    sliding: Value
    overturning: Value


def has_tie(quay: Quay, depth: Value) -> bool:
    return quay.tie_force.si > 0 and bool(quay.anchor_depth < depth)


class ContactTables:
    """Three tables with a row for each arrangement: the soil's forces, the sums, and what follows from them."""

    def __init__(self, quay: Quay, sheet: Sheet) -> None:
        self.quay = quay
        self._tables = [sheet.table(key) for key in ("thrusts", "sums", "contacts")]

    def add(self, body: FreeBody, section: Section, arrangement: Arrangement) -> Contact:
        quay, views = self.quay, [table.row() for table in self._tables]
        for view in views:
            if section.number is not None:
                view.put("joint_number", section.number)
            view.put_word("arrangement", arrangement.name)
        thrusts, sums, outcome = views
        z, x_f, x_1, q = section.depth, section.front, section.plane, quay.surcharge
        load = arrangement.active.diagram + body.water
        x_s = thrusts.put("load_start", arrangement.load_start, "m")
        horizontal = thrusts.put("thrust", load.force(), "kN/m")
        overturning = thrusts.put("thrust_moment", load.moment(body.depth), "kN*m/m")
        vertical, holding = section.weight, section.weight_moment

        friction, friction_moment = body.wall_friction(arrangement.active)
        if friction:
            vertical += thrusts.put("active_vertical_force", friction, "kN/m")
            holding += thrusts.put("friction_moment", friction_moment, "kN*m/m")
        if q.si and x_s < x_1:
            vertical += q * (x_1 - x_s)
            holding += q * (x_1 - x_s) * ((x_1 + x_s) / 2 - x_f)
        if arrangement.has_crane:
            vertical += quay.crane_force
            holding += quay.crane_force * (quay.crane_offset - x_f)
        if arrangement.has_mooring and (n := quay.mooring_force).si:
            z_1 = quay.courses[0].height
            horizontal += n
            overturning = overturning + n * (z - z_1) + quay.mooring_concentration * n * (z_1 + quay.mooring_height)
        if has_tie(quay, z):
            horizontal -= quay.tie_force
            holding += quay.tie_force * (z - quay.anchor_depth)

        v = sums.let("vertical_force", vertical, "kN/m", ref=_SUMS)
        h = sums.let("horizontal_force", horizontal, "kN/m", ref=_SUMS)
        m_h = sums.let("holding_moment", holding, "kN*m/m", ref=_SUMS)
        m_o = sums.let("overturning_moment", overturning, "kN*m/m", ref=_SUMS)
        a = sums.let("resultant_distance", (m_h - m_o) / v, "m", ref=formula("29"))
        e = outcome.let("eccentricity", section.width / 2 - a, "m", ref=formula("30"))
        sliding = outcome.let("sliding_factor", section.friction * v / h, ref=formula("36")) if h.si > 0 else None
        tipping = outcome.let("overturning_factor", m_h / m_o, ref=formula("35")) if m_o.si > 0 else None
        return Contact(arrangement.name, v, h, m_h, m_o, e, _pressures(outcome, v, e, section.width), sliding, tipping)


def _pressures(row: Sheet, v: Value, e: Value, b: Value) -> Pressures | None:
    if abs(e) >= b / 2:
        return None
    if abs(e) <= b / 6:
        length = row.put("contact_length", b)
        greatest = row.let("maximum_pressure", v / b * (1 + 6 * abs(e) / b), "kPa", ref=formula("31"))
        least = row.let("minimum_pressure", v / b * (1 - 6 * abs(e) / b), "kPa", ref=formula("31"))
        return Pressures(length, greatest, least)
    length = row.let("contact_length", 3 * (b / 2 - abs(e)), "m", ref=formula("32"))
    greatest = row.let("maximum_pressure", 2 * v / length, "kPa", ref=formula("32"))
    return Pressures(length, greatest, row.put("minimum_pressure", amount(0, "kPa")))


def worst(sheet: Sheet, key: str, values: Sequence[Value | None], unit: str = "", *, least: bool) -> Value | None:
    """Over the arrangements that have the value."""
    present = [value for value in values if value is not None]
    if not present:
        return None
    return sheet.let(key, (min_ if least else max_)(*present), unit, ref=assumed("worst_arrangement"))


def check_contact(quay: Quay, sheet: Sheet, section: Section, contacts: Sequence[Contact], required: Required) -> bool:
    """True if the resultant stays on the contact in every arrangement."""
    b = section.width
    sliding = worst(sheet, "sliding_factor", [each.sliding_factor for each in contacts], least=True)
    if sliding is None:
        sheet.note("nothing_slides")
    else:
        sheet.check("sliding", sliding >= required.sliding, ref=formula("36"))

    offsets = (abs(each.eccentricity) for each in contacts)
    e = sheet.let("eccentricity", max_(*offsets), "m", ref=assumed("worst_arrangement"))
    divisor = (
        4 if quay.foundation == "rock" else 5 if (quay.foundation, quay.combination) == ("dense", "special") else 6
    )
    ref = clause("7.3") if divisor == 6 else unconfirmed("eccentricity_limits", clause("7.3"))
    limit = sheet.let("eccentricity_limit", b / divisor, "m", ref=ref)
    if divisor < 6 and e > b / 6:
        sheet.warn("relaxed_eccentricity", "foundation")
    stands = all(each.pressures is not None for each in contacts)
    sheet.check("eccentricity", e <= limit, ref=ref, advice="wider_base" if stands else "overturned")

    worst(sheet, "overturning_factor", [each.overturning_factor for each in contacts], least=True)
    outside_core = [each.overturning_factor for each in contacts if each.eccentricity > b / 6]
    factors = [factor for factor in outside_core if factor is not None]
    if factors and not has_tie(quay, section.depth):
        sheet.check("overturning", min_(*factors) >= required.overturning, ref=clause("7.7"))
    elif section.number is None and stands:
        sheet.note("overturning_not_needed", ref=clause("7.7"))
    return stands
