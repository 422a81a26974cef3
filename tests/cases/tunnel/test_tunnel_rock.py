"""Rock pressure and reaction, the choice of support, and quality control."""

import math

import pytest
from pytest import approx

from opora.core.sheet.entries import Step
from tests.designs import failed, refused, run, warned

PRESSURE, REACTION = "tunnel.rock_pressure", "tunnel.rock_reaction"
SELECTION, CONTROL = "tunnel.support_selection", "tunnel.quality_control"


def strong(**changes):
    return run(
        PRESSURE,
        **{"span": "10 m", "unit_weight": "25 kN/m^3", "strength_coefficient": 6, "service_time": None} | changes,
    )


@pytest.mark.parametrize(("span", "factor"), [(3, 0.7), (5.5, 0.7), (6.5, 0.85), (7.5, 1), (20, 1)])
def test_span_factor(span, factor):
    assert run(PRESSURE, span=f"{span} m")["span_factor"].si == approx(factor)


def test_the_collapse_arch_in_closed_form():
    sheet = run(
        PRESSURE, strength_coefficient=0.75, span="8 m", height="6 m", service_time=None
    )  # tan(45° − φ/2) = 1/2
    assert sheet["collapse_span"].si == approx(14)
    assert sheet["vertical_pressure"].to("kPa") == approx(24 * 14 / 1.5)
    assert sheet["horizontal_pressure"].to("kPa") == approx(24 * (14 / 1.5 + 3) / 4)


@pytest.mark.parametrize(
    ("sample", "factors"),
    [
        (3, (0.2, 0.25, 0.3)),
        (4, (0.2, 0.25, 0.3)),
        (4.5, (0.15, 0.225, 0.275)),
        (5, (0.1, 0.2, 0.25)),
        (8, (0.1, 0.2, 0.25)),
        (9, (0.075, 0.15, 0.2)),
        (10, (0.05, 0.1, 0.15)),
        (25, (0.05, 0.1, 0.15)),
    ],
)
def test_table_2(sample, factors):
    for fracturing, factor in zip(("slight", "medium", "heavy"), factors, strict=True):
        assert strong(sample_strength_coefficient=sample, fracturing=fracturing)["loosened_height"].si == approx(
            10 * factor
        )


def test_side_pressure_ends_at_a_strength_of_4():
    assert strong(strength_coefficient=3.99)["horizontal_pressure"].si > 0
    assert strong(strength_coefficient=4)["horizontal_pressure"].si == 0


@pytest.mark.parametrize(
    ("days", "arch", "zone", "side"), [(30, 1, 1, 1), (31, 1.25, 1.05, 1.1), (60, 1.25, 1.05, 1.1), (61, 1.5, 1.1, 1.2)]
)
def test_table_3(days, arch, zone, side):
    weak = run(PRESSURE, service_time=f"{days} day")
    assert weak["vertical_pressure"].si == approx(arch * weak["normative_vertical_pressure"].si)
    assert weak["horizontal_pressure"].si == approx(side * weak["normative_horizontal_pressure"].si)
    assert strong(service_time=f"{days} day")["vertical_load_factor"].si == zone


@pytest.mark.parametrize(
    ("changes", "pressure"),
    [
        ({"fracturing": "slight", "disturbed_depth": "1.5 m"}, 37.5),
        ({"fracturing": "slight", "disturbed_depth": "1.6 m"}, 32),
        ({"fracturing": "medium", "disturbed_depth": "1.6 m"}, 40),
        ({"fracturing": "slight", "thaw_depth": "2 m"}, 40),
        ({"thaw_depth": "2 m"}, 62.5),
        ({"excavation": "machine"}, 43.75),
    ],
)
def test_the_notes_to_table_2(changes, pressure):
    assert strong(**changes)["vertical_pressure"].to("kPa") == approx(pressure)


