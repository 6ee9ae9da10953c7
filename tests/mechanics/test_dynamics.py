"""The true motion and friction. Expected values are closed forms, or the laws of energy."""

import math

import numpy as np
import pytest

from mechlab.mechanics import MechanismError, solve_forces, solve_motion
from mechlab.mechanics.dynamics import machine_of
from mechlab.mechanics.statics.friction import solve_friction
from tests.support.chains import random_chain
from tests.support.files import built, library, library_document


def shaft(moment, speed="10 rad/s", **dynamics):
    document = library_document("torque-diagram") | {"dynamics": {"fluctuation": 0.02} | dynamics}
    document["drivers"][0]["speed"], document["loads"][0]["moment"] = speed, {"by_angle": moment}
    return document


@pytest.mark.parametrize("sense", [1, -1])
def test_a_sine_of_amplitude_m_needs_2m_over_delta_omega_squared(sense):
    machine = machine_of(built(shaft("500 N*m + 300 N*m*sin(phi)", f"{10 * sense} rad/s", shaft_inertia=20)))
    assert machine.totals == pytest.approx({"Ac": sense * 1000 * math.pi, "Mc": -500, "dA": 600, "Jf": 280}, rel=1e-5)


def test_a_jump_loses_no_digits():
    machine = machine_of(built(shaft([[0, 100], ["100.1 deg", 100], ["100.1 deg", 0], ["720 deg", 0]])))
    assert machine.totals["dA"] == pytest.approx(100 * math.radians(100.1) * (1 - 100.1 / 720), rel=1e-6)


@pytest.mark.parametrize("name", ["pump-flywheel", "shaper-flywheel", "engine-flywheel"])
def test_the_flywheel_gives_delta_and_the_true_motion_is_balanced_by_the_constant_moment(name):
    machine = machine_of(mechanism := library(name))
    omega = machine.true_motion(machine.inputs(machine.turned)).omega
    assert (np.ptp(omega), omega.max() + omega.min()) == pytest.approx(
        (machine.given.fluctuation * machine.speed, 2 * machine.speed)
    )
    (omega,), (epsilon,) = machine.true_motion(np.array([at := mechanism.start + 1]))
    document = library_document(name)
    document["drivers"][0] |= {"speed": f"{omega} rad/s", "acceleration": f"{epsilon} rad/s^2"}
    document["links"][1]["inertia"] = machine.flywheel + machine.given.shaft_inertia
    really = built(document)
    assert solve_forces(really, solve_motion(really, at=[at])).balancing == pytest.approx(machine.constant_moment)


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (shaft("1", fluctuation=1), "between 0 and 1"),
        (shaft("1", fluctuation=0), "between 0 and 1"),
        (shaft([[0, 1], ["350 deg", 1]]), "must close a cycle"),
        (shaft([["10 deg", 1], ["360 deg", 1]]), "must close a cycle"),
        (shaft([]), "must close a cycle"),
        (shaft([[0, 1], ["400 deg", 1], ["360 deg", 1]]), "in order"),
        (shaft([[0, 1], [360, 1]]), "must state its unit"),
        (shaft([[0], ["360 deg", 1]]), "loads.0.moment.by_angle.0: |by_angle"),
        (shaft("1 N*m*sqrt(cos(phi))"), "must have a value"),
        (shaft("1", speed="0 rpm"), "one driver"),
        (library_document("pump-flywheel") | {"parameters": {"l_OA": 0.4, "l_AB": 0.3, "n1": "1 rpm", "P": 1, "z": 9},
                                              "loads": [], "working": None}, "cannot make a full turn"),
        (shaft("1") | {"friction": {"turning": 0.1}}, "pin_radius"),
        (shaft("1") | {"friction": {"pairs": [{"links": [0, 5]}]}}, "no hinge"),
    ],
)  # fmt: skip
def test_a_fault_is_named(document, cause):
    with pytest.raises(MechanismError, match=cause):
        machine_of(built(document))


def with_friction(document, *at):
    motion = solve_motion(mechanism := built(document), at=at)
    return solve_friction(mechanism, motion, solve_forces(mechanism, motion))


def pushed_slider(sliding):
    """With no masses. At 90° the rod is at 30° to the guide, and the slider moves at the pin's speed."""
    document = library_document("slider-crank") | {"friction": {"sliding": sliding}, "working": None}
    document["parameters"] |= {"l_AB": "160 mm", "m2": 0, "m3": 0}
    document["links"][2]["inertia"], document["loads"] = 0, [{"link": 3, "point": "B", "force": [100, 0]}]
    return document


def test_a_slider_s_friction_grows_with_the_rod_s_slant_until_it_locks():
    slant, found = math.tan(math.radians(30)), with_friction(pushed_slider(0.2), math.pi / 2)
    assert found.power == pytest.approx(0.2 * 100 * slant * 0.08 * 10 * math.pi)
    assert (found.balancing[0], found.efficiency[0]) == pytest.approx((8 / (1 - 0.2 * slant), 1 - 0.2 * slant))
    nearly, helped = (
        with_friction(pushed_slider(f / slant), at) for f, at in ((0.999, math.pi / 2), (3, -math.pi / 2))
    )
    assert (nearly.balancing[0], helped.balancing[0]) == pytest.approx((8 / 0.001, -8 / (1 + 3)), rel=1e-5)
    locked = with_friction(pushed_slider(1.01 / slant), math.pi / 2)
    assert (locked.locks[0], math.isnan(locked.balancing[0])) == (True, True)


@pytest.mark.parametrize("seed", range(8))
def test_slight_friction_takes_its_power_from_the_driver(seed):
    chain = random_chain(seed)
    found = with_friction(
        chain.document | {"friction": {"sliding": 1e-5, "turning": 1e-5, "pin_radius": 0.1}}, chain.start
    )
    ideal = solve_forces(chain.mechanism, solve_motion(chain.mechanism, at=[chain.start])).balancing
    assert (found.balancing - ideal) * chain.mechanism.drivers[0].speed == pytest.approx(found.power, rel=1e-2)
