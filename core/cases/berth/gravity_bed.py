"""The stone bed under a gravity quay: pressures, thickness, sliding with the bed and shear through it (7.5 to 7.9)."""

from collections.abc import Sequence

from ...sheet import (
    RefusalError,
    Sheet,
    Value,
    assumed,
    atan,
    clause,
    cos,
    derived,
    formula,
    max_,
    min_,
    sin,
    sqrt,
    tan,
)
from .gravity_contact import Contact, Pressures, worst
from .gravity_inputs import Quay
from .soil import RESTORED, rankine

_WITH_BED = derived("bed_geometry", clause("7.9"))


def refuse_bed(quay: Quay) -> None:
    h = quay.bed_thickness
    if quay.bed_berm + quay.bed_slope * h < h:
        raise RefusalError("bed_berm", "must_reach", limit=h - quay.bed_slope * h)
    if quay.bed_type == "buried" and quay.trench_slope <= tan(quay.ground_friction_angle):
        raise RefusalError("trench_slope", "must_exceed", limit=tan(quay.ground_friction_angle))


def check_bed(quay: Quay, sheet: Sheet, b: Value, contacts: Sequence[Contact], required_sliding: Value) -> None:
    """For a wall whose resultant stays on its base."""
    loaded = [(contact, contact.pressures) for contact in contacts if contact.pressures is not None]
    sheet.heading("bed_pressures")
    ref = assumed("worst_arrangement")
    sigma = sheet.let("bed_pressure", max_(*(pressures.greatest for _, pressures in loaded)), "kPa", ref=ref)
    sheet.check("bed_pressure", sigma <= quay.allowable_bed_pressure, ref=clause("7.4"))
    table, on_ground, thicknesses = sheet.table("under_bed"), [], []
    h, gamma = quay.bed_thickness, quay.bed_unit_weight
    for contact, (length, greatest, _) in loaded:
        row = table.row()
        row.put_word("arrangement", contact.name)
        spread = greatest * length / (length + 2 * h) + gamma * h
        on_ground.append(row.let("ground_pressure", spread, "kPa", ref=derived(RESTORED, formula("33"))))
        thicknesses.append(_required_thickness(quay, row, length, greatest))
    sigma = sheet.let("ground_pressure", max_(*on_ground), "kPa", ref=ref)
    if any(thickness is None for thickness in thicknesses):
        sheet.note("no_bed_is_enough", ref=clause("7.6"))
    else:
        worst(sheet, "required_bed_thickness", thicknesses, "m", least=False)
    sheet.check("ground_pressure", sigma <= quay.allowable_ground_pressure, ref=clause("7.5"))

    _check_sliding(quay, sheet, b, loaded, required_sliding)
    if quay.bed_type == "surface":
        _check_shear(quay, sheet, b, contacts, required_sliding)


def _required_thickness(quay: Quay, row: Sheet, length: Value, sigma: Value) -> Value | None:
    allowable, gamma, ref = quay.allowable_ground_pressure, quay.bed_unit_weight, derived(RESTORED, formula("34"))
    if sigma <= allowable:
        return row.put("required_bed_thickness", 0, "m")
    a = row.let("thickness_term", (2 * allowable - gamma * length) / (4 * gamma), "m", ref=ref)
    square = a**2 - length * (sigma - allowable) / (2 * gamma)
    if square.si < 0 or a.si < 0:
        return None
    return row.let("required_bed_thickness", a - sqrt(square), "m", ref=ref)


def _check_sliding(
    quay: Quay, sheet: Sheet, b: Value, loaded: Sequence[tuple[Contact, Pressures]], required: Value
) -> None:
    sheet.heading("bed_sliding")
    h, gamma, n_b = quay.bed_thickness, quay.bed_unit_weight, quay.bed_slope
    f_g = sheet.let("ground_friction", tan(quay.ground_friction_angle), ref=clause("7.9"))
    in_front = sheet.let("berm_weight", gamma * h * (quay.bed_berm + (n_b - 1) * h / 2), "kN/m", ref=_WITH_BED)
    e_p = None
    if quay.bed_type == "buried":
        gamma_t, m_t = quay.trench_fill_unit_weight, quay.trench_slope
        in_front += sheet.let("trench_fill_weight", gamma_t * n_b * h**2 / 2, "kN/m", ref=_WITH_BED)
        wedge = 0.5 * gamma_t * h**2 * m_t * (1 + m_t * f_g) / (m_t - f_g)
        e_p = sheet.let("trench_resistance", wedge, "kN/m", ref=derived(RESTORED, formula("40")))
        cap = 0.75 * gamma_t * h**2 * rankine(quay.ground_friction_angle, 1) ** 2
        if cap < e_p:
            e_p = sheet.let("capped_trench_resistance", min_(e_p, cap), "kN/m", ref=assumed("trench_cap"))

    table, factors = sheet.table("bed_slides"), []
    for contact, (length, greatest, least) in loaded:
        row = table.row()
        row.put_word("arrangement", contact.name)
        spread = row.let("spread_length", length + 2 * h, "m", ref=_WITH_BED)
        # The slip line takes in the spread diagram up to a distance h short of the heel.
        is_seaward = contact.eccentricity.si >= 0
        front, rear = (greatest, least) if is_seaward else (least, greatest)
        covered = row.let("covered_length", min_(b, spread) if is_seaward else length, "m", ref=_WITH_BED)
        area = length / spread * (front + (rear - front) * covered / (2 * spread)) * covered
        g_1 = row.let("wall_load_on_ground", gamma * h * b + area, "kN/m", ref=_WITH_BED)
        if contact.horizontal.si > 0:
            held = (g_1 + in_front) * f_g if e_p is None else (g_1 + in_front) * f_g + e_p
            factors.append(row.let("bed_sliding_factor", held / contact.horizontal, ref=formula("37")))
    if (factor := worst(sheet, "bed_sliding_factor", factors, least=True)) is not None:
        sheet.check("bed_sliding", factor >= required, ref=formula("37"))


def _check_shear(quay: Quay, sheet: Sheet, b: Value, contacts: Sequence[Contact], required: Value) -> None:
    sheet.heading("bed_shear")
    h, berm, ref = quay.bed_thickness, quay.bed_berm, clause("7.9")
    omega = sheet.let("shear_angle", atan(h / (b + berm + quay.bed_slope * h)), "deg", ref=ref)
    table, factors = sheet.table("bed_shears"), []
    for contact in contacts:
        row, e = table.row(), contact.horizontal
        row.put_word("arrangement", contact.name)
        w = row.let("sheared_weight", contact.vertical + quay.bed_unit_weight * h * (b + berm) / 2, "kN/m", ref=ref)
        driving = w * sin(omega) + e * cos(omega)
        if driving.si > 0:
            factors.append(row.let("bed_shear_factor", 1.0 * (w * cos(omega) - e * sin(omega)) / driving, ref=ref))
    if (factor := worst(sheet, "bed_shear_factor", factors, least=True)) is not None:
        sheet.check("bed_shear", factor >= required, ref=ref)
