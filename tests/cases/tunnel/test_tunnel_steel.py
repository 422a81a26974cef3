"""Steel arches, five-bar frames and lattice girders."""

import math

import numpy as np
import pytest
from pytest import approx

from opora.core.cases.tunnel import buckling, rolled
from opora.core.mechanics.plane_frame import Frame, Member, Spring, Support, UniformLoad
from opora.core.sheet import DataTable, RefusalError, Sheet, amount
from tests.designs import failed, refused, run, warned

ARCH, POLYGON, GIRDER = (f"tunnel.{name}" for name in ("steel_arch", "polygonal_frame", "lattice_girder"))
MINE_SECTION = {
    "profile": "custom",
    "area": "34.4 cm^2",
    "moment_of_inertia": "646 cm^4",
    "section_modulus": "100 cm^3",
    "lateral_moment_of_inertia": "730 cm^4",
    "section_depth": "123 mm",
    "flange_width": "150 mm",
    "plastic_factor": 1.1,
    "shape_factor": 1.3,
}


def loaded(case, *rows, **changes):
    keys, units = ("axial_force", "moment", "shear_force"), ("kN/m", "kN*m/m", "kN/m")
    forces = [{key: f"{value} {unit}" for key, value, unit in zip(keys, row, units, strict=False)} for row in rows]
    return run(case, forces=forces, **changes)


def at_eccentricity(m, profile="I22", **changes):
    profiles = DataTable(rolled.__file__, "profiles")
    core = profiles.number(profile, "section_modulus") / profiles.number(profile, "area") / 100
    return loaded(ARCH, (100, 100 * m * core), profile=profile, **changes)


@pytest.mark.parametrize(
    ("slenderness", "factor"), [(40, 0.894), (80, 0.686), (100, 0.542), (130, 0.364), (160, 0.244), (200, 0.161)]
)
def test_the_axial_factor_gives_the_values_that_the_steel_code_tabulates_for_240_mpa(slenderness, factor):
    strain = amount(240 / 206000)
    steel = buckling.Steel(strain, strain, strain, strain)
    reduced = amount(slenderness * math.sqrt(strain.si))
    assert buckling.axial_factor(Sheet(), "phi", reduced, steel, "").si == approx(factor, abs=6e-4)


def test_the_axial_factor_ends_at_a_reduced_slenderness_of_14():
    steel = buckling.Steel(*[amount(0.001)] * 4)
    assert buckling.axial_factor(Sheet(), "phi", amount(14), steel, "").si == approx(332 / (14**2 * 37))
    with pytest.raises(RefusalError):
        buckling.axial_factor(Sheet(), "phi", amount(14.01), steel, "")


@pytest.mark.parametrize("kind", ["solid", "laced"])
def test_buckling_tables_fall_with_slenderness_and_eccentricity(kind):
    cells = np.array(DataTable(buckling.__file__, f"{kind}_buckling").grid().cells)
    assert (np.diff(cells, axis=0) <= 0).all()
    assert (np.diff(cells, axis=1) < 0).all()


def test_profiles_agree_with_their_own_dimensions():
    for record in DataTable(rolled.__file__, "profiles").records:
        h, b, web, flange, area, inertia, modulus, lateral, torsion = map(float, list(record.values())[1:])
        assert modulus == approx(20 * inertia / h, rel=4e-3)
        assert area == approx((2 * b * flange + (h - 2 * flange) * web) / 100, rel=0.025)
        assert inertia == approx((b * h**3 - (b - web) * (h - 2 * flange) ** 3) / 12e4, rel=0.025)
        assert lateral / (flange * b**3 / 6e4) == approx(0.85, abs=0.06)
        assert torsion / ((2 * b * flange**3 + h * web**3) / 3e4) == approx(1.42, abs=0.1)


