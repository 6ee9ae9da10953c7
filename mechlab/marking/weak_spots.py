"""What a variant cannot test, and where its marking would be too strict for honest work."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from mechlab.core.records import Solution
from mechlab.marking.judging import Marker, Position
from mechlab.marking.measures import Answer, number_for
from mechlab.marking.mistakes import Mistake, written_by
from mechlab.marking.questions import Question
from mechlab.marking.rules import Rules


class WeakSpots(NamedTuple):
    tested: frozenset[str] = frozenset()  # the names of omissions that some answer shows
    untested: frozenset[str] = frozenset()  # and of those that change the answers, but within their tolerances
    cramped: tuple[str, ...] = ()  # the keys of answers so small beside their terms that rounding may make them wrong


@np.errstate(all="ignore")
def weak_spots(
    marker: Marker[Any, Any], problem: object, solution: Solution, asked: Sequence[Question], rules: Rules
) -> WeakSpots:
    tested, touched, cramped = set[str](), set[str](), list[str]()
    for index, there in enumerate(solution.positions):
        questions = [question for question in asked if question.is_measured and question.position == index]
        if not questions:
            continue
        position = Position(marker, problem, there, rules)
        omissions: dict[str, Mistake] = {}
        for mistake in sorted(
            marker.mistakes(problem, there, position.steps), key=lambda each: len(each.formulas or each.factors)
        ):
            if mistake.slip.term:
                omissions[mistake.slip.name] = mistake  # in the most steps
        written, names = (
            written_by([[mistake] for mistake in omissions.values()], position.steps),
            np.array(list(omissions), str),
        )
        undecided = set(marker.undecided(problem, there))
        for question in questions:
            true = there.values[question.quantity]
            answer = Answer.to(question, number_for(question, true))
            allowed = position.floors.allowed(answer, true)
            misses = answer.miss(written[question.quantity], allowed)
            tested.update(names[misses > 1].tolist())
            touched.update(names[misses > 1e-6].tolist())
            is_in_doubt = bool(undecided and undecided & position.steps.needed_for([question.quantity]))
            if question.is_amount and (is_in_doubt or position.floors.is_cut_short(answer, true)):
                cramped.append(question.key)
    return WeakSpots(frozenset(tested), frozenset(touched - tested), tuple(cramped))
