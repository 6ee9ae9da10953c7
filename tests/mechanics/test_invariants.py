"""What must hold for any mechanism, checked on random ones."""

import numpy as np
import pytest

from mechlab.core.plane import cross, dot
from mechlab.mechanics import solve_forces, solve_motion
from tests.support.chains import random_chain
from tests.support.wheels import PARTS, Train

STEP = 1e-6


@pytest.fixture(scope="module", params=range(52 + 2 * len(PARTS)))
def chain(request):
    if request.param >= 52:
        return Train(request.param - 52)
    if request.param < 40:
        return random_chain(request.param)
    return random_chain(request.param, ("III", "IV", "III-P", 2), most=2)


def close(found, expected, share=1e-9):
    return np.max(abs(found - expected)) <= share * max(1, np.max(np.abs(expected)))


def test_it_is_assembled_as_it_was_laid_out(chain):
    motion = solve_motion(chain.mechanism, at=[chain.start])
    for name, place in chain.document["sketch"].items():
        assert close(motion.points[name].position, complex(*place))


def test_links_stay_rigid(chain):
    mechanism = chain.mechanism
    motion = solve_motion(mechanism, 24)
    for number, rotation in motion.links.items():
        (first, base), *others = mechanism.links[number].points.items()
        assert close(abs(rotation.turn), 1)
        for name, place in others:
            assert close(motion.points[name].position, motion.points[first].position + rotation.turn * (place - base))


def test_derivatives_match_finite_differences(chain):
    mechanism = chain.mechanism
    driver = mechanism.drivers[0]
    motion = solve_motion(mechanism, at=chain.start + STEP * np.array([-1, 0, 1, -2, 2]))

    def rate(values):
        return (8 * (values[2] - values[0]) - (values[4] - values[3])) / (12 * STEP) * driver.speed

    speeding_up = driver.acceleration / driver.speed
    for position, velocity, acceleration in motion.points.values():
        assert close(velocity[1], rate(position), 1e-5)
        assert close(acceleration[1], rate(velocity) + speeding_up * velocity[1], 1e-5)
    for link in motion.links.values():
        assert close(link.omega[1], rate(np.unwrap(link.angle)), 1e-5)
        assert close(link.epsilon[1], rate(link.omega) + speeding_up * link.omega[1], 1e-5)


def loads_on(mechanism, motion, number):
    """Each as (position, velocity, force, couple), from the file and the motion alone."""
    link, rotation = mechanism.links[number], motion.links[number]
    name, place = next(iter(link.points.items()))
    base, arm = motion.points[name], rotation.turn * (link.centre - place)
    acceleration = base.acceleration + (1j * rotation.epsilon - rotation.omega**2) * arm
    force = -link.mass * (acceleration + 1j * mechanism.gravity)
    yield base.position + arm, base.velocity + 1j * rotation.omega * arm, force, -link.inertia * rotation.epsilon
    for load in mechanism.loads:
        if load.link == number:
            yield *motion.points[load.point][:2], load.force, load.moment


def force_of(reaction):
    return reaction.force if reaction.least is None else reaction.least


def test_each_link_is_in_equilibrium(chain):
    mechanism = chain.mechanism
    motion = solve_motion(mechanism, 24)
    forces = solve_forces(mechanism, motion)
    largest = max(abs(force_of(reaction)).max() for reaction in forces.reactions)
    reach = max(abs(point.position).max() for point in motion.points.values())
    for number in motion.links:
        acting = [(position, force, couple) for position, _, force, couple in loads_on(mechanism, motion, number)]
        for r in forces.reactions:
            sign = (r.target == number) - (r.source == number)
            at = r.application if r.pair.rolling else motion.points[r.point].position
            acting.append((at, sign * force_of(r), sign * r.moment))
        if number == mechanism.drivers[0].link:
            acting.append((0j, 0j, forces.balancing))
        assert abs(sum(force for _, force, _ in acting)).max() < 1e-9 * largest
        assert abs(sum(cross(at, force) + couple for at, force, couple in acting)).max() < 1e-9 * largest * reach


def test_power_balances_and_the_lever_agrees(chain):
    mechanism = chain.mechanism
    motion = solve_motion(mechanism, 24)
    forces = solve_forces(mechanism, motion)
    power = sum(
        dot(velocity, force) + couple * motion.links[number].omega
        for number in motion.links
        for _, velocity, force, couple in loads_on(mechanism, motion, number)
    )
    assert close(forces.balancing * mechanism.drivers[0].speed, -power)
    assert close(forces.balancing_by_lever, forces.balancing)


@pytest.mark.parametrize("seed", range(len(PARTS), 2 * len(PARTS)))
def test_wheels_have_turned_by_the_integral_of_their_speeds_after_many_turns(seed):
    mechanism = Train(seed).mechanism
    inputs = np.linspace(-3 * np.pi, 7 * np.pi, 4001)
    for link in solve_motion(mechanism, at=inputs).links.values():
        turned, rate = np.unwrap(link.angle), link.omega / mechanism.drivers[0].speed
        assert np.diff(turned) == pytest.approx(np.diff(inputs) * (rate[1:] + rate[:-1]) / 2, abs=1e-4)
