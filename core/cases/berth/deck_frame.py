"""The cross frame of a piled wharf: envelopes of its forces, and its deflections (17.19, 17.20 and appendix 6)."""

from itertools import pairwise

import numpy as np

from ...mechanics.plane_frame import FrameError
from ...sheet import Drawing, RefusalError, Sheet, Value, assumed, clause, derived, from_si, max_, table
from .deck_frame_model import SHORTEST, Analysis, Effect, Pile, PointForce, Wharf

_FRAME, _ENVELOPE = derived("frame", clause("17.19")), derived("envelope", clause("17.20"))
NOTABLE_SWAY = 0.2  # of the load at which the frame buckles sideways


def calculate(wharf: Wharf, sheet: Sheet) -> None:
    _refuse_geometry(wharf)
    sheet.heading("frame")
    compliances, rows = [], sheet.table("supports")
    for pile in wharf.piles:
        if pile.compliance is None:
            own = pile.length / (wharf.elastic_modulus * wharf.pile_area)
            compliances.append(rows.row().let("compliance", own, "mm/MN", ref=derived()).si)
        else:
            compliances.append(rows.row().put("compliance", pile.compliance).si)
    try:
        analysis = Analysis(wharf, compliances)
    except FrameError:
        raise RefusalError("beam_inertia", "frame_ill_conditioned") from None
    _equilibrium(wharf, sheet, analysis)
    _piles(wharf, sheet, analysis)
    _warn_of_sway(wharf, sheet, analysis)
    _beam(sheet, analysis)
    sheet.note("longitudinal_frame", ref=clause("17.12"))
    sheet.drawing("frame_scheme", lambda drawing: _draw_frame(drawing, wharf))
    sheet.drawing("moment_envelope", lambda drawing: _draw_envelope(drawing, wharf, analysis))


def _refuse_geometry(wharf: Wharf) -> None:
    for before, pile in pairwise(wharf.piles):
        if pile.position.si - before.position.si <= SHORTEST:
            raise RefusalError(pile.path_of("position"), "piles_out_of_order", before=before.position)
    placed: list[Pile | PointForce] = [*wharf.piles, *wharf.point_loads]
    for item in placed:
        if item.position > wharf.beam_length:
            raise RefusalError(item.path_of("position"), "must_not_exceed", limit=wharf.beam_length)


def _equilibrium(wharf: Wharf, sheet: Sheet, analysis: Analysis) -> None:
    """Each load against the piles' reactions: vertical forces, their moments about the sea end, and side forces."""
    rows, places = sheet.table("load_cases", ref=_FRAME), [pile.position.si for pile in wharf.piles]
    for index, case in enumerate(analysis.cases):
        row, forces = rows.row(), analysis.axial_forces[index]
        row.put_word("load_case", case.name)
        if case.bay is not None:
            row.put("bay_number", case.bay + 1)
        row.put("applied_vertical", case.vertical, "kN")
        row.put("reaction_vertical", round(forces.sum(), 2), "kN")
        row.put("applied_horizontal", wharf.horizontal_force.si if case.name == "side" else 0, "kN")
        row.put("reaction_horizontal", round(-analysis.foot_shears[index].sum(), 2), "kN")
        row.put("applied_moment", case.moment, "kN*m")
        row.put("reaction_moment", round(forces @ places + analysis.pile_moments[index, :, 0].sum(), 2), "kN*m")


def _parts(row: Sheet, name: str, effect: Effect, index: int, unit: str, sign: int = 1) -> Value:
    """The cells of an envelope's ordinate, and their sum; with a negative sign, of its lower side turned over."""
    live = effect.raising if sign > 0 else effect.lowering
    digits = 12 if unit == "mm" else 4  # in SI: enough to drop the solver's residue where an effect is zero
    total = row.put(f"dead_{name}", round(sign * effect.dead[index], digits), unit)
    total += row.put(f"live_{name}", round(sign * live[index], digits), unit)
    return total + row.put(f"side_{name}", round(effect.side[index], digits), unit) if effect.side.any() else total


def _worse_side(effect: Effect) -> tuple[int, int]:
    """The place and the sign of the greatest magnitude."""
    if effect.greatest.max() >= -effect.least.min():
        return int(effect.greatest.argmax()), 1
    return int(effect.least.argmin()), -1


def _piles(wharf: Wharf, sheet: Sheet, analysis: Analysis) -> None:
    sheet.heading("pile_forces")
    rows, axial, loads = sheet.table("piles"), Effect.of(analysis.axial_forces), []
    for index, pile in enumerate(wharf.piles):
        row = rows.row()
        dead, more, less, side = (
            row.put(key, round(column[index], 4), "kN")
            for key, column in zip(("dead_force", "live_force", "relieving_force", "side_force"), axial, strict=True)
        )
        loads.append(row.let("maximum_axial_force", dead + more + side, "kN", ref=_ENVELOPE))
        least = row.let("minimum_axial_force", dead + less - side, "kN", ref=_ENVELOPE)
        if least.si < 0:
            sheet.warn("pile_in_tension", pile.path_of("position"), number=index + 1, force=-least)
        moments = Effect.of(analysis.pile_moments[:, index])
        place, sign = _worse_side(moments)
        row.let("moment", _parts(row, "moment", moments, place, "kN*m", sign), "kN*m", ref=_ENVELOPE)
    greatest = sheet.let("maximum_axial_force", max_(*loads), "kN", ref=_ENVELOPE)
    if wharf.allowable_pile_load is None:
        sheet.skip("axial_force", "allowable_pile_load")
    else:
        sheet.check("axial_force", greatest <= wharf.allowable_pile_load, ref=clause("17.27"))
    sheet.let("sway", _parts(sheet, "sway", analysis.sway, 0, "mm", _worse_side(analysis.sway)[1]), "mm", ref=_ENVELOPE)


