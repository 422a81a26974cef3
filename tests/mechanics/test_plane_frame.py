"""The frame solver against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from opora.core.mechanics import plane_frame
from opora.core.mechanics.plane_frame import (
    Frame,
    FrameError,
    Member,
    NodeLoad,
    PointLoad,
    Spring,
    Support,
    UniformLoad,
)

EA, EI = 2e9, 3e7
DOWN = (0.0, -1.0)


def chain(count: int, axial: float = EA, bending: float = EI) -> list[Member]:
    return [Member(index, index + 1, axial, bending) for index in range(count)]


def cause_of(nodes, members, supports, springs=(), loads=()) -> str:
    with pytest.raises(FrameError) as raised:
        Frame(nodes, members, supports, springs).solve(loads)
    return raised.value.cause


def test_a_simple_beam_under_uniform_load():
    solution = Frame([(0, 0), (6, 0)], chain(1), [Support(0), Support(1, x=False)]).solve([UniformLoad(0, y=-1e4)])
    stations = solution.along(0, [0, 3, 6])
    assert stations.moment == approx([0, 1e4 * 36 / 8, 0], abs=1e-6)
    assert stations.shear_force == approx([3e4, 0, -3e4], abs=1e-6)
    assert stations.y_displacement == approx([0, -5 * 1e4 * 6**4 / (384 * EI), 0], abs=1e-12)
    assert solution.reactions[:, 1] == approx([3e4, 3e4])


def test_a_clamped_beam_under_a_point_load_off_centre():
    frame = Frame([(0, 0), (5, 0)], chain(1), [Support(0, rotation=True), Support(1, rotation=True)])
    solution = frame.solve([PointLoad(0, 2, x=500, y=-1e3)])
    assert solution.moments[0] == approx([-1e3 * 2 * 9 / 25, -1e3 * 4 * 3 / 25])
    assert solution.axial_forces[0] == approx([-300, 200])
    stations = solution.along(0, [2, 5])
    assert stations.y_displacement == approx([-1e3 * 8 * 27 / (3 * EI * 125), 0], abs=1e-15)
    assert stations.x_displacement == approx([300 * 2 / EA, 0], abs=1e-15)
    assert stations.shear_force == approx(solution.shear_forces[0])


def test_a_hinge_at_a_clamp_makes_a_propped_cantilever():
    members = [Member(0, 1, EA, EI, hinged_start=True)]
    frame = Frame([(0, 0), (4, 0)], members, [Support(0, rotation=True), Support(1, rotation=True)])
    solution = frame.solve([UniformLoad(0, y=-1e3)])
    assert solution.moments[0] == approx([0, -1e3 * 16 / 8], abs=1e-6)
    assert solution.along(0, [2]).y_displacement == approx([-1e3 * 4**4 / (192 * EI)])


def test_a_portal_whose_beam_does_not_stretch_shares_a_side_force_by_stiffness():
    members = [
        Member(0, 1, math.inf, EI),
        Member(0, 2, EA, EI, hinged_start=True),
        Member(1, 3, EA, EI, hinged_start=True),
    ]
    frame = Frame([(0, 0), (7, 0), (0, -3), (7, -6)], members, [Support(2, rotation=True), Support(3, rotation=True)])
    solution = frame.solve([NodeLoad(0, x=9e3)])
    assert solution.reactions[2:, 0] == approx([-8e3, -1e3])
    assert solution.displacements[:2, 0] == approx([8e3 * 27 / (3 * EI)] * 2)
    assert solution.axial_forces[0] == approx([1e3, 1e3])


def test_a_pin_jointed_truss():
    members = [Member(start, end, EA, EI, True, True) for start, end in ((0, 1), (1, 2), (0, 2))]
    frame = Frame([(0, 0), (4, 3), (8, 0)], members, [Support(0), Support(2, x=False)])
    assert frame.solve([NodeLoad(1, y=-600)]).axial_forces[:, 0] == approx([500, 500, -400])
    with pytest.raises(FrameError, match="mechanism"):
        frame.solve([NodeLoad(1, moment=1)])


@pytest.mark.parametrize("pressure", [1e5, -1e5])
def test_a_ring_under_uniform_pressure_meets_the_rock_only_when_it_swells(pressure):
    count, radius, modulus = 120, 3.0, 1e8
    angles = 2 * np.pi * np.arange(count) / count
    normals = np.column_stack([np.sin(angles), np.cos(angles)])
    arc = 2 * np.pi * radius / count
    members = [Member(index, (index + 1) % count, EA, EI) for index in range(count)]
    springs = [Spring(index, tuple(normal), modulus * arc, pushes_only=True) for index, normal in enumerate(normals)]
    supports = [Support(0, y=False), Support(count // 2, y=False), Support(count // 4, x=False)]
    loads = [NodeLoad(index, *(-pressure * arc * normal)) for index, normal in enumerate(normals)]
    solution = Frame(radius * normals, members, supports, springs).solve(loads)
    movement = -pressure / (EA / radius**2 + (modulus if pressure < 0 else 0))
    assert solution.spring_movements == approx(movement, rel=1e-3)
    assert solution.axial_forces == approx(-movement * EA / radius, rel=1e-3)
    assert np.abs(solution.moments).max() < 1e-6 * abs(pressure) * radius**2


def test_a_two_hinged_semicircle_converges_on_its_closed_form():
    radius, force, errors = 4.0, 1e4, []
    for count in (16, 32, 64):
        angles = np.linspace(-np.pi / 2, np.pi / 2, count + 1)
        nodes = radius * np.column_stack([np.sin(angles), np.cos(angles)])
        frame = Frame(nodes, chain(count, axial=1e6 * EI), [Support(0), Support(count)])
        solution = frame.solve([NodeLoad(count // 2, y=-force)])
        errors.append(abs(solution.reactions[0, 0] / (force / np.pi) - 1))
    assert errors[2] < 5e-4
    assert [errors[0] / errors[1], errors[1] / errors[2]] == approx([4, 4], rel=0.05)
    assert solution.moments[32, 0] == approx(force * radius * (0.5 - 1 / np.pi), rel=1e-3)


def beam_on_ground(count: int, length: float, bending: float, pushes_only: bool) -> Frame:
    step = length / count
    springs = [Spring(i, DOWN, 1e7 * step * (1 if 0 < i < count else 0.5), pushes_only) for i in range(count + 1)]
    nodes = [(step * index, 0) for index in range(count + 1)]
    return Frame(nodes, chain(count, bending=bending), [Support(0, y=False)], springs)


def test_a_long_beam_on_two_way_springs_matches_winkler():
    beta = (1e7 / (4 * EI)) ** 0.25
    solution = beam_on_ground(400, 40, EI, pushes_only=False).solve([NodeLoad(200, y=-1e5)])
    assert solution.moments[200, 0] == approx(1e5 / (4 * beta), rel=1e-3)
    assert solution.displacements[200, 1] == approx(-1e5 * beta / 2e7, rel=1e-3)
    assert solution.spring_forces.min() < 0
    assert solution.passes == 1


def test_a_weightless_beam_on_ground_that_cannot_pull_touches_over_pi_by_beta():
    beta = (1e7 / (4 * EI)) ** 0.25
    solution = beam_on_ground(200, 20, EI, pushes_only=True).solve([NodeLoad(100, y=-1e5)])
    assert np.count_nonzero(solution.spring_forces) * 0.1 == approx(np.pi / beta, abs=0.1)
    assert solution.moments[100, 0] == approx(1e5 / (4 * beta) / math.tanh(np.pi / 2), rel=1e-3)


def test_a_stiff_footing_loaded_outside_its_kern_bears_on_a_triangle():
    solution = beam_on_ground(60, 3, 1e11, pushes_only=True).solve([NodeLoad(10, y=-1e5)])
    assert np.flatnonzero(solution.spring_forces).max() * 0.05 == approx(3 * 0.5, abs=0.051)
    assert solution.spring_forces[0] / 0.025 == approx(2 * 1e5 / 1.5, rel=2e-3)


def test_an_unloaded_frame_rests_on_its_springs():
    assert not beam_on_ground(4, 3, EI, pushes_only=True).solve([]).displacements.any()


def test_mechanisms_are_refused():
    line = [(0, 0), (2, 1), (4, 2)]
    hinged = [Member(0, 1, EA, EI, hinged_end=True), Member(1, 2, EA, EI)]
    assert cause_of(line, hinged, [Support(0), Support(2)]) == "mechanism"
    assert cause_of(line, chain(2), [Support(0, x=False), Support(2, x=False)]) == "mechanism"
    assert cause_of(line, chain(2), [Support(0)], [Spring(2, DOWN, 0.0)]) == "mechanism"
    assert cause_of(line, chain(2), [Support(0)], [Spring(2, (2, 1), 1e6)]) == "mechanism"
    assert cause_of(line, hinged[::-1], [Support(0, rotation=True)]) == "mechanism"


def test_a_frame_lifted_off_its_springs_is_refused():
    springs = [Spring(1, DOWN, 1e6, pushes_only=True)]
    assert cause_of([(0, 0), (2, 0)], chain(1), [Support(0)], springs, [NodeLoad(1, y=1)]) == "lost_contact"


def test_an_iteration_that_runs_out_of_passes_is_refused(monkeypatch):
    monkeypatch.setattr(plane_frame, "MOST_PASSES", 2)
    with pytest.raises(FrameError, match="does not settle"):
        beam_on_ground(200, 20, EI, pushes_only=True).solve([NodeLoad(100, y=-1e5)])


@pytest.mark.parametrize("stiffness", [1e-6, 1e-12])
def test_a_spring_lost_in_rounding_is_refused(stiffness):
    springs, loads = [Spring(2, DOWN, stiffness)], [NodeLoad(1, y=-1)]
    assert cause_of([(0, 0), (1, 0.3), (2.1, 1)], chain(2), [Support(0)], springs, loads) == "ill_conditioned"


def test_a_slender_cantilever_on_a_fine_mesh_is_no_mechanism():
    frame = Frame([(index / 20, 0) for index in range(401)], chain(400), [Support(0, rotation=True)])
    assert frame.solve([NodeLoad(400, y=-1)]).displacements[400, 1] == approx(-(20**3) / (3 * EI), rel=1e-4)


@pytest.mark.parametrize(
    ("nodes", "members", "springs", "loads", "words"),
    [
        ([(0, 0), (0, 0)], chain(1), [], [], "length"),
        ([(0, 0), (1, 0)], chain(1, bending=0), [], [], "EI"),
        ([(0, 0), (1, 1)], chain(1, axial=math.inf), [], [], "level or upright"),
        ([(0, 0), (1, 0), (2, 0)], chain(1), [], [], "every node"),
        ([(0, 0), (1, 0)], chain(1), [Spring(1, (0, 0), 1)], [], "direction"),
        ([(0, 0), (1, 0)], chain(1), [Spring(1, DOWN, -1)], [], "negative"),
        ([(0, 0), (1, 0)], chain(1), [], [PointLoad(0, 1.1, y=1)], "beyond the ends"),
    ],
)
def test_a_malformed_frame_is_an_error(nodes, members, springs, loads, words):
    with pytest.raises(ValueError, match=words):
        Frame(nodes, members, [Support(0, rotation=True)], springs).solve(loads)
