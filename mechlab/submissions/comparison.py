"""An attempt beside the computed values."""

from typing import NamedTuple

from mechlab.marking.measures import expected_number
from mechlab.marking.model_answers import in_words, model_answer
from mechlab.marking.questions import Kind, Question
from mechlab.marking.verdicts import Verdict
from mechlab.mechanics.quantities.units import format_quantity
from mechlab.solution.record import Solution
from mechlab.submissions.models import Attempt
from mechlab.text.numbers import format_number


class Line(NamedTuple):
    question: Question
    typed: str
    read_as: str  # only where that is not plain from the text
    computed: str
    deviation: str
    verdict: Verdict | None  # None until it is marked


def compare(attempt: Attempt, questions: list[Question], solution: Solution) -> list[Line]:
    verdicts = attempt.mark.verdicts if hasattr(attempt, "mark") else {}
    lines = []
    for question in questions:
        typed, verdict = attempt.typed.get(question.key, ""), verdicts.get(question.key)
        value = verdict.value if verdict else None
        if question.choices or not question.is_measured:
            computed = in_words(question, model_answer(question, solution), solution)
            lines.append(Line(question, in_words(question, typed, solution), "", computed, "", verdict))
            continue
        expected = expected_number(question, solution)
        read_as = "" if value is None or _is_plain(typed) else format_quantity(value, question.unit, 5)
        deviation = "" if value is None else _deviation(question, value, expected)
        lines.append(Line(question, typed, read_as, format_quantity(expected, question.unit, 5), deviation, verdict))
    return lines


def _is_plain(typed: str) -> bool:
    return not typed.strip("0123456789.,-− ")


def _deviation(question: Question, value: float, expected: float) -> str:
    """In percent; as a difference where the computed value is zero."""
    if question.kind == Kind.ANGLE:
        value, expected = (value - expected + 180) % 360 - 180, 0
    relative = expected != 0
    difference = round(100 * (value - expected) / abs(expected), 2) if relative else value - expected
    text = f"{format_number(difference, 3)}%" if relative else format_quantity(difference, question.unit, 3)
    return f"+{text}" if difference > 0 else text