def _warn_of_sway(wharf: Wharf, sheet: Sheet, analysis: Analysis) -> None:
    """The side stiffness that the full vertical load takes away, against what the piles' bending gives."""
    lengths = np.array([pile.length.si for pile in wharf.piles])
    lost = (analysis.axial_forces[:-1].sum(axis=0) / lengths).sum()
    bending = (12 if wharf.head == "fixed" else 3) * wharf.elastic_modulus.si * wharf.pile_inertia.si
    share = float(lost / (bending / lengths**3).sum())
    if share >= 1:
        sheet.warn("frame_buckles", "pile_inertia")
    elif share > NOTABLE_SWAY:
        sheet.warn("sway_grows", "pile_inertia", factor=from_si(1 / (1 - share)))


def _beam(sheet: Sheet, analysis: Analysis) -> None:
    sheet.heading("beam")
    for name, sign in (("sagging", 1), ("hogging", -1)):
        rows, moments = sheet.table(f"{name}_sections"), []
        for bay in (bay for bay in analysis.bays if sign < 0 or bay.kind == "span"):
            row = rows.row()
            row.put_word("bay", bay.kind)
            index = int(bay.moments.greatest.argmax() if sign > 0 else bay.moments.least.argmin())
            row.put("place", bay.places[index], "m")
            moments.append(
                row.let("moment", _parts(row, "moment", bay.moments, index, "kN*m", sign), "kN*m", ref=_ENVELOPE)
            )
        sheet.let(f"{name}_moment", max_(0, *moments), "kN*m", ref=_ENVELOPE)

    rows, ratios, ref = sheet.table("deflections"), [], assumed("deflection_from_chord")
    for bay in analysis.bays:
        row = rows.row()
        row.put_word("bay", bay.kind)
        length = row.put("bay_length", bay.places[-1] - bay.places[0], "m")
        parts = _parts(row, "deflection", bay.deflections, int(bay.deflections.greatest.argmax()), "mm")
        deflection = row.let("deflection", parts, "mm", ref=ref)
        limit = row.let("deflection_limit", length / (500 if bay.kind == "span" else 250), "mm", ref=table("13"))
        ratios.append(row.let("deflection_utilisation", deflection / limit, ref=table("13")))
    ratio = sheet.let("deflection_utilisation", max_(*ratios), ref=table("13"))
    sheet.check("deflection", ratio <= 1, ref=table("13"))


def _draw_frame(drawing: Drawing, wharf: Wharf) -> None:
    end = wharf.beam_length.si
    drawing.line([(0, 0), (end, 0)], "bold")
    for pile in wharf.piles:
        x, foot = pile.position.si, -pile.length.si
        drawing.line([(x, 0), (x, foot)], "bold")
        drawing.ground([(x - 0.03 * end, foot), (x + 0.03 * end, foot)])
        drawing.label((x, foot / 2), from_si(-foot, "m"), "right")
        if wharf.head == "pinned":
            drawing.circle((x, -0.01 * end), 0.01 * end)
    drawing.load(
        (0, 0), (end, 0), (0, -1), (wharf.dead_load, wharf.live_load) if wharf.live_load.si else wharf.dead_load
    )
    for load in wharf.point_loads:
        drawing.force((load.position, 0.16 * end), (0, -1), from_si(load.force.si, "kN"))
    if wharf.horizontal_force.si:
        drawing.force((0, 0), (1, 0), wharf.horizontal_force)
    low = -max(pile.length.si for pile in wharf.piles)
    for before, pile in pairwise(wharf.piles):
        gap = from_si(pile.position.si - before.position.si, "m")
        drawing.dimension((before.position, low), (pile.position, low), gap, "below")


def _draw_envelope(drawing: Drawing, wharf: Wharf, analysis: Analysis) -> None:
    """Moments are drawn on the side in tension."""
    base = [(float(x), 0.0) for bay in analysis.bays for x in bay.places]
    sagging = np.concatenate([bay.moments.greatest for bay in analysis.bays]).clip(min=0)
    hogging = np.concatenate([bay.moments.least for bay in analysis.bays]).clip(max=0)
    scale = 0.16 * wharf.beam_length.si / (max(sagging.max(), -hogging.min()) or 1)
    for moments in (sagging, hogging):
        peak = int(np.abs(moments).argmax())
        size = float(abs(moments[peak]))
        drawing.diagram(base, (-moments).tolist(), scale * size, [(peak, from_si(size, "kN*m"))])
    for pile in wharf.piles:
        drawing.support((pile.position, 0))
