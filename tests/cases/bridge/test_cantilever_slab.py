"""The overhang: statics by integration, each combination, and the checks away from the root."""

from functools import partial

import numpy as np
import pytest

from tests import designs
from tests.designs import failed, refused, warned

run = partial(designs.run, "bridge.cantilever_slab")
BARE = {"layers": None, "line_loads": None}
KEYS = ("moment", "service_moment", "shear_force", "service_shear_force")
DEAD = ("dead_moment", "service_dead_moment", "dead_shear", "service_dead_shear")


def live(sheet):
    return [(sheet[key].si - sheet[dead].si) / 1e3 for key, dead in zip(KEYS, DEAD, strict=True)]


def test_the_dead_load_is_the_integral_of_its_weight():
    layers = [{"kind": "asphalt", "thickness": "100 mm", "unit_weight": "20 kN/m^3"}]
    lines = [{"force": "3 kN/m", "position": "1.5 m", "load_factor": 1.2}, {"force": "2 kN/m", "position": "0.5 m"}]
    sheet = run(layers=layers, line_loads=lines)
    x = (np.arange(1600) + 0.5) / 1e3
    slab = 24.5 * (0.26 - 0.05 * x)
    design, service = (1.1 * slab + 3) / 1e3, (slab + 2) / 1e3
    expected = (design @ x + 5.4 + 1.1, service @ x + 4.5 + 1, design.sum() + 3.6 + 2.2, service.sum() + 5)
    assert [sheet[key].si / 1e3 for key in DEAD] == pytest.approx(expected)


def test_a_wheel_wholly_on_the_overhang_acts_at_its_centre_with_half_the_crowd():
    wide = partial(run, **BARE, length="3 m", barrier_position="1.55 m", footway_width="1 m", edge_strip_width="0.2 m")
    sheet = wide(heavy_vehicle="none")
    design, service = 157.5 / 1.2 + 8.05, 70 / 1.2 + 7
    assert live(sheet) == pytest.approx([design + 0.6 * 4 * 2.3, service + 0.5 * 4 * 2.3, design + 2.4, service + 2])
    share = 0.55 / 0.8 / (0.2 + 0.275)  # NK stands close to the root, and governs the shear alone
    assert live(wide()) == pytest.approx([*live(sheet)[:2], 138.6 * share, 100.8 * share])


def test_the_heavy_vehicle_acts_alone_and_may_govern():
    sheet = run(
        **BARE, length="3 m", barrier_position="2.4 m", safety_strip_width=None, footway_width="0.5 m", load_class=8
    )
    width = (3.6 + 0.2 + 2) / 4
    assert live(sheet)[:2] == pytest.approx([2 * 138.6 / width, 2 * 100.8 / width])


def test_the_inner_wheel_joins_as_its_patch_reaches_the_root():
    def at(position):
        return run(**BARE, length="3 m", barrier_position=f"{position} m", heavy_vehicle="none")

    assert "inner_line_shear" not in at(2.15).record.results
    assert "heavy_moment" not in at(2.15).record.results
    outer, inner = 157.5 / ((1.5 + 0.2 + 1.9) / 2) + 8.05, (157.5 / 0.35 + 8.05) / 2
    assert at(2.45)["traffic_moment"].to("kN*m/m") == pytest.approx(1.9 * outer + 0.15 * inner)


def test_wheels_inboard_leave_the_crowd_alone():
    sheet = run(**BARE, barrier_position="0.25 m", footway_width="3 m")
    assert "working_width" not in sheet.record.results
    assert live(sheet) == pytest.approx([1.4 * 5.12, 5.12, 1.4 * 6.4, 6.4])
    assert run(**BARE, barrier_position="0.26 m")["traffic_moment"].si > 0


@pytest.mark.parametrize(
    ("tip", "strip", "failures"),
    [(100, 1, set()), (99, 1, {"wheel_thickness"}), (100, 0.14, {"heavy_wheel_thickness"}), (100, 0.15, set())],
)
def test_the_slab_keeps_180_mm_under_each_wheel(tip, strip, failures):
    sheet = run(barrier_position="1.35 m", tip_thickness=f"{tip} mm", safety_strip_width=f"{strip} m", top_bar_count=12)
    assert failed(sheet) == failures


@pytest.mark.parametrize(("force", "failures"), [(12.6, set()), (12.7, {"line_load_shear"})])
def test_a_thin_tip_can_shear_off_under_a_line_load(force, failures):
    lines = [{"force": f"{force} kN/m", "position": "1.6 m", "load_factor": 1}, {"force": "9 kN/m", "position": "1 m"}]
    assert failed(run(barrier_position="0 m", tip_thickness="70 mm", line_loads=lines)) == failures


def test_warnings_and_refusals():
    assert warned(run()) == {"impact_not_checked"}
    assert "bars_miss_the_tip" in warned(run(tip_thickness="68 mm")) - warned(run(tip_thickness="69 mm"))
    assert not refused(run(tip_thickness="260 mm", barrier_position="1.6 m", line_loads__0__position="1.6 m"))
    assert refused(run(tip_thickness="261 mm")) == {"tip_thickness"}
    assert refused(run(barrier_position="1.61 m")) == {"barrier_position"}
    assert refused(run(line_loads__0__position="1.61 m")) == {"line_loads.0.position"}
    assert refused(run(thickness="100 mm", tip_thickness=None, top_cover="82 mm")) == {"top_cover"}