@pytest.mark.parametrize(
    ("m", "length", "light", "heavy"),
    [
        (0, 5, 1.74 - 0.098 * 1.8516, 1.89 - 0.118 * 1.8516),
        (3, 5, 1.45 - 0.04 * 1.8516, 1.6 - 0.06 * 1.8516),
        (5.1, 5, 1.25, 1.4 - 0.02 * 1.8516),
        (3, 14, 1.25, 1.3),
    ],
)
def test_the_shape_factor(m, length, light, heavy):
    sheet = at_eccentricity(m, buckling_length=f"{length} m")
    assert sheet["shape_factor"].si == approx(light + 0.7495 * (heavy - light), rel=1e-4)


def test_wide_flanges_take_the_last_row():
    assert at_eccentricity(1, "I10", buckling_length="3 m")["plastic_factor"].si == approx(1.07)


def test_the_lateral_factor_on_each_branch():
    phi_y = at_eccentricity(1)["lateral_buckling_factor"].si
    ends = 1 / 5.5, 1 / (1 + 10 * phi_y)
    for m, factor in (
        (0.5, 1 / 1.35),
        (0.9, 1 / 1.63),
        (1.2, 1 / 1.852),
        (5, ends[0]),
        (7.5, sum(ends) / 2),
        (12, 1 / (1 + 12 * phi_y)),
    ):
        assert at_eccentricity(m)["lateral_factor"].si == approx(factor)


def test_the_eccentric_factor_at_the_ends_of_its_table():
    centred = at_eccentricity(0, buckling_length="1 m")
    assert centred["buckling_factor"].si == approx(0.967)
    last, beyond = (at_eccentricity(m, shape_factor=1) for m in (20, 50))
    assert beyond["buckling_factor"].si == approx(0.4 * last["buckling_factor"].si)
    capped = at_eccentricity(0, buckling_length="14.8 m")
    assert capped["buckling_factor"].si == capped["axial_buckling_factor"].si < capped["table_buckling_factor"].si
    assert refused(at_eccentricity(1, buckling_length="14.9 m")) == {"profile"}
    assert refused(at_eccentricity(1, strut_spacing="9.5 m")) == {"strut_spacing"}


@pytest.mark.parametrize(
    ("profile", "struts", "factor"),
    [("I22", 3, 0.8837), ("I22", 4.5, 0.6078), ("I22", 8, 0.3107), ("I10", 3.2, 0.7897)],
)
def test_lateral_torsional_buckling_between_distant_struts(profile, struts, factor):
    sheet = at_eccentricity(12, profile, strut_spacing=f"{struts} m", buckling_length="3 m")
    assert sheet["twisting_factor"].si == approx(factor, rel=1e-3)
    assert sheet["lateral_factor"].si == approx(1 / (1 + 12 * sheet["lateral_buckling_factor"].si / factor), rel=1e-3)
    assert "strut_spacing" in failed(sheet)


def test_strength_alone_in_pure_compression_bending_and_tension():
    squash = 30.6e-4 * 228e3
    assert loaded(ARCH, (100, 0))["strength_spacing"].si == approx(squash / 100)
    assert loaded(ARCH, (1, 0), (-900, 0))["strength_spacing"].si == approx(squash / 900)
    assert loaded(ARCH, (1, 0), (0, 60), (0, 0), plastic_factor=1)["strength_spacing"].si == approx(232e-6 * 228e3 / 60)
    assert run(ARCH)["limit_strength_utilisation"].si == approx(1, rel=1e-12)


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"spacing": "1.25 m"}, {"lagging_spacing"}),
        ({"spacing": "1.35 m", "lagging_strength": None}, {"lateral_spacing"}),
        ({"spacing": "1.5 m", "lagging_strength": None, "profile": "I30"}, set()),
        ({"spacing": "1.55 m", "lagging_strength": None, "profile": "I30"}, {"widest_spacing"}),
        ({"strut_spacing": "1.55 m"}, {"strut_spacing"}),
        ({"lagging_thickness": "0 mm"}, {"lagging_spacing"}),
        ({"profile": "I40", "horizontal_pressure": "40 kPa"}, {"wall_lagging_spacing"}),
        (
            {"spacing": None, "vertical_pressure": "200 kPa"},
            {"strength_spacing", "stability_spacing", "lateral_spacing"},
        ),
    ],
)
def test_each_check_of_the_arch(changes, checks):
    assert failed(run(ARCH, **changes)) == checks


