import pytest

from opora.core.cases import case_ids, load_case
from opora.core.project import Calc, Project
from opora.core.project.changes import input_paths
from opora.core.sheet import RefusalError
from opora.core.study.candidates import Varied
from opora.core.study.sizing import Sizer
from tests.designs import run, variant

WALL = load_case("masonry.wall_compression")


def sizer(case_id, **changes):
    return Sizer(Project(), Calc(case_id, inputs=variant(case_id, **changes)))


@pytest.mark.slow
@pytest.mark.parametrize("case_id", case_ids())
def test_a_sized_value_passes_and_the_size_before_it_does_not(case_id):
    case, study = load_case(case_id), sizer(case_id)
    paths = [path for path in input_paths(case, case.example()) if path.count(".") == 0 or ".0." in path]
    for varied in (Varied(case, path, *case.field_at(path)) for path in paths if case.field_at(path)[0].sizes):
        try:
            sized = study.size(varied)
        except RefusalError as refusal:
            assert refusal.message.key in ("no_effect", "no_such_row", "nothing_to_size")
            continue
        if sized.value is None:
            assert varied.path not in case.example(), f"no size of {varied.path} suits the example"
            continue
        place, key = sized.tried.index(sized.value), varied.path.replace(".", "__")
        assert run(case_id, **{key: varied.raw(sized.value)}).status == "pass"
        assert place == 0 or run(case_id, **{key: varied.raw(sized.tried[place - 1])}).status != "pass"


def test_a_least_size_is_in_bricks_and_a_greatest_load_walks_down():
    assert sizer(WALL.id, axial_force="800 kN").size(Varied.at(WALL, "thickness")).value == 510
    # The bottom carries 766.4 kN, of which the pier's own weight takes 32.1 kN.
    assert sizer(WALL.id).size(Varied.at(WALL, "axial_force")).value == 730


def test_no_monotony_is_assumed():
    assert sizer(WALL.id).size(Varied.at(WALL, "thickness"), [120, -5, 380, 130, 510]).value == 380


def test_an_input_with_no_sizes_is_walked_from_the_end_that_fails():
    sized = sizer(WALL.id).size(Varied.at(WALL, "moment_top"))
    assert sized.tried[0] > sized.value > 12
    assert run(WALL.id, moment_top=f"{sized.value + 1} kN*m").status == "fail"


def test_where_nothing_passes_the_check_in_the_way_is_named():
    sized = sizer(WALL.id, thickness="190 mm", axial_force="50 kN", moment_top=None).size(
        Varied.at(WALL, "unit_strength")
    )
    assert (sized.value, sized.obstacle.key) == (None, "thickness")


def test_each_remedy_alone_makes_the_calc_pass():
    remedies = {
        each.varied.path: each.varied.raw(each.value) for each in sizer(WALL.id, axial_force="800 kN").remedies()
    }
    assert {"thickness", "axial_force", "unit_strength", "length"} <= set(remedies)
    for path, raw in remedies.items():
        assert run(WALL.id, **{"axial_force": "800 kN", path: raw}).status == "pass"


def test_limits_choose_among_the_sizes_or_give_their_own_steps():
    thickness = Varied.at(WALL, "thickness")
    assert thickness.sizes(640, 200) == [640, 510, 380, 250]
    assert thickness.sizes(200, 300, 50) == [200, 250, 300]
    assert Varied.at(load_case("bridge.deck_slab"), "concrete_class").sizes("B35", "B27.5") == ["B35", "B30", "B27.5"]
    for step in (0, 1e-9):
        with pytest.raises(RefusalError, match="too_many_points"):
            thickness.sizes(200, 300, step)
