"""Answers come from the slider-crank's closed form, from the press's handbook, or from the simulated students."""

import math
from random import Random

import pytest

from benchmarks.fairness.figures import FALSE_HINT, HONEST, ONE_NAMED, Tally
from benchmarks.fairness.marking import PRESETS, careful_students, slipping_students
from benchmarks.fairness.variants import variants
from benchmarks.students.habits import Habits
from benchmarks.students.hands import Exact, Rounding
from benchmarks.students.papers import numbers, typed, worked
from benchmarks.students.schemes import Task
from mechlab.marking.judging import Position
from mechlab.marking.likeness import fitting_variant
from mechlab.marking.measures import expected_number
from mechlab.marking.rules import PartRule, Rules
from mechlab.marking.verdicts import Verdict
from mechlab.marking.weak_spots import weak_spots
from mechlab.mechanics import parse
from mechlab.subjects.linkage.solve import solve
from mechlab.subjects.linkage.usual_questions import usual_questions
from mechlab.subjects.registry import subject_named
from tests.support.chains import random_chain
from tests.support.files import WITHOUT_WHEELS, library, library_text
from tests.support.marking import HINTS, linkage_question, solved, verdicts_of

CRANK, ROD, ANGLE = 0.08, 0.32, math.radians(60)


def marked(name, answers, rules=PRESETS["calculated"], further=()):
    mechanism = library(name)
    solution = solve(mechanism, mechanism.start, further)
    return verdicts_of(mechanism, solution, {key: str(value) for key, value in answers.items()}, rules)


def outcomes(verdicts):
    return [(verdict.outcome, verdict.source or verdict.slip) for verdict in verdicts.values()]


def inertia_along(mechanism):
    return dict.fromkeys(("force_along", "couple_along"), tuple(mechanism.links))


def slider_crank(speed, angle=ANGLE):
    reach = math.sqrt(ROD**2 - (CRANK * math.sin(angle)) ** 2)
    slider = speed * CRANK * math.sin(angle) * (1 + CRANK * math.cos(angle) / reach)
    omega = -speed * CRANK * math.cos(angle) / reach
    return {"omega.1": speed, "v.A": speed * CRANK, "v.B": slider, "omega.2": omega, "a.A": speed**2 * CRANK}


def test_a_wrong_speed_is_charged_once():
    assert outcomes(marked("slider-crank", slider_crank(37))) == [("wrong", "speed"), *[("carried", "omega.1")] * 4]


def test_a_wrong_speed_is_carried_into_accelerations_though_it_is_not_asked():
    _speed, *rest = slider_crank(37).items()
    assert outcomes(marked("slider-crank", dict(rest))) == [("wrong", "speed"), *[("carried", "v.A")] * 3]


def test_the_same_error_at_another_position_is_not_charged_again():
    assert outcomes(marked("slider-crank", {"v.A": 25.1, "v.A#2": 25.1}, further=[2]))[1] == ("carried", "v.A")


def test_clockwise_taken_as_positive_is_charged_once():
    true = slider_crank(10 * math.pi)
    offset = CRANK * math.sin(ANGLE)
    epsilon = (10 * math.pi) ** 2 * offset * (ROD**2 - CRANK**2) / (ROD**2 - offset**2) ** 1.5
    verdicts = marked("slider-crank", {"v.B": true["v.B"], "omega.2": -true["omega.2"], "epsilon.2": -epsilon})
    assert outcomes(verdicts) == [("right", ""), ("wrong", "sign"), ("carried", "omega.2")]


def test_a_second_error_is_charged_too():
    answers = slider_crank(37) | {"v.B": 5}
    assert [verdict.outcome for verdict in marked("slider-crank", answers).values()].count("wrong") == 2


@pytest.mark.parametrize("speed", [0, 1e6, 1e-4])
def test_zeros_and_absurd_values_earn_nothing(speed):
    assert {verdict.outcome for verdict in marked("slider-crank", slider_crank(speed)).values()} == {"wrong"}


def test_a_slip_is_named_though_its_own_step_is_not_asked():
    _speed, *rest = slider_crank(300).items()
    assert outcomes(marked("slider-crank", dict(rest))) == [("wrong", "rpm"), *[("carried", "v.A")] * 3]


def test_a_slip_is_charged_at_one_position_only():
    answers = {"v.B": slider_crank(300)["v.B"], "v.B#2": slider_crank(300, 2)["v.B"]}
    assert outcomes(marked("slider-crank", answers, further=[2])) == [("wrong", "rpm"), ("carried", "v.B")]


