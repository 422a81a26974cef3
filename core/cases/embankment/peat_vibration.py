"""The least fill on peat against traffic vibration, and the dynamic check (clauses 3.14 and 3.15, appendix А)."""

from ...sheet import (
    DataTable,
    Drawing,
    Inputs,
    RefusalError,
    Sheet,
    Value,
    amount,
    appendix,
    assumed,
    corrected,
    derived,
    formula,
    number,
    quantity,
    sqrt,
    steps,
    table,
)
from .ground import Pavement

_LEAST_FILL = DataTable(__file__, "least_fill_on_peat")
_SPRING_FACTORS = DataTable(__file__, "peat_spring_factor")
_THICKNESS_FACTORS = DataTable(__file__, "fill_thickness_factor")
_METHOD = appendix("А")
_GRAVITY = amount(9.81, "m/s^2")
_READINGS = ("deflection_factor", "contact_factor", "dynamic_factor", "allowable_acceleration")


class Fill(Inputs, group="fill_on_peat"):
    height = quantity("m", least=0.1, most=30, sizes=steps(0.5, 4, 0.1))
    settlement = quantity("m", default=0, least=0)
    thickness = quantity("m", least=0.3, most=20)
    mineral_cover_thickness = quantity("m", default=0, least=0, most=10)
    pavement = Pavement.pavement.changed(group="")


class Dynamics(Inputs, group="dynamics"):
    elastic_modulus = quantity("MPa", least=0.1, most=50).optional()
    fill_unit_weight = quantity("kN/m^3", least=5, most=25).on_demand()
    unit_weight = quantity("kN/m^3", default=10, least=5, most=25, advanced=True)
    fill_modulus = quantity("MPa", least=5, most=500, when=lambda site: site.given("elastic_modulus")).optional()
    confinement_factor = number(default=1.141, least=1, most=2, ref=corrected("confinement", formula("А.5")))
    wheel_pressure = quantity("kPa", default=600, least=10, most=1500, ref=appendix("К"))
    contact_diameter = quantity("m", default=0.36, least=0.1, most=1.5, ref=appendix("К"))


class ChartReadings(Inputs, group="chart_readings"):
    deflection_factor = number().optional()
    contact_factor = number().optional()
    dynamic_factor = number(least=1).optional()
    allowable_acceleration = quantity("mm/s^2").optional()


class Site(Fill, Dynamics, ChartReadings):
    pass


def calculate(site: Site, sheet: Sheet) -> None:
    if site.settlement >= site.thickness:
        raise RefusalError("settlement", "no_peat_left", thickness=site.thickness)
    if site.all_or_none(*_READINGS):
        site.all_or_none("deflection_factor", "elastic_modulus")

    sheet.heading("fill_on_peat")
    h_n = sheet.let("fill_thickness", site.height + site.settlement + site.mineral_cover_thickness, "m", ref=_METHOD)
    h_t = sheet.let("peat_thickness", site.thickness - site.settlement, "m", ref=formula("А.7"))
    is_low_grade = site.pavement == "low_grade"
    curve = _LEAST_FILL.curve("transitional" if is_low_grade else site.pavement, "m", "m")
    ref = assumed("low_grade_as_transitional", table("3.2")) if is_low_grade else table("3.2")
    required = sheet.interpolate(
        "required_fill_thickness", curve, site.thickness, ref=ref, beyond="hold", by=["pavement"]
    )
    if site.thickness > amount(6, "m") and h_n < amount(3, "m"):
        sheet.warn("deep_peat", "thickness")

    acceleration = None
    if site.elastic_modulus is not None:
        sheet.heading("dynamics")
        frequency = _frequency(site, sheet, site.elastic_modulus, h_n, h_t)
        acceleration = _acceleration(site, sheet, site.elastic_modulus, frequency)
        if site.fill_modulus is not None:
            _equivalent_modulus(sheet, site.contact_diameter, (h_n, site.fill_modulus), (h_t, site.elastic_modulus))

    if acceleration is not None and site.allowable_acceleration is not None and sheet.when(h_n < required, ref=ref):
        sheet.check("acceleration", acceleration <= site.allowable_acceleration, ref=formula("А.1"), advice="thicken")
    else:
        sheet.check("fill_thickness", required <= h_n, ref=ref, advice="thicken_or_read_charts")
    sheet.drawing("fill_and_peat", lambda drawing: _draw(drawing, site, h_n, h_t))


