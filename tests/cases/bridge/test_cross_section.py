"""The layout: widths that add up, both sides of each limit, and the girder table."""

from functools import partial

import pytest

from tests import designs
from tests.designs import failed, refused, warned

run = partial(designs.run, "bridge.cross_section")


@pytest.mark.parametrize("step", [1, 5, 50])
def test_the_deck_measures_the_same_over_its_girders_and_over_its_road(step):
    sheet = run(carriageway_width="9130 mm", overhang="900 mm", spacing_step=f"{step} mm")
    width, spacing = sheet["width"].to("mm"), sheet["girder_spacing"].to("mm")
    assert width == pytest.approx(9130 + 2 * (2000 + 490 + 1000 + sheet["final_edge_strip_width"].to("mm")))
    assert width == pytest.approx((sheet["girder_count"].si - 1) * spacing + 1800)
    assert 0 <= sheet["exact_spacing"].to("mm") - spacing < step
    assert width / 2 - sheet["cantilever_length"].to("mm") + sheet["barrier_position"].to("mm") == pytest.approx(6565)


@pytest.mark.parametrize(("trial", "bays"), [("1696 mm", 8), ("1697 mm", 7)])
def test_half_a_bay_rounds_up(trial, bays):
    assert run(trial_spacing=trial)["bay_count"].si == bays


def test_there_is_always_one_bay():
    sheet = run(carriageway_width="3 m", safety_strip_width="0 m", overhang="2.5 m", trial_spacing="4 m")
    assert sheet["girder_count"].si == 2


@pytest.mark.parametrize(
    ("key", "field", "good", "bad", "others"),
    [
        ("joint_width", "flange_width", 1815, 1816, {}),
        ("footway_width", "footway_width", 1000, 999, {}),
        ("footway_width", "footway_width", 1500, 1499, {"location": "built_up"}),
        ("barrier_clearance", "edge_strip_width", 400, 399, {"footway_width": None, "overhang": "1390 mm"}),
        ("edge_strip", "edge_strip_width", 0, 5, {"overhang": "940 mm"}),
    ],
)
def test_each_limit(key, field, good, bad, others):
    assert failed(run(**{field: f"{good} mm"}, **others)) == set()
    assert failed(run(**{field: f"{bad} mm"}, **others | ({"overhang": "900 mm"} if good == 0 else {}))) == {key}


@pytest.mark.parametrize(("width", "warns"), [(1400, False), (1500, False), (1600, True), (2250, False)])
def test_wide_footways_come_in_lanes(width, warns):
    assert ("footway_lanes" in warned(run(footway_width=f"{width} mm"))) == warns


@pytest.mark.parametrize(
    ("length", "depth"), [(12, 930), (15.001, 930), (17.999, 1230), (21, 1230), (24, 1230), (33, 1530), (42, 1730)]
)
def test_standard_girders(length, depth):
    assert run(girder_length=f"{length} m")["girder_depth"].to("mm") == pytest.approx(depth)


def test_another_length_has_no_depth():
    sheet = run(girder_length="33.002 m")
    assert "no_standard_girder" in warned(sheet)
    assert "girder_depth" not in sheet.record.results


def test_refusals():
    narrow = {"carriageway_width": "3 m", "safety_strip_width": "0 m", "footway_width": None}
    assert refused(run(**narrow, overhang="2150 mm")) == {"overhang"}
    assert refused(run(**narrow, overhang="2070 mm")) == {"web_thickness"}
    assert not refused(run(**narrow, overhang="2065 mm"))
    assert refused(run(overhang="300 mm", web_thickness="600 mm")) == {"web_thickness"}
    assert not refused(run(overhang="300 mm", web_thickness="599 mm"))
