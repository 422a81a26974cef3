"""Both sides of each detailing limit, for walls and for their steel."""

import pytest
from pytest import approx

from tests.cases.masonry.support import Design, column
from tests.designs import failed, refused

wall = Design("wall_detailing")
core = Design("reinforcement_detailing")
joint = core.but(
    bar_location="bed_joint",
    bar_diameter="6 mm",
    cement_content=None,
    water_cement_ratio=None,
    exposure_class=None,
    axial_utilisation=None,
)
PROTECTIONS = ("unprotected", "galvanised", "stainless_304", "stainless_316")


def chase(kind, depth=10, width=40, **more):
    return {"kind": kind, "depth": f"{depth} mm", "width": f"{width} mm", **more}


def limits(thickness, *chases):
    sheet = wall(thickness=f"{thickness} mm", chases=list(chases))
    return [
        [round(1000 * limit, 6) for limit in column(sheet, "chases", key)] for key in ("depth_limit", "width_limit")
    ]


@pytest.mark.parametrize(
    ("thicknesses", "cut_width", "wall_left", "long", "short"),
    [
        ((85, 115), 100, 70, 0, 0),
        ((116, 175), 125, 90, 0, 15),
        ((176, 225), 150, 140, 10, 20),
        ((226, 300), 175, 175, 15, 25),
        ((301, 640), 200, 215, 20, 30),
    ],
)
def test_tables_7_1_and_7_2(thicknesses, cut_width, wall_left, long, short):
    level = [
        chase("horizontal", **more)
        for more in ({}, {"length": "1251 mm"}, {"length": "1250 mm"}, {"machine_cut": True})
    ]
    for t in thicknesses:
        depths, widths = limits(t, chase("vertical_cut"), chase("vertical_formed"), *level)
        assert depths == [30, t - wall_left, long, long, short, long + 10 * (t > 175)]
        assert widths == [cut_width, 300, *[(t - 10) / 2] * 4]


def test_a_low_cut_chase_may_be_deeper():
    tall = wall.but(height="3 m")
    for t, depth, top, expected in (
        (226, 31, 1, [0.08, 0.12]),
        (225, 31, 1, [0.03, 0.15]),
        (226, 30, 1, [0.03, 0.175]),
        (226, 31, 1.01, [0.03, 0.175]),
    ):
        sheet = tall(thickness=f"{t} mm", chases=[chase("vertical_cut", depth, floor_distance=f"{top} m")])
        assert [column(sheet, "chases", key)[0] for key in ("depth_limit", "width_limit")] == approx(expected)


@pytest.mark.parametrize(
    ("check", "key", "met", "broken"),
    [
        ("thickness", "thickness", "200 mm", "199 mm"),
        ("area", "length", "239.6 mm", "239 mm"),
        ("chase_widths", "length", "2.924 m", "2.923 m"),
        ("overlap", "overlap", "40 mm", "39 mm"),
        ("overlap", "unit_height", "150 mm", "151 mm"),
        ("pocket_fill", "pocket_fill", "40 %", "39 %"),
        ("joint_thickness", "joint_thickness", "6 mm", "5.9 mm"),
        ("joint_thickness", "joint_thickness", "15 mm", "15.1 mm"),
        ("chases.0.chase_size", "chases__0__depth", "30 mm", "31 mm"),
        ("chases.0.chase_size", "chases__0__width", "175 mm", "176 mm"),
        ("chases.0.chase_distance", "chases__0__clear_distance", "225 mm", "224 mm"),
        ("chases.2.chase_distance", "chases__2__clear_distance", "500 mm", "499 mm"),
        ("chases.2.chase_level", "chases__2__floor_distance", "350 mm", "351 mm"),
        ("chases.2.chase_eccentricity", "eccentricity", "83.3 mm", "-83.4 mm"),
        ("chases.2.chase_eccentricity", "chases__2__eccentricity", "83.3 mm", "83.4 mm"),
        *(
            (key, key, f"{most} mm", f"-{most + 0.1} mm")
            for key, most in {
                "storey_deviation": 20,
                "storey_offset": 20,
                "total_deviation": 50,
                "straightness_short": 10,
                "straightness_long": 50,
                "thickness_deviation": 12.5,
                "cavity_wall_deviation": 10,
                "first_course_overhang": 15,
            }.items()
        ),
    ],
)
def test_a_limit_of_a_wall(check, key, met, broken):
    wall.limit(check, key, met, broken)


def test_the_other_rules_of_a_wall():
    assert [wall(unit_height=f"{h} mm")["required_overlap"].to("mm") for h in (249, 260, 600)] == approx(
        [99.6, 100, 120]
    )
    wall.but(unit_width="120 mm").limit("corner_overlap", "corner_overlap", "120 mm", "119 mm")
    wall.but(mortar="thin_layer").limit("joint_thickness", "joint_thickness", "0.5 mm", "0.4 mm")
    wall.but(mortar="thin_layer").limit("joint_thickness", "joint_thickness", "3 mm", "3.1 mm")
    partition = wall.but(load_bearing=False, thickness="80 mm", length="0.3 m", chases=None, thickness_deviation="5 mm")
    assert not failed(partition.gives(thickness_tolerance=0.005, net_area=0.024, chase_width_ratio=0))
    wall.refuses("thickness", "85 mm", "84 mm", "chases")
    wall.refuses("height", "3 m", None)
    wall.warns("chase_level_unknown", "chases__2__floor_distance", "0.1 m", None)