def test_an_error_is_carried_from_the_crank_to_the_balancing_moment():
    mechanism = library("press")
    solution = solved(mechanism)
    asked = [question for question in usual_questions(solution) if question.is_measured]
    texts = typed(asked, worked(Task(mechanism, solution), Exact(), Habits(first_speed=1.23)), 5)
    verdicts = verdicts_of(mechanism, solution, texts)
    assert [key for key, verdict in verdicts.items() if verdict.outcome == "wrong"] == ["omega.1"]
    assert outcomes(verdicts)[-1] == ("carried", "omega.1")


def test_two_slips_are_both_named():
    mechanism = library("shaper")
    solution = solved(mechanism)
    asked = [question for question in usual_questions(solution) if question.is_measured]
    texts = typed(asked, worked(Task(mechanism, solution), Exact(), Habits(coriolis=0, **inertia_along(mechanism))), 4)
    verdicts = verdicts_of(mechanism, solution, texts)
    assert [v.slip for v in verdicts.values() if v.outcome == "wrong"] == ["coriolis-missing", "inertia-along"]


def test_a_reaction_given_for_the_other_link_is_named():
    """The handbook has R12 = (-5104, -11298) N."""
    verdicts = marked("conveyor", {"R.1-2:x": 5104, "R.1-2:y": 11298})
    assert outcomes(verdicts) == [("wrong", "reaction-reversed"), ("carried", "R.1-2:x")]


def test_nothing_is_named_where_no_slip_fits_or_two_fit_alike():
    assert outcomes(marked("conveyor", {"v.C": 0.95})) == [("wrong", "")]
    # The shaper's ε3 alone may fit half the Coriolis term by luck. With the answers found from it, it does not.
    mechanism = library("shaper")
    found = worked(Task(mechanism, solved(mechanism)), Exact(), Habits(coriolis=1)).answers
    halved = {"epsilon.3": found["epsilon.3"], "a.D": abs(found["a.D"]), "a.E": abs(found["a.E"])}
    assert outcomes(marked("shaper", halved))[0] == ("wrong", "coriolis-halved")
    assert outcomes(marked("shaper", {"epsilon.3": halved["epsilon.3"]}, Rules(0.1))) == [("wrong", "")]


@pytest.mark.parametrize(
    ("name", "counts", "expected"),
    [
        ("conveyor", (5, 6, 3), [("right", ""), ("wrong", "multiple-hinge"), ("carried", "p5")]),
        ("conveyor", (4, 7, -2), [("wrong", ""), ("right", ""), ("carried", "n")]),
        ("conveyor", (0, 7, -14), [("wrong", ""), ("right", ""), ("wrong", "")]),
        ("double-parallelogram", (4, 6, 0), [("wrong", "passive-counted"), ("carried", "n"), ("carried", "n")]),
    ],
)
def test_counts(name, counts, expected):
    assert outcomes(marked(name, dict(zip(("n", "p5", "W"), counts, strict=True)))) == expected


def test_the_small_differences_of_the_press_get_a_floor_and_the_rest_none():
    mechanism = library("press")
    position = Position(subject_named("linkage"), mechanism, solved(mechanism), PRESETS["drawing"])
    shares = {
        key: position.floors.needed(key, position.truth[key]) / abs(position.truth[key])
        for key in ("v.E", "Fb", "v.B", "R.1-2", "R.2-4")
    }
    assert [0.1 < shares[key] < 0.3 for key in ("v.E", "Fb")] == [True, True]
    assert [shares[key] for key in ("v.B", "R.1-2", "R.2-4")] == pytest.approx([0.05] * 3)


def test_a_zero_can_be_answered():
    verdicts = [marked("double-parallelogram", {"omega.2": text})["omega.2"].outcome for text in (0, 0.001, 1)]
    assert verdicts == ["right", "right", "wrong"]


def test_points_by_part():
    asked = [linkage_question(key) for key in ("W", "v.A", "v.B", "Mb", "R.0-1")]
    verdicts = dict(
        zip((q.key for q in asked), map(Verdict, ("right", "wrong", "carried", "right", "blank")), strict=True)
    )
    rules = Rules(carried_share=0.5, parts={"velocities": PartRule(4), "forces": PartRule(2, whole=True)})
    assert (rules.points(asked, verdicts), rules.possible(asked)) == (1 + 0.5 * 4, 13)


def test_no_hint_holds_a_number():
    assert [hint for hint in HINTS.values() if any(map(str.isdigit, str(hint)))] == []


def test_answers_fit_another_variant_only_by_several_values():
    mine, other = slider_crank(31), slider_crank(40)
    assert fitting_variant(other, mine, {7: slider_crank(50), 8: other}, dict.fromkeys(mine, 0.01)) == 8
    assert fitting_variant(mine | {"v.A": other["v.A"]}, mine, {8: other}, dict.fromkeys(mine, 0.01)) is None


