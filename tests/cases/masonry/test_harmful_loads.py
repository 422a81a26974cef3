"""More of a load that can only harm never lowers the utilisation, and never turns a fail into a pass."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.cases.masonry.support import Design

LOADS = [
    (Design("wall_compression", moment_top=None, moment_bottom=None), "axial_force", 1500, "kN"),
    (Design("wall_compression", moment_bottom=None), "moment_top", 120, "kN*m"),
    (Design("wall_compression", height="7 m"), "lateral_pressure", 15, "kPa"),
    (Design("mesh_reinforced_pier", moment_top=None), "axial_force", 2500, "kN"),
    (Design("mesh_reinforced_pier", height="7 m"), "moment_middle", 250, "kN*m"),
    (Design("concentrated_load"), "axial_force", 400, "kN"),
    (Design("concentrated_load", spreader_length="640 mm", spreader_height="220 mm"), "axial_force", 900, "kN"),
    (Design("wall_lateral_load", other_leaf_resistance="0.3 kPa"), "lateral_pressure", 3, "kPa"),
    (Design("wall_shear"), "shear_force", 600, "kN"),
    (Design("wall_shear"), "moment", 2000, "kN*m"),
    (Design("reinforced_beam"), "line_load", 100, "kN/m"),
    (Design("deep_beam"), "line_load", 250, "kN/m"),
    (Design("connections"), "lateral_pressure", 6, "kPa"),
    (Design("movement_joints"), "temperature_drop", 100, ""),
]


@pytest.mark.parametrize(("design", "key", "most", "unit"), LOADS, ids=[f"{load[0].case}-{load[1]}" for load in LOADS])
@settings(max_examples=8)
@given(shares=st.lists(st.integers(1, 999), min_size=3, max_size=3), f_b=st.sampled_from([10, 20, 30]))
def test_more_load_never_helps(design, key, most, unit, shares, f_b):
    units = {"unit_strength": f"{f_b} MPa"} if design().inputs.fields.get("unit_strength") else {}
    sheets = [design(**units, **{key: f"{most * share / 1000} {unit}"}) for share in (*sorted(shares), 1000)]
    statuses = [sheet.status for sheet in sheets]
    utilisations = [math.inf if sheet.utilisation is None else round(sheet.utilisation, 9) for sheet in sheets]
    assert statuses == sorted(statuses, reverse=True) and statuses[-1] == "fail" and "invalid" not in statuses
    assert utilisations == sorted(utilisations)
