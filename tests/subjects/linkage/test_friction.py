"""Friction by hand. Expected values are the engine's own, or f·N·v and f·r·R·ω of the solution's reactions."""

import pytest

from mechlab.core.text.messages import InputError
from mechlab.documents.terminal import printed
from mechlab.mechanics import solve_forces, solve_motion
from mechlab.mechanics.statics.friction import solve_friction
from mechlab.subjects.linkage.solve import solve
from mechlab.subjects.linkage.subject import SUBJECT
from tests.support.chains import random_chain
from tests.support.files import built, library_document
from tests.support.lines import false_lines
from tests.support.marking import solved, verdicts_of

FRICTION = {"friction": {"sliding": 0.12, "turning": 0.1, "pin_radius": "20 mm"}}


@pytest.mark.parametrize("seed", range(10))
def test_the_steps_lose_what_the_engine_does(seed):
    chain = random_chain(seed) if seed < 7 else random_chain(seed, ("III-P",), most=1)
    mechanism = built(chain.document | {"friction": FRICTION["friction"] | {"length": 0.1 * (seed % 2)}})
    motion = solve_motion(mechanism, at=[chain.start])
    lost = solve_friction(mechanism, motion, solve_forces(mechanism, motion)).power[0]
    assert solve(mechanism, chain.start).scalars["Pf"] == pytest.approx(lost)


@pytest.mark.parametrize("length_unit", ["m", "mm", "in"])
def test_the_task_gives_it_and_the_solution_derives_it(length_unit):
    mechanism = built(library_document("shaper") | FRICTION | {"length_unit": length_unit})
    blocks = SUBJECT.worked(mechanism, solved(mechanism))
    assert false_lines(blocks) == []
    assert "the losses to friction" in "\n".join(printed(blocks))
    assert {"Pf", "Mbf1", "eta"} <= {getattr(block, "key", "") for block in blocks}


@pytest.mark.parametrize(
    ("radius", "relative", "sign", "slips"),
    [
        (0.02, 1, 1, []),
        (0.04, 1, 1, ["pin-diameter"]),
        (0.02, 0, 1, ["absolute-speed"]),
        (0.02, 1, -1, ["friction-along"]),
    ],
)
def test_a_slip_is_named_and_charged_once(radius, relative, sign, slips):
    mechanism = built(library_document("slider-crank") | FRICTION)
    number = (solution := solved(mechanism)).number
    crank, rod = number("omega.1"), number("omega.2")
    speeds = {"0-1": crank, "1-2": rod - relative * crank, "2-3": rod}
    answers = {f"Pf.{ends}": 0.1 * radius * number(f"R.{ends}") * abs(speed) for ends, speed in speeds.items()}
    answers["Pf.0-3"] = 0.12 * number("R.0-3") * number("v.B")
    answers["Pf"] = sum(answers.values())
    answers["Mbf1"] = number("Mb") + sign * answers["Pf"] / crank
    answers["eta"] = number("Mb") / answers["Mbf1"]
    answers |= {key: number(key) for key in ("R.0-1", "R.1-2", "R.2-3", "R.0-3", "Mb", "omega.1")}
    verdicts = verdicts_of(mechanism, solution, {key: f"{value:.4g}" for key, value in answers.items()})
    assert [verdict.slip for verdict in verdicts.values() if verdict.outcome == "wrong"] == slips


def test_a_variant_that_locks_is_not_handed_out():
    mechanism = built(library_document("slider-crank") | {"friction": {"sliding": 9}})
    solution = solved(mechanism)
    with pytest.raises(InputError, match="locks itself"):
        SUBJECT.vet(mechanism, solution, SUBJECT.usual_questions(solution))
