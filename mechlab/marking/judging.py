"""Compare what was read with the solution."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from mechlab.marking.formulas import Term, is_valid_formula, read_formula
from mechlab.marking.numbers import Unreadable, read_number
from mechlab.marking.questions import Kind, Question
from mechlab.solution.record import Solution
from mechlab.text.messages import msg

# A value under this share of the mechanism's largest in its unit gets the tolerance of that share.
NEAR_ZERO = 0.01


class Outcome(StrEnum):
    RIGHT = "right"
    WRONG = "wrong"
    BLANK = "blank"


class Verdict(NamedTuple):
    outcome: Outcome
    value: float | None = None  # as it was read, in the question's unit


def read_answer(question: Question, text: str, language: str) -> float | list[Term] | None:
    """None for a blank. Raises Unreadable, which costs a student nothing."""
    if not text.strip():
        return None
    if question.kind == Kind.FORMULA:
        return read_formula(text)
    value = read_number(text, question.unit, language)
    if question.kind == Kind.COUNT and not value.is_integer():
        raise Unreadable(msg("A whole number is needed here."))
    if question.kind == Kind.MAGNITUDE and value < 0:
        raise Unreadable(msg("A magnitude is asked for: type it without the sign."))
    return value


def judge(question: Question, answer: float | list[Term] | None, solution: Solution, tolerance: float) -> Verdict:
    if answer is None:
        return Verdict(Outcome.BLANK)
    if isinstance(answer, list):
        return Verdict(Outcome.RIGHT if is_valid_formula(answer, solution.groups) else Outcome.WRONG)
    expected = expected_number(question, solution)
    size = 0 if question.kind == Kind.COUNT else max(abs(expected), NEAR_ZERO * solution.scales[question.unit])
    right = abs(answer - expected) <= tolerance * size * (1 + 1e-9)  # an answer on the very limit passes
    return Verdict(Outcome.RIGHT if right else Outcome.WRONG, answer)


def expected_number(question: Question, solution: Solution) -> float:
    value = solution.number(question.key)
    return abs(value) if question.kind == Kind.MAGNITUDE else value


def mark(
    questions: Sequence[Question], typed: Mapping[str, str], language: str, solution: Solution, tolerance: float
) -> dict[str, Verdict]:
    return {q.key: judge(q, read_answer(q, typed.get(q.key, ""), language), solution, tolerance) for q in questions}


def score(verdicts: Mapping[str, Verdict]) -> float:
    """The share of right answers, from 0 to 1."""
    return sum(verdict.outcome == Outcome.RIGHT for verdict in verdicts.values()) / len(verdicts)
