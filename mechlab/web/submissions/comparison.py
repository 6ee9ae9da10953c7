"""An attempt beside the computed values."""

from collections.abc import Sequence
from typing import NamedTuple

from mechlab.core.quantities.units import format_quantity, parse_unit
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import Message
from mechlab.core.text.numbers import format_number
from mechlab.marking.measures import Aspect, expected_number
from mechlab.marking.questions import Question
from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.web.assignments.models import Variant
from mechlab.web.submissions.boards import BoardPage, board_page
from mechlab.web.submissions.models import Attempt


class Line(NamedTuple):
    question: Question
    typed: str
    read_as: str  # only where that is not plain from the text
    computed: str
    deviation: str
    verdict: Verdict | None  # None until it is marked
    hint: Message | None
    board: BoardPage | None = None
    lenient: bool = False  # right, though beyond the plain tolerance
    evidence: Sequence[
        tuple[Question, str, str]
    ] = ()  # for its hint: an answer, what the slip gives, and what was typed


def compare(attempt: Attempt, questions: list[Question], variant: Variant) -> list[Line]:
    """`variant` has the data that it was marked on."""
    solution, unknown = variant.solution, attempt.never_asked(question.key for question in questions)
    verdicts = attempt.mark.verdicts if hasattr(attempt, "mark") else {}
    lines, rules = [], attempt.task.assignment.rules
    for question in (question for question in questions if question.key not in unknown and solution.has(question.key)):
        typed, verdict = attempt.typed.get(question.key, ""), verdicts.get(question.key)
        value, hint = (verdict.value, verdict.hint(attempt.task.assignment.subject.hints)) if verdict else (None, None)
        if question.kind.drawn:
            board = board_page(question.key, variant, verdict, with_solution=True) if typed else None
            lines.append(Line(question, typed and _("See below"), "", "", "", verdict, hint, board))
            continue
        if question.choices or not question.is_measured:
            said, computed = (
                question.kind.in_words(text, solution) for text in (typed, question.model_answer(solution))
            )
            lines.append(Line(question, said, "", computed, "", verdict, hint))
            continue
        expected = expected_number(question, solution)
        read_as = "" if value is None or _is_plain(typed) else format_quantity(value, question.unit, 5)
        deviation = "" if value is None else _deviation(question, value, expected)
        beyond = value is not None and abs(value - expected) > rules.tolerance_of(question.part) * abs(expected) * 1.001
        lenient = beyond and question.is_amount and bool(verdict and verdict.outcome == Outcome.RIGHT)
        computed = format_quantity(expected, question.unit, 5)
        lines.append(
            Line(
                question,
                typed,
                read_as,
                computed,
                deviation,
                verdict,
                hint,
                lenient=lenient,
                evidence=_evidence(attempt, verdict),
            )
        )
    return lines


def _evidence(attempt: Attempt, verdict: Verdict | None) -> list[tuple[Question, str, str]]:
    rows = []
    for key, number in verdict.evidence if verdict else ():
        question = attempt.task.assignment.question(key)
        if key in attempt.typed and not question.choices:  # an earlier stage's answers are in another attempt
            by_the_slip = format_quantity(number / parse_unit(question.unit).factor, question.unit, 4)
            rows.append((question, by_the_slip, attempt.typed[key]))
    return rows


def _is_plain(typed: str) -> bool:
    return not typed.strip("0123456789.,-− ")


def _deviation(question: Question, value: float, expected: float) -> str:
    """In percent; as a difference where the computed value is zero."""
    if question.aspect == Aspect.ANGLE:
        value, expected = (value - expected + 180) % 360 - 180, 0
    relative = expected != 0
    difference = round(100 * (value - expected) / abs(expected), 2) if relative else value - expected
    text = f"{format_number(difference, 3)}%" if relative else format_quantity(difference, question.unit, 3)
    return f"+{text}" if difference > 0 else text