@pytest.mark.parametrize("name", WITHOUT_WHEELS)
def test_a_student_who_does_not_round_finds_every_true_value(name):
    (variant,) = variants(name, 1, Random(name))
    for asked in (variant.usual, *variant.longer):
        true = {question.key: expected_number(question, variant.solution) for question in asked}
        assert numbers(asked, variant.honest) == pytest.approx(true, rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("name", WITHOUT_WHEELS[::8])
def test_simulated_students(name):
    """A few problems keep the suite short. The benchmark has it all."""
    tally, random = Tally(), Random(name)
    for variant in variants(name, 1, random):
        careful_students(tally, variant, random)
        slipping_students(tally, variant, random)
    assert tally.share(HONEST) > 0.9
    assert tally.counts[ONE_NAMED, ""] > 0


def test_the_benchmark_fails_a_marker_that_always_gives_one_hint(monkeypatch):
    (variant,) = variants("slider-crank", 1, Random(1))
    monkeypatch.setattr(variant, "marked", lambda texts: dict.fromkeys(texts, Verdict("wrong", slip="rpm")))
    slipping_students(tally := Tally(), variant, Random(1))
    assert {FALSE_HINT, ONE_NAMED} <= set(tally.missed)


@pytest.mark.parametrize("seed", range(8))
def test_slips_in_random_mechanisms_are_never_marked_down_twice(seed):
    chain = random_chain(seed, (1, 2, 3, 4, 5, "III"), most=2)
    mechanism, solution = chain.mechanism, solve(chain.mechanism, chain.start)
    asked = [question for question in usual_questions(solution) if question.is_measured]
    heavy = Random(seed).choice([number for number, link in mechanism.links.items() if link.mass] or [""])
    for habits in (
        Habits(),
        Habits(first_speed=-1),
        Habits(**inertia_along(mechanism)),
        Habits(coriolis=-2),
        Habits(no_weight=(heavy,)),
    ):
        texts = typed(asked, worked(Task(mechanism, solution), Exact(), habits), 6)
        verdicts = verdicts_of(mechanism, solution, texts)
        assert [verdict.outcome for verdict in verdicts.values()].count("wrong") <= (habits != Habits()), habits


def paper_with(name, habits, at=None):
    mechanism = library(name)
    solution = solve(mechanism, math.radians(at)) if at else solved(mechanism)
    asked = [question for question in usual_questions(solution) if question.is_measured]
    return verdicts_of(mechanism, solution, typed(asked, worked(Task(mechanism, solution), Rounding(), habits)))


@pytest.mark.parametrize(
    ("name", "at", "habits", "slips"),
    [
        ("screen", 245, Habits(no_normal=("4",)), {"normal-missing"}),  # in a group of class III
        ("screen", 245, Habits(normal_outward=("2", "3", "4", "5")), {"normal-reversed"}),
        ("tangent-mechanism", 110, Habits(coriolis=0), {"coriolis-missing"}),  # what is left is no wrong unit
        ("conveyor", 110, Habits(first_speed=1 / math.tau, no_normal=("2",)), {"rpm"}),
        ("shaper", 155, Habits(no_resistance=("5",), miscopied=(("Mb", -1),)), {"sign"}),
    ],
)
def test_slips_that_are_hard_to_see(name, at, habits, slips):
    named = {verdict.slip for verdict in paper_with(name, habits, at).values()}
    assert named >= slips
    assert "unit" not in named


def test_what_is_truly_zero_may_be_left_as_a_trace_of_either_sense():
    def sense_of(size):
        return marked("double-parallelogram", {"omega.2:size": size, "omega.2:sense": -1})["omega.2:sense"].outcome

    assert [sense_of(size) for size in (0.001, 0, 5)] == ["right", "wrong", "wrong"]


def test_a_link_too_near_rest_to_tell_its_stroke_is_a_weak_spot():
    """The slider-crank's slider stops at 180°."""
    mechanism, asked = library("slider-crank"), [linkage_question("R.1-2")]
    solutions = (solve(mechanism, math.radians(angle)) for angle in (179.8, 170))
    spots = (weak_spots(subject_named("linkage"), mechanism, solution, asked, Rules()) for solution in solutions)
    assert [found.cramped for found in spots] == [("R.1-2",), ()]


def test_lines_that_meet_too_sharply_for_any_floor_are_a_weak_spot():
    """The rope of a long boom nearly lies along it. At 60°, three-digit work then gives ε = 0.0104 for 0.141."""

    def cramped(length, degrees):
        mechanism = parse(library_text("boom"), {"L": length, "u": "0.75 m/s"})
        solution = solve(mechanism, math.radians(degrees))
        return weak_spots(
            subject_named("linkage"), mechanism, solution, [linkage_question("epsilon.1")], Rules()
        ).cramped

    assert (cramped("5 m", 60), cramped("3 m", 30)) == (("epsilon.1",), ())