def test_loose_ribs_are_held_to_the_arch_with_no_reaction():
    loose, tight, bare = run(ARCH), run(ARCH, packing="tight"), run(ARCH, subgrade_modulus="0 N/cm^3", packing="tight")
    assert loose["crown_moment"].si == tight["crown_moment"].si < bare["crown_moment"].si / 4
    assert loose["loose_minimum_moment"].si == bare["minimum_moment"].si
    assert loose["lateral_spacing"].si == bare["lateral_spacing"].si < tight["lateral_spacing"].si
    assert (warned(loose), warned(tight), warned(bare)) == (set(), {"tight_packing"}, set())
    assert "loose_maximum_moment" in run(ARCH, subgrade_modulus="50 N/cm^3").record.results


def test_a_high_wall_sets_the_buckling_length():
    assert run(ARCH, span="3 m", height="7 m")["buckling_length"].si == approx(5.5)


def test_a_section_given_by_its_properties():
    sheet = loaded(ARCH, (100, 10), **MINE_SECTION)
    assert sheet["effective_eccentricity"].si == approx(1.3 * 3.44)
    assert sheet["twisting_factor"].si == 1
    assert {"twisting_unchecked", "lagging_unchecked"} <= warned(sheet)
    assert "modulus_too_large" not in warned(sheet)
    assert "modulus_too_large" in warned(run(ARCH, **MINE_SECTION | {"section_modulus": "115 cm^3"}))
    assert refused(run(ARCH, **MINE_SECTION | {"shape_factor": None})) == {"shape_factor"}


def test_the_force_polygon_agrees_with_a_stiffness_analysis():
    sheet = run(POLYGON, haunch_height="1 m")
    g_z, g_x = (0.8 * sheet[f"{way}_pressure"].si for way in ("vertical", "horizontal"))
    nodes, haunch = np.array([(0, 4.2), (1, 4.2), (2.4, 3.2), (2.4, 0)]), math.hypot(1.4, 1)
    members = [Member(index, index + 1, 1e9, 1e7, index > 0, True) for index in range(3)]
    bisector = np.array([1, 1.4]) / haunch + (1, 0)
    frame = Frame(nodes, members, [Support(0, y=False, rotation=True), Support(3)], [Spring(2, tuple(bisector), 1e8)])
    solution = frame.solve(
        [UniformLoad(0, y=-g_z), UniformLoad(1, -g_x / haunch, -g_z * 1.4 / haunch), UniformLoad(2, x=-g_x)]
    )
    assert sheet["corner_reaction"].si == approx(solution.spring_forces[0])
    assert sheet["base_shear"].si == approx(solution.reactions[3, 0])
    for index, (row, middle) in enumerate(zip(sheet.record.results["members"].rows, (0, haunch / 2, 1.6), strict=True)):
        stations = solution.along(index, [middle])
        assert (row["axial_force"].si, row["moment"].si) == approx((stations.axial_force[0], stations.moment[0]))