def _frequency(site: Site, sheet: Sheet, e_t: Value, h_n: Value, h_t: Value) -> Value:
    ref, weight, diameter = derived("mass_on_spring", formula("А.4")), site.fill_unit_weight, site.contact_diameter
    e_c = sheet.let("confined_modulus", site.confinement_factor * e_t, "MPa", ref=formula("А.5"))
    peat_ratio = sheet.let("peat_ratio", h_t / diameter, ref=_METHOD)
    if sheet.when(h_n / h_t > 0.5, ref=_METHOD):
        curve, restored = _SPRING_FACTORS.curve("factor"), corrected("restored_arguments", table("А.1"))
        a_0 = sheet.interpolate("spring_factor", curve, 2 * peat_ratio, ref=restored, beyond="hold")
        frequency = sheet.let("circular_frequency", sqrt(e_c * _GRAVITY / (weight * h_n * h_t * a_0)), "1/s", ref=ref)
        damping = sheet.let("damping", amount(8.6, "1/s") / frequency, ref=_METHOD)
    else:
        mass = weight * h_n + site.unit_weight * h_t / 3
        frequency = sheet.let("circular_frequency", sqrt(e_c * _GRAVITY / (h_t * mass)), "1/s", ref=ref)
        damping = sheet.let("damping", amount(0.33, "MPa") / e_t, ref=_METHOD)
    if damping > 0.3:
        sheet.warn("damping_beyond_chart", damping=damping)
    return frequency


def _acceleration(site: Site, sheet: Sheet, e_t: Value, frequency: Value) -> Value | None:
    """None without the chart readings."""
    diameter = site.contact_diameter
    fill_ratio = sheet.let("fill_ratio", sheet["fill_thickness"] / diameter, ref=_METHOD)
    n = sheet.interpolate(
        "thickness_factor", _THICKNESS_FACTORS.curve("factor"), fill_ratio, ref=table("А.2"), beyond="hold"
    )
    if site.fill_modulus is not None:
        sheet.let("modulus_ratio", site.fill_modulus / e_t, ref=_METHOD)
    if site.deflection_factor is None or site.contact_factor is None or site.dynamic_factor is None:
        return None
    if not site.given("confinement_factor"):
        sheet.warn("doubtful_confinement", "confinement_factor")
    deflection = site.wheel_pressure * diameter * site.deflection_factor * site.contact_factor * n / e_t
    deflection = sheet.let("static_deflection", deflection, "mm", ref=formula("А.6"))
    amplitude = sheet.let("amplitude", deflection * (site.dynamic_factor - 1), "mm", ref=formula("А.3"))
    return sheet.let("acceleration", amplitude * frequency**2, "mm/s^2", ref=formula("А.2"))


def _equivalent_modulus(sheet: Sheet, diameter: Value, fill: tuple[Value, Value], peat: tuple[Value, Value]) -> None:
    """Each layer is its thickness and its modulus."""
    (h_n, e_f), (h_t, e_t), ref = fill, peat, derived("odemark", formula("1"))

    def share_below(key: str, depth: Value) -> Value:
        return sheet.let(key, 1 / sqrt(1 + (2 * depth / diameter) ** 2), ref=ref)

    sheet.heading("subgrade_modulus")
    h_e = sheet.let("equivalent_thickness", 0.9 * h_n * (e_f / e_t) ** (1 / 3), "m", ref=ref)
    in_fill = 1 - share_below("share_below_fill", h_n)
    in_peat = share_below("share_from_peat", h_e) - share_below("share_below_peat", h_e + h_t)
    sheet.let("equivalent_modulus", 1 / (in_fill / e_f + in_peat / e_t), "MPa", ref=ref)


def _draw(drawing: Drawing, site: Site, h_n: Value, h_t: Value) -> None:
    top = site.height.si
    foot, bed = top - h_n.si, top - h_n.si - h_t.si
    crest = top - bed
    toe = crest + 1.5 * top
    reach = 1.2 * toe
    drawing.rectangle((-reach, bed), (reach, 0), "peat", stroke="thin")
    if site.mineral_cover_thickness > 0:
        drawing.rectangle((-reach, -site.mineral_cover_thickness), (reach, 0), "soil", stroke="thin")
    drawing.outline([(-toe, 0), (-crest, foot), (crest, foot), (toe, 0), (crest, top), (-crest, top)], "sand")
    drawing.ground([(-reach, bed), (reach, bed)])
    drawing.force((0, top), (0, -1))
    drawing.dimension((crest, top), (reach, foot), h_n, "right")
    drawing.dimension((crest, foot), (reach, bed), h_t, "right")
    drawing.dimension((-reach, 0), (-crest, top), site.height, "left")
