"""Wheels by hand: the steps against the engine, and slips against closed forms."""

import math

import pytest

from mechlab.documents.terminal import printed
from mechlab.mechanics import solve_forces, solve_motion
from mechlab.subjects.linkage.solve import solve
from mechlab.subjects.linkage.subject import SUBJECT
from tests.support.files import built, library, library_document
from tests.support.marking import solved, verdicts_of
from tests.support.wheels import PARTS, Train


@pytest.mark.parametrize("seed", range(2 * len(PARTS)))
def test_the_steps_agree_with_the_engine(seed):
    mechanism = Train(seed).mechanism
    motion, solution = solve_motion(mechanism, at=[0.7]), solve(mechanism, 0.7)
    forces = solve_forces(mechanism, motion)
    for name, point in motion.points.items():
        found = solution.vector(f"v.{name}"), solution.vector(f"a.{name}")
        assert found == pytest.approx((point.velocity[0], point.acceleration[0]), abs=1e-7), name
    for number, link in motion.links.items():
        assert solution.scalars.get(f"epsilon.{number}", 0) == pytest.approx(link.epsilon[0], abs=1e-7)
    assert solution.number("Mb") == pytest.approx(forces.balancing[0])
    for reaction in (each for each in forces.reactions if each.type != "contact"):
        key = f"R.{reaction.source}-{reaction.target}"
        assert (
            not solution.has(key)
            if reaction.indeterminate
            else solution.vector(key) == pytest.approx(reaction.force[0])
        )


@pytest.mark.parametrize("kind", ["pulley", "carried_belt", "bowl", "plank", "sun"])
def test_any_of_them_has_a_worked_solution(kind):
    mechanism = Train(PARTS.index(kind)).mechanism
    text = "\n".join(printed(SUBJECT.worked(mechanism, solve(mechanism, 0.7))))
    assert [part for part in ("Nothing slips", "Velocities", "Zhukovsky") if part not in text] == []


def slips(mechanism, answers):
    found = verdicts_of(mechanism, solved(mechanism), {key: f"{value:.4g}" for key, value in answers.items()})
    return {verdict.slip for verdict in found.values()} - {"", None}


# The stepped wheel has R = 0.18 and r = 0.1. Its centre has v = 0.9 and a = 2.5, and M is ahead of it on the rim.
OMEGA, EPSILON = 5, 2.5 / 0.18
ROLLED = {"omega.2": -OMEGA, "epsilon.2": -EPSILON, "v.E": 1.4, "a.E": EPSILON * 0.28}
RIM = {"a.K": 4.5, "a.M": math.hypot(2.5 - 4.5, 2.5), "a.L": math.hypot(EPSILON * 0.28, 2.5)}


@pytest.mark.parametrize(
    ("name", "answers", "named"),
    [
        ("stepped-wheel", ROLLED | RIM, set()),
        ("stepped-wheel", ROLLED | RIM | {"a.K": 0}, {"contact-still"}),
        ("stepped-wheel", ROLLED | {"v.E": 1.8, "a.E": 5}, {"wrong-radius"}),
        ("stepped-wheel", {"omega.2": -9, "epsilon.2": -25, "v.E": 1.8}, {"wrong-radius"}),
        ("stepped-wheel", ROLLED | {"a.M": math.hypot(OMEGA**2, EPSILON) * 0.18 * 2**0.5,
                                    "a.L": math.hypot(OMEGA**2, EPSILON) * 0.28}, {"velocity-centre"}),
        ("winch", {"omega.2": 4, "v.L": 0.96, "a.L": math.hypot(0.72, 3.84), "v.D": 0.96}, {"wrong-radius"}),
        ("stepped-wheel", ROLLED | RIM | {"a.E": RIM["a.L"]}, {"rim-for-rope"}),
        ("winch", {"omega.2": 36, "epsilon.2": 27, "v.D": 36 * 0.11}, {"ratio-inverted"}),
        ("winch", {"omega.2": 4, "v.D": 0.44, "a.D": math.hypot(0.33, 1.76)}, {"rim-for-rope"}),
    ],
)  # fmt: skip
def test_a_slip_is_named(name, answers, named):
    assert slips(library(name), answers) == named


def test_a_contact_taken_as_a_fixed_point_is_charged_once():
    """With the engine's ω and ε of the wheel, whose point M is at (0.09, 0.27) from the contact."""
    mechanism = library("crank-and-wheel")
    wheel = solve_motion(mechanism, at=[mechanism.start]).links["3"]
    omega, epsilon = wheel.omega[0], wheel.epsilon[0]
    about_it = math.hypot(omega**2, epsilon) * math.hypot(0.09, 0.27)
    answers = {"omega.3": omega, "epsilon.3": epsilon, "a.B": abs(epsilon) * 0.15, "a.K": 0, "a.M": about_it}
    assert slips(mechanism, answers) == {"velocity-centre"}


def test_a_task_says_whose_point_a_contact_is():
    mechanism = library("geared-five-bar")
    assert "the point of link 1 that is at the contact" in "\n".join(
        printed(SUBJECT.worked(mechanism, solved(mechanism)))
    )


def test_the_sense_at_an_internal_mesh_is_named():
    document = library_document("winch")
    document["links"][0]["points"]["C"], document["sliders"][0]["through"][0] = ["R2 - r1", 0], "R2 - r1 + r2"
    document["rolling"][0]["inside"] = document["rolling"][0].pop("belt")
    answers = {"omega.1": 12, "omega.2": -4, "epsilon.2": -3, "v.D": 0.44}
    assert slips(built(document), answers) == {"mesh-sense"}
