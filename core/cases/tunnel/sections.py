"""The sections of a support: a table of all of them, and the working in full at the one that governs each check."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...sheet import Inputs, RefusalError, Sheet, Value, appendix, derived, from_si, quantity
from .lining import NodeForces


class ForceRow(Inputs):
    axial_force = quantity("kN/m", signed=True)
    moment = quantity("kN*m/m", signed=True)
    shear_force = quantity("kN/m", default=0, signed=True)


class Section(NamedTuple):
    """SI forces on one metre of tunnel. A section that the user gave has no node."""

    axial_force: float
    moment: float
    shear_force: float
    node: int | None = None
    is_loose: bool = False


class Forces(NamedTuple):
    axial: Value
    moment: Value
    shear: Value


def given_sections(forces: Sequence[ForceRow]) -> list[Section]:
    # The standard's listings print compression as negative, and rows copied so would escape the buckling checks.
    if not any(row.axial_force > 0 for row in forces):
        raise RefusalError(forces[0].path_of("axial_force"), "no_compression")
    return [Section(row.axial_force.si, row.moment.si, row.shear_force.si) for row in forces]


def solved_sections(forces: NodeForces, *, is_loose: bool = False) -> list[Section]:
    columns = zip(forces.axial_force.tolist(), forces.moment.tolist(), forces.shear_force.tolist(), strict=True)
    return [Section(n, m, q, node, is_loose) for node, (n, m, q) in enumerate(columns)]


class SectionTable:
    """Runs `work` on every section, and tabulates those of its results that `columns` names."""

    def __init__(
        self,
        sheet: Sheet,
        sections: Sequence[Section],
        work: Callable[[Sheet, Forces], object],
        columns: Sequence[str],
        *,
        shows_shear: bool = False,
    ) -> None:
        self._sheet = sheet
        self._rows: list[tuple[Forces, dict[str, float]]] = []
        has_two_runs = sections[-1].is_loose
        table = sheet.table("sections")
        for section in sections:
            row, trial = table.row(), sheet.scratch()
            if has_two_runs and section.node is not None:
                row.put("node", section.node + 1)
                row.put_word("with_reaction", not section.is_loose)
            forces = Forces(
                row.put("axial_force", section.axial_force, "kN/m"),
                row.put("moment", section.moment, "kN*m/m"),
                row.put("shear_force", section.shear_force, "kN/m")
                if shows_shear
                else from_si(section.shear_force, "kN/m"),
            )
            work(trial, forces)
            cells = {key: row.put(key, trial[key]).si for key in columns if key in trial.record.results}
            self._rows.append((forces, {"axial_force": section.axial_force, **cells}))

    def has(self, column: str) -> bool:
        return any(column in cells for _, cells in self._rows)

    def greatest(self, column: str) -> Forces:
        """The forces of the section with the greatest cell in a column; the sheet says which it is."""
        return self._governing(column, 1)

    def least(self, column: str) -> Forces:
        return self._governing(column, -1)

    def _governing(self, column: str, sign: int) -> Forces:
        values = {index: sign * cells[column] for index, (_, cells) in enumerate(self._rows) if column in cells}
        index = max(values, key=values.__getitem__)
        self._sheet.note("governing_section", row=index + 1)
        return self._rows[index][0]


def _tensile_stress(sheet: Sheet, forces: Forces, t: Value) -> Value:
    """At the face of a plain concrete section; negative if all of it is compressed."""
    return sheet.let("tensile_stress", 6 * abs(forces.moment) / t**2 - forces.axial / t, "MPa", ref=appendix("6"))


def _compressive_stress(sheet: Sheet, forces: Forces, t: Value) -> Value:
    return sheet.let("compressive_stress", 6 * abs(forces.moment) / t**2 + forces.axial / t, "MPa", ref=derived())


def face_stresses(sheet: Sheet, sections: Sequence[Section], t: Value) -> tuple[Value, Value]:
    """The greatest tension and the greatest compression in plain concrete."""

    def work(trial: Sheet, forces: Forces) -> None:
        _tensile_stress(trial, forces, t)
        _compressive_stress(trial, forces, t)

    table = SectionTable(sheet, sections, work, ("tensile_stress", "compressive_stress"))
    tension = _tensile_stress(sheet, table.greatest("tensile_stress"), t)
    return tension, _compressive_stress(sheet, table.greatest("compressive_stress"), t)
