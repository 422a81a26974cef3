"""Midspan moments and deflection of the simply supported strip under wheel patches (3.3, 3.6.2)."""

from typing import NamedTuple

from ...sheet import Sheet, Value, amount, assumed, corrected, derived, formula, max_, min_
from .loads import Vehicle
from .strip import working_width

WHEEL_GAP = amount(1.1, "m")  # to the nearest wheel of the next lane
_PATCHES = corrected("patches_cut", formula("6"))
_PATCH_DEFLECTION = corrected("patch_deflection", formula("41"))


class WheelEffect(NamedTuple):
    """One vehicle on the strip. A moment factor is the moment under a unit line of wheels."""

    vehicle: Vehicle
    working_width: Value
    service_load: Value
    scheme: int
    scheme_factor: Value
    factor: Value  # the scheme's, or the envelope's
    patch: tuple[Value, Value]  # the left patch of scheme 2, or the left half of scheme 1's
    moment: Value
    service_moment: Value


def wheel_effect(sheet: Sheet, vehicle: Vehicle, span: Value, *, use_envelope: bool) -> WheelEffect:
    is_traffic = vehicle.name == "traffic"
    part = vehicle.part_of(sheet)
    b_1 = vehicle.patch_width
    a = working_width(part, vehicle, span)
    load = part.let("strip_load", vehicle.design.on_strip(a), "kN/m", ref=formula("6"))
    service_load = part.let("service_strip_load", vehicle.service.on_strip(a), "kN/m", ref=formula("6"))
    u = part.let("one_wheel_start", max_(0, (span - b_1) / 2), "m", ref=derived())
    k = part.let("one_wheel_factor", (span**2 / 4 - u**2) / (2 * b_1), "m", ref=_PATCHES)
    scheme, patch = 1, (u, span / 2)
    if is_traffic:
        k_2, pair = _two_wheels(sheet, span, b_1)
        sheet.let("one_wheel_moment", load * k, "kN*m/m", ref=formula("6.1"))
        sheet.let("two_wheel_moment", load * k_2, "kN*m/m", ref=formula("6.2"))
        sheet.let("scheme_threshold", 2 * WHEEL_GAP - b_1 / 2, "m", ref=_PATCHES)
        if sheet.when(k_2 > k):
            scheme, k, patch = 2, k_2, pair
        sheet.let("wheel_scheme", scheme, ref=_PATCHES)

    factor = k
    if is_traffic or use_envelope:
        from ...mechanics.patch_loads import moment_envelope

        _, envelope = moment_envelope(span.si, b_1.si, vehicle.wheel_offsets)
        k_e = part.solved("envelope_factor", envelope.max(), "m", method="envelope_search", ref=assumed("envelope"))
        ratio = part.let("envelope_ratio", k_e / k, ref=assumed("envelope"))
        if use_envelope:
            factor = k_e
        elif ratio > 1.02:
            sheet.warn("envelope_greater", "wheel_placement", excess=(ratio - 1).shown_in("%"))
    moment = sheet.let(f"{vehicle.name}_moment", load * factor, "kN*m/m", ref=formula("6"))
    service_moment = sheet.let(f"service_{vehicle.name}_moment", service_load * factor, "kN*m/m", ref=formula("6"))
    return WheelEffect(vehicle, a, service_load, scheme, k, factor, patch, moment, service_moment)


def _two_wheels(sheet: Sheet, span: Value, b_1: Value) -> tuple[Value, tuple[Value, Value]]:
    u = sheet.let("two_wheel_start", max_(0, (span - WHEEL_GAP - b_1) / 2), "m", ref=derived())
    w = sheet.let("two_wheel_end", min_(span, (span - WHEEL_GAP + b_1) / 2), "m", ref=derived())
    # Under thick surfacing the two patches overlap, and each reaches past midspan.
    factor = (w**2 - u**2) / (2 * b_1) if w <= span / 2 else (span**2 / 2 - u**2 - (span - w) ** 2) / (2 * b_1)
    return sheet.let("two_wheel_factor", factor, "m", ref=_PATCHES), (u, w)


def deflection_factor(sheet: Sheet, effect: WheelEffect, span: Value) -> Value:
    """Stiffness times midspan deflection under a unit line of wheels: the influence line, integrated."""
    u, w = effect.patch
    half = 5 * span**4 / 16

    def integral(x: Value) -> Value:
        return 1.5 * span**2 * x**2 - x**4

    to_end = half if effect.scheme == 1 else integral(w) if w <= span / 2 else 2 * half - integral(span - w)
    factor = (to_end - integral(u) if u > 0 else to_end) / (24 * effect.vehicle.patch_width)
    return sheet.let("deflection_factor", factor, "m^3", ref=_PATCH_DEFLECTION)
