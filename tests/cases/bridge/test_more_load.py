"""With the bars fixed, more of a load that can only harm never mends a failed check."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from opora.core import calculate
from tests.designs import failed, variant

TRAFFIC = [
    ("load_class", 8, 20, ""),
    ("dynamic_factor", 1, 2, ""),
    ("service_dynamic_factor", 1, 2, ""),
    ("heavy_dynamic_factor", 1, 1.5, ""),
    ("layers__0__unit_weight", 10, 300, "kN/m^3"),
]
LOADS = {
    "deck_slab": TRAFFIC,
    "two_way_slab": TRAFFIC,
    "cantilever_slab": [*TRAFFIC, ("pedestrian_load", 0, 10, "kPa"), ("line_loads__0__force", 0, 200, "kN/m")],
    "slab_section": [
        ("moment", 0, 200, "kN*m/m"),
        ("service_moment", 0, 100, "kN*m/m"),
        ("shear_force", 0, 900, "kN/m"),
        ("service_shear_force", 0, 500, "kN/m"),
    ],
    "slab_fatigue": [("maximum_moment", 5, 80, "kN*m/m"), ("minimum_moment", 24, -24, "kN*m/m")],
}


@pytest.mark.parametrize("name", LOADS)
@settings(max_examples=30, deadline=None, derandomize=True)
@given(data=st.data(), thickness=st.integers(180, 260), shares=st.lists(st.floats(0, 1), min_size=2, max_size=2))
def test_more_load_never_mends_a_check(name, data, thickness, shares):
    field, light, heavy, unit = data.draw(st.sampled_from(LOADS[name]))
    others = {"thickness": f"{thickness} mm"} | ({"footway_width": "0.5 m"} if name == "cantilever_slab" else {})
    loads = (round(light + share * (heavy - light), 6) for share in sorted(shares))
    case_id = f"bridge.{name}"
    less, more = (
        calculate(case_id, variant(case_id, **others, **{field: f"{load} {unit}" if unit else load})) for load in loads
    )
    assert failed(less) <= failed(more)