def test_reductions_reach_only_what_they_name():
    plain, machine = run(PRESSURE), run(PRESSURE, excavation="machine", spacing="1.5 m")
    assert machine["horizontal_pressure"].si == plain["horizontal_pressure"].si
    assert machine["shotcrete_pressure"].to("kPa") == approx(0.7 * 1.5 * 24 / 3)
    assert (
        run(PRESSURE, span="12 m", fracturing="slight")["vertical_pressure"].si
        == run(PRESSURE, span="12 m")["vertical_pressure"].si
    )


def test_high_walls():
    assert "high_wall" not in warned(run(PRESSURE, height="9 m"))
    assert "high_wall" in warned(run(PRESSURE, height="9.1 m"))
    assert "high_wall" in warned(run(PRESSURE, height="7 m", wall_height="7 m"))
    assert refused(run(PRESSURE, wall_height="5.6 m")) == {"wall_height"}


@pytest.mark.parametrize(("strength", "specific"), [(0.9, 0), (1.5, 750), (8, 4000), (12, 4000)])
def test_the_specific_reaction_is_estimated(strength, specific):
    sheet = run(
        REACTION, specific_reaction=None, strength_coefficient=strength, flange_width=None, lagging_thickness=None
    )
    assert sheet["subgrade_modulus"].to("N/cm^3") == approx(specific * 0.5 / 3)
    assert ("reaction_estimated" in warned(sheet)) == bool(specific)


@pytest.mark.parametrize("strength", [None, 1, 1.49])
def test_the_specific_reaction_cannot_always_be_estimated(strength):
    assert refused(run(REACTION, specific_reaction=None, strength_coefficient=strength)) == {"specific_reaction"}


def test_a_rib_and_its_foot():
    sheet, weak = run(REACTION, strength_coefficient=1, poisson_ratio=0.3), run(REACTION, strength_coefficient=0.99)
    assert sheet["subgrade_modulus"].to("N/cm^3") == approx(250 * 0.21)
    assert sheet["maximum_rib_modulus"].to("N/cm^3") == approx(10)
    assert sheet["foot_stiffness"].si == approx(1500e6 / (1.34 * 0.7))
    assert weak["subgrade_modulus"].si == weak["foot_modulus"].si == weak["foot_stiffness"].si == 0


@pytest.mark.parametrize(("days", "category"), [(0, 5), (0.99, 4), (1, 3), (7, 3), (7.1, 2), (30, 2), (31, 1)])
def test_the_category_follows_the_stand_up_time(days, category):
    assert (
        run(SELECTION, sample_strength_coefficient=3, stand_up_time=f"{days} day")["stability_category"].si == category
    )


def test_the_worse_category_is_used():
    assert run(SELECTION, stability_category=4)["stability_category"].si == 4
    assert run(SELECTION, stability_category=1)["stability_category"].si == 3
    assert "categories_differ" in warned(run(SELECTION, stability_category=1))
    assert not warned(run(SELECTION, stability_category=3))
    assert refused(run(SELECTION, stand_up_time=None)) == {"stability_category"}


@pytest.mark.parametrize(
    ("strength", "column", "group"),
    [(25, 1, 1), (18, 1, 2), (8.1, 1, 6), (8, 2, 6), (5, 2, 8), (4.9, 3, 9), (3, 3, 10), (2.9, 4, 11), (1, 4, 13)],
)
def test_strength_picks_a_column_and_a_rock(strength, column, group):
    sheet = run(SELECTION, sample_strength_coefficient=strength)
    assert (sheet["strength_column"].si, sheet["rock_group"].si) == (column, group)


@pytest.mark.parametrize(
    ("category", "counts"), list(enumerate([(1, 2, 3, 0), (2, 2, 2, 2), (1, 2, 2, 2), (0, 4, 5, 4), (0, 0, 1, 1)], 1))
)
def test_table_1(category, counts):
    for strength, count in zip((10, 6, 3, 1), counts, strict=True):
        sheet = run(SELECTION, stability_category=category, stand_up_time=None, sample_strength_coefficient=strength)
        assert sheet["option_count"].si == count if count else refused(sheet) == {"sample_strength_coefficient"}


