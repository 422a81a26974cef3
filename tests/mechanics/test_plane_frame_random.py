"""What must hold of any frame, on seeded random ones."""

import numpy as np
import pytest
from pytest import approx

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


def random_frame(seed: int):
    """A rigid tree clamped at node 0, braced by members with hinges, on springs of both kinds."""
    random = np.random.default_rng(seed)
    count = int(random.integers(3, 25))
    nodes = random.uniform(-5, 5, (count, 2))
    links = [(int(random.integers(node)), node, False, False) for node in range(1, count)]
    links += [(*map(int, random.choice(count, 2, replace=False)), *(random.random(2) < 0.5)) for _ in range(count // 2)]
    members = [
        Member(a, b, 10 ** random.uniform(8, 10), 10 ** random.uniform(6, 8), *hinges) for a, b, *hinges in links
    ]
    supports = [Support(0, rotation=True), Support(count - 1, x=False)]
    springs = [
        Spring(int(node), tuple(random.normal(size=2)), 10 ** random.uniform(5, 9), pushes_only=random.random() < 0.8)
        for node in random.integers(count, size=2 * count)
    ]
    loads = [NodeLoad(node, *random.normal(0, 1e4, 3)) for node in range(count)]
    for index, member in enumerate(members):
        length = np.linalg.norm(nodes[member.end] - nodes[member.start])
        loads.append(UniformLoad(index, *random.normal(0, 1e3, 2)))
        loads.append(PointLoad(index, random.uniform(0, length), *random.normal(0, 1e4, 2)))
    return nodes, members, supports, springs, loads


def unit(spring: Spring):
    return np.array(spring.direction) / np.linalg.norm(spring.direction)


def resultant(place, force, moment=0.0):
    return np.array([*force, place[0] * force[1] - place[1] * force[0] + moment])


def assert_contact_is_lawful(springs, solution):
    slack = 1e-8 * np.abs(solution.displacements[:, :2]).max()
    for spring, force in zip(springs, solution.spring_forces, strict=True):
        pressed = solution.displacements[spring.node, :2] @ unit(spring)
        if spring.pushes_only:
            assert force >= 0
            assert force > 0 or pressed <= slack
            pressed = max(pressed, 0)
        assert force == approx(spring.stiffness * pressed, abs=spring.stiffness * slack)


@pytest.mark.parametrize("seed", range(40))
def test_reactions_balance_loads_no_spring_pulls_and_no_gap_is_penetrated(seed):
    nodes, members, supports, springs, loads = random_frame(seed)
    solution = Frame(nodes, members, supports, springs).solve(loads)
    total = sum(resultant(place, each[:2], each[2]) for place, each in zip(nodes, solution.reactions, strict=True))
    for spring, force in zip(springs, solution.spring_forces, strict=True):
        total += resultant(nodes[spring.node], -force * unit(spring))
    for load in loads:
        force = np.array([load.x, load.y])
        if isinstance(load, NodeLoad):
            total += resultant(nodes[load.node], force, load.moment)
            continue
        start, end = nodes[list(members[load.member][:2])]
        length = np.linalg.norm(end - start)
        if isinstance(load, UniformLoad):
            total += resultant((start + end) / 2, force * length)
        else:
            total += resultant(start + (end - start) * load.distance / length, force)
    assert total == approx(0, abs=0.01)
    assert_contact_is_lawful(springs, solution)


@pytest.mark.parametrize("seed", range(10))
def test_integrating_along_a_member_arrives_at_its_far_end(seed):
    nodes, members, supports, springs, loads = random_frame(seed)
    frame = Frame(nodes, members, supports, springs)
    solution = frame.solve(loads)
    for index, member in enumerate(members):
        end = np.ravel(solution.along(index, [frame.lengths[index]]))
        forces = [each[index, 1] for each in (solution.axial_forces, solution.shear_forces, solution.moments)]
        assert end[:3] == approx(forces, abs=0.01)
        assert end[3:] == approx(solution.displacements[member.end, :2], abs=1e-9)
        assert solution.moments[index, [member.hinged_start, member.hinged_end]] == approx(0, abs=0.01)


@pytest.mark.parametrize("seed", range(10))
def test_linear_frames_obey_maxwell_and_superposition(seed):
    nodes, members, supports, springs, loads = random_frame(seed)
    frame = Frame(nodes, members, supports, [spring._replace(pushes_only=False) for spring in springs])
    there, back = frame.solve([NodeLoad(1, x=1e4)]), frame.solve([NodeLoad(2, moment=1e4)])
    assert there.displacements[2, 2] == approx(back.displacements[1, 0], rel=1e-6)
    halves = frame.solve(loads[::2]).moments + frame.solve(loads[1::2]).moments
    assert frame.solve(loads).moments == approx(halves, abs=0.01)


@pytest.mark.parametrize("seed", range(30))
def test_a_hinged_ring_that_stands_only_on_contact_settles_lawfully_unless_it_shrinks_clear(seed):
    random = np.random.default_rng(seed)
    angles = 2 * np.pi * np.arange(48) / 48
    normals = np.column_stack([np.sin(angles), np.cos(angles)])
    joints = range(int(random.integers(8)), 48, 8)
    members = [Member(node, (node + 1) % 48, 6e9, 2e7, node in joints) for node in range(48)]
    springs = [Spring(node, tuple(normals[node]), 10 ** random.uniform(6, 9), pushes_only=True) for node in range(48)]
    frame = Frame(3 * normals, members, [Support(24, y=False)], springs)
    solution = frame.solve([NodeLoad(node, random.normal(0, 100), -random.uniform(5e3, 1e4)) for node in range(48)])
    assert_contact_is_lawful(springs, solution)
    with pytest.raises(FrameError, match="leaves its springs"):
        frame.solve([NodeLoad(node, *(-1e4 * normals[node])) for node in range(48)])
