"""Wheels, belts and ropes. Expected values are the closed forms of any course of theoretical mechanics."""

import json
import math

import numpy as np
import pytest

from mechlab.cli import main
from mechlab.mechanics import MechanismError, instant_centres, solve_forces, solve_motion
from mechlab.mechanics.structure.analysis import find_structure
from tests.support.files import built, library, library_document

G = 9.81


def reactions(mechanism, *at):
    return {(r.source, r.target): r for r in solve_forces(mechanism, solve_motion(mechanism, at=at)).reactions}


def hoist(load=-100):
    """A rope's end is drawn up at 2 m/s. It runs round a movable pulley of radius 0.1, and is tied to the frame."""
    upright = {"along": 0, "angle": "90 deg"}
    wheel = {"link": 3, "centre": "C", "radius": 0.1}
    return {
        "format": 1,
        "links": {0: {}, 1: {"points": {"A": [0, 0]}}, 2: {"points": {"C": [0, 0]}}, 3: {"points": {"C": [0, 0]}}},
        "sliders": [{"link": 1, "point": "A", "through": [0.1, 1]} | upright,
                    {"link": 2, "point": "C", "through": [0, 0]} | upright],
        "rolling": [{"wheel": wheel, "rope": {"link": 1, "through": [0, 0]}},
                    {"wheel": wheel, "rope": {"link": 0, "through": [-0.1, 2], "angle": "90 deg"}}],
        "drivers": [{"link": 1, "start": 0, "speed": 2}],
        "loads": [{"link": 2, "point": "C", "force": [0, load]}],
    }  # fmt: skip


def test_a_movable_pulley_halves_the_speed_and_the_force():
    mechanism = built(hoist())
    motion = solve_motion(mechanism, at=[0.6])
    assert motion.points["C"].position[0] == pytest.approx(0.3j)
    assert (motion.points["C"].velocity[0], motion.links["3"].omega[0]) == pytest.approx((1j, 10))
    assert instant_centres(motion)["3"].position[0] == pytest.approx(-0.1 + 0.3j)
    assert solve_forces(mechanism, motion).balancing[0] == pytest.approx(50)
    ropes = [r for r in reactions(mechanism, 0.6).values() if r.pair.rolling]
    assert [(r.pull[0], r.slack[0]) for r in ropes] == [(pytest.approx(50), False)] * 2


def test_a_rope_only_pulls(tmp_path, capsys):
    assert all(r.slack[0] for r in reactions(built(hoist(100)), 0).values() if r.pair.rolling)
    (path := tmp_path / "hoist.yaml").write_text(json.dumps(hoist(100)))
    main(["analyze", str(path), "--at", "0"])
    assert "The rope of link 1 would have to push" in capsys.readouterr().out


def test_a_planet_s_pin_draws_an_epitrochoid_for_any_number_of_turns():
    turned = np.array([-40.0, 0.3, 25.0, 300.0])
    motion = solve_motion(library("planet-and-slider"), at=math.radians(55) + turned)
    wanted = 0.18 * np.exp(1j * (math.radians(55) + turned)) + 0.04 * np.exp(3j * turned)
    assert motion.points["B"].position == pytest.approx(wanted)


@pytest.mark.parametrize("degrees", [None, 0, 25])
def test_a_mesh_acts_along_its_pressure_angle_and_pushes_the_wheels_apart(degrees):
    document = library_document("geared-five-bar")
    document["rolling"][0] |= {} if degrees is None else {"pressure_angle": f"{degrees} deg"}
    force = reactions(built(document), *np.linspace(0, 6, 13))["1", "2"].force  # the centres lie along x
    assert force.imag.min() < 0 < force.imag.max()
    assert force.real == pytest.approx(abs(force.imag) * math.tan(math.radians(20 if degrees is None else degrees)))


def test_of_a_belt_only_the_difference_of_tensions_is_known():
    found = reactions(library("winch"), 1)
    tension = 50 * (G + 9 * 0.08 / 0.24 * 0.11)
    assert found["2", "3"].pull[0] == pytest.approx(tension)
    assert found["1", "2"].pull[0] == pytest.approx((tension * 0.11 + 0.9 * 3) / 0.24)
    assert {ends for ends, r in found.items() if r.indeterminate} == {("0", "1"), ("1", "2"), ("0", "2")}


@pytest.mark.parametrize(
    ("name", "counts", "formula"),
    [
        ("crank-and-wheel", (3, 4, 0), "I(0,1) → II(2,3)"),
        ("geared-five-bar", (4, 5, 1), "I(0,1) → II(1',2) → II(3,4)"),
        ("stepped-wheel", (3, 3, 2), "I(0,1) → II(1',2) → II(2',3)"),
    ],
)
def test_rolling_takes_two_freedoms_only_where_nothing_else_holds_the_wheel(name, counts, formula):
    structure = find_structure(library(name))
    assert (structure.counts, structure.formula) == (counts, formula)


def changed(name, index, **fields):
    document = library_document(name)
    document["rolling"][index : index + 1] = [{"wheel": document["rolling"][0]["wheel"]} | fields]
    return document


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (changed("geared-five-bar", 0, outside={"link": 2, "centre": "D", "radius": 0.05}),
         "link 1 does not work with link 2. The centres are 0.21 m apart, but the radii need 0.19 m"),
        (changed("crank-and-wheel", 0, line={"link": 0, "through": [0, -2]}), "with link 0. They cannot touch"),
        (changed("stepped-wheel", 0, line={"link": 0, "through": [0, 0.01]}), "0.17 m from the line"),
        (changed("geared-five-bar", 1, belt={"link": 2, "centre": "D", "radius": 0.03}),
         "The rolling of link 1 on link 2 locks the chain"),
        (changed("winch", 0, crossed_belt={"link": 2, "centre": "C", "radius": 0.6}), "this belt needs more than 0.68"),
        (changed("winch", 0, belt={"link": 3, "centre": "D", "radius": 0.1}), "centres on one link"),
        (changed("winch", 0), "exactly one of these"),
        (changed("winch", 0, inside={"link": 2, "centre": "C", "radius": 0.08}), "inside a larger one"),
        (changed("winch", 0, belt={"link": 2, "centre": "Z", "radius": 1}), "Link 2 has no point Z"),
        (changed("winch", 0, belt={"link": 2, "centre": "C", "radius": 0}), "greater than zero"),
        (changed("crank-and-wheel", 0, rope={"link": 0, "through": [0, -0.15]}), "cannot keep its wheel"),
        (library_document("crank-and-wheel") | {"drivers": [{"link": 3, "start": 0, "speed": 0}]}, "a rolling wheel"),
        (library_document("crank-and-wheel") | {"sketch": {}}, "more than one way. Put point"),
    ],
)  # fmt: skip
def test_a_fault_names_its_pair(document, cause):
    with pytest.raises(MechanismError, match=cause):
        solve_motion(built(document))