def test_the_proposed_support_is_checked():
    assert failed(run(SELECTION, proposed_support="none")) == {"support_listed"}
    assert warned(run(SELECTION, stand_up_time="0.5 day")) == {"trials_needed", "entry_unsure"}
    cast = {"sample_strength_coefficient": 2, "proposed_support": "cast_concrete"}
    assert not failed(run(SELECTION, **cast, span="8 m"))
    assert failed(run(SELECTION, **cast, span="8.1 m")) == {"cast_span"}


def test_support_must_come_in_time():
    assert not failed(run(SELECTION, support_delay="5 day"))
    assert failed(run(SELECTION, support_delay="5.1 day")) == {"support_delay"}
    running = {"sample_strength_coefficient": 3, "proposed_support": "precast", "stand_up_time": "0 day"}
    assert not failed(run(SELECTION, **running, support_delay="0 day"))
    assert failed(run(SELECTION, **running, support_delay="1 h")) == {"support_delay"}
    for category, days in ((2, 30), (3, 7), (4, 1), (5, 0)):
        untimed = running | {"stand_up_time": None, "proposed_support": None, "stability_category": category}
        assert not failed(run(SELECTION, **untimed, support_delay=f"{days} day"))
        assert failed(run(SELECTION, **untimed, support_delay=f"{days + 0.1} day")) == {"category_delay"}


@pytest.mark.parametrize("size", [0, 200, 201])
def test_part_lots_count_as_whole(size):
    sheet = run(CONTROL, shotcrete_area=f"{size} m^2", concrete_volume=f"{size} m^3", anchor_count=size)
    for key in ("thickness_probes", "concrete_cubes", "grout_cubes", "pull_out_tests"):
        assert sheet[key].si == 3 * math.ceil(size / 100)
    assert 10 * sheet["shotcrete_cubes"].si == sheet["nondestructive_tests"].si == 30 * math.ceil(size / 200)
    assert sheet["bond_tests"].si == (6 if size else 0)
    assert "no_sections" in warned(run(CONTROL, geological_sections=0))


@pytest.mark.parametrize(
    ("key", "good", "bad"),
    [
        ("thickness_deviation", "30 %", "-30.1 %"),
        ("hole_depth_deviation", "-10 cm", "10.1 cm"),
        ("hole_angle_deviation", "10 deg", "-10.1 deg"),
        ("anchor_spacing_deviation", "10 cm", "10.1 cm"),
        ("tension_deviation", "10 kN", "-10.1 kN"),
        ("arch_spacing_deviation", "10 cm", "10.1 cm"),
        ("strength_ratio", "100 %", "99.9 %"),
    ],
)
def test_tolerances(key, good, bad):
    assert not failed(run(CONTROL, **{key: good}))
    assert failed(run(CONTROL, **{key: bad})) == {key}


def basis_of(sheet, key):
    return next(
        entry.reference.basis for entry in sheet.record.entries if isinstance(entry, Step) and entry.label.key == key
    )


def test_a_reading_between_printed_rows_is_marked_as_our_own():
    for strength in (1.9, 2, 2.1, 2.9, 3, 3.9, 4, 4.1, 4.9, 5, 5.1, 8, 8.1, 9.9, 10, 10.1):
        in_table_1 = not (2 < strength < 3 or 4 < strength < 5)
        in_table_2 = strength == 4 or 5 <= strength <= 8 or strength >= 10
        assert (
            basis_of(run(SELECTION, sample_strength_coefficient=strength), "strength_column") == "source"
        ) == in_table_1
        assert (basis_of(strong(sample_strength_coefficient=strength), "disturbance_factor") == "source") == in_table_2
    assert basis_of(strong(service_time="61 day"), "vertical_load_factor") == "unconfirmed"


def test_a_category_alone_never_passes_a_delay():
    untimed = {"stand_up_time": None, "proposed_support": None, "stability_category": 3}
    assert run(SELECTION, **untimed, support_delay="6 day").status == "info"
