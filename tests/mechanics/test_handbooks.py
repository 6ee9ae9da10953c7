"""Figures printed in course handbooks."""

import math

import pytest

from mechlab.mechanics import solve_forces, solve_motion
from tests.support.files import case


def at(mechanism, degrees):
    return solve_motion(mechanism, at=[math.radians(degrees)])


def reactions(forces):
    found = {r.source + r.target: r.force[0] for r in forces.reactions}
    return found | {name[::-1]: -force for name, force in found.items()}


def test_the_conveyor():
    mechanism = case("conveyor")
    forces = solve_forces(mechanism, at(mechanism, 5))
    printed = {"12": -5104 - 11298j, "23": -5049 - 11430j, "03": -2488 + 13456j, "34": -7503 + 1858j,
               "45": -7259 + 1186j, "05": 10814j}  # fmt: skip
    assert {name: reactions(forces)[name] for name in printed} == pytest.approx(printed, rel=1e-3)
    # The handbook prints 979 N·m, but its own R12 on the 90 mm crank at 5° gives 973.
    from_printed = 0.09 * (math.cos(math.radians(5)) * 11298 - math.sin(math.radians(5)) * 5104)
    assert abs(forces.balancing[0]) == pytest.approx(from_printed, rel=1e-3)
    assert abs(forces.balancing[0]) == pytest.approx(979, rel=0.01)


@pytest.mark.parametrize(
    ("degrees", "printed"),
    [
        (30, {"v_B": 21, "v_M": 2.16, "omega4": 0.0632, "P4M": 34.17, "a_B": 3.82}),
        (60, {"v_B": 36.37, "v_M": 30.12, "P4M": 480.95}),
    ],
)
def test_the_two_sliders(degrees, printed):
    motion = at(case("two-sliders"), degrees)
    b, m, omega = motion.points["B"], motion.points["M"], abs(motion.links["4"].omega[0])
    v_m = 1000 * abs(m.velocity[0])
    found = {"v_B": 1000 * abs(b.velocity[0]), "v_M": v_m, "omega4": omega, "P4M": v_m / omega,
             "a_B": 1000 * abs(b.acceleration[0])}  # fmt: skip
    assert {name: found[name] for name in printed} == pytest.approx(printed, rel=3e-3)


def test_the_two_sliders_have_a_change_point_at_90_degrees():
    motion = at(case("two-sliders"), 90)
    assert [group.links for group in motion.singular] == [("2", "3")]
    assert math.isnan(motion.links["2"].omega[0])


def test_the_press_within_the_error_of_a_drawing():
    mechanism = case("press")
    motion = at(mechanism, 57)
    forces = reactions(solve_forces(mechanism, motion))
    found = [motion.links["2"].omega[0], motion.links["4"].omega[0], motion.links["2"].epsilon[0]]
    found += [forces[name] for name in ("24", "05", "23", "12")]
    assert list(map(abs, found)) == pytest.approx([1.41, 6.64, 94.2, 3900, 970, 9166, 4900], rel=0.1)
