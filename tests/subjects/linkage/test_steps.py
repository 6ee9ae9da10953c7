"""The steps work as a person does, apart from the engine's own solver. The two must agree."""

import pytest

from mechlab.core.text.symbols import as_text
from mechlab.mechanics import solve_forces, solve_motion
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.solve import solve
from mechlab.subjects.linkage.steps.working import work_out
from tests.support.chains import random_chain
from tests.support.files import built, library, library_document
from tests.support.marking import givens, solved


@pytest.mark.parametrize("seed", [*range(14), *range(30, 33)])
def test_the_steps_agree_with_the_engine(seed):
    chain = random_chain(seed) if seed < 30 else random_chain(seed, ("III", "IV", "III-P", 3), most=2)
    mechanism = chain.mechanism
    motion, solution = solve_motion(mechanism, at=[chain.start]), solve(mechanism, chain.start)
    forces = solve_forces(mechanism, motion)
    wanted = {f"v.{name}": point.velocity for name, point in motion.points.items()}
    wanted |= {f"a.{name}": point.acceleration for name, point in motion.points.items()}
    wanted |= {f"R.{r.source}-{r.target}": r.force for r in forces.reactions}
    for key, value in wanted.items():
        assert solution.vector(key) == pytest.approx(value[0], rel=1e-7, abs=1e-7), key
    for number, link in motion.links.items():
        assert solution.scalars.get(f"epsilon.{number}", 0) == pytest.approx(link.epsilon[0], rel=1e-7, abs=1e-7)
    assert solution.number("Mb") == pytest.approx(forces.balancing[0])
    for equation in solution.equations:
        assert sum(map(solution.vector, equation.terms)) == pytest.approx(solution.vector(equation.result), abs=1e-6)
    for polygon in solution.polygons:
        assert abs(sum(side.sign * solution.vector(side.key) for side in polygon.sides)) < 1e-8 * solution.scales["N"]


def test_a_step_can_be_redone_from_other_values():
    mechanism = library("slider-crank")
    steps = work_out(mechanism, solve_motion(mechanism, at=[1])).steps
    assert steps.steps["v.A"].compute({"omega.1": 10}) == pytest.approx(10 * 0.08 * complex(-0.841471, 0.540302))


def test_a_solution_survives_storage():
    solution = solved(library("press"))
    assert LinkageSolution.model_validate(solution.model_dump(mode="json")) == solution


def test_the_givens_hold_the_file_s_numbers():
    mechanism = library("conveyor")
    entries = (entry for block in givens(mechanism, solved(mechanism)) for entry in block.entries)
    shown = {as_text(entry.symbol): entry.value.replace("\xa0", " ") for entry in entries}
    wanted = {"φ1": "5°", "n1": "60 rpm", "lAB": "90 mm", "lCE": "1400 mm", "m5": "1200 kg", "JS4": "40 kg·m²",
              "xD": "300 mm", "yD": "60 mm", "g": "10 m/s²"}  # fmt: skip
    assert {name: shown[name] for name in wanted} == wanted


@pytest.mark.parametrize("name", ["cam-lever", "double-parallelogram"])
def test_the_steps_agree_with_the_engine_on_passive_links(name):
    document = library_document(name)
    passive = 2 if name == "cam-lever" else 4
    document["links"][passive] |= {"mass": 3, "inertia": 0.01, "centre": [0 if passive == 2 else 0.05, 0]}
    mechanism = built(document)
    solution, motion = solve(mechanism, 1), solve_motion(mechanism, at=[1])
    forces = solve_forces(mechanism, motion)
    assert solution.number("Mb") == pytest.approx(forces.balancing_by_lever[0])
    for point, moving in motion.points.items():
        assert solution.vector(f"a.{point}") == pytest.approx(moving.acceleration[0])
    if passive == 2:
        contact = next(reaction for reaction in forces.reactions if reaction.type == "contact")
        assert solution.vector("R.1-1'") == pytest.approx(contact.force[0])
    else:
        assert [key for key in solution.quantities() if key.startswith("R.")] == []
        assert solution.polygons == ()


def heavy(name):
    document = library_document(name)
    for number, link in document["links"].items():
        link |= {"mass": 2 + number, "centre": [0.3, 0.1], "inertia": 0.4} if number else {}
    return built(document)


@pytest.mark.parametrize("name", ["boom", "hoist", "point-on-turning-body", "point-in-turning-slot"])
def test_the_steps_agree_with_the_engine_on_drivers_between_moving_links(name):
    mechanism = heavy(name)
    solution = solved(mechanism)
    motion = solve_motion(mechanism, at=[solution.input])
    forces = solve_forces(mechanism, motion)
    for point, moving in motion.points.items():
        assert [solution.vector(f"{k}.{point}") for k in "va"] == pytest.approx(
            [moving.velocity[0], moving.acceleration[0]]
        )
    for reaction in forces.reactions:
        assert solution.vector(f"R.{reaction.source}-{reaction.target}") == pytest.approx(reaction.force[0])
    efforts = [abs(solution.number(key)) for key in ("Fb", "Mb", "Fd.2", "Md.2") if solution.has(key)]
    assert efforts == pytest.approx([abs(effort[0]) for effort in forces.efforts])
    assert efforts[0] == pytest.approx(abs(solution.balancing_by_lever))
    for polygon in solution.polygons:
        assert abs(sum(side.sign * solution.vector(side.key) for side in polygon.sides)) < 1e-8 * solution.scales["N"]