def test_each_check_of_the_polygon():
    def names(**changes):
        return {check.label.name for check in run(POLYGON, **changes).checks if not check.passed}

    assert names(spacing="0.95 m") == {"lagging_spacing"}
    assert names(base_friction=0.06) == {"base_sliding"}
    assert names(profile="I16", strut_spacing="1.5 m", spacing="0.9 m") == {"out_of_plane_roof"}
    assert {"strength_roof", "in_plane_roof", "strength_haunch", "out_of_plane_post"} <= names(profile="I10")
    assert "rock_pushes" in names(roof_length="4.4 m", haunch_height="2 m")
    assert "wall_lagging_spacing" in names(friction_angle="10 deg", strength_coefficient=3.9)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"strength_coefficient": 0.9}, "strength_coefficient"),
        ({"roof_length": "4.8 m"}, "roof_length"),
        ({"haunch_height": "4.2 m"}, "haunch_height"),
        ({"height": "7.5 m"}, "height"),
    ],
)
def test_refusals_of_the_polygon(changes, field):
    assert refused(run(POLYGON, **changes)) == {field}


def test_the_bars_of_a_girder_carry_its_forces():
    sheet = loaded(GIRDER, (10, 0), (-100, -20, -30), spacing="1.2 m")
    assert sheet["chord_force"].to("kN") == approx(1.2 * (50 + 80))
    assert 2 * sheet["diagonal_force"].to("kN") * 2 / math.sqrt(5) == approx(1.2 * 30)
    assert sheet["relative_eccentricity"].si == 0
    assert sheet["chord_slenderness"].si == approx(1.14 * 250 / 6.25 * math.sqrt(375 / 210000))


@pytest.mark.parametrize(
    ("row", "changes", "checks"),
    [
        ((100, 10, 70), {}, {"diagonal"}),
        ((100, 30, 1), {"panel_length": "600 mm"}, {"chord"}),
        ((100, 30, 1), {"girder_width": "90 mm"}, {"lateral"}),
        ((100, 10, 1), {"buckling_factor": 0.1}, {"in_plane"}),
        ((1, 101, 1), {"girder_width": None}, {"chord", "in_plane", "strength"}),
    ],
)
def test_each_check_of_the_girder(row, changes, checks):
    assert failed(loaded(GIRDER, row, **changes)) == checks


def test_limits_of_the_girder():
    for run_length, is_refused in ((90, True), (91, False), (297, False), (299, True)):
        assert refused(loaded(GIRDER, (1, 1), diagonal_run=f"{run_length} mm")) == (
            {"diagonal_run"} if is_refused else set()
        )
    assert refused(run(GIRDER, chord_distance="25 mm")) == {"chord_distance"}
    assert refused(run(GIRDER, buckling_length="17 m")) == {"chord_distance"}
    assert refused(run(GIRDER, girder_width="30 mm")) == {"girder_width"}
    generous = loaded(GIRDER, (100, 0), buckling_factor=1)
    assert generous["buckling_factor"].si == generous["axial_buckling_factor"].si
    assert "no_shear_given" in warned(generous)
    assert (warned(run(GIRDER, spacing="1.5 m")), warned(run(GIRDER, spacing="1.6 m"))) == (
        set(),
        {"wider_than_arches"},
    )
    assert run(GIRDER, vertical_pressure="0 kPa", unit_weight=None)["stability_utilisation"].si == 0


def test_the_axis_of_a_girder_lies_half_its_depth_inside_the_opening():
    sheet = run(GIRDER, self_weight="1 kPa")
    assert (sheet["axis_span"].si, sheet["axis_height"].si) == approx((6 - 0.275, 5.5 - 0.275 / 2))
    assert sheet["design_self_weight"].to("kPa") == approx(1.2)


@pytest.mark.parametrize(("struts", "coefficient"), [(4.77, 5.0259), (4.82, 5.1623), (9, 8.5494)])
def test_the_twisting_coefficient_changes_its_formula_at_40(struts, coefficient):
    assert at_eccentricity(1, strut_spacing=f"{struts} m")["twisting_coefficient"].si == approx(coefficient, rel=1e-4)


def test_a_panel_is_no_shorter_than_the_run_of_a_diagonal():
    assert not failed(run(GIRDER, panel_length="125 mm"))
    assert refused(run(GIRDER, panel_length="124 mm")) == {"panel_length"}
