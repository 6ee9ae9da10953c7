"""Compare what was read with the solution."""

from collections.abc import Collection, Mapping, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from mechlab.marking.formulas import FORMULA_LENGTH, is_valid_formula, read_formula, read_numeral
from mechlab.marking.numbers import Unreadable, read_number
from mechlab.marking.questions import Kind, Question
from mechlab.marking.structure import are_the_groups, check_classes, read_classes, read_groups, read_link_set
from mechlab.marking.trajectories import fits, read_trajectory
from mechlab.mechanics.quantities.units import parse_unit
from mechlab.solution.keys import unit_of
from mechlab.solution.record import Solution
from mechlab.text.messages import msg

# A value under this share of the mechanism's largest in its unit gets the tolerance of that share.
NEAR_ZERO = 0.01
_READERS = {
    Kind.FORMULA: read_formula,
    Kind.GROUPS: read_groups,
    Kind.LINKS: read_link_set,
    Kind.CLASSES: read_classes,
    Kind.CURVE: read_trajectory,
}


class Outcome(StrEnum):
    RIGHT = "right"
    WRONG = "wrong"
    BLANK = "blank"


class Verdict(NamedTuple):
    outcome: Outcome
    value: float | None = None  # a number as it was read, in the question's unit


def read_answer(question: Question, text: str, language: str) -> Any:
    """Its type depends on the question's kind; None for a blank. Raises Unreadable, which costs a student nothing."""
    if not text.strip():
        return None
    if len(text) > FORMULA_LENGTH:
        raise Unreadable(msg("An answer may have %(limit)s characters at most.", limit=FORMULA_LENGTH))
    if question.kind in _READERS:
        return _READERS[question.kind](text)
    if question.kind == Kind.CHOICE:
        if text not in question.choices:
            raise Unreadable(msg("Pick one of the choices."))
        return text
    if question.kind == Kind.NUMERAL:
        return read_numeral(text)
    value = read_number(text, question.unit, language)
    if question.kind == Kind.COUNT and not value.is_integer():
        raise Unreadable(msg("A whole number is needed here."))
    if question.kind == Kind.MAGNITUDE and value < 0:
        raise Unreadable(msg("A magnitude is asked for: type it without the sign."))
    return value


def check_links(question: Question, answer: Any, known: Collection[str]) -> None:
    """A link that the mechanism lacks is a slip of the pen, so it is sent back like any unreadable answer."""
    if question.kind not in (Kind.FORMULA, Kind.GROUPS, Kind.LINKS) or answer is None:
        return
    sets = (
        [answer]
        if question.kind == Kind.LINKS
        else answer[0]
        if question.kind == Kind.GROUPS
        else [t.links for t in answer]
    )
    if unknown := sorted(frozenset().union(*sets).difference(known)):
        raise Unreadable(msg("This mechanism has no link %(link)s.", link=unknown[0]))


def judge(question: Question, answer: Any, solution: Solution, tolerance: float) -> Verdict:
    if answer is None:
        return Verdict(Outcome.BLANK)
    if question.is_measured:
        expected = expected_number(question, solution)
        scale = solution.positions[question.position].scales[unit_of(question.key)] / parse_unit(question.unit).factor
        size = max(abs(expected), NEAR_ZERO * scale)
        right = abs(answer - expected) <= tolerance * size * (1 + 1e-9)  # an answer on the very limit passes
    else:
        right = any(_matches(question.kind, answer, wanted) for wanted in solution.answers[question.key])
    return Verdict(Outcome.RIGHT if right else Outcome.WRONG, answer if isinstance(answer, int | float) else None)


def _matches(kind: Kind, answer: Any, wanted: Any) -> bool:
    if kind == Kind.FORMULA:
        return is_valid_formula(answer, wanted)
    if kind == Kind.GROUPS:
        return any(are_the_groups(reading, wanted) for reading in answer)
    if kind == Kind.CURVE:
        return fits(answer, wanted)
    if kind == Kind.CLASSES:
        return bool((check := check_classes(answer, wanted)) and check.rational)
    return answer == wanted


def expected_number(question: Question, solution: Solution) -> float:
    value = solution.number(question.key) / parse_unit(question.unit).factor
    return abs(value) if question.kind == Kind.MAGNITUDE else value


def mark(
    questions: Sequence[Question], typed: Mapping[str, str], language: str, solution: Solution, tolerance: float
) -> dict[str, Verdict]:
    return {q.key: judge(q, read_answer(q, typed.get(q.key, ""), language), solution, tolerance) for q in questions}


def score(verdicts: Mapping[str, Verdict]) -> float:
    """The share of right answers, from 0 to 1."""
    return sum(verdict.outcome == Outcome.RIGHT for verdict in verdicts.values()) / len(verdicts)
