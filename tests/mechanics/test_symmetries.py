"""Results must not change when a mechanism is moved, mirrored, scaled or renumbered."""

import cmath
import copy
import random

import pytest

from mechlab.mechanics import pressure_angles, solve_forces, solve_motion
from tests.support.chains import random_chain, xy
from tests.support.files import built


@pytest.fixture(scope="module", params=range(8, 18))
def chain(request):
    return random_chain(request.param, *([("III", "IV", "III-P", 3), 2] if request.param >= 14 else []))


def number(text):
    return float(str(text).split()[0])


def transformed(document, turn=1, shift=0, mirror=False, scale=1):
    """Lengths grow by `scale`, and so do gravity and the forces, which keeps the motion similar at equal speeds."""
    new, sign = copy.deepcopy(document), -1 if mirror else 1

    def own(pair):
        return scale * complex(pair[0], sign * pair[1])

    def place(link, pair):
        return xy(own(pair) * turn + shift if link == "0" else own(pair))

    for name, link in new["links"].items():
        link["points"] = {point: place(name, pair) for point, pair in link["points"].items()}
        if name != "0":
            link |= {"centre": place(name, link["centre"]), "inertia": link["inertia"] * scale**2}
    new["sketch"] = {point: place("0", pair) for point, pair in new["sketch"].items()}
    for slider in new["sliders"]:
        angle = sign * number(slider["angle"]) + cmath.phase(turn) * (slider["along"] == "0")
        slider |= {"through": place(slider["along"], slider["through"]), "angle": f"{angle} rad"}
    for load in new["loads"]:
        load |= {"force": xy(own(load["force"]) * turn), "moment": sign * load["moment"] * scale**2}
    driver = new["drivers"][0]
    for key, unit in (("start", "rad"), ("speed", "rad/s"), ("acceleration", "rad/s^2")):
        driver[key] = f"{sign * number(driver[key]) + cmath.phase(turn) * (key == 'start')} {unit}"
    return new | {"gravity": number(document.get("gravity", 9.81)) * scale}


def results(document, at):
    mechanism = built(document)
    motion = solve_motion(mechanism, at=at)
    return motion, solve_forces(mechanism, motion)


def same(found, wanted):
    return found == pytest.approx(wanted, rel=1e-6, abs=1e-7 * abs(wanted).max() + 1e-12, nan_ok=True)


@pytest.mark.parametrize(
    "change",
    [{"shift": 300 - 500j}, {"turn": cmath.rect(1, 2.1)}, {"mirror": True}, {"scale": 1e-3}, {"scale": 250}],
    ids=["shifted", "turned", "mirrored", "shrunk", "grown"],
)
def test_a_similar_mechanism_has_similar_results(chain, change):
    document = chain.document
    if "turn" in change or "mirror" in change:  # gravity would not go along
        document = document | {"gravity": 0}
    if "turn" in change and any(slider["link"] == "0" for slider in document["sliders"]):
        change = {"shift": -7j}  # the frame's x axis lies along that guide, so the chain cannot be turned in the file
    turn, scale, sign = change.get("turn", 1), change.get("scale", 1), -1 if "mirror" in change else 1
    inputs = solve_motion(chain.mechanism, 5).inputs
    motion, forces = results(document, inputs)
    new_motion, new_forces = results(transformed(document, **change), sign * inputs + cmath.phase(turn))

    def image(vectors):
        return turn * scale * (vectors if sign > 0 else vectors.conjugate())

    for name, point in motion.points.items():
        assert same(new_motion.points[name].position, image(point.position) + change.get("shift", 0))
        assert same(new_motion.points[name].acceleration / scale, image(point.acceleration) / scale)
    for old, new in zip(forces.reactions, new_forces.reactions, strict=True):
        assert same(new.force, image(old.force))
    assert same(new_forces.balancing, sign * scale**2 * forces.balancing)
    for old, new in zip(pressure_angles(motion), pressure_angles(new_motion), strict=True):
        assert new.angle == pytest.approx(old.angle, abs=1e-6)


def test_link_numbers_and_the_order_of_the_file_change_nothing(chain):
    rng, document = random.Random(1), copy.deepcopy(chain.document)
    names = dict(zip(chain.numbers, map(str, rng.sample(range(1, 99), len(chain.numbers))), strict=True)) | {"0": "0"}
    links = rng.sample(list(document["links"].items()), len(names))
    document["links"] = {names[old]: link | {"points": dict(reversed(link["points"].items()))} for old, link in links}
    for entry in (*document["sliders"], *document["loads"], *document["drivers"]):
        entry |= {key: names[entry[key]] for key in ("link", "along") if key in entry}
    document["sliders"].reverse()
    inputs = solve_motion(chain.mechanism, 5).inputs
    (motion, forces), (new_motion, new_forces) = results(chain.document, inputs), results(document, inputs)
    for old, link in motion.links.items():
        assert same(new_motion.links[names[old]].turn, link.turn)
    found = {(r.source, r.target, r.point): r.force for r in new_forces.reactions}
    found |= {(target, source, point): -force for (source, target, point), force in found.items()}
    for reaction in forces.reactions:
        assert same(found[names[reaction.source], names[reaction.target], reaction.point], reaction.force)