def test_the_placing_of_bars():
    joint.limit("bar_diameter", "bar_diameter", "5 mm", "4.9 mm")
    joint.limit("mortar_for_steel", "mortar_strength", "5 MPa", "4.9 MPa")
    joint.limit("cover", "cover", "15 mm", "14 mm")
    joint.limit("joint_thickness", "joint_thickness", "11 mm", "10.9 mm")
    joint.limit("clear_spacing", "clear_spacing", "10 mm", "9 mm")
    joint.limit("bar_spacing", "bar_spacing", "600 mm", "601 mm")
    joint.limit("support_steel", "support_steel_share", "25 %", "24 %")
    joint.but(support="continuous").limit("support_steel", "support_steel_share", "50 %", "49 %")
    joint.but(bar_location="mortar_pocket").gives(required_cover=0.02, aggregate_size=0.002)
    joint.but(bar_location="concrete", bar_diameter="28 mm").gives(required_cover=0.028, required_clear_spacing=0.028)
    for purpose, least in {"main": 50, "secondary": 50, "shear": 50, "lateral_load": 30, "crack_control": 30}.items():
        steel = joint.but(steel_purpose=purpose, section_area="0.1 m^2")
        steel.limit("minimum_steel", "steel_area", f"{least} mm^2", f"{least - 1} mm^2")


def test_links():
    core.limit("links", "link_diameter", "4 mm", "3.9 mm")
    core.limit("links", "link_spacing", "144 mm", "145 mm")
    core.but(bar_diameter="28 mm").gives(required_link_diameter=0.007, link_spacing_limit=0.3)
    core.but(thickness="120 mm").gives(link_spacing_limit=0.12)
    bare = core.but(link_spacing=None, steel_area="361 mm^2", axial_utilisation=0.25)
    assert not failed(bare.gives(link_spacing_limit=None))
    assert failed(bare(steel_area="362 mm^2")) == failed(bare(axial_utilisation=0.26)) == {"links"}
    core.warns("member_overloaded", "axial_utilisation", 1, 1.01)


@pytest.mark.parametrize(
    ("exposure", "in_mortar", "rendered", "in_concrete"),
    [("MX1", 0, 0, 0), ("MX2", 1, 0, 0), ("MX3", 3, 1, 3), ("MX4", 3, 1, 3), ("MX5", 2, 2, 2)],
)
def test_table_8_1(exposure, in_mortar, rendered, in_concrete):
    for rank, protection in enumerate(PROTECTIONS):
        bar = joint.but(exposure_class=exposure, steel_protection=protection)
        assert ("protection" in failed(bar())) == (rank < in_mortar)
        assert bar()["required_cover"].to("mm") == approx(15)
        assert ("protection" in failed(bar(rendered=True))) == (rank < rendered)
        assert bar(rendered=True)["required_cover"].to("mm") == approx(45 if rank < in_mortar else 15)
        assert refused(bar(rendered=True, cover=None)) == ({"cover"} if rank < in_mortar else set())
        if rank:
            assert ("protection" in failed(bar(bar_location="concrete"))) == (rank < in_concrete)


@pytest.mark.parametrize(
    ("exposure", "covers"),
    [
        ("MX1", (20, 20, 20, 20, 20)),
        ("MX2", (None, 35, 30, 25, 20)),
        ("MX3", (None, None, 40, 30, 25)),
        ("MX4", (None, None, None, 60, 50)),
        ("MX5", (None, None, None, 60, 50)),
    ],
)
def test_table_8_2(exposure, covers):
    def cover(cement, ratio):
        sheet = core(exposure_class=exposure, cement_content=f"{cement} kg/m^3", water_cement_ratio=ratio)
        return None if "concrete_mix" in failed(sheet) else round(sheet["required_cover"].to("mm"))

    mixes = ((275, 0.65), (300, 0.6), (325, 0.55), (350, 0.5), (400, 0.45))
    for (cement, ratio), cell, before in zip(mixes, covers, (None, *covers), strict=False):
        assert (cover(cement, ratio), cover(cement - 1, ratio), cover(cement, ratio + 0.01)) == (cell, before, before)


def test_fine_aggregate_and_protected_steel_in_concrete():
    for size, cement in ((14, 325), (13.9, 390), (10, 390), (9.9, 455)):
        core.but(aggregate_size=f"{size} mm").limit(
            "cover", "cement_content", f"{cement} kg/m^3", f"{cement - 1} kg/m^3"
        )
    salted = core.but(exposure_class="MX4", steel_protection="galvanised", cement_content="350 kg/m^3")
    salted.limit("protection", "cover", "60 mm", "59 mm")
    salted.gives(required_cover=0.02)
    core.refuses("cover", "30 mm", None)
    core.refuses("cement_content", "300 kg/m^3", None)
    core.warns("austenitic_steel_doubtful", "exposure_class", "MX4", "MX5")
